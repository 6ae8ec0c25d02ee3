"""Checks that no publication at hand works through, against calculations written here."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import bast, changed, check, designed, pit, soil, steps, values, with_options

from grundbau import Factor, LineLoad, StripLoad, Terrain, UniformLoad, WallAnalysis
from grundbau.calc.base.results import Check, Step
from grundbau.report.language.wording import utilisation


def test_deep_slip_through_two_layers_balances_both_slices():
    layers = (soil("Clay", 22, 8, 19), -6.0), soil("Sand", 35, 0, 20)
    found = check(designed(pit(*layers, depth=7, anchor=1, row={"length": 12.5})), "deep_slip")
    value, alpha = steps(found), math.radians(20)
    x_d, z_d, z_f = 10 * math.cos(alpha), 1 + 10 * math.sin(alpha), -value["z_F"]
    theta, x_b = math.atan2(z_f - z_d, x_d), x_d * (z_f - 6) / (z_f - z_d)
    near, far = x_b * (19 * 6 + 20 * (z_f - 6) / 2), (x_d - x_b) * 19 * (6 + z_d) / 2
    cohesion = 8 * (x_d - x_b) / math.cos(theta)
    sand, clay = math.radians(35) - theta, math.radians(22) - theta
    # Unknowns: the anchor force, the two reactions on the plane, and the force between the slices.
    equations = [
        ([-math.cos(alpha), math.sin(sand), 0, -1], -value["E_2h"]),
        ([math.sin(alpha), math.cos(sand), 0, 0], near - value["E_2v"]),
        ([0, 0, math.sin(clay), 1], value["E_1h"] - cohesion * math.cos(theta)),
        ([0, 0, math.cos(clay), 0], far - cohesion * math.sin(theta)),
    ]
    assert value["R_A,k"] == approx(np.linalg.solve(*zip(*equations, strict=True))[0], rel=1e-6)


def test_widely_spaced_anchors_hold_less():
    value = steps(check(designed(changed(bast(), "anchor_rows", spacing=4.0)), "deep_slip"))
    assert value["R_A,d"] == approx(301.8 * 5 / 8 / 1.3, rel=0.015)


def test_a_grout_body_in_the_air_fails():
    terrain = Terrain(name="Dam", excavation="Pit", points=((0, 0), (3, 0), (12, -5)))
    project = pit(depth=4, anchor=0.5, row={"inclination": 0, "length": 14.0}, terrains=(terrain,))
    found = check(designed(project), "deep_slip")
    assert (found.status, found.utilisation) == ("fail", None)


def test_sinking():
    sand, marl = bast().soils
    project = replace(bast(), soils=(sand, replace(marl, base_resistance=5000, skin_friction=20)))
    found = check(designed(with_options(project, "analysis", toe_area_factor=6)), "sinking")
    # The publication's forces, on our length of 14.8 m.
    assert found.action.value == approx(1.2 * (1.75 * 14.8 + 114.7) + 188.9 * math.tan(math.radians(25)), rel=0.01)
    assert found.resistance.value == approx((5000 * 6 * 0.0223 + 231.3) / 1.4, rel=0.01)


def test_pull_out_from_the_layers_that_the_grout_body_crosses():
    layers = (soil("Clay", 25, 10, grout_friction=100), -6.0), soil(grout_friction=250)
    project = pit(*layers, depth=6, anchor=1, row={"inclination": 30, "length": 13.0})
    found = check(designed(project), "anchor_pull_out")
    assert found.resistance.value == approx(math.pi * 0.15 * (2 * 100 + 3 * 250) / 1.1)
    assert found.action.value == values(designed(project))["anchor_force_design"]


def test_pull_out_from_tests():
    found = check(designed(changed(bast(), "anchor_rows", pull_out_resistance=550)), "anchor_pull_out")
    assert (found.utilisation, found.status) == (approx(534.3 / 500, rel=0.01), "fail")


def test_a_short_wall_fails_and_no_check_of_its_foot_looks_fine():
    wall = designed(changed(bast(), "sheet_pile_walls", length=14.2))
    assert [check(wall, name).status for name in ("embedment", "earth_support")] == ["fail", "fail"]
    assert values(wall)["anchor_force_design"] == approx(534.3, rel=0.01)


def test_a_short_given_embedment_fails_on_either_model_of_the_reaction():
    assert check(designed(with_options(bast(), "analysis", embedment=5.7)), "earth_support").status == "fail"


def test_a_given_wall_friction_is_verified_not_iterated():
    found = check(
        designed(with_options(bast(), "earth_pressure", passive_friction_ratio=-2 / 3)), "vertical_equilibrium"
    )
    assert (found.utilisation, found.status) == (approx(299.3 / 227.3, rel=0.01), "fail")


def test_switching_off_the_loss_of_an_anchor_leaves_a_trace():
    wall = designed(with_options(bast(), "analysis", anchor_loss=False))
    assert values(wall)["anchor_force_design"] == approx(469.0, rel=0.01)
    assert [c.status for c in wall.checks if c.id == "anchor_tendon"] == ["pass", "not_checked"]


def test_an_overridden_factor_is_used():
    project = replace(bast(), factors=(Factor(factor="gamma_M0", situation="BS-T", value=1.1),))
    assert check(designed(project), "wall_steel").resistance.value == approx(240 / 1.1)


@pytest.mark.parametrize(
    ("action", "resistance", "status", "shown"),
    [
        (1.004, 1, "fail", "1.004"),
        (1.0002, 1, "fail", "1.001"),
        (1, 1, "pass", "1.000"),
        (1, -5, "fail", "∞"),
        (math.nan, 1, "fail", "∞"),
    ],
)
def test_status(action, resistance, status, shown):
    found = Check(id="", title="", clause="", action=Step("", action, "", ""), resistance=Step("", resistance, "", ""))
    assert (found.status, utilisation(found)) == (status, shown)


FREE = {"analysis": WallAnalysis(earth_support="free")}


def test_a_wall_that_reaches_into_soft_clay_finds_its_foot_below_it():
    layers = (soil(phi=35), -7.8), (soil("Clay", 0, 12), -11.0), soil("Gravel", 35)
    in_the_clay = designed(pit(*layers, depth=6, anchor=1, wall=FREE | {"length": 10.5}))
    assert check(in_the_clay, "earth_support").status == "fail"
    through_it = designed(pit(*layers, depth=6, anchor=1, wall=FREE))
    assert values(through_it)["embedment"] > 5
    assert not [c.id for c in through_it.checks if c.status == "fail"]


def test_the_end_of_the_layers_does_not_stop_the_slip_circle():
    def circle(bottom):
        layers = (soil(phi=35), -9.0), (soil("Clay", 0, 22), bottom)
        return check(designed(pit(*layers, depth=6, anchor=1, wall=FREE | {"length": 9.0})), "slip_circle")

    assert circle(-9.5).utilisation == approx(circle(-27.0).utilisation, rel=0.005)
    assert "below the lowest layer" in circle(-9.5).reason


def test_a_heavy_load_takes_the_trial_wedge_unless_told_otherwise():
    project = pit(
        depth=6, anchor=1, line_loads=(LineLoad(name="Wall footing", excavation="Pit", force=200, distance=1),)
    )
    usual, wedge, plain = (
        designed(with_options(project, "earth_pressure", method=m))
        for m in ("automatic", "trial_wedge", "coefficients")
    )
    assert values(usual) == values(wedge) != values(plain)
    assert any("force another slip plane" in note for note in plain.notes)


def test_a_grout_body_in_the_active_wedge_or_near_the_surface_fails():
    wall = designed(pit(depth=6, anchor=1, wall=FREE, row={"length": 7.0}))
    wedge, cover, _ = (c for c in wall.checks if c.id == "grout_body_position")
    height = 6 + values(wall)["embedment"] - 1 - 2 * math.sin(math.radians(20))
    assert wedge.action.value == approx(height / math.tan(math.radians(55.98)), rel=1e-3)
    assert cover.resistance.value == approx(1 + 4.5 * math.sin(math.radians(20)))
    assert (wedge.status, cover.status) == ("fail", "fail")


def test_a_foot_that_the_soil_does_not_clamp_is_not_called_fixed():
    wall = designed(pit(soil(phi=32.5), depth=6, anchor=3, uniform_loads=(UniformLoad(name="Traffic", pressure=10),)))
    assert [s.name for s in wall.sections[-2:]] == [f"edge 1, full excavation{c}" for c in ("", ", not redistributed")]
    buckling = next(c for c in wall.checks if (c.id, c.stage) == ("wall_buckling", "full excavation"))
    assert buckling.steps[0].formula.startswith("1 ×")


@pytest.mark.parametrize("support", ["free", "partly_fixed", "fixed"])
def test_the_printed_parts_add_up_to_the_design_force(support):
    crane = StripLoad(name="Crane", excavation="Pit", pressure=60, distance=2, width=3)
    project = pit(
        depth=6, anchor=1, water=-4.0, strip_loads=(crane,), wall={"analysis": WallAnalysis(earth_support=support)}
    )
    wall = designed(with_options(project, "earth_pressure", at_rest_share=0.5))
    for check_id, part, total in (("earth_support", "B_h,k", "B_h,d"), ("anchor_tendon", "A_h,k", "A_h,d")):
        found = check(wall, check_id)
        parts = [step.value * float(step.formula.split("γ = ")[1]) for step in found.steps if step.symbol == part]
        assert len(parts) == 3
        assert sum(parts) == approx(steps(found)[total])
