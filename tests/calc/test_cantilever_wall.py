"""The cantilever wall against Briebrecher and Städing's example, and against separate calculations."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import grundbau
from grundbau import ROOT
from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import Status
from grundbau.calc.ground.soil import Soil
from grundbau.calc.retaining_walls.actions import CantileverAction, CantileverBody, CantileverCase
from grundbau.calc.retaining_walls.forces import Forces, slab_forces, stem_forces
from grundbau.calc.retaining_walls.main_bars import Face
from grundbau.calc.retaining_walls.options import CantileverAnalysis, CantileverBars
from grundbau.calc.retaining_walls.settlement import settlements
from grundbau.model.design.starting import new_parts
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Borehole, Ground, Layer, Survey
from grundbau.model.parts.start import new_project
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.parts.surroundings import Building
from grundbau.model.results.quantities import quantities_of
from grundbau.model.structures.retaining_walls.idealising import idealise

approx = pytest.approx
CODES = ("din1054-2021", "din1054-2010", "din1054-2005")


def tan(degrees):
    return math.tan(math.radians(degrees))


@cache
def example():
    return grundbau.load(ROOT / "examples" / "cantilever-wall.toml")


def changed(project, **changes):
    return replace(project, cantilever_walls=(replace(project.cantilever_walls[0], **changes),))


@cache
def designed(project):
    return grundbau.design(project).structures[0]


def check(result, key, title=""):
    return max((c for c in result.checks if c.id == key and title in c.title), key=lambda c: c.severity)


def step(found, symbol):
    return next(s.value for s in (*found.steps, found.action, found.resistance) if s.symbol == symbol)


def body_of(project):
    system = idealise(project, project.cantilever_walls[0])
    return CantileverBody(system, system.sites[0], system.width)


def test_the_published_coefficients():
    body = body_of(example())
    assert body.cut.coefficients[0] == approx(0.344, abs=0.001)
    assert body.slab_end[1].coefficients == approx((0.320, 0.461, 0.390), abs=0.001)
    assert body.on_stem.coefficients == approx((0.3538, 0.453, 0.4035), abs=0.001)  # 0.358 is a misprint
    assert body.compacted(10).depths[1] == approx(2.71, abs=0.05)


def test_the_published_stability():
    result = designed(example())
    sliding, bearing, overturning = (check(result, key) for key in ("sliding", "bearing", "overturning"))
    assert [step(sliding, key) for key in ("V_k", "H_G,k", "H_d", "R_d")] == approx([851.4, 277.1, 374.1, 446.9], 0.005)
    assert step(bearing, "V_d") == approx(1149.4, 0.005)
    assert [step(bearing, key) for key in ("R_n,k", "R_n,d")] == approx([2216.0, 1582.9], 0.03)
    assert step(overturning, "M_stb,d") == approx(2193.0, 0.02)
    # With the publication's lever arms corrected:
    assert [step(overturning, "M_dst,d"), step(bearing, "M_k")] == approx([951.7, 589.6], 0.01)
    assert result.values["eccentricity"].value == approx(0.693, abs=0.001)
    assert check(result, "slip_circle").utilisation == approx(0.66, abs=0.02)
    assert not any(c.status is Status.FAIL for c in result.checks)


def test_the_published_stem_and_toe():
    result, stem = designed(example()), stem_forces(body_of(example()))
    values = {key: value.value for key, value in result.values.items()}
    assert [stem.moment[-1], values["moment_design.stem"], stem.shear[-1]] == approx([714.0, 910.4, 246.0], 0.01)
    assert step(check(result, "bending", "stem"), "N") == approx(-183.8, 0.01)
    assert (values["shear_design.stem"], values["links.stem"]) == approx((231.8, 0), 0.01)
    assert values["as_uls.stem"] == approx(13.4, abs=0.2)
    assert values["as_crack.stem"] == approx(24.2, 0.06)
    assert values["as_restraint.stem"] == approx(22.3, 0.03)
    assert values["moment_design.toe"] == approx(54.9, 0.03)
    assert step(check(result, "shear", "toe"), "V_Ed") == approx(219.7, 0.03)
    assert values["as_uls.toe"] == approx(1.2, abs=0.1)
    assert step(check(result, "minimum_steel", "bottom"), "a_s,min") == approx(12)
    default = changed(example(), analysis=CantileverAnalysis())
    assert stem_forces(body_of(default)).moment[-1] == approx(734, 0.002)


def test_the_corrected_heel_needs_links():
    body, values = body_of(example()), designed(example()).values
    (case,) = body.member_cases
    assert [case.vertical, case.moment, case.eccentricity] == approx([868.3, 816.2, 0.940], 0.005)
    assert case.base_pressure.at([0, 5]) == approx([371.1, 0], 0.005)
    heel = next(f for f in slab_forces(body) if f.member == "heel")
    assert [heel.moment[-1], heel.shear[-1], heel.design_shear[-1]] == approx([660.5, 271.5, 366.6], 0.005)
    assert values["moment_design.heel"].value == approx(891.6, 0.005)
    assert values["as_uls.heel"].value == approx(19.6, 0.03)
    # The shear peaks where the base pressure equals the load, 0.58 m from the stem.
    load, slope = 19 * (7 + 0.7 * tan(10)) + 10 + 27.5, 371.1 / 4.68
    excess = 371.1 - 1.9 * slope - load
    assert values["shear_design.heel"].value == approx(366.6 + 1.35 * excess**2 / 2 / (slope + 19 * tan(10)), 0.002)
    assert values["links.heel"].value > 0


def test_single_steps_with_the_printed_values():
    printed = CantileverCase("", 5.0, (CantileverAction("", 868.3, 2.5 - 705.9 / 868.3),))
    assert printed.base_pressure.at([0, 5]) == approx([342.4, 4.9], abs=1)
    system = body_of(example()).system
    bars = replace(system.bars, slab_bottom_diameter=12, slab_bottom_spacing=90)
    system = replace(system, concrete=replace(system.concrete, outer_layer=0), bars=bars)  # d = 1.03 m

    def steel(key, member, moment):
        one = np.array([moment])
        moments = {"moment": one, "design_moment": 1.35 * one}
        forces = Forces(member=member, section="", case="", stations=one, shear=one, design_shear=one, **moments)
        face = Face(system, key, [forces])
        return 1e4 * face.bending(face.demands[0], face.layout).tension, 1e4 * face.crack_steel(face.demands[0])

    assert steel("slab_top", "heel", 453.3) == approx((13.3, 24.5), 0.01)
    assert steel("slab_top", "heel", 660.5) == approx((19.6, 33.0), 0.03)
    assert steel("slab_bottom", "toe", -40.7) == approx((1.2, 1.6), abs=0.1)


@pytest.mark.parametrize("code", CODES)
def test_each_code_set(code):
    result = designed(replace(example(), code=code))
    assert check(result, "sliding").utilisation == approx(374.1 / 446.9, abs=0.002)
    assert check(result, "overturning").utilisation == approx(0.693 / (5 / 3) if "2005" in code else 0.44, abs=0.002)
    assert ("2005" in check(result, "bearing").clause) == ("2005" in code)


SAND = Soil(name="Sand", unit_weight=18, buoyant_unit_weight=10, friction_angle=32.5, stiffness_modulus=40000)
T_WALL = Project(
    soils=(SAND,),
    ground=Ground(level=101.0, water_level=100.3, layers=(Layer(soil="Sand", bottom_level=40),)),
    cantilever_walls=(
        CantileverWall(
            name="T",
            axis=((0, 0), (12, 5)),
            top_level=105,
            base_level=100,
            stem_thickness=0.4,
            slab_thickness=0.5,
            toe_length=1.0,
            base_width=4.4,
            backfill="Sand",
            surcharge=25,
            water_level_behind=102,
            analysis=CantileverAnalysis(at_rest_share=0, active_friction_ratio=0, compaction_pressure=0),
        ),
    ),
)
K = tan(45 - 32.5 / 2) ** 2


def stress(z):
    return 18 * min(z, 3) + 10 * max(z - 3, 0)


def integral(function, start, end, *kinks):
    return quad(function, start, end, points=kinks or None)[0]


def t_wall(concrete=24, load=10, on_heel=0, on_toe=0):
    """V, H and the moment that holds the wall about its toe, with Rankine's pressure."""
    weights = [
        (concrete * 0.5 * 4.4, 2.2),
        (concrete * 0.4 * 4.5, 1.2),
        (3 * (stress(4.5) + 15 + on_heel), 2.9),
        (on_toe, 0.5),
        (-3 * 4.4, 2.2),
        (-17 * 2.2, 4.4 * 2 / 3),
    ]

    def pressure(z):
        return K * (stress(z) + load) + 10 * max(z - 3, 0) - 10 * max(z - 4.7, 0)

    tipping = integral(lambda z: pressure(z) * (5 - z), 0, 5, 3, 4.7)
    return sum(v for v, _ in weights), integral(pressure, 0, 5, 3, 4.7), sum(v * x for v, x in weights) - tipping


