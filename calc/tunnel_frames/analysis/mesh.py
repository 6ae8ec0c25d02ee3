"""The frame as elements on its axes.

Elements run clockwise round the frame and upwards in inner walls, so M > 0 stretches the inner face, or the right one.
Results stand at points: both ends of every element.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import Point
from grundbau.calc.tunnel_frames.analysis.zones import Zone, slab_zones, wall_zones
from grundbau.calc.tunnel_frames.system.cross_section import FrameSlab, FrameWall
from grundbau.calc.tunnel_frames.system.options import MemberLoad
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

IMPACT_HEIGHT = 1.25
_ELEMENTS_PER_SPAN, _CLOSEST_NODES = 20, 0.02


class _Element(NamedTuple):
    """Arrays have an entry for each end."""

    nodes: list[int]
    zone: int
    heights: np.ndarray
    stiff_height: float
    """Without the crown."""
    for_bending: np.ndarray
    for_shear: np.ndarray


class FrameMesh:
    def __init__(self, system: TunnelSystem) -> None:
        self.section = section = system.section
        self._system, self._index = system, dict[Point, int]()
        self._rows: list[_Element] = []
        self.zones: list[Zone] = []
        self._add_slab(section.roof, "roof")
        self._add_slab(section.base, "base")
        for wall in section.walls:
            self._add_wall(wall)
        ends, self.element_zone, heights, self.stiff_height, bending, shear = map(
            np.array, zip(*self._rows, strict=True)
        )
        # Numbered from left to right, and from the middle of a wall on, the nodes give a narrow band matrix.
        nodes = np.array(list(self._index))
        inward = np.abs(nodes[:, 1] - nodes[:, 1].mean()) * np.where(nodes[:, 0] < nodes[:, 0].max(), 1, -1)
        order = np.lexsort((inward, nodes[:, 0]))
        self.nodes, ends = nodes[order], np.argsort(order)[ends]
        self.elements: np.ndarray = ends
        chords = np.diff(self.nodes[ends], axis=1)[:, 0]
        self.lengths = np.hypot(*chords.T)
        self.directions = chords / self.lengths[:, None]
        # For each point:
        self.position, self.height = self.nodes[ends.ravel()], heights.ravel()
        self.zone = np.repeat(self.element_zone, 2)
        self.for_bending, self.for_shear = bending.ravel(), shear.ravel()

    def of(self, *members: str) -> np.ndarray:
        """The elements of members, by their names."""
        return np.flatnonzero(np.array([zone.member in members for zone in self.zones])[self.element_zone])

    def outer_side(self, sign: int) -> np.ndarray:
        """The elements that the soil on the left (−1) or on the right (+1) presses on."""
        section = self.section
        ring = self.of(section.roof.name, section.walls[0].name, section.walls[-1].name)
        return ring[sign * self.directions[ring, 1] < -1e-9]

    def node_at(self, x: float, y: float) -> int:
        return int(np.hypot(*(self.nodes - (x, y)).T).argmin())

    def centre_of(self, zone: int) -> int:
        """The point that stands for a zone."""
        points = np.flatnonzero(self.zone == zone)
        return int(points[np.abs(self.position[points, self.zones[zone].axis] - self.zones[zone].centre).argmin()])

    def _shear_distance(self, thickness: float) -> float:
        """From the face of a support to the first section that is designed for shear: d, or d/2 under DIN 1045."""
        concrete = self._system.concrete
        depth = thickness - (concrete.clear + 20) / 1e3
        return depth / 2 if self._system.code.concrete.family == "din" else depth

    def _add_slab(self, slab: FrameSlab, kind: str) -> None:
        section, roof, walls = self.section, kind == "roof", self.section.walls
        first_zone, zones = len(self.zones), slab_zones(section, slab, kind)
        self.zones += zones
        haunches = Diagram.through(*np.array(section.haunch_profile(slab)).T)
        legs = [section.corner(wall).leg if roof else 0.0 for wall in (walls[0], walls[-1])]
        away, y = self._shear_distance(slab.thickness), section.roof_axis if roof else section.base_axis
        faces = [x for cell in section.cells for x in cell]
        loaded = self._load_ends(load for load in self._system.loads if load.on == kind)
        xs = _stations(
            walls[0].offset + legs[0],
            walls[-1].offset - legs[1],
            [*(w.offset for w in walls), *faces, *(x for a, b in section.cells for x in (a + away, b - away))],
            [*(zone.start for zone in zones), *loaded, *haunches.depths, *(zone.centre for zone in zones)],
            self._element_size(slab, bedded=not roof),
        )
        stiff = slab.thickness + haunches.at(np.clip(xs, faces[0], faces[-1]))
        heights = stiff + section.crown_at(xs) if roof else stiff
        clear = np.max([np.minimum(xs - a, b - xs) for a, b in section.cells], axis=0)
        edges = [*loaded, *self._system.footing_edges] if roof else loaded
        sheared = np.max([_shear_reach(xs, a, b, away, edges) for a, b in section.cells], axis=0)
        self._add_run([(x, y) for x in xs], first_zone, heights, stiff, (clear, sheared), reverse=not roof)
        if roof and section.chamfer:
            self._add_chamfer(walls[0], 1, first_zone)
            self._add_chamfer(walls[-1], -1, len(self.zones) - 1)

    def _element_size(self, slab: FrameSlab, *, bedded: bool) -> float:
        """On springs, elements follow the waves of the beam, whose elastic length is (4·EI / k_s)^¼."""
        size = min(b - a for a, b in self.section.cells) / _ELEMENTS_PER_SPAN
        if not bedded or not (modulus := self._system.analysis.subgrade_modulus):
            return size
        elastic_length = (self._system.materials.modulus * slab.thickness**3 / 3 / modulus) ** 0.25
        return min(size, max(0.15 * elastic_length, size / 3))

    def _add_chamfer(self, wall: FrameWall, inwards: int, zone: int) -> None:
        thickness, leg = self.section.corner(wall)
        points = [(wall.offset + inwards * leg * t, self.section.roof_axis - leg * (1 - t)) for t in (0, 0.5, 1)]
        heights = np.full(3, thickness)
        self._add_run(points, zone, heights, heights, (np.full(3, math.inf),) * 2, reverse=inwards < 0)

    def _add_wall(self, wall: FrameWall) -> None:
        section, actions = self.section, self._system.actions
        first_zone, zones = len(self.zones), wall_zones(section, wall)
        self.zones += zones
        low, high, away = zones[0].start, zones[-1].end, self._shear_distance(wall.thickness)
        foot = section.haunch(section.base, wall).depth
        soffit = section.clear_height - section.haunch(section.roof, wall).depth
        side, impact = {section.walls[0]: -1, section.walls[-1]: 1}.get(wall), actions.fill_thickness + IMPACT_HEIGHT
        loaded = self._load_ends(load for load in self._system.loads if side in load.sides)
        wanted = [impact, *(zone.start for zone in zones), *loaded, *(zone.centre for zone in zones)]
        ys = _stations(low, high, [foot, soffit, foot + away, soffit - away], wanted, (high - low) / 16)
        heights, clear = np.full(len(ys), wall.thickness), np.minimum(ys - foot, soffit - ys)
        if actions.road_inside and not section.is_outer(wall):
            loaded.append(impact)
        sheared = _shear_reach(ys, foot, soffit, away, loaded)
        points = [(wall.offset, y) for y in ys]
        self._add_run(points, first_zone, heights, heights, (clear, sheared), reverse=wall is section.walls[-1])

    def _load_ends(self, loads: Iterable[MemberLoad]) -> list[float]:
        """With the middle of each, which has the greatest moment under a narrow load."""
        ends = (self._system.pressure_of(load).depths for load in loads if (load.start, load.end) != (None, None))
        return [float(station) for a, b in ends for station in (a, b, (a + b) / 2)]

    def _add_run(
        self,
        points: list[Point],
        first_zone: int,
        heights: np.ndarray,
        stiff: np.ndarray,
        reaches: tuple[np.ndarray, np.ndarray],
        *,
        reverse: bool,
    ) -> None:
        """``reaches`` is how far each point lies within the lengths that are designed for bending and for shear."""
        nodes = [self._index.setdefault((round(x, 7), round(y, 7)), len(self._index)) for x, y in points]
        at_nodes = self._system.analysis.design_at == "nodes"
        axis, ends = self.zones[first_zone].axis, [zone.end for zone in self.zones[first_zone:-1]]
        for i in range(len(points) - 1):
            pair = [i + 1, i] if reverse else [i, i + 1]
            middle = (points[i][axis] + points[i + 1][axis]) / 2
            zone = first_zone + sum(end < middle for end in ends)
            masks = [at_nodes | (reach[pair] > -_CLOSEST_NODES) for reach in reaches]
            self._rows.append(_Element([nodes[j] for j in pair], zone, heights[pair], stiff[pair].mean(), *masks))


def _shear_reach(at: np.ndarray, start: float, end: float, away: float, loaded: Sequence[float]) -> np.ndarray:
    """Shear is designed from a depth off the faces only under a load that is mainly uniform (EN 1992-1-1, 6.2.1(8)).

    Where a load starts or ends that close to a face, and in a span too short for it, it is designed from the face.
    """
    if end - start < 3 * away:
        away = 0.0
    near = 0.0 if any(start < x < start + away + _CLOSEST_NODES for x in loaded) else away
    far = 0.0 if any(end - away - _CLOSEST_NODES < x < end for x in loaded) else away
    return np.minimum(at - start - near, end - far - at)


def _stations(start: float, end: float, needed: Iterable[float], wanted: Iterable[float], size: float) -> np.ndarray:
    """Nodes from start to end. Of two that lie close together, the one named first stays."""
    kept = [start, end]
    for station in (*needed, *wanted):
        if start < station < end and all(abs(station - other) >= _CLOSEST_NODES for other in kept):
            kept.append(float(station))
    pieces = [np.linspace(a, b, math.ceil((b - a) / size) + 1)[:-1] for a, b in itertools.pairwise(sorted(kept))]
    return np.append(np.concatenate(pieces), end)
