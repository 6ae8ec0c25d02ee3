"""The embedment of a wall and the vertical forces on it, against equilibrium worked independently."""

import math

import numpy as np
import pytest
from guards.smooth_wall import (
    AREA,
    K_0,
    K_A,
    K_P,
    WEIGHT,
    Beam,
    anchored,
    cantilever,
    checks,
    close,
    earth,
    free_embedment,
    gamma,
    integral,
    on_head,
    propped,
    sides,
    site,
    slab,
    surcharge,
)
from pytest import approx
from scipy.optimize import brentq
from sites import changed, check, designed, soil, steps, values

from grundbau import DiaphragmWall, PileResistance, SoldierPileWall

TAN_15, TAN_20 = (math.tan(math.radians(angle)) for angle in (15, 20))
PILES = {"spacing": 2.0, "profile": "HEB300"}


def coulomb(delta):
    """K_agh for φ′ = 30°."""
    phi, delta = math.radians(30), math.radians(delta)
    return math.cos(phi) ** 2 / (1 + math.sqrt(math.sin(phi + delta) * math.sin(phi) / math.cos(delta))) ** 2


def din_4085(delta):
    """K_pgh for φ′ = 30° and δ_p = −delta."""
    return K_P * (1 + 0.53 * math.radians(delta)) ** (0.26 + 5.96 * math.radians(30)) * math.cos(math.radians(delta))


def test_a_free_foot_balances_the_design_pressures_and_is_rounded_up():
    found, expected = values(designed(propped(t=None, uniform_loads=(surcharge(),)))), free_embedment(earth(20))
    assert expected <= found["embedment"] <= expected + 2e-4
    assert found["length"] == approx(5 + math.ceil(10 * expected) / 10)


def test_the_reduced_factor_on_the_passive_pressure_lowers_only_the_moment_and_only_in_firm_soil():
    def passive(z):
        return K_P * 18 * (z - 5) / np.where(z > 6, gamma("R_e_reduced"), gamma("R_e"))

    found = values(designed(anchored(t=None, analysis={"reduced_passive_depth": 1.0})))
    shorter = Beam(earth(), foot=5 + free_embedment(earth(), passive), shape=passive)
    assert found["moment_design"] == approx(shorter.moment.max(), rel=1e-3)
    assert found["embedment"] == close(free_embedment(earth()))


@pytest.mark.parametrize(
    ("rule", "weak_below", "governs"),
    [
        ("fifth", False, "fifth"),
        ("fifth", True, "half"),
        ("lackner", False, "tenth"),
        ("lackner", True, "half"),
        ("lackner_eau", False, "whole"),
        ("lackner_eau", True, "whole"),
    ],
)
def test_the_length_below_the_foot_of_a_cantilever(rule, weak_below, governs):
    """It takes Blum's force C by the design passive pressure of the weakest soil that it reaches."""
    active, passive, push = gamma("G") * K_A * 18, K_P * 18 / gamma("R_e"), gamma("Q") * 20
    t = brentq(lambda t: active * (3 + t) ** 3 / 6 + push * (3 + t) - passive * t**3 / 6, 1, 20)
    force = passive * t**2 / 2 - active * (3 + t) ** 2 / 2 - push
    resistance = (18 * (3 + t) + 2 if weak_below else 18 * (3 + t) * K_P) / gamma("R_e")
    added = {"fifth": t / 5, "tenth": t / 10, "half": force / resistance / 2, "whole": force / resistance}
    layers = ((soil(), -3.4 - t), soil("Mud", 0, 1)) if weak_below else ()
    options = {"toe_surcharge": rule, "toe_friction_ratio": 0.0}
    wall = designed(cantilever(*layers, depth=3, t=None, analysis=options, head_loads=(on_head(horizontal=20),)))
    assert check(wall, "embedment").action.value == close(t + added[governs])


def test_the_least_embedment_grows_where_the_wall_is_pressed_down():
    pressed = {"head_loads": (on_head(vertical=10),)}
    cast = propped(kind=DiaphragmWall, wall={"thickness": 0.6}, **pressed)
    walls = map(designed, (propped(), propped(**pressed), anchored(), cast))
    assert [check(wall, "minimum_embedment").action.value for wall in walls] == [1.5, 3.0, 3.0, 2.5]


ROUGH = {"active_friction_ratio": 2 / 3, "passive_friction_ratio": -0.5}


def test_only_permanent_loads_hold_the_wall_down_against_the_passive_friction():
    wall = designed(anchored(pressure=ROUGH, head_loads=(on_head(vertical=100),)))
    beam = Beam(lambda z: coulomb(20) * 18 * z)
    down = WEIGHT * 9 + (coulomb(20) * 18 * 9**2 / 2 + beam.support) * TAN_20
    assert sides(check(wall, "vertical_equilibrium")) == close((beam.soil * TAN_15, down))


