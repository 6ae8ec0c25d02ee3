"""What the parts of a designed site cover in plan."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np
import shapely

from grundbau.calc.base.inputs import Point
from grundbau.model.account.occupants import Nature
from grundbau.model.design.design import Results


class PlanArea(NamedTuple):
    part: str
    outlines: list[np.ndarray]
    inside: Point
    north: Point
    """On its outline, about midway from west to east."""


def plan_areas(results: Results, natures: Collection[Nature]) -> Iterator[PlanArea]:
    """One for each part that has occupants of these natures."""
    plans: dict[str, list[shapely.Geometry]] = {}
    for own in (own for own in results.space.occupants if own.nature in natures):
        plans.setdefault(own.owner, []).append(own.shape.plan.buffer(0.01))
    for part, area in ((part, shapely.union_all(own)) for part, own in plans.items()):
        outlines = [shapely.get_coordinates(piece.exterior) for piece in shapely.get_parts(area)]
        (x, y), top = area.representative_point().coords[0], area.bounds[3]
        north = area.intersection(shapely.LineString([(x, y), (x, top)])).bounds[3]
        yield PlanArea(part, outlines, (x, y), (x, north))
