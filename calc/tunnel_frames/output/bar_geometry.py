"""Where the chosen bars of a block lie in its cross-section. They end with their zones: no anchorage, no laps."""

import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.mesh import FACES, FrameMesh
from grundbau.calc.tunnel_frames.checks.block_design import BlockDesign


def ordered_points(mesh: FrameMesh, elements: np.ndarray, axis: int) -> np.ndarray:
    """The points of some elements of one member, from left to right or upwards."""
    pairs = np.column_stack([2 * elements, 2 * elements + 1])
    along = mesh.position[pairs, axis]
    return np.take_along_axis(pairs, along.argsort(axis=1), axis=1)[along.sum(axis=1).argsort()].ravel()


def inward(mesh: FrameMesh, points: np.ndarray) -> np.ndarray:
    """Unit normals towards the inner face."""
    return mesh.directions[points // 2][:, ::-1] * (1, -1)


def _runs(mesh: FrameMesh, zone: int) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    """For each straight part of a zone: the inner face, the outer face, and the inward normal."""
    section, kind = mesh.section, mesh.zones[zone].kind
    points = ordered_points(mesh, np.flatnonzero(mesh.element_zone == zone), mesh.zones[zone].axis)
    for direction, run in itertools.groupby(points.tolist(), key=lambda p: tuple(mesh.directions[p // 2].round(6))):
        mine = np.array(list(run))
        position, height, normal = mesh.position[mine], mesh.height[mine], inward(mesh, mine)[0]
        outer = height / 2
        if direction[1] == 0:  # a slab's axis stays straight through its haunches
            crown = np.maximum(np.interp(position[:, 0], *np.array(section.top_surface).T) - section.top, 0)
            outer = getattr(section, kind).thickness / 2 + crown * (kind == "roof")
        steps = np.hypot(*np.diff(position, axis=0).T)
        distinct = np.append(True, steps > 0)
        faces = [(position + offset[:, None] * normal)[distinct] for offset in (height - outer, -outer)]
        yield _straightened(faces[0]), _straightened(faces[1]), normal


def _straightened(line: np.ndarray) -> np.ndarray:
    chords = np.diff(line, axis=0)
    bends = np.abs(chords[:-1, 0] * chords[1:, 1] - chords[:-1, 1] * chords[1:, 0]) > 1e-7
    return line[np.concatenate([[True], bends, [True]])]


def bar_geometry(design: BlockDesign) -> list[dict[str, Any]]:
    """Groups of equal bars, in m. Each of a group's lines (x0, y0, x1, y1) is a bar that repeats along the tunnel at
    the group's spacing; for longitudinal bars it is a row of them."""
    concrete, groups = design.system.concrete, dict[tuple[str, str], dict[str, Any]]()

    def add(role: str, place: str, diameter: float, spacing: float, ends: Iterable[Any]) -> None:
        for a, b in ends:
            size = {"diameter": diameter / 1e3, "spacing": spacing / 1e3}
            group = groups.setdefault((role, place), {"role": role, "place": place, **size, "lines": []})
            group["lines"].append(np.round([*a, *b], 4).tolist())

    for number, zone in enumerate(design.mesh.zones):
        place = Text("{member}, {zone}", member=zone.member, zone=zone.name)
        for *faces, normal in _runs(design.mesh, number):
            for face, line in enumerate(faces):
                longitudinal, into = design.longitudinal[2 * number + face], normal * (1 if face else -1) / 1e3
                for role, layout, clear in (
                    ("main_bars", design.main.layouts[face][number], concrete.clear),
                    ("longitudinal_bars", longitudinal.layout, longitudinal.clear),
                ):
                    for layer in range(layout.layers):
                        bar = line + into * (clear + layout.diameter / 2 + layer * layout.pitch)
                        add(
                            role,
                            Text("{place}, {faces}", place=place, faces=FACES[face]),
                            layout.diameter,
                            layout.spacing,
                            itertools.pairwise(bar),
                        )
            if grid := design.shear.grids[number]:
                tangent, cover = normal[::-1] * (-1, 1), normal * concrete.cover / 1e3
                inner, outer = (line[np.argsort(line @ tangent)] for line in faces)
                for s in np.arange(inner[0] @ tangent + grid.spacing / 2e3, inner[-1] @ tangent, grid.spacing / 1e3):
                    a, b = (
                        np.array([np.interp(s, line @ tangent, line[:, i]) for i in (0, 1)]) for line in (inner, outer)
                    )
                    add("links", place, grid.diameter, grid.spacing_across, [(a - cover, b + cover)])
    return list(groups.values())
