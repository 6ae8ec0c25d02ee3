"""Plan geometry of an excavation's outline."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from shapely import LinearRing, LineString, Point, Polygon, box

from grundbau.calc.base.inputs import Point as PlanPoint
from grundbau.calc.base.inputs import inputs_of
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import AlongEdges, Excavation
from grundbau.model.parts.structures.base import Standalone
from grundbau.model.parts.waterfronts import QuayLine, Waterfront

Vector = tuple[float, float, float]
Coordinate = TypeVar("Coordinate", float, np.ndarray)
"""One, or an array of them."""
_NEAR_ORIGIN = 2000.0


@dataclass(frozen=True)
class Edge:
    number: int
    start: PlanPoint
    length: float
    along: PlanPoint
    outward: PlanPoint

    def at(self, station: float, distance: float, level: float) -> Vector:
        """The point at a station along the edge and a distance behind it."""
        x, y = (self.start[i] + station * self.along[i] + distance * self.outward[i] for i in (0, 1))
        return x, y, level

    def in_plan(self, stations: ArrayLike, distances: ArrayLike = 0.0) -> np.ndarray:
        """Rows of (x, y), from arrays of either or both."""
        along, across = np.broadcast_arrays(stations, distances)
        return np.column_stack(self.at(along, across, 0.0)[:2])

    def part(self, first: float, last: float) -> "Edge":
        return replace(self, start=self.at(first, 0, 0)[:2], length=last - first)

    def stations(self, step: float = 0.5) -> np.ndarray:
        """Even ones, with both ends."""
        return np.linspace(0, self.length, math.ceil(self.length / step - 1e-4) + 1)

    def run(self, length: float) -> Vector:
        return length * self.along[0], length * self.along[1], 0.0

    def local(self, point: Sequence[Coordinate]) -> tuple[Coordinate, Coordinate]:
        """Station and distance of a point in plan, or of arrays of x and y."""
        dx, dy = point[0] - self.start[0], point[1] - self.start[1]
        return dx * self.along[0] + dy * self.along[1], dx * self.outward[0] + dy * self.outward[1]

    def distance_to(self, point: Sequence[float]) -> float:
        station, distance = self.local(point)
        return math.hypot(max(-station, 0, station - self.length), distance)


def edge_between(start: PlanPoint, end: PlanPoint) -> Edge:
    """Outward is to the right."""
    length = math.dist(start, end)
    cos, sin = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    return Edge(1, (start[0], start[1]), length, (cos, sin), (sin, -cos))


def plan_points(project: Project) -> list[PlanPoint]:
    """Those of all outlines and axes."""
    lines = [*(pit.outline for pit in project.fronts), *(frame.axis for frame in project.tunnel_frames)]
    for part in project.all_of(Standalone):
        lines += [getattr(part, field.name) for field in inputs_of(type(part)) if field.place == "plan"]
    return [point for line in lines for point in line or ()]


def site_outline(project: Project) -> list[PlanPoint]:
    """Of the ground that is drawn."""
    points = (
        plan_points(project) or [point for borehole in project.boreholes for point in borehole.position] or [(0, 0)]
    )
    (xs, ys), margin = zip(*points, strict=True), project.ground.drawn_margin
    west, east, south, north = min(xs) - margin, max(xs) + margin, min(ys) - margin, max(ys) + margin
    return [(west, south), (east, south), (east, north), (west, north)]


def round_origin(point: Sequence[float]) -> PlanPoint:
    """An origin that keeps the coordinates near a point small, as viewers cannot draw those in the millions."""
    far = max(abs(point[0]), abs(point[1])) > _NEAR_ORIGIN
    return (round(float(point[0]), -2), round(float(point[1]), -2)) if far else (0.0, 0.0)


def local_origin(project: Project) -> PlanPoint:
    bored = (point for borehole in project.boreholes for point in borehole.position or ())
    return round_origin(next(iter([*plan_points(project), *bored]), (0.0, 0.0)))


class Outlined(Protocol):
    @property
    def outline(self) -> tuple[PlanPoint, ...]: ...


def corners(part: Outlined) -> list[PlanPoint]:
    """The outline, without a last point that repeats the first; of an open line, that of the ground in front of it."""
    if isinstance(part, Waterfront):
        return list(strip_beside(part, in_front=True).exterior.coords[:-1])
    points = [(x, y) for x, y in part.outline]
    return points[:-1] if len(points) > 1 and points[0] == points[-1] else points


def strip_beside(line: Waterfront, *, in_front: bool) -> Polygon:
    """As wide as the line says."""
    width = line.width if in_front == line.front_on_the_left else -line.width
    strip = LineString(line.outline).buffer(width, single_sided=True, join_style="mitre")
    return max(getattr(strip, "geoms", [strip]), key=lambda part: part.area)


def open_water(line: Waterfront) -> Polygon:
    """In front of a quay, and behind a flood wall."""
    return strip_beside(line, in_front=isinstance(line, QuayLine))


def edges_of(pit: Excavation) -> list[Edge]:
    if isinstance(pit, Waterfront):
        points, turn = [(x, y) for x, y in pit.outline], 1.0 if pit.front_on_the_left else -1.0
    else:
        points = corners(pit)
        points, turn = points + points[:1], 1.0 if LinearRing(points).is_ccw else -1.0
    edges = []
    for number, (start, end) in enumerate(itertools.pairwise(points), 1):
        length = math.dist(start, end)
        cos, sin = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        edges.append(Edge(number, start, length, (cos, sin), (turn * sin, -turn * cos)))
    return edges


def edges_along(project: Project, part: AlongEdges) -> list[Edge]:
    return [edge for edge in edges_of(pit_of(project, part)) if runs_along(part, edge)]


def place_on(project: Project, wall: AlongEdges, number: int | None, station: float | None) -> tuple[Edge, float]:
    """The edge and the station that a part names; where it leaves them blank, the wall's first edge and its middle."""
    edge = next(edge for edge in edges_along(project, wall) if number in (None, edge.number))
    return edge, edge.length / 2 if station is None else station


