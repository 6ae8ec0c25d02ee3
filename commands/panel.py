"""The task panel of any part. Edits go into the document at once, within one transaction that Cancel takes back."""

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import title_of
from grundbau.calc.base.texts import Text
from grundbau.commands.base import about_kind
from grundbau.commands.forms.editors import Choices
from grundbau.commands.forms.form import Form
from grundbau.commands.forms.grid import error_label, show_error
from grundbau.commands.forms.parts_table import PartsTable
from grundbau.commands.session import session
from grundbau.commands.views.docks import make_room
from grundbau.model.parts.site import Borehole, Ground, Layer
from grundbau.objects.building import end_transaction
from grundbau.objects.editing import edit, problems_by_object, referable
from grundbau.objects.kinds import KINDS, is_ours, objects_of
from grundbau.objects.preferences import tr, translate
from grundbau.objects.proxies import LINK_TIPS, is_touched
from grundbau.objects.reading import Reading
from grundbau.objects.sources import FOLLOWING
from grundbau.objects.view import icon_path

_GEOMETRY = ("Shape", "Mesh", "Points")  # no text
_PAUSE = 700
"""The solids follow once nothing has been typed for so many ms."""


def open_panel(obj: FreeCAD.DocumentObject, *, new: bool = False) -> None:
    """For a ``new`` object, the transaction that made it is still open. Raises InputError."""
    panel = Panel(obj)
    if not new:
        obj.Document.openTransaction(tr("Edit {label}", label=obj.Label))
    FreeCAD.addDocumentObserver(panel.observer)
    FreeCADGui.Control.showDialog(panel)
    make_room(panel.form)
    session().changed()


class _Observer:
    """An undo, or the end of the object, ends the panel too."""

    def __init__(self, panel: "Panel") -> None:
        self._panel = panel

    def slotDeletedDocument(self, document: FreeCAD.Document) -> None:
        if document is self._panel.document:
            self._panel.close()

    slotUndoDocument = slotRedoDocument = slotDeletedDocument

    def slotDeletedObject(self, obj: FreeCAD.DocumentObject) -> None:
        if obj is self._panel.obj:
            self._panel.close()


class Panel:
    def __init__(self, obj: FreeCAD.DocumentObject) -> None:
        self.obj, self.document, self.observer, kind = obj, obj.Document, _Observer(self), KINDS[obj.GrundbauKind]
        self._kind = kind
        self._open, self._warned, self._link = True, False, next((p for p in LINK_TIPS if hasattr(obj, p)), "")
        self._inputs = Form(kind, self._changed, lambda field: list(referable(self.document, field)))
        self._inputs.set(self._part())
        self._written = self._inputs.read().values
        """Only a field that differs from this is written, as the object can change in other ways too."""
        layered = kind is Ground and not objects_of(self.document, Borehole)
        self._tables = [PartsTable(self.document, Layer, self._changed)] if layered else []
        for table in self._tables:
            self._inputs.main_lines.addRow(QtGui.QLabel(tr("Layers, from the top down")))
            self._inputs.main_lines.addRow(table)
        if self._link:
            self._add_source()
        self.form, about, self._refusal = QtGui.QWidget(), QtGui.QLabel(translate(about_kind(kind))), error_label()
        self.form.setObjectName("Grundbau_Panel")
        self.form.setWindowTitle(translate(title_of(kind)))
        self.form.setWindowIcon(QtGui.QIcon(icon_path(kind.__name__)))
        about.setWordWrap(True)
        layout = QtGui.QVBoxLayout(self.form)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self._refusal, about, self._inputs):
            layout.addWidget(widget)
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._settle)
        self._unreadable: dict[str, str] = {}
        self._show_problems()

    def _part(self) -> object:
        if (part := Reading(self.document).parts.get(self.obj.Name)) is None:
            raise InputError(Text("{label}: the document has no ground", label=self.obj.Label))
        return part

    def _add_source(self) -> None:
        self._source = Choices()
        self._source.setObjectName("source")
        self._source.setToolTip(translate(LINK_TIPS[self._link]))
        others = (o for o in self.document.Objects if not is_ours(o) and o.isDerivedFrom("App::GeoFeature"))
        shapes = {o.Name: o.Label for o in others if any(hasattr(o, key) for key in _GEOMETRY)}
        linked = getattr(self.obj, self._link)
        self._source.offer({"": tr("typed values")} | shapes, linked.Name if linked else "")
        self._source.activated.connect(self._relink)
        self._inputs.main_lines.insertRow(2, tr("Follows"), self._source)
        self._inputs.lock(self._followed())

    def _followed(self) -> tuple[str, ...]:
        return FOLLOWING.get(self._kind, ("outline",)) if getattr(self.obj, self._link, None) else ()

    def _relink(self, *_: object) -> None:
        setattr(self.obj, self._link, self.document.getObject(self._source.currentData() or "?"))
        self._inputs.lock(self._followed())
        self._settle()

    def _changed(self) -> None:
        self._warned = False
        show_error(self._refusal, "")
        self._write(named=False)
        self._timer.start(_PAUSE)

    def _write(self, *, named: bool) -> None:
        """A name is written only once it is whole, as others follow each renaming."""
        values, self._unreadable = self._inputs.read()
        left_out = (*self._followed(), *(["name"] if not named else []))
        edited = {k: value for k, value in values.items() if k not in left_out and value != self._written.get(k, ...)}
        errors = edit(self.obj, edited)
        self._written |= {key: value for key, value in edited.items() if key not in errors}
        self._unreadable |= {key: translate(message) for key, message in errors.items()}
        for table in self._tables:
            table.write(final=True)

    def _settle(self) -> bool:
        """Whether anything is wrong."""
        self._write(named=True)
        for obj in filter(is_touched, objects_of(self.document)):
            obj.recompute()  # while the document as a whole recomputes, FreeCAD drops the keys that are typed
        if followed := self._followed():
            self._inputs.set(self._part(), followed)
            self._written |= {key: value for key, value in self._inputs.read().values.items() if key in followed}
        return self._show_problems()

    def _show_problems(self) -> bool:
        problems = list(problems_by_object(self.document))
        own = {problem.key: translate(problem.message) for name, problem in problems if name == self.obj.Name}
        self._inputs.show_errors(own | self._unreadable)
        return any([own, self._unreadable, *(table.show_problems(problems) for table in self._tables)])

    def accept(self) -> bool:
        """What cannot be read is never dropped. What only conflicts with other parts may stay, to be mended there."""
        self._inputs.commit()
        self._timer.stop()
        if self._settle():
            if self._unreadable or any(table.unreadable for table in self._tables):
                show_error(self._refusal, tr("Correct the marked inputs, or cancel."))
                return False
            if not self._warned:
                self._warned = True
                show_error(self._refusal, tr("Correct the marked inputs, or press OK again to keep them for now."))
                return False
        self.close()
        self.document.recompute()
        end_transaction(self.document, keep=True)
        return True

    def reject(self) -> bool:
        self.close()
        end_transaction(self.document, keep=False)
        self.document.recompute()
        return True

    def close(self) -> None:
        if self._open:
            self._open = False
            self._timer.stop()
            QtCore.QTimer.singleShot(0, lambda: FreeCAD.removeDocumentObserver(self.observer))
            FreeCADGui.Control.closeDialog()
            QtCore.QTimer.singleShot(100, session().changed)
