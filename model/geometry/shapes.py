"""The three shapes between which clear distances are measured: capsules, upright prisms and polyhedra."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.spatial import ConvexHull, HalfspaceIntersection

from grundbau.model.geometry.distances import (
    Nearest,
    between_segments,
    encloses,
    from_upright,
    to_triangles,
    to_upright,
)
from grundbau.model.geometry.plan import Vector
from grundbau.model.geometry.solids import Cylinder, Prism, Solid, shifted

_MOST_PAIRS = 50_000
"""Of rims and triangles that are measured at once."""


@dataclass(frozen=True, eq=False)
class Capsule:
    """All points within a radius of a straight piece."""

    start: Vector
    end: Vector
    radius: float

    @property
    def plan(self) -> shapely.Geometry:
        return shapely.LineString([self.start[:2], self.end[:2]]).buffer(self.radius)

    @property
    def levels(self) -> tuple[float, float]:
        return min(self.start[2], self.end[2]) - self.radius, max(self.start[2], self.end[2]) + self.radius

    def shrunk(self, by: float) -> "Capsule":
        return Capsule(self.start, self.end, self.radius - by)


@dataclass(frozen=True, eq=False)
class UprightPrism:
    """An area in plan between two levels. The top may be infinite."""

    plan: shapely.Geometry
    bottom: float
    top: float

    @property
    def levels(self) -> tuple[float, float]:
        return self.bottom, self.top

    def shrunk(self, by: float) -> "UprightPrism":
        """What is too thin for that keeps its plan."""
        plan = self.plan.buffer(-by, join_style="mitre")
        return UprightPrism(self.plan if plan.is_empty else plan, self.bottom + by, self.top - by)


@dataclass(frozen=True, eq=False)
class Polyhedron:
    triangles: np.ndarray
    """(triangle, corner, x y z), all turning the same way."""
    convex: bool = False

    @cached_property
    def points(self) -> np.ndarray:
        return np.unique(self.triangles.reshape(-1, 3), axis=0)

    @cached_property
    def rims(self) -> np.ndarray:
        return _rims(self.triangles)

    @cached_property
    def plan(self) -> shapely.Geometry:
        """Its convex hull."""
        return shapely.multipoints(self.points[:, :2]).convex_hull

    @cached_property
    def levels(self) -> tuple[float, float]:
        return float(self.points[:, 2].min()), float(self.points[:, 2].max())

    def shrunk(self, by: float) -> "Polyhedron":
        """Only a convex one shrinks, and only if it is thick enough."""
        if not self.convex:
            return self
        centre = self.points.mean(axis=0)
        planes = np.unique(ConvexHull(self.points - centre).equations.round(7), axis=0) + np.array([0, 0, 0, by])
        if planes[:, 3].max() > -by:
            return self
        return hull_of(HalfspaceIntersection(planes, np.zeros(3), qhull_options="QJ").intersections + centre)


Shape = Capsule | UprightPrism | Polyhedron


def hull_of(points: ArrayLike) -> Polyhedron:
    """The convex hull, with points that lie within 0.01 mm taken as one."""
    centre = np.mean(points, axis=0)
    local = np.unique((points - centre).round(5), axis=0)
    hull = ConvexHull(local)
    triangles = local[hull.simplices]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    outward = np.einsum("ij,ij->i", normals, hull.equations[:, :3])
    triangles[outward < 0] = triangles[outward < 0, ::-1]
    return Polyhedron(triangles[np.abs(outward) > 1e-8] + centre, convex=True)


def shape_round(*solids: Solid) -> Shape:
    """Of one cylinder, of one upright prism, or else the convex hull of prisms."""
    first, prisms = solids[0], [solid for solid in solids if isinstance(solid, Prism)]
    if isinstance(first, Cylinder):
        return Capsule(first.start, first.end, first.diameter / 2)
    assert len(prisms) == len(solids)
    points = np.array([shifted(point, p.direction, times) for p in prisms for point in p.base for times in (0, 1)])
    if any(any(p.direction[:2]) or len({z for *_, z in p.base}) > 1 for p in prisms):
        return hull_of(points)
    plan = shapely.Polygon(points[::2, :2]) if len(prisms) == 1 else shapely.multipoints(points[:, :2]).convex_hull
    return UprightPrism(plan, float(points[:, 2].min()), float(points[:, 2].max()))


def clear_distance(first: Shape, second: Shape, within: float = math.inf) -> Nearest:
    """Zero or less if they meet, with a point of one that is nearest to the other. Exact up to ``within``."""
    if isinstance(first, Capsule):
        distance, point = _from_line(np.array([first.start, first.end], float), second)
        return distance - first.radius, point
    if isinstance(second, Capsule):
        return clear_distance(second, first)
    if isinstance(first, Polyhedron):
        if isinstance(second, Polyhedron):
            return _between_polyhedra(first, second, within)
        return _upright_to_polyhedron(second, first, within)
    if isinstance(second, Polyhedron):
        return _upright_to_polyhedron(first, second, within)
    above = max(second.bottom - first.top, first.bottom - second.top, 0)
    shared = first.plan.intersection(second.plan)
    x, y = (shapely.shortest_line(first.plan, second.plan) if shared.is_empty else shared.point_on_surface()).coords[0]
    point = np.array([x, y, np.clip(second.bottom, first.bottom, first.top)])
    return math.hypot(first.plan.distance(second.plan), above), point


def _from_line(line: np.ndarray, shape: Shape) -> Nearest:
    if isinstance(shape, Capsule):
        distances, points = between_segments(line[None], np.array([[shape.start, shape.end]], float))
        return float(distances[0]) - shape.radius, points[0]
    if isinstance(shape, UprightPrism):
        return to_upright(line, shape.plan, shape.bottom, shape.top)
    return (0.0, line[0]) if encloses(shape.triangles, line[0]) else to_triangles(line[None], shape.triangles)


def _between_polyhedra(first: Polyhedron, second: Polyhedron, within: float) -> Nearest:
    for outer, inner in ((first, second), (second, first)):
        if encloses(outer.triangles, centre := inner.triangles[0].mean(axis=0)):
            return 0.0, centre
    return _least(_to_faces(first.rims, second.triangles, within), _to_faces(second.rims, first.triangles, within))


def _upright_to_polyhedron(upright: UprightPrism, body: Polyhedron, within: float) -> Nearest:
    """The upright's ends need no triangles: a body is nearest to them at a corner, or where a rim passes them."""
    bottom, top = upright.bottom, min(upright.top, max(body.levels[1], upright.bottom) + 1)
    rings = map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(upright.plan)))
    feet = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    feet = feet[np.linalg.norm(feet[:, 1] - feet[:, 0], axis=1) > 1e-6]
    low, high = (np.insert(feet, 2, level, axis=2) for level in (bottom, top))
    if encloses(body.triangles, low[0, 0]):
        return 0.0, low[0, 0]
    sides = np.concatenate([np.hstack([low, high[:, 1:]]), np.hstack([low[:, :1], high[:, ::-1]])])
    start, end = body.rims[body.rims[:, 0, 2] != body.rims[:, 1, 2]].transpose(1, 0, 2)
    shares = (np.clip((level - start[:, 2:]) / (end - start)[:, 2:], 0, 1) for level in (bottom, top))
    points = np.vstack([body.points, *(start + share * (end - start) for share in shares)])
    distances = from_upright(points, upright.plan, bottom, top)
    return _least(
        (float(distances.min()), points[distances.argmin()]),
        _to_faces(body.rims, sides, within),
        _to_faces(_rims(sides), body.triangles, within),
    )


def _least(*found: Nearest) -> Nearest:
    return min(found, key=lambda nearest: round(nearest[0], 6))


def _rims(triangles: np.ndarray) -> np.ndarray:
    """Each once."""
    points, numbers = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    ends = numbers.reshape(-1, 3)[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)
    return points[np.unique(np.sort(ends, axis=1), axis=0)]


def _to_faces(rims: np.ndarray, triangles: np.ndarray, within: float) -> Nearest:
    def near(some: np.ndarray, others: np.ndarray) -> np.ndarray:
        low, high = others.min(axis=(0, 1)) - within, others.max(axis=(0, 1)) + within
        return some[((some.max(axis=1) >= low) & (some.min(axis=1) <= high)).all(axis=1)]

    lines, faces = near(rims, triangles), near(triangles, rims)
    if not len(lines) or not len(faces):
        return math.inf, rims[0, 0]
    step = max(_MOST_PAIRS // len(faces), 1)
    return _least(*(to_triangles(lines[at : at + step], faces) for at in range(0, len(lines), step)))
