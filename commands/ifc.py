"""The commands that export and import IFC."""

from pathlib import Path

import FreeCAD
from PySide import QtGui

from grundbau.calc.base.inputs import inputs_of
from grundbau.calc.base.texts import Text
from grundbau.commands.background import in_the_background
from grundbau.commands.base import (
    Command,
    ask_what_to_open,
    ask_where_to_save,
    confirm,
    has,
    summary_box,
    tell,
    waiting,
)
from grundbau.exchange.ifc.options import SCHEMAS, IfcOptions
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Ground
from grundbau.objects.building import add_project, transaction
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import tr, translate
from grundbau.objects.reading import Reading
from grundbau.objects.view import show_all

_MOST_NAMED = 10
_PACKAGES = (*Command.packages, "ifcopenshell")


class ExportIfc(Command):
    name, text, packages = "ExportIfc", Text("Export IFC"), _PACKAGES
    asks = True
    tip = Text("Write the model with the results of its last design as IFC.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.api import naming
        from grundbau.objects.exporting import export_document
        from grundbau.objects.write_back import status_in_words

        Reading(document).valid_project()
        schema = QtGui.QComboBox()
        extras = {f.name: QtGui.QCheckBox(translate(f.description)) for f in inputs_of(IfcOptions)[1:]}
        schema.addItems(SCHEMAS)
        status = status_in_words(objects_of(document, Project)[0])
        if not confirm(self.title, [QtGui.QLabel(tr("Results: {status}", status=status)), schema, *extras.values()]):
            return
        if path := ask_where_to_save(self.title, document, ".ifc", "IFC"):
            options = IfcOptions(schema=schema.currentText(), **{key: box.isChecked() for key, box in extras.items()})
            with naming(path):
                export_document(
                    document, path, options, lambda work: in_the_background(Text("Exporting"), lambda _: work())
                )
            FreeCAD.Console.PrintMessage(f"{tr('Written')}: {path}\n")


class ImportIfc(Command):
    name, text, packages = "ImportIfc", Text("Import IFC"), _PACKAGES
    asks = True
    tip = Text("Read Grundbau's own IFC back, or recognise ground, pits, walls and frames in someone else's.")

    def can_run(self) -> bool:
        return True

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.api import import_ifc, naming
        from grundbau.exchange.ifc.read.imported import NO_STRATA
        from grundbau.objects.context import add_context

        chosen = ask_what_to_open(self.title, "IFC", ".ifc")
        if not chosen:
            return
        imported = in_the_background(Text("Importing"), lambda progress: import_ifc(chosen))
        joins = has(Project) and not imported.own
        summary = summary_box(translate(imported.summary()))
        boxes = {}
        for offer in imported.offers:
            box = boxes[offer.name] = QtGui.QCheckBox(translate(offer.name).replace("&", "&&"))
            box.setChecked(not (joins and offer.name == Ground.__name__))
            box.setEnabled(box.isChecked())
        heading = (
            Text("Add to this document's project, which keeps its ground:")
            if joins
            else Text("Take as design objects:")
        )
        if not confirm(self.title, [summary, *([QtGui.QLabel(translate(heading))] if boxes else []), *boxes.values()]):
            return
        if declined := [name for name, box in boxes.items() if not box.isChecked()]:
            imported = in_the_background(Text("Importing"), lambda progress: import_ifc(chosen, declined=declined))
        with waiting(), naming(Path(chosen)):
            if document is None or (imported.own and has(Project)):
                document = FreeCAD.newDocument()
                document.Label = Path(chosen).stem
            with transaction(document, self.title):
                add_project(document, imported.project)
                if joins:
                    project = objects_of(document, Project)[0]
                    project.Remarks = [*project.Remarks, *(r for r in imported.project.remarks if r != NO_STRATA)]
                lost = add_context(document, Path(chosen), imported)
        show_all()
        if lost:
            names = ", ".join(lost[:_MOST_NAMED])
            tell(
                self.title,
                tr("The geometry of {count} elements could not be built: {names}", count=len(lost), names=names),
            )
