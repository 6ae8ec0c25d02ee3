"""What lies over the 3D view without being part of the document: the legend, and the bodies of a chosen check."""

from typing import TYPE_CHECKING

import FreeCAD
import FreeCADGui
from PySide import QtGui

from grundbau.commands.session import session
from grundbau.model.parts.colours import UTILISATIONS
from grundbau.model.parts.project import Project
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import preferences, tr
from grundbau.objects.reading import site_origin
from grundbau.objects.state import is_current

if TYPE_CHECKING:
    from pivy import coin

    from grundbau.model.geometry.solids import Solid

_HIGHLIGHT = (1.0, 0.1, 0.8)


def _active_3d_view() -> "FreeCADGui.View3DInventorPy | None":
    view = getattr(FreeCADGui.ActiveDocument, "ActiveView", None)
    return view if hasattr(view, "getSceneGraph") else None


def swatch(colour: str) -> str:
    """A coloured square, as rich text."""
    return f'<span style="color:{colour}">■</span>'  # no text


class Legend(QtGui.QLabel):
    def __init__(self) -> None:
        area = FreeCADGui.getMainWindow().findChild(QtGui.QMdiArea)
        super().__init__(area)
        *limits, _ = UTILISATIONS
        texts = [*(f"≤ {limit:.1f}" for limit in limits), f"&gt; {limits[-1]:.1f}"]  # no text
        lines = (f"{swatch(c)} {t}" for c, t in zip(UTILISATIONS.values(), texts, strict=True))
        self.setObjectName("Grundbau_Legend")
        self.setText("<br>".join([f"<b>{tr('Utilisation')}</b>", *lines]))
        self.setStyleSheet("background: white; color: #222; border: 1px solid #888; padding: 4px")
        self.adjustSize()
        area.subWindowActivated.connect(session().changed)
        session().listeners.append(self.refresh)

    def refresh(self) -> None:
        projects = objects_of(FreeCAD.ActiveDocument, Project) if FreeCAD.ActiveDocument else []
        designed = any(map(is_current, projects))
        self.move(8, 8)
        self.setVisible(designed and preferences().colour_by_utilisation and _active_3d_view() is not None)
        self.raise_()


class Highlight:
    """It is drawn over all else, so that the soil does not hide it."""

    def __init__(self) -> None:
        self._shown: tuple[coin.SoGroup, coin.SoAnnotation] | None = None

    def clear(self) -> None:
        if self._shown:
            (scene, node), self._shown = self._shown, None
            scene.removeChild(node)
            scene.unref()

    def show(self, document: FreeCAD.Document, solids: list["Solid"]) -> None:
        from pivy import coin

        from grundbau.objects.shapes import build_shape

        self.clear()
        if not solids or (view := _active_3d_view()) is None:
            return
        points, triangles = build_shape(solids, site_origin(document)).tessellate(10.0)
        node = coin.SoAnnotation()
        material = coin.SoMaterial()
        corners = coin.SoCoordinate3()
        faces = coin.SoIndexedFaceSet()
        untouchable, flat = coin.SoPickStyle(), coin.SoLightModel()
        node.setName("Grundbau_Highlight")
        untouchable.style, flat.model = coin.SoPickStyle.UNPICKABLE, coin.SoLightModel.BASE_COLOR
        material.diffuseColor, material.transparency = _HIGHLIGHT, 0.7
        corners.point.setValues(0, len(points), [tuple(point) for point in points])
        faces.coordIndex.setValues(0, 4 * len(triangles), [n for triangle in triangles for n in (*triangle, -1)])
        for child in (untouchable, flat, material, corners, faces):
            node.addChild(child)
        scene = view.getSceneGraph()
        scene.ref()  # the view may be closed first
        scene.addChild(node)
        self._shown = scene, node
