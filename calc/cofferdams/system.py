"""A cofferdam in a plane section. z is the depth below its crest; x runs from the air-side wall to the loaded one."""

from dataclasses import dataclass
from functools import cached_property
from typing import Unpack

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Check, CheckDetails, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.cofferdams.rules import CLAUSES
from grundbau.calc.ground.ground import Load, Side, Strata
from grundbau.calc.ground.soil import Soil
from grundbau.calc.steel.rods import tension_factor

LEAST_EMBEDMENT = 0.5
"""Of the walls in soil, below the floor and below the water on the air side, in m."""


@dataclass(frozen=True, kw_only=True)
class Dam:
    """Levels other than ``top_level`` are given as depths below the crest, in m."""

    place: str
    top_level: float
    width: float
    """b′"""
    toe: float
    bed: float
    """The ground under the fill and on the loaded side."""
    floor: float
    """The ground on the air side."""
    ground: Strata
    fill: Soil
    on_rock: bool
    outer_water: float
    fill_water: float
    air_water: float
    surcharge: float
    """Variable, on the crest, in kPa."""
    push: float
    """Variable, towards the air side, in kN/m."""
    push_depth: float
    passive_friction_ratio: float | None
    """δ_p/φ′ in front of it; None stands for K_p = 1."""
    code: CodeSet
    factors: Situation
    partly_loaded: bool = False
    """The surcharge may also lie on a part of the crest."""
    behind: tuple[Load, ...] = ()
    """On the loaded side, with x from the loaded wall."""
    in_front: tuple[Load, ...] = ()
    """On the air side, with x away from the air-side wall. They count only where they drive a slip circle."""

    @cached_property
    def inside(self) -> Side:
        layers = self.ground.crossed(self.bed, max(self.ground.bottoms[-1], self.toe + 1))
        strata = Strata((self.fill, *(soil for soil, _, _ in layers)), (self.bed, *(bottom for _, _, bottom in layers)))
        return Side(strata, ((0.0, 0.0),), self.fill_water)

    @cached_property
    def loaded_side(self) -> Side:
        return Side(self.ground, ((0.0, self.bed),), self.outer_water)

    @cached_property
    def air_side(self) -> Side:
        return Side(self.ground, ((0.0, self.floor),), self.air_water)

    def level(self, depth: float) -> float:
        return self.top_level - float(depth)

    def elevated(self, *points: Point) -> tuple[Point, ...]:
        return tuple((float(x), self.level(z)) for x, z in points)

    @property
    def steel_factor(self) -> Step:
        """Of steel in tension."""
        return tension_factor(self.code, self.factors)

    def check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        details.setdefault("combination", self.factors.label if "action" in details else "")
        details.setdefault("section", self.place)
        return self.code.check(check_id, title, CLAUSES, **details)
