"""Flood walls and quay walls: the Beton-Kalender 2010, and calculations written here."""

import math
import random
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import grundbau
from grundbau import AnchorRow, Ground, InputError, Layer, Project, SheetPileWall, Soil, Stage, StrutRow, WallAnalysis
from grundbau.calc.base.results import Status, governing
from grundbau.model.design.geometry import pieces_of
from grundbau.model.parts.loads import StripLoad
from grundbau.model.parts.site import Survey
from grundbau.model.parts.surroundings import Building
from grundbau.model.parts.walls import TieRow
from grundbau.model.parts.waterfronts import FloodLine, QuayLine

LINE = ((0.0, 0.0), (12.0, 0.0))


@cache
def example(name):
    return grundbau.load(grundbau.ROOT / "examples" / f"{name}.toml")


def changed(project, parts, **changes):
    return replace(project, **{parts: (replace(getattr(project, parts)[0], **changes),)})


def with_options(project, group="analysis", **changes):
    return changed(project, "sheet_pile_walls", **{group: replace(getattr(project.walls[0], group), **changes)})


def designed(project):
    return grundbau.design(project).structures[0]


def check(result, key):
    return governing(*(c for c in result.checks if c.id == key))


def steps(result, key):
    return {step.symbol: step.value for step in check(result, key).steps}


def value(result, key):
    return result.values[key].value


def k_active(phi, delta):
    phi, delta = math.radians(phi), math.radians(delta)
    return math.cos(phi) ** 2 / (1 + math.sqrt(math.sin(phi + delta) * math.sin(phi) / math.cos(delta))) ** 2


def k_passive(phi, delta):
    phi, delta = math.radians(phi), math.radians(delta)
    return (1 + math.sin(phi)) / (1 - math.sin(phi)) * (1 - 0.53 * delta) ** (0.26 + 5.96 * phi) * math.cos(delta)


def site(water=None, **parts):
    sand = Soil(name="Sand", unit_weight=19, buoyant_unit_weight=10, friction_angle=35)
    ground = Ground(level=0, water_level=water, layers=(Layer(soil="Sand", bottom_level=-40),))
    return Project(situation="BS-P", soils=(sand,), ground=ground, **parts)


def wall(ratio, **analysis):
    pressure = grundbau.EarthPressure(passive_friction_ratio=ratio)
    options = WallAnalysis(seepage=False, **analysis)
    return (
        SheetPileWall(name="Wall", excavation="Line", profile="AZ 26-700", earth_pressure=pressure, analysis=options),
    )


def flood(**analysis):
    line = FloodLine(name="Line", outline=LINE, floor_level=0, flood_level=2.2, freeboard=0.8, impact_width=1.5)
    return site(flood_lines=(line,), sheet_pile_walls=wall(0.0, **analysis))


def quay(row=None, **analysis):
    line = QuayLine(name="Line", outline=LINE, floor_level=-6, water_level=-2.5, construction="backfilled")
    ties = TieRow(name="Ties", wall="Wall", level=-1.5, spacing=2, **({"length": 14, "plate_height": 2} | (row or {})))
    walls = wall(-0.4, **({"earth_support": "free"} | analysis))
    return site(-1.5, quay_lines=(line,), sheet_pile_walls=walls, tie_rows=(ties,))


@pytest.mark.parametrize("code", ["din1054-2005", "din1054-2010", "din1054-2021"])
def test_the_published_walls_in_each_code_set(code):
    flood_wall, quay_wall = (designed(replace(example(name), code=code)) for name in ("flood-wall", "quay-wall"))
    assert value(flood_wall, "embedment") == approx(9.50, abs=0.05)
    assert value(quay_wall, "embedment") == approx(5.47, abs=0.03)
    assert value(quay_wall, "moment_design") == approx(383, rel=0.01)
    assert not grundbau.design(replace(example("tied-quay"), code=code)).failed


