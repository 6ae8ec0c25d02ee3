"""Finds other inclinations, lengths and places for anchors that clash. The design then has to confirm them."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from grundbau.model.account.occupants import Occupant
from grundbau.model.clearances.anchor_gaps import in_the_ground, to_other_walls
from grundbau.model.clearances.boundary import outside
from grundbau.model.clearances.clashes import SiteSpace
from grundbau.model.clearances.gaps import Gap
from grundbau.model.clearances.pairs import Space
from grundbau.model.parts.project import pit_of, supports_of, wall_of
from grundbau.model.site.floors import deepest_floor
from grundbau.model.site.surface import head_level
from grundbau.model.structures.walls.anchors import ABOVE_THE_FLOOR, Anchor
from grundbau.model.structures.walls.layout import Layout, plain
from grundbau.model.structures.walls.occupants import RowSpace

_TURNS, _FLATTEST, _STEEPEST = (0, 5, -5, 10, -10, 15, 20, 25), 10, 45
_EXTRA_LENGTHS, _SHIFT, _LONGEST = (0, 1, 2, 4, 6, 9, 12, 16, 20), 0.5, 60
_PER_DEGREE, _NEW_VARIANT, _SHIFTED = 0.15, 3.0, 30.0
"""What each counts as, in metres of anchor. Few variants are easier to build, and another level needs its own seat."""
Slant = tuple[str, int, float, float]
"""Row, edge, inclination and level."""
Variant = tuple[Slant, float, float]
"""With its length and its shift."""
_SIDEWAYS, _PER_SHIFT, _BY_A_MEMBER = (0.0, 0.3, -0.3, 0.5, -0.5), 10.0, "structure_clearance"
"""Only an anchor that meets a pile, a strut or the like moves along the wall; a metre of that counts as so many."""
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


@dataclass(frozen=True, eq=False)
class _Choices:
    anchor: Anchor
    options: list[Anchor]
    """The anchor as it is, and its variants."""
    occupants: list[list[Occupant]]
    """Of each option."""
    space: Space
    faults: np.ndarray
    """Of each option, against all but other anchors."""


def staggered(site: SiteSpace, lifted: set[str], known: Experience) -> list[Anchor]:
    """The anchors that change, of those that are ``lifted``."""
    layout, fixed = site.layout, Space(own for own in site.occupants if not isinstance(own.item, Anchor))
    rows = {row.name: RowSpace(layout.project, row) for row in layout.project.anchor_rows}
    blocked = {gap.anchor.name for gap in site.gaps if gap.anchor and gap.fails and gap.measure.id == _BY_A_MEMBER}
    choices = [
        _choices(layout, fixed, rows[anchor.row.name], anchor, known, sideways=anchor.name in blocked)
        for anchor in layout.anchors
        if anchor.name in lifted
    ]
    order, best = sorted(choices, key=lambda choice: np.count_nonzero(choice.faults == 0)), None
    for _ in range(_ORDERS):
        changed, stuck = _put_back(site, order)
        if best is None or len(stuck) < len(best[1]):
            best = changed, stuck
        before, order = order, sorted(order, key=lambda choice: choice.anchor.name not in stuck)
        if all(a is b for a, b in zip(before, order, strict=True)):
            break
    if best and best[1] and not known.needs_levels:
        known.needs_levels = True
        return staggered(site, lifted, known)
    return best[0] if best else []


def _put_back(site: SiteSpace, order: Sequence[_Choices]) -> tuple[list[Anchor], set[str]]:
    """One by one, each as it suits those before it. Returns those that change, and the names of those that clash."""
    lifted, changed, stuck = {choice.anchor.name for choice in order}, [], set()
    placed = [(own.item, own) for own in site.occupants if isinstance(own.item, Anchor) and own.name not in lifted]
    used = {_variant_of(a) for a in site.layout.anchors if a.member.name != a.row.name}
    for choice in order:
        anchor, options = choice.anchor, choice.options
        near = (own for other, own in placed if math.dist(other.whole[0], anchor.whole[0]) < other.length + _LONGEST)
        faults = choice.faults + _faults(options, choice.space.gaps(Space(near), failing=True))
        efforts = [_effort(option, anchor, used) for option in options]
        best = int(np.lexsort((np.round(efforts, 6), faults.round(4)))[0])
        if best:
            changed.append(options[best])
            used.add(_variant_of(options[best]))
        if faults.min():
            stuck.add(anchor.name)
        placed += [(options[best], own) for own in choice.occupants[best]]
    return changed, stuck


def _variant_of(anchor: Anchor) -> Variant:
    return slant_of(anchor), anchor.length, anchor.member.shift


def _effort(option: Anchor, anchor: Anchor, used: set[Variant]) -> float:
    if option is anchor:
        return 0.0
    effort = option.length + _PER_DEGREE * abs(option.member.inclination - anchor.row.inclination)
    effort += _PER_SHIFT * abs(option.member.shift - anchor.row.shift)
    if _variant_of(option) not in used:
        effort += _NEW_VARIANT
    if option.member.level != anchor.row.level:
        effort += _SHIFTED
    return effort


def _faults(options: Sequence[Anchor], gaps: Iterable[Gap]) -> np.ndarray:
    """For each option, the number of gaps that are too small. Making a clash less bad is not worth a change."""
    numbers, faults = {id(option): n for n, option in enumerate(options)}, np.zeros(len(options))
    for gap in (gap for gap in gaps if gap.fails):
        faults[numbers[id(gap.anchor)]] += 1
    return faults


def _choices(
    layout: Layout, fixed: Space, row: RowSpace, anchor: Anchor, known: Experience, *, sideways: bool
) -> _Choices:
    variants = filter(known.allows, _variants(layout, anchor, known))
    shifts = [anchor.member.shift]
    if sideways:
        shifts = [s for step in _SIDEWAYS if abs(s := round(anchor.row.shift + step, 6)) <= anchor.row.spacing / 2]
    project, options = layout.project, [anchor, *(_shifted(variant, s) for variant in variants for s in shifts)]
    sizes = plain(layout.values_of(anchor))
    occupants = [row.anchor(option, sizes) for option in options]
    space = Space(itertools.chain(*occupants))
    gaps = space.gaps(fixed, failing=True), to_other_walls(layout, options), in_the_ground(layout, options, always=True)
    faults, numbers = _faults(options, itertools.chain(*gaps)), {id(option): n for n, option in enumerate(options)}
    for part in (part for boundary in project.site_boundaries for part in outside(boundary, options)):
        faults[numbers[id(part.anchor)]] += not part.permitted
    faults[0] += not known.allows(anchor)
    return _Choices(anchor, options, occupants, space, faults)


def _shifted(anchor: Anchor, shift: float) -> Anchor:
    if shift == anchor.member.shift:
        return anchor
    return replace(anchor, member=replace(anchor.member, shift=shift), station=anchor.place.shifted(shift))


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
