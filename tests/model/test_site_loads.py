"""What the rest of the site does to an embedded wall. The pit's edge 1 runs along y = 0, with the ground at y < 0."""

import math
from dataclasses import replace

import pytest
import shapely
import shapely.affinity
from pytest import approx
from sites import changed, check, designed, idealised, pit, rectangle, soil, values

import grundbau
from grundbau import AreaLoad, Building, Excavation, PlantLoad, PointLoad, SheetPileWall, Stage, StripLoad, UniformLoad
from grundbau.calc.base.results import Status
from grundbau.model.account.spreading import patches_of, strips_behind
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.geometry.plan import edge_between

EDGE = edge_between((0.0, 0.0), (60.0, 0.0))
ON_PIT = {"excavation": "Pit"}


def loads_at(project, station, edge=1):
    """Those of the last section that stands for this place, as (name, magnitude, start, end)."""
    layout = grundbau.design(project).layout
    cut = next(
        stretch.cuts[0]
        for segment in layout.segments.values()
        for stretch in segment.stretches
        if stretch.edge.number == edge and stretch.first <= station <= stretch.last
    )
    return [(n.load.owner, n.load.pressure * n.strip.share, n.strip.near, n.strip.far) for n in cut.neighbours]


def open_checks(structure):
    return [c.title for c in structure.checks if c.id == "ground_model" and c.status is Status.NOT_CHECKED]


def test_a_pad_spreads_at_45_degrees():
    """q = 150, a = b = 2 and l = 3 give q_r = 64.29 on 7 m, and E_a = 50.52 for φ = 32.5°, δ = 2φ/3."""
    pad = AreaLoad(name="Pad", outline=rectangle(20, -4, 23, -2), pressure=150, action="permanent")
    (strip,) = strips_behind(EDGE, shapely.Polygon(pad.outline))
    assert (strip.first, strip.last, strip.near, strip.far, 150 * strip.share) == approx((18, 25, 2, 4, 64.29), 1e-4)
    wall = {"earth_pressure": grundbau.EarthPressure(method="coefficients"), "segments": 1}
    project = pit(soil(phi=32.5), anchor=1.5, wall=wall)
    endless = StripLoad(name="Pad", pressure=150 * 3 / 7, distance=2, width=2, action="permanent", **ON_PIT)
    found, expected = (designed(replace(project, **p)) for p in ({"area_loads": (pad,)}, {"strip_loads": (endless,)}))
    assert values(found)["moment_design"] == approx(values(expected)["moment_design"], 1e-4)
    assert values(found)["moment_design"] > 1.2 * values(designed(project))["moment_design"]


def test_a_crane_loads_only_the_wall_beside_it():
    project = pit(anchor=1.5, area_loads=(AreaLoad(name="Crane", outline=rectangle(25, -8, 30, -3), pressure=110),))
    beside = min(grundbau.design(project).structures, key=lambda structure: len(structure.extent))
    assert beside.extent == "edge 1 from 22.00 to 33.00 m"
    assert [(i.part, i.how) for i in beside.influences if i.part == "Crane"] == [
        ("Crane", "spread at 45°: 50.0 kPa from 3.00 to 8.00 m behind edge 1, stations 22.00 to 33.00 m")
    ]


def test_a_segment_that_a_load_misses_does_not_list_it_as_unchecked():
    project = pit(anchor=1.5, area_loads=(AreaLoad(name="Crane", outline=rectangle(20, -7, 40, -1), pressure=110),))
    structures = grundbau.design(project).structures
    assert len(structures) == 2 and not any(map(open_checks, structures))


def test_a_building_is_a_buried_strip_and_its_back_reaches_further():
    house = Building(name="House", outline=rectangle(20, -19, 40, -1), foundation_level=-1, pressure=110)
    project = pit(anchor=1.5, buildings=(house,))
    assert loads_at(project, 30) == [("House", approx(100), 1, 19)]
    assert loads_at(project, 50) == [("House", approx(110 * 20 / 46), 7, 19)]  # from its middle, 13 m away
    assert loads_at(project, 55) == []
    loads = [load for section in idealised(project).sections for load in section.back.loads]
    assert {(load.depth, load.variable) for load in loads} == {(1.0, False)}


