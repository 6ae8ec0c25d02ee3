"""Other pile groups, against calculations by hand and closed forms."""

import random
from dataclasses import replace
from math import cos, hypot, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import grundbau
from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import Status, governing
from grundbau.calc.ground.soil import Soil
from grundbau.calc.piles.analysis import FoundationAnalysis
from grundbau.calc.piles.options import PileAnalysis, PileSection
from grundbau.model.design.geometry import pieces_of
from grundbau.model.design.starting import new_parts
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Ground, Layer, Survey
from grundbau.model.parts.structures.piles import Pile, PileFoundation, PileLoad, PileLoadTest
from grundbau.model.results.quantities import quantities_of
from grundbau.model.structures.piles.idealising import idealise_piles

SILT = Soil(
    name="Silt", unit_weight=18, buoyant_unit_weight=8, friction_angle=25, pile_skin_friction=20, subgrade_modulus=5e3
)
SAND = Soil(
    name="Sand",
    unit_weight=20,
    buoyant_unit_weight=11,
    friction_angle=35,
    pile_skin_friction=100,
    pile_base_resistance_002=1000,
    pile_base_resistance_003=1400,
    pile_base_resistance=3000,
    stiffness_modulus=18e3,
)
D, AREA = 0.9, pi * 0.9**2 / 4
SQUARE = [{"x": x, "y": y} for x in (-1.5, 1.5) for y in (-2, 2)]


def site(piles, loads, layers=((SILT, -5), (SAND, -40)), water=None, tests=(), **foundation):
    sizes = {"axis": ((-4, 0), (4, 0)), "level": 0, "cap_width": 6, "cap_thickness": 1, "pile_diameter": D}
    return Project(
        soils=tuple(dict.fromkeys(soil for soil, _ in layers)),
        ground=Ground(level=0, water_level=water, layers=tuple(Layer(soil=s.name, bottom_level=z) for s, z in layers)),
        pile_foundations=(PileFoundation(name="F", **sizes | {"pile_length": 12, "cap_weight": False} | foundation),),
        piles=tuple(Pile(name=f"P{n}", foundation="F", **pile) for n, pile in enumerate(piles)),
        pile_loads=tuple(PileLoad(name=f"L{n}", foundation="F", **load) for n, load in enumerate(loads)),
        pile_load_tests=tuple(PileLoadTest(name=f"T{n}", foundation="F", **test) for n, test in enumerate(tests)),
    )


def designed(project):
    return grundbau.design(project).structures[0]


def worst(project, kind):
    return governing(*(check for check in designed(project).checks if check.id == kind))


def analysed(project):
    foundation = project.pile_foundations[0]
    return FoundationAnalysis(idealise_piles(project, foundation), foundation.pile_length)


def resistance(settlement, shaft=pi * D * (5 * 20 + 7 * 100)):
    full = (0.5 * shaft / 1000 + 0.5) / 100
    return shaft * min(settlement / full, 1) + AREA * np.interp(
        settlement, [0, 0.018, 0.027, 0.09], [0, 1000, 1400, 3000]
    )


def test_four_vertical_piles_share_force_and_moments_by_statics():
    variable = {"action": "variable", "vertical": 800, "x": 0.75, "moment_x": -400}
    project = site(SQUARE, [{"vertical": 3000}, variable], cap_weight=True)
    permanent, added = (3000 + 25 * 48) / 4, 800 / 4 + 600 / (4 * 1.5) + 400 / (4 * 2)
    found = worst(project, "pile_compression")
    assert (found.member, found.action.value) == ("P3", approx(1.35 * permanent + 1.5 * added))
    assert found.resistance.value == approx(resistance(0.09) / 1.4)
    settlement = brentq(lambda s: resistance(s) - permanent - added, 0, 0.09)
    assert designed(project).values["pile_settlement"].value == approx(1e3 * settlement)
    assert (
        "shift along x; shift along y; turn about z through the point (0, 0, 0)" in worst(project, "mechanism").reason
    )


def test_a_weaker_pile_sheds_load_on_the_non_linear_curve():
    project = site([{"x": -3}, {"group_factor": 0.6}, {"x": 3}], [{"vertical": 8500}])
    state = analysed(project).cases[0].state
    assert state.forces == approx(np.array([1, 0.6, 1]) * 8500 / 2.6)
    assert resistance(state.settlements[1]) == approx(8500 / 2.6)


