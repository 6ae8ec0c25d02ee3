"""Every kind that takes up space against every other, and the contacts that are intended."""

import itertools
import math
from dataclasses import replace
from functools import cache

import ifcopenshell
import numpy as np
import pytest
import shapely
from pytest import approx
from sites import box, changed, example, pit, rectangle, soil, tunnel, values, with_wall

import grundbau as g
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.model.clearances.clashes import site_space
from grundbau.model.clearances.gaps import checks_of
from grundbau.model.design.geometry import occupants_in
from grundbau.model.design.kinds import all_traits
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.geometry.shapes import Capsule, UprightPrism, clear_distance, hull_of
from grundbau.model.structures.walls.design import segments_in
from grundbau.model.structures.walls.layout import Layout
from grundbau.model.traits import nothing

SAND = soil(phi=35, pile_skin_friction=80.0, pile_base_resistance=3000.0)
EMPTY = g.Project(soils=(SAND,), ground=g.Ground(level=0, layers=(g.Layer(soil="Sand", bottom_level=-60),)))
LISTS = {field.item: field.name for field in inputs_of(g.Project) if field.kind is Kind.PARTS}
QUICK = {"segments": 1, "analysis": g.WallAnalysis(construction_stages=False)}
ON_THE_MAP = (4_460_000.25, 5_330_000.5, 0.0)


def with_parts(project, *parts):
    for part in parts:
        project = replace(project, **{LISTS[type(part)]: (*getattr(project, LISTS[type(part)]), part)})
    return project


def measured(project, designed=()):
    """(structure, check) of the checks in space alone. What is not ``designed`` has its stand-in sizes."""
    layout = Layout(project, segments_in(designed))
    space = site_space(layout, occupants_in(layout, [own.result for own in designed]))
    return list(checks_of(space.gaps, CODE_SETS[project.code]))


def places(checks):
    return [row[0] for _, check in checks if check.status == "fail" for row in check.tables[0].rows]


def all_checks(project):
    return [(s.name, check) for s in g.design(project).structures for check in s.checks]


def clashes(project):
    return places((name, check) for name, check in all_checks(project) if check.id == "structure_clearance")


def wall(name, kind=g.SheetPileWall, y=0.0, floor=-4.0, **sizes):
    """Along the x axis, with its pit to the north."""
    front = g.Excavation(name=f"pit of {name.lower()}", outline=rectangle(-3, y, 3, y + 8), floor_level=floor)
    return [kind(name=name, excavation=front.name, edges=(1,), **QUICK, **sizes), front]


def support(kind, name, y, floor=-4.0, **sizes):
    return [kind(name=name, wall=f"wall {name.lower()}", **sizes), *wall(f"wall {name.lower()}", y=y, floor=floor)]


def anchors(name):
    return support(g.AnchorRow, name, 2.0, level=-2 + 2 * math.tan(math.radians(20)), inclination=20, spacing=2)


def frame(name, axis=((-5, 0), (5, 0)), level=-5.0, **more):
    """6.6 m wide, and from 0.8 m below its level to 4.7 m above."""
    return [
        g.TunnelFrame(name=name, axis=axis, level=level, clear_height=4, **more),
        g.TunnelRoof(name=f"{name} roof", frame=name, thickness=0.7),
        g.TunnelBase(name=f"{name} base", frame=name, thickness=0.8),
        *(g.TunnelWall(name=f"{name} wall {at}", frame=name, offset=at, thickness=0.6) for at in (-3, 3)),
    ]


def mined(name, axis=((-5, 0), (5, 0)), crown=-1.0):
    part = g.MinedTunnel(name=name, axis=axis, crown_level=crown, driving=g.Driving(relaxation=0.3))
    return [part, g.TunnelProfile(name=f"{name} profile", tunnel=name, radii=(2.5,), angles=(180.0,))]


def cantilever(name, axis=((-5, 0.8), (5, 0.8))):
    sizes = {"stem_thickness": 0.4, "slab_thickness": 0.6, "toe_length": 0.6, "base_width": 3.0}
    return [g.CantileverWall(name=name, axis=axis, top_level=1, base_level=-2.3, backfill="Sand", **sizes)]


