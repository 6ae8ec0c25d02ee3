"""A stage of construction, solved; or the error that names the one in which the ground collapses."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.bodies import Body
from grundbau.calc.continuum.equilibrium import GroundCollapseError, GroundState, System

_LARGEST_STEP = 0.25


@dataclass(frozen=True, eq=False)
class SolvedStage:
    name: str
    system: System
    load: np.ndarray
    state: GroundState

    def followed_by(self, name: str, load: np.ndarray, start: GroundState | None = None) -> "SolvedStage":
        """With the same bodies. Raises UnstableStageError."""
        try:
            return SolvedStage(name, self.system, load, self.system.loaded(start or self.state, load, _LARGEST_STEP))
        except GroundCollapseError as error:
            raise UnstableStageError(SolvedStage(name, self.system, load, error.last), error) from error


class UnstableStageError(NoSolutionError):
    """``failed`` has the last state that stood."""

    def __init__(self, failed: SolvedStage, cause: GroundCollapseError) -> None:
        super().__init__(Text('In the stage "{stage}", {cause}.', stage=failed.name, cause=cause))
        self.failed, self.share, self.mechanism = failed, cause.share, cause.mechanism


def solved(
    name: str, bodies: Mapping[str, Body], held: np.ndarray, load: np.ndarray, start: GroundState
) -> SolvedStage:
    """Raises UnstableStageError."""
    return SolvedStage(name, System(bodies, len(load), held), load, start).followed_by(name, load)
