"""One pile across its axis: a beam on springs that yield at the passive pressure, whichever way it moves."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from grundbau.calc.beams.spring_beam import SpringBeam
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.passive import without_own_passive
from grundbau.calc.earth_pressure.spatial import Piles, SpatialPassive
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soil import given
from grundbau.calc.piles.system import PileSystem, PlacedPile

_ELEMENT = 0.25


@dataclass(frozen=True, eq=False)
class Bent:
    """Rows from the head down, and a column for each of two directions across the pile."""

    deflections: np.ndarray
    reactions: np.ndarray
    """The force of each node's spring."""
    moments: np.ndarray
    """Just above and just below each node, as are the shears."""
    shears: np.ndarray


BentEffect = Literal["reactions", "moments", "shears"]
"""The fields of ``Bent`` that have design values."""


@dataclass(frozen=True, eq=False)
class BeddedPile:
    """The pile on springs of fixed stiffness."""

    springs: np.ndarray
    head: np.ndarray
    """Force and moment at the head, from its deflection and its slope."""
    shapes: np.ndarray
    """The deflections under a unit force and a unit moment at the head."""


class LateralPile(SpringBeam):
    def __init__(self, system: PileSystem, pile: PlacedPile, length: float, spacing: float) -> None:
        """Springs of k_s = E_s/D in kN/m³, with D ≤ 1 m, yield at e_ph for δ_p = 0 (DIN 1054, 7.7).

        The soil above the cap's underside does not count, not even as a load; nor do a soil's values for walls.
        """
        diameter, strata, toe = system.diameter, pile.ground.strata, length * pile.cosine
        marks = np.divide([pile.enters, *strata.bottoms], pile.cosine)
        super().__init__(length, system.materials.modulus * math.pi * diameter**4 / 64, marks, _ELEMENT)
        side = without_own_passive(Side(strata, ((0.0, pile.enters),), pile.ground.water))
        self.passive = SpatialPassive.of(side, 0.0, toe, EarthPressure(), Piles(max(spacing, diameter), diameter))
        moduli = strata.profile(
            given(soil.subgrade_modulus, given(soil.stiffness_modulus, 0.0) / min(diameter, 1)) for soil in strata.soils
        )
        self.elastic, self.limits = (
            np.diff(diagram.area(self.borders * pile.cosine)) * diameter * pile.bedding_factor / pile.cosine
            for diagram in (moduli.between(pile.enters, toe), self.passive.horizontal)
        )
        first = np.cross((0.0, 1.0, 0.0), -pile.axis)
        first /= np.linalg.norm(first)
        self.rows = np.array(
            [[pile.row(way), [0, 0, 0, *np.cross(pile.axis, way)]] for way in (first, np.cross(first, pile.axis))]
        )
        """For each direction: the head's deflection and slope, from the cap's movement."""
        self._fixed = system.analysis.pile_heads == "fixed"
        self.unyielded = self.on(self.elastic)

    def on(self, springs: np.ndarray) -> BeddedPile:
        """On a spring in kN/m at each node."""
        loads, constants = np.zeros((2, len(springs), 3)), np.zeros((len(springs), 3))
        loads[0, 0, 1], loads[1, 0, 2], constants[:, 1] = 1.0, 1.0, springs
        moves = np.array([self._solver.displacements(load, constants) for load in loads])
        flexibility = moves[:, 0, 1:]
        head = np.linalg.inv(flexibility) if self._fixed else np.diag([1 / flexibility[0, 0], 0.0])
        return BeddedPile(springs, head, moves[:, :, 1].T)

    @property
    def held(self) -> np.ndarray:
        """The rows of the movements that it resists."""
        return (self.rows if self._fixed else self.rows[:, :1]).reshape(-1, 6)

    def stiffness(self, bedded: BeddedPile) -> np.ndarray:
        """What it adds to that of the cap."""
        return sum(rows.T @ bedded.head @ rows for rows in self.rows)

    def deflections(self, bedded: BeddedPile, movement: np.ndarray) -> np.ndarray:
        return bedded.shapes @ bedded.head @ (self.rows @ movement).T

    def secants(self, deflections: np.ndarray) -> np.ndarray:
        return np.minimum(self.elastic, self.limits / np.maximum(np.hypot(*deflections.T), 1e-12))

    def bent(self, bedded: BeddedPile, movement: np.ndarray) -> Bent:
        deflections, heads = self.deflections(bedded, movement), self.rows @ movement @ bedded.head.T
        reactions, first = bedded.springs[:, None] * deflections, np.arange(len(self.nodes)) == 0
        forces = [
            self.forces(-soil, first * force, -turn) for soil, (force, turn) in zip(reactions.T, heads, strict=True)
        ]
        moments, shears = np.transpose(forces, (1, 2, 0))
        return Bent(deflections, reactions, moments, shears)
