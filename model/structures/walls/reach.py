"""How far the mechanisms of a wall reach, and what its sections have made of the site."""

from collections.abc import Iterator
from typing import NamedTuple

import shapely
from shapely.affinity import scale

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import (
    WEDGE,
    Basement,
    Digging,
    Flood,
    Influence,
    Pressure,
    Reach,
    Relief,
    UniformPressure,
    overlaps,
    slope_reach,
)
from grundbau.model.account.ledger import Entry, harmless, left_out
from grundbau.model.account.spreading import Patch, band, fan, on_site
from grundbau.model.geometry.plan import Edge, corners, edges_along, edges_of
from grundbau.model.parts.project import Project, name_of, pit_of
from grundbau.model.parts.site import Excavation
from grundbau.model.parts.walls import Wall
from grundbau.model.parts.waterfronts import Waterfront
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import head_level, pit_depth, pit_water_level, terrain_at
from grundbau.model.structures.walls.idealising.neighbours import WallScope
from grundbau.model.structures.walls.idealising.segments import Segment
from grundbau.model.structures.walls.idealising.stretches import Cut

_TOE = 2.5
"""Before a design, the toe is taken to lie at most so many depths of the pit below the ground."""


def _friction_angles(project: Project, edge: Edge, head: float, toe: float) -> list[float]:
    strata = ground_model(project).strata_at(edge.at(edge.length / 2, 0, 0), head)
    return [soil.friction_angle for soil, _, _ in strata.crossed(0.0, max(head - toe, 0.1))]


def first_scope(project: Project, wall: Wall, influences: tuple[Influence, ...]) -> WallScope:
    """From what is known before a design."""
    head, depth = head_level(project, wall), _TOE * pit_depth(project, pit_of(project, wall))
    length = given(wall.length, depth)
    angles = (a for edge in edges_along(project, wall) for a in _friction_angles(project, edge, head, head - length))
    return WallScope(influences, round(slope_reach(length, angles), 3))


class WallExtent(NamedTuple):
    """Distances from the wall, in m."""

    loaded: float
    sliding: float
    in_front: float
    toe: float
    """A level."""


def extent_of(project: Project, wall: Wall, segment: Segment, result: StructureResult) -> WallExtent:
    """Loads count up to a slope at φ from the toe, and a wall's length beyond the bodies of the checks, as a load there
    could draw a slip surface to itself. The passive wedge is ``WEDGE`` times as long as the toe is deep."""
    head, floor = head_level(project, wall), min(cut.floor for place in segment.places for cut in place.cuts)
    if "toe_level" in result.values:
        toe = float(result.values["toe_level"].value)
    else:  # it collapses
        toe = head - given(wall.length, _TOE * (head - floor))
    angles = (a for stretch in segment.stretches for a in _friction_angles(project, stretch.edge, head, toe))
    bodies = [x for check in result.checks for figure in check.figures for x, _ in figure.points]
    sliding = max([head - toe, *bodies, *_tails(project, result)])
    loaded = max(slope_reach(head - toe, angles), sliding + head - toe)
    return WallExtent(round(loaded, 3), round(sliding, 3), round(WEDGE * max(floor - toe, 0.0), 3), toe)


def _tails(project: Project, result: StructureResult) -> Iterator[float]:
    """Of its anchors and ties."""
    for row in (*project.anchor_rows, *project.anchor_groups, *project.tie_rows):
        if length := result.members.get(name_of(row), {}).get("length"):
            yield float(length.value)


def wall_reach(project: Project, wall: Wall, segment: Segment, result: StructureResult) -> Reach:
    extent, pit = extent_of(project, wall, segment, result), pit_of(project, wall)
    edges = {stretch.edge.number: stretch.edge for stretch in segment.stretches}
    runs = [edges[number].part(first, last) for number, first, last in segment.spans]
    front = shapely.union_all([band(run, -extent.in_front, 0) for run in runs if extent.in_front])
    if not isinstance(pit, Waterfront):  # beyond the pit lies the ground behind its other walls
        front = front.intersection(shapely.Polygon(corners(pit)))
    elif extent.in_front:  # past the ends of an open line, the passive wedge spreads at 45°
        wedges = (on_site(run, scale(fan(run.length, extent.in_front), 1, -1, origin=(0, 0))) for run in runs)
        beside = shapely.union_all([band(edge, -2 * extent.in_front, 0) for edge in edges_of(pit)])
        front = front.union(shapely.union_all(list(wedges)).difference(beside))
    behind = shapely.union_all([band(run, 0, extent.sliding) for run in runs])
    tied = any(row.wall == wall.name for row in project.tie_rows)  # their plates bear on the ground behind the wall
    fans = shapely.union_all([on_site(run, fan(run.length, extent.loaded)) for run in runs])
    sliding = front.union(behind)
    return Reach(
        loaded=fans.difference(shapely.Polygon(corners(pit))),
        sliding=sliding,
        resisting=sliding if tied else front,
        bottom=extent.toe,
    )


