"""The vertical stress along a pile from loads of limited extent on the ground."""

import math
from collections.abc import Sequence

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.piles.system import LoadBesidePiles, PlacedPile

_POINTS = 81


def stress_under_polygon(ring: np.ndarray, points: np.ndarray, depths: np.ndarray) -> np.ndarray:
    """σ_z/p in a half-space (Boussinesq), at rows of (x, y) and their depths below the load, in m.

    Each side spans a triangle with the point, which is the difference of two right ones with the legs h and t:
    σ_z/p = [atan(t/h) − atan(z·t/(h·R)) + z·h·t/((h² + z²)·R)] / 2π; R² = h² + t² + z². A clockwise ring subtracts.
    """
    sides = np.diff(ring, axis=0)
    lengths = np.hypot(*sides.T)
    (cos, sin), z = (sides / np.maximum(lengths, 1e-12)[:, None]).T, depths[:, None]
    dx, dy = np.moveaxis(ring[:-1] - points[:, None], 2, 0)
    start, offset = dx * cos + dy * sin, dx * sin - dy * cos
    h = np.maximum(np.abs(offset), 1e-12)

    def right_triangle(t: np.ndarray) -> np.ndarray:
        radius = np.sqrt(h**2 + t**2 + z**2)
        return np.arctan(t / h) - np.arctan(z * t / (h * radius)) + z * h * t / ((h**2 + z**2) * radius)

    return (np.sign(offset) * (right_triangle(start + lengths) - right_triangle(start))).sum(axis=1) / (2 * math.pi)


def added_stress(loads: Sequence[LoadBesidePiles], pile: PlacedPile, upper: float, lower: float) -> Diagram:
    """Δσ_z in kPa on the axis of a pile, between two depths."""
    total = NOTHING
    for load in (load for load in loads if load.depth < lower - 1e-6):
        depths = np.linspace(max(upper, load.depth), lower, _POINTS)
        points = np.add(pile.head, np.outer(depths / pile.cosine, pile.axis[:2]))
        below = np.maximum(depths - load.depth, 1e-6)
        shares = np.sum([stress_under_polygon(ring, points, below) for ring in load.rings], axis=0)
        total += Diagram.through(depths, load.pressure * shares.clip(0))
    return total
