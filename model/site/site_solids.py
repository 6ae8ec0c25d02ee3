"""The solids of ground, water, excavations, terrains and loads."""

import math
from collections.abc import Iterable

import numpy as np
from shapely import Polygon as Area
from shapely import box, get_parts, union_all

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import (
    Edge,
    corners,
    edges_along,
    edges_of,
    offset_outline,
    open_water,
    runs_along,
    site_outline,
)
from grundbau.model.geometry.solids import Difference, Frustum, Piece, Polygon, Prism, SheetSolid, Solid, Union
from grundbau.model.parts.loads import (
    AreaLoad,
    GroundLoad,
    HeadLoad,
    LineLoad,
    PlantLoad,
    PointLoad,
    StripLoad,
    UniformLoad,
)
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import Excavation, FloorArea, Ground, Layer, Terrain
from grundbau.model.parts.waterfronts import FloodLine, QuayLine
from grundbau.model.site.dug import dug_volumes
from grundbau.model.site.exerted import LINE_WIDTH, loaded_areas
from grundbau.model.site.floors import areas_in, deepest_floor
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import (
    head_level,
    pit_water_level,
    pre_excavation_reach,
    surface_behind,
    surface_range,
    terrain_surface,
)
from grundbau.model.site.uneven_solids import outside_the_pits, stratum_pieces

_HEIGHT_PER_KPA = 0.02


def _at_level(points: Iterable[Point], level: float) -> Polygon:
    return tuple((x, y, level) for x, y in points)


def upright(points: Iterable[Point], bottom: float, top: float) -> Prism:
    return Prism(_at_level(points, bottom), (0.0, 0.0, top - bottom))


def along(edge: Edge, section: Iterable[Point], start: float = 0.0, length: float | None = None) -> Prism:
    """A polygon of (distance, level), drawn out along an edge."""
    return Prism(tuple(edge.at(start, x, z) for x, z in section), edge.run(edge.length if length is None else length))


def _shaft(project: Project, pit: Excavation, top: float) -> Solid:
    shaft, outline = upright(corners(pit), pit.floor_level, top), Area(corners(pit))
    higher, deeper = list[Solid](), list[Solid]()
    for area in areas_in(project, pit):
        if area.floor_level > pit.floor_level + 1e-3:
            higher.append(upright(corners(area), pit.floor_level - 1, area.floor_level))
        else:
            parts = (part for part in get_parts(Area(area.outline).intersection(outline)) if part.area > 1e-3)
            deeper += [upright(part.exterior.coords[:-1], area.floor_level, top) for part in parts]
    return Union((Difference(shaft, tuple(higher)), *deeper)) if higher or deeper else shaft


def _void(project: Project, pit: Excavation, top: float) -> list[Solid]:
    """What is dug out, up to a level."""
    berm, width, shaft = pit.berm_level, pit.berm_width, _shaft(project, pit, top)
    if berm is None or berm > top - 1e-3:
        return [shaft]
    reach = pre_excavation_reach(pit, top)
    lower, upper = offset_outline(pit, width), offset_outline(pit, reach)
    if lower and upper:
        return [shaft, Frustum(_at_level(lower, berm), _at_level(upper, top))]
    # The slopes of a narrow notch run into each other: draw each on its own.
    section = list(dict.fromkeys([(0.0, berm), (width, berm), (reach, top), (0.0, top)]))
    return [shaft, *(along(edge, section) for edge in edges_of(pit))]


def _voids(project: Project, top: float, below: float = math.inf) -> tuple[Solid, ...]:
    """Up to a level, and only those that reach below another."""
    pits = (pit for pit in project.fronts if pit.floor_level < top and deepest_floor(project, pit) < below - 1e-6)
    voids = ((pit, _void(project, pit, top)) for pit in pits)
    return tuple(s for pit, void in voids for s in (void if given(pit.berm_level, below) < below - 1e-6 else void[:1]))


def _terrain_prisms(project: Project, terrain: Terrain, *, fill: bool) -> list[Prism]:
    """What the terrain has above the level of the ground in the middle of each edge, or lacks below it."""
    reach, side, prisms = project.ground.drawn_margin, -1e4 if fill else 1e4, []
    for edge in edges_along(project, terrain):
        level = ground_model(project).level_at(edge.at(edge.length / 2, 0, 0))
        line = terrain_surface(project, terrain, edge).between(0.0, reach)
        area = Area([*line, (reach, level + side), (0.0, level + side)]).intersection(
            box(0, level, reach, level - side)
        )
        prisms += [along(edge, piece.exterior.coords[:-1]) for piece in get_parts(area) if piece.area > 1e-4]
    return prisms


def layer_pieces(project: Project, layer: Layer) -> list[Piece]:
    ground, outline = project.ground, site_outline(project)
    above = [other.bottom_level for other in ground.layers if other.bottom_level > layer.bottom_level]
    if ground.level is None:
        return stratum_pieces(project, len(above))
    top = min([ground.level, *above])
    hollows = (prism for terrain in project.terrains for prism in _terrain_prisms(project, terrain, fill=False))
    removed = (*_voids(project, ground.level, top), *(p for p in hollows if min(z for *_, z in p.base) < top - 1e-6))
    block = Difference(upright(outline, layer.bottom_level, top), removed)
    origin, sizes = (*outline[0], layer.bottom_level), {"height": top - layer.bottom_level}
    return [Piece(role="stratum", solids=(block,), origin=origin, material=layer.soil, sizes=sizes)]


