"""Blocks set in type, as strips of the text's width between which a page may end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.results import Status
from grundbau.report.typeset.blocks import GROUP, ITEM, NOTE, RESULT, Block, Grid, Heading, Paragraph, Picture, Row
from grundbau.report.typeset.fonts import words_of, wrap
from grundbau.report.typeset.sheet import GREY, INK, TEXT_WIDTH, Pen, Sheet, Type, rectangle
from grundbau.report.typeset.text import Runs, Voice

_HEADINGS = {1: (12.5, 0.0), 2: (10.5, 13.0), 3: (9.0, 11.0)}
"""By level: the size, and the space above."""
_HEAD = "head"
_SHADES = {
    Status.PASS: "#e8f5e9",
    Status.FAIL: "#ffd9d9",
    Status.NOT_CHECKED: "#fff6d9",
    GROUP: "#f4f6f8",
    _HEAD: "#e6eaee",
}
_BOLD = (Status.FAIL, RESULT, GROUP, _HEAD)
_PADDING, _LEAST_SIZE, _LONGEST_WORD, _MOST_LINES = 3.0, 6.0, 130.0, 20
RULE = Pen("#bbbbbb", 0.3)


@dataclass(frozen=True, eq=False)
class Strip:
    sheet: Sheet
    space: float = 0.0
    """Above it, except at the top of a page."""
    leads: bool = False
    """It stays on one page with the next."""
    header: Sheet | None = None
    """Repeated if it comes first on a page."""
    heading: Heading | None = None


def strips_of(block: Block, voice: Voice) -> Iterator[Strip]:
    if isinstance(block, Heading):
        yield _heading(block, voice)
    elif isinstance(block, Paragraph):
        yield from _paragraph(block, voice)
    elif isinstance(block, Picture):
        yield from _picture(block, voice)
    elif block.rows:
        yield from _table(block, voice)


def text_sheet(runs: Runs, style: Type, align: float = 0.0) -> Sheet:
    sheet = Sheet()
    sheet.height = sheet.write_lines(
        wrap(runs, TEXT_WIDTH, style.size, style.bold), align * TEXT_WIDTH, 0, style, align
    )
    return sheet


def _heading(heading: Heading, voice: Voice) -> Strip:
    size, space = _HEADINGS[heading.level]
    sheet, style, number = Sheet(), Type(size, bold=True), ((heading.number, False),)
    indent = style.width(number) + (size if heading.number else 0)
    sheet.write_lines([number], 0, 0, style)
    sheet.height = sheet.write_lines(wrap(voice(heading.text), TEXT_WIDTH - indent, size, True), indent, 0, style) + 1
    if heading.level == 1:
        sheet.line([(0, sheet.height), (TEXT_WIDTH, sheet.height)], Pen(INK, 0.6))
    return Strip(sheet, space or 22.0, leads=True, heading=heading)


def _shade(sheet: Sheet, style: str) -> None:
    if style in _SHADES:
        sheet.line(rectangle(0, 0.3, sheet.width, sheet.height), Pen(fill=_SHADES[style]))


def _paragraph(paragraph: Paragraph, voice: Voice) -> Iterator[Strip]:
    style = Type(7.5, colour=GREY) if paragraph.style == NOTE else Type(8, paragraph.style in _BOLD)
    padding = _PADDING if paragraph.style in _SHADES else 0.0
    indent = 10 if paragraph.style == ITEM else padding
    lines = wrap(voice(paragraph.text), TEXT_WIDTH - indent - padding, style.size, style.bold)
    for start in range(0, len(lines), _MOST_LINES):
        own = lines[start : start + _MOST_LINES]
        sheet = Sheet(height=len(own) * style.leading + 2 * padding)
        _shade(sheet, paragraph.style)
        if paragraph.style == ITEM and not start:
            sheet.write_lines([(("•", False),)], 1, 0, style)
        sheet.write_lines(own, indent, padding, style)
        yield Strip(sheet, 0 if start else 4, paragraph.leads)


def _picture(picture: Picture, voice: Voice) -> Iterator[Strip]:
    yield Strip(picture.draw(voice), 9, leads=True)
    yield Strip(text_sheet(voice(picture.caption), Type(7.5, colour=GREY), 0.5), 3)


def _table(table: Grid, voice: Voice) -> Iterator[Strip]:
    """One that is too wide even in the smallest type is set in parts, each with the first column."""
    rows = [Row(table.columns, _HEAD), *table.rows]
    cells = [([voice(cell) for cell in entry.cells], entry.style) for entry in rows]
    least, most = _measured(cells)
    room = TEXT_WIDTH - 2 * _PADDING * len(least)
    size = 6.5 if table.small else 7.5
    while size > _LEAST_SIZE and np.minimum(size * least, _LONGEST_WORD).sum() > room:
        size -= 0.5
    least, most = (np.minimum(size * least, _LONGEST_WORD) + 2 * _PADDING, size * most + 2 * _PADDING)
    numeric = table.numeric
    for part in _parts(least):
        columns = list(zip(part, _shared(least[part], most[part]), (numeric[n] for n in part), strict=True))
        head, *body = (list(_row(runs, style, columns, size)) for runs, style in cells)
        header = Sheet()
        if table.caption:
            header.append(text_sheet(voice(table.caption), Type(7.5, bold=True)))
            header.height += 2
        if any(table.columns):
            for sheet in head:
                header.append(sheet)
        yield Strip(header, 8 if table.caption else 5, leads=True)
        sheets = [sheet for entry in body for sheet in entry]
        for count, sheet in enumerate(sheets, 1):
            left = len(sheets) - count
            yield Strip(sheet, 0, (left > 0 and (count < 2 or left < 2)) or table.leads, header)


def _parts(least_widths: np.ndarray) -> list[list[int]]:
    """The numbers of the columns that fit side by side, each time with the first."""
    parts = [[0]]
    for column in range(1, len(least_widths)):
        if least_widths[parts[-1]].sum() + least_widths[column] > TEXT_WIDTH:
            parts.append([0])
        parts[-1].append(column)
    return parts


def _measured(rows: Sequence[tuple[list[Runs], str]]) -> tuple[np.ndarray, np.ndarray]:
    """Of each column at size 1: its longest word, and its longest cell. Headers may always break."""
    least, most = np.zeros((2, len(rows[0][0])))
    for column in range(len(least)):
        for runs, style in {(cells[column], style) for cells, style in rows}:
            unit = Type(1, style in _BOLD)
            least[column] = max(least[column], max(map(unit.width, words_of(runs)), default=0))
            most[column] = max(most[column], least[column], 0 if style == _HEAD else unit.width(runs))
    return least, most


def _shared(least: np.ndarray, most: np.ndarray) -> list[float]:
    """The widths of columns. Short cells stay on one line, and long ones share what is left."""
    if most.sum() <= TEXT_WIDTH:
        return (most + (TEXT_WIDTH - most.sum()) / len(most)).tolist()
    weights, low, high = np.sqrt(most), 0.0, TEXT_WIDTH
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if np.clip(middle * weights, least, most).sum() < TEXT_WIDTH else (low, middle)
    return np.clip(low * weights, least, most).tolist()


def _row(cells: list[Runs], style: str, columns: Sequence[tuple[int, float, bool]], size: float) -> Iterator[Sheet]:
    """A very high row comes in pieces."""
    kind = Type(size, style in _BOLD)
    wrapped = [wrap(cells[number], width - 2 * _PADDING, size, kind.bold) for number, width, _ in columns]
    count = max(map(len, wrapped))
    for start in range(0, count, _MOST_LINES):
        sheet, x = Sheet(height=min(count - start, _MOST_LINES) * kind.leading + 2.6), 0.0
        _shade(sheet, style)
        for lines, (_, width, numeric) in zip(wrapped, columns, strict=True):
            at = x + width - _PADDING if numeric else x + _PADDING
            sheet.write_lines(lines[start : start + _MOST_LINES], at, 1.1, kind, float(numeric))
            x += width
        if start + _MOST_LINES >= count:
            sheet.line([(0, sheet.height - 0.15), (TEXT_WIDTH, sheet.height - 0.15)], RULE)
        yield sheet
