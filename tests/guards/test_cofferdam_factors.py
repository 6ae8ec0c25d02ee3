"""The factors on cofferdams and their worst cases, against closed forms and separate calculations."""

import math
from dataclasses import replace

import numpy as np
import pytest
from guards.smooth_wall import (
    AREA,
    FACTORS,
    INERTIA,
    K_0,
    K_P,
    W_PL,
    WEIGHT,
    Beam,
    bishop,
    checks,
    close,
    gamma,
    integral,
    sides,
)
from pytest import approx
from sites import check, designed, pit, soil, steps, values

from grundbau import BoxCofferdam, BoxTies, CircularCellCofferdam, StraightWebPiles

TAN_20 = math.tan(math.radians(20))
K_AH = 0.75 / (1 + math.sqrt(math.sin(math.radians(50)) * 0.5 / math.cos(math.radians(20)))) ** 2
"""Coulomb's, for φ′ = 30° and δ = 20°."""
DAM = {"name": "Dam", "axis": ((0, 0), (40, 0)), "top_level": 5, "toe_level": -4, "fill": "Fill"}


def on_ground(layers, **parts):
    project = replace(pit(*layers), excavations=(), sheet_pile_walls=(), factors=FACTORS, **parts)
    return designed(replace(project, soils=(*project.soils, soil("Fill"))))


def box(*layers, **values):
    """5 m high, 4 m deep in sand and 12 m wide, with a tie 1 m below its crest."""
    usual = {"width": 12, "tie_levels": (4,), "passive_friction_ratio": 0.0, "profile": "AZ 26-700"}
    ties = BoxTies(spacing=2, diameter=60, yield_strength=150, waling_profile="2 UPN300")
    return on_ground(layers, box_cofferdams=(BoxCofferdam(**DAM | usual | {"ties": ties} | values),))


def cells(*layers, **values):
    usual = {"diameter": 12, "spacing": 14, "steel": StraightWebPiles(interlock_resistance=3000)}
    return on_ground(layers, circular_cell_cofferdams=(CircularCellCofferdam(**DAM | usual | values),))


def on_the_wall(surcharge, *, moved=False, factored=True):
    """The active pressure, raised by a quarter. EAU E 77 puts half of its mean at the top for this tie."""
    permanent, variable = (gamma("G"), gamma("Q")) if factored else (1, 1)

    def pressure(z):
        stress = np.where((z < 5) & moved, 18 * 2.5 * (0.5 + z / 5), 18 * z)
        return 1.25 * K_AH * (permanent * stress + variable * surcharge)

    return pressure


def test_the_wall_of_a_box_takes_the_worse_of_both_figures_for_each_force():
    dam, classical, moved = box(surcharge=20), Beam(on_the_wall(20)), Beam(on_the_wall(20, moved=True))
    assert sides(check(dam, "earth_support")) == close((classical.soil, K_P * 18 * 8 / gamma("R_e")))
    assert (values(dam)["moment_design"], values(dam)["tie_force_design"]) == close(
        (classical.moment.max(), moved.support)
    )
    assert sides(check(dam, "tie_rod")) == close((2 * moved.support, math.pi * 30**2 * 0.150 / gamma("M0")))
    waling = steps(check(dam, "waling"))
    assert (waling["M_d"], waling["M_Rd"]) == close((2 / 19 * moved.support * 4, 2 * 0.6324 * 355 / gamma("M0")))
    normal = np.cumsum(on_the_wall(20)(classical.depths)) * 0.001 * TAN_20 + gamma("G") * WEIGHT * classical.depths
    stress = (normal / AREA + classical.moment / W_PL).max() / 1e3
    assert sides(check(dam, "wall_steel")) == close((stress, 355 / gamma("M0")))


def test_the_mobilised_friction_of_a_box_in_its_worst_case():
    def case(surcharge):
        pressure = on_the_wall(surcharge, factored=False)
        return Beam(pressure).soil * math.tan(math.radians(15)) / (integral(pressure, 0, 9) * TAN_20 + WEIGHT * 9)

    found = check(box(surcharge=60, passive_friction_ratio=-0.5), "vertical_equilibrium")
    assert found.utilisation == close(max(case(0), case(60)))


