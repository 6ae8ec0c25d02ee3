"""The quantities and the anchor schedule as FreeCAD spreadsheets. Each design writes them anew."""

import string

import FreeCAD

from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.objects.preferences import translate
from grundbau.report.tables.schedules import anchor_table, quantity_table

_TABLES = {"GrundbauQuantities": quantity_table, "GrundbauAnchors": anchor_table}
"""By the name of their object, as clearing a sheet removes any property that could mark it."""


def sheets_of(document: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return [sheet for sheet in map(document.getObject, _TABLES) if sheet is not None]


def write_sheets(document: FreeCAD.Document, results: Results) -> None:
    for name, make in _TABLES.items():
        table, sheet = make(results), document.getObject(name)
        if sheet is None:
            sheet = document.addObject("Spreadsheet::Sheet", name)
            sheet.Label = translate(table.title)
        sheet.clearAll()
        heading = (
            Text(
                "{table} of the last design, input hash {input_hash}", table=table.title, input_hash=results.input_hash
            ),
        )
        for number, cells in enumerate((heading, table.columns, *table.rows), 1):
            for letter, cell in zip(string.ascii_uppercase, cells, strict=False):
                if cell != "":
                    sheet.set(f"{letter}{number}", f"'{translate(cell)}" if isinstance(cell, str) else repr(cell))
