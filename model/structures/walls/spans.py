"""The runs of a wall that have one set of sizes, for drawing them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import Edge, edges_along
from grundbau.model.parts.project import Project
from grundbau.model.parts.walls import Wall

T = TypeVar("T")


@dataclass(frozen=True)
class WallRun:
    edge: Edge
    """Its own part of the outline's edge."""
    first: float
    place: str
    sizes: Mapping[str, Any]

    @property
    def span(self) -> tuple[int, float, float]:
        return self.edge.number, self.first, self.first + self.edge.length


def runs_of(project: Project, wall: Wall, designed: Mapping[str, Any]) -> list[WallRun]:
    """``designed`` has the values of the wall or of one of its supports, and those of its "segments" if they hold."""
    edges = {edge.number: edge for edge in edges_along(project, wall)}
    found = [(span, sizes) for sizes in designed.get("segments", ()) for span in sizes["spans"] if span[0] in edges]
    found = found or [((number, 0.0, edge.length), designed) for number, edge in edges.items()]
    runs, counts = [], Counter[int]()
    for (number, first, last), sizes in sorted(found, key=lambda pair: tuple(pair[0])):
        edge, counts[number] = edges[number], counts[number] + 1
        part = edge if first == 0 and last > edge.length - 1e-3 else edge.part(first, last)
        runs.append(
            WallRun(
                part,
                first,
                Text("edge {number}", number=number)
                + (Text(", part {counts}", counts=counts[number]) if counts[number] > 1 else ""),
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