def test_the_stability_of_a_t_wall_with_water_and_a_variable_load():
    result, (vertical, permanent, moment) = designed(T_WALL), t_wall()
    _, total, least = t_wall(load=25)
    sliding = (1.35 * permanent + 1.5 * (total - permanent)) / (vertical * tan(32.5) / 1.1)
    assert check(result, "sliding").utilisation == approx(sliding)
    assert step(check(result, "eccentricity", "permanent"), "e") == approx(2.2 - moment / vertical)
    assert step(check(result, "eccentricity", "all"), "e") == approx(2.2 - least / vertical)
    width, rest, n_d = 2 * least / vertical, 1 - total / vertical, math.exp(math.pi * tan(32.5)) / K
    resistance = width * (10 * width * (n_d - 1) * tan(32.5) * rest**3 + (0.7 * 18 + 0.3 * 10) * n_d * rest**2)
    assert check(result, "bearing").utilisation == approx(1.35 * vertical * 1.4 / resistance, 1e-4)
    holding = 24 * (2.2 * 2.2 + 1.8 * 1.2) + 3 * 84 * 2.9 + 10 * 0.3**3 / 6
    overturning = (1.1 * (holding - moment) + 1.5 * (moment - least)) / (0.9 * holding)
    assert check(result, "overturning").utilisation == approx(overturning)
    assert check(result, "uplift").utilisation == approx(1.05 * 50.6 / (0.95 * (vertical + 50.6)))
    assert check(result, "hydraulic_heave").status is Status.NOT_CHECKED


