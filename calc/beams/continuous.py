"""The greatest forces in a continuous beam of equal spans, such as a waling."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from grundbau.calc.beams.frame import Frame, FrameSolver, LoadCase

_SPANS = {False: ((1, 1, 1, 1, 1),), True: ((2, 1, 1, 1), (1, 1, 2, 1, 1))}
"""In spacings: as built, and with the second or a middle anchor lost."""
_PHASES, _CONTACT = 8, 1e-3
_GRID = np.linspace(0, 1, 41)


class ForceFactors(NamedTuple):
    """Under a load q on supports that are a apart."""

    moment: float
    """M/(q·a²)"""
    shear: float
    """V/(q·a)"""


@cache
def force_factors(pile_spacing: float, *, lost: bool) -> ForceFactors:
    """The greatest M and V anywhere in the beam (EAB EB 51), as built or with one anchor ``lost``.

    Piles, at a spacing in units of a, may stand anywhere; 0 is a closed wall.
    """
    moment = shear = 0.0
    for spans in _SPANS[lost]:
        nodes, count = np.append(0.0, np.cumsum(spans)), len(spans)
        solver = FrameSolver(Frame.straight(nodes, np.tile([True, True, False], (count + 1, 1))))
        for rows in _pile_loads(nodes, pile_spacing) if pile_spacing else [_even_load(nodes)]:
            members = np.concatenate([np.repeat(np.arange(count), len(_GRID)), rows[:, 0].astype(int)])
            positions = np.append(np.outer(spans, _GRID), rows[:, 1])  # and under each load
            found = solver.solve([LoadCase(distributed=rows)]).along(members, positions)
            moment, shear = max(moment, np.abs(found.moment).max()), max(shear, np.abs(found.shear).max())
    return ForceFactors(float(moment), float(shear))


def _even_load(nodes: np.ndarray) -> np.ndarray:
    return _load_rows(np.arange(len(nodes) - 1), np.zeros(len(nodes) - 1), np.diff(nodes), 1.0)


def _pile_loads(nodes: np.ndarray, spacing: float) -> Iterator[np.ndarray]:
    """The same load, brought by piles over a short contact; for several places of the first pile."""
    for phase in range(_PHASES):
        piles = np.arange((phase / _PHASES) * spacing + _CONTACT, nodes[-1] - 2 * _CONTACT, spacing)
        members = np.searchsorted(nodes, piles) - 1
        starts = np.minimum(piles - nodes[members], np.diff(nodes)[members] - _CONTACT)
        yield _load_rows(members, starts, starts + _CONTACT, spacing / _CONTACT)


def _load_rows(members: np.ndarray, starts: np.ndarray, ends: np.ndarray, load: float) -> np.ndarray:
    """As ``LoadCase.distributed``."""
    return np.column_stack([members, starts, ends, np.full((len(members), 2), load), np.zeros((len(members), 2))])
