"""The command that designs the project under several code sets and tables the differences."""

import FreeCAD
from PySide import QtCore, QtGui

from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.commands.background import in_the_background
from grundbau.commands.base import ask_where_to_save, confirm
from grundbau.commands.design import Report
from grundbau.objects.preferences import language, tr
from grundbau.objects.reading import Reading
from grundbau.report.options import ReportOptions


class CompareCodes(Report):
    name, text = "CompareCodes", Text("Compare codes")
    asks = True
    tip = Text("Design the project under other code sets too, and table what differs. The document stays as it is.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.commands.views.results_view import table_html
        from grundbau.model.design.design import design
        from grundbau.report.tables.comparison import comparison

        project = Reading(document).valid_project()
        fitting = [code.name for code in CODE_SETS.values() if code.geotechnical or project.tunnel_frames]
        boxes = [QtGui.QCheckBox(name) for name in fitting if name != project.code]
        if not confirm(self.title, [QtGui.QLabel(tr("Compare {code} with:", code=project.code)), *boxes]):
            return
        others = [box.text() for box in boxes if box.isChecked()]
        results = in_the_background(Text("Designing"), lambda progress: design(project, compare=others))
        view = QtGui.QTextBrowser()
        view.setMinimumSize(QtCore.QSize(760, 520))
        view.document().setDefaultStyleSheet("td, th { padding: 2px 10px; }")
        view.setHtml("".join(table_html(table) for table in comparison(results)))
        wanted = confirm(self.title, [view], QtGui.QDialogButtonBox.Save | QtGui.QDialogButtonBox.Close)
        if wanted and (path := ask_where_to_save(tr("Save the report with this comparison"), document, ".pdf", "PDF")):
            self.write(results, path, ReportOptions(language=language()))
