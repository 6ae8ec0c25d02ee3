"""The mesh round a wall, cut open along it, with the floors of all stages."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.continuum.domain import Domain
from grundbau.calc.continuum.meshing import Field, graded, noded, triangulate
from grundbau.calc.continuum.subsoil import Subsoil
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.continuum.members import DesignedMembers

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


def wall_mesh(designed: DesignedMembers, size: float) -> WallMesh:
    length, last = designed.length, designed.stages[-1]
    ends = [member.support.point(member.length) for member in designed.members if member.support.is_anchor]
    right = max(3 * length, 1.3 * designed.reach[0], *(x + length for x, _ in ends))
    bottom = -max(2 * length, 1.2 * designed.reach[1], *(z + length / 2 for _, z in ends))
    left = min(designed.half_width, max(3 * length, designed.reach[0]))
    subsoil = _subsoil(designed, left, right)
    behind, top = _surface(last.section.back, right), subsoil.surface[0]
    deepest = max(stage.section.floor for stage in designed.stages)
    split, start = -deepest if last.built.piles else -length, max(top, behind[0, 1])
    floors = [_surface(stage.section.pit, left) * [-1, 1] for stage in designed.stages]
    outline = [(0, top), (-left, top), (-left, bottom), (right, bottom), *behind[::-1]]
    stops = {start, -length, split, *(-member.support.depth for member in designed.members)}
    guides = noded(
        [outline, *floors, [(0, y) for y in sorted((y for y in stops if -length <= y <= start), reverse=True)]]
    )

    near = [np.linspace((0, start), (0, -length), 60)]
    near += [
        np.linspace(*(np.array(m.support.anchorage(m.length)) * [1, -1]), 12)
        for m in designed.members
        if m.support.is_anchor
    ]
    share = 25 * size / length
    at_the_wall = graded(near[0], size, 0.09 * share, share * length / 3)
    at_anchors = graded(np.vstack(near), 1.6 * size, 0.15 * share, share * length / 3)
    fields = [at_the_wall, at_anchors, *(() if designed.held_slope[2] else _at_slopes(behind, share))]

    def inside(points: np.ndarray) -> np.ndarray:
        x, y = points.T
        return (-left < x) & (x < right) & (bottom < y) & (y < subsoil.level(x))

    sides = ((last.section.back.water, right), (last.section.pit.water, -left))
    hints = [*subsoil.lines()[1:], *([(0, -depth), (end, -depth)] for depth, end in sides if depth is not None)]
    seal = last.section.seal
    hints += [[(0, -depth), (-left, -depth)] for depth in (seal.top, seal.bottom)] if seal else []
    found = triangulate(
        guides, lambda p: np.min([field(p) for field in fields], axis=0), inside, noded(hints) if hints else ()
    )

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
        for own, surface in ((chain, top), (numbers[chain], behind[0, 1]))
    )
    return WallMesh(domain=domain, subsoil=subsoil, pit=pit, back=back, split=split)
