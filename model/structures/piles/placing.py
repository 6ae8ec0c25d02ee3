"""Where a pile foundation and its parts lie on the site."""

import math
from collections.abc import Iterable, Sequence
from typing import TypeVar

from grundbau.calc.ground.ground import Side
from grundbau.model.geometry.plan import Edge, Vector
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import OfFoundation, Pile, PileFoundation
from grundbau.model.site.ground_model import ground_model, water_levels

Part = TypeVar("Part", bound=OfFoundation)


def own(parts: Iterable[Part], foundation: PileFoundation) -> list[Part]:
    return [part for part in parts if part.foundation == foundation.name]


def cap_length(foundation: PileFoundation) -> float:
    return math.dist(*foundation.axis)


def cross_line(foundation: PileFoundation) -> Edge:
    """Across the middle of the cap: its stations run along y, and its distances along x."""
    (x0, y0), (x1, y1) = foundation.axis
    length, half = cap_length(foundation), foundation.cap_width / 2
    cos, sin = (x1 - x0) / length, (y1 - y0) / length
    return Edge(1, ((x0 + x1) / 2 + half * sin, (y0 + y1) / 2 - half * cos), 2 * half, (-sin, cos), (cos, sin))


def on_site(foundation: PileFoundation, point: Sequence[float]) -> Vector:
    x, y, z = map(float, point)
    return cross_line(foundation).at(foundation.cap_width / 2 + y, x, foundation.level + z)


def ground_at(project: Project, foundation: PileFoundation, pile: Pile) -> Side:
    """Under its head, by the depth below the cap, with the highest water."""
    model, point, level = ground_model(project), on_site(foundation, (pile.x, pile.y, 0)), foundation.level
    water = water_levels(project, point)[1]
    surface = ((0.0, level - model.level_at(point)),)
    return Side(model.strata_at(point, level), surface, None if water is None else level - water)
