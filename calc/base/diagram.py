"""Piecewise linear functions with jumps: pressures, stresses and soil properties over the depth."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike


def merged(*points: ArrayLike) -> np.ndarray:
    """All points in order, with those closer than a nanometre made one."""
    found = np.concatenate(points, axis=None, dtype=float).round(9)
    found.sort()
    keep = np.ones(len(found), bool)
    keep[1:] = found[1:] != found[:-1]  # np.unique takes twice as long
    return found[keep]


class Diagram:
    """Runs from ``top[i]`` at ``depths[i]`` to ``bottom[i]`` at ``depths[i + 1]``, and is zero outside its range."""

    def __init__(self, depths: ArrayLike, top: ArrayLike, bottom: ArrayLike | None = None) -> None:
        """Without ``bottom``, each piece is constant."""
        points = np.asarray(depths, float).round(9)
        keep = points[1:] > points[:-1]
        kept = np.count_nonzero(keep)
        if kept == 0:
            points, top, bottom = points[:1] + np.array([0, 1e-9]), [0.0], None
        elif kept < len(keep):
            points, top = np.concatenate([points[:-1][keep], points[-1:]]), np.asarray(top)[keep]
            bottom = None if bottom is None else np.asarray(bottom)[keep]
        self.depths, self.top = points, np.asarray(top, float)
        self.bottom = self.top if bottom is None else np.asarray(bottom, float)

    @classmethod
    def through(cls, depths: ArrayLike, values: ArrayLike) -> "Diagram":
        """The polygon through the given ordinates."""
        ordinates = np.asarray(values, float)
        return cls(depths, ordinates[:-1], ordinates[1:])

    @classmethod
    def total(cls, diagrams: Iterable["Diagram"]) -> "Diagram":
        return sum(diagrams, cls([0, 0], [0]))

    @property
    def empty(self) -> bool:
        return bool(self.depths[-1] - self.depths[0] < 2e-9)

    @cached_property
    def _slopes(self) -> np.ndarray:
        return (self.bottom - self.top) / (self.depths[1:] - self.depths[:-1])

    def _piece(self, depth: ArrayLike) -> np.ndarray:
        return self.depths[1:-1].searchsorted(np.asarray(depth), "right")

    def at(self, depth: ArrayLike) -> np.ndarray:
        """The ordinate at a depth, or at each of an array of depths; at a jump, the one below it."""
        z = np.asarray(depth, float)
        piece = self._piece(z)
        inside = (z >= self.depths[0] - 1e-9) & (z <= self.depths[-1] + 1e-9)
        return inside * (self.top[piece] + self._slopes[piece] * (z - self.depths[piece]))

    def on(self, depths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Top and bottom ordinates on pieces that hold none of this diagram's kinks."""
        middle = (depths[:-1] + depths[1:]) / 2
        piece = self._piece(middle)
        inside = (middle > self.depths[0]) & (middle < self.depths[-1])
        start, slope, origin = self.top[piece] * inside, self._slopes[piece] * inside, self.depths[piece]
        return start + slope * (depths[:-1] - origin), start + slope * (depths[1:] - origin)

    def between(self, upper: float, lower: float) -> "Diagram":
        depths = merged([upper, lower], self.depths[(self.depths > upper) & (self.depths < lower)])
        return Diagram(depths, *self.on(depths))

    def __add__(self, other: "Diagram") -> "Diagram":
        if self.empty or other.empty:
            return other if self.empty else self
        depths = merged(self.depths, other.depths)
        (a, b), (c, d) = self.on(depths), other.on(depths)
        return Diagram(depths, a + c, b + d)

    def __sub__(self, other: "Diagram") -> "Diagram":
        return self + other * -1.0

    def __mul__(self, factor: "float | Diagram") -> "Diagram":
        """Times a number, or times a diagram of constant pieces over this diagram's range."""
        if not isinstance(factor, Diagram):
            return Diagram(self.depths, self.top * factor, self.bottom * factor)
        if self.empty:
            return self
        depths = merged(self.depths, np.clip(factor.depths, self.depths[0], self.depths[-1]))
        (top, bottom), (scale, _) = self.on(depths), factor.on(depths)
        return Diagram(depths, top * scale, bottom * scale)

    def at_least(self, other: "Diagram") -> "Diagram":
        """The larger ordinate of the two, with a kink where they cross."""
        gap = self - other
        cross = gap.top * gap.bottom < -1e-18
        depths = merged(gap.depths, gap.depths[:-1][cross] - gap.top[cross] / gap._slopes[cross])
        (a, b), (c, d) = self.on(depths), other.on(depths)
        return Diagram(depths, np.maximum(a, c), np.maximum(b, d))

    @cached_property
    def _areas(self) -> np.ndarray:
        areas = np.zeros(len(self.depths))
        ((self.top + self.bottom) / 2 * (self.depths[1:] - self.depths[:-1])).cumsum(out=areas[1:])
        return areas

    def area(self, down_to: ArrayLike = np.inf) -> np.ndarray:
        """The resultant above a depth, or above each of an array of depths."""
        z = np.minimum(np.maximum(down_to, self.depths[0]), self.depths[-1])  # np.clip takes thrice as long
        piece = self._piece(z)
        into = z - self.depths[piece]
        return self._areas[piece] + (self.top[piece] + self._slopes[piece] * into / 2) * into

    def centroid(self) -> float:
        """The depth of the resultant."""
        heights = np.diff(self.depths)
        moments = np.diff(self._areas) * self.depths[:-1] + (self.top + 2 * self.bottom) * heights**2 / 6
        return float(moments.sum() / self._areas[-1])

    def integral(self) -> "Diagram":
        """The running area of a diagram of constant pieces, such as the stress from unit weights."""
        return Diagram.through(self.depths, self._areas)

    def outline(self) -> tuple[np.ndarray, np.ndarray]:
        """Depths and ordinates of the polygon, with both sides of each jump."""
        return np.repeat(self.depths, 2)[1:-1], np.column_stack([self.top, self.bottom]).ravel()


NOTHING = Diagram.total([])
"""Zero everywhere."""
