"""A block of a concrete structure along a straight axis, and its bars."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from grundbau.calc.concrete.bar_groups import BarGroup
from grundbau.model.geometry.plan import Edge, Vector
from grundbau.model.geometry.solids import STEEL_DENSITY, Cylinder, DesignedSizes, Piece, Prism, SolidRow, designed_size


@dataclass(frozen=True)
class PlacedBlock:
    name: str
    """Of the design that it takes: blocks that lie alike share one."""
    edge: Edge
    """Its piece of the axis; outward is to the right."""
    levels: tuple[float, float]

    def point(self, station: float, x: float, y: float) -> Vector:
        start, end = self.levels
        return self.edge.at(station, x, start + (end - start) * station / self.edge.length + y)

    def run(self, length: float) -> Vector:
        x, y, _ = self.edge.run(length)
        return x, y, (self.levels[1] - self.levels[0]) * length / self.edge.length

    def prism(self, outline: Iterable[Sequence[float]]) -> Prism:
        return Prism(tuple(self.point(0.0, x, y) for x, y in outline), self.run(self.edge.length))


def bar_groups(designed: DesignedSizes) -> list[BarGroup]:
    return designed_size(designed, "bars", list[BarGroup]())


def bar_piece(block: PlacedBlock, group: BarGroup, cover: float, place: str) -> Piece:
    rows, diameter = tuple(_bar_rows(block, group, cover)), group["diameter"]
    rods = [(row.count, rod) for row in rows for rod in row.solids if isinstance(rod, Cylinder)]
    area, length = math.pi * diameter**2 / 4, sum(count * math.dist(rod.start, rod.end) for count, rod in rods)
    return Piece(
        role=group["role"],
        place=place,
        solids=rows,
        origin=block.point(0.0, 0.0, 0.0),
        heading=block.edge.along,
        material="B500",
        type_name=f"Ø {diameter * 1e3:g}",
        sizes={"diameter": diameter, "area": area, "length": length, "mass": STEEL_DENSITY * area * length},
    )


def _bar_rows(block: PlacedBlock, group: BarGroup, cover: float) -> Iterator[SolidRow]:
    length, diameter, spacing = block.edge.length, group["diameter"], group["spacing"]
    if group["role"] != "longitudinal_bars":
        count = max(round(length / spacing), 1)
        first = (length - (count - 1) * spacing) / 2
        ends = ((block.point(first, x0, y0), block.point(first, x1, y1)) for x0, y0, x1, y1 in group["lines"])
        yield SolidRow(tuple(Cylinder(start, end, diameter) for start, end in ends), block.run(spacing), count)
        return
    for x0, y0, x1, y1 in group["lines"]:
        count = max(round(math.hypot(x1 - x0, y1 - y0) / spacing), 1)
        dx, dy = (x1 - x0) / count, (y1 - y0) / count
        start, end = (block.point(station, x0 + dx / 2, y0 + dy / 2) for station in (cover, length - cover))
        east, north = block.edge.outward
        yield SolidRow((Cylinder(start, end, diameter),), (dx * east, dx * north, dy), count)
