"""The characteristic resistance-settlement curve from static load tests."""

from collections.abc import Sequence
from dataclasses import dataclass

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


def evaluate(system: PileSystem, *, tension: bool = False) -> Evaluation:
    """DIN EN 1997-1, Eq. (7.2), or DIN 1054:2005, Eq. (27) and (28)."""
    tests = system.tension_tests if tension else system.compression_tests
    count, stiff = len(tests), system.analysis.redistributing_cap and not tension
    movements = merged(*(test.movements for test in tests))
    movements = movements[movements <= min(test.movements[-1] for test in tests) + 1e-9]
    values = np.array([np.interp(movements, (0, *test.movements), (0, *test.resistances)) for test in tests])
    mean, ones, published = values.mean(axis=0), np.ones(len(movements)), count == 3 and not tension
    if not system.code.eurocode_7:
        measured = count > 1 and not system.analysis.ignore_scatter
        scatter = values.std(axis=0, ddof=1) / mean if measured else 0 * ones
        by_mean = (scatter <= _WIDEST_SCATTER) & (stiff and count > 1)
        on_mean = np.where(by_mean, (1.05 if count == 2 else 1.0) + 0.05 * scatter / _WIDEST_SCATTER, np.inf)
        on_least = np.where(by_mean, np.inf, _for(count, _ON_LEAST_2005))
        published = published and bool(by_mean.all())
    else:
        relief = 1.1 if stiff else 1.0
        on_mean, on_least = max(_for(count, _ON_MEAN) / relief, 1.0) * ones, _for(count, _ON_LEAST) / relief * ones
    rule = PileRule.THREE_TESTS if published else PileRule.OTHER_TESTS
    return Evaluation(movements, mean, values.min(axis=0), on_mean, on_least, rule)


def _for(count: int, factors: Sequence[float]) -> float:
    return factors[min(count, len(factors)) - 1]
