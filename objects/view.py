"""How the objects look in the tree and in the 3D view. Needs the GUI."""

from collections.abc import Callable
from functools import cache, partial

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from grundbau import ROOT
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.colours import FAILED, FIGURE_APPEARANCE, appearance_of, rgb, soil_colour, utilisation_colour
from grundbau.model.parts.listing import Appearance, Rendering
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Excavation, Layer
from grundbau.model.parts.structures.base import Standalone
from grundbau.model.parts.tunnels import TunnelBase, TunnelRoof
from grundbau.objects.kinds import is_a, is_figure, kind_of, objects_of
from grundbau.objects.preferences import preferences, tr
from grundbau.objects.properties import HIDDEN, OWN_GROUP
from grundbau.objects.proxies import Stateless
from grundbau.objects.state import has_checks, has_failed, is_current, is_outdated, utilisations_of

EDITORS: list[Callable[[FreeCAD.DocumentObject], None]] = []
"""What a double click calls. The workbench puts its task panel here."""
_DISPLAY_MODES = {Rendering.FACES_AND_EDGES: "Flat Lines", Rendering.FACES: "Shaded", Rendering.EDGES: "Wireframe"}
_IN_VIEW = (Excavation, TunnelBase, TunnelRoof, Standalone)
_ROOM, _EXPAND = 1.6, 2
_DIAGRAM_COLOURS = {"moment": "#d32f2f", "required": "#ef7c1a", "provided": "#1f4e79"}
_DIAGRAM_COLOURS |= {"displacement": "#6a1b9a", "trough": "#6a1b9a", "plastic": "#e91e63", "moving": "#e91e63"}


def _appearance(obj: FreeCAD.DocumentObject) -> Appearance:
    return appearance_of(kind) if (kind := kind_of(obj)) else FIGURE_APPEARANCE


def icon_path(name: str) -> str:
    return str(ROOT / "icons" / f"Grundbau_{name}.svg")


@cache
def _badged_icon(kind: str, badge: str) -> QtGui.QIcon:
    pixmap = QtGui.QIcon(icon_path(kind)).pixmap(64, 64)
    painter = QtGui.QPainter(pixmap)
    QtGui.QIcon(icon_path(badge)).paint(painter, QtCore.QRect(26, 26, 38, 38))
    painter.end()
    return QtGui.QIcon(pixmap)


def _badge(obj: FreeCAD.DocumentObject) -> str:
    """The name of its icon, or empty."""
    if getattr(obj, "Problems", None) or (is_current(obj) and has_failed(obj)):
        return "Failed"
    if is_outdated(obj):
        return "Outdated"
    return "Passed" if is_current(obj) and has_checks(obj) else ""  # no text


class ViewProvider(Stateless):
    def attach(self, view: "FreeCADGui.ViewProviderDocumentObject") -> None:
        self.obj = view.Object

    def getIcon(self) -> "QtGui.QIcon | str":
        kind, badge = getattr(self.obj, "GrundbauKind", Project.__name__), _badge(self.obj)
        return _badged_icon(kind, badge) if badge else icon_path(kind)

    def updateData(self, obj: FreeCAD.DocumentObject, name: str) -> None:
        if name in ("ResultStatus", "DesignedOutcome") and not obj.Document.Restoring:
            _colour_member(obj)
        if name in ("ResultStatus", "DesignedOutcome", "Failed", "Problems"):
            obj.ViewObject.signalChangeIcon()
        elif name == "Soil" and not obj.Document.Restoring:  # no text
            _colour_layer(obj)
        elif name in ("Role", "DesignedVerdict") and not obj.Document.Restoring:
            _colour_figure(obj)

    def doubleClicked(self, view: "FreeCADGui.ViewProviderDocumentObject") -> bool:
        for edit in () if is_figure(view.Object) else EDITORS:
            QtCore.QTimer.singleShot(0, partial(edit, view.Object))  # after the tree's own transaction
        return True

    def setupContextMenu(self, view: "FreeCADGui.ViewProviderDocumentObject", menu: QtGui.QMenu) -> None:
        if not is_figure(view.Object):
            menu.addAction(tr("Edit inputs")).triggered.connect(lambda *_: self.doubleClicked(view))

    def setEdit(self, view: "FreeCADGui.ViewProviderDocumentObject", mode: int) -> bool:
        """No dragging: the inputs say where a part is."""
        return False


