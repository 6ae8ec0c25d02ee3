"""The commands that read boreholes and surveyed points from tables."""

from dataclasses import replace

import FreeCAD

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil
from grundbau.commands.base import TABLES, Command, ask_what_to_open, has, tell
from grundbau.model.parts.plain import from_plain
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Ground
from grundbau.objects.building import apply_project, settle_origin, transaction
from grundbau.objects.preferences import tr
from grundbau.objects.reading import Reading
from grundbau.objects.view import show_all


class ImportBoreholes(Command):
    name, text = "ImportBoreholes", Text("Import boreholes")
    asks = True
    tip = Text("Read boreholes from a CSV or XLSX table. They take the place of the level ground and its layers.")

    def can_run(self) -> bool:
        return has(Project) and has(Ground)

    def read(self, project: Project, path: str) -> Project:
        from grundbau.api import load_boreholes

        return load_boreholes(project, path)

    def run(self, document: FreeCAD.Document) -> None:
        path = ask_what_to_open(self.title, *TABLES)
        if not path:
            return
        project = self.read(Reading(document).project, path)
        known = {soil.name for soil in project.soils}
        new = dict.fromkeys(name for borehole in project.boreholes for name in borehole.soils if name not in known)
        with transaction(document, self.title):
            settle_origin(document, project)
            apply_project(
                document, replace(project, soils=(*project.soils, *(from_plain(Soil, {"name": n}, []) for n in new)))
            )
        show_all()
        if new:
            tell(self.title, tr("These soils are new, and need their values: {names}.", names=", ".join(new)))


class ImportSurvey(ImportBoreholes):
    name, text = "ImportSurvey", Text("Import survey")
    asks = True
    tip = Text("Read points of the ground's surface from a CSV or XLSX table with the columns x, y and level.")

    def read(self, project: Project, path: str) -> Project:
        from grundbau.api import load_survey

        return load_survey(project, path)
