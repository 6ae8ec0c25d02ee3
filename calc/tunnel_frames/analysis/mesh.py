"""The frame as elements on its axes, and the zones into which its reinforcement is divided.

Elements run clockwise round the frame and upwards in inner walls, so M > 0 stretches the inner face, or the right one.
Results stand at points: both ends of every element.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.system.cross_section import FrameSlab, FrameWall
from grundbau.calc.tunnel_frames.system.options import PLACES, MemberLoad
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

FACES = ("inner", "outer")
IMPACT_HEIGHT = 1.25
_ELEMENTS_PER_SPAN, _CLOSEST_NODES, _SUPPORT_SHARE = 20, 0.02, 0.25


@dataclass(frozen=True)
class Zone:
    member: str
    kind: str
    """A key of ``PLACES``."""
    place: str
    name: str
    start: float
    end: float
    """x along a slab, y along a wall."""
    centre: float
    """The node or mid-span that stands for the zone in tables."""

    @property
    def axis(self) -> int:
        return int(self.kind.endswith("wall"))


class FrameMesh:
    def __init__(self, system: TunnelSystem) -> None:
        self.section = section = system.section
        self._system, self._index = system, dict[Point, int]()
        self._rows: list[tuple] = []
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
        section, roof = self.section, kind == "roof"
        corner, span, support = PLACES[kind]
        walls, several = section.walls, len(section.walls) > 2
        limits = [walls[0].offset]
        for (first, second), cell in zip(itertools.pairwise(wall.offset for wall in walls), section.cells, strict=True):
            limits += _zone_limits(first, second, *cell)
        first_zone = len(self.zones)
        for number, (start, end) in enumerate(itertools.pairwise([*limits, walls[-1].offset])):
            wall = walls[number // 2]
            if number % 2:
                place, name, centre = (
                    span,
                    Text("span {number}", number=number // 2 + 1) if several else "span",
                    (start + end) / 2,
                )
            elif section.is_outer(wall):
                place, name, centre = corner, Text("right corner") if number else Text("left corner"), wall.offset
            else:
                place, name, centre = support, Text("support {number}", number=number // 2), wall.offset
            self.zones.append(Zone(slab.name, kind, place, name, start, end, centre))

        haunches = Diagram.through(*np.array(section.haunch_profile(slab)).T)
        legs = [section.corner(wall)[1] * roof for wall in (walls[0], walls[-1])]
        away, y = self._shear_distance(slab.thickness), section.roof_axis if roof else section.base_axis
        faces = [x for cell in section.cells for x in cell]
        size = min(b - a for a, b in section.cells) / _ELEMENTS_PER_SPAN
        if not roof and (modulus := self._system.analysis.subgrade_modulus):  # follow the waves of a beam on springs
            size = min(
                size, max(0.15 * (self._system.materials.modulus * slab.thickness**3 / 3 / modulus) ** 0.25, size / 3)
            )
        loaded = self._load_ends(load for load in self._system.loads if load.on == kind)
        xs = _stations(
            walls[0].offset + legs[0],
            walls[-1].offset - legs[1],
            [*(w.offset for w in walls), *faces, *(x for a, b in section.cells for x in (a + away, b - away))],
            [*limits, *loaded, *haunches.depths, *(zone.centre for zone in self.zones[first_zone:])],
            size,
        )
        stiff = slab.thickness + haunches.at(np.clip(xs, faces[0], faces[-1]))
        crown = np.maximum(np.interp(xs, *np.array(section.top_surface).T) - section.top, 0) * roof
        clear = np.max([np.minimum(xs - a, b - xs) for a, b in section.cells], axis=0)
        sheared = np.max([_shear_reach(xs, a, b, away, loaded) for a, b in section.cells], axis=0)
        self._add_run([(x, y) for x in xs], first_zone, stiff + crown, stiff, (clear, sheared), reverse=not roof)
        if roof and section.chamfer:
            for wall, leg, sign, zone in (
                (walls[0], legs[0], 1, first_zone),
                (walls[-1], legs[1], -1, len(self.zones) - 1),
            ):
                points = [(wall.offset + sign * leg * t, y - leg * (1 - t)) for t in (0, 0.5, 1)]
                heights = np.full(3, section.corner(wall)[0])
                self._add_run(points, zone, heights, heights, (np.full(3, math.inf),) * 2, reverse=sign < 0)

    def _add_wall(self, wall: FrameWall) -> None:
        section, outer = self.section, self.section.is_outer(wall)
        kind, first_zone = "wall" if outer else "inner_wall", len(self.zones)
        low, high = section.base_axis, section.roof_axis - section.corner(wall)[1] * outer
        foot, away = section.haunch(section.base, wall)[1], self._shear_distance(wall.thickness)
        head = min(section.clear_height - section.haunch(section.roof, wall)[1], high)
        limits, centres = [low, *_zone_limits(low, high, foot, head), high], [low, (low + high) / 2, high]
        for place, (start, end), centre in zip(PLACES[kind], itertools.pairwise(limits), centres, strict=True):
            self.zones.append(Zone(wall.name, kind, place, place.rsplit("_", 1)[1], start, end, centre))
        actions, side = self._system.actions, {section.walls[0]: -1, section.walls[-1]: 1}.get(wall)
        impact = actions.fill_thickness + IMPACT_HEIGHT
        loaded = self._load_ends(load for load in self._system.loads if side in load.sides)
        soffit = section.clear_height - section.haunch(section.roof, wall)[1]
        needed = [foot, soffit, foot + away, soffit - away]
        ys = _stations(low, high, needed, [impact, *limits, *loaded, *centres], (high - low) / 16)
        heights, clear = np.full(len(ys), wall.thickness), np.minimum(ys - foot, soffit - ys)
        sheared = _shear_reach(
            ys, foot, soffit, away, [*loaded, *([impact] if actions.road_inside and (not outer) else [])]
        )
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
            self._rows.append(([nodes[j] for j in pair], zone, heights[pair], stiff[pair].mean(), *masks))


def _zone_limits(start: float, end: float, near_face: float, far_face: float) -> list[float]:
    """A quarter of the span at each end, but always reaching beyond the face of the support."""
    quarter, margin = _SUPPORT_SHARE * (end - start), 0.1 * (far_face - near_face)
    first = min(max(start + quarter, near_face + margin), far_face - 3 * margin)
    return [first, max(min(end - quarter, far_face - margin), first + 2 * margin)]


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
