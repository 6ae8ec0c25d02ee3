"""A wall as the systems of its segments."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.estimate import estimate
from grundbau.calc.walls.system.system import WallSystem
from grundbau.model.account.influences import Digging, Pressure, Reach
from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.project import Project, supports_of
from grundbau.model.parts.walls import AnchorRow, Wall
from grundbau.model.structures.walls.idealising.neighbours import WallScope
from grundbau.model.structures.walls.idealising.segments import Segment, grouped
from grundbau.model.structures.walls.idealising.stretches import Stretch, stretches_of
from grundbau.model.structures.walls.idealising.systems import WallSystems
from grundbau.model.structures.walls.reach import extent_of, first_scope, wall_entries, wall_reach
from grundbau.model.traits import DesignContext, Designed, Idealised, Location, MapFunction


@dataclass(frozen=True)
class SegmentLocation(Location):
    segment: Segment
    scope: WallScope


def idealise_wall(project: Project, wall: Wall, context: DesignContext) -> list[Idealised[WallSystem]]:
    return _idealised(WallSystems(project, wall, first_scope(project, wall, context.influences)), context.run)


def _idealised(systems: WallSystems, run: MapFunction) -> list[Idealised[WallSystem]]:
    wall, groups, idealised = systems.wall, _groups(systems, run), []
    for number, group in enumerate(groups, 1):
        segment = Segment(wall.name, tuple(group), tuple(systems.places(group)))
        name = Text("{wall}, segment {number}", wall=wall.name, number=number) if len(groups) > 1 else wall.name
        places = {place.name: _around(place.cuts[0].edge, place.cuts[0].station) for place in segment.places}
        system = systems.system(name, segment.stretches, segment.places)
        entries = list(wall_entries(systems.project, wall, segment, systems.scope))
        idealised.append(Idealised(system, SegmentLocation(places, segment, systems.scope), entries))
    return idealised


def segment_reach(project: Project, wall: Wall, idealised: Idealised[WallSystem], result: StructureResult) -> Reach:
    assert isinstance(idealised.location, SegmentLocation)
    return wall_reach(project, wall, idealised.location.segment, result)


def _around(edge: Edge, station: float) -> Edge:
    half = max(min(station, edge.length - station), 1.0)
    return edge.part(station - half, station + half)


def with_extent(
    project: Project, wall: Wall, idealised: Idealised[WallSystem], result: StructureResult
) -> StructureResult:
    assert isinstance(idealised.location, SegmentLocation)
    return replace(result, extent=idealised.location.segment.extent)


def with_wider_scope(
    project: Project, wall: Wall, designed: Sequence[Designed], context: DesignContext
) -> list[Idealised[WallSystem]]:
    """New systems if the designed wall reaches a load or a deeper floor that these did not count."""
    counted = next(own.location.scope for own in designed if isinstance(own.location, SegmentLocation))
    extents = [extent_of(project, wall, segment, result) for result, segment in segments_in(designed) if result.values]
    scope = replace(
        counted,
        behind=max([counted.behind, *(extent.loaded for extent in extents)]),
        in_front=max([counted.in_front, *(extent.in_front for extent in extents)]),
    )
    bare = not project.floor_areas and not any(
        isinstance(i, Pressure | Digging) for i in context.influences if i.owner != wall.excavation
    )
    if bare or stretches_of(project, wall, scope) == stretches_of(project, wall, counted):
        return []
    return _idealised(WallSystems(project, wall, scope), context.run)


def segments_in(designed: Iterable[Designed]) -> list[tuple[StructureResult, Segment]]:
    """Those of walls, among the designs of any structures."""
    return [(own.result, own.location.segment) for own in designed if isinstance(own.location, SegmentLocation)]


def _groups(systems: WallSystems, run: MapFunction) -> list[list[Stretch]]:
    """A strutted wall is one segment, as a strut or slab serves two sides."""
    wall, stretches = systems.wall, systems.stretches
    if wall.segments == 1 or not all(isinstance(row, AnchorRow) for row in supports_of(systems.project, wall)):
        return [stretches]
    plain = WallSystems(replace(systems.project, anchor_groups=(), readings=()), wall, systems.scope)
    places = plain.places(stretches)
    if len({(plain.likeness(place.cuts[0]), place.members) for place in places}) == 1:
        return [stretches]
    owners = [[stretch for stretch in stretches if set(stretch.cuts) & set(place.cuts)] for place in places]
    found = list(run(estimate, [plain.system("", own, [place]) for own, place in zip(owners, places, strict=True)]))
    worst = np.max([(1.0, 1.0, 1.0), *filter(None, found)], axis=0)
    demands = np.zeros((len(stretches), 3))
    for own, demand in zip(owners, found, strict=True):
        rows = [stretches.index(stretch) for stretch in own]
        demands[rows] = np.maximum(demands[rows], demand or 3 * worst)
    return grouped(stretches, demands, wall.segments, wall.shortest_segment)
