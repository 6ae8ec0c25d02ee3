"""What our IFC holds. tests/freecad/test_ifc.py compares its geometry with FreeCAD's."""

from dataclasses import replace
from itertools import pairwise

import ifcopenshell
import ifcopenshell.util.element as element
import ifcopenshell.util.geolocation
import ifcopenshell.util.placement
import pytest
from ifc_validity import assert_valid, failed_specifications
from once import once, results_of
from pytest import approx
from sites import automatic, bast, changed, everything, example, meshed, one_side, surveyed
from tiers import is_thorough, thorough_for

import grundbau
from grundbau import ROOT, Georeference, IfcOptions
from grundbau.exchange.ifc.mapping import ROLES
from grundbau.exchange.results_json import results_json
from grundbau.model.design.geometry import pieces_of
from grundbau.model.parts.project import kinds_of, parts_of

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.toml"))
ALL = {"bars": True, "slip_surfaces": True}


def exported(subject, folder, **options):
    grundbau.save(subject, folder / "out.ifc", ifc=IfcOptions(**options))
    return ifcopenshell.open(str(folder / "out.ifc"))


def file_of(name, folder):
    """The IFC of a designed example."""

    def export():
        grundbau.save(results_of(example(name)), folder / "out.ifc")
        return (folder / "out.ifc").read_bytes()

    (folder / "example.ifc").write_bytes(once(("ifc", name), export))
    return folder / "example.ifc"


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_check_fails_in_an_example_but_those_that_its_publication_missed(name):
    missed = {"eab-wall": {"deep_slip"}, "soft-clay": {"vertical_equilibrium"}, "soldier-pile-anchored": {"sinking"}}
    structures = results_of(example(name)).structures
    assert {c.id for s in structures for c in s.checks if c.status == "fail"} == missed.get(name, set())


@pytest.mark.parametrize("name", thorough_for({"corner-pit", "cut-and-cover", "deep-pit", "eab-wall"}, EXAMPLES))
def test_every_example_is_valid_and_comes_back(name, tmp_path):
    path = file_of(name, tmp_path)
    assert_valid(ifcopenshell.open(str(path)), each_element=False)
    assert grundbau.load(path) == example(name)


@pytest.mark.parametrize("name", thorough_for({"corner-pit", "cut-and-cover", "deep-pit", "mined-tunnel"}, EXAMPLES))
def test_every_example_that_comes_back_gives_the_same_numbers(name, tmp_path):
    again = grundbau.design(grundbau.load(file_of(name, tmp_path)))
    assert results_json(again) == results_json(results_of(example(name)))


def test_three_sites_and_the_examples_have_every_kind_of_part():
    projects = (everything(), surveyed(), meshed(), *map(example, EXAMPLES))
    assert {type(part) for project in projects for _, part in parts_of(project)} == set(kinds_of())


@pytest.mark.parametrize("site", [everything, surveyed, meshed])
@pytest.mark.parametrize("schema", ["IFC4X3_ADD2", "IFC4"])
def test_every_kind_of_part_is_valid_and_comes_back(schema, site, tmp_path):
    project = site()
    file = exported(results_of(project), tmp_path, schema=schema, **ALL)
    assert file.schema_identifier == schema
    assert_valid(file, each_element=is_thorough())
    assert grundbau.load(tmp_path / "out.ifc") == project


def test_the_rules_of_the_schema_notice_a_flaw_each_time(tmp_path):
    file = exported(example("flood-wall"), tmp_path)
    assert_valid(file)
    file.by_type("IfcProject")[0].Name = None
    with pytest.raises(AssertionError, match="IfcProject"):
        assert_valid(file)


def test_the_ids_notices_what_is_missing(tmp_path):
    file = exported(one_side(), tmp_path)
    inputs = file.by_id(element.get_pset(file.by_type("IfcTendon")[0], "Grundbau_AnchorRow")["id"])
    inputs.HasProperties = [entry for entry in inputs.HasProperties if entry.Name != "Inclination"]
    assert "Inputs: anchor row" in failed_specifications(file)