def test_six_skew_piles_are_statically_determinate():
    layout = [
        (-3, -2, 0.2, 200),
        (3, -2, 0.25, -80),
        (3, 2, 0.15, 10),
        (-3, 2, 0.2, 95),
        (0, 2, 0, 0),
        (1, -2, 0.1, 30),
    ]
    load = {"vertical": 2500, "horizontal_x": 60, "horizontal_y": -40, "moment_z": 50, "height": 3, "y": 0.2}
    project = site([dict(zip(("x", "y", "rake", "rake_direction"), p, strict=True)) for p in layout], [load])
    columns = []
    for x, y, rake, turn in layout:
        fx, fy, fz = np.array([rake * cos(radians(turn)), rake * sin(radians(turn)), -1]) / hypot(1, rake)
        columns.append([fx, fy, fz, y * fz, -x * fz, x * fy - y * fx])
    applied = [60, -40, -2500, -2500 * 0.2 + 40 * 3, 60 * 3, 50 - 60 * 0.2]
    assert analysed(project).cases[0].state.forces == approx(np.linalg.solve(np.transpose(columns), applied))


def test_a_row_of_piles_cannot_take_a_moment_about_itself():
    with pytest.raises(InputError, match=r"turn about x through the point \(0, 1, 0\)"):
        designed(site([{"x": -2, "y": 1}, {"x": 2, "y": 1}], [{"vertical": 500}]))


def test_the_automatic_length_is_the_first_that_carries():
    needed = 5 + (1.4 * 1.35 * 2500 - 3000 * AREA - pi * D * 100) / (pi * D * 100)
    length = designed(site(SQUARE, [{"vertical": 10000}], pile_length=None)).values["pile_length"]
    assert (length.value, length.governed_by) == (np.ceil(2 * needed) / 2, "pile_compression")
    hopeless = designed(site(SQUARE, [{"vertical": 1e5}], pile_length=None))
    assert hopeless.values["pile_length"].governed_by == "no size passes"
    assert hopeless.governing_checks[0].status is Status.FAIL


@pytest.mark.parametrize(("length", "base"), [(7, 0), (7.5, 3000), (11.3, 3000), (11.5, 0)])
def test_the_base_needs_its_embedment_and_firm_soil_below(length, base):
    project = site([{}], [{"vertical": 100}], ((SILT, -5), (SAND, -14), (SILT, -30)), pile_length=length)
    assert analysed(project).axial[0].compression.value == approx(pi * D * (100 + 100 * (length - 5)) + base * AREA)


def test_negative_skin_friction_loads_the_pile_and_takes_away_its_shaft():
    project = site([{}], [{"vertical": 1000}], water=-2, neutral_level=-5, surcharge=30)
    stress = 30 * 5 + 36 / 2 * 2 + (36 + 60) / 2 * 3
    drag = pi * D * (1 - sin(radians(25))) * tan(radians(25)) * stress
    found = worst(project, "pile_compression")
    assert found.action.value == approx(1.35 * (1000 + drag))
    assert found.resistance.value == approx((pi * D * 700 + 3000 * AREA) / 1.4)
    settlement = designed(project).values["pile_settlement"].value / 1e3
    assert resistance(settlement, pi * D * 700) == approx(1000 + drag)


def test_negative_skin_friction_comes_off_a_load_test_and_does_not_help_in_tension():
    layers, test = ((replace(SILT, negative_skin_friction=15), -5), (SAND, -40)), {"settlements": (90,)}
    loads = [{"vertical": 300}, {"vertical": -400, "action": "variable"}]
    project = site([{}], loads, layers, tests=[test | {"resistances": (2700,)}], neutral_level=-5)
    pressed = worst(project, "pile_compression")
    assert pressed.action.value == approx(1.35 * (300 + pi * D * 75))
    assert pressed.resistance.value == approx((2000 - pi * D * 100) / 1.1)
    assert worst(project, "pile_tension").action.value == approx(1.5 * 400 - 300)


def test_tension_and_the_soil_block_under_a_submerged_cap():
    loads = [{"vertical": -2000}, {"vertical": -400, "action": "variable"}]
    project = site(SQUARE, loads, water=3, cap_weight=True)
    lifting, weight = (2000 + 480) / 4, 25 * 48 / 4
    pulled, block = worst(project, "pile_tension"), worst(project, "soil_block_uplift")
    assert pulled.action.value == approx(1.35 * lifting + 1.5 * 100 - weight)
    assert pulled.resistance.value == approx(pi * D * 800 / 1.5)
    height = 12 - sqrt(3**2 + 3**2) / 3 / tan(radians(35))
    assert block.action.value == approx(1.05 * lifting + 1.5 * 100)
    assert block.resistance.value == approx(0.95 * (weight + 0.8 * 9 * (5 * 7 + (height - 5) * 10)))


