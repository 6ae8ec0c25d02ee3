"""How the objects look in the tree and in the 3D view. Needs the GUI."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from grundbau import ROOT
from grundbau.calc.base.texts import Text
from grundbau.model.parts.colours import FAILED, FIGURE_APPEARANCE, appearance_of, rgb, soil_colour, utilisation_colour
from grundbau.model.parts.listing import Appearance, Rendering
from grundbau.model.parts.project import family_kinds
from grundbau.model.parts.structures.base import Standalone
from grundbau.objects.preferences import preferences, tr
from grundbau.objects.properties import HIDDEN
from grundbau.objects.proxies import Stateless
from grundbau.objects.reading import FIGURE, KINDS, objects_of
from grundbau.objects.state import OUTDATED

EDITORS: list[Callable[[Any], None]] = []
"""What a double click calls. The workbench puts its task panel here."""
_DISPLAY_MODES = {Rendering.FACES_AND_EDGES: "Flat Lines", Rendering.FACES: "Shaded", Rendering.EDGES: "Wireframe"}
_IN_VIEW = (
    Text("Excavation"),
    "QuayLine",
    "FloodLine",
    "TunnelBase",
    "TunnelRoof",
    *(k.__name__ for k in family_kinds() if issubclass(k, Standalone)),
)
_ROOM, _EXPAND = 1.6, 2
_DIAGRAM_COLOURS = {"moment": "#d32f2f", "required": "#ef7c1a", "provided": "#1f4e79"}
_DIAGRAM_COLOURS |= {"displacement": "#6a1b9a", "trough": "#6a1b9a", "plastic": "#e91e63", "moving": "#e91e63"}


def _appearance(obj: "FreeCAD.DocumentObject") -> Appearance:
    return appearance_of(KINDS[obj.GrundbauKind]) if obj.GrundbauKind in KINDS else FIGURE_APPEARANCE


def icon_path(name: str) -> str:
    return str(ROOT / "icons" / f"Grundbau_{name}.svg")


@cache
def _badged_icon(kind: str, badge: str) -> Any:
    pixmap = QtGui.QIcon(icon_path(kind)).pixmap(64, 64)
    painter = QtGui.QPainter(pixmap)
    QtGui.QIcon(icon_path(badge)).paint(painter, QtCore.QRect(26, 26, 38, 38))
    painter.end()
    return QtGui.QIcon(pixmap)


def _badge(obj: Any) -> str:
    status = getattr(obj, "ResultStatus", "")
    if getattr(obj, "Problems", None) or status.startswith("failed"):
        return "Failed"
    return "Outdated" if status == OUTDATED else Text("Passed") if status.startswith("passed") else ""


class ViewProvider(Stateless):
    def attach(self, view: Any) -> None:
        self.obj = view.Object

    def getIcon(self) -> Any:
        kind, badge = getattr(self.obj, "GrundbauKind", "Project"), _badge(self.obj)
        return _badged_icon(kind, badge) if badge else icon_path(kind)

    def updateData(self, obj: Any, name: str) -> None:
        if name in ("ResultStatus", "DesignedOutcome") and not obj.Document.Restoring:
            _colour_member(obj)
        if name in ("ResultStatus", "Problems"):
            obj.ViewObject.signalChangeIcon()
        elif name == "Soil" and not obj.Document.Restoring:
            _colour_layer(obj)
        elif name in ("Role", "DesignedVerdict") and not obj.Document.Restoring:
            _colour_figure(obj)

    def doubleClicked(self, view: Any) -> bool:
        for edit in EDITORS if view.Object.GrundbauKind != FIGURE else ():
            QtCore.QTimer.singleShot(0, partial(edit, view.Object))  # after the tree's own transaction
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        if view.Object.GrundbauKind != FIGURE:
            menu.addAction(tr("Edit inputs")).triggered.connect(lambda *_: self.doubleClicked(view))

    def setEdit(self, view: Any, mode: int) -> bool:
        """No dragging: the inputs say where a part is."""
        return False


def _colour_member(obj: Any) -> None:
    """By its worst check while its results are current. Meanwhile a hidden property keeps its own colour."""
    view = obj.ViewObject
    if obj.GrundbauKind == FIGURE or not hasattr(view, "ShapeColor"):
        return
    found = [getattr(obj, name) for name in obj.PropertiesList if name.startswith("Utilisation")]
    if found and getattr(obj, "ResultStatus", OUTDATED) != OUTDATED and preferences().colour_by_utilisation:
        if not hasattr(view, "OwnColour"):
            view.addProperty(
                "App::PropertyFloatList", "OwnColour", Text("Grundbau"), Text("Its colour without results")
            )
            view.setEditorMode("OwnColour", HIDDEN)
        view.OwnColour = view.OwnColour or list(view.ShapeColor[:3])
        view.ShapeColor = rgb(utilisation_colour(max(found)))
        view.SelectionStyle = "BoundBox"  # FreeCAD would show it green, as if it passed
    elif getattr(view, "OwnColour", None):
        view.ShapeColor, view.OwnColour, view.SelectionStyle = tuple(view.OwnColour), [], "Shape"


def colour_all() -> None:
    for document in FreeCAD.listDocuments().values():
        for obj in objects_of(document):
            _colour_member(obj)


def _colour_layer(layer: Any) -> None:
    soils = objects_of(layer.Document, Text("Soil"))
    if (soil := getattr(layer, "Soil", layer)) in soils:
        layer.ViewObject.ShapeColor = rgb(soil_colour(soils.index(soil)))


def _colour_figure(figure: Any) -> None:
    if colour := _DIAGRAM_COLOURS.get(getattr(figure, "Role", "")):
        figure.ViewObject.LineColor, figure.ViewObject.LineWidth = rgb(colour), 2
    elif figure.GrundbauKind == FIGURE and getattr(figure, "DesignedVerdict", "").startswith("failed"):
        figure.ViewObject.ShapeColor = figure.ViewObject.LineColor = rgb(FAILED)
        figure.ViewObject.Transparency, figure.ViewObject.SelectionStyle = 0, "BoundBox"


def attach_view(obj: Any) -> None:
    """For a new object, and for one from a file that was saved without the GUI."""
    view = obj.ViewObject
    if view is None or isinstance(view.Proxy, ViewProvider):
        return
    provider = ViewProvider()
    provider.attach(view)
    view.Proxy = provider
    if hasattr(view, "ShapeColor"):
        colour, view.Transparency = _appearance(obj).colour, _appearance(obj).transparency
        view.DisplayMode = _DISPLAY_MODES[_appearance(obj).rendering]
        view.ShapeColor = rgb(colour)
        view.LineColor = view.PointColor = tuple(0.6 * part for part in rgb(colour))
        view.LineWidth = view.PointSize = 1
    if obj.GrundbauKind in ("Layer", "Soil"):
        view.Transparency = preferences().soil_transparency
        _colour_layer(obj)
    _colour_figure(obj)
    _colour_member(obj)
    if obj.Document.Restoring:  # without view data, FreeCAD goes on to hide every object
        QtCore.QTimer.singleShot(0, partial(_show, obj.Document.Name, obj.Name))


def _show(document: str, name: str) -> None:
    obj = FreeCAD.getDocument(document).getObject(name) if document in FreeCAD.listDocuments() else None
    if obj is not None and not (obj.GrundbauKind == FIGURE and obj.ResultStatus == OUTDATED):
        obj.ViewObject.Visibility = True
    if obj is not None and obj.GrundbauKind == "Project":
        QtCore.QTimer.singleShot(0, show_all)


def show_all() -> None:
    """The pits and tunnels with some ground round them, or else all there is; and the project's parts in the tree."""
    view: Any = getattr(FreeCADGui.ActiveDocument, "ActiveView", None)
    if not hasattr(view, "viewIsometric"):
        return
    animated, document, box = view.isAnimationEnabled(), FreeCAD.ActiveDocument, FreeCAD.BoundBox()
    view.setAnimationEnabled(False)
    view.viewIsometric()
    view.fitAll()
    view.setAnimationEnabled(animated)
    for obj in (obj for obj in objects_of(document) if obj.GrundbauKind in _IN_VIEW and not obj.Shape.isNull()):
        box.add(obj.Shape.BoundBox)
    if box.isValid() and view.getCameraType() == "Orthographic":
        from pivy import coin  # noqa: F401  (it must be loaded before FreeCAD hands out a node)

        camera = view.getCameraNode()
        camera.position = tuple(box.Center - view.getViewDirection() * camera.focalDistance.getValue())
        camera.height = min(camera.height.getValue(), _ROOM * box.DiagonalLength)
    for project in objects_of(document, Text("Project")):
        FreeCADGui.ActiveDocument.toggleTreeItem(project, _EXPAND)
