"""Chooses the lengths of a wall's anchors and tie rods. Lists have one for each support, and 0 for a strut or slab."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from grundbau.calc.base.results import Check
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, SMALLEST, Size, enlarged, smallest, steps
from grundbau.calc.walls.sizing.verification import Verification
from grundbau.calc.walls.supports.anchor_design import AnchorDesign
from grundbau.calc.walls.supports.design import SupportDesign
from grundbau.calc.walls.system.system import Support, WallSystem

ANCHOR_STEP, SHORTEST_FREE_LENGTH, LONGEST_ANCHOR = 0.5, 5.0, 60.0
_OfLength = Callable[[float], Iterable[Check]]


def lengths_of(anchors: Sequence[Size[float]]) -> tuple[float, ...]:
    return tuple(size.value for size in anchors)


def _lengths_with(anchors: Sequence[Size[float]], row: int, length: float) -> tuple[float, ...]:
    return tuple(length if number == row else size.value for number, size in enumerate(anchors))


def _offered_lengths(wall: WallSystem, row: int, shortest: float) -> list[float]:
    """An automatic anchor stays within the ground that the model describes."""
    support = wall.supports[row]
    longest = min(LONGEST_ANCHOR, (wall.ground_bottom - support.depth) / max(math.sin(support.angle), 1e-9))
    return steps(shortest, max(longest, shortest + ANCHOR_STEP), ANCHOR_STEP)


def choose_anchor_lengths(
    verify: Verification, supports: Sequence[SupportDesign], least_lengths: Sequence[float]
) -> list[Size[float]]:
    """A row's block takes the anchors that end in it, so the rows grow in turn, from below, until none has to."""
    anchors = [_first_length(design.support, least) for design, least in zip(supports, least_lengths, strict=True)]
    automatic = [design for design in supports if isinstance(design, AnchorDesign) and design.row.length is None]
    before = None
    while before != lengths_of(anchors):
        before = lengths_of(anchors)
        for design in reversed(automatic):
            if anchors[design.number].governed_by != NONE_PASSES:
                anchors[design.number] = _grown(verify, design, anchors)
    return anchors


def _first_length(support: Support, least: float) -> Size[float]:
    """The given one, or the shortest that is allowed."""
    if not support.is_anchor:
        return Size(0.0, GIVEN)
    row = support.anchors
    if row.length is not None:
        return Size(row.length, GIVEN)
    shortest = max(SHORTEST_FREE_LENGTH + row.bond_length, least)
    if row.least_length and row.least_length > shortest:
        return Size(row.least_length, "least_length")
    return Size(shortest, "least_free_length")


def _grown(verify: Verification, design: AnchorDesign, anchors: Sequence[Size[float]]) -> Size[float]:
    """The shortest length of one row that passes its three kinds of check, or as many of them as it can."""
    row, pull_out = design.number, design.pull_out_checks

    def position(length: float) -> Iterable[Check]:
        return verify.anchor_position(row, length)

    def deep_slip(length: float) -> Iterable[Check]:
        return verify.deep_slip(row, _lengths_with(anchors, row, length))

    lengths = _offered_lengths(design.wall, row, anchors[row].value)
    for kinds in ((position, pull_out, deep_slip), (position, deep_slip), (pull_out, deep_slip), (deep_slip,)):
        if found := smallest(lengths, partial(_all_of, kinds)):
            return replace(anchors[row], value=found.value) if found.governed_by == SMALLEST else found
    return Size(lengths[-1], NONE_PASSES)


def _all_of(kinds: Iterable[_OfLength], length: float) -> Iterator[Check]:
    return (check for kind in kinds for check in kind(length))


def lengthen_anchors_for_slip_circle(
    wall: WallSystem, verify: Verification, wall_length: float, chosen: Sequence[Size[float]]
) -> list[Size[float]]:
    """Where the wall cannot grow until the slip circle holds, longer anchors may do; the lowest row is tried first."""
    anchors = list(chosen)

    def checks(row: int, length: float) -> list[Check]:
        lengths = _lengths_with(anchors, row, length)
        return [*verify.slip_circle(wall_length, lengths), *verify.deep_slip(row, lengths)]

    for row in reversed([row for row, support in enumerate(wall.supports) if support.is_anchor]):
        anchors[row] = enlarged(anchors[row], _offered_lengths(wall, row, anchors[row].value)[1:], partial(checks, row))
    return anchors
