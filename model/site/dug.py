"""How much of each soil a pit takes out: within the axes of its walls, and in its pre-excavation."""

import itertools

import numpy as np
import shapely

from grundbau.model.geometry.plan import corners, edges_of
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Excavation
from grundbau.model.site.floors import floor_regions
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import dug_level, pre_excavation_reach, surface_range

_CELLS = 40


def dug_volumes(project: Project, pit: Excavation) -> dict[str, float]:
    """By the name of the soil. A terrain beside an edge is not counted."""
    ground = ground_model(project)
    volumes = sum(_above(project, pit, region, floor) for region, floor in floor_regions(project, pit))
    if pit.berm_level is not None:
        volumes = volumes + (_uneven_slopes(project, pit) if ground.varies else _level_slopes(project, pit))
    totals = dict.fromkeys((soil.name for soil in ground.soils), 0.0)
    for soil, volume in zip(ground.soils, np.asarray(volumes).tolist(), strict=True):
        totals[soil.name] += volume
    return {name: volume for name, volume in totals.items() if volume > 1e-6}


def _levels(project: Project, points: np.ndarray) -> np.ndarray:
    return np.column_stack([ground_model(project).surface(points), ground_model(project).bottoms(points)])


def _above(
    project: Project, pit: Excavation, area: shapely.Geometry, floor: float | None, cells: int = _CELLS
) -> np.ndarray:
    """Of each layer, from the centres of cells that lie along the first edge; without a floor, in the slopes."""
    edge, count = edges_of(pit)[0], cells if ground_model(project).varies else 1
    local = shapely.transform(area, lambda points: np.column_stack(edge.local(points.T)))
    xs, ys = np.linspace(local.bounds[:2], local.bounds[2:], count + 1).T
    pieces = shapely.intersection(shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel(), local)
    pieces = pieces[shapely.area(pieces) > 1e-9]
    points = edge.in_plan(*shapely.get_coordinates(shapely.centroid(pieces)).T)
    levels = np.maximum(_levels(project, points), dug_level(pit, points)[:, None] if floor is None else floor)
    return shapely.area(pieces) @ -np.diff(levels, axis=1)


def _widened(pit: Excavation, level: float) -> shapely.Geometry:
    return shapely.Polygon(corners(pit)).buffer(pre_excavation_reach(pit, level), join_style="mitre", mitre_limit=1e3)


def _uneven_slopes(project: Project, pit: Excavation) -> np.ndarray:
    ring = _widened(pit, surface_range(project, pit)[1] + 2).difference(shapely.Polygon(corners(pit)))
    return _above(project, pit, ring, None, 4 * _CELLS)


def _level_slopes(project: Project, pit: Excavation) -> np.ndarray:
    """By the prismoidal formula."""
    levels, volumes = np.maximum(_levels(project, np.zeros(2))[0], pit.berm_level), []
    for top, low in itertools.pairwise(levels):
        lower, middle, upper = (_widened(pit, level).area for level in (low, (low + top) / 2, top))
        volumes.append((top - low) * ((lower + 4 * middle + upper) / 6 - shapely.Polygon(corners(pit)).area))
    return np.array(volumes)
