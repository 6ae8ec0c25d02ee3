"""The one solver for plane beams and frames: Euler-Bernoulli members, rigid supports and springs, many load cases.

Members are exact for loads that are linear in pieces, so a beam needs nodes only at its ends and supports.
A node has the freedoms (u_x, u_y, rotation), counter-clockwise positive. A member's local y points to the left of its
direction. N > 0 is tension, M > 0 is tension on the right-hand side, and V = dM/ds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg.lapack import dpbtrf, dpbtrs

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.texts import Text

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(3)
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_TRANSVERSE, _AXIAL = np.array([1, 2, 4, 5]), np.array([0, 3])


@dataclass(frozen=True, kw_only=True, eq=False)
class Frame:
    nodes: np.ndarray
    """(x, y) of each node."""
    members: np.ndarray
    """First and second node of each member."""
    bending_stiffness: ArrayLike
    axial_stiffness: ArrayLike
    fixed: np.ndarray
    """Three flags for each node."""
    springs: ArrayLike = 0.0
    """Three spring constants for each node."""

    @classmethod
    def straight(
        cls, nodes: np.ndarray, fixed: np.ndarray, stiffness: float = 1.0, springs: ArrayLike = 0.0
    ) -> "Frame":
        """A beam through nodes at rising x, with the bending ``stiffness``."""
        return cls(
            nodes=np.column_stack([nodes, np.zeros(len(nodes))]),
            members=np.column_stack([np.arange(len(nodes) - 1), np.arange(1, len(nodes))]),
            bending_stiffness=stiffness,
            axial_stiffness=1.0,
            fixed=fixed,
            springs=springs,
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class LoadCase:
    nodal: ArrayLike = 0.0
    """(F_x, F_y, M) for each node."""
    distributed: np.ndarray = field(default_factory=lambda: np.empty((0, 7)))
    """Rows of (member, s0, s1, transverse at s0 and s1, axial at s0 and s1), in the member's axes."""
    strain: ArrayLike = 0.0
    """Free axial strain of each member, as from temperature."""
    curvature: ArrayLike = 0.0
    """Free curvature of each member; positive lengthens its right-hand side."""

    @classmethod
    def across(cls, nodes: np.ndarray, pressure: Diagram, nodal: ArrayLike = 0.0) -> "LoadCase":
        """A pressure on a straight beam whose nodes start at 0."""
        cuts = merged(nodes, pressure.depths[(pressure.depths > 0) & (pressure.depths < nodes[-1])])
        member = nodes.searchsorted(cuts[:-1], "right") - 1
        origin, none = nodes[member], np.zeros(len(member))
        rows = [member, cuts[:-1] - origin, cuts[1:] - origin, *pressure.on(cuts), none, none]
        return cls(distributed=np.array(rows).T, nodal=nodal)


@dataclass(frozen=True, eq=False)
class MemberForces:
    """Arrays of (load case, point)."""

    normal: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    deflection: np.ndarray


