"""Tables: written as plain CSV, and read as spreadsheets save them, as CSV or XLSX."""

import csv
import io
import itertools
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import LARGEST_TEXT, read_text, require_file, require_small_archive, suffix_of, write_text
from grundbau.exchange.tables.numbers import decimal_signs, is_ambiguous, number_in
from grundbau.model.parts.limits import MOST_POINTS
from grundbau.model.parts.requirements import require_packages

MOST_ROWS, MOST_COLUMNS, LARGEST_WORKBOOK = MOST_POINTS, 256, 100
"""The last is in MB, unpacked."""
_HEADER_WITHIN = 100
_FORMULA = ("=", "+", "-", "@", "\t", "\r")
_UNIT = r"(?:mm|cm|m|kn|mn|kn/m)"
_HEADING = re.compile(rf"(.*?)(?: ?[\[(](.*)[\])]|(?: in | ?/ ?|, ?|[ _])({_UNIT}))?", re.IGNORECASE)
_TOTALS = ("total", "sum", "summe", "gesamt", "mean", "average", "mittel", "mittelwert")
_WORKBOOKS = (".xlsx", ".xlsm")
_USUAL_SIGNS = {";": ",", "\t": "", ",": ".", "|": ""}
"""The decimal sign that goes with each delimiter."""


@dataclass(frozen=True)
class TableRow:
    line: int
    cells: Mapping[str, str]
    units: Mapping[str, str]
    """As each column's header gives them."""
    decimal_signs: str
    unknown: Mapping[str, str]
    """The cells that are not read, by their headers."""

    def text(self, column: str) -> str:
        cell = self.cells.get(column, "")
        return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA) else cell

    def is_in(self, column: str, units: Iterable[str]) -> bool:
        """Whatever the case, the spaces and the points in the header's unit."""
        own, *others = (re.sub(r"[\s.]", "", unit).casefold() for unit in (self.units.get(column, ""), *units))
        return own in others

    def number(self, column: str, units: Mapping[str, float]) -> float | None:
        """None if the cell is empty. ``units`` has the factor of each unit that the header may name."""
        cell, unit = self.text(column), self.units.get(column, "")
        if not cell:
            return None
        factor = next((factor for name, factor in units.items() if self.is_in(column, [name])), None if unit else 1.0)
        if factor is None:
            raise InputError(
                Text(
                    'the column "{column}" is in {unit}; allowed are {units}',
                    column=column,
                    unit=unit,
                    units=", ".join(units),
                )
            )
        figures = cell.removesuffix(unit).strip()
        if is_ambiguous(figures, self.decimal_signs):
            raise InputError(
                Text(
                    'line {line}, {column}: "{cell}" is ambiguous, as its sign may separate thousands; save the '
                    "table with one decimal sign and without separators",
                    line=self.line,
                    column=column,
                    cell=cell,
                )
            )
        if (value := number_in(figures)) is None:
            raise InputError(
                Text(
                    'line {line}, {column}: found "{cell}"; it takes a number', line=self.line, column=column, cell=cell
                )
            )
        return value * factor


def _clean(cell: str) -> str:
    """No-break spaces and line breaks become plain spaces."""
    return " ".join(cell.replace("\0", "").split())


def _grids(path: Path) -> Iterator[tuple[Iterator[list[str]], str]]:
    """The ways to read a file as rows, each with its delimiter: a workbook's sheets, which have none, or a text."""
    if path.suffix.lower() in _WORKBOOKS:
        yield from ((iter(sheet), "") for sheet in _sheets(path))
        return
    if path.suffix.lower() in (".xls", ".ods"):
        raise InputError(Text("a {suffix} file cannot be read; save it as .xlsx or .csv", suffix=path.suffix))
    text = read_text(path)
    _require_few(text.rstrip().count("\n"))
    for delimiter in _USUAL_SIGNS:
        yield csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), delimiter


def _require_few(rows: int) -> None:
    if rows > MOST_ROWS:
        raise InputError(Text("it has more than {most_rows} rows", most_rows=MOST_ROWS))


