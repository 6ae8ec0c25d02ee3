import math

import numpy as np
import pytest
from pytest import approx
from sites import side, soil

from grundbau import EarthPressure
from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.earth_pressure import coefficients as k
from grundbau.calc.earth_pressure.active import PressureMethod, active_pressure
from grundbau.calc.earth_pressure.redistribution import redistribution
from grundbau.calc.ground.ground import Load

DEFAULT, WEDGE = EarthPressure(), EarthPressure(method="trial_wedge")


def test_a_smooth_wall_has_rankines_coefficients():
    assert (k.active_coefficient(30, 0), k.passive_coefficient(30, 0)) == approx((1 / 3, 3))
    assert (k.active_cohesion_coefficient(30, 0), k.passive_cohesion_coefficient(30, 0)) == approx(
        (2 / 3**0.5, 2 * 3**0.5)
    )
    assert (k.active_coefficient(0, 0), k.active_cohesion_coefficient(0, 0)) == approx((1, 2))
    assert (k.passive_coefficient(0, 0), k.passive_cohesion_coefficient(0, 0)) == approx((1, 2))


def test_coefficients_of_program_083b():
    assert (k.active_slip_angle(30, 20), k.load_coefficient(30, 20)) == approx((55.98, 0.414), rel=1e-3)
    assert (k.passive_coefficient(30, -10), k.passive_cohesion_coefficient(30, -10)) == approx(
        (3.984, 4.495), abs=0.002
    )
    assert (k.passive_coefficient(35, -27.5), k.passive_cohesion_coefficient(35, -27.5)) == approx(
        (7.924, 7.245), abs=0.002
    )


def test_at_rest_coefficient():
    assert (k.at_rest_coefficient(30), k.at_rest_coefficient(30, 30)) == approx((0.5, 0.75))


def test_layers_water_and_cohesion_by_hand():
    ground = side((soil(phi=30), 3.0), soil("Clay", 20, 10, 20, 11), water=2.0, loads=(Load("p", 10, 0),))
    options = EarthPressure(active_friction_ratio=0, minimum_pressure=False)
    pressure = active_pressure(ground, options, 8).active.soil
    clay = math.tan(math.radians(35)) ** 2
    assert pressure.at([0, 2, 2.999999, 3, 8]) == approx(
        [10 / 3, 46 / 3, 56 / 3, 56 * clay - 20 * clay**0.5, 111 * clay - 20 * clay**0.5], rel=1e-5
    )


def test_cohesion_never_pulls_on_the_wall():
    ground, smooth = side(soil(phi=0, c=20, gamma=20)), {"active_friction_ratio": 0}
    assert active_pressure(ground, EarthPressure(minimum_pressure=False, **smooth), 6).active.soil.area() == approx(160)
    least = math.tan(math.radians(25)) ** 2
    assert active_pressure(ground, EarthPressure(**smooth), 6).active.soil.at(1.0) == approx(20 * least)


@pytest.mark.parametrize("slope", [-20, 10, 25])
def test_trial_wedge_gives_coulomb_on_an_even_slope(slope):
    ground = side(soil(phi=32), slope_beyond=slope, loads=(Load("p", 10, 0), Load("q", 20, 0, variable=True)))
    pressure, expected = active_pressure(ground, WEDGE, 10).active, k.active_coefficient(32, 32 * 2 / 3, slope)
    assert pressure.soil.area() == approx(expected * (18 * 50 + 100), rel=1e-3)
    assert pressure.soil.at(7.1) == approx(expected * (18 * 7.1 + 10), rel=3e-3)
    assert pressure.variable["q"].area() == approx(expected * 200, rel=1e-3)


def test_trial_wedge_equals_coefficients_on_level_layered_ground():
    ground = side((soil(phi=35), 2.0), (soil("Clay", 22, 12), 5.0), soil("Gravel", 38), water=3.0)
    depths = np.linspace(0.1, 9, 30)
    assert active_pressure(ground, WEDGE, 10).active.soil.at(depths) == approx(
        active_pressure(ground, DEFAULT, 10).active.soil.at(depths), abs=1e-4
    )


