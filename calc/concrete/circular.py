"""Bending resistance of a round section with bars on a circle (EN 1992-1-1, 6.1)."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from grundbau.calc.concrete.materials import CRUSHING_STRAIN, PEAK_STRAIN, STEEL_MODULUS, DesignLaw

_STRIPS, _STATES = 120, 60


class InteractionCurve(NamedTuple):
    normals: np.ndarray
    """The compression N_Rd in kN, rising."""
    moments: np.ndarray
    """M_Rd in kNm."""


@lru_cache(4096)
def interaction(diameter: float, cage: float, area: float, law: DesignLaw) -> InteractionCurve:
    """The resistances at each limiting strain state (EN 1992-1-1, 6.1), for lengths in m and the steel in m².

    The steel is a ring of the radius ``cage``, since the cage can stand in any turn.
    """
    radius = diameter / 2
    angles = (np.arange(_STRIPS) + 0.5) * math.pi / _STRIPS
    heights, strips = radius * np.cos(angles), 2 * (radius * np.sin(angles)) ** 2 * math.pi / _STRIPS
    share, far = np.linspace(0, 1, _STATES), radius + cage
    # Shortening of the top edge, and curvature: the steel's limit, then the concrete's, then about the 2 ‰ point.
    zone = np.linspace(far * CRUSHING_STRAIN / (CRUSHING_STRAIN + law.ultimate_strain), diameter, _STATES)
    first = -law.ultimate_strain + share * (law.ultimate_strain + CRUSHING_STRAIN)
    last = CRUSHING_STRAIN - share * (CRUSHING_STRAIN - PEAK_STRAIN)
    top = np.concatenate([first, np.full(_STATES, CRUSHING_STRAIN), last])[:, None]
    curvature = np.concatenate(
        [(first + law.ultimate_strain) / far, CRUSHING_STRAIN / zone, (1 - share) * CRUSHING_STRAIN / diameter]
    )
    shortening = np.clip((top - curvature[:, None] * (radius - heights)) / PEAK_STRAIN, 0, 1)
    concrete = law.concrete * shortening * (2 - shortening) * strips
    levels = cage * np.cos(angles)
    strain = top - curvature[:, None] * (radius - levels)
    limits = [0, law.yield_stress / STEEL_MODULUS, law.ultimate_strain]
    steel = (
        np.sign(strain) * np.interp(np.abs(strain), limits, [0, law.yield_stress, law.ultimate_stress]) * area / _STRIPS
    )
    normals = np.maximum.accumulate(concrete.sum(axis=1) + steel.sum(axis=1))
    return InteractionCurve(normals, concrete @ heights + steel @ levels)
