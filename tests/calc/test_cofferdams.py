"""Cofferdams against closed forms and separate calculations."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import minimize_scalar
from scipy.sparse import coo_matrix, diags
from scipy.sparse.linalg import spsolve
from sites import changed, example, soil

import grundbau
from grundbau import Ground, Layer, Project
from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import Status
from grundbau.calc.cofferdams.block import slope_of
from grundbau.calc.cofferdams.loads import Loads
from grundbau.calc.cofferdams.spiral import Spirals
from grundbau.calc.cofferdams.water import cut_off_share
from grundbau.calc.stability.slip_circle import Circles, Slope, critical_circle
from grundbau.model.design.geometry import pieces_of
from grundbau.model.design.starting import new_parts
from grundbau.model.parts.site import Borehole
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, CircularCellCofferdam, DiaphragmCellCofferdam
from grundbau.model.structures.cofferdams.idealising import dams_of, plan_of

CODES = ("din1054-2005", "din1054-2010", "din1054-2021")
SAND = soil("Sand", 30.0, gamma=20.0, buoyant=10.0)
TAN_30 = math.tan(math.radians(30))


def box(*layers, **values):
    """7 m high on sand, 4 m deep in it, in BS-P."""
    pairs = layers or ((SAND, -40.0),)
    usual = {"name": "Box", "axis": ((0.0, 0.0), (30.0, 0.0)), "top_level": 7.0, "toe_level": -4.0, "width": 14.0}
    usual |= {"fill": "Sand", "tie_levels": (5.0,), "passive_friction_ratio": 0.0}
    return Project(
        situation="BS-P",
        soils=tuple(dict.fromkeys([SAND, *(kind for kind, _ in pairs)])),
        ground=Ground(level=0, layers=tuple(Layer(soil=s.name, bottom_level=z) for s, z in pairs)),
        box_cofferdams=(BoxCofferdam(**usual | values),),
    )


def checks(project, index=0):
    return {check.id: check for check in grundbau.design(project).structures[index].governing_checks}


def slip_circles(project):
    return [check for check in grundbau.design(project).structures[0].checks if check.id == "slip_circle"]


def steps(check):
    return {step.symbol: step.value for step in check.steps}


def loads_of(project):
    return Loads(dams_of(project, project.box_cofferdams[0])[0])


def spiral_through(width, friction, opening):
    """Pole (x, height above the feet) and the point at a share of the way, from the law of cosines."""
    grown = math.exp(opening * friction)
    radius = width / math.sqrt(1 + grown**2 - 2 * grown * math.cos(opening))
    x = (width**2 + radius**2 * (1 - grown**2)) / (2 * width)
    y = -math.copysign(math.sqrt(radius**2 - x**2), opening)
    start = math.atan2(-y, -x)

    def at(share):
        r, angle = radius * grown**share, start - opening * share
        return x + r * np.cos(angle), y + r * np.sin(angle)

    return x, y, at


@pytest.mark.parametrize("code", CODES)
def test_drained_cells_on_rock(code):
    """10 m by 12 m under 11 m of water; the values are from a separate calculation."""
    check = checks(replace(example("cofferdam"), code=code))["sliding"]
    found = steps(check)
    assert found["M_G,k"] / found["M_W,k"] == approx(1.693, rel=1e-3)
    assert check.utilisation == approx(0.877, abs=1e-3)
    assert (found["θ"], 10 - found["x_P"], found["z_P"]) == approx((64, 9.66, -5.40), rel=0.01)


def test_a_flat_spiral_is_plane_sliding():
    project = example("cofferdam")
    flat = Spirals(Loads(dams_of(project, project.circular_cell_cofferdams[0])[0]), np.array([0.01]))
    assert flat.of_weight / flat.of_water == approx(2160 * math.tan(math.radians(32.5)) / 605, rel=1e-3)


def test_smooth_rock_governs_by_plane_sliding():
    check = checks(changed(example("cofferdam"), "soils", friction_angle=18.0))["sliding"]
    assert check.utilisation == approx(1.35 * 605 * 1.1 / (2160 * math.tan(math.radians(18))), rel=5e-3)


def test_the_spiral_of_an_embedded_box_from_total_weights_and_pore_pressures():
    width, height, push = 14.0, 11.0, 40.0
    project = box(water_level=6.0, fill_water_level=0.0, horizontal_load=push)
    air_toe = 10 * 6 * cut_off_share(width, 4.0)

    def pore(x, y):
        """y is the height above the toes."""
        return 10 * np.maximum(4 - y, 0) + (air_toe + (60 - air_toe) * x / width) * np.clip(1 - y / 4, 0, 1)

    def utilisation(opening):
        px, py, at = spiral_through(width, TAN_30, opening)
        x, y = at(np.linspace(0, 1, 2001))
        mx, my, sense = (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2, math.copysign(1, opening)
        weight = ((20 * (height - my) - pore(mx, my)) * np.diff(x)) @ (mx - px)
        water = (pore(mx, my) * np.diff(y)) @ (my - py) + quad(lambda h: 10 * (10 - h) * (h - py), 0, 10)[0]
        water -= (40 + air_toe) * 4 / 2 * (4 / 3 - py)
        active = 0.2794 * 40 * 4 / 2
        earth = active * (4 / 3 - py) - active * math.tan(math.radians(20)) * (width - px)
        passive = 3 * (40 - air_toe) * 4 / 2 * (4 / 3 - py)
        driving = 1.35 * sense * (water + earth) + 1.5 * max(sense * push * (height - py), 0)
        return driving / (sense * weight / 1.1 + sense * passive / 1.4)

    worst = max(-minimize_scalar(lambda a: -utilisation(a), bounds=b).fun for b in ((0.01, 1.8), (-1.8, -0.01)))
    assert checks(project)["sliding"].utilisation == approx(worst, rel=2e-3)
    openings = np.array([-60.0, -20.0, 20.0, 60.0])
    expected = [utilisation(math.radians(opening)) for opening in openings]
    assert Spirals(loads_of(project), openings).utilisation == approx(expected, rel=2e-3)


def test_a_trough_governs_in_clay_below_the_toes():
    """With φ = 0 it is a circle, which only the cohesion resists."""
    project = box((SAND, -4.0), (soil("Clay", 0.0, 30.0), -40.0), horizontal_load=200.0)
    found = steps(checks(project)["sliding"])
    opening = math.radians(-found["θ"])
    assert opening > 0 and found["x_P"] == approx(7) and found["M_G,k"] == approx(0, abs=1e-3)
    assert found["M_c,k"] == approx(30 * (7 / math.sin(opening / 2)) ** 2 * opening, rel=1e-3)


@pytest.mark.parametrize(("width", "embedment"), [(4.0, 4.0), (14.0, 4.0), (30.0, 3.0)])
def test_the_heads_under_the_dam_bound_those_of_finite_differences(width, embedment):
    """Two walls under a base that takes no water, in 40 m of sand."""
    xs, zs = np.arange(-80.25, 110, 0.5), np.arange(0.25, 40, 0.5)
    cells = np.arange(len(zs) * len(xs)).reshape(len(zs), -1)
    walls = (zs < embedment)[:, None] & np.isin(xs[:-1] + 0.25, (0, width))
    first = np.append(cells[:, :-1][~walls], cells[:-1])
    second = np.append(cells[:, 1:][~walls], cells[1:])
    links = coo_matrix((np.ones(len(first)), (first, second)), shape=(cells.size, cells.size))
    links, free, inflow = links + links.T, np.zeros(cells.shape), np.zeros(cells.shape)
    free[0], inflow[0] = 2 * ((xs < 0) | (xs > width)), 2 * (xs > width)
    matrix = diags(np.ravel(links.sum(axis=1)) + free.ravel()) - links
    heads = 60 * spsolve(matrix.tocsc(), inflow.ravel()).reshape(cells.shape)[np.abs(zs - embedment) < 0.3]

    water = loads_of(box(width=width, toe_level=-embedment, water_level=6.0, fill_water_level=0.0)).water
    at_toe = heads[:, np.abs(xs) < 0.3].mean()
    assert at_toe <= water.air_excess.at(7 + embedment) <= 1.3 * at_toe
    assert heads[:, (xs > 0) & (xs < width)].mean() <= np.mean(water.base_excess)


@pytest.mark.parametrize("code", CODES)
def test_the_wall_ties_and_deep_slip_plane_of_a_dry_box(code):
    project = replace(box(), code=code)
    result = grundbau.design(project).structures[0]
    found = checks(project)
    slope = 1.35 * 1.25 * 0.2794 * 20
    above, below = slope * 7**2 / 2, slope * (11**2 - 7**2) / 2
    reaction = slope * 11**2 / 2 * (22 / 3 - 2) / (11 - 4 / 3 - 2)
    assert found["earth_support"].action.value == approx(reaction, rel=1e-3)
    assert found["earth_support"].resistance.value == approx(3 * 20 * 4**2 / 2 / 1.4)
    tie = above + below - reaction
    zero_shear = math.sqrt(2 * tie / slope)
    assert result.values["moment_design"].value == approx(tie * (zero_shear - 2) - slope * zero_shear**3 / 6, rel=1e-3)

    # The trapezoid from 0.75 to 1.25 has its centroid at 13/24 of the height, not at 2/3.
    tie += above * 7 * (2 / 3 - 13 / 24) / (11 - 4 / 3 - 2)
    assert result.values["tie_force_design"].value == approx(tie, rel=1e-3)
    assert found["tie_rod"].action.value == approx(2.8 * tie, rel=1e-3)
    assert steps(found["waling"])["M_d"] == approx(0.105 * tie * 2.8**2, rel=5e-3)

    foot = math.sqrt(2 * 1.4 * tie / (3 * 20))
    active = 0.2794 * 20 * 11**2 / 2
    weight = 20 * 14 * (11 + foot) / 2
    possible = active + (weight - active * math.tan(math.radians(20))) * math.tan(
        math.radians(30) - math.atan((11 - foot) / 14)
    )
    assert found["deep_slip"].utilisation == approx(tie * 1.4 / possible, rel=5e-3)


def test_a_given_rod_is_verified():
    project = box()
    ties = replace(project.box_cofferdams[0].ties, diameter=36.0)
    check = checks(changed(project, "box_cofferdams", ties=ties))["tie_rod"]
    assert check.resistance.value == approx(0.55 * 450 * 759 / 1.25 / 1e3, rel=1e-3)  # M36 has a core of 759 mm²
    assert check.status is Status.FAIL


def test_two_ties_on_rock_carry_the_whole_pressure():
    result = grundbau.design(box(toe_level=0.0, on_rock=True, tie_levels=(1.0, 6.0))).structures[0]
    whole = 1.35 * 1.25 * 0.2794 * 20 * 7**2 / 2
    assert result.values["tie_force_design"].value == approx(whole * (14 / 3 - 1) / 5, rel=1e-3)
    assert not {"bearing", "slip_circle", "earth_support"} & {check.id for check in result.checks}


def test_bearing_of_a_dry_box():
    check = checks(box(horizontal_load=300.0))["bearing"]
    active, held = 0.2794 * 20 * 4**2 / 2, 0.5 * 3 * 20 * 4**2 / 2
    drag = active * math.tan(math.radians(20))
    vertical = 20 * 11 * 14 + drag
    width = 14 - 2 * (300 * 11 + (active - held) * 4 / 3 - drag * 7) / vertical
    rest, n_d = 1 - (300 + active - held) / vertical, 3 * math.exp(math.pi * TAN_30)
    resistance = width * (20 * width * (n_d - 1) * TAN_30 * rest**3 + 20 * 4 * n_d * rest**2)
    assert check.utilisation == approx(1.35 * vertical * 1.4 / resistance, rel=1e-3)


def test_the_slip_circle_in_clay_from_the_moments_of_fill_and_water():
    project = box((soil("Clay", 0.0, 40.0), -14.0), (soil("Marl", 0.0, 900.0), -60.0), water_level=6.0, surcharge=10.0)
    project = replace(project, soils=tuple(replace(s, permeability=1e-8) for s in project.soils))

    def utilisation(x, height, radius):
        half = math.acos(height / radius)
        end = x + radius * math.sin(half)
        on_dam = 140 * 14 * (7 - x) + 1.3 * 10 * ((14 - x) ** 2 - min(x, 0) ** 2) / 2
        water = 60 * (end - 14) * ((end + 14) / 2 - x) + 180 * (height - 2)
        return (on_dam + water) / (40 / 1.25 * 2 * half * radius**2)

    circle = Circles(slope_of(loads_of(project)), np.array([0.0]), np.array([7.0 - 8]), np.array([21.0]))
    assert circle.utilisation[0] == approx(utilisation(0, 8, 21), rel=5e-3)
    tried = (
        utilisation(x, height, radius)
        for x in np.arange(-10, 7, 0.25)
        for height in np.arange(0, 20, 0.25)
        for to_toe in [math.hypot(14 - x, height + 4)]
        for radius in (to_toe, height + 14)
        if to_toe <= radius <= height + 14
    )
    assert slip_circles(project)[0].utilisation == approx(max(tried), rel=0.01)


def test_a_wide_dam_slips_through_its_fill_like_a_single_wall():
    project = box((soil("Clay", 5.0, 30.0), -10.0), (SAND, -40.0), width=100.0)
    dam = loads_of(project).dam
    alone = critical_circle(
        Slope(back=dam.inside, front=dam.air_side, toe=11.0, friction_factor=1.25, cohesion_factor=1.25)
    )
    whole, local = slip_circles(project)
    assert whole.utilisation < local.utilisation == approx(alone.utilisation[0], rel=0.01)


def test_a_full_fill_heaves_like_a_single_wall():
    """Terzaghi's body in deep soil has 0.354 of the head."""
    found = steps(checks(box((SAND, -200.0), water_level=6.0, fill_water_level=6.0))["hydraulic_heave"])
    assert found["h_m"] == approx(0.354 * 6, rel=0.02)


