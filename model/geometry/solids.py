"""Solids as plain data, in site coordinates and m. FreeCAD shapes and IFC geometry are built from these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar, cast

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import Vector

Polygon = tuple[Vector, ...]
DesignedSizes = Mapping[str, object]
"""The values and the ``layout`` of a part's last design as plain data, by their keys; empty before the first."""
_Size = TypeVar("_Size")
STEEL_DENSITY = 7850.0
BARS = ("main_bars", "longitudinal_bars", "links")
"""The roles of the pieces that are reinforcement."""


@dataclass(frozen=True)
class Prism:
    base: Polygon
    direction: Vector


@dataclass(frozen=True)
class Frustum:
    """Between two polygons whose corresponding edges are parallel."""

    bottom: Polygon
    top: Polygon


@dataclass(frozen=True)
class Cylinder:
    start: Vector
    end: Vector
    diameter: float


@dataclass(frozen=True)
class SheetSolid:
    """A plane face without thickness."""

    outline: Polygon
    holes: tuple[Polygon, ...] = ()


@dataclass(frozen=True)
class Mesh:
    points: Polygon
    triangles: tuple[tuple[int, int, int], ...]
    """Indices of the points, counter-clockwise as seen from outside or above."""
    closed: bool = True


@dataclass(frozen=True)
class Line:
    points: Polygon


@dataclass(frozen=True)
class Difference:
    solid: "Solid"
    removed: tuple["Solid", ...]


@dataclass(frozen=True)
class Union:
    solids: tuple["Solid", ...]


@dataclass(frozen=True)
class SolidRow:
    """Copies of solids at equal steps, the first where they are."""

    solids: tuple["Solid", ...]
    step: Vector
    count: int


Solid = Prism | Frustum | Cylinder | SheetSolid | Mesh | Line | Difference | Union | SolidRow


@dataclass(frozen=True, kw_only=True)
class Piece:
    """One element of a part as it is built, such as a wall's side; or a row of equal ones, such as anchor heads."""

    role: str
    solids: tuple[Solid, ...]
    origin: Vector
    heading: Point = (1.0, 0.0)
    """With the origin, the element's own axes."""
    place: str = ""
    """Tells it from the part's other pieces of its role, in every revision."""
    count: int = 1
    first: int = 1
    """The number of the first of them."""
    step: Vector = (0.0, 0.0, 0.0)
    unit: str = ""
    """What the pieces of one place make up together, such as an "anchor"."""
    material: str = ""
    type_name: str = ""
    sizes: Mapping[str, float] = field(default_factory=dict)
    """Of one element, in m and kg: length, height, thickness, diameter, area, volume, mass, count, mass of "bars"."""

    @property
    def all_solids(self) -> tuple[Solid, ...]:
        return self.solids if self.count == 1 else (SolidRow(self.solids, self.step, self.count),)


def place_of_edge(number: int) -> Text:
    """How the ``place`` of a piece along an edge begins. IFC files store it, and an import reads it back."""
    return Text("edge {number}", number=number)


def shifted(point: Vector, step: Vector, times: float = 1.0) -> Vector:
    return point[0] + times * step[0], point[1] + times * step[1], point[2] + times * step[2]


def size_in_force(given: _Size | None, designed: DesignedSizes, key: str, provisional: _Size) -> _Size:
    """Given, else designed, else a stand-in to draw until the first design."""
    return given if given is not None else designed_size(designed, key, provisional)


def designed_size(designed: DesignedSizes, key: str, provisional: _Size) -> _Size:
    """A design stores under each key a value of the type that its stand-in has."""
    return cast(_Size, designed.get(key, provisional))


def without_bars(designed: DesignedSizes) -> DesignedSizes:
    """They take long to place."""
    return {key: value for key, value in designed.items() if key != "bars"}
