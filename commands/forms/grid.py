"""A table of inputs that takes a paste from a spreadsheet. It always ends in an empty row, for the next entry."""

import csv
import io
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from PySide import QtCore, QtGui

from grundbau.calc.base.inputs import Input, Kind
from grundbau.calc.base.texts import Text
from grundbau.commands.forms.text import UnreadableError, choice_text, label_of, text_of, tip_of, unit_of, value_of
from grundbau.objects.preferences import tr, translate

Names = Callable[[Input], Sequence[str]]
"""The names that a field may refer to."""
Cell = tuple[int, str]
"""The row, and the name of the column's field."""
WRONG = "color: #7f0000; background: #ffd9d9; padding: 2px"
_MOST_LISTED, _FIRST_COLUMN = 3, 130


class GridContent(NamedTuple):
    rows: dict[int, dict[str, object]]
    """The values of each row that is not empty."""
    errors: dict[Cell, str]


def error_label() -> QtGui.QLabel:
    label = QtGui.QLabel()
    label.setObjectName("error")
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setStyleSheet(WRONG)
    label.hide()
    return label


def show_error(label: QtGui.QLabel, message: str) -> None:
    label.setText(message[:1].upper() + message[1:])
    label.setVisible(bool(message))


class _Choosing(QtGui.QStyledItemDelegate):
    def __init__(self, grid: "InputGrid") -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(
        self, parent: QtGui.QWidget, option: QtGui.QStyleOptionViewItem, index: QtCore.QModelIndex
    ) -> QtGui.QWidget:
        field = self._grid.fields[index.column()]
        choices = [*map(choice_text, field.choices), *(self._grid.names(field) if field.refers_to else ())]
        choices += [tr("yes"), tr("no")] if field.kind is Kind.FLAG else []
        if not choices:
            return super().createEditor(parent, option, index)
        box = QtGui.QComboBox(parent)
        box.setEditable(True)
        box.addItems(choices)
        return box

    def eventFilter(self, editor: QtGui.QWidget, event: QtCore.QEvent) -> bool:
        """Several cells that are pasted into one go into the table."""
        pasted = event.type() == QtCore.QEvent.KeyPress and event.matches(QtGui.QKeySequence.Paste)
        if pasted and {"\t", "\n"} & set(QtGui.QApplication.clipboard().text().strip()):
            self.closeEditor.emit(editor, QtGui.QAbstractItemDelegate.RevertModelCache)
            self._grid.paste()
            return True
        return super().eventFilter(editor, event)


class _Table(QtGui.QTableWidget):
    def __init__(self, grid: "InputGrid") -> None:
        super().__init__(0, len(grid.fields))
        self._grid = grid

    def _action(self, event: QtCore.QEvent) -> Callable[[], None] | None:
        keys, grid = QtGui.QKeySequence, self._grid
        actions = ((keys.Paste, grid.paste), (keys.Copy, grid.copy), (keys.Delete, grid.delete))
        return next((action for key, action in actions if event.matches(key)), None)

    def event(self, event: QtCore.QEvent) -> bool:
        """FreeCAD's shortcuts would take the first digit of a number for a view, and paste or undo in the document."""
        if event.type() == QtCore.QEvent.ShortcutOverride:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QtCore.QEvent) -> None:
        if action := self._action(event):
            action()
        else:
            super().keyPressEvent(event)


