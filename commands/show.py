"""The commands that show the design: the docked views, the colours of the utilisations, and a drawing."""

from dataclasses import replace

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.commands.base import Command
from grundbau.commands.design import Design
from grundbau.commands.session import session
from grundbau.commands.views.docks import RESULTS, SECTION, are_made, docks
from grundbau.objects.building import transaction
from grundbau.objects.preferences import language, preferences, save_preferences
from grundbau.objects.view import colour_all


class ShowSection(Command):
    name, text, beside_a_panel = SECTION, Text("Section view"), True
    tip = Text("Show or hide the section with its pressures, moments and deflection. It follows each edit.")

    def run(self, document: FreeCAD.Document) -> None:
        shown = are_made() and docks()[self.name].isVisible()
        docks()[self.name].setVisible(not shown)
        docks()[self.name].raise_()


class ShowResults(ShowSection):
    name, text = RESULTS, Text("Results view")
    tip = Text("Show or hide all checks by utilisation. Choose one to see where it holds and how it is calculated.")


class ColourByUtilisation(Command):
    name, text, beside_a_panel = "Utilisation", Text("Colour by utilisation"), True  # no text
    tip = Text("Switch between the members' own colours and those of their worst checks.")

    def run(self, document: FreeCAD.Document) -> None:
        now = preferences()
        save_preferences(replace(now, colour_by_utilisation=not now.colour_by_utilisation))
        colour_all()
        session().changed()


class MakeDrawing(Design):
    name, text = "Drawing", Text("Drawing")  # no text
    tip = Text("Put the dimensioned section that the section view shows on a TechDraw page.")

    def run(self, document: FreeCAD.Document) -> None:
        from grundbau.model.results.preview import designed_view
        from grundbau.objects.drawing import add_section_page

        results = self.design(document)
        shown = designed_view(results, docks()[SECTION].widget().selector)
        if shown.complaint:
            raise InputError(shown.complaint)
        with transaction(document, self.title):
            page = add_section_page(document, results, *shown.origin, language())
        page.ViewObject.doubleClicked()