def test_forces_of_the_published_flood_wall():
    result = designed(with_options(example("flood-wall"), embedment=9.5))
    support, vertical = check(result, "earth_support"), steps(result, "vertical_equilibrium")
    assert (support.action.value, support.resistance.value) == approx((1230, 1234.6), rel=0.005)
    assert vertical["C_h,k"] == approx(335.1, rel=0.005)
    balance = check(result, "vertical_equilibrium")
    assert (balance.resistance.value - vertical["G_k"], balance.action.value) == approx((65.1, 58.3), rel=0.01)
    assert value(result, "moment_design") == approx(862, rel=0.01)


def test_water_takes_the_permanent_factor_by_default():
    result = designed(with_options(example("flood-wall"), water_factor=WallAnalysis().water_factor))
    assert (value(result, "embedment"), value(result, "moment_design")) == approx((8.93, 749), rel=0.002)


def test_the_usual_wall_friction_lifts_a_flood_wall():
    result = designed(with_options(example("flood-wall"), "earth_pressure", passive_friction_ratio=-2 / 3))
    assert value(result, "embedment") == approx(7.18, abs=0.01)
    assert check(result, "vertical_equilibrium").status is Status.FAIL


def test_forces_of_the_published_quay_wall():
    result = designed(example("quay-wall"))
    table = next(t for t in result.sections[-1].tables if t.title.startswith("Characteristic ordinates"))
    applied = [(row[0], float(row[table.columns.index("e_h,G applied")])) for row in table.rows[:-2]]
    at_the_bed = [ordinate for level, ordinate in applied if level == "-9.00"]
    assert [applied[0][1], *at_the_bed, applied[-1][1]] == approx([17.93, 24.26, 35.48, 52.31], abs=0.05)
    peak = max(table.rows[:-2], key=lambda row: float(row[table.columns.index("e_h Traffic")]))
    assert (float(peak[0]), float(peak[table.columns.index("e_h Traffic")])) == approx((-2.96, 8.39), abs=0.011)
    assert check(result, "earth_support").resistance.value == approx(588, rel=0.01)
    assert steps(result, "anchor_test")["A_h,d"] == approx(209.0, rel=0.005)
    parts = [step.value for step in check(result, "anchor_test").steps if step.symbol == "A_h,k"]
    assert parts == approx([132.23, 20.34], abs=1.0) and sum(parts) == approx(152.57, rel=0.005)
    assert value(result, "normal_design") == approx(274, rel=0.02)
    sinking = check(result, "sinking")
    assert (sinking.action.value, sinking.resistance.value) == approx((388, 485), rel=0.01)
    assert steps(result, "sinking")["B_v,k"] == approx(135, rel=0.01)


@pytest.mark.parametrize(("support", "expected"), [("free", (3.90, 219.3, 433.6)), ("fixed", (6.15, 198.0, 332.9))])
def test_the_published_quay_wall_free_and_fixed(support, expected):
    result = designed(with_options(example("quay-wall"), earth_support=support))
    found = value(result, "embedment"), steps(result, "anchor_test")["A_h,d"], value(result, "moment_design")
    assert found == approx(expected, rel=0.01)


def cantilever(water, passive, impact=1.5):
    """Embedment, greatest moment and force C of ``flood()``."""
    net = 10 * (k_passive(35, 0) / passive - 1.35 * k_active(35, 70 / 3))

    def shear(z):
        return impact * 20 + water * (22 * 1.1 + 22 * z) - net * z**2 / 2

    def moment(z):
        return impact * 20 * (2.2 + z) + water * (22 * 1.1 * (2.2 / 3 + z) + 11 * z**2) - net * z**3 / 6

    depth = brentq(moment, 1, 30)
    return depth, moment(brentq(shear, 0.1, 30)), -shear(depth)


@pytest.mark.parametrize(("choice", "factor"), [("permanent", 1.35), ("variable", 1.5), ("reduced", 1.2)])
def test_a_flood_wall_with_freeboard(choice, factor):
    result, (depth, moment, _) = designed(flood(water_factor=choice)), cantilever(factor, 1.4)
    assert (value(result, "embedment"), value(result, "moment_design")) == approx((depth, moment), rel=1e-3)
    assert value(result, "required_length") == approx(3 + 1.2 * depth, rel=1e-3)


