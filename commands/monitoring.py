"""The commands that write predictions and read measured values."""

import FreeCAD

from grundbau.calc.base.texts import Text
from grundbau.commands.background import in_the_background
from grundbau.commands.base import TABLES, OnWalls, ask_what_to_open, ask_where_to_save
from grundbau.commands.design import Design
from grundbau.objects.reading import Reading


class ImportReadings(OnWalls, Design):
    name, text = "Readings", Text("Import readings")  # no text
    asks = True
    tip = Text(
        "Read measured deflections and support forces from a CSV table; the report sets them against the prediction."
    )

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.api import load_readings
        from grundbau.model.design.design import design

        project = Reading(document).valid_project()
        path = ask_what_to_open(self.title, *TABLES)
        if path:
            self.apply(
                document, in_the_background(Text("Designing"), lambda progress: design(load_readings(project, path)))
            )


class ExportPredictions(OnWalls, Design):
    name, text = "ExportPredictions", Text("Export predictions")
    asks = True
    tip = Text("Design the project, and write the deflections and support forces of each stage as a CSV table.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.api import save_predictions

        if path := ask_where_to_save(self.title, document, ".csv", Text("Table")):
            save_predictions(self.design(document), path)
