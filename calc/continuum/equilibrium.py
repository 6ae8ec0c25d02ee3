"""Finds the equilibrium of a stage: elastic steps towards it, with Anderson's acceleration."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass

import numpy as np

from grundbau.calc.continuum.bodies import Body, Contacts
from grundbau.calc.continuum.elastic import ElasticSolver
from grundbau.calc.errors import NoSolutionError
from grundbau.calc.progress import checkpoint

TOLERANCE = 1e-3
"""At every node, of the forces that the stresses round it exert."""
_MEMORY, _ITERATIONS, _ROUNDS = 20, 60, 12
_EASY, _LEAST_STEP = 12, 1 / 64


@dataclass(frozen=True, eq=False)
class State:
    movement: np.ndarray
    stresses: Mapping[str, np.ndarray]
    """By the name of the body. One that has none here starts free of stress."""

    def with_stresses(self, **stresses: np.ndarray) -> "State":
        return State(self.movement, {**self.stresses, **stresses})


class GroundCollapseError(NoSolutionError):
    """``share`` of the change was carried, in the state ``last``; ``mechanism`` is how it moved beyond that."""

    def __init__(self, share: float, last: State, mechanism: np.ndarray) -> None:
        super().__init__(f"the ground finds no equilibrium beyond {share:.0%} of the change")
        self.share, self.last, self.mechanism = share, last, mechanism


class System:
    """Named bodies that share ``size`` unknowns, of which some are held."""

    def __init__(self, bodies: Mapping[str, Body], size: int, held: np.ndarray, tolerance: float = TOLERANCE) -> None:
        self.bodies, self.size, self.tolerance = bodies, size, tolerance
        self._elastic = ElasticSolver(bodies.values(), size, held)
        self._free = self._elastic.free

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

    def loaded(self, state: State, load: np.ndarray, largest_step: float = 1.0) -> State:
        """What is out of balance in the state is released in steps. Raises GroundCollapseError.

        If the ground yields much, the path matters, and the steps are at most the largest.
        """
        state = State(state.movement, {n: state.stresses.get(n, b.unstressed()) for n, b in self.bodies.items()})
        change, share, step, rate = load - self.forces(state.stresses), 0.0, 1.0, np.zeros(self.size)
        while share < 1:
            step = min(step, 1 - share)
            patient = step <= largest_step
            found, balanced = self.settled(state, load - (1 - share - step) * change, rate * step, patient=patient)
            if balanced:
                state, share, rate = found, share + step, (found.movement - state.movement) / step
                step = min(2 * step, largest_step)
            elif step <= _LEAST_STEP:
                raise GroundCollapseError(share, state, found.movement - state.movement)
            else:
                step = step / 4 if patient else largest_step
        return state

    def settled(
        self, state: State, load: np.ndarray, guess: np.ndarray | None = None, *, patient: bool = True
    ) -> tuple[State, bool]:
        """A state, and whether it is in equilibrium.

        With a flow rule of its own, the ground can lack an equilibrium that one straight step of strain reaches. So
        the search starts again from where it has got to, for as long as that brings it nearer.
        """
        errors = list[float]()
        for _ in range(_ROUNDS if patient else 1):
            state, error = self._iterated(state, load, guess, _ITERATIONS if patient else _EASY)
            if error <= 1:
                return state, True
            errors.append(error)
            guess = None
            if len(errors) > 3 and min(errors[-3:]) > 0.8 * min(errors[:-3]):
                break
        return state, False

    def _allowed(self, state: State) -> np.ndarray:
        total = np.zeros(self.size)
        for name, body in self.bodies.items():
            total[: body.to_forces.shape[0]] += abs(body.to_forces) @ body.measure(state.stresses[name]).ravel()
        return self.tolerance * total[self._free]

    def _iterated(self, start: State, load: np.ndarray, guess: np.ndarray | None, count: int) -> tuple[State, float]:
        """The best state found, and its greatest error over the tolerance."""
        free, allowed = self._free, self._allowed(start)
        movement = np.zeros(self.size) if guess is None else guess.copy()
        contacts = [(name, body) for name, body in self.bodies.items() if isinstance(body, Contacts)]
        mixer, best = _Anderson(len(free)), (np.inf, start, np.inf)
        for number in range(count):
            checkpoint()
            stresses = {name: body.after(start.stresses[name], movement) for name, body in self.bodies.items()}
            residual = (load - self.forces(stresses))[free]
            error = float(np.abs(residual / allowed).max())
            if error <= 1 and number:
                return State(start.movement + movement, stresses), error
            pressed = np.concatenate([[], *(stresses[name][0] * body.weights for name, body in contacts)])
            step = self._elastic.movement(residual, pressed)
            if (energy := float(residual @ step)) < best[0]:
                best = energy, State(start.movement + movement, stresses), error
            movement[free] = mixer.next(movement[free], step, residual)
        return best[1:]


class _Anderson:
    """Mixes the last steps so that the work of what stays out of balance is least."""

    def __init__(self, size: int) -> None:
        self._targets, self._steps, self._residuals = np.zeros((3, _MEMORY, size))
        self._products, self._count = np.zeros((_MEMORY, _MEMORY)), 0
        self._last: tuple[np.ndarray, np.ndarray, np.ndarray] | None = None

    def next(self, movement: np.ndarray, step: np.ndarray, residual: np.ndarray) -> np.ndarray:
        target, last = movement + step, self._last
        self._last = target, step, residual
        if last is None:
            return target
        slot, used = self._count % _MEMORY, min(self._count + 1, _MEMORY)
        self._count += 1
        self._targets[slot], self._steps[slot], self._residuals[slot] = (
            target - last[0],
            step - last[1],
            residual - last[2],
        )
        self._products[slot, :used] = self._products[:used, slot] = self._steps[:used] @ self._residuals[slot]
        products = self._products[:used, :used]
        scale = np.sqrt(np.abs(products.diagonal())) + 1e-150
        scaled = products / np.outer(scale, scale) + 1e-8 * np.eye(used)
        return target - (np.linalg.solve(scaled, self._steps[:used] @ residual / scale) / scale) @ self._targets[:used]