def test_a_tight_layer_under_the_toes_is_lifted():
    clay, gravel = soil("Clay", 25.0, 10.0, permeability=1e-9), soil("Gravel", 35.0, permeability=1e-3)
    check = checks(box((clay, -6.0), (gravel, -40.0), water_level=6.0))["uplift"]
    assert check.utilisation == approx(1.05 * 120 / (0.95 * (60 + 9 * 6)))


def test_ring_and_interlock_tension():
    results = grundbau.design(replace(example("cofferdam"), code="din1054-2010")).structures
    at_rest = 1 - math.sin(math.radians(32.5))
    dry, wet = 1.2 * at_rest * 216, at_rest * (1.2 * 192 + 1.5 * 10) + 1.35 * 30
    arc = (14.45 - 11.2 / math.sqrt(2)) / math.sqrt(2)
    for result, forces in zip(results, ([5.6 * dry, arc * dry, 14.45 / 2 * dry], [8 * wet, 8 * wet]), strict=True):
        for check_id, resistance in (("ring_tension", 9.5 * 355), ("interlock_tension", 0.8 * 3000)):
            found = [check.utilisation for check in result.checks if check.id == check_id]
            assert found == approx([force / resistance for force in forces])


def test_the_design_width_is_that_of_the_drawn_fill():
    project = example("cofferdam")
    for part, ends in (
        (project.circular_cell_cofferdams[0], math.pi * 5.6**2),
        (project.diaphragm_cell_cofferdams[0], 0),
    ):
        (fill,) = (piece for piece in pieces_of(project, part, {}) if piece.role == "fill")
        assert fill.sizes["volume"] / 12 == approx(plan_of(part).width * math.dist(*part.axis) + ends, rel=3e-3)


