"""The inputs of pile foundations."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, Point, declare, declare_level
from grundbau.calc.base.texts import Text
from grundbau.calc.piles.options import PileAnalysis, PileSection
from grundbau.model.parts.listing import Menu, declare_parts
from grundbau.model.parts.site import COORDINATES
from grundbau.model.parts.structures.base import FamilyPart, Standalone

_LOCAL, _FORCES, _LENGTHS = (-200, 200), (-1e6, 1e6), (2, 80)
_SETTLING = Text("Input: settling soil")


@dataclass(frozen=True, kw_only=True)
class PileFoundation(Standalone):
    """A rigid cap on vertical or raked bored piles.

    Its piles and loads are placed from the middle of the cap's underside: x along the axis, y to its left, z up.
    """

    axis: tuple[Point, ...] = declare(
        "Start and end (x, y) of the cap's centre line; local x runs along it from its middle, and y to its left",
        "m",
        COORDINATES,
        place="plan",
    )
    level: float = declare_level("Underside of the cap, where the pile heads are")
    cap_width: float = declare("Of the cap, across the axis", "m", (0.3, 200))
    cap_thickness: float = declare("Of the cap", "m", (0.3, 10))
    cap_weight: bool = declare("Add the weight and the buoyancy of the cap to the loads", default=True)
    pile_diameter: float = declare("Diameter of the piles", "m", (0.3, 3))
    pile_length: float | None = declare(
        "Along their axes; with load tests, that of the tested piles", "m", _LENGTHS, blank=AUTOMATIC
    )
    neutral_level: float | None = declare_level(
        "Above it, the soil settles more than the piles", blank="no negative skin friction", heading=_SETTLING
    )
    surcharge: float = declare(
        "On the ground; it adds to the negative skin friction", "kPa", (0, 1000), default=0.0, heading=_SETTLING
    )
    show_bars: bool = declare("Draw the bars of the last design", default=False, cosmetic=True)
    concrete: PileSection = declare("Concrete", default=PileSection())
    analysis: PileAnalysis = declare("Analysis", default=PileAnalysis())


@dataclass(frozen=True, kw_only=True)
class OfFoundation(FamilyPart):
    foundation: str = declare("The pile foundation that it belongs to", refers_to="pile_foundations")


@dataclass(frozen=True, kw_only=True)
class Pile(OfFoundation):
    """One pile of a pile foundation."""

    x: float = declare("From the middle of the cap, along its axis", "m", _LOCAL, default=0.0)
    y: float = declare("From the middle of the cap, to the left of its axis", "m", _LOCAL, default=0.0)
    rake: float = declare("Horizontal per vertical: 0.2 is 1:5", "", (0, 1), default=0.0)
    rake_direction: float = declare("Of the toe, counter-clockwise from x", "deg", (-360, 360), default=0.0)
    length: float | None = declare("Along its axis", "m", _LENGTHS, blank="the foundation's")
    group_factor: float = declare("On its resistance in compression, at any settlement", "", (0.1, 1), default=1.0)
    bedding_factor: float = declare("Group factor on its lateral springs and their limit", "", (0.1, 1), default=1.0)


@dataclass(frozen=True, kw_only=True)
class PileLoad(OfFoundation):
    """A characteristic load on the cap of a pile foundation."""

    action: str = declare("Kind of action", default="permanent", choices=("permanent", "variable"))
    vertical: float = declare("Downwards", "kN", _FORCES, default=0.0)
    horizontal_x: float = declare("Along x", "kN", _FORCES, default=0.0)
    horizontal_y: float = declare("Along y", "kN", _FORCES, default=0.0)
    moment_x: float = declare("About x; positive presses the side of −y down", "kNm", _FORCES, default=0.0)
    moment_y: float = declare("About y; positive presses the side of +x down", "kNm", _FORCES, default=0.0)
    moment_z: float = declare("About z; positive is counter-clockwise from above", "kNm", _FORCES, default=0.0)
    x: float = declare("From the middle of the cap, along its axis", "m", _LOCAL, default=0.0)
    y: float = declare("From the middle of the cap, to the left of its axis", "m", _LOCAL, default=0.0)
    height: float = declare("Above the underside of the cap", "m", (0, 300), default=0.0)
    reversible: bool = declare("A variable load that also acts with all its signs reversed", default=False)
    together: str = declare("Variable loads with the same word here act only together; else independently", default="")


@dataclass(frozen=True, kw_only=True)
class PileLoadTest(OfFoundation):
    """A static load test on a pile like those of a pile foundation."""

    direction: str = declare("How the pile was loaded", default="compression", choices=("compression", "tension"))
    settlements: tuple[float, ...] = declare("Of the head, rising; in tension, its heave", "mm", (0, 1000))
    resistances: tuple[float, ...] = declare("The measured load at each of them", "kN", (0, 1e6))


@dataclass(frozen=True, kw_only=True)
class PileLists:
    """What the family adds to a project."""

    pile_foundations: tuple[PileFoundation, ...] = declare_parts("Pile foundations", Menu.STRUCTURES, default=())
    piles: tuple[Pile, ...] = declare_parts("Their piles", Menu.STRUCTURES, default=())
    pile_loads: tuple[PileLoad, ...] = declare_parts("Loads on pile caps", Menu.STRUCTURES, default=())
    pile_load_tests: tuple[PileLoadTest, ...] = declare_parts("Load tests on piles", Menu.STRUCTURES, default=())
