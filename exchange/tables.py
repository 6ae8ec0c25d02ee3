"""Tables: written as plain CSV, and read as spreadsheets save them, as CSV or XLSX."""

import csv
import io
import math
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from grundbau.calc.errors import InputError
from grundbau.exchange.files import read_text, require_file, write_text
from grundbau.model.requirements import require_packages

_FORMULA = ("=", "+", "-", "@", "\t")


@dataclass(frozen=True)
class Row:
    line: int
    cells: Mapping[str, str]
    units: Mapping[str, str]
    """What stands in brackets in each column's header."""
    decimal_comma: bool
    unknown: tuple[str, ...]
    """The headers of the columns that are not read."""

    def text(self, column: str) -> str:
        cell = self.cells.get(column, "").strip()
        return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA) else cell

    def is_in(self, column: str, units: Iterable[str]) -> bool:
        """Whatever the case, the spaces and the points in the header's unit."""
        own, *others = (re.sub(r"[\s.]", "", unit).casefold() for unit in (self.units.get(column, ""), *units))
        return own in others

    def number(self, column: str, units: Mapping[str, float]) -> float | None:
        """None if the cell is empty. ``units`` has the factor of each unit that the header may name."""
        cell, unit = self.text(column).replace("\u2212", "-"), self.units.get(column, "")
        if not cell:
            return None
        factor = next((factor for name, factor in units.items() if self.is_in(column, [name])), None if unit else 1.0)
        if factor is None:
            raise InputError(f'the column "{column}" is in {unit}; allowed are {", ".join(units)}')
        if self.decimal_comma and re.fullmatch(r"-?\d{1,3}(\.\d{3})+", cell):
            raise InputError(f'line {self.line}, {column}: among decimal commas, the point in "{cell}" is ambiguous')
        try:
            value = float(cell.replace(",", "."))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise InputError(f'line {self.line}, {column}: found "{cell}"; it takes a number')
        return value * factor


def _grids(path: Path) -> Iterator[list[list[str]]]:
    """The ways to read a file as rows of cells: each sheet of a workbook, or a text with each delimiter."""
    if path.suffix.lower() in (".xlsx", ".xlsm"):
        yield from _sheets(path)
        return
    if path.suffix.lower() in (".xls", ".ods"):
        raise InputError(f"a {path.suffix} file cannot be read; save it as .xlsx or .csv")
    text = read_text(path)
    for delimiter in ";\t,":
        try:
            yield list(csv.reader(io.StringIO(text), delimiter=delimiter))
        except csv.Error as error:
            raise InputError(f"it is not a CSV table: {error}") from error


def _sheets(path: Path) -> list[list[list[str]]]:
    """A formula gives its saved value; one that has none stays as its text, which is no number."""
    require_file(path)
    require_packages("openpyxl")
    import openpyxl

    try:
        values, formulas = (openpyxl.load_workbook(path, data_only=saved).worksheets for saved in (True, False))
    except (zipfile.BadZipFile, KeyError, ValueError, TypeError, SyntaxError) as error:
        raise InputError(f"it is not an XLSX workbook, or it is damaged ({error})") from error
    return [
        [
            [str(next((cell for cell in pair if cell is not None), "")) for pair in zip(*rows, strict=True)]
            for rows in zip(saved.values, typed.values, strict=True)
        ]
        for saved, typed in zip(values, formulas, strict=True)
    ]


def read_table(path: Path, columns: Mapping[str, Sequence[str]], required: Sequence[str]) -> Iterator[Row]:
    """``columns`` has the other headers that each may bear. The header is the first row with all required ones."""
    names = {_plain(name): column for column, others in columns.items() for name in (column, *others)}
    for rows in _grids(path):
        for start, cells in enumerate(rows):
            split = [re.fullmatch(r"(.*?)\s*(?:[\[(](.*)[\])])?", cell.strip(), re.DOTALL) for cell in cells]
            header = [(names.get(_plain(match[1]), ""), (match[2] or "").strip()) for match in split if match]
            known = [column for column, _ in header]
            if set(required) <= set(known):
                if twice := [column for column in known if column and known.count(column) > 1]:
                    raise InputError(f'line {start + 1}: two columns stand for "{twice[0]}"')
                unknown = tuple(cell for cell, column in zip(cells, known, strict=True) if not column)
                body = [(n, row) for n, row in enumerate(rows[start + 1 :], start + 2) if any(map(str.strip, row))]
                commas = any(re.fullmatch(r"\s*-?\d+,\d+\s*", cell) for _, row in body for cell in row)
                for line, row in body:
                    if any(map(str.strip, row[len(header) :])):
                        raise InputError(
                            f"line {line} has more cells than the header; are commas its decimal sign too?"
                        )
                    yield Row(line, dict(zip(known, row, strict=False)), dict(header), commas, unknown)
                return
    raise InputError(f"it has no header with the columns {', '.join(required)}")


def _plain(header: str) -> str:
    return " ".join(header.casefold().replace("_", " ").split())


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
    """Text that a spreadsheet would take for a formula gets an apostrophe."""
    stream = io.StringIO()
    safe = (
        [f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA) else cell for cell in row] for row in rows
    )
    csv.writer(stream, lineterminator="\n").writerows([header, *safe])
    write_text(path, "\ufeff" + stream.getvalue())
