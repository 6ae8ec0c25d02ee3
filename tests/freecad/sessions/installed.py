"""Runs inside FreeCAD's GUI, which has found the workbench among its Python packages."""

import FreeCADGui
from gui_driver import open_example, run, start

import grundbau


def session():
    FreeCADGui.activateWorkbench("GrundbauWorkbench")
    document = open_example("flood-wall")
    assert run("Design") == [] and document.SheetPileWall.ResultStatus.startswith("passed")
    return f"done: {grundbau.ROOT}"


start(session)
