"""Paints a section with its graphs in Qt, as matplotlib is too slow to follow an edit."""

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape

import numpy as np
from PySide import QtCore, QtGui
from shapely import LineString

from grundbau.calc.base.results import Curve, Drawing, Figure, Graph
from grundbau.commands.views.overlays import swatch
from grundbau.objects.preferences import tr, translate
from grundbau.report.drawings.pens import AREAS, CURVES, LINES
from grundbau.report.typeset.sheet import Pen

_LINES = LINES | {"load": Pen(CURVES[1], 3)}
_PIXELS_PER_POINT = 1.3
_UNFRAMED = ("ground", "layer", "water", "load", "buried load", "slip", "dimension")  # no text
_FOREMOST = ("kNm/m", "kPa", "mm")
_SECTION_SHARE, _NARROWEST_GRAPH, _HEADING, _MARGIN = 0.38, 68, 44, 8


@dataclass(frozen=True)
class _Frame:
    """Takes x and the level to pixels."""

    area: QtCore.QRectF
    x_scale: float
    x_origin: float
    z_scale: float
    z_origin: float

    def __call__(self, x: float, z: float) -> QtCore.QPointF:
        return QtCore.QPointF(self.x_origin + self.x_scale * x, self.z_origin - self.z_scale * z)

    def path(self, points: Iterable[Sequence[float]], *, closed: bool = False) -> QtGui.QPainterPath:
        path = QtGui.QPainterPath()
        path.addPolygon(QtGui.QPolygonF([self(x, z) for x, z in points]))
        if closed:
            path.closeSubpath()
        return path


