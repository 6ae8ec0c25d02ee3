"""A project: one site with everything on it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Protocol, TypeVar, cast

from grundbau.calc.base.inputs import Input, Kind, declare, inputs_of, title_of
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS, DEFAULT_CODE
from grundbau.calc.codes.codes import SITUATIONS, CodeSet, Factor
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.listing import Appearance, Listing, Menu, Rendering, declare_parts
from grundbau.model.parts.loads import AreaLoad, HeadLoad, LineLoad, PlantLoad, PointLoad, StripLoad, UniformLoad
from grundbau.model.parts.rates import Rates
from grundbau.model.parts.search_space import Optimisation
from grundbau.model.parts.site import (
    Borehole,
    Excavation,
    FloorArea,
    Georeference,
    Ground,
    SealingBase,
    Survey,
    Terrain,
)
from grundbau.model.parts.structures.base import FamilyPart
from grundbau.model.parts.structures.cofferdams import CofferdamLists
from grundbau.model.parts.structures.mined_tunnels import MinedTunnelLists
from grundbau.model.parts.structures.piles import PileLists
from grundbau.model.parts.structures.retaining_walls import RetainingWallLists
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.parts.title_block import TitleBlock
from grundbau.model.parts.tunnels import Bars, Combination, FrameLoad, TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.parts.walls import (
    AnchorGroup,
    AnchorRow,
    BoredPileWall,
    DiaphragmWall,
    OfWall,
    Readings,
    Section,
    SheetPileWall,
    SoldierPileWall,
    Stage,
    StrengthReduction,
    StrutRow,
    SupportSlab,
    TieRow,
    Wall,
    WallSupport,
)
from grundbau.model.parts.waterfronts import FloodLine, QuayLine

Part = TypeVar("Part")
"""An instance of any declared dataclass."""
_Names = TypeVar("_Names")


class Named(Protocol):
    @property
    def name(self) -> str: ...


class InExcavation(Protocol):
    @property
    def excavation(self) -> str: ...


NamedPart = TypeVar("NamedPart", bound=Named)


@dataclass(frozen=True, kw_only=True)
class _Site:
    """All but the families of structures."""

    title: str = declare("Heading of the report", default="")
    code: str = declare("Code set", default=DEFAULT_CODE, choices=tuple(CODE_SETS))
    situation: str = declare(
        "Design situation of walls; LF 1, 2, 2/3 and 3 in the 2005 set", default="BS-T", choices=SITUATIONS
    )
    identity: str = declare(
        "What all IFC GlobalIds derive from; if empty, the title", default="", heading="IFC", cosmetic=True
    )
    remarks: tuple[str, ...] = declare(
        "Printed among the notes; an import leaves its own here", default=(), cosmetic=True
    )
    title_block: TitleBlock = declare("Title block", default=TitleBlock(), cosmetic=True)
    georeference: Georeference = declare("Georeference", default=Georeference(), cosmetic=True)
    rates: Rates = declare("Unit rates", default=Rates(), cosmetic=True)
    optimisation: Optimisation = declare("Optimisation", default=Optimisation(), cosmetic=True)
    factors: tuple[Factor, ...] = declare_parts(
        "Partial factors that differ from the code set", Menu.LOADS, rank=1, default=()
    )
    soils: tuple[Soil, ...] = declare_parts("Soils", Menu.GROUND, Appearance("#c8b890", 82, Rendering.FACES), rank=-2)
    boreholes: tuple[Borehole, ...] = declare_parts(
        "Boreholes", Menu.GROUND, Appearance("#5d4037"), after=(Soil,), default=()
    )
    surveys: tuple[Survey, ...] = declare_parts(
        "Surveyed points of the surface", Menu.GROUND, Appearance("#5d4037"), default=()
    )
    ground: Ground = declare_parts("Ground", Menu.GROUND, Appearance("#3d8fe0", 88, Rendering.FACES), rank=1)
    excavations: tuple[Excavation, ...] = declare_parts(
        "Excavations", Menu.EXCAVATION, Appearance("#7a5c3a", 90, Rendering.EDGES), default=()
    )
    quay_lines: tuple[QuayLine, ...] = declare_parts(
        "Edges of quays", Menu.WALLS, Appearance("#3d8fe0", 60), rank=1, default=()
    )
    flood_lines: tuple[FloodLine, ...] = declare_parts(
        "Lines of flood defence", Menu.WALLS, Appearance("#3d8fe0", 60), rank=1, default=()
    )
    floor_areas: tuple[FloorArea, ...] = declare_parts(
        "Parts of pits with another floor", Menu.EXCAVATION, Appearance("#7a5c3a", 40), default=()
    )
    terrains: tuple[Terrain, ...] = declare_parts("Terrains", Menu.GROUND, Appearance("#b5c48c", 50), default=())
    uniform_loads: tuple[UniformLoad, ...] = declare_parts(
        "Uniform loads", Menu.LOADS, Appearance("#e8a04c", 95, Rendering.FACES), default=()
    )
    strip_loads: tuple[StripLoad, ...] = declare_parts(
        "Strip loads", Menu.LOADS, Appearance("#e07020", 30), rank=-1, default=()
    )
    line_loads: tuple[LineLoad, ...] = declare_parts("Line loads", Menu.LOADS, Appearance("#e07020"), default=())
    head_loads: tuple[HeadLoad, ...] = declare_parts(
        "Loads on the heads of walls", Menu.LOADS, Appearance("#e07020"), default=()
    )
    plant_loads: tuple[PlantLoad, ...] = declare_parts(
        "Traffic and plant beside pits", Menu.LOADS, Appearance("#e07020", 30), default=()
    )
    area_loads: tuple[AreaLoad, ...] = declare_parts(
        "Loads on areas in plan", Menu.LOADS, Appearance("#e07020", 30), default=()
    )
    point_loads: tuple[PointLoad, ...] = declare_parts("Loads on pads", Menu.LOADS, Appearance("#e07020"), default=())
    sealing_bases: tuple[SealingBase, ...] = declare_parts(
        "Sealing bases", Menu.EXCAVATION, Appearance("#90a4ae", 45), default=()
    )
    buildings: tuple[Building, ...] = declare_parts(
        "Neighbouring buildings", Menu.SURROUNDINGS, Appearance("#d9c5b2", 40), after=(Excavation,), default=()
    )
    pipes: tuple[Pipe, ...] = declare_parts(
        "Pipes", Menu.SURROUNDINGS, Appearance("#00897b"), after=(Excavation,), default=()
    )
    obstacles: tuple[Obstacle, ...] = declare_parts(
        "Other obstacles", Menu.SURROUNDINGS, Appearance("#00897b"), after=(Excavation,), default=()
    )
    solid_obstacles: tuple[SolidObstacle, ...] = declare_parts(
        "Obstacles of any shape",
        Menu.SURROUNDINGS,
        Appearance("#00897b", 0, Rendering.FACES),
        after=(Excavation,),
        default=(),
    )
    site_boundaries: tuple[SiteBoundary, ...] = declare_parts(
        "Site boundaries", Menu.SURROUNDINGS, Appearance("#6a1b9a"), after=(Excavation,), default=()
    )
    sheet_pile_walls: tuple[SheetPileWall, ...] = declare_parts(
        "Sheet pile walls", Menu.WALLS, Appearance("#8a6248", 0, Rendering.FACES), default=()
    )
    soldier_pile_walls: tuple[SoldierPileWall, ...] = declare_parts(
        "Soldier pile walls", Menu.WALLS, Appearance("#8d7b68"), default=()
    )
    diaphragm_walls: tuple[DiaphragmWall, ...] = declare_parts("Diaphragm walls", Menu.WALLS, default=())
    bored_pile_walls: tuple[BoredPileWall, ...] = declare_parts("Bored pile walls", Menu.WALLS, default=())
    anchor_rows: tuple[AnchorRow, ...] = declare_parts(
        "Anchor rows", Menu.SUPPORTS, Appearance("#37474f", 0, Rendering.FACES), default=()
    )
    anchor_groups: tuple[AnchorGroup, ...] = declare_parts(
        "Anchors that differ from their row",
        Menu.SUPPORTS,
        Appearance("#0277bd", 0, Rendering.FACES),
        after=(Excavation,),
        default=(),
    )
    tie_rows: tuple[TieRow, ...] = declare_parts(
        "Rows of tie rods", Menu.SUPPORTS, Appearance("#37474f", 0, Rendering.FACES), default=()
    )
    strut_rows: tuple[StrutRow, ...] = declare_parts(
        "Strut rows", Menu.SUPPORTS, Appearance("#1f4e79", 0, Rendering.FACES), default=()
    )
    support_slabs: tuple[SupportSlab, ...] = declare_parts(
        "Slabs that prop walls", Menu.SUPPORTS, Appearance("#90a4ae", 45), default=()
    )
    stages: tuple[Stage, ...] = declare_parts("Construction stages", Menu.EXCAVATION, default=())
    sections: tuple[Section, ...] = declare_parts(
        "Pinned sections", Menu.EXCAVATION, Appearance("#1565c0"), after=(Excavation,), default=()
    )
    strength_reductions: tuple[StrengthReduction, ...] = declare_parts(
        "Strength reductions", Menu.IMPROVE, Appearance("#ad1457"), after=(Excavation,), default=()
    )
    readings: tuple[Readings, ...] = declare_parts("Measured values", None, default=())
    tunnel_frames: tuple[TunnelFrame, ...] = declare_parts(
        "Tunnel frames", Menu.TUNNEL, Appearance("#8e3b1f"), rank=-2, default=()
    )
    tunnel_roofs: tuple[TunnelRoof, ...] = declare_parts(
        "Their roofs", Menu.TUNNEL, Appearance("#cfd3d6", 35), default=()
    )
    tunnel_bases: tuple[TunnelBase, ...] = declare_parts(
        "Their bases", Menu.TUNNEL, Appearance("#cfd3d6", 35), default=()
    )
    tunnel_walls: tuple[TunnelWall, ...] = declare_parts(
        "Their walls", Menu.TUNNEL, Appearance("#cfd3d6", 35), rank=-1, default=()
    )
    frame_loads: tuple[FrameLoad, ...] = declare_parts("Own load cases on frames", Menu.TUNNEL, default=())
    combinations: tuple[Combination, ...] = declare_parts("Named combinations", Menu.TUNNEL, default=())
    bars: tuple[Bars, ...] = declare_parts("Given bars", Menu.TUNNEL, default=())


@dataclass(frozen=True, kw_only=True)
class Project(MinedTunnelLists, CofferdamLists, PileLists, RetainingWallLists, _Site):
    """One site. Its parts refer to each other by name, and no two have the same."""

    def all_of(self, *kinds: type[Part]) -> tuple[Part, ...]:
        """The parts of its lists that are of these kinds."""
        lists = (
            getattr(self, f.name) for f in inputs_of(Project) if f.kind is Kind.PARTS and issubclass(f.nested, kinds)
        )
        return tuple(part for parts in lists if isinstance(parts, tuple | list) for part in parts)

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self.all_of(Wall)

    @property
    def fronts(self) -> tuple[Excavation, ...]:
        """All that walls can stand along: the excavations and the open lines."""
        return self.all_of(Excavation)

    def referable(self, key: str) -> object:
        """The parts that an input may name which refers to this list."""
        return self.fronts if key == "excavations" and (self.quay_lines or self.flood_lines) else getattr(self, key)


def code_set(project: Project) -> CodeSet:
    return CODE_SETS[project.code].overridden(project.factors)


def named(parts: Iterable[NamedPart], name: str) -> NamedPart:
    """Raises KeyError, which validation rules out for the names that inputs refer to."""
    return {part.name: part for part in parts}[name]


def pit_of(project: Project, part: InExcavation) -> Excavation:
    """Its excavation, quay line or flood line."""
    return named(project.fronts, part.excavation)


def wall_of(project: Project, part: OfWall) -> Wall:
    return named(project.walls, part.wall)


def name_of(part: object) -> str:
    """Empty for a kind that has none, such as a layer."""
    return getattr(part, "name", "")


def renamed(value: _Names, names: Mapping[str, str]) -> _Names:
    """A name or a list of names, with new ones for old."""
    if isinstance(value, tuple | list):
        return cast(_Names, type(value)(renamed(entry, names) for entry in value))
    return cast(_Names, names.get(value, value)) if isinstance(value, str) else value


def walls_of(project: Project, pit: Excavation) -> list[Wall]:
    return [wall for wall in project.walls if wall.excavation == pit.name]


def given_stages(project: Project, pit: Excavation) -> list[Stage]:
    """The user's own, as they are listed. Without any, the stages are generated."""
    return [stage for stage in project.stages if stage.excavation == pit.name]


