"""The results view: every check by its utilisation, and the steps of the chosen one."""

from collections.abc import Callable, Iterable, Iterator
from html import escape

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from grundbau.calc.base.results import Check, Status, StructureResult, Table
from grundbau.calc.base.texts import Capitalised, Text, joined
from grundbau.commands.session import session
from grundbau.commands.views.overlays import Highlight
from grundbau.model.design.design import Results
from grundbau.model.parts.colours import utilisation_colour
from grundbau.model.results.figures import check_solids
from grundbau.model.results.preview import Selector, selector_of
from grundbau.objects.preferences import tr, translate
from grundbau.report.language import wording
from grundbau.report.typeset.markup import result_table

Entry = tuple[StructureResult, Check]
_NOT_CHECKED, _CHECK_WIDTH = "#bdbdbd", 250


def _rank(entry: Entry) -> tuple[bool, bool, float]:
    """What fails, then what is not checked, then the rest."""
    status = entry[1].status
    return status is not Status.FAIL, status is not Status.NOT_CHECKED, -entry[1].severity


def _kinds(results: Results) -> list[list[Entry]]:
    """Each check of each member in all its cases, the worst first."""
    kinds: dict[tuple[object, ...], list[Entry]] = {}
    for entry in sorted(((s, check) for s in results.structures for check in s.checks), key=_rank):
        structure, check = entry
        kinds.setdefault((structure.name, check.member, check.id, check.title, check.severity < 0), []).append(entry)
    return list(kinds.values())


class ResultsView(QtGui.QWidget):
    def __init__(self, show_section: Callable[[Selector], None]) -> None:
        super().__init__()
        self.tree, self.steps, self.verdict = QtGui.QTreeWidget(), QtGui.QTextBrowser(), QtGui.QLabel()
        self._show_section, self._highlight, self._entries = show_section, Highlight(), list[Entry]()
        self._listed: Results | None = None
        self.tree.setHeaderLabels([tr("Utilisation"), tr("Check"), tr("Member"), tr("Case")])
        self.tree.setUniformRowHeights(True)
        self.tree.setIndentation(12)
        self.tree.currentItemChanged.connect(self._chosen)
        self.steps.document().setDefaultStyleSheet("td, th { padding: 1px 4px; } th { text-align: left; }")
        self.verdict.setWordWrap(True)
        design, splitter = QtGui.QPushButton(tr("Design")), QtGui.QSplitter(QtCore.Qt.Vertical)
        design.clicked.connect(lambda *_: FreeCADGui.runCommand("Grundbau_Design"))
        self._design = design
        splitter.addWidget(self.tree)
        splitter.addWidget(self.steps)
        layout, row = QtGui.QVBoxLayout(self), QtGui.QHBoxLayout()
        layout.setContentsMargins(2, 2, 2, 2)
        row.addWidget(self.verdict, 1)
        row.addWidget(design)
        layout.addLayout(row)
        layout.addWidget(splitter)
        self.steps.hide()
        session().listeners.append(self.refresh)

    def showEvent(self, event: QtCore.QEvent) -> None:
        session().changed()

    def hideEvent(self, event: QtCore.QEvent) -> None:
        self._highlight.clear()

    def refresh(self) -> None:
        """Outdated results are not listed: they would look like those of the model."""
        document = FreeCAD.ActiveDocument
        results = session().current_results(document)
        self._design.setVisible(results is None and bool(document))
        self._design.setEnabled(FreeCADGui.Command.get("Grundbau_Design").isActive())
        if results is None:
            outdated = session().last_results(document)
            self.verdict.setText(
                tr("The model has changed since its design.") if outdated else tr("Design to list the checks.")
            )
        if results is self._listed or not self.isVisible():
            return
        self._listed, self._entries = results, []
        self.tree.clear()
        self._chosen(None)
        if results:
            checks = [check for structure in results.structures for check in structure.checks]
            self.verdict.setText(f"<b>{escape(translate(Capitalised(wording.overall_verdict(checks))))}</b>")
            for worst, *others in _kinds(results):
                top = self._add(self.tree, worst)
                for other in others:
                    self._add(top, other)
            self.tree.resizeColumnToContents(0)
            self.tree.setColumnWidth(1, _CHECK_WIDTH)

    def _add(self, parent: "QtGui.QTreeWidget | QtGui.QTreeWidgetItem", entry: Entry) -> QtGui.QTreeWidgetItem:
        structure, check = entry
        unchecked = check.status is Status.NOT_CHECKED
        first = translate(wording.verdict(check)) if unchecked else wording.utilisation(check)
        member = check.member or structure.name
        if check.member and structure.name != structure.part:  # one of several segments
            member = joined(", ", (check.member, structure.name))
        texts = [first, *map(translate, (check.title, member, check.section))]
        item, swatch = QtGui.QTreeWidgetItem(parent, texts), QtGui.QPixmap(10, 10)
        swatch.fill(QtGui.QColor(_NOT_CHECKED if unchecked else utilisation_colour(check.severity)))
        item.setIcon(0, QtGui.QIcon(swatch))
        item.setData(0, QtCore.Qt.UserRole, len(self._entries))
        for column, text in enumerate(texts):
            item.setToolTip(column, escape(text))
        self._entries.append(entry)
        return item

    def _chosen(self, item: "QtGui.QTreeWidgetItem | None", *_: object) -> None:
        self._highlight.clear()
        self.steps.setVisible(bool(item and self._entries))
        if not (item and self._entries and self._listed):
            return
        document, (structure, check) = FreeCAD.ActiveDocument, self._entries[item.data(0, QtCore.Qt.UserRole)]
        self.steps.setHtml("".join(_explained(check, _caveats(structure))))
        QtCore.QTimer.singleShot(0, lambda: self.tree.scrollTo(self.tree.currentIndex()))  # the steps take its room
        FreeCADGui.Selection.clearSelection()
        for obj in document.getObjectsByLabel(check.member or structure.part):
            FreeCADGui.Selection.addSelection(obj)
        self._highlight.show(document, list(check_solids(self._listed, structure, check)))
        for section in (s for s in structure.sections if s.name == check.section and s.drawings):
            self._show_section(selector_of(structure.part, section))


def table_html(table: Table) -> str:
    return result_table(table, translate)


def _caveats(structure: StructureResult) -> tuple[str, ...]:
    """The notes of a structure that fails say what its other checks are worth."""
    return structure.notes if any(check.status is Status.FAIL for check in structure.checks) else ()


def _explained(check: Check, caveats: Iterable[str]) -> Iterator[str]:
    outcome = (f"{wording.utilisation(check)}, " if check.severity >= 0 else "") + translate(wording.verdict(check))
    yield f"<b>{escape(translate(check.title))}: {escape(outcome)}</b>"
    yield "".join(f"<br>{escape(translate(text))}" for text in (check.clause, wording.remark(check)) if text)
    yield "".join(f"<br><i>{escape(translate(text))}</i>" for text in caveats)
    if steps := [step for step in (*check.steps, check.action, check.resistance) if step]:
        rows = tuple((step.symbol, float(step.value), step.unit, step.formula) for step in steps)
        columns = Text("Symbol"), Text("Value"), Text("Unit"), Text("Formula or meaning")
        yield table_html(Table(Text(""), columns, rows))
    for rule in (rule for rule in check.rules if not rule.confirmed):
        yield f"<p>{escape(tr('Unconfirmed rule: {method}.', method=rule.method))}</p>"
    yield from (table_html(table) for table in check.tables)