@pytest.mark.parametrize("turn", range(0, 90, 15))
def test_the_rectangles_of_any_outline_carry_its_load_and_begin_at_its_front(turn):
    outline = shapely.Polygon([(0, 4), (9, 4), (9, 7), (3, 7), (3, 12), (0, 12)])
    area = shapely.affinity.rotate(outline, turn)
    patches = list(patches_of(area))
    carried = sum((p.last - p.first) * (p.far - p.near) * p.share for p in patches)
    assert outline.area - 0.01 <= carried <= outline.area / 0.8 + 0.01
    assert min(p.near for p in patches) == approx(area.bounds[1], abs=1e-3)


def share_at(outline, station, distance):
    strips = strips_behind(EDGE, shapely.Polygon(outline))
    return sum(s.share for s in strips if s.first < station < s.last and s.near < distance < s.far)


@pytest.mark.parametrize("askew", [0, 1e-9, 0.3])
def test_a_wing_is_not_thinned_out_by_the_building_behind_it(askew):
    """The wing alone is 5 m long and 1 m away."""
    outline = [(28, -1), (33, -1), (33, -8), (80, -8 - askew), (80, -30), (-20, -30), (-20, -8 + askew), (28, -8)]
    assert share_at(outline, 30, 4) == approx(5 / 7)
    assert share_at(outline, 10, 4) == 0


def test_a_slanting_road_keeps_its_weight_where_it_is_nearest():
    """From 2 to 4 m behind the wall it covers at least 2.5 m of length, which alone would give 2.5/(2.5 + 2·3)."""
    road = [(10, -1), (210, -81), (210, -84), (10, -4)]
    assert 2.5 / 8.5 < share_at(road, 11, 3.3) <= 1


def test_a_thin_band_presses_as_much_as_its_densest_part():
    """A wedge 20 m long, 0.9 m deep at its thick end, lies at the wall."""
    assert share_at([(10, 0), (30, 0), (11, -0.9), (10, -0.9)], 10.5, 0.8) == approx(1)


def test_a_load_beyond_the_corner_acts_with_its_back():
    assert strips_behind(EDGE, shapely.box(62, -5, 68, -1))
    assert not strips_behind(EDGE, shapely.box(66, -5, 72, -1))


def test_the_pads_of_a_point_load_add_up_and_act_together():
    crane = PointLoad(name="Crane", position=((29, -2.5), (32, -2.5)), force=300, pad_width=1)
    project = pit(anchor=1.5, point_loads=(crane,))
    assert loads_at(project, 30.5) == [("Crane", approx(300 / 5), 2, 3)] * 2
    both = max((section.back.loads for section in idealised(project).sections), key=len)
    assert [(load.name, load.variable, load.occurrence.together) for load in both] == [
        ("Crane", True, "Crane"),
        ("Crane (2)", True, "Crane"),
    ]


@pytest.mark.parametrize("turn", [20, 45])
def test_a_pad_turns_with_the_site(turn):
    project = pit(point_loads=(PointLoad(name="Crane", position=((30, -2),), force=500, pad_width=2),))
    turned = moved(project, Motion.turning(turn, (3.5e6, 5.4e6, 0.0)))
    (load,) = max((section.back.loads for section in idealised(turned).sections), key=len)
    assert (load.magnitude, load.start, load.end) == approx((500 / 4 * 2 / (2 + 2 * 1), 1, 3), abs=0.01)


@pytest.mark.parametrize(("y", "listed"), [(-0.5, []), (-0.2, ['Load of "Crane"']), (0.5, [])])
def test_a_pad_that_reaches_over_the_wall_is_named(y, listed):
    crane = PointLoad(name="Crane", position=((30, y),), force=50, pad_width=1)
    assert open_checks(designed(pit(depth=3, wall={"segments": 1}, point_loads=(crane,)))) == listed


def test_a_load_named_like_the_second_pad_of_another_does_not_replace_it():
    def moment(name):
        crane = PointLoad(name="Crane", position=((29.5, -2), (30.5, -2)), force=200)
        other = PointLoad(name=name, position=((30, -2),), force=400)
        return values(designed(pit(anchor=1.5, wall={"segments": 1}, point_loads=(crane, other))))["moment_design"]

    assert moment("Crane (2)") == approx(moment("Other"))


def test_a_stage_can_do_without_an_area_load():
    crane = AreaLoad(name="Crane", outline=rectangle(0, -6, 60, -1), pressure=60)
    stages = (
        Stage(name="First", floor_level=-2, without_loads=("Crane",), **ON_PIT),
        Stage(name="Last", install=("Anchors",), **ON_PIT),
    )
    sections = idealised(pit(anchor=1.5, area_loads=(crane,), stages=stages)).sections
    assert {section.stage: len(section.back.loads) for section in sections} == {"First": 0, "Last": 1}


