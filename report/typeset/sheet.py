"""Lines, areas and lettering on paper, in points from the top left. Pages and pictures are sheets."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from grundbau.report.typeset.fonts import LINE_HEIGHT, SUBSCRIPT_DROP, SUBSCRIPT_SIZE, merged, width_of
from grundbau.report.typeset.text import Runs

MM = 72 / 25.4
TEXT_WIDTH = 175 * MM
INK, GREY = "#1a1a1a", "#555555"
XY: TypeAlias = Sequence[float] | np.ndarray
"""One point, or one step."""
Points: TypeAlias = Sequence[XY] | np.ndarray


@dataclass(frozen=True)
class Pen:
    colour: str = ""
    width: float = 0.5
    dashes: tuple[float, ...] = ()
    fill: str = ""
    opacity: float = 1.0
    """Of the fill."""


@dataclass(frozen=True)
class Type:
    size: float
    bold: bool = False
    colour: str = INK

    @property
    def leading(self) -> float:
        return LINE_HEIGHT * self.size

    def width(self, runs: Runs) -> float:
        return width_of(runs, self.size, self.bold)


@dataclass(frozen=True, eq=False)
class Shape:
    lines: Sequence[np.ndarray]
    pen: Pen
    closed: bool


@dataclass(frozen=True)
class Lettering:
    """Characters that start at a point of their base line. The angle is in degrees, counter-clockwise."""

    characters: str
    x: float
    y: float
    type: Type
    angle: float = 0.0


def rectangle(left: float, top: float, right: float, bottom: float) -> np.ndarray:
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])


class Sheet:
    def __init__(self, width: float = TEXT_WIDTH, height: float = 0.0) -> None:
        self.width, self.height = width, height
        self._marks: list[Shape | Lettering | tuple[Sheet, float, float]] = []

    def line(self, points: Points, pen: Pen, *, closed: bool = False) -> None:
        self.lines([points], pen, closed=closed)

    def lines(self, lines: Iterable[Points], pen: Pen, *, closed: bool = False) -> None:
        if found := [np.asarray(points, float) for points in lines if len(points) > 1]:
            self._marks.append(Shape(found, pen, closed or bool(pen.fill)))

    def write(self, runs: Runs, x: float, y: float, style: Type, align: float = 0.0, angle: float = 0.0) -> None:
        """``align`` is the share of the text that lies before the point: 0.5 centres it."""
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        along = -align * style.width(runs) if align else 0.0
        for characters, low in merged(runs):
            drop = SUBSCRIPT_DROP * style.size if low else 0.0
            own = Type(SUBSCRIPT_SIZE * style.size, style.bold, style.colour) if low else style
            at = x + along * cos + drop * sin, y - along * sin + drop * cos
            self._marks.append(Lettering(characters, *at, own, angle))
            along += style.width(((characters, low),))

    def write_lines(self, lines: Sequence[Runs], x: float, top: float, style: Type, align: float = 0.0) -> float:
        """Gives the bottom of the last line."""
        for number, line in enumerate(lines):
            self.write(line, x, top + number * style.leading + 0.97 * style.size, style, align)
        return top + len(lines) * style.leading

    def place(self, other: "Sheet", x: float = 0.0, y: float = 0.0) -> None:
        self._marks.append((other, x, y))

    def append(self, other: "Sheet") -> None:
        """Grows by the other sheet, which goes below."""
        self.place(other, 0, self.height)
        self.height += other.height

    def marks(self, x: float = 0.0, y: float = 0.0) -> Iterator[Shape | Lettering]:
        """In the order of drawing, moved by x and y."""
        for mark in self._marks:
            if isinstance(mark, Shape):
                yield Shape([np.add(points, (x, y)) for points in mark.lines], mark.pen, mark.closed)
            elif isinstance(mark, Lettering):
                yield Lettering(mark.characters, mark.x + x, mark.y + y, mark.type, mark.angle)
            else:
                yield from mark[0].marks(x + mark[1], y + mark[2])
