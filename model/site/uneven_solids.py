"""The solids of ground that boreholes or surveys describe, and of those themselves."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil
from grundbau.model.geometry.interpolation import Triangulation
from grundbau.model.geometry.meshes import PlanMesh, plan_mesh
from grundbau.model.geometry.plan import corners, site_outline
from grundbau.model.geometry.solids import Cylinder, Mesh, Piece, Solid
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Borehole, Survey
from grundbau.model.site.floors import floor_regions
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import dug_level, pre_excavation_reach, surface_range

_CELLS, _CORE = 10, 0.6


def outside_the_pits(project: Project) -> tuple[PlanMesh, np.ndarray]:
    """With the level down to which pre-excavations dig at each point."""
    site, pits = shapely.Polygon(site_outline(project)), (*project.excavations, *project.quay_lines)
    outlines = [shapely.Polygon(corners(pit)) for pit in pits]
    creases = [
        outline.buffer(reach, join_style="mitre").exterior
        for pit, outline in zip(pits, outlines, strict=True)
        if pit.berm_level is not None
        for reach in (pit.berm_width, pre_excavation_reach(pit, surface_range(project, pit)[1]))
    ]
    mesh = plan_mesh(site.difference(shapely.union_all(outlines)), math.sqrt(site.area) / _CELLS, creases)
    return mesh, np.min([np.full(len(mesh.points), np.inf), *(dug_level(pit, mesh.points) for pit in pits)], axis=0)


def _regions(project: Project) -> Iterator[tuple[PlanMesh, np.ndarray | float]]:
    yield outside_the_pits(project)
    step = math.sqrt(shapely.Polygon(site_outline(project)).area) / _CELLS
    yield from (
        (plan_mesh(area, step), floor)
        for pit in (*project.excavations, *project.quay_lines)
        for area, floor in floor_regions(project, pit)
    )


def stratum_pieces(project: Project, number: int, place: str = "") -> list[Piece]:
    """Of a layer, counted from 0, less the pits."""
    ground, bodies = ground_model(project), list[Mesh]()
    typed = project.ground.layers
    for mesh, dug in _regions(project):
        bottoms = [np.full(len(mesh.points), layer.bottom_level) for layer in typed] or ground.bottoms(mesh.points).T
        top, bottom = [ground.surface(mesh.points), *bottoms][number : number + 2]
        bodies += mesh.between(np.minimum(bottom, dug), np.minimum(top, dug))
    origin = (*site_outline(project)[0], ground.bottom)
    soil = typed[number].soil if typed else ground.soils[number].name
    return [Piece(role="stratum", place=place, solids=tuple(bodies), origin=origin, material=soil)] if bodies else []


def soil_pieces(project: Project, soil: Soil) -> list[Piece]:
    """With boreholes there are no layers to draw them, so each soil draws its own."""
    own = (
        [n for n, other in enumerate(ground_model(project).soils) if other.name == soil.name]
        if project.boreholes
        else []
    )
    return [
        piece
        for count, n in enumerate(own)
        for piece in stratum_pieces(project, n, Text("layer {count}", count=count + 1) if count else "")
    ]


def borehole_pieces(project: Project, borehole: Borehole) -> list[Piece]:
    (x, y), levels = borehole.position[0], itertools.pairwise((borehole.level, *borehole.bottom_levels))
    cores = tuple(Cylinder((x, y, bottom), (x, y, top), _CORE) for top, bottom in levels)
    return [Piece(role="borehole", solids=cores, origin=(x, y, borehole.level))]


def survey_pieces(project: Project, survey: Survey) -> list[Piece]:
    """A peg at each of a few points; of many, their triangles."""
    points = [(x, y, z) for (x, y), z in dict(zip(map(tuple, survey.points), survey.levels, strict=True)).items()]
    solids: tuple[Solid, ...] = tuple(Cylinder((x, y, z), (x, y, z + 0.5), 0.2) for x, y, z in points)
    if len(points) > 200 and len(triangles := Triangulation([point[:2] for point in points]).triangles):
        solids = (PlanMesh(np.array(points)[:, :2], triangles).sheet(np.array(points)[:, 2]),)
    return [Piece(role="survey", solids=solids, origin=points[0])]
