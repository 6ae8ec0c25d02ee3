"""Where the bars lie, as straight pieces in the cross-section."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.concrete.bar_groups import BarGroup, bar_group
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.mined_tunnels.longitudinal import RESTRAINED, LiningLongitudinalBars
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.ring_steel import RingSteel
from grundbau.calc.mined_tunnels.shells import ALL_ROUND, FACES, Shell
from grundbau.calc.mined_tunnels.system import Profile, Span

_CHORD = 1.0


def _offsets(shell: Shell, face: int, layout: BarLayout, clear: float) -> list[float]:
    depths = ((clear + layout.diameter / 2 + layer * layout.pitch) / 1e3 for layer in range(layout.layers))
    return [shell.axis + (2 * face - 1) * (shell.height / 2 - depth) for depth in depths]


def _angles(profile: Profile, span: Span, offset: float, step: float) -> np.ndarray:
    """Whole steps, in the middle of the span."""
    first, last = profile.ring.station(np.array(span), offset)
    count = max(round((last - first) / step), 1)
    return profile.ring.angle((first + last) / 2 + step * (np.arange(count + 1) - count / 2), offset)


def _stacked(lines: Sequence[np.ndarray]) -> list[list[float]]:
    return np.vstack(lines).round(4).tolist()


def _chords(points: np.ndarray) -> np.ndarray:
    return np.hstack([points[:-1], points[1:]])


def _along(
    profile: Profile, shell: Shell, face: int, layout: BarLayout, clear: float, spans: list[Span], place: str
) -> BarGroup:
    """Each chord holds a whole number of bars."""
    lines, every = [], max(math.floor(1e3 * _CHORD / 2 / layout.spacing), 1)
    for offset in _offsets(shell, face, layout, clear):
        for angles in (_angles(profile, span, offset, layout.spacing / 1e3) for span in spans):
            lines.append(_chords(profile.ring.at(np.append(angles[:-1:every], angles[-1]), offset)))
    place = f"{place}, {FACES[face]} face"  # no text
    return bar_group("longitudinal_bars", place, layout.diameter, layout.spacing, _stacked(lines))


def _ring_groups(profile: Profile, steel: RingSteel) -> Iterator[BarGroup]:
    shell, ring = steel.shell, profile.ring
    for (face, zone), size in steel.sizes.items():
        layout, spans = size.value, shell.zones[zone]
        arcs = [ring.arc(*span, offset, 7.5) for offset in _offsets(shell, face, layout, shell.clear) for span in spans]
        place = f"{shell.key}, {zone.replace('_', ' ')}, {FACES[face]} face"  # no text
        yield bar_group("main_bars", place, layout.diameter, layout.spacing, _stacked([_chords(arc) for arc in arcs]))
    half = shell.height / 2 - shell.materials.concrete.cover / 1e3
    for zone, links in steel.links.items():
        if links:
            at = np.concatenate(
                [_angles(profile, span, shell.axis, links.spacing / 1e3)[1:] for span in shell.zones[zone]]
            )
            legs = np.hstack([ring.at(at, shell.axis - half), ring.at(at, shell.axis + half)])
            yield bar_group("links", f"{shell.key}, {zone}", links.diameter, links.spacing_across, _stacked([legs]))


def bar_groups(
    profile: Profile,
    shotcrete: RingSteel,
    lining: RingSteel,
    usual: LiningLongitudinalBars,
    restrained: Sequence[LiningLongitudinalBars],
) -> Iterator[BarGroup]:
    ring, joint, axis = profile.ring, profile.joint, lining.shell.axis
    right = float(ring.angle(max(ring.station(joint, axis) - RESTRAINED, 0.1), axis))
    left = float(ring.angle(min(ring.station(-joint, axis) + RESTRAINED, -0.1), axis))
    yield from (group for steel in (shotcrete, lining) for group in _ring_groups(profile, steel))
    free, above = [(left, right), (joint, ROUND - joint)], [(right, joint), (-joint, left)]
    outer, place = shotcrete.shell, "lining, above the joint"  # no text
    for face, bars in enumerate(restrained):
        mesh = shotcrete.sizes[face, ALL_ROUND].value
        yield _along(profile, outer, face, mesh, outer.clear + mesh.diameter, [(0, ROUND)], "shotcrete")
        yield _along(profile, lining.shell, face, usual.size.value, usual.clear, free, "lining")
        yield _along(profile, lining.shell, face, bars.size.value, bars.clear, above, place)
