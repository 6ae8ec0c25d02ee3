"""The guided start: four pages, and then a designed pit."""

from collections.abc import Sequence
from dataclasses import MISSING, replace
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtGui

from grundbau.calc.base.inputs import inputs_of
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil
from grundbau.commands.base import has
from grundbau.commands.design import Design
from grundbau.commands.forms.form import Form
from grundbau.commands.forms.grid import InputGrid, error_label, show_error
from grundbau.commands.views.docks import docks, show_tree
from grundbau.model.parts.project import Project
from grundbau.model.parts.start import Start, started
from grundbau.objects.building import add_project, transaction
from grundbau.objects.preferences import language, preferences, tr
from grundbau.objects.view import show_all
from grundbau.report.language.language import translator

_OF_SOILS = ("unit_weight", "buoyant_unit_weight", "friction_angle", "cohesion")
_OPTIONAL = ("permeability", "grout_friction", "base_resistance", "skin_friction")
_PAGES = {
    Text("Code"): (
        Text("The design follows this code set. You can change all of this later."),
        ("title", "code", "situation"),
    ),
    Text("Soils"): (
        Text(
            "One row for each layer, from the top down, with the characteristic values of the ground investigation. "
            "The row shown is only an example. A check that needs an empty cell is listed as not checked."
        ),
        ("ground_level", "groundwater_depth"),
    ),
    Text("Pit"): (
        Text("A rectangle to begin with; the outline can then be any polygon."),
        ("length", "width", "depth", "surcharge"),
    ),
    Text("Wall"): (Text("Profile, length and anchors are chosen for you."), ("wall_type", "supports", "rows")),
}


class NewProject(Design):
    name, text = "NewProject", Text("New project")
    asks = True
    tip = Text("Answer a few questions on code, soils, pit and wall, and get a designed model.")

    def can_run(self) -> bool:
        return True

    def run(self, document: Any) -> None:
        wizard = _Wizard()
        project = wizard.project() if wizard.exec_() else None
        wizard.deleteLater()
        if project:
            document = FreeCAD.newDocument() if document is None or has(Project) else document
            with transaction(document, self.title):
                add_project(document, project)
            show_tree()
            docks()
            show_all()
            self.design(document)


class _Page(QtGui.QWizardPage):
    def __init__(self, title: str, hint: str, keys: Sequence[str]) -> None:
        super().__init__()
        self.form, self.error, about = Form(Start, lambda: None, only=keys), error_label(), QtGui.QLabel(tr(hint))
        self.form.set(Start(code=preferences().code))
        self.setTitle(tr(title))
        about.setWordWrap(True)
        layout = QtGui.QVBoxLayout(self)
        for widget in (about, self.form, self.error):
            layout.addWidget(widget)


class _Wizard(QtGui.QWizard):
    def __init__(self) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self._pages = {title: _Page(title, *page) for title, page in _PAGES.items()}
        fields = {field.name: field for field in (*inputs_of(Start), *inputs_of(Soil))}
        depth = replace(fields["depth"], description=Text("Of its bottom below the surface"), limits=(0.01, 500))
        columns = [
            fields["name"],
            replace(depth, name="bottom_depth", default=MISSING),
            *(fields[key] for key in (*_OF_SOILS, *_OPTIONAL)),
        ]
        self._strata = InputGrid(columns, lambda: self._strata.mark(self._strata.read()[1]))
        self._strata.fill([(tr("Sand"), 30, 18, 10, 32.5, 0, *[None] * len(_OPTIONAL))])
        self._pages["Soils"].layout().insertWidget(1, self._strata, 1)
        for page in self._pages.values():
            self.addPage(page)
        self.setWindowTitle(tr("New project"))
        self.setWizardStyle(QtGui.QWizard.ClassicStyle)
        own = QtGui.QWizard
        texts = {
            own.BackButton: Text("Back"),
            own.NextButton: Text("Next"),
            own.FinishButton: Text("Design"),
            own.CancelButton: Text("Cancel"),
        }
        for button, text in texts.items():
            self.setButtonText(button, tr(text))
        self.resize(1280, 500)

    def _start(self) -> Start:
        return Start(**{key: value for page in self._pages.values() for key, value in page.form.read()[0].items()})

    def project(self) -> Project:
        return started(self._start(), list(self._strata.read()[0].values()), tr)

    def validateCurrentPage(self) -> bool:
        page = self.currentPage()
        self._strata.commit()
        errors = page.form.read()[1]
        page.form.show_errors(errors)
        if errors or page is self._pages["Code"]:
            return not errors
        if self._strata.read()[1]:
            return False
        complaints = self._complaints(list(self._pages.values()).index(page))
        show_error(page.error, "\n".join(complaints))
        return not complaints

    def _complaints(self, page: int) -> list[str]:
        """Each page answers for the parts that it has given."""
        from grundbau.model.design.validation import problems_of

        project, start = self.project(), self._start()
        translate = translator(language())
        due = ((), (*project.soils, project.ground), (*project.soils, project.ground, *project.excavations))[page:][:1]
        found = [translate(str(p)) for p in problems_of(project) if not due or any(p.part is part for part in due[0])]
        flooded = start.groundwater_depth is not None and start.groundwater_depth < start.depth
        if not due and flooded and start.wall_type == "soldier_piles":
            found.append(tr("Soldier piles hold no water. Choose a tight wall, or lower the groundwater."))
        return found
