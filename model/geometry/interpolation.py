"""Values between scattered points in plan: linear on triangles, and outside them those of the nearest point."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import Delaunay

from grundbau.calc.base.inputs import Point

_SKEW = np.array([[1.0, 0.0013], [0.0, 1.0007]])
"""Decides between the two diagonals of a rectangle, which round-off would do otherwise."""
_IN_LINE = 2e-3


class Triangulation:
    """It has axes of its own, so that it stays the same when all points are moved and turned."""

    def __init__(self, points: Sequence[Point]) -> None:
        self._origin = np.array(points[0], float)
        along = np.subtract(points[1], points[0]) if len(points) > 1 else np.array([1.0, 0.0])
        along = along / np.hypot(*along)
        self._axes = np.array([along, along[::-1] * (-1, 1)]).T
        self._points = own = (np.array(points, float) - self._origin) @ self._axes
        self.triangles = _triangles(own)
        if len(self.triangles):
            self._cells, shapes = self.triangles, shapely.polygons(own[self.triangles])
        else:  # one point, or all in a line
            order = np.argsort(own[:, 0])
            self._cells = np.column_stack([order[:-1], order[1:]]) if len(own) > 1 else np.array([[0, 0]])
            shapes = shapely.linestrings(own[self._cells])
        self._tree = shapely.STRtree(shapes)
        self._inverses = np.linalg.pinv(own[self._cells[:, 1:]] - own[self._cells[:, :1]])

    def interpolate(self, values: np.ndarray, points: ArrayLike) -> np.ndarray:
        """``values`` has a number or a row for each of its own points."""
        wanted = shapely.points((np.reshape(points, (-1, 2)) - self._origin) @ self._axes)
        if len(self._points) == 1:
            return np.repeat(values, len(wanted), axis=0)
        cells = self._tree.query_nearest(wanted, all_matches=False)[1]
        nearest = shapely.get_coordinates(shapely.shortest_line(self._tree.geometries[cells], wanted))[::2]
        corners = self._cells[cells]
        shares = np.einsum("ij,ijk->ik", nearest - self._points[corners[:, 0]], self._inverses[cells])
        first = values[corners[:, 0]]
        return first + np.einsum("ik,ik...->i...", shares, values[corners[:, 1:]] - first[:, None])


def _triangles(points: np.ndarray) -> np.ndarray:
    if len(points) < 3 or np.abs(points[:, 1]).max() < 5 * _IN_LINE:
        return np.zeros((0, 3), int)
    triangles = Delaunay(points @ _SKEW).simplices
    sides = points[triangles] - points[np.roll(triangles, 1, axis=1)]
    doubled = np.abs(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0])
    return triangles[doubled / np.linalg.norm(sides, axis=2).max(axis=1) > _IN_LINE]
