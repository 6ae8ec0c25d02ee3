"""The commands that step through the stages."""

from typing import Any

import FreeCAD
import FreeCADGui

from grundbau.calc.base.texts import Text
from grundbau.commands.base import OnWalls
from grundbau.objects.building import transaction
from grundbau.objects.preferences import translator_for
from grundbau.objects.reading import Reading, objects_of


class NextStage(OnWalls):
    name, text, step = "NextStage", Text("Next stage"), 1
    tip = Text("Show the next construction stage in the 3D view; after the last comes the whole model.")

    def run(self, document: Any) -> None:
        from grundbau.model.site.stages import stages_of

        reading = Reading(document)
        project = reading.valid_project()
        with transaction(document, self.title):
            for obj in objects_of(document, Text("Excavation")):
                names = [*(stage.name for stage in stages_of(project, reading.parts[obj.Name])), ""]
                now = names.index(obj.ShownStage) if obj.ShownStage in names else -1
                obj.ShownStage = names[(now + self.step) % len(names)]
                message = f"{obj.Label}: {translator_for(document)(obj.ShownStage or 'the whole model')}"
                FreeCAD.Console.PrintMessage(f"{message}\n")
                FreeCADGui.getMainWindow().statusBar().showMessage(message)


class PreviousStage(NextStage):
    name, text, step = "PreviousStage", Text("Previous stage"), -1
    tip = Text("Show the previous construction stage in the 3D view.")
