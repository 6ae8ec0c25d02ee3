"""Briebrecher and Städing, "Standsicherheitsnachweis für ein Tunnelbauwerk in offener Bauweise", BASt 2013.

Expected values are the publication's; "recomputed" ones come from an independent recomputation. y counts from the
top of the base, which lies 11.10 m deep.
"""

import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import Frame, changed, check, designed, steps, two_cell, values

from grundbau.calc.tunnel_frames.analysis.load_cases import temperatures

ROOF, BASE, KINK = 6.55, -0.6, 5.75


@pytest.fixture(scope="module")
def frame():
    """With the outer layer that gives the assumed d_1 of 110 and 100 mm."""
    project = two_cell()
    concrete = replace(project.tunnel_frames[0].concrete, outer_layer=12)
    return Frame(changed(project, "tunnel_frames", concrete=concrete))


@pytest.fixture(scope="module")
def tunnel():
    return designed(two_cell())


def numbers(frame, case):
    return [float(number) for number in re.findall(r"-?\d+\.\d+", frame.cases[case].description)]


def test_geometry(frame):
    section = frame.system.section
    assert section.area == approx(77.96, rel=0.001)
    assert section.corner(section.walls[0]) == approx((1.061, 0.8), abs=0.001)


@pytest.mark.parametrize(
    ("state", "cover", "least", "greatest"),
    [("construction", 68, 27.34, 96.74), ("high water", 50, 16.73, 59.20), ("low water", 68, 21.41, 75.76)],
)
def test_soil_loads(frame, state, cover, least, greatest):
    assert numbers(frame, f"cover, {state}") == approx([cover], abs=0.1)
    at_base = [numbers(frame, f"{which} earth pressure, {state}")[1] for which in ("least", "greatest")]
    assert at_base == approx([least, greatest], rel=0.01)


def test_tandem_pressures(frame):
    assert numbers(frame, "vehicles in cell 1, centred, lane 1 left")[:3] == approx([41.67, 27.78, 13.89], abs=0.01)


@pytest.mark.parametrize(
    ("air", "height", "fill", "wet", "expected"),
    [
        (25, 1.1, 0, False, (10.875, 8.25)),
        (-15, 1.06, 0, False, (-18.371, -13.258)),
        (25, 1.1, 0, True, (7.5, 15)),
        (-15, 1.2, 1, True, (-6.818, -13.636)),
    ],
)
def test_temperatures(air, height, fill, wet, expected):
    assert temperatures(air, 10, height, fill, wet) == approx(expected, abs=0.02)


def test_uplift(tunnel):
    accidental = steps(check(tunnel, "uplift"))
    assert (accidental["A_d"], accidental["G_d"]) == approx((2760.4, 3426.4), rel=0.002)
    assert [accidental[s] for s in ("G_c", "G_s", "G_w")] == approx([1871.0, 1187.7, 548.0], rel=0.002)
    persistent = next(steps(c) for c in tunnel.checks if c.id == "uplift" and c.combination.startswith("BS-P"))
    assert (persistent["A_d"], persistent["G_d"], persistent["G_f"]) == approx((2898.4, 3905, 504.0), rel=0.002)


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        ("self-weight", (-652, -377, -41, -749, -634)),
        ("cover, construction", (-1231, -306, -391, -1372, -1028)),
        ("greatest earth pressure, construction", (90, -190, -35, 106, 45)),
        ("water, high water", (-279, -268, -152, -306, -261)),
        ("winter, high water", (599, 488, 776, 956, 22)),
    ],
)
def test_characteristic_forces(frame, case, expected):
    """Recomputed. Within 2 %, or 2 where the value is small."""
    forces = frame.forces(case)
    places = [("Base", 0, BASE), ("Base", 12.9, BASE), ("Right wall", 12.9, KINK), ("Roof", 0, ROOF)]
    found = [*(forces[frame.point(*place), 2] for place in places), forces[frame.point("Middle wall", 0, BASE), 0]]
    assert found == approx(expected, rel=0.02, abs=2)