def test_the_reduced_passive_factor_changes_only_the_moment():
    result = designed(flood(reduced_passive_depth=0))
    assert value(result, "embedment") == approx(cantilever(1.35, 1.4)[0], rel=1e-3)
    assert value(result, "moment_design") == approx(cantilever(1.35, 1.2)[1], rel=1e-3)
    below_the_foot = designed(flood(reduced_passive_depth=20))
    assert value(below_the_foot, "moment_design") == approx(cantilever(1.35, 1.4)[1], rel=1e-3)


def test_lackners_surcharge_after_the_eau():
    depth, _, force = cantilever(1.35, 1.4)
    result = designed(flood(toe_surcharge="lackner_eau", toe_friction_ratio=0.0))
    assert steps(result, "embedment")["Δt"] == approx(force * 1.4 / (10 * depth * k_passive(35, 0)), rel=1e-3)


def test_an_accidental_impact_is_a_case_of_its_own():
    result = designed(changed(flood(), "flood_lines", impact_action="accidental"))
    usual = next(c for c in result.checks if c.id == "embedment" and "Debris" not in c.section)
    assert usual.action.value == approx(1.2 * cantilever(1.35, 1.4, impact=0)[0], rel=1e-3)
    assert any("BS-A" in c.combination for c in result.checks if "Debris" in c.section)


def free_quay():
    """Embedment and design anchor force of ``quay()``."""

    def classical(z):
        return k_active(35, 70 / 3) * (19 * min(z, 1.5) + 10 * max(z - 1.5, 0))

    mean = quad(classical, 0, 6, points=[1.5])[0] / 6

    def net(z):
        earth = mean * (0.75 + 0.5 * z / 6) if z < 6 else classical(z)
        return 1.35 * (earth + 10 * min(max(z - 1.5, 0), 1)) - 10 * max(z - 6, 0) * k_passive(35, -14) / 1.4

    depth = brentq(lambda t: quad(lambda z: net(z) * (z - 1.5), 0, 6 + t, points=[1.5, 2.5, 6])[0], 0.5, 10)
    return depth, quad(net, 0, 6 + depth, points=[1.5, 2.5, 6])[0]


def test_a_backfilled_quay_with_an_anchor_wall():
    result, (depth, force) = designed(quay(anchor_loss=False)), free_quay()
    assert (value(result, "embedment"), value(result, "anchor_force_design")) == approx((depth, 2 * force), rel=1e-3)

    stress = 19 * 1.5**2 / 2 + 19 * 1.5 + 10 / 2  # its integral down to the foot of the anchor wall
    break_out = check(result, "anchor_break_out")
    assert break_out.action.value == approx(2 * (force + 1.35 * k_active(35, 0) * stress), rel=1e-3)
    assert break_out.resistance.value == approx(2 * k_passive(35, 0) * stress / 1.4, rel=1e-6)

    foot = 6 + depth
    weight = 14 * (19 * 1.5 + 10 * ((foot + 2.5) / 2 - 1.5))
    on_wall = k_active(35, 70 / 3) * (19 * 1.5**2 / 2 + 28.5 * (foot - 1.5) + 5 * (foot - 1.5) ** 2)
    tilt = math.tan(math.radians(35) - math.atan((foot - 2.5) / 14))
    possible = on_wall - k_active(35, 0) * stress + (weight - on_wall * math.tan(math.radians(70 / 3))) * tilt
    assert check(result, "deep_slip").resistance.value == approx(possible / 1.4, rel=1e-3)


def test_a_single_plate_and_its_rod():
    result = designed(quay({"plate_width": 0.8, "diameter": 48}))
    assert steps(result, "anchor_break_out")["b_ef"] == approx(0.8 + 0.6 * 2.5 * math.tan(math.radians(35)))
    assert steps(result, "deep_slip")["x_D"] == approx(14 - 0.6)
    assert check(result, "tie_rod").resistance.value == approx(0.55 * 1377 * 470 / 1.25 / 1e3, rel=1e-3)  # core of M48


