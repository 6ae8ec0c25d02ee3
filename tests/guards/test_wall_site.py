"""Where the site offers a wall several grounds, floors, waters or loads, it is designed for the worse."""

import math
from dataclasses import replace

import numpy as np
import pytest
from guards.smooth_wall import K_A, K_P, Beam, anchored, close, earth, free_embedment, gamma, propped, sides, site, slab
from pytest import approx
from sites import borehole, changed, check, designed, rectangle, soil, steps, values

from grundbau import Building, FloodLine, FloorArea, Ground, LineLoad, QuayLine, Stage, Survey

LINE = {"name": "Pit", "outline": ((0, 0), (40, 0))}


def reaction(project):
    return check(designed(project), "earth_support").action.value


def with_water(behind, front=5.0):
    """Both are depths."""

    def pressure(z):
        water = 10 * np.clip(z - behind, 0, front - behind)
        return gamma("G") * (K_A * (18 * z - 8 * np.maximum(z - behind, 0)) + water)

    return pressure


@pytest.mark.parametrize(("general", "bored"), [(-2, -4), (-4, -2)])
def test_the_higher_of_the_general_groundwater_and_that_of_the_boreholes_counts(general, bored):
    boreholes = (borehole("B1", 30, -5, ("Sand", -40), water=bored),)
    project = replace(propped(), ground=Ground(water_level=general), boreholes=boreholes)
    assert reaction(project) == close(Beam(with_water(2)).soil)


def test_a_stage_with_higher_groundwater_governs():
    stages = (
        Stage(name="Usual", excavation="Pit", install=("Slab",)),
        Stage(name="High water", excavation="Pit", groundwater_level=-2),
    )
    project = propped(t=None, water=-4, prop=0.2, stages=stages, analysis={"construction_stages": True})
    t = free_embedment(with_water(2), lambda z: K_P * 10 * (z - 5) / gamma("R_e"), prop=0.2)
    assert values(designed(project))["embedment"] == close(t)


def test_the_water_in_the_pit_stands_no_higher_than_outside():
    beam = Beam(with_water(7, 7), shape=lambda z: 18 * (z - 5) - 8 * np.maximum(z - 7, 0))
    assert reaction(propped(water=-7)) == close(beam.soil)


def test_open_water_above_the_groundwater_does_not_hold_a_quay():
    quay = QuayLine(**LINE, floor_level=-5, water_level=-2)
    project = replace(anchored(water=-4), excavations=(), quay_lines=(quay,))
    assert reaction(project) == close(Beam(with_water(2, 2)).soil)


@pytest.mark.parametrize(("action", "situation"), [("variable", "BS-T"), ("accidental", "BS-A")])
def test_a_flood_wall_takes_the_flood_and_the_debris_with_their_factors(action, situation):
    line = FloodLine(**LINE, floor_level=0, flood_level=2, debris_impact=60, impact_width=2, impact_action=action)
    project = site(t=6, analysis={"earth_support": "fixed"}, wall={"length": 9.7})
    wall = designed(replace(project, excavations=(), flood_lines=(line,)))
    permanent = 10 * 2**2 / 2 * (6 + 2 / 3) + 20 * 6**2 / 2 + K_A * 10 * 6**3 / 6  # about the foot
    expected = (gamma("G", situation) * permanent + gamma("Q", situation) * 30 * 8) / (6 / 3)
    assert sides(check(wall, "earth_support")) == close((expected, K_P * 10 * 6**2 / 2 / gamma("R_e", situation)))


@pytest.mark.parametrize(("distance", "floor"), [(0, 6), (10, 6), (14, 5)])
def test_a_deeper_floor_counts_if_the_passive_wedge_reaches_it(distance, floor):
    sump = FloorArea(name="Sump", excavation="Pit", outline=rectangle(20, distance, 24, 20), floor_level=-6)
    wall = designed(propped(t=None, wall={"length": 9}, floor_areas=(sump,)))
    assert check(wall, "minimum_embedment").resistance.value == approx(9 - floor)