def piles(name, *heads, level=-1.0, length=9.0):
    sizes = {"cap_width": 3.0, "cap_thickness": 1.0, "pile_diameter": 0.6, "pile_length": length}
    return [
        g.PileFoundation(name=name, axis=((-1.5, 0), (1.5, 0)), level=level, **sizes),
        *(
            g.Pile(name=f"P{n} of {name}", foundation=name, **head)
            for n, head in enumerate(heads or [{"x": 0, "y": 0}])
        ),
    ]


def dam(kind, axis=((-6, 0), (6, 0)), **sizes):
    levels = {"top_level": 4.0, "toe_level": -5.0, "water_level": 3.0, "fill_water_level": 1.0}
    return lambda name: [kind(name=name, axis=axis, fill="Sand", **levels, **sizes)]


SQUARE = rectangle(-1, -1, 1, 1)
THROUGH_ONE_POINT = {
    g.SheetPileWall: wall,
    g.SoldierPileWall: lambda name: wall(name, g.SoldierPileWall, spacing=2.0),
    g.DiaphragmWall: lambda name: wall(name, g.DiaphragmWall, thickness=0.6),
    g.BoredPileWall: lambda name: wall(name, g.BoredPileWall, diameter=0.9),
    g.AnchorRow: anchors,
    g.AnchorGroup: lambda name: [*anchors(name), g.AnchorGroup(name=f"{name} 2", row=name, edge=1, numbers=(2,))],
    g.TieRow: lambda name: support(g.TieRow, name, 2.0, level=-2, spacing=2, plate_height=1.5, length=12),
    g.StrutRow: lambda name: support(g.StrutRow, name, -4.0, level=-2, spacing=2),
    g.SupportSlab: lambda name: support(g.SupportSlab, name, -4.0, level=-2, thickness=0.4),
    g.SealingBase: lambda name: [
        g.SealingBase(
            name=name, excavation="pit of wall " + name.lower(), bottom_level=-3, thickness=1.4, unit_weight=20
        ),
        *wall(f"wall {name.lower()}", y=-4.0, floor=-1.5, length=5.0),
    ],
    g.TunnelFrame: frame,
    g.MinedTunnel: mined,
    g.CantileverWall: cantilever,
    g.PileFoundation: lambda name: piles(name, level=-2.5),
    g.BoxCofferdam: dam(g.BoxCofferdam, width=10.0, tie_levels=(3.0,)),
    g.CircularCellCofferdam: dam(g.CircularCellCofferdam, ((-2, 0), (10, 0)), diameter=10.0, spacing=12.0),
    g.DiaphragmCellCofferdam: dam(g.DiaphragmCellCofferdam, diaphragm_length=9.0, spacing=4.0),
    g.Building: lambda name: [g.Building(name=name, outline=SQUARE, foundation_level=-3, pressure=0)],
    g.Pipe: lambda name: [g.Pipe(name=name, axis=((-9, 0), (9, 0)), levels=(-2,), diameter=0.4)],
    g.Obstacle: lambda name: [g.Obstacle(name=name, outline=SQUARE, bottom_level=-3, top_level=-1)],
    g.SolidObstacle: lambda name: [box(name, -1, -1, -3, 1, 1, -1)],
}
"""Each passes through (0, 0, -2)."""
SURROUNDINGS = {g.Building, g.Pipe, g.Obstacle, g.SolidObstacle}
POSES = {"FIRST": Motion(), "SECOND": Motion.turning(50), "FAR": Motion.turning(50, (500.0, 0.0, 0.0))}


@cache
def alone(kind, name):
    """Its parts, and the designs of its walls."""
    parts = [moved(part, POSES[name]) for part in THROUGH_ONE_POINT[kind](name)]
    project = with_parts(EMPTY, *parts)
    return parts, g.design(project).designed if project.walls else ()


def together(first, second, name):
    (parts, designed), (others, more) = alone(first, "FIRST"), alone(second, name)
    return measured(with_parts(EMPTY, *parts, *others), (*designed, *more))


