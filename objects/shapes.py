"""Builds FreeCAD shapes from the model's solids."""

import itertools
from collections.abc import Iterable

import FreeCAD
import Part

from grundbau.calc.base.inputs import Point
from grundbau.model.geometry.plan import Vector
from grundbau.model.geometry.solids import (
    Cylinder,
    Difference,
    Frustum,
    Line,
    Mesh,
    Prism,
    SheetSolid,
    Solid,
    SolidRow,
    Union,
)
from grundbau.objects.outline import MM

_SEAM = 0.1
"""In mm: by so much may the edges of two faces differ, once each has been made plane."""


def build_shape(solids: Iterable[Solid], origin: Point) -> Part.Shape:
    """In mm from the site origin, as the 3D view cannot draw coordinates in the millions."""

    def point(at: Vector) -> FreeCAD.Vector:
        return FreeCAD.Vector(at[0] - origin[0], at[1] - origin[1], at[2]) * MM

    def face(corners: Iterable[Vector]) -> Part.Face:
        points = _in_one_plane(list(map(point, corners)))
        return Part.Face(Part.makePolygon([*points, points[0]]))

    def build(solid: Solid) -> Part.Shape:
        match solid:
            case Prism(base, direction):
                return face(base).extrude(FreeCAD.Vector(*direction) * MM)
            case Frustum(bottom, top):
                sides = (face((bottom[i - 1], bottom[i], top[i], top[i - 1])) for i in range(len(top)))
                faces = Part.Compound([face(bottom), *sides, face(top)])
                faces.sewShape(_SEAM)
                return Part.Solid(faces.Shells[0])
            case Cylinder(start, end, diameter):
                axis = point(end) - point(start)
                return Part.makeCylinder(diameter / 2 * MM, axis.Length, point(start), axis)
            case Line(points):
                return Part.makePolygon(list(map(point, points)))
            case SheetSolid(outline, holes):
                return face(outline).cut(list(map(face, holes))) if holes else face(outline)
            case Mesh(points, triangles, closed):
                shell = Part.Shape()
                shell.makeShapeFromMesh((list(map(point, points)), list(triangles)), 1e-3, False)
                shell = Part.Shell(shell.Faces)
                return Part.Solid(shell) if closed and shell.isClosed() else shell
            case Difference(whole, removed):
                return build(whole).cut(list(map(build, removed))).removeSplitter() if removed else build(whole)
            case Union((first, *others)):
                return build(first).fuse(list(map(build, others))).removeSplitter() if others else build(first)
            case SolidRow(repeated, step, count):
                unit = Part.Compound(list(map(build, repeated)))
                return Part.Compound([unit.translated(FreeCAD.Vector(*step) * MM * n) for n in range(count)])
        raise TypeError(solid)

    # Not Part.makeCompound, which crashes FreeCAD 1.0 when it runs as a library.
    shapes = [shape for shape in map(build, solids) if shape.BoundBox.isValid()]
    return Part.Compound(shapes) if shapes else Part.Shape()


def _in_one_plane(points: list[FreeCAD.Vector]) -> list[FreeCAD.Vector]:
    """Coordinates in the millions carry more round-off than OpenCASCADE allows a plane face."""
    arms = [point - points[0] for point in points]
    normal = sum((first.cross(second) for first, second in itertools.pairwise(arms)), FreeCAD.Vector()).normalize()
    return [point - normal * arm.dot(normal) for point, arm in zip(points, arms, strict=True)]
