"""Where the chosen bars lie in the cross-section, as lines from (x, level) to (x, level)."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.concrete.bar_groups import BarGroup, BarRole, bar_group
from grundbau.calc.concrete.bars import BarLayout, Links
from grundbau.calc.retaining_walls.main_bars import FaceKey
from grundbau.calc.retaining_walls.reinforcement import Reinforcement
from grundbau.calc.retaining_walls.system import CantileverMember, CantileverSystem

_PLACES: dict[FaceKey | CantileverMember, str] = {
    "stem_back": "back of the stem",  # no text
    "stem_front": "front of the stem",  # no text
    "slab_top": "top of the slab",  # no text
    "slab_bottom": "bottom of the slab",  # no text
    "stem": "stem",
    "toe": "toe slab",  # no text
    "heel": "heel slab",  # no text
}


def bar_groups(bars: Reinforcement) -> Iterator[BarGroup]:
    for key, face in bars.faces.items():
        along = bars.longitudinal[face.place.pour]
        yield _layers(bars, "main_bars", key, face.layout, face.clear)
        yield _layers(bars, "longitudinal_bars", key, along.size.value, along.clear)
    for member, shear in bars.shear.items():
        if shear.links:
            yield _links(bars, member, shear.links)


def _layers(bars: Reinforcement, role: BarRole, key: FaceKey, layout: BarLayout, clear: float) -> BarGroup:
    """The stem's main bars run on into the slab."""
    s, cover, lines = bars.system, bars.system.concrete.cover / 1e3, []
    bottom = s.height - cover if role == "main_bars" else s.stem
    for layer in range(layout.layers):
        inset = replace(layout, layers=1).centroid(clear + layer * layout.pitch)
        back_top, back_bottom = (s.toe + s.thickness_at(z) - inset for z in (cover, bottom))
        ends = {
            "stem_back": ((back_top, cover), (min(back_bottom, bars.width - cover), bottom)),
            "stem_front": ((s.toe + inset, cover), (s.toe + inset, bottom)),
            "slab_top": ((cover, s.stem + inset), (bars.width - cover, s.stem + inset)),
            "slab_bottom": ((cover, s.height - inset), (bars.width - cover, s.height - inset)),
        }
        lines.append(ends[key])
    return bar_group(role, _PLACES[key], layout.diameter, layout.spacing, _elevated(s, lines))


def _links(bars: Reinforcement, member: CantileverMember, links: Links) -> BarGroup:
    """Over the whole member, centred on it."""
    s, cover = bars.system, bars.system.concrete.cover / 1e3
    first, last = sorted(bars.forces[member][0].stations[[0, -1]].tolist())
    count = max(int((last - first - 2 * cover) / links.spacing * 1e3), 0) + 1
    stations = ((first + last) / 2 + (np.arange(count) - (count - 1) / 2) * links.spacing / 1e3).tolist()
    if member == "stem":
        lines = [((s.toe + cover, z), (s.toe + s.thickness_at(z) - cover, z)) for z in stations]
    else:
        lines = [((x, s.stem + cover), (x, s.height - cover)) for x in stations]
    return bar_group("links", _PLACES[member], links.diameter, links.spacing_across, _elevated(s, lines))


def _elevated(system: CantileverSystem, lines: Iterable[tuple[Point, Point]]) -> list[list[float]]:
    return [[value for point in system.elevated(*line) for value in point] for line in lines]
