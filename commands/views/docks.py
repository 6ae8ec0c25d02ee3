"""The two docked views, made when they are first needed."""

from functools import cache

import FreeCADGui
from PySide import QtCore, QtGui

from grundbau.calc.base.texts import Text
from grundbau.objects.preferences import translate

SECTION, RESULTS = "SectionView", "ResultsView"
_WIDTH, _PANEL_WIDTH = 500, 360


@cache
def docks() -> dict[str, QtGui.QDockWidget]:
    from grundbau.commands.views.results_view import ResultsView  # they need numpy and shapely
    from grundbau.commands.views.section_view import SectionView

    window, section, made = FreeCADGui.getMainWindow(), SectionView(), {}
    for name, title, view in (
        (SECTION, Text("Section view"), section),
        (RESULTS, Text("Results view"), ResultsView(section.select)),
    ):
        dock = made[name] = QtGui.QDockWidget(translate(title), window)
        dock.setObjectName(f"Grundbau_{name}")
        dock.setWidget(view)
        window.addDockWidget(QtCore.Qt.RightDockWidgetArea, dock)
    window.resizeDocks(list(made.values()), [min(_WIDTH, window.width() // 3)] * 2, QtCore.Qt.Horizontal)
    window.resizeDocks(list(made.values()), [400, 500], QtCore.Qt.Vertical)
    return made


def make_room(panel: QtGui.QWidget) -> None:
    """Widens the dock that holds a task panel, which FreeCAD makes too narrow for labels and fields."""
    window = FreeCADGui.getMainWindow()
    for dock in window.findChildren(QtGui.QDockWidget):
        if dock.isAncestorOf(panel) and dock.width() < _PANEL_WIDTH:
            window.resizeDocks([dock], [_PANEL_WIDTH], QtCore.Qt.Horizontal)


def show_tree() -> None:
    for dock in FreeCADGui.getMainWindow().findChildren(QtGui.QDockWidget):
        if dock.objectName() in ("Combo View", "Model"):  # no text
            dock.show()


def are_made() -> bool:
    return bool(docks.cache_info().currsize)
