"""Positions 1 and 2 of "83B Trägerbohlwand nach DIN EN 1997 / DIN 1054:2010", and paper 6 of the EAB seminar.

Where the program's moment line does not close, the values are those of an independent recomputation.
"""

import pytest
from pytest import approx
from sites import analysed, changed, check, designed, example, pit, soil, steps, values, with_options, with_wall

from grundbau import EarthPressure, Lagging, PileResistance, SoldierPileWall, WallAnalysis


@pytest.fixture(scope="module")
def walls():
    return {
        1: designed(with_options(example("soldier-pile-anchored"), "analysis", pile_friction="pile_width")),
        2: designed(with_options(example("soldier-pile-cantilever"), "pile_resistance", overlap_limit=False)),
    }


@pytest.mark.parametrize(
    ("position", "check_id", "published", "tolerance"),
    [
        (1, "earth_support", {"B_h,d": 48.9, "E_ph,k": 71.4}, 0.015),
        (1, "earth_support", {"E_phr,l": 76.4, "E_phr,o": 109.2}, 0.005),
        (1, "horizontal_equilibrium", {"E_ph,k": 203.9, "ΔE_ah,d": 1.2 * 85.5}, 0.005),
        (1, "anchor_tendon", {"A_h,d": 196.3}, 0.005),
        (1, "wall_steel", {"m_d": 120.9, "σ_d": 195.8, "z": -4.78, "A": 117.5, "W_el": 1070}, 0.015),
        (1, "wall_shear", {"m_d": 45.4, "v_d": 113.4, "τ_d": 35.7, "S": 632, "I": 16055}, 0.01),
        (1, "wall_buckling", {"N_cr": 6077, "l": 7.4}, 0.005),
        (1, "lagging", {"e_d": 40.33, "m_d": 9.32, "f_d": 18.46}, 0.005),
        (1, "sinking", {"V_d": 118.6, "R_d": 112.7}, 0.01),
        (1, "deep_slip", {"ϑ": 26.9, "E_1h": 48.19, "R_A,k": 295.8, "A_d": 199.3}, 0.005),
        (2, "earth_support", {"E_ph,k": 533.3, "E_phr,l": 640.6}, 0.005),
        (2, "earth_support", {"B_h,k": 261.3, "B_h,d": 313.5}, 0.02),
        (2, "horizontal_equilibrium", {"E_ph,k": 1241.3, "ΔE_ah,d": 1.2 * 167.9}, 0.005),
        (2, "vertical_equilibrium", {"C_h,k": 195.0, "V_k": 41.8, "B_v,k": 18.5}, 0.025),
        (2, "wall_steel", {"m_d": 262.3, "I": 57681, "W_el": 2884, "S": 1616}, 0.005),
        (2, "wall_shear", {"v_d": 234, "τ_d": 107}, 0.02),
        (2, "wall_buckling", {"N_cr": 2989, "l": 20}, 0.005),
        (2, "lagging", {"e_d": 32.52, "m_d": 12.49}, 0.025),
        (2, "sinking", {"V_d": 43.6, "R_d": 239.6}, 0.015),
    ],
)
def test_the_steps_of_the_checks(walls, position, check_id, published, tolerance):
    found = steps(check(walls[position], check_id))
    assert {symbol: found[symbol] for symbol in published} == approx(published, rel=tolerance)


def test_utilisations_and_deflections(walls):
    names = ("earth_support", "horizontal_equilibrium", "lagging")
    assert [check(walls[1], name).utilisation for name in names] == approx([0.89, 0.97, 0.30], abs=0.015)
    assert [check(walls[2], name).utilisation for name in names] == approx([0.76, 0.54, 0.41], abs=0.025)
    assert [values(walls[1])[key] for key in ("deflection", "deflection_head")] == approx([22, 13], rel=0.05)
    assert values(walls[2])["deflection_head"] == approx(118, rel=0.01)


@pytest.mark.parametrize(
    ("name", "floor", "ordinates"),
    [("anchored", 7, {0.38: 8.5, 1.14: 43.2, 1.9: 93.0}), ("cantilever", 5, {0.5: 8.3, 2.5: 94.0, 5.0: 265.9})],
)
def test_spatial_passive_ordinates(name, floor, ordinates):
    project = with_options(example(f"soldier-pile-{name}"), "pile_resistance", overlap_limit=False)
    limit = analysed(project).statics.passive.limit
    assert [float(limit.at(floor + t - 1e-9)) for t in ordinates] == approx(list(ordinates.values()), abs=0.2)


def test_the_embedment_of_position_1_and_the_limit_by_overlap_of_position_2():
    free = with_options(example("soldier-pile-anchored"), "analysis", embedment=None)
    assert values(designed(free))["embedment"] == approx(1.86, abs=0.01)
    limited = with_options(example("soldier-pile-cantilever"), "pile_resistance", overlap_limit=True)
    assert steps(check(designed(limited), "earth_support"))["E_ph,k"] == approx(469.4, rel=0.005)


def test_the_lightest_profile_and_the_thinnest_lagging_are_chosen_and_the_series_is_shown():
    project = changed(example("soldier-pile-cantilever"), "soldier_pile_walls", profile=None, lagging=Lagging())
    wall = designed(project)
    (series,) = (table for table in wall.sections[0].tables if "HEB" in str(table.rows[0][0]))
    names = [row[0].removesuffix(" (taken)") for row in series.rows]
    assert len(names) > 20 and check(wall, "lagging").status == "pass"
    lighter = names[names.index(values(wall)["profile"]) - 1]
    thinner = Lagging(lagging_thickness=values(wall)["lagging_thickness"] - 20)
    weak = designed(changed(project, "soldier_pile_walls", profile=lighter, lagging=thinner))
    failed = {c.id for c in weak.checks if c.status == "fail"}
    assert "lagging" in failed and failed & {"wall_steel", "wall_shear", "wall_buckling"}


def test_the_widths_of_weissenbach_can_be_chosen():
    project = changed(
        example("soldier-pile-anchored"), "soldier_pile_walls", pile_resistance=PileResistance(spatial_method="widths")
    )
    assert steps(check(designed(project), "earth_support"))["E_ph,k"] == approx(76.4, rel=0.005)


@pytest.mark.parametrize(("water", "flagged"), [(-3.0, True), (-5.5, False)])
def test_water_behind_the_lagging_is_flagged(water, flagged):
    wall = designed(with_wall(pit(anchor=1, water=water), SoldierPileWall, spacing=2))
    assert any(c.id == "water_behind_lagging" and c.status == "fail" for c in wall.checks) == flagged


def test_a_cantilever_on_springs_is_sized_although_the_lightest_profile_bends_without_end():
    analysis = WallAnalysis(soil_reaction="springs")
    wall = {"analysis": analysis, "earth_pressure": EarthPressure(at_rest_share=0.5)}
    project = pit(soil(phi=31.5, stiffness_modulus=70e3), depth=4.8, wall=wall)
    assert check(designed(with_wall(project, SoldierPileWall, spacing=2)), "wall_steel").status == "pass"
