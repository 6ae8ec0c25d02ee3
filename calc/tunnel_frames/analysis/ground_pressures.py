"""The pressures of soil and water on the walls and the roof of a frame, under ground of any shape."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.earth_pressure.coefficients import active_coefficient, at_rest_coefficient
from grundbau.calc.ground.ground import FAR, WATER, Side, Strata
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.tunnel_frames.system.surroundings import CrossProfile, GroundBeside, GroundPlane
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


@dataclass(frozen=True, eq=False)
class WallSoil:
    """The backfill beside one wall, which is the soil that was there without its cohesion. In kPa over the depth."""

    strata: Strata
    ground: GroundBeside
    water: float | None

    def _stress(self, plane: GroundPlane) -> Diagram:
        return Side(self.strata, ((0.0, plane.top),), self.water).stress.between(plane.top, FAR)

    @cached_property
    def upper_stress(self) -> Diagram:
        """σ′_v, from the upper plane at the wall."""
        return self._stress(self.ground.upper)

    @cached_property
    def at_rest_coefficients(self) -> Diagram:
        """K_0 of the rising slope (DIN 4085, 6.4.1). A soil's own grows with the slope in the same ratio."""
        return self.strata.profile(_at_rest(soil, self.ground.upper.slope) for soil in self.strata.soils)

    def at_rest(self, surcharge: float = 0.0) -> Diagram:
        """K_0·(σ′_v + p)"""
        if not surcharge:
            return self.upper_stress * self.at_rest_coefficients
        return (self.upper_stress + Diagram([self.ground.upper.top, FAR], [surcharge])) * self.at_rest_coefficients

    @cached_property
    def active(self) -> Diagram:
        """K_agh·σ′_v under the falling slope, for δ = φ/2 (DIN 4085, 6.3.1.2)."""
        angles, plane = (soil.friction_angle for soil in self.strata.soils), self.ground.lower
        coefficients = (active_coefficient(phi, phi / 2, max(plane.slope, -phi)) for phi in angles)
        return self._stress(plane) * self.strata.profile(coefficients)

    @property
    def passive(self) -> Diagram:
        """K_pgh·σ′_v under the falling slope, on plane slip surfaces and for δ = 0.

        K_pgh = [cos φ / (1 − √(sin φ·sin(φ + β) / cos β))]²
        """
        plane, coefficients = self.ground.lower, []
        for soil in self.strata.soils:
            phi, beta = math.radians(soil.friction_angle), math.radians(max(plane.slope, -soil.friction_angle))
            root = math.sqrt(math.sin(phi) * math.sin(phi + beta) / math.cos(beta))
            coefficients.append((math.cos(phi) / (1 - root)) ** 2)
        return self._stress(plane) * self.strata.profile(coefficients)


def _at_rest(soil: Soil, slope: float) -> float:
    level = at_rest_coefficient(soil.friction_angle)
    sloping = at_rest_coefficient(soil.friction_angle, min(slope, soil.friction_angle))
    return given(soil.at_rest_coefficient, level) * (sloping / level)


def wall_soils(system: TunnelSystem, water: float | None, filled_to: float | None = None) -> dict[int, WallSoil]:
    """On the left (−1) and the right (+1). ``filled_to`` is the depth of a level fill in place of the ground."""
    if system.profile and filled_to is None:
        return {sign: WallSoil(system.strata, system.profile.beside(sign), water) for sign in (-1, 1)}
    plane = GroundPlane(given(filled_to, 0.0))
    return dict.fromkeys((-1, 1), WallSoil(system.strata, GroundBeside(plane, plane), water))


def water_round_frame(system: TunnelSystem, water: float | None) -> float | None:
    """The depth of the water table at the walls and the base. A pit may raise it, but its pumps never lower it."""
    pits = system.profile.pits if system.profile else ()
    return min((depth for depth in (water, *(p.depth for p in pits if p.is_open)) if depth is not None), default=None)


class RoofCover(NamedTuple):
    """In kPa over x."""

    soil: Diagram
    """σ′_v"""
    water: Diagram


def roof_cover(
    system: TunnelSystem, profile: CrossProfile, depth: float, water: float | None, *, lower: bool = False
) -> RoofCover:
    """Each point of the roof carries what stands above it; in a pit, that is the pit's own water.

    ``depth`` is that of the top of the base, and ``lower`` takes the lower unit weights.
    """
    corners, heights = np.array(system.section.top_surface).T
    kinks = [*(x for x, _ in profile.surface), *(x for pit in profile.pits for x in (pit.start, pit.end))]
    even = (np.linspace(a, b, 9) for a, b in itertools.pairwise(corners))
    xs = merged(*even, np.clip(kinks, corners[0], corners[-1]))
    ends, middles = np.array([xs[:-1], xs[1:]]), (xs[:-1] + xs[1:]) / 2
    roof = depth - np.interp(ends, corners, heights)
    surface, tables = np.minimum(profile.depth_at(ends), roof), np.full(len(middles), given(water, FAR))
    for pit in profile.pits:
        inside = (pit.start < middles) & (middles < pit.end)
        tables[inside] = pit.depth if pit.is_open else np.maximum(tables[inside], pit.depth)
    soil = np.zeros(ends.shape)
    for table in np.unique(tables).tolist():
        weights = system.strata.unit_weights(table, lower=lower)
        soil = np.where(tables == table, weights.area(roof) - weights.area(surface), soil)
    return RoofCover(Diagram(xs, *soil), Diagram(xs, *(WATER * np.maximum(roof - tables, 0))))
