"""Runs inside FreeCAD's GUI: a model built part by part, reopened, and exchanged as IFC."""

import FreeCAD
import FreeCADGui
import Part
from gui_driver import FOLDER, accept, add, choose_file, is_active, open_example, press, run, start, wait
from PySide import QtGui


def a_tunnel():
    assert run("Project") == []
    frame = add("TunnelFrame")
    for name in ("TunnelWall", "FrameLoad", "Combination", "Bars"):
        assert add(name).Problems == []
    assert not is_active("TunnelRoof")
    assert run("Design") == []
    assert frame.ResultStatus.startswith("passed"), frame.Failed
    assert FreeCAD.ActiveDocument.TunnelRoof.ResultSupport1OuterAsRequired_cm2_m > 12
    shown = []

    def tick(dialog):
        next(box for box in dialog.findChildren(QtGui.QCheckBox) if box.text() == "env1992").setChecked(True)
        dialog.accept()

    def read(dialog):
        shown.append(dialog.findChild(QtGui.QTextBrowser).toPlainText())
        dialog.reject()

    assert run("CompareCodes", tick, read) == []
    assert "env1992" in shown[0] and "Steel for bending, roof span" in shown[0]
    FreeCAD.closeDocument(FreeCAD.ActiveDocument.Name)


def from_an_empty_document():
    assert not is_active("Design")
    assert run("Project") == []
    document = FreeCAD.ActiveDocument
    wire = document.addObject("Part::Feature", "Outline")
    wire.Shape = Part.makePolygon([(0, 0, 0), (2e4, 0, 0), (2e4, 12e3, 0), (0, 12e3, 0), (0, 0, 0)])
    FreeCADGui.Selection.addSelection(wire)
    excavation = add("Excavation")
    assert round(excavation.Shape.Volume / 1e9) == 20 * 12 * 5
    FreeCADGui.Selection.addSelection(wire, "Edge2")
    FreeCADGui.Selection.addSelection(wire, "Edge3")
    wall = add("SheetPileWall")
    assert wall.Edges == [2, 3]
    for name in ("AnchorRow", "Soil", "Layer", "UniformLoad", "StripLoad", "LineLoad", "Terrain", "Factor"):
        assert add(name).Problems == []

    assert run("Design") == []
    assert wall.ResultStatus.startswith("passed"), wall.Failed
    figures = [obj for obj in document.Objects if obj.Name.startswith("Figure")]
    assert len(figures) == 3 and all(obj.ViewObject.isVisible() for obj in figures)  # circle, block and wedge
    FreeCADGui.runCommand("Std_Undo")
    assert not hasattr(wall, "ResultStatus") and hasattr(document, "Factor")

    excavation.FloorLevel_m = 2
    (message,) = run("Design")
    assert "the floor at 2 must lie below the ground at 0" in message
    excavation.FloorLevel_m = -6
    assert run("Design") == run("SaveProjectFile", choose_file(FOLDER / "project.toml")) == []
    document.saveAs(str(FOLDER / "from_gui.FCStd"))
    FreeCAD.closeDocument(document.Name)


def reopening():
    from grundbau.objects.view import ViewProvider

    for name in ("from_gui.FCStd", "from_command_line.FCStd"):
        document = FreeCAD.openDocument(str(FOLDER / name))
        wait(100)
        wall = document.SheetPileWall
        assert isinstance(wall.ViewObject.Proxy, ViewProvider) and wall.ViewObject.isVisible(), name
        assert document.Layer.ViewObject.Transparency > 50
        assert wall.ResultStatus.startswith("passed")
        document.AnchorRow.Spacing_m = 2.5
        assert wall.ResultStatus == "outdated"
        FreeCAD.closeDocument(document.Name)


def the_example():
    document = open_example("sheet-pile-wall")
    document.SheetPileWall.Edges = [1]  # a quarter of the piles and anchors to draw and exchange
    assert run("Design") == [] and abs(document.SheetPileWall.ResultRequiredLength_m - 14.67) < 0.08
    FreeCADGui.ActiveDocument.ActiveView.saveImage(str(FOLDER / "view.png"), 300, 200, "White")
    image = QtGui.QImage(str(FOLDER / "view.png"))
    assert len({image.pixel(x, y) for x in range(0, 300, 3) for y in range(0, 200, 3)}) > 20


def other_walls_in_stages():
    assert run("Project") == []
    document, excavation = FreeCAD.ActiveDocument, add("Excavation")
    for edge, kind in enumerate(("SoldierPileWall", "BoredPileWall", "DiaphragmWall"), 1):
        wall = add(kind, edges=str(edge))
    FreeCADGui.Selection.addSelection(wall)
    struts = add("StrutRow")
    assert add("HeadLoad").Problems == [] and run("Design") == []
    whole, status = excavation.Shape.Volume, wall.ResultStatus
    assert run("NextStage") == []
    assert excavation.Shape.Volume < whole / 2 and struts.Shape.isNull() and wall.ResultStatus == status
    assert run("PreviousStage") == []
    assert excavation.Shape.Volume == whole and struts.Shape.Solids
    assert run("Stage") == []
    press("Ok")
    assert sum(obj.Name.startswith("Stage") for obj in document.Objects) == 2
    table = choose_file(FOLDER / "predictions.csv")
    assert run("ExportPredictions", table) == run("Readings", table) == []
    assert "Readings" in " ".join(wall.NotChecked)
    FreeCAD.closeDocument(document.Name)


def exchanging_ifc():
    first = FreeCAD.ActiveDocument
    assert run("ExportIfc", accept, choose_file(FOLDER / "pit.ifc")) == []
    (FOLDER / "cut.ifc").write_bytes((FOLDER / "pit.ifc").read_bytes()[:9000])
    count = len(first.Objects)
    (message,) = run("ImportIfc", choose_file(FOLDER / "cut.ifc"))
    assert "cut off" in message and len(first.Objects) == count
    assert run("ImportIfc", choose_file(FOLDER / "pit.ifc"), accept) == run("Design") == []
    assert FreeCAD.ActiveDocument is not first
    assert FreeCAD.ActiveDocument.SheetPileWall.ResultMomentDesign_kNm_m == first.SheetPileWall.ResultMomentDesign_kNm_m

    def without_the_tunnel(dialog):
        assert "a sheet pile wall" in dialog.findChild(QtGui.QPlainTextEdit).toPlainText()
        next(box for box in dialog.findChildren(QtGui.QCheckBox) if box.text() == "Tunnel").setChecked(False)
        dialog.accept()

    document = FreeCAD.newDocument()
    assert run("ImportIfc", choose_file(FOLDER / "architect.ifc"), without_the_tunnel) == run("Design") == []
    assert len(document.Context.Group) == 16 and not hasattr(document, "TunnelFrame")
    FreeCADGui.runCommand("Std_Undo")
    FreeCADGui.runCommand("Std_Undo")
    assert document.Objects == []


def session():
    FreeCADGui.activateWorkbench("GrundbauWorkbench")
    from_an_empty_document()
    reopening()
    a_tunnel()
    other_walls_in_stages()
    the_example()
    exchanging_ifc()


start(session)
