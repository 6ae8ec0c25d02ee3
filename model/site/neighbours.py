"""Which part of an edge a building loads, and with what."""

from collections.abc import Iterator
from dataclasses import dataclass

from shapely import Polygon

from grundbau.model.geometry.plan import Edge
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Excavation
from grundbau.model.parts.surroundings import Building
from grundbau.model.parts.waterfronts import FloodLine
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.surface import surface_range

REACH = 4.0
"""How far behind a wall buildings count, in depths of the pit."""


@dataclass(frozen=True)
class Neighbour:
    """A building as an endless strip between two distances, which acts between two stations."""

    building: Building
    first: float
    last: float
    near: float
    far: float
    aside: bool = False
    """Only its back reaches there."""


def pit_depth(project: Project, pit: Excavation) -> float:
    """At a flood wall, the height of the flood counts."""
    top = surface_range(project, pit)[1]
    return max(top, pit.flood_level if isinstance(pit, FloodLine) else top) - deepest_floor(project, pit)


def neighbours_of(project: Project, pit: Excavation, edge: Edge) -> Iterator[Neighbour]:
    """Of each, the part within 45° of the edge's ends counts.

    At any station, all of it acts that lies within 45° of there: in two steps, the whole building up to a pit's depth
    further to each side than its distance, and beyond there its back.
    """
    if not project.buildings:
        return
    depth = round(pit_depth(project, pit), 4)
    reach = REACH * depth
    fan = Polygon([(0, 0), (edge.length, 0), (edge.length + reach, reach), (-reach, reach)])
    for building in project.buildings:
        part = Polygon([edge.local(point) for point in building.outline]).intersection(fan)
        if part.area > 1e-3:
            first, near, last, far = (round(value, 4) + 0.0 for value in part.bounds)
            whole = round(min(near + depth, far), 4)
            marks = [round(station, 4) for station in (first - far, first - whole, last + whole, last + far)]
            yield Neighbour(building, marks[1], marks[2], near, far)
            for start, end in (marks[:2], marks[2:]) if whole < far else ():
                yield Neighbour(building, start, end, whole, far, aside=True)
