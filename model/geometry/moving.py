"""Rigid motions that keep the vertical, and parts moved by them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from grundbau.calc.base.inputs import Input, Kind, Point, inputs_of
from grundbau.model.geometry.plan import Coordinate, Vector
from grundbau.model.parts.project import Part, with_inputs

_DECIMALS = 7


@dataclass(frozen=True)
class Motion:
    """A turn about the origin, then a shift. Read as axes, it takes their coordinates to the outer ones."""

    shift: Vector = (0.0, 0.0, 0.0)
    heading: Point = (1.0, 0.0)
    """Where it turns the x axis."""

    @classmethod
    def turning(cls, degrees: float, shift: Vector = (0.0, 0.0, 0.0)) -> "Motion":
        return cls(shift, (math.cos(math.radians(degrees)), math.sin(math.radians(degrees))))

    @property
    def degrees(self) -> float:
        return math.degrees(math.atan2(self.heading[1], self.heading[0]))

    def turn(self, vector: Sequence[Coordinate]) -> tuple[Coordinate, Coordinate, Coordinate]:
        """Of three numbers, or of three arrays."""
        (cos, sin), (x, y, z) = self.heading, vector
        return cos * x - sin * y, sin * x + cos * y, z

    def __call__(self, point: Sequence[Coordinate]) -> tuple[Coordinate, Coordinate, Coordinate]:
        x, y, z = self.turn(point)
        return x + self.shift[0], y + self.shift[1], z + self.shift[2]

    def after(self, first: "Motion") -> "Motion":
        return Motion(self(first.shift), self.turn((*first.heading, 0.0))[:2])

    @property
    def inverse(self) -> "Motion":
        back = Motion(heading=(self.heading[0], -self.heading[1]))
        x, y, z = back.turn(self.shift)
        return Motion((-x, -y, -z), back.heading)

    def matches(self, other: "Motion") -> bool:
        """As axes: within a millimetre, here and 100 m away."""
        return math.dist(self.shift, other.shift) < 1e-3 and math.dist(self.heading, other.heading) < 1e-5


def moved(part: Part, motion: Motion) -> Part:
    """A project or a part, with all that it holds."""
    given = (field for field in inputs_of(type(part)) if getattr(part, field.name) is not None)
    return with_inputs(part, {field.name: _moved(part, field, motion) for field in given})


def _moved(owner: object, field: Input, motion: Motion) -> object:
    value = getattr(owner, field.name)
    if field.item:
        return tuple(moved(part, motion) for part in value) if field.kind is Kind.PARTS else moved(value, motion)
    match field.place:
        case "level":
            return round(value + motion.shift[2], _DECIMALS)
        case "levels":
            return tuple(round(z + motion.shift[2], _DECIMALS) for z in value)
        case "profile":
            return tuple((x, round(z + motion.shift[2], _DECIMALS)) for x, z in value)
        case "plan":
            points = (motion((x, y, 0.0)) for x, y in value)
            return tuple((round(x, _DECIMALS), round(y, _DECIMALS)) for x, y, _ in points)
    return value
