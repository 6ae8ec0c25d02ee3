"""Steel required for bending with axial force (EN 1992-1-1, 6.1)."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.concrete.materials import (
    CRUSHING_STRAIN,
    PEAK_STRAIN,
    STEEL_MODULUS,
    YIELD_STRENGTH,
    DesignLaw,
    Materials,
)

_FULLNESS, _CENTROID = 17 / 21, 99 / 238
"""Of the stress block when the edge crushes."""


@dataclass(frozen=True, eq=False)
class BendingSteel:
    tension: np.ndarray
    """On the face that the moment stretches."""
    compression: np.ndarray
    """On the other face."""
    steel_moment: np.ndarray
    """M_s, about the tension steel."""
    relative_moment: np.ndarray
    """μ = M_s / (d²·f_cd)"""
    depth_ratio: np.ndarray
    """x/d"""
    lever: np.ndarray
    steel_stress: np.ndarray


class StrainStates(NamedTuple):
    relative_moment: np.ndarray
    """μ, rising."""
    depth_ratio: np.ndarray
    """x/d"""
    lever_ratio: np.ndarray
    """z/d"""
    steel_stress: np.ndarray


def least_eccentricity(height: Floats) -> np.ndarray:
    """Of a compressive force: e_0 = max(h/30; 0.02 m) (DIN EN 1992-1-1, 6.1)."""
    return np.maximum(height / 30, 0.02)


def cracking_moment_steel(materials: Materials, height: Floats, near: Floats) -> np.ndarray:
    """The least steel in m²/m, which carries the moment that cracks the section (DIN EN 1992-1-1, 9.2.1.1).

    a_s = f_ctm·h² / (6·0.9·d·f_yk)
    """
    return materials.tensile_strength * height**2 / 6 / (0.9 * (height - near) * YIELD_STRENGTH)


def steel_stress(strain: Floats, law: DesignLaw) -> np.ndarray:
    yields = law.yield_stress / STEEL_MODULUS
    return np.interp(strain, [0, yields, law.ultimate_strain], [0, law.yield_stress, law.ultimate_stress])


def _compression_steel_stress(far: Floats, zone: Floats, law: DesignLaw) -> np.ndarray:
    """When the edge of a compression zone of that depth crushes; never quite zero."""
    return np.maximum(steel_stress(CRUSHING_STRAIN * (1 - far / zone), law), 1e3)


@cache
def _design_table(law: DesignLaw) -> StrainStates:
    """The limiting strain states, up to the limit of x/d."""
    ratio = np.linspace(1e-4, law.depth_limit, 500)
    edge = np.minimum(law.ultimate_strain * ratio / (1 - ratio), CRUSHING_STRAIN) / PEAK_STRAIN
    fullness = np.where(edge < 1, edge * (1 - edge / 3), 1 - 1 / (3 * edge))
    centroid = np.where(
        edge < 1, (4 - edge) / (12 - 4 * edge), (6 * edge**2 - 4 * edge + 1) / (4 * edge * (3 * edge - 1))
    )
    lever = 1 - centroid * ratio
    stress = steel_stress(edge * PEAK_STRAIN * (1 - ratio) / ratio, law)
    return StrainStates(fullness * ratio * lever, ratio, lever, stress)


def bending_steel(
    moment: Floats, normal: Floats, height: Floats, near: Floats, far: Floats, law: DesignLaw
) -> BendingSteel:
    """The steel in m²/m for M in kNm/m and N in kN/m (EN 1992-1-1, 6.1).

    a_s = (M_s/z + N)/σ_sd with M_s = M − N·(d − h/2). Beyond the limit of x/d, a couple of tension and compression
    steel carries the rest of M_s.

    ``near`` and ``far`` are the distances of the tension and the compression steel from their faces, in m.
    A negative moment stretches the other face; this one then needs steel only under enough axial tension.
    """
    depth, arm = height - near, height - near - far
    steel_moment = moment - normal * (depth - height / 2)
    mu, (mus, ratios, levers, stresses) = steel_moment / (depth**2 * law.concrete), _design_table(law)
    ratio, lever, stress = np.interp(mu, mus, ratios), np.interp(mu, mus, levers) * depth, np.interp(mu, mus, stresses)
    carried = np.clip(mu, 0, mus[-1]) * depth**2 * law.concrete
    couple = (steel_moment - carried) / arm  # negative if both faces are in tension
    pull = carried / lever + couple + normal
    stress = np.where(steel_moment < 0, law.yield_stress, stress)
    push = np.maximum(couple, 0) / _compression_steel_stress(far, ratios[-1] * depth, law)
    unstretched = (pull <= 0) & (normal < 0) & (moment >= 0)
    if np.any(unstretched):
        scaled = law.brittle_factor * steel_moment, -law.brittle_factor * normal
        push = np.where(unstretched, _without_tension_steel(*scaled, height, depth, far, law), push)
    return BendingSteel(np.maximum(pull, 0) / stress, push, steel_moment, mu, ratio, lever, stress)


def _without_tension_steel(
    steel_moment: Floats, thrust: Floats, height: Floats, depth: Floats, far: Floats, law: DesignLaw
) -> np.ndarray:
    """The compression steel of a section whose compression zone must grow to carry the axial force."""
    about_far = np.maximum(thrust * (depth - far) - steel_moment, 0)
    zone = (far + np.sqrt(far**2 + 4 * _CENTROID * about_far / (_FULLNESS * law.concrete))) / (2 * _CENTROID)
    cracked = (thrust - _FULLNESS * law.concrete * zone) / _compression_steel_stress(far, zone, law)
    # With the whole section in compression, the stress block of x = h is on the safe side.
    whole = steel_moment - _FULLNESS * law.concrete * height * (depth - _CENTROID * height)
    return np.maximum(np.where(zone <= height, cracked, whole / (depth - far) / steel_stress(PEAK_STRAIN, law)), 0)
