"""Each partial factor, correlation factor and choice of the worse side in a pile foundation, against closed forms.

The piles are 12 m long and 0.9 m thick. No two factors are alike, so a factor that is dropped or mistaken for another
shows.
"""

from dataclasses import replace
from math import exp, pi, radians, sin, sqrt, tan
from statistics import mean, stdev

import pytest
from pytest import approx
from sites import check, designed, soil, steps, values

from grundbau import (
    Factor,
    Ground,
    Layer,
    Pile,
    PileAnalysis,
    PileFoundation,
    PileLoad,
    PileLoadTest,
    PileSection,
    Project,
    UniformLoad,
)

FACTORS = {
    "gamma_G": 1.43,
    "gamma_G_inf": 0.87,
    "gamma_Q": 1.71,
    "gamma_t_empirical": 1.53,
    "gamma_st_empirical": 1.67,
    "gamma_t_tested": 1.19,
    "gamma_st_tested": 1.27,
    "gamma_R_e": 1.61,
    "gamma_G_dst": 1.07,
    "gamma_G_stb": 0.91,
    "gamma_Q_dst": 1.57,
    "gamma_concrete": 1.66,
    "gamma_bars": 1.24,
}
G, G_INF, Q = FACTORS["gamma_G"], FACTORS["gamma_G_inf"], FACTORS["gamma_Q"]
SAND = soil(pile_skin_friction=100, pile_base_resistance=3000, subgrade_modulus=2e4)
D, AREA, SHAFT, CAP = 0.9, pi * 0.9**2 / 4, pi * 0.9 * 12 * 100, 8 * 6 * 1
PAIR = ({"x": -2}, {"x": 2})
CAGE = PileSection(bar_count=16, bar_diameter=20, link_diameter=10, link_spacing=200)


def site(*loads, piles=({},), layers=((SAND, -60),), ground=None, tests=(), analysis=None, **foundation):
    sizes = {"axis": ((-4, 0), (4, 0)), "level": 0, "cap_width": 6, "cap_thickness": 1, "pile_diameter": D}
    sizes |= {"pile_length": 12, "cap_weight": False, "analysis": PileAnalysis(**analysis or {})}
    return Project(
        soils=tuple(dict.fromkeys(kind for kind, _ in layers)),
        ground=Ground(level=0, layers=tuple(Layer(soil=s.name, bottom_level=z) for s, z in layers), **ground or {}),
        pile_foundations=(PileFoundation(name="Cap", **sizes | foundation),),
        piles=tuple(Pile(name=f"P{n}", foundation="Cap", **pile) for n, pile in enumerate(piles)),
        pile_loads=tuple(PileLoad(name=f"L{n}", foundation="Cap", **load) for n, load in enumerate(loads)),
        pile_load_tests=tuple(PileLoadTest(name=f"T{n}", foundation="Cap", **test) for n, test in enumerate(tests)),
        factors=tuple(Factor(factor=name, situation="BS-P", value=value) for name, value in FACTORS.items()),
    )


def variable(**load):
    return {"action": "variable"} | load


def sides(structure, check_id):
    found = check(structure, check_id)
    return found.action.value, found.resistance.value


MIXED = {"vertical": 500}, {"vertical": -300}, variable(vertical=200), variable(vertical=-400)


def test_compression_and_tension_each_leave_out_the_variable_load_that_helps():
    result = designed(site(*MIXED, piles=({"group_factor": 0.8},)))
    pressed = G * 500 - G_INF * 300 + Q * 200, 0.8 * (SHAFT + 3000 * AREA) / FACTORS["gamma_t_empirical"]
    pulled = G * 300 - G_INF * 500 + Q * 400, SHAFT / FACTORS["gamma_st_empirical"]
    assert sides(result, "pile_compression") == approx(pressed)
    assert sides(result, "pile_tension") == approx(pulled)


def test_the_section_has_the_greatest_forces_and_design_strengths():
    result = designed(site(*MIXED))
    assert sides(result, "pile_concrete") == approx(
        (G * 500 - G_INF * 300 + Q * 200, AREA * 0.85 * 30e3 / FACTORS["gamma_concrete"])
    )
    pull = G * 300 - G_INF * 500 + Q * 400
    assert check(result, "pile_steel").action.value == approx(1e4 * pull / (500e3 / FACTORS["gamma_bars"]))


def test_the_foundation_takes_the_factors_of_its_own_situation():
    project = replace(site({"vertical": 500}, variable(vertical=200), analysis={"situation": "BS-T"}), situation="BS-A")
    assert check(designed(project), "pile_compression").action.value == approx(1.2 * 500 + 1.3 * 200)


