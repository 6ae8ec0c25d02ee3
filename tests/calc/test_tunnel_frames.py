"""Frames that no publication works through, against closed forms and statics."""

import itertools
import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import Frame, changed, check, designed, tunnel, values

from grundbau import Bars, Combination, FrameLoad
from grundbau.calc.tunnel_frames.analysis.combinations import Combiner
from grundbau.calc.tunnel_frames.analysis.load_cases import LoadCases

AXES = {"edge_strips": False}
ROOF, BASE = 5.4, -0.4


def load(**details):
    return FrameLoad(**{"name": "Load", "frame": "Tunnel", "on": "roof", "pressure": 100.0} | details)


def test_a_square_frame_under_even_pressure_all_round():
    loads = load(), load(name="Sides", on="outer_walls")
    frame = Frame(tunnel(offsets=(-2.9, 2.9), analysis=AXES, frame_loads=loads))
    forces = frame.forces("Load", "Sides")
    assert forces[frame.point("Roof", 2.9, ROOF), 2] == approx(-100 * 5.8**2 / 12)
    assert forces[frame.point("Base", 0, BASE), 2] == approx(100 * 5.8**2 / 24)
    assert forces[:, 0] == approx(-290)


def test_a_difference_of_temperature_all_round_is_fully_restrained():
    frame = Frame(tunnel(water=-0.5))
    assert frame.forces("summer, groundwater")[:, 2] == approx(-32.8e6 * 0.8**3 / 12 * 1e-5 * 15 / 0.8, rel=1e-6)


def test_the_base_follows_hetenyis_beam_on_elastic_foundation():
    """A long, thin base under a narrow load does not feel its ends."""
    narrow = load(on="base", direction="down", start=-0.1, end=0.1, pressure=1000.0)
    project = tunnel(offsets=(-8, 8), thickness=0.3, analysis={"subgrade_modulus": 1e5}, frame_loads=(narrow,))
    frame = Frame(project)
    decay = (1e5 / (4 * 32.8e6 * 0.3**3 / 12)) ** 0.25
    expected = 1000 / (2 * decay**2) * math.exp(-0.1 * decay) * math.sin(0.1 * decay)
    assert frame.forces("Load")[frame.point("Base", 0, -0.15), 2] == approx(-expected, rel=0.005)


@pytest.mark.parametrize("modulus", [None, 100.0])
def test_a_lifting_base_has_a_triangle_of_pressure(modulus):
    """100 kN/m at 3 m from the middle of an 8 m base bear on 3 m. Very soft springs tend to that."""
    own = Combination(name="Alone", frame="Tunnel", kind="persistent", cases=("Load",), factors=(1.0,))
    analysis = AXES | {"generate_combinations": False, "subgrade_modulus": modulus}
    frame = Frame(tunnel(analysis=analysis, frame_loads=(load(start=2.5, end=3.5),), combinations=(own,)))
    pressure, x = frame.analysis.responses["persistent"].pressure[0], frame.bedded.base_x
    assert pressure == approx(np.maximum(200 / 3 * (x - 1) / 3, 0), abs=0.35)


def test_three_cells_under_an_unsymmetric_load_are_in_equilibrium():
    loads = load(start=-6.0, end=-3.0), load(name="Push", on="left_wall", pressure=30.0)
    frame = Frame(tunnel(offsets=(-7, -1, 3, 9), analysis=AXES | {"subgrade_modulus": 2e4}, frame_loads=loads))
    forces = frame.forces("Load", "Push")
    heads = forces[[frame.point(f"Wall {n}", x, ROOF) for n, x in enumerate((-7, -1, 3, 9), 1)]]
    feet = forces[[frame.point(f"Wall {n}", x, BASE) for n, x in enumerate((-7, -1, 3, 9), 1)]]
    assert heads[:, 0].sum() == approx(-300)
    assert (heads[:, 1].sum(), feet[:, 1].sum()) == approx((0, 30 * 5.8), abs=1e-4)
    # Moments about x = 0 on the roof's axis; the right wall runs downwards, which turns the sign of its M.
    assert heads[:, 0] @ [-7, -1, 3, 9] + heads[:, 2] @ [1, 1, 1, -1] == approx(300 * 4.5)


def test_mirroring_the_frame_mirrors_the_steel():
    actions, analysis = {"road_inside": True, "fill_thickness": 0.5}, {"subgrade_modulus": 2e4}
    left, right = (
        values(designed(tunnel(offsets=offsets, water=-2.0, actions=actions, analysis=analysis)))
        for offsets in ((-9, -1, 3, 8), (-8, -3, 1, 9))
    )
    assert left == approx(right, rel=0.01, abs=0.1)


def test_the_envelope_is_that_of_all_combinations():
    actions = {"road_inside": True, "fill_thickness": 0.5, "lane_positions": "centred", "road_above": False}
    frame = Frame(
        tunnel(offsets=(-7, 0, 7), cover=1.5, water=-0.6, actions=actions, analysis={"subgrade_modulus": 8e5})
    )
    combiner = Combiner(frame.system, LoadCases(frame.system, frame.mesh, frame.analysis.depth))
    every = np.array(
        [
            sum(vector for _, vector in choice)
            for _, groups in combiner._schemes("persistent")
            for choice in itertools.product(*groups)
        ]
    )
    response, envelope = frame.analysis.loaded.combine(every), frame.design.envelopes["persistent"]
    assert len(every) > 2 * envelope.moment.shape[1]
    assert (response.pressure == 0).any()
    for sign in (1, -1):
        full = (sign * response.moment + 0.32 * response.normal).max(axis=0)
        assert (sign * envelope.moment + 0.32 * envelope.normal).max(axis=1) == approx(
            full, abs=0.005 * np.abs(full).max()
        )


