"""The commands that open and save project files."""

import tomllib
from pathlib import Path

import FreeCAD
from PySide import QtGui

from grundbau import ROOT
from grundbau.calc.base.texts import Text
from grundbau.commands.base import Command, ask_what_to_open, ask_where_to_save, confirm
from grundbau.commands.views.docks import show_tree
from grundbau.objects.building import add_project
from grundbau.objects.reading import Reading
from grundbau.objects.view import show_all


def open_project_file(path: Path) -> None:
    """As a new document."""
    from grundbau.api import load

    project = load(path)
    document = FreeCAD.newDocument()
    document.Label = path.stem
    add_project(document, project)
    document.recompute()
    show_tree()
    show_all()


class OpenExample(Command):
    name, text = "OpenExample", Text("Open example")
    asks = True
    tip = Text("Open one of the examples as a new document.")

    def can_run(self) -> bool:
        return True

    def run(self, document: FreeCAD.Document) -> None:
        paths, listed = sorted((ROOT / "examples").glob("*.toml")), QtGui.QListWidget()
        listed.addItems([f"{path.stem}: {tomllib.loads(path.read_text('utf-8'))['title']}" for path in paths])
        listed.setCurrentRow(0)
        listed.setMinimumSize(listed.sizeHintForColumn(0) + 30, listed.sizeHintForRow(0) * (len(paths) + 1))
        listed.doubleClicked.connect(lambda *_: listed.window().accept())
        if confirm(self.title, [listed]):
            open_project_file(paths[listed.currentRow()])


class OpenProjectFile(OpenExample):
    name, text = "OpenProjectFile", Text("Open project file")
    asks = True
    tip = Text("Open a project file (.toml) as a new document.")

    def run(self, document: FreeCAD.Document) -> None:
        path = ask_what_to_open(self.title, Text("Project file"), ".toml")
        if path:
            open_project_file(Path(path))


class SaveProjectFile(Command):
    name, text = "SaveProjectFile", Text("Save project file")
    asks = True
    tip = Text("Write the inputs of this document as a project file (.toml).")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.api import save

        project = Reading(document).valid_project()
        if path := ask_where_to_save(self.title, document, ".toml", Text("Project file")):
            save(project, path)
