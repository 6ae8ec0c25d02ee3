"""In real FreeCAD, without its GUI."""

import math
import zipfile

import FreeCAD
import Part
import pytest
from designing import design_document
from pytest import approx
from sites import automatic, bast, changed, everything, one_side, pit, single_cell, soil, surveyed, two_cell

import grundbau
from grundbau import InputError
from grundbau.model.geometry.profiles import pile_outline
from grundbau.model.parts.catalogue import SHEET_PILES
from grundbau.model.parts.project import kinds_of, parts_of
from grundbau.objects.building import add_project, transaction
from grundbau.objects.kinds import figures_of, objects_of
from grundbau.objects.properties import bindings_of
from grundbau.objects.reading import Reading


def built(document, project):
    with transaction(document, "Create"):
        add_project(document, project)
    return document


def named(document, label):
    (obj,) = document.getObjectsByLabel(label)
    return obj


def snapshot(document):
    def state(obj):
        plain = (
            name
            for name in obj.PropertiesList
            if name not in ("Shape", "ShapeMaterial", "Proxy") and not name.startswith("_")
        )
        shape = obj.Shape if "Shape" in obj.PropertiesList else None
        return {name: str(getattr(obj, name)) for name in plain}, shape and not shape.isNull() and str(shape.BoundBox)

    assert not any("Invalid" in obj.State for obj in document.Objects)
    return {obj.Name: state(obj) for obj in document.Objects}


def volume(obj):
    return sum(solid.Volume for solid in obj.Shape.Solids) / 1e9


def test_create_design_save_reopen_edit_redesign_undo(document, tmp_path):
    design_document(built(document, automatic(one_side())))
    wall = named(document, "Wall")
    assert wall.ResultStatus.startswith("passed")
    assert wall.ResultRequiredLength_m == approx(14.67, abs=0.08)
    assert (wall.Profile, wall.LengthGiven) == ("automatic", False)
    assert wall.Shape.BoundBox.ZMin == approx(-1000 * wall.ResultLength_m)
    first = wall.ResultLength_m, wall.ResultProfile

    document.saveAs(str(tmp_path / "pit.FCStd"))
    FreeCAD.closeDocument(document.Name)
    document = FreeCAD.openDocument(str(tmp_path / "pit.FCStd"))
    document.UndoMode = 1
    wall = named(document, "Wall")
    document.recompute(objects_of(document))
    assert Reading(document).valid_project() == automatic(one_side())
    assert wall.ResultStatus.startswith("passed")

    with transaction(document, "Dig deeper"):
        named(document, "Pit").FloorLevel_m = -9.0
        named(document, "Pit").WaterLevel_m = -9.5
    assert {obj.ResultStatus for obj in document.Objects if hasattr(obj, "ResultStatus")} == {"outdated"}
    assert named(document, "Pit").Shape.BoundBox.ZMin == approx(-9000)
    assert not any(figure.Visibility for figure in figures_of(document))
    edited = snapshot(document)

    design_document(document)
    assert wall.ResultLength_m > first[0] + 1.5
    assert SHEET_PILES[wall.ResultProfile].area > SHEET_PILES[first[1]].area
    assert wall.Shape.BoundBox.ZMin == approx(-1000 * wall.ResultLength_m)
    redesigned = snapshot(document)

    document.undo()
    assert snapshot(document) == edited
    document.redo()
    assert snapshot(document) == redesigned
    document.undo()
    document.undo()
    document.recompute()
    assert (wall.ResultLength_m, wall.ResultProfile, wall.ResultStatus[:6]) == (*first, "passed")
    assert wall.Shape.BoundBox.ZMin == approx(-1000 * first[0])


def test_one_undo_takes_the_first_design_back(document):
    before = snapshot(built(document, automatic(one_side())))
    design_document(document)
    assert snapshot(document) != before
    document.undo()
    assert snapshot(document) == before


