"""The clear distance of lines and walls from each kind of obstacle."""

import math

import numpy as np
from shapely import LineString, MultiPoint, Polygon, shortest_line

from grundbau.model.geometry.distances import between_segments, encloses, to_triangles, to_upright
from grundbau.model.parts.surroundings import Building, KeptClear, Obstacle, Pipe, SolidObstacle
from grundbau.model.site.solid_obstacles import triangles_of
from grundbau.model.structures.walls.layout import WallSide

Nearest = tuple[float, np.ndarray]


def _pieces(points: np.ndarray) -> np.ndarray:
    return np.stack([points[:-1], points[1:]], axis=1)


class ObstacleBody:
    def __init__(self, obstacle: KeptClear) -> None:
        self.obstacle = obstacle
        if isinstance(obstacle, Pipe):
            self._axis = _pieces(np.column_stack([obstacle.axis, np.broadcast_to(obstacle.levels, len(obstacle.axis))]))
            self.plan = LineString(obstacle.axis).buffer(0.51 * obstacle.diameter)
        elif isinstance(obstacle, SolidObstacle):
            self._triangles, self.plan = triangles_of(obstacle), MultiPoint(obstacle.points).convex_hull
        elif isinstance(obstacle, Building):
            self.plan, self._levels = Polygon(obstacle.outline), (obstacle.foundation_level, math.inf)
        else:
            assert isinstance(obstacle, Obstacle)
            self.plan, self._levels = Polygon(obstacle.outline), (obstacle.bottom_level, obstacle.top_level)

    def to_line(self, line: np.ndarray) -> Nearest:
        if isinstance(self.obstacle, Pipe):
            distances, points = between_segments(np.broadcast_to(line, self._axis.shape), self._axis)
            return float(distances.min()) - self.obstacle.diameter / 2, points[distances.argmin()]
        if isinstance(self.obstacle, SolidObstacle):
            return (0.0, line[0]) if encloses(self._triangles, line[0]) else to_triangles(line[None], self._triangles)
        return to_upright(line, self.plan, *self._levels)

    def to_wall(self, side: WallSide) -> Nearest:
        plan = side.line.buffer(side.depth / 2, cap_style="flat")
        if isinstance(self.obstacle, Pipe):
            distance, point = min((to_upright(p, plan, side.toe, side.head) for p in self._axis), key=lambda n: n[0])
            return distance - self.obstacle.diameter / 2, point
        if isinstance(self.obstacle, SolidObstacle):
            return self._solid_to_wall(side)
        bottom, top = self._levels
        distance = math.hypot(plan.distance(self.plan), max(bottom - side.head, side.toe - top, 0))
        return distance, np.array([*shortest_line(plan, self.plan).coords[0], np.clip(bottom, side.toe, side.head)])

    def _solid_to_wall(self, side: WallSide) -> Nearest:
        """From the wall's axis plane, less half its depth."""
        edge = side.edge
        ends = ((0, side.toe), (edge.length, side.toe), (edge.length, side.head), (0, side.head), (0, side.toe))
        ring = np.array([edge.at(station, 0, level) for station, level in ends])
        rims = np.concatenate([self._triangles[:, [n - 1, n]] for n in range(3)])
        found = (*map(self.to_line, _pieces(ring)), to_triangles(rims, ring[[[0, 1, 2], [0, 2, 3]]]))
        distance, point = min(found, key=lambda nearest: nearest[0])
        return distance - side.depth / 2, point
