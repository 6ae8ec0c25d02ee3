"""The commands that step through the stages, and those for monitoring."""

from typing import Any

import FreeCAD
import FreeCADGui

from grundbau.commands.background import in_the_background
from grundbau.commands.base import TABLES, OnWalls, ask_what_to_open, ask_where_to_save
from grundbau.commands.design import Design
from grundbau.objects.building import transaction
from grundbau.objects.preferences import translator_for
from grundbau.objects.reading import Reading, objects_of


class NextStage(OnWalls):
    name, text, step = "NextStage", "Next stage", 1
    tip = "Show the next construction stage in the 3D view; after the last comes the whole model."

    def run(self, document: Any) -> None:
        from grundbau.model.stages import stages_of

        reading = Reading(document)
        project = reading.valid_project()
        with transaction(document, self.title):
            for obj in objects_of(document, "Excavation"):
                names = [*(stage.name for stage in stages_of(project, reading.parts[obj.Name])), ""]
                now = names.index(obj.ShownStage) if obj.ShownStage in names else -1
                obj.ShownStage = names[(now + self.step) % len(names)]
                message = f"{obj.Label}: {translator_for(document)(obj.ShownStage or 'the whole model')}"
                FreeCAD.Console.PrintMessage(f"{message}\n")
                FreeCADGui.getMainWindow().statusBar().showMessage(message)


class PreviousStage(NextStage):
    name, text, step = "PreviousStage", "Previous stage", -1
    tip = "Show the previous construction stage in the 3D view."


class ImportReadings(OnWalls, Design):
    name, text = "Readings", "Import readings"
    asks = True
    tip = "Read measured deflections and support forces from a CSV table; the report sets them against the prediction."

    def run(self, document: Any) -> None:
        from grundbau.api import load_readings
        from grundbau.model.design import design

        project = Reading(document).valid_project()
        path = ask_what_to_open(self.title, *TABLES)
        if path:
            self.apply(document, in_the_background("Designing", lambda progress: design(load_readings(project, path))))


class ExportPredictions(OnWalls, Design):
    name, text = "ExportPredictions", "Export predictions"
    asks = True
    tip = "Design the project, and write the deflections and support forces of each stage as a CSV table."

    def run(self, document: Any) -> None:
        from grundbau.api import save_predictions

        if path := ask_where_to_save(self.title, document, ".csv", "Table"):
            save_predictions(self.design(document), path)