def test_broken_ground_of_program_083b():
    """Position 2: Weißenbach and Hettler's wall under a berm, a slope of 30° and a strip load."""
    strip = Load("Strip", 10, 3.25, 13.25)
    ground = side(soil(phi=35, buoyant=11), surface=((0, 0), (1, 0), (3.25, -1.3)), water=5.0, loads=(strip,))
    pressure = active_pressure(ground, DEFAULT, 10)
    assert pressure.method is PressureMethod.TRIAL_WEDGE
    assert pressure.active.soil.at([1, 2, 3, 5, 10]) == approx([4.0, 9.0, 15.3, 25.2, 37.8], abs=1.6)
    assert pressure.active.strips.at([3, 5, 10]) == approx([1.3, 1.9, 2.0], abs=0.4)
    total = pressure.active.soil + pressure.active.strips
    assert (total.area(5), total.area() - total.area(5)) == approx((66.3, 167.9), rel=0.015)


def test_strip_load_of_program_083b():
    ground = side(soil(gamma=19), loads=(Load("p", 10, 0), Load("Strip", 20, 0, 4, variable=True)))
    strip = active_pressure(ground, DEFAULT, 9).active.variable["Strip"]
    assert strip.at([0.1, 5.92, 5.94]) == approx([5.6, 5.6, 0], abs=0.1)
    wedge = active_pressure(ground, WEDGE, 9).active
    assert wedge.soil.area(7) + wedge.variable["Strip"].area(7) == approx(185.7, rel=0.005)  # recomputed


@pytest.mark.parametrize("options", [DEFAULT, WEDGE])
def test_a_small_line_load_adds_its_share_of_the_active_wedge(options):
    ground = side(soil(), loads=(Load("Line", 1, 2, 2),))
    strips = active_pressure(ground, options, 12).active.strips
    assert strips.area() == approx(k.load_coefficient(30, 20), rel=0.03)
    assert strips.area(2 * math.tan(math.radians(30)) - 0.13) == approx(0, abs=1e-9)


def test_a_load_is_not_lost_at_a_layer_boundary():
    """In the lower soil alone the load would reach the wall above the boundary, in the upper soil alone below it."""
    ground = side((soil(phi=40), 5.0), soil("Silt", 20), loads=(Load("Line", 10, 3.2, 3.2),))
    assert active_pressure(ground, WEDGE, 15).active.strips.area() > 10 * k.load_coefficient(40, 40 * 2 / 3)


def test_variable_loads_together_are_never_less_than_their_wedge():
    loads = [Load(name, 150, x, x + 1, variable=True) for name, x in (("A", 6), ("B", 7.5))]
    apart = active_pressure(side(soil(), loads=tuple(loads)), WEDGE, 7).active.variable
    permanent = tuple(Load(p.name, p.magnitude, p.start, p.end) for p in loads)
    together = active_pressure(side(soil(), loads=permanent), WEDGE, 7).active.strips
    assert apart["A"].area() + apart["B"].area() >= together.area() - 1e-6 > 20


def test_at_rest_pressure():
    ground = side(soil(c=10), water=4.0, loads=(Load("p", 10, 0),))
    assert active_pressure(ground, DEFAULT, 8).at_rest.soil.at([0, 8]) == approx([5, 0.5 * (10 + 72 + 40)])


def test_the_berm_rule_refuses_other_ground():
    ground = side(soil(), surface=((0, 0), (1, 0), (3, -1), (5, -1), (7, -2)))
    with pytest.raises(NoSolutionError, match="berm rule covers one berm"):
        active_pressure(ground, EarthPressure(method="berm_rule"), 8)


@pytest.mark.parametrize(
    ("support", "ordinates"),
    [(1.0, (50, 50, 50)), (2.0, (600 / 11, 600 / 11, 500 / 11)), (3.0, (60, 60, 40)), (4.0, (25, 100, 50))],
)
def test_redistribution_keeps_the_resultant(support, ordinates):
    pressure = redistribution(DEFAULT, 0, 10, [support]).apply(Diagram.through([0, 12], [0, 120]))
    assert pressure.at([1, 4, 7]) == approx(ordinates)
    assert (pressure.area(10), pressure.at(11)) == approx((500, 110))
