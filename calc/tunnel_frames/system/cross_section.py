"""The concrete outline of a frame with one or more cells."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.ground.soil import given

Outline = tuple[Point, ...]


class Haunch(NamedTuple):
    length: float
    depth: float


class ChamferMember(NamedTuple):
    """The inclined member that a chamfer makes of a corner."""

    thickness: float
    leg: float
    """How far its ends lie from the square corner's node; zero without a chamfer."""


@dataclass(frozen=True)
class FrameWall:
    name: str
    offset: float
    thickness: float

    @property
    def left(self) -> float:
        return self.offset - self.thickness / 2

    @property
    def right(self) -> float:
        return self.offset + self.thickness / 2


@dataclass(frozen=True)
class FrameSlab:
    name: str
    thickness: float
    haunch_length: float = 0.0
    haunch_depth: float = 0.0
    haunch_at_outer_walls: bool = False


@dataclass(frozen=True, kw_only=True)
class CrossSection:
    walls: tuple[FrameWall, ...]
    """From left to right."""
    roof: FrameSlab
    base: FrameSlab
    clear_height: float
    chamfer: float = 0.0
    fillet: float = 0.0
    crown_rise: float = 0.0

    @property
    def left(self) -> float:
        return self.walls[0].left

    @property
    def right(self) -> float:
        return self.walls[-1].right

    @property
    def top(self) -> float:
        """Of the roof, without its crown."""
        return self.clear_height + self.roof.thickness

    @property
    def bottom(self) -> float:
        return -self.base.thickness

    @property
    def roof_axis(self) -> float:
        return self.clear_height + self.roof.thickness / 2

    @property
    def base_axis(self) -> float:
        return -self.base.thickness / 2

    @property
    def cells(self) -> list[tuple[float, float]]:
        return [(first.right, second.left) for first, second in itertools.pairwise(self.walls)]

    def ends_of(self, start: float | None, end: float | None, *, slab: bool) -> tuple[float, float]:
        """Of a load; those not given lie at the nodes, from the left or from the top."""
        nodes = (self.walls[0].offset, self.walls[-1].offset) if slab else (self.roof_axis, self.base_axis)
        return given(start, nodes[0]), given(end, nodes[1])

    def is_outer(self, wall: FrameWall) -> bool:
        return wall in (self.walls[0], self.walls[-1])

    def haunch(self, slab: FrameSlab, wall: FrameWall) -> Haunch:
        present = slab.haunch_at_outer_walls or not self.is_outer(wall)
        return Haunch(slab.haunch_length, slab.haunch_depth) if present else Haunch(0.0, 0.0)

    def haunch_profile(self, slab: FrameSlab, fillet: float = 0.0) -> Outline:
        """(x, how far the slab reaches into the cells), from the inner face of one outer wall to the other's."""
        points: list[Point] = []
        for wall in self.walls:
            length, depth = (fillet, fillet) if fillet and self.is_outer(wall) else self.haunch(slab, wall)
            points += [(wall.left - length, 0.0), (wall.left, depth), (wall.right, depth), (wall.right + length, 0.0)]
        return _distinct(points[2:-2])

    @cached_property
    def top_surface(self) -> Outline:
        left, right, top, cut = self.left, self.right, self.top, self.chamfer
        start, end = max(self.walls[0].right, left + cut), min(self.walls[-1].left, right - cut)
        crown = [(start, top), ((start + end) / 2, top + self.crown_rise), (end, top)] if self.crown_rise else []
        return _distinct([(left, top - cut), (left + cut, top), *crown, (right - cut, top), (right, top - cut)])

    def crown_at(self, xs: np.ndarray) -> np.ndarray:
        """How far the crown rises above the top of the roof."""
        return np.maximum(np.interp(xs, *np.array(self.top_surface).T) - self.top, 0)

    def corner(self, wall: FrameWall) -> ChamferMember:
        inner = wall.thickness + self.roof.thickness + self.fillet
        leg = (self.chamfer + self.fillet) / 2 if self.chamfer else 0.0
        return ChamferMember((inner - self.chamfer) / math.sqrt(2), leg)

    def wall_ends(self, wall: FrameWall) -> tuple[float, float]:
        """Where the wall meets the base and the roof."""
        drop = max(self.fillet, self.chamfer - self.roof.thickness) if self.is_outer(wall) else 0.0
        return self.haunch(self.base, wall).depth, self.clear_height - max(drop, self.haunch(self.roof, wall).depth)

    @cached_property
    def outlines(self) -> dict[str, Outline]:
        """Of each member, by its name."""
        first, last = self.walls[0], self.walls[-1]
        (left_foot, left_head), (right_foot, right_head) = self.wall_ends(first), self.wall_ends(last)
        soffit = [(x, self.clear_height - depth) for x, depth in self.haunch_profile(self.roof, self.fillet)]
        under_roof = [(self.left, left_head), (first.right, left_head), *soffit, (last.left, right_head)]
        roof = [*under_roof, (self.right, right_head), *reversed(self.top_surface)]
        sole = [(self.left, left_foot), (self.left, self.bottom), (self.right, self.bottom), (self.right, right_foot)]
        shapes = {self.roof.name: roof, self.base.name: [*sole, *reversed(self.haunch_profile(self.base))]}
        for wall in self.walls:
            foot, head = self.wall_ends(wall)
            shapes[wall.name] = [(wall.left, foot), (wall.right, foot), (wall.right, head), (wall.left, head)]
        return {name: _distinct(points) for name, points in shapes.items()}

    @property
    def area(self) -> float:
        sides = (zip(points, points[1:] + points[:1], strict=True) for points in self.outlines.values())
        return sum(abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in pairs)) / 2 for pairs in sides)


def _distinct(points: list[Point]) -> Outline:
    return tuple(dict.fromkeys((round(x, 9), round(y, 9)) for x, y in points))
