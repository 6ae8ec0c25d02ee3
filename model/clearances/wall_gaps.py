"""How walls and struts lie to obstacles, to the tunnel and to the sealing layer."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np
from shapely import LineString, Polygon, shortest_line

from grundbau.calc.base.results import Check
from grundbau.calc.base.texts import Text
from grundbau.model.clearances.gaps import Gap, Measure
from grundbau.model.clearances.obstacles import ObstacleBody
from grundbau.model.geometry.distances import to_upright
from grundbau.model.geometry.plan import corners
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import Project, code_set, pit_of, supports_of, wall_of
from grundbau.model.parts.surroundings import KeptClear
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.parts.walls import StrutRow
from grundbau.model.site.stages import progress_of
from grundbau.model.structures.tunnel_frames.idealising import blocks_of, cross_section, footprint
from grundbau.model.structures.walls.idealising.sealing import sealing_layer
from grundbau.model.structures.walls.layout import Layout, WallSide
from grundbau.model.structures.walls.struts import struts_in

_WALLS = Measure("obstacle_clearance", Text("Wall clear of obstacles"), Text("clear distance"))
_OTHER_PITS = Measure("obstacle_clearance", Text("Wall clear of the walls of other pits"), Text("clear distance"))
_STRUTS = Measure("obstacle_clearance", Text("Struts clear of obstacles"), Text("clear distance"))
_WORKING_SPACE = Measure(
    "working_space", Text("Working space beside the tunnel"), Text("to the wall's face or its walings")
)
_STRUCTURE = Measure("structure_clearance", Text("Struts clear of the tunnel"), Text("clear distance"))
_SEALED = Measure("sealing_layer", Text("Toe in the sealing layer"), Text("length of the wall in it"))
_BETWEEN_WALLS = 0.05


def wall_gaps(layout: Layout) -> Iterator[Gap]:
    project, bodies = layout.project, list(map(ObstacleBody, layout.project.all_of(KeptClear)))
    for side in layout.sides:
        for body in bodies:
            yield _of_side(_WALLS, side, body.obstacle.name, body.obstacle.clearance, *body.to_wall(side))
        for other in (other for other in layout.sides if other.wall.excavation != side.wall.excavation):
            point = (*shortest_line(side.line, other.line).coords[0], min(side.head, other.head))
            gap = side.line.distance(other.line) - (side.depth + other.depth) / 2
            yield _of_side(_OTHER_PITS, side, other.name, _BETWEEN_WALLS, gap, point)
        for frame in project.tunnel_frames:
            yield from _working_space(layout, side, frame)
        if side.wall.sealing_soil:
            points, top, bottom = sealing_layer(project, side.wall, side.edge)
            within = (np.minimum(top, side.head) - np.maximum(bottom, side.toe)).round(5)
            point = (*points[within.argmin()], side.toe)
            yield _of_side(_SEALED, side, side.wall.sealing_soil, side.wall.sealing_depth, within.min(), point)
    for structure, row, name, line, radius in _struts(layout):
        for body in bodies:
            (distance, point), between = (
                body.to_line(line),
                Text("{name} and {obstacle}", name=name, obstacle=body.obstacle.name),
            )
            yield Gap(_STRUTS, structure, row.name, between, body.obstacle.clearance, distance - radius, point)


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


def _boxes(project: Project, frame: TunnelFrame) -> list[tuple[Polygon, float, float]]:
    """Round each block: its plan, its bottom and its top."""
    section = cross_section(project, frame)
    return [
        (footprint(section, b.edge), min(b.levels) + section.bottom, max(b.levels) + section.top + section.crown_rise)
        for b in blocks_of(project, frame)
    ]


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
    for plan, bottom, top in _boxes(project, frame):
        if plan.intersects(Polygon(corners(pit))) and top > side.toe:
            beside = max((height for level, height in walings if bottom <= level <= top), default=0.0)
            gap, point = side.line.distance(plan) - side.depth / 2 - beside, shortest_line(side.line, plan).coords[0]
            yield _of_side(_WORKING_SPACE, side, frame.name, pit.working_space, gap, (*point, (bottom + top) / 2))


def _passes_through(layout: Layout, side: WallSide, frame: TunnelFrame) -> bool:
    alike = (
        other for other in layout.sides if (other.wall.name, other.edge.number) == (side.wall.name, side.edge.number)
    )
    return any(other.line.distance(LineString(frame.axis)) < 1e-3 for other in alike)


def _struts(layout: Layout) -> Iterator[tuple[str, StrutRow, str, np.ndarray, float]]:
    """Structure, row, name, axis and half the size of each."""
    for row, (structure, result) in itertools.product(layout.project.strut_rows, layout.results.items()):
        if values := result.members.get(row.name):
            section, dip = ROLLED[str(values["profile"].value)], math.radians(row.inclination)
            for edge, number, station, length, _ in struts_in(layout.project, row):
                ends = [edge.at(station, -s * math.cos(dip), row.level - s * math.sin(dip)) for s in (0, length)]
                name = Text("{row}, edge {edge}, no. {number}", row=row.name, edge=edge.number, number=number + 1)
                yield structure, row, name, np.array(ends), max(section.height, section.width) / 2


def struts_and_tunnels(layout: Layout) -> tuple[list[Gap], list[tuple[str, Check]]]:
    """Struts that a stage takes out may cross the tunnel; whether they go in time is left to the engineer."""
    project, gaps, open_ = layout.project, list[Gap](), dict[str, tuple[str, Check]]()
    for frame in project.tunnel_frames:
        boxes = _boxes(project, frame)
        for structure, row, name, line, radius in _struts(layout):
            pit, axis = pit_of(project, wall_of(project, row)), LineString(line[:, :2])
            nearest = sorted(boxes, key=lambda box: box[0].distance(axis))
            within = (
                box for box in nearest if box[0].distance(axis) <= nearest[0][0].distance(axis) + pit.working_space
            )
            distance, point = min((to_upright(line, *box) for box in within), key=lambda found: found[0])
            gap = Gap(
                _STRUCTURE,
                structure,
                row.name,
                Text("{name} and {frame}", name=name, frame=frame.name),
                pit.working_space,
                distance - radius,
                point,
            )
            if gap.share >= 1 or not any(row.name in stage.remove for stage in project.stages):
                gaps.append(gap)
                continue
            reason = Text(
                'They are in the way of "{frame}", and a stage takes them out. Whether in time is not examined.',
                frame=frame.name,
            )
            clause = code_set(project).clauses[_STRUCTURE.id]
            open_[row.name] = (
                structure,
                Check(id=_STRUCTURE.id, title=_STRUCTURE.title, clause=clause, member=row.name, reason=reason),
            )
    return gaps, list(open_.values())
