"""Anchors, tie rods and plates that leave the site."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from grundbau.calc.base.results import Check, Step, Table
from grundbau.calc.base.texts import Text
from grundbau.model.account.occupants import TOLERANCE, Nature, Occupant
from grundbau.model.clearances.gaps import Gap, Measure
from grundbau.model.geometry.plan import Vector, corners
from grundbau.model.parts.project import Project, code_set
from grundbau.model.parts.surroundings import SiteBoundary
from grundbau.model.structures.walls.anchors import Anchor, lines_of

_TOUCH, _FAR = 1e-3, 200.0


@dataclass(frozen=True)
class Outside:
    anchor: Anchor
    edge: int
    """Of the boundary, where it leaves."""
    start: float
    """From the axis of the wall."""
    length: float
    permitted: bool
    middle: Vector


def outside(boundary: SiteBoundary, anchors: Sequence[Anchor]) -> Iterator[Outside]:
    site, lines = shapely.Polygon(corners(boundary)), shapely.linestrings(lines_of(anchors, grout=False)[..., :2])
    edges = shapely.linestrings(list(itertools.pairwise(site.exterior.coords)))
    for at in np.flatnonzero(~shapely.covers(site, lines)):
        anchor, line = anchors[at], lines[at]
        for part in (part for part in shapely.get_parts(line.difference(site)) if part.length > _TOUCH):
            leaves = min(shapely.points(part.coords), key=line.project)
            edge, scale = 1 + int(shapely.distance(edges, leaves).round(5).argmin()), anchor.length / line.length
            middle = anchor.at(scale * line.project(part.centroid))
            start, length = (round(scale * value, 5) for value in (line.project(leaves), part.length))
            yield Outside(anchor, edge, start, length, edge in boundary.permitted_edges, middle)


def _allowed_lengths(boundary: SiteBoundary, anchors: Sequence[Anchor]) -> dict[str, float]:
    """Up to where each would leave the site without permission."""
    allowed = dict.fromkeys((anchor.name for anchor in anchors), _FAR)
    for part in outside(boundary, [replace(anchor, length=_FAR) for anchor in anchors]):
        if not part.permitted:
            allowed[part.anchor.name] = min(allowed[part.anchor.name], part.start)
    return allowed


def boundary_checks(project: Project, anchors: Sequence[Anchor]) -> Iterator[tuple[str, Check]]:
    """One for each boundary, row and structure, with the name of that."""
    rows: dict[tuple[str, str], list[Anchor]] = {}
    for anchor in anchors:
        rows.setdefault((anchor.structure, anchor.row.name), []).append(anchor)
    for boundary, ((structure, row), own) in itertools.product(project.site_boundaries, rows.items()):
        parts, allowed = list(outside(boundary, own)), _allowed_lengths(boundary, own)
        barred = [part for part in parts if not part.permitted]
        leaving = {part.anchor.name for part in barred}
        allowed |= {a.name: max(allowed[a.name], a.length) for a in own if a.name not in leaving}  # it may touch
        worst = min(own, key=lambda anchor: round(allowed[anchor.name] / anchor.length, 4))
        listed = tuple(
            (p.anchor.name, str(p.edge), p.length, Text("yes") if p.permitted else Text("no")) for p in parts
        )
        table = Table(
            Text("Anchors that leave the site"),
            (Text("Anchor"), Text("Edge"), Text("Outside [m]"), Text("Permitted")),
            listed,
            long=True,
        )
        longest = max((part.length for part in barred), default=0.0)
        check = Check(
            id="site_boundary",
            title=Text("Anchors within {boundary}", boundary=boundary.name),
            clause=code_set(project).clauses["site_boundary"],
            member=row,
            reason=Text(
                "{count} anchor(s) leave the site without permission, by up to {longest:.2f} m.",
                count=len(barred),
                longest=longest,
            )
            if barred
            else "",
            action=Step("l", worst.length, "m", Text("length of {worst}", worst=worst.name)),
            resistance=Step(
                "l_lim", allowed[worst.name], "m", Text("to where it may not cross; at most {far:g} m", far=_FAR)
            ),
            tables=(table,) if parts else (),
            spots=tuple(part.middle for part in barred),
        )
        yield structure, check


def ties_within(boundary: SiteBoundary, occupants: Sequence[Occupant]) -> Iterator[Gap]:
    """The distance of each tie rod and plate from the edges that it may not cross."""
    site = shapely.Polygon(corners(boundary))
    edges = shapely.linestrings(list(itertools.pairwise(site.exterior.coords)))
    barred = [edge for number, edge in enumerate(edges, 1) if number not in boundary.permitted_edges]
    title = Text("Tie rods and plates within {boundary}", boundary=boundary.name)
    measure = Measure("site_boundary", title, Text("to where it may not cross"))
    for own in (o for o in occupants if barred and o.nature in (Nature.TIE, Nature.PLATE)):
        plan = own.shape.plan
        way = shapely.shortest_line(plan, shapely.multilinestrings(barred))
        beyond = not plan.intersects(site) and way.length <= plan.distance(site) + _TOUCH
        between = Text("{side} and {other}", side=own.name, other=boundary.name)
        point = *way.coords[0], sum(own.shape.levels) / 2
        yield Gap(measure, own.result, own.member, between, TOLERANCE, 0.0 if beyond else way.length, point)
