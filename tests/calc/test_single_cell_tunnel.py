"""Hotzler, "Unterschiede beim Festigkeitsnachweis nach DIN 1045 und EC 2 am Beispiel eines Tunnelrahmens", 1993."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import Frame, changed, check, designed, single_cell, steps, values

from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.tunnel_frames.analysis.traffic import strip_stress

ROOF, BASE = 4.85, -0.3


@pytest.fixture(scope="module")
def frame():
    return Frame(single_cell())


@pytest.mark.parametrize(
    ("cases", "expected"),
    [
        ("1", (-36.8, -52.2, 84.2, 68.8, -44.5, -3.0, 3.0, 57.0)),
        ("2", (-55.9, 8.0, 82.2, 8.0, -24.0, 12.4, -12.4, 65.0)),
        ("3a", (-142.8, -202.5, 326.9, 267.2, -172.6, -11.6, 11.6, 221.0)),
        ("3b", (-137.3, -194.7, 314.3, 256.9, -166.0, -11.1, 11.1, 212.5)),
        ("4a", (-84.5, -49.1, -84.5, -49.1, 155.4, 211.9, 132.1, 0)),
        ("4b", (-78.7, -45.4, -78.7, -45.4, 144.4, 199.2, 120.1, 0)),
        ("4c", (-57.1, -33.8, -57.1, -33.8, 105.7, 140.6, 93.7, 0)),
        ("5", (-41.2, -58.4, 94.3, 77.1, -49.8, -3.3, 3.3, 63.8)),
        ("6", (-6.1, -4.1, -6.1, -4.1, 12.1, 12.9, 13.9, 0)),
        ("1 2 3a 4a 5 6", (-367.3, -358.3, 497.0, 367.9, -124.0, 219.3, 151.5, 406.8)),
        ("1 2 3b 4c 5", (-328.3, -331.1, 517.8, 377.0, -178.6, 135.6, 98.7, 398.3)),
        ("1 2 3b 4b", (-308.7, -284.3, 402.0, 288.3, -90.9, 197.5, 121.8, 334.5)),
        ("1 2 3b 4c", (-287.1, -272.7, 423.6, 299.9, -128.8, 138.9, 95.4, 334.5)),
    ],
)
def test_internal_forces(frame, cases, expected):
    """M at both corners, in both spans and in the wall; compression in base, roof and wall."""
    forces = frame.forces(*(name for name in frame.cases if name.split()[0] in cases.split()))
    places = [("Base", 4.25, BASE), ("Roof", 4.25, ROOF), ("Base", 0, BASE), ("Roof", 0, ROOF)]
    wall = frame.point("Right wall", 4.25, 2.275)
    in_wall = forces[2 * frame.mesh.of("Right wall"), 2].max() if cases[0] in "46" else forces[wall, 2]
    thrusts = [("Base", 0, BASE), ("Roof", 0, ROOF), ("Right wall", 4.25, BASE)]
    found = [*(forces[frame.point(*p), 2] for p in places), in_wall, *(-forces[frame.point(*p), 0] for p in thrusts)]
    assert found == approx(expected, rel=0.005, abs=0.3)


@pytest.mark.parametrize(
    ("code", "purpose", "expected"),
    [
        ("env1992", "uls", (17.6, 23.5, 12.2, 29.3, 16.1, 7.0, 18.3)),
        ("din1045-1988", "uls", (20.1, 26.5, 14.1, 33.3, 18.7, 8.1, 21.1)),
        ("env1992", "crack", (21.0, 23.1, 19.4, 25.8, 20.6, 11.9 * 160 / 240, 21.9)),
    ],
)
def test_steel_at_the_faces_and_in_the_spans(code, purpose, expected):
    """In the wall's middle and for cracks at its head, with the N of that section and not of the foot, as printed."""
    frame = Frame(replace(single_cell(), code=code))
    slabs = [
        ("outer", "Roof", 4.0, ROOF),
        ("inner", "Roof", 0, ROOF),
        ("outer", "Base", 4.0, BASE),
        ("inner", "Base", 0, BASE),
    ]
    places = [*slabs, *(("outer", "Right wall", 4.25, y) for y in (0, 2.275, 4.6))]
    assert [frame.needs(purpose, *place) for place in places] == approx(expected, rel=0.01, abs=0.15)


def test_links_to_din_1045():
    found = values(designed(replace(single_cell(), code="din1045-1988")))
    assert (found["links.roof_corner"], found["links.base_corner"]) == approx((10.0, 9.5), rel=0.02)


def test_shear_forces_at_a_depth_from_the_face(frame):
    shear = np.abs(frame.design.envelopes["persistent"].shear).max(axis=1)
    for member, depth, expected in (("Roof", 0.46, 392.3), ("Base", 0.56, 452.4)):
        points = 2 * frame.mesh.of(member)
        points = points[np.argsort(frame.mesh.position[points, 0])]
        assert np.interp(4 - depth, frame.mesh.position[points, 0], shear[points]) == approx(expected, rel=0.005)
    assert values(designed(single_cell()))["links.wall_foot"] == 0


def test_uplift_as_net_buoyancy():
    found = steps(check(designed(changed(single_cell(), "tunnel_roofs", crown_rise=0.0)), "uplift"))
    assert (found["A_d"], found["G_d"]) == approx((564.3, 694.8), rel=0.002)


def test_traffic():
    assert strip_stress(15, 0, 20, np.array([2.75, 5.35, 7.90])) == approx([6.2, 5.1, 4.2], abs=0.15)
    assert CODE_SETS["env1992"].traffic.dynamic_factor(8.5, 2.75) == approx(1.06, abs=0.005)


@pytest.mark.parametrize("share", [0, 10, -10])
def test_redistribution_keeps_each_slab_in_equilibrium(share):
    """Face and span moment together are q_d·l_n²/8."""
    analysis = replace(single_cell().tunnel_frames[0].analysis, moment_redistribution=share)
    frame = Frame(changed(single_cell(), "tunnel_frames", analysis=analysis))
    moment = frame.design.envelopes["persistent"].moment
    for member, y, expected in (("Roof", ROOF, 886.3), ("Base", BASE, 1051.2)):
        assert moment[frame.point(member, 0, y), 0] - moment[frame.point(member, 4, y), 0] == approx(
            expected, rel=0.005
        )
    if share > 0:
        assert moment[frame.point("Roof", 0, ROOF), 1] == approx(0.9 * 520.5, rel=0.005)
    assert moment[frame.point("Roof", 4.25, ROOF)] == approx(moment[frame.point("Right wall", 4.25, ROOF)])
    assert [c.status for c in frame.design.checks() if c.id == "redistribution"] == ["pass"] * bool(share)
