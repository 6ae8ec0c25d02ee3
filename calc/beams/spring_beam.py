"""A straight beam on springs that yield: the frame solver, iterated to equilibrium.

Forces and deflections are positive in one direction, and the springs resist in the other. A moment is positive in a
span that the loads bend.
"""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.frame import Frame, FrameSolver

_CLOSEST, _RESIDUAL_STIFFNESS, _MOST_STEPS, _DRIFTING = 0.03, 1e-4, 200, 0.1


class CollapseError(NoSolutionError):
    """The springs cannot hold the loads."""


@dataclass(frozen=True, eq=False)
class Springs:
    """Arrays of (set, node). Each resists with rest + stiffness·w, but not below ``low`` or above ``high``."""

    rest: np.ndarray
    stiffness: np.ndarray
    low: np.ndarray
    high: np.ndarray

    @classmethod
    def of(cls, *sets: Iterable[np.ndarray]) -> "Springs":
        """Each set is its rest, stiffness, low and high."""
        return cls(*(np.array(column) for column in zip(*sets, strict=True)))

    def unbounded(self, deflection: np.ndarray) -> np.ndarray:
        return self.rest + self.stiffness * deflection

    def forces(self, deflection: np.ndarray) -> np.ndarray:
        return np.minimum(np.maximum(self.unbounded(deflection), self.low), self.high)

    def tangent(self, deflection: np.ndarray) -> np.ndarray:
        free = self.unbounded(deflection)
        return (self.stiffness * ((free >= self.low) & (free <= self.high) & (self.low < self.high))).sum(axis=0)


class BeamEffects(NamedTuple):
    """Just above and just below each node."""

    moments: np.ndarray
    shears: np.ndarray


class SpringBeam:
    def __init__(self, length: float, stiffness: float, marks: Iterable[float], size: float) -> None:
        """``marks`` get nodes, of close ones the first; no element is longer than ``size``."""
        kept = [0.0, length]
        for mark in marks:
            if 0 < mark < length and all(abs(mark - other) >= _CLOSEST for other in kept):
                kept.append(float(mark))
        ends = sorted(kept)
        spans = (np.linspace(a, b, math.ceil((b - a) / size - 1e-9) + 1)[:-1] for a, b in itertools.pairwise(ends))
        self.nodes = nodes = np.append(np.concatenate(list(spans)), length)
        self.borders = np.concatenate([[0.0], (nodes[:-1] + nodes[1:]) / 2, [length]])
        fixed = np.zeros((len(nodes), 3), bool)
        fixed[:, 0] = True
        springs = (0, stiffness, 0)  # any that hold it: each step brings its own
        self._solver = FrameSolver(Frame.straight(nodes, fixed, stiffness, springs))

    def node_at(self, position: float) -> int:
        return int(np.abs(self.nodes - position).argmin())

    def lumped(self, pressure: Diagram) -> np.ndarray:
        """The resultant on each node's share of the beam."""
        areas = pressure.area(self.borders)
        return areas[1:] - areas[:-1]

    def deflection(self, loads: np.ndarray, couple: float, springs: Springs) -> np.ndarray:
        """``couple`` acts at the start and turns it the way of the loads. Raises CollapseError.

        The energy is convex, so Newton's method with a line search finds the equilibrium if there is one.
        """
        count, bounded = len(self.nodes), np.isfinite(springs.high)
        least = _RESIDUAL_STIFFNESS * (springs.stiffness * bounded).sum(axis=0)
        moves, unbalanced, constants = np.zeros((count, 3)), np.zeros((count, 3)), np.zeros((count, 3))
        unbalanced[:, 1], unbalanced[0, 2] = loads, -couple  # what the beam does not yet carry
        scale = np.abs(loads).sum() + np.abs(springs.forces(moves[:, 1])).sum() + abs(couple) + 1e-9
        for _ in range(_MOST_STEPS):
            residual = unbalanced.copy()
            residual[:, 1] -= springs.forces(moves[:, 1]).sum(axis=0)
            if np.abs(residual).sum() < 1e-8 * scale:
                return moves[:, 1]
            constants[:, 1] = np.maximum(springs.tangent(moves[:, 1]), least)
            try:
                step = self._solver.displacements(residual, constants)
            except NoSolutionError:
                constants[:, 1] = springs.stiffness.sum(axis=0)
                step = self._solver.displacements(residual, constants)
            carried = residual - constants * step
            works = (np.vdot(forces, step) for forces in (residual, unbalanced, carried))
            share = _line_search(springs, moves[:, 1], step[:, 1], *works)
            moves, unbalanced = moves + share * step, unbalanced - share * carried
            if np.abs(moves[:, 1]).max() > self.nodes[-1]:
                raise CollapseError(Text("the soil and the supports cannot hold the wall"))
        if np.abs(moves[:, 1]).max() > _DRIFTING * self.nodes[-1]:
            raise CollapseError(Text("the wall keeps moving, as the soil and the supports cannot hold it"))
        raise NoSolutionError(Text("the iteration of the springs does not converge"))

    def forces(self, spread: np.ndarray, points: np.ndarray, couple: float) -> BeamEffects:
        """From net nodal loads: those that stand for a pressure, and true point loads. They must balance."""
        loads = spread + points
        below = -np.cumsum(loads)
        moment = -couple + np.append(0.0, np.cumsum(below[:-1] * np.diff(self.nodes)))
        scale = 1e-5 * (np.abs(spread).sum() + np.abs(points).sum() + abs(couple)) + 1e-3
        if abs(below[-1]) > scale or abs(moment[-1]) > scale * self.nodes[-1]:
            raise NoSolutionError(Text("the springs do not balance the loads"))
        below = below + spread * (self.borders[1:] - self.nodes) / np.diff(self.borders)
        return BeamEffects(np.repeat(moment, 2), np.column_stack([below + points, below]).ravel())


def _line_search(
    springs: Springs, start: np.ndarray, step: np.ndarray, first: float, work: float, curvature: float
) -> float:
    """The share of a step at which the energy is least. ``first`` is the rate at which it first falls."""

    def slope(share: float) -> float:
        return work - share * curvature - float(springs.forces(start + share * step).sum(axis=0) @ step)

    overshoots = first > 0 > slope(1.0) + 1e-9 * first and slope(0.0) > 0
    return brentq(slope, 0.0, 1.0, xtol=1e-14, rtol=1e-6) if overshoots else 1.0