def _sheets(role: str, place: str, area: Area, level: float) -> Piece:
    parts = (part for part in get_parts(area) if part.area > 0)
    rings = ([_at_level(ring.coords[:-1], level) for ring in (a.exterior, *a.interiors)] for a in parts)
    sheets = tuple(SheetSolid(outer, tuple(holes)) for outer, *holes in rings)
    return Piece(role=role, place=place, solids=sheets, origin=sheets[0].outline[0])


def water_pieces(project: Project, ground: Ground) -> list[Piece]:
    pits = [(pit, Area(corners(pit)), pit_water_level(project, pit)) for pit in project.excavations]
    inside = [
        _sheets("water", Text("in {identity}", identity=p.identity or p.name), area, level)
        for p, area, level in pits
        if level is not None
    ]
    if any(borehole.water_level is not None for borehole in project.boreholes):
        mesh = outside_the_pits(project)[0]
        sheet = mesh.sheet(ground_model(project).water(mesh.points))
        return [Piece(role="water", solids=(sheet,), origin=sheet.points[0]), *inside]
    outside = Area(site_outline(project)).difference(
        union_all([Area(corners(pit)) for pit in (*project.excavations, *project.quay_lines)])
    )
    return (
        []
        if ground.water_level is None or outside.is_empty
        else [_sheets("water", "", outside, ground.water_level), *inside]
    )


def excavation_pieces(project: Project, pit: Excavation) -> list[Piece]:
    level, origin = surface_range(project, pit)[1], (*corners(pit)[0], pit.floor_level)
    sizes = {"height": level - deepest_floor(project, pit), "volume": sum(dug_volumes(project, pit).values())}
    return [Piece(role="excavation", solids=(Union(tuple(_void(project, pit, level))),), origin=origin, sizes=sizes)]


def open_water_pieces(project: Project, line: QuayLine | FloodLine) -> list[Piece]:
    level = line.flood_level if isinstance(line, FloodLine) else line.water_level
    return [_sheets("water", "", open_water(line), level)]


def floor_area_pieces(project: Project, area: FloorArea) -> list[Piece]:
    within = Area(area.outline).intersection(Area(corners(pit_of(project, area))))
    return [_sheets("floor_area", "", within, area.floor_level)]


def terrain_pieces(project: Project, terrain: Terrain) -> list[Piece]:
    prisms = _terrain_prisms(project, terrain, fill=True)
    voids = _voids(project, max((z for prism in prisms for _, _, z in prism.base), default=0.0))
    solids, soil = tuple(Difference(prism, voids) for prism in prisms), ground_model(project).soils[0].name
    return [Piece(role="terrain", solids=solids, origin=prism.base[0], material=soil) for prism in prisms[:1]]


def uniform_load_solids(project: Project, load: UniformLoad) -> list[Solid]:
    level, height = project.ground.level, max(load.pressure * _HEIGHT_PER_KPA, 0.02)
    if level is None:
        mesh, dug = outside_the_pits(project)
        surface = ground_model(project).surface(mesh.points)
        return [*mesh.between(surface, np.minimum(surface + height, dug))]
    return [Difference(upright(site_outline(project), level, level + height), _voids(project, level + height))]


def _load_band(project: Project, load: GroundLoad, near: float, far: float, pressure: float) -> list[Solid]:
    pit, height = pit_of(project, load), max(pressure * _HEIGHT_PER_KPA, 0.02)
    bands: list[Solid] = []
    for edge in edges_along(project, load):
        line = surface_behind(project, pit, edge).between(near, far)
        line = line if load.level is None else [(near, load.level), (far, load.level)]
        bands.append(along(edge, [*line, *((x, z + height) for x, z in reversed(line))]))
    return bands


def strip_load_solids(project: Project, load: StripLoad) -> list[Solid]:
    return _load_band(project, load, load.distance, load.distance + load.width, load.pressure)


def line_load_solids(project: Project, load: LineLoad) -> list[Solid]:
    half = LINE_WIDTH / 2
    return _load_band(project, load, load.distance - half, load.distance + half, load.force)


def plant_load_solids(project: Project, load: PlantLoad) -> list[Solid]:
    return strip_load_solids(project, load.strip)


def placed_load_solids(project: Project, load: AreaLoad | PointLoad) -> list[Solid]:
    areas, pressure = loaded_areas(project, load)
    outlines, height = (area.exterior.coords[:-1] for area in areas), min(max(pressure * _HEIGHT_PER_KPA, 0.02), 6.0)
    bases = ((outline, given(load.level, float(ground_model(project).surface(outline).max()))) for outline in outlines)
    return [upright(outline, level, level + height) for outline, level in bases]


def head_load_solids(project: Project, load: HeadLoad) -> list[Solid]:
    half, height = LINE_WIDTH / 2, max(math.hypot(load.vertical, load.horizontal) * _HEIGHT_PER_KPA, 0.1)
    walls = [(wall, head_level(project, wall)) for wall in project.walls if wall.excavation == load.excavation]
    heads = ((edge, z) for wall, z in walls for edge in edges_along(project, wall) if runs_along(load, edge))
    return [along(edge, [(-half, z), (half, z), (half, z + height), (-half, z + height)]) for edge, z in heads]
