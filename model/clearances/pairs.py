"""The one loop that finds the near pairs of occupants and measures them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from grundbau.calc.base.texts import Text, joined
from grundbau.model.account.occupants import TOLERANCE, Nature, Occupant
from grundbau.model.clearances.gaps import Gap
from grundbau.model.clearances.pairings import IN_SIGHT, PAIRINGS, Pairing
from grundbau.model.geometry.distances import between_segments
from grundbau.model.geometry.shapes import Capsule, clear_distance
from grundbau.model.structures.walls.anchors import Anchor

_LEAST_REACH = 0.05


class _Alike:
    """The occupants of one nature, as arrays. In plan, a capsule is its axis."""

    def __init__(self, occupants: Sequence[Occupant]) -> None:
        self.occupants, shapes = occupants, [occupant.shape for occupant in occupants]
        capsules = [shape for shape in shapes if isinstance(shape, Capsule)]
        self.lines, self.radii = None, np.zeros(len(shapes))
        if len(capsules) == len(shapes):
            self.lines = np.array([(capsule.start, capsule.end) for capsule in capsules], float)
            self.radii = np.array([capsule.radius for capsule in capsules])
            self.plans = shapely.linestrings(self.lines[..., :2])
        else:
            self.plans = np.array([shape.plan for shape in shapes], object)
        self.levels = np.array([shape.levels for shape in shapes])
        self.asked = max(_LEAST_REACH, *(max(o.clearance, o.grout_clearance) for o in occupants))

    @cached_property
    def tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.plans)


class Space:
    """Occupants, sorted for measuring."""

    def __init__(self, occupants: Iterable[Occupant]) -> None:
        sorted_: dict[Nature, list[Occupant]] = {}
        for occupant in occupants:
            sorted_.setdefault(occupant.nature, []).append(occupant)
        self._alike = {nature: _Alike(own) for nature, own in sorted_.items()}

    def gaps(self, others: "Space | None" = None, *, failing: bool = False) -> Iterator[Gap]:
        """Among themselves; or to others, whose natures must not come before theirs. ``failing`` spares the rest."""
        for first, second, usual in PAIRINGS:
            if first in self._alike and second in (others or self)._alike:
                pairing = replace(usual, listed=0.0, in_plan=False) if failing else usual
                measured = _measured(pairing, self._alike[first], (others or self)._alike[second])
                yield from (_gap(pairing, pair) for pair in _worst(pairing, measured))


class _Pair(NamedTuple):
    first: Occupant
    second: Occupant
    needed: float
    found: float
    point: np.ndarray


def _candidates(pairing: Pairing, some: _Alike, others: _Alike) -> np.ndarray:
    """Two rows of indices: all pairs that are near enough in plan to count, and some more."""
    reach = some.radii.max() + others.radii.max() + (IN_SIGHT if pairing.in_plan else pairing.listed)
    reach += TOLERANCE if pairing.cores else max(some.asked, others.asked)
    boxes = shapely.box(*(shapely.bounds(some.plans) + reach * np.array([-1, -1, 1, 1])).T)
    pairs = others.tree.query(boxes)
    if some is others:
        pairs = pairs[:, pairs[0] != pairs[1] if pairing.each_way else pairs[0] < pairs[1]]
    return pairs[:, np.lexsort(pairs[::-1])]


def _measured(pairing: Pairing, some: _Alike, others: _Alike) -> Iterator[_Pair]:
    """Capsules are measured all at once. Of other shapes, a lower bound first tells which are worth measuring."""
    first, second = _candidates(pairing, some, others)
    radii, points = some.radii[first] + others.radii[second], None
    if some.lines is not None and others.lines is not None and not pairing.in_plan:
        bounds, points = between_segments(some.lines[first], others.lines[second])
        bounds -= 0.0 if pairing.axes else radii - (2 * TOLERANCE if pairing.cores else 0.0)
    else:
        bounds = shapely.distance(some.plans[first], others.plans[second]) - radii
        if not pairing.in_plan and not pairing.gauge:
            low, high = some.levels[first].T, others.levels[second].T
            bounds = np.maximum(bounds, np.maximum(high[0] - low[1], low[0] - high[1]))
    nearest = _nearest(bounds, [others.occupants[k].name for k in second]) if pairing.in_plan else set()
    most = pairing.listed + (TOLERANCE if pairing.cores else max(some.asked, others.asked))
    for at in sorted({*np.flatnonzero(bounds < most).tolist(), *nearest}):
        one, other = some.occupants[first[at]], others.occupants[second[at]]
        needed = pairing.least(one, other)
        limit = needed + pairing.listed - 1e-4
        if (bounds[at] >= limit and at not in nearest) or _is_joint(pairing, one, other):
            continue
        if points is not None:
            found, point = float(bounds[at]), points[at]
        elif pairing.gauge:
            found, point = pairing.gauge(one, other)
        else:
            shapes = (one.core, other.core) if pairing.cores else (one.shape, other.shape)
            found, point = clear_distance(*shapes, within=limit)
        if found < limit or pairing.in_plan:
            yield _Pair(one, other, needed, found, point)


def _is_joint(pairing: Pairing, first: Occupant, second: Occupant) -> bool:
    if pairing.worst_only:  # anchors have no joints with each other, and are many
        return False
    return first.may_meet(second) or bool(pairing.unless and pairing.unless(first, second))


def _nearest(distances: np.ndarray, names: Sequence[str]) -> set[int]:
    """The indices of those in sight that have the least distance of their name, within 1 mm."""
    _, numbers = np.unique(names, return_inverse=True)
    least = np.full(len(names), IN_SIGHT)
    np.minimum.at(least, numbers, distances)
    return set(np.flatnonzero(distances <= least[numbers] + 1e-3).tolist())


def _worst(pairing: Pairing, pairs: Iterable[_Pair]) -> Iterable[_Pair]:
    """What comes in pieces, such as a pipe or a frame, counts once, with its worst piece."""
    worst: dict[tuple[object, str], tuple[float, _Pair]] = {}
    for pair in pairs:
        one = pair.first if pair.first.pit else pair.first.name
        key, share = (one, "" if pairing.worst_only else pair.second.name), round(pair.found / pair.needed, 5)
        if key not in worst or share < worst[key][0]:
            worst[key] = share, pair
    return (pair for _, pair in worst.values())


def _gap(pairing: Pairing, pair: _Pair) -> Gap:
    first, second = pair.first, pair.second
    both = not pairing.each_way and second.structure not in ("", first.structure)
    gap = Gap(
        pairing.measure_of(first, second),
        first.result,
        first.member,
        joined(Text(" and "), (first.name, second.name + pairing.suffix)),
        pair.needed,
        float(pair.found),
        pair.point,
        anchor=first.item if isinstance(first.item, Anchor) else None,
        other=(second.result, second.member) if both else None,
    )
    return gap.doubted(pairing.doubt(first, second)) if pairing.doubt and gap.fails else gap
