"""Bishop's method against a closed form, and against a plain slice-by-slice calculation written here."""

import math

import numpy as np
import pytest
from pytest import approx
from sites import side, soil

from grundbau.calc.ground.ground import Load
from grundbau.calc.stability.slip_circle import Circles, Slope, Tie, critical_circle


def slope(*layers, height=5.0, toe=9.0, water=(None, None), back=None, **more):
    behind = side(*layers, water=water[0], **(back or {}))
    return Slope(back=behind, front=side(*layers, surface=((0, height),), water=water[1]), toe=toe, **more)


def circle(system, x, z, radius):
    return Circles(system, np.array([x]), np.array([z]), np.array([radius]))


def undrained_moments(height=5.0, radius=12.0):
    """Centre at the wall head, γ = 18, c = 30: the driving and the resisting moment."""
    return 18 * (height * radius**2 / 2 - height**3 / 6), 30 * radius**2 * (math.pi - math.asin(height / radius))


def test_undrained_clay():
    driving, resisting = undrained_moments()
    assert circle(slope(soil(phi=0, c=30)), 0.0, 0.0, 12.0).utilisation[0] == approx(driving / resisting, rel=2e-3)


@pytest.mark.parametrize(("bond", "share"), [((5, 10), 0), ((10, 14), 0.5), ((13, 18), 1)])
def test_only_bond_outside_the_circle_holds_it(bond, share):
    start, end = ((x - 12 + math.sqrt(12**2 - 3**2), 3.0) for x in bond)
    found = circle(slope(soil(phi=0, c=30), ties=(Tie(200, start, end),)), 0.0, 0.0, 12.0)
    driving, resisting = undrained_moments()
    assert found.utilisation[0] == approx((driving - share * 200 * 3) / resisting, rel=2e-3)


def test_water_that_covers_everything_acts_as_buoyancy():
    drowned = circle(slope(soil(c=5), water=(-3.0, -3.0)), -1.0, -4.0, 14.0)
    light = circle(slope(soil(c=5, gamma=10, buoyant=1)), -1.0, -4.0, 14.0)
    assert drowned.utilisation[0] == approx(light.utilisation[0], rel=3e-3)


def by_hand(x0, z0, radius):
    """Sand on clay from z = 7, water at 2 behind and 6 in front, a slope up to z = −2, and 15 kPa from x = 4."""
    slices, count = [], 4000
    for angle in (np.arange(count) + 0.5) * math.pi / count - math.pi / 2:
        x, base = x0 + radius * math.sin(angle), z0 + radius * math.cos(angle)
        top, water = (5.0, 6.0) if x < 0 else (-min(x / 2, 2), 2.0)
        if base > top:
            z = np.linspace(top, base, 401)[1:] - (base - top) / 800
            gamma = np.where(z < 7, np.where(z < water, 18, 20), np.where(z < water, 19, 19.5))
            width = radius * math.cos(angle) * math.pi / count
            weight = (gamma.mean() * (base - top) + 15 * (x > 4)) * width
            friction, cohesion = (30, 0) if base < 7 else (20, 12)
            strength = math.tan(math.radians(friction)) / 1.25, cohesion / 1.25
            slices.append((angle, width, weight, 10 * max(base - water, 0), *strength))
    angle, width, weight, pore, friction, cohesion = np.array(slices).T
    mu = 1.0
    for _ in range(100):
        shear = ((weight - pore * width) * friction + cohesion * width) / (
            np.cos(angle) + mu * friction * np.sin(angle)
        )
        mu = (weight * np.sin(angle)).sum() / shear.sum()
    return mu


LAYERED = slope(
    (soil(), 7.0),
    soil("Clay", 20, 12, 19, 9.5),
    water=(2.0, 6.0),
    back={"surface": ((0, 0), (4, -2)), "loads": (Load("p", 15, 4),)},
    friction_factor=1.25,
    cohesion_factor=1.25,
)


@pytest.mark.parametrize("geometry", [(-1.0, -5.0, 15.0), (2.0, -8.0, 20.0)])
def test_layers_water_and_slope(geometry):
    assert circle(LAYERED, *geometry).utilisation[0] == approx(by_hand(*geometry), rel=3e-3)


def test_a_variable_load_counts_only_where_it_drives():
    def utilisation(*loads):
        return circle(slope(soil(), back={"loads": loads}, variable_factor=1.3), 0.0, -3.0, 13.0).utilisation[0]

    assert utilisation(Load("q", 50, 0, 1, variable=True)) == approx(utilisation())
    assert utilisation(Load("q", 50, 9, 12, variable=True)) == approx(utilisation(Load("g", 65, 9, 12)))


WEAK_SEAM = slope((soil(phi=35), 13.0), (soil("Seam", 0, 12), 14.0), soil("Rock", 40, 100))


@pytest.mark.parametrize("system", [LAYERED, WEAK_SEAM, slope((soil(phi=0, c=30), 25.0))])
def test_the_search_finds_what_a_dense_grid_finds(system):
    x, z, lowest = (a.ravel() for a in np.meshgrid(np.arange(-8, 8.0), np.arange(-20, 0.1), np.arange(9, 27.1, 0.5)))
    dense = Circles(system, x, z, np.maximum(lowest - z, np.hypot(x, 9 - z))).utilisation.max()
    assert dense * 0.998 <= critical_circle(system).utilisation[0] <= dense * 1.02
