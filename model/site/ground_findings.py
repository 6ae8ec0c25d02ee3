"""What must hold for the ground, its boreholes and surveys, and the pits in it. Each function yields (key, message)."""

import itertools
import math

from shapely import Polygon

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import corners, edges_along
from grundbau.model.parts.limits import HIGHEST
from grundbau.model.parts.plain import suggestion
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import LEAST_HEIGHT, Borehole, Excavation, FloorArea, Ground, Survey, Terrain
from grundbau.model.parts.waterfronts import FloodLine
from grundbau.model.site.edge_findings import own_edges_findings, pit_only
from grundbau.model.site.floors import areas_in, deepest_floor
from grundbau.model.site.ground_model import THINNEST, ground_model
from grundbau.model.site.layer_order import ContradictionError, layer_order
from grundbau.model.site.surface import Surface, highest_water, surface_range, terrain_surface
from grundbau.model.site.surroundings_findings import outline_findings

_CLOSEST_BOREHOLES = 0.1


def borehole_findings(project: Project, borehole: Borehole) -> Findings:
    known = [str(soil.name) for soil in project.soils]
    if len(borehole.position) != 1:
        yield "position", Text("has {count} points, and takes one: [[x, y]]", count=len(borehole.position))
    if not borehole.soils or len(borehole.soils) != len(borehole.bottom_levels):
        counts = Text(
            "{found} levels for {needed} soils", found=len(borehole.bottom_levels), needed=len(borehole.soils)
        )
        yield "bottom_levels", Text("has {counts}; it takes one for each, and at least one", counts=counts)
    for name in dict.fromkeys(name for name in borehole.soils if name not in known):
        yield (
            "soils",
            Text('none of the soils is named "{name}"{suggestion}', name=name, suggestion=suggestion(name, known)),
        )
    for number, (top, bottom) in enumerate(itertools.pairwise((borehole.level, *borehole.bottom_levels)), 1):
        if bottom > top - THINNEST + 1e-9:
            yield (
                "bottom_levels",
                Text(
                    "layer {number} ends at {bottom:g}, which is not below its top at {top:g}; give levels, not depths",
                    number=number,
                    bottom=bottom,
                    top=top,
                ),
            )
            break
    if borehole.water_level is not None and borehole.water_level < min(borehole.bottom_levels, default=-math.inf):
        yield (
            "water_level",
            Text(
                "{water_level:g} lies below the end of the borehole; give a level, not a depth",
                water_level=borehole.water_level,
            ),
        )


def survey_findings(project: Project, survey: Survey) -> Findings:
    if not survey.points or len(survey.points) != len(survey.levels):
        yield (
            "levels",
            Text(
                "has {found} levels for {needed} points; it takes one for each, and at least one",
                found=len(survey.levels),
                needed=len(survey.points),
            ),
        )


def ground_findings(project: Project, ground: Ground) -> Findings:
    if wrong := [*_source_findings(project, ground), *_survey_clashes(project)]:
        yield from wrong
        return
    found = [b.water_level for b in project.boreholes if b.water_level is not None]
    for water in [max(level, given(ground.water_level, level)) for level in found] or (ground.water_level,):
        waters = [z for z in (ground.lowest_water_level, water, ground.highest_water_level) if z is not None]
        if waters != sorted(waters):
            yield "water_level", Text("the groundwater must lie between lowest_water_level and highest_water_level")
            break
    levels = [ground.level, *(layer.bottom_level for layer in ground.layers)]
    levels += [z for hole in project.boreholes for z in (hole.level, *hole.bottom_levels)]
    known = [z for z in (*levels, *(z for survey in project.surveys for z in survey.levels)) if z is not None]
    if (height := max(known) - min(known)) > HIGHEST:
        yield (
            "",
            Text("its levels span {height:.0f} m; allowed are up to {highest:.0f} m", height=height, highest=HIGHEST),
        )
        return
    lowest = min((z for survey in project.surveys for z in survey.levels), default=ground.level)
    if project.boreholes:
        yield from _log_findings(project, lowest)
        return
    levels = [lowest, *(layer.bottom_level for layer in ground.layers)]
    for number, (top, bottom) in enumerate(itertools.pairwise(levels), 1):
        if top is not None and bottom is not None and bottom > top - 1e-3:
            yield (
                "layers",
                Text(
                    "layer {number} has its bottom_level at {bottom:g}, which is not below its top at {top:g}",
                    number=number,
                    bottom=bottom,
                    top=top,
                ),
            )


