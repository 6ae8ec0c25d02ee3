"""Our own IFC, changed by another program."""

from dataclasses import replace

import ifcopenshell
import ifcopenshell.api.geometry
import ifcopenshell.api.pset
import ifcopenshell.api.root
import ifcopenshell.util.element as element
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np
import pytest
from once import results_of
from pytest import approx

import grundbau
from grundbau import InputError

PROJECT = grundbau.load(grundbau.ROOT / "examples" / "cut-and-cover.toml")


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("ifc") / "original.ifc"
    grundbau.save(results_of(PROJECT), path)
    return path


class Edit:
    def __init__(self, original, path):
        self.file, self.path = ifcopenshell.open(str(original)), path

    def named(self, start, entity="IfcElement"):
        return [e for e in self.file.by_type(entity) if e.Name.startswith(start)]

    def set(self, start, title, **values):
        found = self.file.by_id(next(filter(None, (element.get_pset(e, title) for e in self.named(start))))["id"])
        ifcopenshell.api.pset.edit_pset(self.file, found, properties=values)

    def move(self, elements, shift):
        for product in elements:
            matrix = ifcopenshell.util.placement.get_local_placement(product.ObjectPlacement)
            matrix[:3, 3] += shift
            ifcopenshell.api.geometry.edit_object_placement(self.file, product, matrix, should_transform_children=True)

    def load(self):
        self.file.write(str(self.path))
        project = grundbau.load(self.path)
        return replace(project, remarks=()), " ".join(project.remarks)


@pytest.fixture
def edit(original, tmp_path):
    return Edit(original, tmp_path / "edited.ifc")


def test_saving_it_again_changes_nothing(edit):
    assert edit.load() == (PROJECT, "")


def test_an_edited_input_is_honoured_and_named_in_the_results(edit):
    edit.set("Pit", "Grundbau_Excavation", FloorLevel=-7.8)
    edit.set("Pit wall", "Grundbau_SheetPileWall", Length=edit.file.createIfcLengthMeasure(17.0), SteelGrade="S240GP")
    edit.set("Metro", "Grundbau_TunnelFrame", ConcreteCover=0.05, AnalysisSubgradeModulus_kN_m3=None)
    project, remarks = edit.load()
    wall, frame = project.sheet_pile_walls[0], project.tunnel_frames[0]
    assert (project.excavations[0].floor_level, wall.length, wall.steel.grade) == (-7.8, 17, "S240GP")
    assert (frame.concrete.cover, frame.analysis.subgrade_modulus) == (50, None)
    assert "FloorLevel was changed in the IFC file from -7.55 to -7.8" in remarks
    assert any("FloorLevel" in note for note in grundbau.design(grundbau.load(edit.path)).notes)


def test_a_standard_property_and_a_chosen_size_become_inputs(edit):
    edit.file.by_type("IfcProject")[0].Name = "Renamed"
    stratum = edit.named("Sand", "IfcGeotechnicalStratum")[0]
    capacity = edit.file.by_id(element.get_pset(stratum, "Pset_SolidStratumCapacity")["id"])
    ifcopenshell.api.pset.edit_pset(edit.file, capacity, properties={"FrictionAngle": 30.0})
    edit.set("Roof, block 2", "Pset_ConcreteElementGeneral", StrengthClass="C35/45")
    edit.set("Pit wall", "Grundbau_Results", Profile="AZ 26-700", MomentDesign=1.0)
    project, remarks = edit.load()
    assert (project.soils[0].friction_angle, project.sheet_pile_walls[0].profile) == (30, "AZ 26-700")
    assert project.tunnel_frames[0].concrete.strength_class == "C35/45"
    assert "MomentDesign was changed in the IFC file to 1. That is ignored" in remarks


def test_a_value_changed_on_one_anchor_only_is_reported(edit):
    tendon = edit.named("Anchors", "IfcTendon")[3]
    shared = edit.file.by_id(element.get_pset(tendon, "Grundbau_AnchorRow")["id"])
    (own,) = ifcopenshell.api.pset.unshare_pset(edit.file, [tendon], shared)
    ifcopenshell.api.pset.edit_pset(edit.file, own, properties={"Inclination": 30.0})
    project, remarks = edit.load()
    assert project == PROJECT and "Inclination was changed to 30 on some of its elements only" in remarks


def test_a_wrong_value_is_refused(edit):
    edit.set("Anchors", "Grundbau_AnchorRow", Inclination=95.0)
    with pytest.raises(InputError, match='Anchor row "Anchors", inclination: found 95'):
        edit.load()


def test_a_renamed_part_keeps_its_references_and_identity(edit):
    edit.set("Pit wall", "Grundbau_SheetPileWall", Name="North wall")
    project, _ = edit.load()
    assert (project.anchor_rows[0].wall, project.sheet_pile_walls[0].identity) == ("North wall", "Pit wall")


