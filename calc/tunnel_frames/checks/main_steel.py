"""Chooses the main bars of each face and zone of a block, and checks them as chosen."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import ROUND_OFF
from grundbau.calc.base.texts import Lowered, Text
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.cover import covered
from grundbau.calc.concrete.criteria import BarArrays
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.criteria import FrameCriteria, demands_of
from grundbau.calc.tunnel_frames.checks.given_bars import given_bars
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck, Samples, worst_checks
from grundbau.calc.tunnel_frames.checks.slender_walls import WallSlenderness
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_GREATEST_RATIO = 0.04
"""Of one face, for bars that are chosen."""


def shifted_samples(mesh: FrameMesh) -> Samples:
    """A zone's bars also carry the moments up to one depth beyond it, as shear shifts the tension."""
    members = np.array([zone.member for zone in mesh.zones])[mesh.zone]
    groups = []
    for number, zone in enumerate(mesh.zones):
        along, reach = mesh.position[:, zone.axis], 0.9 * mesh.height
        near = (members == zone.member) & (along > zone.start - reach) & (along < zone.end + reach)
        groups.append(np.flatnonzero(((mesh.zone == number) | near) & mesh.for_bending))
    return Samples(np.concatenate(groups), np.repeat(np.arange(len(groups)), list(map(len, groups))))


class GoverningCriterion(NamedTuple):
    """What decides the main bars of one face of a zone."""

    utilisation: float
    """The greatest of all criteria."""
    title: Text
    envelope: Envelope | None
    """None if the criterion does not depend on the forces."""
    combination: int


class MainSteel:
    """Arrays are (face, zone) unless they say otherwise."""

    def __init__(
        self,
        system: TunnelSystem,
        mesh: FrameMesh,
        envelopes: Mapping[str, Envelope],
        slender: Sequence[WallSlenderness],
    ) -> None:
        self._slender = slender
        self._system, self._mesh, self._count = system, mesh, len(mesh.zones)
        self.samples = samples = shifted_samples(mesh)
        demands = demands_of(system, envelopes)
        allowed = [[self._allowed(face, zone) for zone in range(self._count)] for face in (0, 1)]
        options = list(dict.fromkeys(itertools.chain.from_iterable(itertools.chain(*allowed))))
        arrays = BarArrays.of(options, system.concrete.clear)
        index = {layout: number for number, layout in enumerate(options)}
        numbers = [[np.array([index[layout] for layout in zone]) for zone in face] for face in allowed]
        each, compression = self._try_layouts(demands, arrays)
        second_order = self._try_second_order(arrays)
        each = np.concatenate([each, second_order[None]])
        chosen = _choose_layouts(each.max(axis=0), compression, arrays.area, numbers)
        self._deciding = _deciding_criteria(each, numbers, chosen)
        self.layouts = [[options[number] for number in face] for face in chosen.tolist()]
        self.bars = arrays.taken(chosen)
        self._second_order = np.take_along_axis(second_order, chosen[..., None], axis=2)[..., 0]
        self.criteria = FrameCriteria(
            system, mesh, demands, samples.points, arrays.taken(chosen[:, samples.zones, None, None])
        )
        self._outcomes = list(self.criteria.outcomes())
        self.needs = self._needs()
        self.required_at_samples = np.max(list(self.needs.values()), axis=0)
        self.required = samples.by_zone(self.required_at_samples, self._count)

    def _needs(self) -> dict[str, np.ndarray]:
        """The steel that each purpose requires, as (face, sample)."""
        criteria = self.criteria
        bending = {
            kind: np.maximum(steel.tension, steel.compression[::-1]).max(axis=(2, 3))
            for kind, steel in criteria.bending.items()
        }
        needs = {"uls": np.maximum(bending["persistent"], bending.get("accidental", 0.0))}
        needs["uls"] = np.maximum(needs["uls"], self._second_order_steel()[:, self.samples.zones])
        if "fire" in bending:
            needs["fire"] = bending["fire"]
        if criteria.crack_kind:
            needs["crack"] = criteria.crack_steel().max(axis=(2, 3))
        return needs | {"minimum": criteria.minimum_steel().max(axis=(2, 3))}

    def _allowed(self, face: int, zone: int) -> list[BarLayout]:
        bars = given_bars(self._system, self._mesh, "main", zone, face)
        found = covered(layouts(bars.diameter, bars.spacing, bars.layers), self._system.materials)
        height = self._mesh.height[self._mesh.zone == zone].min()
        return [layout for layout in found if layout.area <= _GREATEST_RATIO * height] or found[:1]

    def _try_layouts(self, demands: Mapping[str, Demands], arrays: BarArrays) -> tuple[np.ndarray, np.ndarray]:
        """The utilisations as (criterion, face, zone, layout), and the compression steel as (face, zone, layout)."""
        points, inverse = np.unique(self.samples.points, return_inverse=True)
        criteria = FrameCriteria(self._system, self._mesh, demands, points, arrays)

        def by_zone(values: list[np.ndarray]) -> np.ndarray:
            return self.samples.by_zone(np.max([v.max(axis=2) for v in values], axis=0)[:, inverse], self._count)

        each = np.array([by_zone([outcome.utilisation]) for outcome in criteria.outcomes()])
        return each, by_zone([steel.compression for steel in criteria.bending.values()])

    def _try_second_order(self, arrays: BarArrays) -> np.ndarray:
        """The utilisations as (face, zone, layout). A slender wall needs the same steel on both faces, all along."""
        found = np.zeros((2, self._count, len(arrays.area)))
        for wall in self._slender:
            found[:, wall.zones] = list(map(wall.utilisation, arrays.area, arrays.near))
        return found

    def _second_order_steel(self) -> np.ndarray:
        found = np.zeros((2, self._count))
        for wall in self._slender:
            required = cache(wall.required)
            found[:, wall.zones] = [list(map(required, face)) for face in self.bars.near[:, wall.zones].tolist()]
        return found

    def _is_second_order(self, face: int, zone: int) -> bool:
        """Whether that decides the bars. It comes after the other criteria."""
        return bool(self._deciding[face, zone] == len(self._outcomes))

    def need(self, purpose: str) -> np.ndarray:
        """Within each zone, without the shift."""
        own = self._mesh.zone[self.samples.points] == self.samples.zones
        return self.samples.by_zone(self.needs[purpose] * own, self._count)

    def lever_arms(self) -> np.ndarray:
        """The least of each zone."""
        levers = self.criteria.bending["persistent"].lever.min(axis=(0, 2, 3))
        return -self.samples.by_zone(-levers[None], self._count)[0]

    def deciding_check(self, face: int, zone: int) -> str:
        return "slenderness" if self._is_second_order(face, zone) else self._outcomes[self._deciding[face, zone]].id

    def governing(self, face: int, zone: int) -> GoverningCriterion:
        mine = np.flatnonzero(self.samples.zones == zone)
        greatest = max(float(each.utilisation[face, mine].max()) for each in self._outcomes)
        greatest = max(greatest, float(self._second_order[face, zone]))
        if self._is_second_order(face, zone):
            return GoverningCriterion(greatest, Lowered(Text("Slender wall, to second order")), None, 0)
        outcome = self._outcomes[self._deciding[face, zone]]
        if outcome.demands is None:
            return GoverningCriterion(greatest, Lowered(outcome.title), None, 0)
        found, envelope = outcome.utilisation[face, mine], outcome.demands.envelope
        assert isinstance(envelope, Envelope)
        sample, candidate, _ = np.unravel_index(found.argmax(), found.shape)
        combination = int(outcome.demands.combination[face, mine[sample], candidate])
        return GoverningCriterion(greatest, Lowered(outcome.title), envelope, combination)

    def checks(self) -> Iterator[FrameCheck]:
        compressed = [kind for kind, steel in self.criteria.bending.items() if steel.compression.any()]
        for outcome in (
            *self._outcomes,
            *map(self.criteria.compression_outcome, compressed),
            self.criteria.maximum_outcome(),
        ):
            yield from worst_checks(self._system, self._mesh, outcome, self.samples, self.layouts)


