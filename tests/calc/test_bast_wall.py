"""Briebrecher and Städing, "Standsicherheitsnachweis für einen Spundwandverbau", BASt 2013, value by value.

Expected values are the publication's, with tolerances that allow for its rounded coefficients. Those marked
"recomputed" come from an independent recomputation, where the publication has none or a misprint.
"""

from dataclasses import replace

import pytest
from pytest import approx
from sites import analysed, bast, changed, check, designed, steps, values, with_options

from grundbau.calc.earth_pressure.passive import PassiveCoefficients
from grundbau.calc.walls.analysis.loads import WATER


@pytest.fixture(scope="module")
def section():
    return analysed(bast())


@pytest.fixture(scope="module")
def wall():
    return designed(changed(bast(), "sheet_pile_walls", length=14.72))


def test_active_coefficients(section):
    sand, marl = section.statics.loaded.pressure.layers
    assert (sand.weight, marl.weight, marl.minimum, marl.cohesion) == approx((0.224, 0.279, 0.179, 0.922), abs=0.001)


def test_berm(section):
    berm = section.statics.loaded.pressure.berm
    assert (berm.a, berm.x, berm.y, berm.surcharge) == approx((1.40, 0.704, 0.704, 48), abs=0.005)


def test_active_ordinates_and_redistribution(section):
    loaded = section.statics.loaded
    classical = loaded.pressure.active.soil
    assert classical.at([2.81, 7.55, 13.48]) == approx([15.70, 25.88, 41.76], rel=0.005)
    assert classical.area(7.55) == approx(114.27, rel=0.005)
    assert loaded.actions[0].horizontal.at([0.1, 7.5]) == approx([15.1, 15.1], rel=0.005)


def test_net_water_pressure(section):
    assert section.statics.loaded.actions[WATER].horizontal.at([1.0, 8.05, 13]) == approx([0, 70.5, 70.5])


@pytest.mark.parametrize(("ratio", "expected"), [(-2 / 3, (5.0, 5.4)), (-1 / 2, (4.5, 5.0))])
def test_passive_coefficients(ratio, expected):
    marl = PassiveCoefficients.of(bast().soils[1], ratio)
    assert (marl.weight, marl.cohesion) == approx(expected, abs=0.05)


@pytest.mark.parametrize(
    ("trial", "friction", "foot", "centroid", "forces", "vertical", "status"),
    [
        (0, -20, 12.98, 3.22, (168.6, 928.5, 212.1), (227.3, 299.3), "fail"),
        (1, -15, 13.48, 3.54, (177.9, 963.8, 200.8), (238.9, 231.3), "pass"),
    ],
)
def test_iteration_of_the_wall_friction(section, trial, friction, foot, centroid, forces, vertical, status):
    assert len(section.trials) == 2
    statics, found = section.trials[trial]
    value = steps(found)
    assert value["δ_p"] == approx(friction)
    assert statics.beam.foot == approx(foot, abs=0.06)
    assert statics.passive.horizontal.between(7.55, statics.beam.foot).centroid() - 7.55 == approx(centroid, abs=0.06)
    assert (value["A_h,k"], value["B_h,k"]) == approx(forces[:2], rel=0.01)
    assert value["C_h,k"] == approx(forces[2], rel=0.02)
    assert (value["V_k"], value["B_v,k"]) == approx(vertical, rel=0.01)
    assert found.status == status


def test_length_and_design_forces(section):
    design, depths = section.statics.design, section.statics.beam.depths
    assert section.embedment.wall_length == approx(14.67, abs=0.08)
    assert design.reactions.supports[0, 0] == approx(188.9, rel=0.01)
    assert design.moment.max() == approx(495.65, rel=0.01)
    assert depths[design.moment.argmax()] == approx(5.04, abs=0.05)
    assert design.moment.min() == approx(-336, rel=0.01)  # recomputed
    assert (abs(design.shear).max(), design.reactions.toe[0]) == approx((345.9, 345.9), rel=0.02)


