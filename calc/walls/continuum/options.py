"""The engineer's choices for a strength reduction."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare


@dataclass(frozen=True, kw_only=True)
class ReductionOptions:
    """A strength reduction, apart from its wall and place."""

    name: str = declare("Name")
    stage: str = declare("Name of the stage; if empty, the one that reaches the deepest floor", default="", names=True)
    element_size: float | None = declare(
        "At the wall, on the finer of two meshes", "m", (0.1, 5), blank="1/25 of the wall"
    )
    hold_slope: bool = declare(
        "A slope above the wall, up to half as high as the pit is deep, gets the cohesion that it needs to stand",
        default=True,
    )
