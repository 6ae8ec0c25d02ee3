"""Graphs side by side over one axis of levels, each with its extremes written in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from matplotlib.ticker import MaxNLocator

from grundbau.calc.base.results import Curve, Graph
from grundbau.calc.base.texts import Text
from grundbau.report.drawings.lettering import Labels, dot, legend
from grundbau.report.drawings.pens import ALERTS, CURVES, LETTERS, THIN
from grundbau.report.typeset.fonts import wrap
from grundbau.report.typeset.sheet import INK, TEXT_WIDTH, Pen, Sheet, Type, rectangle
from grundbau.report.typeset.text import Voice

_AXIS, _GAP, _HEIGHT = 38.0, 10.0, 190.0
_Values = TypeVar("_Values", float, np.ndarray)
_GRID, _TITLE = Pen("#d0d0d0", 0.3), Type(7, bold=True)


@dataclass(frozen=True)
class _Axis:
    """The values from ``first`` to ``last`` over a length of paper."""

    first: float
    last: float
    length: float

    @classmethod
    def round(cls, values: np.ndarray, length: float, margin: float, *, downwards: bool = False) -> "_Axis":
        low, high = float(values.min()), float(values.max())
        spare = margin * (high - low) if high - low > 1e-6 else 1.0
        return cls(high + spare, low - spare, length) if downwards else cls(low - spare, high + spare, length)

    def __call__(self, values: _Values) -> _Values:
        return (values - self.first) / (self.last - self.first) * self.length

    def ticks(self, apart: float) -> Iterator[tuple[float, str]]:
        low, high = sorted((self.first, self.last))
        for value in MaxNLocator(max(int(self.length / apart), 2), steps=[1, 2, 5, 10]).tick_values(low, high):
            if low <= value <= high:
                yield self(value), f"{round(value, 9) + 0.0:g}"


def graph_row(graphs: Sequence[Graph], voice: Voice) -> Sheet:
    width = (TEXT_WIDTH - _AXIS + _GAP - 1) / len(graphs) - _GAP
    titles = [wrap(voice(g.title + " [" + g.unit + "]"), width, _TITLE.size, True) for g in graphs]
    top = max(map(len, titles)) * _TITLE.leading + 3
    found = np.concatenate([curve.levels for graph in graphs for curve in graph.curves])
    levels, sheet = _Axis.round(found, _HEIGHT, 0.04, downwards=True), Sheet()
    sheet.write(voice(Text("Level [m]")), 6.5, top + _HEIGHT / 2, LETTERS, 0.5, 90)
    for y, text in levels.ticks(20):
        sheet.write(voice(text), _AXIS - 3, top + y + 2.3, LETTERS, 1)
    for number, (graph, title) in enumerate(zip(graphs, titles, strict=True)):
        left, panel = _AXIS + number * (width + _GAP), _panel(graph, levels, width, voice)
        sheet.write_lines(title, left + width / 2, top - 3 - len(title) * _TITLE.leading, _TITLE, 0.5)
        sheet.place(panel, left, top)
        sheet.height = max(sheet.height, top + panel.height)
    return sheet


def _pen(curve: Curve, number: int) -> Pen:
    if curve.style == "limit":
        return Pen(ALERTS[curve.role], 0.9, (3, 1.5))
    colour, again = CURVES[number % len(CURVES)], number // len(CURVES)
    return Pen(fill=colour) if curve.style == "points" else Pen(colour, 0.9, (2.0 * again, 1.5) if again else ())


def _panel(graph: Graph, levels: _Axis, width: float, voice: Voice) -> Sheet:
    sheet, labels = Sheet(width, _HEIGHT + 11), Labels(voice, width, _HEIGHT)
    axis = _Axis.round(np.concatenate([[0], *(curve.values for curve in graph.curves)]), width, 0.06)
    ticks = list(axis.ticks(26))
    across = ([(0, y), (width, y)] for y, _ in levels.ticks(20))
    sheet.lines([*across, *([(x, 0), (x, _HEIGHT)] for x, _ in ticks)], _GRID)
    for x, text in ticks:
        half = LETTERS.width(voice(text)) / 2
        sheet.write(voice(text), min(max(x, half - 3), width - half), _HEIGHT + 8, LETTERS, 0.5)
    pens = [_pen(curve, number) for number, curve in enumerate(graph.curves)]
    for curve, pen in zip(graph.curves, pens, strict=True):
        points = np.column_stack([axis(curve.values), levels(curve.levels)])
        if curve.style == "area" and len(points):
            ends = [(axis(0), points[end, 1]) for end in (-1, 0)]
            sheet.line(np.vstack([points, ends]), Pen(fill=pen.colour, opacity=0.12))
        sheet.lines(map(dot, points) if curve.style == "points" else [points], pen)
    sheet.line([(axis(0), 0), (axis(0), _HEIGHT)], Pen(INK, 0.7))
    sheet.line(rectangle(0, 0, width, _HEIGHT), THIN, closed=True)
    for value, level in _extremes(graph):
        x = axis(value)
        labels.add(f"{value:.1f}", (x - 3 if x > width / 2 else x + 3, levels(level)), float(x > width / 2))
    sheet.place(labels)
    sheet.append(legend(((c.label, pen) for c, pen in zip(graph.curves, pens, strict=True) if c.label), voice, width))
    return sheet


def _extremes(graph: Graph) -> Iterator[tuple[float, float]]:
    """The greatest positive and negative value, each with its level."""
    points = np.hstack([np.zeros((2, 1)), *((c.values, c.levels) for c in graph.curves if c.style != "limit")])
    for sign in (1, -1):
        value, level = points[:, (sign * points[0]).argmax()]
        if sign * value > max(0.02 * np.abs(points[0]).max(), 0.05):
            yield value, level
