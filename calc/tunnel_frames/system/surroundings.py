"""What the site adds to one cross-section of a frame: the shape of the ground, and the loads on it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.base.inputs import Point

LEAST_SLOPE = 3.0
"""In degrees. Flatter ground changes the depths, but is no slope that pushes a frame downhill."""
Ordinates = tuple[Point, ...]
"""Pairs of (x or y, kPa), linear in between; two at one place make a jump."""


def diagram_of(ordinates: Ordinates) -> Diagram:
    return Diagram.through(*np.array(ordinates).T) if ordinates else NOTHING


class GroundPlane(NamedTuple):
    """A plane that stands for the ground beside a wall."""

    top: float = 0.0
    """Its depth at the wall."""
    slope: float = 0.0
    """β in degrees; it rises away from the wall."""


class GroundBeside(NamedTuple):
    """The ground lies between two planes. The upper never falls, and the lower never rises."""

    upper: GroundPlane = GroundPlane()
    lower: GroundPlane = GroundPlane()
    slope: float = 0.0
    """Of the ground as it is before any digging, from the wall to as far away as the frame is deep, in degrees."""


class PitWater(NamedTuple):
    """The water in a pit over the roof, from one x to another."""

    start: float
    end: float
    depth: float
    is_open: bool
    """It stands above the floor. If not, it is only the level that the groundwater is kept below."""


@dataclass(frozen=True)
class CrossProfile:
    """Ground that is not level. Depths count from the surface over the axis, before any digging."""

    surface: tuple[Point, ...]
    """(x, depth)"""
    left: GroundBeside
    right: GroundBeside
    downhill: int = 0
    """The side to which the ground falls: −1 is left, and 0 neither."""
    dug: bool = False
    pits: tuple[PitWater, ...] = ()

    def depth_at(self, x: ArrayLike) -> np.ndarray:
        return np.interp(np.asarray(x, float), *np.array(self.surface).T)

    def beside(self, sign: int) -> GroundBeside:
        return self.left if sign < 0 else self.right


class LoadedStrip(NamedTuple):
    """How a drawing shows a loaded area."""

    label: str
    start: float
    end: float
    level: float | None
    """None on the surface."""


@dataclass(frozen=True, kw_only=True)
class SiteLoad:
    """The characteristic pressures on the frame from loads that act together."""

    name: str
    action: str
    """One of "permanent", "variable" and "accidental"."""
    shares: tuple[float, float, float] = (1.0, 1.0, 1.0)
    """ψ_0, ψ_1 and ψ_2."""
    exclusive: str = ""
    """Of the loads with the same text, one acts at a time."""
    roof: Ordinates = ()
    unspread: Ordinates = ()
    """In place of ``roof``, if a footing is nearer to the roof than it is wide."""
    drag: Ordinates = ()
    """Along the roof, to the right."""
    left: Ordinates = ()
    right: Ordinates = ()
    strips: tuple[LoadedStrip, ...] = ()

    @property
    def pressures(self) -> tuple[Ordinates, ...]:
        return self.roof, self.unspread, self.drag, self.left, self.right