def supports_of(project: Project, *walls: Wall) -> list[WallSupport]:
    """From the top down."""
    names = {wall.name for wall in walls}
    return sorted((row for row in project.all_of(WallSupport) if row.wall in names), key=lambda row: -row.level)


def is_part(field: Input) -> bool:
    """Whether a field holds parts in their own right. A nested table with defaults is a group of options instead."""
    return field.kind is Kind.PARTS or (field.kind is Kind.GROUP and field.required)


def family_kinds() -> list[type]:
    return [kind for kind in kinds_of() if issubclass(kind, FamilyPart)]


def _fields_of_parts(cls: type = Project) -> Iterator[tuple[type, Listing | None]]:
    declared = {field.name: field.metadata for field in fields(cls)}
    for field in filter(is_part, inputs_of(cls)):
        yield field.nested, declared[field.name].get("listing")
        yield from _fields_of_parts(field.nested)


@cache
def listings() -> dict[type, Listing]:
    """By the kind of part, in the order of the lists."""
    return {kind: listing for kind, listing in _fields_of_parts() if listing}


def prerequisites(kind: type) -> set[type]:
    """The kinds that must be there before a part of this kind can be added."""
    lists = {field.name: field.item for field in inputs_of(Project) if field.item} | {"walls": Wall}
    referred_to = {lists[field.refers_to] for field in inputs_of(kind) if field.refers_to}
    return ({Ground} | referred_to | set(listings()[kind].after)) - {kind}


