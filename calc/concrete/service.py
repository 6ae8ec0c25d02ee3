"""Stresses in the cracked elastic section, and crack control (EN 1992-1-1, 7.2 and 7.3; ENV 1992-1-1, 4.4)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.quantities import Floats
from grundbau.calc.concrete.materials import STEEL_MODULUS

# ENV 1992-1-1, Table 4.12: the largest bar spacing in mm for each steel stress in kPa, by the crack width in mm
_ENV_SPACINGS = {
    0.2: ((50, 100, 150, 200), (280e3, 240e3, 200e3, 160e3)),
    0.3: ((50, 100, 150, 200, 250, 300), (360e3, 320e3, 280e3, 240e3, 200e3, 160e3)),
}
ENV_SMALLEST_CRACK = min(_ENV_SPACINGS)


@dataclass(frozen=True, eq=False)
class Stresses:
    steel: np.ndarray
    """Tension."""
    concrete: np.ndarray
    """Compression at the other face."""
    zone: np.ndarray
    """Depth of the compression zone x."""


def cracked_stresses(
    moment: Floats, normal: Floats, height: Floats, near: Floats, area: Floats, modular_ratio: float
) -> Stresses:
    """In kPa, for M in kNm/m and N in kN/m (EN 1992-1-1, 7.2).

    σ_s = (M_s/(d − x/3) + N)/a_s and σ_c = 2·M_s/(x·(d − x/3)), with M_s = M − N·(d − h/2)

    Compression steel is ignored. With both faces in tension, the other one has its steel as deep as this one.
    """
    depth = height - near
    steel_moment = moment - normal * (depth - height / 2)
    bent = steel_moment > 1e-6
    pull = normal * depth / np.where(bent, steel_moment, 1.0)
    cracked = bent & (pull > -1.5)
    pull, stiffness = np.where(cracked, np.minimum(pull, 1e4), 0.0), 2 * modular_ratio * area / depth
    ratio = _zone_ratio(pull, stiffness)
    thrust = steel_moment / (depth * (1 - ratio / 3))
    tie = np.where(cracked, thrust + normal, np.where(bent, 0.0, normal + steel_moment / (height - 2 * near)))
    edge = np.where(cracked, 2 * thrust / (ratio * depth), -normal / height + 6 * moment / height**2)
    zone = np.where(cracked, ratio * depth, np.where(bent, height, 0.0))
    return Stresses(np.maximum(tie, 0) / area, np.where(bent, np.maximum(edge, 0), 0.0), zone)


def _zone_ratio(pull: np.ndarray, stiffness: np.ndarray) -> np.ndarray:
    """ξ = x/d from ξ²·(1 + pull·(1 − ξ/3)) = stiffness·(1 − ξ), where pull = N·d/M_s and stiffness = 2·α_e·a_s/d.

    The equation is convex above its root, so Newton's method from above is safe.
    """
    thrust = np.maximum(-pull, 1e-9)
    ratio = np.minimum(np.sqrt(stiffness / np.maximum(1 + np.minimum(pull, 2 * pull / 3), 1e-9)), 1.0)
    ratio = np.minimum(ratio, np.where(pull < 0, np.maximum(3 - 3 / thrust, 0) + np.cbrt(3 * stiffness / thrust), 1.0))
    for _ in range(6):
        residual = ratio * ratio * (1 + pull - pull * ratio / 3) - stiffness * (1 - ratio)
        ratio = ratio - residual / (ratio * (2 + 2 * pull - pull * ratio) + stiffness)
    return ratio


@dataclass(frozen=True, eq=False)
class Crack:
    """Lengths in mm."""

    width: np.ndarray
    spacing: np.ndarray
    strain: np.ndarray
    ratio: np.ndarray
    """ρ_eff"""


def crack(
    stress: Floats, area: Floats, diameter: Floats, effective_height: Floats, strength: float, modular_ratio: float
) -> Crack:
    """w_k = s_r,max·Δε in mm (DIN EN 1992-1-1, 7.3.4 with its annex). ``strength`` is f_ct,eff; Ø is in mm.

    s_r,max = Ø/(3.6·ρ_eff) ≤ σ_s·Ø/(3.6·f_ct,eff); Δε = max(σ_s − 0.4·f_ct,eff·(1 + α_e·ρ_eff)/ρ_eff; 0.6·σ_s)/E_s
    """
    ratio = area / effective_height
    spacing = diameter / 3.6 * np.minimum(1 / ratio, stress / strength)
    strain = np.maximum(stress - 0.4 * strength * (1 + modular_ratio * ratio) / ratio, 0.6 * stress) / STEEL_MODULUS
    return Crack(spacing * strain, spacing, strain, ratio)


def restraint_force(height: Floats, strength: float) -> np.ndarray:
    """In kN/m on each face, when centric restraint cracks the section: k·f_ct,eff·h/2 (DIN EN 1992-1-1, 7.3.2)."""
    return np.interp(height, [0.3, 0.8], [0.8, 0.5]) * strength * height / 2


def stress_for_spacing(spacing: ArrayLike, crack_limit: Floats) -> np.ndarray:
    """σ_s in kPa that needs no calculation of the crack (ENV 1992-1-1, Table 4.12); zero for bars too far apart."""
    narrow, wide = (np.interp(spacing, *_ENV_SPACINGS[width], right=0.0) for width in (0.2, 0.3))
    return np.where(crack_limit < 0.3, narrow, wide)


def area_for(utilisation: Callable[[np.ndarray], np.ndarray], start: np.ndarray) -> np.ndarray:
    """The steel areas at which a crack's utilisation is 1; zero where there is no tension.

    It falls roughly as the area to the power −1 to −2, which the secant method on logarithms follows quickly.
    """
    area, slope = np.log(start), np.full(start.shape, -1.7)
    excess = np.log(np.maximum(utilisation(start), 1e-12))
    for _ in range(8):
        step = np.clip(area - excess / slope, np.log(1e-6), 0.0) - area
        new = np.log(np.maximum(utilisation(np.exp(area + step)), 1e-12))
        moved = np.abs(step) > 1e-7
        slope = np.where(moved, np.clip((new - excess) / np.where(moved, step, 1.0), -3.0, -0.2), slope)
        area, excess = area + step, new
    return np.where(excess < -0.01, 0.0, np.exp(area))
