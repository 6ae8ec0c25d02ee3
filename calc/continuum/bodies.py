"""What resists movement: ground, beams, contacts and interfaces. Each turns strains into stresses, row by row."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from grundbau.calc.base.quantities import Floats
from grundbau.calc.continuum.domain import Domain
from grundbau.calc.continuum.mohr_coulomb import MohrCoulomb

EDGE_SHARES = np.array([1, 4, 1]) / 6
"""Of an even load on an edge, at its start, middle and end."""
_SMALL_STRESS = 10.0
"""In kPa or kN/m; what is out of balance is measured against the stresses, or against this where they vanish."""
_GAUSS = np.array([-1, 1]) / np.sqrt(3)
GAUSS_SHAPES = np.array([_GAUSS * (_GAUSS - 1) / 2, 1 - _GAUSS**2, _GAUSS * (_GAUSS + 1) / 2]).T
_SLOPES = np.array([_GAUSS - 0.5, -2 * _GAUSS, _GAUSS + 0.5]).T


def operator(unknowns: ArrayLike, factors: ArrayLike) -> sparse.spmatrix:
    """Each row is the sum of some unknowns, each times its factor."""
    columns, values = np.broadcast_arrays(unknowns, factors)
    rows = np.repeat(np.arange(len(columns)), columns[0].size)
    return sparse.csr_matrix((values.ravel().astype(float), (rows, columns.ravel())))


@dataclass(frozen=True, kw_only=True, eq=False)
class Body:
    """An elastic one. Strains and stresses are arrays of (component, point)."""

    strain: sparse.spmatrix
    """From the first unknowns to the strains, component by component."""
    weights: np.ndarray
    """The area or length that each point stands for."""
    moduli: np.ndarray
    """Stress over strain."""

    def unstressed(self) -> np.ndarray:
        return np.zeros(self.moduli.shape)

    def stiffness(self) -> sparse.spmatrix:
        return self.strain.T @ sparse.diags((self.moduli * self.weights).ravel()) @ self.strain

    def strains(self, movement: np.ndarray) -> np.ndarray:
        return (self.strain @ movement[: self.strain.shape[1]]).reshape(-1, len(self.weights))

    def after(self, stress: np.ndarray, movement: np.ndarray) -> np.ndarray:
        """The stresses after a further movement."""
        return stress + self.moduli * self.strains(movement)

    def carried(self, stress: np.ndarray) -> np.ndarray:
        """What does work on the strains."""
        return stress

    def measure(self, stress: np.ndarray) -> np.ndarray:
        """The stresses against which an error counts as small."""
        return np.full(self.moduli.shape, _SMALL_STRESS)

    def weakened(self, factor: float) -> "Body":
        """With the strength of soil divided by the factor."""
        return self

    @cached_property
    def to_forces(self) -> sparse.spmatrix:
        """From what is carried to the forces on the first unknowns."""
        components = self.strain.shape[0] // len(self.weights)
        return (self.strain.T @ sparse.diags(np.tile(self.weights, components))).tocsr()


@dataclass(frozen=True, kw_only=True, eq=False)
class GroundBody(Body):
    """The ground, in effective stresses. What is dug out has neither stiffness nor stress."""

    domain: Domain
    law: MohrCoulomb

    @classmethod
    def of(cls, domain: Domain, law: MohrCoulomb) -> "GroundBody":
        return cls(
            strain=domain.strain, weights=domain.weights, moduli=np.array([law.modulus] * 4), domain=domain, law=law
        )

    def stiffness(self) -> sparse.spmatrix:
        return self.domain.stiffness(*self.law.lame)

    def after(self, stress: np.ndarray, movement: np.ndarray) -> np.ndarray:
        return self.law.admissible(stress + self.law.elastic(self.strains(movement)))

    def carried(self, stress: np.ndarray) -> np.ndarray:
        return stress[:3]

    def measure(self, stress: np.ndarray) -> np.ndarray:
        return np.array([np.abs(stress[0] + stress[1]) / 2 + _SMALL_STRESS] * 3)

    def weakened(self, factor: float) -> "GroundBody":
        return replace(self, law=self.law.weakened(factor))


@dataclass(frozen=True, kw_only=True, eq=False)
class Beams(Body):
    """Curved three-node beams with shear deformation. Their stresses are N, V and M at two points of each.

    Seen from start to end, a positive M stretches the right-hand side.
    """

    points: np.ndarray
    moment_limits: tuple[Floats, Floats] = (-np.inf, np.inf)

    @classmethod
    def of(cls, nodes: np.ndarray, unknowns: np.ndarray, axial: float, shear: float, bending: float) -> "Beams":
        """Both arrays are (beam, node, ...): x and y; and the unknowns along x, along y and of rotation."""
        tangents = (_SLOPES @ nodes).reshape(-1, 2)
        lengths, count = np.hypot(*tangents.T), len(nodes)
        (cos, sin), shapes = (tangents / lengths[:, None]).T[..., None], np.tile(GAUSS_SHAPES, (count, 1))
        slopes, none = np.tile(_SLOPES, (count, 1)) / lengths[:, None], np.zeros((2 * count, 3))
        factors = [(cos * slopes, sin * slopes, none), (sin * slopes, -cos * slopes, shapes), (none, none, slopes)]
        return cls(
            strain=operator(
                np.tile(np.repeat(unknowns, 2, axis=0), (3, 1, 1)), np.vstack(list(map(np.dstack, factors)))
            ),
            weights=lengths,
            moduli=np.outer([axial, shear, bending], np.ones(2 * count)),
            points=(GAUSS_SHAPES @ nodes).reshape(-1, 2),
        )

    def after(self, stress: np.ndarray, movement: np.ndarray) -> np.ndarray:
        found = super().after(stress, movement)
        found[2] = np.clip(found[2], *self.moment_limits)
        return found


@dataclass(frozen=True, kw_only=True, eq=False)
class Contacts(Body):
    """Springs that act one way: their strain is positive where they take load. A negative stress stands for a gap."""

    limit: Floats = np.inf

    def after(self, stress: np.ndarray, movement: np.ndarray) -> np.ndarray:
        return np.minimum(super().after(stress, movement), self.limit)

    def carried(self, stress: np.ndarray) -> np.ndarray:
        return np.maximum(stress, 0)


@dataclass(frozen=True, kw_only=True, eq=False)
class Interfaces(Body):
    """Between soil and a wall. Their stresses are the pressure, which is negative for a gap, and the shear."""

    friction: np.ndarray
    """tan δ"""
    adhesion: np.ndarray

    def after(self, stress: np.ndarray, movement: np.ndarray) -> np.ndarray:
        """|τ| ≤ σ·tan δ + a in kPa. The adhesion fades below 1 kPa of pressure, so that a gap takes no shear."""
        pressure, shear = super().after(stress, movement)
        limit = np.maximum(self.friction * pressure + self.adhesion * np.clip(pressure, 0, 1), 0)
        return np.array([pressure, np.clip(shear, -limit, limit)])

    def carried(self, stress: np.ndarray) -> np.ndarray:
        return np.array([np.maximum(stress[0], 0), stress[1]])

    def measure(self, stress: np.ndarray) -> np.ndarray:
        return np.array([np.maximum(stress[0], 0) + _SMALL_STRESS] * 2)

    def weakened(self, factor: float) -> "Interfaces":
        return replace(self, friction=self.friction / factor, adhesion=self.adhesion / factor)


@dataclass(frozen=True, kw_only=True, eq=False)
class Bedding(Body):
    """Springs between the ground and piles that it can pass between; they yield at its passive resistance."""

    limits: tuple[np.ndarray, np.ndarray]

    def after(self, stress: np.ndarray, movement: np.ndarray) -> np.ndarray:
        return np.clip(super().after(stress, movement), *self.limits)

    def measure(self, stress: np.ndarray) -> np.ndarray:
        return np.abs(stress) + _SMALL_STRESS

    def weakened(self, factor: float) -> "Bedding":
        """Passive resistance falls faster than tan φ, but up to φ = 40° not as fast as its square."""
        return replace(self, limits=(self.limits[0] / factor**2, self.limits[1] / factor**2))