def test_on_rock_the_ties_take_what_the_design_passive_pressure_leaves():
    dam = box(on_rock=True, toe_level=-1, tie_levels=(4, 1), fill_water_level=3, air_side_water_level=-1, water_level=3)
    earth, water = 1.25 * K_AH * (18 * 6**2 / 2 - 8 * 4**2 / 2), 10 * 4**2 / 2
    expected = gamma("G") * (earth + water) - K_P * 18 / 2 / gamma("R_e")
    assert check(dam, "deep_slip").action.value == close(expected)


@pytest.mark.parametrize(("width", "surcharge"), [(24, 60), (16, 60), (14, 3)])
def test_the_deep_slip_plane_of_a_box_with_the_surcharge_only_where_it_drives(width, surcharge):
    def case(load):
        force = Beam(on_the_wall(load, moved=True), foot=15).support
        foot = math.sqrt((force + gamma("Q") * 15) * gamma("R_e") / (K_P * 9))
        tilt = math.tan(math.radians(30) - math.atan2(15 - foot, width))
        weight, active = 9 * width * (15 + foot) + (load * width if tilt < 0 else 0), K_AH * (9 * 15**2 + load * 15)
        return force, (active - 15 + (weight - active * TAN_20) * tilt) / gamma("R_e")

    found = check(box(toe_level=-10, width=width, surcharge=surcharge, horizontal_load=15), "deep_slip")
    assert sides(found) == approx(max(case(0), case(surcharge), key=lambda pair: pair[0] / pair[1]), rel=5e-3)


def test_the_water_outside_adds_to_what_the_fill_must_anchor():
    found = steps(check(box(water_level=5, fill_water_level=0), "deep_slip"))
    foot = 5 - found["z_D"]
    assert foot < 5
    needed = found["A_d"] + gamma("G") * 10 * foot**2 / 2
    assert K_P * 9 * foot**2 / gamma("R_e") == approx(needed, rel=3e-3)


def test_each_moment_on_the_spiral_takes_its_factor_and_the_surcharge_only_where_it_drives():
    dam = box(soil(c=3), water_level=4, surcharge=20, horizontal_load=30, width=8)
    found = steps(check(dam, "sliding"))
    assert found["θ"] > 0 and 0 < found["x_P"] < 8
    assert min(abs(found[symbol]) for symbol in ("M_W,k", "M_a,k", "M_c,k", "M_p,k")) > 5
    variable = 20 * found["x_P"] ** 2 / 2 + 30 * (5 - found["z_P"])
    assert found["M_E,d"] == approx(gamma("G") * (found["M_W,k"] + found["M_a,k"]) + gamma("Q") * variable)
    assert found["M_R,d"] == approx((found["M_G,k"] + found["M_c,k"]) / gamma("R_h") + found["M_p,k"] / gamma("R_e"))
    assert check(dam, "sliding").utilisation >= max(row[-1] for row in check(dam, "sliding").tables[0].rows)


def test_the_bearing_of_the_block_under_its_surcharge():
    found = steps(check(box(surcharge=100), "bearing"))
    permanent = 18 * 9 * 12 + K_AH * 18 * 8 * TAN_20
    assert (found["V_d"], found["R_d"]) == close(
        (gamma("G") * permanent + gamma("Q") * 1200, found["R_n,k"] / gamma("R_v"))
    )


def test_a_surcharge_that_steadies_the_block_is_left_out_and_half_the_passive_force_helps():
    found = steps(check(box(surcharge=20, horizontal_load=500), "bearing"))
    assert (found["Q_k"], found["H_k"]) == close((0, 500 + K_AH * 18 * 8 - K_P * 18 * 8 / 2))


def test_both_slip_circles_with_their_factors():
    dam = box(soil(c=5), surcharge=60, horizontal_load=80)
    below, through = checks(dam, "slip_circle")
    push = gamma("Q_GEO3") * 80

    def crest(x):
        return np.where((x > 0) & (x < 12), 5.0, 0.0)

    loads = {"cohesion": lambda z: 5 * (z < 0), "variable": (0, 12, 60)}
    expected = bishop(
        below, np.zeros_like, lambda x, z: 18 * (crest(x) - z), moment=lambda z: push * max(z - 5, 0), **loads
    )
    assert below.utilisation == approx(expected, rel=0.01)
    assert through.utilisation == approx(bishop(through, crest, lambda x, z: 18 * (crest(x) - z), **loads), rel=0.01)


