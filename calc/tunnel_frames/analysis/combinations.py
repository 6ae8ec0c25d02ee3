"""The combinations of a frame's load cases (EN 1990, 6.4.3 and 6.5.3).

There are far too many to solve one by one. A scheme is one state and one leading action, with groups of alternatives.
While the base touches the ground, the worst combination for any force takes the worst alternative of each group. Those
combinations are then solved in full, lifting included.
"""

import difflib
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.tunnel_frames.analysis.load_cases import FrameState, LoadCases
from grundbau.calc.tunnel_frames.analysis.loading import Loading
from grundbau.calc.tunnel_frames.system.options import NamedCombination
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

ULTIMATE = ("persistent", "accidental", "fire")
_PARTIAL_FACTORS = {
    "structure": "gamma_G_structure",
    "permanent": "gamma_G_structure",
    "soil": "gamma_G",
    "at_rest": "gamma_G_E0",
    "favourable": "gamma_G_inf",
    "vehicle": "gamma_Q_traffic",
    "lane": "gamma_Q_traffic",
    "temperature": "gamma_Q_temperature",
    "variable": "gamma_Q",
}
# The ψ of the leading and of the other variable actions; None is 1.
_SHARES = {
    "persistent": (None, 0),
    "characteristic": (None, 0),
    "accidental": (1, 2),
    "fire": (1, 2),
    "frequent": (1, 2),
    "quasi_permanent": (2, 2),
}
Alternative = tuple[str, np.ndarray]
"""Its name in a combination, and the factor of each load case."""


@dataclass(frozen=True, eq=False)
class FrameCombinations:
    names: list[str]
    factors: np.ndarray
    """(combination, load case)"""


class Combiner:
    def __init__(self, system: TunnelSystem, cases: LoadCases) -> None:
        self._system, self._cases, self.cases = system, cases, cases.all()
        self._column = {case: column for column, case in enumerate(self.cases)}
        self._situations = {kind: system.factors(kind) for kind in ULTIMATE}

    def factor(self, action: str, kind: str, *, leading: bool) -> float:
        if action == "accidental":
            return 1.0
        shares = self._system.code.combination_factors.get(action)
        partial = self._situations[kind][_PARTIAL_FACTORS[action]] if kind in ULTIMATE else 1.0
        if shares is None:
            return partial
        index = _SHARES[kind][not leading]
        return (partial if kind == "persistent" else 1.0) * (1.0 if index is None else shares[index])

    def _vector(
        self, cases: list[Loading], kind: str, *, leading: bool = False, action: str | None = None
    ) -> np.ndarray:
        vector = np.zeros(len(self.cases))
        for case in cases:
            vector[self._column[case]] = self.factor(action or case.action, kind, leading=leading)
        return vector

    def _schemes(self, kind: str) -> Iterator[tuple[str, list[list[Alternative]]]]:
        accidents = {"accidental": self._cases.accidents, "fire": list(filter(None, [self._cases.fire]))}.get(kind)
        for state in self._cases.states:
            if accidents is not None and not (accidents and state.final):
                continue
            actions = [name for name in state.variable if kind != "fire" or name != "temperature"]
            # In the frequent combination, temperature keeps its quasi-permanent value (ZTV-ING 5-2, 3.4.2.2).
            leaders = [name for name in actions if kind != "frequent" or name != "temperature"]
            for leading in (kind != "quasi_permanent" and leaders) or [""]:
                groups = [*self._permanent(state, kind), *self._variable(state, kind, actions, leading)]
                if accidents:
                    groups.insert(0, [(a.name if kind != "fire" else "", self._vector([a], kind)) for a in accidents])
                yield Text("{kind}, {state}", kind=kind.replace("_", "-"), state=state.name), groups

    def _permanent(self, state: FrameState, kind: str) -> Iterator[list[Alternative]]:
        lower = [(Text("weight favourable"), self._vector(state.permanent, kind, action="favourable"))]
        yield [("", self._vector(state.permanent, kind)), *lower * (kind == "persistent")]
        yield [(name, self._vector(cases, kind)) for name, cases in state.earth]
        for case in state.uncertain:
            lower = [(Text("{case} favourable", case=case.name), self._vector([case], kind, action="favourable"))]
            yield [("", self._vector([case], kind)), *lower * (kind == "persistent")]

    def _variable(self, state: FrameState, kind: str, actions: list[str], leading: str) -> Iterator[list[Alternative]]:
        for action in actions:
            leads = action == leading
            for group in state.variable[action]:
                present = [
                    (name + (Text(" leading") if leads else ""), self._vector(cases, kind, leading=leads))
                    for name, cases in group
                ]
                yield [("", np.zeros(len(self.cases))), *present]

    def worst(self, kind: str, effects: np.ndarray) -> FrameCombinations:
        """The named combinations of a kind, and for each scheme those that make one of the effects greatest.

        ``effects`` has a row for each load case.
        """
        named = [c for c in self._system.combinations if c.kind == kind]
        names, rows = [c.name for c in named], [self._named(c)[None] for c in named]
        for title, groups in self._schemes(kind) if self._system.analysis.generate_combinations else ():
            vectors = [np.array([vector for _, vector in group]) for group in groups]
            choices = np.array([_best(options, effects) for options in vectors])
            packed = np.ascontiguousarray(choices.T, np.int16).view(f"V{2 * len(groups)}")  # far faster than axis=1
            _, first = np.unique(packed, return_index=True)
            rows.append(sum(options[choice] for options, choice in zip(vectors, choices[:, first], strict=True)))
            for picks in choices[:, first].T.tolist():
                words = (group[pick][0] for group, pick in zip(groups, picks, strict=True))
                names.append(Text("{title}: {filter}", title=title, filter=joined(", ", filter(None, words))))
        return FrameCombinations(names, np.concatenate([np.empty((0, len(self.cases))), *rows]))

    def _named(self, combination: NamedCombination) -> np.ndarray:
        by_name = {case.name: case for case in self.cases}
        vector = np.zeros(len(self.cases))
        for number, name in enumerate(combination.cases):
            if name not in by_name:
                close = joined(
                    ", ", (Text('"{other}"', other=other) for other in difflib.get_close_matches(name, by_name, 3, 0))
                )
                raise NoSolutionError(
                    Text(
                        'the combination "{combination}" has no load case "{name}"; nearest are {close}',
                        combination=combination.name,
                        name=name,
                        close=close,
                    )
                )
            if sum(case.name == name for case in self.cases) > 1:
                raise NoSolutionError(
                    Text('"{name}" is also the name of a generated load case; rename your own', name=name)
                )
            usual = self.factor(by_name[name].action, combination.kind, leading=True)
            vector[self._column[by_name[name]]] += combination.factors[number] if combination.factors else usual
        return vector


def _best(options: np.ndarray, effects: np.ndarray) -> np.ndarray:
    used = options.any(axis=0)
    if len(options) == 1 or not used.any():
        return np.zeros(effects.shape[1], int)
    return (effects[used].T @ options[:, used].T).argmax(axis=1)