def test_the_members_of_the_t_wall():
    values = designed(T_WALL).values
    permanent = integral(lambda z: (K * (stress(z) + 10) + 10 * max(z - 3, 0)) * (4.5 - z), 0, 4.5, 3)
    assert values["moment_design.stem"].value == approx(1.35 * permanent + 1.5 * 15 * K * 4.5**2 / 2, 1e-4)

    def moments(concrete, load, on_heel, on_toe):
        vertical, _, holding = t_wall(concrete, load, on_heel, on_toe)
        offset = 2.2 - holding / vertical
        assert abs(offset) < 4.4 / 6

        def upwards(x):
            return vertical / 4.4 * (1 + 12 * offset * (2.2 - x) / 4.4**2) + 3 + 17 * x / 4.4 - concrete / 2

        toe = integral(lambda x: (upwards(x) - on_toe) * (1 - x), 0, 1)
        return np.array([toe, integral(lambda x: (84 + on_heel - upwards(x)) * (x - 1.4), 1.4, 4.4)])

    cases = [(24, 0, 0), (25, 1, 0), (25, 1, 9)]
    design = [1.5 * moments(c, 25, 25 * on, toe) - 0.15 * moments(c, 10, 10 * on, toe) for c, on, toe in cases]
    assert [values[f"moment_design.{key}"].value for key in ("toe", "heel")] == approx(np.max(design, axis=0), 1e-4)


