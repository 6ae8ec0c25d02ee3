"""The factors on the three terms of the bearing equation (DIN 4017, 7.2). None of them has a unit."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from grundbau.calc.base.quantities import Degrees
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text

FRICTIONLESS: Degrees = 1e-3
"""Below this angle the formulas for φ = 0 hold."""


class Terms(NamedTuple):
    """One value for each term of the equation."""

    width: float = 1.0
    depth: float = 1.0
    cohesion: float = 1.0


@dataclass(frozen=True)
class Correction:
    """For the inclination of the load, the shape of the base or the slope of the ground."""

    letter: str
    """Its symbol, without the index of the term."""
    factors: Terms
    steps: tuple[Step, ...]


def bearing_factors(friction_angle: Degrees) -> Terms:
    """Basic bearing capacity factors (DIN 4017, 7.2).

    N_d0 = tan²(45° + φ/2)·exp(π·tan φ); N_b0 = (N_d0 − 1)·tan φ; N_c0 = (N_d0 − 1)/tan φ (2 + π at φ = 0)
    """
    if friction_angle < FRICTIONLESS:
        return Terms(width=0.0, depth=1.0, cohesion=2 + math.pi)
    friction = math.tan(math.radians(friction_angle))
    depth = math.tan(math.radians(45 + friction_angle / 2)) ** 2 * math.exp(math.pi * friction)
    return Terms(width=(depth - 1) * friction, depth=depth, cohesion=(depth - 1) / friction)


def inclination_factors(friction_angle: Degrees, inclination: float, ratio: float) -> Correction:
    """For φ > 0 and a load inclined across the width by tan δ = H/V; ``ratio`` is b′/a (DIN 4017, 7.2.4).

    i_b = (1 − tan δ)^(m + 1); i_d = (1 − tan δ)^m; i_c = (i_d·N_d0 − 1)/(N_d0 − 1); m = (2 + b′/a)/(1 + b′/a)
    """
    n_d, exponent = bearing_factors(friction_angle).depth, (2 + ratio) / (1 + ratio)
    i_d = (1 - inclination) ** exponent
    factors = Terms(width=i_d * (1 - inclination), depth=i_d, cohesion=max((i_d * n_d - 1) / (n_d - 1), 0.0))
    steps = (
        Step("m", exponent, "", "(2 + b′/a) / (1 + b′/a)" if ratio else Text("for a strip")),
        Step("i_b", factors.width, "", "(1 − tan δ)^(m + 1)"),
        Step("i_d", factors.depth, "", "(1 − tan δ)^m"),
        Step("i_c", factors.cohesion, "", "(i_d·N_d0 − 1) / (N_d0 − 1) ≥ 0"),
    )
    return Correction("i", factors, steps)


def frictionless_inclination_factors(mobilised: float) -> Correction:
    """For φ = 0: i_c = 0.5 + 0.5·√(1 − H/(b′·c)), where ``mobilised`` is H/(b′·c) (DIN 4017, 7.2.4)."""
    i_c = 0.5 + 0.5 * math.sqrt(1 - mobilised)
    return Correction("i", Terms(cohesion=i_c), (Step("i_c", i_c, "", "0.5 + 0.5·√(1 − H_k / (b′·c))"),))


def shape_factors(friction_angle: Degrees, ratio: float) -> Correction:
    """Of a rectangle with the ``ratio`` b′/a; r is its shorter side over its longer one (DIN 4017, 7.2.3).

    ν_b = 1 − 0.3·r; ν_d = 1 + r·sin φ; ν_c = (ν_d·N_d0 − 1)/(N_d0 − 1) (1 + 0.2·r at φ = 0)
    """
    sides = min(ratio, 1 / ratio)
    if friction_angle < FRICTIONLESS:
        factors = Terms(cohesion=1 + 0.2 * sides)
        return Correction("ν", factors, (Step("ν_c", factors.cohesion, "", "1 + 0.2·min(b′/a; a/b′)"),))
    n_d, nu_d = bearing_factors(friction_angle).depth, 1 + sides * math.sin(math.radians(friction_angle))
    factors = Terms(width=1 - 0.3 * sides, depth=nu_d, cohesion=(nu_d * n_d - 1) / (n_d - 1))
    steps = (
        Step("r", sides, "", "min(b′/a; a/b′)"),
        Step("ν_b", factors.width, "", "1 − 0.3·r"),
        Step("ν_d", factors.depth, "", "1 + r·sin φ"),
        Step("ν_c", factors.cohesion, "", "(ν_d·N_d0 − 1) / (N_d0 − 1)"),
    )
    return Correction("ν", factors, steps)


def slope_factors(friction_angle: Degrees, slope: Degrees) -> Correction:
    """For ground that falls away from the footing at β (DIN 4017, 7.2.5).

    λ_b = (1 − 0.5·tan β)^6; λ_d = (1 − tan β)^1.9; λ_c = (N_d0·exp(−0.0349·β·tan φ) − 1)/(N_d0 − 1)
    (1 − 0.4·tan β at φ = 0)
    """
    fall, given = math.tan(math.radians(slope)), Step("β", slope, "°", Text("fall of the ground beside the base"))
    if friction_angle < FRICTIONLESS:
        factors = Terms(cohesion=1 - 0.4 * fall)
        return Correction("λ", factors, (given, Step("λ_c", factors.cohesion, "", "1 − 0.4·tan β")))
    n_d = bearing_factors(friction_angle).depth
    decay = math.exp(-0.0349 * slope * math.tan(math.radians(friction_angle)))
    factors = Terms(width=(1 - 0.5 * fall) ** 6, depth=(1 - fall) ** 1.9, cohesion=(n_d * decay - 1) / (n_d - 1))
    steps = (
        given,
        Step("λ_b", factors.width, "", "(1 − 0.5·tan β)^6"),
        Step("λ_d", factors.depth, "", "(1 − tan β)^1.9"),
        Step("λ_c", factors.cohesion, "", "(N_d0·exp(−0.0349·β·tan φ) − 1) / (N_d0 − 1)"),
    )
    return Correction("λ", factors, steps)
