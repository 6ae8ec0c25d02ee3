"""Where a wall is cut: wherever the ground, the floor, the loads or the neighbours change along it."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from grundbau.model.account.influences import Digging
from grundbau.model.geometry.plan import Edge, edges_along
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.walls import Wall
from grundbau.model.site.floors import AT_THE_WALL, floor_at, floor_spans
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import BEHIND, pit_depth
from grundbau.model.structures.walls.idealising.neighbours import Neighbour, WallScope, neighbours_of, trenches_of

STEP, _KINK = 0.7501, 0.1001
"""By so much a level may change from one cut to the next, and leave the straight line between them."""
_LOOKED_AT = 4.0
"""So many depths of the pit behind the wall, the surface decides where it is cut."""
_NEAR = 15.0
"""Further behind the wall, a change of the surface counts for less."""
_BEHIND, _SHORTEST, _INSET = (0.0, 5.0, 15.0), 0.05, 0.01


@dataclass(frozen=True)
class Cut:
    edge: Edge
    station: float
    floor: float
    """The deepest that the passive wedge reaches."""
    floor_at_wall: float
    neighbours: tuple[Neighbour, ...]
    trenches: tuple[Digging, ...]
    pinned: str = ""


@dataclass(frozen=True)
class Stretch:
    """A part of an edge that its cuts stand for: one in even ground, else one at each end; and the pinned ones."""

    edge: Edge
    first: float
    last: float
    cuts: tuple[Cut, ...]


def stretches_of(project: Project, wall: Wall, scope: WallScope) -> list[Stretch]:
    """In the order of the outline."""
    return [stretch for edge in edges_along(project, wall) for stretch in _along(project, wall, edge, scope)]


def _along(project: Project, wall: Wall, edge: Edge, scope: WallScope) -> Iterator[Stretch]:
    """Beside a load too, the rest of the edge gets its own cuts, because a load can also help."""
    pit, length = pit_of(project, wall), round(edge.length, 4)
    neighbours, trenches = list(neighbours_of(scope, pit, edge)), list(trenches_of(scope, pit, edge))
    floors = [floor_spans(project, pit, edge, distance) for distance in (scope.in_front, AT_THE_WALL)]
    spans = [*floors[0], *floors[1], *(n.strip for n in neighbours), *((t.first, t.last) for t in trenches)]
    marks = {station for span in spans for station in span[:2]}
    ends = [0.0]
    for mark in sorted(marks):
        ends += [mark] if ends[-1] + _SHORTEST <= mark <= length - _SHORTEST else []

    def conditions(span: tuple[float, float]) -> tuple[float, float, tuple[Neighbour, ...], tuple[Digging, ...]]:
        middle = sum(span) / 2
        beside = tuple(n for n in neighbours if n.strip.first < middle < n.strip.last)
        dug = tuple(t.digging for t in trenches if t.first < middle < t.last)
        floor = min([floor_at(floors[0], middle), *(digging.floor for digging in dug)])
        return floor, floor_at(floors[1], middle), beside, dug

    pinned = [s for s in project.sections if (s.wall, s.edge) == (wall.name, edge.number)]
    for alike, run in itertools.groupby(itertools.pairwise([*ends, length]), key=conditions):
        start, *_, end = (station for span in run for station in span)
        changes = _changes(project, edge, start, end, _LOOKED_AT * pit_depth(project, pit))
        for first, last in itertools.pairwise(changes or (start, end)):
            stations = np.clip((first, last), start + _INSET, end - _INSET) if changes else [(first + last) / 2]
            own = [s for s in pinned if s.station <= last or last == length]
            pinned = [s for s in pinned if s not in own]
            cuts = (
                *(Cut(edge, round(float(s), 4), *alike) for s in stations),
                *(Cut(edge, s.station, *alike, s.name) for s in own),
            )
            yield Stretch(edge, first, last, cuts)


def _changes(project: Project, edge: Edge, start: float, end: float, reach: float) -> list[float]:
    """The stations to cut at, with both ends; none if the ground is the same throughout.

    The surface is looked at as closely as a section does it, up to ``reach`` behind the wall.
    """
    ground = ground_model(project)
    if not ground.varies:
        return []
    stations = (start + edge.part(start, end).stations()).round(4)
    columns = []
    for points in (edge.in_plan(stations, distance) for distance in _BEHIND):
        water = ground.water(points)
        columns += [ground.bottoms(points), *([] if water is None else [water])]
    for distance in BEHIND[reach >= BEHIND]:
        columns.append(ground.surface(edge.in_plan(stations, distance)) * min(_NEAR / max(distance, 1e-9), 1))
    levels = np.column_stack(columns)

    def between(first: int, last: int) -> list[int]:
        own = levels[first : last + 1]
        off = np.abs(own - np.linspace(own[0], own[-1], len(own))).max(axis=1).round(4)
        if off.max() > _KINK:
            return between(first, kink := first + int(off.argmax())) + between(kink, last)
        count = max(math.ceil(np.abs(own[-1] - own[0]).max() / STEP), 1)
        return [first + (last - first) * n // count for n in range(count)]

    inner = sorted(set(between(0, len(stations) - 1)) - {0})
    return [start, *stations[inner].tolist(), end] if np.ptp(levels, axis=0).max() > 1e-4 else []
