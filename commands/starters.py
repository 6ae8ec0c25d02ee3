"""The values with which a new part starts. They fit the model so far, and are there to be edited."""

import itertools
import uuid
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.inputs import Point, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import Factor
from grundbau.calc.ground.soil import Soil, given
from grundbau.model.parts.loads import HeadLoad, LineLoad, StripLoad, UniformLoad
from grundbau.model.parts.project import (
    Project,
    code_set,
    family_kinds,
    given_stages,
    owner_field,
    referred,
    supports_of,
)
from grundbau.model.parts.site import Borehole, Excavation, FloorArea, Ground, Layer, SealingBase, Survey, Terrain
from grundbau.model.parts.structures.base import traits_of
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.parts.tunnels import Bars, Combination, FrameLoad, TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.parts.walls import (
    AnchorGroup,
    AnchorRow,
    BoredPileWall,
    DiaphragmWall,
    Section,
    SheetPileWall,
    SoldierPileWall,
    Stage,
    StrengthReduction,
    StrutRow,
    SupportSlab,
    TieRow,
    Wall,
)
from grundbau.model.parts.waterfronts import FloodLine, QuayLine, Waterfront


@dataclass(frozen=True)
class Context:
    project: Project
    selected: tuple[Any, ...] = ()
    """The parts that the user has selected."""
    edges: tuple[int, ...] = ()
    """The numbers of the selected edges of an excavation."""
    station: float = 0.0
    """Where the first of them was clicked."""

    def pick(self, parts: tuple[Any, ...]) -> Any:
        """The selected one, else the newest."""
        return next((part for part in parts if any(part is chosen for chosen in self.selected)), parts[-1])

    @property
    def level(self) -> float:
        """Of the ground; where that varies, its lowest."""
        project = self.project
        levels = [z for survey in project.surveys for z in survey.levels] or [b.level for b in project.boreholes]
        return given(project.ground.level, min((z for z in levels if z is not None), default=0.0))

    def frame(self) -> str:
        return self.pick(self.project.tunnel_frames).name

    def along(self) -> dict[str, Any]:
        return {"excavation": self.pick(self.project.fronts).name, "edges": self.edges}


def _soil() -> Soil:
    return Soil(name=Text("New soil"), unit_weight=18, buoyant_unit_weight=10, friction_angle=30)


def new_project(soil_name: str, code: str) -> Project:
    soil = replace(_soil(), name=soil_name)
    return Project(
        code=code,
        identity=uuid.uuid4().hex,
        soils=(soil,),
        ground=Ground(level=0, layers=(Layer(soil=soil.name, bottom_level=-30),)),
    )


def _layer(context: Context) -> Layer:
    ground = context.project.ground
    lowest = min([context.level, *(layer.bottom_level for layer in ground.layers)])
    return Layer(soil=context.pick(context.project.soils).name, bottom_level=lowest - 10)


def _excavation(context: Context) -> Excavation:
    outline = ((0.0, 0.0), (30.0, 0.0), (30.0, 20.0), (0.0, 20.0))
    return Excavation(name=Text("Pit"), outline=outline, floor_level=context.level - 5)


def _open_line(context: Context) -> tuple[Point, ...]:
    """Clear of what is there."""
    south = min((y - 60 for front in context.project.fronts for _, y in front.outline or ()), default=0.0)
    return (0.0, south), (40.0, south)


def _quay(context: Context) -> tuple[Any, ...]:
    level = context.level
    water = min(given(context.project.ground.water_level, level), level - 1.5) - 0.5
    line = QuayLine(name=Text("Quay line"), outline=_open_line(context), floor_level=level - 6, water_level=water)
    wall = SheetPileWall(name=Text("Quay wall"), excavation=line.name)
    return line, wall, TieRow(name=Text("Tie rods"), wall=wall.name, level=level - 1.5, spacing=2.4, plate_height=3)


def _flood_wall(context: Context) -> tuple[Any, ...]:
    level = context.level
    line = FloodLine(name=Text("Flood line"), outline=_open_line(context), floor_level=level, flood_level=level + 2)
    return line, SheetPileWall(name=Text("Flood wall"), excavation=line.name)


