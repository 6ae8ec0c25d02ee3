"""The mesh round a wall, cut open along it, with the floors of all stages."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.continuum.domain import Domain
from grundbau.calc.continuum.meshing import Field, Triangles, graded, noded, triangulate
from grundbau.calc.continuum.subsoil import Subsoil
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.continuum.members import DesignedMembers
from grundbau.calc.walls.system.system import WallSection

_LOWEST_SLOPE = 0.5


@dataclass(frozen=True, kw_only=True, eq=False)
class WallMesh:
    domain: Domain
    subsoil: Subsoil
    """Before the digging."""
    pit: np.ndarray
    back: np.ndarray
    """Start, middle and end node of each edge along the wall, from the top down, on that side."""
    split: float
    """Below this y, the two sides share their nodes."""


def _surface(side: Side, reach: float) -> np.ndarray:
    x = np.array([*(x for x, _ in side.surface if x < reach - 1e-3), reach])
    return np.column_stack([x, -side.depth_at(x)])


def _subsoil(designed: DesignedMembers, left: float, right: float) -> Subsoil:
    """The pit is at first as high as it ever is, and at least as high as it was before, up to the ground behind."""
    section = designed.stages[0].section
    back, strata = _surface(section.back, right), section.back.strata
    floors = (_surface(stage.section.pit, left)[:, 1].max() for stage in designed.stages)
    top = max(min(-section.undug.top, back[0, 1]), *floors)
    x = np.array([-left, -1e-7, *back[:, 0]])
    bottoms = [np.full(len(x), -depth) for depth in strata.bottoms[:-1]]
    if beyond := section.beyond:
        x = np.union1d(x, [distance for distance in beyond.distances if 0 < distance < right])
        bottoms = [-np.interp(x, beyond.distances, depths) for depths in zip(*beyond.bottoms, strict=True)][:-1]
    surface = np.where(x < 0, top, np.interp(x, *back.T))
    soils = strata.soils
    if beyond:  # those at the wall may have been exchanged for undrained ones
        soils = tuple(next((own for own in strata.soils if own.name == soil.name), soil) for soil in beyond.soils)
    return Subsoil(soils, tuple(x.tolist()), tuple(surface.tolist()), tuple(tuple(b.tolist()) for b in bottoms))


def _at_slopes(surface: np.ndarray, share: float) -> Iterator[Field]:
    """A slope steeper than 1 : 3 gets several elements over its height, or the mesh would keep it from failing."""
    for start, end in itertools.pairwise(surface):
        run, rise = np.abs(end - start)
        if 3 * rise > run and rise > _LOWEST_SLOPE:
            yield graded(np.linspace(start, end, 30), min(share, 1.5) * rise / 5, 0.3, math.inf)


class _Extent(NamedTuple):
    """Of the mesh: its distances in front of the wall and behind it, and the y of its bottom."""

    left: float
    right: float
    bottom: float


def _extent(designed: DesignedMembers) -> _Extent:
    """Well beyond the toe, the anchors and the slip circle; in front at most to the middle of the pit."""
    length = designed.length
    ends = [member.support.point(member.length) for member in designed.members if member.support.is_anchor]
    return _Extent(
        left=min(designed.half_width, max(3 * length, designed.circle_reach)),
        right=max(3 * length, 1.3 * designed.circle_reach, *(x + length for x, _ in ends)),
        bottom=-max(2 * length, 1.2 * designed.circle_depth, *(z + length / 2 for _, z in ends)),
    )


def _element_sizes(designed: DesignedMembers, size: float, start: float, behind: np.ndarray) -> Field:
    """Fine along the wall from the y ``start`` down, at the anchorages, and at slopes of the surface behind."""
    length, share = designed.length, 25 * size / designed.length
    wall = np.linspace((0, start), (0, -length), 60)
    anchors = (member for member in designed.members if member.support.is_anchor)
    anchorages = [np.linspace(*(np.array(m.support.anchorage(m.length)) * [1, -1]), 12) for m in anchors]
    fields = [
        graded(wall, size, 0.09 * share, share * length / 3),
        graded(np.vstack([wall, *anchorages]), 1.6 * size, 0.15 * share, share * length / 3),
        *(() if designed.held_slope.cohesion else _at_slopes(behind, share)),
    ]
    return lambda points: np.min([field(points) for field in fields], axis=0)


def _soil_lines(section: WallSection, subsoil: Subsoil, extent: _Extent) -> Iterator[ArrayLike]:
    """The boundaries of the layers, the water levels and the sealing base."""
    yield from subsoil.lines()[1:]
    for depth, end in ((section.back.water, extent.right), (section.pit.water, -extent.left)):
        if depth is not None:
            yield [(0, -depth), (end, -depth)]
    if seal := section.seal:
        yield from ([(0, -depth), (-extent.left, -depth)] for depth in (seal.top, seal.bottom))


def wall_mesh(designed: DesignedMembers, size: float) -> WallMesh:
    """``size`` is that of the elements at the wall, in m."""
    length, last, extent = designed.length, designed.stages[-1], _extent(designed)
    left, right, bottom = extent
    subsoil = _subsoil(designed, left, right)
    behind, top = _surface(last.section.back, right), subsoil.surface[0]
    deepest = max(stage.section.floor for stage in designed.stages)
    split, start = -deepest if last.built.piles else -length, max(top, behind[0, 1])
    floors = [_surface(stage.section.pit, left) * [-1, 1] for stage in designed.stages]
    outline = [(0, top), (-left, top), (-left, bottom), (right, bottom), *behind[::-1]]
    stops = {start, -length, split, *(-member.support.depth for member in designed.members)}
    wall = [(0, y) for y in sorted((y for y in stops if -length <= y <= start), reverse=True)]

    def inside(points: np.ndarray) -> np.ndarray:
        x, y = points.T
        return (-left < x) & (x < right) & (bottom < y) & (y < subsoil.level(x))

    sizes, hints = _element_sizes(designed, size, start, behind), list(_soil_lines(last.section, subsoil, extent))
    found = triangulate(noded([outline, *floors, wall]), sizes, inside, noded(hints) if hints else ())
    return _cut_open(found, subsoil, length, split, behind[0, 1])


def _cut_open(found: Triangles, subsoil: Subsoil, length: float, split: float, top_behind: float) -> WallMesh:
    """Along the wall down to the y ``split``, the retained soil gets nodes of its own."""
    points, corners = found.points, found.corners
    chain = np.flatnonzero((np.abs(points[:, 0]) < 1e-6) & (points[:, 1] > -length - 1e-6))
    chain = chain[np.argsort(-points[chain, 1])]
    doubled, numbers = chain[points[chain, 1] > split + 1e-6], np.arange(len(points))
    numbers[doubled] = len(points) + np.arange(len(doubled))
    corners = np.where(points[corners].mean(axis=1)[:, :1] > 0, numbers[corners], corners)
    used, corners = np.unique(corners, return_inverse=True)
    points, levels = np.vstack([points, points[doubled]])[used], points[chain, 1]
    domain = Domain(replace(found, points=points, corners=corners.reshape(-1, 3), chains=[], middles=[]))
    pit, back = (
        domain.along(used.searchsorted(own[levels < surface + 1e-6]))
        for own, surface in ((chain, subsoil.surface[0]), (numbers[chain], top_behind))
    )
    return WallMesh(domain=domain, subsoil=subsoil, pit=pit, back=back, split=split)