def test_a_resultant_outside_the_base_fails():
    found = checks(box(width=2.0, water_level=7.0))
    assert found["bearing"].status is found["sliding"].status is Status.FAIL
    assert "outside the base" in found["bearing"].reason


def test_a_lens_between_the_ends_and_the_middle_gets_a_section():
    silt = soil("Silt", 20.0, gamma=17.0, buoyant=7.0)
    names, uniform = ("Sand", "Silt", "Sand"), box((SAND, -1.0), (silt, -7.0), (SAND, -40.0))
    holes = tuple(
        Borehole(name=f"B{x}", position=((x, 0.0),), level=0.0, soils=names, bottom_levels=(-1.0, z, -40.0))
        for x, z in ((0.0, -1.2), (7.3, -7.0), (15.0, -1.2), (30.0, -1.2))
    )
    check = checks(replace(uniform, ground=Ground(), boreholes=holes))["earth_support"]
    assert check.section == "at 7.3 m" and check.utilisation == approx(checks(uniform)["earth_support"].utilisation)


def test_the_highest_groundwater_gets_a_section_and_bounds_the_water_level():
    holes = tuple(
        Borehole(name=f"B{x}", position=((x, 0.0),), level=0.0, soils=("Sand",), bottom_levels=(-40.0,), water_level=z)
        for x, z in ((0.0, 3.0), (22.0, 6.0), (30.0, 3.0))
    )
    check = checks(replace(box(), ground=Ground(), boreholes=holes))["sliding"]
    assert check.utilisation == approx(checks(box(water_level=6.0))["sliding"].utilisation)
    with pytest.raises(InputError, match="below the groundwater at 6"):
        checks(replace(box(water_level=5.0), ground=Ground(), boreholes=holes))


