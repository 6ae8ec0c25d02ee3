"""The solids of cofferdams. Outlines are in stations along the axis and distances from it."""

import math
from collections.abc import Iterator

import numpy as np
from shapely import LineString, Polygon, box, unary_union
from shapely.affinity import translate

from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.cell_plans import Arc, CircularCells
from grundbau.calc.steel.sheet_pile import SheetPile
from grundbau.model.geometry.plan import Edge
from grundbau.model.geometry.profiles import pile_pairs, rolled_outlines, steel_sizes
from grundbau.model.geometry.solids import (
    STEEL_DENSITY,
    Cylinder,
    DesignedSizes,
    Piece,
    Prism,
    Solid,
    SolidRow,
    size_in_force,
)
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, Cofferdam
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.cofferdams.idealising import AnyCells, axis_of, plan_of

_SIDES = {Text("air side"): -1, Text("loaded side"): 1}
_INTERLOCKS = 54.0
"""What they add to the web of straight-web piles, in kg/m² (ArcelorMittal's AS 500)."""


def _upright(axis: Edge, outline: Polygon, top: float, height: float) -> Prism:
    return Prism(tuple(axis.at(s, n, top) for s, n in outline.exterior.coords[:-1]), (0.0, 0.0, -height))


def _fill(project: Project, part: Cofferdam, outline: Polygon) -> Piece:
    """Down to the mean level of the ground."""
    axis = axis_of(part)
    height = part.top_level - float(ground_model(project).surface(axis.in_plan(axis.stations())).mean())
    return Piece(
        role="fill",
        solids=(_upright(axis, outline, part.top_level, height),),
        origin=axis.at(0, 0, part.top_level - height),
        heading=axis.along,
        material=part.fill,
        sizes={"height": height, "volume": outline.area * height},
    )


def box_pieces(project: Project, part: BoxCofferdam, designed: DesignedSizes) -> list[Piece]:
    fill = _fill(project, part, box(0, -part.width / 2, axis_of(part).length, part.width / 2))
    return [*_box_walls(part, designed), *_box_ties(part, designed), fill]


def _pile(part: BoxCofferdam, designed: DesignedSizes) -> SheetPile:
    return SHEET_PILES[size_in_force(part.profile, designed, "profile", "AZ 18-700")]


def _box_walls(part: BoxCofferdam, designed: DesignedSizes) -> Iterator[Piece]:
    axis, height = axis_of(part), part.top_level - part.toe_level
    pile = _pile(part, designed)
    pair, count, rest = pile_pairs(pile, axis.length)
    last, area = [translate(cut, count * 2 * pile.width) for cut in rest], axis.length * height
    sizes = {"length": axis.length, "height": height, "thickness": pile.height, "area": area}
    for place, side in _SIDES.items():
        pairs, ends = (
            tuple(_upright(axis, translate(one, 0, side * part.width / 2), part.top_level, height) for one in outlines)
            for outlines in (pair, last)
        )
        yield Piece(
            role="sheet_piles",
            place=place,
            solids=(*([SolidRow(pairs, axis.run(2 * pile.width), count)] if count else []), *ends),
            origin=axis.at(0, side * part.width / 2, part.toe_level),
            heading=axis.along,
            material=part.steel.grade,
            type_name=pile.name,
            sizes=sizes | {"volume": pile.area * area, "mass": STEEL_DENSITY * pile.area * area},
        )


