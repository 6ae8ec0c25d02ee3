"""The combinations of the actions on a wall (EN 1990, 6.4.3 and 6.5.3)."""

import itertools
from collections.abc import Iterator, Sequence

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


class WallCombinations:
    """The permanent actions with choices of the variable ones. The first has none.

    The variable actions come in the order of the depth at which they act. Beyond ``MOST_IN_FULL``, the choices are
    those that follow each other in that order, and all but those; each then acts in full.
    """

    def __init__(
        self,
        variable: Sequence[tuple[str, Occurrence, float]],
        at_rest_share: float,
        kind: str = "characteristic",
        water: str = "permanent",
    ) -> None:
        """Each variable action has its name, its occurrence and the depth of its resultant."""
        self._variable, self._at_rest_share = variable, at_rest_share
        self._water_factor = _WATER_FACTORS[water]
        groups: dict[str, list[int]] = {}
        for index in sorted(range(len(variable)), key=lambda index: variable[index][2]):
            name, occurrence, _ = variable[index]
            groups.setdefault(
                Text("group {together}", together=occurrence.together) if occurrence.together else name, []
            ).append(index)
        self._certain = [i for group in groups.values() if any(variable[k][1].situation for k in group) for i in group]
        self._groups = [group for group in groups.values() if group[0] not in self._certain]
        self.complete = len(self._groups) <= MOST_IN_FULL
        kind = "accidental" if self._certain and kind == "characteristic" else kind
        rows = list(dict.fromkeys([(0.0,) * len(variable), *self._rows(kind)]))
        self.present = np.array([(1.0, 1.0, *row) for row in rows])
        """The share of each action in each combination."""
        terms = (
            ((f"{s:g}·" if s != 1 else "") + v[0] for s, v in zip(row, variable, strict=True) if s) for row in rows
        )
        self.names = [joined(" + ", ["G", *named]) for named in terms]

    def _choices(self) -> Iterator[list[list[int]]]:
        groups = self._groups
        if not self.complete:
            for first, last in itertools.combinations(range(len(groups) + 1), 2):
                yield from (groups[first:last], groups[:first] + groups[last:])
            return
        for flags in itertools.product((False, True), repeat=len(groups)):
            choice = list(itertools.compress(groups, flags))
            sets = [name for group in choice for name in {self._variable[i][1].exclusive for i in group} if name]
            if len(sets) == len(set(sets)):
                yield choice

    def _rows(self, kind: str) -> Iterator[tuple[float, ...]]:
        for choice in self._choices():
            for leading in choice if self.complete and choice else [None]:
                row = [float(index in self._certain) for index in range(len(self._variable))]
                for group in choice:
                    psi = _SHARES[kind][leading is not None and group is not leading]
                    for index in group:
                        row[index] = 1.0 if psi is None else self._variable[index][1].shares[psi]
                yield tuple(row)

    def for_service(self, kind: str) -> "WallCombinations":
        return self if kind == "characteristic" else WallCombinations(self._variable, self._at_rest_share, kind)

    def weights(self, factors: Situation) -> np.ndarray:
        """The factor of each action in each combination."""
        earth = factors["gamma_G"] + self._at_rest_share * (factors["gamma_G_E0"] - factors["gamma_G"])
        variable = [factors["gamma_Q"]] * (self.present.shape[1] - FIRST_VARIABLE)
        return self.present * [earth, factors[self._water_factor], *variable]