def _ties(context: Context) -> TieRow:
    """The anchor wall reaches up to the ground."""
    place = _support(context)
    return TieRow(
        name=Text("Tie rods"),
        spacing=2.4,
        plate_height=round(max(2 * (context.level - place["level"]), 0.5), 1),
        **place,
    )


def _support(context: Context) -> dict[str, Any]:
    """The first near the top of the wall, and each further one half way from the lowest to the floor."""
    from grundbau.model.design.validation import examine
    from grundbau.model.site.surface import ground_at_wall

    project = context.project
    wall = context.pick(project.walls)
    problems, broken = examine(project)
    if id(wall) in broken and any(p.part is not wall or p.key != "analysis.earth_support" for p in problems):
        raise InputError(problems)
    pit = referred(project, wall, "excavation")
    top, floor = min(ground_at_wall(project, wall)), pit.floor_level
    if isinstance(pit, FloodLine):
        top = max(top, pit.flood_level)
    levels = [(support.level + floor) / 2 for support in supports_of(project, wall)]
    return {"wall": wall.name, "level": round(min(levels, default=top - 0.15 * (top - floor)), 1)}


def _stages(context: Context) -> tuple[Stage, ...]:
    """The generated ones, to be edited; or if the excavation has its own, one more."""
    from grundbau.model.design.validation import problems_of
    from grundbau.model.site.stages import stages_of

    project = context.project
    pit = context.pick(project.fronts)
    if given_stages(project, pit):
        return (Stage(name=Text("Stage"), excavation=pit.name, position=stages_of(project, pit)[-1].position + 1),)
    if problems := problems_of(project):
        raise InputError(problems)
    return tuple(stages_of(project, pit))


def _sealing_base(context: Context) -> SealingBase:
    pit = context.pick(context.project.excavations or context.project.fronts)
    return SealingBase(
        name=Text("Sealing base"), excavation=pit.name, bottom_level=pit.floor_level - 5, thickness=1.5, unit_weight=19
    )


def _beside(context: Context, near: float, far: float) -> tuple[Point, ...]:
    """A rectangle behind the first selected edge."""
    from grundbau.model.geometry.plan import edges_of
    from grundbau.model.site.surroundings_findings import outline_findings
    from grundbau.model.structures.walls.waterfront_findings import axis_findings

    pit = context.pick(context.project.fronts)
    for _, message in axis_findings(pit) if isinstance(pit, Waterfront) else outline_findings(pit):
        raise InputError(Text('The outline of "{pit}" {message}.', pit=pit.name, message=message))
    edge = edges_of(pit)[min(context.edges, default=1) - 1]
    places = ((0, near), (edge.length, near), (edge.length, far), (0, far))
    return tuple((round(x, 2), round(y, 2)) for x, y, _ in (edge.at(s, d, 0) for s, d in places))


def _obstacle(context: Context) -> Obstacle:
    level = context.level
    return Obstacle(
        name=Text("Obstacle"), outline=_beside(context, 20, 22), bottom_level=level - 3, top_level=level - 1
    )


def _solid_obstacle(context: Context) -> SolidObstacle:
    """A tetrahedron."""
    levels = (*[context.level - 3] * 3, context.level - 1)
    return SolidObstacle(
        name=Text("Solid obstacle"),
        points=_beside(context, 24, 27),
        levels=levels,
        triangles=(1, 3, 2, 1, 2, 4, 2, 3, 4, 3, 1, 4),
    )


def _borehole(context: Context) -> Borehole:
    """The first has the layers so far, and each further one those of the last, 20 m on."""
    project = context.project
    if project.boreholes:
        last = context.pick(project.boreholes)
        east, north = max((point for borehole in project.boreholes for point in borehole.position), default=(0.0, 0.0))
        return replace(last, name=Text("Borehole"), identity="", position=((east + 20, north),))
    layers = project.ground.layers or (_layer(context),)
    return Borehole(
        name=Text("Borehole"),
        position=(next((point for pit in project.excavations for point in pit.outline), (0.0, 0.0)),),
        level=context.level,
        soils=tuple(layer.soil or "" for layer in layers),
        bottom_levels=tuple(given(layer.bottom_level, 0.0) for layer in layers),
    )


