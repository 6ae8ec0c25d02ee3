"""What the site does to a cantilever wall, and the wall to the site. Its heel runs from x = 0.5 to 3.4."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from sites import changed, check, rectangle, soil, steps, values

import grundbau
from grundbau import AreaLoad, Building, CantileverAnalysis, CantileverWall, Excavation, Ground, Layer, Project
from grundbau.calc.base.results import Status
from grundbau.model.design.rounds import influences_in
from grundbau.model.geometry.moving import Motion, moved

WALL = CantileverWall(
    name="Wall",
    axis=((0, 0), (0, 20)),
    top_level=4,
    base_level=-1,
    stem_thickness=0.5,
    slab_thickness=0.6,
    toe_length=0.8,
    base_width=4.2,
    backfill="Sand",
    analysis=CantileverAnalysis(
        at_rest_share=0, active_friction_ratio=0, compaction_pressure=0, settlement_limit=100, tilt_limit=1
    ),
)
SITE = Project(
    soils=(soil(stiffness_modulus=40000),),
    ground=Ground(level=0, layers=(Layer(soil="Sand", bottom_level=-40),)),
    cantilever_walls=(WALL,),
)


def designed(project, name="Wall"):
    return next(structure for structure in grundbau.design(project).structures if structure.name == name)


@pytest.fixture(scope="module")
def alone():
    return designed(SITE)


def loaded(west, east, pressure=60, south=-200, north=220, project=SITE, **more):
    load = AreaLoad(name="Load", outline=rectangle(west, south, east, north), pressure=pressure, **more)
    return replace(project, area_loads=(load,))


def dug(west, east, floor, project=SITE, south=-30, north=50):
    pit = Excavation(name="Pit", outline=rectangle(west, south, east, north), floor_level=floor)
    return replace(project, excavations=(pit,))


def listed(structure):
    return [c.title for c in structure.checks if c.id == "ground_model"]


def utilisations(structure, *ids):
    return [check(structure, check_id).utilisation for check_id in ids]


def added_thrust(depth, pressure, near, far):
    """On a smooth wall in sand of 30°: the greatest W·tan(ϑ − φ) with the strip, less that without."""
    slip = np.radians(np.linspace(30, 89.9, 3000))
    length = depth / np.tan(slip)
    weight = 18 * depth * length / 2 + pressure * (length.clip(near, far) - near)
    return (weight * np.tan(slip - math.radians(30))).max() - 18 * depth**2 / 6


@pytest.mark.parametrize(("action", "factor", "symbol"), [("permanent", 1.35, "H_G,k"), ("variable", 1.5, "H_Q,k")])
def test_a_strip_on_the_backfill_pushes_on_the_cut_and_on_the_stem(alone, action, factor, symbol):
    found, pressure = designed(loaded(2.5, 6.5, action=action)), 60 * 420 / 424
    sliding, before = steps(check(found, "sliding")), steps(check(alone, "sliding"))
    assert sliding[symbol] - before[symbol] == approx(added_thrust(5, pressure, 0, 3.1), 0.005)
    assert sliding["V_k"] == approx(before["V_k"])  # its 0.9 m on the heel do not help
    moment = quad(added_thrust, 0, 4.4, (pressure, 2, 6), epsrel=1e-4)[0]
    assert values(found)["moment_design.stem"] - values(alone)["moment_design.stem"] == approx(factor * moment, 0.01)
    ids = "overturning", "bearing", "slip_circle", "settlement"
    assert all(np.greater(utilisations(found, *ids), utilisations(alone, *ids)))
    assert not listed(found)


def test_a_load_over_the_heel_weighs_only_where_it_harms(alone):
    found = designed(loaded(0.5, 3.4, 300))
    assert utilisations(found, "sliding", "overturning") == approx(utilisations(alone, "sliding", "overturning"))
    assert steps(check(found, "bearing"))["V_Q,k"] == approx(300 * 2.9)


def test_a_pad_gets_a_section_and_a_figure_wherever_the_site_lies():
    project = loaded(2.5, 4.5, 150, 2, 5)
    found = designed(project)
    (section,) = found.sections
    assert section.place == "3.50 m from the start"
    labels = [figure.label for figure in section.drawings[0].figures if figure.role == "load"]
    assert labels == ["Load: 64.3 kPa, 2.00 to 4.00 m from the back of the stem"]
    turned = designed(moved(project, Motion.turning(130, (4_460_000.25, 5_330_000.5, 0))))
    assert values(turned)["moment_design.stem"] == approx(values(found)["moment_design.stem"], 1e-4)


def test_a_buried_load_pushes_only_below_its_level(alone):
    found = designed(loaded(3.4, 12, 200, level=-0.4, action="permanent"))
    assert values(found)["moment_design.stem"] == approx(values(alone)["moment_design.stem"])
    assert check(found, "sliding").utilisation > check(alone, "sliding").utilisation


def test_a_load_in_front_never_helps_and_tilts_the_wall(alone):
    found, ids = designed(loaded(-9, -0.8, 200, action="permanent")), ("sliding", "bearing", "overturning")
    assert utilisations(found, *ids) == approx(utilisations(alone, *ids))
    assert check(found, "slip_circle").utilisation >= check(alone, "slip_circle").utilisation - 1e-3
    assert values(found)["tilt"] > values(alone)["tilt"] + 0.05
    assert not listed(found)
    on_toe = designed(loaded(-0.8, 0, 200))
    assert steps(check(on_toe, "bearing"))["V_Q,k"] == approx(160, 0.005)


@pytest.mark.parametrize(("action", "factor", "kind"), [("permanent", 1.35, "G"), ("variable", 1.5, "Q")])
def test_a_load_at_the_head(alone, action, factor, kind):
    head = {"head_vertical": 200, "head_horizontal": 10, "head_moment": 15, "head_action": action}
    found = designed(changed(SITE, "cantilever_walls", **head))

    def more(check_id, symbol):
        return steps(check(found, check_id))[symbol] - steps(check(alone, check_id))[symbol]

    assert values(found)["moment_design.stem"] - values(alone)["moment_design.stem"] == approx(factor * (15 + 44))
    assert (more("sliding", f"H_{kind},k"), more("sliding", "V_k")) == approx((10, 0))
    assert (more("overturning", f"M_{kind},dst"), more("overturning", "M_G,stb")) == approx((15 + 50, 0))
    assert check(found, "bearing").action.value > check(alone, "bearing").action.value + 0.7 * factor * 200


def test_what_the_foot_of_the_stem_does_not_cover_is_listed():
    def unchecked(**head):
        result = designed(changed(SITE, "cantilever_walls", stem_thickness=0.25, stem_foot_thickness=0.9, **head))
        return [c.title for c in result.checks if c.id == "bending" and c.status is Status.NOT_CHECKED]

    assert unchecked(head_vertical=100, head_moment=10) == []
    assert unchecked(head_vertical=400, head_moment=100) == ["Normal force in the stem", "Upper part of the stem"]


def test_shallow_digging_in_front_is_the_ground_there(alone):
    found = designed(dug(-20, -3, -0.8))
    lower = designed(changed(SITE, "cantilever_walls", front_level=-0.8))
    assert utilisations(found, "bearing", "slip_circle") == approx(utilisations(lower, "bearing", "slip_circle"))
    assert check(found, "bearing").utilisation > 1.3 * check(alone, "bearing").utilisation
    assert not listed(found)


def test_a_wall_in_a_pit_stands_on_its_floor(alone):
    sunk = changed(SITE, "cantilever_walls", top_level=-2, base_level=-7)
    found, ids = designed(dug(-40, 40, -6, sunk)), ("sliding", "bearing", "slip_circle", "settlement")
    assert utilisations(found, *ids) == approx(utilisations(alone, *ids), 0.005)
    assert not listed(found)


def test_deep_digging_and_basements_are_listed_within_reach_only(alone):
    def built(west, east, level):
        house = Building(name="House", outline=rectangle(west, -5, east, 25), foundation_level=level, pressure=0)
        return replace(SITE, buildings=(house,))

    assert listed(designed(dug(-20, -5, -3))) == ['Digging of "Pit"']
    assert listed(designed(built(-16, -1.5, -4))) == listed(designed(built(4, 12, -4))) == ['Basement of "House"']
    assert not listed(designed(built(4, 12, -0.8)))
    far = designed(loaded(40, 50, project=dug(-60, -30, -3)))
    assert (far.checks, far.influences) == (alone.checks, ())


def exerted(project, what):
    return [influence for influence in influences_in(project, {}) if influence.what == what]


def test_what_the_wall_exerts():
    project = changed(SITE, "cantilever_walls", surcharge=25, head_vertical=42)
    (fill,), surcharges, (base, moving) = (
        exerted(project, what) for what in ("Backfill", "Surcharge", "Weight and thrust")
    )
    assert (fill.pressure, *fill.plan.bounds) == approx((72, 0.5, 0, 25.5, 20))
    assert [(one.pressure, one.variable) for one in surcharges] == [(10, False), (15, True)]
    weight, moment = 25 * 0.5 * 4 + 7 * (4.2 * 0.6 + 0.5 * 0.4), 48 * (1 + 4 / 3) + 40 / 3 * 3
    assert (base.level, *base.plan.bounds) == approx((-1, -0.8, 0, 0.6, 20))
    assert np.multiply((base.pressure, *base.horizontal), 1.4) == approx((weight + moment / 2.8, -48 - 40 / 3, 0), 1e-4)
    assert np.multiply((moving.pressure, *moving.horizontal), 1.4) == approx((42 + 20 * 3 / 2.8, -20, 0), 1e-4)
    sloped = exerted(changed(SITE, "cantilever_walls", backfill_slope=20, slope_height=2), "Backfill")
    weight = 18 * (6 * 25 - 2 * 2 / math.tan(math.radians(20)) / 2)
    assert sum(one.pressure * one.plan.area for one in sloped) / 20 == approx(weight, 0.002)


def test_it_loads_the_wall_of_a_pit_as_the_same_step_in_the_terrain_does():
    """Trial wedges through the terrain have the thrust of the fill in them."""
    sheets = grundbau.SheetPileWall(name="Sheets", excavation="Pit", edges=(2,), segments=1)
    pit = replace(dug(-30, -2.5, -4, south=0, north=20), sheet_pile_walls=(sheets,))
    step = grundbau.Terrain(name="Step", excavation="Pit", edges=(2,), points=((2.5, 0), (2.6, 4)))
    expected = values(designed(replace(pit, cantilever_walls=(), terrains=(step,)), "Sheets"))["moment_design"]
    assert 0.9 * expected < values(designed(pit, "Sheets"))["moment_design"] < 1.15 * expected


def test_two_walls_of_a_ramp_share_one_backfill():
    wall = replace(WALL, surcharge=10)
    ramp = replace(SITE, cantilever_walls=(wall, replace(wall, name="Other", axis=((12, 20), (12, 0)))))
    assert sum(one.pressure * one.plan.area for one in exerted(ramp, "Backfill")) == approx(72 * 11 * 20)
    found, single = designed(ramp), designed(replace(SITE, cantilever_walls=(wall,)))
    assert values(found)["moment_design.stem"] == approx(values(single)["moment_design.stem"])
    assert not listed(found)


def test_a_higher_backfill_behind_adds_what_it_is_higher():
    upper = replace(WALL, name="Upper", axis=((5, -100), (5, 120)), top_level=6, base_width=5.5)
    found = designed(replace(SITE, cantilever_walls=(WALL, upper)))
    fill = next(load for load in found.influences if load.what == "Backfill")
    assert fill.how.startswith(f"spread at 45°: {2 * 18 * 220 / 230:.1f} kPa from 5.00")
