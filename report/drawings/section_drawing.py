"""A section to a standard scale, with its ground, loads, dimensions and levels."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Figure
from grundbau.calc.base.texts import Text
from grundbau.report.drawings.lettering import SCALES, Labels, legend, points_per_metre, scale_bar
from grundbau.report.drawings.pens import AREAS, CURVES, LETTERS, LINES, THIN, WATER
from grundbau.report.typeset.sheet import GREY, TEXT_WIDTH, XY, Pen, Points, Sheet
from grundbau.report.typeset.text import Voice

_BURIED_LOAD = "buried load"  # no text
_UNFRAMED = ("ground", "layer", "water", "load", _BURIED_LOAD, "dug", "extent", "dimension", "boundary")
"""The roles that need not be seen whole."""
_TIER, _ARROW, _CHAINS_APART = 12.0, 9.0, 15.0
_MOST_TIERS, _NAMED_LAYER = 12, 19.0
LARGE, SMALL = 480.0, 330.0
"""The greatest heights of drawings."""


def section_drawing(
    figures: Sequence[Figure], colours: Mapping[str, str], voice: Voice, most_height: float = LARGE
) -> Sheet:
    """At the largest scale at which it is no higher than ``most_height``."""
    drawing = _Drawing(figures, voice, most_height)
    drawing.ground(colours)
    drawing.parts()
    drawing.loads()
    drawing.levels()
    drawing.layer_names()
    drawing.dimensions()
    return drawing.finished()


class _Drawing:
    def __init__(self, figures: Sequence[Figure], voice: Voice, most_height: float) -> None:
        self._figures, self._voice, self._key = list(dict.fromkeys(figures)), voice, list[tuple[str, Pen]]()
        ground = self._of("ground")
        self._surface = np.array(ground[0].points[:-2]) if ground else None
        for scale in SCALES:
            self._scale, self._unit = scale, points_per_metre(scale)
            left, low, right, high = self._needed()
            if (right - left) * self._unit <= TEXT_WIDTH and (high - low) * self._unit <= most_height:
                break
        self._left, self._low, self._right, self._high = left, low, right, high
        self._sheet = Sheet(height=(high - low) * self._unit)
        self._labels = Labels(voice, TEXT_WIDTH, self._sheet.height)

    def _of(self, *roles: str) -> list[Figure]:
        return [figure for figure in self._figures if figure.role in roles]

    def _needed(self) -> tuple[float, float, float, float]:
        """The window at the present scale: what must be seen, with room for lettering, widened to the sheet."""
        framed = np.array([point for f in self._figures if f.role not in _UNFRAMED for point in f.points])
        (left, low), (right, high), unit = framed.min(axis=0), framed.max(axis=0), self._unit
        if self._surface is None:
            left, low, right, high = left - 14 / unit, low - 8 / unit, right + 14 / unit, high + 8 / unit
        elif walls := self._of("wall"):
            length = math.dist(*walls[0].points)
            left, low = min(left - 8 / unit, -150 / unit), low - 20 / unit
            right = max(right + 70 / unit, 0.6 * length)
        else:
            left, low, right = left - 42 / unit, low - 48 / unit, right + 62 / unit
        spare = max(TEXT_WIDTH / unit - (right - left) - 1e-9, 0)
        left, right = left - spare / 2, right + spare / 2
        if self._surface is not None:
            x, z = self._surface.T
            waters = (figure.points[0][1] for figure in self._of("water"))
            high = max(high, *np.interp([left, right], x, z), *z[(left < x) & (x < right)], *waters)
            high += (16 + _TIER * min(len(self._of("load")), _MOST_TIERS)) / unit
        return left, low, right, high

    def _on_paper(self, points: XY | Points) -> np.ndarray:
        return (np.asarray(points, float) - (self._left, self._high)) * (self._unit, -self._unit)

    def _soil_between(self, low: float, high: float) -> list[np.ndarray]:
        outline = self._on_paper(self._of("ground")[0].points)
        box = Bbox(self._on_paper([(self._left, min(high, self._high)), (self._right, max(low, self._low))]))
        return Path([*outline, outline[0]], closed=True).clip_to_bbox(box).to_polygons()

    def _layers(self) -> list[tuple[str, float, float]]:
        """Those in the window: name, bottom and top."""
        bands = ((layer.label, [z for _, z in layer.points]) for layer in self._of("layer"))
        return [(name, min(z), max(z)) for name, z in bands if max(z) > self._low and min(z) < self._high]

    def ground(self, colours: Mapping[str, str]) -> None:
        if self._surface is None:
            return
        for name, bottom, top in self._layers():
            if areas := self._soil_between(bottom, top):
                self._sheet.lines(areas, pen := Pen(fill=colours[name], opacity=0.7))
                self._key.append((name, replace(pen, colour=GREY, width=0.25)))
        x, z = self._surface.T
        ends = [(at, np.interp(at, x, z)) for at in (self._left, self._right)]
        seen = [ends[0], *self._surface[(self._left < x) & (x < self._right)], ends[1]]
        self._sheet.line(self._on_paper(np.maximum(seen, (-np.inf, self._low))), Pen("#4e342e", 1))

    def parts(self) -> None:
        order = {"plastic": -1, "elastic": -1, "moving": -1, "water": 0, "void": 1, "concrete": 2}
        for figure in sorted(self._of(*AREAS, *LINES), key=lambda figure: order.get(figure.role, 3)):
            pen, points = (AREAS | LINES)[figure.role], self._on_paper(figure.points)
            if figure.role in _UNFRAMED:
                points[:, 0] = points[:, 0].clip(0, TEXT_WIDTH)
            if figure.role == _BURIED_LOAD and np.ptp(points[:, 0]) < 3:
                points = np.add(points[0], [(-1.5, 0), (1.5, 0)]).clip(0, (TEXT_WIDTH, np.inf))
            if points[:, 1].min() < self._sheet.height:
                self._sheet.line(points, pen, closed=figure.closed)
            if figure.label:
                self._key.append((figure.label, pen))
        for wall in self._of("wall"):
            self._labels.reserve(np.add(self._on_paper(wall.points), [(-2, 0), (2, 0)]))

    def loads(self) -> None:
        """They stand in tiers, so that they do not hide each other."""
        for number, load in enumerate(self._of("load")):
            (x, y), pen = self._on_paper(load.points).T, Pen(CURVES[(number + 1) % len(CURVES)], 0.6)
            start, end = max(x[0], 0), min(x[-1], TEXT_WIDTH - 2)
            if start > end:
                self._key.append((Text("{load} (beyond the drawing)", load=load.label), pen))
                continue
            at = np.linspace(start, end, math.ceil((end - start) / 14) + 1)
            feet = np.column_stack([at, np.interp(at, x, y) - 0.8 - number % _MOST_TIERS * _TIER])
            tails = np.subtract(feet, (0, _ARROW))
            self._sheet.lines([tails, *zip(feet, tails, strict=True)], pen)
            heads = (np.add(foot, [(0, 0), (-1.3, -3.5), (1.3, -3.5)]) for foot in feet)
            self._sheet.lines(heads, Pen(fill=pen.colour))
            self._key.append((load.label, pen))

    def dimensions(self) -> None:
        """Chains that run the same way stand one outside the other. They say what the notes of a plain section say."""
        tiers: dict[tuple[float, ...], int] = {}
        for figure in self._of("dimension"):
            points = np.array(figure.points)
            way = tuple(np.sign((points[-1] - points[0]).round(6)))
            tiers[way] = tiers.get(way, 0) + 1
            lengths = np.hypot(*np.diff(points, axis=0).T)
            self._labels.chain(self._on_paper(points), _CHAINS_APART * tiers[way] + (2 if way[0] > 0 else 0), lengths)
        if tiers:
            for tendon, grout in zip(self._of("tendon"), self._of("grout"), strict=True):
                self._anchor(np.array([tendon.points[0], *grout.points]))
        else:
            for note in self._of("note"):
                self._labels.add(note.label, self._on_paper(note.points[0]))

    def _anchor(self, points: np.ndarray) -> None:
        """Its head, and the start and the end of its grout body."""
        paper, lengths = self._on_paper(points), np.hypot(*np.diff(points, axis=0).T)
        run, drop = paper[-1] - paper[0]
        self._labels.chain(paper, -4.5, lengths)
        whole = f"{lengths.sum():.2f} m, {round(math.degrees(math.atan2(drop, run)), 2):g}°"
        self._labels.add(whole, np.add(paper[-1], (5, 2)), 0)

    def levels(self) -> None:
        if not self._of("dimension"):
            return
        marks: list[tuple[str, Point]] = [(figure.label, figure.points[0]) for figure in self._of("level")]
        marked = {round(point[1], 2) for _, point in marks}
        supports = dict.fromkeys(figure.points[0] for figure in self._of("tendon", "strut"))
        marks += [(f"{point[1]:+.2f}", point) for point in supports if round(point[1], 2) not in marked]
        for text, point in marks:
            x, y = self._on_paper(point)
            self._labels.line([(x - 3, y), (x - 54, y)], replace(THIN, width=0.25))
            self._labels.level(text, x - 50, y, 1)
        for void in self._of("void")[:1]:
            (left, low), (right, _) = np.sort(void.points, axis=0)[[0, -1]]
            x, y = self._on_paper(((left + right) / 2, low))
            self._labels.level(f"{low:+.2f}", x, y, 0)

    def layer_names(self) -> None:
        """With the levels of the water and of the layers' tops. Only the legend names a thin layer."""
        if self._surface is None:
            return
        for water in self._of("water"):
            y, ends = self._on_paper(water.points[0])[1], self._on_paper(water.points)[:, 0]
            if y < self._sheet.height:
                x = TEXT_WIDTH - 5
                if self._of("wall"):
                    x = 5 if ends.min() < 0 else x - 44
                text = f"{water.points[0][1]:+.2f}"
                self._labels.level(text, x, y, float(x > 5), replace(LETTERS, colour=WATER))
        surface = float(np.interp(self._right - 5 / self._unit, *self._surface.T))
        seen = [(name, max(low, self._low), min(top, surface)) for name, low, top in self._layers() if low < surface]
        taken = set() if self._of("wall") else {round(water.points[0][1], 2) for water in self._of("water")}
        for top in (top for _, _, top in seen if round(top, 2) not in taken):
            self._labels.level(f"{top:+.2f}", TEXT_WIDTH - 5, self._on_paper((0, top))[1], 1)
        for name, low, top in seen:
            if (top - low) * self._unit > _NAMED_LAYER:
                self._labels.add(name, (TEXT_WIDTH - 2, self._on_paper((0, top))[1] + 5.5), 1)

    def finished(self) -> Sheet:
        sheet = self._sheet
        sheet.place(self._labels)
        sheet.append(legend(dict.fromkeys(self._key), self._voice))
        sheet.append(scale_bar(self._scale, self._voice, dimensioned=self._surface is not None))
        return sheet
