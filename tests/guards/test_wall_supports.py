"""Anchors, ties, struts and walings: their factors and their worst cases, against forces worked independently."""

import math
from dataclasses import replace

import pytest
from guards.smooth_wall import (
    K_A,
    K_P,
    Beam,
    anchored,
    checks,
    close,
    earth,
    gamma,
    on_head,
    reduction,
    sides,
    site,
    surcharge,
)
from pytest import approx
from sites import changed, check, designed, soil, steps, values

from grundbau import AnchorGroup, Stage, StripLoad, StrutRow, Terrain, TieRow

COS, SIN = math.cos(math.radians(20)), math.sin(math.radians(20))
TRAFFIC = {"uniform_loads": (surcharge(),)}


def held(situation):
    """The horizontal design force of the support, per metre."""
    return Beam(earth(20, situation)).support


INTACT, BESIDE_A_LOST_ONE = held("BS-P") * 2 / COS, 1.5 * held("BS-A") * 2 / COS


def test_a_tendon_holds_its_force_and_half_that_of_a_lost_neighbour():
    wall = designed(anchored(**TRAFFIC))
    intact, lost = map(sides, checks(wall, "anchor_tendon"))
    assert intact == close((INTACT, 4 * 140 * 1.5 / gamma("M_tendon", "BS-P")))
    assert lost == close((BESIDE_A_LOST_ONE, 4 * 140 * 1.5 / gamma("M_tendon", "BS-A")))
    assert values(wall)["anchor_force_design"] == close(BESIDE_A_LOST_ONE)


@pytest.mark.parametrize(("proof", "limit"), [(1500, 0.80 * 1770), (1400, 0.95 * 1400)])
def test_the_test_load_exceeds_the_design_force_and_meets_the_lower_limit_of_the_tendon(proof, limit):
    wall = designed(anchored(row={"proof_stress": proof}, analysis={"anchor_loss": False}, **TRAFFIC))
    assert sides(check(wall, "anchor_test")) == close((1.1 * INTACT, 4 * 0.14 * limit))
    assert values(wall, "Anchors")["test_load"] == close(1.1 * INTACT)


def test_the_stage_with_the_greatest_force_sizes_the_anchor():
    stages = (
        Stage(name="First cut", excavation="Pit", floor_level=-1.5),
        Stage(name="Light", excavation="Pit", install=("Anchors",), without_loads=("Traffic",), floor_level=-4.9),
        Stage(name="Loaded", excavation="Pit"),
        Stage(name="Light again", excavation="Pit", without_loads=("Traffic",)),
    )
    options, row = {"construction_stages": True, "anchor_loss": False}, {"strands": None, "strand_area": 50}
    wall = designed(anchored(row=row, analysis=options, stages=stages, **TRAFFIC))
    found = values(wall, "Anchors")
    assert (found["anchor_force_design"], found["test_load"]) == close((INTACT, 1.1 * INTACT))
    assert found["strands"] == math.ceil(INTACT * gamma("M_tendon", "BS-P") / (50 * 1.5))
    assert found["lock_off_load"] == close(0.8 * Beam(lambda z: K_A * (18 * z + 20)).support * 2 / COS)


def test_the_design_force_is_at_least_the_prestress_with_its_factor():
    wall = designed(anchored(row={"prestress": 500}, analysis={"anchor_loss": False}))
    assert check(wall, "anchor_tendon").action.value == close(gamma("G", "BS-P") * 500)


@pytest.mark.parametrize(("given", "resistance"), [(400, 400), (None, math.pi * 0.15 * 5 * 200)])
def test_pull_out_in_the_worse_situation(given, resistance):
    wall = designed(anchored(soil(grout_friction=200), row={"pull_out_resistance": given}, **TRAFFIC))
    assert sides(check(wall, "anchor_pull_out")) == close((BESIDE_A_LOST_ONE, resistance / gamma("a", "BS-A")))
    assert values(wall, "Anchors")["pull_out_needed"] == close(BESIDE_A_LOST_ONE * gamma("a", "BS-A"))


def test_the_resistance_that_tests_must_show_is_rounded_up():
    reason = str(check(designed(anchored(**TRAFFIC)), "anchor_pull_out").reason)
    assert f"{math.ceil(BESIDE_A_LOST_ONE * gamma('a', 'BS-A'))} kN" in reason