def _colour_member(obj: FreeCAD.DocumentObject) -> None:
    """By its worst check while its results are current. Meanwhile a hidden property keeps its own colour."""
    view = obj.ViewObject
    if is_figure(obj) or not hasattr(view, "ShapeColor"):
        return
    found = utilisations_of(obj)
    if found and is_current(obj) and preferences().colour_by_utilisation:
        if not hasattr(view, "OwnColour"):
            view.addProperty("App::PropertyFloatList", "OwnColour", OWN_GROUP, tr("Its colour without results"))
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


def _colour_layer(layer: FreeCAD.DocumentObject) -> None:
    soils = objects_of(layer.Document, Soil)
    if (soil := getattr(layer, "Soil", layer)) in soils:
        layer.ViewObject.ShapeColor = rgb(soil_colour(soils.index(soil)))


def _colour_figure(figure: FreeCAD.DocumentObject) -> None:
    if colour := _DIAGRAM_COLOURS.get(getattr(figure, "Role", "")):
        figure.ViewObject.LineColor, figure.ViewObject.LineWidth = rgb(colour), 2
    elif is_figure(figure) and has_failed(figure):
        figure.ViewObject.ShapeColor = figure.ViewObject.LineColor = rgb(FAILED)
        figure.ViewObject.Transparency, figure.ViewObject.SelectionStyle = 0, "BoundBox"


def attach_view(obj: FreeCAD.DocumentObject) -> None:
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
    if is_a(obj, Layer, Soil):
        view.Transparency = preferences().soil_transparency
        _colour_layer(obj)
    _colour_figure(obj)
    _colour_member(obj)
    if obj.Document.Restoring:  # without view data, FreeCAD goes on to hide every object
        QtCore.QTimer.singleShot(0, partial(_show, obj.Document.Name, obj.Name))


def _show(document: str, name: str) -> None:
    obj = FreeCAD.getDocument(document).getObject(name) if document in FreeCAD.listDocuments() else None
    if obj is not None and not (is_figure(obj) and is_outdated(obj)):
        obj.ViewObject.Visibility = True
    if is_a(obj, Project):
        QtCore.QTimer.singleShot(0, show_all)


def show_all() -> None:
    """The pits and tunnels with some ground round them, or else all there is; and the project's parts in the tree."""
    view = getattr(FreeCADGui.ActiveDocument, "ActiveView", None)
    if view is None or not hasattr(view, "viewIsometric"):
        return
    animated, document, box = view.isAnimationEnabled(), FreeCAD.ActiveDocument, FreeCAD.BoundBox()
    view.setAnimationEnabled(False)
    view.viewIsometric()
    view.fitAll()
    view.setAnimationEnabled(animated)
    for obj in (obj for obj in objects_of(document) if is_a(obj, *_IN_VIEW) and not obj.Shape.isNull()):
        box.add(obj.Shape.BoundBox)
    if box.isValid() and view.getCameraType() == "Orthographic":  # no text
        from pivy import coin  # noqa: F401  (it must be loaded before FreeCAD hands out a node)

        camera = view.getCameraNode()
        camera.position = tuple(box.Center - view.getViewDirection() * camera.focalDistance.getValue())
        camera.height = min(camera.height.getValue(), _ROOM * box.DiagonalLength)
    for project in objects_of(document, Project):
        FreeCADGui.ActiveDocument.toggleTreeItem(project, _EXPAND)
