"""The combinations of the actions on a wall (EN 1990, 6.4.3 and 6.5.3)."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.texts import Text, joined
from grundbau.calc.codes.codes import Situation
from grundbau.calc.ground.ground import Occurrence
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE

MOST_IN_FULL = 8
"""Up to so many independent actions, every choice of them is a combination."""
# The ψ of the leading and of the other actions; None is 1.
_SHARES = {"characteristic": (None, 0), "accidental": (1, 2), "frequent": (1, 2), "quasi_permanent": (2, 2)}
_WATER_FACTORS = {"permanent": "gamma_G", "variable": "gamma_Q", "reduced": "gamma_G_water_reduced"}


class VariableAction(NamedTuple):
    name: str
    occurrence: Occurrence
    depth: float
    """Of its resultant."""


def _independent_groups(actions: Sequence[VariableAction]) -> list[list[int]]:
    """The indices of those that act together, from the top down."""
    groups: dict[tuple[str, str], list[int]] = {}
    for index in sorted(range(len(actions)), key=lambda index: actions[index].depth):
        name, together = actions[index].name, actions[index].occurrence.together
        groups.setdefault(("group", together) if together else ("load", name), []).append(index)
    return list(groups.values())


class WallCombinations:
    """The permanent actions with choices of the variable ones. The first has none.

    The variable actions come in the order of the depth at which they act. Beyond ``MOST_IN_FULL``, the choices are
    those that follow each other in that order, and all but those; each then acts in full.
    """

    def __init__(
        self,
        variable: Sequence[VariableAction],
        at_rest_share: float,
        kind: str = "characteristic",
        water: str = "permanent",
    ) -> None:
        """``kind`` decides the ψ factors, and ``water`` which partial factor the water pressure takes."""
        self._variable, self._at_rest_share = variable, at_rest_share
        self._water_factor = _WATER_FACTORS[water]
        groups = _independent_groups(variable)
        self._certain = [i for group in groups if any(variable[k].occurrence.situation for k in group) for i in group]
        self._groups = [group for group in groups if group[0] not in self._certain]
        self.complete = len(self._groups) <= MOST_IN_FULL
        kind = "accidental" if self._certain and kind == "characteristic" else kind
        rows = list(dict.fromkeys([(0.0,) * len(variable), *self._rows(kind)]))
        self.present = np.array([(1.0, 1.0, *row) for row in rows])
        """The share of each action in each combination."""
        self.names = [self._name(row) for row in rows]

    def _name(self, shares: Sequence[float]) -> Text:
        acting = ((share, action.name) for share, action in zip(shares, self._variable, strict=True) if share)
        return joined(" + ", ["G", *(name if share == 1 else f"{share:g}·" + name for share, name in acting)])

    def _choices(self) -> Iterator[list[list[int]]]:
        groups = self._groups
        if not self.complete:
            for first, last in itertools.combinations(range(len(groups) + 1), 2):
                yield from (groups[first:last], groups[:first] + groups[last:])
            return
        for flags in itertools.product((False, True), repeat=len(groups)):
            choice = list(itertools.compress(groups, flags))
            sets = [
                name for group in choice for name in {self._variable[i].occurrence.exclusive for i in group} if name
            ]
            if len(sets) == len(set(sets)):
                yield choice

    def _rows(self, kind: str) -> Iterator[tuple[float, ...]]:
        """The share of each variable action, for each choice with each of its groups leading in turn."""
        of_leading, of_others = _SHARES[kind]
        for choice in self._choices():
            for leading in choice if self.complete and choice else [None]:
                row = [float(index in self._certain) for index in range(len(self._variable))]
                for group in choice:
                    psi = of_leading if leading is None or group is leading else of_others
                    for index in group:
                        row[index] = 1.0 if psi is None else self._variable[index].occurrence.shares[psi]
                yield tuple(row)

    def for_service(self, kind: str) -> "WallCombinations":
        return self if kind == "characteristic" else WallCombinations(self._variable, self._at_rest_share, kind)

    def weights(self, factors: Situation) -> np.ndarray:
        """The partial factor times ψ of each action, in each combination.

        The earth pressure takes γ_G + r·(γ_G,E0 − γ_G) for an at-rest share r, and the variable actions take γ_Q.
        """
        earth = factors["gamma_G"] + self._at_rest_share * (factors["gamma_G_E0"] - factors["gamma_G"])
        variable = [factors["gamma_Q"]] * (self.present.shape[1] - FIRST_VARIABLE)
        return self.present * [earth, factors[self._water_factor], *variable]
