"""The vertical stress along a pile from loads of limited extent on the ground."""

from collections.abc import Sequence

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.ground.half_space import polygon_stresses
from grundbau.calc.piles.system import LoadBesidePiles, PlacedPile

_POINTS = 81


def added_stress(loads: Sequence[LoadBesidePiles], pile: PlacedPile, upper: float, lower: float) -> Diagram:
    """Δσ_z in kPa on the axis of a pile, between two depths."""
    total = NOTHING
    for load in (load for load in loads if load.depth < lower - 1e-6):
        depths = np.linspace(max(upper, load.depth), lower, _POINTS)
        points = np.add(pile.head, np.outer(depths / pile.cosine, pile.axis[:2]))
        shares = polygon_stresses(load.rings, points[:, 0], points[:, 1], depths - load.depth, 1.0).vertical
        total += Diagram.through(depths, load.pressure * shares.clip(0))
    return total
