"""The whole site in real FreeCAD."""

import itertools
from dataclasses import replace

import FreeCAD
import Part
import pytest
from designing import design_document
from pytest import approx
from shapely import Polygon
from sites import changed, example, one_side, pit

import grundbau
from grundbau.objects.building import add_part, add_project, apply_project, transaction
from grundbau.objects.kinds import figures_of, objects_of
from grundbau.objects.reading import Reading
from grundbau.objects.sheets import sheets_of, write_sheets
from grundbau.objects.write_back import write_results

NAMED = {"anchor_clearance", "obstacle_clearance", "site_boundary", "grout_body_position"}


def anchors_of(document, diameter):
    """The solids of each free length and of each grout body, told by their cross-sections."""
    parts = (*objects_of(document, grundbau.AnchorRow), *objects_of(document, grundbau.AnchorGroup))
    solids = [solid for obj in parts for solid in obj.Shape.Solids]
    radii = [next((f.Surface.Radius for f in s.Faces if isinstance(f.Surface, Part.Cylinder)), 0) for s in solids]
    return (
        [solid for solid, radius in zip(solids, radii, strict=True) if radius == approx(wanted)]
        for wanted in (30, 500 * diameter)
    )


def least_distance(pairs):
    def near(a, b):
        box = FreeCAD.BoundBox(a.BoundBox)
        box.enlarge(3500)
        return box.intersect(b.BoundBox)

    return min(a.distToShape(b)[0] for a, b in pairs if near(a, b)) / 1e3


@pytest.mark.thorough
def test_the_corner_pit_clashes_until_it_is_resolved(document):
    unresolved = replace(example("corner-pit"), anchor_groups=())
    diameter = unresolved.anchor_rows[0].grout_diameter
    add_project(document, unresolved)
    results = design_document(document)
    assert {c.id for s in results.structures for c in s.checks if c.status == "fail"} == NAMED - {"site_boundary"}
    markers = [s for obj in figures_of(document) if "between grout" in obj.Label for s in obj.Shape.Solids]
    assert markers and all(s.CenterOfMass.x > 22e3 and s.CenterOfMass.y > 14e3 for s in markers)
    axes = min(c.resistance.value for s in results.structures for c in s.checks if "between grout" in c.title)
    apart = least_distance(itertools.combinations(list(anchors_of(document, diameter))[1], 2))
    assert apart == approx(axes - diameter, abs=1e-3) and apart < 0.05

    found = grundbau.resolve_clashes(unresolved)
    with transaction(document, "Resolve"):
        apply_project(document, found.project)
        write_results(document, found.results)
    checks = [check for structure in found.results.structures for check in structure.checks]
    assert found.changed and not found.remaining and Reading(document).valid_project() == found.project
    assert {check.status for check in checks} == {"pass"} and {check.id for check in checks} >= NAMED
    assert len({(s.name, section.place) for s in found.results.structures for section in s.sections}) >= 6
    free, grout = anchors_of(document, diameter)
    assert len(free) == len(grout) == len(found.results.layout.anchors)
    assert least_distance(itertools.combinations(grout, 2)) >= 1.5 - diameter
    assert least_distance(itertools.combinations(free, 2)) >= 0.3
    obstacles = document.Pipe.Shape, document.Building.Shape
    assert least_distance(itertools.product(free, obstacles)) >= 0.5
    assert least_distance(itertools.product(grout, obstacles)) >= 3.0 - diameter / 2  # their ends are not round


def test_the_pads_of_a_point_load_lie_at_the_centres_of_circles(document):
    add_project(document, pit(point_loads=(grundbau.PointLoad(name="Crane", position=((0, -9),), force=100),)))
    source = document.addObject("Part::Feature", "Pads")
    circle = Part.makeCircle(500, FreeCAD.Vector(3000, -2000, 0))
    source.Shape = Part.makeCompound([Part.Vertex(9000, -4000, 0), circle])
    source.Placement.Base = FreeCAD.Vector(1000, 0, 0)
    (load,) = objects_of(document, grundbau.PointLoad)
    load.Source = source
    document.recompute()
    assert Reading(document).valid_project().point_loads[0].position == ((10, -4), (4, -2))


def test_a_terrain_and_an_obstacle_follow_their_shapes(document):
    project = pit(anchor=2)
    add_project(document, replace(project, ground=replace(project.ground, level=None)))
    slope, tank = document.addObject("Part::Feature", "Slope"), document.addObject("Part::Cylinder", "Tank")
    corners = [(-3e4, -3e4, 0), (9e4, -3e4, 1200), (9e4, 9e4, 1200), (-3e4, 9e4, 0), (-3e4, -3e4, 0)]
    slope.Shape, tank.Placement.Base = Part.Face(Part.makePolygon(corners)), (5e3, -4e3, -12e3)
    tank.Radius, tank.Height = 800, 2000
    add_part(document, grundbau.Survey(name="Terrain", points=(), levels=())).Source = slope
    add_part(document, grundbau.SolidObstacle(name="Old tank", points=(), levels=(), triangles=())).Source = tank
    results = design_document(document)
    assert results.layout.sides[0].head == approx(0.9) and not results.failed
    tank.Height = 10_000
    document.recompute()
    assert document.SheetPileWall.ResultStatus == "outdated"
    design_document(document)
    assert "Old tank" in " ".join(document.AnchorRow.Failed)


@pytest.mark.parametrize("corner", [(37, 0), (3, 0), (11.3, -7.9)])
def test_a_skew_pit_with_a_pre_excavation_is_cut_out_of_the_ground(corner, document):
    outline = (corner, (60, 0), (60, 60), (0, 60))
    add_project(document, changed(one_side(), "excavations", outline=outline))
    document.recompute()
    areas = [Polygon(outline).buffer(distance, join_style="mitre").area for distance in (0, 2, 3, 4)]
    dug, box = 2 * areas[0] + 2 * (areas[1] + 4 * areas[2] + areas[3]) / 6, document.Layer.Shape.BoundBox
    assert document.Layer.Shape.isValid()
    assert document.Layer.Shape.Volume / 1e9 == approx(box.XLength * box.YLength * box.ZLength / 1e9 - dug, rel=1e-5)


def test_the_spreadsheets_follow_the_design(document):
    add_project(document, pit(anchor=2))
    write_sheets(document, design_document(document))
    document.AnchorRow.Spacing_m = 3
    design_document(document)
    schedule, quantities = sheets_of(document)[::-1]
    assert (schedule.get("D3"), schedule.get("C22"), schedule.getContents("A23")) == (1.5, 20, "")
    assert (quantities.get("C3"), quantities.get("D3")) == ("Sand", 60 * 60 * 5)
