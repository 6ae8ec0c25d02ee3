"""Open lines that walls stand along: the edge of a quay, and a line of flood defence.

Each takes the place of an excavation. Its front is the side that the wall is pushed towards.
"""

from dataclasses import dataclass
from typing import ClassVar

from grundbau.calc.base.inputs import Point, declare, declare_level
from grundbau.calc.base.texts import Text
from grundbau.model.parts.site import COORDINATES, Excavation

_SIDES = ("left", "right")


@dataclass(frozen=True, kw_only=True)
class Waterfront(Excavation):
    """Its outline is open, and it has no pre-excavation."""

    outline: tuple[Point, ...] = declare(
        "Two or more points (x, y) on the axis of the walls. Edge 1 runs from the first to the second",
        "m",
        COORDINATES,
        place="plan",
    )
    water_side: str = declare("Where the open water lies, looking along the line", default="left", choices=_SIDES)
    width: float = declare(
        "Of the level ground in front of the wall; in a basin, up to its middle", "m", (2, 500), default=20.0
    )

    berm_level: ClassVar[None] = None  # type: ignore[misc]
    berm_width: ClassVar[float] = 0.0  # type: ignore[misc]
    slope_angle: ClassVar[float] = 45.0  # type: ignore[misc]
    working_space: ClassVar[float] = 0.6  # type: ignore[misc]
    shown_stage: ClassVar[str] = ""  # type: ignore[misc]
    final_stage: ClassVar[Text]

    @property
    def front_on_the_left(self) -> bool:
        return self.water_side == "left"

    @property
    def is_dug(self) -> bool:
        """Whether the ground in front is taken away after the wall is in."""
        return False


@dataclass(frozen=True, kw_only=True)
class QuayLine(Waterfront):
    """The edge of a quay: a wall along an open line, with land behind it and open water in front."""

    floor_level: float = declare_level("Level of the bed, with the allowances for dredging and scour")
    water_level: float = declare_level("Level of the open water; the ground's water level holds behind the wall")
    construction: str = declare(
        "Whether the bed is dredged in front of the wall, or the land is filled behind it",
        default="dredged",
        choices=("dredged", "backfilled"),
    )

    final_stage = Text("quay in service")

    @property
    def is_dug(self) -> bool:
        return self.construction == "dredged"


@dataclass(frozen=True, kw_only=True)
class FloodLine(Waterfront):
    """A flood wall along an open line, with the flood behind it and the land in front."""

    floor_level: float = declare_level("Level of the ground on the land side, less any scour")
    water_level: float | None = declare_level("Water level on the land side in the flood", blank="at the ground there")
    flood_level: float = declare_level("Level of the design flood")
    freeboard: float = declare("Of a wall whose head level is not given", "m", (0, 5), default=0.5)
    debris_impact: float = declare("Force of floating debris, at the level of the flood", "kN", (0, 5000), default=30.0)
    impact_width: float = declare("Length of wall that takes it", "m", (0.2, 20), default=1.0)
    impact_action: str = declare(
        "An accidental impact adds a case in BS-A", default="variable", choices=("variable", "accidental")
    )

    working_depth: ClassVar[float] = 0.5  # type: ignore[misc]
    final_stage = Text("flood")

    @property
    def front_on_the_left(self) -> bool:
        return self.water_side == "right"
