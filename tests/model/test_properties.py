"""What must hold on every plausible site, for every kind of structure."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume
from hypothesis import strategies as st
from plausible import STRUCTURES, cantilevers, for_some, number
from pytest import approx
from sites import values
from sizes_as_given import as_given, chosen_sizes, with_size
from tiers import thorough_for

import grundbau
from grundbau.calc.walls.system.constructions.bored_piles import DIAMETERS
from grundbau.calc.walls.system.constructions.diaphragm import THICKNESSES
from grundbau.exchange.results_json import results_json
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES

each_kind = pytest.mark.parametrize("kind", STRUCTURES)
REFUSALS = "cannot stand|below the lowest layer"


def designed(project):
    """None if it is refused for a cause that lies in the site."""
    try:
        return grundbau.design(project)
    except grundbau.InputError as error:
        assert re.search(REFUSALS, str(error)), str(error)
        return None


def first_structure(project):
    results = designed(project)
    assume(results)
    return results.structures[0]


def worst(structure):
    found = {}
    for check in structure.checks:
        found[check.id] = max(found.get(check.id, -1), check.severity)
    return found


def differences(first, second):
    def same(a, b):
        return a == b or (isinstance(a, float) and isinstance(b, float) and a == approx(b, rel=1e-4, abs=1e-4))

    return {key: pair for key in first | second if not same(*(pair := (first.get(key), second.get(key))))}


def failed(structure, status="fail"):
    return {check.id for check in structure.checks if check.status == status}


def numbers_of(structure):
    tables = [table for owner in (*structure.checks, *structure.sections) for table in owner.tables]
    yield from (cell for table in tables for row in table.rows for cell in row if not isinstance(cell, str))
    yield from (step.value for c in structure.checks for step in (*c.steps, c.action, c.resistance) if step)
    for section in structure.sections:
        yield from (
            value for row in section.graphs for graph in row for curve in graph.curves for value in curve.values
        )
        yield from (v for drawing in section.drawings for f in drawing.figures for point in f.points for v in point)


@each_kind
def test_a_site_is_designed_or_refused_and_nothing_is_nan(kind):
    """Each solver raises if its own equilibrium does not close, which is none of the accepted refusals."""

    @for_some(4, STRUCTURES[kind])
    def holds(project):
        results = designed(project)
        for structure in results.structures if results else ():
            assert json.loads(results_json(results))["structures"]
            assert "embedment" not in failed(structure)
            assert structure.checks and not np.isnan(list(numbers_of(structure))).any()
            for table in (t for section in structure.sections for t in section.tables if "A + B − C" in t.title):
                assert all(held + soil - toe == approx(load) for _, load, held, soil, toe, *_ in table.rows)


@each_kind
def test_shifting_all_levels_changes_nothing(kind):
    @for_some(3, STRUCTURES[kind], number(-300, 900, 0.37))
    def holds(project, shift):
        before, after = first_structure(project), first_structure(moved(project, Motion((0, 0, shift))))
        levels = {key: value + shift for key, value in values(before).items() if key.endswith("_level")}
        assert differences(values(before) | levels, values(after)) == {}
        assert differences(worst(before), worst(after)) == {}


@each_kind
def test_splitting_a_layer_changes_nothing(kind):
    @for_some(2, STRUCTURES[kind], number(-14, -0.3, 0.13))
    def holds(project, level):
        layers = project.ground.layers
        assume(all(abs(layer.bottom_level - level) > 0.01 for layer in layers))
        below = sum(layer.bottom_level > level for layer in layers)
        split = (*layers[:below], replace(layers[below], bottom_level=level), *layers[below:])
        before = first_structure(project)
        after = first_structure(replace(project, ground=replace(project.ground, layers=split)))
        assert differences(values(before), values(after)) == {}
        assert differences(worst(before), worst(after)) == {}


def test_stronger_soil_or_a_smaller_load_never_needs_a_longer_cantilever():
    """To the centimetre. In cohesive soil, the minimum pressure holds the soil's part, so the method itself can add
    millimetres: cohesion turns a trial wedge towards a load, and the minimum's wall friction follows δ_a/φ′."""

    @for_some(12, cantilevers(), st.integers(0, 3), number(0, 4, 0.5), number(0, 10, 1), number(0.3, 1))
    def holds(project, which, friction, cohesion, share):
        def with_friction(soil):
            ratio = project.walls[0].earth_pressure.passive_friction_ratio
            angle = soil.friction_angle
            return replace(soil, wall_friction_active=2 / 3 * angle, wall_friction_passive=ratio * angle)

        soils = list(map(with_friction, project.soils))
        project, old = replace(project, soils=tuple(soils)), soils[which % len(soils)]
        angle = old.friction_angle + friction * (old.friction_angle > 0)
        soils[which % len(soils)] = replace(old, friction_angle=angle, cohesion=old.cohesion + cohesion)
        lighter = {
            "uniform_loads": tuple(replace(p, pressure=share * p.pressure) for p in project.uniform_loads),
            "strip_loads": tuple(replace(p, pressure=share * p.pressure) for p in project.strip_loads),
            "line_loads": tuple(replace(p, force=share * p.force) for p in project.line_loads),
        }
        needed = values(first_structure(project)).get("required_length", math.inf)
        for easier in (replace(project, soils=tuple(soils)), replace(project, **lighter)):
            assert values(grundbau.design(easier).structures[0])["required_length"] <= needed + 0.01


