"""Boreholes, surveys, and the sections that are cut through them."""

from dataclasses import replace

import numpy as np
import pytest
from once import results_of
from pytest import approx
from sites import bast, borehole, changed, designed, idealised, pit, rectangle, soil, surveyed, values

import grundbau
from grundbau import FloorArea, Ground, InputError, Section, Survey
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.results.pinning import governing_sections
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.walls.anchors import anchors_in

SOILS = soil("Fill", 27.5), soil("Clay", 22.5, 10), soil(phi=35)


def bored(*boreholes, **more):
    return replace(pit(anchor=1.5, **more), soils=SOILS, ground=Ground(), boreholes=boreholes)


def three():
    return bored(
        borehole("B1", 0, 0, ("Fill", -1), ("Clay", -5), ("Sand", -30), water=-6),
        borehole("B2", 60, 0, ("Fill", -2), ("Sand", -30), level=1, water=-7),
        borehole("B3", 0, 60, ("Fill", -1), ("Clay", -3), ("Sand", -30), water=-8),
    )


def test_levels_are_linear_between_boreholes_and_a_layer_thins_out():
    ground = ground_model(three())
    assert ground.surface([(15, 30)]) == approx([0.25])  # the weights are 1/4, 1/4 and 1/2
    assert ground.bottoms([(15, 30)])[0] == approx([-1.25, -3.25, -30])
    assert ground.water_at((15, 30)) == approx(-7.25)
    assert [s.name for s in ground.strata_at((60, 0), 0).soils] == ["Fill", "Sand"]
    assert ground.bottoms([(30, -50)]) == approx(ground.bottoms([(30, 0)]))


def test_a_soil_can_come_in_two_layers():
    ground = ground_model(
        bored(
            borehole("B1", 0, 0, ("Sand", -2), ("Clay", -4), ("Sand", -30)),
            borehole("B2", 60, 0, ("Clay", -6), ("Sand", -30)),
        )
    )
    assert [s.name for s in ground.soils] == ["Sand", "Clay", "Sand"]
    assert ground.bottoms([(30, 0)])[0] == approx([-1, -5, -30])


def test_a_survey_gives_the_surface():
    survey = Survey(name="S", points=rectangle(-40, -40, 80, 80), levels=(0, 3, 3, 0))
    project = replace(pit(), surveys=(survey,), ground=replace(pit().ground, level=None))
    assert ground_model(project).surface([(0, 0), (60, 7)]) == approx([1, 2.5])
    assert idealised(project).head_level == approx(2.5)


def test_boreholes_that_contradict_each_other_are_named():
    project = bored(
        borehole("B1", 0, 0, ("Fill", -1), ("Clay", -5), ("Sand", -30)),
        borehole("B2", 60, 0, ("Fill", -1), ("Sand", -5), ("Clay", -30)),
    )
    with pytest.raises(InputError, match="contradict each other") as error:
        grundbau.design(project)
    assert '"B1" has "Clay" above "Sand"' in str(error.value) and '"B2" has "Sand" above "Clay"' in str(error.value)


def test_an_outline_that_crosses_itself_is_told_where():
    with pytest.raises(InputError, match=r"crosses itself: edges 2 and 4 meet at \(10.00, 5.00\)"):
        grundbau.design(changed(pit(), "excavations", outline=((0, 0), (20, 0), (0, 10), (20, 10))))


def test_a_uniform_pit_gives_the_numbers_of_the_single_section():
    single = changed(bast(), "sheet_pile_walls", edges=(1,))
    log = ("Sand", -2), ("Glacial marl", -30)
    places = enumerate(((-20, -20), (90, -10), (30, 95)))
    boreholes = tuple(borehole(f"B{n}", *place, *log, level=2, water=-1) for n, place in places)
    (whole,) = grundbau.design(replace(bast(), ground=Ground(), boreholes=boreholes)).structures
    section = designed(single)
    assert values(whole) == approx(values(section))
    assert values(whole)["moment_design"] == approx(495.65, rel=0.005)  # as published
    found, expected = ({(c.id, c.title): c.utilisation for c in s.checks if c.section} for s in (whole, section))
    assert found == approx(expected, abs=1e-5)


