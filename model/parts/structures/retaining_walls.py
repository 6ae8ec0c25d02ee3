"""The inputs of cantilever retaining walls."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, Point, declare, declare_level
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.retaining_walls.options import CantileverAnalysis, CantileverBars
from grundbau.model.parts.listing import Menu, declare_parts
from grundbau.model.parts.site import COORDINATES
from grundbau.model.parts.structures.base import Standalone

_GROUND, _HEAD = Text("Input: ground and water"), Text("Input: load at the head")


@dataclass(frozen=True, kw_only=True)
class CantileverWall(Standalone):
    """A straight L or T wall of reinforced concrete that holds a backfill."""

    axis: tuple[Point, ...] = declare(
        "Two points (x, y) on the front of the stem. Seen from the first, the backfill lies on the right",
        "m",
        COORDINATES,
        place="plan",
    )
    top_level: float = declare_level("Level of the top of the stem, where the surface of the backfill starts")
    base_level: float = declare_level("Level of the underside of the slab")
    stem_thickness: float = declare("Thickness of the stem at its top", "m", (0.1, 5))
    stem_foot_thickness: float | None = declare(
        "Thickness of the stem on the slab; its back is battered", "m", (0.1, 5), blank="as at its top"
    )
    slab_thickness: float = declare("Thickness of the slab", "m", (0.1, 5))
    toe_length: float = declare("How far the slab projects in front of the stem", "m", (0, 20), default=0.0)
    base_width: float | None = declare("Width of the slab, with toe and heel", "m", (0.2, 60), blank=AUTOMATIC)
    backfill: str = declare("The soil behind the wall, down to its base", refers_to="soils", heading=_GROUND)
    backfill_slope: float = declare("Rise β of the backfill", "deg", (0, 45), default=0.0, heading=_GROUND)
    slope_height: float | None = declare(
        "Height above the wall at which the backfill turns level", "m", (0.05, 100), blank="unbounded", heading=_GROUND
    )
    surcharge: float = declare(
        "Load on all the backfill, besides the project's uniform loads", "kPa", (0, 2000), default=0.0, heading=_GROUND
    )
    surcharge_action: str = declare(
        "Automatic counts up to 10 kPa of all uniform loads as permanent and the rest as variable",
        default=AUTOMATIC,
        choices=(AUTOMATIC, "permanent", "variable"),
        heading=_GROUND,
    )
    front_level: float | None = declare_level(
        "Level of the ground in front that is sure to stay", blank="the lowest ground in front", heading=_GROUND
    )
    water_level_behind: float | None = declare_level(
        "Water level in the backfill", blank="the groundwater", heading=_GROUND
    )
    water_level_in_front: float | None = declare_level(
        "Water level in front", blank="the groundwater, at most at the ground in front", heading=_GROUND
    )
    head_vertical: float = declare(
        "On the middle of the stem's top, downwards", "kN/m", (0, 5000), default=0.0, heading=_HEAD
    )
    head_horizontal: float = declare(
        "At the stem's top, towards the front", "kN/m", (0, 2000), default=0.0, heading=_HEAD
    )
    head_moment: float = declare(
        "At the stem's top; it tips the wall to the front", "kNm/m", (0, 5000), default=0.0, heading=_HEAD
    )
    head_action: str = declare("Kind of action", default="variable", choices=("permanent", "variable"), heading=_HEAD)
    analysis: CantileverAnalysis = declare("Analysis", default=CantileverAnalysis())
    concrete: Concrete = declare("Concrete", default=Concrete())
    bars: CantileverBars = declare("Given bars", default=CantileverBars())
    show_bars: bool = declare("Draw the bars of the last design", default=False, cosmetic=True)

    @property
    def foot_thickness(self) -> float:
        return self.stem_thickness if self.stem_foot_thickness is None else self.stem_foot_thickness


@dataclass(frozen=True, kw_only=True)
class RetainingWallLists:
    """What the family adds to a project."""

    cantilever_walls: tuple[CantileverWall, ...] = declare_parts("Cantilever walls", Menu.STRUCTURES, default=())
