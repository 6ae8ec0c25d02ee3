"""Recognises straight walls and rows of piles, apart from any pit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.exchange.ifc.read.bodies import LEVEL, ForeignBody
from grundbau.exchange.ifc.read.findings import Recognition, tidy
from grundbau.model.geometry.plan import Edge

_THICKEST_WALL, _DEEPEST_SHEET_PILE, _WIDEST_PILE, _WIDEST_SPACING = 2.5, 0.8, 2.5, 4.5


@dataclass(frozen=True)
class Upright:
    axis: Edge
    thickness: float
    bodies: tuple[ForeignBody, ...]
    top: float
    toe: float
    """The highest, which is on the safe side."""
    spacing: float = 0.0
    """Of piles; 0 for a wall."""

    @classmethod
    def of(cls, axis: Edge, thickness: float, bodies: tuple[ForeignBody, ...], spacing: float = 0.0) -> "Upright":
        toe = max(body.faces(-1)[0][..., 2].max(initial=body.bottom) for body in bodies)
        return cls(axis, tidy(thickness), bodies, tidy(max(body.top for body in bodies)), tidy(toe), tidy(spacing))


def _stacked(walls: list[Upright]) -> list[Upright]:
    """Walls that stand on each other, as in storeys, are one."""
    joined: list[Upright] = []
    for wall in sorted(walls, key=lambda wall: -wall.top):
        for number, above in enumerate(joined):
            same = math.dist(above.axis.start, wall.axis.start) + abs(above.axis.length - wall.axis.length) < 0.1
            if same and math.dist(above.axis.along, wall.axis.along) < 1e-3 and abs(above.toe - wall.top) < LEVEL:
                thickness = min(above.thickness, wall.thickness)
                joined[number] = replace(above, thickness=thickness, bodies=above.bodies + wall.bodies, toe=wall.toe)
                break
        else:
            joined.append(wall)
    return joined


def find_uprights(bodies: Sequence[ForeignBody], findings: Recognition) -> list[Upright]:
    walls, piles = [], []
    for body in bodies:
        (axis, width), height = body.box, body.top - body.bottom
        filled = body.volume / max(axis.length * width * height, 1e-9)
        if axis.length <= _WIDEST_PILE and height >= 3 * axis.length and not body.element.is_a("IfcWall"):
            piles.append(body)
        elif body.element.is_a("IfcSlab"):
            findings.refuse([body], Text("part of no closed frame"))
        elif (
            width <= min(_THICKEST_WALL, height / 2)
            and height >= 1
            and (filled > 0.8 or (filled < 0.2 and width <= _DEEPEST_SHEET_PILE))
        ):
            walls.append(Upright.of(axis, width, (body,)))
        else:
            findings.refuse([body], Text("not a straight, upright wall") if body.element.is_a("IfcWall") else "")
    rows = list(_rows(piles))
    findings.refuse(set(piles).difference(*(row.bodies for row in rows)), Text("a pile that stands in no row"))
    return _stacked(walls) + rows


def _rows(piles: Sequence[ForeignBody]) -> Iterator[Upright]:
    """Each pair of near neighbours that is in no row yet starts one. A pile in a corner is in two."""
    centres = np.array([pile.box[0].at(pile.box[0].length / 2, 0, 0)[:2] for pile in piles]).reshape(-1, 2)
    paired: set[frozenset[int]] = set()
    for first, centre in enumerate(centres):
        distances = np.hypot(*(centres - centre).T)
        for second in np.argsort(distances)[1:3].tolist():
            if frozenset((first, second)) in paired or not 0.1 < distances[second] <= _WIDEST_SPACING:
                continue
            along = (centres[second] - centre) / distances[second]
            stations, aside = (centres - centre) @ along, (centres - centre) @ (along[::-1] * (1, -1))
            line = np.flatnonzero(np.abs(aside) < 0.05 + 0.002 * np.abs(stations))
            line = line[np.argsort(stations[line])]
            runs = np.split(line, np.flatnonzero(np.diff(stations[line]) > _WIDEST_SPACING) + 1)
            row = next(run for run in runs if first in run).tolist()
            paired |= {frozenset((a, b)) for n, a in enumerate(row) for b in row[n + 1 : n + 3]}
            if len(row) >= 3:
                (x, y), (cos, sin) = centres[row[0]].tolist(), along.tolist()
                axis = Edge(0, (x, y), float(np.ptp(stations[row])), (cos, sin), (sin, -cos))
                members = tuple(piles[index] for index in row)
                yield Upright.of(axis, min(p.box[1] for p in members), members, np.diff(stations[row]).max())