@pytest.mark.parametrize("motion", [Motion.turning(-20, (-6e6, -3.5e6, 0)), Motion.turning(117.3, (3e6, -1e5, 512.3))])
def test_moving_and_turning_the_site_changes_no_result(motion):
    before, after = (results_of(project).structures for project in (surveyed(), moved(surveyed(), motion)))
    for first, second in zip(before, after, strict=True):
        expected = values(first) | {"toe_level": values(first)["toe_level"] + motion.shift[2]}
        found = values(second)
        assert found.pop("profile") == expected.pop("profile") and found == approx(expected, rel=1e-4)
        assert [(c.id, c.status) for c in second.checks] == [(c.id, c.status) for c in first.checks]
        assert [c.utilisation for c in second.checks] == approx([c.utilisation for c in first.checks], abs=1e-4)


def test_a_heap_close_behind_the_wall_gets_a_section():
    foot = rectangle(26, -4.5, 34, -0.5)
    points, levels = (*rectangle(-30, -40, 90, 90), *foot, (28, -2.5), (32, -2.5)), (0,) * 8 + (1.3, 1.3)
    project = pit(depth=4, wall={"segments": 1}, surveys=(Survey(name="S", points=points, levels=levels),))
    project = replace(project, ground=replace(project.ground, level=None))
    terrain = grundbau.Terrain(name="Heap", excavation="Pit", points=((0.5, 0), (2.5, 1.3), (4.5, 0)))
    typed = values(designed(pit(depth=4, terrains=(terrain,))))["moment_design"]
    assert values(designed(project))["moment_design"] == approx(
        typed, rel=0.05
    )  # the surface is sampled at whole metres


def test_a_row_that_only_a_sump_needs_has_enough_anchors_there():
    sump = FloorArea(name="Sump", excavation="Pit", outline=rectangle(28.5, 0, 34.7, 4), floor_level=-8)
    project = pit(anchor=1.5, floor_areas=(sump,))
    lower = replace(project.anchor_rows[0], name="Lower", level=-5.5, spacing=3.2)
    assert [anchor.station for anchor in anchors_in(project, lower)] == approx([30, 33.2])


@pytest.mark.parametrize(
    ("x", "behind", "water", "title"),
    [
        (0, (("Clay", -4), ("Sand", -30)), -8, "Sliding on dipping layers"),
        (0, (("Sand", -30),), -2, "Groundwater behind the wall"),
        (5e6, (("Sand", -30),), -8, "Ground at the wall"),
    ],
)
def test_what_a_section_cannot_show_is_listed_as_not_checked(x, behind, water, title):
    on_the_axis = (borehole(f"A{n}", x + n, 0, ("Fill", -0.5), ("Sand", -30), water=-8) for n in (0, 60))
    further = (borehole(f"B{n}", x + n, -4, ("Fill", -0.5), *behind, water=water) for n in (0, 60))
    assert [c.title for c in designed(bored(*on_the_axis, *further)).checks if c.id == "ground_model"] == [title]


def test_a_deeper_floor_gets_a_segment_of_its_own_even_if_it_does_not_touch_the_wall():
    area = FloorArea(name="Deep", excavation="Pit", outline=rectangle(0, 2, 25, 30), floor_level=-8)
    deep, shallow = grundbau.design(pit(anchor=1.5, floor_areas=(area,))).structures
    assert deep.extent == "edge 1 from 0.00 to 25.00 m"
    assert values(deep) == approx(values(designed(pit(depth=8, anchor=1.5))))
    assert values(shallow) == approx(values(designed(pit(anchor=1.5))))


def test_no_place_along_a_wall_needs_more_than_its_segment_has():
    results = results_of(three())
    assert len(results.structures) > 1
    for station in np.linspace(1, 59, 7):
        share = station / 60  # edge 1 runs from B1 to B2
        layers = zip(SOILS, (-1 - share, -5 + 3 * share, -30), strict=True)
        alone = pit(*layers, anchor=1.5, water=-6 - share, wall={"head_level": 1.0})
        alone = values(designed(replace(alone, ground=replace(alone.ground, level=share))))
        segments = results.layout.segments.items()
        name = next(name for name, s in segments for _, first, last in s.spans if first <= station <= last)
        found = values(results.layout.results[name])
        assert all(found[key] >= 0.995 * alone[key] for key in ("length", "moment_design", "anchor_force_design"))


def test_a_pinned_section_is_designed_under_its_name_and_the_governing_ones_can_be_pinned():
    project = replace(three(), sections=(Section(name="A-A", wall="Wall", edge=1, station=45),))
    (section, *_) = (section for section in idealised(project).sections if section.place == "A-A")
    assert section.back.strata.bottoms == approx((1 + 1.75, 1 + 2.75, 31))
    results = results_of(three())
    assert len(list(governing_sections(results))) == len(results.structures)
