"""The wall as a beam on rigid or elastic supports that ends at its theoretical foot (EAB EB 25, EB 26, EB 80).

The soil in front reacts with a share m of the passive pressure. The foot is pinned, or clamped if there is no support.
A free earth support leaves no force at that pin, and a fixed one no rotation (no moment at the clamp). Both conditions
are linear in m, so one solution for each action and one for the passive pressure give every state of the wall.

Deflections and span moments towards the pit are positive. The supports and the soil reaction B push away from the pit,
and Blum's force C at the foot pushes towards it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grundbau.calc.base.diagram import merged
from grundbau.calc.beams.frame import Frame, FrameSolver, LoadCase, MemberForces
from grundbau.calc.walls.analysis.loads import WATER, WallAction
from grundbau.calc.walls.system.system import Support

_POINT_SPACING = 0.05
_SHORTEST_MEMBER = 0.01


class Beam:
    """Solved for EI = 1, so its deflections are EI times the true ones. Arrays have one row for each of the loads."""

    def __init__(
        self,
        loads: Sequence[WallAction],
        supports: Sequence[Support],
        foot: float,
        stiffness: float = 1.0,
        *,
        held: bool = True,
    ) -> None:
        """Only elastic supports need the wall's true ``stiffness``. Unless it is ``held``, the foot is a free end."""
        self.foot, self.supported, self.held = foot, bool(supports), held
        self._loads = [load.horizontal for load in loads]
        self._support_depths = [
            0.0 if support.depth < _SHORTEST_MEMBER else round(support.depth, 9) for support in supports
        ]
        self._nodes = merged([0.0, foot], self._support_depths)
        count = len(self._nodes)
        support_nodes = np.searchsorted(self._nodes, self._support_depths).astype(int)
        elastic = np.array([support.is_elastic for support in supports], bool)
        fixed, springs, nodal = np.zeros((count, 3), bool), np.zeros((count, 3)), np.zeros((len(loads), count, 3))
        fixed[:, 0] = fixed[support_nodes[~elastic], 1] = True
        fixed[-1, 1:] = held, not supports
        springs[support_nodes[elastic], 1] = [s.stiffness / stiffness for s in supports if s.is_elastic]
        prestress = np.zeros((len(loads), len(supports)))
        prestress[WATER] = elastic * [support.prestress for support in supports]
        nodal[:, 0, 1:] = [(load.head.horizontal, -load.head.moment) for load in loads]
        nodal[:, support_nodes, 1] -= prestress
        cases = [LoadCase.across(self._nodes, *pair) for pair in zip(self._loads, nodal, strict=True)]
        self._solution = FrameSolver(Frame.straight(self._nodes, fixed, springs=springs)).solve(cases)
        reactions = self._solution.reactions
        self.support_forces = prestress - reactions[:, support_nodes, 1]
        self.toe_force = reactions[:, -1, 1]
        self.restraint = self._solution.displacements[:, -1, 2] if supports else reactions[:, -1, 2]
        """What vanishes under full fixity: the rotation of the pin, or the moment at the clamp."""

    @cached_property
    def _points(self) -> tuple[np.ndarray, np.ndarray]:
        """Member and depth of the output points; there are two at each support."""
        jumps = merged(*(load.depths[1:-1][np.abs(load.top[1:] - load.bottom[:-1]) > 5] for load in self._loads))
        spans = [
            merged(np.linspace(a, b, math.ceil((b - a) / _POINT_SPACING) + 1), jumps[(jumps > a) & (jumps < b)])
            for a, b in zip(self._nodes[:-1], self._nodes[1:], strict=True)
        ]
        return np.repeat(np.arange(len(spans)), [len(span) for span in spans]), np.concatenate(spans)

    @property
    def depths(self) -> np.ndarray:
        return self._points[1]

    @cached_property
    def below_supports(self) -> np.ndarray:
        """(support, point): whether the point lies below the support."""
        return self._points[0] >= np.searchsorted(self._nodes, self._support_depths)[:, None]

    @cached_property
    def forces(self) -> MemberForces:
        members, depths = self._points
        found = self._solution.along(members, depths - self._nodes[members])
        return MemberForces(found.normal, -found.shear, -found.moment, found.deflection)


@dataclass(frozen=True, eq=False)
class EarthSupport:
    """The share m of the passive pressure that each combination needs. The beam's last load is the passive pressure."""

    free: np.ndarray
    fixed: np.ndarray

    @classmethod
    def of(cls, beam: Beam, weights: np.ndarray) -> "EarthSupport":
        if not beam.held:
            return cls(np.zeros(len(weights)), np.zeros(len(weights)))
        fixed = weights @ beam.restraint[:-1] / beam.restraint[-1]
        if not beam.supported:
            return cls(fixed, fixed)
        free = weights @ beam.toe_force[:-1] / beam.toe_force[-1]
        return cls(free, np.maximum(fixed, free))  # C cannot pull

    def at(self, restraint: np.ndarray) -> np.ndarray:
        """Between free (0) and fixed (1)."""
        return self.free + restraint * (self.fixed - self.free)

    def restraint_with(self, share: float) -> np.ndarray:
        """The inverse of ``at``."""
        return np.clip((share - self.free) / np.maximum(self.fixed - self.free, 1e-12), 0, 1)
