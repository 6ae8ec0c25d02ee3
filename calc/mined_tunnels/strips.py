"""The loads of the site in a plane section, and the patterns in which the variable ones act."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.texts import Text


@dataclass(frozen=True, kw_only=True)
class GroundStrip:
    """An endless load from one x to another, in kPa."""

    name: str
    left: float
    right: float
    pressure: float
    horizontal: float = 0.0
    """To the right."""
    level: float | None = None
    """Above the inner crown; None on the surface."""
    variable: bool = False

    def stresses(self, x: np.ndarray, depth: np.ndarray) -> np.ndarray:
        """σ_z and σ_x = p/π·[θ ± sin θ·cos θ] at depths below it in an elastic half-space, in kPa.

        They only rank sections, so a horizontal load counts as a vertical one.
        """
        first, last = (np.arctan2(edge - x, np.maximum(depth, 0.5)) for edge in (self.left, self.right))
        turn = (np.sin(2 * last) - np.sin(2 * first)) / 2
        return (self.pressure + abs(self.horizontal)) / math.pi * np.array([last - first + turn, last - first - turn])


def share_of_endless_load(first: float, last: float, distance: float) -> float:
    """The stress of a line load between two stations, over that of an endless one, after Boussinesq.

    It is [3·t − t³]/4 with t = s/√(s² + r²), for stations s from the section and a distance r within it, in m.
    """
    start, end = (station / math.hypot(station, distance) for station in (first, last))
    return (3 * (end - start) - (end**3 - start**3)) / 4


class LoadPattern(NamedTuple):
    """Variable loads that act together."""

    name: Text
    uniform: float
    strips: tuple[GroundStrip, ...]


def variable_patterns(uniform: float, strips: Sequence[GroundStrip], width: float) -> list[LoadPattern]:
    """Those left of the tunnel, above it and right of it alone, as they relieve each other; and then all together."""
    variable = tuple(strip for strip in strips if strip.variable)
    left = tuple(strip for strip in variable if strip.left + strip.right < -width)
    right = tuple(strip for strip in variable if strip.left + strip.right > width)
    above = tuple(strip for strip in variable if strip not in left + right)
    alone = (
        LoadPattern(Text("variable load on the left"), 0.0, left),
        LoadPattern(Text("variable load above"), uniform, above),
        LoadPattern(Text("variable load on the right"), 0.0, right),
    )
    present = [pattern for pattern in alone if pattern.uniform or pattern.strips]
    together = [LoadPattern(Text("variable load"), uniform, variable)] if present else []
    return [*present, *together] if len(present) > 1 else together
