"""What must hold for walls, their supports, loads and stages. Each function yields (key, message)."""

import itertools
from dataclasses import replace
from typing import Any

from grundbau.calc.code_sets import CODE_SETS
from grundbau.calc.errors import Findings
from grundbau.calc.soil import given
from grundbau.model.anchors import anchors_in, as_row
from grundbau.model.catalogue import ROLLED
from grundbau.model.constructions import constructions_of
from grundbau.model.floors import AT_THE_WALL, deepest_floor, floor_spans
from grundbau.model.ground_model import ground_model
from grundbau.model.loads import EdgeLoad, GroundLoad, HeadLoad, UniformLoad
from grundbau.model.plain import suggestion
from grundbau.model.plan import edges_along, edges_of
from grundbau.model.project import Project, code_set, referred, supports_of, walls_of
from grundbau.model.site import LEAST_HEIGHT, AlongEdges, SealingBase
from grundbau.model.stages import progress_of, supports_in
from grundbau.model.surface import ground_at_wall, head_level, highest_water, surface_behind, surface_range
from grundbau.model.walls import (
    AnchorGroup,
    AnchorRow,
    Readings,
    Section,
    SoldierPileWall,
    Stage,
    StrengthReduction,
    StrutRow,
    SupportSlab,
    TieRow,
    Wall,
    WallSupport,
)
from grundbau.model.waterfront_consistency import (
    eau_findings,
    line_support_findings,
    line_wall_findings,
    pit_only,
    tie_findings,
)
from grundbau.model.waterfronts import FloodLine, Waterfront
from grundbau.model.wrong_units import radians_findings

_CLOSEST_SUPPORTS = 0.2


def edges_findings(project: Project, part: AlongEdges) -> Findings:
    count = len(edges_of(referred(project, part, "excavation")))
    if any(number > count for number in part.edges):
        yield "edges", f'found edge {max(part.edges)}, but the outline of "{part.excavation}" has edges 1 to {count}'


def own_edges_findings(project: Project, part: AlongEdges, siblings: tuple[AlongEdges, ...]) -> Findings:
    yield from edges_findings(project, part)
    numbers = {edge.number for edge in edges_along(project, part)}
    for other in itertools.takewhile(lambda sibling: sibling is not part, siblings):
        if other.excavation == part.excavation and isinstance(other.edges, tuple | list):
            shared = [number for number in sorted(numbers) if not other.edges or number in other.edges]
            if shared:
                yield "edges", f'edge {shared[0]} already has "{other.name}"'


def wall_findings(project: Project, wall: Wall) -> Findings:
    wrong_edges = list(own_edges_findings(project, wall, project.walls))
    if wrong_edges:
        yield from wrong_edges
        return
    ground, floor = ground_model(project), deepest_floor(project, referred(project, wall, "excavation"))
    waters = [ground.water(edge.in_plan(edge.stations())) for edge in edges_along(project, wall)]
    water = max((float(levels.max()) for levels in waters if levels is not None), default=None)
    head, retained, bottom = (
        head_level(project, wall),
        max(ground_at_wall(project, wall)),
        ground.bottom,
    )
    if head < retained - 2e-4:
        yield "head_level", f"the head at {head:g} must not lie below the ground behind the wall at {retained:g}"
    if water is not None and water > head:
        yield "head_level", f"the groundwater at {water:g} would flow over the wall's head at {head:g}"
    if wall.length is not None and not bottom - 1e-9 <= head - wall.length <= floor - LEAST_HEIGHT:
        span = f"between the floor at {floor:g} and the lowest layer's bottom at {bottom:g}"
        yield "length", f"{wall.length:g} m puts the toe at {head - wall.length:g}; it must lie {span}"
    if wall.analysis.embedment is not None and floor - wall.analysis.embedment < bottom:
        yield (
            "analysis.embedment",
            f"{wall.analysis.embedment:g} m reaches below the lowest layer's bottom at {bottom:g}",
        )
    if wall.analysis.earth_support not in (None, "fixed") and not supports_of(project, wall):
        yield "analysis.earth_support", 'a wall without supports cannot stand unless its earth support is "fixed"'
    if wall.sealing_soil and wall.sealing_soil not in (names := [soil.name for soil in ground.soils]):
        yield "sealing_soil", f'no layer is of "{wall.sealing_soil}"{suggestion(wall.sealing_soil, names)}'
    lowest = ground.bottoms([point for edge in edges_along(project, wall) for point in edge.in_plan(edge.stations())])
    below = (soil for soil, level in zip(ground.soils, lowest.min(axis=0), strict=True) if level < floor)
    for soil in below if wall.earth_pressure.passive_friction_ratio is None else ():
        given = soil.passive_coefficient is not None or soil.passive_cohesion_coefficient is not None
        if given and soil.wall_friction_passive is None:
            yield (
                "earth_pressure.passive_friction_ratio",
                f'"{soil.name}" has its own passive coefficients, which hold for one wall friction only; give that '
                "here or as the soil's wall_friction_passive",
            )
    yield from _option_findings(project, wall, floor)
    yield from eau_findings(project, wall)
    yield from line_wall_findings(project, wall)


