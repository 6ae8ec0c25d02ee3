"""Quay lines and flood lines. Each starts with its wall."""

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.parts.site import Ground
from grundbau.model.parts.walls import SheetPileWall, TieRow
from grundbau.model.parts.waterfronts import FloodLine, QuayLine
from grundbau.model.site.exerted import flood, quay_digging
from grundbau.model.site.site_solids import open_water_pieces
from grundbau.model.structures.walls.waterfront_findings import line_findings
from grundbau.model.traits import StartContext, Traits, nothing


def _open_line(context: StartContext) -> tuple[Point, ...]:
    """Clear of what is there."""
    south = min((y - 60 for front in context.project.fronts for _, y in front.outline or ()), default=0.0)
    return (0.0, south), (40.0, south)


def _start_quay(context: StartContext) -> tuple[object, ...]:
    level = context.level
    water = min(given(context.project.ground.water_level, level), level - 1.5) - 0.5
    line = QuayLine(name=Text("Quay line"), outline=_open_line(context), floor_level=level - 6, water_level=water)
    wall = SheetPileWall(name=Text("Quay wall"), excavation=line.name)
    return line, wall, TieRow(name=Text("Tie rods"), wall=wall.name, level=level - 1.5, spacing=2.4, plate_height=3)


def _start_flood_wall(context: StartContext) -> tuple[object, ...]:
    level = context.level
    line = FloodLine(name=Text("Flood line"), outline=_open_line(context), floor_level=level, flood_level=level + 2)
    return line, SheetPileWall(name=Text("Flood wall"), excavation=line.name)


TRAITS = (
    Traits(
        QuayLine,
        start=_start_quay,
        occupies=nothing,
        exerts=quay_digging,
        findings=line_findings,
        needs=(Ground,),
        pieces=open_water_pieces,
    ),
    Traits(
        FloodLine,
        start=_start_flood_wall,
        occupies=nothing,
        exerts=flood,
        findings=line_findings,
        needs=(Ground,),
        pieces=open_water_pieces,
    ),
)
