"""The idealised pile foundation. The origin is in the middle of the cap's underside; z is up, and depth is −z."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Unpack

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Check, CheckDetails
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.concrete.cages import LINK_ROOM
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soil import given
from grundbau.calc.piles.options import PileAnalysis, PileSection
from grundbau.calc.piles.rules import CLAUSES


def pile_axis(rake: float, direction: float) -> np.ndarray:
    """The unit vector from head to toe."""
    turn = math.radians(direction)
    return np.array([rake * math.cos(turn), rake * math.sin(turn), -1.0]) / math.hypot(1, rake)


def below_toe(diameter: float) -> float:
    """So far down the ground carries a pile's base: 3·D, at least 1.5 m (EA-Pfähle, 5.4.6)."""
    return max(3 * diameter, 1.5)


@dataclass(frozen=True, kw_only=True, eq=False)
class PlacedPile:
    name: str
    head: Point
    axis: np.ndarray
    length: float | None
    """None if it has the common length."""
    group_factor: float
    bedding_factor: float
    ground: Side
    """With the highest water."""
    lowest_water: float | None
    """Its depth."""
    settling_from: float
    """The depth of the surface of the soil that may hang on it. Ground that is dug from under the cap has done so."""

    @property
    def cosine(self) -> float:
        """Depth per length."""
        return float(-self.axis[2])

    @property
    def enters(self) -> float:
        """The depth from which it is in the ground."""
        return max(self.ground.top, 0.0)

    def row(self, direction: np.ndarray) -> np.ndarray:
        """The head's movement in a direction, for each of the cap's three translations and three rotations."""
        return np.concatenate([direction, np.cross((*self.head, 0.0), direction)])


@dataclass(frozen=True, kw_only=True, eq=False)
class CapAction:
    name: str
    forces: np.ndarray
    """Three forces, and three moments about the origin."""
    variable: bool = False
    reversible: bool = False
    together: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadBesidePiles:
    """An even pressure in kPa on the ground beside the piles."""

    name: str
    pressure: float
    rings: tuple[np.ndarray, ...]
    """Closed rows of (x, y): the outline counter-clockwise, and any holes clockwise."""
    depth: float
    distance: float
    """From the nearest pile, in plan."""


@dataclass(frozen=True)
class Measured:
    """A static load test, in m and kN, without the origin."""

    name: str
    movements: tuple[float, ...]
    resistances: tuple[float, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class PileSystem:
    name: str
    code: CodeSet
    level: float
    cap: tuple[float, float, float]
    """Its sizes in x, y and z."""
    diameter: float
    length: float | None
    piles: tuple[PlacedPile, ...]
    actions: tuple[CapAction, ...]
    buoyancy: float = 0.0
    """Of the cap. It is permanent, but the water may also be lower."""
    height: float = 0.0
    """Of the highest load."""
    compression_tests: tuple[Measured, ...] = ()
    tension_tests: tuple[Measured, ...] = ()
    neutral_depth: float | None = None
    surcharge: float = 0.0
    ground_loads: tuple[LoadBesidePiles, ...] = ()
    """They add to the negative skin friction."""
    section: PileSection = PileSection()
    analysis: PileAnalysis = PileAnalysis()

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @cached_property
    def factors(self) -> Situation:
        return self.code.situation(self.analysis.situation)

    @cached_property
    def materials(self) -> Materials:
        section = self.section
        room = given(section.link_diameter, LINK_ROOM)
        concrete = Concrete(strength_class=section.strength_class, cover=section.cover, outer_layer=room)
        return Materials(concrete, self.code.concrete)

    def check(self, check_id: str, title: Text, **details: Unpack[CheckDetails]) -> Check:
        return self.code.check(check_id, title, CLAUSES, **details)
