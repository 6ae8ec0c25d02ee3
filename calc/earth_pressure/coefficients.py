"""Horizontal earth pressure coefficients of a vertical wall, without unit."""

from math import atan2, cos, degrees, radians, sin, sqrt, tan

from grundbau.calc.base.quantities import Degrees


def active_coefficient(friction_angle: Degrees, wall_friction: Degrees, slope: Degrees = 0.0) -> float:
    """K_agh for soil weight and a wide surcharge (DIN 4085, 6.3.1.2); needs β ≤ φ.

    K_agh = [cos φ / (1 + √(sin(φ + δ)·sin(φ − β) / (cos δ·cos β)))]²
    """
    phi, delta, beta = map(radians, (friction_angle, wall_friction, slope))
    return (cos(phi) / (1 + sqrt(sin(phi + delta) * sin(phi - beta) / (cos(delta) * cos(beta))))) ** 2


def active_cohesion_coefficient(friction_angle: Degrees, wall_friction: Degrees) -> float:
    """K_ach = 2·cos φ·cos δ / (1 + sin(φ + δ)) for level ground, as a positive number (DIN 4085, 6.3.1.4)."""
    phi, delta = radians(friction_angle), radians(wall_friction)
    return 2 * cos(phi) * cos(delta) / (1 + sin(phi + delta))


def active_slip_angle(friction_angle: Degrees, wall_friction: Degrees) -> Degrees:
    """Inclination of the active slip plane under level ground (DIN 4085, 6.3.1).

    ϑ_a = φ + arctan(cos φ / (sin φ + √(sin(φ + δ) / (sin φ·cos δ)))), and 45° at φ = 0
    """
    phi, delta = radians(friction_angle), radians(wall_friction)
    if phi == 0:
        return 45.0
    return degrees(phi + atan2(cos(phi), sin(phi) + sqrt(sin(phi + delta) / (sin(phi) * cos(delta)))))


def load_coefficient(friction_angle: Degrees, wall_friction: Degrees) -> float:
    """The horizontal force on the wall from a unit vertical load on the active wedge (DIN 4085, 6.3.1).

    K_avh = sin(ϑ_a − φ)·cos δ / cos(ϑ_a − φ − δ)
    """
    phi, delta = radians(friction_angle), radians(wall_friction)
    theta = radians(active_slip_angle(friction_angle, wall_friction))
    return sin(theta - phi) * cos(delta) / cos(theta - phi - delta)


def horizontal_load_coefficient(friction_angle: Degrees, wall_friction: Degrees) -> float:
    """The horizontal force on the wall from a unit horizontal load on the active wedge (DIN 4085, 6.3.1).

    K_ahh = cos(ϑ_a − φ)·cos δ / cos(ϑ_a − φ − δ)
    """
    phi, delta = radians(friction_angle), radians(wall_friction)
    theta = radians(active_slip_angle(friction_angle, wall_friction))
    return cos(theta - phi) * cos(delta) / cos(theta - phi - delta)


def floor_slope_factor(friction_angle: Degrees, slope: Degrees) -> float:
    """On K_pgh, for a floor that rises away from the wall at β (DIN 4085, 6.5.1).

    (1 + 0.35·β)^(0.42 + 8.15·φ), or (1 + 0.73·β)^2.89 for β < 0; in radians
    """
    phi, beta = radians(friction_angle), radians(slope)
    return (1 + 0.73 * beta) ** 2.89 if beta < 0 else (1 + 0.35 * beta) ** (0.42 + 8.15 * phi)


def at_rest_coefficient(friction_angle: Degrees, slope: Degrees = 0.0) -> float:
    """K_0gh under level or rising ground, acting parallel to the surface (DIN 4085, 6.4.1).

    K_0gh = cos²β·(sin φ − sin²φ) / (sin φ − sin²β), which is 1 − sin φ under level ground
    """
    phi, beta = radians(friction_angle), radians(slope)
    if beta == 0:
        return 1 - sin(phi)
    return (sin(phi) - sin(phi) ** 2) / (sin(phi) - sin(beta) ** 2) * cos(beta) ** 2


def passive_coefficient(friction_angle: Degrees, wall_friction: Degrees) -> float:
    """K_pgh on curved slip surfaces under level ground (DIN 4085, 6.5.1). δ_p is negative in front of a wall.

    K_pgh = (1 + sin φ)/(1 − sin φ)·i·cos δ
    i = (1 − 0.53·δ)^(0.26 + 5.96·φ), or (1 + 0.41·δ)^−7.13 for δ > 0; in radians
    """
    phi, delta = radians(friction_angle), radians(wall_friction)
    friction = (1 - 0.53 * delta) ** (0.26 + 5.96 * phi) if delta <= 0 else (1 + 0.41 * delta) ** -7.13
    return (1 + sin(phi)) / (1 - sin(phi)) * friction * cos(delta)


def passive_cohesion_coefficient(friction_angle: Degrees, wall_friction: Degrees) -> float:
    """K_pch on curved slip surfaces under level ground (DIN 4085, 6.5.1).

    K_pch = 2·cos φ/(1 − sin φ)·i·cos δ
    i = (1 − 1.33·δ)^(0.08 + 2.37·φ), or (1 + 4.46·δ·tan φ)^(−1.14 + 0.57·φ) for δ > 0; in radians
    """
    phi, delta = radians(friction_angle), radians(wall_friction)
    if delta <= 0:
        friction = (1 - 1.33 * delta) ** (0.08 + 2.37 * phi)
    else:
        friction = (1 + 4.46 * delta * tan(phi)) ** (-1.14 + 0.57 * phi)
    return 2 * cos(phi) / (1 - sin(phi)) * friction * cos(delta)