def test_the_slip_circle_of_the_t_wall_by_thin_slices():
    found = check(designed(T_WALL), "slip_circle")
    centre, level, radius = (step(found, key) for key in ("x_M", "z_M", "r"))
    assert all(math.hypot(x - centre, level - 100) <= radius + 1e-6 for x in (-1, 3.4))

    def utilisation(centre, level, radius):
        x = centre + radius * np.linspace(-0.9999, 0.9999, 20001)
        base, top = level - np.sqrt(radius**2 - (x - centre) ** 2), np.where(x > 0, 105, 101)
        x, base, top = x[base < top], base[base < top], top[base < top]
        water, sin = np.where(x > 0, 102, 100.3), (x - centre) / radius
        wet = np.maximum(water - base, 0)
        weight = 18 * (top - base) + 2 * wet + ((x > 0) & (x < 0.4)) * (7 * 4.5 - 2 * 1.5)
        weight += ((x > 0) & (x < 3.4)) * 2.5 + ((x > -1) & (x < 0)) * 2.9
        mu, friction = 0.5, tan(32.5) / 1.25
        for _ in range(30):
            divisor = np.sqrt(1 - sin**2) + mu * friction * sin
            loaded = weight + (10 + 1.3 * 15) * ((x > 0.4) & (sin * divisor > mu * friction))
            mu = (loaded * sin).sum() / ((loaded - 10 * wet) * friction / divisor).sum()
        return mu

    assert found.utilisation == approx(utilisation(centre, level, radius), 0.01)
    others = [
        (x, z, math.hypot(3.4 - x, z - 100) + more) for x in (-3, -1, 1) for z in (105.5, 107, 110) for more in (0, 1)
    ]
    assert found.utilisation > 0.99 * max(utilisation(*circle) for circle in others)


def test_settlement_and_tilt_by_summing_line_loads():
    """In a cut the fill adds nothing, and the greatest tilt comes with the least weight."""
    project = replace(T_WALL, ground=replace(T_WALL.ground, level=106.0))
    result = designed(changed(project, front_level=101.0))
    vertical, _, holding = t_wall(load=25)
    offset, cover = 2.2 - holding / vertical, 0.7 * 18 + 0.3 * 10
    x = (np.arange(2000) + 0.5) * 4.4 / 2000
    forces = np.maximum(vertical / 4.4 * (1 + 12 * offset * (2.2 - x) / 4.4**2) - cover, 0) * 4.4 / 2000

    def added(z, at):
        return (2 * forces * z**3 / math.pi / ((x - at) ** 2 + z**2) ** 2).sum()

    points = 0.13 * 4.4, 0.87 * 4.4
    depth = brentq(lambda z: sum(added(z, at) for at in points) / 2 - 0.2 * (cover + 10 * z), 1, 50)
    toe, heel = (quad(added, 0, depth, args=(at,))[0] / 40000 for at in points)
    assert result.values["tilt"].value == approx(100 * (toe - heel) / (0.74 * 4.4), 0.01)
    found = next(
        s for s in settlements(body_of(changed(project, front_level=101.0))) if s.name.endswith("variable load")
    )
    assert found.mean == approx(500 * (toe + heel), 0.01)
    assert check(result, "tilt").status is Status.NOT_CHECKED
    limits = replace(T_WALL.cantilever_walls[0].analysis, settlement_limit=1, tilt_limit=0.01)
    strict = designed(changed(T_WALL, analysis=limits))
    assert {check(strict, key).status for key in ("settlement", "tilt")} == {Status.FAIL}


