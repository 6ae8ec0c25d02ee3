"""The section view: a case of the design while that is current, and else a preview that follows each edit."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

import FreeCAD
from PySide import QtCore, QtGui

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.progress import watched
from grundbau.calc.base.texts import Text
from grundbau.commands.background import submit
from grundbau.commands.forms.editors import Choices
from grundbau.commands.forms.grid import WRONG
from grundbau.commands.session import session
from grundbau.commands.views.canvas import Canvas
from grundbau.model.parts.colours import soil_colours
from grundbau.model.parts.project import Project
from grundbau.model.results.preview import Selector, Shown, designed_view, preview
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import translate
from grundbau.objects.reading import Reading

_MOST_PROBLEMS = 3
_PREVIEW = Text("Preview without checks; automatic sizes are provisional.")


class _Request(NamedTuple):
    """What the view was last asked to show."""

    project_text: str
    results_id: int
    selector: Selector


class SectionView(QtGui.QWidget):
    _previewed = QtCore.Signal()

    def __init__(self) -> None:
        super().__init__()
        self.canvas, self.status, self.selector = Canvas(), QtGui.QLabel(), Selector()
        self.boxes, self._pool = [Choices() for _ in Selector._fields], ThreadPoolExecutor(1)
        self._asked: _Request | None = None
        self._pending: tuple[Future[Shown], Project] | None = None
        self.status.setWordWrap(True)
        self.status.setTextFormat(QtCore.Qt.PlainText)
        layout, row = QtGui.QVBoxLayout(self), QtGui.QHBoxLayout()
        layout.setContentsMargins(2, 2, 2, 2)
        for box, tip in zip(
            self.boxes, (Text("Wall or tunnel"), Text("Section"), Text("Stage, or diagram of a frame")), strict=True
        ):
            box.setToolTip(translate(tip))
            box.activated.connect(lambda *_: self.select(Selector(*(own.currentData() or "" for own in self.boxes))))
            row.addWidget(box, 1 if box is self.boxes[0] else 2)
        layout.addLayout(row)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.status)
        self._previewed.connect(self._collect, QtCore.Qt.QueuedConnection)
        session().listeners.append(self.refresh)

    def showEvent(self, event: QtGui.QShowEvent) -> None:
        session().changed()

    def select(self, selector: Selector) -> None:
        self.selector = selector
        self.refresh()

    def refresh(self) -> None:
        document = FreeCAD.ActiveDocument
        if not self.isVisible():
            return
        try:
            if document is None or not objects_of(document, Project):
                raise InputError(Text("Start a new project, or open an example."))
            project, results = Reading(document).project, session().current_results(document)
        except InputError as error:
            self._asked = self._pending = None
            self._refuse(error)
            return
        if (asked := _Request(repr(project), id(results), self.selector)) == self._asked:
            return
        self._asked, self._pending = asked, None
        if results:
            self._display(designed_view(results, self.selector), project, Text("As designed."))
        else:
            self._pending = submit(self._pool, lambda: self._preview(project, asked)), project
            self._pending[0].add_done_callback(lambda _: self._previewed.emit())

    def _preview(self, project: Project, asked: _Request) -> Shown:
        with watched(lambda: self._asked is asked):
            return preview(project, asked.selector)

    def _collect(self) -> None:
        if (pending := self._pending) and pending[0].done():
            self._pending = None
            self.canvas.drawing = None  # an error must not leave the old picture
            try:
                self._display(pending[0].result(), pending[1], _PREVIEW)
            except InputError as error:
                self._refuse(error)

    def _refuse(self, error: InputError) -> None:
        self.status.setText("\n".join(translate(str(problem)) for problem in error.problems[:_MOST_PROBLEMS]))
        self.status.setStyleSheet("")
        self.canvas.display(None, (), {})

    def _display(self, shown: Shown, project: Project, status: Text) -> None:
        for box, names, chosen in zip(self.boxes, shown.choices, shown.selected, strict=True):
            box.offer({name: translate(name) for name in names}, chosen)
        self.status.setText(translate(shown.complaint or shown.warning or status))
        self.status.setStyleSheet(WRONG if shown.complaint or shown.warning else "")
        self.canvas.display(shown.drawing, shown.graphs, soil_colours(project))
