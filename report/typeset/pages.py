"""A document on A4 pages: title page, contents, page breaks, and the title block round each page."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from grundbau.calc.base.texts import Text, joined
from grundbau.report.typeset.blocks import KIND, Document, Heading, TitleFields
from grundbau.report.typeset.fonts import wrap
from grundbau.report.typeset.sheet import GREY, INK, MM, TEXT_WIDTH, Pen, Sheet, Type, rectangle
from grundbau.report.typeset.strips import Strip, strips_of, text_sheet
from grundbau.report.typeset.text import Voice

A4 = (210 * MM, 297 * MM)
_LEFT, _MARGIN, _FIELD_HEIGHT, _GAP = 22 * MM, 11 * MM, 22.0, 10.0
_TOP = _MARGIN + 2 * _FIELD_HEIGHT + _GAP
_BOTTOM = A4[1] - _MARGIN - _FIELD_HEIGHT - _GAP
_HEIGHT = _BOTTOM - _TOP
_ROOM_FOR_A_CHAPTER = 0.4
"""A chapter starts a new page unless this share of the last is free."""


@dataclass
class _Page:
    sheet: Sheet = field(default_factory=Sheet)
    headings: list[Heading] = field(default_factory=list)
    starts_a_chapter: bool = False


def pages_of(document: Document, advance: Callable[[float], None]) -> list[Sheet]:
    voice, strips = document.voice, list[Strip]()
    for count, block in enumerate(document.body):
        advance(count / len(document.body))
        strips += strips_of(block, voice)
    front, body = _broken(list(_title_page(document))), _broken(strips)
    first = len(front) + len(_broken(list(_contents(document, {})))) + 1
    numbers = {heading.number: number for number, page in enumerate(body, first) for heading in page.headings}
    pages = [*front, *_broken(list(_contents(document, numbers))), *body]
    framed, running = [], list[Heading]()
    for number, page in enumerate(pages, 1):
        chapters = [heading for heading in page.headings if heading.level == 1]
        running = chapters if page.starts_a_chapter else running[-1:] + chapters
        chapter = joined("; ", (f"{heading.number} " + heading.text for heading in running))
        framed.append(
            _framed(document, page.sheet, chapter, Text("Page {number} of {count}", number=number, count=len(pages)))
        )
    return framed


def _broken(strips: Sequence[Strip]) -> list[_Page]:
    pages = [_Page()]
    for number, strip in enumerate(strips):
        used, chapter = pages[-1].sheet.height, strip.heading is not None and strip.heading.level == 1
        needed = strip.space + strip.sheet.height
        if not (number and strips[number - 1].leads) and (together := _together(strips, number)) <= _HEIGHT:
            needed = together
        if chapter:
            needed = max(needed, _ROOM_FOR_A_CHAPTER * _HEIGHT)
        if used and used + needed > _HEIGHT:
            pages.append(_Page())
            if strip.header:
                pages[-1].sheet.append(strip.header)
        page = pages[-1]
        if page.sheet.height:
            page.sheet.height += strip.space
        elif chapter:
            page.starts_a_chapter = True
        page.sheet.append(strip.sheet)
        if strip.heading:
            page.headings.append(strip.heading)
    return pages


def _together(strips: Sequence[Strip], start: int) -> float:
    """The height of a strip and of those that it leads."""
    height = 0.0
    for number in range(start, len(strips)):
        height += strips[number].space + strips[number].sheet.height
        if not strips[number].leads:
            break
    return height


def _title_page(document: Document) -> Iterator[Strip]:
    voice = document.voice
    yield Strip(Sheet(height=110))
    if document.fields.project:
        yield Strip(text_sheet(voice(KIND), Type(13, colour=GREY)))
    for line in wrap(voice(document.title), TEXT_WIDTH, 20, True):
        yield Strip(text_sheet(line, Type(20, bold=True)), 2)
    yield Strip(Sheet(height=40))
    for block in document.front:
        yield from strips_of(block, voice)


def _contents(document: Document, numbers: Mapping[str, int]) -> Iterator[Strip]:
    yield from strips_of(Heading("", Text("Contents")), document.voice)
    for heading in document.contents:
        sheet, style = Sheet(), Type(7 if heading.level > 2 else 8, heading.level == 1)
        lines = wrap(document.voice(heading.text), TEXT_WIDTH - 80, style.size, style.bold)
        sheet.write_lines([((heading.number, False),)], 0, 0, style)
        sheet.height = sheet.write_lines(lines, 42, 0, style)
        last = sheet.height - style.leading
        sheet.write_lines([((str(numbers.get(heading.number, "")), False),)], TEXT_WIDTH, last, style, 1)
        dots = [(x, last + style.size) for x in (46 + style.width(lines[-1]), TEXT_WIDTH - 22)]
        sheet.line(dots, Pen("#999999", 0.5, (0.5, 2.5)))
        yield Strip(sheet, {1: 7, 2: 2.5}.get(heading.level, 0.5), leads=heading.level == 1)


def _framed(document: Document, content: Sheet, chapter: str, number: str) -> Sheet:
    page, fields = Sheet(*A4), document.fields
    page.place(title_block(fields, document.voice), _LEFT, _MARGIN)
    page.place(content, _LEFT, _TOP)
    foot = _fields([(Text("Chapter"), chapter, 0.8), ("", number, 0.2)], document.voice)
    page.place(foot, _LEFT, _BOTTOM + _GAP)
    return page


def title_block(fields: TitleFields, voice: Voice) -> Sheet:
    upper = (Text("Project"), fields.project), (Text("Job number"), fields.job_number), (Text("Date"), fields.date)
    lower = (Text("Author"), fields.author), (Text("Program"), fields.program), (Text("Input hash"), fields.input_hash)
    sheet = Sheet()
    for line in (upper, lower):
        sheet.append(_fields([(*box, share) for box, share in zip(line, (0.6, 0.2, 0.2), strict=True)], voice))
    return sheet


def _fields(fields: Sequence[tuple[str, str, float]], voice: Voice) -> Sheet:
    """A row of boxes. A long entry gets two lines of small type; the title page has it whole."""
    sheet, x = Sheet(height=_FIELD_HEIGHT), 0.0
    for label, entry, share in fields:
        width, runs, style = share * TEXT_WIDTH, voice(entry), Type(8)
        sheet.line(rectangle(x, 0, x + width, _FIELD_HEIGHT), Pen(INK, 0.5), closed=True)
        sheet.write(voice(label), x + 3, 6.3, Type(5, colour=GREY))
        lines = [runs]
        if style.width(runs) > width - 6:
            style = Type(5.5)
            lines = wrap(runs, width - 12, style.size)
            lines = lines if len(lines) < 3 else [lines[0], (*lines[1], ("…", False))]
        sheet.write_lines(lines, x + 3, 14.4 - len(lines) * style.leading / 2, style)
        x += width
    return sheet
