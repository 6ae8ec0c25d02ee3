"""Strengths of soft soil (EAB EB 94)."""

import math
from dataclasses import replace

from scipy.optimize import brentq

from grundbau.calc.base.quantities import Degrees, Floats
from grundbau.calc.ground.soil import Soil

SOFT_FRICTION_RATIO = 1 / 3
"""The most |δ|/φ in soft soil."""
_STEEPEST_SUBSTITUTE = 27.5


def has_undrained_strength(soil: Soil) -> bool:
    return bool(soil.undrained_strength or soil.undrained_ratio)


def undrained_strength(soil: Soil, stress: Floats) -> Floats:
    """c_u = c_u,0 + λ·σ′_v in kPa, under an effective vertical stress in kPa (EAB EB 94)."""
    return (soil.undrained_strength or 0.0) + (soil.undrained_ratio or 0.0) * stress


def whole_strength_angle(ratio: float, pore_pressure_coefficient: float) -> Degrees:
    """φ′_s of normally consolidated soil from λ = c_u/σ′_v and A_f (EAB EB 94); 90° where they set no limit.

    It solves λ = sin φ′_s·(K_0 + A_f·(1 − K_0)) / (1 + (2·A_f − 1)·sin φ′_s), with K_0 = 1 − sin φ′_s.
    """

    def residual(sine: float) -> float:
        return sine * ((1 - sine + sine * pore_pressure_coefficient) / ratio - 2 * pore_pressure_coefficient + 1) - 1

    return math.degrees(math.asin(brentq(residual, 0, 0.75))) if residual(0.75) > 0 else 90.0


def drained(soil: Soil) -> Soil:
    """With φ′_s and without cohesion, where that angle is less than φ′ (EAB EB 94)."""
    if not soil.undrained_ratio or soil.pore_pressure_coefficient is None:
        return soil
    angle = whole_strength_angle(soil.undrained_ratio, soil.pore_pressure_coefficient)
    return replace(soil, friction_angle=angle, cohesion=0.0) if angle < soil.friction_angle else soil


def undrained(soil: Soil) -> Soil:
    """With the substitute angle sin φ = Δc_u/Δσ′_v, and the constant part of c_u as its cohesion (EAB EB 94).

    The wall friction and the coefficients that the user gave for the drained soil no longer hold.
    """
    if not (soil.soft and has_undrained_strength(soil)):
        return soil
    angle = min(math.degrees(math.asin(soil.undrained_ratio or 0.0)), _STEEPEST_SUBSTITUTE)
    return replace(
        soil,
        friction_angle=angle,
        cohesion=soil.undrained_strength or 0.0,
        pore_pressure_coefficient=None,
        wall_friction_active=None,
        wall_friction_passive=None,
        active_coefficient=None,
        active_cohesion_coefficient=None,
        at_rest_coefficient=None,
        passive_coefficient=None,
        passive_cohesion_coefficient=None,
    )