class FrameSolver:
    """Factorises the frame once; ``solve`` then takes any number of load cases."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        chords = frame.nodes[frame.members[:, 1]] - frame.nodes[frame.members[:, 0]]
        self.lengths = np.hypot(chords[:, 0], chords[:, 1])
        self.bending_stiffness = np.broadcast_to(frame.bending_stiffness, self.lengths.shape)
        self._axial_stiffness = np.broadcast_to(frame.axial_stiffness, self.lengths.shape)
        self.freedoms = (3 * frame.members[:, :, None] + np.arange(3)).reshape(-1, 6)
        self.rotations = _rotations(chords / self.lengths[:, None])
        self.stiffness = _local_stiffness(self.lengths, self.bending_stiffness, self._axial_stiffness)
        self._free = ~frame.fixed.ravel()
        self._springs = np.broadcast_to(frame.springs, frame.fixed.shape).ravel()
        self._band = self._assemble()
        self._factor = self._factorise(self._springs)

    def _assemble(self) -> np.ndarray:
        """The stiffness matrix of the free freedoms, without springs, in LAPACK's lower band form."""
        matrices = self.rotations.transpose(0, 2, 1) @ self.stiffness @ self.rotations
        rows, columns = np.broadcast_arrays(self.freedoms[:, :, None], self.freedoms[:, None, :])
        used = (rows >= columns) & self._free[rows] & self._free[columns]
        below, size = rows - columns, self._free.size
        return _summed((below * size + columns)[used], matrices[used], (int(below.max()) + 1, size))

    def _factorise(self, springs: np.ndarray) -> np.ndarray:
        band = self._band.copy()
        band[0] += np.where(self._free, springs, 1.0)
        factor, failed = dpbtrf(band, lower=True)  # scipy's wrappers take longer than LAPACK does on a small frame
        if not failed and (factor[0] ** 2 > 1e-13 * band[0]).all():
            return factor
        raise NoSolutionError(Text("the static system is a mechanism"))

    def displacements(self, nodal: np.ndarray, springs: np.ndarray) -> np.ndarray:
        """Under nodal loads alone and on other springs: one step of an iteration. All are (node, freedom)."""
        checkpoint()
        factor = self._factorise(springs.ravel())
        return dpbtrs(factor, nodal.ravel() * self._free, lower=True)[0].reshape(-1, 3)

    def solve(self, cases: Sequence[LoadCase]) -> "FrameSolution":
        checkpoint()
        nodal = np.empty((len(cases), *self.frame.fixed.shape))
        for row, case in zip(nodal, cases, strict=True):
            row[:] = case.nodal
        nodal, equivalent = nodal.reshape(len(cases), -1), self._equivalent_loads(cases)
        loads = nodal + self._to_nodes(equivalent)
        moves = dpbtrs(self._factor, (loads * self._free).T, lower=True)[0].T
        local = self.rotations @ moves.T[self.freedoms]
        end_forces = self.stiffness @ local - equivalent
        reactions = np.where(self._free, -self._springs * moves, self._to_nodes(end_forces) - nodal)
        shape = (len(cases), -1, 3)
        self._verify_equilibrium(loads, reactions)
        ends = local.transpose(2, 0, 1), end_forces.transpose(2, 0, 1)
        return FrameSolution(self, tuple(cases), moves.reshape(shape), reactions.reshape(shape), *ends)

    def _equivalent_loads(self, cases: Sequence[LoadCase]) -> np.ndarray:
        """The distributed loads and free strains as forces at the members' ends, in their axes: (member, end, case)."""
        case = np.repeat(np.arange(len(cases)), [len(c.distributed) for c in cases])
        member, s0, s1, t0, t1, a0, a1 = np.concatenate([c.distributed for c in cases]).T[:, :, None]
        index = member[:, 0].astype(int)
        length, share = self.lengths[index, None], (_GAUSS_POINTS + 1) / 2
        xi, weight = (s0 + (s1 - s0) * share) / length, (s1 - s0) * _GAUSS_WEIGHTS / 2
        across, along, rest = (t0 + (t1 - t0) * share) * weight, (a0 + (a1 - a0) * share) * weight, 1 - xi
        first = [along * rest, across * rest**2 * (1 + 2 * xi), across * length * xi * rest**2]
        second = [along * xi, across * xi**2 * (3 - 2 * xi), -across * length * xi**2 * rest]
        places = (6 * index + np.arange(6)[:, None]) * len(cases) + case
        equivalent = _summed(places, np.array(first + second) @ np.ones(3), (len(self.lengths), 6, len(cases)))
        for forces, loaded in zip(equivalent.transpose(2, 0, 1), cases, strict=True):
            if np.count_nonzero(loaded.strain) or np.count_nonzero(loaded.curvature):
                restrained = np.column_stack(
                    [self._axial_stiffness * loaded.strain, self.bending_stiffness * loaded.curvature]
                )
                forces[:, [0, 2, 3, 5]] += np.hstack([-restrained, restrained])
        return equivalent

    def _to_nodes(self, end_forces: np.ndarray) -> np.ndarray:
        count = end_forces.shape[2]
        places = self.freedoms[:, :, None] + self._free.size * np.arange(count)
        return _summed(places, self.rotations.transpose(0, 2, 1) @ end_forces, (count, self._free.size))

    def _verify_equilibrium(self, loads: np.ndarray, reactions: np.ndarray) -> None:
        """Loads and reactions together do no work on any motion of a rigid body."""
        x, y = (self.frame.nodes - self.frame.nodes[0]).T
        size = self.lengths.sum()
        motions = np.zeros((len(x), 3, 3))  # those of a rigid body
        motions[:, 0, 0] = motions[:, 1, 1] = 1
        motions[:, :, 2] = np.column_stack([-y, x, np.ones(len(x))]) / size
        residual = np.abs((loads + reactions) @ motions.reshape(-1, 3)).sum(axis=1)
        if not (residual <= np.abs(loads) @ np.tile((1e-5, 1e-5, 1e-5 / size), len(x)) + 1e-9).all():
            raise NoSolutionError(Text("the reactions of the static system do not balance its loads"))


