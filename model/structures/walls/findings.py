"""What must hold for walls and their sections, readings, loads and seals. Each function yields (key, message)."""

import itertools

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import edges_along
from grundbau.model.parts.plain import suggestion
from grundbau.model.parts.project import Project, code_set, pit_of, supports_of, wall_of
from grundbau.model.parts.site import LEAST_HEIGHT, SealingBase
from grundbau.model.parts.walls import Readings, Section, SoldierPileWall, StrengthReduction, Wall
from grundbau.model.site.edge_findings import own_edges_findings, pit_only
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import ground_at_wall, head_level
from grundbau.model.structures.walls.idealising.constructions import constructions_of
from grundbau.model.structures.walls.waterfront_findings import eau_findings, line_wall_findings


def wall_findings(project: Project, wall: Wall) -> Findings:
    wrong_edges = list(own_edges_findings(project, wall, project.walls))
    if wrong_edges:
        yield from wrong_edges
        return
    ground, floor = ground_model(project), deepest_floor(project, pit_of(project, wall))
    waters = [ground.water(edge.in_plan(edge.stations())) for edge in edges_along(project, wall)]
    water = max((float(levels.max()) for levels in waters if levels is not None), default=None)
    head = head_level(project, wall)
    retained = max(ground_at_wall(project, wall))
    bottom = ground.bottom
    if head < retained - 2e-4:
        yield (
            "head_level",
            Text(
                "the head at {head:g} must not lie below the ground behind the wall at {retained:g}",
                head=head,
                retained=retained,
            ),
        )
    if water is not None and water > head:
        yield (
            "head_level",
            Text("the groundwater at {water:g} would flow over the wall's head at {head:g}", water=water, head=head),
        )
    if wall.length is not None and not bottom - 1e-9 <= head - wall.length <= floor - LEAST_HEIGHT:
        span = Text(
            "between the floor at {floor:g} and the lowest layer's bottom at {bottom:g}", floor=floor, bottom=bottom
        )
        yield (
            "length",
            Text(
                "{length:g} m puts the toe at {head:g}; it must lie {span}",
                length=wall.length,
                head=head - wall.length,
                span=span,
            ),
        )
    if wall.analysis.embedment is not None and floor - wall.analysis.embedment < bottom:
        yield (
            "analysis.embedment",
            Text(
                "{embedment:g} m reaches below the lowest layer's bottom at {bottom:g}",
                embedment=wall.analysis.embedment,
                bottom=bottom,
            ),
        )
    if wall.analysis.earth_support not in (None, "fixed") and not supports_of(project, wall):
        yield "analysis.earth_support", Text('a wall without supports cannot stand unless its earth support is "fixed"')
    if wall.sealing_soil and wall.sealing_soil not in (names := [soil.name for soil in ground.soils]):
        yield (
            "sealing_soil",
            Text(
                'no layer is of "{sealing_soil}"{suggestion}',
                sealing_soil=wall.sealing_soil,
                suggestion=suggestion(wall.sealing_soil, names),
            ),
        )
    lowest = ground.bottoms([point for edge in edges_along(project, wall) for point in edge.in_plan(edge.stations())])
    below = (soil for soil, level in zip(ground.soils, lowest.min(axis=0), strict=True) if level < floor)
    for soil in below if wall.earth_pressure.passive_friction_ratio is None else ():
        given = soil.passive_coefficient is not None or soil.passive_cohesion_coefficient is not None
        if given and soil.wall_friction_passive is None:
            yield (
                "earth_pressure.passive_friction_ratio",
                Text(
                    '"{soil}" has its own passive coefficients, which hold for one wall friction only; give that '
                    "here or as the soil's wall_friction_passive",
                    soil=soil.name,
                ),
            )
    yield from _option_findings(project, wall)
    yield from eau_findings(project, wall)
    yield from line_wall_findings(project, wall)


def _option_findings(project: Project, wall: Wall) -> Findings:
    if project.code in list(CODE_SETS) and not constructions_of(wall, code_set(project)):
        gaps = Text(
            "overlap by 0.02 m to half a pile if secant, lie up to 0.1 m apart if tangent, and further if spaced"
        )
        yield "spacing", Text("does not fit the arrangement and diameter: the piles must {gaps}", gaps=gaps)
    if isinstance(wall, SoldierPileWall) and wall.concreted_foot and wall.width_in_ground is None:
        yield "width_in_ground", Text("a concreted foot needs its diameter here")
    if wall.analysis.earth_support == "none" and len(supports_of(project, wall)) < 2:
        yield "analysis.earth_support", Text('"none" needs at least two supports')
    if wall.analysis.soil_reaction == "springs":
        for soil in (
            soil
            for soil in dict.fromkeys(ground_model(project).soils)
            if not (soil.subgrade_modulus or soil.stiffness_modulus)
        ):
            yield (
                "analysis.soil_reaction",
                Text('springs need the subgrade_modulus or stiffness_modulus of "{soil}"', soil=soil.name),
            )
    figure = wall.earth_pressure.own_figure
    if wall.earth_pressure.redistribution == "own":
        shares = [share for share, _ in figure]
        area = sum((b[0] - a[0]) * (a[1] + b[1]) for a, b in itertools.pairwise(figure))
        if shares != sorted(shares) or shares[:1] + shares[-1:] != [0, 1] or area <= 0:
            yield "earth_pressure.own_figure", Text("its shares must rise from 0 to 1, and it needs an area")
    elif figure:
        yield "earth_pressure.own_figure", Text('counts only with redistribution = "own"')
    for key, limits in vars(wall.monitoring).items():
        if limits and (len(limits) != 3 or list(limits) != sorted(limits)):
            yield f"monitoring.{key}", Text("takes three rising values: threshold, action and alarm")


def place_findings(project: Project, wall: Wall, number: int | None, station: float | None) -> Findings:
    edge = next((edge for edge in edges_along(project, wall) if number in (None, edge.number)), None)
    if edge is None:
        yield "edge", Text('"{wall}" does not run along edge {number}', wall=wall.name, number=number)
    elif given(station, 0.0) > edge.length + 1e-3:
        yield (
            "station",
            Text(
                "found {station:g}, but edge {number} is only {length:.2f} m long",
                station=station,
                number=edge.number,
                length=edge.length,
            ),
        )


def section_findings(project: Project, section: Section | StrengthReduction) -> Findings:
    return place_findings(project, wall_of(project, section), section.edge, section.station)


def seal_findings(project: Project, seal: SealingBase) -> Findings:
    pit, bottom = pit_of(project, seal), ground_model(project).bottom
    yield from pit_only(pit)
    if seal.bottom_level + seal.thickness > (floor := deepest_floor(project, pit)) + 1e-6 or seal.bottom_level < bottom:
        yield (
            "bottom_level",
            Text(
                "it must lie between the floor at {floor:g} and the layers' bottom at {bottom:g}",
                floor=floor,
                bottom=bottom,
            ),
        )
    if (first := next(other for other in project.sealing_bases if other.excavation == pit.name)) is not seal:
        yield "excavation", Text('"{pit}" already has "{first}"', pit=pit.name, first=first.name)


def readings_findings(project: Project, readings: Readings) -> Findings:
    wall = wall_of(project, readings)
    if not readings.values:
        yield "values", Text("there are none")
    elif not readings.support and len(readings.levels) != len(readings.values):
        yield (
            "levels",
            Text(
                "has {found} levels for {needed} deflections", found=len(readings.levels), needed=len(readings.values)
            ),
        )
    yield from place_findings(project, wall, readings.edge, readings.station)
