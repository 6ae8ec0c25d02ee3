"""The command that reads load tests on piles from a table."""

import FreeCAD

from grundbau.calc.base.texts import Text
from grundbau.commands.base import TABLES, Command, ask_what_to_open, has, tell
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import PileFoundation
from grundbau.objects.building import apply_project, transaction
from grundbau.objects.preferences import tr
from grundbau.objects.reading import Reading


class ImportPileTests(Command):
    name, text = "ImportPileTests", Text("Import pile load tests")
    asks = True
    tip = Text("Read static load tests from a CSV or XLSX table with the columns test, settlement and resistance.")

    def can_run(self) -> bool:
        return has(Project) and has(PileFoundation)

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.api import load_pile_tests

        if path := ask_what_to_open(self.title, *TABLES):
            project = load_pile_tests(Reading(document).project, path)
            with transaction(document, self.title):
                apply_project(document, project)
            names = ", ".join(test.name for test in project.pile_load_tests)
            tell(self.title, tr("The project now has these load tests: {names}.", names=names))
