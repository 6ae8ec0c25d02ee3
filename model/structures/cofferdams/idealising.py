"""A cofferdam of the site as plane sections."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.cell_plans import CellPlan, CircularCells, DiaphragmCells
from grundbau.calc.cofferdams.design import Box, design_box, design_cells
from grundbau.calc.cofferdams.options import StraightWebPiles
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.ground.ground import FAR
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import Edge, edge_between
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.project import Project, code_set, named
from grundbau.model.parts.structures.cofferdams import (
    BoxCofferdam,
    CircularCellCofferdam,
    Cofferdam,
    DiaphragmCellCofferdam,
)
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.cofferdams.surroundings import DamSurroundings
from grundbau.model.traits import DesignContext, Idealised, Location

AnyCells = CircularCellCofferdam | DiaphragmCellCofferdam
AnyCofferdam = BoxCofferdam | AnyCells
_WALINGS = [
    s for series in ("2 UPN", "HEM") for s in sorted(ROLLED.values(), key=lambda s: s.area) if s.series == series
]


def axis_of(part: Cofferdam) -> Edge:
    """Outward is the loaded side."""
    return edge_between(*part.axis)


def plan_of(part: AnyCells) -> CellPlan:
    if isinstance(part, CircularCellCofferdam):
        return CircularCells(part.diameter / 2, part.spacing, math.radians(part.junction_angle), part.arc_radius)
    return DiaphragmCells(part.diaphragm_length, part.spacing, part.arc_radius)


def stations_of(project: Project, part: Cofferdam, loaded: Sequence[float] = ()) -> dict[str, float]:
    """Of the sections. Where the ground varies, they lie at both ends and in the middle, where surface and groundwater
    are lowest and highest, and where each layer is thinnest and thickest. Those that are ``loaded`` join them, or
    replace the middle in even ground."""
    axis, ground = axis_of(part), ground_model(project)
    stations = [axis.length / 2] if ground.varies or not loaded else []
    if ground.varies:
        bored = np.clip([axis.local(borehole.position[0])[0] for borehole in project.boreholes], 0, axis.length)
        along = np.union1d(axis.stations(max(axis.length / 200, 0.5)), bored)
        points = axis.in_plan(along)
        levels, water = np.column_stack([ground.surface(points), ground.bottoms(points)]), ground.water(points)
        courses = np.column_stack([levels[:, 0], np.diff(levels)[:, :-1], *([] if water is None else [water])]).round(3)
        stations += [0.0, axis.length, *along[courses.argmin(axis=0)].tolist(), *along[courses.argmax(axis=0)].tolist()]
    return {Text("at {station:.1f} m", station=station): station for station in (*sorted(stations), *loaded)}


def dams_of(project: Project, part: AnyCofferdam) -> list[Dam]:
    return [_dam(project, part, *entry) for entry in stations_of(project, part).items()]


def _dam(project: Project, part: AnyCofferdam, place: str, station: float) -> Dam:
    ground, point, top = ground_model(project), axis_of(part).at(station, 0, 0), part.top_level
    bed, code = ground.level_at(point), code_set(project)
    passive_friction: float | None
    if isinstance(part, BoxCofferdam):
        width, passive_friction = part.width, part.passive_friction_ratio
    else:
        width, passive_friction = plan_of(part).width, 0.0 if part.deeply_embedded else None
    floor = min(given(part.floor_level, bed), bed)
    outer = given(part.water_level, given(ground.water_at(point), top - FAR))
    air = given(part.air_side_water_level, min(floor, outer))
    return Dam(
        place=place,
        top_level=top,
        width=width,
        toe=round(top - part.toe_level, 8),
        bed=round(top - bed, 8),
        floor=round(top - floor, 8),
        ground=ground.strata_at(point, top),
        fill=named(project.soils, part.fill),
        on_rock=part.on_rock,
        outer_water=top - outer,
        fill_water=top - given(part.fill_water_level, (outer + air) / 2),
        air_water=top - air,
        surcharge=part.surcharge,
        push=part.horizontal_load,
        push_depth=top - given(part.horizontal_load_level, top),
        passive_friction_ratio=passive_friction,
        code=code,
        factors=code.situation(project.situation),
    )


def _box(part: BoxCofferdam) -> Box:
    piles = (pile for pile in SHEET_PILES.values() if part.steel.pile_shape in ("any", pile.shape))
    return Box(
        tie_depths=tuple(sorted(round(part.top_level - level, 8) for level in part.tie_levels)),
        ties=part.ties,
        steel=part.steel,
        pile=SHEET_PILES[part.profile] if part.profile else None,
        piles=sorted(piles, key=lambda pile: pile.area),
        waling=ROLLED[part.ties.waling_profile] if part.ties.waling_profile else None,
        walings=_WALINGS,
    )


@dataclass(frozen=True)
class CofferdamSystem:
    name: str
    dams: list[Dam]
    build: Box | tuple[CellPlan, StraightWebPiles]


def idealise_cofferdam(
    project: Project, part: AnyCofferdam, context: DesignContext
) -> list[Idealised[CofferdamSystem]]:
    axis, site = axis_of(part), DamSurroundings(project, part, dams_of(project, part), context)
    dug = replace(part, floor_level=site.floor) if site.floor < given(part.floor_level, math.inf) else part
    stations = stations_of(project, part, site.stations())
    dams = [site.loaded(_dam(project, dug, place, station), station) for place, station in stations.items()]
    build = _box(part) if isinstance(part, BoxCofferdam) else (plan_of(part), part.steel)
    air_wall = replace(axis, start=axis.at(0, -dams[0].width / 2, 0)[:2])
    places = {place: air_wall.part(at - 1, at + 1) for place, at in stations.items()}
    return [Idealised(CofferdamSystem(part.name, dams, build), Location(places), site.entries)]


def calculate_cofferdam(system: CofferdamSystem) -> StructureResult:
    if isinstance(system.build, Box):
        return design_box(system.name, system.dams, system.build)
    return design_cells(system.name, system.dams, *system.build)
