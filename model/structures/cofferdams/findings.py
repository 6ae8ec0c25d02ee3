"""What can be wrong between the inputs of a cofferdam, or with the ground."""

import itertools
import math

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.system import LEAST_EMBEDMENT, Dam
from grundbau.calc.cofferdams.water import Water
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, CircularCellCofferdam, Cofferdam
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.cofferdams.idealising import AnyCells, AnyCofferdam, axis_of, dams_of, plan_of

_TIES_APART, _LONGEST_AXIS = 0.3, 5000.0


def findings(project: Project, part: AnyCofferdam) -> Findings:
    if len(part.axis) != 2 or not 1 <= math.dist(*part.axis) <= _LONGEST_AXIS:
        yield "axis", Text("needs two points that lie 1 to {most:g} m apart", most=_LONGEST_AXIS)
        return
    own = list(_box(part) if isinstance(part, BoxCofferdam) else _cells(part))
    own += _groundwater(project, part)
    yield from own or next(filter(None, (list(_section(dam)) for dam in dams_of(project, part))), [])


def _groundwater(project: Project, part: Cofferdam) -> Findings:
    axis = axis_of(part)
    levels = ground_model(project).water(axis.in_plan(axis.stations()))
    if levels is not None and part.water_level is not None and part.water_level < levels.max() - 1e-6:
        yield "water_level", Text("must not lie below the groundwater at {level:g}", level=levels.max())


def _box(part: BoxCofferdam) -> Findings:
    levels = sorted(part.tie_levels)
    if len(levels) < (2 if part.on_rock else 1):
        yield "tie_levels", Text("a box needs at least one level of ties, and two on rock")
    if any(upper - lower < _TIES_APART - 1e-9 for lower, upper in itertools.pairwise([part.toe_level, *levels])):
        yield (
            "tie_levels",
            Text("must lie at least {distance:g} m above the toe and above each other", distance=_TIES_APART),
        )
    if levels and levels[-1] > part.top_level - 0.1 + 1e-9:
        yield "tie_levels", Text("must lie at least 0.1 m below the crest at {top_level:g}", top_level=part.top_level)
    waling = part.ties.waling_profile
    if waling is not None and (waling not in ROLLED or ROLLED[waling].series == "tube"):
        yield (
            "ties.waling_profile",
            Text('"{waling}" is no rolled section of the catalogue, such as "2 UPN300"', waling=waling),
        )
    if part.ties.yield_strength > part.ties.tensile_strength:
        yield (
            "ties.yield_strength",
            Text(
                "exceeds the tensile strength of {tensile_strength:g} MPa", tensile_strength=part.ties.tensile_strength
            ),
        )


def _cells(part: AnyCells) -> Findings:
    if isinstance(part, CircularCellCofferdam) and part.spacing <= part.diameter:
        yield "spacing", Text("must exceed the diameter of {diameter:g} m", diameter=part.diameter)
        return
    arc = plan_of(part).arc
    if arc.radius < arc.chord / 2:
        yield "arc_radius", Text("must be at least half of the {chord:.2f} m that an arc spans", chord=arc.chord)
    if math.dist(*part.axis) < part.spacing - 1e-6:
        yield "axis", Text("must be at least as long as the spacing of {spacing:g} m", spacing=part.spacing)


def _section(dam: Dam) -> Findings:
    if dam.fill.cohesion > 0 or dam.fill.soft:
        yield "fill", Text('"{fill}" is cohesive or soft; a cofferdam needs a coarse fill', fill=dam.fill.name)
    if dam.bed < 0.5:
        yield (
            "top_level",
            Text("must lie at least 0.5 m above the ground, which is at {level:g}", level=dam.level(dam.bed)),
        )
    for key, depth in (("water_level", dam.outer_water), ("fill_water_level", dam.fill_water)):
        if depth < 0:
            yield (
                key,
                Text(
                    "the water at {level:g} stands above the crest at {top_level:g}",
                    level=dam.level(depth),
                    top_level=dam.top_level,
                ),
            )
    if dam.air_water < dam.outer_water:
        yield "air_side_water_level", Text("lies above the water on the loaded side; reverse the axis")
    if dam.fill_water > dam.air_water + 1e-9:
        yield (
            "fill_water_level",
            Text("the fill cannot drain below the water on the air side, at {level:g}", level=dam.level(dam.air_water)),
        )
    if dam.push and dam.push_depth > dam.bed:
        yield "horizontal_load_level", Text("lies below the ground, which is at {level:g}", level=dam.level(dam.bed))
    water = Water(dam)
    if water.lacking:
        yield (
            "water_level",
            Text("the seepage under the dam needs the permeability of {lacking}", lacking=", ".join(water.lacking)),
        )
    highest = dam.floor if dam.on_rock else (water.outlet if water.flows else dam.floor) + LEAST_EMBEDMENT
    if dam.toe < highest - 1e-6:
        yield (
            "toe_level",
            Text(
                "must be {level:g} or lower, to reach the rock or to be embedded on the air side",
                level=dam.level(highest),
            ),
        )
    if dam.toe >= dam.ground.bottoms[-1]:
        yield (
            "toe_level",
            Text("must lie above the end of the ground's layers at {level:g}", level=dam.level(dam.ground.bottoms[-1])),
        )
