"""Chooses the main bars of each face and zone of a block, and checks them as chosen."""

import itertools
from collections.abc import Iterator, Mapping

import numpy as np

from grundbau.calc.base.results import ROUND_OFF, Check
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.criteria import BarArrays
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.criteria import FrameCriteria, demands_of
from grundbau.calc.tunnel_frames.checks.given_bars import given_bars
from grundbau.calc.tunnel_frames.checks.outcomes import Samples, worst_checks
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


class MainSteel:
    """Arrays are (face, zone) unless they say otherwise."""

    def __init__(self, system: TunnelSystem, mesh: FrameMesh, envelopes: Mapping[str, Envelope]) -> None:
        self._system, self._mesh, self._count = system, mesh, len(mesh.zones)
        self.samples = samples = shifted_samples(mesh)
        demands = demands_of(system, envelopes)
        allowed = [[self._allowed(face, zone) for zone in range(self._count)] for face in (0, 1)]
        options = list(dict.fromkeys(itertools.chain.from_iterable(itertools.chain(*allowed))))
        arrays = BarArrays.of(options, system.concrete.clear)
        index = {layout: number for number, layout in enumerate(options)}
        self._deciding = np.zeros((2, self._count), int)
        """The criterion that the next lighter layout would fail most."""
        chosen = self._choose(
            demands, arrays, [[np.array([index[a] for a in zone]) for zone in face] for face in allowed]
        )
        self.layouts = [[options[number] for number in face] for face in chosen.tolist()]
        self.bars = arrays.taken(chosen)
        self.criteria = FrameCriteria(
            system, mesh, demands, samples.points, arrays.taken(chosen[:, samples.zones, None, None])
        )
        self._outcomes = list(self.criteria.outcomes())

        # What each purpose requires, as (face, sample).
        bending = self.criteria.bending
        needs = {
            kind: np.maximum(steel.tension, steel.compression[::-1]).max(axis=(2, 3)) for kind, steel in bending.items()
        }
        self.needs = {"uls": np.maximum(needs["persistent"], needs.get("accidental", 0.0))}
        self.needs |= {"fire": needs["fire"]} if "fire" in needs else {}
        self.needs |= {"crack": self.criteria.crack_steel().max(axis=(2, 3))} if self.criteria.crack_kind else {}
        self.needs["minimum"] = self.criteria.minimum_steel().max(axis=(2, 3))
        self.required_at_samples = np.max(list(self.needs.values()), axis=0)
        self.required = samples.by_zone(self.required_at_samples, self._count)

    def _allowed(self, face: int, zone: int) -> list[BarLayout]:
        bars = given_bars(self._system, self._mesh, "main", zone, face)
        found = layouts(bars.diameter, bars.spacing, bars.layers)
        height = self._mesh.height[self._mesh.zone == zone].min()
        return [layout for layout in found if layout.area <= _GREATEST_RATIO * height] or found[:1]

    def _choose(self, demands: Mapping[str, Demands], arrays: BarArrays, allowed: list[list[np.ndarray]]) -> np.ndarray:
        """The lightest layout that passes, or else the one that fails least."""
        points, inverse = np.unique(self.samples.points, return_inverse=True)
        criteria = FrameCriteria(self._system, self._mesh, demands, points, arrays)

        def by_zone(values: list[np.ndarray]) -> np.ndarray:
            return self.samples.by_zone(np.max([v.max(axis=2) for v in values], axis=0)[:, inverse], self._count)

        each = np.array([by_zone([outcome.utilisation]) for outcome in criteria.outcomes()])
        utilisation = each.max(axis=0)
        compression = by_zone([steel.compression for steel in criteria.bending.values()])
        chosen, opposite = np.zeros((2, self._count), int), np.zeros((2, self._count))
        for _ in range(6):  # the bars of one face set the compression steel of the other
            for face, zone in np.ndindex(chosen.shape):
                options = allowed[face][zone]
                worst = np.maximum(utilisation[face, zone, options], opposite[face, zone] / arrays.area[options])
                chosen[face, zone] = options[np.argmin(np.maximum(worst, 1 + ROUND_OFF))]
            needed = np.take_along_axis(compression, chosen[..., None], axis=2)[::-1, :, 0]
            if np.all(needed <= np.maximum(opposite, arrays.area[chosen])):
                break
            opposite = np.maximum(opposite, needed)
        for face, zone in np.ndindex(chosen.shape):
            options = allowed[face][zone].tolist()
            lighter = options[max(options.index(chosen[face, zone]) - 1, 0)]
            deciding = lighter if utilisation[face, zone, chosen[face, zone]] <= 1 + ROUND_OFF else chosen[face, zone]
            self._deciding[face, zone] = each[:, face, zone, deciding].argmax()
        return chosen

    def need(self, purpose: str) -> np.ndarray:
        """Within each zone, without the shift."""
        own = self._mesh.zone[self.samples.points] == self.samples.zones
        return self.samples.by_zone(self.needs[purpose] * own, self._count)

    def lever_arms(self) -> np.ndarray:
        """The least of each zone."""
        levers = self.criteria.bending["persistent"].lever.min(axis=(0, 2, 3))
        return -self.samples.by_zone(-levers[None], self._count)[0]

    def deciding_check(self, face: int, zone: int) -> str:
        return self._outcomes[self._deciding[face, zone]].id

    def governing(self, face: int, zone: int) -> tuple[float, str, Demands | None, int]:
        """The utilisation of a face, the criterion that decides its bars, and that one's demands and combination."""
        mine = np.flatnonzero(self.samples.zones == zone)
        outcome = self._outcomes[self._deciding[face, zone]]
        found = outcome.utilisation[face, mine]
        sample, candidate, _ = np.unravel_index(found.argmax(), found.shape)
        combination = int(outcome.demands.combination[face, mine[sample], candidate]) if outcome.demands else 0
        greatest = max(float(each.utilisation[face, mine].max()) for each in self._outcomes)
        return greatest, outcome.title.lower(), outcome.demands, combination

    def checks(self) -> Iterator[Check]:
        compressed = [kind for kind, steel in self.criteria.bending.items() if steel.compression.any()]
        for outcome in (
            *self._outcomes,
            *map(self.criteria.compression_outcome, compressed),
            self.criteria.maximum_outcome(),
        ):
            yield from worst_checks(self._system, self._mesh, outcome, self.samples, self.layouts)