def test_a_waling_in_both_situations():
    """Five equal spans have M = 2/19·q·a² and V = 23/38·q·a. The end span doubles when an anchor is lost."""
    intact, lost = map(steps, checks(designed(anchored(**TRAFFIC)), "waling"))
    load, capacity = held("BS-P") / COS, 2 * 632.4e-6 * 355e3 / gamma("M0", "BS-P")
    assert (intact["M_d"], intact["V_d"]) == close((2 / 19 * load * 4, 23 / 38 * load * 2))
    assert intact["V_pl,Rd"] == close(2 * 0.010 * 0.268 * 355e3 / math.sqrt(3) / gamma("M0", "BS-P"))
    assert (intact["M_Rd"], intact["η"]) == close(
        (capacity, max(intact["M_d"] / capacity, intact["V_d"] / intact["V_pl,Rd"]))
    )
    # Three moments on spans of 2, 1, 1 and 1: 6·M_1 + M_2 = 9/4, M_1 + 4·M_2 + M_3 = 1/2, M_2 + 4·M_3 = 1/2.
    assert lost["M_d"] == close(3 / 8 * held("BS-A") / COS * 4)
    assert lost["M_Rd"] == close(2 * 632.4e-6 * 355e3 / gamma("M0", "BS-A"))


def test_a_row_and_its_steeper_group_share_the_waling_of_the_worse():
    def waling(project, name):
        return values(designed(project), name)["waling_profile"]

    row = {"waling_profile": None, "length": 14}
    group = AnchorGroup(name="Steep", row="Anchors", edge=1, numbers=(4,), inclination=55)
    steep = waling(anchored(row=row | {"inclination": 55}), "Anchors")
    assert waling(anchored(row=row, anchor_groups=(group,)), "Anchors") == steep != waling(anchored(row=row), "Anchors")


def kranz(length, surcharge, spacing=2.0, push=0.0):
    """A_d and R_A,d from the polygon of forces on the block; the surcharge stands on it only if it drives it."""
    x, z = (length - 2.5) * COS, 1 + (length - 2.5) * SIN
    tilt = math.tan(math.radians(30) - math.atan2(9 - z, x))
    weight = 18 * x * (9 + z) / 2 + (surcharge * x if tilt < 0 else 0)
    held = K_A * (9 * (9**2 - z**2) + surcharge * (9 - z)) + weight * tilt - push
    resistance = min(5 / (2 * spacing), 1) * held / (COS + SIN * tilt) / gamma("R_e")
    return Beam(earth(surcharge)).support / COS, resistance


@pytest.mark.parametrize(("length", "spacing"), [(18.0, 2.0), (11.5, 2.0), (18.0, 4.0)])
def test_the_deep_slip_plane_with_the_surcharge_on_the_block_only_where_it_drives(length, spacing):
    wall = designed(anchored(row={"length": length, "spacing": spacing}, **TRAFFIC))
    assert sides(check(wall, "deep_slip")) == close(kranz(length, 20, spacing))


def test_a_horizontal_load_on_the_block_lowers_what_it_holds():
    strip = StripLoad(name="Brakes", excavation="Pit", pressure=0, horizontal=30, distance=17, width=2)
    wall = designed(anchored(row={"length": 25}, pressure={"method": "coefficients"}, strip_loads=(strip,)))
    assert sides(check(wall, "deep_slip")) == close(kranz(25, 0, push=60))


@pytest.mark.parametrize(
    "options", [{"pressure": {"at_rest_share": 0.25}}, {"analysis": {"deep_slip_situation": "BS-P"}}]
)
def test_the_deep_slip_plane_is_persistent_under_increased_pressure_or_if_chosen(options):
    found = steps(check(designed(anchored(**options)), "deep_slip"))
    assert found["R_A,d"] == approx(found["R_A,k"] / gamma("R_e", "BS-P"))


def test_an_automatic_anchor_is_rounded_up_to_hold_the_deep_slip_plane():
    row = {"length": None, "least_cover": 1.0, "spacing": 5.0}
    needed = next(n / 2 for n in range(20, 60) if (pair := kranz(n / 2, 20, 5.0))[0] <= pair[1])
    assert values(designed(anchored(row=row, **TRAFFIC)), "Anchors")["length"] == needed > 10


