"""A criterion evaluated on arrays of (face, point, candidate, layout)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grundbau.calc.base.results import Step, Working
from grundbau.calc.base.rules import AnyRule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.concrete.shear import Detail

CM2 = 1e4


class CriterionWorking(Working):
    combination: str
    rules: tuple[AnyRule, ...]


@dataclass(frozen=True, eq=False)
class Criterion:
    id: str
    title: Text
    details: Sequence[Detail]
    action: Detail
    resistance: Detail
    rules: tuple[AnyRule, ...]
    demands: Demands | None = None
    variant: str = ""
    """Tells criteria with the same id apart: "fire" or "compression" of those for bending."""

    @property
    def key(self) -> tuple[str, str]:
        """The same for criteria of the same kind, whatever the zone and the bars."""
        return self.id, self.variant

    @cached_property
    def utilisation(self) -> np.ndarray:
        return self.action.values / np.maximum(self.resistance.values, 1e-12)

    def worst(self, among: np.ndarray) -> tuple[int, ...]:
        """The index of the highest utilisation at the points that ``among`` marks."""
        mine = np.where(among[:, None, None], self.utilisation, -1.0)
        return np.unravel_index(mine.argmax(), mine.shape)

    def check_at(self, at: tuple[int, ...], place: Step) -> CriterionWorking:
        """Arguments of the Check of one entry."""
        demands, shape = self.demands, self.utilisation.shape
        return {
            "steps": (place, *(detail.step_at(at, shape) for detail in self.details)),
            "action": self.action.step_at(at, shape),
            "resistance": self.resistance.step_at(at, shape),
            "combination": demands.envelope.name(int(demands.combination[at[:3]])) if demands else "",
            "rules": self.rules,
        }
