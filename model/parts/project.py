"""A project: one site with everything on it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from grundbau.calc.base.inputs import Kind, declare, inputs_of, title_of
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS, DEFAULT_CODE
from grundbau.calc.codes.codes import SITUATIONS, CodeSet, Factor
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.loads import HeadLoad, LineLoad, StripLoad, UniformLoad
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
from grundbau.model.parts.structures.base import FamilyPart, Standalone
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
    factors: tuple[Factor, ...] = declare("Partial factors that differ from the code set", default=())
    soils: tuple[Soil, ...] = declare("Soils")
    boreholes: tuple[Borehole, ...] = declare("Boreholes", default=())
    surveys: tuple[Survey, ...] = declare("Surveyed points of the surface", default=())
    ground: Ground = declare("Ground")
    excavations: tuple[Excavation, ...] = declare("Excavations", default=())
    quay_lines: tuple[QuayLine, ...] = declare("Edges of quays", default=())
    flood_lines: tuple[FloodLine, ...] = declare("Lines of flood defence", default=())
    floor_areas: tuple[FloorArea, ...] = declare("Parts of pits with another floor", default=())
    terrains: tuple[Terrain, ...] = declare("Terrains", default=())
    uniform_loads: tuple[UniformLoad, ...] = declare("Uniform loads", default=())
    strip_loads: tuple[StripLoad, ...] = declare("Strip loads", default=())
    line_loads: tuple[LineLoad, ...] = declare("Line loads", default=())
    head_loads: tuple[HeadLoad, ...] = declare("Loads on the heads of walls", default=())
    sealing_bases: tuple[SealingBase, ...] = declare("Sealing bases", default=())
    buildings: tuple[Building, ...] = declare("Neighbouring buildings", default=())
    pipes: tuple[Pipe, ...] = declare("Pipes", default=())
    obstacles: tuple[Obstacle, ...] = declare("Other obstacles", default=())
    solid_obstacles: tuple[SolidObstacle, ...] = declare("Obstacles of any shape", default=())
    site_boundaries: tuple[SiteBoundary, ...] = declare("Site boundaries", default=())
    sheet_pile_walls: tuple[SheetPileWall, ...] = declare("Sheet pile walls", default=())
    soldier_pile_walls: tuple[SoldierPileWall, ...] = declare("Soldier pile walls", default=())
    diaphragm_walls: tuple[DiaphragmWall, ...] = declare("Diaphragm walls", default=())
    bored_pile_walls: tuple[BoredPileWall, ...] = declare("Bored pile walls", default=())
    anchor_rows: tuple[AnchorRow, ...] = declare("Anchor rows", default=())
    anchor_groups: tuple[AnchorGroup, ...] = declare("Anchors that differ from their row", default=())
    tie_rows: tuple[TieRow, ...] = declare("Rows of tie rods", default=())
    strut_rows: tuple[StrutRow, ...] = declare("Strut rows", default=())
    support_slabs: tuple[SupportSlab, ...] = declare("Slabs that prop walls", default=())
    stages: tuple[Stage, ...] = declare("Construction stages", default=())
    sections: tuple[Section, ...] = declare("Pinned sections", default=())
    strength_reductions: tuple[StrengthReduction, ...] = declare("Strength reductions", default=())
    readings: tuple[Readings, ...] = declare("Measured values", default=())
    tunnel_frames: tuple[TunnelFrame, ...] = declare("Tunnel frames", default=())
    tunnel_roofs: tuple[TunnelRoof, ...] = declare("Their roofs", default=())
    tunnel_bases: tuple[TunnelBase, ...] = declare("Their bases", default=())
    tunnel_walls: tuple[TunnelWall, ...] = declare("Their walls", default=())
    frame_loads: tuple[FrameLoad, ...] = declare("Own load cases on frames", default=())
    combinations: tuple[Combination, ...] = declare("Named combinations", default=())
    bars: tuple[Bars, ...] = declare("Given bars", default=())


@dataclass(frozen=True, kw_only=True)
class Project(MinedTunnelLists, CofferdamLists, PileLists, RetainingWallLists, _Site):
    """One site. Its parts refer to each other by name, and no two have the same."""

    def all_of(self, *kinds: type) -> tuple[Any, ...]:
        """The parts of its lists that are of these kinds."""
        lists = (
            getattr(self, f.name) for f in inputs_of(Project) if f.kind is Kind.PARTS and issubclass(f.item, kinds)
        )
        return tuple(part for parts in lists if isinstance(parts, tuple | list) for part in parts)

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self.all_of(Wall)

    @property
    def fronts(self) -> tuple[Excavation, ...]:
        """All that walls can stand along: the excavations and the open lines."""
        return self.all_of(Excavation)

    def referable(self, key: str) -> Any:
        """The parts that an input may name which refers to this list."""
        return self.fronts if key == "excavations" and (self.quay_lines or self.flood_lines) else getattr(self, key)


def code_set(project: Project) -> CodeSet:
    return CODE_SETS[project.code].overridden(project.factors)


def referred(project: Project, part: Any, key: str) -> Any:
    """The part that a field of another one names."""
    declared = next(field for field in inputs_of(type(part)) if field.name == key)
    return {other.name: other for other in project.referable(declared.refers_to)}[getattr(part, key)]


def renamed(value: Any, names: Mapping[str, str]) -> Any:
    """A name or a list of names, with new ones for old."""
    if isinstance(value, tuple | list):
        return type(value)(renamed(entry, names) for entry in value)
    return names.get(value, value) if isinstance(value, str) else value


def walls_of(project: Project, pit: Excavation) -> list[Wall]:
    return [wall for wall in project.walls if wall.excavation == pit.name]


def given_stages(project: Project, pit: Excavation) -> list[Stage]:
    """The user's own, as they are listed. Without any, the stages are generated."""
    return [stage for stage in project.stages if stage.excavation == pit.name]