def test_results_are_read_only_in_their_groups_and_leave_the_input_alone(document):
    before = {obj.Name: set(obj.PropertiesList) for obj in built(document, bast()).Objects}
    design_document(document)
    assert Reading(document).project == bast()
    for obj in (named(document, "Wall"), named(document, "Anchors")):
        added = set(obj.PropertiesList) - before[obj.Name]
        assert all(
            obj.getGroupOfProperty(n).startswith("Results") and "ReadOnly" in obj.getEditorMode(n) for n in added
        )
    assert named(document, "Anchors").UtilisationAnchorTendon == approx(0.975, abs=0.01)
    figures = {figure.Label.split(" (")[0]: figure for figure in figures_of(document)}
    assert set(figures) == {"Slip circle", "Kranz block", "Active wedge", "Heave body"}
    block = figures["Kranz block"].Shape.BoundBox
    assert (block.ZMin, block.YMin, block.YMax) == approx((-11420, -9970, 0), abs=50)


def test_solids_have_their_real_size(document):
    design_document(built(document, bast()))
    assert volume(named(document, "Wall")) == approx(0.0223 * 240 * 14.8, rel=1e-3)
    pre_excavation = 2 / 3 * (64**2 + 68**2 + 64 * 68)
    assert volume(named(document, "Pit")) == approx(3600 * 7.55 + pre_excavation)
    assert sum(map(volume, objects_of(document, grundbau.Layer))) == approx(100**2 * 32 - 3600 * 7.55 - pre_excavation)
    anchors = named(document, "Anchors").Shape.Solids
    assert len(anchors) == 3 * 120 + 2 * 4  # and two channels on each edge
    alpha = math.radians(25)
    grout_body = (1000, -11000 * math.cos(alpha), -500 - 11000 * math.sin(alpha))
    assert min(math.dist(solid.CenterOfMass, grout_body) for solid in anchors) < 0.01


@pytest.mark.parametrize("pile", SHEET_PILES.values(), ids=list(SHEET_PILES))
def test_the_drawn_profile_has_the_catalogues_area_height_and_inertia(pile):
    outline = pile_outline(pile)
    points = [FreeCAD.Vector(s, n, 0) * 1000 for s, n in outline.exterior.coords]
    face = Part.Face(Part.makePolygon(points))
    assert face.Area / 1e6 == approx(pile.area * pile.width, rel=0.01)
    about_axis = face.MatrixOfInertia.A11 + face.Area * face.CenterOfMass.y**2
    assert about_axis / 1e12 == approx(pile.inertia * pile.width, rel=0.03)


@pytest.mark.parametrize("site", [everything, surveyed])
def test_every_kind_of_part_far_from_the_origin(document, site):
    design_document(built(document, site()))
    assert Reading(document).valid_project() == site()
    kinds = {type(part).__name__ for _, part in parts_of(site())}
    assert {obj.GrundbauKind for obj in document.Objects} == {"Figure", *kinds}
    for obj in (obj for obj in document.Objects if obj.isDerivedFrom("Part::Feature")):
        if obj.GrundbauKind != "Soil" or site().boreholes:  # else the layers are drawn
            assert obj.Shape.Edges and obj.Shape.isValid(), obj.Label
            assert obj.Shape.BoundBox.Center.Length < 2e5


def test_a_collapse_leaves_no_forces_of_the_design_before(document):
    design_document(built(document, one_side()))
    named(document, "Glacial marl").FrictionAngle_deg = 2.0
    design_document(document)
    wall, anchors = named(document, "Wall"), named(document, "Anchors")
    assert wall.ResultStatus.startswith("failed") and "collapses" in " ".join(wall.Failed)
    assert not hasattr(wall, "ResultMomentDesign_kNm_m") and not hasattr(anchors, "ResultAnchorForceDesign_kN")


@pytest.mark.parametrize("kind", kinds_of())
def test_property_names_are_unique(kind):
    names = [name for binding in bindings_of(kind) for name in (binding.name, binding.switch) if name]
    assert len(names) == len(set(names))


def test_typing_a_size_makes_it_given(document):
    wall = named(built(document, one_side()), "Wall")
    wall.Length_m = 16
    document.recompute()
    assert (wall.LengthGiven, wall.Shape.BoundBox.ZMin) == (True, approx(-16000))
    wall.LengthGiven = False
    assert Reading(document).project == one_side()


