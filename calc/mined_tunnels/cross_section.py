"""The drawing of a section in its ground, which needs no analysis."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.results import Drawing, Figure
from grundbau.calc.base.texts import Text
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.strips import GroundStrip
from grundbau.calc.mined_tunnels.system import MinedSite, Profile


def figure(site: MinedSite, role: str, points: ArrayLike, label: str = "", *, closed: bool = False) -> Figure:
    placed = np.add(np.array(points, float), (0, site.crown_level)).round(4)
    return Figure(role, tuple(map(tuple, placed.tolist())), label, closed)


def shell_figures(
    profile: Profile, site: MinedSite, *, shotcrete: bool = True, lining: bool = True
) -> Iterator[Figure]:
    spans = [(span, profile.lining, profile.outside) for span in profile.shell_pieces.values() if shotcrete]
    spans += [(span, 0.0, profile.lining) for span in profile.lining_pieces.values() if lining]
    return (
        figure(site, "concrete", profile.ring.strip(*span, inner, outer), closed=True) for span, inner, outer in spans
    )


def cross_section(profile: Profile, site: MinedSite) -> Drawing:
    return Drawing(Text("Cross-section"), (*_ground(profile, site), *_tunnel(profile, site), *_loads(site)))


def _ground(profile: Profile, site: MinedSite) -> Iterator[Figure]:
    """The layers are drawn as they lie on the axis, and their true boundaries over them if they are not level."""
    subsoil, (surface, *boundaries) = site.subsoil, site.subsoil.lines()
    left, right, low = 3 * subsoil.x[0], 3 * subsoil.x[-1], min(site.bottom, -10 * profile.width)
    outline = [(left, surface[0, 1]), *surface, (right, surface[-1, 1]), (right, low), (left, low)]
    yield figure(site, "ground", outline, closed=True)
    levels = [surface[:, 1].max(), *(np.interp(0, *line.T) for line in boundaries), site.bottom]
    for soil, top, bottom in zip(subsoil.soils, levels, levels[1:], strict=False):
        if top > bottom:
            yield figure(
                site, "layer", [(left, top), (right, top), (right, bottom), (left, bottom)], soil.name, closed=True
            )
    yield from (
        figure(site, "boundary", line, Text("Boundaries of the layers"))
        for line in boundaries
        if np.ptp(line[:, 1]) > 0.05
    )
    for water in sorted({site.water, *(level for _, level in site.final_waters)} - {-math.inf}):
        yield figure(site, "water", [(left, water), (right, water)])


def _tunnel(profile: Profile, site: MinedSite) -> Iterator[Figure]:
    ring, outside, top = profile.ring, profile.outside, float(site.subsoil.level(0))
    (left, right), low = ring.sides, -ring.height - outside
    yield figure(site, "void", ring.arc(0, ROUND, 0.0), closed=True)
    yield from shell_figures(profile, site)
    for feet in profile.feet:
        yield figure(site, "floor", ring.at(np.array(feet), profile.shell_axis), Text("Floors during the drive"))
    yield figure(site, "dimension", [(x, low) for x in (left - outside, left, right, right + outside)])
    yield figure(site, "dimension", [(left - outside, y) for y in (top, outside, 0, -ring.height, low)])
    near = [x for strip in site.strips for x in _nearest_piece(strip)]
    first, last = min([left - 0.2 * profile.width, *near]), max([right + 0.3 * profile.width, *near])
    yield figure(site, "extent", [(first, low), (last, top)])


def _nearest_piece(strip: GroundStrip) -> tuple[float, float]:
    """The few metres of it that the drawing must show."""
    nearest = min(max(strip.left, 0.0), strip.right)
    return max(nearest - 4, strip.left), min(nearest + 4, strip.right)


def _loads(site: MinedSite) -> Iterator[Figure]:
    for strip in site.strips:
        label = strip.name + f": {strip.pressure:.1f} kPa"
        if strip.horizontal:
            label += Text(", {horizontal:g} across", horizontal=strip.horizontal)
        label += Text(", from {near:.2f} to {far:.2f} m", near=strip.left, far=strip.right)
        xs = [strip.left, *(x for x in site.subsoil.x if strip.left < x < strip.right), strip.right]
        if strip.level is None:
            yield figure(site, "load", np.column_stack([xs, site.subsoil.level(xs)]), label)
        else:
            yield figure(site, "buried load", [(strip.left, strip.level), (strip.right, strip.level)], label)  # no text
