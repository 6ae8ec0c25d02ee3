"""The runs of a wall that have one set of sizes, for drawing them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import Edge, edges_along
from grundbau.model.geometry.solids import DesignedSizes, designed_size, place_of_edge
from grundbau.model.parts.project import Project
from grundbau.model.parts.walls import Wall

T = TypeVar("T")


@dataclass(frozen=True)
class WallRun:
    edge: Edge
    """Its own part of the outline's edge."""
    first: float
    place: str
    sizes: DesignedSizes

    @property
    def span(self) -> tuple[int, float, float]:
        return self.edge.number, self.first, self.first + self.edge.length


def segment_sizes(designed: DesignedSizes) -> list[DesignedSizes]:
    """Of a wall or one of its supports, for each of its segments; none if the design is outdated."""
    return designed_size(designed, "segments", list[DesignedSizes]())


def runs_of(project: Project, wall: Wall, designed: DesignedSizes) -> list[WallRun]:
    """``designed`` has the values of the wall or of one of its supports, and those of its "segments" if they hold."""
    edges = {edge.number: edge for edge in edges_along(project, wall)}
    spans = ((span, sizes) for sizes in segment_sizes(designed) for span in designed_size(sizes, "spans", list[Span]()))
    found = [(span, sizes) for span, sizes in spans if span[0] in edges]
    found = found or [((number, 0.0, edge.length), designed) for number, edge in edges.items()]
    runs, counts = [], Counter[int]()
    for (number, first, last), sizes in sorted(found, key=lambda pair: tuple(pair[0])):
        edge, counts[number] = edges[number], counts[number] + 1
        part = edge if first == 0 and last > edge.length - 1e-3 else edge.part(first, last)
        runs.append(
            WallRun(
                part,
                first,
                place_of_edge(number) + (Text(", part {part}", part=counts[number]) if counts[number] > 1 else ""),
                sizes,
            )
        )
    return runs


def span_at(spans: Iterable[tuple[Sequence[float], T]], edge: int, station: float) -> T:
    """What belongs to the span that a station lies on, or else to the nearest."""

    def distance(pair: tuple[Sequence[float], T]) -> tuple[bool, float, float]:
        number, first, last = pair[0]
        return number != edge, round(max(first - station, station - last, 0), 4), first

    return min(spans, key=distance)[1]


Span = tuple[int, float, float]
"""The number of an edge, and two stations on it."""
