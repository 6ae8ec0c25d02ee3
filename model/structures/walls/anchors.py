"""Each anchor of a wall, where it lies."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import Edge, Vector, edges_along, spaced
from grundbau.model.parts.project import Project, named, pit_of, wall_of
from grundbau.model.parts.walls import AnchorGroup, AnchorRow
from grundbau.model.site.floors import AT_THE_WALL, floor_at, floor_spans

ABOVE_THE_FLOOR = 0.1
_FROM_A_CORNER = 0.5
"""An anchor that the spacing would put nearer to the end of its run moves in to here."""


class AnchorPlace(NamedTuple):
    """The station that the spacing gives an anchor, and those between which it must stay."""

    spaced: float
    first: float
    last: float

    def shifted(self, shift: float) -> float:
        return round(min(max(self.spaced + shift, self.first), self.last), 6)


def member_name(row: str, edge: int, number: int) -> Text:
    """Of one anchor, tie or strut of a row."""
    return Text("{row}, edge {edge}, no. {number}", row=row, edge=edge, number=number)


@dataclass(frozen=True)
class Anchor:
    row: AnchorRow
    member: AnchorRow
    """The row, or what the anchor's group makes of it."""
    edge: Edge
    number: int
    station: float
    place: AnchorPlace
    length: float = 0.0
    structure: str = ""
    """The name of the wall or segment whose design gave it its length."""

    @property
    def name(self) -> str:
        return member_name(self.row.name, self.edge.number, self.number)

    def at(self, distance: float) -> Vector:
        """The point at a distance from the axis of the wall."""
        dip = math.radians(self.member.inclination)
        return self.edge.at(self.station, distance * math.cos(dip), self.member.level - distance * math.sin(dip))

    @cached_property
    def whole(self) -> tuple[Vector, Vector]:
        return self.at(0), self.at(self.length)

    @cached_property
    def grout_body(self) -> tuple[Vector, Vector]:
        return self.at(self.length - self.row.bond_length), self.at(self.length)


def lines_of(anchors: Sequence[Anchor], *, grout: bool) -> np.ndarray:
    """(anchor, start or end, x y z)."""
    return np.array([anchor.grout_body if grout else anchor.whole for anchor in anchors]).reshape(-1, 2, 3)


def as_row(project: Project, group: AnchorGroup) -> AnchorRow:
    """A whole row of such anchors."""
    row = named(project.anchor_rows, group.row)
    return replace(
        row,
        name=group.name,
        level=given(group.level, row.level),
        inclination=given(group.inclination, row.inclination),
        length=group.length if group.length or group.least_length else row.length,
        least_length=group.least_length or row.least_length,
        shift=given(group.shift, row.shift),
    )


def anchors_in(project: Project, row: AnchorRow) -> Iterator[Anchor]:
    """Without their lengths. They are centred on each run of an edge where the floor is below the row."""
    wall = wall_of(project, row)
    groups = [(group, as_row(project, group)) for group in project.anchor_groups if group.row == row.name]
    for edge in edges_along(project, wall):
        floors = floor_spans(project, pit_of(project, wall), edge, AT_THE_WALL)
        places = [place for run in _runs(edge, floors, row.level) for place in _places(edge, *run, row.spacing)]
        members = {n: m for g, m in groups if g.edge == edge.number for n in g.numbers or range(1, len(places) + 1)}
        for number, place in enumerate(places, 1):
            member = members.get(number, row)
            yield Anchor(row, member, edge, number, place.shifted(member.shift), place)


def _runs(edge: Edge, floors: list[tuple[float, float, float]], level: float) -> Iterator[tuple[float, float]]:
    marks = sorted({0.0, edge.length, *(s for span in floors for s in span[:2] if 0.02 < s < edge.length - 0.02)})

    def is_open(span: tuple[float, float]) -> bool:
        return level >= floor_at(floors, sum(span) / 2) + ABOVE_THE_FLOOR - 1e-9

    for reached, spans in itertools.groupby(itertools.pairwise(marks), key=is_open):
        first, *_, last = (station for span in spans for station in span)
        if reached:
            yield first, last


def _places(edge: Edge, first: float, last: float, spacing: float) -> list[AnchorPlace]:
    start, count = spaced(edge.part(first, last), spacing)
    margin = min(_FROM_A_CORNER, spacing / 2, (last - first) / 2)
    return [AnchorPlace(first + start + n * spacing, first + margin, last - margin) for n in range(count)]
