"""A criterion evaluated on arrays of (face, point, candidate, layout)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from grundbau.calc.base.results import Step
from grundbau.calc.base.rules import AnyRule
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.concrete.shear import Detail

CM2 = 1e4


@dataclass(frozen=True, eq=False)
class Criterion:
    id: str
    title: str
    details: Sequence[Detail]
    action: Detail
    resistance: Detail
    rules: tuple[AnyRule, ...]
    demands: Demands | None = None

    @cached_property
    def utilisation(self) -> np.ndarray:
        return self.action[1] / np.maximum(self.resistance[1], 1e-12)

    def worst(self, among: np.ndarray) -> Any:
        """The index of the highest utilisation at the points that ``among`` marks."""
        mine = np.where(among[:, None, None], self.utilisation, -1.0)
        return np.unravel_index(mine.argmax(), mine.shape)

    def check_at(self, at: Any, place: Step) -> dict[str, Any]:
        """Arguments of the Check of one entry."""

        def step(detail: Detail) -> Step:
            symbol, values, unit, formula = detail
            return Step(symbol, float(np.broadcast_to(values, self.utilisation.shape)[at]), unit, formula)

        demands = self.demands
        return {
            "steps": (place, *map(step, self.details)),
            "action": step(self.action),
            "resistance": step(self.resistance),
            "combination": demands.envelope.name(int(demands.combination[at[:3]])) if demands else "",
            "rules": self.rules,
        }
