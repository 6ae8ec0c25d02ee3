"""An embedded wall, idealised: what the calculation takes from the model."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar, Unpack

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Check, CheckDetails
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.ground.ground import FAR, Load, Occurrence, Side, Strata
from grundbau.calc.ground.soil import Soil
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.options import MeasuredValues, Monitoring, WallAnalysis
from grundbau.calc.walls.system.support_options import GroutedAnchors, SpacedRow, Struts, SupportRow, TieRods

STAGE, DEBRIS = Text("full excavation"), Text("Debris impact")
_EXTRAORDINARY = ("BS-T/A", "BS-A", "BS-E")
_Row = TypeVar("_Row", bound=SupportRow)


@dataclass(frozen=True)
class Support:
    """A row of anchors, ties or struts, or a slab, at its depth below the wall's head."""

    depth: float
    row: SupportRow
    """GroutedAnchors, TieRods, Struts or Slab."""
    span: float = 0.0
    """Of a strut or a slab."""
    stiffness: float = math.inf
    """Horizontal and per metre of wall, as the design takes it."""
    family: str = ""
    """Supports of one family stand in for each other along the wall, and share their waling."""

    def row_as(self, kind: type[_Row]) -> _Row:
        """Its inputs, for a calculation that only one kind of support has."""
        assert isinstance(self.row, kind)
        return self.row

    @property
    def anchors(self) -> GroutedAnchors | TieRods:
        """Its inputs, for a calculation that grouted anchors and tie rods share."""
        assert isinstance(self.row, GroutedAnchors | TieRods)
        return self.row

    @property
    def is_anchor(self) -> bool:
        """Grouted, or a tie rod."""
        return isinstance(self.row, GroutedAnchors | TieRods)

    @property
    def is_tie(self) -> bool:
        return isinstance(self.row, TieRods)

    @property
    def is_elastic(self) -> bool:
        return self.stiffness < math.inf

    @property
    def inclination(self) -> float:
        """Its dip α in degrees, away from the wall."""
        return self.row.inclination if isinstance(self.row, GroutedAnchors | TieRods | Struts) else 0.0

    @property
    def angle(self) -> float:
        """In radians; positive if it pulls the wall down."""
        return math.radians(-self.inclination if isinstance(self.row, Struts) else self.inclination)

    @property
    def spacing(self) -> float:
        """The length of wall that one member holds; a slab counts by the metre."""
        return self.row.spacing if isinstance(self.row, SpacedRow) else 1.0

    @property
    def per_member(self) -> float:
        """From a horizontal force per metre to the force in one anchor or strut."""
        return self.spacing / math.cos(self.angle)

    @property
    def prestress(self) -> float:
        """Horizontal and per metre of wall."""
        force = self.row.prestress if isinstance(self.row, SpacedRow) else None
        return (force or 0.0) / self.per_member

    def point(self, distance: float) -> Point:
        """(x, z) on an anchor, at a distance from its head."""
        return distance * math.cos(self.angle), self.depth + distance * math.sin(self.angle)

    def plate(self, length: float) -> tuple[Point, Point]:
        """Top and foot of the upright plate that a tie rod holds in its middle."""
        (x, z), half = self.point(length), self.row_as(TieRods).plate_height / 2
        return (x, z - half), (x, z + half)

    def block_corner(self, length: float) -> Point:
        """Where the deep slip plane ends: in the centre of a grout body, or at the foot of an anchor wall.

        Single plates count as a wall that stands half their clear distance in front of them.
        """
        if not isinstance(self.row, TieRods):
            return self.point(length - self.anchors.bond_length / 2)
        (x, z), gap = self.plate(length)[1], self.row.spacing - (self.row.plate_width or self.row.spacing)
        return max(x - gap / 2, 0.1), z

    def anchorage(self, length: float) -> tuple[Point, Point]:
        """The stretch over which the soil takes the force: a grout body, or the far half of a tie rod."""
        return self.point(length / 2 if self.is_tie else length - self.anchors.bond_length), self.point(length)


@dataclass(frozen=True)
class HeadForces:
    """On the wall's head: downwards, towards the pit, and turning it towards the pit."""

    name: str
    vertical: float
    horizontal: float
    moment: float
    variable: bool = False
    occurrence: Occurrence = Occurrence()
    depth: float = 0.0
    """At which the horizontal force acts, if it is variable."""
    debris: bool = False
    """It is the impact of floating debris on a flood wall."""


@dataclass(frozen=True)
class Seal:
    """A sealing base under the pit."""

    name: str
    top: float
    bottom: float
    unit_weight: float


@dataclass(frozen=True, eq=False)
class Flow:
    """What seepage round the toe adds to the hydrostatic pore pressure on each face of the wall."""

    back: Diagram
    pit: Diagram


@dataclass(frozen=True)
class Beyond:
    """Layers that are not horizontal: the depths of their bottoms at distances behind the wall."""

    soils: tuple[Soil, ...]
    distances: tuple[float, ...]
    bottoms: tuple[tuple[float, ...], ...]

    def at(self, distance: float) -> Strata:
        return Strata(
            self.soils, tuple(float(np.interp(distance, self.distances, z)) for z in zip(*self.bottoms, strict=True))
        )


