"""The layers of a plane section, which need not be level: their material, weight and stresses at any point."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.quantities import Floats
from grundbau.calc.continuum.mohr_coulomb import MohrCoulomb
from grundbau.calc.earth_pressure.coefficients import at_rest_coefficient
from grundbau.calc.ground.soil import Soil, given

USUAL_MODULUS = 30e3
"""Stands in where a soil has none and only strength matters."""


def elastic_modulus(soil: Soil) -> float | None:
    """In kPa: the soil's own, or E = E_s·(1 + ν)·(1 − 2·ν)/(1 − ν); None if it has neither."""
    ratio = soil.poisson_ratio
    if soil.elastic_modulus is None and soil.stiffness_modulus is not None:
        return soil.stiffness_modulus * (1 + ratio) * (1 - 2 * ratio) / (1 - ratio)
    return soil.elastic_modulus


def dilatancy(soil: Soil) -> float:
    """ψ in degrees: the soil's own, or φ′ − 30°; from 0 to φ′."""
    return min(given(soil.dilatancy_angle, max(soil.friction_angle - 30, 0.0)), soil.friction_angle)


def at_rest(soil: Soil, *, elastic: bool = False) -> float:
    """K_0: the soil's own, or 1 − sin φ′, or ν/(1 − ν) in ``elastic`` ground."""
    usual = soil.poisson_ratio / (1 - soil.poisson_ratio) if elastic else at_rest_coefficient(soil.friction_angle)
    return given(soil.at_rest_coefficient, usual)


@dataclass(frozen=True)
class Subsoil:
    """Levels at rising x. The last layer continues downwards. Points are rows of (x, y); dry ground has water at −∞."""

    soils: tuple[Soil, ...]
    x: tuple[float, ...]
    surface: tuple[float, ...]
    bottoms: tuple[tuple[float, ...], ...]
    """Of each layer but the last."""

    def level(self, x: ArrayLike) -> np.ndarray:
        return np.interp(x, self.x, self.surface)

    def _boundaries(self, x: np.ndarray) -> np.ndarray:
        """The top of each layer, and a bottom far down."""
        tops = [self.level(x), *(np.interp(x, self.x, bottom) for bottom in self.bottoms), np.full(len(x), -1e6)]
        return np.minimum.accumulate(tops)

    def at(self, points: np.ndarray, value: Callable[[Soil], float]) -> np.ndarray:
        layers = (self._boundaries(points[:, 0])[1:] >= points[:, 1]).sum(axis=0)
        return np.array([value(soil) for soil in self.soils], float)[layers]

    def law(self, points: np.ndarray) -> MohrCoulomb:
        return MohrCoulomb(
            modulus=self.at(points, lambda soil: elastic_modulus(soil) or USUAL_MODULUS),
            poisson=self.at(points, lambda soil: soil.poisson_ratio),
            friction=self.at(points, lambda soil: soil.friction_angle),
            cohesion=self.at(points, lambda soil: soil.cohesion),
            dilatancy=self.at(points, dilatancy),
            yields=np.ones(len(points), bool),
        )

    def unit_weight(self, points: np.ndarray, water: Floats) -> np.ndarray:
        moist, buoyant = self.at(points, lambda s: s.unit_weight), self.at(points, lambda s: s.buoyant_unit_weight)
        return np.where(points[:, 1] < water, buoyant, moist)

    def permeability(self, points: np.ndarray) -> np.ndarray:
        """The same everywhere, unless every soil has one."""
        known = all(soil.permeability for soil in self.soils)
        return self.at(points, lambda soil: given(soil.permeability, 1.0) if known else 1.0)

    def vertical_stress(self, points: np.ndarray, water: Floats) -> np.ndarray:
        """The effective weight of the column above each point."""
        limits = np.maximum(self._boundaries(points[:, 0]), points[:, 1])
        whole, wet = -np.diff(limits, axis=0), -np.diff(np.minimum(limits, np.maximum(water, -1e6)), axis=0)
        moist, buoyant = np.array([(soil.unit_weight, soil.buoyant_unit_weight) for soil in self.soils]).T
        return moist @ (whole - wet) + buoyant @ wet

    def stresses(
        self, points: np.ndarray, water: Floats, surcharge: float = 0.0, *, elastic: bool = False
    ) -> np.ndarray:
        """At rest. Under a slope they are not yet in equilibrium."""
        vertical = -self.vertical_stress(points, water) - surcharge
        across = vertical * self.at(points, lambda soil: at_rest(soil, elastic=elastic))
        return np.array([across, vertical, 0 * vertical, across])

    def lines(self) -> list[np.ndarray]:
        """The surface, and the boundaries between the layers; each with its kinks only."""
        x = np.array(self.x)
        kinked = ((y, np.abs(np.diff(np.diff(y) / np.diff(x))) > 1e-6) for y in self._boundaries(x)[:-1])
        return [np.column_stack([x, y])[np.r_[True, kinks, True]] for y, kinks in kinked]