@pytest.mark.parametrize(
    ("purpose", "place", "expected", "tolerance"),
    [
        ("uls", ("outer", "Roof", 0, ROOF), 56.8, 0.06),
        ("crack", ("outer", "Roof", 0, ROOF), 100.3, 0.05),
        ("crack", ("outer", "Roof", 0.4, ROOF), 91.0, 0.05),
        ("uls", ("outer", "Base", 0, BASE), 68.3, 0.06),
        ("crack", ("outer", "Base", 0.4, BASE), 95.6, 0.05),
        ("uls", ("outer", "Base", 12.9, BASE), 29.6, 0.08),
        ("crack", ("outer", "Base", 12.9, BASE), 62.2, 0.08),
        ("uls", ("outer", "Right wall", 12.9, BASE), 35.6, 0.08),
        ("crack", ("outer", "Right wall", 12.9, BASE), 66.7, 0.08),
        ("crack", ("outer", "Right wall", 12.9, 2.575), 33.4, 0.10),
        ("uls", ("outer", "Right wall", 12.9, 5.5), 21.9, 0.20),
        ("crack", ("outer", "Right wall", 12.9, 5.5), 42.1, 0.20),
        ("uls", ("outer", "Roof", 12.09, ROOF), 15.9, 0.20),
        ("crack", ("outer", "Roof", 12.09, ROOF), 33.2, 0.20),
    ],
)
def test_steel_at_points(frame, purpose, place, expected, tolerance):
    assert frame.needs(purpose, *place) == approx(expected, rel=tolerance)


@pytest.mark.parametrize(
    ("key", "expected", "tolerance"),
    [
        ("as_uls.roof_span", 45.1, 0.05),
        ("as_crack.roof_span", 57.9, 0.05),
        ("as_uls.base_span", 44.5, 0.05),
        ("as_crack.base_span", 61.2, 0.05),
        ("as_uls.inner_wall_foot", 16.7, 0.15),
        ("links.base_corner", 13.5, 0.05),
        ("links.base_middle_support", 16.3, 0.05),
        ("links.wall_foot", 11.2, 0.06),
        ("links.roof_corner", 9.8, 0.08),
        ("links.roof_middle_support", 13.5, 0.08),
        ("links.inner_wall_foot", 11.2, 0.05),
        ("as_restraint.wall_outside", 28.5, 0.005),
        ("as_restraint.wall_inside", 24.8, 0.005),
    ],
)
def test_steel_of_zones(tunnel, key, expected, tolerance):
    assert values(tunnel)[key] == approx(expected, rel=tolerance)


def test_slenderness_of_the_middle_wall():
    project = two_cell()
    analysis = replace(project.tunnel_frames[0].analysis, buckling_length_factor=5.6 / 7.15)
    found = check(designed(changed(project, "tunnel_frames", analysis=analysis)), "slenderness")
    assert (found.member, found.action.value) == ("Middle wall", approx(24.2, rel=0.01))


def test_the_published_bars_over_the_middle_wall_are_too_few():
    """The publication provides 98.2 cm²/m where it requires 100.3."""
    project = two_cell()
    bars = tuple(replace(b, spacing=100) if b.place == "roof_middle_support" else b for b in project.bars)
    found = check(designed(replace(project, bars=bars)), "crack_width")
    assert (found.member, found.status) == ("Roof", "fail")


def test_fire_on_the_uncracked_frame(frame):
    """Recomputed: at the roof's kink and the wall's head."""
    project = two_cell()
    actions = replace(project.tunnel_frames[0].actions, fire=True)
    hot = Frame(changed(project, "tunnel_frames", actions=actions, concrete=frame.system.concrete))
    found = hot.needs("fire", "outer", "Roof", 12.09, ROOF), hot.needs("fire", "outer", "Right wall", 12.9, 5.5)
    assert found == approx((42.6, 47.9), rel=0.05)


def test_2005_edition():
    old = Frame(replace(two_cell(), code="din1054-2005"))
    assert numbers(old, "vehicles in cell 1, centred, lane 1 left")[:2] == approx([480 / 14.4, 320 / 14.4], abs=0.01)
    assert np.abs(old.cases["impact on Middle wall from the left"].nodal).sum() == 500
    recipes = [
        old.design.envelopes["persistent"].recipe(n) for n in range(old.design.envelopes["persistent"].moment.shape[1])
    ]
    assert any("1.5 × vehicles" in recipe for recipe in recipes)
