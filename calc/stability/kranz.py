"""The slices of a block on a deep slip plane (Kranz; EAB EB 44), whatever the structure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil


@dataclass(frozen=True, eq=False)
class KranzSlices:
    """One for each layer that the plane passes, from the wall on. Forces are characteristic, in kN/m."""

    inclination: float
    """ϑ in radians, rising away from the wall."""
    soils: Sequence[Soil]
    widths: np.ndarray
    weights: np.ndarray
    """G, effective."""
    loads: np.ndarray
    """P"""
    tilt: np.ndarray
    """T = tan(φ′ − ϑ), the slope of the reaction from below against the vertical."""

    @cached_property
    def cohesion(self) -> np.ndarray:
        """K = c′·L along the plane."""
        return np.array([soil.cohesion for soil in self.soils]) * self.widths / math.cos(self.inclination)

    @property
    def resistance(self) -> float:
        """Σ(K·cos ϑ + (G + P − K·sin ϑ)·T): the horizontal force that the plane takes."""
        sin, cos = math.sin(self.inclination), math.cos(self.inclination)
        return float(((self.weights + self.loads - self.cohesion * sin) * self.tilt + self.cohesion * cos).sum())

    def table(self) -> Table:
        names = (soil.name for soil in self.soils)
        return Table(
            Text("Slices, from the wall"),
            (Text("Soil"), Text("Width [m]"), "G [kN/m]", "P [kN/m]", "K = c′·L [kN/m]", "T = tan(φ′ − ϑ)"),
            tuple(zip(names, self.widths, self.weights, self.loads, self.cohesion, self.tilt, strict=True)),
        )
