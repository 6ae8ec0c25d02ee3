"""What the loads, buildings, terrains and pits of the site do to the ground."""

import itertools
import math
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely
from shapely import Polygon

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.model.account.influences import Basement, Digging, Flood, Influence, Pressure, Relief, UniformPressure
from grundbau.model.account.spreading import band
from grundbau.model.geometry.plan import corners, edges_along, open_water
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.loads import AreaLoad, EdgeLoad, LineLoad, PlantLoad, PointLoad, StripLoad, UniformLoad
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import Excavation, FloorArea, Terrain
from grundbau.model.parts.structures.cofferdams import Cofferdam
from grundbau.model.parts.surroundings import Building
from grundbau.model.parts.waterfronts import FloodLine, QuayLine, Waterfront
from grundbau.model.site.floors import areas_in
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surcharges import occurrence_of
from grundbau.model.site.surface import pit_water_level, pre_excavation_reach, surface_range, terrain_surface

LINE_WIDTH = 0.2
"""Of the strip that stands for a line load, in m."""
_SLICE, _MOST_SLICES, _LEAST_RELIEF = 3.0, 4, 0.05
"""A slope is taken in level slices of about this width in m; what rises or falls less than the last is level."""
_BEYOND = 20.0
"""For other structures, a terrain ends so many m past its last point."""
_STANDS_ON_THE_GROUND = 0.3
"""Foundations down to this depth in m make no basement."""


def uniform_pressure(project: Project, load: UniformLoad, designed: DesignedSizes) -> Iterator[Influence]:
    if load.pressure:
        yield UniformPressure(owner=load.name, what=Text("Load"))


def edge_pressures(
    project: Project, load: StripLoad | LineLoad | PlantLoad, designed: DesignedSizes
) -> Iterator[Influence]:
    """It ends where its edges do."""
    if isinstance(load, PlantLoad):
        load = load.strip
        if not load.pressure:  # the walls of its edges still answer for the 10 kPa that cover it
            yield from head_influence(project, load, designed)
    if isinstance(load, StripLoad):
        near, width, vertical, horizontal = load.distance, load.width, load.pressure, load.horizontal
    else:
        near, width = load.distance - LINE_WIDTH / 2, LINE_WIDTH
        vertical, horizontal = load.force / width, load.horizontal / width
    for edge in edges_along(project, load) if vertical or horizontal else ():
        yield Pressure(
            owner=load.name,
            what=Text("Load"),
            along=(load.excavation, edge.number),
            plan=band(edge, near, near + width),
            pressure=vertical,
            horizontal=(-horizontal * edge.outward[0], -horizontal * edge.outward[1]),
            level=load.level,
            variable=load.action != "permanent",
            occurrence=occurrence_of(load),
            distribution=load.distribution,
        )


def head_influence(project: Project, load: EdgeLoad, designed: DesignedSizes) -> Iterator[Influence]:
    for edge in edges_along(project, load):
        yield Influence(owner=load.name, what=Text("Load"), along=(load.excavation, edge.number))


def _lines_of_site(project: Project) -> list[tuple[Point, Point]]:
    """The edges of all pits and open lines, and the axes of all other structures."""
    lines = [
        front.outline if isinstance(front, Waterfront) else (*front.outline, *front.outline[:1])
        for front in project.fronts
    ]
    for structures in (
        project.tunnel_frames,
        project.mined_tunnels,
        project.cantilever_walls,
        project.pile_foundations,
    ):
        lines += [part.axis for part in structures]
    lines += [dam.axis for dam in project.all_of(Cofferdam)]
    return [pair for line in lines for pair in itertools.pairwise(line) if math.dist(*pair) > 1e-6]


def _pad(centre: Point, width: float, lines: list[tuple[Point, Point]]) -> Polygon:
    """Square to the nearest of the lines, so that it turns with the site."""
    distances = [round(shapely.LineString(line).distance(shapely.Point(centre)), 3) for line in lines]
    start, end = lines[distances.index(min(distances))] if lines else ((0.0, 0.0), (1.0, 0.0))
    x, y = np.subtract(end, start) / math.dist(start, end) * width / 2
    return Polygon(np.add(centre, [(x + y, y - x), (x - y, y + x), (-x - y, x - y), (y - x, -x - y)]))


def loaded_areas(project: Project, load: AreaLoad | PointLoad) -> tuple[list[Polygon], float]:
    """With the pressure on them, in kPa."""
    if isinstance(load, AreaLoad):
        return [Polygon(corners(load))], load.pressure
    lines = _lines_of_site(project)
    return [_pad(centre, load.pad_width, lines) for centre in load.position], load.force / load.pad_width**2


