"""Where a cantilever wall and its backfill lie on the site."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.ground.soil import given
from grundbau.model.geometry.plan import Edge, edge_between
from grundbau.model.geometry.solids import DesignedSizes, size_in_force
from grundbau.model.parts.structures.retaining_walls import CantileverWall


def toe_edge(wall: CantileverWall) -> Edge:
    """The edge of the toe, where x is 0. Outward is towards the backfill."""
    axis = edge_between(*wall.axis)
    return replace(axis, start=axis.at(0, -wall.toe_length, 0)[:2])


def back_edge(wall: CantileverWall) -> Edge:
    """The top of the stem's back, where the backfill starts."""
    axis = edge_between(*wall.axis)
    return replace(axis, start=axis.at(0, wall.stem_thickness, 0)[:2])


def backfill_level(wall: CantileverWall, distance: ArrayLike) -> np.ndarray:
    """At distances from ``back_edge``."""
    rise = np.maximum(distance, 0.0) * math.tan(math.radians(wall.backfill_slope))
    return wall.top_level + np.minimum(rise, given(wall.slope_height, math.inf))


def base_width(wall: CantileverWall, designed: DesignedSizes) -> float:
    """The given or the designed one; before a design, 0.6 of the height."""
    width = size_in_force(wall.base_width, designed, "base_width", 0.6 * (wall.top_level - wall.base_level))
    return max(width, wall.toe_length + wall.foot_thickness)