def _option_findings(project: Project, wall: Wall, floor: float) -> Findings:
    if project.code in list(CODE_SETS) and not constructions_of(wall, code_set(project)):
        gaps = "overlap by 0.02 m to half a pile if secant, lie up to 0.1 m apart if tangent, and further if spaced"
        yield "spacing", f"does not fit the arrangement and diameter: the piles must {gaps}"
    if isinstance(wall, SoldierPileWall) and wall.concreted_foot and wall.width_in_ground is None:
        yield "width_in_ground", "a concreted foot needs its diameter here"
    if wall.analysis.earth_support == "none" and len(supports_of(project, wall)) < 2:
        yield "analysis.earth_support", '"none" needs at least two supports'
    if wall.analysis.soil_reaction == "springs":
        for soil in (
            soil
            for soil in dict.fromkeys(ground_model(project).soils)
            if not (soil.subgrade_modulus or soil.stiffness_modulus)
        ):
            yield "analysis.soil_reaction", f'springs need the subgrade_modulus or stiffness_modulus of "{soil.name}"'
    figure = wall.earth_pressure.own_figure
    if wall.earth_pressure.redistribution == "own":
        shares = [share for share, _ in figure]
        area = sum((b[0] - a[0]) * (a[1] + b[1]) for a, b in itertools.pairwise(figure))
        if shares != sorted(shares) or shares[:1] + shares[-1:] != [0, 1] or area <= 0:
            yield "earth_pressure.own_figure", "its shares must rise from 0 to 1, and it needs an area"
    elif figure:
        yield "earth_pressure.own_figure", 'counts only with redistribution = "own"'
    for key, limits in vars(wall.monitoring).items():
        if limits and (len(limits) != 3 or list(limits) != sorted(limits)):
            yield f"monitoring.{key}", "takes three rising values: threshold, action and alarm"


def support_findings(project: Project, row: Any) -> Findings:
    wall = referred(project, row, "wall")
    pit, head = referred(project, wall, "excavation"), head_level(project, wall)
    what = {AnchorRow: "anchors", TieRow: "anchors", StrutRow: "struts", SupportSlab: "slab"}[type(row)]
    yield from line_support_findings(pit, row)
    if isinstance(row, AnchorRow):
        yield from radians_findings(row, "inclination")
    if isinstance(row, TieRow):
        yield from tie_findings(project, row)
    if isinstance(row, SupportSlab):
        toe = max(head - given(wall.length, 1e6), ground_model(project).bottom)
        if row.level < toe + 2 * LEAST_HEIGHT:
            yield "level", f"the slab at {row.level:g} must lie above the toe or the lowest layer's bottom at {toe:g}"
    elif row.level < (floor := deepest_floor(project, pit)) + LEAST_HEIGHT:
        yield "level", f"the {what} at {row.level:g} must lie above the floor at {floor:g}"
    elif project.floor_areas:
        floors = [z for edge in edges_along(project, wall) for *_, z in floor_spans(project, pit, edge, AT_THE_WALL)]
        if row.level < (floor := min(floors) if isinstance(row, AnchorRow) else max(floors)) + LEAST_HEIGHT:
            yield "level", f"the {what} at {row.level:g} must lie above the floor at this wall, at {floor:g}"
    if row.level > head:
        yield "level", f"the {what} at {row.level:g} must not lie above the wall's head at {head:g}"
    if isinstance(row, AnchorRow) and row.length is not None and row.length <= row.bond_length:
        yield "length", f"{row.length:g} m leaves no free length before the bond_length of {row.bond_length:g} m"
    if isinstance(row, AnchorRow) and row.tensile_strength < row.proof_stress:
        yield "tensile_strength", f"{row.tensile_strength:g} must not be less than proof_stress {row.proof_stress:g}"
    earlier = itertools.takewhile(lambda other: other is not row, project.all_of(WallSupport))
    for other in earlier:
        if (
            other.wall == row.wall
            and isinstance(other.level, int | float)
            and abs(other.level - row.level) < _CLOSEST_SUPPORTS
        ):
            yield "level", f'lies within {_CLOSEST_SUPPORTS:g} m of "{other.name}"'
    for key, barred in (("waling_profile", "tube"), ("profile", "2 ")):
        name, known = getattr(row, key, None), [n for n, s in ROLLED.items() if not s.series.startswith(barred)]
        if name is not None and name not in known:
            yield key, f'found "{name}", which is not among its profiles{suggestion(name, known)}'