def _source_findings(project: Project, ground: Ground) -> Findings:
    if project.boreholes and ground.layers:
        yield "layers", Text("the boreholes give the layers; remove either these or the boreholes")
    if not (project.boreholes or ground.layers):
        yield "layers", Text("the ground needs at least one layer, or boreholes")
    if ground.level is None and not (project.boreholes or project.surveys):
        yield "level", Text("is missing; it takes a number, unless there are boreholes or a survey")
    if ground.level is not None and (project.boreholes or project.surveys):
        yield (
            "level",
            Text("the surveys give the surface; leave this blank")
            if project.surveys
            else Text("the boreholes give the surface; leave this blank"),
        )
    for first, second in itertools.combinations(project.boreholes, 2):
        if math.dist(first.position[0], second.position[0]) < _CLOSEST_BOREHOLES:
            yield (
                "",
                Text(
                    'the boreholes "{first}" and "{second}" lie at the same point', first=first.name, second=second.name
                ),
            )


def _survey_clashes(project: Project) -> Findings:
    levels: dict[tuple[float, float], float] = {}
    for survey in project.surveys:
        for (x, y), z in zip(survey.points, survey.levels, strict=True):
            if abs((known := levels.setdefault((round(x, 3), round(y, 3)), z)) - z) > THINNEST:
                yield (
                    "",
                    Text(
                        '"{survey}" has the level {z:g} at ({x:.12g}, {y:.12g}), where it is also {known:g}',
                        survey=survey.name,
                        z=z,
                        x=x,
                        y=y,
                        known=known,
                    ),
                )
                return


def _log_findings(project: Project, surveyed: float | None) -> Findings:
    try:
        layer_order(project.boreholes)
    except ContradictionError as error:
        yield "boreholes", Text("{error}", error=error)
        return
    if surveyed is not None and surveyed < (bottom := ground_model(project).bottom) + LEAST_HEIGHT:
        yield (
            "",
            Text(
                "the survey goes down to {surveyed:g}, but the boreholes end at {bottom:g}; have both the same datum?",
                surveyed=surveyed,
                bottom=bottom,
            ),
        )


def _floor_findings(project: Project, pit: Excavation, floor: float) -> Findings:
    lowest, bottom = surface_range(project, pit)[0], ground_model(project).bottom
    if floor > lowest - LEAST_HEIGHT:
        yield (
            "floor_level",
            Text("the floor at {floor:g} must lie below the ground at {lowest:g}", floor=floor, lowest=lowest),
        )
    elif floor < bottom + LEAST_HEIGHT:
        yield (
            "floor_level",
            Text(
                "the floor at {floor:g} must lie above the lowest layer's bottom at {bottom:g}",
                floor=floor,
                bottom=bottom,
            ),
        )