def test_the_higher_end_of_sloping_ground_governs_and_the_head_is_rounded_up():
    points = rectangle(0, -200, 60, 200)
    survey = Survey(name="Survey", points=points, levels=(-0.5, 0.004, 0.004, -0.5))
    project = replace(propped(), ground=replace(propped().ground, level=None), surveys=(survey,))
    wall = designed(project)
    assert values(wall)["toe_level"] == approx(0.01 - 9)
    assert values(wall)["moment_design"] == approx(Beam(earth()).moment.max(), rel=5e-3)


def test_a_building_is_a_permanent_load_at_its_nearest_distance():
    """Spread at 45°, 10 m of it load 12 m of wall. That gives V·tan 30°
    between the lines at 30° and 60° from the edges of its foundations."""
    house = Building(name="House", outline=rectangle(20, -3, 30, -1), foundation_level=-1, pressure=50)
    upper, lower = 1 + math.tan(math.radians(30)), 1 + 3 * math.tan(math.radians(60))
    ordinate = gamma("G") * 100 * 10 / 12 * math.tan(math.radians(30)) / (lower - upper)
    expected = Beam(lambda z: earth()(z) + ordinate * ((upper < z) & (z < lower))).soil
    assert reaction(propped(buildings=(house,), pressure={"method": "coefficients"})) == close(expected)


def test_a_stage_digs_the_working_depth_below_an_anchor():
    project = changed(anchored(analysis={"construction_stages": True}), "excavations", working_depth=0.8)
    floors = [steps(found)["H"] for found in designed(project).checks if found.id == "embedment"]
    assert floors == approx([1.8, 5])


def test_supports_that_go_in_together_wait_for_the_deeper_floor():
    slabs = tuple(replace(part, thickness=0.1) for part in (slab(1.0), slab(1.25, "Lower")))
    project = site(analysis={"construction_stages": True}, support_slabs=slabs)
    floors = [steps(found)["H"] for found in designed(project).checks if found.id == "embedment"]
    assert floors == approx([1.3, 5])


def test_the_wall_reaches_into_the_sealing_layer_where_that_lies_deepest():
    logs = [borehole(f"B{x}", x, 0, ("Sand", top), ("Clay", -40)) for x, top in ((0, -9.0), (60, -9.53))]
    project = propped((soil(), -9), soil("Clay"), t=None, wall={"sealing_soil": "Clay"})
    wall = designed(replace(project, ground=Ground(), boreholes=tuple(logs)))
    assert values(wall)["length"] == approx(11.1)
    assert sides(check(wall, "sealing_layer")) == approx((1.5, 11.1 - 9.53))


@pytest.mark.parametrize("tops", [(-9.0, -9.53), (-9.53, -9.0)])
def test_a_segment_reaches_into_the_sealing_layer_at_its_deepest_edge(tops):
    logs = [borehole(f"B{y}", 30, y, ("Sand", top), ("Clay", -40)) for y, top in zip((0, 60), tops, strict=True)]
    project = propped((soil(), -9), soil("Clay"), t=None, wall={"sealing_soil": "Clay", "edges": (1, 3)})
    wall = designed(replace(project, ground=Ground(), boreholes=tuple(logs)))
    assert values(wall)["length"] == approx(11.1)


def test_a_load_that_is_only_horizontal_reaches_the_wall():
    """On a smooth wall, all of it adds to the earth force."""
    braking = LineLoad(name="Braking", excavation="Pit", force=0, horizontal=30, distance=3, action="permanent")
    wall = designed(propped(line_loads=(braking,)))
    held = steps(check(wall, "earth_support"))["B_h,k"] + steps(check(wall, "slab"))["A_h,k"]
    assert held == close(K_A * 18 * 9**2 / 2 + 30)
