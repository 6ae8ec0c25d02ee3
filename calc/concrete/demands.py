"""The forces on the sections of a shell or slab in all combinations, and the few that can govern at each point."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

SIGNS = np.array([1.0, -1.0])
"""Of the moment that stretches the inner and the outer face."""
ULTIMATE_ARMS, SERVICE_ARMS = (0.47, 0.33, 0.0, -0.38, -50.0), (0.42, 0.25, -0.17)


@dataclass(frozen=True, eq=False)
class Demands:
    """Arrays of (face, point, candidate). A moment keeps its own N and V, and is positive if it stretches the face."""

    envelope: "SectionForces"
    """What they were picked from."""
    combination: np.ndarray
    moment: np.ndarray
    normal: np.ndarray
    shear: np.ndarray

    def at(self, points: np.ndarray) -> "Demands":
        return Demands(self.envelope, *(a[:, points] for a in (self.combination, self.moment, self.normal, self.shear)))


class SectionForces:
    """Arrays of (point, combination)."""

    def __init__(self, normal: np.ndarray, shear: np.ndarray, moment: np.ndarray, heights: np.ndarray) -> None:
        self.normal, self.shear, self.moment, self._heights = normal, shear, moment, heights

    def name(self, combination: int) -> str:
        raise NotImplementedError

    def recipe(self, combination: int) -> str:
        """Its load cases with their factors, where the name does not say all."""
        return self.name(combination)

    def _demands(self, chosen: list[list[np.ndarray]]) -> Demands:
        combination = np.array(chosen).transpose(0, 2, 1)
        points = np.arange(len(self.moment))[:, None]
        moment = self.moment[points, combination] * SIGNS[:, None, None]
        return Demands(
            self, combination, moment, self.normal[points, combination], np.abs(self.shear[points, combination])
        )

    def for_bending(self, arms: Sequence[float]) -> Demands:
        """The greatest M + N·arm·h for each arm. Steel, crack and concrete stress each grow with one such sum."""
        pulls = [arm * self._heights[:, None] * self.normal for arm in arms]
        return self._demands(
            [[(self.moment + p).argmax(axis=1) for p in pulls], [(p - self.moment).argmax(axis=1) for p in pulls]]
        )

    def for_shear(self) -> Demands:
        """The greatest shear, alone and with the least compression, among the combinations that stretch each face."""
        sums = [np.abs(self.shear) + share * self.normal for share in (0.0, 0.12, 0.3)]
        barred = [np.where(sign * self.moment < 0, -1e9, 0.0) for sign in SIGNS]
        found = self._demands([[(total + bar).argmax(axis=1) for total in sums] for bar in barred])
        found.shear[found.moment < 0] = 0.0
        return found
