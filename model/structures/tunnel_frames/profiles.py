"""The shape of the ground across a block, as it lies or with pits dug."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from grundbau.calc.base.diagram import merged
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.system.surroundings import (
    LEAST_SLOPE,
    CrossProfile,
    GroundBeside,
    GroundPlane,
    PitWater,
)
from grundbau.model.account.influences import Digging, dug_surface
from grundbau.model.account.spreading import seen_from
from grundbau.model.structures.tunnel_frames.block_site import BlockSite

_STEP = 0.25
_LEVEL = 0.002
"""Ground that varies by less is level, in m."""


def evenly(start: float, end: float, step: float) -> np.ndarray:
    return np.linspace(start, end, math.ceil((end - start) / step - 1e-6) + 1)


class BlockSurface:
    """The levels of the ground at some stations of a block, over its roof and out to its wedges on both sides."""

    def __init__(self, site: BlockSite, stations: np.ndarray, diggings: Sequence[Digging] = ()) -> None:
        self.site, self.stations, self.diggings = site, stations, diggings
        section = site.section
        away = merged(np.arange(0, site.wedge + _STEP, _STEP))
        over = merged(evenly(section.left, section.right, _STEP), [point.x for point in site.extremes()])
        self.xs = merged(section.left - away, over, section.right + away)
        self.over_roof = (self.xs > section.left - 1e-6) & (self.xs < section.right + 1e-6)
        self._beside = {-1: np.arange(len(away))[::-1], 1: len(self.xs) - len(away) + np.arange(len(away))}
        self._away = away
        self.natural = site.surface(stations, self.xs)
        # Widened by a step, so that no pit is smaller between the points than it is.
        wider = [replace(digging, plan=digging.plan.buffer(_STEP, join_style="mitre")) for digging in diggings]
        self.levels = dug_surface(self.natural.ravel(), site.points(stations, self.xs), wider).reshape(-1, len(self.xs))

    @property
    def is_dug(self) -> np.ndarray:
        """For each station."""
        return (self.natural - self.levels).max(axis=1) > _LEVEL

    def mean_beside(self, sign: int) -> np.ndarray:
        """For each station, the mean level beside a wall, as far out as the frame is deep."""
        return self.levels[:, self._beside[sign][self._away <= self.site.depth]].mean(axis=1)

    def bound(self, sign: int, way: int) -> tuple[np.ndarray, np.ndarray]:
        """For each station, the level at a wall and the gradient of a plane above (+1) or below (−1) the ground there.

        It is as steep as the ground is, seen from the wall over at least the frame's depth, but no steeper than φ.
        """
        levels = self.levels[:, self._beside[sign]]
        rise, far = way * (levels - levels[:, :1]), self._away >= self.site.depth - 1e-6
        steepest = math.tan(math.radians(self.site.friction_angle))
        gradient = (rise[:, far] / self._away[far]).max(axis=1).clip(0, steepest)
        return levels[:, 0] + way * (rise - gradient[:, None] * self._away).max(axis=1), way * gradient

    def slope(self, sign: int) -> np.ndarray:
        """For each station, the rise of the undug ground from a wall to as far out as the frame is deep, in degrees."""
        levels, far = self.natural[:, self._beside[sign]], int(np.searchsorted(self._away, self.site.depth - 1e-6))
        return np.degrees(np.arctan((levels[:, far] - levels[:, 0]) / self._away[far]))

    def profile(self, row: int, datum: float) -> CrossProfile | None:
        """At one of its stations, with depths below a level. None if the ground is level at that datum."""
        depths, section = datum - self.levels[row], self.site.section
        if np.abs(depths).max() <= _LEVEL:
            return None
        line = shapely.LineString(np.column_stack([self.xs, depths])).simplify(_LEVEL / 4)
        fall = float(self.mean_beside(-1)[row] - self.mean_beside(1)[row])
        sloping = abs(fall) > math.tan(math.radians(LEAST_SLOPE)) * (section.right - section.left + self.site.depth)
        return CrossProfile(
            tuple((round(x, 4), round(depth, 4)) for x, depth in line.coords),
            self._ground_beside(-1, row, datum),
            self._ground_beside(1, row, datum),
            downhill=int(math.copysign(1, fall)) if sloping else 0,
            dug=bool(self.diggings),
            pits=tuple(self._pit_waters(row, datum)),
        )

    def _ground_beside(self, sign: int, row: int, datum: float) -> GroundBeside:
        upper, lower = (
            GroundPlane(round(datum - float(levels[row]), 4), round(math.degrees(math.atan(gradients[row])), 3))
            for levels, gradients in (self.bound(sign, 1), self.bound(sign, -1))
        )
        return GroundBeside(upper, lower, round(float(self.slope(sign)[row]), 3))

    def _pit_waters(self, row: int, datum: float) -> Iterator[PitWater]:
        """Those of the deepest pits come last, and hold."""
        section, station = self.site.section, float(self.stations[row])
        across = shapely.LineString([(station, section.left), (station, section.right)])
        for digging in sorted(self.diggings, key=lambda digging: -digging.floor):
            plan = seen_from(self.site.placed.edge, digging.plan).buffer(_STEP, join_style="mitre")
            level = given(digging.water, digging.floor)
            for part in (part for part in shapely.get_parts(across.intersection(plan)) if part.length):
                _, start, _, end = part.bounds
                yield PitWater(round(start, 4), round(end, 4), round(datum - level, 4), level > digging.floor + _LEVEL)
