"""Loads on and in the ground, and on the head of a wall."""

from dataclasses import dataclass
from typing import NamedTuple

from grundbau.calc.base.inputs import AUTOMATIC, Point, declare, declare_level
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.options import LOAD_SHAPES
from grundbau.model.parts.site import COORDINATES, AlongEdges, Identified

PERMANENT_SURCHARGE = 10.0
"""So much of a wide load counts as permanent, in kPa (DIN 1054, 9.5.1 A(10))."""
_ACTIONS = ("permanent", "variable", "accidental", "seismic")
_COMBINING = Text("Input: combinations")
CATEGORIES = {
    "full": (1.0, 1.0, 1.0),
    "dwelling_office": (0.7, 0.5, 0.3),
    "assembly_shop": (0.7, 0.7, 0.6),
    "storage": (1.0, 0.9, 0.8),
    "light_traffic": (0.7, 0.7, 0.6),
    "heavy_traffic": (0.7, 0.5, 0.3),
    "roof": (0.0, 0.0, 0.0),
    "snow": (0.5, 0.2, 0.0),
    "snow_above_1000_m": (0.7, 0.5, 0.2),
    "wind": (0.6, 0.2, 0.0),
    "other": (0.8, 0.7, 0.5),
}
"""ψ_0, ψ_1 and ψ_2 (DIN EN 1990/NA, Table NA.A.1.1)."""


class Plant(NamedTuple):
    """The strip load q′ in kPa that stands for it, and the strip's width in m."""

    at_the_wall: float
    kept_back: float
    width: float
    harmless_from: float
    """From this distance in m, the uniform load of 10 kPa covers it."""


_KEPT_BACK = 0.6
PLANT = {
    "road_vehicles": Plant(40.0, 10.0, 1.5, 1.0),
    "excavator_10_t": Plant(50.0, 20.0, 1.5, 1.5),
    "excavator_30_t": Plant(110.0, 40.0, 2.0, 2.5),
    "excavator_50_t": Plant(140.0, 50.0, 2.5, 3.5),
    "excavator_70_t": Plant(150.0, 60.0, 3.0, 4.5),
}
"""EAB EB 55 to 57."""


@dataclass(frozen=True, kw_only=True)
class Combinable:
    category: str = declare(
        'Gives ψ on walls; "full" has none, as the EAB has it',
        default="full",
        choices=tuple(CATEGORIES),
        heading=_COMBINING,
    )
    together: str = declare("Loads with the same text here act together or not at all", default="", heading=_COMBINING)
    exclusive: str = declare(
        "Of the loads with the same text here, only one acts at a time", default="", heading=_COMBINING
    )


@dataclass(frozen=True, kw_only=True)
class UniformLoad(Combinable):
    """A load on all the ground round the pits, from the crest of a pre-excavation outwards."""

    name: str = declare("Name")
    pressure: float = declare("Characteristic value p", "kPa", (0, 2000))
    action: str = declare(
        "Automatic counts up to 10 kPa of all uniform loads as permanent and the rest as variable",
        default=AUTOMATIC,
        choices=(AUTOMATIC, *_ACTIONS[:2]),
    )


@dataclass(frozen=True, kw_only=True)
class EdgeLoad(Combinable, AlongEdges):
    action: str = declare(
        "Accidental and seismic loads add a case in BS-A and BS-E", default="variable", choices=_ACTIONS
    )


@dataclass(frozen=True, kw_only=True)
class GroundLoad(EdgeLoad):
    level: float | None = declare_level("Level at which it acts, as under a footing", blank="the surface")
    distribution: str = declare(
        "Of its pressure on the wall, unless a trial wedge is used", default="constant", choices=tuple(LOAD_SHAPES)
    )


@dataclass(frozen=True, kw_only=True)
class StripLoad(GroundLoad):
    """A load on a strip parallel to edges of a pit."""

    pressure: float = declare("Characteristic value q, downwards", "kPa", (0, 5000))
    horizontal: float = declare("Its part towards the pit", "kPa", (0, 5000), default=0.0)
    distance: float = declare("From the wall to the near side of the strip", "m", (0, 500), default=0.0)
    width: float = declare("Width of the strip", "m", (0.05, 500))


@dataclass(frozen=True, kw_only=True)
class LineLoad(GroundLoad):
    """A load on a line parallel to edges of a pit."""

    force: float = declare("Characteristic value, downwards", "kN/m", (0, 10000))
    horizontal: float = declare("Its part towards the pit", "kN/m", (0, 10000), default=0.0)
    distance: float = declare("From the wall", "m", (0.1, 500))


@dataclass(frozen=True, kw_only=True)
class HeadLoad(EdgeLoad):
    """Forces on the heads of the walls along edges of a pit."""

    vertical: float = declare("Characteristic value, downwards", "kN/m", (0, 10000), default=0.0)
    horizontal: float = declare("Towards the pit", "kN/m", (-10000, 10000), default=0.0)
    moment: float = declare("Turning the head towards the pit", "kNm/m", (-10000, 10000), default=0.0)


@dataclass(frozen=True, kw_only=True)
class PlacedLoad(Combinable, Identified):
    """A load with a place of its own in plan. It acts on every structure within its reach."""

    name: str = declare("Name")
    action: str = declare(
        "Accidental and seismic loads add a case in BS-A and BS-E", default="variable", choices=_ACTIONS
    )
    level: float | None = declare_level("Level at which it acts, as under a footing", blank="the surface")


@dataclass(frozen=True, kw_only=True)
class AreaLoad(PlacedLoad):
    """A load on an area in plan, such as a crane pad, a footing or a stockpile."""

    outline: tuple[Point, ...] = declare("Corners (x, y)", "m", COORDINATES, place="plan")
    pressure: float = declare("Characteristic value q, downwards", "kPa", (0, 5000))


@dataclass(frozen=True, kw_only=True)
class PointLoad(PlacedLoad):
    """A force on a square pad, such as an outrigger or a single footing."""

    position: tuple[Point, ...] = declare(
        "One point (x, y) for each pad; all act at once", "m", COORDINATES, place="plan"
    )
    force: float = declare("Characteristic value on each pad, downwards", "kN", (0, 100000))
    pad_width: float = declare("Side of the pad", "m", (0.1, 20), default=1.0)


@dataclass(frozen=True, kw_only=True)
class PlantLoad(Combinable, AlongEdges):
    """Traffic or an excavator beside edges of a pit, as the substitute strip load of the EAB (EB 55 to 57)."""

    plant: str = declare("Road and site vehicles, or an excavator or crane by its weight", choices=tuple(PLANT))
    distance: float = declare("That its wheels or tracks keep from the wall", "m", (0, 50), default=0.0)

    @property
    def strip(self) -> StripLoad:
        """q′ from the wall on; it adds to a uniform load of 10 kPa."""
        plant = PLANT[self.plant]
        near = plant.at_the_wall if self.distance < _KEPT_BACK else plant.kept_back
        return StripLoad(
            name=self.name,
            excavation=self.excavation,
            edges=self.edges,
            category=self.category,
            together=self.together,
            exclusive=self.exclusive,
            pressure=near if self.distance < plant.harmless_from else 0.0,
            width=plant.width,
        )
