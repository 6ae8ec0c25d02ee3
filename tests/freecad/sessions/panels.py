"""Runs inside FreeCAD's GUI: task panels, tables, and the docked views."""

import itertools
from dataclasses import replace

import FreeCAD
import FreeCADGui
import Part
from gui_driver import (
    FOLDER,
    add,
    double_click,
    enter,
    errors_shown,
    find,
    is_active,
    open_example,
    panel,
    paste,
    press,
    run,
    start,
    until,
    view,
    wait,
)
from PySide import QtCore, QtGui

import grundbau
from grundbau.objects.building import add_project
from grundbau.objects.kinds import objects_of
from grundbau.objects.reading import Reading


def error(key):
    label = find(f"{key}.error", panel())
    return label.text() if label.isVisible() else ""


def every_command_has_its_icon_and_its_place():
    window = FreeCADGui.getMainWindow()
    (menu,) = (menu for menu in window.menuBar().findChildren(QtGui.QMenu) if menu.title() == "&Grundbau")
    submenus = menu.findChildren(QtGui.QMenu)
    entries = (action for own in (menu, *submenus) for action in own.actions())
    actions = [action for action in entries if action.objectName().startswith("Grundbau_")]
    names = [name for name in FreeCADGui.listCommands() if name.startswith("Grundbau_") and "Commands" not in name]
    assert {action.objectName() for action in actions} == set(names)
    assert [action.text() for action in actions if action.icon().pixmap(32).isNull()] == []
    assert {name for name in names if is_active(name.removeprefix("Grundbau_"))} == {
        f"Grundbau_{name}" for name in ("NewProject", "Project", "OpenExample", "OpenProjectFile", "ImportIfc")
    }


def ok_on_any_object_changes_nothing():
    examples = (
        grundbau.ROOT / "examples" / f"{name}.toml" for name in ("cantilever-wall", "pile-foundation", "tied-quay")
    )
    seen = set()
    for path in (FOLDER / "everything.toml", FOLDER / "surveyed.toml", *examples):
        project, document = grundbau.load(path), FreeCAD.newDocument()
        add_project(document, project)
        document.recompute()
        for obj in {obj.GrundbauKind: obj for obj in objects_of(document) if obj.GrundbauKind not in seen}.values():
            seen.add(obj.GrundbauKind)
            fields = double_click(obj).findChildren(QtGui.QLineEdit)
            assert all(field.parentWidget().toolTip() for field in fields), obj.Label
            press("Ok")
            assert not FreeCADGui.Control.activeDialog(), (obj.Label, errors_shown())
            assert Reading(document).project == project, obj.Label
        FreeCAD.closeDocument(document.Name)


def cancel_ok_and_undo(document):
    before, count = Reading(document).project, len(document.Objects)
    assert run("StripLoad") == [] and not is_active("Design") and is_active("SectionView")
    press("Cancel")
    assert len(document.Objects) == count and document.UndoCount == 0

    enter(double_click(document.Excavation), floor_level="-9", water_level="-9,5", name="Deeper")
    until(lambda: document.Excavation.Shape.BoundBox.ZMin == -9000)
    press("Cancel")
    assert Reading(document).project == before and round(document.Excavation.Shape.BoundBox.ZMin) == -7550

    enter(double_click(document.Excavation), floor_level="-9", water_level="-9,5", name="Deeper")
    press("Ok")
    changed = replace(before.excavations[0], floor_level=-9, water_level=-9.5, name="Deeper")
    assert Reading(document).project.excavations == (changed,) and document.UndoCount == 1
    FreeCADGui.runCommand("Std_Undo")
    assert Reading(document).project == before


