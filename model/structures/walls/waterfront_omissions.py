"""What is due for a wall at the water or with tie rods, and is not checked."""

import math
from collections.abc import Iterator

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import edges_along
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.walls import Wall
from grundbau.model.parts.waterfronts import FloodLine, QuayLine, Waterfront
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.stages import progress_of
from grundbau.model.site.surface import highest_water

_LEAST_IMPACT, _SLIGHT_DIP = 30.0, 0.1


def _missing_in_front(project: Project, wall: Wall, line: Waterfront) -> float:
    """How far the surface falls below the floor within the line's width."""
    ground, slope = ground_model(project), math.tan(math.radians(wall.earth_pressure.floor_slope))
    if not ground.varies:
        return 0.0
    return max(
        line.floor_level + slope * distance - float(ground.surface(edge.in_plan(edge.stations(2.0), -distance)).min())
        for edge in edges_along(project, wall)
        for distance in (line.width * n / 20 for n in range(21))
    )


def omitted_at_the_water(project: Project, wall: Wall) -> Iterator[tuple[str, Text, Text]]:
    """The id, the title and the reason of each check."""
    line = pit_of(project, wall)
    if all(any(row.wall == wall.name for row in rows) for rows in (project.tie_rows, project.anchor_rows)):
        reason = Text("What the grout bodies pass into the soil at the plates is not counted against its break-out.")
        yield "anchor_plate", Text("Grouted anchors at the anchor plates"), reason
    if isinstance(line, Waterfront) and (missing := _missing_in_front(project, wall, line)) > _SLIGHT_DIP:
        reason = Text(
            "The surface of the ground model lies up to {missing:.1f} m below the floor that the sections count on.",
            missing=missing,
        )
        yield "ground_model", Text("Lower ground in front of the wall"), reason
    if isinstance(line, FloodLine):
        reason = Text(
            "The seepage path against piping, scour on the land side, a relief filter and sealed locks are not covered."
        )
        yield "flood_protection", Text("Piping, scour and tightness"), reason
        reason = Text("Waves, ice, and the wall pushed towards the water when the flood falls are not covered.")
        yield "waterfront_actions", Text("Waves, ice and falling water"), reason
        if line.debris_impact < _LEAST_IMPACT:
            yield (
                "flood_protection",
                Text("Debris impact"),
                Text("It is less than the {least_impact:g} kN that are required.", least_impact=_LEAST_IMPACT),
            )
    if not isinstance(line, QuayLine):
        return
    reason = Text(
        "Waves, ice, berthing and mooring act only as far as they are given as loads. Corrosion is not covered."
    )
    yield "waterfront_actions", Text("Ships, waves, ice and corrosion"), reason
    if line.construction == "backfilled":
        reason = Text("The wall is designed with the fill complete; the stages of filling are not covered.")
        yield "construction_stages", Text("Filling behind the wall"), reason
    ground = given(highest_water(project, line), line.water_level)
    if any(step.pumped_to > given(step.stage.groundwater_level, ground) + 1e-6 for step in progress_of(project, line)):
        reason = Text(
            "The open water stands above the groundwater. Both are taken at its level; its push is not examined."
        )
        yield "waterfront_actions", Text("Wall pushed towards the land"), reason