def test_every_kind_that_occupies_space_is_tried():
    assert set(THROUGH_ONE_POINT) == {kind for kind, traits in all_traits().items() if traits.occupies is not nothing}


@pytest.mark.parametrize("first", THROUGH_ONE_POINT, ids=lambda kind: kind.__name__)
def test_two_kinds_fail_through_each_other_and_list_nothing_far_apart(first):
    for second in itertools.dropwhile(lambda kind: kind is not first, THROUGH_ONE_POINT):
        found = [(name, c) for name, c in together(first, second, "SECOND") if c.status == "fail" and c.spots]
        told = {name for name, c in found if any("FIRST" in p and "SECOND" in p for p in places([(name, c)]))}
        assert len(told) == 2 - (first in SURROUNDINGS) - (second in SURROUNDINGS), second
        reasons = [check.reason for _, check in together(first, second, "FAR")]
        assert not [text for text in reasons if "FIRST" in text.upper() and "FAR" in text.upper()], second


def test_the_distances_between_shapes_are_those_of_boxes():
    rng = np.random.default_rng(3)
    for _ in range(12):
        low = rng.uniform(-3, 3, (2, 3)) + ON_THE_MAP
        high = low + rng.uniform(0.3, 5, (2, 3))
        expected = np.linalg.norm(np.maximum(np.maximum(low[0] - high[1], low[1] - high[0]), 0))
        forms = [
            (
                UprightPrism(shapely.box(*a[:2], *b[:2]), a[2], b[2]),
                hull_of(list(itertools.product(*zip(a, b, strict=True)))),
            )
            for a, b in zip(low, high, strict=True)
        ]
        for first, second in itertools.product(*forms):
            assert clear_distance(first, second)[0] == approx(expected, abs=1e-4)


def test_a_shape_wholly_within_another_meets_it():
    def cube(size):
        return hull_of(list(itertools.product((-size, size), repeat=3))), UprightPrism(
            shapely.box(-size, -size, size, size), -size, size
        )

    for outer, inner in itertools.product(cube(5.0), (*cube(1.0), Capsule((0, 0, 0), (1, 1, 1), 0.1))):
        assert clear_distance(outer, inner, 1.0)[0] <= 0 and clear_distance(inner, outer, 1.0)[0] <= 0


def laid(*parts):
    return measured(moved(with_parts(EMPTY, *parts), Motion.turning(33, ON_THE_MAP)))


@pytest.mark.parametrize(("offset", "count"), [(6.6, 0), (6.595, 0), (6.58, 2)])
def test_two_frames_may_touch_and_overlap_by_a_centimetre(offset, count):
    assert len(places(laid(*frame("A"), *frame("B", ((-5, offset), (5, offset)))))) == count


@pytest.mark.parametrize(
    ("kind", "turn", "fails"),
    [(frame, 0, False), (frame, 25, False), (frame, 60, True), (mined, 25, False), (mined, 170, True)],
)
def test_a_tunnel_may_go_on_from_the_end_of_another(kind, turn, fails):
    end = (5 + 9 * math.cos(math.radians(turn)), 9 * math.sin(math.radians(turn)))
    assert bool(places(laid(*frame("A"), *kind("B", (end, (5, 0)))))) == fails


@pytest.mark.parametrize(("start", "fails"), [((5, 0.8), False), ((3, 0.8), True)])
def test_retaining_walls_may_meet_at_a_corner(start, fails):
    for end in (-9, 9):
        found = places(laid(*cantilever("A"), *cantilever("B", (start, (start[0], end)))))
        assert bool(found) == fails


def test_a_pipe_is_measured_from_the_roof_of_a_frame_that_falls():
    """The roof falls from -0.3 to -2.3 over 10 m, and the pipe crosses its middle."""
    duct = g.Pipe(name="Duct", axis=((0, -9), (0, 9)), levels=(-0.3,), diameter=0.4)
    ((name, found),) = laid(*frame("A", end_level=-7.0), duct)
    assert (name, found.id, found.action.value) == ("A", "obstacle_clearance", 0.5)
    assert found.resistance.value == approx(1 / math.hypot(1, 0.2) - 0.2, abs=1e-4)


