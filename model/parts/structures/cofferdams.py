"""The inputs of box and cellular cofferdams."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, Point, declare, declare_level
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.options import BoxTies, StraightWebPiles
from grundbau.calc.steel.options import SheetPileSteel
from grundbau.model.parts.catalogue import SHEET_PILES
from grundbau.model.parts.listing import Menu, declare_parts
from grundbau.model.parts.site import COORDINATES
from grundbau.model.parts.structures.base import Standalone

_WATER, _LOADS = Text("Input: water"), Text("Input: loads")


@dataclass(frozen=True, kw_only=True)
class Cofferdam(Standalone):
    """Sheet piles round a fill that stands on the ground."""

    axis: tuple[Point, ...] = declare(
        "Two points (x, y) of its centre line. Seen from the first, the high water is on the right",
        "m",
        COORDINATES,
        place="plan",
    )
    top_level: float = declare_level("Level of the crest, up to which it is filled")
    toe_level: float = declare_level("Level of the toes of all walls")
    fill: str = declare("The soil of the fill, which must be coarse", refers_to="soils")
    floor_level: float | None = declare_level("Level to which the air side is dug", blank="it is not dug")
    on_rock: bool = declare("The toes stand on tight rock: no seepage, bearing failure or slip circle", default=False)
    water_level: float | None = declare_level(
        "Highest water level on the loaded side", blank="the groundwater level", heading=_WATER
    )
    air_side_water_level: float | None = declare_level(
        "Water level on the air side; no water outside the dam is ever lower",
        blank="the floor, or the loaded side's if lower",
        heading=_WATER,
    )
    fill_water_level: float | None = declare_level(
        "Water level in the fill", blank="halfway between those of both sides", heading=_WATER
    )
    surcharge: float = declare("Variable load on the crest", "kPa", (0, 2000), default=0.0, heading=_LOADS)
    horizontal_load: float = declare(
        "Variable load towards the air side, as from waves or ice", "kN/m", (0, 10000), default=0.0, heading=_LOADS
    )
    horizontal_load_level: float | None = declare_level(
        "Level of the horizontal load", blank="the crest", heading=_LOADS
    )


@dataclass(frozen=True, kw_only=True)
class BoxCofferdam(Cofferdam):
    """Two equal sheet pile walls that are tied to each other, with a fill between them."""

    width: float = declare("Distance between the axes of the walls", "m", (1, 100))
    tie_levels: tuple[float, ...] = declare(
        "Levels of the ties; at least two on rock", "m", (-5000, 9000), place="levels"
    )
    profile: str | None = declare("Profile from the catalogue", choices=tuple(SHEET_PILES), blank=AUTOMATIC)
    passive_friction_ratio: float = declare("δ_p/φ′ in front of the air-side wall", "", (-1, 0), default=-0.5)
    steel: SheetPileSteel = declare("The steel of the walls", default=SheetPileSteel())
    ties: BoxTies = declare("Tie rods and walings", default=BoxTies())


@dataclass(frozen=True, kw_only=True)
class CellularCofferdam(Cofferdam):
    """Cells of straight-web piles. As many are built as fit on the axis."""

    spacing: float = declare("From one cell to the next", "m", (2, 100))
    deeply_embedded: bool = declare(
        "The soil in front resists with K_p for δ_p = 0, and not with K_p = 1", default=False
    )
    steel: StraightWebPiles = declare("Straight-web piles", default=StraightWebPiles())


@dataclass(frozen=True, kw_only=True)
class CircularCellCofferdam(CellularCofferdam):
    """Filled circular cells, joined by arcs. The first has its centre at the start of the axis."""

    diameter: float = declare("Of a cell", "m", (2, 80))
    junction_angle: float = declare(
        "At a cell's centre, from the axis to where an arc starts", "deg", (20, 60), default=45.0
    )
    arc_radius: float | None = declare("Of the connecting arcs", "m", (0.5, 100), blank="they meet the cells squarely")


@dataclass(frozen=True, kw_only=True)
class DiaphragmCellCofferdam(CellularCofferdam):
    """Filled cells between straight cross walls, closed by an arc on each side."""

    diaphragm_length: float = declare("Length of a cross wall", "m", (1, 100))
    arc_radius: float | None = declare(
        "Of the outer arcs", "m", (1, 200), blank="the spacing, so that walls meet at 120°"
    )


@dataclass(frozen=True, kw_only=True)
class CofferdamLists:
    """What the family adds to a project."""

    box_cofferdams: tuple[BoxCofferdam, ...] = declare_parts("Box cofferdams", Menu.STRUCTURES, default=())
    circular_cell_cofferdams: tuple[CircularCellCofferdam, ...] = declare_parts(
        "Cofferdams of circular cells", Menu.STRUCTURES, default=()
    )
    diaphragm_cell_cofferdams: tuple[DiaphragmCellCofferdam, ...] = declare_parts(
        "Cofferdams of diaphragm cells", Menu.STRUCTURES, default=()
    )
