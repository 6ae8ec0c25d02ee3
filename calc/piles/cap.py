"""Equilibrium of the rigid cap on its piles, under characteristic loads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.piles.axial import AxialPile
from grundbau.calc.piles.lateral import BeddedPile, Bent, LateralPile
from grundbau.calc.piles.mechanism import Freedom

_MOST_STEPS, _MOST_ROUNDS, _YIELD_TOLERANCE = 100, 1000, 1e-5


@dataclass(frozen=True, eq=False)
class CapState:
    movement: np.ndarray
    """Three translations of the origin, and three rotations."""
    settlements: np.ndarray
    forces: np.ndarray
    """What the ground takes of each pile; compression is positive."""
    influence: np.ndarray
    """Those forces from each component of the load, on the secant springs of this state."""
    bent: tuple[Bent, ...]


class Cap:
    def __init__(self, axial: Sequence[AxialPile], lateral: Sequence[LateralPile]) -> None:
        """Without lateral piles, each is a bar that is pinned at both ends."""
        self.axial, self.lateral, self._diameter = axial, lateral, axial[0].system.diameter
        self.rows = np.array([one.pile.row(one.pile.axis) for one in axial])
        size = max(1.0, *(float(np.hypot(*one.pile.head)) for one in axial))
        self.freedom = Freedom.of(np.vstack([self.rows, *(one.held for one in lateral)]), size)
        self._held_rows = self.rows @ self.freedom.held

    def state(self, load: np.ndarray) -> CapState:
        """The lateral springs are softened to their secants, round by round. Raises CollapseError."""
        held, moves = self.freedom.held, np.zeros(self.freedom.held.shape[1])
        bedded = [one.unyielded for one in self.lateral]
        for _ in range(_MOST_ROUNDS):
            checkpoint()
            pairs = list(zip(self.lateral, bedded, strict=True))
            sideways = held.T @ sum((one.stiffness(on) for one, on in pairs), np.zeros((6, 6))) @ held
            moves = self._balanced(held.T @ load, sideways, moves)
            softened = [self._softened(one, on, held @ moves) for one, on in pairs]
            if all(new is old for new, old in zip(softened, bedded, strict=True)):
                settlements = self._held_rows @ moves
                secants = np.array([one.secant(s) for one, s in zip(self.axial, settlements, strict=True)])
                springs = secants[:, None] * self._held_rows
                influence = springs @ np.linalg.solve(self._held_rows.T @ springs + sideways, held.T)
                bent = tuple(one.bent(on, held @ moves) for one, on in pairs)
                return CapState(held @ moves, settlements, self._forces(moves), influence, bent)
            bedded = softened
        raise CollapseError(Text("the piles keep moving sideways"))

    def _softened(self, pile: LateralPile, bedded: BeddedPile, movement: np.ndarray) -> BeddedPile:
        """The same, once its springs fit its deflections."""
        deflections = pile.deflections(bedded, movement)
        springs, sizes = pile.secants(deflections), np.hypot(*deflections.T)
        if sizes.max() > self._diameter:
            raise CollapseError(Text("the piles move sideways by more than their diameter"))
        fits = np.abs(springs - bedded.springs) @ sizes <= _YIELD_TOLERANCE * (springs @ sizes) + 1e-9
        return bedded if fits else pile.on(springs)

    def _forces(self, moves: np.ndarray) -> np.ndarray:
        return np.array([one.force(s) for one, s in zip(self.axial, self._held_rows @ moves, strict=True)])

    def _balanced(self, load: np.ndarray, sideways: np.ndarray, moves: np.ndarray) -> np.ndarray:
        """No curve falls, so the energy is convex and Newton's method with a line search finds the equilibrium."""
        rows = self._held_rows

        def residual(at: np.ndarray) -> np.ndarray:
            return load - rows.T @ self._forces(at) - sideways @ at

        def slope(share: float, start: np.ndarray, step: np.ndarray) -> float:
            return float(residual(start + share * step) @ step)

        for _ in range(_MOST_STEPS):
            if np.abs(left := residual(moves)).sum() <= 1e-8 * np.abs(load).sum() + 1e-8:
                return moves
            tangents = np.array([one.tangent(s) for one, s in zip(self.axial, rows @ moves, strict=True)])
            step = np.linalg.solve(rows.T @ (tangents[:, None] * rows) + sideways, left)
            overshoots = slope(1.0, moves, step) < -1e-6 * (left @ step) < 0
            moves = moves + step * (brentq(slope, 0.0, 1.0, (moves, step)) if overshoots else 1.0)
        raise NoSolutionError(Text("the iteration of the springs does not converge"))