def test_varying_ground_is_designed_at_its_worst():
    holes = tuple(
        Borehole(name=f"B{x}", position=((x, 0.0),), level=z, soils=("Sand",), bottom_levels=(-40.0,))
        for x, z in ((0.0, 1.0), (30.0, 0.0))
    )
    level = box(water_level=6.0)
    check = checks(replace(level, ground=Ground(), boreholes=holes))["earth_support"]
    assert check.section == "at 30.0 m" and check.utilisation == approx(checks(level)["earth_support"].utilisation)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"tie_levels": ()}, "at least one level"),
        ({"on_rock": True}, "two on rock"),
        ({"tie_levels": (8.0,)}, "below the crest"),
        ({"water_level": 8.0}, "above the crest"),
        ({"toe_level": -0.2}, "embedded"),
        ({"toe_level": -50.0}, "end of the ground"),
        ({"water_level": 2.0, "air_side_water_level": 3.0}, "reverse the axis"),
        ({"axis": ((0.0, 0.0),)}, "two points"),
    ],
)
def test_bad_input_is_named(values, words):
    with pytest.raises(InputError, match=words):
        grundbau.design(box(**values))


def test_soils_that_do_not_serve_are_named():
    clay = soil("Clay", 25.0, 10.0)
    with pytest.raises(InputError, match="coarse fill"):
        grundbau.design(box((clay, -40.0), fill="Clay"))
    with pytest.raises(InputError, match="permeability of Clay, Sand"):
        grundbau.design(box((SAND, -2.0), (clay, -40.0), water_level=5.0))


