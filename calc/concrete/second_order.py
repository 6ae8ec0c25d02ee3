"""Slender walls with equal steel on both faces, by nominal curvature (EN 1992-1-1, 5.8.8).

Unlike elsewhere in this room, the thrust N > 0 is compression. Arrays have an entry for each combination.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.concrete.bending import least_eccentricity, steel_stress
from grundbau.calc.concrete.materials import CRUSHING_STRAIN, PEAK_STRAIN, STEEL_MODULUS, DesignLaw, Materials

GREATEST_SLENDERNESS, FINAL_CREEP = 100.0, 2.0
_FIBRES = (np.arange(200) + 0.5) / 200
_DEPTH_RATIOS = np.append(np.linspace(0.01, 1, 150), 1 / np.linspace(1, 1e-4, 40)[1:])
"""x/h of the strain states, on to pure compression."""


def limiting_slenderness(relative_thrust: Floats) -> np.ndarray:
    """λ_lim = max(25; 16/√n), up to which second order may be ignored (DIN EN 1992-1-1, 5.8.3.1)."""
    return np.maximum(25.0, 16 / np.sqrt(np.maximum(relative_thrust, 1e-3)))


def equivalent_moment(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """M_0e = max(0.6·M_02 + 0.4·M_01; 0.4·M_02) of a braced wall without load between its ends (EN 1992-1-1, 5.8.8.2).

    The end moments have the same sign if they stretch the same face.
    """
    larger, smaller = np.maximum(np.abs(first), np.abs(second)), np.minimum(np.abs(first), np.abs(second))
    return np.maximum(0.6 * larger + 0.4 * smaller * np.sign(first * second), 0.4 * larger)


def imperfection(materials: Materials, length: float, buckling_length: float) -> float:
    """e_i = θ·l_0/2 in m, with θ = min(1; 2/√l)/200 (DIN EN 1992-1-1, 5.2); under ENV 1992, max(1/(100·√l); 1/200)."""
    ratio = 2 / math.sqrt(length)
    return (min(ratio, 1.0) if materials.code.family == "en" else max(ratio, 1.0)) / 200 * buckling_length / 2


def moment_resistance(thrust: Floats, height: float, near: float, area: float, law: DesignLaw) -> np.ndarray:
    """M_Rd in kNm/m at a thrust in kN/m, with ``area`` on each face; zero beyond the squash load (EN 1992-1-1, 6.1)."""
    zone, depth = _DEPTH_RATIOS[:, None] * height, height - near
    pivot = height * (1 - PEAK_STRAIN / CRUSHING_STRAIN)
    cracked = np.minimum(CRUSHING_STRAIN / zone, law.ultimate_strain / np.maximum(depth - zone, 1e-9))
    curvature = np.where(zone <= height, cracked, PEAK_STRAIN / np.maximum(zone - pivot, 1e-9))
    pressed, bars = np.minimum(zone, height), np.array([near, depth])
    fibres = pressed * _FIBRES
    share = np.minimum(curvature * (zone - fibres) / PEAK_STRAIN, 1)
    concrete = law.concrete * share * (2 - share) * pressed / len(_FIBRES)
    strains = curvature * (zone - bars)
    steel = area * np.sign(strains) * steel_stress(np.abs(strains), law)
    thrusts = concrete.sum(axis=1) + steel.sum(axis=1)
    moments = (concrete * (height / 2 - fibres)).sum(axis=1) + steel @ (height / 2 - bars)
    return np.interp(thrust, np.maximum.accumulate(thrusts), moments, right=0.0)


class NominalCurvature(NamedTuple):
    axial_factor: np.ndarray
    """K_r"""
    creep_factor: np.ndarray
    """K_φ"""
    transition: float
    """K_1"""
    deflection: np.ndarray
    """e_2, in m."""
    moment: np.ndarray
    """M_Ed"""
    resistance: np.ndarray
    """M_Rd"""

    @property
    def utilisation(self) -> np.ndarray:
        return self.moment / np.maximum(self.resistance, 1e-3)


@dataclass(frozen=True, kw_only=True, eq=False)
class SlenderStrip:
    """A metre of wall in combinations that share a buckling length and a law. Moments are of first order."""

    materials: Materials
    law: DesignLaw
    height: float
    """Its thickness."""
    length: float
    buckling_length: float
    thrust: np.ndarray
    greatest_moment: np.ndarray
    """M_02, or more between the ends."""
    middle_moment: np.ndarray
    """M_0e; the greatest, if the wall sways or is loaded between its ends."""
    creep: np.ndarray
    """φ_ef"""

    @property
    def slenderness(self) -> float:
        return self.buckling_length * math.sqrt(12) / self.height

    @property
    def relative_thrust(self) -> np.ndarray:
        return self.thrust / (self.height * self.law.concrete)

    @property
    def imperfection(self) -> float:
        return imperfection(self.materials, self.length, self.buckling_length)

    @property
    def least_steel(self) -> float:
        """On each face, in m²/m: half of max(0.003·h; 0.15·N/f_yd) (DIN EN 1992-1-1, 9.6.2)."""
        return max(0.003 * self.height, 0.15 * float(self.thrust.max()) / self.law.yield_stress) / 2

    def with_bars(self, area: float, near: float) -> NominalCurvature:
        """M_Ed = max(M_0e + N·(e_i + e_2); M_02 + N·e_i; N·e_0), for ``area`` on each face (EN 1992-1-1, 5.8.8).

        e_2 = K_1·K_r·K_φ·ε_yd/(0.45·d)·l_0²/10, with K_r = (1 + ω − n)/(0.6 + ω) ≤ 1 and
        K_φ = 1 + (0.35 + f_ck/200 − λ/150)·φ_ef ≥ 1. K_1 = λ/10 − 2.5 ≤ 1 is German; under ENV 1992 it is taken as 1.
        """
        law, height, thrust, slenderness = self.law, self.height, self.thrust, self.slenderness
        near = min(near, 0.4 * height)
        omega = 2 * area * law.yield_stress / (height * law.concrete)
        axial = np.clip((1 + omega - self.relative_thrust) / (0.6 + omega), 0, 1)
        creep = np.maximum(1 + (0.35 + self.materials.strength / 200e3 - slenderness / 150) * self.creep, 1)
        transition = min(max(slenderness / 10 - 2.5, 0.0), 1.0) if self.materials.code.family == "en" else 1.0
        curvature = axial * creep * law.yield_stress / STEEL_MODULUS / (0.45 * (height - near))
        deflection = transition * curvature * self.buckling_length**2 / 10
        moments = (
            self.middle_moment + thrust * (self.imperfection + deflection),
            self.greatest_moment + thrust * self.imperfection,
            thrust * least_eccentricity(height),
        )
        resistance = moment_resistance(thrust, height, near, area, law)
        return NominalCurvature(axial, creep, transition, deflection, np.max(moments, axis=0), resistance)