def test_a_building_may_stand_on_a_frame_but_piles_keep_their_distance():
    house = g.Building(name="House", outline=rectangle(1.0, -2, 9, 2), foundation_level=-0.3, pressure=0)
    assert laid(*frame("A"), house) == []
    ((_, found),) = laid(*piles("Pier"), replace(house, outline=rectangle(1.6, -2, 9, 2), foundation_level=-5))
    assert found.resistance.value == approx(1.6 - 0.3, abs=1e-4)


def test_raked_piles_of_one_foundation_must_not_cross():
    heads = {"x": -1, "y": 0, "rake": 5, "rake_direction": 0}, {"x": 1, "y": 0}
    assert places(laid(*piles("Pier", *heads, length=14))) == ["Pier, P0 of Pier and Pier, P1 of Pier"]
    assert laid(*piles("Pier", heads[0] | {"rake_direction": 180}, heads[1], length=14)) == []


@pytest.mark.parametrize(
    ("axis", "crown", "fails"),
    [
        (((0, 4), (0, -20)), -0.8, False),
        (((2, 4), (-8, -20)), -0.8, False),
        (((6, 4), (-12, -8)), -0.8, True),
        (((-20, 0), (20, 0)), -0.8, True),
        (((0, 4), (0, -20)), -3.5, True),
    ],
    ids=["square", "skew", "oblique", "lengthwise", "below the floor"],
)
def test_a_tunnel_leaves_its_pit_only_squarely(axis, crown, fails):
    parts, designed = alone(g.SheetPileWall, "FIRST")
    assert bool(places(measured(with_parts(EMPTY, *parts, *mined("Tube", axis, crown)), designed))) == fails


@pytest.mark.parametrize(("near", "fails"), [(0, False), (6, True)])
def test_only_the_floor_at_the_wall_lets_a_tunnel_through(near, fails):
    parts, designed = alone(g.SheetPileWall, "FIRST")
    sump = g.FloorArea(name="Sump", excavation=parts[1].name, outline=rectangle(-2, near, 2, 8), floor_level=-9)
    project = with_parts(EMPTY, *parts, sump, *mined("Tube", ((0, 4), (0, -20)), -3.5))
    assert bool(places(measured(project, designed))) == fails


def narrow(project):
    return changed(project, "excavations", outline=rectangle(0, 0, 8, 12))


def soldier_piles(row=None, **wall):
    return narrow(with_wall(pit(anchor=1.5, row=row, wall=QUICK), g.SoldierPileWall, spacing=2.0, **wall))


@pytest.mark.parametrize(
    ("row", "wall", "count"),
    [
        ({}, {"profile": "HEB300"}, 4),
        ({"shift": 0.2}, {"profile": "HEB300"}, 4),
        ({"shift": 0.23}, {"profile": "HEB300"}, 0),
        ({"waling": "none"}, {"profile": "HEB300"}, 0),
        ({}, {"profile": "2 UPN300"}, 0),
        ({"shift": 0.1}, {"profile": "2 UPN300"}, 4),
    ],
)
def test_an_anchor_passes_beside_a_soldier_pile_unless_it_sits_there(row, wall, count):
    """Half the flange and half the borehole make 0.225 m."""
    assert clashes(soldier_piles(row, **wall)) == [
        f"Anchors, edge 1, no. {n} and Wall, edge 1, pile {n}" for n in range(1, count + 1)
    ]


@pytest.mark.parametrize(
    ("row", "listed"),
    [({}, False), ({"shift": 1.0}, True), ({"spacing": 4.0}, True), ({"spacing": 4.0, "waling": "steel"}, False)],
)
def test_anchors_without_a_waling_must_stand_one_at_each_pile(row, listed):
    found = all_checks(soldier_piles({"waling": "none"} | row))
    assert [c.status for _, c in found if c.title == "Supports at the soldier piles"] == ["not_checked"] * listed


