"""How far the mechanisms of a cantilever wall reach."""

import math
from typing import NamedTuple

from grundbau.calc.base.results import StructureResult
from grundbau.calc.ground.soft_soil import drained
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import Reach, slope_reach
from grundbau.model.account.spreading import band, fan, on_site
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.structures.retaining_walls.placing import base_width, toe_edge

_LONGEST_WEDGE = 10.0
"""Under an unbounded slope, in heights of the wall."""


class CantileverExtent(NamedTuple):
    """Distances from the edge of the toe, and a depth below the base; in m."""

    width: float
    in_front: float
    behind: float
    loaded: float
    below: float

    def covering(self, other: "CantileverExtent") -> "CantileverExtent":
        return CantileverExtent(*map(max, self, other))


def extent_of(project: Project, wall: CantileverWall, result: StructureResult | None = None) -> CantileverExtent:
    """The bearing figures and the slip circles, and a wall's height more, as what lies there could draw them to itself.

    Loads also count up to a slope at φ from the end of the base. Before a design, there are no figures.
    """
    height, width = wall.top_level - wall.base_level, base_width(wall, result.layout if result else {})
    points = [point for check in (result.checks if result else ()) for f in check.figures for point in f.points]
    front = max((height - x for x, _ in points), default=0.0)
    behind = max([width, *(x for x, _ in points)])
    below = max([2 * width, *(wall.base_level - level + height for _, level in points)])
    loaded = max(width + _wedge_length(project, wall, width), behind + height)
    return CantileverExtent(*(round(value, 3) for value in (width, front, behind, loaded, below)))


def _wedge_length(project: Project, wall: CantileverWall, width: float) -> float:
    """From the end of the base to where a plane at φ leaves the backfill."""
    phi, height = drained(named(project.soils, wall.backfill)).friction_angle, wall.top_level - wall.base_level
    rise = math.tan(math.radians(wall.backfill_slope))
    in_slope = min((height + width * rise) / (math.tan(math.radians(phi)) - rise), _LONGEST_WEDGE * height)
    return min(in_slope, slope_reach(height + given(wall.slope_height, math.inf), [phi]))


def reach_within(wall: CantileverWall, extent: CantileverExtent) -> Reach:
    """The bodies of the checks go on for the width of the base beyond the wall's ends, and loads fan out at 45°.

    A basement has walls that hold the ground, so it counts only within the figures themselves.
    """
    edge, far = toe_edge(wall), extent.loaded
    run, height = edge.part(-extent.width, edge.length + extent.width), wall.top_level - wall.base_level
    bodies, resisting = (
        band(run, -near, extent.behind) for near in (extent.in_front, max(extent.in_front - height, 0))
    )
    loaded = on_site(edge, fan(edge.length, far)).union(bodies)
    return Reach(loaded=loaded, sliding=bodies, resisting=resisting, bottom=wall.base_level - extent.below)
