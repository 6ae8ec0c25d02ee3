"""The commands that step through the stages."""

import FreeCAD
import FreeCADGui

from grundbau.calc.base.texts import Text
from grundbau.commands.base import OnWalls
from grundbau.model.parts.site import Excavation
from grundbau.objects.building import transaction
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import translate
from grundbau.objects.reading import Reading


class NextStage(OnWalls):
    name, text, step = "NextStage", Text("Next stage"), 1
    tip = Text("Show the next construction stage in the 3D view; after the last comes the whole model.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.model.site.stages import stages_of

        project = Reading(document).valid_project()
        with transaction(document, self.title):
            for obj in objects_of(document, Excavation):
                pit = next(pit for pit in project.excavations if pit.name == obj.Label)
                names = [*(stage.name for stage in stages_of(project, pit)), ""]
                now = names.index(obj.ShownStage) if obj.ShownStage in names else -1
                shown = obj.ShownStage = names[(now + self.step) % len(names)]
                message = f"{obj.Label}: {translate(shown or Text('the whole model'))}"
                FreeCAD.Console.PrintMessage(f"{message}\n")
                FreeCADGui.getMainWindow().statusBar().showMessage(message)


class PreviousStage(NextStage):
    name, text, step = "PreviousStage", Text("Previous stage"), -1
    tip = Text("Show the previous construction stage in the 3D view.")
