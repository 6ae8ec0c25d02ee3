"""The commands, and where they stand in the toolbars and the menu."""

import FreeCAD
import FreeCADGui

from grundbau.commands.base import Command, telling
from grundbau.commands.compare import CompareCodes
from grundbau.commands.create import AddPart, EmptyProject
from grundbau.commands.design import Design, Quantities, Report
from grundbau.commands.files import OpenExample, OpenProjectFile, SaveProjectFile
from grundbau.commands.ground import ImportBoreholes, ImportSurvey
from grundbau.commands.guided import NewProject
from grundbau.commands.ifc import ExportIfc, ImportIfc
from grundbau.commands.improve import Optimise, PinSections, ResolveClashes
from grundbau.commands.load_tests import ImportPileTests
from grundbau.commands.monitoring import ExportPredictions, ImportReadings
from grundbau.commands.panel import open_panel
from grundbau.commands.show import ColourByUtilisation, MakeDrawing, ShowResults, ShowSection
from grundbau.commands.stages import NextStage, PreviousStage
from grundbau.commands.tables import Tables
from grundbau.model.parts.listing import Menu
from grundbau.model.parts.project import listings
from grundbau.model.parts.requirements import require_packages
from grundbau.objects.preferences import tr, translate

_OTHERS = (
    *(NewProject, EmptyProject, OpenExample, OpenProjectFile, SaveProjectFile, Tables, ImportBoreholes, ImportSurvey),
    *(Design, ShowSection, ShowResults, ColourByUtilisation, PreviousStage, NextStage, PinSections, ResolveClashes),
    *(Optimise, CompareCodes, Report, MakeDrawing, Quantities, ExportIfc, ImportIfc, ExportPredictions, ImportReadings),
    ImportPileTests,
)
_PARTS = "…"
_GROUPS = {
    Menu.FILES: (OpenProjectFile.name, SaveProjectFile.name, ImportIfc.name, EmptyProject.name),
    Menu.GROUND: (_PARTS, ImportBoreholes.name, ImportSurvey.name),
    Menu.STRUCTURES: (_PARTS, ImportPileTests.name),
    Menu.IMPROVE: (ResolveClashes.name, Optimise.name, PinSections.name, _PARTS, CompareCodes.name),
    Menu.MONITORING: (ExportPredictions.name, ImportReadings.name),
}
"""The menus that have more than the commands which add their kinds of part."""
_TOOLBARS = {
    "Grundbau model": (
        "NewProject OpenExample *Files | "  # no text
        "*Ground *Excavation *Walls *Supports *Loads *Surroundings *Tunnel *Structures Tables"
    ),
    "Grundbau design": (
        "Design *Improve | SectionView ResultsView Utilisation PreviousStage NextStage | "  # no text
        "Report Drawing ExportIfc Quantities *Monitoring"
    ),
}
"""A star marks a group, and a bar a separator."""


def _name(word: str) -> str:
    if word == "|":
        return "Separator"
    return f"Grundbau_{word[1:]}Commands" if word[0] == "*" else f"Grundbau_{word}"  # no text


def _members(menu: Menu) -> list[str]:
    """The names of its commands."""
    own = {kind.__name__: listing.rank for kind, listing in listings().items() if listing.menu is menu}
    parts = sorted(own, key=own.__getitem__)
    return [name for entry in _GROUPS.get(menu, (_PARTS,)) for name in (parts if entry == _PARTS else [entry])]


class _Group:
    def __init__(self, title: str, members: list[Command]) -> None:
        self._title, self._members = title, members

    def GetResources(self) -> dict[str, str]:
        return self._members[0].GetResources() | dict.fromkeys(("MenuText", "ToolTip"), translate(self._title))

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(_name(member.name) for member in self._members)

    def IsActive(self) -> bool:
        return any(member.IsActive() for member in self._members)


def install(workbench: "FreeCADGui.Workbench") -> None:
    adding = (AddPart(kind) for kind, listing in listings().items() if listing.menu)
    commands = {command.name: command for command in (*adding, *(kind() for kind in _OTHERS))}
    for name, command in commands.items():
        FreeCADGui.addCommand(_name(name), command)
    for menu in Menu:
        group = _Group(menu.value, [commands[name] for name in _members(menu)])
        FreeCADGui.addCommand(_name(f"*{menu.name.capitalize()}"), group)
    for title, words in _TOOLBARS.items():
        workbench.appendToolbar(title, list(map(_name, words.split())))
    for word in " | ".join(_TOOLBARS.values()).split():
        if word[0] == "*":
            menu = Menu[word[1:].upper()]
            workbench.appendMenu(["&Grundbau", translate(menu.value)], list(map(_name, _members(menu))))
        else:
            workbench.appendMenu("&Grundbau", [_name(word)])


def edit_inputs(obj: "FreeCAD.DocumentObject") -> None:
    """On a double click."""
    if FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.showTaskView()
        return
    with telling(tr("Edit inputs")):
        require_packages(*Command.packages)
        open_panel(obj)