def errors_stand_beside_their_fields(document):
    form = double_click(document.AnchorRow)
    for text, message in (
        ("99", "from 0.5 to 15 m"),
        ("two", "takes a number"),
        ("2,400", "ambiguous"),
        ("", "missing"),
    ):
        enter(form, spacing=text)
        press("Ok")
        press("Ok")
        assert message in error("spacing") and document.AnchorRow.Spacing_m == 2, text
    enter(form, spacing="2", name="Wall")
    press("Ok")
    assert "this name" in error("name") and not error("spacing")
    enter(form, name="Anchors", level="-20")
    press("Ok")
    assert error("level") and FreeCADGui.Control.activeDialog()
    press("Ok")  # the mistake may lie in another part
    assert not FreeCADGui.Control.activeDialog() and document.AnchorRow.Problems
    FreeCADGui.runCommand("Std_Undo")


def tables_take_a_paste(document):
    before = Reading(document).project
    paste(double_click(document.Ground), "Soil\tBottom\nSand\t-1,5\nGlacial marl\t-12\nSand\t-40\n")
    press("Ok")
    layers = [(layer.soil, layer.bottom_level) for layer in Reading(document).project.ground.layers]
    assert layers == [("Sand", -1.5), ("Glacial marl", -12), ("Sand", -40)]

    def fill(dialog):
        tabs = dialog.findChild(QtGui.QTabWidget)
        for kind, text, row in (
            ("Soil", "Gravel\t20\t12\t37.5\nGlacial marl\t22\t12\t30\t20\nSand\t19\t11\t35\t0", 0),
            ("StripLoad", "Crane\tPit\t80\t3\nHut\t\t15\t2.5\n", 0),
            ("Stage", "Dug\tPit\t1\t-2\nDone\tPit\t2\t\t\t\tAnchors\n", 0),
            ("Borehole", "B1\t5 5\t2\tGravel; Glacial marl\t-2; -30\n", 0),
        ):
            tabs.setCurrentWidget(find(kind, dialog))
            paste(tabs.currentWidget(), text, row)
        dialog.accept()

    assert run("Tables", fill) == []
    project = Reading(document).valid_project()
    assert [(load.name, load.pressure, load.width) for load in project.strip_loads] == [
        ("Crane", 80, 3),
        ("Hut", 15, 2.5),
    ]
    assert [(s.name, s.friction_angle) for s in project.soils] == [("Sand", 35), ("Glacial marl", 30), ("Gravel", 37.5)]
    assert project.stages[1].install == ("Anchors",)
    assert project.boreholes[0].bottom_levels == (-2, -30)

    def mistype(dialog):
        paste(find("Soil", dialog), "Sand\t2000")
        dialog.accept()
        assert dialog.isVisible() and "from 5 to 35" in find("error", find("Soil", dialog)).text()
        paste(find("Soil", dialog), "Other\t21")
        dialog.reject()

    assert run("Tables", mistype) == [] and Reading(document).project == project
    FreeCADGui.runCommand("Std_Undo")
    FreeCADGui.runCommand("Std_Undo")
    assert Reading(document).project == before


def no_edit_is_lost_or_moved(document):
    def paste_a_column(dialog):
        table = find("Soil", dialog).table
        table.setCurrentCell(0, 4)
        QtGui.QApplication.clipboard().setText("\r\n15\r\n")
        find("Soil", dialog).paste()
        dialog.accept()

    assert run("Tables", paste_a_column) == [] and (document.Soil.Cohesion_kPa, document.Soil001.Cohesion_kPa) == (
        0,
        15,
    )
    FreeCADGui.runCommand("Std_Undo")
    form, pit = double_click(document.Excavation), document.Excavation
    digit = QtGui.QKeyEvent(QtCore.QEvent.ShortcutOverride, QtCore.Qt.Key_3, QtCore.Qt.NoModifier, "3")
    digit.ignore()
    QtGui.QApplication.sendEvent(form.findChild(QtGui.QTableWidget), digit)
    assert digit.isAccepted()  # or it would turn the 3D view
    pit.FloorLevel_m = -7
    pit.setExpression("BermWidth_m", "2")
    enter(form, berm_width="3")
    press("Ok")
    assert "expression" in error("berm_width") and pit.FloorLevel_m == -7
    press("Cancel")


