"""The combinations of a frame's load cases (EN 1990, 6.4.3 and 6.5.3).

There are far too many to solve one by one. A scheme is one state and one leading action, with groups of alternatives.
While the base touches the ground, the worst combination for any force takes the worst alternative of each group. Those
combinations are then solved in full, lifting included.
"""

import difflib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.tunnel_frames.analysis.load_cases import FrameState, FrameVariableAction, LoadCases
from grundbau.calc.tunnel_frames.analysis.loading import Loading
from grundbau.calc.tunnel_frames.system.options import NamedCombination
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

ULTIMATE = ("persistent", "accidental", "fire")
KIND_NAMES = {
    "persistent": Text("persistent"),
    "accidental": Text("accidental"),
    "fire": Text("fire"),
    "characteristic": Text("characteristic"),
    "frequent": Text("frequent"),
    "quasi_permanent": Text("quasi-permanent"),
}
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
# The index of ψ for the leading and for the other variable actions; None is the full value.
_SHARES: dict[str, tuple[int | None, int]] = {
    "persistent": (None, 0),
    "characteristic": (None, 0),
    "accidental": (1, 2),
    "fire": (1, 2),
    "frequent": (1, 2),
    "quasi_permanent": (2, 2),
}


class SchemeChoice(NamedTuple):
    """One of the alternatives in a group."""

    name: str
    """In the name of a combination; empty if it goes without saying."""
    factors: np.ndarray
    """Of each load case."""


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

    def factor(self, action: str, kind: str, *, leading: bool, shares: Sequence[float] | None = None) -> float:
        """On a load case, without unit (EN 1990, 6.4.3 and 6.5.3).

        Kind             Permanent  Leading variable  Other variable
        persistent       γ_G        γ_Q               γ_Q·ψ_0
        accidental, fire γ_G        ψ_1               ψ_2
        characteristic   1          1                 ψ_0
        frequent         1          ψ_1               ψ_2
        quasi-permanent  1          ψ_2               ψ_2
        """
        if action == "accidental":
            return 1.0
        shares = shares or self._system.code.combination_factors.get(action)
        partial = self._situations[kind][_PARTIAL_FACTORS[action]] if kind in ULTIMATE else 1.0
        if shares is None:
            return partial
        of_leading, of_others = _SHARES[kind]
        index = of_leading if leading else of_others
        return (partial if kind == "persistent" else 1.0) * (1.0 if index is None else shares[index])

    def _vector(
        self, cases: list[Loading], kind: str, *, leading: bool = False, action: str | None = None
    ) -> np.ndarray:
        vector = np.zeros(len(self.cases))
        for case in cases:
            vector[self._column[case]] = self.factor(action or case.action, kind, leading=leading, shares=case.shares)
        return vector

    def _schemes(self, kind: str) -> Iterator[tuple[Text, list[list[SchemeChoice]]]]:
        """The title and the groups of each."""
        accidents, accidental = self._accidents(kind), kind in ("accidental", "fire")
        for state in self._cases.states:
            if accidental and not (accidents and state.final):
                continue
            actions = [action for action in state.variable if not (kind == "fire" and action.is_temperature)]
            for leading in _leaders(kind, actions):
                groups = [*self._permanent(state, kind), *self._variable(kind, actions, leading)]
                title = Text("{kind}, {state}", kind=KIND_NAMES[kind], state=state.name)
                yield title, [accidents, *groups] if accidental else groups

    def _accidents(self, kind: str) -> list[SchemeChoice]:
        if kind == "accidental":
            return [SchemeChoice(name, self._vector(cases, kind)) for name, cases in self._cases.accidents]
        if kind == "fire" and self._cases.fire:
            return [SchemeChoice("", self._vector([self._cases.fire], kind))]
        return []

    def _permanent(self, state: FrameState, kind: str) -> Iterator[list[SchemeChoice]]:
        yield self._upper_or_lower(state.permanent, kind, Text("weight favourable"))
        yield [SchemeChoice(name, self._vector(cases, kind)) for name, cases in state.earth]
        for case in state.uncertain:
            yield self._upper_or_lower([case], kind, Text("{case} favourable", case=case.name))
        for group in state.optional:
            absent = SchemeChoice("", np.zeros(len(self.cases)))
            yield [absent, *(SchemeChoice(name, self._vector(cases, kind)) for name, cases in group)]

    def _upper_or_lower(self, cases: list[Loading], kind: str, lower: Text) -> list[SchemeChoice]:
        """Persistent combinations also try permanent actions with γ_G,inf."""
        group = [SchemeChoice("", self._vector(cases, kind))]
        if kind == "persistent":
            group.append(SchemeChoice(lower, self._vector(cases, kind, action="favourable")))
        return group

    def _variable(
        self, kind: str, actions: list[FrameVariableAction], leading: FrameVariableAction | None
    ) -> Iterator[list[SchemeChoice]]:
        absent = SchemeChoice("", np.zeros(len(self.cases)))
        for action in actions:
            leads = action is leading
            for group in action.groups:
                present = (
                    SchemeChoice(
                        Text("{action} leading", action=name) if leads else name,
                        self._vector(cases, kind, leading=leads),
                    )
                    for name, cases in group
                )
                yield [absent, *present]

    def worst(self, kind: str, effects: np.ndarray) -> FrameCombinations:
        """The named combinations of a kind, and for each scheme those that make one of the effects greatest.

        ``effects`` has a row for each load case.
        """
        named = [c for c in self._system.combinations if c.kind == kind]
        names, rows = [c.name for c in named], [self._named(c)[None] for c in named]
        for title, groups in self._schemes(kind) if self._system.analysis.generate_combinations else ():
            vectors = [np.array([choice.factors for choice in group]) for group in groups]
            choices = np.array([_best(options, effects) for options in vectors])
            packed = np.ascontiguousarray(choices.T, np.int16).view(f"V{2 * len(groups)}")  # far faster than axis=1
            _, first = np.unique(packed, return_index=True)
            rows.append(sum(options[choice] for options, choice in zip(vectors, choices[:, first], strict=True)))
            for picks in choices[:, first].T.tolist():
                words = (group[pick].name for group, pick in zip(groups, picks, strict=True))
                names.append(Text("{scheme}: {actions}", scheme=title, actions=joined(", ", filter(None, words))))
        return FrameCombinations(names, np.concatenate([np.empty((0, len(self.cases))), *rows]))

    def _named(self, combination: NamedCombination) -> np.ndarray:
        vector = np.zeros(len(self.cases))
        for number, name in enumerate(combination.cases):
            case = self._case_named(name, combination)
            usual = self.factor(case.action, combination.kind, leading=True, shares=case.shares)
            vector[self._column[case]] += combination.factors[number] if combination.factors else usual
        return vector

    def _case_named(self, name: str, combination: NamedCombination) -> Loading:
        found = [case for case in self.cases if case.name == name]
        if len(found) > 1:
            raise NoSolutionError(
                Text('"{case}" is also the name of a generated load case; rename your own', case=name)
            )
        if not found:
            nearest = difflib.get_close_matches(name, dict.fromkeys(case.name for case in self.cases), 3, 0)
            raise NoSolutionError(
                Text(
                    'the combination "{combination}" has no load case "{case}"; nearest are {nearest}',
                    combination=combination.name,
                    case=name,
                    nearest=", ".join(f'"{other}"' for other in nearest),  # in English, as they must be typed
                )
            )
        return found[0]


def _leaders(kind: str, actions: list[FrameVariableAction]) -> Sequence[FrameVariableAction | None]:
    """In the frequent combination, temperature keeps its quasi-permanent value (ZTV-ING 5-2, 3.4.2.2)."""
    if kind == "quasi_permanent":
        return [None]
    leaders = [action for action in actions if not (kind == "frequent" and action.is_temperature)]
    return leaders if leaders else [None]


def _best(options: np.ndarray, effects: np.ndarray) -> np.ndarray:
    """For each effect, the alternative of a group that makes it greatest."""
    used = options.any(axis=0)
    if len(options) == 1 or not used.any():
        return np.zeros(effects.shape[1], int)
    return (effects[used].T @ options[:, used].T).argmax(axis=1)
