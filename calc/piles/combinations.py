"""Which loads act at once."""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from grundbau.calc.piles.system import CapAction

MOST_COMBINATIONS = 250


def _groups(actions: Iterable[Any]) -> list[list[Any]]:
    groups: dict[tuple[str, str], list[Any]] = {}
    for action in actions:
        groups.setdefault((action.together, "" if action.together else action.name), []).append(action)
    return list(groups.values())


def combination_count(variable: Iterable[Any]) -> int:
    """Of anything with a name, ``together`` and ``reversible``."""
    return math.prod(1 + 2 ** sum(action.reversible for action in group) for group in _groups(variable))


def variable_combinations(actions: Sequence[CapAction]) -> list[tuple[str, np.ndarray]]:
    """What each adds to the name of the permanent loads, and its forces. The first is empty.

    Each group is there or not, and each reversible action in it acts either way.
    """
    choices = []
    for group in _groups(action for action in actions if action.variable):
        ways = ([(sign, action) for sign in (1, -1)[: 1 + action.reversible]] for action in group)
        choices.append([(), *itertools.product(*ways)])
    found = ([term for terms in choice for term in terms] for choice in itertools.product(*choices))
    return [
        (
            "".join(f" {'+' if sign > 0 else '−'} {action.name}" for sign, action in terms),
            sum((sign * action.forces for sign, action in terms), np.zeros(6)),
        )
        for terms in found
    ]