def test_the_ring_tension_where_the_design_pressure_is_greatest():
    """That is at the floor; the common wall takes it over half the spacing."""
    dam = cells(on_rock=True, water_level=4, fill_water_level=3, surcharge=20)
    pressure = gamma("G_E0") * K_0 * (18 * 2 + 10 * 3) + gamma("G") * 10 * 3 + gamma("Q") * K_0 * 20
    assert sides(check(dam, "ring_tension")) == close((7 * pressure, 12 * 355 / gamma("M0")))
    assert sides(check(dam, "interlock_tension")) == close((7 * pressure, 0.8 * 3000 / gamma("M0")))
    assert values(dam)["ring_tension_design"] == close(7 * pressure)


SAND = soil(permeability=1e-3, favourable_in_heave=True)


@pytest.mark.parametrize(("favourable", "factor"), [(True, "H_favourable"), (False, "H_unfavourable")])
def test_hydraulic_heave_at_the_bottom_of_a_tight_layer(favourable, factor):
    silt = soil("Silt", permeability=1e-10, favourable_in_heave=favourable)
    found = check(box((SAND, -1), (silt, -3), SAND, water_level=4), "hydraulic_heave")
    assert sides(found) == close((gamma(factor) * 10 * 4 * 1.5, gamma("G_stb") * 9 * 3 * 1.5))


@pytest.mark.parametrize("levels", [{"water_level": 4}, {"water_level": 2, "fill_water_level": 4}])
def test_uplift_of_the_worse_tight_layer_under_the_higher_water(levels):
    silt = soil("Silt", permeability=1e-10)
    found = check(box((SAND, -5), (silt, -6), (SAND, -9), (silt, -10), SAND, **levels), "uplift")
    assert sides(found) == close((gamma("G_dst") * 10 * 10, gamma("G_stb") * (9 + 10) * 6))


def test_the_water_stands_at_the_dug_floor_and_halfway_up_in_the_fill():
    found = steps(check(cells(on_rock=True, water_level=4, floor_level=-2), "ring_tension"))
    assert (found["z"], found["w_k"]) == close((-2, 10 * 3))


def test_the_wall_of_a_box_buckles_over_its_longest_span():
    assert steps(check(box(), "wall_buckling"))["N_cr"] == close(math.pi**2 * 210e6 * INERTIA / 8**2)


def test_the_circle_below_both_walls_takes_the_higher_water_behind():
    below = checks(box(water_level=1, fill_water_level=4), "slip_circle")[0]
    found, (x, _, _, _, pressure, *_) = steps(below), below.tables[0].rows[-10]
    level = found["z_M"] - math.sqrt(found["r"] ** 2 - (x - found["x_M"]) ** 2)
    assert pressure == approx(10 * (4 - level), rel=0.01)


def test_the_greater_uplift_on_the_loaded_side_tips_the_block():
    """The excess is 40 kPa at the loaded toe, and Khosla's share of that at the other. Moments are about the base."""
    ratio = (1 + math.sqrt(1 + (12 / 4) ** 2)) / 2
    excess = 40 * math.acos((ratio - 1) / ratio) / math.pi
    water = 10 * 8**3 / 6 - (40 + excess) * 4**2 / 6
    earth = K_AH * 40 * (4**2 / 6 - 4 / 2 * TAN_20 * 12 / 2) - K_P * (40 - excess) * 4**2 / 6 / 2
    found = steps(check(box(water_level=4, fill_water_level=0), "bearing"))
    assert found["M_k"] == close(water + earth + (40 - excess) * 12 / 2 * 12 / 6)


@pytest.mark.parametrize("level", [3, 7])
def test_a_horizontal_load_keeps_its_lever_below_and_above_the_crest(level):
    earth = K_AH * 72 * (4**2 / 6 - 4 / 2 * TAN_20 * 12 / 2) - K_P * 72 * 4**2 / 6 / 2
    found = steps(check(box(horizontal_load=300, horizontal_load_level=level), "bearing"))
    assert found["M_k"] == close(300 * (level + 4) + earth)
