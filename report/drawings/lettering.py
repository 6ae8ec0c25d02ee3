"""What pictures share: labels that keep clear of each other, dimension lines, legends and the scale."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.report.drawings.pens import LETTERS, THIN
from grundbau.report.language.wording import listed
from grundbau.report.typeset.fonts import wrap
from grundbau.report.typeset.sheet import INK, MM, TEXT_WIDTH, XY, Lettering, Pen, Points, Shape, Sheet, Type, rectangle
from grundbau.report.typeset.text import Voice

_BACKING = Pen(fill="#ffffff", opacity=0.88)
SCALES = tuple(step * 10**power for power in range(9) for step in (10, 20, 25, 50))
"""The standard ones, from the largest picture down."""
_NEARBY = sorted(itertools.product(range(-60, 61, 12), range(-45, 46, 3)), key=lambda step: (math.hypot(*step), step))
_LONGEST_LABEL = 140.0


def points_per_metre(scale: int) -> float:
    return 1000 * MM / scale


def reading_angle(run: float, rise: float) -> float:
    """Of a text along a direction, so that it reads from below or from the right."""
    return 90 - (90 - round(math.degrees(math.atan2(rise, run)), 3)) % 180


class Labels(Sheet):
    """The top layer of a picture."""

    def __init__(self, voice: Voice, width: float, height: float) -> None:
        super().__init__(width, height)
        self._voice, self._taken, self._texts = voice, np.empty((0, 4)), Sheet()

    def marks(self, x: float = 0.0, y: float = 0.0) -> Iterator[Shape | Lettering]:
        """No line runs over a text."""
        yield from super().marks(x, y)
        yield from self._texts.marks(x, y)

    def reserve(self, points: Points) -> None:
        """Keeps labels off the box round some points."""
        self._taken = np.vstack([self._taken, [*np.min(points, axis=0), *np.max(points, axis=0)]])

    def _is_free(self, corners: np.ndarray) -> bool:
        low, high = corners.min(axis=0), corners.max(axis=0)
        inside = low.min() >= 0 and high[0] <= self.width and high[1] <= self.height
        return inside and not ((self._taken[:, :2] < high) & (self._taken[:, 2:] > low)).all(axis=1).any()

    def add(self, text: str, at: XY, align: float = 0.5, *, angle: float = 0.0, style: Type = LETTERS) -> None:
        """``at`` is at half the height of the text. If that place is taken, the label moves and gets a leader."""
        lines = wrap(self._voice(text), _LONGEST_LABEL, style.size, style.bold)
        lines = lines if len(lines) < 4 else [*lines[:2], (*lines[2], ("…", False))]
        width, half = max(map(style.width, lines)), (len(lines) - 1) * style.leading / 2 + 0.55 * style.size
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        turn = np.array([(cos, -sin), (sin, cos)])
        box = rectangle(-align * width - 1, -half, (1 - align) * width + 1, half) @ turn + at
        step = next((step for step in _NEARBY if self._is_free(np.add(box, step))), (0, 0))
        box = np.add(box, step)
        nearest = np.clip(at, box.min(axis=0), box.max(axis=0))
        if math.dist(nearest, at) > 2:
            self.line([at, nearest], Pen(style.colour, 0.25))
        self._texts.line(box, _BACKING)
        for number, line in enumerate(lines):
            x, y = np.array([0, 0.9 * style.size - half + number * style.leading]) @ turn + at + step
            self._texts.write(line, x, y, style, align, angle)
        # A slanting label takes the boxes of its pieces, not the large one round it all.
        cuts = np.linspace(0, 1, 2 + int(width / 8) if angle % 90 else 2)[:, None]
        upper, lower = box[0] + cuts * (box[1] - box[0]), box[3] + cuts * (box[2] - box[3])
        for piece in range(len(cuts) - 1):
            self.reserve([*upper[piece : piece + 2], *lower[piece : piece + 2]])

    def chain(self, points: np.ndarray, offset: float, lengths: Sequence[float]) -> None:
        """A dimension line beside some points in a row: to the right of their direction on paper."""
        along = (points[-1] - points[0]) / math.dist(points[-1], points[0])
        across = np.array([-along[1], along[0]])
        stops = points[0] + np.outer((points - points[0]) @ along, along) + offset * across
        side = math.copysign(1, offset) * across
        self.lines([stops[[0, -1]], *zip(points + 2 * side, stops + 2 * side, strict=True)], THIN)
        self.lines(((stop - 1.5 * (along + across), stop + 1.5 * (along + across)) for stop in stops), Pen(INK, 0.8))
        angle = reading_angle(along[0], -along[1])
        above = -4.8 * np.array([math.sin(math.radians(angle)), math.cos(math.radians(angle))])
        for length, (start, end) in zip(lengths, itertools.pairwise(stops), strict=True):
            self.add(f"{length:.3f}".removesuffix("0"), (start + end) / 2 + above, angle=angle)

    def level(self, text: str, x: float, y: float, align: float, style: Type = LETTERS) -> None:
        """A triangle that stands on a level, with a text beside it."""
        mark = [(x, y), (x - 2.6, y - 4.5), (x + 2.6, y - 4.5)]
        self.line(mark, Pen(style.colour, 0.5, fill="#ffffff"))
        self.reserve(mark)
        self.add(text, (x + (4.5 if align == 0 else -4.5), y - 4.6), align, style=style)


def legend(entries: Iterable[tuple[str, Pen]], voice: Voice, width: float = TEXT_WIDTH) -> Sheet:
    """In lines that fill the width. A pen with a fill stands for points, or with an outline too for an area."""
    sheet, x, top = Sheet(width), 0.0, 2.0
    for text, pen in entries:
        lines = wrap(voice(text), width - 16, LETTERS.size)
        needed = 16 + max(map(LETTERS.width, lines))
        if x and x + needed > width:
            x, top = 0.0, sheet.height
        middle = top + LETTERS.leading / 2
        filled = rectangle(x, middle - 3, x + 12, middle + 3) if pen.colour else dot((x + 6, middle))
        sheet.line(filled if pen.fill else [(x, middle), (x + 12, middle)], pen)
        sheet.height = max(sheet.height, sheet.write_lines(lines, x + 16, top, LETTERS))
        x += needed + 12
    return sheet


def dot(at: XY, radius: float = 1.8) -> np.ndarray:
    angles = np.linspace(0, 2 * np.pi, 8, endpoint=False)
    return np.add(at, radius * np.column_stack([np.cos(angles), np.sin(angles)]))


def scale_bar(scale: int, voice: Voice, *, dimensioned: bool = True) -> Sheet:
    """The bar stays true when the picture is enlarged, as on a screen."""
    sheet, unit = Sheet(height=17), points_per_metre(scale)
    step = scale / (125 if str(scale).startswith("25") else 100)
    length = voice(f"{5 * step:g} m")
    left = TEXT_WIDTH - 5 * step * unit - LETTERS.width(length) - 3
    for number in range(5):
        field = rectangle(left + number * step * unit, 8, left + (number + 1) * step * unit, 11)
        sheet.line(field, Pen(INK, 0.35, fill="#ffffff" if number % 2 else INK))
    sheet.write(voice("0"), left - 3, 12, LETTERS, 1)
    sheet.write(length, TEXT_WIDTH, 12, LETTERS, 1)
    stated = listed(
        "; ", Text("Scale 1:{scale} on A4", scale=scale), Text("dimensions and levels in m") if dimensioned else ""
    )
    sheet.write(voice(stated), 0, 12, LETTERS)
    return sheet
