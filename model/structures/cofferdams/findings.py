"""What can be wrong between the inputs of a cofferdam, or with the ground."""

import itertools
import math
from typing import Any

from grundbau.calc.base.errors import Findings
from grundbau.calc.cofferdams.system import LEAST_EMBEDMENT, Dam
from grundbau.calc.cofferdams.water import Water
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, CircularCellCofferdam, Cofferdam
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.cofferdams.idealising import axis_of, dams_of, plan_of

_TIES_APART, _LONGEST_AXIS = 0.3, 5000.0


def findings(project: Project, part: Any) -> Findings:
    if len(part.axis) != 2 or not 1 <= math.dist(*part.axis) <= _LONGEST_AXIS:
        yield "axis", f"needs two points that lie 1 to {_LONGEST_AXIS:g} m apart"
        return
    own = list(_box(part) if isinstance(part, BoxCofferdam) else _cells(part))
    own += _groundwater(project, part)
    yield from own or next(filter(None, (list(_section(dam)) for dam in dams_of(project, part))), [])


def _groundwater(project: Project, part: Cofferdam) -> Findings:
    axis = axis_of(part)
    levels = ground_model(project).water(axis.in_plan(axis.stations()))
    if levels is not None and part.water_level is not None and part.water_level < levels.max() - 1e-6:
        yield "water_level", f"must not lie below the groundwater at {levels.max():g}"


def _box(part: BoxCofferdam) -> Findings:
    levels = sorted(part.tie_levels)
    if len(levels) < 1 + part.on_rock:
        yield "tie_levels", "a box needs at least one level of ties, and two on rock"
    if any(upper - lower < _TIES_APART - 1e-9 for lower, upper in itertools.pairwise([part.toe_level, *levels])):
        yield "tie_levels", f"must lie at least {_TIES_APART:g} m above the toe and above each other"
    if levels and levels[-1] > part.top_level - 0.1 + 1e-9:
        yield "tie_levels", f"must lie at least 0.1 m below the crest at {part.top_level:g}"
    waling = part.ties.waling_profile
    if waling is not None and (waling not in ROLLED or ROLLED[waling].series == "tube"):
        yield "ties.waling_profile", f'"{waling}" is no rolled section of the catalogue, such as "2 UPN300"'
    if part.ties.yield_strength > part.ties.tensile_strength:
        yield "ties.yield_strength", f"exceeds the tensile strength of {part.ties.tensile_strength:g} MPa"


def _cells(part: Any) -> Findings:
    if isinstance(part, CircularCellCofferdam) and part.spacing <= part.diameter:
        yield "spacing", f"must exceed the diameter of {part.diameter:g} m"
        return
    arc = plan_of(part).arc
    if arc.radius < arc.chord / 2:
        yield "arc_radius", f"must be at least half of the {arc.chord:.2f} m that an arc spans"
    if math.dist(*part.axis) < part.spacing - 1e-6:
        yield "axis", f"must be at least as long as the spacing of {part.spacing:g} m"


def _section(dam: Dam) -> Findings:
    if dam.fill.cohesion > 0 or dam.fill.soft:
        yield "fill", f'"{dam.fill.name}" is cohesive or soft; a cofferdam needs a coarse fill'
    if dam.bed < 0.5:
        yield "top_level", f"must lie at least 0.5 m above the ground, which is at {dam.level(dam.bed):g}"
    for key, depth in (("water_level", dam.outer_water), ("fill_water_level", dam.fill_water)):
        if depth < 0:
            yield key, f"the water at {dam.level(depth):g} stands above the crest at {dam.top_level:g}"
    if dam.air_water < dam.outer_water:
        yield "air_side_water_level", "lies above the water on the loaded side; reverse the axis"
    if dam.fill_water > dam.air_water + 1e-9:
        yield (
            "fill_water_level",
            f"the fill cannot drain below the water on the air side, at {dam.level(dam.air_water):g}",
        )
    if dam.push and dam.push_depth > dam.bed:
        yield "horizontal_load_level", f"lies below the ground, which is at {dam.level(dam.bed):g}"
    water = Water(dam)
    if water.lacking:
        yield "water_level", f"the seepage under the dam needs the permeability of {', '.join(water.lacking)}"
    highest = dam.floor if dam.on_rock else (water.outlet if water.flows else dam.floor) + LEAST_EMBEDMENT
    if dam.toe < highest - 1e-6:
        yield (
            "toe_level",
            f"must be {dam.level(highest):g} or lower, to reach the rock or to be embedded on the air side",
        )
    if dam.toe >= dam.ground.bottoms[-1]:
        yield "toe_level", f"must lie above the end of the ground's layers at {dam.level(dam.ground.bottoms[-1]):g}"