@dataclass(frozen=True, kw_only=True)
class WallSection:
    """The ground at one place along the wall, in one stage."""

    place: str
    back: Side
    pit: Side
    undug: Side
    """The pit's ground before any digging."""
    half_width: float
    """From the wall to the middle of the pit."""
    beyond: Beyond | None = None
    stage: str = STAGE
    named_by_stage: bool = False
    active: tuple[int, ...] = ()
    """The indices of the supports that are in place."""
    head_loads: tuple[HeadForces, ...] = ()
    seal: Seal | None = None
    situation: str | None = None
    """If it is not the wall's."""
    accident: str = ""
    """The name of the accidental load, or group of loads, that acts in this case."""
    undrained: bool = False
    """Soft soils have their undrained strength."""
    slack_support: str = ""
    """The name of a support that this case leaves out, as it would pull in some combinations."""
    flow: Flow | None = None
    classical: bool = False
    """The earth pressure is not redistributed."""

    @property
    def basic(self) -> bool:
        """False for a second case that changes only the pressures on the wall."""
        return not (self.flow or self.classical)

    @property
    def is_variant(self) -> bool:
        """True for a case with other loads, soils or supports than the usual one."""
        return bool(self.accident or self.undrained or self.slack_support)

    @property
    def accidental(self) -> bool:
        return self.situation in ("BS-A", "BS-E")

    @property
    def pit_excess(self) -> Diagram | None:
        """Pore pressure in the pit beyond the hydrostatic one. Below a sealing base, it is that from outside."""
        if self.flow or not self.seal:
            return self.flow.pit if self.flow else None
        bottom = self.seal.bottom
        head = float(self.back.pore_pressure(bottom) - self.pit.pore_pressure(bottom))
        return Diagram.through([self.seal.top, bottom, FAR], [0, head, head]) if head > 0 else None

    @property
    def plain(self) -> bool:
        """The usual case of its stage."""
        return self.basic and not self.is_variant

    @property
    def qualifiers(self) -> list[str]:
        """What tells it from the other sections of its place."""
        found = (
            self.stage if self.named_by_stage else "",
            Text("with {name}", name=self.accident) if self.accident else "",
            Text("undrained") if self.undrained else "",
            Text("{name} slack", name=self.slack_support) if self.slack_support else "",
            Text("with seepage") if self.flow else "",
            Text("not redistributed") if self.classical else "",
        )
        return list(filter(None, found))

    @property
    def name(self) -> str:
        return joined(", ", filter(None, (self.place, *self.qualifiers)))

    @property
    def loads(self) -> tuple[Load | HeadForces, ...]:
        """On the ground behind the wall, and on its head."""
        return (*self.back.loads, *self.head_loads)

    @property
    def floor(self) -> float:
        return self.pit.top

    @property
    def ground_bottom(self) -> float:
        """The depth down to which the ground is known."""
        return self.pit.strata.bottoms[-1]

    def bond_in_soils(self, support: Support, length: float) -> list[tuple[Soil, float]]:
        """How much of an anchor's grout body lies in each layer, with the layers as they are at its centre."""
        bond = support.anchors.bond_length
        strata = self.beyond.at(support.point(length - bond / 2)[0]) if self.beyond else self.back.strata
        top = support.point(length - bond)[1]
        bottom = max(support.point(length)[1], top + 1e-3)
        return [(soil, (b - a) / (bottom - top) * bond) for soil, a, b in strata.crossed(top, bottom)]

    def is_soft(self, upper: float, lower: float) -> bool:
        return any(soil.soft for soil, _, _ in self.pit.strata.crossed(upper, lower))


@dataclass(frozen=True, kw_only=True)
class WallSystem:
    """One wall with one set of sizes for all its sections."""

    name: str
    head_level: float
    sections: tuple[WallSection, ...]
    """Place by place, each in the order of the stages."""
    supports: tuple[Support, ...]
    """From the top down."""
    constructions: tuple[Construction, ...]
    """Those to choose from, the cheapest first."""
    size_given: bool
    length: float | None
    sealed_at: float = 0.0
    """The length at which it reaches far enough into a sealing layer."""
    earth_pressure: EarthPressure
    analysis: WallAnalysis
    code: CodeSet
    situation: str
    rolled: Mapping[str, Rolled]
    """The catalogue for struts and walings."""
    monitoring: Monitoring = Monitoring()
    readings: tuple[tuple[str, MeasuredValues], ...] = ()
    """Each with the place of its section."""
    toe: float | None = None
    """The length that springs and seepage assume: the given one, or None until a round of sizing has found one."""
    in_a_pit: bool = True
    """False on an open line; only the wording depends on it."""

    @property
    def deepest_floor(self) -> float:
        return max(section.floor for section in self.sections)

    @property
    def ground_bottom(self) -> float:
        """The depth down to which the ground is known in all sections."""
        return min(section.ground_bottom for section in self.sections)

    def factors(self, section: WallSection, wanted: str | None = None) -> Situation:
        """A check may ask for its own situation, unless the section's is an extraordinary one."""
        own = section.situation or self.situation
        return self.code.situation(own if section.situation in _EXTRAORDINARY else wanted or own)

    @property
    def stiffest(self) -> int:
        """Its index among the constructions."""
        return max(range(len(self.constructions)), key=lambda index: self.constructions[index].stiffness(1))

    def level(self, depth: float) -> float:
        return self.head_level - depth

    def elevated(self, *points: Point) -> tuple[Point, ...]:
        """(x, z) as (x, level)."""
        return tuple((float(x), float(self.level(z))) for x, z in points)

    def check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        return self.code.check(check_id, title, **details)
