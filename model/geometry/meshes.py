"""Triangles that fill an area in plan, and the bodies between two surfaces over them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import Delaunay

from grundbau.model.geometry.solids import Mesh

_THIN = 1e-3


@dataclass(frozen=True, eq=False)
class PlanMesh:
    points: np.ndarray
    triangles: np.ndarray
    """Counter-clockwise."""

    def sheet(self, levels: np.ndarray) -> Mesh:
        return _mesh(np.column_stack([self.points, levels]), self.triangles, closed=False)

    def between(self, bottom: np.ndarray, top: np.ndarray) -> list[Mesh]:
        """One body, or none if the top is nowhere above the bottom."""
        count, thick = len(self.points), top - bottom > _THIN
        upper, lower = self.triangles[thick[self.triangles].any(axis=1)], np.arange(count) + count * thick
        rims = {
            (a, b) for triangle in upper.tolist() for a, b in zip(triangle, triangle[1:] + triangle[:1], strict=True)
        }
        outer = sorted(rims - {(b, a) for a, b in rims})
        sides = [face for a, b in outer for face in ((a, lower[a], b), (b, lower[a], lower[b])) if len(set(face)) == 3]
        points = np.vstack([np.column_stack([self.points, levels]) for levels in (top, bottom)])
        return [_mesh(points, np.array([*upper, *lower[upper][:, ::-1], *sides]))] if len(upper) else []


def _mesh(points: np.ndarray, triangles: np.ndarray, *, closed: bool = True) -> Mesh:
    used, numbers = np.unique(triangles, return_inverse=True)
    return Mesh(tuple(map(tuple, points[used].tolist())), tuple(map(tuple, numbers.reshape(-1, 3).tolist())), closed)


def plan_mesh(area: shapely.Geometry, step: float, creases: Iterable[shapely.Geometry] = ()) -> PlanMesh:
    """The rim and the creases have points closely enough for the triangles to follow them."""
    west, south, east, north = area.bounds
    lines = shapely.union_all([area.boundary, *(crease.intersection(area) for crease in creases)])
    rim = shapely.get_coordinates(shapely.segmentize(lines, step / 2))
    grid = np.mgrid[west + step / 2 : east : step, south + step / 2 : north : step].reshape(2, -1).T
    grid = grid[shapely.contains_xy(area.difference(lines.buffer(step / 3)), *grid.T)]
    points = np.unique((np.vstack([rim, grid]) - (west, south)).round(6), axis=0)
    triangles = Delaunay(points).simplices
    (ax, ay), (bx, by) = ((points[triangles[:, n]] - points[triangles[:, 0]]).T for n in (1, 2))
    points += (west, south)
    inside = shapely.contains_xy(area, *points[triangles].mean(axis=1).T) & (ax * by - ay * bx > 1e-4 * step)
    return PlanMesh(points, triangles[inside])