def test_a_strip_acts_round_a_re_entrant_corner_and_not_round_an_outer_one():
    outline = ((0, 0), (30, 0), (30, 10), (12, 10), (12, 24), (0, 24))
    strip = StripLoad(name="Heap", edges=(3,), pressure=80, distance=1, width=3, action="permanent", **ON_PIT)
    project = changed(pit(depth=3, wall={"edges": (2, 4)}, strip_loads=(strip,)), "excavations", outline=outline)
    assert loads_at(project, 2, edge=4) == [("Heap", 80, 0, 18)]
    assert loads_at(project, 9, edge=2) == []


def test_a_strip_along_a_bent_wall_is_not_counted_twice():
    octagon = tuple((20 * math.cos(n * math.pi / 4), 20 * math.sin(n * math.pi / 4)) for n in range(8))
    strip = StripLoad(name="Traffic", pressure=40, distance=1, width=8, **ON_PIT)
    project = changed(pit(depth=3, strip_loads=(strip,)), "excavations", outline=octagon)
    assert {len(section.back.loads) for section in idealised(project).sections} == {1}


def test_loads_count_as_far_as_the_anchors_reach():
    """The heap lies more than six depths of the pit away, over the ends of the anchors."""
    heap = AreaLoad(name="Heap", outline=rectangle(0, -36, 60, -26), pressure=100, action="permanent")
    project = pit(depth=4, anchor=1.0, row={"length": 30.0, "inclination": 10.0}, wall={"length": 7.0})
    found = designed(replace(project, area_loads=(heap,)))
    assert "Heap" in {influence.part for influence in found.influences} and not open_checks(found)
    assert check(found, "deep_slip").utilisation != approx(check(designed(project), "deep_slip").utilisation)


@pytest.mark.parametrize(
    ("plant", "distance", "pressure", "width"),
    [
        ("road_vehicles", 0.0, 40, 1.5),
        ("road_vehicles", 0.6, 10, 1.5),
        ("road_vehicles", 1.0, 0, 1.5),
        ("excavator_10_t", 0.5, 50, 1.5),
        ("excavator_10_t", 1.4, 20, 1.5),
        ("excavator_30_t", 0.0, 110, 2.0),
        ("excavator_30_t", 2.4, 40, 2.0),
        ("excavator_30_t", 2.5, 0, 2.0),
        ("excavator_50_t", 0.0, 140, 2.5),
        ("excavator_50_t", 3.4, 50, 2.5),
        ("excavator_70_t", 0.0, 150, 3.0),
        ("excavator_70_t", 4.4, 60, 3.0),
    ],
)
def test_plant_is_the_strip_of_the_eab(plant, distance, pressure, width):
    load, uniform = (
        PlantLoad(name="Plant", plant=plant, distance=distance, **ON_PIT),
        UniformLoad(name="p", pressure=10),
    )
    loads = idealised(pit(plant_loads=(load,), uniform_loads=(uniform,))).sections[-1].back.loads
    strips = [(load.magnitude, load.start, load.end, load.variable) for load in loads if load.name == "Plant"]
    assert strips == ([(pressure, 0, width, True)] if pressure else [])


def with_plant(**more):
    plant = PlantLoad(name="Plant", plant="excavator_70_t", distance=4.5, **ON_PIT)
    return pit(plant_loads=(plant,), uniform_loads=(UniformLoad(name="p", pressure=10),), **more)


def test_plant_on_a_berm_brings_its_uniform_load():
    """It keeps too far away for a strip, and the uniform load begins at the crest, 10 + 1 m from the wall."""
    project = changed(with_plant(), "excavations", berm_level=-1.0, berm_width=10.0, slope_angle=45.0)
    loads = idealised(project).sections[-1].back.loads
    assert [(load.magnitude, load.start, load.end) for load in loads if load.variable] == [(10, 0, approx(11))]
    assert "Plant" in {influence.part for influence in designed(project).influences}


def test_plant_brings_its_uniform_load_to_a_stage_without_one():
    project = with_plant(stages=(Stage(name="Last", without_loads=("p",), **ON_PIT),))
    assert [(load.magnitude, load.start, load.wide) for load in idealised(project).sections[-1].back.loads] == [
        (10, 0, True)
    ]


