import math
from dataclasses import replace

import pytest
from sites import bast, changed, pit, single_cell, soil, tunnel, with_options

import grundbau
from grundbau import InputError, Terrain, WallAnalysis
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.model.parts.project import kinds_of


def sloping(angle):
    return pit(terrains=(Terrain(name="Hill", excavation="Pit", slope_beyond=angle),))


def ground(**values):
    return replace(bast(), ground=replace(bast().ground, **values))


@pytest.mark.parametrize(
    ("project", "message"),
    [
        (changed(bast(), "excavations", floor_level=3), 'Excavation "Pit", floor_level: the floor at 3 must lie below'),
        (sloping(31), 'Terrain "Hill", slope_beyond: an unbounded slope of 31° cannot stand'),
        (sloping(-40), 'steeper than the friction angle of "Sand", 30°'),
        (changed(bast(), "anchor_rows", level=-8), 'Anchor row "Anchors", level: the anchors at -8 must lie above'),
        (changed(bast(), "anchor_rows", level=1), "must not lie above the wall's head at 0"),
        (changed(bast(), "anchor_rows", length=4), "leaves no free length"),
        (changed(bast(), "anchor_rows", wall="Wal"), 'is named "Wal"; did you mean "Wall"?'),
        (changed(bast(), "anchor_rows", strands=2.5), "found 2.5; allowed is a whole number from 1 to 40"),
        (changed(bast(), "excavations", outline=((0, 0), (9, 9), (9, 0), (0, 9))), "crosses itself"),
        (changed(bast(), "excavations", outline=((0, 0), (9, 9))), "needs at least 3"),
        (changed(bast(), "excavations", berm_level=-2), "the groundwater at -1 would flow over the wall's head"),
        (changed(bast(), "excavations", water_level=0), "must not stand above the groundwater"),
        (changed(bast(), "sheet_pile_walls", edges=(5,)), "has edges 1 to 4"),
        (changed(bast(), "sheet_pile_walls", length=7), "puts the toe at -7"),
        (changed(bast(), "sheet_pile_walls", profile="AZ18-700"), 'did you mean "AZ 18-700"?'),
        (changed(bast(), "soils", friction_angle=0.52), "looks like radians"),
        (changed(bast(), "soils", unit_weight=1900), "found 1900; allowed is a number from 5 to 35 kN/m³"),
        (changed(bast(), "soils", cohesion=math.nan), "cohesion: found nan"),
        (changed(bast(), "soils", cohesion=True), "cohesion: found True"),
        (with_options(bast(), "analysis", earth_support="clamped"), 'analysis.earth_support: found "clamped"'),
        (ground(layers=bast().ground.layers[::-1]), "layer 2 has its bottom_level at -2"),
        (replace(bast(), code="din9"), 'code: found "din9"; allowed is one of "din1054-2021"'),
        (replace(bast(), code="env1992"), 'code: "env1992" serves frames only'),
        (tunnel(offsets=(-4, -3.5, 4)), 'the walls "Wall 1" and "Wall 2" overlap by 0.30 m'),
        (tunnel(offsets=(0,)), "it needs one roof, one base and 2 to 9 walls"),
        (tunnel(cover=-0.5), "above the ground at 0"),
        (changed(tunnel(), "tunnel_roofs", chamfer=1.4), "add a fillet"),
        (changed(tunnel(), "tunnel_roofs", haunch_length=4, haunch_depth=0.3, haunch_at_outer_walls=True), "overlap"),
        (changed(single_cell(), "combinations", cases=("1 roof wieght",)), 'nearest are "1 roof weight"'),
        (changed(single_cell(), "frame_loads", start=7.0), "must lie within -4.25 to 4.25"),
        (changed(single_cell(), "bars", place="inner_wall"), "has no inner wall"),
        (replace(single_cell(), combinations=()), 'no named one of the kind "persistent"'),
        (pit(wall={"analysis": WallAnalysis(earth_support="free")}), "a wall without supports cannot stand"),
        (pit(soil(passive_coefficient=5)), "hold for one wall friction only"),
        (pit((soil(), -10.0)), "the wall must reach below the lowest layer"),
        (replace(pit(), sheet_pile_walls=()), "no structure to design"),
    ],
)
def test_one_mistake_gives_one_clear_message(project, message):
    with pytest.raises(InputError) as raised:
        grundbau.design(project)
    assert len(raised.value.problems) == 1
    assert message in str(raised.value)


def test_a_slope_at_the_friction_angle_is_accepted():
    assert grundbau.design(replace(sloping(30), ground=pit((soil(), -90.0)).ground)).structures[0].checks


def test_all_mistakes_are_reported_together():
    project = changed(changed(bast(), "anchor_rows", level=-9), "uniform_loads", pressure=-1)
    with pytest.raises(InputError) as raised:
        grundbau.design(replace(project, situation="BS-X"))
    assert [problem.key for problem in raised.value.problems] == ["situation", "pressure", "level"]


def test_two_parts_cannot_share_a_name_or_two_walls_an_edge():
    wall = bast().sheet_pile_walls[0]
    with pytest.raises(InputError, match="2 parts have this name"):
        grundbau.design(replace(bast(), sheet_pile_walls=(wall, wall)))
    with pytest.raises(InputError, match='edge 2 already has "Wall"'):
        grundbau.design(replace(bast(), sheet_pile_walls=(wall, replace(wall, name="East", edges=(2,)))))


@pytest.mark.parametrize(
    ("stages", "cause"),
    [
        ([{"install": ("Ankers",)}], "Ankers"),
        ([{"floor_level": -0.5}, {"floor_level": -3, "install": ("Anchors",)}, {}], "Anchors"),
        ([{"floor_level": -3, "remove": ("Anchors",)}, {"install": ("Anchors",)}], "Anchors"),
        ([{"floor_level": -2}, {"floor_level": -9, "install": ("Anchors",)}], "must lie between"),
    ],
)
def test_stages_that_cannot_be_built_are_refused(stages, cause):
    stages = tuple(grundbau.Stage(name=f"S{n}", excavation="Pit", **values) for n, values in enumerate(stages))
    with pytest.raises(InputError, match=cause):
        grundbau.design(pit(anchor=1, stages=stages))


@pytest.mark.parametrize(
    "kind",
    [
        *kinds_of(),
        grundbau.EarthPressure,
        grundbau.SheetPileSteel,
        WallAnalysis,
        grundbau.Concrete,
        grundbau.FrameActions,
        grundbau.FrameAnalysis,
    ],
)
def test_every_input_is_declared_in_full(kind):
    assert kind.__name__ in grundbau.__all__
    for field in inputs_of(kind):
        assert field.description
        assert field.required or field.accepts(field.default)
        assert field.optional == bool(field.blank)
        assert field.limits or field.kind not in (Kind.NUMBER, Kind.INTEGER, Kind.POINTS, Kind.INTEGERS)