def test_a_variable_load_that_raises_the_passive_friction_counts_and_a_concrete_wall_floats():
    """The friction on a diaphragm wall is at most φ′/2."""
    options = {"active_friction_ratio": 2 / 3, "passive_friction_ratio": -2 / 3}
    loads = (on_head(horizontal=-20),)
    wall = designed(propped(kind=DiaphragmWall, wall={"thickness": 0.6}, pressure=options, water=-5, head_loads=loads))

    def pressure(z):
        return coulomb(15) * (18 * z - 8 * np.maximum(z - 5, 0))

    down = 0.6 * (25 * 9 - 10 * 4) + integral(pressure, 0, 9) * TAN_15
    assert sides(check(wall, "vertical_equilibrium")) == close((Beam(pressure, head=-20).soil * TAN_15, down))


@pytest.mark.parametrize(("kind", "share"), [("refined", 0.5), ("simple", 0.0)])
def test_the_vertical_forces_of_a_cantilever_with_blums_force(kind, share):
    ground = soil(base_resistance=5000)
    wall = designed(
        cantilever(ground, depth=3, wall={"length": 7.8}, pressure=ROUGH, analysis={"vertical_check": kind})
    )
    active = coulomb(20) * 18 * 7**2 / 2
    reaction = active * 7 / 4
    force = reaction - active
    down = WEIGHT * 7 + active * TAN_20 + (1 - share) * force * math.tan(math.radians(10))
    assert sides(check(wall, "vertical_equilibrium")) == close(((reaction - share * force) * TAN_15, down))
    expected = (5000 * AREA + (reaction - force / 2) * TAN_15) / gamma("b")
    assert check(wall, "sinking").resistance.value == close(expected)


def test_the_passive_friction_is_lowered_until_the_vertical_forces_balance():
    """A smooth back leaves only the wall's weight to hold it down."""
    wall = designed(propped(pressure={"passive_friction_ratio": None}))
    assert Beam(lambda z: K_A * 18 * z).soil * math.tan(math.radians(5)) > WEIGHT * 9
    assert check(wall, "earth_support").resistance.value == close(K_P * 18 * 4**2 / 2 / gamma("R_e"))


@pytest.mark.parametrize("skin", [2.0, 40.0])
def test_sinking_takes_all_loads_against_the_skin_friction_or_the_passive_friction(skin):
    ground, loads = soil(base_resistance=5000, skin_friction=skin), (on_head(vertical=100),)
    wall = designed(anchored(ground, pressure=ROUGH, head_loads=loads))
    beam = Beam(lambda z: coulomb(20) * 18 * z)
    permanent = WEIGHT * 9 + (coulomb(20) * 18 * 9**2 / 2 + beam.support) * TAN_20
    resistance = (5000 * AREA + max(skin * 4, beam.soil * TAN_15)) / gamma("b")
    assert sides(check(wall, "sinking")) == close((gamma("G") * permanent + gamma("Q") * 100, resistance))


def test_the_prestress_of_an_anchor_presses_the_wall_down_with_its_factor():
    wall = designed(anchored(soil(skin_friction=40), row={"prestress": 400}))
    expected = gamma("G") * (WEIGHT * 9 + 400 / 2 * math.sin(math.radians(20)))
    assert (check(wall, "sinking").action.value, values(wall)["normal_design"]) == close((expected, expected))


def test_an_automatic_wall_is_lengthened_until_it_does_not_sink():
    ground, loads = soil(base_resistance=0, skin_friction=40), (on_head(vertical=100),)
    needed = brentq(lambda t: 40 * t / gamma("b") - gamma("G") * WEIGHT * (5 + t) - gamma("Q") * 100, 1, 20)
    wall = designed(propped(ground, t=None, head_loads=loads))
    assert values(wall)["length"] == approx(5 + math.ceil(10 * needed) / 10)


def on_piles():
    """The pressure passes between them below the floor."""
    return lambda z: earth(20)(z) * (z < 5)


@pytest.mark.parametrize(("spacing", "method"), [(3.0, "automatic"), (3.0, "shape_factors"), (0.8, "automatic")])
def test_single_piles_take_the_least_of_their_passive_resistances(spacing, method):
    """DIN 4085, 6.5.2, Weißenbach's width, and the overlap of neighbouring wedges."""

    def plane(d):
        return din_4085(15) * 18 * d

    def shaped(d):
        factor = np.where(d / 0.3 < 3.33, 1 + 0.45 * d / 0.3, 1.37 * np.sqrt(d / 0.3))
        return plane(d) * np.minimum(factor * 0.3 / spacing, 1)

    whole, width = integral(plane, 0, 4), 0.55 * (1 + 2 * math.tan(math.radians(30))) * math.sqrt(0.3 * 4)
    limits = [integral(shaped, 0, 4), (0.3 * whole + (spacing - 0.3) * K_P * 18 * 4**2 / 2) / spacing]
    if method == "automatic":
        limits.append(whole * width / spacing)
    piles = PILES | {"spacing": spacing, "pile_resistance": PileResistance(spatial_method=method)}
    options = {"passive_friction_ratio": -0.5}
    wall = designed(propped(kind=SoldierPileWall, wall=piles, pressure=options, uniform_loads=(surcharge(),)))
    assert sides(check(wall, "earth_support")) == close((Beam(on_piles()).soil, min(limits) / gamma("R_e")))


