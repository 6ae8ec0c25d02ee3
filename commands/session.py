"""The full results of each document's last design, for as long as it is open, and word of any change in it."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

import FreeCAD
from PySide import QtCore

from grundbau.model.parts.project import Project
from grundbau.objects.kinds import objects_of
from grundbau.objects.state import is_current

if TYPE_CHECKING:
    from grundbau.model.design.design import Results


class Session:
    """Many changes in a row reach the listeners as one."""

    def __init__(self) -> None:
        self._results: dict[str, Results] = {}
        self.listeners: list[Callable[[], None]] = []
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._tell)
        FreeCAD.addDocumentObserver(self)

    def remember(self, document: FreeCAD.Document, results: "Results") -> None:
        self._results[document.Name] = results
        self.changed()

    def last_results(self, document: FreeCAD.Document) -> "Results | None":
        """Current or not; None if there are none."""
        return self._results.get(document.Name) if document else None

    def current_results(self, document: FreeCAD.Document) -> "Results | None":
        results, projects = self.last_results(document), objects_of(document, Project) if document else []
        if results and projects and is_current(projects[0]) and projects[0].DesignedHash == results.input_hash:
            return results
        return None

    def changed(self, *_: object) -> None:
        if not self._timer.isActive():
            self._timer.start(0)

    def _tell(self) -> None:
        if any(d.Restoring or d.Recomputing for d in FreeCAD.listDocuments().values()):  # they let events through
            self._timer.start(50)
            return
        for listener in list(self.listeners):
            listener()

    slotChangedObject = slotDeletedObject = slotActivateDocument = slotUndoDocument = slotRedoDocument = changed

    def slotDeletedDocument(self, document: FreeCAD.Document) -> None:
        self._results.pop(document.Name, None)
        self.changed()


@cache
def session() -> Session:
    return Session()
