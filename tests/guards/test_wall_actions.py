"""The factors on the actions on an embedded wall, and their combinations, against a beam worked independently."""

import math

import numpy as np
import pytest
from guards.smooth_wall import (
    K_0,
    K_A,
    K_P,
    Beam,
    anchored,
    checks,
    close,
    earth,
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
from sites import check, designed, soil, steps, values

from grundbau import Stage, StripLoad

TRANSIENT = {"anchor_situation": "BS-T"}


def slab_force(structure):
    return values(structure, "Slab")["slab_force_design"]


def reaction(structure):
    return check(structure, "earth_support").action.value


@pytest.mark.parametrize(("kind", "factor"), [("permanent", "G"), ("variable", "Q"), ("reduced", "G_water_reduced")])
def test_earth_water_and_surcharge_each_take_their_own_factor(kind, factor):
    def pressure(situation):
        def at(z):
            stress = 18 * np.minimum(z, 2) + 10 * np.maximum(z - 2, 0)
            from_soil = K_A * (gamma("G", situation) * stress + gamma("Q", situation) * 20)
            return from_soil + gamma(factor, situation) * 10 * np.clip(z - 2, 0, 3)

        return at

    options = {"water_factor": kind, "anchor_loss": False}
    wall = designed(anchored(t=8, water=-2, uniform_loads=(surcharge(),), analysis=options))
    beam = Beam(pressure("BS-T"), foot=13)
    assert sides(check(wall, "earth_support")) == close((beam.soil, K_P * 10 * 8**2 / 2 / gamma("R_e")))
    assert values(wall)["moment_design"] == close(beam.moment.max())
    assert values(wall)["shear_design"] == close(beam.shear.max())
    assert steps(check(wall, "anchor_test"))["A_h,d"] == close(Beam(pressure("BS-P"), foot=13).support)


def test_only_the_first_ten_kilopascals_of_all_surcharges_count_as_permanent():
    loads = (surcharge(7, "automatic", "Plant"), surcharge(18, "automatic", "Stock"), surcharge(4, "permanent"))
    beam = Beam(lambda z: earth(15)(z) + gamma("G") * K_A * 14)
    assert reaction(designed(propped(uniform_loads=loads))) == close(beam.soil)


@pytest.mark.parametrize("increased", [True, False])
def test_increased_active_pressure_takes_a_factor_between_those_of_active_and_at_rest_pressure(increased):
    mixed, factor = 0.6 * K_A + 0.4 * K_0, 0.6 * gamma("G") + 0.4 * gamma("G_E0")
    beam = Beam(lambda z: factor * mixed * 18 * z + gamma("Q") * (mixed if increased else K_A) * 20)
    options = {"at_rest_share": 0.4, "increase_variable_loads": increased}
    assert reaction(designed(propped(pressure=options, uniform_loads=(surcharge(),)))) == close(beam.soil)


@pytest.mark.parametrize(("action", "factor"), [("permanent", "G_E0"), ("variable", "Q")])
def test_a_strip_load_grows_with_the_at_rest_pressure(action, factor):
    """It gives V·tan 30° + H between the lines at 30° from its near edge and at 60° from its far edge."""
    strip = StripLoad(name="Strip", excavation="Pit", pressure=40, horizontal=5, distance=1, width=2, action=action)
    upper, lower = math.tan(math.radians(30)), 3 * math.tan(math.radians(60))
    ordinate = 2 * (40 * math.tan(math.radians(30)) + 5) / (lower - upper) * K_0 / K_A
    beam = Beam(lambda z: gamma("G_E0") * K_0 * 18 * z + gamma(factor) * ordinate * ((upper < z) & (z < lower)))
    wall = designed(propped(pressure={"at_rest_share": 1.0, "method": "coefficients"}, strip_loads=(strip,)))
    assert reaction(wall) == close(beam.soil)


@pytest.mark.parametrize("method", ["coefficients", "trial_wedge"])
def test_the_minimum_pressure_and_the_engineers_own_factors_on_both_sides(method):
    def active(z):
        stress = 18 * z + 10
        return np.maximum(K_A * stress - 2 * 10 * math.sqrt(K_A), math.tan(math.radians(25)) ** 2 * stress)

    def passive(z):
        return 0.8 * (K_P * 18 * (z - 5) + 0.5 * 2 * 10 * math.sqrt(K_P))

    options = {"active_factor": 1.1, "passive_factor": 0.8, "passive_cohesion_factor": 0.5, "method": method}
    wall = designed(propped(soil(c=10), pressure=options, uniform_loads=(surcharge(10, "permanent"),)))
    beam = Beam(lambda z: 1.1 * gamma("G") * active(z), shape=passive)
    assert sides(check(wall, "earth_support")) == close((beam.soil, integral(passive, 5, 9) / gamma("R_e")))


def test_a_rising_floor_adds_nothing_to_the_resistance_of_cohesion():
    """DIN 4085, 6.5.1 has the factor on K_pgh."""
    rising = (1 + 0.35 * math.radians(8)) ** (0.42 + 8.15 * math.radians(30))
    expected = (rising * K_P * 18 * 4**2 / 2 + 2 * 10 * math.sqrt(K_P) * 4) / gamma("R_e")
    wall = designed(propped(soil(c=10), pressure={"floor_slope": 8}))
    assert check(wall, "earth_support").resistance.value == close(expected)


def test_at_rest_pressure_is_never_taken_below_the_active_one():
    wall = designed(propped(soil(at_rest_coefficient=0.2), pressure={"at_rest_share": 1.0}))
    assert reaction(wall) == close(Beam(lambda z: gamma("G_E0") * K_A * 18 * z).soil)


def test_permanent_head_loads_always_act():
    wall = designed(propped(analysis=TRANSIENT, head_loads=(on_head(horizontal=30, moment=20, action="permanent"),)))
    beam = Beam(earth(), head=gamma("G") * 30, couple=gamma("G") * 20)
    assert (slab_force(wall), reaction(wall)) == close((beam.support, beam.soil))


def test_a_variable_load_acts_only_where_it_does_harm():
    """What pushes the head loads the support and relieves the foot; what pulls it does the reverse."""
    loads = (on_head("Push", horizontal=30, moment=20), on_head("Pull", horizontal=-15))
    wall = designed(propped(analysis=TRANSIENT, head_loads=loads))
    pushed, pulled = Beam(earth(), head=gamma("Q") * 30, couple=gamma("Q") * 20), Beam(earth(), head=-gamma("Q") * 15)
    assert (slab_force(wall), reaction(wall)) == close((pushed.support, pulled.soil))
    assert values(wall)["moment_design"] == close(pulled.moment.max())


def test_the_design_moment_is_the_largest_of_either_sign():
    wall = designed(propped(head_loads=(on_head(moment=200),)))
    assert values(wall)["moment_design"] == close(-Beam(earth(), couple=gamma("Q") * 200).moment.min())


@pytest.mark.parametrize(("office", "wind", "worst"), [(40, 20, 40 + 0.6 * 20), (20, 40, 40 + 0.7 * 20)])
def test_each_variable_load_leads_in_turn_and_the_others_take_psi_0(office, wind, worst):
    loads = (on_head("A", horizontal=office, category="dwelling_office"), on_head(horizontal=wind, category="wind"))
    wall = designed(propped(analysis=TRANSIENT, head_loads=loads))
    assert slab_force(wall) == close(Beam(earth(), head=gamma("Q") * worst).support)


def test_the_worse_of_exclusive_loads_acts_and_a_group_acts_in_full():
    loads = (
        on_head("Small crane", horizontal=10, exclusive="crane"),
        on_head("Large crane", horizontal=25, exclusive="crane"),
        on_head("Wind", horizontal=8, together="storm", category="wind"),
        on_head("Snow", horizontal=6, together="storm", category="snow"),
    )
    wall = designed(propped(analysis=TRANSIENT, head_loads=loads))
    assert slab_force(wall) == close(Beam(earth(), head=gamma("Q") * (25 + 8 + 6)).support)


def test_too_many_loads_to_combine_act_in_full_and_without_the_one_that_helps():
    loads = [on_head(f"Load {n}", horizontal=-12 if n == 4 else 5, category="wind") for n in range(9)]
    wall = designed(propped(analysis=TRANSIENT, head_loads=tuple(loads)))
    assert slab_force(wall) == close(Beam(earth(), head=gamma("Q") * 8 * 5).support)


@pytest.mark.parametrize(("action", "situation"), [("accidental", "BS-A"), ("seismic", "BS-E")])
def test_an_accident_acts_in_full_in_its_own_situation_with_psi_1_and_psi_2_on_the_rest(action, situation):
    loads = (
        on_head("Impact", horizontal=100, action=action, category="wind"),
        on_head("Office", horizontal=40, category="dwelling_office"),
        on_head("Shop", horizontal=20, category="assembly_shop"),
    )
    wall = designed(propped(head_loads=loads))
    accident = Beam(earth(0, situation), head=gamma("Q", situation) * (100 + 0.5 * 40 + 0.6 * 20))
    usual = Beam(earth(0, "BS-P"), head=gamma("Q", "BS-P") * (40 + 0.7 * 20))
    forces = sorted(300 * found.action.value for found in checks(wall, "slab") if found.action)
    assert forces == close([usual.support, accident.support])
    assert slab_force(wall) == close(accident.support)


def test_deflections_take_the_share_of_their_combination():
    def deflection(combination, *loads):
        wall = designed(propped(analysis={"deflection_combination": combination}, uniform_loads=loads))
        return values(wall)["deflection"]

    office = surcharge(40, category="dwelling_office")
    for combination, share in (("characteristic", 1.0), ("frequent", 0.5), ("quasi_permanent", 0.3)):
        expected = deflection("characteristic", surcharge(share * 40, "permanent"))
        assert deflection(combination, office) == approx(expected)


@pytest.mark.parametrize(("own", "of_supports"), [("BS-P", "BS-P"), ("BS-T", "BS-P"), ("BS-T/A", "BS-T/A")])
def test_a_stage_brings_its_own_situation_and_its_own_loads(own, of_supports):
    stage = Stage(name="End", excavation="Pit", install=("Slab",), situation=own, without_loads=("Gone",))
    loads = (surcharge(), surcharge(50, name="Gone"))
    wall = designed(propped(analysis={"construction_stages": True}, stages=(stage,), uniform_loads=loads))
    assert reaction(wall) == close(Beam(earth(20, own)).soil)
    assert slab_force(wall) == close(Beam(earth(20, of_supports)).support)


def test_the_cantilever_before_a_deep_support_goes_in_governs_moment_and_length():
    """It is dug to the underside of the slab. Blum's cantilever has closed forms in dry sand."""
    wall = designed(site(t=None, analysis={"construction_stages": True}, support_slabs=(slab(3.85),)))
    active, passive = gamma("G") * K_A * 18, K_P * 18 / gamma("R_e")
    foot, no_shear = (4 / ((passive / active) ** power - 1) for power in (1 / 3, 1 / 2))
    assert values(wall)["required_length"] == close(4 + 1.2 * foot)
    assert values(wall)["length"] == approx(math.ceil(10 * (4 + 1.2 * foot)) / 10)
    assert values(wall)["moment_design"] == close((active * (4 + no_shear) ** 3 - passive * no_shear**3) / 6)


def test_the_foot_below_a_low_support_also_holds_the_pressure_that_is_not_redistributed():
    wall = designed(propped(prop=2.0, pressure={"redistribution": "automatic"}, analysis=TRANSIENT))
    peak = earth()(5)  # of a triangle with the same area
    moved = Beam(lambda z: np.where(z < 5, np.interp(z, (0, 2, 5), (0, peak, 0)), earth()(z)), prop=2)
    assert (slab_force(wall), reaction(wall)) == close((moved.support, Beam(earth(), prop=2).soil))


def test_soft_soil_is_also_designed_undrained():
    clay = soil("Clay", soft=True, undrained_strength=25)
    wall = designed(propped((soil(), -5), clay, analysis={"undrained": True}))
    expected = (18 * 4**2 / 2 + 2 * 25 * 4) / gamma("R_e")
    assert check(wall, "earth_support").resistance.value == close(expected)


def test_soft_soil_takes_a_third_of_its_friction_on_the_wall():
    """As much as soil that is not soft, on a wall with δ = ±φ′/3."""

    def support(soft, ratio):
        options = {"active_friction_ratio": ratio, "passive_friction_ratio": -ratio}
        return sides(check(designed(propped(soil(soft=soft), pressure=options)), "earth_support"))

    assert support(True, 2 / 3) == approx(support(False, 1 / 3))


def test_on_springs_the_effects_take_the_factors():
    """The support and the springs together carry all the pressure, and the cantilever's moment is determinate."""
    loads = {"uniform_loads": (surcharge(),), "head_loads": (on_head(horizontal=10),)}
    options = TRANSIENT | {"soil_reaction": "springs"}
    wall = designed(
        propped(
            soil(subgrade_modulus=1000, at_rest_coefficient=0.2), t=3.5, analysis=options, uniform_loads=(surcharge(),)
        )
    )
    assert slab_force(wall) + reaction(wall) == close(integral(earth(20), 0, 8.5))
    assert check(wall, "earth_support").resistance.value == close(K_P * 18 * 3.5**2 / 2 / gamma("R_e"))
    wall = designed(propped(soil(subgrade_modulus=5000), prop=4.0, analysis=options, **loads))
    expected = integral(lambda z: earth(20)(z) * (4 - z), 0, 4) + gamma("Q") * 10 * 4
    assert values(wall)["moment_design"] == approx(expected, rel=1e-3)
