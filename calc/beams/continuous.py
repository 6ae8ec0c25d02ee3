"""The greatest forces in a continuous beam of equal spans, such as a waling."""

from functools import cache

import numpy as np

from grundbau.calc.beams.frame import Frame, FrameSolver, LoadCase

_SPANS = {False: ((1, 1, 1, 1, 1),), True: ((2, 1, 1, 1), (1, 1, 2, 1, 1))}
"""In spacings: as built, and with the second or a middle anchor lost."""
_PHASES, _CONTACT = 8, 1e-3


@cache
def force_factors(pile_spacing: float, *, lost: bool) -> tuple[float, float]:
    """The greatest M/(q·a²) and V/(q·a). Piles, at a spacing in units of a, may stand anywhere; 0 is a closed wall."""
    moment = shear = 0.0
    for spans in _SPANS[lost]:
        nodes, count = np.append(0.0, np.cumsum(spans)), len(spans)
        fixed = np.tile([True, True, False], (count + 1, 1))
        solver = FrameSolver(Frame.straight(nodes, fixed))
        for phase in range(_PHASES if pile_spacing else 1):
            member, starts, ends, value = np.arange(count), np.zeros(count), np.diff(nodes), 1.0
            if pile_spacing:
                piles = np.arange((phase / _PHASES) * pile_spacing + _CONTACT, nodes[-1] - 2 * _CONTACT, pile_spacing)
                member = np.searchsorted(nodes, piles) - 1
                starts = np.minimum(piles - nodes[member], np.diff(nodes)[member] - _CONTACT)
                ends, value = starts + _CONTACT, pile_spacing / _CONTACT
            rows = np.column_stack([member, starts, ends, np.full((len(member), 2), value), np.zeros((len(member), 2))])
            grid = np.linspace(0, 1, 41)
            where = np.concatenate([np.repeat(np.arange(count), len(grid)), member])
            found = solver.solve([LoadCase(distributed=rows)]).along(where, np.append(np.outer(spans, grid), starts))
            moment, shear = max(moment, np.abs(found.moment).max()), max(shear, np.abs(found.shear).max())
    return float(moment), float(shear)