def describe(cls: type, name: object, number: int | None = None) -> Text:
    """How messages refer to a part."""
    if isinstance(name, str) and name:
        return Text('{title_of} "{name}"', title_of=title_of(cls), name=name)
    return title_of(cls) if number is None else Text("{title_of} {number}", title_of=title_of(cls), number=number)


def parts_of(owner: object, number: int | None = None) -> Iterator[tuple[Text, object]]:
    """A project or part and all parts within it, each with its description."""
    yield describe(type(owner), getattr(owner, "name", None), number), owner
    for field in filter(is_part, inputs_of(type(owner))):
        value = getattr(owner, field.name)
        if field.accepts(value):
            for count, part in enumerate(value, 1) if field.kind is Kind.PARTS else [(None, value)]:
                yield from parts_of(part, count)


def taken_names(project: Project) -> set[str]:
    """Those that a new part cannot have."""
    return {name_of(part) for _, part in parts_of(project)}


def kinds_of(cls: type = Project) -> list[type]:
    """A class and the classes of all parts within it."""
    return [cls, *(kind for field in filter(is_part, inputs_of(cls)) for kind in kinds_of(field.nested))]


def with_inputs(part: Part, changes: Mapping[str, object]) -> Part:
    """``dataclasses.replace``, for keys that are known only at run time."""
    return replace(part, **changes)  # type: ignore[type-var]


def without(project: Project, unwanted: set[int]) -> Project:
    """The project less the parts of its lists whose ``id`` is among the unwanted."""
    lists = (field.name for field in inputs_of(Project) if field.kind is Kind.PARTS)
    kept = {name: tuple(part for part in getattr(project, name) if id(part) not in unwanted) for name in lists}
    return with_inputs(project, kept)


def replaced(owner: Part, old: object, new: object) -> Part:
    """A project or part with one part within it, told by its identity, exchanged."""
    if owner is old:
        return cast(Part, new)
    changes = {}
    for field in filter(is_part, inputs_of(type(owner))):
        value = getattr(owner, field.name)
        parts = [replaced(part, old, new) for part in (value if field.kind is Kind.PARTS else [value])]
        changes[field.name] = tuple(parts) if field.kind is Kind.PARTS else parts[0]
    return with_inputs(owner, changes) if changes else owner