def test_a_strip_does_not_exclude_its_own_part_round_a_re_entrant_corner():
    outline = ((0, 0), (30, 0), (30, 10), (12, 10), (12, 24), (0, 24))
    strip = StripLoad(name="Lorry", edges=(3, 4), pressure=30, distance=1, width=3, exclusive="traffic", **ON_PIT)
    project = changed(
        pit(depth=3, wall={"edges": (4,), "segments": 1}, strip_loads=(strip,)), "excavations", outline=outline
    )
    loads = max((section.back.loads for section in idealised(project).sections), key=len)
    assert len(loads) > 1 and {load.occurrence.together for load in loads} == {"Lorry"}


def test_plant_needs_its_uniform_load():
    with pytest.raises(grundbau.InputError, match="uniform load of 10 kPa"):
        grundbau.design(pit(plant_loads=(PlantLoad(name="Plant", plant="road_vehicles", **ON_PIT),)))


def with_second_pit(project, outline, floor):
    return replace(
        project, excavations=(*project.excavations, Excavation(name="Shaft", outline=outline, floor_level=floor))
    )


def test_a_deeper_pit_in_the_passive_wedge_is_the_floor_of_the_wall():
    project = pit(depth=3, wall={"segments": 1})
    near = designed(with_second_pit(project, rectangle(10, 4, 50, 20), -4.5))
    assert values(near)["length"] == values(designed(pit(depth=4.5)))["length"] and not open_checks(near)
    assert values(designed(with_second_pit(project, rectangle(10, 30, 50, 40), -4.5))) == values(designed(project))


def test_the_other_pit_is_dry_although_water_stands_in_the_walls_own():
    project = changed(pit(soil(permeability=1e-4), depth=3, water=-1.0), "excavations", water_level=-1.0)
    wet = with_second_pit(project, rectangle(0.5, 0.05, 59.5, 20), -4.5)
    assert max(section.pit.water for section in idealised(wet).sections) == approx(4.5)


def test_a_pit_behind_the_wall_is_named_only_within_reach():
    assert open_checks(designed(with_second_pit(pit(), rectangle(10, -20, 50, -5), -3))) == ['Digging of "Shaft"']
    assert open_checks(designed(with_second_pit(pit(), rectangle(10, -90, 50, -70), -3))) == []


def test_a_quay_takes_the_highest_groundwater():
    quay = grundbau.QuayLine(name="Quay", outline=((0, 0), (0, 50)), floor_level=-4, water_level=-2.5)
    project = replace(
        pit(water=-2.5),
        excavations=(),
        quay_lines=(quay,),
        sheet_pile_walls=(SheetPileWall(name="Wall", excavation="Quay"),),
    )
    project = replace(project, ground=replace(project.ground, highest_water_level=-0.5))
    assert [(s.back.water, s.pit.water) for s in idealised(project).sections] == [(0.5, 2.5)]


@pytest.mark.parametrize(("water", "listed"), [(-2.0, []), (-3.0, ['Basin of "Opposite"'])])
def test_the_basin_of_the_quay_opposite_is_named_only_if_its_water_is_lower(water, listed):
    quay = grundbau.QuayLine(name="Quay", outline=((0, 0), (50, 0)), floor_level=-5, water_level=-2)
    opposite = replace(quay, name="Opposite", outline=((50, 30), (0, 30)), water_level=water)
    wall = SheetPileWall(name="Wall", excavation="Quay")
    project = replace(pit(water=-2), excavations=(), quay_lines=(quay, opposite), sheet_pile_walls=(wall,))
    assert open_checks(designed(project)) == listed


@pytest.mark.parametrize(("floor", "start", "listed"), [(-9, 51, ['Basin of "Berth"']), (-4, 51, []), (-9, 90, [])])
def test_a_deeper_berth_just_past_the_end_of_a_quay_is_named(floor, start, listed):
    quay = grundbau.QuayLine(name="Quay", outline=((0, 0), (0, 50)), floor_level=-4, water_level=-2.5)
    berth = replace(quay, name="Berth", outline=((0, start), (0, 140)), floor_level=floor)
    wall = SheetPileWall(name="Wall", excavation="Quay")
    project = replace(pit(water=-2.5), excavations=(), quay_lines=(quay, berth), sheet_pile_walls=(wall,))
    assert open_checks(designed(project)) == listed
