"""Runs inside FreeCAD's GUI: a mined tunnel from a sketch, and a strength reduction."""

import math

import FreeCAD
import FreeCADGui
import Part
from gui_driver import add, cancel_work, errors_shown, open_example, press, run, start, view


def figures(document):
    return {obj.Role for obj in document.Objects if getattr(obj, "Role", "") and obj.Shape.Edges}


def a_tunnel_follows_its_sketch():
    assert run("Project") == []
    assert run("MinedTunnel") == []
    press("Ok")
    assert "elastic_modulus" in errors_shown()[-1]
    press("Ok")
    document = FreeCAD.ActiveDocument
    tunnel = document.MinedTunnel
    soil = document.Soil
    soil.ElasticModulus_kPa, soil.Cohesion_kPa, tunnel.ElementSize_m = 2e5, 100, 1.0
    document.recompute()
    assert tunnel.Problems == [] and len(tunnel.Shape.Solids) == 8
    sketch = document.addObject("Sketcher::SketchObject", "Profile")
    sketch.addGeometry(Part.Circle(FreeCAD.Vector(500, 0, 0), FreeCAD.Vector(0, 0, 1), 3000))
    document.TunnelProfile.Source = sketch
    document.recompute()
    assert math.isclose(tunnel.Shape.Volume, 20e3 * math.pi * (3650**2 - 3000**2), rel_tol=0.003)
    assert run("Design") == [] and tunnel.ResultStatus.startswith("passed"), tunnel.Failed
    assert tunnel.ResultBarsCrown.startswith("Ø") and figures(document) >= {"moment", "required", "trough"}
    assert view("SectionView").canvas.drawing
    FreeCAD.closeDocument(document.Name)


def a_reduction_can_be_cancelled_and_run():
    document = open_example("soldier-pile-cantilever")
    reduction = add("StrengthReduction")
    assert run("Design", cancel_work) == [] and not hasattr(reduction, "ResultStatus")
    reduction.ElementSize_m = 1.0
    assert run("Design") == [] and 1 < reduction.ResultSafety < reduction.ResultSafetyBishop
    assert "moving" in figures(document)


def session():
    FreeCADGui.activateWorkbench("GrundbauWorkbench")
    a_tunnel_follows_its_sketch()
    a_reduction_can_be_cancelled_and_run()


start(session)