def placed_pressures(project: Project, load: AreaLoad | PointLoad, designed: DesignedSizes) -> Iterator[Influence]:
    areas, pressure = loaded_areas(project, load)
    for area in areas if pressure else ():
        yield Pressure(
            owner=load.name,
            what=Text("Load"),
            plan=area,
            pressure=pressure,
            level=load.level,
            variable=load.action != "permanent",
            occurrence=occurrence_of(load),
        )


def building_influences(project: Project, building: Building, designed: DesignedSizes) -> Iterator[Influence]:
    plan, level = Polygon(corners(building)), building.foundation_level
    if building.pressure:
        yield Pressure(owner=building.name, what=Text("Weight"), plan=plan, pressure=building.pressure, level=level)
    if level < ground_model(project).surface(corners(building)).max() - _STANDS_ON_THE_GROUND:
        yield Basement(owner=building.name, what=Text("Basement"), plan=plan, floor=level)


def terrain_influences(project: Project, terrain: Terrain, designed: DesignedSizes) -> Iterator[Influence]:
    """Against the ground model, slice by slice: its weight above it, and a hollow below."""
    ground = ground_model(project)
    for edge in edges_along(project, terrain):
        surface, along = terrain_surface(project, terrain, edge), (terrain.excavation, edge.number)
        profile = surface.between(0.0, surface.points[-1][0] + _BEYOND)
        for near, far in _slices(profile):
            middle = (near + far) / 2
            height = surface.level_at(middle) - ground.level_at(edge.at(edge.length / 2, middle, 0))
            plan = band(edge, near, far)
            if height > _LEAST_RELIEF:
                weight = round(height * ground.soils[0].unit_weight, 4)
                yield Relief(owner=terrain.name, what=Text("Weight"), along=along, plan=plan, pressure=weight)
            elif height < -_LEAST_RELIEF:
                floor = round(min(surface.level_at(near), surface.level_at(far)), 4)
                yield Digging(owner=terrain.name, what=Text("Hollow"), along=along, plan=plan, floor=floor)


def _slices(profile: list[Point]) -> Iterator[tuple[float, float]]:
    for (near, first), (far, last) in itertools.pairwise(profile):
        count = min(math.ceil((far - near) / _SLICE), _MOST_SLICES) if abs(last - first) > _LEAST_RELIEF else 1
        yield from itertools.pairwise(np.linspace(near, far, count + 1).tolist())


def pit_diggings(project: Project, pit: Excavation, designed: DesignedSizes) -> Iterator[Influence]:
    """A pre-excavation counts as level out to the top of its slopes."""
    outline, dig = Polygon(corners(pit)), partial(Digging, owner=pit.name, what=Text("Digging"), excavation=pit.name)
    own = outline.difference(shapely.union_all([Polygon(corners(area)) for area in areas_in(project, pit)]))
    for part in (part for part in shapely.get_parts(own) if part.area > 1e-3 * part.length):
        yield dig(plan=part, floor=pit.floor_level, water=pit_water_level(project, pit))
    if pit.berm_level is not None:
        reach = pre_excavation_reach(pit, surface_range(project, pit)[1])
        if (ring := outline.buffer(reach, join_style="mitre").difference(outline)).area > 1e-3:
            yield dig(plan=ring, floor=pit.berm_level)


def floor_digging(project: Project, area: FloorArea, designed: DesignedSizes) -> Iterator[Influence]:
    pit = pit_of(project, area)
    plan, water = Polygon(corners(area)).intersection(Polygon(corners(pit))), pit_water_level(project, pit)
    yield Digging(
        owner=area.name, what=Text("Digging"), plan=plan, floor=area.floor_level, water=water, excavation=pit.name
    )


def quay_digging(project: Project, line: QuayLine, designed: DesignedSizes) -> Iterator[Influence]:
    yield Digging(
        owner=line.name,
        what=Text("Basin"),
        plan=open_water(line),
        floor=line.floor_level,
        water=line.water_level,
        excavation=line.name,
    )


def diggings_of(project: Project) -> list[Digging]:
    """Of all pits and basins; for whoever must know the ground before there is a design."""
    found = (
        *(influence for pit in project.excavations for influence in pit_diggings(project, pit, {})),
        *(influence for area in project.floor_areas for influence in floor_digging(project, area, {})),
        *(influence for line in project.all_of(QuayLine) for influence in quay_digging(project, line, {})),
    )
    return [influence for influence in found if isinstance(influence, Digging)]


def flood(project: Project, line: FloodLine, designed: DesignedSizes) -> Iterator[Influence]:
    yield Flood(owner=line.name, what=Text("Flood"), plan=open_water(line), level=line.flood_level)
