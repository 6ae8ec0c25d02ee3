"""Which loads act at once."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

import numpy as np

from grundbau.calc.piles.system import CapAction

MOST_COMBINATIONS = 250


class GroupedLoad(Protocol):
    """A variable load, as the user enters it or as it is idealised."""

    @property
    def name(self) -> str: ...
    @property
    def together(self) -> str: ...
    @property
    def reversible(self) -> bool: ...


_Load = TypeVar("_Load", bound=GroupedLoad)


def _groups(actions: Iterable[_Load]) -> list[list[_Load]]:
    """Those that act together; any other is a group of its own."""
    groups: dict[tuple[str, str], list[_Load]] = {}
    for action in actions:
        groups.setdefault((action.together, "" if action.together else action.name), []).append(action)
    return list(groups.values())


def _signs(action: GroupedLoad) -> tuple[int, ...]:
    return (1, -1) if action.reversible else (1,)


def combination_count(variable: Iterable[GroupedLoad]) -> int:
    """As many as ``variable_combinations`` would give."""
    return math.prod(1 + math.prod(len(_signs(action)) for action in group) for group in _groups(variable))


def variable_combinations(actions: Sequence[CapAction]) -> list[tuple[str, np.ndarray]]:
    """What each adds to the name of the permanent loads, and its forces. The first is empty.

    Each group is there or not, and each reversible action in it acts either way.
    """
    choices = []
    for group in _groups(action for action in actions if action.variable):
        ways = ([(sign, action) for sign in _signs(action)] for action in group)
        choices.append([(), *itertools.product(*ways)])
    found = ([term for terms in choice for term in terms] for choice in itertools.product(*choices))
    return [
        (
            "".join(f" {'+' if sign > 0 else '−'} {action.name}" for sign, action in terms),
            sum((sign * action.forces for sign, action in terms), np.zeros(6)),
        )
        for terms in found
    ]