def test_results_are_current_again_when_the_input_is_and_outdated_when_a_part_goes(document):
    design_document(built(document, one_side()))
    wall, marl = named(document, "Wall"), named(document, "Glacial marl")
    marl.Cohesion_kPa = 15
    assert wall.ResultStatus == "outdated"
    marl.Cohesion_kPa = 20
    assert wall.ResultStatus.startswith("passed")
    document.removeObject(named(document, "Site traffic").Name)
    document.recompute()
    assert wall.ResultStatus == "outdated"


@pytest.mark.parametrize(
    ("label", "name", "value", "message"),
    [
        ("Pit", "FloorLevel_m", 3.0, "must lie below the ground"),
        ("Anchors", "Level_m", -9.0, "must lie above the floor"),
        ("Anchors", "Wall", None, "wall: is missing"),
    ],
)
def test_bad_input_leaves_the_document_as_it_was(document, label, name, value, message):
    design_document(built(document, one_side()))
    with transaction(document, "Edit"):
        setattr(named(document, label), name, value)
    before, undo_steps = snapshot(document), document.UndoCount
    with pytest.raises(InputError, match=message):
        design_document(document)
    assert (snapshot(document), document.UndoCount) == (before, undo_steps)


def test_a_part_that_cannot_be_built_keeps_no_stale_shape(document):
    excavation, wall = (named(built(document, one_side()), "Pit"), named(document, "Wall"))
    excavation.FloorLevel_m = 3
    document.recompute()
    assert "must lie below the ground" in excavation.Problems[0]
    assert not excavation.Shape.Solids and not wall.Shape.Solids
    excavation.FloorLevel_m = -6
    document.recompute()
    assert not excavation.Problems and wall.Shape.Solids


def test_the_outline_follows_a_sketch(document):
    sketch = built(document, pit()).addObject("Sketcher::SketchObject", "Sketch")
    corners = [FreeCAD.Vector(x, y, 0) * 1000 for x, y in ((0, 0), (20, 0), (20, 10), (0, 10))]
    sketch.addGeometry([Part.LineSegment(corners[i], corners[(i + 1) % 4]) for i in range(4)])
    named(document, "Pit").OutlineSource = sketch
    design_document(document)
    assert volume(named(document, "Pit")) == approx(1000)
    sketch.Placement.Base = FreeCAD.Vector(5000, 0, 0)
    document.recompute()
    assert Reading(document).project.excavations[0].outline == ((5, 0), (25, 0), (25, 10), (5, 10))
    assert named(document, "Wall").ResultStatus == "outdated"
    assert [named(document, name).Shape.BoundBox.XMax for name in ("Wall", "Layer: Sand")] == approx([25000, 45000])
    sketch.delGeometry(3)
    with pytest.raises(InputError, match="one closed outline"):
        design_document(document)


def test_parts_may_have_the_names_of_freecads_stand_ins(document):
    project = changed(pit(soil("Ground")), "sheet_pile_walls", name="Project")
    design_document(built(document, project))
    assert Reading(document).project == project
    assert named(document, "Project").ResultLength_m > 5


def test_a_newer_format_is_refused(document):
    named(built(document, one_side()), "Wall").GrundbauFormat = 99
    with pytest.raises(InputError, match="newer Grundbau"):
        design_document(document)


def test_an_object_from_an_older_file_gains_the_properties_that_it_lacks(document, tmp_path):
    named(built(document, one_side()), "Anchors").removeProperty("GroutDiameter_m")
    document.saveAs(str(tmp_path / "old.FCStd"))
    assert grundbau.load(tmp_path / "old.FCStd") == one_side()