def test_a_high_slope_acts_as_an_unbounded_one_and_a_low_one_as_a_surcharge():
    assert body_of(changed(example(), slope_height=50)).stability_cases[0].horizontal == approx(277.1, 0.002)
    low = body_of(changed(T_WALL, backfill_slope=30, slope_height=1, water_level_behind=None, surcharge=0))
    assert low.stability_cases[0].horizontal == approx(K * (18 * 6**2 / 2 - 8 * 0.3**2 / 2))


def test_a_heavy_load_on_a_broken_slope_by_coulombs_wedge():
    body = body_of(changed(T_WALL, backfill_slope=30, slope_height=4, water_level_behind=None, surcharge=150))
    rise, planes = 4 - 3 * tan(30), np.radians(np.linspace(33, 85, 5000))
    height, run = 8.5 - rise, rise / tan(30)
    delta, reach = math.atan(rise / (2 * height)), 8.5 / np.tan(planes)
    weight = 18 * (8.5 * reach - rise * run) / 2 + 150 * reach
    tilted = planes - math.radians(32.5)
    force = weight * np.sin(tilted) * math.cos(delta) / np.cos(tilted - delta)
    assert body.cut.under(150).area() == approx(force[reach > run].max(), 0.002)


def test_water_under_a_slope_lightens_the_wedge():
    """Coulomb's wedge with δ = β, less the buoyancy of its tip."""
    cut = body_of(changed(example(), water_level_behind=4.1, surcharge=0)).cut
    height, planes = 7 + 3.8 * tan(10), np.radians(np.linspace(31, 85, 2000))
    weight = 19 * height**2 / 2 / (np.tan(planes) - tan(10)) - 8 * 3**2 / 2 / np.tan(planes)
    force = weight * np.sin(planes - math.radians(30)) * math.cos(math.radians(10)) / np.cos(planes - math.radians(40))
    assert cut.soil.area() == approx(force.max(), 0.002)


def test_clay_is_also_checked_undrained_and_passive_pressure_can_help():
    clay = replace(SAND, name="Clay", friction_angle=25, cohesion=10, undrained_strength=60)
    layers = Layer(soil="Sand", bottom_level=100), Layer(soil="Clay", bottom_level=40)
    project = replace(T_WALL, soils=(SAND, clay), ground=replace(T_WALL.ground, layers=layers))
    result, (vertical, total, holding) = designed(project), t_wall(load=25)
    width = 2 * holding / vertical
    assert step(check(result, "sliding", "undrained"), "R_k") == approx(60 * width)
    inclined = 0.5 + 0.5 * math.sqrt(1 - total / (60 * width))
    bearing = check(result, "bearing", "undrained")
    assert bearing.utilisation >= 1.35 * vertical * 1.4 / (width * (60 * 5.1416 * inclined + 15.6)) - 1e-4
    assert check(result, "slip_circle", "undrained").utilisation
    helped = designed(changed(T_WALL, analysis=CantileverAnalysis(passive_share=0.5)))
    assert step(check(helped, "sliding"), "R_p,k") == approx(0.5 / K * (18 * 0.7**2 / 2 + 12.6 * 0.3 + 10 * 0.3**2 / 2))


@pytest.mark.parametrize("project", [example(), T_WALL], ids=["published", "T"])
def test_the_automatic_width_is_the_least_that_passes(project):
    result = designed(changed(project, base_width=None))
    width = result.values["base_width"]
    assert not any(c.status is Status.FAIL for c in result.checks)
    assert check(designed(changed(project, base_width=width.value - 0.1)), width.governed_by).status is Status.FAIL