def excavation_findings(project: Project, pit: Excavation) -> Findings:
    if wrong := list(outline_findings(pit)):
        yield from wrong
        return
    highest, water = surface_range(project, pit)[1], highest_water(project, pit)
    if wrong := list(_floor_findings(project, pit, pit.floor_level)):
        yield from wrong
    elif pit.berm_level is not None and not pit.floor_level + LEAST_HEIGHT <= pit.berm_level <= highest:
        span = Text(
            "between the floor at {floor_level:g} and the ground at {highest:g}",
            floor_level=pit.floor_level,
            highest=highest,
        )
        yield "berm_level", Text("the berm at {berm_level:g} must lie {span}", berm_level=pit.berm_level, span=span)
    if pit.berm_level is None and pit.berm_width > 0:
        yield "berm_width", Text("a berm needs a berm_level; without a pre-excavation the width must be 0")
    if pit.water_level is not None and (water is None or pit.water_level > water):
        outside = Text("there is none") if water is None else Text("it stands at {water:g}", water=water)
        yield (
            "water_level",
            Text(
                "water at {water_level:g} in the pit must not stand above the groundwater; {outside}",
                water_level=pit.water_level,
                outside=outside,
            ),
        )


def floor_area_findings(project: Project, area: FloorArea) -> Findings:
    pit = pit_of(project, area)
    if wrong := [*pit_only(pit), *outline_findings(area), *_floor_findings(project, pit, area.floor_level)]:
        yield from wrong
        return
    within = Polygon(area.outline).intersection(Polygon(corners(pit)))
    if within.area < 0.1:
        yield "outline", Text('lies outside "{pit}"', pit=pit.name)
    if pit.berm_level is not None and area.floor_level > pit.berm_level - LEAST_HEIGHT:
        yield (
            "floor_level",
            Text(
                "the floor at {floor_level:g} must lie below the berm at {berm_level:g}",
                floor_level=area.floor_level,
                berm_level=pit.berm_level,
            ),
        )
    for other in itertools.takewhile(lambda other: other is not area, areas_in(project, pit)):
        if within.intersection(Polygon(other.outline)).area > 1e-2:
            yield "outline", Text('overlaps "{other}"', other=other.name)


def terrain_findings(project: Project, terrain: Terrain) -> Findings:
    if wrong := list(own_edges_findings(project, terrain, project.terrains)):
        yield from wrong
        return
    places = ((edge, station) for edge in edges_along(project, terrain) for station in (0, edge.length))
    found = (
        _surface_findings(project, terrain, terrain_surface(project, terrain, e, s), e.at(s, 0, 0)) for e, s in places
    )
    yield from itertools.islice(itertools.chain.from_iterable(found), 1)


def _surface_findings(project: Project, terrain: Terrain, surface: Surface, at: tuple[float, ...]) -> Findings:
    points, ground = surface.points, ground_model(project)
    pit = pit_of(project, terrain)
    floor, least = deepest_floor(project, pit), 0.0 if isinstance(pit, FloodLine) else LEAST_HEIGHT
    if any(far[0] < near[0] + 1e-3 for near, far in itertools.pairwise(points)):
        yield "points", Text("the distances must start at 0 or more and grow from point to point")
    elif points[0][1] < floor + least:
        yield (
            "points",
            Text(
                "the ground at the wall, at {level:g}, must lie above the floor at {floor:g}",
                level=points[0][1],
                floor=floor,
            ),
        )
    elif min(level for _, level in points) <= ground.bottom:
        yield (
            "points",
            Text("the terrain must stay above the lowest layer's bottom at {bottom:g}", bottom=ground.bottom),
        )
    else:  # a rising slope ends up in the top layer, a falling one cuts all below its start
        strata = ground.strata_at(at, 0.0)
        cut = (
            strata.soils[:1]
            if terrain.slope_beyond > 0
            else [s for s, _, _ in strata.crossed(-points[-1][1], -ground.bottom)]
        )
        soil = min(cut, key=lambda soil: soil.friction_angle)
        if abs(terrain.slope_beyond) > soil.friction_angle:
            yield (
                "slope_beyond",
                Text(
                    "an unbounded slope of {slope_beyond:g}° cannot stand: it is steeper than the friction angle of "
                    '"{soil}", {friction_angle:g}°. Flatten it, or give its end as a point',
                    slope_beyond=abs(terrain.slope_beyond),
                    soil=soil.name,
                    friction_angle=soil.friction_angle,
                ),
            )