class Canvas(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.drawing: Drawing | None = None
        self.graphs: Sequence[Graph] = ()
        self._colours: Mapping[str, str] = {}
        self.setMinimumSize(260, 170)

    def display(self, drawing: Drawing | None, graphs: Sequence[Graph], colours: Mapping[str, str]) -> None:
        self.drawing, self.graphs, self._colours = drawing, graphs, colours
        keys = (
            f"{swatch(colour)} {escape(translate(graph.title))}: {escape(translate(curve.label))}"
            for graph in self._fitting()
            for curve, colour in zip(graph.curves, itertools.cycle(CURVES))
            if curve.label
        )
        self.setToolTip("<br>".join(keys))
        self.repaint()

    def _fitting(self) -> list[Graph]:
        """In their order; where there is little room, the first pressure, moment and deflection before the others."""
        firsts = {graph.unit: n for n, graph in reversed(list(enumerate(self.graphs)))}
        foremost = [firsts[unit] for unit in _FOREMOST if unit in firsts]
        ranked = list(dict.fromkeys([*foremost, *range(len(self.graphs))]))  # the water comes next
        count = int(self.width() * (1 - _SECTION_SHARE) // _NARROWEST_GRAPH)
        return [self.graphs[n] for n in sorted(ranked[:count])]

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter, font = QtGui.QPainter(self), self.font()
        try:
            painter.fillRect(self.rect(), QtGui.QColor("white"))
            painter.setRenderHint(QtGui.QPainter.Antialiasing)
            font.setPixelSize(10)
            painter.setFont(font)
            if self.drawing:
                self._paint(painter, self.drawing.figures)
        finally:
            painter.end()

    def _paint(self, painter: QtGui.QPainter, figures: Sequence[Figure]) -> None:
        graphs = self._fitting()
        width, top = self.width() * (_SECTION_SHARE if graphs else 1), _HEADING if graphs else _MARGIN
        area = QtCore.QRectF(0, top, width, self.height() - top - _MARGIN)
        xs, zs = zip(*(point for f in figures if f.role not in _UNFRAMED for point in f.points), strict=True)
        z_scale = 0.9 * area.height() / (max(zs) - min(zs))
        x_scale = min(0.92 * area.width() / (max(xs) - min(xs)), z_scale)
        z_scale = z_scale if graphs else x_scale  # beside graphs, the section is squeezed to keep their height
        origin = area.center().x() - x_scale * (max(xs) + min(xs)) / 2
        frame = _Frame(area, x_scale, origin, z_scale, area.center().y() + z_scale * (max(zs) + min(zs)) / 2)
        painter.setClipRect(area)
        self._section(painter, frame, figures)
        painter.setClipping(False)
        if z_scale > 1.05 * x_scale:
            _label(painter, tr("heights × {factor:.1f}", factor=z_scale / x_scale), QtCore.QPointF(0, 10), 1, area)
        step = (self.width() - width) / max(len(graphs), 1)
        for number, graph in enumerate(graphs):
            self._graph(painter, frame, QtCore.QRectF(width + number * step, 0, step, self.height()), graph)

    def _section(self, painter: QtGui.QPainter, frame: _Frame, figures: Sequence[Figure]) -> None:
        ground = next((frame.path(f.points, closed=True) for f in figures if f.role == "ground"), None)
        labels, loads = [], 0
        for figure in figures:
            path = frame.path(figure.points, closed=figure.closed)
            if figure.role == "layer" and ground:
                path, seen = path.intersected(ground), path.boundingRect().intersected(frame.area)
                painter.fillPath(path, QtGui.QColor(self._colours.get(figure.label, "#cccccc")))
                painter.strokePath(path, _pen("#777777", 0.5))
                if seen.height() > 12:
                    labels.append((figure.label, QtCore.QPointF(seen.right() - 2, seen.bottom() - 8), -1))
            elif figure.role in AREAS:
                painter.fillPath(path, QtGui.QColor(AREAS[figure.role].fill))
                painter.strokePath(path, _pen("#555555", 0.6))
            elif figure.role in _LINES:
                pen = _LINES[figure.role]
                if len(figure.points) == 1:
                    path.lineTo(path.currentPosition() + QtCore.QPointF(2, 0))
                if figure.role == "load":  # each above the one before
                    loads += 1
                    path.translate(0, 2 - 6 * loads)
                painter.strokePath(path, _pen(pen.colour, _PIXELS_PER_POINT * pen.width))
            elif figure.role == "level":
                labels.append((translate(figure.label), frame(*figure.points[0]) - QtCore.QPointF(5, 0), -1))
            elif figure.role == "note":
                labels.append((translate(figure.label), frame(*figure.points[0]), 0))
        for text, point, side in labels:
            _label(painter, text, point, side, frame.area)

    def _graph(self, painter: QtGui.QPainter, section: _Frame, area: QtCore.QRectF, graph: Graph) -> None:
        points = [(float(v), float(z)) for c in graph.curves for v, z in zip(c.values, c.levels, strict=True)]
        least, greatest = min(min(points), (0.0, 0.0)), max(max(points), (0.0, 0.0))
        scale = (area.width() - 2 * _MARGIN) / max(greatest[0] - least[0], 1e-6)
        frame = _Frame(area, scale, area.left() + _MARGIN - scale * least[0], section.z_scale, section.z_origin)
        for number, curve in enumerate(graph.curves):
            ends = (0.0, float(curve.levels[0])), (0.0, float(curve.levels[-1]))
            path = frame.path([ends[0], *_visible(curve, frame), ends[1]])
            colour = QtGui.QColor(CURVES[number % len(CURVES)])
            painter.strokePath(path, _pen(colour, 1.1))
            colour.setAlpha(30)
            painter.fillPath(path, colour)
        levels = [z for _, z in points]
        painter.strokePath(frame.path([(0, min(levels)), (0, max(levels))]), _pen("#222222", 1))
        painter.setPen(QtGui.QColor("#222222"))
        heading = QtGui.QTextOption(QtCore.Qt.AlignHCenter)
        heading.setWrapMode(QtGui.QTextOption.WrapAtWordBoundaryOrAnywhere)
        title = f"{translate(graph.title).replace('_', '')} [{graph.unit}]"
        painter.drawText(area.adjusted(1, 2, -1, 0), title, heading)
        for (value, level), side in ((greatest, -1), (least, 1)):
            if abs(value) > 0.03 * (greatest[0] - least[0]) > 1e-6:
                _label(painter, f"{value:.1f}", frame(value, level), side, area)


def _visible(curve: Curve, frame: _Frame) -> list[tuple[float, float]]:
    """Without the points that lie within a fraction of a pixel of the line through the others."""
    pixels = np.column_stack([curve.values * frame.x_scale, curve.levels * frame.z_scale])
    kept = np.array(LineString(pixels).simplify(0.2, preserve_topology=False).coords) if len(pixels) > 2 else pixels
    return (kept / (frame.x_scale, frame.z_scale)).tolist()


def _pen(colour: "QtGui.QColor | str", width: float) -> QtGui.QPen:
    pen = QtGui.QPen(QtGui.QColor(colour))
    pen.setWidthF(width)
    pen.setCapStyle(QtCore.Qt.FlatCap)
    return pen


def _label(painter: QtGui.QPainter, text: str, point: QtCore.QPointF, side: int, within: QtCore.QRectF) -> None:
    """To the left of a point (-1), on it (0) or to its right (1)."""
    box = QtCore.QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 6, painter.fontMetrics().height())
    box.moveCenter(point + QtCore.QPointF(side * box.width() / 2, 0))
    box.moveLeft(max(min(box.left(), within.right() - box.width()), within.left()))
    painter.fillRect(box, QtGui.QColor(255, 255, 255, 190))
    painter.setPen(QtGui.QColor("#222222"))
    painter.drawText(box, text, QtGui.QTextOption(QtCore.Qt.AlignCenter))