def tied(row=None, *layers, **more):
    """To an anchor wall from 0.25 m to 1.75 m deep."""
    usual = {"spacing": 2.0, "length": 18.0, "diameter": 60.0, "plate_height": 1.5, "waling_profile": "2 UPN300"}
    return site(*layers, tie_rows=(TieRow(name="Ties", wall="Wall", level=-1, **usual | (row or {})),), **more)


@pytest.mark.parametrize(
    ("code", "yield_strength", "factor"),
    [("din1054-2021", 150, "M0"), ("din1054-2005", 150, "M1"), ("din1054-2021", 355, "M0")],
)
def test_a_tie_rod_is_as_strong_as_the_weaker_of_shaft_and_thread(code, yield_strength, factor):
    intact, _ = checks(designed(tied({"yield_strength": yield_strength}, code=code, **TRAFFIC)), "tie_rod")
    shaft = math.pi * 30**2 * yield_strength / gamma(factor, "BS-P")
    thread = 0.55 * math.pi / 4 * (60 - 1.2269 * 5.5) ** 2 * 470 / 1.25
    assert sides(intact) == close((2 * held("BS-P"), min(shaft, thread) / 1e3))


@pytest.mark.parametrize(
    ("plate", "width", "situation", "share"),
    [(None, 2.0, "BS-P", 1.0), (0.8, 0.8 + 0.6 * 1.75 / math.sqrt(3), "BS-A", 1.5), (1.8, 2.0, "BS-A", 1.5)],
)
def test_the_soil_in_front_of_a_plate_holds_the_tie_and_the_loaded_soil_behind(plate, width, situation, share):
    wall = designed(tied({"plate_width": plate}, **TRAFFIC))
    behind = K_A * (gamma("G", situation) * 9 * 1.75**2 + gamma("Q", situation) * 20 * 1.75)
    expected = share * 2 * held(situation) + width * behind, width * K_P * 9 * 1.75**2 / gamma("R_e", situation)
    assert sides(check(wall, "anchor_break_out")) == close(expected)


def test_the_lowest_ground_in_front_of_a_plate_counts():
    ditch = Terrain(name="Ditch", excavation="Pit", points=((12, 0), (13, -0.2), (14, 0)))
    found = check(designed(tied(terrains=(ditch,))), "anchor_break_out")
    assert found.resistance.value == close(2 * K_P * 9 * 1.55**2 / gamma("R_e", "BS-P"))


def test_a_variable_push_on_the_passive_wedge_adds_to_the_tie():
    strip = StripLoad(name="Brakes", excavation="Pit", pressure=0, horizontal=10, distance=16, width=1.5)
    found = check(designed(tied(strip_loads=(strip,), pressure={"method": "coefficients"})), "anchor_break_out")
    per_metre = Beam(earth(0, "BS-P")).support + gamma("G", "BS-P") * K_A * 9 * 1.75**2 + gamma("Q", "BS-P") * 15
    assert found.action.value == close(2 * per_metre)


def strutted(**row):
    usual = {"spacing": 4.0, "length": 12.0, "profile": "Tube 406.4x10", "waling_profile": "HEB300"}
    return site(strut_rows=(StrutRow(name="Struts", wall="Wall", level=-1, **usual | row),), **TRAFFIC)


def test_a_strut_under_earth_pressure_warming_its_weight_and_its_live_load():
    """Half of the expansion for 20 K is prevented, as a variable action in BS-T/A. EN 1993-1-1, 6.3.3 and annex B."""
    area, inertia = math.pi / 4 * (0.4064**2 - 0.3864**2), math.pi / 64 * (0.4064**4 - 0.3864**4)
    slenderness = math.sqrt(area * 355e3 / (math.pi**2 * 210e6 * inertia / 12**2))
    cold, warm = (steps(found) for found in checks(designed(strutted()), "strut") if found.action)
    for found, situation, thermal in ((cold, "BS-P", 0), (warm, "BS-T/A", 0.5 * 1.2e-5 * 20 * 210e6 * area)):
        normal = 4 * held(situation) + gamma("Q", situation) * thermal
        moment = (gamma("G", situation) * 78.5 * area + gamma("Q", situation) * 1.0) * 12**2 / 8
        strength = 355e3 / gamma("M1", situation)
        expected = {"N_d": normal, "N_Rd": area * strength, "M_Rd": inertia / 0.2032 * strength}
        assert {symbol: found[symbol] for symbol in expected} == close(expected)
        pressed, bent = normal / (reduction(slenderness, 0.49) * area * strength), moment / expected["M_Rd"]
        least = pressed + 0.95 * (1 + 0.6 * min(slenderness, 1) * pressed) * bent
        assert found["M_d"] >= 0.9997 * moment  # an eccentricity may add to it
        assert found["η"] >= 0.9997 * least


