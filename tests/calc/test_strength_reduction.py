"""Strength reduction of wall sections against limit equilibrium."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from sites import changed, check, example, idealised, pit, soil, steps, values
from tiers import thorough

import grundbau
from grundbau import EarthPressure, InputError, StrengthReduction, StrutRow
from grundbau.calc.base.results import Figure
from grundbau.calc.walls.continuum.elements import WallElements
from grundbau.calc.walls.continuum.loads import stage_load
from grundbau.calc.walls.continuum.members import designed_section
from grundbau.calc.walls.sizing.rounds import size_until_stable
from grundbau.model.design.design import redesign

SMOOTH = EarthPressure(active_friction_ratio=0, passive_friction_ratio=0)


def reducing(project, **options):
    part = StrengthReduction(name="Elements", wall=project.walls[0].name, **{"element_size": 1.0} | options)
    return replace(project, strength_reductions=(part,))


def reduced(project, **options):
    return grundbau.design(reducing(project, **options)).structures[-1]


def angle_of(ratio):
    """tan φ at which K_p / K_a is this."""
    return math.tan(2 * math.atan(ratio**0.25) - math.pi / 2)


@pytest.mark.parametrize("size", [0.8, thorough(0.4)])
def test_a_smooth_cantilever_turns_at_rankines_pressures(size):
    height, length = 4.0, 9.5

    def unbalanced(ratio):
        def resultants(pivot):
            z = np.linspace(0, length, 20001)
            below = np.maximum(z - height, 0)
            net = np.where(z < pivot, z - ratio * below, ratio * z - below)
            return net.mean(), (net * z).mean()

        return resultants(brentq(lambda pivot: resultants(pivot)[0], height, length))[1]

    expected = math.tan(math.radians(35)) / angle_of(brentq(unbalanced, 3.1, 30))
    wall = {"length": length, "profile": "Larssen 43", "earth_pressure": SMOOTH}
    found = reduced(pit(soil(phi=35, dilatancy_angle=35), depth=height, wall=wall), element_size=size)
    assert values(found)["safety"] == pytest.approx(expected, rel=0.07)
    assert steps(check(found, "strength_reduction"))["F_1"] <= steps(check(found, "strength_reduction"))["F_2"]


@pytest.mark.parametrize("size", [1.0, thorough(0.5)])
def test_a_weak_cantilever_breaks_at_its_plastic_moment(size):
    project = pit(soil(phi=35, dilatancy_angle=35), depth=5.0, wall={"length": 14.0, "earth_pressure": SMOOTH})
    found = reduced(project, element_size=size)
    limit = steps(check(found, "strength_reduction"))["M_R,1"]

    def greatest_moment(tangent):
        active = math.tan(math.pi / 4 - math.atan(tangent) / 2) ** 2
        below = 5.0 / (1 / active - 1)
        return 18 / 6 * (active * (5 + below) ** 3 - below**3 / active) - limit

    assert values(found)["safety"] == pytest.approx(
        math.tan(math.radians(35)) / brentq(greatest_moment, 0.2, 1), rel=0.07
    )


@pytest.mark.parametrize("size", [1.0, thorough(0.5)])
def test_a_strutted_pit_in_clay_fails_below_the_toe_like_bishops_circle(size):
    project = pit(
        soil("Clay", 0, 30),
        depth=6.0,
        wall={
            "length": 8.0,
            "profile": "Larssen 43",
            "edges": (),
            "analysis": grundbau.WallAnalysis(earth_support="none", construction_stages=False),
        },
    )
    struts = (StrutRow(name=f"At {z}", wall="Wall", level=z, spacing=3, spring_constant=1e5) for z in (-1.0, -4.5))
    small = changed(
        replace(project, strut_rows=tuple(struts)), "excavations", outline=((0, 0), (30, 0), (30, 30), (0, 30))
    )
    found = values(reduced(small, element_size=size))
    assert found["safety"] == pytest.approx(found["safety_bishop"], rel=0.1)


def test_seepage_round_a_wall_in_deep_ground_leaves_2_over_pi_of_the_water_pressure():
    sizes = size_until_stable(idealised(pit(depth=0.1, wall={"length": 12.0}))).sizes
    far = Figure("slip", ((80.0, -80.0),))
    elements = WallElements(designed_section(sizes, sizes.verify.designs, far, 80.0, holds_slope=False), 0.4)
    section = sizes.verify.designs[0].section
    flooded = replace(section, pit=replace(section.undug, water=-1.0), back=replace(section.back, water=-5.0))
    thrust = -stage_load(elements, flooded, 1.0)[elements.unknowns[:, 0]].sum()
    assert thrust == pytest.approx(10 * 4 * 12 * 2 / math.pi, rel=0.02)


@pytest.mark.parametrize("name", [thorough("sheet-pile-wall"), "soldier-pile-cantilever", thorough("tied-quay")])
def test_the_result_stands_beside_bishops_with_its_mechanism(name):
    results = grundbau.design(reducing(example(name), element_size=0.8))
    wall, found = results.structures[0], results.structures[-1]
    needed = check(found, "strength_reduction").action.value
    assert values(found)["safety_bishop"] == pytest.approx(needed / check(wall, "slip_circle").utilisation)
    assert needed < values(found)["safety"] < values(found)["safety_bishop"]
    assert {"moving", "slip", "wall"} <= {figure.role for figure in found.sections[0].drawings[0].figures}
    assert "no prediction" in found.notes[0]


def test_a_slope_that_cannot_stand_fails_the_check_in_the_first_stage():
    failed = check(reduced(example("sheet-pile-wall"), hold_slope=False, element_size=0.8), "strength_reduction")
    assert failed.status == "fail" and failed.stage == "initial stresses"


def test_a_variable_load_that_holds_the_head_back_adds_no_safety():
    def safety(*forces):
        loads = (grundbau.HeadLoad(name=f"{h}", excavation="Pit", horizontal=h, action="variable") for h in forces)
        wall = {"length": 9.0, "profile": "Larssen 43"}
        return values(reduced(pit(depth=4.0, wall=wall, head_loads=tuple(loads)), element_size=1.5))["safety"]

    assert safety(15, -15) == safety(15)


def test_small_anchor_plates_limit_their_ties_and_soft_soil_is_not_passed_over():
    project = changed(example("tied-quay"), "tie_rows", plate_width=0.3, plate_height=1.0, length=20)
    project = changed(project, "soils", undrained_strength=80)
    wall, *_, found = grundbau.design(reducing(project, element_size=1.5)).structures
    assert check(wall, "anchor_break_out").utilisation > 2
    assert [c.status for c in found.checks] == ["fail", "not_checked"]


def test_an_unknown_stage_is_refused_with_those_that_there_are():
    with pytest.raises(InputError, match=r'"Elements".*no stage "later"; there are: "full excavation"'):
        reduced(pit(), stage="later")


def test_a_search_says_that_it_leaves_the_reductions_out():
    assert any("strength reductions" in note for note in redesign(reducing(pit()), ()).notes)
