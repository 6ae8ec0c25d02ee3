"""One block of a frame in its ground, and how far that ground reaches."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from grundbau.calc.tunnel_frames.system.cross_section import CrossSection
from grundbau.model.account.influences import slope_reach
from grundbau.model.account.spreading import band
from grundbau.model.geometry.blocks import PlacedBlock
from grundbau.model.site.ground_model import GroundModel

_LOADED_DEPTHS = 2.0
"""Loads count at least so many depths of the underside away, as elastic stresses have no sharp limit."""


class CoverPoint(NamedTuple):
    """A place over a block, with the levels of the top of the base and of the ground there."""

    base: float
    surface: float
    station: float
    x: float


@dataclass(frozen=True, eq=False)
class BlockSite:
    placed: PlacedBlock
    section: CrossSection
    ground: GroundModel

    @property
    def length(self) -> float:
        return self.placed.edge.length

    @cached_property
    def plan(self) -> shapely.Polygon:
        return band(self.placed.edge, self.section.left, self.section.right)

    @property
    def underside(self) -> float:
        """The lowest level of its concrete."""
        return min(self.placed.levels) + self.section.bottom

    @property
    def top(self) -> float:
        """The highest."""
        return max(self.placed.levels) + self.section.top + self.section.crown_rise

    def base_at(self, stations: ArrayLike) -> np.ndarray:
        """The level of the top of the base."""
        return np.interp(np.asarray(stations, float), (0.0, self.length), self.placed.levels)

    def points(self, stations: np.ndarray, xs: np.ndarray) -> np.ndarray:
        """Rows of site coordinates, station by station."""
        return self.placed.edge.in_plan(np.repeat(stations, len(xs)), np.tile(xs, len(stations)))

    def surface(self, stations: np.ndarray, xs: np.ndarray) -> np.ndarray:
        """Levels by (station, x)."""
        return self.ground.surface(self.points(stations, xs)).reshape(len(stations), len(xs))

    def extremes(self) -> tuple[CoverPoint, CoverPoint]:
        """Of the least and of the greatest cover anywhere over it. They lie on corners of the surface's facets."""
        points = self.placed.edge.in_plan(np.array([0.0, self.length]))
        if self.ground.varies:
            middle = self.points(self.placed.edge.stations(), np.array([self.section.left, 0, self.section.right]))
            points = np.vstack([self.ground.creases(self.plan), middle])
        stations, xs = self.placed.edge.local(points.T)
        xs = xs.round(6).clip(self.section.left, self.section.right)
        if self.ground.varies:  # the axis need not lie within the frame
            points = self.placed.edge.in_plan(stations, xs)
        rows = np.column_stack([self.base_at(stations), self.ground.surface(points), stations, xs])
        covers = rows[:, 1] - rows[:, 0]
        return CoverPoint(*rows[covers.argmin()].tolist()), CoverPoint(*rows[covers.argmax()].tolist())

    @cached_property
    def depth(self) -> float:
        """The greatest of its underside below the ground, in m."""
        deepest = self.extremes()[1]
        return round(deepest.surface - deepest.base - self.section.bottom, 4)

    @cached_property
    def friction_angle(self) -> float:
        """The least beside it, in degrees."""
        middle = self.placed.edge.at(self.length / 2, 0, 0)
        strata = self.ground.strata_at(middle, self.underside + self.depth)
        return min(soil.friction_angle for soil, _, _ in strata.crossed(0.0, self.depth))

    @cached_property
    def wedge(self) -> float:
        """How far from its walls the shape of the ground counts: up to a slope at φ from its underside, in m."""
        return max(slope_reach(self.depth, [self.friction_angle]), self.depth)

    @cached_property
    def sliding(self) -> shapely.Polygon:
        return self.plan.buffer(self.wedge)

    @cached_property
    def loaded(self) -> shapely.Polygon:
        return self.plan.buffer(max(self.wedge, _LOADED_DEPTHS * self.depth))
