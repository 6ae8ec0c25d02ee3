"""The form for a kind of part: its main inputs, and the others in groups that fold."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from PySide import QtCore, QtGui

from grundbau.calc.base.texts import Capitalised
from grundbau.commands.forms.editors import Editor, editor_for
from grundbau.commands.forms.grid import InputGrid, Names, error_label, show_error
from grundbau.commands.forms.text import UnreadableError, label_of, tip_of
from grundbau.model.parts.site import Borehole, Survey
from grundbau.model.parts.surroundings import SolidObstacle
from grundbau.objects.preferences import tr, translate
from grundbau.objects.properties import MAIN_GROUP, Binding, bindings_of

_TOGETHER: dict[type, Sequence[str]] = {
    Borehole: ("soils", "bottom_levels"),
    Survey: ("points", "levels"),
    SolidObstacle: ("points", "levels"),
}
"""Lists that have an entry each in a row of one table."""


@dataclass
class _Row:
    bindings: list[Binding]
    editor: Editor
    error: QtGui.QLabel
    unfold: Callable[[], None]


class FormContent(NamedTuple):
    values: dict[str, object]
    """Those that can be read."""
    errors: dict[str, str]
    """What is wrong with the others."""


def _heading(binding: Binding) -> str:
    """In the user's language, and without the word by which the property editor tells inputs from results."""
    if binding.group:
        return translate(Capitalised(binding.group.description))
    return Capitalised(translate(binding.field.heading).removeprefix(tr("Input: {description}", description="")))


def in_order(kind: type) -> list[Binding]:
    """The name first, and then what must be given."""
    return sorted(bindings_of(kind), key=lambda binding: (binding.field.name != "name", not binding.field.required))


def _grouped(kind: type, only: Collection[str]) -> dict[str, list[list[Binding]]]:
    """The inputs of each editor, by their group in the property editor. The identity for IFC comes last."""
    groups, together = {MAIN_GROUP: list[list[Binding]]()}, _TOGETHER.get(kind, [])
    for binding in (binding for binding in in_order(kind) if not only or binding.key in only):
        rows = groups.setdefault(binding.property_group, [])
        if binding.key in together[1:]:
            next(row for row in rows if row[0].key == together[0]).append(binding)
        else:
            rows.append([binding])
    return dict(sorted(groups.items(), key=lambda group: any(row[0].key == "identity" for row in group[1])))


class Form(QtGui.QWidget):
    """Values and errors go by the keys of the project file, such as "analysis.earth_support"."""

    def __init__(
        self, kind: type, changed: Callable[[], None], names: Names = lambda field: (), only: Collection[str] = ()
    ) -> None:
        super().__init__()
        self._rows, self._error, layout = list[_Row](), error_label(), QtGui.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self._error)
        for group, rows in _grouped(kind, only).items():
            body = QtGui.QWidget()
            lines = _lines(body)
            unfold = (lambda: None) if group == MAIN_GROUP else _folding(layout, _heading(rows[0][0]), body)
            layout.addWidget(body)
            for bindings in rows:
                editor = editor_for([binding.field for binding in bindings], changed, names)
                self._rows.append(_Row(bindings, editor, _add(lines, bindings[0].key, editor), unfold))
            if group == MAIN_GROUP:
                self.main_lines = lines
        layout.addStretch()

    def set(self, part: object, only: Collection[str] = ()) -> None:
        for row in (row for row in self._rows if not only or row.bindings[0].key in only):
            row.editor.set({binding.field.name: binding.value_in(part) for binding in row.bindings})

    def lock(self, keys: Collection[str]) -> None:
        for row in self._rows:
            row.editor.widget.setEnabled(row.bindings[0].key not in keys)

    def commit(self) -> None:
        for grid in self.findChildren(InputGrid):
            grid.commit()

    def read(self) -> FormContent:
        values, errors = dict[str, object](), dict[str, str]()
        for row in self._rows:
            try:
                found = row.editor.get()
                values |= {binding.key: found[binding.field.name] for binding in row.bindings}
            except UnreadableError as error:
                errors[row.bindings[0].key] = translate(str(error))
        return FormContent(values, errors)

    def show_errors(self, errors: Mapping[str, str]) -> None:
        """Each below its field, which is unfolded; one that has no field, at the top."""
        rest = dict(errors)
        for row in self._rows:
            messages = [rest.pop(binding.key) for binding in row.bindings if binding.key in rest]
            show_error(row.error, "\n".join(filter(None, messages)))
            if messages:
                row.unfold()
        show_error(self._error, "\n".join(rest.values()))


def _lines(body: QtGui.QWidget) -> QtGui.QFormLayout:
    lines = QtGui.QFormLayout(body)
    lines.setContentsMargins(0, 2, 0, 2)
    lines.setFieldGrowthPolicy(QtGui.QFormLayout.AllNonFixedFieldsGrow)
    return lines


def _add(lines: QtGui.QFormLayout, key: str, editor: Editor) -> QtGui.QLabel:
    """Returns the label for its error."""
    label, error = QtGui.QLabel(" / ".join(map(label_of, editor.fields))), error_label()
    label.setWordWrap(True)
    editor.widget.setObjectName(key)
    for widget in (label, editor.widget):
        widget.setToolTip("\n".join(map(tip_of, editor.fields)))
    for widgets in ((label,), (editor.widget,)) if editor.wide else ((label, editor.widget),):
        lines.addRow(*widgets)
    error.setObjectName(f"{key}.error")
    lines.addRow(error)
    return error


def _folding(layout: QtGui.QVBoxLayout, heading: str, body: QtGui.QWidget) -> Callable[[], None]:
    """Returns what unfolds it."""
    button = QtGui.QToolButton()
    button.setText(heading)
    button.setCheckable(True)
    button.setAutoRaise(True)
    button.setToolButtonStyle(QtCore.Qt.ToolButtonTextBesideIcon)
    button.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)

    def toggled(shown: bool) -> None:
        button.setArrowType(QtCore.Qt.DownArrow if shown else QtCore.Qt.RightArrow)
        body.setVisible(shown)

    button.toggled.connect(toggled)
    toggled(False)
    layout.addWidget(button)
    return lambda: button.setChecked(True)
