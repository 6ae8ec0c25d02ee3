"""Where the bars lie, as straight pieces in the cross-section."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.mined_tunnels.longitudinal import RESTRAINED, LiningLongitudinalBars
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.ring_steel import FACES, RingSteel, Shell
from grundbau.calc.mined_tunnels.system import Profile, Span

_CHORD = 1.0
Group = dict[str, Any]


def _offsets(shell: Shell, face: int, layout: BarLayout, clear: float) -> list[float]:
    depths = ((clear + layout.diameter / 2 + layer * layout.pitch) / 1e3 for layer in range(layout.layers))
    return [shell.axis + (2 * face - 1) * (shell.height / 2 - depth) for depth in depths]


def _angles(profile: Profile, span: Span, offset: float, step: float) -> np.ndarray:
    """Whole steps, in the middle of the span."""
    first, last = profile.ring.station(np.array(span), offset)
    count = max(round((last - first) / step), 1)
    return profile.ring.angle((first + last) / 2 + step * (np.arange(count + 1) - count / 2), offset)


def _group(role: str, place: str, diameter: float, spacing: float, lines: Sequence[np.ndarray]) -> Group:
    sizes = {"diameter": diameter / 1e3, "spacing": spacing / 1e3}
    return {"role": role, "place": place, **sizes, "lines": np.vstack(lines).round(4).tolist()}


def _chords(points: np.ndarray) -> np.ndarray:
    return np.hstack([points[:-1], points[1:]])


def _along(
    profile: Profile, shell: Shell, face: int, layout: BarLayout, clear: float, spans: list[Span], place: str
) -> Group:
    """Each chord holds a whole number of bars."""
    lines, every = [], max(math.floor(1e3 * _CHORD / 2 / layout.spacing), 1)
    for offset in _offsets(shell, face, layout, clear):
        for angles in (_angles(profile, span, offset, layout.spacing / 1e3) for span in spans):
            lines.append(_chords(profile.ring.at(np.append(angles[:-1:every], angles[-1]), offset)))
    return _group(
        "longitudinal_bars",
        Text("{place}, {faces} face", place=place, faces=FACES[face]),
        layout.diameter,
        layout.spacing,
        lines,
    )


def _ring_groups(profile: Profile, steel: RingSteel) -> Iterator[Group]:
    shell, ring = steel.shell, profile.ring
    for (face, zone), size in steel.sizes.items():
        layout, spans = size.value, shell.zones[zone]
        arcs = [ring.arc(*span, offset, 7.5) for offset in _offsets(shell, face, layout, shell.clear) for span in spans]
        place = Text("{shell}, {zone}, {faces} face", shell=shell.name.lower(), zone=zone, faces=FACES[face])
        yield _group("main_bars", place, layout.diameter, layout.spacing, list(map(_chords, arcs)))
    half = shell.height / 2 - shell.materials.concrete.cover / 1e3
    for zone, links in steel.links.items():
        if links:
            at = np.concatenate(
                [_angles(profile, span, shell.axis, links.spacing / 1e3)[1:] for span in shell.zones[zone]]
            )
            legs = np.hstack([ring.at(at, shell.axis - half), ring.at(at, shell.axis + half)])
            yield _group("links", f"{shell.name.lower()}, {zone}", links.diameter, links.spacing_across, [legs])


def bar_groups(
    profile: Profile,
    shotcrete: RingSteel,
    lining: RingSteel,
    usual: LiningLongitudinalBars,
    restrained: Sequence[LiningLongitudinalBars],
) -> Iterator[Group]:
    ring, joint, axis = profile.ring, profile.joint, lining.shell.axis
    right = float(ring.angle(max(ring.station(joint, axis) - RESTRAINED, 0.1), axis))
    left = float(ring.angle(min(ring.station(-joint, axis) + RESTRAINED, -0.1), axis))
    yield from (group for steel in (shotcrete, lining) for group in _ring_groups(profile, steel))
    for face, bars in enumerate(restrained):
        mesh = shotcrete.sizes[face, "all round"].value
        yield _along(
            profile, shotcrete.shell, face, mesh, shotcrete.shell.clear + mesh.diameter, [(0, ROUND)], "shotcrete"
        )
        yield _along(
            profile,
            lining.shell,
            face,
            usual.size.value,
            usual.clear,
            [(left, right), (joint, ROUND - joint)],
            "lining",
        )
        above = [(right, joint), (-joint, left)]
        yield _along(profile, lining.shell, face, bars.size.value, bars.clear, above, Text("lining, above the joint"))
