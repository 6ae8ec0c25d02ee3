"""Example E of the seminar "Die neue EAB mit dem Teilsicherheitskonzept", TU München, 2006."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from sites import analysed, changed, check, designed, example, pit, soil, steps, with_options, with_wall

from grundbau import SoldierPileWall
from grundbau.calc.ground.soft_soil import undrained, whole_strength_angle

PROJECT = example("soft-clay")


@pytest.fixture(scope="module")
def wall():
    return designed(PROJECT)


def test_friction_angles_from_the_undrained_strength():
    assert whole_strength_angle(0.3, 1.2) == approx(26.6, abs=0.05)
    assert [undrained(soil).friction_angle for soil in PROJECT.soils] == approx([27.5, 17.5], abs=0.05)


def test_the_first_stage(wall):
    assert wall.values["embedment"].value == approx(7.90, abs=0.05)
    first = replace(PROJECT, stages=(replace(PROJECT.stages[0], floor_level=None),), support_slabs=())
    first = with_options(changed(first, "excavations", floor_level=-4), "analysis", embedment=7.9)
    found, state = designed(first), analysed(first).statics.characteristic
    terms = steps(check(found, "soft_soil_support"))
    assert [terms[key] for key in ("B_h,k", "E_ph,k", "E_0,k")] == approx([459.7, 923.5, 155.1], rel=0.005)
    criteria = [c.utilisation for c in found.checks if c.id in ("earth_support", "soft_soil_support") and c.utilisation]
    assert sorted(criteria) == approx([0.63, 0.78, 1.00], abs=0.01)
    assert (state.reactions.supports[0, 0], state.moment.max()) == approx((125.8, 364.3), rel=0.015)


def test_undrained_the_first_stage_needs_20_m():
    rounded = replace(PROJECT.soils[1], undrained_ratio=math.sin(math.radians(17.5)))  # as the seminar has it
    project = changed(replace(PROJECT, soils=(PROJECT.soils[0], rounded)), "sheet_pile_walls", length=None)
    found = designed(with_options(project, "analysis", undrained=True))
    assert found.values["embedment"].value == approx(20.05, abs=0.06)
    assert "undrained" in found.values["required_length"].where


def test_the_stage_with_the_base_slab():
    statics = analysed(PROJECT).statics
    state = statics.characteristic
    assert statics.foot - statics.plastic_depth == approx(4.0, rel=0.005)
    assert (statics.passive_force, float(statics.initial.area())) == approx((410.7, 261.2), rel=0.005)
    assert (*state.reactions.supports[0], state.moment.min()) == approx((45.0, 330.0, -226.5), rel=0.02)
    assert state.moment.max() == approx(56.6, rel=0.04)


def test_base_heave_counts_the_water_head_that_the_seminar_leaves_out(wall):
    heave = check(wall, "base_heave")
    terms = steps(heave)
    assert (heave.utilisation, terms["b"]) == (approx(0.92, abs=0.01), approx(7.0, abs=0.5))
    assert (terms["V_d"] - 1.2 * terms["γ_w·Δh"] * terms["b"]) / terms["R_d"] == approx(0.66, abs=0.01)


def test_soft_soil_without_a_strength_is_not_checked_for_base_heave():
    soils = tuple(replace(soil, undrained_ratio=None) for soil in PROJECT.soils)
    assert check(designed(replace(PROJECT, soils=soils)), "base_heave").status == "not_checked"


def test_soft_clay_heaves_between_soldier_piles_that_stand_in_gravel():
    clay = soil("Clay", 22, soft=True, undrained_strength=15)
    project = pit((clay, -12.0), soil("Gravel", 37), depth=6, anchor=1, wall={"length": 16.0})
    heave = check(designed(with_wall(project, SoldierPileWall, spacing=2)), "base_heave")
    width = steps(heave)["b"]
    assert heave.utilisation == approx(1.2 * 1.3 * 18 * 6 * width / (15 * 6 + 5.14 * 15 * width))