def test_a_contractor_reads_sizes_forces_and_quantities_on_each_element(tmp_path):
    file = exported(results_of(bast()), tmp_path)
    walls, tendons = file.by_type("IfcWall"), file.by_type("IfcTendon")
    assert (len(walls), len(tendons), len(file.by_type("IfcTendonAnchor"))) == (4, 120, 240)
    assert not file.by_type("IfcReinforcingBar") and walls[0].PredefinedType == "RETAININGWALL"
    sets = element.get_psets(walls[0], verbose=True)
    results = {name: entry["value"] for name, entry in sets["Grundbau_Results"].items() if name != "id"}
    assert (results["Profile"], results["Outdated"], results["CodeSet"]) == ("Larssen 24", False, "din1054-2010")
    assert results["MomentDesign"] == approx(495.65, rel=0.01)
    assert sets["Grundbau_Results"]["MomentDesign"]["value_type"] == "IfcLinearMomentMeasure"
    assert sets["Qto_WallBaseQuantities"]["NetWeight"]["value"] == approx(175 * 60 * 14.8, rel=0.005)
    assert (element.get_type(walls[0]).Name, element.get_material(walls[0]).Name) == ("Larssen 24", "S240GP")
    assert element.get_pset(tendons[7], "Grundbau_Results", "AnchorForceDesign") == approx(534.3, rel=0.01)
    assert element.get_pset(tendons[7], "Grundbau_Checks", "UtilisationAnchorTendon") == approx(0.975, abs=0.01)
    marl = next(s for s in file.by_type("IfcGeotechnicalStratum") if "marl" in s.Name)
    assert element.get_pset(marl, "Pset_SolidStratumCapacity", "FrictionAngle") == 30


def test_the_analysis_model_of_the_wall_is_in_equilibrium_with_its_anchor_force(tmp_path):
    project = changed(
        bast(),
        "sheet_pile_walls",
        analysis=grundbau.WallAnalysis(earth_support="free", seepage=False, construction_stages=False),
    )
    results = grundbau.design(project)
    (model,) = exported(results, tmp_path).by_type("IfcStructuralAnalysisModel")
    total = 0.0
    for case in (case for case in model.LoadedBy if case.ActionType == "PERMANENT_G"):
        load = case.IsGroupedBy[0].RelatedObjects[0].AppliedLoad
        points = [(at, value.LinearForceX) for (at,), value in zip(load.Locations, load.Values, strict=True)]
        total += sum((b[0] - a[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(points))
    assert -total == approx(results.structures[0].values["support_force_permanent"].value, rel=1e-3)
    names = {item.Name for item in model.IsGroupedBy[0].RelatedObjects}
    assert names == {"Larssen 24", "Anchors", "Theoretical foot", "Node"}


def test_global_ids_survive_a_revision(tmp_path):
    def named(project):
        file = exported(grundbau.design(project), tmp_path)
        return {(e.is_a(), e.Name): e.GlobalId for e in file.by_type("IfcElement")}

    first = named(bast())
    assert named(changed(automatic(bast()), "excavations", floor_level=-8.5, water_level=-9.0)) == first
    renamed = named(changed(bast(), "anchor_rows", name="Row A", identity="Anchors"))
    assert set(renamed.values()) == set(first.values())
    assert not set(named(replace(bast(), title="Another site")).values()) & set(first.values())


@pytest.mark.parametrize("reference", [Georeference(), Georeference(crs="EPSG:31468", origin_level=500, rotation=25)])
def test_coordinates_in_the_millions_go_into_the_map_conversion(reference, tmp_path):
    file = exported(replace(everything(), georeference=reference), tmp_path)
    (cut,) = file.by_type("IfcEarthworksCut")
    local = ifcopenshell.util.placement.get_local_placement(cut.ObjectPlacement)[:3, 3]
    assert abs(local).max() < 1000
    assert ifcopenshell.util.geolocation.auto_xyz2enh(file, *local) == approx((4_460_000.25, 5_330_000.5, -7), abs=1e-6)


def test_text_stays_text(tmp_path):
    project = replace(changed(one_side(), "anchor_rows", name="Anker 'Süd' \\X2\\ #1=();/*"), title="Ü\n" + "ß" * 300)
    assert_valid(exported(project, tmp_path), each_element=False)
    assert grundbau.load(tmp_path / "out.ifc") == project


def test_a_piece_with_a_role_of_its_own_is_a_proxy(tmp_path, monkeypatch):
    monkeypatch.delitem(ROLES, "sheet_piles")
    (proxy, *_) = exported(bast(), tmp_path).by_type("IfcBuildingElementProxy")
    assert (proxy.ObjectType, proxy.PredefinedType) == ("Sheet piles", "USERDEFINED") and proxy.Representation


def test_every_role_of_the_examples_has_its_own_entity():
    for project in (everything(), surveyed(), meshed(), *map(example, EXAMPLES)):
        assert {piece.role for _, part in parts_of(project) for piece in pieces_of(project, part, {})} <= set(ROLES)
