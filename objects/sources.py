"""Parts that follow a sketch, a shape, a mesh or a cloud of points."""

import itertools
from collections.abc import Mapping

import FreeCAD

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import Point, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.model.parts.loads import PointLoad
from grundbau.model.parts.project import family_kinds
from grundbau.model.parts.site import Excavation, Survey, Terrain
from grundbau.model.parts.structures.mined_tunnels import TunnelProfile
from grundbau.model.parts.surroundings import Pipe, SolidObstacle
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.parts.waterfronts import Waterfront
from grundbau.objects.arcs import arcs_from
from grundbau.objects.kinds import is_a
from grundbau.objects.outline import MM, line_from, placement_of_containers

FOLLOWING: Mapping[type, tuple[str, ...]] = {
    Survey: ("points", "levels"),
    SolidObstacle: ("points", "levels", "triangles"),
    TunnelFrame: ("axis",),
    **{kind: ("axis",) for kind in family_kinds() if any(field.name == "axis" for field in inputs_of(kind))},
    TunnelProfile: ("radii", "angles"),
    Pipe: ("axis", "levels"),
    Terrain: ("points",),
    PointLoad: ("position",),
}
"""The inputs that a source gives each kind of part."""
_Line = list[tuple[float, float, float]]
_DEFLECTION = 20.0
"""By so many mm the triangles may leave a curved face."""


def source_complaint(obj: FreeCAD.DocumentObject, kind: type, origin: Point) -> str:
    """Quick, as every reading of the document asks for it."""
    try:
        if kind in (*_OF_LINES, TunnelProfile):
            inputs_from(obj, kind, origin)
        else:
            _require_points(obj.Source, kind)
    except InputError as error:
        return str(error)
    return ""


def inputs_from(obj: FreeCAD.DocumentObject, kind: type, origin: Point) -> Mapping[str, object]:
    """What its source gives an object. Raises InputError."""
    if kind is TunnelProfile:
        return arcs_from(obj.Source)
    if kind in _OF_LINES:
        return _OF_LINES[kind](obj, line_from(obj.Source, origin))
    return _from_surface(obj.Source, kind, origin)


def _axis(obj: FreeCAD.DocumentObject, line: _Line) -> Mapping[str, object]:
    if len(line) != 2:
        raise InputError(Text('"{label}" must hold one straight line', label=obj.Source.Label))
    return {"axis": tuple(point[:2] for point in line)}


def _pipe(obj: FreeCAD.DocumentObject, line: _Line) -> Mapping[str, object]:
    return {"axis": tuple(point[:2] for point in line), "levels": tuple(point[2] for point in line)}


def _slope(obj: FreeCAD.DocumentObject, line: _Line) -> Mapping[str, object]:
    """Distances are from the first of the terrain's edges."""
    from grundbau.model.geometry.plan import edges_of  # needs shapely, which opening a document must not

    outline = tuple((point.x, point.y) for point in getattr(obj.Excavation, "Outline_m", ()))
    if is_a(obj.Excavation, Waterfront):
        raise InputError(Text("it needs an edge of an excavation to measure its distances from"))
    edges = edges_of(Excavation(name="", outline=outline, floor_level=0)) if len(set(outline)) > 2 else []
    edge = next((edge for edge in edges if edge.number == min(obj.Edges, default=1)), None)
    if edge is None:
        raise InputError(Text("it needs an edge of an excavation to measure its distances from"))
    points = [(round(float(edge.local(point[:2])[1]), 4) + 0.0, point[2]) for point in line]
    points = points[::-1] if points[0][0] > points[-1][0] else points
    if points[0][0] < 0 or any(far[0] <= near[0] for near, far in itertools.pairwise(points)):
        raise InputError(
            Text(
                '"{label}" must lie behind edge {number} and lead away from it, at true levels',
                label=obj.Source.Label,
                number=edge.number,
            )
        )
    return {"points": tuple(points)}


_OF_LINES = {kind: _axis for kind, keys in FOLLOWING.items() if keys == ("axis",)} | {Pipe: _pipe, Terrain: _slope}


def _require_points(source: FreeCAD.DocumentObject, kind: type) -> None:
    if hasattr(source, "Shape"):
        usable = source.Shape.Faces if kind is SolidObstacle else source.Shape.Vertexes
    elif hasattr(source, "Mesh"):
        usable = source.Mesh.CountFacets
    else:
        usable = kind is Survey and getattr(getattr(source, "Points", None), "CountPoints", 0)
    if not usable:
        raise InputError(
            Text('"{label}" has no faces', label=source.Label)
            if kind is SolidObstacle
            else Text('"{label}" has no points', label=source.Label)
        )


def _pad_centres(source: FreeCAD.DocumentObject) -> list[FreeCAD.Vector]:
    """Its vertices; but of a circle the centre, as its one vertex lies on the rim."""
    circles = [edge for edge in source.Shape.Edges if edge.isClosed() and hasattr(edge.Curve, "Center")]
    rims = [vertex for edge in circles for vertex in edge.Vertexes]
    others = (vertex for vertex in source.Shape.Vertexes if not any(vertex.isSame(rim) for rim in rims))
    return [*(vertex.Point for vertex in others), *(edge.Curve.Center for edge in circles)]


def _from_surface(source: FreeCAD.DocumentObject, kind: type, origin: Point) -> Mapping[str, object]:
    """A solid gives a survey the corners of its upper side."""
    _require_points(source, kind)
    closed, triangles = False, list[tuple[int, ...]]()
    if kind is PointLoad and hasattr(source, "Shape"):
        points = _pad_centres(source)
    elif hasattr(source, "Shape"):
        shape, closed = source.Shape, bool(source.Shape.Solids)
        points, triangles = (
            shape.copy().tessellate(_DEFLECTION) if shape.Faces else ([v.Point for v in shape.Vertexes], [])
        )
    else:
        points, triangles = source.Mesh.Topology if hasattr(source, "Mesh") else (source.Points.Points, [])
        closed = hasattr(source, "Mesh") and source.Mesh.isSolid()
    containers = placement_of_containers(source)
    points = [containers.multVec(point) for point in points]
    if kind is Survey and closed:
        normals = ((t, (points[t[1]] - points[t[0]]).cross(points[t[2]] - points[t[0]])) for t in triangles)
        points = [points[n] for triangle, normal in normals if normal.z > 0.05 * normal.Length for n in triangle]
    placed = [(round(origin[0] + p.x / MM, 4), round(origin[1] + p.y / MM, 4), round(p.z / MM, 4)) for p in points]
    if kind is PointLoad:
        return {"position": tuple(dict.fromkeys((x, y) for x, y, _ in placed))}
    if kind is Survey:
        tops = {(x, y): z for x, y, z in sorted(placed)}
        return {"points": tuple(tops), "levels": tuple(tops.values())}
    numbers = {point: number for number, point in enumerate(dict.fromkeys(placed), 1)}
    return {
        "points": tuple((x, y) for x, y, _ in numbers),
        "levels": tuple(z for _, _, z in numbers),
        "triangles": tuple(numbers[placed[n]] for triangle in triangles for n in triangle),
    }
