"""The raked pile group of Briebrecher and Städing. "Recomputed" values are from a separate script with a rigid cap."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx
from sites import example

import grundbau
from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import Status
from grundbau.calc.piles.analysis import FoundationAnalysis
from grundbau.model.structures.piles.idealising import idealise_piles

PIER = example("pile-foundation")


def with_loads(**changes):
    return replace(PIER, pile_loads=tuple(replace(load, **changes.get(load.name, {})) for load in PIER.pile_loads))


def with_options(project, **options):
    foundation = project.pile_foundations[0]
    return replace(project, pile_foundations=(replace(foundation, analysis=replace(foundation.analysis, **options)),))


@cache
def analysed(project):
    return FoundationAnalysis(idealise_piles(project, project.pile_foundations[0]), 14.0)


@cache
def result(project):
    return grundbau.design(project).structures[0]


def check(project, kind, pile=None):
    return next(c for c in result(project).checks if c.id == kind and pile in (None, c.member))


def test_the_characteristic_curve_and_its_first_slopes():
    corner, edge = analysed(PIER).axial[:2]
    assert corner.curve[1] == approx([676, 1205, 1301, 1371, 1492, 1632], abs=1)
    assert [corner.secant(0), edge.secant(0)] == approx([121680, 108160], rel=1e-3)
    assert analysed(with_options(PIER, redistributing_cap=False)).axial[0].compression.value == approx(1484, abs=1)


def test_the_characteristic_pile_forces():
    analysis = analysed(PIER)
    permanent, whole = (case.state for case in analysis.cases)
    assert permanent.forces[:2] == approx([362.7, 334.2], rel=0.03)
    assert permanent.forces[3:5] == approx([409.5, 529.8], rel=0.01)
    assert [permanent.forces[5], whole.forces[5]] == approx([0, 640], abs=0.5)
    assert whole.forces[:2] == approx([728.7, 662.3], rel=0.02)
    assert whole.forces[3] == approx(369.9, rel=0.01)
    assert whole.forces[4] == approx(40.1, abs=3)
    assert whole.forces[[2, 6, 7]] == approx(whole.forces[[0, 4, 3]])
    assert (whole.forces / whole.settlements)[[0, 1, 5]] == approx([116335, 102914, 103695], rel=0.005)


def test_the_design_forces_and_resistances():
    analysis = analysed(PIER)
    assert analysis.compression[1, :2] == approx([1038.6, 943.3], rel=0.02)
    assert analysis.compression[1, 3] == approx(493.4, rel=0.01)
    assert analysis.compression[1, 5] == approx(960, abs=0.5)
    assert analysis.tension[1, 4] == approx(204.8, rel=0.02)
    checks = [check(PIER, "pile_compression", name) for name in ("P1", "P2", "P6")] + [
        check(PIER, "pile_tension", "P5")
    ]
    assert [c.resistance.value for c in checks] == approx([1335, 1187, 1187, 753], rel=0.002)
    assert [c.utilisation for c in checks] == approx([0.78, 0.79, 0.81, 0.27], abs=0.015)


def test_permanent_load_alone_governs_the_piles_that_traffic_relieves():
    found = [check(PIER, "pile_compression", name) for name in ("P4", "P5")]
    assert [c.action.value for c in found] == approx([550.4, 717.5], rel=0.01)  # recomputed
    assert {c.combination for c in found} == {"G"}


def test_section_and_movements():
    values, analysis = result(PIER).values, analysed(PIER)
    assert check(PIER, "pile_concrete").resistance.value == approx(4800, rel=0.005)
    assert [values["as_tension"].value, values["as_minimum"].value] == approx([4.7, 14.1], abs=0.1)
    assert values["pile_settlement"].value == approx(6.4, abs=0.2)
    permanent, whole = (1e3 * analysis.displacement(case, 8.5) for case in analysis.cases)
    assert permanent[0] == approx(-9.9, abs=0.6)
    assert [permanent[2], whole[2]] == approx([-4.1, -3.8], abs=0.5)
    assert whole[0] == approx(19.7, abs=0.3)  # recomputed; the printed 24.5 has the bending of pier and cap in it


def test_independent_actions_raise_the_tension():
    found = check(with_loads(Qh={"together": ""}), "pile_tension", "P5")
    assert (found.action.value, found.combination) == (approx(373.5, rel=0.01), "G + Qh")  # recomputed


@pytest.mark.parametrize("change", [{"reversible": True}, {"horizontal_x": -400}])
def test_the_reversed_horizontal_load_fails(change):
    project = with_loads(Qh=change)
    pressed, pulled = check(project, "pile_compression", "P5"), check(project, "pile_tension", "P6")
    assert [pressed.action.value, pulled.action.value] == approx([1673.8, 960], rel=0.01)  # recomputed
    assert [pressed.utilisation, pulled.utilisation] == approx([1.25, 1.27], rel=0.01)
    assert pressed.status is pulled.status is Status.FAIL


def test_the_mechanism_is_explained_and_refused_once_a_load_moves_it():
    assert "shift along y." in check(PIER, "mechanism").reason
    with pytest.raises(InputError, match=r'mechanism, which "Qh" moves\. No pile resists this: shift along y'):
        grundbau.design(with_loads(Qh={"horizontal_y": 1}))


def test_raking_two_piles_removes_the_mechanism():
    turned = {"P4": 90, "P8": -90}
    piles = tuple(replace(p, rake=0.1, rake_direction=turned[p.name]) if p.name in turned else p for p in PIER.piles)
    raked = analysed(replace(PIER, piles=piles))
    assert not raked.cap.freedom.free
    assert raked.cases[1].state.forces == approx(analysed(PIER).cases[1].state.forces, abs=2)


def test_a_settlement_beyond_the_last_test_point_fails_and_nothing_else_passes_on_it():
    project = with_loads(Bridge={"vertical": 9000})
    found = check(project, "resistance_curve")
    assert found.status is Status.FAIL and "not extrapolated" in found.reason
    assert {c.id for c in result(project).checks if c.status is Status.PASS} == {"pile_clearance"}
    assert "pile_settlement" not in result(project).values


def test_the_code_sets():
    assert check(replace(PIER, code="din1054-2021"), "pile_compression", "P6").utilisation == approx(0.81, abs=0.015)
    old, last = replace(PIER, code="din1054-2005"), np.array([1700, 1800, 1620])
    scatter = last.std(ddof=1) / last.mean()
    for project, factor in ((old, 1 + 0.05 * scatter / 0.25), (with_options(old, ignore_scatter=True), 1)):
        assert check(project, "pile_compression", "P6").resistance.value == approx(0.8 * last.mean() / factor / 1.2)
    assert check(old, "pile_tension", "P5").resistance.value == approx(1131 / 1.4, rel=0.002)
    assert analysed(with_options(old, redistributing_cap=False)).axial[0].compression.value == approx(1620)


@pytest.mark.parametrize(("count", "expected"), [(1, 1700 / 1.35), (2, 1750 / 1.25)])
def test_fewer_tests_have_larger_correlation_factors(count, expected):
    project = with_options(replace(PIER, pile_load_tests=PIER.pile_load_tests[:count]), redistributing_cap=False)
    assert analysed(project).axial[0].compression.value == approx(expected)


def test_a_test_in_tension_gives_spring_and_resistance():
    pull = replace(
        PIER.pile_load_tests[0], name="Pull", direction="tension", settlements=(0, 20), resistances=(0, 1350)
    )
    project = replace(with_loads(Qh={"horizontal_x": -400}), pile_load_tests=(*PIER.pile_load_tests, pull))
    assert check(project, "pile_tension", "P6").resistance.value == approx(1000 / 1.15)
    assert analysed(project).cases[1].state.settlements[5] == approx(-0.020 * 640 / 1000)
    short = replace(project, pile_load_tests=(*PIER.pile_load_tests, replace(pull, resistances=(0, 800))))
    assert check(short, "resistance_curve").status is Status.FAIL
