"""Chooses the automatic sizes. Each passes the checks that it can influence; one that none can pass is left to fail."""

import bisect
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Status
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, SMALLEST, Size, enlarged, smallest, steps
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.section_design import (
    SectionAnalysis,
    SectionDesign,
    StageCollapseError,
    collapse_check,
    located,
)
from grundbau.calc.walls.sizing.verification import Verification
from grundbau.calc.walls.supports.design import SupportDesign
from grundbau.calc.walls.supports.forces import after_loss
from grundbau.calc.walls.supports.tie_design import TieDesign
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.system import WallSystem

LENGTH_STEP, ANCHOR_STEP = 0.1, 0.5
SHORTEST_FREE_LENGTH, LONGEST_ANCHOR = 5.0, 60.0


@dataclass(frozen=True)
class Sizes:
    built: Size[Construction]
    length: Size[float]
    anchor_lengths: list[Size[float]]
    """One for each support; 0 for a strut or a slab."""
    supports: list[SupportDesign]
    verify: Verification

    @property
    def lengths(self) -> tuple[float, ...]:
        return tuple(size.value for size in self.anchor_lengths)

    def lengthened_to(self, length: float) -> "Sizes":
        return replace(self, length=replace(self.length, value=length))


def choose_sizes(wall: WallSystem, analyses: list[SectionAnalysis], least: Mapping[str, float]) -> Sizes:
    """If the wall then reaches into soil that pushes it, its foot is sought anew below that soil."""
    built, designs = choose_construction(wall, analyses)
    verify, lost = Verification(designs), cache(after_loss)
    supports = [
        (TieDesign if support.is_tie else SupportDesign)(designs, number, lost, least)
        for number, support in enumerate(wall.supports)
    ]
    for design in supports:
        design.family = [other for other in supports if other.support.family == design.support.family]
    anchors = _choose_anchor_lengths(wall, verify, supports, least)
    length = _hold_the_circle(wall, verify, _choose_length(wall, verify), anchors)
    sizes = Sizes(built, length, anchors, supports, verify)
    depths = [None if d.statics.loaded.given_embedment else d.unsupported_depth(length.value) for d in designs]
    if not any(depths):
        return sizes
    deeper = [
        SectionAnalysis(wall, a.loaded.section, t, a.loaded.slack) if t else a
        for a, t in zip(analyses, depths, strict=True)
    ]
    try:
        return choose_sizes(wall, deeper, least)
    except NoSolutionError:  # the earth support of this wall fails
        return sizes


def choose_construction(
    wall: WallSystem, analyses: list[SectionAnalysis]
) -> tuple[Size[Construction], list[SectionDesign]]:
    @cache
    def designed(index: int) -> list[SectionDesign]:
        return [analysis.with_construction(wall.constructions[index]) for analysis in analyses]

    def checks(index: int, forces_of: int | None = None) -> Iterator[Check]:
        try:
            found = designed(index if forces_of is None else forces_of)
        except StageCollapseError as error:  # on springs, too slender a wall bends without end
            yield collapse_check(wall, error)
            return
        designs = sorted(found, key=lambda design: -design.section.floor)
        built = wall.constructions[index].fitted([design.forces for design in designs])
        yield from (check for design in designs for check in located(design, built.checks(design.forces)))
        yield from (check for check in built.whole_wall_checks() if check.status is not Status.NOT_CHECKED)

    indices, size = range(len(wall.constructions)), Size(0, GIVEN)
    if not wall.size_given:
        start = 0
        for _ in range(2):  # an analysis is costly, so first skip those that fail under the forces of another
            found = smallest(indices, partial(checks, forces_of=start), strict=True)
            start = found.value if found else indices[-1]
        while start > 0 and smallest([start - 1], checks, strict=True):
            start -= 1
        size = smallest(indices[max(start - 1, 0) :], checks, strict=True) or Size(wall.stiffest, NONE_PASSES)
    designs = designed(size.value)
    built = wall.constructions[size.value].fitted([design.forces for design in designs])
    return Size(built, size.governed_by, size.where), [replace(design, built=built) for design in designs]


def _longer_walls(wall: WallSystem, length: float) -> list[float]:
    return steps(length + LENGTH_STEP, min(section.ground_bottom for section in wall.sections), LENGTH_STEP)


