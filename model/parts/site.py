"""The ground and what is dug into it. Plan coordinates and levels are in m, z up."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import Point, declare, declare_level
from grundbau.model.parts.listing import Appearance, Menu, declare_parts

COORDINATES = (-1e8, 1e8)
LEAST_HEIGHT = 0.1
"""By so much two levels must differ where one has to lie above the other, such as the ground and a floor."""


@dataclass(frozen=True, kw_only=True)
class Georeference:
    """How IFC files of the project lie on the map. The model itself is in map coordinates and true levels."""

    crs: str = declare('Coordinate reference system of the model, such as "EPSG:25832"', default="")
    vertical_datum: str = declare('Datum of the levels, such as "DHHN2016"', default="")
    origin_east: float | None = declare("Of the IFC file's origin", "m", COORDINATES, blank="near the model")
    origin_north: float | None = declare("Of the IFC file's origin", "m", COORDINATES, blank="near the model")
    origin_level: float = declare("Of the IFC file's origin", "m", (-5000, 9000), default=0.0)
    rotation: float = declare("Of its x axis, counter-clockwise from east", "deg", (-360, 360), default=0.0)


@dataclass(frozen=True, kw_only=True)
class Identified:
    """A part that keeps its IFC GlobalIds when it is renamed."""

    identity: str = declare(
        "What its IFC GlobalIds derive from; if empty, its name", default="", heading="IFC", cosmetic=True
    )


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A horizontal layer. It starts where the one above ends."""

    soil: str = declare("Its soil", refers_to="soils")
    bottom_level: float = declare_level("Level of its underside")


@dataclass(frozen=True, kw_only=True)
class Borehole(Identified):
    """What was found at one point. Between boreholes, the layers and the groundwater are interpolated."""

    name: str = declare("Name")
    position: tuple[Point, ...] = declare("One point (x, y)", "m", COORDINATES, place="plan")
    level: float = declare_level("Level of the surface there")
    soils: tuple[str, ...] = declare("Names of the soils, from the top down", names=True)
    bottom_levels: tuple[float, ...] = declare(
        "Of each of them; the last is where the borehole ends", "m", (-5000, 9000), place="levels"
    )
    water_level: float | None = declare_level("Groundwater level to design for", blank="it tells nothing of the water")


@dataclass(frozen=True, kw_only=True)
class Survey(Identified):
    """Points of the ground's surface, in place of the tops of the boreholes or a level ground."""

    name: str = declare("Name")
    points: tuple[Point, ...] = declare("Points (x, y)", "m", COORDINATES, place="plan")
    levels: tuple[float, ...] = declare("One for each point", "m", (-5000, 9000), place="levels")


@dataclass(frozen=True, kw_only=True)
class Ground:
    """The ground before any digging. Walls and anchors must lie within its layers."""

    level: float | None = declare_level("Level of the surface", blank="from the surveys or the boreholes")
    water_level: float | None = declare_level(
        "Groundwater level outside the pit; where boreholes give a higher one, that counts",
        blank="the boreholes', or none",
    )
    highest_water_level: float | None = declare_level(
        "Over the life of a tunnel, a retaining wall, a quay or piles", blank="the groundwater level"
    )
    lowest_water_level: float | None = declare_level(
        "Over the life of a tunnel, a retaining wall or piles", blank="the groundwater level"
    )
    drawn_margin: float = declare(
        "How far round the structures the ground is drawn", "m", (1, 500), default=20.0, cosmetic=True
    )
    layers: tuple[Layer, ...] = declare_parts(
        "The layers, from the top down; none if there are boreholes",
        Menu.GROUND,
        Appearance("#c8b890", 82),
        rank=-1,
        default=(),
    )


@dataclass(frozen=True, kw_only=True)
class Excavation(Identified):
    """A pit, with an optional pre-excavation round it: a berm at the wall and a slope up to the ground."""

    name: str = declare("Name")
    outline: tuple[Point, ...] = declare(
        "Corners (x, y) on the axis of the walls. Edge 1 runs from the first to the second",
        "m",
        COORDINATES,
        place="plan",
    )
    floor_level: float = declare_level("Level of the floor")
    water_level: float | None = declare_level(
        "Water level in the pit", blank="the deepest floor, or the groundwater if lower"
    )
    berm_level: float | None = declare_level("Level of the pre-excavation at the wall", blank="no pre-excavation")
    berm_width: float = declare("From the wall to the foot of the slope", "m", (0, 100), default=0.0)
    slope_angle: float = declare("Inclination of the pre-excavation's slope", "deg", (5, 85), default=45.0)
    working_depth: float = declare("Generated stages dig so far below a support to put it in", "m", (0, 3), default=0.5)
    working_space: float = declare(
        "Least clear distance of a tunnel from the walls and walings", "m", (0.01, 10), default=0.6
    )
    shown_stage: str = declare(
        "Name of the stage that the 3D view shows; if empty, the full depth with all supports",
        default="",
        cosmetic=True,
        names=True,
    )


@dataclass(frozen=True, kw_only=True)
class FloorArea(Identified):
    """A part of a pit whose floor lies deeper or higher than the rest."""

    name: str = declare("Name")
    excavation: str = declare("The excavation that it belongs to", refers_to="excavations")
    outline: tuple[Point, ...] = declare(
        "Corners (x, y); what lies outside the pit is ignored", "m", COORDINATES, place="plan"
    )
    floor_level: float = declare_level("Level of its floor")


@dataclass(frozen=True, kw_only=True)
class SealingBase(Identified):
    """A tight layer made under a pit, of grout or of concrete, which the walls reach into."""

    name: str = declare("Name")
    excavation: str = declare("The excavation that it belongs to", refers_to="excavations")
    bottom_level: float = declare_level("Level of its underside")
    thickness: float = declare("Thickness", "m", (0.2, 20))
    unit_weight: float = declare("Its lower unit weight, with the water in it", "kN/m³", (10, 26))


@dataclass(frozen=True, kw_only=True)
class AlongEdges(Identified):
    """Something that runs along edges of an excavation's outline."""

    name: str = declare("Name")
    excavation: str = declare("The excavation, quay line or flood line that it belongs to", refers_to="excavations")
    edges: tuple[int, ...] = declare("Numbers of the outline's edges; none means all", "", (1, 10000), default=())


@dataclass(frozen=True, kw_only=True)
class Terrain(AlongEdges):
    """Sloping or broken ground beside edges of a pit, in place of the level surface. The top layer fills it."""

    points: tuple[Point, ...] = declare(
        "Pairs of distance from the wall and level. Without one at distance 0, the ground's level holds there",
        "m",
        (-5000, 9000),
        default=(),
        place="profile",
    )
    slope_beyond: float = declare("Unbounded rise of the ground past the last point", "deg", (-85, 85), default=0.0)
