"""Chooses the length of a wall."""

import bisect
import itertools
from collections.abc import Iterable
from functools import partial
from typing import Protocol

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Status
from grundbau.calc.base.sizing import GIVEN, Size, enlarged, smallest, steps
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.sizing.verification import Verification
from grundbau.calc.walls.system.system import WallSystem

LENGTH_STEP = 0.1


class _LengthChecks(Protocol):
    def __call__(self, length: float, /, *, deepest: bool = False) -> Iterable[Check]: ...


def choose_wall_length(wall: WallSystem, verify: Verification, anchor_lengths: tuple[float, ...]) -> Size[float]:
    """The given length, or the shortest that passes each check that some length can pass. Raises NoSolutionError."""
    if wall.length is not None:
        return Size(wall.length, GIVEN)

    def slip_circle(length: float, *, deepest: bool = False) -> Iterable[Check]:
        return verify.slip_circle(length, anchor_lengths, deepest=deepest)

    length = _shortest_embedded(wall, verify)
    length = _down_to_the_sealing_layer(wall, length)
    length = _lengthened_for_all(wall, length, (verify.on_springs, verify.sinking, verify.water, verify.base_heave))
    return _lengthened(wall, length, slip_circle)


def _longer_walls(wall: WallSystem, length: float) -> list[float]:
    return steps(length + LENGTH_STEP, wall.ground_bottom, LENGTH_STEP)


def _shortest_embedded(wall: WallSystem, verify: Verification) -> Size[float]:
    if length := smallest(_longer_walls(wall, verify.required - 2 * LENGTH_STEP), verify.lengths):
        return length
    bottom = wall.level(wall.ground_bottom)
    raise NoSolutionError(
        Text("the wall must reach below the lowest layer, which ends at the level {bottom:.2f} m", bottom=bottom)
    )


def _down_to_the_sealing_layer(wall: WallSystem, length: Size[float]) -> Size[float]:
    sealed = steps(wall.sealed_at, wall.ground_bottom, LENGTH_STEP)
    return Size(sealed[0], "sealing_layer") if sealed and sealed[0] > length.value else length


def _lengthened_for_all(wall: WallSystem, length: Size[float], kinds: Iterable[_LengthChecks]) -> Size[float]:
    """For one kind of check after the other. A longer wall can enter a weaker layer, so then for all that passed."""
    passable = []
    for checks in kinds:
        length = _lengthened(wall, length, checks)
        if not any(check.status is Status.FAIL for check in checks(length.value)):
            passable.append(checks)

    def together(length: float, *, deepest: bool = False) -> Iterable[Check]:
        return (check for checks in passable for check in checks(length, deepest=deepest))

    return _lengthened(wall, length, together)


def _lengthened(wall: WallSystem, length: Size[float], checks: _LengthChecks) -> Size[float]:
    """Until the checks pass, first in the deepest stages and then in all; unchanged if no length does that.

    Searches layer by layer, as a check improves with the length only while the toe stays in one layer.
    """
    layer_of = partial(bisect.bisect, wall.sections[0].pit.strata.bottoms)
    for deepest in (True, False):
        for _, lengths in itertools.groupby(_longer_walls(wall, length.value), key=layer_of):
            if (found := enlarged(length, list(lengths), partial(checks, deepest=deepest))) is not length:
                length = found
                break
    return length
