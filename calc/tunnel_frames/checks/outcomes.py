"""The checks that a criterion gives for the members of a frame."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import ROUND_OFF, Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, Links
from grundbau.calc.concrete.outcome import Criterion
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.zones import FACE_NAMES
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


class FrameCheck(NamedTuple):
    check: Check
    variant: str = ""
    """Tells apart the checks of one member that share an id. A design lists the worst of each variant."""


@dataclass(frozen=True, eq=False)
class Samples:
    """Points of the mesh, grouped by the zone whose steel they load."""

    points: np.ndarray
    zones: np.ndarray

    def by_zone(self, values: np.ndarray, count: int) -> np.ndarray:
        """The greatest value in each zone, of an array (face, sample, ...); zero in a zone without samples."""
        present, starts = np.unique(self.zones, return_index=True)
        found = np.zeros((len(values), count, *values.shape[2:]))
        found[:, present] = np.maximum.reduceat(values, starts, axis=1)
        return found


def worst_checks(
    system: TunnelSystem,
    mesh: FrameMesh,
    outcome: Criterion,
    samples: Samples,
    bars: Sequence[Sequence[BarLayout | Links | None]],
) -> Iterator[FrameCheck]:
    """One check for each member. ``bars`` holds those of each face and zone."""
    utilisation = outcome.utilisation
    members = np.array([zone.member for zone in mesh.zones])[samples.zones]
    for member in dict.fromkeys(members.tolist()):
        at = outcome.worst(members == member)
        face, zone, (x, y) = int(at[0]), int(samples.zones[at[1]]), mesh.position[samples.points[at[1]]]
        place = Text("{zone}, {face} face", zone=mesh.zones[zone].name, face=FACE_NAMES[face])
        where = Text("{place}, with {bars}; y = {y:.2f} m", place=place, bars=bars[face][zone] or Text("no links"), y=y)
        reason = Text("At {place}.", place=place) if utilisation[at] > 1 + ROUND_OFF else ""
        working = outcome.check_at(at, Step(Text("at x"), float(x), "m", where))
        check = system.check(outcome.id, outcome.title, member=member, reason=reason, **working)
        yield FrameCheck(check, outcome.variant)
