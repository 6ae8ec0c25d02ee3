"""What the site does to a cofferdam, and the dam to the site. Its walls lie at y = ±6.5, with the water at y < 0."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from sites import changed, check, designed, example, steps

import grundbau
from grundbau import AreaLoad, Excavation, UniformLoad
from grundbau.model.account.influences import Flood, Pressure
from grundbau.model.design.rounds import influences_in

PHI, DELTA = math.radians(35), math.radians(35 * 2 / 3)
K_AGH = (math.cos(PHI) / (1 + math.sqrt(math.sin(PHI + DELTA) * math.sin(PHI) / math.cos(DELTA)))) ** 2


def site(**more):
    return replace(example("box-cofferdam"), **more)


def box(low, high, first=-200, last=200):
    return (first, low), (last, low), (last, high), (first, high)


def load(outline, pressure=40, **more):
    return {"area_loads": (AreaLoad(name="Other", outline=outline, pressure=pressure, **more),)}


def pit(outline, floor):
    return {"excavations": (Excavation(name="Other", outline=outline, floor_level=floor),)}


def utilisations(result):
    return [check.utilisation for check in result.checks if check.action]


def listed(result):
    return [check.title for check in result.checks if check.id == "ground_model"]


def pushing(project):
    return steps(check(designed(project), "sliding"))["E_ah,k"]


@pytest.mark.parametrize(("action", "factor"), [("permanent", 1), ("variable", 1.3 / 1.2)])
def test_a_uniform_load_presses_on_the_loaded_wall_and_on_the_crest(action, factor):
    project = site(uniform_loads=(UniformLoad(name="Load", pressure=20, action=action),))
    assert pushing(project) - pushing(site()) == approx(factor * 20 * K_AGH * 5, rel=1e-3)
    on_crest = designed(changed(site(), "box_cofferdams", surcharge=30))
    assert designed(project).values["moment_design"] == on_crest.values["moment_design"]
    assert listed(designed(project)) == []


def test_a_heap_on_the_loaded_side_pushes_the_dam_and_drives_its_circle():
    project = site(**load(box(-30, -6.5, 20, 26), 80, action="permanent"))
    assert pushing(project) - pushing(site()) == approx(80 * K_AGH * 5, rel=0.02)
    below_both = [max(c.utilisation for c in designed(p).checks if "below both" in c.title) for p in (site(), project)]
    assert below_both[1] > 1.05 * below_both[0]
    assert listed(designed(project)) == []


def test_a_load_on_the_crest_may_lie_on_its_air_side_alone():
    narrow = changed(site(), "box_cofferdams", width=9.0, horizontal_load=100)
    partly, wholly = (
        designed(replace(narrow, **load(box(2, 4, 5, 9)))),
        designed(changed(narrow, "box_cofferdams", surcharge=50)),
    )
    assert partly.values["tie_force_design"] == wholly.values["tie_force_design"]
    assert check(partly, "bearing").utilisation > check(wholly, "bearing").utilisation


def test_a_load_in_front_never_helps():
    result = designed(site(**load(box(6.5, 20), 100, action="permanent")))
    assert all(new >= old - 1e-3 for new, old in zip(utilisations(result), utilisations(designed(site())), strict=True))
    assert ([line.part for line in result.influences], listed(result)) == (["Other"], [])


def test_a_pit_on_the_air_side_is_its_floor():
    result = designed(site(**pit(box(6.5, 40, 0, 28), -1.5)))
    assert utilisations(result) == approx(utilisations(designed(changed(site(), "box_cofferdams", floor_level=-1.5))))
    assert listed(result) == []


@pytest.mark.parametrize(
    "more",
    [
        pit(box(10, 40), -4.0),
        pit(box(-20, -8), -1.0),
        load(box(0, 2, 5, 7), 200),
        load(box(-20, -8), action="accidental"),
        load(box(-6, 6), level=-2),
    ],
)
def test_what_cannot_be_calculated_is_listed(more):
    (title,) = listed(designed(site(**more)))
    assert title.endswith('of "Other"')


def test_what_is_far_away_changes_nothing():
    result = designed(
        site(**pit(box(100, 120), -4.0), area_loads=(AreaLoad(name="Heap", outline=box(-120, -100), pressure=90),))
    )
    assert (utilisations(result), listed(result), result.influences) == (utilisations(designed(site())), [], ())


@pytest.mark.parametrize("end", [(28, 40), (28, -40)])
def test_two_dams_at_a_corner_list_their_junction_and_nothing_else(end):
    first = site().box_cofferdams[0]
    results = grundbau.design(site(box_cofferdams=(first, replace(first, name="Next", axis=((28, 0), end)))))
    assert [listed(result) for result in results.structures] == [['Fill of "Next"'], ['Fill of "Box"']]


def test_it_exerts_its_weight_its_thrust_and_its_water():
    influences = influences_in(site(), {})
    loads = [load for load in influences if isinstance(load, Pressure)]
    assert sum(load.pressure for load in loads if not load.variable) == approx(5 * 19 + 21)
    assert sum(13 * load.horizontal[1] for load in loads) == approx(10 * 5**2 / 2 + 15)
    (flood,) = (influence for influence in influences if isinstance(influence, Flood))
    assert (flood.level, flood.plan.bounds[3]) == (5, -6.5)
