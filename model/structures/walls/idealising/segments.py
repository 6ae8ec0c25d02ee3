"""Groups the stretches of a wall into a few segments, each of which gets one set of sizes."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.texts import Text, joined
from grundbau.model.structures.walls.idealising.stretches import Stretch
from grundbau.model.structures.walls.idealising.systems import Place
from grundbau.model.structures.walls.spans import Span

_WORTH_A_SEGMENT = 0.03
"""The share of the whole wall's effort that a further segment must save."""
_WALL_SHARE = 0.7
"""Of that effort; the rest is that of the supports."""


@dataclass(frozen=True)
class Segment:
    wall: str
    stretches: tuple[Stretch, ...]
    places: tuple[Place, ...]

    @property
    def spans(self) -> list[Span]:
        spans: list[Span] = []
        for stretch in self.stretches:
            joins = bool(spans) and (spans[-1][0], spans[-1][2]) == (stretch.edge.number, stretch.first)
            spans.append((stretch.edge.number, spans.pop()[1] if joins else stretch.first, stretch.last))
        return spans

    @property
    def extent(self) -> str:
        lengths = {stretch.edge.number: round(stretch.edge.length, 4) for stretch in self.stretches}
        return joined(
            "; ",
            (
                Text("edge {edge}", edge=edge)
                + (
                    Text(" from {first:.2f} to {last:.2f} m", first=first + 0.0001, last=last + 0.0001)
                    if (first, last) != (0, lengths[edge])
                    else ""
                )
                for edge, first, last in self.spans
            ),
        )


def grouped(stretches: Sequence[Stretch], demands: np.ndarray, most: int, shortest: float) -> list[list[Stretch]]:
    """``demands`` has a row for each stretch: the length that it needs, its moment and its support force.

    Whatever costs least to join is joined: first runs that are too short, then whole segments.
    """
    lengths = np.array([stretch.last - stretch.first for stretch in stretches])
    shares, labels = demands / np.maximum(demands.max(axis=0), 1e-9), np.arange(len(stretches))
    pairs = [(n - 1, n) for n in range(len(stretches)) if _touch(stretches[n - 1], stretches[n])]

    def effort(chosen: np.ndarray) -> float:
        length, moment, force = shares[chosen].max(axis=0)
        return lengths[chosen].sum() * (_WALL_SHARE * length * moment**0.5 + (1 - _WALL_SHARE) * force)

    def extra(a: int, b: int) -> float:
        joined = effort((labels == a) | (labels == b))
        return round((joined - effort(labels == a) - effort(labels == b)) / lengths.sum(), 4)

    def cheapest(choices: Iterator[tuple[int, int]]) -> tuple[float, int, int] | None:
        return min(((extra(a, b), a, b) for a, b in choices), default=None)

    while found := cheapest(
        (labels[a], labels[b])
        for a, b in pairs
        if labels[a] != labels[b] and min(lengths[labels == labels[n]].sum() for n in (a, b)) < shortest - 1e-3
    ):
        labels[labels == found[2]] = found[1]
    while found := cheapest(itertools.combinations(np.unique(labels).tolist(), 2)):
        if len(set(labels)) <= most and found[0] > _WORTH_A_SEGMENT:
            break
        labels[labels == found[2]] = found[1]
    return [[s for s, own in zip(stretches, labels, strict=True) if own == label] for label in dict.fromkeys(labels)]


def _touch(first: Stretch, second: Stretch) -> bool:
    ends = first.edge.at(first.last, 0, 0), second.edge.at(second.first, 0, 0)
    return bool(np.allclose(*ends, rtol=0, atol=1e-2))
