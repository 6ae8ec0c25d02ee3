"""The checks in space against closed forms, and resolving what they find."""

import math
from dataclasses import replace

import numpy as np
import pytest
from once import results_of
from pytest import approx
from scipy.optimize import minimize
from sites import box, changed, check, designed, example, pit, rectangle, soil, values

import grundbau
from grundbau import AnchorGroup, Building, Obstacle, Pipe, SiteBoundary
from grundbau.model.geometry.distances import between_segments

SIN, COS = math.sin(math.radians(20)), math.cos(math.radians(20))
L_SHAPE = ((0, 0), (30, 0), (30, 12), (18, 12), (18, 24), (0, 24))


def anchored(**more):
    """Its anchors run from (1, 0, -3), (3, 0, -3) and so on for 14 m towards -y, and dip by 20°."""
    return pit(depth=7, anchor=3, row={"length": 14.0}, **more)


def titled(structure, title):
    return next(c for c in structure.checks if c.title == title)


def test_the_distance_between_two_pieces_is_that_of_a_numerical_search():
    first, second = np.random.default_rng(1).uniform(-5, 5, (2, 30, 2, 3))
    second[:5] = first[:5] * 0.5 + 1  # parallel
    for a, b, found in zip(first, second, between_segments(first, second)[0], strict=True):

        def square(s, a=a, b=b):
            return np.sum((a[0] + s[0] * (a[1] - a[0]) - b[0] - s[1] * (b[1] - b[0])) ** 2)

        assert found == approx(minimize(square, (0.5, 0.5), bounds=[(0, 1)] * 2, tol=1e-14).fun ** 0.5, abs=1e-4)


def test_grout_bodies_that_lie_too_closely_fail_each_at_its_place():
    found = titled(designed(pit(anchor=2, row={"spacing": 1.2})), "Distance between grout bodies")
    assert (found.id, found.utilisation, len(found.spots)) == ("anchor_clearance", approx(1.25), 50)


def test_an_ordinary_corner_has_no_clash_whatever_its_edges_measure():
    project = changed(pit(anchor=2, wall={"edges": ()}), "excavations", outline=rectangle(0, 0, 20.1, 12.2))
    assert check(designed(project), "anchor_clearance").status == "pass"


@pytest.mark.parametrize(
    ("parts", "distance"),
    [
        ({"pipes": (Pipe(name="P", axis=((-5, -4), (70, -4)), levels=(-3,), diameter=1),)}, 4 * SIN - 0.5),
        (
            {"obstacles": (Obstacle(name="O", outline=rectangle(0, -6, 9, -2), bottom_level=-3, top_level=0),)},
            2 * SIN,
        ),
        ({"solid_obstacles": (box("S", 0, -6, -3, 9, -2, 0),)}, 2 * SIN),
        (
            {"buildings": (Building(name="B", outline=rectangle(0, -6, 9, -2), foundation_level=-3, pressure=0),)},
            2 * SIN,
        ),
    ],
)
def test_the_clear_distance_of_anchors_from_each_kind_of_obstacle(parts, distance):
    project = anchored(**{key: (replace(part, grout_clearance=0.5),) for key, (part,) in parts.items()})
    found = titled(designed(project), "Anchors clear of obstacles")
    assert found.resistance.value == approx(distance - project.anchor_rows[0].grout_diameter / 2, abs=1e-3)


def test_a_wall_through_an_obstacle_fails():
    pipe = Pipe(name="Main", axis=((30, -20), (30, 20)), levels=(-8,), diameter=0.5)
    for parts in ({"pipes": (pipe,)}, {"solid_obstacles": (box("Tank", 29.5, -1, -9, 30.5, 1, -8),)}):
        found = titled(designed(anchored(**parts)), "Wall clear of obstacles")
        assert found.status == "fail" and found.spots[0][0] == approx(30, abs=0.51)