def test_variable_loads_add_up_and_reversible_ones_act_either_way():
    loads = {"vertical": 2000}, variable(vertical=200), variable(moment_y=400, reversible=True)
    result = designed(site(*loads, piles=PAIR))
    found = [values(result, pile)["pile_compression_design"] for pile in ("P0", "P1")]
    assert found == approx([G * 1000 + Q * (100 + 100)] * 2)


def test_buoyancy_counts_at_its_highest_in_tension_and_not_at_all_in_compression():
    ground = {"water_level": 0.2, "highest_water_level": 0.7, "lowest_water_level": 0.1}
    result = designed(site(variable(vertical=-900), ground=ground, cap_weight=True))
    assert check(result, "pile_compression").action.value == approx(G * 25 * CAP)
    assert check(result, "pile_tension").action.value == approx(G * 10 * 0.7 * CAP - G_INF * 25 * CAP + Q * 900)


def test_negative_skin_friction_has_the_lowest_water_and_every_surcharge_and_never_holds_a_pile_down():
    ground = {"water_level": -1, "highest_water_level": 0, "lowest_water_level": -6}
    project = site({"vertical": 300}, variable(vertical=-400), ground=ground, neutral_level=-5, surcharge=15)
    result = designed(replace(project, uniform_loads=(UniformLoad(name="Road", pressure=25, action="variable"),)))
    drag = pi * D * (1 - sin(radians(30))) * tan(radians(30)) * (40 * 5 + 18 * 5**2 / 2)
    shaft = SHAFT * 7 / 12
    assert sides(result, "pile_compression") == approx(
        (G * (300 + drag), (shaft + 3000 * AREA) / FACTORS["gamma_t_empirical"])
    )
    assert sides(result, "pile_tension") == approx((Q * 400 - G_INF * 300, shaft / FACTORS["gamma_st_empirical"]))


def test_negative_skin_friction_can_hang_a_weak_pile_from_the_cap():
    """The ground takes 0.3/2.3 of all loads from the weak pile; the rest of its drag goes through its head."""
    layers, piles = ((replace(SAND, negative_skin_friction=40), -60),), ({"x": -3}, {"group_factor": 0.3}, {"x": 3})
    result = designed(site({"vertical": 230}, piles=piles, layers=layers, neutral_level=-5))
    drag = pi * D * 5 * 40
    assert check(result, "pile_tension").action.value == approx(G * drag * (1 - 0.9 / 2.3) - G_INF * 30)


@pytest.mark.parametrize(("top", "bottom"), [(-9, -10), (-14, -15)], ids=["above the toe", "below it"])
def test_the_base_takes_the_weakest_soil_near_the_toe(top, bottom):
    weak = replace(SAND, name="Weak", pile_base_resistance=800)
    result = designed(site({"vertical": 500}, layers=((SAND, top), (weak, bottom), (SAND, -60))))
    assert steps(check(result, "pile_compression"))["R_b,k"] == approx(800 * AREA)


def test_the_soil_block_has_the_least_friction_the_nearest_pile_and_the_lower_weights():
    loose = replace(SAND, name="Loose", friction_angle=25)
    piles, layers = ({"x": -3.5}, {"x": -1.5}, {"x": 1.5}, {"x": 3.5}), ((SAND, -8), (loose, -9), (SAND, -60))
    loads = {"vertical": -1200}, {"vertical": 400}, variable(vertical=-800), variable(vertical=200)
    result = designed(site(*loads, piles=piles, layers=layers, ground={"water_level": -9, "highest_water_level": -2}))
    height = 12 - sqrt(2) * 2 / (3 * tan(radians(25)))
    block = 0.8 * 2**2 * (16 * 2 + 9 * (height - 2))
    assert sides(result, "soil_block_uplift") == approx(
        (FACTORS["gamma_G_dst"] * 300 + FACTORS["gamma_Q_dst"] * 200, FACTORS["gamma_G_stb"] * (100 + block))
    )


def test_the_soil_block_of_the_most_lifted_pile_governs():
    result = designed(site({"vertical": -1000, "x": 1}, piles=PAIR))
    assert check(result, "soil_block_uplift").action.value == approx(FACTORS["gamma_G_dst"] * 750)


def measured(resistances, direction="compression"):
    """The tests go on beyond 0.1·D = 90 mm, where they no longer count."""
    return [{"direction": direction, "settlements": (90, 150), "resistances": (r, 1.5 * r)} for r in resistances]


