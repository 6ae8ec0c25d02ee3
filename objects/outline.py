"""Outlines and lines from a sketch or wire."""

from typing import TYPE_CHECKING

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.model.parts.waterfronts import Waterfront

if TYPE_CHECKING:
    import Part

MM = 1000.0
"""FreeCAD's length unit in a metre."""


def outline_from(source: FreeCAD.DocumentObject, origin: Point, kind: type) -> tuple[Point, ...]:
    """The corners in plan, in site coordinates, for a kind of part."""
    return tuple(corner[:2] for corner in _corners(source, origin, closed=not issubclass(kind, Waterfront)))


def line_from(source: FreeCAD.DocumentObject, origin: Point) -> list[tuple[float, float, float]]:
    """The points of an open line, with their levels."""
    return _corners(source, origin, closed=False)


def placement_of_containers(source: FreeCAD.DocumentObject) -> FreeCAD.Placement:
    """Takes the points of its shape, which has its own placement already, to the document's coordinates."""
    return source.getGlobalPlacement().multiply(source.Placement.inverse())


def edges_in(source: FreeCAD.DocumentObject) -> list["Part.Edge"]:
    return source.Shape.Edges if hasattr(source, "Shape") else []


def _corners(source: FreeCAD.DocumentObject, origin: Point, *, closed: bool) -> list[tuple[float, float, float]]:
    edges = edges_in(source)
    wires = (source.Shape.Wires or edges[:1]) if edges else []
    if len(wires) != 1 or wires[0].isClosed() != closed or len(wires[0].Edges) != len(edges):
        raise InputError(
            Text('"{label}" must hold one closed outline and nothing else', label=source.Label)
            if closed
            else Text('"{label}" must hold one open line and nothing else', label=source.Label)
        )
    for edge in edges:
        if edge.Length > edge.Vertexes[0].Point.distanceToPoint(edge.Vertexes[-1].Point) * (1 + 1e-7):
            raise InputError(Text('"{label}" has a curved edge; it takes straight ones only', label=source.Label))
    containers = placement_of_containers(source)
    points = (containers.multVec(v.Point) for v in getattr(wires[0], "OrderedVertexes", wires[0].Vertexes))
    return [(round(origin[0] + p.x / MM, 6), round(origin[1] + p.y / MM, 6), round(p.z / MM, 6)) for p in points]
