"""The safety of the ground by reducing tan φ and c alike until it fails (DGGT AK 1.6, section 4)."""

from dataclasses import dataclass

import numpy as np

from grundbau.calc.continuum.equilibrium import GroundState, System


@dataclass(frozen=True, kw_only=True, eq=False)
class Reduction:
    safety: float
    """The greatest factor at which an equilibrium was found."""
    failed: bool
    """False if the ground still stands at the greatest factor that is tried."""
    path: list[tuple[float, GroundState]]
    """Each factor with its equilibrium, from 1 on."""
    mechanism: np.ndarray
    """How the unknowns move at failure."""


def reduced(
    system: System,
    state: GroundState,
    load: np.ndarray,
    *,
    greatest: float = 4.0,
    step: float = 0.1,
    precision: float = 0.007,
) -> Reduction:
    """From an equilibrium with the load. The factor grows by ``step`` of itself, and is bisected after a failure."""
    path, failing, mechanism = [(1.0, state)], np.inf, np.zeros(system.size)
    while (safety := path[-1][0]) < greatest and failing > safety * (1 + precision):
        factor = min(safety * (1 + step), greatest, (safety + failing) / 2)
        found, balanced = system.weakened(factor).settled(path[-1][1], load)
        if balanced:
            path.append((factor, found))
        else:
            failing, mechanism = factor, found.movement - path[-1][1].movement
    return Reduction(safety=path[-1][0], failed=bool(failing < np.inf), path=path, mechanism=mechanism)