def resistance_from(resistances, code="din1054-2021", **analysis):
    project = replace(site({"vertical": 100}, tests=measured(resistances), analysis=analysis), code=code)
    return check(designed(project), "pile_compression").resistance.value * FACTORS["gamma_t_tested"]


@pytest.mark.parametrize("stiff", [False, True])
@pytest.mark.parametrize("weakest", [2900, 1500], ids=["the mean governs", "the least governs"])
@pytest.mark.parametrize(
    ("count", "on_mean", "on_least"), [(1, 1.35, 1.35), (2, 1.25, 1.15), (3, 1.15, 1.0), (4, 1.05, 1.0), (6, 1.0, 1.0)]
)
def test_load_tests_take_the_correlation_factors_of_their_number(count, on_mean, on_least, weakest, stiff):
    """DIN EN 1997-1, Eq. (7.2), with the values of DIN 1054."""
    tests, relief = [3000] * (count - 1) + [weakest], 1.1 if stiff else 1.0
    expected = min(mean(tests) / max(on_mean / relief, 1), weakest / (on_least / relief))
    assert resistance_from(tests, redistributing_cap=stiff) == approx(expected)


@pytest.mark.parametrize(
    ("tests", "stiff", "expected"),
    [
        ([3000], True, 3000 / 1.15),
        ([3000, 2500], False, 2500 / 1.05),
        ([3000, 2500], True, 2750 / (1.05 + 0.2 * stdev([3000, 2500]) / 2750)),
        ([3000, 2500, 2000], True, 2500 / (1 + 0.2 * 500 / 2500)),
        ([3500, 2500, 1500], True, 1500),
    ],
)
def test_din_1054_of_2005_takes_the_mean_only_under_a_stiff_cap_with_little_scatter(tests, stiff, expected):
    assert resistance_from(tests, "din1054-2005", redistributing_cap=stiff) == approx(expected)


def test_a_stiff_cap_does_not_help_tests_in_tension():
    project = site({"vertical": -100}, tests=measured([1000, 1000], "tension"), analysis={"redistributing_cap": True})
    assert check(designed(project), "pile_tension").resistance.value == approx(1000 / 1.25 / FACTORS["gamma_st_tested"])


def test_load_tests_count_only_as_far_as_all_of_them_reach():
    tests = [{"settlements": (40,), "resistances": (2000,)}, {"settlements": (40, 90), "resistances": (2000, 4000)}]
    found = check(designed(site({"vertical": 100}, tests=tests)), "pile_compression")
    assert found.resistance.value == approx(2000 / 1.25 / FACTORS["gamma_t_tested"])


@pytest.mark.parametrize(("drag", "lost"), [(30, 100), (130, 130)])
def test_settling_soil_takes_the_greater_of_its_frictions_off_a_load_test(drag, lost):
    layers = ((replace(SAND, negative_skin_friction=drag), -60),)
    result = designed(site({"vertical": 100}, layers=layers, tests=measured([5400]), neutral_level=-2))
    left = 5400 / 1.35 - pi * D * 2 * lost
    assert check(result, "pile_compression").resistance.value == approx(left / FACTORS["gamma_t_tested"])
    assert values(result)["pile_settlement"] == approx(90 * (100 + pi * D * 2 * drag) / left)


def test_a_curve_that_the_scatter_would_make_fall_is_lowered_before_that():
    """At 45 mm the mean would give 2277 kN; at 90 mm the tests scatter so much that the least counts."""
    pairs = (2000, 2000), (2500, 5000), (2500, 5000)
    tests = [{"settlements": (45, 90), "resistances": pair} for pair in pairs]
    project = site({"vertical": 1000}, tests=tests, analysis={"redistributing_cap": True})
    assert values(designed(replace(project, code="din1054-2005")))["pile_settlement"] == approx(45 * 1000 / 2000)


def test_the_settlement_is_that_of_the_most_loaded_pile_in_its_group():
    """Up to 18 mm the curve is straight: the shaft is fully there at s_sg, and the base at 90 mm."""
    piles = [pile | {"group_factor": 0.7} for pile in PAIR]
    project = site({"vertical": 1000}, variable(vertical=400, x=2), piles=piles, analysis={"settlement_limit": 20})
    stiffness = SHAFT / (5 + 5 * SHAFT / 1000) + 3000 * AREA / 90
    assert check(designed(project), "pile_settlement").action.value == approx(900 / (0.7 * stiffness))