def supports_of(project: Project, *walls: Wall) -> list[Any]:
    """From the top down."""
    names = {wall.name for wall in walls}
    return sorted((row for row in project.all_of(WallSupport) if row.wall in names), key=lambda row: -row.level)


def is_part(field: Any) -> bool:
    """Whether a field holds parts in their own right. A nested table with defaults is a group of options instead."""
    return field.kind is Kind.PARTS or (field.kind is Kind.GROUP and field.required)


def family_kinds() -> list[type]:
    return [kind for kind in kinds_of() if issubclass(kind, FamilyPart)]


def owner_field(kind: type) -> Any:
    """The input by which a family's part refers to its structure; None if it has none."""
    lists = {field.name for field in inputs_of(Project) if field.item and issubclass(field.item, Standalone)}
    return next((field for field in inputs_of(kind) if field.refers_to in lists), None)


def describe(cls: type, name: object, number: int | None = None) -> str:
    """How messages refer to a part."""
    if isinstance(name, str) and name:
        return Text('{title_of} "{name}"', title_of=title_of(cls), name=name)
    return title_of(cls) if number is None else Text("{title_of} {number}", title_of=title_of(cls), number=number)


def parts_of(owner: Any, number: int | None = None) -> Iterator[tuple[str, Any]]:
    """A project or part and all parts within it, each with its description."""
    yield describe(type(owner), getattr(owner, "name", None), number), owner
    for field in filter(is_part, inputs_of(type(owner))):
        value = getattr(owner, field.name)
        if field.accepts(value):
            for count, part in enumerate(value, 1) if field.kind is Kind.PARTS else [(None, value)]:
                yield from parts_of(part, count)


def taken_names(project: Project) -> set[str]:
    """Those that a new part cannot have."""
    return {getattr(part, "name", "") for _, part in parts_of(project)}


def kinds_of(cls: type = Project) -> list[type]:
    """A class and the classes of all parts within it."""
    return [cls, *(kind for field in filter(is_part, inputs_of(cls)) for kind in kinds_of(field.item))]


def without(project: Project, unwanted: set[int]) -> Project:
    """The project less the parts of its lists whose ``id`` is among the unwanted."""
    lists = (field.name for field in inputs_of(Project) if field.kind is Kind.PARTS)
    kept: dict[str, Any] = {name: tuple(p for p in getattr(project, name) if id(p) not in unwanted) for name in lists}
    return replace(project, **kept)


def replaced(owner: Any, old: Any, new: Any) -> Any:
    """A project or part with one part within it, told by its identity, exchanged."""
    if owner is old:
        return new
    changes = {}
    for field in filter(is_part, inputs_of(type(owner))):
        value = getattr(owner, field.name)
        parts = [replaced(part, old, new) for part in (value if field.kind is Kind.PARTS else [value])]
        changes[field.name] = tuple(parts) if field.kind is Kind.PARTS else parts[0]
    return replace(owner, **changes) if changes else owner
