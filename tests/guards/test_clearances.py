"""Clear distances are measured between surfaces and at the worst place, against the geometry of simple sites."""

import math
from dataclasses import replace

import pytest
from guards.smooth_wall import Beam, anchored, checks, close, earth, gamma, propped, sides, site
from pytest import approx
from sites import borehole, box, check, designed, rectangle, soil, tunnel

from grundbau import Excavation, Ground, Obstacle, Pipe, SheetPileWall, SiteBoundary, StrutRow

COS, SIN = math.cos(math.radians(20)), math.sin(math.radians(20))
HALF_THE_WALL = 0.46 / 2


def gap(project, title, check_id="obstacle_clearance"):
    (found,) = checks(designed(project), check_id, title)
    return sides(found)


def strutted(**more):
    """HEA300, which is 290 mm high and 300 mm wide, 1 m deep and at x = 2, 6, 10 and so on."""
    struts = StrutRow(name="Struts", wall="Wall", level=-1, spacing=4, profile="HEA300", waling_profile="HEB300")
    return site(strut_rows=(struts,), **more)


def test_the_wall_and_its_waling_take_working_space_away():
    """The tunnel is 1.6 m from the axis of the wall; the anchors lie beside it, and the struts 1 m above it."""
    frame = tunnel(offsets=(-3.0, 3.0), cover=2.0, frame={"axis": ((10, 5), (20, 5))})
    parts = {key: getattr(frame, key) for key in ("tunnel_frames", "tunnel_roofs", "tunnel_bases", "tunnel_walls")}
    (row,) = anchored().anchor_rows
    anchors = tuple(
        replace(row, name=name, level=z, waling_profile=name) for name, z in (("2 UPN160", -4), ("2 UPN200", -6))
    )
    wall = designed(replace(strutted(depth=8.6, **parts), anchor_rows=anchors))
    assert sides(check(wall, "working_space")) == approx((0.6, 1.6 - HALF_THE_WALL - 0.2))
    assert sides(check(wall, "structure_clearance")) == approx((0.6, 1 - 0.15))


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"pipes": (Pipe(name="Duct", axis=((5, -4), (9, -2), (20, -2)), levels=(-4,), diameter=0.8),)}, 2 - 0.4),
        ({"obstacles": (Obstacle(name="Well", outline=rectangle(5, -4, 7, -2), bottom_level=-6, top_level=0),)}, 2),
        ({"solid_obstacles": (box("Tank", 5, -4, -6, 7, -2, -3),)}, 2),
    ],
)
def test_an_obstacle_is_measured_from_the_face_of_the_wall(parts, expected):
    assert gap(propped(**parts), "Wall clear") == approx((0.5, expected - HALF_THE_WALL))


def test_walls_of_two_pits_are_measured_between_their_faces():
    project = propped()
    other = Excavation(name="Shaft", outline=rectangle(0, -12, 10, -2), floor_level=-2)
    piles = SheetPileWall(name="Other", excavation="Shaft", edges=(3,), profile="AZ 26-700", length=6)
    project = replace(project, excavations=(*project.excavations, other), sheet_pile_walls=(*project.walls, piles))
    assert gap(project, "other pits")[1] == approx(2 - 2 * HALF_THE_WALL)


def test_a_strut_is_measured_from_its_larger_side():
    duct = Pipe(name="Duct", axis=((1, 10), (20, 10)), levels=(-3,), diameter=0.8)
    assert gap(strutted(pipes=(duct,)), "Struts clear") == approx((0.5, 2 - 0.4 - 0.15))


@pytest.mark.parametrize(("along", "least"), [(4.0, 0.5), (15.0, 3.0)])
def test_a_borehole_and_a_grout_body_keep_their_own_distances_from_a_pipe(along, least):
    """The nearer piece of the pipe passes 0.7 m above the anchors, square to them."""
    y, level = -(along * COS + 0.7 * SIN), -(1 + along * SIN - 0.7 * COS)
    duct = Pipe(name="Duct", axis=((0, y), (20, y), (40, y - 30)), levels=(level, level, level + 0.5), diameter=0.4)
    assert gap(anchored(pipes=(duct,)), "Anchors clear") == approx((least, 0.7 - 0.2 - 0.075), abs=1e-4)


def test_two_rows_keep_the_greater_of_their_distances_between_their_boreholes():
    project = anchored()
    (upper,) = project.anchor_rows
    lower = replace(upper, name="Lower", level=-2.0, clearance=0.6, grout_diameter=0.25)
    found = checks(designed(replace(project, anchor_rows=(upper, lower))), "anchor_clearance", "between anchors")
    assert [sides(own) for own in found] == [approx((0.6, COS - 0.075 - 0.125), abs=1e-4)] * 2


def test_an_anchor_passes_below_the_toe_of_another_wall_by_its_radius_less():
    project = anchored()
    other = Excavation(name="Shaft", outline=rectangle(10, -40, 20, -10), floor_level=-1)
    piles = SheetPileWall(name="Other", excavation="Shaft", edges=(3,), profile="AZ 26-700", length=3.5)
    project = replace(project, excavations=(*project.excavations, other), sheet_pile_walls=(*project.walls, piles))
    assert gap(project, "below other walls") == approx((0.3, 1 + 10 * SIN / COS - 3.5 - 0.075), abs=1e-4)
    assert gap(project, "Cover of each", "grout_body_position") == approx((4, 15.5 * SIN), abs=1e-4)


def test_the_anchor_nearest_to_the_boundary_governs():
    boundary = SiteBoundary(name="Site", outline=((-10, -27), (70, -19), (70, 70), (-10, 70)))
    found = check(designed(anchored(site_boundaries=(boundary,))), "site_boundary")
    assert sides(found) == approx((18, (26 - 59 / 10) / COS), abs=1e-4)


def test_each_anchor_needs_its_design_force_times_the_factor_of_pull_out():
    project = anchored(soil(grout_friction=200), analysis={"anchor_loss": False})
    project = replace(project, ground=Ground(), boreholes=(borehole("B1", 30, -5, ("Sand", -40)),))
    needed = gamma("a", "BS-P") * Beam(earth(0, "BS-P")).support * 2 / COS
    assert gap(project, "each anchor", "anchor_pull_out") == close((needed, math.pi * 0.15 * 5 * 200))
