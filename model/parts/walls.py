"""Walls, their supports and their stages."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare, declare_level
from grundbau.calc.codes.codes import SITUATIONS
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.steel.options import SheetPileSteel
from grundbau.calc.steel.rolled import SERIES, STRUCTURAL_GRADES
from grundbau.calc.walls.continuum.options import ReductionOptions
from grundbau.calc.walls.system.constructions.options import Lagging, PanelBars, PileBars, PileResistance, WallConcrete
from grundbau.calc.walls.system.options import MeasuredValues, Monitoring, WallAnalysis
from grundbau.calc.walls.system.support_options import GroutedAnchors, Slab, Struts, SupportRow, TieRods
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.site import AlongEdges, Identified


@dataclass(frozen=True, kw_only=True)
class Wall(AlongEdges):
    """What all kinds of wall have."""

    length: float | None = declare("Head to toe", "m", (0.5, 100), blank=AUTOMATIC)
    head_level: float | None = declare_level(
        "Level of the head", blank="the highest ground at the wall; on a flood line, the flood and its freeboard"
    )
    segments: int = declare("At most so many parts of it get automatic sizes of their own", "", (1, 20), default=3)
    shortest_segment: float = declare("Least run of wall with the same sizes", "m", (1, 1000), default=10.0)
    sealing_soil: str = declare(
        "Name of a tight soil that the toe must reach into; if empty, none", default="", names=True
    )
    sealing_depth: float = declare("How far into it", "m", (0.1, 20), default=1.5)
    earth_pressure: EarthPressure = declare("Earth pressure", default=EarthPressure())
    analysis: WallAnalysis = declare("Analysis", default=WallAnalysis())
    monitoring: Monitoring = declare("Monitoring", default=Monitoring())


@dataclass(frozen=True, kw_only=True)
class SheetPileWall(Wall):
    """A sheet pile wall along edges of a pit."""

    profile: str | None = declare("Profile from the catalogue", choices=tuple(SHEET_PILES), blank=AUTOMATIC)
    steel: SheetPileSteel = declare("Steel", default=SheetPileSteel())


@dataclass(frozen=True, kw_only=True)
class SoldierPileWall(Wall):
    """Soldier piles with timber lagging along edges of a pit."""

    spacing: float = declare("Of the piles a_t", "m", (0.6, 5))
    series: str = declare("Among which the profile is chosen", default="HEB", choices=SERIES[:-1])
    profile: str | None = declare(
        "Profile from the catalogue", choices=tuple(n for n, s in ROLLED.items() if s.series != "tube"), blank=AUTOMATIC
    )
    grade: str = declare("Steel grade", default="S235", choices=tuple(STRUCTURAL_GRADES))
    width_in_ground: float | None = declare(
        "b_t; of a concreted foot, its diameter", "m", (0.05, 2), blank="the flanges'"
    )
    concreted_foot: bool = declare("The foot stands in a borehole filled with concrete", default=False)
    lagging: Lagging = declare("Lagging", default=Lagging())
    pile_resistance: PileResistance = declare("Passive resistance", default=PileResistance())


@dataclass(frozen=True, kw_only=True)
class DiaphragmWall(Wall):
    """A diaphragm wall along edges of a pit."""

    thickness: float | None = declare("Thickness", "m", (0.4, 3), blank=AUTOMATIC)
    panel_length: float = declare("Each edge is divided into equal panels up to this length", "m", (2, 15), default=6.0)
    concrete: WallConcrete = declare("Concrete", default=WallConcrete())
    bars: PanelBars = declare("Bars", default=PanelBars())


@dataclass(frozen=True, kw_only=True)
class BoredPileWall(Wall):
    """A wall of bored piles along edges of a pit."""

    arrangement: str = declare(
        "Secant piles overlap, and every second is reinforced; only they hold water",
        default="secant",
        choices=("secant", "tangent", "spaced"),
    )
    diameter: float | None = declare("Diameter", "m", (0.4, 3), blank=AUTOMATIC)
    spacing: float | None = declare(
        "From each pile to the next",
        "m",
        (0.3, 6),
        blank="0.15 m less than the diameter if secant, 0.05 m more if tangent",
    )
    concrete: WallConcrete = declare("Concrete", default=WallConcrete())
    bars: PileBars = declare("Bars", default=PileBars())
    pile_resistance: PileResistance = declare("Passive resistance", default=PileResistance())


@dataclass(frozen=True, kw_only=True)
class OfWall:
    wall: str = declare("The wall that it belongs to", refers_to="walls")


@dataclass(frozen=True, kw_only=True)
class WallSupport(Identified, OfWall, SupportRow):
    level: float = declare_level("Level at which its axis meets that of the wall")


@dataclass(frozen=True, kw_only=True)
class AnchorRow(WallSupport, GroutedAnchors):
    """A row of grouted strand anchors along all edges of a wall."""

    shift: float = declare(
        "Of each anchor towards the end of its edge, such as to pass beside soldier piles", "m", (-2, 2), default=0.0
    )


@dataclass(frozen=True, kw_only=True)
class AnchorGroup(Identified):
    """Anchors of a row that differ from it, to keep clear of others. They are designed on their own."""

    name: str = declare("Name")
    row: str = declare("The row that they belong to", refers_to="anchor_rows")
    edge: int = declare("Number of their edge", "", (1, 10000))
    numbers: tuple[int, ...] = declare("Counted from the start of the edge; none means all", "", (1, 10000), default=())
    inclination: float | None = declare("Dip below the horizontal α", "deg", (0, 60), blank="the row's")
    level: float | None = declare_level("Level at the axis of the wall", blank="the row's")
    length: float | None = declare("Head to the end of the grout body", "m", (2, 100), blank="as the row has it")
    least_length: float | None = declare(
        "With this, their length is automatic from here on", "m", (2, 100), blank="the row's"
    )
    shift: float | None = declare("Towards the end of their edge", "m", (-2, 2), blank="the row's")


@dataclass(frozen=True, kw_only=True)
class TieRow(WallSupport, TieRods):
    """A row of tie rods along all edges of a wall, held by anchor plates or an anchor wall."""


@dataclass(frozen=True, kw_only=True)
class StrutRow(WallSupport, Struts):
    """A row of steel struts along all edges of a wall: across the pit, or raking down to its floor."""


@dataclass(frozen=True, kw_only=True)
class SupportSlab(WallSupport, Slab):
    """A slab over the whole pit that props a wall: a floor, a base slab, or jet grout below the floor."""


@dataclass(frozen=True, kw_only=True)
class Section(Identified, OfWall):
    """A section that is designed and reported in full, besides the automatic ones."""

    name: str = declare("Name")
    edge: int = declare("Number of the edge", "", (1, 10000))
    station: float = declare("From the start of the edge", "m", (0, 10000))


@dataclass(frozen=True, kw_only=True)
class StrengthReduction(Identified, OfWall, ReductionOptions):
    """Finite elements of one section of a wall with its stages, whose safety is found by reducing tan φ′ and c′."""

    edge: int | None = declare("Number of the edge", "", (1, 10000), blank="the wall's first")
    station: float | None = declare("From the start of the edge", "m", (0, 10000), blank="its middle")


@dataclass(frozen=True, kw_only=True)
class Readings(OfWall, MeasuredValues):
    """Measured deflections or support forces of a wall in one stage."""


@dataclass(frozen=True, kw_only=True)
class Stage:
    """A stage: supports are put in, the pit is dug or filled to its floor, and then supports are taken out.

    An excavation without any gets them generated.
    """

    name: str = declare("Name")
    excavation: str = declare("The excavation, quay line or flood line that it belongs to", refers_to="excavations")
    position: float = declare(
        "Stages follow each other by this number, and else as they are listed", "", (0, 1e6), default=0.0
    )
    floor_level: float | None = declare_level(
        "How deep it is dug, where the floor is not higher", blank="to the full depth"
    )
    water_level: float | None = declare_level("Water level in the pit", blank="as far below the floor as in the end")
    groundwater_level: float | None = declare_level("Water level outside", blank="the ground's")
    install: tuple[str, ...] = declare("Names of the supports that are put in", default=(), names=True)
    remove: tuple[str, ...] = declare("Names of the supports that are taken out", default=(), names=True)
    without_loads: tuple[str, ...] = declare("Names of the loads that do not act in it", default=(), names=True)
    situation: str | None = declare("Design situation", choices=SITUATIONS, blank="the project's")
