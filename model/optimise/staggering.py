"""Finds other inclinations, lengths and levels for anchors that clash. The design then has to confirm them."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from grundbau.model.clearances.anchor_gaps import between_anchors, in_the_ground, to_obstacles, to_other_walls
from grundbau.model.clearances.boundary import outside
from grundbau.model.clearances.gaps import Gap
from grundbau.model.parts.project import pit_of, supports_of, wall_of
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.surface import head_level
from grundbau.model.structures.walls.anchors import ABOVE_THE_FLOOR, Anchor
from grundbau.model.structures.walls.layout import Layout

_TURNS, _FLATTEST, _STEEPEST = (0, 5, -5, 10, -10, 15, 20, 25), 10, 45
_EXTRA_LENGTHS, _SHIFT, _LONGEST = (0, 1, 2, 4, 6, 9, 12, 16, 20), 0.5, 60
_PER_DEGREE, _NEW_VARIANT, _SHIFTED = 0.15, 3.0, 30.0
"""What each counts as, in metres of anchor. Few variants are easier to build, and another level needs its own seat."""
Slant = tuple[str, int, float, float]
"""Row, edge, inclination and level."""
Choices = tuple[Anchor, list[Anchor], np.ndarray]
_ORDERS = 8
"""The most hemmed in anchors go first; in each further order, those that found no place do."""


def slant_of(anchor: Anchor) -> Slant:
    return anchor.row.name, anchor.edge.number, anchor.member.inclination, anchor.member.level


@dataclass
class Experience:
    """What the designs so far have shown."""

    shortest: dict[Slant, float] = field(default_factory=dict)
    failed: set[tuple[Slant, float | None]] = field(default_factory=set)
    """With a length, or with any."""
    needs_levels: bool = False
    """Inclinations and lengths alone have left clashes."""

    def allows(self, anchor: Anchor) -> bool:
        return not {(slant_of(anchor), None), (slant_of(anchor), anchor.length)} & self.failed


def staggered(layout: Layout, lifted: set[str], known: Experience) -> list[Anchor]:
    """The anchors that change, of those that are ``lifted``."""
    choices = [(a, *_choices(layout, a, known)) for a in layout.anchors if a.name in lifted]
    order, best = sorted(choices, key=lambda choice: np.count_nonzero(choice[2] == 0)), None
    for _ in range(_ORDERS):
        changed, stuck = _put_back(layout, order)
        if best is None or len(stuck) < len(best[1]):
            best = changed, stuck
        before, order = order, sorted(order, key=lambda choice: choice[0].name not in stuck)
        if all(a is b for a, b in zip(before, order, strict=True)):
            break
    if best and best[1] and not known.needs_levels:
        known.needs_levels = True
        return staggered(layout, lifted, known)
    return best[0] if best else []


def _put_back(layout: Layout, order: Sequence[Choices]) -> tuple[list[Anchor], set[str]]:
    """One by one, each as it suits those before it. Returns those that change, and the names of those that clash."""
    lifted, changed, stuck = {anchor.name for anchor, _, _ in order}, [], set()
    placed = [anchor for anchor in layout.anchors if anchor.name not in lifted]
    used = {(slant_of(a), a.length) for a in layout.anchors if a.member.name != a.row.name}
    for anchor, options, faults in order:
        near = [other for other in placed if math.dist(other.whole[0], anchor.whole[0]) < other.length + _LONGEST]
        faults = faults + _faults(options, between_anchors(options, near))
        efforts = [_effort(option, anchor, used) for option in options]
        best = options[int(np.lexsort((np.round(efforts, 6), faults.round(4)))[0])]
        if best is not anchor:
            changed.append(best)
            used.add((slant_of(best), best.length))
        if faults.min():
            stuck.add(anchor.name)
        placed.append(best)
    return changed, stuck


def _effort(option: Anchor, anchor: Anchor, used: set[tuple[Slant, float]]) -> float:
    if option is anchor:
        return 0.0
    effort = option.length + _PER_DEGREE * abs(option.member.inclination - anchor.row.inclination)
    if (slant_of(option), option.length) not in used:
        effort += _NEW_VARIANT
    if option.member.level != anchor.row.level:
        effort += _SHIFTED
    return effort


def _faults(options: Sequence[Anchor], gaps: Iterator[Gap]) -> np.ndarray:
    """For each option, the number of gaps that are too small. Making a clash less bad is not worth a change."""
    numbers, faults = {id(option): n for n, option in enumerate(options)}, np.zeros(len(options))
    for gap in (gap for gap in gaps if gap.share < 1):
        faults[numbers[id(gap.anchor)]] += 1
    return faults


def _choices(layout: Layout, anchor: Anchor, known: Experience) -> tuple[list[Anchor], np.ndarray]:
    """The anchor as it is and its variants, with their faults against all but other anchors."""
    project, options = layout.project, [anchor, *filter(known.allows, _variants(layout, anchor, known))]
    gaps = to_obstacles(project, options), to_other_walls(layout, options), in_the_ground(layout, options, always=True)
    faults, numbers = _faults(options, itertools.chain(*gaps)), {id(option): n for n, option in enumerate(options)}
    for part in (part for boundary in project.site_boundaries for part in outside(boundary, options)):
        faults[numbers[id(part.anchor)]] += not part.permitted
    faults[0] += not known.allows(anchor)
    return options, faults


def _variants(layout: Layout, anchor: Anchor, known: Experience) -> Iterator[Anchor]:
    project, row = layout.project, anchor.row
    wall, members = wall_of(project, row), layout.results[anchor.structure].members
    pit, usual = pit_of(project, wall), members.get(row.name, members[anchor.member.name])
    levels = [row.level] + [
        level
        for level in (round(row.level + sign * min(_SHIFT, pit.working_depth), 6) for sign in (1, -1))
        if known.needs_levels
        and deepest_floor(project, pit) + ABOVE_THE_FLOOR <= level <= head_level(project, wall) - ABOVE_THE_FLOOR
        and all(abs(other.level - row.level) > 2 * _SHIFT for other in supports_of(project, wall) if other is not row)
    ]
    inclinations = (
        row.inclination + turn for turn in _TURNS if not turn or _FLATTEST <= row.inclination + turn <= _STEEPEST
    )
    for inclination, level in itertools.product(inclinations, dict.fromkeys(levels)):
        shortest = known.shortest.get((row.name, anchor.edge.number, inclination, level), float(usual["length"].value))
        for length in (shortest + extra for extra in _EXTRA_LENGTHS if shortest + extra <= _LONGEST):
            member = replace(anchor.member, inclination=inclination, level=level)
            yield replace(anchor, member=member, length=length)
