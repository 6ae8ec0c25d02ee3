"""The idealised cantilever wall, per metre run."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Unpack

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.results import Check, CheckDetails
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.ground.ground import Load, Side, Strata
from grundbau.calc.ground.soft_soil import has_undrained_strength, undrained_strength
from grundbau.calc.ground.soil import Soil
from grundbau.calc.retaining_walls.options import CantileverAnalysis, CantileverBars
from grundbau.calc.retaining_walls.rules import CLAUSES

CantileverMember = Literal["stem", "toe", "heel"]
MEMBERS: dict[CantileverMember, Text] = {"stem": Text("stem"), "toe": Text("toe slab"), "heel": Text("heel slab")}
Pour = Literal["stem", "slab"]
"""What is cast in one piece."""
POURS: dict[Pour, Text] = {"stem": Text("stem"), "slab": Text("slab")}


@dataclass(frozen=True, kw_only=True)
class CantileverSite:
    """The ground and the water at one place along the wall, as depths."""

    name: str
    place: str
    strata: Strata
    """The natural ground."""
    original: float
    """Its surface before the wall is built."""
    front: float
    water_behind: float | None = None
    water_in_front: float | None = None
    """Not above the water behind."""
    loads: tuple[Load, ...] = ()
    """Strips of limited width. Their x runs from the top of the stem's back; each lies on one side of it."""

    @cached_property
    def before(self) -> Side:
        return Side(self.strata, ((0.0, self.original),), self.water_behind)

    @cached_property
    def in_front(self) -> Side:
        return Side(self.strata, ((0.0, self.front),), self.water_in_front)

    def undrained(self, base: float) -> Strata | None:
        """With φ = 0 and c_u, as at its top or at the base, in each layer that has one; None if none lies that deep."""
        if not any(has_undrained_strength(soil) for soil, _, _ in self.strata.crossed(base, math.inf)):
            return None
        depths = np.maximum(self.strata.boundaries[:-1], base)
        stresses = np.minimum(self.before.stress.at(depths), self.in_front.stress.at(depths)).clip(0)
        soils = (
            replace(soil, friction_angle=0.0, cohesion=float(undrained_strength(soil, stress)))
            if has_undrained_strength(soil)
            else soil
            for soil, stress in zip(self.strata.soils, stresses, strict=True)
        )
        return replace(self.strata, soils=tuple(soils))


@dataclass(frozen=True, kw_only=True)
class StemHeadLoad:
    """Characteristic, on the middle of the stem's top, in kN/m and kNm/m. None of the three is negative."""

    vertical: float = 0.0
    horizontal: float = 0.0
    moment: float = 0.0
    variable: bool = False


@dataclass(frozen=True, kw_only=True)
class CantileverSystem:
    name: str
    code: CodeSet
    top_level: float
    height: float
    """From the top of the stem to the underside of the slab."""
    slab: float
    top_thickness: float
    foot_thickness: float
    toe: float
    width: float | None
    backfill: Soil
    slope: float = 0.0
    slope_height: float | None = None
    permanent_load: float = 0.0
    variable_load: float = 0.0
    head: StemHeadLoad = StemHeadLoad()
    sites: tuple[CantileverSite, ...]
    analysis: CantileverAnalysis = CantileverAnalysis()
    concrete: Concrete = Concrete()
    bars: CantileverBars = CantileverBars()

    @property
    def stem(self) -> float:
        """Its height."""
        return self.height - self.slab

    @property
    def back_top(self) -> float:
        """x of the stem's back at its top, where the surface of the backfill starts."""
        return self.toe + self.top_thickness

    @property
    def back_foot(self) -> float:
        return self.toe + self.foot_thickness

    @property
    def batter(self) -> float:
        """α in degrees."""
        return math.degrees(math.atan2(self.foot_thickness - self.top_thickness, self.stem))

    @property
    def stem_outline(self) -> tuple[Point, ...]:
        return (self.toe, self.stem), (self.back_foot, self.stem), (self.back_top, 0.0), (self.toe, 0.0)

    def thickness_at(self, depth: Floats) -> Floats:
        """Of the stem."""
        return self.top_thickness + (self.foot_thickness - self.top_thickness) * depth / self.stem

    @cached_property
    def factors(self) -> Situation:
        return self.code.situation(self.analysis.situation)

    @cached_property
    def materials(self) -> Materials:
        return Materials(self.concrete, self.code.concrete)

    def fill(self, site: CantileverSite) -> Side:
        """The backfill, from the top of the stem's back. It has been dug and placed, so it has no cohesion."""
        strata = Strata((replace(self.backfill, cohesion=0.0),), (self.height,))
        water = site.water_behind if site.water_behind is not None and site.water_behind < self.height else None
        loads = tuple(load for load in site.loads if load.end > 0)
        if self.slope_height is None or self.slope == 0:
            return Side(strata, ((0.0, 0.0),), water, self.slope, loads)
        crest = self.slope_height / math.tan(math.radians(self.slope)), -self.slope_height
        return Side(strata, ((0.0, 0.0), crest), water, loads=loads)

    def elevated(self, *points: Point) -> tuple[Point, ...]:
        """From (x, z) to (x, level)."""
        return tuple((float(x), self.top_level - float(z)) for x, z in points)

    def check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        return self.code.check(check_id, title, CLAUSES, **details)