def _survey(context: Context) -> Survey:
    points = _boundary(context).outline if context.project.excavations else ((0.0, 0.0), (30.0, 0.0), (0.0, 20.0))
    return Survey(name=Text("Survey"), points=points, levels=(context.level,) * len(points))


def _floor_area(context: Context) -> FloorArea:
    pit = context.pick(context.project.excavations or context.project.fronts)
    return FloorArea(
        name=Text("Floor area"), excavation=pit.name, outline=_beside(context, -4, 0), floor_level=pit.floor_level - 1
    )


def _first_edge(context: Context, wall: Wall | None) -> int:
    return min(context.edges or (wall.edges if wall else ()), default=1)


def _anchor_group(context: Context) -> AnchorGroup:
    project, row = context.project, context.pick(context.project.anchor_rows)
    edge = _first_edge(context, next((wall for wall in project.walls if wall.name == row.wall), None))
    taken = (n for group in project.anchor_groups if (group.row, group.edge) == (row.name, edge) for n in group.numbers)
    return AnchorGroup(name=Text("Anchor group"), row=row.name, edge=edge, numbers=(max(taken, default=0) + 1,))


def _section(context: Context) -> Section:
    walls = [wall for wall in context.project.walls if not wall.edges or set(wall.edges) >= set(context.edges[:1])]
    wall = context.pick(tuple(walls) or context.project.walls)
    return Section(name=Text("Section"), wall=wall.name, edge=_first_edge(context, wall), station=context.station)


def _reduction(context: Context) -> StrengthReduction:
    section = _section(context)
    return StrengthReduction(
        name=Text("Strength reduction"), wall=section.wall, edge=section.edge, station=context.station or None
    )


def _boundary(context: Context) -> SiteBoundary:
    xs, ys = zip(*(point for pit in context.project.fronts for point in pit.outline or ((0, 0),)), strict=True)
    west, east, south, north = min(xs) - 15, max(xs) + 15, min(ys) - 15, max(ys) + 15
    return SiteBoundary(name=Text("Site"), outline=((west, south), (east, south), (east, north), (west, north)))


def _tunnel(context: Context) -> tuple[Any, ...]:
    frame = TunnelFrame(name=Text("Tunnel"), axis=((0.0, 0.0), (0.0, 20.0)), level=context.level - 8, clear_height=5)
    walls = (
        TunnelWall(name=Text("{side} wall", side=side), frame=Text("Tunnel"), offset=x, thickness=0.8)
        for side, x in ((Text("Left"), -4.4), (Text("Right"), 4.4))
    )
    slabs = (
        TunnelRoof(name=Text("Roof"), frame=Text("Tunnel"), thickness=0.8),
        TunnelBase(name=Text("Base"), frame=Text("Tunnel"), thickness=0.9),
    )
    return frame, *slabs, *walls


def _tunnel_wall(context: Context) -> TunnelWall:
    """In the middle of the widest cell."""
    offsets = sorted(wall.offset for wall in context.project.tunnel_walls if wall.frame == context.frame())
    widest = max(itertools.pairwise(offsets), key=lambda pair: pair[1] - pair[0], default=(sum(offsets) + 8,) * 2)
    return TunnelWall(name=Text("Inner wall"), frame=context.frame(), offset=sum(widest) / 2, thickness=0.5)


def _factor(context: Context) -> Factor:
    return Factor(factor="gamma_G", situation="BS-T", value=code_set(context.project).value("gamma_G", "BS-T"))


def _owners(kind: type) -> list[type]:
    own = owner_field(kind)
    return [field.item for field in inputs_of(Project) if own and field.name == own.refers_to]


def _of_family(kind: type, context: Context) -> Any:
    owner = context.pick(context.project.all_of(*_owners(kind))).name if _owners(kind) else ""
    return traits_of(kind).start(context.project, context.level, owner)