def test_moved_anchors_roof_and_walls_are_honoured(edit):
    edit.move(edit.named("Anchors", "IfcElementAssembly"), (0, 0, -0.5))
    edit.move(edit.named("Middle wall"), (0.4, 0, 0))
    edit.move(edit.named("Roof"), (0, 0, 0.25))
    edit.move(edit.named("Pit wall, edge 2"), (1.5, 0, 0))
    project, remarks = edit.load()
    assert (project.anchor_rows[0].level, project.tunnel_walls[1].offset) == (-1, 0.4)
    assert project.tunnel_frames[0].clear_height == 5.25
    assert np.ravel(project.excavations[0].outline) == approx([-8, -3, 9.5, -3, 9.5, 33, -8, 33])
    assert "ignored" not in remarks


def test_a_moved_tunnel_is_honoured(edit):
    edit.move(edit.named("Metro", "IfcElementAssembly"), (1, 2, -0.3))
    frame = edit.load()[0].tunnel_frames[0]
    assert (frame.axis, frame.level, frame.end_level) == (((1, 2), (1, 32)), -7, -6.55)


def test_a_new_map_conversion_moves_the_whole_model(edit):
    (conversion,) = edit.file.by_type("IfcMapConversion")
    conversion.Eastings, conversion.Northings, conversion.OrthogonalHeight = 691_000.0, 5_334_000.0, 500.0
    conversion.XAxisAbscissa, conversion.XAxisOrdinate = 0.0, 1.0
    project, remarks = edit.load()
    assert project.excavations[0].outline[0] == (691_003, 5_333_992) and project.ground.water_level == 499
    assert project.georeference.rotation == 90 and "whole model was moved" in remarks


def test_what_the_inputs_cannot_express_is_reported(edit):
    edit.move(edit.named("Anchors, edge 1, no. 2", "IfcElementAssembly"), (0, 0, -0.5))
    edit.named("Base, block 1")[0].Representation.Representations[0].Items[0].Depth = 4.0
    ifcopenshell.api.root.remove_product(edit.file, edit.named("Pit wall, edge 3")[0])
    copy = ifcopenshell.api.root.copy_class(edit.file, edit.named("Roof, block 1")[0])
    copy.Representation = edit.named("Roof, block 2")[0].Representation
    project, remarks = edit.load()
    assert project == PROJECT
    for words in ("its inputs cannot express", "were given another shape", "were deleted", "were copied", "were added"):
        assert words in remarks


def test_a_deleted_part_is_left_out(edit):
    for product in edit.named("Middle wall"):
        ifcopenshell.api.root.remove_product(edit.file, product)
    project, remarks = edit.load()
    assert len(project.tunnel_walls) == 2 and '"Middle wall" was deleted' in remarks


def test_another_length_unit_changes_no_input(edit):
    edit.file = ifcopenshell.util.unit.convert_file_length_units(edit.file, "MILLIMETER")
    assert edit.load()[0] == PROJECT


def test_without_the_manifest_the_properties_alone_give_the_project(edit):
    (manifest,) = edit.named("Grundbau_Exchange", "IfcPropertySet")
    ifcopenshell.api.pset.remove_pset(edit.file, edit.file.by_type("IfcProject")[0], manifest)
    project, remarks = edit.load()
    assert project == PROJECT and "cannot be told" in remarks


def test_a_newer_format_is_refused(edit):
    found = edit.file.by_id(element.get_pset(edit.file.by_type("IfcProject")[0], "Grundbau_Exchange")["id"])
    ifcopenshell.api.pset.edit_pset(edit.file, found, properties={"Format": 99})
    with pytest.raises(InputError, match="format 99 comes from a newer Grundbau"):
        edit.load()


def test_an_edit_and_a_move_that_agree_count_once(edit):
    edit.set("Anchors", "Grundbau_AnchorRow", Level=-1.5)
    edit.move(edit.named("Anchors", "IfcElementAssembly"), (0, 0, -1))
    assert edit.load()[0].anchor_rows[0].level == -1.5
    edit.move(edit.named("Anchors", "IfcElementAssembly"), (0, 0, -1))
    with pytest.raises(InputError, match="make them agree"):
        edit.load()


def test_two_edits_of_one_value_must_agree(edit):
    edit.set("Sand", "Grundbau_Soil", FrictionAngle=28.0)
    edit.set("Sand", "Pset_SolidStratumCapacity", FrictionAngle=37.0)
    with pytest.raises(InputError, match="friction_angle"):
        edit.load()


def test_another_material_and_new_global_ids_are_reported_and_lose_nothing(edit):
    element.get_material(edit.named("Roof")[0]).Name = "C20/25"
    for wall in edit.named("Middle wall"):
        wall.GlobalId = ifcopenshell.guid.new()
    project, remarks = edit.load()
    assert project == PROJECT and "another material" in remarks and "another GlobalId" in remarks
