"""A wall as the systems of its segments."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.estimate import estimate
from grundbau.calc.walls.system.system import WallSystem
from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.project import Project, pit_of, supports_of
from grundbau.model.parts.walls import AnchorRow, Wall
from grundbau.model.site.floors import AT_THE_WALL, areas_in
from grundbau.model.structures.walls.idealising.segments import Segment, grouped
from grundbau.model.structures.walls.idealising.stretches import Stretch, stretches_of
from grundbau.model.structures.walls.idealising.systems import WallSystems
from grundbau.model.traits import Designed, Idealised, Location, MapFunction

WEDGE = 3.0
"""The length of the passive wedge, in depths of the toe below the floor."""


@dataclass(frozen=True)
class SegmentLocation(Location):
    segment: Segment
    reach: float
    """From so far a deeper floor counts as if it began at the wall, in m."""


def idealise_wall(
    project: Project, wall: Wall, run: MapFunction, reach: float = AT_THE_WALL
) -> list[Idealised[WallSystem]]:
    systems = WallSystems(project, wall, reach)
    groups, idealised = _groups(systems, run), []
    for number, group in enumerate(groups, 1):
        segment = Segment(wall.name, tuple(group), tuple(systems.places(group)))
        name = Text("{wall}, segment {number}", wall=wall.name, number=number) if len(groups) > 1 else wall.name
        places = {place.name: _around(place.cuts[0].edge, place.cuts[0].station) for place in segment.places}
        system = systems.system(name, segment.stretches, segment.places)
        idealised.append(Idealised(system, SegmentLocation(places, segment, reach)))
    return idealised


def _around(edge: Edge, station: float) -> Edge:
    half = max(min(station, edge.length - station), 1.0)
    return edge.part(station - half, station + half)


def with_extent(
    project: Project, wall: Wall, idealised: Idealised[WallSystem], result: StructureResult
) -> StructureResult:
    assert isinstance(idealised.location, SegmentLocation)
    return replace(result, extent=idealised.location.segment.extent)


def with_deeper_floors(
    project: Project, wall: Wall, designed: Sequence[Designed], run: MapFunction
) -> list[Idealised[WallSystem]]:
    """New systems if the passive wedge of a designed toe reaches a deeper floor that these did not count."""
    if not areas_in(project, pit_of(project, wall)):
        return []
    counted = max(own.location.reach for own in designed if isinstance(own.location, SegmentLocation))
    depths = (
        min(cut.floor for place in segment.places for cut in place.cuts) - float(result.values["toe_level"].value)
        for result, segment in segments_in(designed)
        if result.values
    )
    reach = max([counted, *(round(WEDGE * depth, 3) for depth in depths)])
    if stretches_of(project, wall, reach) == stretches_of(project, wall, counted):
        return []
    return idealise_wall(project, wall, run, reach)


def segments_in(designed: Iterable[Designed]) -> list[tuple[StructureResult, Segment]]:
    """Those of walls, among the designs of any structures."""
    return [(own.result, own.location.segment) for own in designed if isinstance(own.location, SegmentLocation)]


def _groups(systems: WallSystems, run: MapFunction) -> list[list[Stretch]]:
    """A strutted wall is one segment, as a strut or slab serves two sides."""
    wall, stretches = systems.wall, systems.stretches
    if wall.segments == 1 or not all(isinstance(row, AnchorRow) for row in supports_of(systems.project, wall)):
        return [stretches]
    plain = WallSystems(replace(systems.project, anchor_groups=(), readings=()), wall, systems.reach)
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