def _choose_layouts(
    utilisation: np.ndarray, compression: np.ndarray, areas: np.ndarray, allowed: list[list[np.ndarray]]
) -> np.ndarray:
    """For each face and zone, the number of the lightest layout that passes, or else of the one that fails least."""
    chosen, opposite = np.zeros(utilisation.shape[:2], int), np.zeros(utilisation.shape[:2])
    for _ in range(6):  # the bars of one face set the compression steel of the other
        for face, zone in np.ndindex(chosen.shape):
            options = allowed[face][zone]
            worst = np.maximum(utilisation[face, zone, options], opposite[face, zone] / areas[options])
            chosen[face, zone] = options[np.argmin(np.maximum(worst, 1 + ROUND_OFF))]
        needed = np.take_along_axis(compression, chosen[..., None], axis=2)[::-1, :, 0]
        if np.all(needed <= np.maximum(opposite, areas[chosen])):
            break
        opposite = np.maximum(opposite, needed)
    return chosen


def _deciding_criteria(each: np.ndarray, allowed: list[list[np.ndarray]], chosen: np.ndarray) -> np.ndarray:
    """The number of the criterion that the next lighter layout would fail most, or the chosen one if it fails."""
    deciding = np.zeros(chosen.shape, int)
    for face, zone in np.ndindex(chosen.shape):
        options, layout = allowed[face][zone].tolist(), chosen[face, zone]
        if each[:, face, zone, layout].max() <= 1 + ROUND_OFF:
            layout = options[max(options.index(layout) - 1, 0)]
        deciding[face, zone] = each[:, face, zone, layout].argmax()
    return deciding
