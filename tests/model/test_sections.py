"""The section is cut from the geometry."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from sites import automatic, bast, changed, designed, idealised, pit, soil, values

import grundbau
from grundbau import Layer, LineLoad, StripLoad, Terrain, UniformLoad
from grundbau.model.geometry.plan import edges_of, pit_width


def sections(project):
    return idealised(project).sections


def outcome(project):
    wall = designed(project)
    return [
        *(v for key, v in values(wall).items() if key not in ("toe_level", "profile")),
        *(check.severity for check in wall.checks),
    ]


def test_the_example_gives_the_published_section():
    (section,) = sections(bast())
    assert section.back.surface == ((0, 0), (2, 0), (4, -2))
    assert (section.floor, section.back.water, section.pit.water, section.half_width) == (7.55, 1.0, 8.05, 30)
    assert [(load.magnitude, load.start, load.variable) for load in section.back.loads] == [(10, 4, False)]


def test_a_lower_floor_needs_more_wall_and_a_lower_anchor_takes_more_force():
    before = values(designed(automatic(bast())))
    deeper = values(designed(changed(automatic(bast()), "excavations", floor_level=-8.0)))
    lower = values(designed(changed(automatic(bast()), "anchor_rows", level=-2.0)))
    assert deeper["length"] > before["length"] and deeper["moment_design"] > before["moment_design"]
    assert lower["anchor_force_design"] > before["anchor_force_design"]
    assert lower["moment_design"] < before["moment_design"]


def test_moving_turning_and_mirroring_the_site_changes_nothing():
    cos, sin = math.cos(0.7), math.sin(0.7)
    outline = tuple((4.4e6 + x * cos + y * sin, 5.8e6 + x * sin - y * cos) for x, y in bast().excavations[0].outline)
    assert outcome(changed(bast(), "excavations", outline=outline)) == approx(outcome(bast()), rel=1e-6)


def test_shifting_all_levels_changes_nothing():
    project = changed(bast(), "excavations", floor_level=512.75, water_level=512.25, berm_level=520.3)
    layers = tuple(replace(layer, bottom_level=layer.bottom_level + 520.3) for layer in project.ground.layers)
    project = replace(project, ground=replace(project.ground, level=522.3, water_level=519.3, layers=layers))
    assert outcome(changed(project, "anchor_rows", level=519.8)) == approx(outcome(bast()), rel=1e-6)


@pytest.mark.parametrize("method", ["berm_rule", "trial_wedge"])
def test_splitting_a_layer_changes_nothing(method):
    project = changed(bast(), "sheet_pile_walls", earth_pressure=grundbau.EarthPressure(method=method))
    sand, marl = project.ground.layers
    layers = (Layer(soil="Sand", bottom_level=0.5), sand, *(replace(marl, bottom_level=z) for z in (-9.0, -30.0)))
    assert outcome(replace(project, ground=replace(project.ground, layers=layers))) == approx(
        outcome(project), rel=2e-3
    )


def test_only_the_first_10_kpa_are_permanent():
    loads = (UniformLoad(name="A", pressure=6), UniformLoad(name="B", pressure=20))
    (section,) = sections(pit(uniform_loads=loads))
    assert [(load.magnitude, load.variable) for load in section.back.loads] == [(6, False), (4, False), (16, True)]


def test_edges_that_differ_get_sections_of_their_own_and_the_worst_governs():
    strip = StripLoad(name="Crane", excavation="Pit", edges=(2,), pressure=60, distance=1, width=3)
    line = LineLoad(name="Fence", excavation="Pit", edges=(2, 4), force=5, distance=2, action="permanent")
    project = pit(anchor=1, wall={"edges": (), "segments": 1}, strip_loads=(strip,), line_loads=(line,))
    assert [section.place for section in sections(project)[::2]] == ["edges 1, 3", "edge 2", "edge 4"]
    alone = values(designed(changed(project, "sheet_pile_walls", edges=(2,))))
    together = values(designed(project))
    assert [together[key] for key in ("length", "profile", "anchor_force_design")] == [
        alone[key] for key in ("length", "profile", "anchor_force_design")
    ]


def test_the_pre_excavation_ends_where_it_meets_the_terrain():
    terrain = Terrain(name="Hill", excavation="Pit", points=((4, 0), (14, 5)))
    project = changed(pit(depth=7, terrains=(terrain,)), "excavations", berm_level=-3, berm_width=2)
    assert sections(project)[0].back.surface == ((0, 0), (2, 0), (6, -4), (14, -8))


def test_the_pit_is_dewatered_to_its_floor_unless_told_otherwise():
    assert [sections(pit(water=level))[0].pit.water for level in (-2.0, -8.0, None)] == [5, 8, None]


def test_width_of_an_l_shaped_pit():
    outline = ((0, 0), (40, 0), (40, 10), (15, 10), (15, 30), (0, 30))
    excavation = changed(pit(), "excavations", outline=outline).excavations[0]
    assert [pit_width(excavation, edge) for edge in edges_of(excavation)] == [10, 40, 10, 15, 30, 15]


def test_an_edge_without_a_wall_is_named():
    assert 'Not checked: "Pit" has no wall on edge 2, 3, 4.' in grundbau.design(pit(soil())).notes