def _box_ties(part: BoxCofferdam, designed: DesignedSizes) -> Iterator[Piece]:
    """The walings lie outside the walls."""
    axis, ties = axis_of(part), part.ties
    section = ROLLED[size_in_force(ties.waling_profile, designed, "waling_profile", "2 UPN300")]
    diameter = size_in_force(ties.diameter, designed, "tie_diameter", 64.0) / 1e3
    face = (part.width + _pile(part, designed).height) / 2
    count, reach = math.ceil(axis.length / ties.spacing - 1e-9), face + section.height
    first, area = (axis.length - (count - 1) * ties.spacing) / 2, math.pi * diameter**2 / 4
    for number, level in enumerate(sorted(part.tie_levels, reverse=True), 1):
        yield Piece(
            role="tie",
            place=Text("tie level {number}", number=number),
            solids=(Cylinder(axis.at(first, -reach, level), axis.at(first, reach, level), diameter),),
            origin=axis.at(first, -reach, level),
            heading=axis.along,
            count=count,
            step=axis.run(ties.spacing),
            material=Text("Steel"),
            type_name=f"M{diameter * 1e3:g}",
            sizes={"length": 2 * reach, "diameter": diameter, "area": area, "mass": STEEL_DENSITY * area * 2 * reach},
        )
        for place, side in _SIDES.items():
            middle = side * (face + section.height / 2)
            yield Piece(
                role="waling",
                place=Text("tie level {number}, {place}", number=number, place=place),
                solids=tuple(
                    Prism(tuple(axis.at(0, middle + n, level + z) for z, n in outline), axis.run(axis.length))
                    for outline in rolled_outlines(section)
                ),
                origin=axis.at(0, middle, level),
                heading=axis.along,
                material=ties.waling_grade,
                type_name=section.name,
                sizes=steel_sizes(section, axis.length),
            )


def _arc_line(arc: Arc, start: float, offset: float, side: int) -> LineString:
    """Its chord starts at a station and lies at a distance from the axis; it bulges away from the axis."""
    angles = np.linspace(-arc.half_angle, arc.half_angle, 2 * math.ceil(arc.half_angle / 0.12) + 1)
    rise = arc.radius * (np.cos(angles) - math.cos(arc.half_angle))
    return LineString(np.column_stack([start + arc.chord / 2 + arc.radius * np.sin(angles), side * (offset + rise)]))


def cell_pieces(project: Project, part: AnyCells, designed: DesignedSizes) -> list[Piece]:
    axis, plan = axis_of(part), plan_of(part)
    bays = int(axis.length / part.spacing + 1e-6)
    if isinstance(plan, CircularCells):
        start, offset = plan.radius * math.cos(plan.junction), plan.radius * math.sin(plan.junction)
        name = Text("cell")
        shared = [_arc_line(Arc(2 * plan.radius, plan.radius), -plan.radius, 0, side) for side in _SIDES.values()]
    else:
        start, offset = 0.0, plan.length / 2
        name, shared = Text("cross wall"), [LineString([(0, -offset), (0, offset)])]
    arcs = [_arc_line(plan.arc, start, offset, side) for side in _SIDES.values()]
    areas = [
        translate(unary_union(lines).convex_hull, number * part.spacing)
        for lines, count in ((shared, bays + 1), (arcs, bays))
        for number in range(count)
    ]
    outline = unary_union([area.buffer(1e-4, join_style="mitre") for area in areas]).simplify(1e-3)
    return [
        _straight_webs(part, name, shared, bays + 1),
        *(
            _straight_webs(part, Text("arc, {place}", place=place), [arc], bays)
            for place, arc in zip(_SIDES, arcs, strict=True)
        ),
        _fill(project, part, outline),
    ]


def _straight_webs(part: AnyCells, place: str, lines: list[LineString], count: int) -> Piece:
    axis, height, web = axis_of(part), part.top_level - part.toe_level, part.steel.web_thickness / 1e3
    outlines = (line.buffer(web / 2, cap_style="flat", join_style="mitre") for line in lines)
    solids: tuple[Solid, ...] = tuple(_upright(axis, outline, part.top_level, height) for outline in outlines)
    length = sum(line.length for line in lines)
    mass = (STEEL_DENSITY * web + _INTERLOCKS) * length * height
    sizes = {"length": length, "height": height, "thickness": web, "area": length * height}
    return Piece(
        role="sheet_piles",
        place=place,
        solids=solids,
        origin=axis.at(0, 0, part.toe_level),
        heading=axis.along,
        count=count,
        step=axis.run(part.spacing),
        material=part.steel.grade,
        type_name=Text("Straight-web piles, {web_thickness:g} mm", web_thickness=part.steel.web_thickness),
        sizes=sizes | {"volume": web * length * height, "mass": mass},
    )