def runs_along(part: AlongEdges, edge: Edge) -> bool:
    return not part.edges or edge.number in part.edges


def pit_width(pit: Excavation, edge: Edge) -> float:
    """The least distance across the pit, square to an edge.

    The two adjoining edges count only from the edge's middle, as the width tends to zero in an acute corner.
    """
    if isinstance(pit, Waterfront):
        return 2 * pit.width
    points = [edge.local(point) for point in corners(pit)]
    count, far, margin = len(points), 2 * max(math.hypot(*point) for point in points), 1e-4
    across = box(margin, -far, edge.length - margin, -margin)
    ray = LineString([(edge.length / 2, -margin), (edge.length / 2, -far)])
    widths = [Point(edge.length / 2, 0).distance(ray.intersection(LinearRing(points)))]
    for step in range(2, count - 1):
        first = (edge.number - 1 + step) % count
        seen = across.intersection(LineString([points[first], points[(first + 1) % count]]))
        if not seen.is_empty:
            widths.append(-seen.bounds[3])
    return round(min(widths), 4)


def offset_outline(pit: Excavation, distance: float) -> tuple[PlanPoint, ...] | None:
    return with_edges_moved(pit, {edge.number: distance for edge in edges_of(pit)})


def with_edges_moved(pit: Excavation, distances: Mapping[int, float]) -> tuple[PlanPoint, ...] | None:
    """The outline with edges moved outwards, one corner for each corner; None if it would fold over or break."""
    if isinstance(pit, Waterfront):
        return None
    edges, points = edges_of(pit), []
    for before, edge in zip([edges[-1], *edges], edges, strict=False):
        normals = np.array([before.outward, edge.outward])
        wanted = [distances.get(e.number, 0.0) for e in (before, edge)]
        shift = np.linalg.lstsq(normals, wanted, rcond=1e-6)[0]
        if not np.allclose(normals @ shift, wanted, atol=1e-3):  # two edges in line, moved apart
            return None
        points.append(np.add(edge.start, shift.round(9)))
    lengths = ((np.roll(points, -1, axis=0) - points) * [edge.along for edge in edges]).sum(axis=1)
    sound = lengths.min() > 1e-3 and LinearRing(points).is_simple
    return tuple((float(x), float(y)) for x, y in points) if sound else None


def distance_across(pit: Excavation, edge: Edge, station: float) -> tuple[float, int]:
    """From a point of an edge square across the pit, and the number of the edge that is met there."""
    hits = []
    for other in (other for other in edges_of(pit) if other.number != edge.number):
        (s0, d0), (s1, d1) = (edge.local(other.at(s, 0, 0)) for s in (0, other.length))
        if abs(s1 - s0) > 1e-9 and min(s0, s1) - 1e-6 <= station <= max(s0, s1) + 1e-6:
            hits.append((-(d0 + (d1 - d0) * (station - s0) / (s1 - s0)), other.number))
    return min(hit for hit in hits if hit[0] > 1e-6)


def spaced(edge: Edge, spacing: float) -> tuple[float, int]:
    """The first station and the number of a row that is centred on an edge and leaves no wider gap."""
    count = math.ceil(edge.length / spacing - 1e-6)
    return (edge.length - (count - 1) * spacing) / 2, count