def with_ground(project, **changes):
    return replace(project, ground=replace(project.ground, **changes))


def test_the_soil_block_has_the_highest_water():
    project = with_ground(site(SQUARE, [{"vertical": -2000}], water=-20), highest_water_level=0)
    height = 12 - sqrt(3**2 + 3**2) / 3 / tan(radians(35))
    assert worst(project, "soil_block_uplift").resistance.value == approx(0.95 * 0.8 * 9 * (35 + (height - 5) * 10))


def test_negative_skin_friction_has_the_lowest_water_and_the_uniform_loads():
    project = with_ground(site([{}], [{"vertical": 1000}], water=0, neutral_level=-5), lowest_water_level=-6)
    result = designed(replace(project, uniform_loads=(UniformLoad(name="Fill", pressure=40),)))
    drag = pi * D * (1 - sin(radians(25))) * tan(radians(25)) * (40 * 5 + 18 * 5**2 / 2)
    assert result.values["negative_skin_friction"].value == approx(drag)


def test_soil_on_the_cap_is_noted():
    assert any("2.0 m above the cap" in note for note in designed(site([{}], [{"vertical": 100}], level=-3)).notes)


def test_tension_without_any_data_is_not_checked():
    layers = ((replace(SAND, pile_skin_friction=None), -40),)
    assert worst(site([{}], [{"vertical": -100}], layers), "pile_tension").status is Status.NOT_CHECKED


STIFF, RIGID_EI = replace(SAND, cohesion=500), 32.8e6 * pi * D**4 / 64
BEDDING = 18e3
"""k_s·D"""
LAMBDA = (BEDDING / (4 * RIGID_EI)) ** 0.25


def bedded(piles, loads, heads, soil=STIFF, **foundation):
    analysis = PileAnalysis(lateral_bedding=True, pile_heads=heads)
    return site(piles, loads, ((soil, -60),), analysis=analysis, **{"pile_length": 30} | foundation)


def test_a_long_pile_with_a_free_head_follows_hetenyi_in_any_direction():
    values = designed(bedded([{}], [{"horizontal_x": 60, "horizontal_y": -80}], "pinned")).values
    assert values["cap_displacement"].value == approx(1e3 * 2 * 100 * LAMBDA / BEDDING, rel=0.005)
    assert values["moment_design"].value == approx(1.35 * 0.3224 * 100 / LAMBDA, rel=0.005)
    assert values["shear_design"].value == approx(135)


@pytest.mark.parametrize("way", ["horizontal_x", "horizontal_y"])
def test_a_force_above_a_fixed_pile_adds_its_moment(way):
    analysis = analysed(bedded([{}], [{way: 100, "height": 2}], "fixed"))
    moved = 2 * LAMBDA / BEDDING * (100 + 200 * LAMBDA)
    turned = 2 * LAMBDA**2 / BEDDING * (100 + 2 * 200 * LAMBDA)
    assert analysis.sway(analysis.cases[0]) == approx(moved + 2 * turned, rel=0.005)


def test_fixed_heads_share_their_moments_with_the_axial_springs():
    analysis = analysed(bedded([{"x": -2}, {"x": 2}], [{"horizontal_x": 200}], "fixed"))
    shaft = pi * D * 3000
    rocking = 2 * 2**2 * (shaft / 0.03 + 1000 * AREA / 0.018)
    head = 2 * RIGID_EI * np.array([[4 * LAMBDA**3, -2 * LAMBDA**2], [-2 * LAMBDA**2, 2 * LAMBDA]])
    expected = np.linalg.solve(head + np.diag([0, rocking]), [200, 0])
    assert analysis.cases[0].state.movement[[0, 4]] == approx(expected, rel=0.005)


def test_a_short_pile_yields_at_the_passive_pressure():
    """Rigid and fully plastic, it turns about L / ∛2 and holds H = γ·K_p·D·L²·(2^⅓ − 1) / 2."""
    soil, passive = replace(SAND, subgrade_modulus=2e5), 20 * tan(radians(62.5)) ** 2
    ultimate = passive * D * 4**2 * (2 ** (1 / 3) - 1) / 2

    def loaded(share):
        return bedded([{}], [{"horizontal_x": share * ultimate}], "pinned", soil, pile_length=4)

    analysis = analysed(loaded(0.95))
    beam, bent = analysis.lateral[0], analysis.cases[0].state.bent[0]
    pressures = np.hypot(*bent.reactions.T)[1:-1] / (0.25 * D)
    assert pressures[:8] == approx(passive * beam.nodes[1:9], rel=1e-3)
    assert (pressures <= 1.001 * passive * beam.nodes[1:-1]).all()
    assert worst(loaded(1.03), "pile_lateral").status is Status.FAIL


