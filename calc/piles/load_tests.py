"""The characteristic resistance-settlement curve from static load tests."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import merged
from grundbau.calc.piles.rules import PileRule
from grundbau.calc.piles.system import PileSystem

# By the number of tests.
_ON_MEAN, _ON_LEAST = (1.35, 1.25, 1.15, 1.05, 1.00), (1.35, 1.15, 1.00)
_ON_LEAST_2005, _WIDEST_SCATTER = (1.15, 1.05, 1.00), 0.25


@dataclass(frozen=True, eq=False)
class Evaluation:
    """At each movement that any test has, as far as all of them reach. The origin is left out."""

    movements: np.ndarray
    mean: np.ndarray
    least: np.ndarray
    on_mean: np.ndarray
    """ξ; infinite where the mean is not used, and likewise for the least."""
    on_least: np.ndarray
    rule: PileRule

    @property
    def resistances(self) -> np.ndarray:
        """Where a change of ξ would make the curve fall, the lower value holds before it too."""
        pairs = (self.mean, self.on_mean), (self.least, self.on_least)
        found = np.min([np.where(np.isfinite(factor), value / factor, np.inf) for value, factor in pairs], axis=0)
        return np.minimum.accumulate(found[::-1])[::-1]


class CorrelationFactors(NamedTuple):
    """As in ``Evaluation``."""

    on_mean: np.ndarray
    on_least: np.ndarray


def evaluate_load_tests(system: PileSystem, *, tension: bool = False) -> Evaluation:
    """R_k = min(R_mean/ξ_1; R_min/ξ_2) in kN (DIN EN 1997-1, Eq. (7.2); DIN 1054:2005, Eq. (27) and (28))."""
    tests = system.tension_tests if tension else system.compression_tests
    stiff, published = system.analysis.redistributing_cap and not tension, len(tests) == 3 and not tension
    movements = merged(*(test.movements for test in tests))
    movements = movements[movements <= min(test.movements[-1] for test in tests) + 1e-9]
    values = np.array([np.interp(movements, (0, *test.movements), (0, *test.resistances)) for test in tests])
    if system.code.eurocode_7:
        factors = _correlation_factors(values, stiff=stiff)
    else:
        factors = _correlation_factors_2005(values, stiff=stiff, ignore_scatter=system.analysis.ignore_scatter)
        published = published and bool(np.isfinite(factors.on_mean).all())
    rule = PileRule.THREE_TESTS if published else PileRule.OTHER_TESTS
    return Evaluation(movements, values.mean(axis=0), values.min(axis=0), factors.on_mean, factors.on_least, rule)


def _correlation_factors(values: np.ndarray, *, stiff: bool) -> CorrelationFactors:
    """For resistances by test and movement (DIN 1054, Table A 7.1). A ``stiff`` cap divides ξ by 1.1, with ξ_1 ≥ 1."""
    count, ones, relief = len(values), np.ones(values.shape[1]), 1.1 if stiff else 1.0
    return CorrelationFactors(max(_for(count, _ON_MEAN) / relief, 1.0) * ones, _for(count, _ON_LEAST) / relief * ones)


def _correlation_factors_2005(values: np.ndarray, *, stiff: bool, ignore_scatter: bool) -> CorrelationFactors:
    """The mean counts under a ``stiff`` cap if s_N/R_mean ≤ 0.25, and else the least (DIN 1054:2005, Table 4)."""
    count, mean = len(values), values.mean(axis=0)
    scatter = values.std(axis=0, ddof=1) / mean if count > 1 and not ignore_scatter else np.zeros(len(mean))
    by_mean = (scatter <= _WIDEST_SCATTER) & (stiff and count > 1)
    on_mean = np.where(by_mean, (1.05 if count == 2 else 1.0) + 0.05 * scatter / _WIDEST_SCATTER, np.inf)
    return CorrelationFactors(on_mean, np.where(by_mean, np.inf, _for(count, _ON_LEAST_2005)))


def _for(count: int, factors: Sequence[float]) -> float:
    return factors[min(count, len(factors)) - 1]
