"""Quantities and the optimiser."""

import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace

import pytest
from once import results_of
from pytest import approx
from sites import bast, borehole, changed, pit, rectangle, soil

import grundbau
from grundbau import Ground, Optimisation, Pipe, Rates
from grundbau.exchange.results_json import results_json
from grundbau.model.optimise.candidates import Candidates, Choice, amount_of
from grundbau.model.results.quantities import quantities_of
from grundbau.report.tables.schedules import anchor_table, quantity_table


def amounts(project):
    totals = {}
    for q in quantities_of(results_of(project)):
        key = q.item if q.material == "excavation" else (q.part, q.material)
        totals[key] = totals.get(key, 0) + q.amount
    return totals


def test_the_quantities_of_the_bast_pit():
    found = amounts(bast())
    assert found["Wall", "steel"] == approx(0.175 * 240 * 14.8, rel=0.01)  # Larssen 24 weighs 175 kg/m²
    assert (found["Anchors", "anchors"], found["Anchors", "drilling"]) == (120, 120 * 13.5)
    assert found["Anchors", "strands"] == approx(120 * 13.5 * 3 * 140e-6 * 7.85)
    assert found["Glacial marl"] == approx(3600 * 5.55)
    assert found["Sand"] == approx(3600 * 2 + 2 / 3 * (64**2 + 64 * 68 + 68**2))


def test_dug_volumes_follow_the_boreholes():
    logs = (
        borehole("B1", 0, 0, ("Fill", -1), ("Sand", -30)),
        borehole("B2", 60, 0, ("Fill", -3), ("Sand", -30), level=1),
    )
    found = amounts(replace(pit(anchor=1), soils=(soil("Fill"), soil()), ground=Ground(), boreholes=logs))
    assert (found["Fill"], found["Sand"]) == approx((3600 * 2.5, 3600 * 3), rel=1e-4)


def test_own_rates_are_used_and_no_longer_called_placeholders():
    table = quantity_table(grundbau.design(replace(bast(), rates=Rates(drilling_cost=100))))
    (drilling,) = (row for row in table.rows if row[1] == "drilling")
    assert drilling[5:] == (162_000, 1620 * Rates.drilling_co2, "CO2")


def test_the_schedule_sets_out_each_anchor():
    rows = anchor_table(results_of(bast())).rows
    out, down = 13.5 * math.cos(math.radians(25)), 13.5 * math.sin(math.radians(25))
    assert len(rows) == 120 and rows[30][:3] == ("Anchors", 2, 1)
    assert rows[30][3:12] == approx((60, 1, -0.5, 60 + out, 1, -0.5 - down, 90, 25, 13.5), abs=1e-3)


def small(**space):
    sand = soil(phi=32.5, grout_friction=200, base_resistance=8000, skin_friction=50)
    space = {"row_counts": (1,), "level_step": 1.0, "inclinations": (15, 25, 35), "spacings": (2, 3)} | space
    project = pit(sand, depth=6, anchor=1, optimisation=Optimisation(earth_supports=("free", "fixed"), **space))
    return changed(project, "excavations", outline=rectangle(0, 0, 24, 24))


@pytest.mark.thorough
def test_the_optimiser_comes_within_one_percent_of_an_exhaustive_search():
    project = small()
    candidates = Candidates(grundbau.design(project), "Wall", "cost")
    designs = [grundbau.design(candidates.applied(project, choice)) for choice in candidates.all()]
    assert len(designs) == 5 * 3 * 2 * 2
    found = grundbau.optimise(project)
    assert found.tried < len(designs)
    assert found.alternatives[0].cost <= 1.01 * min(amount_of(d, "cost") for d in designs if not d.failed)
    assert not any(grundbau.design(other.project).failed for other in found.alternatives)


def test_geometric_checks_constrain_it_and_any_executor_gives_the_same():
    pipe = Pipe(name="Sewer", axis=((-9, -5), (40, -5)), levels=(-3.5,), diameter=1, grout_clearance=1)
    project = replace(small(inclinations=(15, 35), spacings=(3,), level_step=2.0), pipes=(pipe,))
    assert grundbau.design(project).failed
    alone = grundbau.optimise(project, objective="co2")
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        shared = grundbau.optimise(project, objective="co2", executor=executor)
    assert alone.alternatives and not grundbau.design(alone.alternatives[0].project).failed
    assert shared.summary() == alone.summary()


def test_a_tested_pull_out_resistance_holds_only_in_its_soil():
    layers, row = ((soil("Clay", 27.5, 10), -7.0), soil(phi=35)), {"pull_out_resistance": 900, "least_length": 16}
    project = pit(*layers, depth=6, anchor=2, row=row | {"inclination": 30})
    candidates = Candidates(grundbau.design(project), "Wall", "cost")
    assert 'was not found in "Clay"' in candidates.worth(Choice((-2.0,), 20, 2, "free")).reason


def test_sections_run_on_an_executor():
    house = grundbau.Building(name="House", outline=rectangle(20, -13, 40, -3), foundation_level=-1, pressure=80)
    project = pit(anchor=1.5, buildings=(house,))
    with ThreadPoolExecutor(2) as executor:
        assert results_json(grundbau.design(project, executor=executor)) == results_json(grundbau.design(project))


def test_it_reports_progress_and_can_be_cancelled():
    counts = []
    found = grundbau.optimise(small(), progress=lambda count: counts.append(count) or count < 3)
    assert counts == [1, 2, 3] and found.cancelled and found.alternatives and "cancelled" in found.summary()


def test_an_unknown_objective_is_refused():
    with pytest.raises(grundbau.InputError, match="allowed are cost, co2"):
        grundbau.optimise(small(), objective="weight")
