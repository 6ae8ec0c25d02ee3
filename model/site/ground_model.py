"""The ground at any point of the site: its surface, its layers and its water."""

import itertools
from collections import deque
from collections.abc import Callable, Sequence
from functools import cached_property, partial

import numpy as np
import shapely
from numpy.typing import ArrayLike

from grundbau.calc.base.inputs import Point
from grundbau.calc.ground.ground import Strata
from grundbau.calc.ground.soft_soil import drained
from grundbau.calc.ground.soil import Soil
from grundbau.model.geometry.interpolation import Triangulation
from grundbau.model.parts.project import Project
from grundbau.model.site.layer_order import layer_order

THINNEST = 0.01
_DECIMALS = 5
Field = Callable[[ArrayLike], np.ndarray]


def _between(points: Sequence[Point], values: ArrayLike) -> Field:
    return partial(Triangulation(points).interpolate, np.array(values, float))


def _everywhere(value: ArrayLike) -> Field:
    return lambda points: np.repeat(np.array([value], float), np.size(points) // 2, axis=0)


class GroundModel:
    """Its methods take points in plan, and give a number or a row for each."""

    def __init__(self, project: Project) -> None:
        ground, boreholes, soils = project.ground, project.boreholes, {soil.name: soil for soil in project.soils}
        places = [borehole.position[0] for borehole in boreholes]
        self.varies = bool(boreholes or project.surveys)
        self._bored = bool(boreholes)
        self._water_level = ground.water_level
        self._levelled = places
        if project.surveys:
            points = {
                (round(p[0], 6), round(p[1], 6)): z
                for s in project.surveys
                for p, z in zip(s.points, s.levels, strict=True)
            }
            self._levelled = [(x, y) for x, y in points]
            self._surface = _between(self._levelled, list(points.values()))
        else:
            self._surface = _between(places, [b.level for b in boreholes]) if boreholes else _everywhere(ground.level)
        layers = [list(same)[-1] for _, same in itertools.groupby(ground.layers, lambda layer: layer.soil)]
        names, bottoms = [layer.soil for layer in layers], [[layer.bottom_level for layer in layers]]
        if boreholes:
            names, bottoms = _completed_logs(project)
        self.soils: tuple[Soil, ...] = tuple(drained(soils[name]) for name in names)
        """Of the layers, from the top down. Neighbours of the same soil are one layer."""
        self.bottom: float = bottoms[0][-1]
        """The level down to which the ground is described."""
        self._bottoms = _between(places, bottoms) if boreholes else _everywhere(bottoms[0])
        wet = [borehole for borehole in boreholes if borehole.water_level is not None]
        self._water = _between([b.position[0] for b in wet], [b.water_level for b in wet]) if wet else None

    def surface(self, points: ArrayLike) -> np.ndarray:
        return self._surface(points).round(_DECIMALS)

    def creases(self, area: shapely.Geometry) -> np.ndarray:
        """Rows of (x, y): the corners of the plane facets of the surface within an area, its own corners among them."""
        facets = self._facets.geometries[self._facets.query(area, "intersects")]
        return shapely.get_coordinates([area, *shapely.intersection(facets, area)])

    @cached_property
    def _facets(self) -> shapely.STRtree:
        if len(self._levelled) < 3:
            return shapely.STRtree([])
        return shapely.STRtree(shapely.polygons(np.array(self._levelled)[Triangulation(self._levelled).triangles]))

    def level_at(self, point: Sequence[float]) -> float:
        return float(self.surface(point[:2])[0])

    def bottoms(self, points: ArrayLike) -> np.ndarray:
        """Of each layer. One that has thinned out has that of the layer above."""
        bottoms = self._bottoms(points).round(_DECIMALS)
        return np.minimum(bottoms, self.surface(points)[:, None]) if self._bored else bottoms

    def water(self, points: ArrayLike) -> np.ndarray | None:
        if self._water is None:
            return None if self._water_level is None else _everywhere(self._water_level)(points)
        found = self._water(points).round(_DECIMALS)
        return found if self._water_level is None else np.maximum(found, self._water_level)

    def water_at(self, point: Sequence[float]) -> float | None:
        found = self.water(point[:2])
        return None if found is None else float(found[0])

    def strata_at(self, point: Sequence[float], datum: float) -> Strata:
        """As horizontal layers below a level."""
        bottoms = self.bottoms(point[:2])[0]
        there = -np.diff(bottoms, prepend=self.level_at(point)) >= THINNEST if self._bored else np.isfinite(bottoms)
        soils = tuple(soil for soil, kept in zip(self.soils, there, strict=True) if kept)
        depths = [round(datum - level, 8) for level in bottoms[there].tolist()[:-1]]
        return Strata(soils, (*depths, round(datum - self.bottom, 8)))


def _completed_logs(project: Project) -> tuple[list[str], list[list[float]]]:
    """The soils of the layers, and their bottoms at each borehole.

    Below the end of a borehole, the boundaries follow the boreholes that have reached them.
    """
    boreholes = project.boreholes
    order, met = layer_order(boreholes)
    places, ends = [b.position[0] for b in boreholes], np.array([b.bottom_levels[-1] for b in boreholes], float)
    lasts = np.array([order.index(list(strata)[-1]) for strata in met])
    above, columns = np.array([borehole.level for borehole in boreholes], float), []
    for number, stratum in enumerate(order[:-1]):
        known = number < lasts
        levels = np.array([strata.get(stratum, top) for strata, top in zip(met, above, strict=True)])
        guessed = _between([place for place, k in zip(places, known, strict=True) if k], levels[known])(places)
        above = np.where(known, levels, np.minimum(np.minimum(guessed, ends), above))
        columns.append(above)
    return [soil for soil, _ in order], np.column_stack([*columns, np.full(len(ends), ends.min())]).tolist()


_recent: deque[tuple[object, GroundModel]] = deque(maxlen=4)


def ground_model(project: Project) -> GroundModel:
    """Of a project whose ground is sound."""
    key = project.ground, project.soils, project.boreholes, project.surveys
    for known, model in tuple(_recent):
        if known == key:
            return model
    _recent.appendleft((key, model := GroundModel(project)))
    return model


def water_levels(project: Project, point: Sequence[float]) -> tuple[float | None, float | None]:
    """The lowest and the highest; None if the ground is dry then."""
    ground, usual = project.ground, ground_model(project).water_at(point)
    highest = max((level for level in (usual, ground.highest_water_level) if level is not None), default=None)
    return usual if ground.lowest_water_level is None else ground.lowest_water_level, highest
