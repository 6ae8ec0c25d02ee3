"""How walls lie to a tunnel in their pit and to the sealing layer, and whether their supports have a bearing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from shapely import LineString, Polygon, shortest_line

from grundbau.calc.base.texts import Text
from grundbau.model.account.occupants import TOLERANCE
from grundbau.model.clearances.gaps import Gap, Measure
from grundbau.model.geometry.plan import corners, distance_across
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import pit_of, supports_of
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.parts.walls import AnchorRow, SoldierPileWall, StrutRow, TieRow
from grundbau.model.site.stages import progress_of
from grundbau.model.structures.tunnel_frames.occupants import block_boxes
from grundbau.model.structures.walls.idealising.sealing import sealing_layer
from grundbau.model.structures.walls.layout import Layout, WallSide
from grundbau.model.structures.walls.struts import struts_in

_WORKING_SPACE = Measure(
    "working_space", Text("Working space beside the tunnel"), Text("to the wall's face or its walings")
)
_SEALED = Measure("sealing_layer", Text("Toe in the sealing layer"), Text("length of the wall in it"))
_RAKERS = Measure("structure_clearance", Text("Rakers end within the pit"), Text("to the wall opposite, in plan"))
_AT_THE_PILES = Measure("structure_clearance", Text("Supports at the soldier piles"), Text("clear distance"))


def wall_gaps(layout: Layout) -> Iterator[Gap]:
    project = layout.project
    for side in {side.wall.name: side for side in layout.sides}.values():
        for row in supports_of(project, side.wall):
            if isinstance(row, StrutRow) and row.inclination:  # a strutted wall is one segment
                yield from _rakers_too_long(layout, side, row)
    for side in {side.structure: side for side in layout.sides}.values():
        yield from _beside_the_piles(layout, side)
    for side in layout.sides:
        for frame in project.tunnel_frames:
            yield from _working_space(layout, side, frame)
        if side.wall.sealing_soil:
            points, top, bottom = sealing_layer(project, side.wall, side.edge)
            within = (np.minimum(top, side.head) - np.maximum(bottom, side.toe)).round(5)
            point = (*points[within.argmin()], side.toe)
            yield _of_side(_SEALED, side, side.wall.sealing_soil, side.wall.sealing_depth, within.min(), point)


def _of_side(measure: Measure, side: WallSide, other: str, needed: float, found: float, point: Sequence[float]) -> Gap:
    return Gap(
        measure,
        side.structure,
        "",
        Text("{side} and {other}", side=side.name, other=other),
        needed,
        float(found),
        point,
    )


def _rakers_too_long(layout: Layout, side: WallSide, row: StrutRow) -> Iterator[Gap]:
    """Those that would reach the floor only beyond the wall opposite."""
    pit, dip = pit_of(layout.project, side.wall), math.radians(row.inclination)
    if pit not in layout.project.excavations:
        return
    for edge, number, station, length, _ in struts_in(layout.project, row):
        room = distance_across(pit, edge, station)[0]
        name = Text("{row}, edge {edge}, no. {number}", row=row.name, edge=edge.number, number=number + 1)
        point = edge.at(station, -room, row.level - room * math.tan(dip))
        if (gap := Gap(_RAKERS, side.structure, row.name, name, length * math.cos(dip), room, point)).fails:
            yield gap


def _beside_the_piles(layout: Layout, side: WallSide) -> Iterator[Gap]:
    """Without a waling, each soldier pile needs a support of its own, and none may bear on the lagging."""
    if not isinstance(side.wall, SoldierPileWall):
        return
    shifted = {a.row.name for a in layout.anchors if a.structure == side.structure and a.member.shift}
    reason = Text("They have no waling, and do not stand one at each pile. How they hold the wall is not examined.")
    for row in supports_of(layout.project, side.wall):
        if not isinstance(row, AnchorRow | TieRow | StrutRow) or row.waling != "none":
            continue
        if row.name in shifted or abs(row.spacing - side.wall.spacing) > 1e-3:
            point = side.edge.at(0, 0, row.level)
            yield Gap(_AT_THE_PILES, side.structure, row.name, row.name, TOLERANCE, 0.0, point, doubt=reason)


def _working_space(layout: Layout, side: WallSide, frame: TunnelFrame) -> Iterator[Gap]:
    """A wall that the tunnel's axis passes through is one that it is built through."""
    project, members = layout.project, layout.results[side.structure].members
    pit = pit_of(project, side.wall)
    if _passes_through(layout, side, frame):
        return
    walings = [
        (row.level, ROLLED[str(members[row.name]["waling_profile"].value)].height)
        for row in supports_of(project, side.wall)
        if "waling_profile" in members.get(row.name, {}) and row.name in progress_of(project, pit)[-1].supports
    ]
    for plan, bottom, top in ((box.plan, *box.levels) for box in block_boxes(project, frame)):
        if plan.intersects(Polygon(corners(pit))) and top > side.toe:
            beside = max((height for level, height in walings if bottom <= level <= top), default=0.0)
            gap, point = side.line.distance(plan) - side.depth / 2 - beside, shortest_line(side.line, plan).coords[0]
            found = _of_side(_WORKING_SPACE, side, frame.name, pit.working_space, gap, (*point, (bottom + top) / 2))
            yield replace(found, other=(frame.name, ""))


def _passes_through(layout: Layout, side: WallSide, frame: TunnelFrame) -> bool:
    alike = (
        other for other in layout.sides if (other.wall.name, other.edge.number) == (side.wall.name, side.edge.number)
    )
    return any(other.line.distance(LineString(frame.axis)) < 1e-3 for other in alike)