def _edge_findings(project: Project, wall: Wall, number: int | None, station: float | None) -> Findings:
    edge = next((edge for edge in edges_along(project, wall) if number in (None, edge.number)), None)
    if edge is None:
        yield "edge", f'"{wall.name}" does not run along edge {number}'
    elif given(station, 0.0) > edge.length + 1e-3:
        yield "station", f"found {station:g}, but edge {edge.number} is only {edge.length:.2f} m long"


def section_findings(project: Project, section: Section | StrengthReduction) -> Findings:
    return _edge_findings(project, referred(project, section, "wall"), section.edge, section.station)


def group_findings(project: Project, group: AnchorGroup) -> Findings:
    row, own = referred(project, group, "row"), as_row(project, group)
    wall = referred(project, row, "wall")
    yield from _edge_findings(project, wall, group.edge, None)
    yield from radians_findings(group, "inclination")
    numbers = [a.number for a in anchors_in(replace(project, anchor_groups=()), row) if a.edge.number == group.edge]
    if missing := sorted(set(group.numbers or numbers or [1]) - set(numbers)):
        yield "numbers", f'"{row.name}" has no anchor {missing[0]} on edge {group.edge}; it has {len(numbers)} there'
    for other in itertools.takewhile(lambda other: other is not group, project.anchor_groups):
        shared = set(group.numbers or numbers) & set(other.numbers or numbers)
        if shared and (other.row, other.edge) == (group.row, group.edge):
            yield "numbers", f'anchor {min(shared)} is in "{other.name}" already'
    if own.length is not None and own.length <= row.bond_length:
        yield "length", f"{own.length:g} m leaves no free length before the bond_length of {row.bond_length:g} m"
    pit, head = referred(project, wall, "excavation"), head_level(project, wall)
    reach = max(pit.working_depth, _CLOSEST_SUPPORTS)
    if abs(own.level - row.level) > reach + 1e-9 or not deepest_floor(project, pit) + LEAST_HEIGHT <= own.level <= head:
        yield (
            "level",
            f"must lie within {reach:g} m of the row, between floor and head; else make them a row of their own",
        )
    for other in (o for o in supports_of(project, wall) if o is not row and isinstance(o.level, int | float)):
        if (
            abs(other.level - own.level) < _CLOSEST_SUPPORTS
            or (other.level - own.level) * (other.level - row.level) < 0
        ):
            yield "level", f'lies within {_CLOSEST_SUPPORTS:g} m of "{other.name}", or beyond it'


def edge_load_findings(project: Project, load: EdgeLoad) -> Findings:
    wrong_edges, pit = list(edges_findings(project, load)), referred(project, load, "excavation")
    yield from wrong_edges
    if isinstance(load, HeadLoad) and not (load.vertical or load.horizontal or load.moment):
        yield "vertical", "the load has neither force nor moment"
    if isinstance(load, GroundLoad) and load.level is not None and not wrong_edges:
        near: Any = load
        lowest = min(surface_behind(project, pit, edge).level_at(near.distance) for edge in edges_along(project, load))
        if load.level > lowest + 1e-6:
            yield "level", f"the load at {load.level:g} must not lie above the ground at {lowest:g}"


