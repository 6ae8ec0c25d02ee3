"""Designs a wall segment by segment."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.estimate import estimate
from grundbau.calc.walls.design import design_wall
from grundbau.calc.walls.system.system import WallSystem
from grundbau.model.parts.project import Project, supports_of
from grundbau.model.parts.walls import AnchorRow, Wall
from grundbau.model.site.floors import AT_THE_WALL, areas_in
from grundbau.model.structures.walls.idealising.segments import Segment, grouped
from grundbau.model.structures.walls.idealising.stretches import Stretch, stretches_of
from grundbau.model.structures.walls.idealising.systems import WallSystems

Run = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
"""``map``, or that of an executor."""
WEDGE = 3.0
"""The length of the passive wedge, in depths of the toe below the floor."""


def design_segments(project: Project, wall: Wall, run: Run = map) -> list[tuple[StructureResult, Segment]]:
    """A deeper floor that the passive wedge reaches counts as if it began at the wall. Raises NoSolutionError."""
    reach = AT_THE_WALL
    while True:
        systems = WallSystems(project, wall, reach)
        designed = _designed(systems, run)
        depths = (
            min(cut.floor for place in segment.places for cut in place.cuts) - float(result.values["toe_level"].value)
            for result, segment in designed
            if result.values and areas_in(project, systems.pit)
        )
        reach = max([reach, *(round(WEDGE * depth, 3) for depth in depths)])
        if not project.floor_areas or stretches_of(project, wall, reach) == systems.stretches:
            return designed


def _designed(systems: WallSystems, run: Run) -> list[tuple[StructureResult, Segment]]:
    name, groups = systems.wall.name, _groups(systems, run)
    segments = [Segment(name, tuple(group), tuple(systems.places(group))) for group in groups]
    names = [
        Text("{name}, segment {number}", name=name, number=number) if len(groups) > 1 else name
        for number in range(1, len(groups) + 1)
    ]
    walls = [systems.system(own, s.stretches, s.places) for own, s in zip(names, segments, strict=True)]
    designed = []
    for result, segment in zip(run(_design_or_fail, walls), segments, strict=True):
        if isinstance(result, NoSolutionError):
            raise result
        designed.append((replace(result, part=name, extent=segment.extent), segment))
    return designed


def _design_or_fail(wall: WallSystem) -> StructureResult | NoSolutionError:
    """The error is a plain one, which another process can hand back."""
    try:
        return design_wall(wall)
    except NoSolutionError as error:
        plain = NoSolutionError(str(error))
        vars(plain)["stage"] = getattr(error, "stage", "")
        return plain


def _groups(systems: WallSystems, run: Run) -> list[list[Stretch]]:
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
