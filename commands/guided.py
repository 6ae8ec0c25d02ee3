"""The guided start: four pages, and then a designed pit."""

from collections.abc import Sequence
from dataclasses import MISSING, replace
from enum import IntEnum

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
from grundbau.model.parts.project import Project, with_inputs
from grundbau.model.parts.start import Start, started
from grundbau.objects.building import add_project, transaction
from grundbau.objects.preferences import preferences, tr, translate
from grundbau.objects.view import show_all

_OF_SOILS = ("unit_weight", "buoyant_unit_weight", "friction_angle", "cohesion")
_OPTIONAL = ("permeability", "grout_friction", "base_resistance", "skin_friction")


class _Step(IntEnum):
    """The ids of the wizard's pages."""

    CODE = 0
    SOILS = 1
    PIT = 2
    WALL = 3


_PAGES = {
    _Step.CODE: (
        Text("Code"),
        Text("The design follows this code set. You can change all of this later."),
        ("title", "code", "situation"),
    ),
    _Step.SOILS: (
        Text("Soils"),
        Text(
            "One row for each layer, from the top down, with the characteristic values of the ground investigation. "
            "The row shown is only an example. A check that needs an empty cell is listed as not checked."
        ),
        ("ground_level", "groundwater_depth"),
    ),
    _Step.PIT: (
        Text("Pit"),
        Text("A rectangle to begin with; the outline can then be any polygon."),
        ("length", "width", "depth", "surcharge"),
    ),
    _Step.WALL: (
        Text("Wall"),
        Text("Profile, length and anchors are chosen for you."),
        ("wall_type", "supports", "rows"),
    ),
}


class NewProject(Design):
    name, text = "NewProject", Text("New project")
    asks = True
    tip = Text("Answer a few questions on code, soils, pit and wall, and get a designed model.")

    def can_run(self) -> bool:
        return True

    def run(self, document: FreeCAD.Document) -> None:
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


class _WizardPage(QtGui.QWizardPage):
    def __init__(self, title: Text, hint: Text, keys: Sequence[str]) -> None:
        super().__init__()
        self.form, self.error, about = (
            Form(Start, lambda: None, only=keys),
            error_label(),
            QtGui.QLabel(translate(hint)),
        )
        self.form.set(Start(code=preferences().code))
        self.setTitle(translate(title))
        about.setWordWrap(True)
        layout = QtGui.QVBoxLayout(self)
        for widget in (about, self.form, self.error):
            layout.addWidget(widget)


class _Wizard(QtGui.QWizard):
    def __init__(self) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self._pages = {step: _WizardPage(*page) for step, page in _PAGES.items()}
        fields = {field.name: field for field in (*inputs_of(Start), *inputs_of(Soil))}
        depth = replace(fields["depth"], description=Text("Of its bottom below the surface"), limits=(0.01, 500))
        columns = [
            fields["name"],
            replace(depth, name="bottom_depth", default=MISSING),
            *(fields[key] for key in (*_OF_SOILS, *_OPTIONAL)),
        ]
        self._strata = InputGrid(columns, lambda: self._strata.mark(self._strata.read().errors))
        self._strata.fill([(tr("Sand"), 30, 18, 10, 32.5, 0, *[None] * len(_OPTIONAL))])
        self._pages[_Step.SOILS].layout().insertWidget(1, self._strata, 1)
        for step, page in self._pages.items():
            self.setPage(int(step), page)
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
            self.setButtonText(button, translate(text))
        self.resize(1280, 500)

    def _start(self) -> Start:
        return with_inputs(Start(), {k: v for page in self._pages.values() for k, v in page.form.read().values.items()})

    def project(self) -> Project:
        return started(self._start(), list(self._strata.read().rows.values()), translate)

    def validateCurrentPage(self) -> bool:
        step = _Step(self.currentId())
        page = self._pages[step]
        self._strata.commit()
        errors = page.form.read().errors
        page.form.show_errors(errors)
        if errors or step is _Step.CODE:
            return not errors
        if self._strata.read().errors:
            return False
        complaints = self._complaints(step)
        show_error(page.error, "\n".join(complaints))
        return not complaints

    def _complaints(self, step: _Step) -> list[str]:
        """Each page answers for the parts that it has given."""
        from grundbau.model.design.validation import problems_of

        project, start = self.project(), self._start()
        given = (*project.soils, project.ground, *(project.excavations if step is _Step.PIT else ()))
        due = (p for p in problems_of(project) if step is _Step.WALL or any(p.part is part for part in given))
        found = [translate(str(problem)) for problem in due]
        flooded = start.groundwater_depth is not None and start.groundwater_depth < start.depth
        if step is _Step.WALL and flooded and start.wall_type == "soldier_piles":
            found.append(tr("Soldier piles hold no water. Choose a tight wall, or lower the groundwater."))
        return found
