"""The ground in a plane section. z is the depth below the section's datum; x runs into the retained soil."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.quantities import Floats
from grundbau.calc.ground.soil import Soil, given

WATER = 10.0
"""Unit weight of water γ_w in kN/m³."""
FAR = 2000.0
"""Stands for infinity, in m."""


@dataclass(frozen=True)
class Strata:
    """Horizontal layers from the top down. The first reaches up to any surface, and the last continues downwards."""

    soils: tuple[Soil, ...]
    bottoms: tuple[float, ...]

    @cached_property
    def boundaries(self) -> np.ndarray:
        return np.array([-2 * FAR, *self.bottoms[:-1], 2 * FAR])

    def profile(self, values: Iterable[float]) -> Diagram:
        """One value for each layer, over the depth."""
        return Diagram(self.boundaries, list(values))

    def crossed(self, upper: float, lower: float) -> list[tuple[Soil, float, float]]:
        """Soil, top and bottom of each layer's part between two depths."""
        limits = np.clip(self.boundaries, upper, lower).tolist()
        return [(s, a, b) for s, a, b in zip(self.soils, limits[:-1], limits[1:], strict=True) if b - a > 1e-9]

    def soil_at(self, depth: float) -> Soil:
        return self.soils[int(np.searchsorted(self.bottoms[:-1], depth, side="right"))]

    def unit_weights(self, water: float | None, *, lower: bool = False) -> Diagram:
        """Effective unit weight: moist above the water table, buoyant below. ``lower`` takes the lower values."""
        table = given(water, 2 * FAR)
        soils = [lightened(soil) for soil in self.soils] if lower else self.soils
        moist, buoyant = self.profile(s.unit_weight for s in soils), self.profile(s.buoyant_unit_weight for s in soils)
        return moist.between(-2 * FAR, table) + buoyant.between(table, 2 * FAR)


def lightened(soil: Soil) -> Soil:
    """With its lower unit weights, against heave and uplift: γ − 2 and γ′ − 1 kN/m³ unless they are given."""
    buoyant = given(soil.lower_buoyant_unit_weight, max(soil.buoyant_unit_weight - 1, 0))
    return replace(soil, unit_weight=given(soil.lower_unit_weight, soil.unit_weight - 2), buoyant_unit_weight=buoyant)


@dataclass(frozen=True)
class Occurrence:
    """How a load that is not permanent enters the combinations."""

    shares: tuple[float, float, float] = (1.0, 1.0, 1.0)
    """ψ_0, ψ_1 and ψ_2."""
    together: str = ""
    exclusive: str = ""
    situation: str = ""
    """Of an accident or an earthquake."""


@dataclass(frozen=True)
class Load:
    """A load from x = start to end: in kPa, or a line load in kN/m if both are equal."""

    name: str
    magnitude: float
    start: float
    end: float = math.inf
    variable: bool = False
    horizontal: float = 0.0
    """Towards x = 0, in the unit of the vertical magnitude."""
    depth: float | None = None
    """None on the surface."""
    shape: str = "constant"
    """Of its pressure on a wall."""
    occurrence: Occurrence = Occurrence()

    @property
    def wide(self) -> bool:
        return math.isinf(self.end)

    def extent(self, x: ArrayLike) -> np.ndarray:
        """The loaded width between the wall and x; 0 or 1 for a line load."""
        if self.start == self.end:
            return (np.asarray(x) >= self.start - 1e-9).astype(float)
        return np.clip(x, self.start, self.end) - self.start

    def up_to(self, x: ArrayLike) -> np.ndarray:
        """The vertical force between the wall and x."""
        return self.magnitude * self.extent(x)

    def above(self, x0: Floats, z0: Floats, x1: Floats, z1: Floats) -> np.ndarray:
        """The loaded width that lies above the straight line from (x0, z0) to (x1, z1), for x0 ≤ x1."""
        if self.depth is not None:
            crossing = x0 + (x1 - x0) * np.clip((self.depth - z0) / np.where(z1 == z0, 1e-12, z1 - z0), 0, 1)
            x0, x1 = np.where(z0 > self.depth, x0, crossing), np.where(z1 > self.depth, x1, crossing)
        return np.where(x1 > 0, self.extent(x1), 0.0) - np.where(x0 > 0, self.extent(x0), 0.0)


class SliceMeans(NamedTuple):
    """Over the base of each slice."""

    stress: np.ndarray
    """σ′_v, as in ``Side.stress``."""
    friction: np.ndarray
    """tan φ′"""
    cohesion: np.ndarray