def seal_findings(project: Project, seal: SealingBase) -> Findings:
    pit, bottom = referred(project, seal, "excavation"), ground_model(project).bottom
    yield from pit_only(pit)
    if seal.bottom_level + seal.thickness > (floor := deepest_floor(project, pit)) + 1e-6 or seal.bottom_level < bottom:
        yield (
            "bottom_level",
            f"it must lie between the floor at {floor:g} and the layers' bottom at {bottom:g}",
        )
    if (first := next(other for other in project.sealing_bases if other.excavation == pit.name)) is not seal:
        yield "excavation", f'"{pit.name}" already has "{first.name}"'


def stage_findings(project: Project, stage: Stage) -> Findings:
    pit = referred(project, stage, "excavation")
    progress, supports = progress_of(project, pit), {s.name: s for s in supports_in(project, pit)}
    number = next(n for n, step in enumerate(progress) if step.stage is stage)
    now, before = progress[number], progress[number - 1].supports if number else frozenset[str]()
    loads = [load.name for load in project.all_of(EdgeLoad, UniformLoad)]
    for key, known, kind in (
        ("install", supports, "supports"),
        ("remove", supports, "supports"),
        ("without_loads", loads, "loads"),
    ):
        for name in (name for name in getattr(stage, key) if name not in known):
            yield key, f'none of the {kind} of "{pit.name}" is named "{name}"{suggestion(name, known)}'
    floor, surface = deepest_floor(project, pit), surface_range(project, pit)[1]
    if not floor - 1e-9 <= now.floor_level <= surface:
        yield "floor_level", f"must lie between the excavation's floor at {floor:g} and the ground"
    dug = min([given(pit.berm_level, surface), *(step.floor_level for step in progress[:number])])
    if isinstance(pit, Waterfront) and not pit.is_dug:
        dug = floor
    for support in (supports[name] for name in stage.install if name in supports):
        if support.name in before:
            yield "install", f'"{support.name}" is in place already'
        elif support.level < dug - 1e-6 and not isinstance(support, SupportSlab):
            yield (
                "install",
                f'"{support.name}" at {support.level:g} cannot be put in: the stages before dig to {dug:g} only',
            )
    yield from (
        ("remove", f'"{name}" is not in place') for name in stage.remove if name in supports and name not in before
    )
    if not isinstance(pit, Waterfront) and given(stage.water_level, -1e9) > given(
        now.waters(highest_water(project, pit))[0], -1e9
    ):
        yield "water_level", f"water at {stage.water_level:g} in the pit must not stand above the groundwater"
    heads = [head_level(project, wall) for wall in walls_of(project, pit)]
    if given(stage.groundwater_level, -1e9) > min(heads, default=1e9):
        yield "groundwater_level", f"the water would flow over a wall's head at {min(heads):g}"
    if isinstance(pit, Waterfront) and given(stage.water_level, -1e9) > min(heads, default=1e9):
        yield "water_level", f"the water would flow over a wall's head at {min(heads):g}"
    if isinstance(pit, FloodLine) and stage.floor_level not in (None, floor):
        yield "floor_level", "nothing is dug along a flood line; leave it out"
    if number == len(progress) - 1:
        if min(step.floor_level for step in progress) > floor + 1e-9:
            yield "floor_level", f"no stage reaches the excavation's floor at {floor:g}"
        for name in sorted(set(supports).difference(*(step.supports for step in progress))):
            yield "install", f'no stage puts "{name}" in'


def readings_findings(project: Project, readings: Readings) -> Findings:
    wall = referred(project, readings, "wall")
    if not readings.values:
        yield "values", "there are none"
    elif not readings.support and len(readings.levels) != len(readings.values):
        yield "levels", f"has {len(readings.levels)} levels for {len(readings.values)} deflections"
    yield from _edge_findings(project, wall, readings.edge, readings.station)
