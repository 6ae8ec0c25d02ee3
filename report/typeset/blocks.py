"""A document as plain blocks, not yet translated. The HTML and the PDF are set from the same blocks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from grundbau.calc.base.results import Status, Table
from grundbau.calc.base.texts import Text
from grundbau.report.language.wording import number
from grundbau.report.typeset.text import Voice, is_number

if TYPE_CHECKING:
    from grundbau.report.typeset.sheet import Sheet

NOTE, ITEM, RESULT, GROUP = "note", "item", "result", "group"
"""The styles of paragraphs and rows, beside the values of ``Status``."""
KIND = Text("Structural calculation")
_WIDE = 10


@dataclass(frozen=True)
class Heading:
    """Its level is that of its number: "5" is a chapter, "5.3.1" a check."""

    number: str
    text: str

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: str = ""
    leads: bool = False
    """It stays on one page with what follows."""


@dataclass(frozen=True)
class Row:
    cells: Sequence[str]
    style: str = ""


@dataclass(frozen=True)
class Grid:
    """A table. Each row has a cell for each column."""

    caption: str
    columns: Sequence[str]
    rows: Sequence[Row]
    small: bool = False
    leads: bool = False
    mixed: bool = False
    """Its columns hold words and numbers alike, so that all are set flush left."""

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether at least half of what it holds are numbers."""
        columns = ([row.cells[n] for row in self.rows if row.cells[n]] for n in range(len(self.columns)))
        return [not self.mixed and 2 * sum(map(is_number, cells)) >= len(cells) for cells in columns]


@dataclass(frozen=True)
class Picture:
    caption: str
    draw: Callable[[Voice], "Sheet"]


Block = Heading | Paragraph | Grid | Picture


@dataclass(frozen=True, kw_only=True)
class TitleFields:
    """What the title block of each page says."""

    project: str
    author: str
    job_number: str
    date: str
    program: str
    input_hash: str


@dataclass(frozen=True, kw_only=True)
class Document:
    language: str
    voice: Voice
    title: str
    fields: TitleFields
    front: Sequence[Block]
    """The title page below its title."""
    body: Sequence[Block]

    @property
    def contents(self) -> list[Heading]:
        return [block for block in self.body if isinstance(block, Heading)]


def row(cells: Iterable[float | str], style: str = "") -> Row:
    return Row([number(cell) for cell in cells], style)


def grid(table: Table) -> Grid:
    return Grid(
        table.title, table.columns, [row(cells) for cells in table.rows], table.long or len(table.columns) > _WIDE
    )


def alarming(status: Status) -> str:
    """The style of a row in a long list, in which only what does not pass stands out."""
    return "" if status is Status.PASS else status