def test_the_springs_yield_at_rankines_pressure_under_the_highest_water():
    soil = replace(SAND, wall_friction_passive=-30, passive_coefficient=9)
    project = with_ground(bedded([{}], [{"horizontal_x": 10}], "pinned", soil, pile_length=4), highest_water_level=0)
    assert analysed(project).lateral[0].limits.sum() == approx(11 * tan(radians(62.5)) ** 2 * D * 4**2 / 2)


@pytest.mark.parametrize(("fall", "listed"), [(0.02, False), (0.5, True)])
def test_a_slope_beside_bedded_piles_is_not_checked(fall, listed):
    points = tuple((x, y) for x in (-20, 20) for y in (-20, 20))
    survey = Survey(name="S", points=points, levels=tuple(-fall * x for x, _ in points))
    project = replace(with_ground(bedded([{}], [{"horizontal_x": 10}], "pinned"), level=None), surveys=(survey,))
    assert any(check.id == "ground_model" for check in designed(project).checks) is listed


def test_the_soil_reaction_is_compared_with_the_spatial_passive_resistance():
    """On uniform springs, a rigid pile turns about 2·L / 3, and the soil above that takes 4·H / 3."""
    soil = replace(SAND, cohesion=40, subgrade_modulus=500)
    found = worst(bedded([{}], [{"horizontal_x": 10}], "pinned", soil, pile_length=4.5), "pile_lateral")
    depth = found.steps[0].value
    assert depth == approx(3, abs=0.13)
    assert found.action.value == approx(1.35 * 40 / 3, rel=0.01)
    z, root = np.linspace(0, depth, 2001), tan(radians(62.5))
    weight, cohesion, ratio = 20 * z * root**2, 2 * 40 * root, z / D
    shaped = weight * np.where(ratio < 3.33, 1 + 0.45 * ratio, 1.37 * np.sqrt(ratio))
    shaped += cohesion * np.where(ratio < 3.33, 1 + 0.75 * ratio, 1.92 * np.sqrt(ratio))
    friction, mean = tan(radians(35)), sqrt(D * depth)
    widths = (
        (0.55 * (1 + 2 * friction) * mean, 1.1 * (1 + 0.75 * friction) * mean)
        if 0.3 * depth > D
        else (D + 0.6 * depth * friction, D + 0.3 * depth * (1 + 1.5 * friction))
    )
    least = depth * min(D * shaped.mean(), weight.mean() * widths[0] + cohesion * widths[1])
    assert found.resistance.value == approx(least / 1.4, rel=0.005)


def test_bending_chooses_the_cage_and_fails_a_given_one():
    project = bedded([{}], [{"horizontal_x": 500}], "pinned")
    assert designed(project).values["bars"].governed_by == "bending"
    assert all(worst(project, kind).status is Status.PASS for kind in ("bending", "shear", "links"))
    light = bedded([{}], [{"horizontal_x": 500}], "pinned", concrete=PileSection(bar_count=8, bar_diameter=20))
    assert worst(light, "bending").status is Status.FAIL


def test_raked_piles_that_cross_fail():
    piles = [{"x": -1, "rake": 0.2}, {"x": 1, "rake": 0.2, "rake_direction": 180}]
    assert worst(site(piles, [{"vertical": 100}]), "pile_clearance").status is Status.FAIL


@pytest.mark.parametrize(("code", "status"), [("din1054-2021", Status.PASS), ("din1054-2005", Status.NOT_CHECKED)])
def test_buckling_is_waived_by_the_undrained_strength(code, status):
    project = site([{}], [{"vertical": 100}], ((replace(SILT, undrained_strength=12), -5), (SAND, -40)))
    assert worst(replace(project, code=code), "pile_buckling").status is status


def test_solids_and_quantities_follow_the_axis():
    project = site([{"x": 2, "y": 1, "rake": 0.75}], [], axis=((5e5, 6e6), (5e5, 6e6 + 8)), pile_length=10)
    results = grundbau.design(project)
    pile = pieces_of(project, project.pile_foundations[0], results.layout_of("F"))[1].solids[0]
    assert [*pile.start, *pile.end] == approx([5e5 - 1, 6e6 + 6, 0, 5e5 - 1, 6e6 + 12, -8], abs=1e-6)
    amounts = [quantity.amount for quantity in quantities_of(results)]
    assert amounts == approx([48, 10 * AREA, results.structures[0].values["as_provided"].value * 10 * 7.85e-4])


