"""The commands, and where they stand in the toolbars and the menu."""

from typing import Any

import FreeCADGui

from grundbau.calc.base.texts import Text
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
from grundbau.commands.starters import STARTERS
from grundbau.commands.tables import Tables
from grundbau.model.parts.project import family_kinds
from grundbau.model.parts.requirements import require_packages
from grundbau.objects.preferences import tr

_OTHERS = (
    *(NewProject, EmptyProject, OpenExample, OpenProjectFile, SaveProjectFile, Tables, ImportBoreholes, ImportSurvey),
    *(Design, ShowSection, ShowResults, ColourByUtilisation, PreviousStage, NextStage, PinSections, ResolveClashes),
    *(Optimise, CompareCodes, Report, MakeDrawing, Quantities, ExportIfc, ImportIfc, ExportPredictions, ImportReadings),
    ImportPileTests,
)
_GROUPS = {
    Text("Files"): Text("OpenProjectFile SaveProjectFile ImportIfc Project"),
    "Ground": "Soil Layer Borehole ImportBoreholes Survey ImportSurvey Terrain Ground",  # no text
    "Excavation": "Excavation FloorArea SealingBase Stage Section",  # no text
    Text("Walls"): "SheetPileWall SoldierPileWall DiaphragmWall BoredPileWall QuayLine FloodLine",
    Text("Supports"): "AnchorRow AnchorGroup TieRow StrutRow SupportSlab",
    Text("Loads"): Text("StripLoad UniformLoad LineLoad HeadLoad Factor"),
    "Surroundings": "Building Pipe Obstacle SolidObstacle SiteBoundary",  # no text
    "Tunnel": "TunnelFrame TunnelWall TunnelRoof TunnelBase FrameLoad Combination Bars",  # no text
    Text("Structures"): " ".join([*(kind.__name__ for kind in family_kinds()), ImportPileTests.name]),
    "Improve": "ResolveClashes Optimise PinSections StrengthReduction CompareCodes",  # no text
    Text("Monitoring"): Text("ExportPredictions Readings"),
}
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
    return "Separator" if word == "|" else f"Grundbau_{word[1:]}Commands" if word[0] == "*" else f"Grundbau_{word}"


class _Group:
    def __init__(self, title: str, members: list[Command]) -> None:
        self._title, self._members = title, members

    def GetResources(self) -> dict[str, str]:
        return self._members[0].GetResources() | dict.fromkeys(("MenuText", "ToolTip"), tr(self._title))

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(_name(member.name) for member in self._members)

    def IsActive(self) -> bool:
        return any(member.IsActive() for member in self._members)


def install(workbench: Any) -> None:
    commands = {command.name: command for command in (*map(AddPart, STARTERS), *(kind() for kind in _OTHERS))}
    for name, command in commands.items():
        FreeCADGui.addCommand(_name(name), command)
    for title, words in _GROUPS.items():
        FreeCADGui.addCommand(_name(f"*{title}"), _Group(title, [commands[word] for word in words.split()]))
    for title, words in _TOOLBARS.items():
        workbench.appendToolbar(title, list(map(_name, words.split())))
    for word in " | ".join(_TOOLBARS.values()).split():
        if word[0] == "*":
            workbench.appendMenu(["&Grundbau", tr(word[1:])], list(map(_name, _GROUPS[word[1:]].split())))
        else:
            workbench.appendMenu("&Grundbau", [_name(word)])


def edit_inputs(obj: Any) -> None:
    """On a double click."""
    if FreeCADGui.Control.activeDialog():
        FreeCADGui.Control.showTaskView()
        return
    with telling(tr("Edit inputs")):
        require_packages(*Command.packages)
        open_panel(obj)
