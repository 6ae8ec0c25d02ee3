"""Each strut of a row, where it lies, and how far struts and slabs span."""

import math
from collections.abc import Iterator

from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import Edge, distance_across, edges_along, spaced
from grundbau.model.parts.project import Project, pit_of, wall_of
from grundbau.model.parts.site import Excavation
from grundbau.model.parts.walls import StrutRow, SupportSlab, WallSupport
from grundbau.model.site.floors import deepest_floor


def pit_and_edges(project: Project, row: WallSupport) -> tuple[Excavation, list[Edge]]:
    """Of the wall that a support holds."""
    wall = wall_of(project, row)
    return pit_of(project, wall), edges_along(project, wall)


def struts_in(project: Project, row: StrutRow) -> Iterator[tuple[Edge, int, float, float, int]]:
    """Edge, number, station and length of each, and the number of the edge that a level one ends on."""
    pit, edges = pit_and_edges(project, row)
    for edge in edges:
        first, count = spaced(edge, row.spacing)
        for number in range(count):
            station = first + number * row.spacing
            if row.inclination:
                to_the_floor = (row.level - deepest_floor(project, pit)) / math.sin(math.radians(row.inclination))
                yield edge, number, station, given(row.length, to_the_floor), 0
            else:
                yield edge, number, station, *distance_across(pit, edge, station)


def longest_span(project: Project, row: StrutRow | SupportSlab) -> float:
    if isinstance(row, StrutRow):
        return round(given(row.length, max(length for *_, length, _ in struts_in(project, row))), 4)
    pit, edges = pit_and_edges(project, row)
    return round(max(distance_across(pit, edge, edge.length / 2)[0] for edge in edges), 4)