TEST = {"settlements": (10, 60), "resistances": (500, 900)}


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (site([], []), "no pile belongs"),
        (site([{}, {"x": 0.5}], []), "overlap"),
        (site([{"y": 2.8}], []), "not wholly under the cap"),
        (site([{}], [], pile_length=39), "described down to -41.70"),
        (site([{}], [], level=11.5), "less than 1 m into the ground"),
        (site([{}], [], neutral_level=-13), "above the toes"),
        (site([{}], [{"reversible": True}]), "variable loads only"),
        (site([{}], [{"action": "variable", "reversible": True}] * 6), "729 combinations"),
        (site([{}], [], tests=[TEST], pile_length=None), "length that was tested"),
        (site([{"length": 8}], [], tests=[TEST]), "shorter than the tested"),
        (site([{}], [], tests=[TEST | {"resistances": (500, 400)}]), "must not fall"),
        (site([{}], [], tests=[TEST | {"settlements": (10, 10)}]), "must rise"),
        (site([{}], [], tests=[TEST | {"settlements": (10,)}]), "found 2 for 1"),
        (site([{}], [], ((replace(SILT, pile_skin_friction=None), -40),)), "needs a load test"),
        (site([{}], [], ((replace(SAND, pile_base_resistance=900), -40),)), "must grow"),
        (bedded([{}], [], "fixed", replace(SAND, stiffness_modulus=None)), "needs a subgrade_modulus"),
    ],
)
def test_bad_input_is_explained(project, message):
    with pytest.raises(InputError, match=message):
        grundbau.design(project)


@pytest.mark.parametrize("soil", [SAND, replace(SILT, pile_skin_friction=None)])
def test_the_starters_give_a_model_that_passes(soil):
    project = replace(site([], [], ((soil, -30),)), pile_foundations=())
    lists = {PileFoundation: "pile_foundations", Pile: "piles", PileLoad: "pile_loads"}
    for kind in lists:
        parts = new_parts(project, kind)
        for part in parts if len(parts) > 1 else [replace(parts[0], name=f"New {kind.__name__}")]:
            key = lists.get(type(part), "pile_load_tests")
            project = replace(project, **{key: (*getattr(project, key), part)})
    assert not grundbau.design(project).failed


@pytest.mark.parametrize("seed", range(25))
def test_a_random_group_gives_a_result_in_equilibrium_or_a_clear_error(seed):
    pick = random.Random(seed)
    piles = [
        spot | {"rake": pick.choice([0, 0.1, 0.3, 1]), "rake_direction": pick.uniform(-180, 180)}
        for spot in pick.sample([{"x": x, "y": y} for x in (-3, 0, 3) for y in (-2, 0, 2)], pick.choice([1, 3, 7, 9]))
    ]
    size = 10 ** pick.uniform(0, 3.5)
    forces = {key: pick.uniform(-size, size) for key in ("horizontal_x", "horizontal_y", "moment_y")}
    project = site(
        piles,
        [{"vertical": pick.uniform(-size, 8 * size)}, forces | {"action": "variable", "reversible": True}],
        water=pick.choice([None, -3, 2]),
        tests=[{"settlements": (1, 5, 30, 90), "resistances": (10, 900, 900, 2500)}] * pick.choice([0, 0, 2]),
        level=pick.choice([-2, 0, 2]),
        neutral_level=pick.choice([None, -4]),
        pile_diameter=pick.choice([0.3, 0.9, 1.8]),
        analysis=PileAnalysis(lateral_bedding=pick.random() < 0.6, pile_heads=pick.choice(["fixed", "pinned"])),
    )
    try:
        assert designed(project).checks
    except InputError as error:
        assert "mechanism" in str(error)
        return
    analysis = analysed(project)
    for case in analysis.cases[:1]:
        carried = sum(force * one.pile.axis for force, one in zip(case.state.forces, analysis.axial, strict=True))
        for beam, bent in zip(analysis.lateral, case.state.bent, strict=True):
            carried = carried + bent.reactions.sum(axis=0) @ beam.rows[:, 0, :3]
        assert carried == approx([0, 0, -project.pile_loads[0].vertical], abs=1e-4 * size)


@pytest.mark.parametrize("force", [100, 1e5])
def test_bedded_piles_have_a_report_whether_they_hold_or_not(force, tmp_path):
    project = bedded(SQUARE[:2], [{"horizontal_x": force}], "fixed", SAND, pile_length=10, neutral_level=-2)
    results = grundbau.design(project)
    grundbau.save(results, tmp_path / "report.html")
    assert results.failed == (force > 100)
    assert "Lateral resistance of the ground" in (tmp_path / "report.html").read_text("utf-8")