def test_designing_a_document_keeps_the_users_own_objects_and_view_data(document, tmp_path):
    source, target = tmp_path / "in.FCStd", tmp_path / "out.FCStd"
    built(document, one_side()).addObject("Part::Box", "Crane")
    document.saveAs(str(source))
    FreeCAD.closeDocument(document.Name)
    with zipfile.ZipFile(source, "a") as archive:
        archive.writestr("GuiDocument.xml", "<Document/>")
    grundbau.save(grundbau.design(grundbau.load(source)), target, document=source)
    result = FreeCAD.openDocument(str(target))
    assert result.Crane.TypeId == "Part::Box"
    assert named(result, "Wall").ResultStatus.startswith("passed")
    assert zipfile.ZipFile(target).read("GuiDocument.xml") == b"<Document/>"


def test_a_copied_part_outdates_the_results_and_so_does_its_deletion(document):
    design_document(built(document, one_side()))
    copy = document.copyObject(named(document, "Site traffic"))
    assert named(document, "Wall").ResultStatus == "outdated"
    design_document(document)
    named(document, "Project").removeObject(copy)
    document.recompute()
    document.removeObject(copy.Name)
    document.recompute()
    assert named(document, "Wall").ResultStatus == "outdated"


@pytest.mark.parametrize("typed", ["0.5e-6", "0,0000005", " 5E-7"])
def test_a_permeability_is_typed_as_text(document, typed):
    named(built(document, one_side()), "Sand").Permeability_m_s = typed
    assert Reading(document).valid_project().soils[0].permeability == 5e-7
    named(document, "Sand").Permeability_m_s = "low"
    with pytest.raises(InputError, match='permeability: found "low"'):
        design_document(document)


def test_a_tunnel_gets_its_steel_written_back(document):
    design_document(built(document, changed(two_cell(), "tunnel_frames", end_level=-11.3)))
    members = objects_of(document, grundbau.TunnelRoof, grundbau.TunnelBase, grundbau.TunnelWall)
    assert [len(member.Shape.Solids) for member in members] == [2] * 5
    assert sum(map(volume, members)) == approx(77.96 * 20, rel=1e-4)
    assert named(document, "Left wall").Shape.BoundBox.XMin == approx(-13400)
    roof = named(document, "Roof")
    assert roof.ResultSpan1InnerAsProvided_cm2_m >= roof.ResultSpan1InnerAsRequired_cm2_m == approx(57.9, rel=0.08)
    assert roof.ResultSpan1InnerCase.startswith("block 2: crack width; frequent")
    labels = {figure.Label for figure in figures_of(document)}
    assert {"Moments (Tunnel, block 1)", "Required steel (Tunnel, block 2)"} <= labels
    roof.Thickness_m = 1.2
    assert named(document, "Base").ResultStatus == "outdated"


def test_bars_can_be_switched_on_and_lie_in_the_concrete(document):
    results = design_document(built(document, single_cell()))
    frame = named(document, "Tunnel")
    assert not frame.Shape.Solids
    frame.ShowBars = True
    document.recompute()
    assert frame.ResultStatus.startswith("passed")
    bars = frame.Shape.Solids
    box = frame.Shape.BoundBox
    assert (box.XMin, box.XMax, box.ZMin) == approx((-4470, 4470, -8170), abs=1)
    # The publication's Ø20/100 on the outer face of the left wall, at mid-height, over 10 m.
    upright = [b for b in bars if abs(b.CenterOfMass.x + 4460) < 1 and b.BoundBox.ZMin < -5300 < b.BoundBox.ZMax]
    assert sum(bar.Volume / bar.BoundBox.ZLength for bar in upright) == approx(100 * math.pi * 100, rel=1e-3)
    cell = Part.makeBox(8000, 10000, 4600, FreeCAD.Vector(-4000, 0, -7600)).BoundBox
    assert not any(cell.isInside(bar.CenterOfMass) for bar in bars)
    assert not results.failed


def test_stages_follow_a_renamed_support(document):
    stages = (
        grundbau.Stage(name="Top", excavation="Pit", floor_level=-2),
        grundbau.Stage(name="Bottom", excavation="Pit", install=("Anchors",)),
    )
    built(document, pit(anchor=1, stages=stages))
    named(document, "Anchors").Label = "Row A"
    assert Reading(document).valid_project().stages[1].install == ("Row A",)