def _choose_length(wall: WallSystem, verify: Verification) -> Size[float]:
    if wall.length is not None:
        return Size(wall.length, GIVEN)
    length = smallest(_longer_walls(wall, verify.required - 2 * LENGTH_STEP), verify.lengths)
    if length is None:
        bottom = wall.level(min(section.ground_bottom for section in wall.sections))
        raise NoSolutionError(
            Text("the wall must reach below the lowest layer, which ends at the level {bottom:.2f} m", bottom=bottom)
        )
    if sealed := steps(wall.sealed_at, min(section.ground_bottom for section in wall.sections), LENGTH_STEP):
        length = Size(sealed[0], "sealing_layer") if sealed[0] > length.value else length
    # A longer wall can enter a weaker layer, so the kinds of check are then tried together, if each can be passed.
    passable = []
    for checks in (verify.on_springs, verify.sinking, verify.water, verify.base_heave):
        length = _lengthened(wall, length, checks)
        if not any(check.status is Status.FAIL for check in checks(length.value)):
            passable.append(checks)
    return _lengthened(wall, length, lambda value, **where: (c for checks in passable for c in checks(value, **where)))


def _lengthened(wall: WallSystem, length: Size[float], checks: Callable[..., Iterable[Check]]) -> Size[float]:
    """Searches layer by layer, as a check improves with the length only while the toe stays in one layer."""
    layer_of = partial(bisect.bisect, wall.sections[0].pit.strata.bottoms)
    for some in (partial(checks, deepest=True), checks):
        for _, lengths in itertools.groupby(_longer_walls(wall, length.value), key=layer_of):
            if (found := enlarged(length, list(lengths), some)) is not length:
                length = found
                break
    return length


def _hold_the_circle(
    wall: WallSystem, verify: Verification, length: Size[float], anchors: list[Size[float]]
) -> Size[float]:
    """With a longer wall; where that cannot grow, longer anchors may do, which ``anchors`` then has."""
    length = _lengthened(wall, length, lambda value, **where: verify.slip_circle(value, _values(anchors), **where))
    for row in reversed([row for row, support in enumerate(wall.supports) if support.is_anchor]):

        def with_anchor(value: float, row: int = row) -> list[Check]:
            lengths = _values(anchors, row, value)
            return [*verify.slip_circle(length.value, lengths), *verify.deep_slip(row, lengths)]

        anchors[row] = enlarged(anchors[row], _anchor_lengths(wall, row, anchors[row].value)[1:], with_anchor)
    return length


def _values(anchors: Sequence[Size[float]], row: int = -1, value: float = 0.0) -> tuple[float, ...]:
    return tuple(value if number == row else size.value for number, size in enumerate(anchors))


def _anchor_lengths(wall: WallSystem, row: int, shortest: float) -> list[float]:
    """An automatic anchor stays within the ground that the model describes."""
    support, bottom = wall.supports[row], min(section.ground_bottom for section in wall.sections)
    longest = min(LONGEST_ANCHOR, (bottom - support.depth) / max(math.sin(support.angle), 1e-9))
    return steps(shortest, max(longest, shortest + ANCHOR_STEP), ANCHOR_STEP)


def _choose_anchor_lengths(
    wall: WallSystem, verify: Verification, supports: list[SupportDesign], least: Mapping[str, float]
) -> list[Size[float]]:
    """A row's block takes the anchors that end in it, so the rows grow in turn until none has to."""
    sizes = [Size(s.row.length or 0.0 if s.is_anchor else 0.0, GIVEN) for s in wall.supports]
    automatic = [row for row, s in enumerate(wall.supports) if s.is_anchor and s.row.length is None]
    for row in automatic:
        anchors = wall.supports[row].row
        shortest = max(SHORTEST_FREE_LENGTH + anchors.bond_length, least.get(Text("{row} length", row=row), 0.0))
        sizes[row] = (
            Size(anchors.least_length, "least_length")
            if (anchors.least_length or 0) > shortest
            else Size(shortest, "least_free_length")
        )

    def grown(row: int) -> Size[float]:
        lengths = _anchor_lengths(wall, row, sizes[row].value)
        kinds: list[Callable[[float], Iterable[Check]]] = [
            partial(verify.anchor_position, row),
            supports[row].pull_out_checks,
            lambda length: verify.deep_slip(row, _values(sizes, row, length)),
        ]
        for chosen in (kinds, kinds[::2], kinds[1:], kinds[2:]):
            if found := smallest(lengths, partial(_all_of, chosen)):
                return replace(sizes[row], value=found.value) if found.governed_by == SMALLEST else found
        return Size(lengths[-1], NONE_PASSES)

    before = None
    while before != _values(sizes):
        before = _values(sizes)
        for row in reversed(automatic):
            sizes[row] = sizes[row] if sizes[row].governed_by == NONE_PASSES else grown(row)
    return sizes


def _all_of(kinds: Sequence[Callable[[float], Iterable[Check]]], size: float) -> Iterator[Check]:
    return (check for kind in kinds for check in kind(size))
