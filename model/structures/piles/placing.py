"""Where a pile foundation and its parts lie on the site."""

import math
from collections.abc import Iterable, Sequence
from typing import TypeVar

import numpy as np
import shapely

from grundbau.calc.ground.ground import Side
from grundbau.calc.piles.system import pile_axis
from grundbau.model.account.influences import Digging
from grundbau.model.geometry.plan import Edge, Vector
from grundbau.model.geometry.solids import DesignedSizes, size_in_force
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import OfFoundation, Pile, PileFoundation
from grundbau.model.site.ground_model import ground_model, water_levels

Part = TypeVar("Part", bound=OfFoundation)
_PROVISIONAL_LENGTH = 10.0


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


def on_cap(foundation: PileFoundation, plan: shapely.Geometry) -> shapely.Geometry:
    """From the site to the cap's own x and y."""
    edge, middle = cross_line(foundation), (0.0, foundation.cap_width / 2)
    return shapely.transform(plan, lambda points: np.column_stack(edge.local(points.T)[::-1]) - middle)


def pile_in_plan(foundation: PileFoundation, pile: Pile, upper: float, lower: float) -> shapely.Geometry:
    """Its axis between two depths below the cap, on the site."""
    axis = pile_axis(pile.rake, pile.rake_direction)
    ends = [on_site(foundation, (pile.x, pile.y, 0.0) + axis * depth / -axis[2])[:2] for depth in (upper, lower)]
    return shapely.MultiPoint(ends).convex_hull


def common_length(foundation: PileFoundation, designed: DesignedSizes) -> float:
    """The given or the designed one; before a design, a stand-in."""
    return size_in_force(foundation.pile_length, designed, "pile_length", _PROVISIONAL_LENGTH)


def toe_depth(pile: Pile, common: float) -> float:
    return (pile.length or common) / math.hypot(1, pile.rake)


def dug_round(foundation: PileFoundation, pile: Pile, digging: Digging) -> bool:
    """Whether the digging lays any of the shaft bare, or the ground above its head."""
    shaft = pile_in_plan(foundation, pile, 0.0, max(foundation.level - digging.floor, 0.0))
    return bool(digging.plan.distance(shaft) < foundation.pile_diameter / 2)


def ground_at(project: Project, foundation: PileFoundation, pile: Pile) -> Side:
    """Under its head, by the depth below the cap, with the highest water."""
    model, point, level = ground_model(project), on_site(foundation, (pile.x, pile.y, 0)), foundation.level
    water = water_levels(project, point)[1]
    surface = ((0.0, level - model.level_at(point)),)
    return Side(model.strata_at(point, level), surface, None if water is None else level - water)
