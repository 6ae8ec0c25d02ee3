"""The frame on its bedding: one factorisation for all load cases, and iteration only where the base lifts.

The frame stands on two corners of its base. A soil pressure that is linear between the nodes of the base then relieves
those supports in full. On elastic bedding it is k_s times the settlement at each node; as linear soil pressure it is
that of a rigid base. Horizontal forces go into even friction along the base.
"""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.frame import Frame, FrameSolver, LoadCase
from grundbau.calc.tunnel_frames.analysis.loading import Loading
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_LEAST_CORNER_SHARE = 0.03
"""A resultant that puts less of itself on one corner lies too near the other to be bedded."""


class NoContactError(Exception):
    """In the combination with this index, the frame floats or tips over."""

    def __init__(self, combination: int, weight: float) -> None:
        self.combination, self.weight = combination, weight


@dataclass(frozen=True, eq=False)
class Response:
    """Arrays with a row for each load case or combination."""

    normal: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    pressure: np.ndarray
    """Of the soil, at the nodes of the base."""


class BeddedFrame:
    def __init__(self, system: TunnelSystem, mesh: FrameMesh) -> None:
        self._mesh, section = mesh, system.section
        base = mesh.of(section.base.name)
        nodes = np.unique(mesh.elements[base])
        self._nodes = nodes[np.argsort(mesh.nodes[nodes, 0])]
        self.base_x = mesh.nodes[self._nodes, 0]
        fixed = np.zeros((len(mesh.nodes), 3), bool)
        fixed[self._nodes[0], :2] = fixed[self._nodes[-1], 1] = True
        modulus, height = system.materials.modulus, mesh.stiff_height
        stiffness = {"bending_stiffness": modulus * height**3 / 12, "axial_stiffness": modulus * height}
        self._solver = FrameSolver(Frame(nodes=mesh.nodes, members=mesh.elements, fixed=fixed, **stiffness))

        self._friction = LoadCase(distributed=self._along_base(base, np.zeros((len(base), 2)), 1.0))
        self._unit_forces, rise, corners = self._solve(self._unit_pressures(base, system.analysis.edge_strips))
        # Unknowns: the pressures, and the settlements of both corners times k_s.
        self._modulus = system.analysis.subgrade_modulus or 0.0
        share = (self.base_x - self.base_x[0]) / np.ptp(self.base_x)
        settlement = np.column_stack([-self._modulus * rise.T, 1 - share, share])
        self._settlement = settlement
        self._matrix = np.vstack(
            [np.eye(*settlement.shape) - settlement, np.column_stack([corners.T, np.zeros((2, 2))])]
        )

    def _along_base(self, elements: np.ndarray, across: np.ndarray, along: float) -> np.ndarray:
        """Rows of distributed loads over whole elements."""
        lengths = self._mesh.lengths[elements]
        return np.column_stack([elements, 0 * elements, lengths, across, np.full(across.shape, along)])

    def _unit_pressures(self, base: np.ndarray, edge_strips: bool) -> list[LoadCase]:
        """For each node of the base: a soil pressure of 1 kPa there, which falls to zero at its neighbours."""
        mesh = self._mesh
        # The base runs from right to left, so upwards is its local −y. Each node has the two halves beside it.
        elements = base[np.argsort(mesh.nodes[mesh.elements[base, 0], 0])].repeat(2)
        halves = self._along_base(elements, np.tile([[0.0, -1.0], [-1.0, 0.0]], (len(base), 1)), 0.0)
        units = [LoadCase(distributed=halves[max(2 * n - 1, 0) : 2 * n + 1]) for n in range(len(self._nodes))]
        for end, face in ((0, mesh.section.left), (-1, mesh.section.right)) if edge_strips else ():
            nodal, strip = np.zeros((len(mesh.nodes), 3)), face - self.base_x[end]
            nodal[self._nodes[end]] = 0, abs(strip), abs(strip) * strip / 2
            units[end] = replace(units[end], nodal=nodal)
        return units

    def _solve(self, cases: list[LoadCase]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """On the two corners: (N, V, M) at the points, the rise of the base's nodes, and both vertical reactions."""
        solution = self._solver.solve([*cases, self._friction])
        ends = np.multiply(solution.end_forces, [-1.0, 1.0, -1.0, 1.0, -1.0, 1.0], order="C")
        sliding = solution.reactions[:, self._nodes[0], 0]
        corners = solution.reactions[:, self._nodes[[0, -1]], 1]
        found = ends.reshape(len(ends), -1, 3), solution.displacements[:, self._nodes, 1], corners
        forces, rise, corners = (a[:-1] - np.multiply.outer(sliding[:-1] / sliding[-1], a[-1]) for a in found)
        return forces, rise, corners

    def load(self, cases: list[Loading]) -> "LoadedFrame":
        forces, rise, corners = self._solve([case.case() for case in cases])
        sides = np.column_stack([-self._modulus * rise, -corners])
        pressure = np.linalg.solve(self._matrix, sides.T).T[:, :-2]
        return LoadedFrame(self, forces + np.tensordot(pressure, self._unit_forces, 1), pressure, sides)

    def without_tension(self, sides: np.ndarray, pressure: np.ndarray) -> np.ndarray:
        """The pressures of combinations whose base lifts: release the nodes in tension until none changes."""
        count, identity = len(self.base_x), np.eye(len(self._matrix))
        pressure, touching, pending = pressure.copy(), pressure > 0, np.arange(len(sides))
        for _ in range(60):
            found, alike = np.empty((len(pending), count + 2)), defaultdict(list)
            for number, contact in enumerate(touching[pending]):
                alike[contact.tobytes()].append(number)
            for numbers in alike.values():  # few patterns of contact serve many combinations
                rows = np.append(touching[pending[numbers[0]]], (True, True))
                matrix = np.where(rows[:, None], self._matrix, identity)
                found[numbers] = np.linalg.solve(matrix, (sides[pending[numbers]] * rows).T).T
            pressure[pending] = found[:, :count]
            now = found @ self._settlement.T + sides[pending, :count] > 0
            changed = (now != touching[pending]).any(axis=1)
            touching[pending] = now
            pending = pending[changed]
            if not pending.size:
                return pressure
        raise NoSolutionError(Text("the iteration of the lifting base does not converge"))

    def forces_from(self, pressure: np.ndarray) -> np.ndarray:
        return np.tensordot(pressure, self._unit_forces, 1)


@dataclass(frozen=True, eq=False)
class LoadedFrame:
    """The response to each load case while the whole base touches the ground."""

    frame: BeddedFrame
    forces: np.ndarray
    """(load case, point, N V M)"""
    pressure: np.ndarray
    sides: np.ndarray

    @property
    def weights(self) -> np.ndarray:
        """The downward resultant of each load case."""
        return -self.sides[:, -2:].sum(axis=1)

    def combine(self, factors: np.ndarray) -> Response:
        """``factors`` is (combination, load case). Raises NoContactError."""
        forces, pressure = factors @ np.ascontiguousarray(self.forces.transpose(2, 0, 1)), factors @ self.pressure
        lifting = np.flatnonzero(pressure.min(axis=1) < -1e-6)
        if lifting.size:
            sides = factors[lifting] @ self.sides
            corners = -sides[:, -2:]
            lost = corners.min(axis=1) <= _LEAST_CORNER_SHARE * np.abs(corners).sum(axis=1)
            if lost.any():
                worst = int(np.where(lost, corners.sum(axis=1), np.inf).argmin())
                raise NoContactError(int(lifting[worst]), float(corners[worst].sum()))
            bedded = self.frame.without_tension(sides, pressure[lifting])
            forces[:, lifting] += self.frame.forces_from(bedded - pressure[lifting]).transpose(2, 0, 1)
            pressure[lifting] = bedded
        normal, shear, moment = forces
        return Response(normal, shear, moment, pressure)
