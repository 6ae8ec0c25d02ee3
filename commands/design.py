"""The commands that design the project and write its report."""

from pathlib import Path
from typing import TYPE_CHECKING

import FreeCAD
from PySide import QtCore, QtGui

from grundbau.calc.base.texts import Text
from grundbau.commands.background import in_the_background
from grundbau.commands.base import Command, ask_where_to_save, confirm, has, waiting
from grundbau.commands.forms.editors import Choices
from grundbau.commands.forms.form import Form
from grundbau.commands.session import session
from grundbau.commands.views.docks import docks
from grundbau.model.parts.project import Project, with_inputs
from grundbau.model.parts.structures.base import Standalone
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.parts.walls import Wall
from grundbau.objects.building import apply_project, transaction
from grundbau.objects.preferences import language, preferences, tr, translate
from grundbau.report.options import ReportOptions

if TYPE_CHECKING:
    from grundbau.model.design.design import Results


class Design(Command):
    name, text = "Design", Text("Design")  # no text
    tip = Text("Choose the automatic sizes, run all checks and write the results onto the objects.")

    def can_run(self) -> bool:
        return has(Project) and has(Wall, TunnelFrame, Standalone)

    def run(self, document: FreeCAD.Document) -> None:
        self.design(document)

    def design(self, document: FreeCAD.Document) -> "Results":
        """Unless the last design is still current."""
        from grundbau.model.design.design import design
        from grundbau.objects.write_back import settled_project

        project, results = settled_project(document), session().current_results(document)
        if results is None or results.project != project or results.lacks_reductions:
            results = in_the_background(Text("Designing"), lambda progress: design(project))
            self.apply(document, results)
        for dock in docks().values():
            dock.show()
        return results

    def apply(self, document: FreeCAD.Document, results: "Results") -> None:
        """The project with its results, in one undo step."""
        from grundbau.objects.write_back import write_results
        from grundbau.report.language.wording import overall_verdict

        with waiting(), transaction(document, self.title):
            apply_project(document, results.project)
            write_results(document, results)
        session().remember(document, results)
        verdicts = "; ".join(f"{translate(s.name)}: {translate(overall_verdict(s.checks))}" for s in results.structures)
        (FreeCAD.Console.PrintWarning if results.failed else FreeCAD.Console.PrintMessage)(f"{verdicts}\n")


class Report(Design):
    name, text = "Report", Text("Report")  # no text
    asks = True
    tip = Text("Design the project as it is now, and write the calculation report as PDF or HTML.")

    def run(self, document: FreeCAD.Document) -> None:
        form, kind = Form(ReportOptions, lambda: None), Choices()
        form.set(ReportOptions(language=language()))
        kind.offer({".pdf": "PDF", ".html": "HTML"}, ".pdf")
        kind.setObjectName("format")
        form.main_lines.addRow(tr("Format"), kind)
        hint = QtGui.QLabel(tr("Author, job number and date are inputs of the project."))
        if not confirm(self.title, [form, hint]):
            return
        options = with_inputs(ReportOptions(), form.read().values)
        if path := ask_where_to_save(self.title, document, kind.currentData(), kind.currentText()):
            self.write(self.design(document), path, options)

    def write(self, results: "Results", path: Path, options: ReportOptions) -> None:
        from grundbau.api import save

        in_the_background(
            Text("Writing the report"), lambda tell: save(results, path, report=options, progress=tell), "%"
        )
        FreeCAD.Console.PrintMessage(f"{tr('Written')}: {path}\n")
        if preferences().open_reports:
            QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path)))


class Quantities(Design):
    name, text = "Quantities", Text("Quantities")  # no text
    tip = Text(
        "Design the project, and add spreadsheets with its quantities, cost and CO2 and with the anchor schedule."
    )

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.objects.sheets import write_sheets

        results = self.design(document)
        with transaction(document, self.title):
            write_sheets(document, results)
