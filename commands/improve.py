"""The commands that change the design: pin its sections, resolve its clashes, and optimise it."""

from dataclasses import replace

import FreeCAD
from PySide import QtCore, QtGui

from grundbau.calc.base.texts import Text
from grundbau.commands.background import in_the_background
from grundbau.commands.base import OnWalls, confirm, has, summary_box
from grundbau.commands.design import Design
from grundbau.model.parts.project import Project
from grundbau.model.parts.walls import AnchorRow
from grundbau.objects.preferences import tr, translate
from grundbau.objects.reading import Reading

_TRIED = Text("layouts tried")


class PinSections(OnWalls, Design):
    name, text = "PinSections", Text("Pin sections")
    tip = Text("Design the project, and keep the section that governs each segment as a section of your own.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.model.design.design import design
        from grundbau.model.results.pinning import governing_sections

        project = Reading(document).valid_project()
        pinned = tuple(governing_sections(self.design(document)))
        project = replace(project, sections=(*project.sections, *pinned))
        self.apply(document, in_the_background(Text("Designing"), lambda progress: design(project)))


class ResolveClashes(Design):
    name, text = "ResolveClashes", Text("Resolve clashes")
    asks = True
    tip = Text("Stagger the inclinations, lengths and levels of anchors that clash, and verify them again.")

    def can_run(self) -> bool:
        return has(Project) and has(AnchorRow)

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.model.optimise.resolving import resolve_clashes

        project = Reading(document).valid_project()
        found = in_the_background(
            Text("Resolving clashes"), lambda p: resolve_clashes(project, progress=p), _TRIED, keeps=True
        )
        summary = summary_box(translate(found.summary()))
        if confirm(self.title, [summary]):
            self.apply(document, found.results)


class Optimise(OnWalls, Design):
    name, text = "Optimise", Text("Optimise")  # no text
    asks = True
    tip = Text("Search anchor rows, earth support and sizes for the least cost or CO2, as the project's inputs say.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.model.optimise.optimising import optimise

        project = Reading(document).valid_project()
        found = in_the_background(Text("Optimising"), lambda p: optimise(project, progress=p), _TRIED, keeps=True)
        table = QtGui.QTreeWidget()
        table.setHeaderLabels(["", tr("Cost"), "CO2e [kg]", tr("Walls and their supports")])
        table.setRootIsDecorated(False)
        table.setMinimumSize(900, 220)
        shown = [found.present, *(other for other in found.alternatives if other.project != project)]
        for number, other in enumerate(shown):
            present = tr("present, fails") if other.results.failed else tr("present")
            label = str(number) if number else present
            item = QtGui.QTreeWidgetItem(
                table, [label, f"{other.cost:.0f}", f"{other.co2:.0f}", translate(other.description)]
            )
            if found.alternatives and other.project == found.alternatives[0].project:
                table.setCurrentItem(item)
        for column in range(4):
            table.resizeColumnToContents(column)
        tried = tr("{count} layouts were tried. OK applies the selected one.", count=found.tried)
        notes = QtGui.QLabel("\n".join([tried, *map(translate, found.notes)]))
        notes.setTextFormat(QtCore.Qt.PlainText)
        if confirm(self.title, [table, notes]) and table.currentItem():
            self.apply(document, shown[table.indexOfTopLevelItem(table.currentItem())].results)