def one_less(structure, name, key, value):
    """None if there is no smaller size."""
    if key.endswith("profile") and value in SHEET_PILES:
        lighter = [pile for pile in SHEET_PILES.values() if pile.area < SHEET_PILES[value].area]
        return max(lighter, key=lambda pile: pile.area).name if lighter else None
    if key.endswith("profile") and value in ROLLED:
        own = ROLLED[value]
        lighter = [other for other in ROLLED.values() if other.series == own.series and other.area < own.area]
        return max(lighter, key=lambda other: other.area).name if lighter else None
    if isinstance(value, str):
        found = re.fullmatch(r"(Ø\d+)/(100|125|150)", value) if "bars" in key else None
        return found and f"{found[1]}/{ {'100': 125, '125': 150, '150': 200}[found[2]] }"
    if name == structure.part and key in ("thickness", "diameter"):
        return max((size for size in (THICKNESSES if key == "thickness" else DIAMETERS) if size < value), default=None)
    steps = {"length": 0.1 if name == structure.part else 0.5, "strands": 1, "pile_length": 0.5, "base_width": 0.1}
    step = (steps | {"lagging_thickness": 10}).get(key)
    return step and round(value - step, 6)


@pytest.mark.parametrize("kind", thorough_for({"mined_tunnels"}, [kind for kind in STRUCTURES if "cell" not in kind]))
def test_an_automatic_design_passes_as_given_and_one_step_smaller_fails(kind):
    @for_some(3, STRUCTURES[kind], st.randoms(use_true_random=False))
    def holds(project, random):
        automatic = first_structure(project)
        given = as_given(project, automatic)
        again = grundbau.design(given).structures[0]
        assert not list(chosen_sizes(again)) and failed(again) == failed(automatic)
        ids = {check.id for check in automatic.checks}
        governed = [(name, key, size.value) for name, key, size in chosen_sizes(automatic) if size.governed_by in ids]
        smaller = [(name, key, less) for name, key, v in governed if (less := one_less(automatic, name, key, v))]
        for size in random.sample(smaller, min(len(smaller), 3)) if not failed(automatic) else ():
            results = designed(with_size(given, *size))
            if results and not results.failed:  # a sheet pile of class 4 is not checked, and so not chosen
                assert failed(results.structures[0], "not_checked") > failed(again, "not_checked"), size


@each_kind
def test_project_file_ifc_and_freecad_document_lose_nothing(kind, tmp_path):
    @for_some(2, STRUCTURES[kind], st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), max_size=20))
    def holds(project, title):
        project = replace(project, title=title)
        for path in (tmp_path / "a.toml", tmp_path / "a.ifc", tmp_path / "a.FCStd"):
            grundbau.save(project, path)
            assert grundbau.load(path) == project
