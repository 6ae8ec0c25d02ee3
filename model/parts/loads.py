"""Loads on and in the ground, and on the head of a wall."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare, declare_level
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.options import LOAD_SHAPES
from grundbau.model.parts.site import AlongEdges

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