@pytest.mark.parametrize(
    ("check_id", "symbol", "expected"),
    [
        ("embedment", "t_req", approx(7.12, abs=0.08)),
        ("earth_support", "B_h,d", approx(1156.6, rel=0.015)),
        ("earth_support", "E_ph,d", approx(1284.8, rel=0.015)),
        ("deep_slip", "z_F", approx(-11.42, abs=0.05)),
        ("deep_slip", "G", approx(1320.2, rel=0.01)),
        ("deep_slip", "P", approx(60.0, rel=0.01)),
        ("deep_slip", "K", approx(235.6, rel=0.01)),
        ("deep_slip", "E_1h", approx(117.2, rel=0.01)),
        ("deep_slip", "E_2h", approx(230.7, rel=0.01)),
        ("deep_slip", "E_2v", approx(86.0, rel=0.01)),
        ("deep_slip", "R_A,k", approx(301.8, rel=0.015)),
        ("deep_slip", "A_d", approx(208.4, rel=0.015)),
        ("deep_slip", "R_A,d", approx(232, rel=0.015)),
        ("hydraulic_heave", "G′_k", approx(294.8, rel=0.02)),
        ("hydraulic_heave", "S_k", approx(73.0, rel=0.08)),
        ("wall_steel", "N_d", approx(134.4, rel=0.01)),  # the publication's 128.4 omits a factor
        ("wall_steel", "σ_d", approx(202, rel=0.015)),
        ("wall_steel", "f_y,d", approx(240)),
        ("wall_shear", "V_pl,Rd", approx(1120.7, rel=0.002)),
        ("wall_buckling", "N_cr", approx(10535, rel=0.015)),
        ("anchor_tendon", "A_h,d", approx(161.4, rel=0.01)),
        ("anchor_tendon", "A_d", approx(534.3, rel=0.01)),
        ("anchor_tendon", "R_t,d", approx(547.8, rel=0.001)),
    ],
)
def test_steps(wall, check_id, symbol, expected):
    assert steps(check(wall, check_id))[symbol] == expected


def test_anchor_at_full_excavation_takes_persistent_factors(wall):
    regular, lost = (c for c in wall.checks if c.id == "anchor_tendon")
    assert (regular.combination, regular.action.value) == ("BS-P: G", approx(469.0, rel=0.01))
    assert 7.55 + steps(lost)["t"] == approx(12.66, abs=0.02)  # recomputed


def test_slip_circle_and_heave(wall):
    assert check(wall, "slip_circle").utilisation == approx(0.58, abs=0.03)
    assert check(wall, "slip_circle").utilisation == approx(0.562, abs=0.005)  # recomputed
    assert check(wall, "hydraulic_heave").utilisation == approx(0.34, abs=0.03)


def test_what_the_publication_leaves_out_is_listed_as_not_checked(wall):
    unchecked = {c.id: c.reason for c in wall.checks if c.status == "not_checked"}
    assert set(unchecked) == {"sinking", "anchor_pull_out", "slope_stability", "construction_stages"}
    assert all(unchecked.values())
    assert any("45°" in note and "own stability is not covered" in note for note in wall.notes)


def test_distributed_reaction_fails_the_vertical_check_at_15_degrees():
    project = with_options(bast(), "analysis", soil_reaction="distributed")
    value = steps(analysed(project).trials[1][1])
    assert [value[s] for s in ("A_h,k", "B_h,k", "C_h,k", "B_v,k", "V_k")] == approx(
        [158, 1078, 291, 250, 238], rel=0.005
    )
    assert values(designed(project))["wall_friction_passive"] == approx(-10)


def test_rounded_passive_coefficients():
    sand, marl = bast().soils
    rounded = replace(marl, passive_coefficient=4.5, passive_cohesion_coefficient=5.0, wall_friction_passive=-15)
    assert analysed(replace(bast(), soils=(sand, rounded))).statics.beam.foot == approx(13.50, abs=0.01)  # recomputed


def test_deep_slip_with_persistent_factors():
    found = check(designed(with_options(bast(), "analysis", deep_slip_situation="BS-P")), "deep_slip")
    assert (found.utilisation, found.status) == (approx(1.09, abs=0.01), "fail")  # recomputed


def test_2005_edition_has_the_same_statics_and_elastic_steel():
    wall = designed(replace(bast(), code="din1054-2005"))
    assert values(wall)["moment_design"] == approx(495.65, rel=0.01)
    assert check(wall, "deep_slip").combination == "LF 2: G"
    steel, shear, buckling = (steps(check(wall, f"wall_{name}")) for name in ("steel", "shear", "buckling"))
    assert (steel["σ_d"], steel["f_y,d"]) == approx((134.4 / 22.3 + 495.65 / 2.5, 240), rel=0.01)
    assert shear["τ_d"] == approx(345.9 * 1400e-6 * 0.5 * 0.9397 / (52500e-8 * 0.010) / 1e3, rel=0.02)
    assert buckling["N_lim"] == approx(0.1 * 10535 / 0.8, rel=0.015)


def test_2021_edition_raises_only_the_factor_on_seepage():
    old, new = (
        {c.id: c.utilisation for c in designed(replace(bast(), code=f"din1054-{y}")).checks} for y in (2010, 2021)
    )
    assert new.pop("hydraulic_heave") == approx(old.pop("hydraulic_heave") * 1.45 / 1.30)
    assert new == old
