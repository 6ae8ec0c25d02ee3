"""Slender walls by nominal curvature. The two sections agree with the libraries Blueprints and structuralcodes."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import Frame, designed, tunnel

from grundbau import Bars, Concrete
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.second_order import SlenderStrip, equivalent_moment, limiting_slenderness
from grundbau.calc.tunnel_frames.checks.sway import BareFrame

QUIET = {"road_above": False, "fire": False, "one_sided_pressure": False, "partial_backfill": False}


def strip(height, thrust, larger, smaller, creep, code="din1054-2021"):
    materials = Materials(Concrete(), CODE_SETS[code].concrete)
    return SlenderStrip(
        materials=materials,
        law=materials.law({"gamma_concrete": 1.5, "gamma_bars": 1.15}),
        height=height,
        length=7.15,
        buckling_length=5.005,
        thrust=np.array([thrust]),
        greatest_moment=np.array([larger]),
        middle_moment=equivalent_moment(np.array([smaller]), np.array([larger])),
        creep=np.array([creep]),
    )


@pytest.mark.parametrize(
    ("inputs", "diameter", "slenderness", "expected"),
    [
        ((0.40, 4200, 250, 150, 1), 20, (43.3, 25), (0.783, 1.211, 1, 0.03585, 399.9, 567.7)),
        ((0.55, 3000, 100, 100, 0), 14, (31.5, 28.2), (1, 1, 0.652, 0.0168, 178.5, 814.8)),
    ],
)
def test_two_sections(inputs, diameter, slenderness, expected):
    wall = strip(*inputs)
    assert (wall.slenderness, *limiting_slenderness(wall.relative_thrust)) == approx(slenderness, rel=0.005)
    assert wall.imperfection == approx(0.00936, rel=0.005)
    assert np.hstack(wall.with_bars(BarLayout(diameter, 100).area, 0.08)) == approx(expected, rel=0.005)


def test_the_end_governs_in_double_curvature_and_nothing_resists_beyond_the_squash_load():
    wall = strip(0.55, 3000, 400, -400, 0)
    assert wall.middle_moment == approx([160])
    assert wall.with_bars(15e-4, 0.08).moment == approx([400 + 3000 * 0.00936], rel=1e-3)
    assert strip(0.55, 0.55 * 17e3 + 30e-4 * 400e3 + 1, 0, 0, 0).with_bars(15e-4, 0.08).resistance == [0]


def test_env_takes_the_whole_curvature_and_its_own_inclination():
    moment = strip(0.55, 3000, 100, 100, 0, "env1992").with_bars(15e-4, 0.08).moment
    assert moment == approx([100 + 3000 * (5.005 / 400 + 0.0168 / 0.652)], rel=0.002)


def with_inner_wall(thickness, **more):
    project = tunnel(offsets=(-7, 0, 7), thickness=0.9, cover=8.0, actions=QUIET, frame={"clear_height": 5}, **more)
    walls = tuple(replace(wall, thickness=thickness) if wall.offset == 0 else wall for wall in project.tunnel_walls)
    return replace(project, tunnel_walls=walls)


def slenderness_of(result, member="Wall 2"):
    (check,) = (check for check in result.checks if (check.id, check.member) == ("slenderness", member))
    return check, {step.symbol: step.value for step in check.steps}


def test_a_slender_inner_wall_gets_bars_on_both_faces_for_its_deflection():
    result = designed(with_inner_wall(0.25))
    check, n = slenderness_of(result)
    deflection = n["K_r"] * n["K_φ"] * 434.8 / 200e3 / (0.45 * n["d"]) * (0.8 * 5.9) ** 2 / 10
    assert check.action.value == approx(n["N_Ed"] * (0.8 * 5.9 / 200 / math.sqrt(5.9) + deflection), rel=0.01)
    assert n["φ_ef"] == approx(2 / 1.35, rel=0.03)
    assert 0.85 < check.utilisation <= 1
    areas = [value.value for key, value in result.members["Wall 2"].items() if key.endswith("as_provided")]
    assert areas == approx([n["a_s"]] * 6)
    assert not [check for check in result.checks if check.status == "fail"]


def test_too_few_bars_on_one_face_fail():
    bars = Bars(name="Few", frame="Tunnel", place="inner_wall_middle", face="outer", diameter=10, spacing=150)
    assert slenderness_of(designed(with_inner_wall(0.25, bars=(bars,))))[0].status == "fail"


@pytest.mark.parametrize(
    ("more", "limit"), [({"analysis": {"buckling_length_factor": 1.25}}, "λ_max"), ({"code": "din1045-1988"}, "λ_lim")]
)
def test_what_cannot_be_designed_fails_with_its_reason(more, limit):
    check, _ = slenderness_of(designed(with_inner_wall(0.25, **more)))
    assert (check.status, check.resistance.symbol, bool(check.reason)) == ("fail", limit, True)


def test_a_wall_under_earth_pressure_adds_its_deflection_to_its_greatest_moment():
    project = tunnel(
        offsets=(-2.5, 2.5), thickness=0.45, cover=16.0, actions=QUIET, analysis={"buckling_length_factor": 1}
    )
    check, n = slenderness_of(designed(project))
    assert check.action.value == approx(n["M_02"] + n["N_Ed"] * (n["e_i"] + n["e_2"]))


def test_between_rigid_slabs_a_bare_frame_sways_with_its_height_as_buckling_length():
    project = tunnel(thickness=3.0, actions=QUIET)
    frame = Frame(replace(project, tunnel_walls=tuple(replace(wall, thickness=0.3) for wall in project.tunnel_walls)))
    bare = BareFrame(frame.system, frame.mesh, frame.analysis)
    assert bare.buckling_length(frame.system.section.walls[0]) == approx(8.0, rel=0.01)


def test_a_frame_that_is_stocky_once_backfilled_can_be_slender_before():
    project = tunnel(thickness=1.5, cover=0.2, actions=QUIET, analysis={"buckling_length_factor": 0.5})
    walls = tuple(replace(wall, thickness=0.3) for wall in project.tunnel_walls)
    check, n = slenderness_of(designed(replace(project, tunnel_walls=walls)))
    assert check.combination == "own weight, before the backfill"
    assert n["l_0"] == approx(6.5, rel=0.05)