def the_views_follow(document):
    def moment():
        graphs = [graph for graph in section.canvas.graphs if graph.unit == "kNm/m"]
        return max(abs(graphs[0].curves[0].values)) if graphs else 0

    assert run("SectionView") == []
    section, results, wall = view("SectionView"), view("ResultsView"), document.SheetPileWall
    until(moment)
    assert abs(moment() / 495.65 - 1) < 0.005 and "Preview" in section.status.text()  # as published
    enter(double_click(document.Excavation), floor_level="-8")
    until(lambda: moment() > 520)
    press("Cancel")

    own = wall.ViewObject.ShapeColor
    assert run("Design") == [] and section.status.text() == "As designed."
    assert wall.ViewObject.ShapeColor != own and find("Grundbau_Legend").isVisible()
    rows = [results.tree.topLevelItem(n).text(0) for n in range(results.tree.topLevelItemCount())]
    numbers = [float(row) for row in rows if row != "not checked"]
    assert rows[0] == "not checked" and numbers == sorted(numbers, reverse=True) and len(numbers) > 12
    results.tree.setCurrentItem(results.tree.findItems("Deep slip", QtCore.Qt.MatchStartsWith, 1)[0])
    scene = FreeCADGui.ActiveDocument.ActiveView.getSceneGraph()
    assert FreeCADGui.Selection.getSelection() == [document.AnchorRow] and "EB 44" in results.steps.toPlainText()
    assert scene.getChild(scene.getNumChildren() - 1).getName().getString() == "Grundbau_Highlight"
    assert run("Utilisation") == [] and wall.ViewObject.ShapeColor == own and not find("Grundbau_Legend").isVisible()
    assert run("Utilisation") == []
    document.AnchorRow.Spacing_m = 2.4
    wait()
    assert results.tree.topLevelItemCount() == 0 and wall.ViewObject.ShapeColor == own


def lines_stay_linked(document):
    def sketch(*points, placement=None):
        made = document.addObject("Sketcher::SketchObject", "Sketch")
        made.Placement = placement or FreeCAD.Placement()
        for first, last in itertools.pairwise(points):
            made.addGeometry(Part.LineSegment(FreeCAD.Vector(*first, 0) * 1e3, FreeCAD.Vector(*last, 0) * 1e3))
        document.recompute()
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(made)
        return made

    upright = FreeCAD.Placement(FreeCAD.Vector(3e4, 0, 0), FreeCAD.Rotation(FreeCAD.Vector(1, 1, 1), 120))
    slope = sketch((-6, 2), (-12, 4), (-20, 4.5), placement=upright)
    add("Terrain", slope_beyond="0")
    slope.Placement.Base.y = -1e3
    axis = sketch((30, 10), (30, 40))
    add("TunnelFrame")
    axis.Placement.Base.x = 2e3
    document.recompute()
    project = Reading(document).valid_project()
    assert project.terrains[0].points == ((7, 2), (13, 4), (21, 4.5))
    assert project.tunnel_frames[0].axis == ((32, 10), (32, 40))
    section = view("SectionView")
    section.select(section.selector._replace(structure="Tunnel"))
    until(lambda: section.boxes[2].findText("Envelope", QtCore.Qt.MatchStartsWith) > 0)


def session():
    FreeCADGui.activateWorkbench("GrundbauWorkbench")
    every_command_has_its_icon_and_its_place()
    ok_on_any_object_changes_nothing()
    document = open_example("sheet-pile-wall")
    document.SheetPileWall.Edges = [1]  # each edit and each undo draws all piles and anchors anew
    document.recompute()
    for step in (cancel_ok_and_undo, errors_stand_beside_their_fields, tables_take_a_paste, the_views_follow):
        step(document)
    no_edit_is_lost_or_moved(document)
    lines_stay_linked(document)
    double_click(document.Soil)
    FreeCAD.closeDocument(document.Name)
    wait()
    assert not FreeCADGui.Control.activeDialog()


start(session)
