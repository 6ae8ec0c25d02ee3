"""Where the chosen bars of a block lie in its cross-section. They end with their zones: no anchorage, no laps."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from grundbau.calc.concrete.bar_groups import BarGroup, BarRole, bar_group
from grundbau.calc.concrete.bars import BarLayout, Links
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.zones import FACES
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign


def ordered_points(mesh: FrameMesh, elements: np.ndarray, axis: int) -> np.ndarray:
    """The points of some elements of one member, from left to right or upwards."""
    pairs = np.column_stack([2 * elements, 2 * elements + 1])
    along = mesh.position[pairs, axis]
    return np.take_along_axis(pairs, along.argsort(axis=1), axis=1)[along.sum(axis=1).argsort()].ravel()


def inward(mesh: FrameMesh, points: np.ndarray) -> np.ndarray:
    """Unit normals towards the inner face."""
    return mesh.directions[points // 2][:, ::-1] * (1, -1)


class _StraightRun(NamedTuple):
    """A straight part of a zone."""

    faces: tuple[np.ndarray, np.ndarray]
    """The points of the inner and of the outer face."""
    normal: np.ndarray
    """Towards the inner face."""


def _runs(mesh: FrameMesh, zone: int) -> Iterator[_StraightRun]:
    section, kind = mesh.section, mesh.zones[zone].kind
    points = ordered_points(mesh, np.flatnonzero(mesh.element_zone == zone), mesh.zones[zone].axis)
    for direction, run in itertools.groupby(points.tolist(), key=lambda p: tuple(mesh.directions[p // 2].round(6))):
        mine = np.array(list(run))
        position, height, normal = mesh.position[mine], mesh.height[mine], inward(mesh, mine)[0]
        outer = height / 2
        if direction[1] == 0:  # a slab's axis stays straight through its haunches
            if kind == "roof":
                outer = section.roof.thickness / 2 + section.crown_at(position[:, 0])
            else:
                outer = np.full(len(mine), section.base.thickness / 2)
        steps = np.hypot(*np.diff(position, axis=0).T)
        distinct = np.append(True, steps > 0)
        faces = [(position + offset[:, None] * normal)[distinct] for offset in (height - outer, -outer)]
        yield _StraightRun((_straightened(faces[0]), _straightened(faces[1])), normal)


def _straightened(line: np.ndarray) -> np.ndarray:
    chords = np.diff(line, axis=0)
    bends = np.abs(chords[:-1, 0] * chords[1:, 1] - chords[:-1, 1] * chords[1:, 0]) > 1e-7
    return line[np.concatenate([[True], bends, [True]])]


def bar_geometry(design: BlockDesign) -> list[BarGroup]:
    """One group for each zone, face and purpose."""
    concrete, groups = design.system.concrete, dict[tuple[BarRole, str], BarGroup]()

    def add(role: BarRole, place: str, diameter: float, spacing: float, lines: Iterable[np.ndarray]) -> None:
        for line in lines:
            group = groups.setdefault((role, place), bar_group(role, place, diameter, spacing, []))
            group["lines"].append(np.round(line, 4).tolist())

    for number, zone in enumerate(design.mesh.zones):
        place = f"{zone.member}, {zone.key.replace('_', ' ')}"
        for run in _runs(design.mesh, number):
            for face, side in enumerate(FACES):
                main, along = design.main.layouts[face][number], design.longitudinal[2 * number + face]
                lines = _layers(run, face, main, concrete.clear)
                add("main_bars", f"{place}, {side}", main.diameter, main.spacing, lines)
                lines = _layers(run, face, along.layout, along.clear)
                add("longitudinal_bars", f"{place}, {side}", along.layout.diameter, along.layout.spacing, lines)
            if grid := design.shear.grids[number]:
                add("links", place, grid.diameter, grid.spacing_across, _legs(run, grid, concrete.cover))
    return list(groups.values())


def _layers(run: _StraightRun, face: int, layout: BarLayout, clear: float) -> Iterator[np.ndarray]:
    """Lines that follow a face, the first ``clear`` mm from it."""
    into = run.normal * (1 if face else -1) / 1e3
    for layer in range(layout.layers):
        bar = run.faces[face] + into * (clear + layout.diameter / 2 + layer * layout.pitch)
        yield from np.hstack([bar[:-1], bar[1:]])


def _legs(run: _StraightRun, grid: Links, cover: float) -> Iterator[np.ndarray]:
    """Lines from face to face, each end ``cover`` mm inside."""
    tangent, inset = run.normal[::-1] * (-1, 1), run.normal * cover / 1e3
    inner, outer = (line[np.argsort(line @ tangent)] for line in run.faces)
    for at in np.arange(inner[0] @ tangent + grid.spacing / 2e3, inner[-1] @ tangent, grid.spacing / 1e3):
        start, end = (np.array([np.interp(at, line @ tangent, line[:, i]) for i in (0, 1)]) for line in (inner, outer))
        yield np.append(start - inset, end + inset)