def test_the_soil_between_single_piles_holds_their_reaction_and_the_pressure_from_behind():
    wall = designed(propped(kind=SoldierPileWall, wall=PILES, uniform_loads=(surcharge(),)))
    pushing = Beam(on_piles()).soil + integral(earth(20), 5, 9)
    assert sides(check(wall, "horizontal_equilibrium")) == close((pushing, din_4085(30) * 18 * 8 / gamma("R_e")))


def test_close_piles_are_as_long_as_that_equilibrium_asks():
    def excess(t):
        pushing = integral(lambda z: earth(20)(z) * (z - 1), 0, 5) / (4 + 2 * t / 3) + integral(earth(20), 5, 5 + t)
        return pushing - din_4085(30) * 18 * t**2 / 2 / gamma("R_e")

    piles, options = PILES | {"spacing": 0.6, "width_in_ground": 0.6}, {"passive_friction_ratio": -1.0}
    wall = designed(propped(t=None, kind=SoldierPileWall, wall=piles, pressure=options, uniform_loads=(surcharge(),)))
    assert values(wall)["embedment"] == close(brentq(excess, 0.5, 10))


def test_soft_soil_limits_the_characteristic_reaction():
    wall = designed(propped(soil(soft=True), uniform_loads=(surcharge(),)))
    reaction, passive, at_rest = Beam(lambda z: K_A * (18 * z + 20)).soil, K_P * 18 * 8, K_0 * 18 * 8
    anisotropy, serviceability = map(sides, checks(wall, "soft_soil_support"))
    assert anisotropy == close((reaction, passive / 2))
    assert serviceability == close((reaction, at_rest + 0.75 * (passive - at_rest)))


def test_a_wall_in_soft_soil_is_as_long_as_half_the_passive_pressure_asks():
    wall = designed(propped(soil(soft=True), t=None, uniform_loads=(surcharge(),)))
    expected = free_embedment(lambda z: K_A * (18 * z + 20), lambda z: K_P * 18 * (z - 5) / 2)
    assert values(wall)["embedment"] == close(expected)


def test_below_a_base_slab_the_springs_may_take_three_quarters_of_what_is_left():
    wall = designed(site(soil(subgrade_modulus=5000), support_slabs=(slab(), slab(4.85, "Base"))))
    left = integral(lambda d: np.maximum(K_P * 18 * d - K_0 * 18 * (5 + d), 0), 0, 4)
    found = check(wall, "earth_support")
    assert found.resistance.value == close(0.75 * left)
    assert steps(found)["E_ph,k"] == close(K_P * 18 * 8)


def test_the_springs_below_a_base_slab_take_the_combination_that_loads_them_most():
    def reaction(action):
        slabs, loads = (slab(), slab(4.85, "Base")), (surcharge(100, action),)
        wall = designed(
            site(soil(subgrade_modulus=5000, at_rest_coefficient=0.2), support_slabs=slabs, uniform_loads=loads)
        )
        return check(wall, "earth_support").action.value

    assert reaction("variable") == approx(reaction("permanent"), rel=1e-3) and reaction("variable") > 1


def test_close_piles_never_meet_more_than_a_closed_wall():
    piles = PILES | {
        "spacing": 0.6,
        "pile_resistance": PileResistance(spatial_method="shape_factors", overlap_limit=False),
    }
    expected = integral(lambda d: K_P * 18 * d * np.minimum((1 + 0.45 * d / 0.3) / 2, 1), 0, 4) / gamma("R_e")
    assert check(designed(propped(kind=SoldierPileWall, wall=piles)), "earth_support").resistance.value == close(
        expected
    )


def test_the_width_that_a_pile_mobilises_is_that_of_the_weakest_soil_at_its_foot():
    piles = PILES | {"spacing": 3.0, "pile_resistance": PileResistance(spatial_method="widths")}
    wall = designed(propped((soil(), -8), soil("Silt", 25), kind=SoldierPileWall, wall=piles))
    plane = K_P * 9 * 3**2 + math.tan(math.radians(57.5)) ** 2 * 9 * (4**2 - 3**2)
    width = 0.55 * (1 + 2 * math.tan(math.radians(25))) * math.sqrt(0.3 * 4)
    assert check(wall, "earth_support").resistance.value == close(plane * width / 3 / gamma("R_e"))


def test_between_single_piles_the_water_in_the_pit_rises_to_that_outside():
    project = changed(propped(kind=SoldierPileWall, wall=PILES, water=-6), "excavations", water_level=-8)
    assert steps(check(designed(project), "earth_support"))["E_ph"] == close(K_P * (18 * 4**2 - 8 * 3**2) / 2)
