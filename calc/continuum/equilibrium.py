"""Finds the equilibrium of a stage: elastic steps towards it, with momentum."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.bodies import Body, Contacts, GroundBody
from grundbau.calc.continuum.elastic import ElasticSolver

TOLERANCE = 1e-3
"""At every node, of the forces that the stresses round it exert."""
_ITERATIONS, _REVERSIBLE, _EASY, _LEAST_STEP = 1000, 80, 15, 1 / 64
_FARTHEST = 1 / 30
"""In one step, of the height of the ground."""


@dataclass(frozen=True, eq=False)
class GroundState:
    movement: np.ndarray
    stresses: Mapping[str, np.ndarray]
    """By the name of the body. One that has none here starts free of stress."""

    def with_stresses(self, **stresses: np.ndarray) -> "GroundState":
        return GroundState(self.movement, {**self.stresses, **stresses})


class GroundCollapseError(NoSolutionError):
    """``share`` of the change was carried, in the state ``last``; ``mechanism`` is how it moved beyond that."""

    def __init__(self, share: float, last: GroundState, mechanism: np.ndarray) -> None:
        super().__init__(Text("the ground finds no equilibrium beyond {share:.0%} of the change", share=share))
        self.share, self.last, self.mechanism = share, last, mechanism


class System:
    """Named bodies that share ``size`` unknowns, of which some are held."""

    def __init__(self, bodies: Mapping[str, Body], size: int, held: np.ndarray, tolerance: float = TOLERANCE) -> None:
        self.bodies, self.size, self.tolerance = bodies, size, tolerance
        self._elastic = ElasticSolver(bodies.values(), size, held)
        self._free = self._elastic.free
        self._ground = next(body.domain for body in bodies.values() if isinstance(body, GroundBody))
        self._farthest = _FARTHEST * np.ptp(self._ground.nodes[:, 1])

    def weakened(self, factor: float) -> "System":
        """With tan φ and c divided by the factor, which leaves the elastic matrix as it is."""
        other = copy(self)
        other.bodies = {name: body.weakened(factor) for name, body in self.bodies.items()}
        return other

    def forces(self, stresses: Mapping[str, np.ndarray]) -> np.ndarray:
        """The loads that these stresses balance."""
        total = np.zeros(self.size)
        for name, body in self.bodies.items():
            total[: body.to_forces.shape[0]] += body.to_forces @ body.carried(stresses[name]).ravel()
        return total

    def loaded(self, state: GroundState, load: np.ndarray, largest_step: float = 1.0) -> GroundState:
        """What is out of balance in the state is released in steps. Raises GroundCollapseError.

        If the ground yields much, the path matters, and the steps are at most the largest.
        """
        state = GroundState(state.movement, {n: state.stresses.get(n, b.unstressed()) for n, b in self.bodies.items()})
        change, share, step = load - self.forces(state.stresses), 0.0, 1.0
        while share < 1:
            step = min(step, 1 - share)
            patient = step <= largest_step
            found, balanced = self.settled(state, load - (1 - share - step) * change, patient=patient)
            if balanced:
                state, share, step = found, share + step, min(2 * step, largest_step)
            elif step <= _LEAST_STEP:
                raise GroundCollapseError(share, state, found.movement - state.movement)
            else:
                step = step / 4 if patient else largest_step
        return state

    def settled(self, state: GroundState, load: np.ndarray, *, patient: bool = True) -> tuple[GroundState, bool]:
        """A state, and whether it is in equilibrium.

        Each step is the elastic answer to what is out of balance, plus the last movement for as long as the forces
        drive that on (Nesterov's method, with restarts). Stresses follow from the whole strain since the start, so
        an overshoot leaves no trace. With a flow rule of its own, the ground can lack an equilibrium that one
        straight path reaches; so a long search now and then keeps what has yielded. A true mechanism gathers speed,
        and soon has moved too far.
        """
        free, start, allowed = self._free, state.movement, self._allowed(state)
        contacts = [(name, body) for name, body in self.bodies.items() if isinstance(body, Contacts)]
        base, step, ahead = state, np.zeros(self.size), np.zeros(len(free))
        for number in range(_ITERATIONS if patient else _EASY):
            checkpoint()
            stresses = {name: body.after(base.stresses[name], step) for name, body in self.bodies.items()}
            state, residual = GroundState(base.movement + step, stresses), (load - self.forces(stresses))[free]
            if number and np.all(np.abs(residual) <= allowed):
                return state, True
            if np.abs(state.movement - start)[: self._ground.size].max() > self._farthest:
                break
            pressed = np.concatenate([[], *(stresses[name][0] * body.weights for name, body in contacts)])
            answer = self._elastic.movement(residual, pressed)
            moved = ahead + answer
            ahead = moved if number and residual @ moved > 0 else 0 * moved
            if number % _REVERSIBLE == _REVERSIBLE - 1:
                base, step = state, np.zeros(self.size)
            step[free] += answer + ahead
        return state, False

    def _allowed(self, state: GroundState) -> np.ndarray:
        total = np.zeros(self.size)
        for name, body in self.bodies.items():
            total[: body.to_forces.shape[0]] += abs(body.to_forces) @ body.measure(state.stresses[name]).ravel()
        return self.tolerance * total[self._free]
