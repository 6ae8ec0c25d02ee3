"""The command that edits soils, layers, boreholes, loads and stages as tables."""

import FreeCAD
import FreeCADGui
from PySide import QtGui

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil
from grundbau.commands.base import Command, dialog_buttons, has
from grundbau.commands.forms.grid import error_label, show_error
from grundbau.commands.forms.parts_table import PartsTable
from grundbau.model.parts.loads import HeadLoad, LineLoad, StripLoad, UniformLoad
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Borehole, Ground, Layer
from grundbau.model.parts.walls import Stage
from grundbau.objects.building import end_transaction
from grundbau.objects.editing import edit, problems_by_object
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import tr, translate

_TABS = {
    Soil: Text("Soils"),
    Layer: Text("Layers"),
    Borehole: Text("Boreholes"),
    UniformLoad: Text("Uniform loads"),
    StripLoad: Text("Strip loads"),
    LineLoad: Text("Line loads"),
    HeadLoad: Text("Head loads"),
    Stage: Text("Construction stages"),
}


class Tables(Command):
    name, text = "Tables", Text("Tables")  # no text
    asks = True
    tip = Text("Edit all soils, layers, boreholes, loads and stages as tables, or paste them from a spreadsheet.")

    def can_run(self) -> bool:
        return has(Project) and has(Ground)

    def run(self, document: FreeCAD.Document) -> None:
        dialog = _Dialog(document)
        document.openTransaction(self.title)
        if dialog.exec_():
            document.recompute()
            end_transaction(document, keep=True)
        else:
            end_transaction(document, keep=False)
            document.recompute()
        dialog.deleteLater()


class _Dialog(QtGui.QDialog):
    def __init__(self, document: FreeCAD.Document) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self._document, self._tabs, self._refusal = document, QtGui.QTabWidget(), error_label()
        self._tables = [PartsTable(document, kind, self._changed) for kind in _TABS]
        self._page, self._warned = self._tables[0], False
        self._bored = bool(objects_of(document, Borehole))
        for table, title in zip(self._tables, _TABS.values(), strict=True):
            self._tabs.addTab(table, translate(title))
        self._tabs.currentChanged.connect(self._shown)
        self.setWindowTitle(tr("Tables"))
        self.resize(1000, 480)
        hint = tr("An empty cell has its default. In a cell with a list, semicolons part the entries.")
        layout = QtGui.QVBoxLayout(self)
        for widget in (self._tabs, QtGui.QLabel(hint), self._refusal, dialog_buttons(self)):
            layout.addWidget(widget)
        self._mark()

    def _changed(self) -> None:
        self._tabs.currentWidget().write(final=False)
        self._warned = False
        self._mark()

    def _shown(self, *_: object) -> None:
        """A part may have been renamed or deleted on the page before."""
        self._page.write(final=True)
        self._page = self._tabs.currentWidget()
        if not self._tabs.currentWidget().unreadable:
            self._tabs.currentWidget().reload()
        self._mark()

    def _mark(self) -> list[PartsTable]:
        """Returns those that have a problem."""
        problems = list(problems_by_object(self._document))
        return [table for table in self._tables if table.show_problems(problems)]

    def accept(self) -> None:
        self._page.commit()
        self._page.write(final=True)
        if wrong := [table for table in self._tables if table.unreadable]:
            self._tabs.setCurrentWidget(wrong[0])
            show_error(self._refusal, tr("Correct the marked inputs, or cancel."))
            return
        if objects_of(self._document, Borehole) and not self._bored:  # they take the place of the level ground
            edit(objects_of(self._document, Ground)[0], {"level": None})
            for layer in objects_of(self._document, Layer):
                self._document.removeObject(layer.Name)
        if (wrong := self._mark()) and not self._warned:
            self._tabs.setCurrentWidget(wrong[0])
            self._warned = True
            show_error(self._refusal, tr("Correct the marked inputs, or press OK again to keep them for now."))
            return
        super().accept()
