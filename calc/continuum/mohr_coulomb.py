"""Mohr-Coulomb's law with a flow rule of its own and without tensile strength, for many points at once."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

ELASTIC, SHEAR, TENSION = range(3)


@dataclass(frozen=True, kw_only=True, eq=False)
class MohrCoulomb:
    """One value for each point; angles in degrees. Stresses are rows of σ_xx, σ_yy, τ_xy and σ_zz."""

    modulus: np.ndarray
    poisson: np.ndarray
    friction: np.ndarray
    cohesion: np.ndarray
    dilatancy: np.ndarray
    yields: np.ndarray
    """False where the ground stays elastic."""

    @cached_property
    def lame(self) -> tuple[np.ndarray, np.ndarray]:
        """λ and G."""
        shear = self.modulus / (2 * (1 + self.poisson))
        return 2 * shear * self.poisson / (1 - 2 * self.poisson), shear

    @cached_property
    def _strength(self) -> tuple[np.ndarray, ...]:
        """k and σ_c of the surface k·σ_1 − σ_3 = σ_c, and the k of the potential."""
        slope, flow = (np.tan(np.radians(45 + angle / 2)) ** 2 for angle in (self.friction, self.dilatancy))
        return slope, 2 * self.cohesion * np.sqrt(slope), np.minimum(flow, slope)

    def weakened(self, factor: float) -> "MohrCoulomb":
        """With tan φ and c divided by the factor."""
        friction = np.degrees(np.arctan(np.tan(np.radians(self.friction)) / factor))
        return replace(self, friction=friction, cohesion=self.cohesion / factor)

    def elastic(self, strain: np.ndarray) -> np.ndarray:
        """Of rows of ε_xx, ε_yy and γ_xy."""
        (bulk, shear), (xx, yy, xy) = self.lame, strain
        mean = bulk * (xx + yy)
        return np.array([mean + 2 * shear * xx, mean + 2 * shear * yy, shear * xy, mean])

    def state(self, stress: np.ndarray) -> np.ndarray:
        """ELASTIC, or SHEAR or TENSION where the stress lies within 1 % of the surface."""
        (slope, strength, _), principal = self._strength, _principal(stress)
        major, minor = principal.max(axis=0), principal.min(axis=0)
        slack = 0.01 * (strength - minor) + 1e-9
        found = np.where(major > -slack / 10, TENSION, ELASTIC)
        return np.where(self.yields, np.where(slope * major - minor > strength - slack, SHEAR, found), ELASTIC)

    def admissible(self, trial: np.ndarray) -> np.ndarray:
        """The stresses that an elastic trial returns to, in kPa.

        They satisfy k·σ_1 − σ_3 ≤ 2·c·√k with k = tan²(45° + φ/2), and σ_1 ≤ 0.
        """
        (slope, strength, flow), principal = self._strength, _principal(trial)
        major, minor = np.maximum(principal[0], principal[2]), np.minimum(principal[1], principal[2])
        out = np.flatnonzero(self.yields & ((slope * major - minor > strength) | (major > 0)))
        if not out.size:
            return trial
        (upper, lower, across), major, minor = principal[:, out], major[out], minor[out]
        constants = (values[out] for values in (slope, strength, flow, *self.lame))
        first, second, third = _returned(major, upper + lower + across - major - minor, minor, *constants)
        greatest, least = across > upper, across < lower
        new_upper, new_lower = np.where(greatest, second, first), np.where(least, second, third)
        scale = (new_upper - new_lower) / np.maximum(upper - lower, 1e-12)
        middle, half = (new_upper + new_lower) / 2, (trial[0, out] - trial[1, out]) / 2 * scale
        stress = trial.copy()
        stress[:3, out] = middle + half, middle - half, trial[2, out] * scale
        stress[3, out] = np.where(greatest, first, np.where(least, third, second))
        return stress


def _principal(stress: np.ndarray) -> np.ndarray:
    """The greater and the lesser one in the plane, and the one across it."""
    middle, radius = (stress[0] + stress[1]) / 2, np.sqrt(((stress[0] - stress[1]) / 2) ** 2 + stress[2] ** 2)
    return np.array([middle + radius, middle - radius, stress[3]])


def _returned(first: np.ndarray, second: np.ndarray, third: np.ndarray, *constants: np.ndarray) -> np.ndarray:
    """σ_1 ≥ σ_2 ≥ σ_3 on the shear surface if that leaves no tension, else on the cut-off, else on both."""
    slope, strength, flow, bulk, shear = constants

    def onto_shear(major: np.ndarray, minor: np.ndarray, upper: float, lower: float) -> tuple[np.ndarray, ...]:
        """At an edge, two stresses are equal and each takes half of the flow. Also gives the change of a third."""
        swell = bulk * (flow - 1)
        down, up = swell + 2 * shear * flow * upper, swell - 2 * shear * lower
        amount = np.maximum(slope * major - minor - strength, 0) / (slope * down - up)
        return major - amount * down, minor - amount * up, -amount * swell

    major, minor, change = onto_shear(first, third, 1, 1)
    middle = second + change
    pair, under, _ = onto_shear((first + second) / 2, third, 0.5, 1)
    over, twin, _ = onto_shear(first, (second + third) / 2, 1, 0.5)
    sheared = np.where(
        middle > major, [pair, pair, under], np.where(middle < minor, [over, twin, twin], [major, middle, minor])
    )

    poisson, zero = bulk / (2 * (bulk + shear)), np.zeros(len(first))
    relief = first * poisson / (1 - poisson)
    rest = np.where(second > relief, third - poisson * (first + second), third - relief)
    cut = np.minimum([zero, second - relief, rest], 0)
    both = [zero, np.clip(second - poisson * (first + third + strength), -strength, 0), -strength]
    return np.where(sheared.max(axis=0) <= 0, sheared, np.where(cut[2] >= -strength, cut, both))