@pytest.mark.parametrize(("thickness", "count"), [(0.8, 0), (1.2, 1)])
def test_an_anchor_must_not_run_lengthwise_in_the_wall_round_a_re_entrant_corner(thickness, count):
    """The last anchor lies 0.5 m from the axis of that wall."""
    outline = ((0, 0), (15, 0), (15, -2), (30, -2), (30, 20), (0, 20))
    parts = [g.Excavation(name="Pit", outline=outline, floor_level=-4)]
    parts += [
        g.DiaphragmWall(name=f"Wall {n}", excavation="Pit", edges=(n,), thickness=thickness, **QUICK) for n in (1, 2)
    ]
    row = g.AnchorRow(name="Anchors", wall="Wall 1", level=-1.5, inclination=25, spacing=2)
    assert clashes(with_parts(EMPTY, *parts, row)) == ["Anchors, edge 1, no. 8 and Wall 2, edge 2"] * 2 * count


def test_anchors_are_shifted_past_soldier_piles():
    found = g.resolve_clashes(soldier_piles(profile="HEB300"))
    assert not found.remaining and [a.station for a in found.results.layout.anchors] == [1.3, 3.3, 5.3, 7.3]
    assert any(c.title == "Anchors shifted along the wall" for c in found.results.structures[0].checks)


def test_anchors_are_turned_to_pass_below_a_frame():
    project = narrow(pit(anchor=1.5, row={"length": 14.0}, wall=QUICK))
    project = with_parts(project, *frame("Duct", ((0, -10), (8, -10)), level=-4.8))
    assert clashes(project)
    found = g.resolve_clashes(project)
    assert not found.remaining
    for anchor in found.results.layout.anchors:  # at the frame's near corner
        assert anchor.member.level - 6.7 * math.tan(math.radians(anchor.member.inclination)) < -5.6 - 0.075


def test_a_shift_beyond_half_the_spacing_is_refused():
    with pytest.raises(g.InputError, match="half the spacing"):
        g.design(pit(anchor=1.5, row={"shift": 1.1}))


def strutted(level=-1.0, **more):
    struts = g.StrutRow(name="Struts", wall="Wall", level=level, spacing=8 / 3, profile="Tube 508x12.5")
    return narrow(pit(strut_rows=(struts,), **more))


def test_an_anchor_head_within_a_strut_fails_unless_they_are_never_there_together():
    project = strutted(-1.25, anchor=1.5, row={"spacing": 8 / 3})
    found = clashes(project)
    assert "Anchors, edge 1, no. 2 and Struts, edge 1, no. 2" in found
    assert "Struts, edge 1, no. 2 and Anchors, waling of edge 1" in found
    steps = (
        {"floor_level": -2.0},
        {"floor_level": -2.0, "install": ("Struts",)},
        {"floor_level": -2.0, "remove": ("Struts",)},
        {"install": ("Anchors",)},
    )
    stages = tuple(g.Stage(name=f"Stage {n}", excavation="Pit", **step) for n, step in enumerate(steps))
    assert clashes(replace(project, stages=stages)) == []
    exchanged = *stages[:2], replace(stages[3], remove=("Struts",))
    assert clashes(replace(project, stages=exchanged)) == found


def test_struts_that_cross_are_a_grid_that_is_not_checked():
    def lines(edges):
        found = all_checks(strutted(wall=QUICK | {"edges": edges}))
        return [(c.title, c.status) for _, c in found if c.id == "structure_clearance"]

    assert lines(()) == [("Joints of crossing struts", "not_checked")] and lines((1, 3)) == []


def test_a_raker_stands_on_a_sealing_base_but_does_not_enter_it():
    seal = g.SealingBase(name="Seal", excavation="Pit", bottom_level=-6.5, thickness=1.5, unit_weight=20)
    project = changed(strutted(wall=QUICK, sealing_bases=(seal,)), "strut_rows", inclination=30.0)
    assert clashes(project) == []
    assert clashes(changed(project, "strut_rows", length=9.0)) == [
        f"Struts, edge 1, no. {n} and Seal" for n in (1, 2, 3)
    ]


