"""The one sequence of layers that all boreholes fit into."""

import graphlib
import itertools
import statistics
from collections.abc import Iterator, Sequence

from grundbau.calc.base.texts import Text, joined
from grundbau.model.parts.site import Borehole

Stratum = tuple[str, int]
"""A soil, and which of its layers from the top."""
_MOST_TRIALS = 20_000


class ContradictionError(ValueError):
    """No sequence fits all boreholes."""


def _log(borehole: Borehole) -> list[tuple[str, float]]:
    """Soil and bottom of each layer, with neighbours of the same soil joined."""
    pairs = zip(borehole.soils, borehole.bottom_levels, strict=True)
    return [list(alike)[-1] for _, alike in itertools.groupby(pairs, key=lambda pair: pair[0])]


def _readings(soils: Sequence[str], counts: dict[str, int]) -> Iterator[list[Stratum]]:
    """Each way to tell which of a soil's layers a borehole has met."""
    names = list(dict.fromkeys(soils))
    choices = (itertools.combinations(range(counts[name]), soils.count(name)) for name in names)
    for choice in itertools.islice(itertools.product(*choices), _MOST_TRIALS):
        numbers = dict(zip(names, map(iter, choice), strict=True))
        yield [(soil, next(numbers[soil])) for soil in soils]


def _sorter(counts: dict[str, int], logs: Sequence[Sequence[Stratum]]) -> "graphlib.TopologicalSorter[Stratum]":
    """Raises CycleError."""
    sorter = graphlib.TopologicalSorter[Stratum]()
    for strata in (*([(soil, n) for n in range(count)] for soil, count in counts.items()), *logs):
        sorter.add(strata[0])
        for upper, lower in itertools.pairwise(strata):
            sorter.add(lower, upper)
    sorter.prepare()
    return sorter


def layer_order(boreholes: Sequence[Borehole]) -> tuple[list[Stratum], list[dict[Stratum, float]]]:
    """The strata from the top down, and for each borehole the bottoms of those that it has met.

    A soil has as many layers as it has in any one borehole. Where a borehole has fewer, they are those whose levels
    fit best. Raises ContradictionError.
    """
    logs = [_log(borehole) for borehole in boreholes]
    counts = {soil: max(sum(name == soil for name, _ in log) for log in logs) for log in logs for soil, _ in log}
    met: dict[int, dict[Stratum, float]] = {}
    tops: dict[Stratum, list[float]] = {}
    for index in sorted(range(len(logs)), key=lambda index: -len(logs[index])):
        soils, bottoms = zip(*logs[index], strict=True)
        levels = (boreholes[index].level, *bottoms[:-1])
        known = {stratum: statistics.fmean(found) for stratum, found in tops.items()}
        ranked = sorted(
            (round(sum(abs(known.get(s, z) - z) for s, z in zip(strata, levels, strict=True)), 4), strata)
            for strata in _readings(soils, counts)
        )
        for _, strata in ranked:
            try:
                _sorter(counts, [*map(list, met.values()), strata])
                break
            except graphlib.CycleError as error:
                cycle = error.args[1]
        else:
            raise ContradictionError(_explained(cycle, boreholes, met | {index: dict.fromkeys(strata, 0.0)}))
        met[index] = dict(zip(strata, bottoms, strict=True))
        for stratum, level in zip(strata, levels, strict=True):
            tops.setdefault(stratum, []).append(level)
    sorter, order, ready = _sorter(counts, list(map(list, met.values()))), list[Stratum](), list[Stratum]()
    while ready := [*ready, *sorter.get_ready()]:
        order.append(max(ready, key=lambda stratum: (round(statistics.fmean(tops[stratum]), 4), stratum)))
        ready.remove(order[-1])
        sorter.done(order[-1])
    return order, [met[index] for index in range(len(logs))]


def _explained(cycle: Sequence[Stratum], boreholes: Sequence[Borehole], met: dict[int, dict[Stratum, float]]) -> str:
    claims = []
    for pair in itertools.pairwise(cycle):
        if (index := next((n for n, strata in met.items() if pair in itertools.pairwise(strata)), None)) is not None:
            claims.append(
                Text(
                    '"{borehole}" has "{upper}" above "{lower}"',
                    borehole=boreholes[index].name,
                    upper=pair[0][0],
                    lower=pair[1][0],
                )
            )
    return Text(
        "their layers contradict each other: {claims}. Correct the order, or if a soil comes in two layers, give the "
        "second a soil of its own",
        claims=joined(Text(", but "), claims),
    )