@pytest.mark.parametrize(("code", "factor"), [("din1054-2005", 1.1), ("din1054-2010", 1.0), ("din1054-2021", 1.0)])
def test_the_shaft_of_a_rod_takes_the_factor_of_its_code(code, factor):
    result = designed(replace(quay({"diameter": 60, "yield_strength": 235, "tensile_strength": 800}), code=code))
    assert check(result, "tie_rod").resistance.value == approx(math.pi * 30**2 * 235 / factor / 1e3)


@pytest.mark.parametrize(("action", "factor"), [("permanent", 1.35), ("variable", 1.5)])
def test_a_horizontal_load_on_the_passive_wedge_helps_the_plate_out(action, factor):
    load = StripLoad(name="Crane", excavation="Line", pressure=10, horizontal=8, distance=8, width=4, action=action)
    found = check(designed(replace(quay(anchor_loss=False), strip_loads=(load,))), "anchor_break_out")
    on_wedge = 12 - (14 - 2.5 * math.tan(math.radians(45 + 35 / 2)))
    behind = 1.35 * k_active(35, 0) * (19 * 1.5**2 / 2 + 19 * 1.5 + 10 / 2)
    pull = next(step.value for step in found.steps if step.symbol == "A_d")
    assert found.action.value == approx(pull + 2 * (behind + factor * 8 * on_wedge), rel=1e-3)


def house(near, far, level):
    outline = ((0.0, near), (12.0, near), (12.0, far), (0.0, far))
    return (Building(name="House", outline=outline, foundation_level=level, pressure=50),)


@pytest.mark.parametrize(
    ("project", "parts", "title"),
    [
        (quay({"length": 25}), {"buildings": house(-14, -22, -2.5)}, 'Basement of "House"'),
        (flood(), {"buildings": house(-3, -13, -3)}, 'Basement of "House"'),
        (
            quay(),
            {"anchor_rows": (AnchorRow(name="A", wall="Wall", level=-3.5, spacing=2, inclination=10),)},
            "Grouted anchors at the anchor plates",
        ),
    ],
)
def test_what_weakens_the_holding_soil_is_listed_as_not_checked(project, parts, title):
    assert title not in {c.title for c in designed(project).checks}
    assert title in {c.title for c in designed(replace(project, **parts)).checks if c.status is Status.NOT_CHECKED}


@pytest.mark.parametrize(("side", "listed"), [("left", ["3.0"]), ("right", [])])
def test_a_surveyed_slope_on_the_land_side_is_listed_as_not_checked(side, listed):
    rows = ((30.0, 0.0), (-2.0, 0.0), (-11.0, -3.0), (-30.0, -3.0))
    points, levels = zip(*(((x, y), z) for x in (-50.0, 60.0) for y, z in rows), strict=True)
    ground, dike = replace(flood().ground, level=None), Survey(name="Dike", points=points, levels=levels)
    project = replace(flood(), ground=ground, surveys=(dike,))
    found = [c.reason for c in designed(changed(project, "flood_lines", water_side=side)).checks if "Lower" in c.title]
    assert len(found) == len(listed) and all(
        f"{depth} m below" in text for depth, text in zip(listed, found, strict=True)
    )


def test_the_drawing_dimensions_a_rod_up_to_its_plate():
    figures = [f for drawing in designed(quay()).sections[-1].drawings for f in drawing.figures]
    assert ((0, -1.5), (14, -1.5)) in [f.points for f in figures if f.role == "dimension"]
    assert not [f for f in figures if f.role == "grout"]


def test_a_deep_plate_counts_only_its_own_height():
    found = steps(designed(quay({"plate_height": 0.6})), "anchor_break_out")
    assert found["E_ph,k"] == approx(k_passive(35, 0) * 0.3 * (19 * 1.35 + 28.5 + 1.5))


@pytest.mark.parametrize(
    ("row", "key"),
    [
        ({"length": 5}, "anchor_plate_position"),
        ({"length": 4}, "deep_slip"),
        ({"plate_height": 0.6}, "anchor_break_out"),
        ({"plate_height": 4}, "anchor_plate_position"),
        ({"diameter": 27}, "tie_rod"),
    ],
)
def test_weak_ties_fail(row, key):
    assert check(designed(quay(row)), key).status is Status.FAIL