def test_the_automatic_length_is_rounded_up():
    needed = (FACTORS["gamma_t_empirical"] * G * 2200 - 3000 * AREA) / (pi * D * 100)
    assert 0 <= values(designed(site({"vertical": 2200}, pile_length=None)))["pile_length"] - needed < 0.5


STRONG = ((replace(SAND, cohesion=500), -60),)
DECAY = (2e4 * D / (4 * 32.8e6 * pi * D**4 / 64)) ** 0.25


def bedded(*loads, **more):
    """A long pile with a free head in soil that does not yield, for which Hetényi gives the closed form."""
    analysis = {"lateral_bedding": True, "pile_heads": "pinned", "displacement_limit": 50}
    return site(*loads, analysis=analysis, **{"layers": STRONG, "pile_length": 30, "concrete": CAGE} | more)


@pytest.mark.parametrize(
    ("permanent", "added", "design"),
    [(100, 60, G * 100 + Q * 60), (-40, 150, Q * 150 - G_INF * 40), (100, -60, G * 100)],
    ids=["alike", "the permanent load relieves", "the variable load relieves"],
)
def test_lateral_forces_take_the_worse_factor_on_the_permanent_load(permanent, added, design):
    result = designed(bedded({"horizontal_x": permanent}, variable(horizontal_x=added)))
    assert check(result, "shear").action.value * 0.8 * D == approx(design)
    assert check(result, "bending").action.value == approx(exp(-pi / 4) * sin(pi / 4) * design / DECAY, rel=0.005)
    assert check(result, "pile_lateral").action.value == approx((1 + exp(-pi / 2)) * design, rel=0.005)
    greatest = max(abs(permanent), abs(permanent + added))
    assert check(result, "cap_displacement").action.value == approx(1e3 * 2 * greatest * DECAY / (2e4 * D), rel=0.005)


def test_the_lateral_resistance_takes_its_partial_factor_and_the_group_factor():
    """Under the same springs, the point of rotation and so the passive force are the same."""
    doubled = ((replace(STRONG[0][0], subgrade_modulus=4e4), -60),)
    grouped = designed(bedded({"horizontal_x": 100}, layers=doubled, piles=({"bedding_factor": 0.5},)))
    unfactored = (Factor(factor="gamma_R_e", situation="BS-P", value=1.0),)
    single = designed(replace(bedded({"horizontal_x": 100}), factors=unfactored))
    assert sides(grouped, "pile_lateral")[1] == approx(0.5 * sides(single, "pile_lateral")[1] / FACTORS["gamma_R_e"])


def test_bending_and_shear_meet_the_tension_and_do_not_count_on_compression():
    pulled = designed(bedded({"horizontal_x": 700, "vertical": 500}, variable(vertical=-600)))
    tension = Q * 600 - G_INF * 500
    assert steps(check(pulled, "bending"))["N_d"] == approx(-tension)
    assert steps(check(pulled, "links"))["N_Ed"] * 0.8 * D == approx(tension)
    pressed = designed(bedded({"horizontal_x": 400, "vertical": 500}))
    assert (steps(check(pressed, "bending"))["N_d"], steps(check(pressed, "links"))["N_Ed"]) == (0, 0)


def test_the_struts_of_a_pile_have_the_design_strength():
    found = steps(check(designed(bedded({"horizontal_x": 100})), "shear"))
    assert found["V_Rd,max"] == approx(0.75 * 0.85 * 30e3 / FACTORS["gamma_concrete"] * found["z"] / (1.75 + 1 / 1.75))


def test_the_displacement_is_taken_at_the_highest_load():
    """Two piles rock under a moment, each with the stiffness of the start of its curve."""
    loads = {"vertical": 1000}, {"moment_y": 400, "height": 10}
    stiffness = SHAFT / (5 + 5 * SHAFT / 1000) + 3000 * AREA / 90
    assert values(designed(site(*loads, piles=PAIR)))["cap_displacement"] == approx(100 / stiffness / 2 * 10)


def test_a_centric_load_has_the_least_eccentricity():
    assert check(designed(bedded({"vertical": 4000})), "bending").action.value == approx(G * 4000 * D / 30)


@pytest.mark.parametrize(("code", "least"), [("din1054-2021", 10), ("din1054-2005", 15)])
def test_buckling_is_waived_by_the_softest_layer(code, least):
    soft, firm = (replace(SAND, name=f"Clay {strength}", undrained_strength=strength) for strength in (18, 60))
    project = site({"vertical": 100}, layers=((firm, -2), (soft, -4), (SAND, -60)))
    assert sides(designed(replace(project, code=code)), "pile_buckling") == (least, 18)