@dataclass(frozen=True, eq=False)
class FrameSolution:
    solver: FrameSolver
    cases: tuple[LoadCase, ...]
    displacements: np.ndarray
    """(load case, node, freedom)"""
    reactions: np.ndarray
    """(load case, node, freedom): what supports and springs exert on the frame."""
    end_displacements: np.ndarray
    end_forces: np.ndarray

    def along(self, members: np.ndarray, positions: np.ndarray) -> MemberForces:
        """Forces and transverse deflection at the points that lie ``positions`` along ``members``."""
        sums = np.array([_load_integrals(case.distributed, members, positions) for case in self.cases])
        axial, first, second, fourth = sums.transpose(1, 0, 2)
        push, shear, couple = self.end_forces[:, members, :3].transpose(2, 0, 1)
        _, start, slope = self.end_displacements[:, members, :3].transpose(2, 0, 1)
        bending = shear * positions**3 / 6 - couple * positions**2 / 2 + fourth
        free = np.array([np.broadcast_to(case.curvature, self.solver.lengths.shape)[members] for case in self.cases])
        return MemberForces(
            normal=-push - axial,
            shear=shear + first,
            moment=shear * positions - couple + second,
            deflection=start
            + (slope + free * positions / 2) * positions
            + bending / self.solver.bending_stiffness[members],
        )


def _summed(places: np.ndarray, values: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """An array with the values added up at their flat places. np.add.at takes twenty times as long."""
    return np.bincount(places.ravel(), values.ravel(), math.prod(shape)).astype(float, copy=False).reshape(shape)


def _load_integrals(distributed: np.ndarray, members: np.ndarray, positions: np.ndarray) -> list[np.ndarray]:
    """From the member's start: the integral of the axial load, and the first, second and fourth of the transverse."""
    member, s0, s1, t0, t1, a0, a1 = distributed.T[:, :, None]
    covered = np.clip(positions - s0, 0, s1 - s0) * (member == members)
    past = np.maximum(positions - s1, 0)
    share = covered / (s1 - s0)
    # The n-th integral where the covered part of a piece ends; beyond that it continues as a polynomial.
    i1, i2, i3, i4 = ((t0 + (t1 - t0) * share / (n + 1)) * covered**n / math.factorial(n) for n in (1, 2, 3, 4))
    axial = (a0 + (a1 - a0) * share / 2) * covered
    return [
        part.sum(axis=0) for part in (axial, i1, i2 + i1 * past, i4 + past * (i3 + past * (i2 + past * i1 / 3) / 2))
    ]


def _rotations(directions: np.ndarray) -> np.ndarray:
    cos, sin = directions.T
    matrices = np.zeros((len(cos), 6, 6))
    for first in (0, 3):
        matrices[:, first, first] = matrices[:, first + 1, first + 1] = cos
        matrices[:, first, first + 1], matrices[:, first + 1, first] = sin, -sin
        matrices[:, first + 2, first + 2] = 1
    return matrices


def _local_stiffness(lengths: np.ndarray, bending: np.ndarray, axial: np.ndarray) -> np.ndarray:
    matrices = np.zeros((len(lengths), 6, 6))
    arms = lengths[:, None] ** np.array([0, 1, 0, 1])
    flexure = (bending / lengths**3)[:, None, None] * _BENDING * arms[:, :, None] * arms[:, None, :]
    matrices[:, _TRANSVERSE[:, None], _TRANSVERSE] = flexure
    matrices[:, _AXIAL[:, None], _AXIAL] = (axial / lengths)[:, None, None] * np.array([[1, -1], [-1, 1]])
    return matrices
