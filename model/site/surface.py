"""The surface of the ground behind an edge of a pit, as levels over the distance from the wall."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from grundbau.calc.base.inputs import Point
from grundbau.calc.ground.ground import FAR
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import Edge, corners, edges_along, edges_of, runs_along
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import Excavation, Terrain
from grundbau.model.parts.walls import Wall
from grundbau.model.parts.waterfronts import FloodLine
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.ground_model import ground_model

BEHIND = np.arange(0.0, 81.0)
"""The distances at which uneven ground is looked at; beyond them it is taken as level."""
_EVEN = 0.0301


@dataclass(frozen=True)
class Surface:
    points: tuple[Point, ...]
    slope_beyond: float = 0.0
    crest: float = 0.0
    """Where the pre-excavation ends."""

    def level_at(self, distance: float) -> float:
        rise = max(distance - self.points[-1][0], 0) * math.tan(math.radians(self.slope_beyond))
        distances, levels = np.array(self.points).T
        return float(np.interp(distance, distances, levels)) + rise

    def between(self, near: float, far: float) -> list[Point]:
        return [(x, self.level_at(x)) for x in (near, *(x for x, _ in self.points if near < x < far), far)]


def terrain_surface(project: Project, terrain: Terrain | None, edge: Edge, station: float | None = None) -> Surface:
    """Before any digging; without a station, in the middle of the edge."""
    ground, station = ground_model(project), edge.length / 2 if station is None else station
    if terrain is None and ground.varies:
        profile = shapely.LineString(np.column_stack([BEHIND, ground.surface(edge.in_plan(station, BEHIND))]))
        kinks = [(x, z) for x, z in profile.simplify(_EVEN).coords]
        level = len(kinks) == 2 and abs(kinks[1][1] - kinks[0][1]) < _EVEN
        return Surface(tuple(kinks[:1] if level else kinks))
    points = tuple((x, z) for x, z in terrain.points) if terrain else ()
    start = () if points and points[0][0] == 0 else ((0.0, ground.level_at(edge.at(station, 0, 0))),)
    return Surface(start + points, terrain.slope_beyond if terrain else 0.0)


def terrain_at(project: Project, pit: Excavation, edge: Edge) -> Terrain | None:
    return next((t for t in project.terrains if t.excavation == pit.name and runs_along(t, edge)), None)


def surface_behind(project: Project, pit: Excavation, edge: Edge, station: float | None = None) -> Surface:
    """The pre-excavation up to where it first meets the terrain, then the terrain."""
    terrain = terrain_surface(project, terrain_at(project, pit, edge), edge, station)
    berm, width = pit.berm_level, pit.berm_width
    if berm is None or berm >= terrain.points[0][1]:
        return terrain
    dug = Surface(tuple(dict.fromkeys([(0.0, berm), (width, berm)])), pit.slope_angle, width)
    xs = sorted({width, FAR, *(x for x, _ in terrain.points)})
    depths = [terrain.level_at(x) - dug.level_at(x) for x in xs]
    for x0, x1, d0, d1 in zip(xs, xs[1:], depths, depths[1:], strict=False):
        if d1 <= 1e-9:
            crest = round(x0 + (x1 - x0) * d0 / (d0 - d1), 9)
            near = [p for p in dug.points if p[0] < crest - 1e-6]
            far = [p for p in terrain.points if p[0] > crest + 1e-6]
            return Surface((*near, (crest, terrain.level_at(crest)), *far), terrain.slope_beyond, crest)
    return dug


def ground_along(project: Project, pit: Excavation, edge: Edge) -> list[float]:
    """The levels of the ground just behind an edge."""
    terrain = terrain_at(project, pit, edge)
    if terrain and terrain.points and terrain.points[0][0] == 0:
        levels = [terrain.points[0][1]]
    else:
        levels = list(dict.fromkeys(ground_model(project).surface(edge.in_plan(edge.stations())).tolist()))
    return [min(level, given(pit.berm_level, level)) for level in levels]


def ground_at_wall(project: Project, wall: Wall) -> list[float]:
    pit = pit_of(project, wall)
    return [level for edge in edges_along(project, wall) for level in ground_along(project, pit, edge)]


def head_level(project: Project, wall: Wall) -> float:
    if wall.head_level is not None:
        return wall.head_level
    levels, line = ground_at_wall(project, wall), pit_of(project, wall)
    if isinstance(line, FloodLine):
        levels.append(line.flood_level + line.freeboard)
    return math.ceil(100 * max(levels) - 1e-2) / 100 if project.boreholes or project.surveys else max(levels)


def round_the_pit(pit: Excavation) -> np.ndarray:
    """Points on its outline."""
    return np.concatenate([edge.in_plan(edge.stations()) for edge in edges_of(pit)])


def surface_range(project: Project, pit: Excavation) -> tuple[float, float]:
    """The lowest and the highest level of the ground on its outline."""
    levels = ground_model(project).surface(round_the_pit(pit))
    return float(levels.min()), float(levels.max())


def highest_water(project: Project, pit: Excavation) -> float | None:
    levels = ground_model(project).water(round_the_pit(pit))
    return None if levels is None else float(levels.max())


def pit_water_level(project: Project, pit: Excavation) -> float | None:
    outside = highest_water(project, pit)
    if pit.water_level is not None or outside is None:
        return pit.water_level
    return min(deepest_floor(project, pit), outside)


def pre_excavation_reach(pit: Excavation, level: float) -> float:
    """From the wall to its slope, at a level above the berm."""
    height = level - (level if pit.berm_level is None else pit.berm_level)
    return pit.berm_width + height / math.tan(math.radians(pit.slope_angle))


def dug_level(pit: Excavation, points: np.ndarray) -> np.ndarray:
    """Of its pre-excavation, at points outside it; infinite without one. The slopes meet in sharp corners."""
    if pit.berm_level is None:
        return np.full(len(points), np.inf)
    edges = edges_of(pit)
    distances = shapely.distance(shapely.points(points), shapely.Polygon(corners(pit)))
    nearest = np.array([np.hypot(*(points - edge.start).T) for edge in edges])
    for before, edge, apart in zip([edges[-1], *edges], edges, nearest, strict=False):
        at_corner = apart < distances + 1e-6
        distances[at_corner] = np.maximum(before.local(points.T)[1], edge.local(points.T)[1])[at_corner]
    rise = np.maximum(distances - pit.berm_width, 0) * math.tan(math.radians(pit.slope_angle))
    return pit.berm_level + rise


def pit_depth(project: Project, pit: Excavation) -> float:
    """At a flood wall, the height of the flood counts."""
    top = surface_range(project, pit)[1]
    return max(top, pit.flood_level if isinstance(pit, FloodLine) else top) - deepest_floor(project, pit)
