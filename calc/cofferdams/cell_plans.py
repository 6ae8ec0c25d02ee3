"""Cells in plan: the width of the rectangle of equal area, and the tension that a unit pressure gives each wall."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text


class CellWall(NamedTuple):
    name: Text
    radius: Step
    """Its tension under a pressure p is p·r."""


@dataclass(frozen=True)
class Arc:
    chord: float
    radius: float

    @property
    def half_angle(self) -> float:
        return math.asin(min(self.chord / (2 * self.radius), 1.0))

    @property
    def area(self) -> float:
        """Between it and its chord."""
        return self.radius**2 * (self.half_angle - math.sin(2 * self.half_angle) / 2)


@dataclass(frozen=True)
class CircularCells:
    radius: float
    spacing: float
    junction: float
    """From the dam's axis to where a connecting arc starts, in radians."""
    arc_radius: float | None = None
    """None if the arcs meet the cells squarely."""

    @property
    def arc(self) -> Arc:
        chord = self.spacing - 2 * self.radius * math.cos(self.junction)
        return Arc(chord, self.arc_radius or chord / (2 * math.sin(self.junction)))

    @property
    def width(self) -> float:
        shared = Arc(2 * self.radius * math.sin(self.junction), self.radius)
        between = self.arc.chord * shared.chord - 2 * shared.area + 2 * self.arc.area
        return (math.pi * self.radius**2 + between) / self.spacing

    @property
    def walls(self) -> list[CellWall]:
        return [
            CellWall(Text("main wall"), Step("r", self.radius, "m", Text("radius of the cell"))),
            CellWall(Text("connecting arc"), Step("r", self.arc.radius, "m", Text("radius of the arc"))),
            CellWall(Text("common wall"), Step("r", self.spacing / 2, "m", Text("half the spacing of the cells"))),
        ]


@dataclass(frozen=True)
class DiaphragmCells:
    length: float
    """Of a diaphragm."""
    spacing: float
    arc_radius: float | None = None
    """None if three walls meet at 120°."""

    @property
    def arc(self) -> Arc:
        return Arc(self.spacing, self.arc_radius or self.spacing)

    @property
    def width(self) -> float:
        return self.length + 2 * self.arc.area / self.spacing

    @property
    def walls(self) -> list[CellWall]:
        return [
            CellWall(Text("outer arc"), Step("r", self.arc.radius, "m", Text("radius of the arc"))),
            CellWall(Text("cross wall"), Step("r", self.spacing, "m", Text("spacing of the cells"))),
        ]


CellPlan = CircularCells | DiaphragmCells
