"""The checks that a criterion gives for the members of a frame."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.results import ROUND_OFF, Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.outcome import Criterion
from grundbau.calc.tunnel_frames.analysis.mesh import FACES, FrameMesh
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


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
    system: TunnelSystem, mesh: FrameMesh, outcome: Criterion, samples: Samples, bars: Sequence[Sequence[object]]
) -> Iterator[Check]:
    """One check for each member. ``bars`` holds those of each face and zone."""
    utilisation = outcome.utilisation
    members = np.array([zone.member for zone in mesh.zones])[samples.zones]
    for member in dict.fromkeys(members.tolist()):
        at = outcome.worst(members == member)
        face, zone, (x, y) = int(at[0]), int(samples.zones[at[1]]), mesh.position[samples.points[at[1]]]
        where = Text(
            "{zones}, {faces} face, with {bars}; y = {y:.2f} m",
            zones=mesh.zones[zone].name,
            faces=FACES[face],
            bars=bars[face][zone] or Text("no links"),
            y=y,
        )
        yield system.check(
            outcome.id,
            outcome.title,
            member=member,
            reason=Text("At {zones}, {faces} face.", zones=mesh.zones[zone].name, faces=FACES[face])
            if utilisation[at] > 1 + ROUND_OFF
            else "",
            **outcome.check_at(at, Step(Text("at x"), float(x), "m", where)),
        )