def test_anchors_that_leave_the_site_fail_with_their_length_outside_unless_that_is_permitted():
    site = SiteBoundary(name="Site", outline=rectangle(-5, -10, 65, 65))
    found = check(designed(anchored(site_boundaries=(site,))), "site_boundary")
    assert (found.status, found.resistance.value) == ("fail", approx(10 / COS))
    assert [row[2] for row in found.tables[0].rows] == approx([14 - 10 / COS] * 30, abs=1e-4)
    permitted = check(designed(anchored(site_boundaries=(replace(site, permitted_edges=(1,)),))), "site_boundary")
    assert permitted.status == "pass" and len(permitted.tables[0].rows) == 30
    wide = replace(site, outline=rectangle(-5, -20, 65, 65))
    assert check(designed(anchored(site_boundaries=(wide,))), "site_boundary").utilisation == approx(14 * COS / 20)


def test_a_grout_body_across_two_layers_fails():
    project = pit((soil("Upper"), -3 - 11 * SIN), soil(), depth=7, anchor=3, row={"length": 14.0})
    found = titled(designed(project), "Grout body in one bearing layer")
    assert (found.status, found.resistance.value) == ("fail", approx(3, abs=1e-3))


def test_a_grout_body_in_the_wedge_of_the_wall_round_the_corner_fails():
    project = changed(pit(depth=7, anchor=2, wall={"edges": (3, 4)}), "excavations", outline=L_SHAPE)
    wall = designed(project)
    found = titled(wall, "Grout body clear of other walls' active wedges")
    start = 2 + values(wall, "Anchors")["free_length"] * SIN
    width = (7 + values(wall)["embedment"] - start) / math.tan(math.radians(55.98))
    assert (found.status, found.action.value, found.resistance.value) == ("fail", approx(width, rel=1e-3), approx(1))


def test_a_grout_body_under_the_berm_of_the_wall_round_the_corner_lacks_its_cover():
    project = pit(depth=8, anchor=3, wall={"edges": (3,)}, row={"length": 14.0})
    wall = designed(changed(project, "excavations", outline=L_SHAPE, berm_level=-2.5, berm_width=1.5))
    assert titled(wall, "Cover of the grout body").status == "pass"
    assert titled(wall, "Cover of each grout body").resistance.value == approx(0.5 + 11.5 * SIN, abs=1e-4)


def test_the_toe_reaches_into_the_sealing_layer():
    layers = (soil(), -12.0), soil("Clay", 25, 15)
    automatic = designed(pit(*layers, anchor=1, wall={"sealing_soil": "Clay"}))
    assert values(automatic)["length"] == approx(13.5) and check(automatic, "sealing_layer").status == "pass"
    short = designed(pit(*layers, anchor=1, wall={"sealing_soil": "Clay", "length": 12.5}))
    assert check(short, "sealing_layer").utilisation == approx(3)


def test_a_tunnel_needs_working_space_and_struts_must_clear_it():
    project = example("cut-and-cover")
    assert check(results_of(project).structures[0], "working_space").status == "pass"
    tight = changed(project, "excavations", working_space=5.0)
    assert check(designed(tight), "working_space").status == "fail"
    struts = grundbau.StrutRow(name="Struts", wall=project.walls[0].name, level=-3.5, spacing=5, series="tube")
    assert (
        check(designed(replace(project, anchor_rows=(), strut_rows=(struts,))), "structure_clearance").status == "fail"
    )


def test_an_anchor_group_is_designed_with_its_own_inclination():
    group = AnchorGroup(name="Steep", row="Anchors", edge=1, numbers=(4,), inclination=40)
    wall, steep = designed(pit(anchor=1, anchor_groups=(group,))), designed(pit(anchor=1, row={"inclination": 40}))
    for key in ("anchor_force_design", "length", "strands"):
        assert values(wall, "Steep")[key] == approx(values(steep, "Anchors")[key], rel=1e-3)


def test_a_clash_that_cannot_be_resolved_is_said_to_remain():
    cellar = Obstacle(name="Cellar", outline=rectangle(0, -40, 4, -2), bottom_level=-30, top_level=0)
    found = grundbau.resolve_clashes(anchored(obstacles=(cellar,)))
    assert found.results.failed and "Cellar" in found.remaining[0] and "Clashes that remain" in found.summary()
