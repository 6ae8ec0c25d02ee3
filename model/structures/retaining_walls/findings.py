"""What must hold between the fields of a cantilever wall, and with its ground."""

import math

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soft_soil import drained
from grundbau.calc.ground.soil import given
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.retaining_walls.idealising import dug_at_the_stem, front_level, groundwaters, stations_of
from grundbau.model.structures.retaining_walls.placing import toe_edge

_LOWEST_STEM, _HIGHEST_WALL, _STEEPEST_BATTER, _LEAST_FRICTION = 0.3, 30.0, 20.0, 10.0


def wall_findings(project: Project, wall: CantileverWall) -> Findings:
    found = [*_shape(wall), *_backfill(project, wall)]
    yield from (
        found
        or dict(entry for at in stations_of(project, wall).values() for entry in _ground(project, wall, at)).items()
    )


def _shape(wall: CantileverWall) -> Findings:
    if len(wall.axis) != 2 or math.dist(*wall.axis) < 0.5:
        yield "axis", Text("takes two points, at least 0.5 m apart; a bent wall is several walls")
    stem, batter = wall.top_level - wall.base_level - wall.slab_thickness, wall.foot_thickness - wall.stem_thickness
    if not _LOWEST_STEM - 1e-9 <= stem <= _HIGHEST_WALL:
        yield "top_level", Text("leaves a stem of {stem:.2f} m above the slab; allowed are 0.3 m to 30 m", stem=stem)
    elif not 0 <= (angle := math.degrees(math.atan2(batter, stem))) <= _STEEPEST_BATTER:
        yield "stem_foot_thickness", Text("gives the back a batter of {angle:.1f}°; allowed are 0° to 20°", angle=angle)
    if wall.base_width is not None and wall.base_width < (least := wall.toe_length + wall.foot_thickness) - 1e-9:
        yield (
            "base_width",
            Text(
                "{base_width:g} m is less than the {least:g} m of toe and stem", base_width=wall.base_width, least=least
            ),
        )
    for key in ("stem_thickness", "slab_thickness"):
        if getattr(wall, key) <= (covers := 2 * (wall.concrete.cover + wall.concrete.outer_layer) / 1e3):
            yield (
                key,
                Text(
                    "{thickness:g} m leaves no room for bars; cover and outer layers take {covers:g} m",
                    thickness=getattr(wall, key),
                    covers=covers,
                ),
            )


def _backfill(project: Project, wall: CantileverWall) -> Findings:
    phi = drained(named(project.soils, wall.backfill)).friction_angle
    if phi < _LEAST_FRICTION:
        yield (
            "backfill",
            Text("its friction angle is {phi:g}°; a backfill needs at least 10°, as its cohesion is left out", phi=phi),
        )
    elif wall.backfill_slope >= phi:
        yield (
            "backfill_slope",
            Text(
                "{backfill_slope:g}° must be less than the backfill's friction angle of {phi:g}°",
                backfill_slope=wall.backfill_slope,
                phi=phi,
            ),
        )
    if wall.slope_height is not None and wall.backfill_slope == 0:
        yield "slope_height", Text("needs a backfill_slope above 0")
    behind, in_front = wall.water_level_behind, wall.water_level_in_front
    if behind is not None and in_front is not None and in_front > behind:
        yield "water_level_in_front", Text("lies above the water behind; give the lowest level that goes with that")


def _ground(project: Project, wall: CantileverWall, station: float) -> Findings:
    ground, front = (
        ground_model(project),
        min(front_level(project, wall, station), dug_at_the_stem(project, wall, station)),
    )
    surface = ground.level_at(toe_edge(wall).at(station, wall.toe_length, 0))
    if not ground.bottom < wall.base_level <= surface:
        yield (
            "base_level",
            Text(
                "must lie in the ground, which reaches from {surface:g} down to {bottom:g}",
                surface=surface,
                bottom=ground.bottom,
            ),
        )
    elif not wall.base_level <= front < wall.top_level:
        yield (
            "front_level",
            Text("the ground in front lies at {front:g}; give a level from the base to below the top", front=front),
        )
    level = given(groundwaters(project, wall, station)[""], -math.inf)
    levels = {
        "water_level_behind": given(wall.water_level_behind, level),
        "water_level_in_front": wall.water_level_in_front,
    }
    for key, water in levels.items():
        if water is not None and water > wall.top_level:
            yield key, Text("the water stands at {water:g}, above the top of the wall", water=water)
