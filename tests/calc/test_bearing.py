"""Bearing resistance against Briebrecher and Städing's cantilever wall, closed forms and separate calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.ground.ground import Side, Strata
from grundbau.calc.ground.soil import Soil
from grundbau.calc.stability.bearing import Footing, bearing_resistance
from grundbau.calc.stability.bearing_figure import slip_surface


def soil(phi, cohesion=0.0, weight=19.0, buoyant=11.0):
    return Soil(name="soil", unit_weight=weight, buoyant_unit_weight=buoyant, friction_angle=phi, cohesion=cohesion)


def footing(*layers, depth=1.0, width=2.0, water=None, **more):
    soils, bottoms = zip(*layers, strict=True)
    return Footing(ground=Side(Strata(soils, bottoms), ((0.0, 0.0),), water), depth=depth, width=width, **more)


def steps(bearing):
    return {step.symbol: step.value for step in bearing.steps}


def test_the_published_wall():
    base = footing((soil(30), 1.1), (soil(30, 25, 22, 12), 30), depth=1.1, width=5, water=1.1)
    found = steps(bearing_resistance(base, 851.4, 277.1, 0.73))
    assert [found[key] for key in ("N_d0", "N_b0", "N_c0")] == pytest.approx([18.4, 10.0, 30.1], abs=0.1)
    assert [found[key] for key in ("i_b", "i_d", "i_c")] == pytest.approx([0.308, 0.456, 0.425], abs=0.002)
    assert found["R_n,k"] == pytest.approx(2216.0, rel=0.005)


def test_clay_without_friction_gives_prandtls_load():
    clay = footing((soil(0, 40), 30))
    assert bearing_resistance(clay, 100, 0, 0).resistance == pytest.approx(2 * ((2 + math.pi) * 40 + 19))
    assert bearing_resistance(clay, 100, 60, 0).resistance == pytest.approx(2 * (0.75 * (2 + math.pi) * 40 + 19))


def test_a_square_and_a_slope():
    square = bearing_resistance(footing((soil(30), 30), length=2), 100, 0, 0)
    assert square.resistance == pytest.approx(2 * (19 * 2 * 10.047 * 0.7 + 19 * 18.401 * 1.5), rel=1e-4)
    slope = bearing_resistance(footing((soil(30), 30), slope=math.degrees(math.atan(0.2))), 100, 0, 0)
    assert slope.resistance == pytest.approx(2 * (19 * 2 * 10.047 * 0.9**6 + 19 * 18.401 * 0.8**1.9), rel=1e-4)


def test_the_slip_surface_is_prandtls():
    xs, zs = slip_surface(30, 1.0, 0.0)
    assert (xs[-1], zs.max()) == pytest.approx((4.29, 1.585), abs=0.005)


def test_layers_are_averaged_along_the_surface_and_water_over_the_body():
    # Without friction the surface is two lines at 45° and a quarter circle, of radius b/√2 each.
    found = steps(bearing_resistance(footing((soil(0, 20), 2), (soil(0, 60), 30), water=2.0), 100, 0, 0))
    arc = math.pi / 2
    assert found["c"] == pytest.approx((2 * 20 + arc * 60) / (2 + arc), rel=1e-3)
    assert found["γ_2"] == pytest.approx((3 * 19 + (arc - 1) * 11) / (2 + arc), rel=1e-3)


def test_a_strong_layer_over_a_weak_one_counts_5_degrees_more_at_most():
    found = bearing_resistance(footing((soil(37.5), 2.5), (soil(20), 30)), 100, 0, 0)
    assert 20 < steps(found)["φ"] <= 25 + 1e-6
    assert "lowered" in found.remark
    assert "punching" in bearing_resistance(footing((soil(35), 3.5), (soil(15), 30)), 100, 45, 0).remark


def test_rising_seepage_lightens_the_soil():
    rising = Diagram.through([0, 50], [0, 150])
    found = bearing_resistance(footing((soil(30), 30), water=0.0, excess=rising), 100, 0, 0)
    assert found.resistance == pytest.approx(2 * 8 * (2 * 10.047 + 18.401), rel=1e-4)


@pytest.mark.parametrize(
    ("forces", "why"), [((100, 0, 1.0), "outside"), ((-5, 0, 0), "not pressed"), ((100, -60, 0), "inclined")]
)
def test_a_load_that_no_soil_could_carry_meets_no_resistance(forces, why):
    found = bearing_resistance(footing((soil(30), 30)), *forces)
    assert found.resistance == 0
    assert why in found.remark


def test_any_ground_gives_a_number():
    random = np.random.default_rng(1)
    for _ in range(100):
        layers = [(soil(random.choice([0, 10, 27.5, 45]), random.choice([0, 30])), z) for z in (1.0, 1.7, 3.0, 9.0)]
        found = bearing_resistance(footing(*layers, length=random.uniform(0.5, 9)), 100, *random.uniform(0, [50, 1]))
        assert 0 <= found.resistance < math.inf


def test_a_softer_clay_below_the_slip_surface_is_named():
    soft = replace(soil(0, 15), name="Soft")
    assert bearing_resistance(footing((soil(0, 100), 3), (soft, 30)), 100, 0, 0).weaker == ("Soft",)
    assert not bearing_resistance(footing((soil(0, 15), 3), (soil(0, 100), 30)), 100, 0, 0).weaker


def test_a_bed_of_gravel_does_not_take_away_what_undrained_clay_bears():
    """Prandtl's figure is (2 + π/2)·b/√2 long, and crosses the gravel twice at 45°."""
    found = bearing_resistance(footing((soil(35), 1.2), (soil(0, 60), 30)), 100, 30, 0)
    cohesion = 60 * (1 - 2 * 0.2 * math.sqrt(2) / (math.sqrt(2) * (2 + math.pi / 2)))
    inclined = 0.5 + 0.5 * math.sqrt(1 - 30 / (2 * cohesion))
    assert found.resistance == pytest.approx(2 * ((2 + math.pi) * cohesion * inclined + 19), rel=1e-3)
