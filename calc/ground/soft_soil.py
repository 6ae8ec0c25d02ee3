"""Strengths of soft soil (EAB EB 94)."""

import math
from dataclasses import replace
from typing import Any

from scipy.optimize import brentq

from grundbau.calc.ground.soil import Soil

SOFT_FRICTION_RATIO = 1 / 3
"""The most |δ|/φ in soft soil."""
_STEEPEST_SUBSTITUTE = 27.5


def has_undrained_strength(soil: Soil) -> bool:
    return bool(soil.undrained_strength or soil.undrained_ratio)


def undrained_strength(soil: Soil, stress: Any) -> Any:
    """c_u under an effective vertical stress."""
    return (soil.undrained_strength or 0.0) + (soil.undrained_ratio or 0.0) * stress


def whole_strength_angle(ratio: float, pore_pressure_coefficient: float) -> float:
    """φ′_s of normally consolidated soil from λ = c_u/σ′_v and A_f, with K_0 = 1 − sin φ′_s."""

    def residual(sine: float) -> float:
        return sine * ((1 - sine + sine * pore_pressure_coefficient) / ratio - 2 * pore_pressure_coefficient + 1) - 1

    return math.degrees(math.asin(brentq(residual, 0, 0.75))) if residual(0.75) > 0 else 90.0


def drained(soil: Soil) -> Soil:
    if not soil.undrained_ratio or soil.pore_pressure_coefficient is None:
        return soil
    angle = whole_strength_angle(soil.undrained_ratio, soil.pore_pressure_coefficient)
    return replace(soil, friction_angle=angle, cohesion=0.0) if angle < soil.friction_angle else soil


def undrained(soil: Soil) -> Soil:
    """With the substitute angle sin φ = Δc_u/Δσ′_v, and the constant part of c_u as its cohesion."""
    if not (soil.soft and has_undrained_strength(soil)):
        return soil
    angle = min(math.degrees(math.asin(soil.undrained_ratio or 0.0)), _STEEPEST_SUBSTITUTE)
    own: dict[str, Any] = {
        key: None for key in vars(soil) if key.startswith("wall_friction") or key.endswith("_coefficient")
    }
    return replace(soil, friction_angle=angle, cohesion=soil.undrained_strength or 0.0, **own)
