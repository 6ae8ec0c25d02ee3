"""IFC and real FreeCAD."""

import math

import FreeCAD
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element as element
import numpy as np
import pytest
from architect import HEIGHT, on_map, whole_site
from designing import design_document
from pytest import approx
from sites import automatic, changed, everything, one_side, single_cell, surveyed
from tiers import thorough_for

import grundbau
from grundbau import ROOT, IfcOptions
from grundbau.exchange.ifc.read.reading import read_ifc
from grundbau.objects.building import add_project
from grundbau.objects.context import add_context
from grundbau.objects.exporting import export_document
from grundbau.objects.kinds import objects_of
from grundbau.objects.reading import Reading, site_origin

PROJECTS = {path.stem: lambda path=path: grundbau.load(path) for path in sorted((ROOT / "examples").glob("*.toml"))}
PROJECTS |= {"everything": everything, "surveyed": surveyed}
PROJECTS |= {"bars": lambda: changed(single_cell(), "tunnel_frames", show_bars=True)}
LARGE = {"corner-pit", "cut-and-cover", "deep-pit", "eab-wall", "sheet-pile-wall"}
"""They have no kind of part that the others lack."""


def meshes(file):
    """Volume and centroid of each element that has a shape; of a surface, its area."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for product in (product for product in file.by_type("IfcElement") if product.Representation):
        shape = ifcopenshell.geom.create_shape(settings, product)
        corners = np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]
        origin = corners[0, 0]
        a, b, c = (corners - origin).transpose(1, 0, 2)
        if product.ObjectType in ("Water table", "Floor area"):
            sizes, centres = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2, (a + b + c) / 3
        else:
            sizes, centres = (a * np.cross(b, c)).sum(axis=1) / 6, (a + b + c) / 4
        yield product, sizes.sum(), origin + sizes @ centres / sizes.sum()


@pytest.mark.parametrize("name", thorough_for(LARGE, PROJECTS))
def test_each_element_meshes_and_agrees_with_its_freecad_solid(name, document, tmp_path):
    add_project(document, PROJECTS[name]())
    design_document(document)
    export_document(document, tmp_path / "out.ifc", IfcOptions(bars=name == "bars", slip_surfaces=True))
    drawn = [obj for obj in objects_of(document) if "Shape" in obj.PropertiesList and "Load" not in obj.GrundbauKind]
    solids = [(s.Volume / 1e9, s.CenterOfMass) for obj in drawn for s in obj.Shape.Solids]
    surfaces = (obj for obj in drawn if obj.GrundbauKind in ("Ground", "FloorArea", "QuayLine", "FloodLine"))
    solids += [(face.Area / 1e6, face.CenterOfMass) for obj in surfaces for face in obj.Shape.Faces]
    sizes, centres = np.array([size for size, _ in solids]), np.array([tuple(c) for _, c in solids]) / 1e3
    found = list(meshes(file := ifcopenshell.open(str(tmp_path / "out.ifc"))))
    (conversion,) = file.by_type("IfcMapConversion")
    assert (conversion.Eastings, conversion.Northings) == site_origin(document)

    groups = {}
    for product, size, centre in found:
        same = (np.abs(sizes / size - 1) < 0.01) & (np.linalg.norm(centres - centre, axis=1) < 0.01)
        if same.any():
            sizes[same.argmax()] = 0
        else:  # it is several solids in FreeCAD
            groups.setdefault(product.ObjectType, []).append((size, *centre))
    rest = np.array([entry for entries in groups.values() for entry in entries]).reshape(-1, 4)
    bars, paired = {"Main bars", "Longitudinal bars", "Links"}, {"Waling", "Soldier pile"}
    of_the_site = {"Terrain", "Soil stratum", "Water table", "Borehole", "Surveyed points", "Site boundary"}
    assert set(groups) <= {"Sheet pile wall", "Lagging", "Excavation", "Body of a check"} | of_the_site | bars | paired
    assert rest[:, 0].sum() == approx(sizes.sum(), rel=0.01)
    if len(rest):
        assert rest[:, 0] @ rest[:, 1:] / rest[:, 0].sum() == approx(sizes @ centres / sizes.sum(), abs=0.02)


def test_outdated_results_are_marked_and_a_renamed_part_keeps_its_global_id(document, tmp_path):
    def wall():
        export_document(document, tmp_path / "out.ifc", IfcOptions())
        file = ifcopenshell.open(str(tmp_path / "out.ifc"))
        found = file.by_type("IfcWall")[0]
        return (
            found.GlobalId,
            element.get_pset(found, "Grundbau_Results"),
            len(file.by_type("IfcStructuralAnalysisModel")),
        )

    add_project(document, automatic(one_side()))
    assert wall()[1] is None
    design_document(document)
    first, results, models = wall()
    assert (
        results["Status"].startswith("passed") and models and document.SheetPileWall.ResultStatus == results["Status"]
    )
    document.SheetPileWall.Label, document.Project.Title, document.Excavation.FloorLevel_m = "North", "Revision B", -7.8
    second, outdated, models = wall()
    assert (second, outdated["Status"], outdated["Outdated"], models) == (first, "outdated", True, 0)
    assert outdated["Length"] == results["Length"]


def test_an_incomplete_import_keeps_its_gaps_and_its_context_through_a_saved_document(document, tmp_path):
    path = whole_site(soil={}).write(tmp_path / "site.ifc")
    add_project(document, read_ifc(path).project)
    assert add_context(document, path) == []
    document.recompute()
    document.saveAs(str(tmp_path / "site.FCStd"))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(tmp_path / "site.FCStd"))
    assert math.isnan(document.Soil.FrictionAngle_deg)
    assert [p.key for p in Reading(document).all_problems()] == ["unit_weight", "buoyant_unit_weight", "friction_angle"]
    (post,) = document.getObjectsByLabel("Lamp post")
    centre = np.add(tuple(post.Shape.Solids[0].CenterOfMass / 1e3), (*site_origin(document), 0))
    assert (post.Shape.Volume / 1e9, *centre) == approx((0.24, *on_map(12.1, 5.1), HEIGHT + 3), abs=1e-3, rel=0)
    soil = document.Soil
    soil.UnitWeight_kN_m3, soil.BuoyantUnitWeight_kN_m3, soil.FrictionAngle_deg = 19, 11, 32.5
    assert len(design_document(document).structures) == 2
