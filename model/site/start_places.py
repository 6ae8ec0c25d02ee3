"""Places in plan for new parts."""

import math

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import edges_of
from grundbau.model.parts.waterfronts import Waterfront
from grundbau.model.site.edge_findings import axis_findings
from grundbau.model.site.surroundings_findings import outline_findings
from grundbau.model.traits import StartContext


def beside_the_edge(context: StartContext, near: float, far: float, length: float = math.inf) -> tuple[Point, ...]:
    """A rectangle behind the middle of the first selected edge, and no longer than that."""
    pit = context.pick(context.project.fronts)
    for _, message in axis_findings(pit) if isinstance(pit, Waterfront) else outline_findings(pit):
        raise InputError(Text('The outline of "{pit}" {message}.', pit=pit.name, message=message))
    edge = edges_of(pit)[min(context.picks.edges, default=1) - 1]
    first = max((edge.length - length) / 2, 0)
    places = ((first, near), (edge.length - first, near), (edge.length - first, far), (first, far))
    return tuple((round(x, 2), round(y, 2)) for x, y, _ in (edge.at(s, d, 0) for s, d in places))


def round_the_pits(context: StartContext) -> tuple[Point, ...]:
    """A rectangle 15 m outside all pits and open lines."""
    xs, ys = zip(*(point for pit in context.project.fronts for point in pit.outline or ((0, 0),)), strict=True)
    west, east, south, north = min(xs) - 15, max(xs) + 15, min(ys) - 15, max(ys) + 15
    return (west, south), (east, south), (east, north), (west, north)
