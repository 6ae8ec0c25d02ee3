"""The geometry of a foreign file's elements, as triangles in m, and what can be measured on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import ifcopenshell.geom
import ifcopenshell.util.element
import numpy as np
import shapely
from ifcopenshell import entity_instance

from grundbau.calc.base.inputs import Point
from grundbau.model.geometry.plan import Edge

LEVEL = 0.02
"""Levels and faces that lie closer than this are one."""


@dataclass(eq=False)
class ForeignBody:
    element: entity_instance
    triangles: np.ndarray
    """(triangle, corner, xyz), with the normals pointing out."""

    @property
    def name(self) -> str:
        return (self.element.Name or "").strip()

    @cached_property
    def material(self) -> str:
        return next((m.Name for m in ifcopenshell.util.element.get_materials(self.element) if m and m.Name), "")

    @cached_property
    def words(self) -> str:
        """All that the file calls it."""
        kind = ifcopenshell.util.element.get_type(self.element)
        predefined = ifcopenshell.util.element.get_predefined_type(self.element)
        texts = (self.name, self.element.ObjectType, predefined, kind and kind.Name, self.material)
        return " ".join(filter(None, texts))

    @cached_property
    def points(self) -> np.ndarray:
        return np.unique(self.triangles.reshape(-1, 3), axis=0)

    @cached_property
    def bottom(self) -> float:
        return float(self.points[:, 2].min())

    @cached_property
    def top(self) -> float:
        return float(self.points[:, 2].max())

    @cached_property
    def areas(self) -> np.ndarray:
        """The area vector of each triangle."""
        return np.cross(self.triangles[:, 1] - self.triangles[:, 0], self.triangles[:, 2] - self.triangles[:, 0]) / 2

    @cached_property
    def volume(self) -> float:
        return float(((self.triangles[:, 0] - self.triangles[0, 0]) * self.areas).sum() / 3)

    @cached_property
    def hull(self) -> shapely.Geometry:
        return shapely.MultiPoint(self.points[:, :2]).convex_hull

    @cached_property
    def box(self) -> tuple[Edge, float]:
        """The long axis and the width of the narrowest rectangle round it in plan."""
        corners = shapely.get_coordinates(self.hull)
        sides = np.diff(corners, axis=0) if len(corners) > 1 else np.array([[1.0, 0.0]])
        along = sides / np.hypot(*sides.T)[:, None]
        along = along[np.ptp(corners @ (along[:, ::-1] * (1, -1)).T, axis=0).round(6).argmin()]
        along = along * (1 if tuple(along.round(9)) > (0, 0) else -1)
        axes = np.array([along, along[::-1] * (1, -1)])
        (first, near), (last, far) = (corners @ axes.T).min(axis=0), (corners @ axes.T).max(axis=0)
        start = np.array([first, (near + far) / 2]) @ axes
        return Edge(0, _pair(start), float(last - first), _pair(axes[0]), _pair(axes[1])), float(far - near)

    def faces(self, sign: int) -> tuple[np.ndarray, np.ndarray]:
        """The triangles that look up (+1) or down (−1), and their areas in plan."""
        chosen = sign * self.areas[:, 2] > 0.5 * np.linalg.norm(self.areas, axis=1)
        return self.triangles[chosen], np.abs(self.areas[chosen, 2])

    def stations(self, axis: Edge) -> tuple[float, float]:
        along = (self.points[:, :2] - axis.start) @ axis.along
        return float(along.min()), float(along.max())

    def section(self, axis: Edge, station: float) -> shapely.Geometry:
        """The area in the vertical plane square to an axis, in (distance to its right, level)."""
        plan = self.triangles[..., :2] - axis.start
        ahead = plan @ axis.along - station
        flat = np.stack([plan @ axis.outward, self.triangles[..., 2]], axis=-1)
        after, beyond = np.roll(ahead, -1, axis=1), np.roll(flat, -1, axis=1)
        ends = []
        for crossing in ((ahead < 0) & (after >= 0), (ahead >= 0) & (after < 0)):
            share = ahead[crossing] / (ahead[crossing] - after[crossing])
            ends.append((flat[crossing] + share[:, None] * (beyond - flat)[crossing]).round(6))
        (x0, z0), (x1, z1) = ends[0].T, ends[1].T
        lines = shapely.union_all(shapely.linestrings(np.stack(ends, axis=1)), grid_size=1e-6) if len(x0) else None
        inside = []
        for piece in shapely.get_parts(shapely.polygonize(shapely.get_parts(lines))) if lines else ():
            x, z = piece.representative_point().coords[0]
            crossed = ((z0 <= z) != (z1 <= z)) & (((x0 - x) * (z1 - z0) + (z - z0) * (x1 - x0)) * (z1 - z0) > 0)
            if np.sign(z1 - z0)[crossed].sum() or crossed.sum() % 2:  # the winding number, or its parity
                inside.append(piece)
        return shapely.union_all(inside)


def _pair(values: np.ndarray) -> Point:
    return float(values[0]), float(values[1])


def shapes_of(
    file: ifcopenshell.file, elements: Sequence[entity_instance], **options: int
) -> Iterator[ifcopenshell.ifcopenshell_wrapper.Element]:
    """IfcOpenShell's shapes in m and in the file's coordinates; none for an element whose geometry it cannot build."""
    settings = ifcopenshell.geom.settings()
    for name, value in {"use_world_coords": True, **options}.items():
        settings.set(name.replace("_", "-"), value)
    shapes = ifcopenshell.geom.iterator(settings, file, include=list(elements)) if elements else None
    more = shapes is not None and shapes.initialize()
    while shapes is not None and more:
        yield shapes.get()
        more = shapes.next()


def bodies_of(file: ifcopenshell.file, elements: Sequence[entity_instance]) -> tuple[list[ForeignBody], Point]:
    """Without their openings, and about an origin in their midst, which comes with them."""
    meshes = {}
    for shape in shapes_of(file, elements, disable_opening_subtractions=True):
        if len(shape.geometry.faces) and shape.id not in meshes:
            meshes[shape.id] = np.reshape(shape.geometry.verts, (-1, 3))[np.reshape(shape.geometry.faces, (-1, 3))]
    origin = np.median([mesh[0, 0] for mesh in meshes.values()], axis=0).round() * (1, 1, 0) if meshes else np.zeros(3)
    bodies = [ForeignBody(file.by_id(number), (mesh - origin).round(7)) for number, mesh in sorted(meshes.items())]
    return [ForeignBody(b.element, b.triangles[:, ::-1]) if b.volume < -1e-9 else b for b in bodies], _pair(origin)
