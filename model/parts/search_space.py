"""What the optimiser may choose from."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare

OBJECTIVES = ("cost", "co2")
EARTH_SUPPORTS = ("free", "partly_fixed", "fixed")


@dataclass(frozen=True, kw_only=True)
class Optimisation:
    """The choices for each wall. Its anchor rows share one inclination and one spacing."""

    objective: str = declare("What is to be least, by the unit rates", default="cost", choices=OBJECTIVES)
    row_counts: tuple[int, ...] = declare(
        "Numbers of anchor rows; if none, those that suit the depth", "", (0, 8), default=()
    )
    level_step: float = declare(
        "Rows lie at multiples of this below the lowest ground at the wall", "m", (0.25, 5), default=0.5
    )
    inclinations: tuple[float, ...] = declare("Of the anchors", "deg", (0, 60), default=(15.0, 20.0, 25.0, 30.0, 35.0))
    spacings: tuple[float, ...] = declare("Of the anchors", "m", (0.5, 15), default=(1.6, 2.0, 2.4, 2.8, 3.2))
    earth_supports: tuple[str, ...] = declare('Of "free", "partly_fixed" and "fixed"', default=EARTH_SUPPORTS)
    greatest_anchor_force: float | None = declare(
        "Design force of one anchor",
        "kN",
        (10, 20000),
        blank="none if pull-out is checked, else that of the present design",
    )