@pytest.mark.parametrize(
    ("kind", "key"),
    [
        (BoxCofferdam, "box_cofferdams"),
        (CircularCellCofferdam, "circular_cell_cofferdams"),
        (DiaphragmCellCofferdam, "diaphragm_cell_cofferdams"),
    ],
)
def test_a_new_one_stands(kind, key):
    empty = replace(box(), box_cofferdams=(), situation="BS-T")
    assert not grundbau.design(replace(empty, **{key: new_parts(empty, kind)})).failed


@pytest.mark.parametrize("seed", [*range(25), 394])
def test_random_dams_give_a_result_or_a_clear_error(seed):
    pick = random.Random(seed)
    soils = [
        soil(f"S{n}", phi, pick.choice((0, 15)) if phi else 20, permeability=10 ** pick.uniform(-9, -2))
        for n, phi in enumerate(pick.choices((0, 15, 30, 45), k=2))
    ]
    top, toe, rock = pick.uniform(1, 20), -pick.choice((0, 0.6, 3, 12)), pick.random() < 0.3
    project = box(
        (soils[0], -pick.choice((0.3, 3, 8))),
        (soils[1], -40.0),
        top_level=top,
        toe_level=toe,
        width=pick.choice((1.0, 8.0, 25.0, 100.0)),
        on_rock=rock,
        floor_level=pick.choice((None, None, -2.0)),
        water_level=pick.choice((None, top, top / 2, -1.0)),
        surcharge=pick.choice((0.0, 500.0)),
        horizontal_load=pick.choice((0.0, 50.0)),
        tie_levels=tuple(top * share for share in (0.8, 0.1, 0.45)[: pick.randint(1 + rock, 3)]),
    )
    try:
        results = grundbau.design(project)
    except InputError as error:
        assert all(problem.key for problem in error.problems)
        return
    assert all(math.isfinite(step.value) for check in results.structures[0].checks for step in check.steps)
