"""Registers the workbench with FreeCAD's GUI."""

import FreeCAD
import FreeCADGui

import grundbau.objects.view as view  # FreeCAD restores view providers only from modules that it has loaded
from grundbau import ROOT


class GrundbauWorkbench(FreeCADGui.Workbench):
    MenuText = "Grundbau"  # no text
    ToolTip = "Eurocode 7, DIN 1054, EAB"  # no text
    Icon = view.icon_path("Workbench")

    def Initialize(self) -> None:
        from grundbau.commands.menus import install
        from grundbau.commands.preferences import PreferencesPage
        from grundbau.commands.views.overlays import Legend

        install(self)
        FreeCADGui.addIconPath(str(ROOT / "icons"))
        FreeCADGui.addPreferencePage(PreferencesPage, self.MenuText)
        self._legend = Legend()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def _edit(obj: FreeCAD.DocumentObject) -> None:
    from grundbau.commands.menus import edit_inputs

    edit_inputs(obj)


def register() -> None:
    """Safe to call twice, as it is when Grundbau is installed both as an add-on and with pip."""
    if "GrundbauWorkbench" not in FreeCADGui.listWorkbenches():
        FreeCADGui.addWorkbench(GrundbauWorkbench())
        view.EDITORS.append(_edit)