def _sheets(path: Path) -> list[list[list[str]]]:
    """The visible ones. A formula gives its saved value; one that has none stays as its text, which is no number."""
    require_file(path, LARGEST_TEXT)
    require_packages("openpyxl")
    import openpyxl

    def cells(*, saved: bool) -> list[list[tuple[object, ...]]]:
        book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=saved)
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in shown:
            sheet.reset_dimensions()  # some programs state them wrongly
        sheets = (itertools.islice(sheet.iter_rows(values_only=True), MOST_ROWS + 2) for sheet in shown)
        rows = [[row[:MOST_COLUMNS] for row in sheet] for sheet in sheets]
        _require_few(sum(map(len, rows)) - 1)
        return rows

    def text(saved: object, typed: object) -> str:
        value = typed if saved is None else saved
        # With four decimals, a true number cannot be taken for one with separated thousands.
        padded = "0" if isinstance(value, float) and repr(value)[-4:-3] == "." and ("e" not in repr(value)) else ""
        return "" if value is None else unicodedata.normalize("NFC", str(value)) + padded

    try:
        with zipfile.ZipFile(path) as archive:
            require_small_archive(archive, LARGEST_WORKBOOK)
        values, formulas = cells(saved=True), cells(saved=False)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, LookupError, ValueError, TypeError, SyntaxError) as error:
        raise InputError(Text("it is not an XLSX workbook, or it is damaged ({error})", error=error)) from error
    return [
        [list(map(text, saved, typed)) for saved, typed in zip(*sheet, strict=True)]
        for sheet in zip(values, formulas, strict=True)
    ]


def read_table(path: Path, columns: Mapping[str, Sequence[str]], required: Sequence[str]) -> Iterator[TableRow]:
    """``columns`` has the other headers that each may bear. The header is the first row with all required ones."""
    names = {_plain(name): column for column, others in columns.items() for name in (column, *others)}
    found = list[list[TableRow]]()
    try:
        for rows, delimiter in _grids(path):
            for line, cells in enumerate(itertools.islice(rows, _HEADER_WITHIN), 1):
                while delimiter == "," and cells and not cells[-1].strip():
                    cells.pop()  # or a decimal comma could fill these columns unnoticed
                header = [_heading(_clean(cell)[:200], names) for cell in cells[:MOST_COLUMNS]]
                if set(required) <= {column for column, _ in header}:
                    found.append(list(_body(rows, line, header, cells, delimiter)))
                    break
            if found and delimiter:
                break
    except csv.Error as error:
        raise InputError(Text("it is not a CSV table: {error}", error=error)) from error
    if not found:
        raise InputError(Text("it has no header with the columns {required}", required=", ".join(required)))
    if (count := sum(map(bool, found))) > 1:
        raise InputError(
            Text("{count} of its sheets hold such a table; put all rows on one sheet, or hide the others", count=count)
        )
    return itertools.chain(*found)


def _heading(cell: str, names: Mapping[str, str]) -> tuple[str, str]:
    """The column that it stands for, if any, and its unit."""
    found = _HEADING.fullmatch(cell)
    return (names.get(_plain(found[1]), ""), (found[2] or found[3] or "").strip()) if found else ("", "")


def _body(
    rows: Iterable[list[str]], start: int, header: list[tuple[str, str]], titles: list[str], delimiter: str
) -> Iterator[TableRow]:
    known, units = [column for column, _ in header], dict(header)
    if twice := [column for column in known if column and known.count(column) > 1]:
        raise InputError(Text('line {line}: two columns stand for "{column}"', line=start, column=twice[0]))
    body = []
    for line, row in enumerate(rows, start + 1):
        if delimiter and any("\n" in cell and cell.count(delimiter) >= sum(map(bool, known)) - 1 for cell in row):
            raise InputError(Text("line {line} opens a quotation that swallows the rows below it", line=line))
        if any(cells := list(map(_clean, row))):
            body.append((line, cells))
    first = [cell.strip("[]() ") for cell in body[0][1]] if body else []
    if any(re.match(rf"{_UNIT}\b", cell, re.IGNORECASE) for cell in first) and not re.search(r"\d", "".join(first)):
        units |= {column: unit for column, unit in zip(known, first, strict=False) if unit not in ("", "-")}
        del body[0]
    read = (cell for _, row in body for cell, column in zip(row, known, strict=False) if column)
    signs = decimal_signs(read, _USUAL_SIGNS[delimiter]) if delimiter else ""  # a sheet's numbers show no sign
    for line, row in body:
        if any(row[len(header) :]):
            raise InputError(
                Text("line {line} has more cells than the header; are commas its decimal sign too?", line=line)
            )
        if (label := next(filter(None, row))).casefold().rstrip(":") in _TOTALS:
            raise InputError(
                Text('line {line} is headed "{label}"; remove rows that sum up others', line=line, label=label)
            )
        unknown = {title: cell for title, cell, column in zip(titles, row, known, strict=False) if not column}
        yield TableRow(line, dict(zip(known, row, strict=False)), units, signs, unknown)


def _plain(header: str) -> str:
    return " ".join(header.casefold().replace("_", " ").split())


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
    """Text that a spreadsheet would take for a formula gets an apostrophe."""
    suffix_of(path, (".csv", ".txt"))
    stream = io.StringIO()
    safe = (
        [f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA) else cell for cell in row]
        for row in rows
    )
    csv.writer(stream, lineterminator="\n").writerows([header, *safe])
    write_text(path, "\ufeff" + stream.getvalue())