def test_higher_water_in_front_is_no_support():
    high = changed(quay(), "quay_lines", water_level=-0.5)
    result, level = designed(high), designed(replace(high, ground=replace(high.ground, water_level=-0.5)))
    assert value(result, "moment_design") == value(level, "moment_design")
    assert "Wall pushed towards the land" in {c.title for c in result.checks} - {c.title for c in level.checks}


def test_stages_give_other_water_levels():
    usual = Stage(name="Low water", excavation="Line", install=("Ties",))
    extreme = Stage(name="Lowest water", excavation="Line", water_level=-5.5, situation="BS-A")
    result = designed(replace(quay(), stages=(usual, extreme)))
    assert {c.stage: c.steps[0].value for c in result.checks if c.id == "hydraulic_heave"} == {
        "Low water": 1,
        "Lowest water": 4,
    }


@pytest.mark.parametrize(("side", "y"), [("left", -14), ("right", 14)])
def test_the_plates_lie_on_the_land_side(side, y):
    project = changed(quay(), "quay_lines", water_side=side)
    plate = next(p for p in pieces_of(project, project.tie_rows[0], {}) if p.role == "anchor_plate")
    assert plate.origin[1:] == approx((y, -2.5))
    assert plate.sizes["mass"] == approx(12 * 2 * 0.02 * 7850)


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (flood(earth_support="partly_fixed"), "a wall without supports cannot stand"),
        (changed(flood(), "sheet_pile_walls", head_level=2.0), "would flow over"),
        (changed(flood(), "flood_lines", flood_level=-1.0), "must stand above the land side"),
        (changed(flood(), "flood_lines", floor_level=1.0), "floor_level"),
        (changed(flood(), "flood_lines", outline=LINE[:1]), "at least two points"),
        (changed(flood(), "sheet_pile_walls", edges=(2,)), "edges 1 to 1"),
        (replace(flood(), strut_rows=(StrutRow(name="S", wall="Wall", level=1, spacing=3),)), "must rake"),
        (flood(water_factor="reduced", soil_reaction="springs"), "water_factor"),
        (replace(flood(), ground=replace(flood().ground, water_level=2.5)), "below the groundwater at 2.5"),
        (replace(flood(), stages=(Stage(name="S", excavation="Line", groundwater_level=1),)), "flood_level: no stage"),
        (
            replace(quay(), stages=(Stage(name="S", excavation="Line", install=("Ties",), water_level=-2),)),
            "water_level: no stage",
        ),
        (quay({"plate_width": 3}), "exceeds the spacing"),
    ],
)
def test_bad_input_names_its_cause(project, words):
    with pytest.raises(InputError, match=words):
        designed(project)


@pytest.mark.parametrize("seed", range(12))
def test_random_walls_give_a_result_or_a_clear_error(seed):
    draw = random.Random(seed)
    options = {"toe_surcharge": "lackner_eau", "reduced_passive_depth": draw.choice([None, 0, 2])}
    if seed % 2:
        row = {"length": None, "inclination": draw.uniform(0, 15), "plate_height": draw.uniform(0.2, 4)}
        project = quay(row, earth_support="partly_fixed", fixity=draw.choice([0, 30, 100]), **options)
        levels = {"floor_level": -draw.uniform(2, 14), "water_level": -draw.uniform(0, 8)}
        project = changed(project, "quay_lines", construction="dredged", outline=(*LINE, (20, 6)), **levels)
    else:
        project = changed(flood(**options), "flood_lines", flood_level=draw.uniform(0.2, 6), floor_level=-draw.random())
        struts = (StrutRow(name="S", wall="Wall", level=0.9, spacing=3, inclination=40),) * (seed % 4 == 0)
        anchors = (AnchorRow(name="A", wall="Wall", level=0.2, spacing=3, inclination=40),) * (seed == 2)
        project = replace(project, strut_rows=struts, anchor_rows=anchors)
    project = changed(with_options(project, seepage=True), "soils", friction_angle=draw.uniform(18, 40))
    try:
        result = designed(project)
    except InputError:
        return
    assert result.checks
    assert all(math.isfinite(v.value) for v in result.values.values() if isinstance(v.value, float))