@pytest.mark.parametrize(("inclination", "count"), [(18.0, 3), (19.0, 0)])
def test_a_raker_must_reach_the_floor_before_the_wall_opposite(inclination, count):
    """It falls by 4 m in a pit of 12 m, which takes 18.4°."""
    project = changed(strutted(wall=QUICK), "strut_rows", inclination=inclination)
    assert clashes(project) == [f"Struts, edge 1, no. {n}" for n in range(1, count + 1)]


@pytest.mark.parametrize("kind", [g.SealingBase, g.SupportSlab])
@pytest.mark.parametrize(("level", "fails"), [(-1.6, False), (-2.4, True)])
def test_piles_may_pass_through_a_sealing_base_or_a_slab_but_their_cap_may_not(kind, level, fails):
    parts, designed = alone(kind, "FIRST")
    found = measured(with_parts(EMPTY, *parts, *piles("Pier", level=level)), designed)
    assert set(places(found)) == ({"FIRST and Pier, cap"} if fails else set())
    assert len([c for _, c in found if c.status == "not_checked" and 'piles of "Pier"' in c.reason]) == 1


@pytest.mark.parametrize(("level", "fails"), [(-1.8, False), (-1.4, False), (-1.85, True), (-1.35, True)])
def test_the_base_of_a_frame_may_prop_the_walls(level, fails):
    """The slab lies from -2.2 to -1.8, and the base is 0.8 m thick."""
    parts, designed = alone(g.SupportSlab, "FIRST")
    found = measured(with_parts(EMPTY, *parts, *frame("Duct", ((-2, 0), (2, 0)), level)), designed)
    assert ("FIRST and Duct" in places(found)) == fails
    assert any(c.status == "not_checked" and 'base of "Duct"' in c.reason for _, c in found) != fails


def test_tie_rods_and_plates_keep_clear_of_obstacles_and_within_the_site():
    """The quay runs along the x axis, with its land to the south."""
    project = example("tied-quay")
    back = values(g.design(project).structures[0], "Tie rods")["length"] + project.tie_rows[0].plate_thickness
    well = g.Obstacle(name="Well", outline=rectangle(0, -back - 4, 24, -back - 1), bottom_level=-5, top_level=3)
    site = g.SiteBoundary(name="Site", outline=rectangle(-9, -back + 1, 40, 30))

    def found(check_id, *parts):
        return next(c for _, c in all_checks(with_parts(project, *parts)) if c.id == check_id and c.member)

    assert found("obstacle_clearance", well).resistance.value == approx(1, abs=1e-4)
    assert len(found("site_boundary", site).spots) == 20
    assert found("site_boundary", replace(site, permitted_edges=(1,))).status == "pass"


def test_tie_rods_cross_at_a_re_entrant_corner_only():
    def bent(y):
        return clashes(changed(example("tied-quay"), "quay_lines", outline=((0, 0), (24, 0), (24, y))))

    assert bent(24) == [] and bent(-24)


@pytest.mark.parametrize("code", CODE_SETS)
def test_every_code_set_has_the_clauses_of_a_clash(code):
    assert CODE_SETS[code].clauses.keys() >= {"obstacle_clearance", "structure_clearance"}


def test_a_clash_without_any_wall_is_marked_in_the_plan_and_in_the_ifc(tmp_path):
    results = g.design(tunnel(pipes=(g.Pipe(name="Sewer", axis=((-20, 5), (20, 5)), levels=(-6,), diameter=1.2),)))
    (spot,) = (spot for check in results.structures[0].checks for spot in check.spots)
    assert abs(spot[0]) <= 4.4 + 1e-6 and spot[1:] == approx((5, -6))
    for name in ("site.ifc", "site.html"):
        g.save(results, tmp_path / name)
    names = [element.Name or "" for element in ifcopenshell.open(tmp_path / "site.ifc").by_type("IfcProduct")]
    assert any(name.startswith("Structure clear of obstacles") for name in names)
    assert "a check fails here" in (tmp_path / "site.html").read_text("utf-8")
