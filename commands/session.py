"""The full results of each document's last design, for as long as it is open, and word of any change in it."""

from collections.abc import Callable
from functools import cache
from typing import Any

import FreeCAD
from PySide import QtCore

from grundbau.calc.base.texts import Text
from grundbau.objects.reading import objects_of
from grundbau.objects.state import OUTDATED


class Session:
    """Many changes in a row reach the listeners as one."""

    def __init__(self) -> None:
        self._results: dict[str, Any] = {}
        self.listeners: list[Callable[[], None]] = []
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._tell)
        FreeCAD.addDocumentObserver(self)

    def remember(self, document: Any, results: Any) -> None:
        self._results[document.Name] = results
        self.changed()

    def last_results(self, document: Any) -> Any:
        """Current or not; None if there are none."""
        return self._results.get(document.Name) if document else None

    def current_results(self, document: Any) -> Any:
        results, projects = self.last_results(document), objects_of(document, Text("Project")) if document else []
        designed = results and projects and getattr(projects[0], "DesignedHash", "") == results.input_hash
        return results if designed and projects[0].ResultStatus != OUTDATED else None

    def changed(self, *_: Any) -> None:
        if not self._timer.isActive():
            self._timer.start(0)

    def _tell(self) -> None:
        if any(d.Restoring or d.Recomputing for d in FreeCAD.listDocuments().values()):  # they let events through
            self._timer.start(50)
            return
        for listener in list(self.listeners):
            listener()

    slotChangedObject = slotDeletedObject = slotActivateDocument = slotUndoDocument = slotRedoDocument = changed

    def slotDeletedDocument(self, document: Any) -> None:
        self._results.pop(document.Name, None)
        self.changed()


@cache
def session() -> Session:
    return Session()