STARTERS: dict[type, tuple[Callable[[Context], Any], tuple[type, ...]]] = {
    Soil: (lambda context: _soil(), ()),
    Ground: (lambda context: Ground(level=0, layers=()), ()),
    Layer: (_layer, (Ground, Soil)),
    Borehole: (_borehole, (Ground, Soil)),
    Survey: (_survey, (Ground,)),
    Excavation: (_excavation, (Ground,)),
    QuayLine: (_quay, (Ground,)),
    FloodLine: (_flood_wall, (Ground,)),
    FloorArea: (_floor_area, (Excavation,)),
    Terrain: (lambda context: Terrain(name=Text("Terrain"), slope_beyond=10, **context.along()), (Excavation,)),
    UniformLoad: (lambda context: UniformLoad(name=Text("Uniform load"), pressure=10), ()),
    StripLoad: (
        lambda context: StripLoad(name=Text("Strip load"), pressure=40, width=2, **context.along()),
        (Excavation,),
    ),
    LineLoad: (
        lambda context: LineLoad(name=Text("Line load"), force=30, distance=1, **context.along()),
        (Excavation,),
    ),
    HeadLoad: (lambda context: HeadLoad(name=Text("Head load"), vertical=20, **context.along()), (Excavation,)),
    Building: (
        lambda context: Building(
            name=Text("Building"),
            outline=_beside(context, 4, 14),
            foundation_level=context.level - 1,
            pressure=40,
        ),
        (Excavation,),
    ),
    Pipe: (
        lambda context: Pipe(
            name=Text("Pipe"), axis=_beside(context, 3, 4)[:2], levels=(context.level - 1,), diameter=0.4
        ),
        (Excavation,),
    ),
    Obstacle: (_obstacle, (Excavation,)),
    SolidObstacle: (_solid_obstacle, (Excavation,)),
    SiteBoundary: (_boundary, (Excavation,)),
    SheetPileWall: (lambda context: SheetPileWall(name=Text("Wall"), **context.along()), (Excavation,)),
    SoldierPileWall: (
        lambda context: SoldierPileWall(name=Text("Wall"), spacing=2.5, **context.along()),
        (Excavation,),
    ),
    DiaphragmWall: (lambda context: DiaphragmWall(name=Text("Wall"), **context.along()), (Excavation,)),
    BoredPileWall: (lambda context: BoredPileWall(name=Text("Wall"), **context.along()), (Excavation,)),
    AnchorRow: (
        lambda context: AnchorRow(name=Text("Anchors"), inclination=25, spacing=2, **_support(context)),
        (Wall,),
    ),
    AnchorGroup: (_anchor_group, (AnchorRow, Excavation)),
    TieRow: (_ties, (Wall,)),
    StrutRow: (lambda context: StrutRow(name=Text("Struts"), spacing=5, series="tube", **_support(context)), (Wall,)),
    SupportSlab: (lambda context: SupportSlab(name=Text("Slab"), thickness=0.4, **_support(context)), (Wall,)),
    SealingBase: (_sealing_base, (Excavation,)),
    Section: (_section, (Wall, Excavation)),
    StrengthReduction: (_reduction, (Wall, Excavation)),
    Stage: (_stages, (Excavation,)),
    TunnelFrame: (_tunnel, (Ground,)),
    TunnelWall: (_tunnel_wall, (TunnelFrame,)),
    TunnelRoof: (lambda context: TunnelRoof(name=Text("Roof"), frame=context.frame(), thickness=0.8), (TunnelFrame,)),
    TunnelBase: (lambda context: TunnelBase(name=Text("Base"), frame=context.frame(), thickness=0.9), (TunnelFrame,)),
    FrameLoad: (
        lambda context: FrameLoad(name=Text("Load case"), frame=context.frame(), on="roof", pressure=10),
        (TunnelFrame,),
    ),
    Combination: (
        lambda context: Combination(
            name=Text("Combination"), frame=context.frame(), kind="persistent", cases=("self-weight",)
        ),
        (TunnelFrame,),
    ),
    Bars: (lambda context: Bars(name=Text("Bars"), frame=context.frame(), diameter=20), (TunnelFrame,)),
    Factor: (_factor, ()),
    **{kind: (partial(_of_family, kind), (Ground, *_owners(kind))) for kind in family_kinds()},
}
"""For each kind of part: how it starts, alone or with its own parts, and the kinds that must be there first."""
