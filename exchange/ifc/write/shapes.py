"""The model's solids as IFC geometry."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, reduce

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from grundbau.exchange.ifc.write.writer import Writer
from grundbau.model.geometry.moving import Motion
from grundbau.model.geometry.solids import (
    Cylinder,
    Difference,
    Frustum,
    Mesh,
    Polygon,
    Prism,
    SheetSolid,
    Solid,
    SolidRow,
    Union,
)
from grundbau.model.parts.colours import rgb

_TYPES = {
    "IfcExtrudedAreaSolid": "SweptSolid",
    "IfcMappedItem": "MappedRepresentation",
    "IfcPolygonalFaceSet": "Tessellation",
    "IfcTriangulatedFaceSet": "Tessellation",
    "IfcBooleanResult": "CSG",
}


@dataclass(frozen=True)
class Look:
    name: str
    colour: str
    transparency: float
    profile: str | None = None


class Shapes:
    def __init__(self, writer: Writer) -> None:
        self._writer, self._new = writer, writer.new
        self._polygon, self._circle = cache(self._new_polygon), cache(self._new_circle)
        self._style, self._moved = cache(self._new_style), cache(self._new_operator)

    def body(self, solids: Iterable[Solid], axes: Motion, look: Look, *, repeated: bool = False) -> entity_instance:
        """A representation in the given axes. With ``repeated``, the solids are rows, each written as copies of one."""
        if repeated:
            return self._representation([copy for row in solids for copy in self._copies(row, axes, look)])
        items = [item for solid in solids for item in self._items(solid, axes.inverse, look)]
        for item in items:
            self._new("IfcStyledItem", item, [self._style(look.name, look.colour, look.transparency)])
        return self._representation(items)

    def as_map(self, body: entity_instance) -> entity_instance:
        return self._new("IfcRepresentationMap", self._writer.identity, body)

    def copy_of(self, source: entity_instance) -> entity_instance:
        return self._representation([self._new("IfcMappedItem", source, self._moved(0.0, 0.0, 0.0))])

    def _representation(self, items: list[entity_instance]) -> entity_instance:
        (kind,) = {_TYPES[item.is_a()] for item in items}
        return self._new("IfcShapeRepresentation", self._writer.body, "Body", kind, items)

    def _copies(self, row: Solid, axes: Motion, look: Look) -> Iterator[entity_instance]:
        if not isinstance(row, SolidRow):
            raise TypeError(row)
        source, step = self.as_map(self.body(row.solids, axes, look)), np.array(axes.inverse.turn(row.step))
        return (self._new("IfcMappedItem", source, self._moved(*(step * n).round(9))) for n in range(row.count))

    def _items(self, solid: Solid, into: Motion, look: Look) -> list[entity_instance]:
        def local(points: Polygon) -> np.ndarray:
            return np.array([into(point) for point in points])

        def joined(operator: str, solids: Iterable[Solid]) -> list[entity_instance]:
            items = (item for each in solids for item in self._items(each, into, look))
            return [reduce(lambda first, second: self._new("IfcBooleanResult", operator, first, second), items)]

        match solid:
            case Prism(base, direction):
                return [self._prism(local(base), np.array(into.turn(direction)), look)]
            case Cylinder(start, end, diameter):
                first, last = local((start, end))
                length = float(np.linalg.norm(last - first))
                axes = self._axes(first, (last - first) / length)[0]
                return [self._extrusion(self._circle(diameter, look.profile), axes, (0, 0, 1), length)]
            case Frustum(bottom, top):
                return [self._frustum(local(bottom), local(top))]
            case SheetSolid(outline, holes):
                return [self._sheet([local(ring) for ring in (outline, *holes)])]
            case Mesh(points, triangles, closed):
                corners = self._new("IfcCartesianPointList3D", local(points).round(6).tolist())
                faces = np.add(triangles, 1).tolist()
                return [self._new("IfcTriangulatedFaceSet", Coordinates=corners, Closed=closed, CoordIndex=faces)]
            case Difference(whole, removed):
                return joined("DIFFERENCE", (whole, *removed))
            case Union(solids):
                return joined("UNION", solids)
            case SolidRow(solids, step, count):
                copies = (into.after(Motion((step[0] * n, step[1] * n, step[2] * n))) for n in range(count))
                return [item for copy in copies for each in solids for item in self._items(each, copy, look)]
        raise TypeError(solid)

    def _axes(self, origin: np.ndarray, z: np.ndarray) -> tuple[entity_instance, np.ndarray]:
        """Their x axis is level."""
        x = np.array([1.0, 0, 0]) if abs(z[2]) > 1 - 1e-12 else np.cross((0, 0, 1), z) / np.hypot(z[0], z[1])
        return self._writer.axes(origin, z.round(12), x.round(12)), np.array([x, np.cross(z, x), z])

    def _prism(self, base: np.ndarray, direction: np.ndarray, look: Look) -> entity_instance:
        if direction[2] < 0 and not direction[:2].any():
            base, direction = base + direction, -direction
        normal = _area_vector(base)
        if normal @ direction < 0:
            base, normal = base[::-1], -normal
        axes, rows = self._axes(base[0], normal / np.linalg.norm(normal))
        outline = tuple(map(tuple, (((base - base[0]) @ rows[:2].T).round(7) + 0.0).tolist()))
        length = float(np.linalg.norm(direction))
        return self._extrusion(self._polygon(outline, look.profile), axes, (rows @ direction / length).round(9), length)

    def _extrusion(
        self, profile: ifcopenshell.file, axes: entity_instance, direction: Iterable[float], length: float
    ) -> entity_instance:
        return self._new("IfcExtrudedAreaSolid", profile, axes, self._writer.direction(*direction), round(length, 9))

    def _frustum(self, bottom: np.ndarray, top: np.ndarray) -> entity_instance:
        if _area_vector(bottom)[2] < 0:
            bottom, top = bottom[::-1], top[::-1]
        low, high = ([self._writer.point(point) for point in ring] for ring in (bottom, top))
        loops = [low[::-1], high, *([low[i - 1], low[i], high[i], high[i - 1]] for i in range(len(low)))]
        bounds = (self._new("IfcFaceOuterBound", self._new("IfcPolyLoop", loop), True) for loop in loops)
        return self._new("IfcFacetedBrep", self._new("IfcClosedShell", [self._new("IfcFace", [b]) for b in bounds]))

    def _sheet(self, rings: list[np.ndarray]) -> entity_instance:
        rings = [ring if (_area_vector(ring)[2] > 0) == (n == 0) else ring[::-1] for n, ring in enumerate(rings)]
        ends = np.cumsum([len(ring) for ring in rings]).tolist()
        outer, *holes = (list(range(end - len(ring) + 1, end + 1)) for ring, end in zip(rings, ends, strict=True))
        face = (
            self._new("IfcIndexedPolygonalFaceWithVoids", outer, holes)
            if holes
            else self._new("IfcIndexedPolygonalFace", outer)
        )
        points = self._new("IfcCartesianPointList3D", np.vstack(rings).round(9).tolist())
        return self._new("IfcPolygonalFaceSet", Coordinates=points, Closed=False, Faces=[face])

    def _new_polygon(self, outline: tuple[tuple[float, ...], ...], name: str | None) -> entity_instance:
        ring = self._new("IfcLineIndex", [*range(1, len(outline) + 1), 1])
        curve = self._new("IfcIndexedPolyCurve", self._new("IfcCartesianPointList2D", outline), [ring], False)
        return self._new("IfcArbitraryClosedProfileDef", "AREA", name, curve)

    def _new_circle(self, diameter: float, name: str | None) -> entity_instance:
        return self._new("IfcCircleProfileDef", "AREA", name, None, diameter / 2)

    def _new_operator(self, *shift: float) -> entity_instance:
        return self._new("IfcCartesianTransformationOperator3D", LocalOrigin=self._writer.point(shift))

    def _new_style(self, name: str, colour: str, transparency: float) -> entity_instance:
        shading = self._new("IfcSurfaceStyleShading", self._new("IfcColourRgb", None, *rgb(colour)), transparency)
        return self._new("IfcSurfaceStyle", name, "BOTH", [shading])


def _area_vector(ring: np.ndarray) -> np.ndarray:
    return np.cross(ring - ring[0], np.roll(ring, -1, axis=0) - ring[0]).sum(axis=0) / 2
