"""What all commands share: their resources, and telling the user what went wrong."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.progress import AbandonedError
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import Project
from grundbau.model.parts.requirements import require_packages
from grundbau.model.parts.walls import Wall
from grundbau.objects.kinds import is_a, objects_of
from grundbau.objects.preferences import translate
from grundbau.objects.view import icon_path

TABLES = Text("Table"), ".csv", ".txt", ".xlsx"


class Command:
    name = ""
    """The command is Grundbau_<name>, and so is its icon."""
    text: Text
    tip: Text
    packages: tuple[str, ...] = ("numpy", "scipy", "shapely", "matplotlib")

    asks = False
    """It opens a dialog, which its menu entry shows by three dots. Subclasses do not inherit that."""
    beside_a_panel = False
    """It can run while a task panel is open."""

    @property
    def title(self) -> str:
        return translate(self.text)

    def GetResources(self) -> dict[str, str]:
        return {
            "Pixmap": icon_path(self.name),
            "MenuText": f"{self.title}..." if vars(type(self)).get("asks") else self.title,
            "ToolTip": translate(self.tip),
            **({"CmdType": "ForEdit NoTransaction"} if self.beside_a_panel else {}),
        }

    def IsActive(self) -> bool:
        return (self.beside_a_panel or not FreeCADGui.Control.activeDialog()) and self.can_run()

    def can_run(self) -> bool:
        return has(Project)

    def Activated(self) -> None:
        with telling(self.title):
            require_packages(*self.packages)
            self.run(FreeCAD.ActiveDocument)

    def run(self, document: FreeCAD.Document) -> None:
        raise NotImplementedError


class OnWalls(Command):
    def can_run(self) -> bool:
        return has(Project) and has(Wall)


@contextmanager
def telling(title: str) -> Iterator[None]:
    """Shows what is wrong with the input. Work that the user has cancelled ends without a word."""
    try:
        yield
    except AbandonedError:
        pass
    except InputError as error:
        message = translate(str(error))
        FreeCAD.Console.PrintError(f"{message}\n")
        tell(title, message)


def has(*kinds: type) -> bool:
    """Whether the active document has a part of one of these kinds."""
    present = objects_of(FreeCAD.ActiveDocument) if FreeCAD.ActiveDocument else ()
    return any(is_a(obj, *kinds) for obj in present)


def about_kind(kind: type) -> Text:
    """What a kind of part is: the first line of its docstring."""
    return Text.derived((kind.__doc__ or "").splitlines()[0])


@contextmanager
def waiting() -> Iterator[None]:
    QtGui.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
    try:
        yield
    finally:
        QtGui.QApplication.restoreOverrideCursor()


def tell(title: str, message: str) -> None:
    box = QtGui.QMessageBox(QtGui.QMessageBox.Warning, title, message, QtGui.QMessageBox.Ok, FreeCADGui.getMainWindow())
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.open()


def ask_where_to_save(title: str, document: FreeCAD.Document, suffix: str, description: str) -> Path | None:
    beside = Path(document.FileName) if document.FileName else Path.home() / f"{document.Name}.FCStd"
    dialog = QtGui.QFileDialog(
        FreeCADGui.getMainWindow(), title, str(beside.with_suffix(suffix)), f"{translate(description)} (*{suffix})"
    )
    dialog.setAcceptMode(QtGui.QFileDialog.AcceptSave)
    dialog.setDefaultSuffix(suffix[1:])
    return Path(dialog.selectedFiles()[0]) if dialog.exec_() else None


def ask_what_to_open(title: str, description: str, *suffixes: str) -> str:
    pattern = f"{translate(description)} ({' '.join(f'*{suffix}' for suffix in suffixes)})"
    return QtGui.QFileDialog.getOpenFileName(FreeCADGui.getMainWindow(), title, "", pattern)[0]


def dialog_buttons(
    dialog: QtGui.QDialog, choices: "QtGui.QDialogButtonBox.StandardButtons | None" = None
) -> QtGui.QDialogButtonBox:
    buttons = QtGui.QDialogButtonBox(choices or QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def summary_box(text: str) -> QtGui.QPlainTextEdit:
    box = QtGui.QPlainTextEdit(text)
    box.setReadOnly(True)
    box.setMinimumSize(720, 320)
    return box


def confirm(
    title: str, widgets: Iterable[QtGui.QWidget], choices: "QtGui.QDialogButtonBox.StandardButtons | None" = None
) -> bool:
    """Shows widgets above buttons, by default OK and Cancel."""
    dialog = QtGui.QDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle(title)
    layout = QtGui.QVBoxLayout(dialog)
    for widget in (*widgets, dialog_buttons(dialog, choices)):
        layout.addWidget(widget)
    return bool(dialog.exec_())
