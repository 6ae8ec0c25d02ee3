"""The widget for each kind of input."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import MISSING, replace

from PySide import QtCore, QtGui

from grundbau.calc.base.inputs import Input, Kind
from grundbau.calc.base.texts import Text
from grundbau.commands.forms.grid import InputGrid, Names
from grundbau.commands.forms.text import UnreadableError, choice_text, text_of, unit_of, value_of
from grundbau.model.parts.plain import entries_of
from grundbau.objects.preferences import translate

_MOST_ROWS, _WIDEST = 2000, 380
_ALL_IF_EMPTY = ("edges", "numbers")
_ENTRIES = {Kind.NUMBERS: Kind.NUMBER, Kind.POINTS: Kind.NUMBER, Kind.INTEGERS: Kind.INTEGER, Kind.TEXTS: Kind.TEXT}


class Editor:
    """Edits one input, or several lists that belong together. Values go by the names of the fields."""

    widget: QtGui.QWidget
    wide = False

    def __init__(self, fields: Sequence[Input], changed: Callable[[], None], names: Names) -> None:
        self.fields, self.field, self.names = fields, fields[0], names
        self.build(lambda *_: changed())

    def build(self, changed: Callable[..., None]) -> None:
        raise NotImplementedError

    def set(self, values: Mapping[str, object]) -> None:
        raise NotImplementedError

    def get(self) -> dict[str, object]:
        """Raises UnreadableError."""
        raise NotImplementedError


class _Line(Editor):
    def build(self, changed: Callable[..., None]) -> None:
        self.widget, self._line, unit = QtGui.QWidget(), QtGui.QLineEdit(), QtGui.QLabel(unit_of(self.field))
        self._line.setPlaceholderText(
            translate(self.field.blank or (Text("all") if self.field.name in _ALL_IF_EMPTY else ""))
        )
        self._line.setMaxLength(2**30)
        self._line.setMinimumWidth(50)
        self.widget.setMaximumWidth(_WIDEST)
        self._line.textEdited.connect(changed)
        layout = QtGui.QHBoxLayout(self.widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._line)
        if self.field.unit:
            layout.addWidget(unit)

    def set(self, values: Mapping[str, object]) -> None:
        self._line.setText(text_of(self.field, values[self.field.name]))
        self._line.setCursorPosition(0)

    def get(self) -> dict[str, object]:
        return {self.field.name: value_of(self.field, self._line.text())}


class _Flag(Editor):
    def build(self, changed: Callable[..., None]) -> None:
        self.widget = QtGui.QCheckBox()
        self.widget.clicked.connect(changed)

    def set(self, values: Mapping[str, object]) -> None:
        self.widget.setChecked(bool(values[self.field.name]))

    def get(self) -> dict[str, object]:
        return {self.field.name: self.widget.isChecked()}


class Choices(QtGui.QComboBox):
    """As narrow as its panel needs, and deaf to the wheel that scrolls that."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(7)
        self.setFocusPolicy(QtCore.Qt.StrongFocus)

    def wheelEvent(self, event: QtGui.QWheelEvent) -> None:
        event.ignore()

    def offer(self, choices: Mapping[str, str], chosen: str) -> None:
        """``choices`` has the text of each value."""
        if list(choices.items()) != [(self.itemData(n), self.itemText(n)) for n in range(self.count())]:
            self.clear()
            for value, text in choices.items():
                self.addItem(text, str.__str__(value))  # Qt must get no subclass of str
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        self.setCurrentIndex(list(choices).index(chosen) if chosen in choices else -1)


class _ChoiceEditor(Editor):
    def build(self, changed: Callable[..., None]) -> None:
        self.widget = Choices()
        self.widget.setMaximumWidth(_WIDEST)
        self.widget.activated.connect(changed)

    def set(self, values: Mapping[str, object]) -> None:
        field = self.field
        choices = {"": translate(field.blank)} if field.optional else {}
        choices |= {n: n for n in self.names(field)} if field.refers_to else {c: choice_text(c) for c in field.choices}
        self.widget.offer(choices, str(values[field.name] or ""))

    def get(self) -> dict[str, object]:
        chosen = self.widget.currentData() or ""
        return {self.field.name: value_of(self.field, chosen, [chosen] if chosen else [])}


def _columns(field: Input) -> list[Input]:
    entry = replace(field, kind=_ENTRIES[field.kind], default=MISSING)
    if field.kind is not Kind.POINTS:
        return [entry]
    return [replace(entry, name=name) for name in (("distance", "level") if field.place == "profile" else ("x", "y"))]


class _Lists(Editor):
    """A column for each list, and two for points."""

    wide = True

    def build(self, changed: Callable[..., None]) -> None:
        self.widget = InputGrid([column for field in self.fields for column in _columns(field)], changed)
        self._kept: dict[str, object] | None = None

    def set(self, values: Mapping[str, object]) -> None:
        """Of a very long list it shows the start, and that cannot be edited."""
        columns: list[Sequence[object]] = []
        for field in self.fields:
            entries = entries_of(values[field.name])
            if field.kind is Kind.POINTS:
                columns += [[entries_of(point)[axis] for point in entries] for axis in (0, 1)]
            else:
                columns.append(entries)
        rows = list(itertools.zip_longest(*columns))
        self._kept = {field.name: values[field.name] for field in self.fields} if len(rows) > _MOST_ROWS else None
        self.widget.fill(rows[:_MOST_ROWS])
        self.widget.table.setEnabled(self._kept is None)

    def get(self) -> dict[str, object]:
        if self._kept is not None:
            return self._kept
        rows, errors = self.widget.read()
        self.widget.mark(errors)
        if errors:
            raise UnreadableError("")
        found = {field: [tuple(row[c.name] for c in _columns(field)) for row in rows.values()] for field in self.fields}
        return {f.name: tuple(e if f.kind is Kind.POINTS else e[0] for e in entries) for f, entries in found.items()}


def editor_for(fields: Sequence[Input], changed: Callable[[], None], names: Names) -> Editor:
    field = fields[0]
    if len(fields) > 1 or field.kind in (Kind.POINTS, Kind.TEXTS):
        return _Lists(fields, changed, names)
    kind = _ChoiceEditor if field.choices or field.refers_to else _Flag if field.kind is Kind.FLAG else _Line
    return kind(fields, changed, names)