@pytest.mark.parametrize("code", CODES)
def test_a_resultant_outside_the_base_fails(code):
    result = designed(changed(replace(example(), code=code), base_width=2.0))
    assert result.values["eccentricity"].value > 1
    assert {check(result, key).status for key in ("overturning", "bearing", "eccentricity")} == {Status.FAIL}
    assert all("outside the base" in check(result, key).reason for key in ("bearing", "eccentricity", "settlement"))


def test_thin_given_bars_fail():
    result = designed(changed(example(), bars=CantileverBars(slab_top_diameter=20, slab_top_spacing=200)))
    assert {check(result, key, "heel").status for key in ("bending", "crack_width")} == {Status.FAIL}


def test_the_ends_are_designed_where_the_ground_varies():
    silt = replace(SAND, name="Silt", friction_angle=22.5)
    holes = tuple(
        Borehole(name=f"B{n}", position=(at,), level=101, soils=("Sand", "Silt"), bottom_levels=(bottom, 40))
        for n, (at, bottom) in enumerate((((0, 0), 80), ((12, 5), 100.5)))
    )
    result = designed(replace(T_WALL, soils=(SAND, silt), boreholes=holes, ground=Ground(water_level=100.3)))
    assert (check(result, "sliding").section, step(check(result, "sliding"), "δ_s")) == ("end", 22.5)


def test_a_borehole_between_the_ends_and_the_middle_gets_a_section():
    silt = replace(SAND, name="Silt", friction_angle=22.5)
    holes = tuple(
        Borehole(name=f"B{x}", position=((x, 0),), level=101, soils=("Sand", "Silt"), bottom_levels=(bottom, 40))
        for x, bottom in ((0, 80), (15, 100.5), (30, 80), (60, 80))
    )
    project = replace(T_WALL, soils=(SAND, silt), boreholes=holes, ground=Ground(water_level=100.3))
    found = check(designed(changed(project, axis=((0, 0), (60, 0)))), "sliding")
    assert (found.section, found.status) == ("15.0 m from the start", Status.FAIL)
    assert step(found, "R_k") == approx(t_wall(load=25)[0] * tan(22.5))


def test_a_dip_of_the_ground_in_front_gets_a_section():
    points = tuple((x, y) for x in (-5, 10, 15, 20, 65) for y in (-30, 30))
    survey = Survey(name="S", points=points, levels=tuple(100.4 if x == 15 else 101.0 for x, _ in points))
    project = replace(T_WALL, surveys=(survey,), ground=replace(T_WALL.ground, level=None))
    found = check(designed(changed(project, axis=((0, 0), (60, 0)))), "bearing")
    assert step(found, "γ_1·d") == approx(18 * 0.1 + 10 * 0.3)


def test_the_highest_water_in_front_is_not_counted_on():
    flooded = designed(replace(T_WALL, ground=replace(T_WALL.ground, highest_water_level=101)))
    lowest = check(flooded, "sliding")
    assert lowest.section == "middle, lowest water"
    assert step(lowest, "H_G,k") == approx(t_wall()[1])


def omitted(project):
    return {c.title for c in designed(project).checks if c.status is Status.NOT_CHECKED}


def test_what_the_section_leaves_out_is_listed():
    def built(y):
        outline = (0, y), (8, y), (8, y - 6), (0, y - 6)
        return replace(T_WALL, buildings=(Building(name="House", outline=outline, foundation_level=100, pressure=80),))

    def over(soil, level):
        layers = Layer(soil="Sand", bottom_level=level), Layer(soil=soil.name, bottom_level=40)
        return replace(T_WALL, soils=(SAND, soil), ground=replace(T_WALL.ground, layers=layers))

    usual, drain = omitted(T_WALL), replace(T_WALL, ground=replace(T_WALL.ground, water_level=103))
    assert omitted(built(-1)) - usual == {'Weight of "House"', 'Basement of "House"'}
    assert omitted(built(-5)) == usual
    assert omitted(built(-30)) == omitted(built(20)) == usual
    assert omitted(drain) - usual == {"Groundwater above the drain"}
    assert omitted(over(replace(SAND, name="Silt", friction_angle=20), 93)) - usual == {"Punching into a weaker layer"}
    assert omitted(over(replace(SAND, name="Mud", soft=True), 95)) - usual == {"Stability before consolidation"}