@dataclass(frozen=True)
class Side:
    """The ground on one side of a vertical plane, with x measured away from that plane."""

    strata: Strata
    surface: tuple[Point, ...]
    """(x, z) from x = 0 on."""
    water: float | None = None
    slope_beyond: float = 0.0
    """Rise of the ground past the last point, in degrees."""
    loads: tuple[Load, ...] = ()

    @property
    def top(self) -> float:
        return self.surface[0][1]

    @cached_property
    def polyline(self) -> tuple[np.ndarray, np.ndarray]:
        """x and z of the surface's kinks, and of a last point far away."""
        x, z = self.surface[-1]
        xs, zs = np.array([*self.surface, (x + FAR, z - FAR * math.tan(math.radians(self.slope_beyond)))]).T
        return xs, zs

    def depth_at(self, x: ArrayLike) -> np.ndarray:
        return np.interp(x, *self.polyline)

    @cached_property
    def uniform_slope(self) -> float | None:
        """β in degrees if the surface is one plane, else None."""
        xs, zs = self.polyline
        straight = self.top - xs * math.tan(math.radians(self.slope_beyond))
        return self.slope_beyond if np.allclose(zs, straight, rtol=0, atol=1e-6) else None

    @cached_property
    def stress(self) -> Diagram:
        """Effective vertical stress from soil below the level of ``top``; negative above it."""
        potential = self.strata.unit_weights(self.water).integral()
        at_top = potential.at(self.top)
        return Diagram(potential.depths, potential.top - at_top, potential.bottom - at_top)

    @cached_property
    def overburden(self) -> Diagram:
        """Effective weight of the soil above the level of ``top``, over x; negative where the ground is lower."""
        xs, zs = self.polyline
        kinks: list[ArrayLike] = [xs]
        for x0, x1, z0, z1 in zip(xs[:-1], xs[1:], zs[:-1], zs[1:], strict=True):
            levels = self.stress.depths[(self.stress.depths - z0) * (self.stress.depths - z1) < 0]
            kinks.append(x0 + (x1 - x0) * (levels - z0) / (z1 - z0) if levels.size else [])
        points = merged(*kinks)
        return Diagram.through(points, -self.stress.at(self.depth_at(points)))

    def weight_above(self, x0: Floats, z0: Floats, x1: Floats, z1: Floats) -> np.ndarray:
        """Effective weight of the soil between the surface and the straight line from (x0, z0) to (x1, z1)."""
        return mean_between(self.stress, z0, z1) * (x1 - x0) + self.overburden.area(x1) - self.overburden.area(x0)

    @cached_property
    def _steps(self) -> tuple[np.ndarray, np.ndarray]:
        """The depths at which anything changes; and how γ, tan φ′ and c′ do there, the first being the top soil's."""
        depths, soils = self.stress.depths, self.strata.soils
        own = [soils[layer] for layer in self.strata.boundaries[1:-1].searchsorted((depths[:-1] + depths[1:]) / 2)]
        weights = (self.stress.bottom - self.stress.top) / np.diff(depths)
        values = [weights, np.tan(np.radians([soil.friction_angle for soil in own])), [soil.cohesion for soil in own]]
        return depths[:-1], np.diff(values, prepend=0.0).T

    def means_between(self, z0: np.ndarray, z1: np.ndarray) -> SliceMeans:
        """Of ``stress``, tan φ′ and c′, between two arrays of depths."""
        (depths, steps), lower = self._steps, np.maximum(z0, z1)
        span = np.maximum(np.abs(z1 - z0), 1e-9)
        middle, highest, deepest = (z0 + z1) / 2, (lower - span).min(), lower.max()
        weight, friction, cohesion = steps[depths <= highest].sum(axis=0)
        stress = self.stress.at(highest) + weight * (middle - highest)
        crossed = (depths > highest) & (depths < deepest)
        for depth, step in zip(depths[crossed], steps[crossed], strict=True):
            below = np.maximum(lower - depth, 0)
            within = np.minimum(below, span)
            share = within / span
            stress += step[0] * share * (below - within / 2)
            friction, cohesion = friction + step[1] * share, cohesion + step[2] * share
        return SliceMeans(stress, friction, cohesion)

    def pore_pressure(self, depth: ArrayLike) -> np.ndarray:
        """Hydrostatic: u = γ_w·(z − z_w) below the water table, in kPa."""
        return WATER * np.maximum(np.asarray(depth) - given(self.water, 2 * FAR), 0)

    def with_loads(self, keep: Callable[[Load], bool]) -> "Side":
        return replace(self, loads=tuple(filter(keep, self.loads)))

    def behind(self, x: float) -> "Side":
        """The ground beyond a vertical plane at x."""
        surface = ((0.0, float(self.depth_at(x))), *((px - x, pz) for px, pz in self.surface if px > x + 1e-6))
        loads = (replace(p, start=max(p.start - x, 0.0), end=p.end - x) for p in self.loads if p.end > x + 1e-9)
        return replace(self, surface=surface, loads=tuple(loads))


def mean_between(diagram: Diagram, z0: Floats, z1: Floats) -> np.ndarray:
    """The mean ordinate between two depths, or between two arrays of depths."""
    span = z1 - z0
    span = np.where(np.abs(span) < 1e-4, 1e-4, span)  # keeps round-off out of the quotient
    middle = (z0 + z1) / 2
    return (diagram.area(middle + span / 2) - diagram.area(middle - span / 2)) / span