def wall_entries(project: Project, wall: Wall, segment: Segment, scope: WallScope) -> Iterator[Entry]:
    pit, cuts = pit_of(project, wall), [cut for place in segment.places for cut in place.cuts]
    own = {(pit.name, cut.edge.number) for cut in cuts}
    entered = {influence.owner for influence in scope.influences if influence.along in own}
    spread = {neighbour.load for cut in cuts for neighbour in cut.neighbours}
    has_terrain = any(terrain_at(project, pit, cut.edge) for cut in cuts)  # which hides the others from its sections
    for influence in scope.influences:
        if isinstance(influence, UniformPressure):
            yield Entry(influence, Text("on all the ground"))
        elif isinstance(influence, Digging | Flood) and pit.name in (
            influence.owner,
            getattr(influence, "excavation", ""),
        ):
            yield Entry(influence, Text("as its floor and its water"))
        elif isinstance(influence, Basement) and pit.name in influence.built_in:
            yield Entry(influence, Text("no change, as it is built in the finished pit"))
        elif isinstance(influence, Digging) and _is_within_floor(project, pit, cuts, influence, scope):
            yield harmless(
                influence, Text("no change: it lies in front, and is no deeper than the floor and its water")
            )
        elif influence.owner in entered:
            yield Entry(influence, Text("as it is entered for the wall's edges"))
        elif (
            isinstance(influence, Pressure)
            and influence not in spread
            and not (isinstance(influence, Relief) and has_terrain)
        ):
            yield harmless(influence, Text("spread at 45°, it misses this part of the wall"))
    yield from _pads_over_the_pit(project, pit, cuts)
    for cut in cuts:
        for digging in cut.trenches:
            yield Entry(digging, Text("as the floor in front of the wall, at {floor:g}", floor=digging.floor))
        for load, strip in ((neighbour.load, neighbour.strip) for neighbour in cut.neighbours):
            yield Entry(load, _in_words(cut.edge, load, strip))


def _pads_over_the_pit(project: Project, pit: Excavation, cuts: list[Cut]) -> Iterator[Entry]:
    """The sections have only the part of a load that lies behind the wall, but a pad passes on its whole force."""
    pads, dug = {load.name for load in project.point_loads}, shapely.Polygon(corners(pit))
    for load in dict.fromkeys(neighbour.load for cut in cuts for neighbour in cut.neighbours):
        if load.owner in pads and overlaps(load.plan, dug):
            yield left_out(load, Text("Its pad reaches over the wall. The force on that part of it is left out."))


def _is_within_floor(project: Project, pit: Excavation, cuts: list[Cut], digging: Digging, scope: WallScope) -> bool:
    """Such as the basin of the quay opposite. A terrain's hollow is behind a wall, so it never is."""
    water = pit_water_level(project, pit)
    if digging.along or (water is not None and given(digging.water, digging.floor) < water - 1e-6):
        return False
    edges = {cut.edge.number: cut.edge for cut in cuts}.values()
    is_behind = any(overlaps(digging.plan, band(edge, 0, scope.behind)) for edge in edges)
    return not is_behind and all(cut.floor <= digging.floor + 1e-6 for cut in cuts)


def _in_words(edge: Edge, load: Pressure, strip: Patch) -> Text:
    return Text(
        "spread at 45°: {pressure:.1f} kPa from {near:.2f} to {far:.2f} m behind edge {edge}, "
        "stations {first:.2f} to {last:.2f} m",
        pressure=load.pressure * strip.share,
        near=strip.near,
        far=strip.far,
        edge=edge.number,
        first=max(strip.first, 0.0),
        last=min(strip.last, edge.length),
    )