def test_the_concrete_and_the_bars_are_counted():
    found = quantities_of(grundbau.design(example()))
    assert sum(q.amount for q in found if q.material == "concrete") == approx(10 * (5.5 + 7.35))
    thick = 100 * math.hypot(7.98, 0.798) + round(10 / 0.085) * 4.88
    assert next(q.amount for q in found if q.item == "Ø 20") == approx(thick * 2.466e-3, 0.001)


def test_a_new_wall_passes_in_an_empty_project():
    project = new_project("Sand", "din1054-2021")
    (wall,) = new_parts(project, CantileverWall)
    assert not grundbau.design(replace(project, cantilever_walls=(wall,))).failed


@pytest.mark.parametrize(
    "changes",
    [
        {"axis": ((0, 0),)},
        {"top_level": 1.0},
        {"base_level": 2.0},
        {"base_width": 1.5},
        {"stem_foot_thickness": 0.5},
        {"stem_thickness": 0.12},
        {"backfill_slope": 31},
        {"front_level": -1},
        {"water_level_behind": 9},
        {"water_level_in_front": 3, "water_level_behind": 2},
    ],
    ids=lambda changes: next(iter(changes)),
)
def test_wrong_input_is_named(changes):
    with pytest.raises(InputError) as error:
        grundbau.design(changed(example(), **changes))
    assert [problem.key for problem in error.value.problems] == [next(iter(changes))]


def random_project(random):
    def pick(*values):
        return values[random.integers(len(values))]

    height, thickness, toe = pick(1.2, 3, 7, 15), pick(0.2, 0.4, 1.0), pick(0, 0.5, 3)
    soil = replace(SAND, name="Below", friction_angle=pick(0, 15, 30, 45), cohesion=pick(1, 50))
    soil = replace(soil, undrained_strength=pick(None, None, 20), stiffness_modulus=pick(None, 2000, 1e5))
    layers = Layer(soil="Sand", bottom_level=pick(100.5, 100, 98)), Layer(soil="Below", bottom_level=90)
    ground = Ground(level=pick(101, 100 + height), water_level=pick(None, 95, 100, 100 + height), layers=layers)
    slope = pick(0, 10, 32)
    return changed(
        replace(T_WALL, soils=(SAND, soil), ground=ground, code=pick(*CODES)),
        top_level=100 + height,
        stem_thickness=thickness,
        stem_foot_thickness=pick(None, thickness + 0.1),
        slab_thickness=pick(0.2, 0.8),
        toe_length=toe,
        base_width=pick(None, toe + thickness + 0.1, 20),
        backfill_slope=slope,
        slope_height=pick(None, 0.3, 10) if slope else None,
        surcharge=pick(0, 10, 500),
        front_level=pick(100, 100.5, 99.9 + height),
        water_level_behind=pick(None, None, 99, 100 + height),
        water_level_in_front=pick(None, None, None, 100 + height),
        analysis=CantileverAnalysis(at_rest_share=pick(0, 1), passive_share=pick(0, 1), tilt_limit=pick(None, 0.2)),
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(12))
def test_any_wall_gives_a_result_or_a_clear_error(seed):
    try:
        results = grundbau.design(random_project(np.random.default_rng(seed)))
    except InputError as error:
        assert all(problem.key for problem in error.problems)
        return
    result = results.structures[0]
    assert all(math.isfinite(v.value) for v in result.values.values() if not isinstance(v.value, str))
    assert all(math.isfinite(s.value) for c in result.checks for s in (*c.steps, c.action, c.resistance) if s)
    assert all(quantity.amount > 0 for quantity in quantities_of(results))
