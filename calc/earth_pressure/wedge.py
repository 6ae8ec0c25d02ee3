"""Trial wedges: the active force on a wall under any surface and loads, for many depths and planes at once."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.ground.ground import Load, Side

_ANGLES = np.radians(np.append(np.arange(2.0, 89.9, 0.5), 89.9))


@dataclass(frozen=True)
class Strength:
    """What a slip plane meets in one layer; angles in degrees."""

    friction_angle: float
    wall_friction: float
    cohesion: float


class TrialWedges:
    """Plane slip surfaces from each depth on the wall to where they first leave the ground, one slice per layer."""

    def __init__(self, side: Side, depths: np.ndarray) -> None:
        foot = depths[:, None]
        # The force has a kink where the plane passes a kink of the surface or the edge of a load: try those too.
        marks = np.array([x for x, _ in side.surface] + [x for p in side.loads for x in (p.start, p.end) if not p.wide])
        buried = [(x, p.depth) for p in side.loads if p.depth is not None for x in (p.start, p.end)]
        xs, zs = np.vstack([np.column_stack([marks, side.depth_at(marks)]), np.reshape(buried, (-1, 2))]).T
        through_marks = np.arctan2(foot - zs, xs + 1e-7)
        regular = np.broadcast_to(_ANGLES, (len(depths), len(_ANGLES)))
        self._angles = np.clip(np.hstack([regular, through_marks]), _ANGLES[0], _ANGLES[-1])
        rise = np.tan(self._angles)
        reach = _first_exit(side, foot, rise)
        self._closed = np.isfinite(reach)
        reach = np.where(self._closed, reach, 0.0)
        # (layer, depth, plane): the plane enters a layer through its bottom.
        limits = np.clip((foot - side.strata.boundaries[:, None, None]) / rise, 0, reach)
        self._near, self._far = limits[1:], limits[:-1]
        self._bases = self._near, foot - self._near * rise, self._far, foot - self._far * rise
        self._weights = side.weight_above(*self._bases)

    def forces(self, strengths: Sequence[Strength], loads: Sequence[Load]) -> np.ndarray:
        """The largest horizontal force above each depth, in kN/m (DIN 4085, 6.3). Cohesion can make it negative.

        E_ah = Σ [V·sin(ϑ − φ) − c·l·cos φ + H·cos(ϑ − φ)]·cos δ / cos(ϑ − φ − δ), over the slices of a plane at ϑ
        """
        phi = np.radians([s.friction_angle for s in strengths])[:, None, None]
        delta = np.radians([s.wall_friction for s in strengths])[:, None, None]
        cohesion = np.array([s.cohesion for s in strengths])[:, None, None]
        vertical, pushing = self._weights.copy(), 0.0
        for load in loads:
            width = load.above(*self._bases)
            vertical += load.magnitude * width
            if load.horizontal:
                pushing += load.horizontal * width * np.cos(self._angles - phi)
        length = (self._far - self._near) / np.cos(self._angles)
        driving = vertical * np.sin(self._angles - phi) - cohesion * length * np.cos(phi) + pushing
        forces = (driving * np.cos(delta) / np.cos(self._angles - phi - delta)).sum(axis=0)
        return np.where(self._closed, forces, -np.inf).max(axis=1)


def _first_exit(side: Side, foot: np.ndarray, rise: np.ndarray) -> np.ndarray:
    """x at which each plane leaves the ground; infinite if it never does."""
    xs, zs = side.polyline
    reach = np.full(rise.shape, math.inf)
    for i in reversed(range(len(xs) - 1)):
        near, far = foot - xs[i] * rise - zs[i], foot - xs[i + 1] * rise - zs[i + 1]  # cover over the plane
        leaves = (near >= 0) & (far < 0)
        reach = np.where(leaves, xs[i] + (xs[i + 1] - xs[i]) * near / np.where(leaves, near - far, 1), reach)
    return reach


def pressure_from(depths: np.ndarray, forces: np.ndarray) -> Diagram:
    """e = dE/dz for forces at ``depths[1:]``, with none at ``depths[0]``. Each piece keeps its exact resultant."""
    heights = np.diff(depths)
    means = np.diff(np.append(0.0, forces)) / heights
    gradients = np.diff(means) / ((heights[:-1] + heights[1:]) / 2)
    above, below = np.append(gradients[1:2], gradients), np.append(gradients, gradients[-2:-1])
    tilt = np.where(above * below > 0, np.sign(above) * np.minimum(np.abs(above), np.abs(below)), 0.0) * heights / 2
    tilt = np.clip(tilt, -np.abs(means), np.abs(means))
    return Diagram(depths, means - tilt, means + tilt)
