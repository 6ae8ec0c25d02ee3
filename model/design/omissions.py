"""What the design of the whole site does not cover: checks that are due but not made, and notes."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from shapely import MultiPoint

from grundbau.calc.base.results import Check, Note, StructureResult
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import edges_along, edges_of
from grundbau.model.parts.project import Project, code_set, pit_of, walls_of
from grundbau.model.site.floors import areas_in
from grundbau.model.site.ground_model import THINNEST, ground_model
from grundbau.model.structures.walls.idealising.segments import Segment
from grundbau.model.structures.walls.layout import Layout, WallSide
from grundbau.model.structures.walls.waterfront_omissions import omitted_at_the_water

_STEEPEST_DIP, _HIGHER_WATER, _FURTHEST_BOREHOLE = 5.0, 0.5, 100.0


def with_omissions(layout: Layout, structure: StructureResult) -> StructureResult:
    sides = [side for side in layout.sides if side.structure == structure.name]
    clauses = code_set(layout.project).clauses
    omitted = (
        Check(id=key, title=title, clause=clauses[key], reason=reason)
        for key, title, reason in (_omitted(layout, sides) if sides else ())
    )
    rules = _rules(layout.project, layout.segments[structure.name]) if sides else []
    sections = tuple(replace(section, rules=(*section.rules, *rules)) for section in structure.sections)
    return replace(structure, checks=(*structure.checks, *omitted), sections=sections)


def _rules(project: Project, segment: Segment) -> list[Rule]:
    """By which the sections were cut."""
    cuts = [cut for place in segment.places for cut in place.cuts]
    used = {
        Rule.BOREHOLES: project.boreholes,
        Rule.BUILDINGS: any(cut.neighbours for cut in cuts),
        Rule.PLANT: project.plant_loads,
        Rule.FLOORS: project.floor_areas or any(cut.trenches for cut in cuts),
    }
    return [rule for rule, applies in used.items() if applies]


def _omitted(layout: Layout, sides: list[WallSide]) -> Iterator[tuple[str, Text, Text]]:
    project, wall = layout.project, sides[0].wall
    yield from omitted_at_the_water(project, wall)
    if areas_in(project, pit_of(project, wall)):
        yield (
            "slope_stability",
            Text("Steps between the floors"),
            Text("The slopes or walls between the floors are not designed."),
        )
    shifted = {
        a.member.name for a in layout.anchors if a.structure == sides[0].structure and a.member.level != a.row.level
    }
    if shifted:
        reason = Text(
            "How {shifted} join the waling at another level is not designed.", shifted=", ".join(sorted(shifted))
        )
        yield "waling", Text("Anchors off the level of their row"), reason
    aside = {
        a.member.name for a in layout.anchors if a.structure == sides[0].structure and a.member.shift != a.row.shift
    }
    if aside:
        reason = Text(
            "Anchors and waling are designed for an even spacing, which {groups} leave.",
            groups=", ".join(sorted(aside)),
        )
        yield "waling", Text("Anchors shifted along the wall"), reason
    if not project.boreholes:
        return
    dip, name = max((_dip(project, side), side.name) for side in sides)
    if dip > _STEEPEST_DIP:
        reason = Text(
            "Sections have the layers at the wall as horizontal ones, but across {name} they dip by {dip:.0f}°.",
            name=name,
            dip=dip,
        )
        yield "ground_model", Text("Sliding on dipping layers"), reason
    rise, name = max((_water_rise(project, side), side.name) for side in sides)
    if rise > _HIGHER_WATER:
        reason = Text(
            "Sections have the water level at the wall, but behind {name} it stands up to {rise:.1f} m higher.",
            name=name,
            rise=rise,
        )
        yield "ground_model", Text("Groundwater behind the wall"), reason
    boreholes = MultiPoint([borehole.position[0] for borehole in project.boreholes])
    distance, name = max((round(side.line.distance(boreholes), 3), side.name) for side in sides)
    if distance > _FURTHEST_BOREHOLE:
        reason = Text(
            "The nearest borehole lies {distance:.0f} m from {name}. Have both the same coordinates?",
            distance=distance,
            name=name,
        )
        yield "ground_model", Text("Ground at the wall"), reason
    for side in sides:
        nearest = min(project.boreholes, key=lambda b: round(side.edge.distance_to(b.position[0]), 3))
        if nearest.bottom_levels[-1] > side.toe:
            reason = Text(
                'It lies below the end of "{nearest}", so the layers there follow the deeper boreholes.',
                nearest=nearest.name,
            )
            yield "ground_model", Text("Ground at the toe"), reason
            return


def _water_rise(project: Project, side: WallSide) -> float:
    """Over the wall's length behind it."""
    places = (side.edge.in_plan(side.edge.stations(2.0), distance) for distance in (0, side.head - side.toe))
    here, back = map(ground_model(project).water, places)
    return 0.0 if here is None or back is None else round(float((back - here).max()), 3)


def _dip(project: Project, side: WallSide) -> float:
    """The steepest of the boundaries that the wall passes, over its length in front and behind."""
    ground, stations, length = ground_model(project), side.edge.stations(2.0), side.head - side.toe
    front, here, back = (ground.bottoms(side.edge.in_plan(stations, distance)) for distance in (-length, 0, length))
    passed = (here[:, :-1] > side.toe - length / 2) & (np.diff([front, here, back]).min(axis=0) <= -THINNEST)
    change = np.maximum(np.abs(front - here), np.abs(back - here))[:, :-1] * passed
    return round(math.degrees(math.atan(change.max(initial=0.0) / length)), 2)


def notes_on(project: Project) -> Iterator[str]:
    yield from project.remarks
    for pit in project.fronts:
        held = {edge.number for wall in walls_of(project, pit) for edge in edges_along(project, wall)}
        if bare := [str(edge.number) for edge in edges_of(pit) if edge.number not in held]:
            yield Note(
                Text('Not checked: "{pit}" has no wall on edge {bare}.', pit=pit.name, bare=", ".join(bare)),
                unchecked=True,
            )
    if project.walls:
        yield Text("Every wall is designed in plane sections. Forces at corners are not examined.")
    if project.boreholes:
        yield Text(
            "Layers and water are linear between the boreholes; outside, they are as at the nearest point between."
        )
    if project.walls and project.buildings:
        yield Text(
            "Buildings are loads, with soil in place of their basements. Their settlement is not examined; EAB "
            "EB 22 may ask for an at_rest_share and for the deep slip plane in BS-P."
        )