def test_a_rolled_strut_buckles_about_its_weak_axis():
    found = steps(next(c for c in checks(designed(strutted(profile="HEB300")), "strut") if c.action))
    slenderness = math.sqrt(149.1e-4 * 355e3 / (math.pi**2 * 210e6 * 8562.9e-8 / 12**2))
    pressed = 4 * held("BS-P") / (reduction(slenderness, 0.49) * 149.1e-4 * 355e3 / gamma("M1", "BS-P"))
    assert found["χ_LT"] < 0.8
    assert found["η"] == close(pressed + found["M_d"] / (found["χ_LT"] * 1678.1e-6 * 355e3 / gamma("M1", "BS-P")))


def test_the_longest_strut_of_a_row_is_designed():
    project = changed(strutted(length=None), "excavations", outline=((0, 0), (16, 0), (16, 14), (0, 10)))
    assert values(designed(project), "Struts")["span"] == approx(10 + 14 / 4)


def test_a_wall_that_a_variable_load_pulls_off_its_only_support_fails():
    project = strutted()
    assert check(designed(project), "earth_support").utilisation < 1
    pulled = designed(replace(project, head_loads=(on_head(horizontal=-60),)))
    expected = -Beam(lambda z: K_A * 18 * z, head=-60).support
    assert sides(check(pulled, "earth_support")) == approx((expected, 0), rel=1e-3)


def test_the_block_of_single_plates_ends_half_their_clear_distance_in_front_of_them():
    assert steps(check(designed(tied({"plate_width": 0.8})), "deep_slip"))["x_D"] == approx(18 - (2 - 0.8) / 2)


def test_a_plate_spreads_its_force_by_the_weakest_soil_in_front_of_it():
    project = tied({"plate_width": 0.8}, (soil(), -1), (soil("Silt", 25), -2), soil())
    passive = K_P * 9 + math.tan(math.radians(57.5)) ** 2 * 9 * (1.75**2 - 1)
    expected = (0.8 + 0.6 * 1.75 * math.tan(math.radians(25))) * passive / gamma("R_e", "BS-A")
    assert check(designed(project), "anchor_break_out").resistance.value == close(expected)


def test_a_dipping_tie_lifts_its_deep_plate_against_the_wall_friction():
    """DIN 4085, 6.5.1 for δ_p = +10°, over the height of the plate alone."""
    dip = math.radians(10)
    passive = K_P * (1 + 0.41 * dip) ** -7.13 * math.cos(dip) * 18 * (1 + 18 * math.sin(dip)) * 1.5
    found = check(designed(tied({"inclination": 10})), "anchor_break_out")
    assert found.resistance.value == close(2 * passive / gamma("R_e", "BS-P"))


def test_the_block_of_long_anchors_also_takes_the_short_ones_that_end_in_it():
    project = anchored(depth=7, row={"length": 12}, analysis={"anchor_situation": "BS-T", "anchor_loss": False})
    (upper,) = project.anchor_rows
    wall = designed(replace(project, anchor_rows=(upper, replace(upper, name="Lower", level=-5.0, length=25))))
    both = gamma("G") * K_A * 18 * 11**2 / 2 - check(wall, "earth_support").action.value
    forces = [values(wall, name)["anchor_force_design"] for name in ("Anchors", "Lower")]
    assert min(forces) > 1 and values(wall)["anchor_force_design"] == max(forces) > min(forces)
    (found,) = (own for own in checks(wall, "deep_slip") if own.member == "Lower")
    assert found.action.value == close(both / COS)


def test_the_active_wedge_starts_at_the_deepest_point_of_zero_shear():
    def start(*loads):
        wall = designed(anchored(analysis={"earth_support": "fixed"}, wall={"length": 10}, head_loads=loads))
        return steps(checks(wall, "grout_body_position", "wedge")[0])["z_F"]

    levels = start(), start(on_head(moment=-100 * gamma("Q") / gamma("G"), action="permanent"))
    assert start(on_head(moment=-100)) == approx(min(levels)) and max(levels) - min(levels) > 0.01