class InputGrid(QtGui.QWidget):
    def __init__(self, fields: Sequence[Input], changed: Callable[[], None], names: Names = lambda field: ()) -> None:
        super().__init__()
        self.fields, self.names, self._changed = fields, names, changed
        self.keys: list[str | None] = []
        """For each row, what its owner knows it by."""
        self.table, self._errors = _Table(self), error_label()
        self.table.setItemDelegate(_Choosing(self))
        for column, field in enumerate(fields):
            item = QtGui.QTableWidgetItem(label_of(field) + (f"\n[{unit_of(field)}]" if field.unit else ""))
            item.setToolTip(tip_of(field))
            self.table.setHorizontalHeaderItem(column, item)
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QtGui.QHeaderView.Stretch if len(fields) < 4 else QtGui.QHeaderView.Interactive)
        header.setStretchLastSection(True)
        self.table.setMinimumHeight(170)
        self.table.itemChanged.connect(self._edited)
        layout, buttons = QtGui.QVBoxLayout(self), QtGui.QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        for text, tip, action in (
            (Text("Paste"), Text("Cells from a spreadsheet, from the current cell on"), self.paste),
            (Text("Insert"), Text("An empty row above the current one"), self.insert),
            (Text("Remove"), Text("The selected rows"), self.remove),
        ):
            button = QtGui.QToolButton()
            button.setText(translate(text))
            button.setToolTip(translate(tip))
            button.clicked.connect(action)
            buttons.addWidget(button)
        buttons.addStretch()
        layout.addWidget(self.table)
        layout.addLayout(buttons)
        layout.addWidget(self._errors)

    def fill(self, rows: Sequence[Sequence[object]], keys: Sequence[str] = ()) -> None:
        self.table.blockSignals(True)
        self.table.setRowCount(0)
        self.table.setRowCount(len(rows))
        for row, values in enumerate(rows):
            for column, (field, value) in enumerate(zip(self.fields, values, strict=True)):
                self._set(row, column, text_of(field, value))
        self.keys = [*keys] if keys else [None] * len(rows)
        self._grow()
        self.table.blockSignals(False)
        if len(self.fields) >= 4:
            self.table.resizeColumnsToContents()
            self.table.setColumnWidth(0, max(self.table.columnWidth(0), _FIRST_COLUMN))

    def texts(self, row: int) -> list[str]:
        items = (self.table.item(row, column) for column in range(len(self.fields)))
        return [item.text().strip() if item else "" for item in items]

    def read(self) -> GridContent:
        """An empty cell has its default."""
        rows, errors = dict[int, dict[str, object]](), dict[Cell, str]()
        names = {field.name: self.names(field) for field in self.fields if field.refers_to}
        for row in (row for row in range(self.table.rowCount()) if any(self.texts(row))):
            values = rows[row] = {}
            for field, text in zip(self.fields, self.texts(row), strict=True):
                own = names.get(field.name, ())
                try:
                    text = text or (own[0] if len(own) == 1 else "")
                    values[field.name] = value_of(field, text, own) if text or field.required else field.default
                except UnreadableError as error:
                    errors[row, field.name] = translate(str(error))
        return GridContent(rows, errors)

    def mark(self, errors: Mapping[Cell, str]) -> None:
        """An error whose field has no column is only listed."""
        self.table.blockSignals(True)
        for row in range(self.table.rowCount()):
            for column, field in enumerate(self.fields):
                message, item = errors.get((row, field.name), ""), self.table.item(row, column)
                if message or (item and item.toolTip()):
                    item = item or self._set(row, column, "")
                    item.setToolTip(message)
                    item.setBackground(QtGui.QBrush(QtGui.QColor(255, 60, 60, 90)) if message else QtGui.QBrush())
        self.table.blockSignals(False)
        labels = {field.name: f", {label_of(field)}" for field in self.fields}
        lines = [
            f"{tr('Table row {number}', number=row + 1)}{labels.get(key, '')}: {text}"
            for (row, key), text in sorted(errors.items())
        ]
        show_error(self._errors, "\n".join(lines[:_MOST_LISTED] + (["…"] if len(lines) > _MOST_LISTED else [])))

    def commit(self) -> None:
        """Takes over what is being typed in a cell."""
        if self.table.state() == QtGui.QAbstractItemView.EditingState:
            editor = self.table.indexWidget(self.table.currentIndex())
            self.table.commitData(editor)

    def paste(self) -> None:
        """A first row that has no number where numbers belong is a header, and is left out."""
        text = QtGui.QApplication.clipboard().text()
        lines = io.StringIO(text.rstrip("\r\n"))
        rows = [row or [""] for row in csv.reader(lines, delimiter="\t" if "\t" in text else ";")]
        top, left = max(self.table.currentRow(), 0), max(self.table.currentColumn(), 0)
        if any(any(row[len(self.fields) - left :]) for row in rows):
            show_error(
                self._errors,
                tr("Nothing was pasted: from here on there are {count} columns.", count=len(self.fields) - left),
            )
            return
        numeric = [n for n, field in enumerate(self.fields[left:]) if field.kind in (Kind.NUMBER, Kind.INTEGER)]
        heads = [rows[0][n].strip() for n in numeric if len(rows) > 1 and n < len(rows[0])]
        if heads and all(cell[:1].isalpha() for cell in heads):
            rows = rows[1:]
        self.table.blockSignals(True)
        self.table.setRowCount(max(self.table.rowCount(), top + len(rows)))
        for row, cells in enumerate(rows, top):
            for column, cell in zip(range(left, len(self.fields)), cells, strict=False):
                if self.fields[column].name == "name" and self.keys[row:] and cell.strip() != self.texts(row)[column]:
                    self.keys[row] = None  # another part, not a new name for the old one
                self._set(row, column, cell.strip())
        self.table.blockSignals(False)
        self._edited()

    def copy(self) -> None:
        for area in self.table.selectedRanges()[:1]:
            rows = map(self.texts, range(area.topRow(), area.bottomRow() + 1))
            lines = ("\t".join(row[area.leftColumn() : area.rightColumn() + 1]) for row in rows)
            QtGui.QApplication.clipboard().setText("\n".join(lines) + "\n")

    def delete(self) -> None:
        self.table.blockSignals(True)
        for item in self.table.selectedItems():
            item.setText("")
        self.table.blockSignals(False)
        self._edited()

    def insert(self) -> None:
        self.keys.insert(row := max(self.table.currentRow(), 0), None)
        self.table.insertRow(row)
        self.table.setCurrentCell(row, 0)

    def remove(self) -> None:
        for row in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            del self.keys[row]
            self.table.removeRow(row)
        self._edited()

    def _set(self, row: int, column: int, text: str) -> QtGui.QTableWidgetItem:
        self.table.setItem(row, column, item := QtGui.QTableWidgetItem(text))
        return item

    def _grow(self) -> None:
        if not (count := self.table.rowCount()) or any(self.texts(count - 1)):
            self.table.insertRow(count)
        self.keys += [None] * (self.table.rowCount() - len(self.keys))

    def _edited(self, *_: object) -> None:
        self._grow()
        self._changed()
