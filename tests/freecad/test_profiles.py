"""The profile of a mined tunnel from arcs that are drawn in FreeCAD."""

import math

import FreeCAD
import Part
import pytest

from grundbau import InputError
from grundbau.calc.mined_tunnels.ring import Ring
from grundbau.objects.arcs import arcs_from

RING = Ring.closed((5.15, 1.975), (115, 157.44, 180))


def arc(first, last, place=lambda x, y: (x, y, 0), offset=0.0):
    points = (RING.at(math.radians(angle), offset) * 1e3 for angle in (first, (first + last) / 2, last))
    return Part.Arc(*(FreeCAD.Vector(*place(x + 700, y - 300)) for x, y in points))


def sketch(document, *geometry):
    found = document.addObject("Sketcher::SketchObject", "Profile")
    found.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), 90)
    found.addGeometry(list(geometry))
    document.recompute()
    return found


WHOLE = ((157.44, 202.56), (115, -115), (115, 157.44), (245, 202.56))


@pytest.mark.parametrize(
    "spans", [WHOLE, ((0, 115), (115, 157.44), (157.44, 180)), ((360, 245), (245, 202.56), (180, 202.56))]
)
def test_a_whole_sketch_or_either_half_gives_the_ring(document, spans):
    ring = Ring.closed(**arcs_from(sketch(document, *(arc(*span) for span in spans))))
    assert (ring.width, ring.height, ring.area(0)) == pytest.approx((RING.width, RING.height, RING.area(0)), rel=1e-4)


def test_a_wire_has_z_up(document):
    wire = document.addObject("Part::Feature", "Wire")
    wire.Shape = Part.Compound([arc(*span, lambda x, y: (0, x, y)).toShape() for span in WHOLE])
    assert Ring.closed(**arcs_from(wire)).radii[0] == pytest.approx(5.15)


def test_gaps_kinks_and_lines_are_named(document):
    with pytest.raises(InputError, match=r"do not close: there is a gap of 0\.050 m"):
        arcs_from(sketch(document, arc(*WHOLE[0], offset=0.05), *(arc(*span) for span in WHOLE[1:])))
    with pytest.raises(InputError, match="not tangent: there is a kink"):
        vault = arc(-115, 115)
        arcs_from(sketch(document, vault, Part.Arc(vault.StartPoint, FreeCAD.Vector(700, -8500, 0), vault.EndPoint)))
    with pytest.raises(InputError, match="arcs and nothing else"):
        arcs_from(sketch(document, Part.LineSegment(FreeCAD.Vector(), FreeCAD.Vector(1, 0, 0))))
