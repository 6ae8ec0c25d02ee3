"""The choices of the worse side in the bearing resistance (DIN 4017), against its closed forms."""

import math

import pytest
from pytest import approx
from sites import side, soil

from grundbau.calc.stability.bearing import Footing, bearing_resistance

SAND, LOAM, CLAY = soil(), soil("Loam", 30, 10), soil("Clay", 0, 50)
TAN = math.tan(math.radians(30))
N_D = 3 * math.exp(math.pi * TAN)
N_B, N_C = (N_D - 1) * TAN, (N_D - 1) / TAN


def resistance(ground, horizontal=0.0, eccentricity=0.0, **sizes):
    """Of a base 2 m wide and 1 m deep, under 100 kN/m."""
    footing = Footing(ground=side(ground), **{"depth": 1.0, "width": 2.0} | sizes)
    return bearing_resistance(footing, 100.0, horizontal, eccentricity).resistance


@pytest.mark.parametrize("push", [20, -20])
@pytest.mark.parametrize("eccentricity", [0.2, -0.2])
def test_inclination_and_eccentricity_count_whatever_their_signs(push, eccentricity):
    drained = 18 * 1.6 * N_B * 0.8**3 + 18 * N_D * 0.8**2 + 10 * N_C * (0.8**2 * N_D - 1) / (N_D - 1)
    undrained = 18 + 50 * (2 + math.pi) * (0.5 + 0.5 * math.sqrt(1 - 20 / (1.6 * 50)))
    assert [resistance(ground, push, eccentricity) for ground in (LOAM, CLAY)] == approx(
        [1.6 * drained, 1.6 * undrained]
    )


def test_no_more_than_two_widths_of_soil_count_beside_a_deep_base():
    assert resistance(SAND, depth=10.0) == approx(2 * (18 * 2 * N_B + 18 * 4 * N_D))


def test_a_base_that_is_shorter_than_wide_fails_across_its_length():
    assert resistance(SAND, length=1.0) == approx(2 * (18 * 1 * N_B * (1 - 0.3 / 2) + 18 * N_D * (1 + 0.5 / 2)))
    assert resistance(CLAY, length=1.0) == approx(2 * (18 + 50 * (2 + math.pi) * (1 + 0.2 / 2)))


def test_falling_ground_lowers_each_term():
    fall, decay = math.tan(math.radians(15)), math.exp(-0.0349 * 15 * TAN)
    drained = (
        18 * 2 * N_B * (1 - fall / 2) ** 6 + 18 * N_D * (1 - fall) ** 1.9 + 10 * N_C * (N_D * decay - 1) / (N_D - 1)
    )
    assert resistance(LOAM, slope=15.0) == approx(2 * drained)
    assert resistance(CLAY, slope=15.0) == approx(2 * (18 + 50 * (2 + math.pi) * (1 - 0.4 * fall)))
    assert resistance(LOAM, slope=31.0) == 0