def test_edge_strips_carry_the_whole_width():
    frame = Frame(tunnel(water=-1.0))
    weights = dict(zip(frame.cases, frame.analysis.loaded.weights, strict=True))
    assert weights["cover, groundwater"] == approx((18 + 2 * 10) * 8.8)
    assert weights["water, groundwater"] == approx(-10 * 8.8 * 6.6)


def test_traffic_above_arrives_whole_on_a_wide_roof():
    frame = Frame(tunnel(offsets=(-10, 0, 10), cover=2.0))
    weights = dict(zip(frame.cases, frame.analysis.loaded.weights, strict=True))
    assert weights["vehicles above x = 0.00 m, lane 2 right"] == approx(1200 / (1.6 + 4 * math.tan(math.radians(30))))
    assert weights["lane loads above x = 0.00 m, lane 2 right"] == approx(3 * 20.8 + 3 * (9 + 3))


def test_each_block_is_designed_for_its_own_cover():
    sloping = designed(tunnel(frame={"axis": ((0, 0), (30, 0)), "end_level": -14.8}, actions={"road_above": False}))
    assert [section.name for section in sloping.sections] == ["block 1", "block 2", "block 3"]
    required = [
        float(next(r for r in s.tables[-3].rows if r[:3] == ("Roof", "span", "inner"))[3]) for s in sloping.sections
    ]
    level = [
        values(designed(tunnel(cover=cover, actions={"road_above": False})))["as_uls.roof_span"] for cover in (5, 7, 9)
    ]
    assert required == approx(level, abs=0.06)


def test_a_tunnel_that_floats_has_no_steel_that_looks_fine():
    floating = designed(tunnel(offsets=(-7, 7), thickness=0.5, cover=0.3, water=0.0))
    status = {c.id: c.status for c in floating.checks}
    unchecked = dict.fromkeys(("bending", "uplift_construction"), "not_checked")
    assert status == {"uplift": "fail", "base_contact": "fail", **unchecked}
    assert not any(key.startswith("as_") for key in floating.values)


def test_a_section_that_cannot_be_reinforced_fails():
    thin = designed(tunnel(offsets=(-7, 7), thickness=0.4, cover=12.0))
    assert check(thin, "bending").status == "fail"


def test_compression_steel_is_provided_where_it_is_needed():
    project = tunnel(offsets=(-4, 4), thickness=0.6, cover=13.0, actions={"fire": False, "road_above": False})
    found = [c for c in designed(project).checks if c.title == "Compression steel" and c.action.value > 0]
    assert found and {c.status for c in found} == {"pass"}


def test_chosen_bars_pass_as_given_and_lighter_ones_fail():
    project = tunnel(water=-2.0)
    diameter, spacing = map(float, values(designed(project), "Roof")["span.inner.bars"][1:].split("/"))

    def roof_fails(**sizes):
        bars = Bars(name="Mine", frame="Tunnel", place="roof_span", face="inner", layers=1, **sizes)
        return any(c.status == "fail" and c.member == "Roof" for c in designed(replace(project, bars=(bars,))).checks)

    assert not roof_fails(diameter=diameter, spacing=spacing)
    assert roof_fails(diameter=diameter, spacing=1.35 * spacing)


def test_given_links_and_longitudinal_bars_are_verified():
    common = {"frame": "Tunnel", "place": "base", "diameter": 6.0, "spacing": 300.0}
    bars = (
        Bars(name="A", purpose="links", spacing_across=400.0, **common),
        Bars(name="B", purpose="longitudinal", layers=1, **common),
    )
    failed = {(c.id, c.member) for c in designed(tunnel(cover=6.0, bars=bars)).checks if c.status == "fail"}
    assert failed == {("links", "Base"), ("longitudinal_steel", "Base")}


def test_din_1045_says_that_cracks_are_not_checked():
    assert check(designed(tunnel(code="din1045-1988")), "crack_width").status == "not_checked"


@pytest.mark.parametrize("seed", range(10))
def test_random_frames_get_bars_that_pass(seed):
    draw = random.Random(seed)
    offsets = np.cumsum([draw.uniform(4.5, 9) for _ in range(draw.randint(2, 4))]).tolist()
    project = tunnel(
        offsets=offsets,
        thickness=draw.uniform(0.85, 1.2),
        cover=draw.uniform(2.5, 5),
        water=draw.choice([None, -draw.uniform(1, 9)]),
        actions={"road_inside": draw.random() < 0.5, "fill_thickness": draw.uniform(0, 1)},
        analysis={
            "subgrade_modulus": draw.choice([None, 10 ** draw.uniform(3.5, 5)]),
            "design_at": draw.choice(["faces", "nodes"]),
        },
        code=draw.choice(["din1054-2021", "din1054-2005", "env1992", "din1045-1988"]),
    )
    corners = draw.choice(
        [
            {},
            {"chamfer": 0.6, "fillet": 0.4},
            {"haunch_length": 1.0, "haunch_depth": 0.3, "haunch_at_outer_walls": True},
        ]
    )
    assert [c.id for c in designed(changed(project, "tunnel_roofs", **corners)).checks if c.status == "fail"] == []
