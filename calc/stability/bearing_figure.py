"""The slip surface under a footing, and the mean friction angle of layered ground along it (DIN 4017, Annex A)."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from grundbau.calc.base.quantities import Degrees
from grundbau.calc.ground.ground import Strata
from grundbau.calc.stability.bearing_terms import FRICTIONLESS

SPREAD: Degrees = 5.0
"""The most by which a layer's friction angle may differ from the mean."""


class FailureFigure(NamedTuple):
    """x from the footing's edge and the depth z of points along the slip surface, in m."""

    x: np.ndarray
    z: np.ndarray
    shares: np.ndarray
    """Of its length, for each layer."""


class MeanAngle(NamedTuple):
    angle: Degrees
    lowered: bool
    """The greatest angles were lowered to bring all within ``SPREAD`` of the mean."""


def slip_surface(friction_angle: Degrees, width: float, inclination: float) -> tuple[np.ndarray, np.ndarray]:
    """x from the footing's edge and depth below its base: a wedge, a logarithmic spiral and a passive wedge.

    In m, for the width b′ and a load inclined by tan δ = ``inclination``.
    """
    phi = math.radians(friction_angle)
    delta = min(math.atan(inclination), 0.9 * phi)  # at δ = φ the body would vanish
    turn = (delta + math.asin(math.sin(delta) / math.sin(phi))) / 2 if friction_angle >= FRICTIONLESS else 0.0
    steep, flat = math.pi / 4 + phi / 2, math.pi / 4 - phi / 2
    angles = np.linspace(steep + turn, math.pi - flat, 33)
    radii = width * math.sin(steep - turn) / math.cos(phi) * np.exp((angles - angles[0]) * math.tan(phi))
    xs, zs = -radii * np.cos(angles), radii * np.sin(angles)
    return np.concatenate([[-width], xs, [2 * xs[-1]]]), np.concatenate([[0.0], zs, [0.0]])


def failure_figure(strata: Strata, base: float, width: float, inclination: float) -> FailureFigure:
    """The slip surface below the depth ``base`` whose mean friction angle is the one that shapes it."""
    angles = np.array([soil.friction_angle for soil in strata.soils])

    def surface(phi: float) -> FailureFigure:
        xs, zs = slip_surface(phi, width, inclination)
        within = np.clip(base + zs, strata.boundaries[:-1, None], strata.boundaries[1:, None])
        lengths = np.abs(np.diff(within)) @ (np.hypot(np.diff(xs), np.diff(zs)) / np.abs(np.diff(zs)).clip(1e-12))
        lengths[lengths < 1e-6 * lengths.sum()] = 0.0
        return FailureFigure(xs, base + zs, lengths / lengths.sum())

    def excess(phi: float) -> float:
        return _mean(angles, surface(phi).shares) - phi

    # Several figures can agree with their own mean; the deepest meets the most layers.
    trials = np.linspace(angles.max(), angles.min(), 9)
    for index, trial in enumerate(trials):
        if (found := excess(trial)) >= -1e-9:
            return surface(brentq(excess, trial, trials[index - 1], xtol=1e-4) if index and found > 0 else trial)
    return surface(trials[-1])


def _mean(angles: np.ndarray, shares: np.ndarray) -> float:
    return math.degrees(math.atan(shares @ np.tan(np.radians(angles))))


def mean_friction_angle(strata: Strata, shares: np.ndarray) -> MeanAngle:
    """tan φ = Σ tan φ_i·l_i / Σ l_i along the slip surface, with the greatest φ_i capped until all are within 5°."""
    angles, shares = np.array([soil.friction_angle for soil in strata.soils])[shares > 0], shares[shares > 0]

    def beyond(cap: float) -> float:
        mean = _mean(np.minimum(angles, cap), shares)
        return max(cap - mean, mean - angles.min()) - SPREAD

    if beyond(angles.max()) <= 0:
        return MeanAngle(_mean(angles, shares), lowered=False)
    cap = brentq(beyond, angles.min(), angles.max())
    return MeanAngle(_mean(np.minimum(angles, cap), shares), lowered=True)
