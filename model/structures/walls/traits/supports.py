"""Anchors, ties, struts and slabs, and the sealing base that walls reach into."""

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import named, pit_of, supports_of
from grundbau.model.parts.site import FloorArea, SealingBase
from grundbau.model.parts.start import new_anchors
from grundbau.model.parts.walls import AnchorGroup, AnchorRow, StrutRow, SupportSlab, TieRow
from grundbau.model.parts.waterfronts import FloodLine
from grundbau.model.site.surface import ground_at_wall
from grundbau.model.structures.walls.findings import seal_findings
from grundbau.model.structures.walls.occupants import (
    anchor_group_occupants,
    anchor_row_occupants,
    sealing_base_occupants,
    slab_occupants,
    strut_row_occupants,
    tie_row_occupants,
)
from grundbau.model.structures.walls.support_findings import group_findings, support_findings
from grundbau.model.structures.walls.support_solids import (
    anchor_group_pieces,
    anchor_row_pieces,
    sealing_base_pieces,
    slab_pieces,
    strut_row_pieces,
    tie_row_pieces,
)
from grundbau.model.structures.walls.traits.walls import first_edge
from grundbau.model.traits import StartContext, Traits, nothing


def _place(context: StartContext) -> tuple[str, float]:
    """The wall and the level: the first near its top, and each further one half way from the lowest to the floor."""
    project = context.project
    wall = context.pick(project.walls)
    lacks_only_support = all(p.part is wall and p.key == "analysis.earth_support" for p in context.problems)
    if id(wall) in context.unsound and not lacks_only_support:
        raise InputError(context.problems)
    pit = pit_of(project, wall)
    top, floor = min(ground_at_wall(project, wall)), pit.floor_level
    if isinstance(pit, FloodLine):
        top = max(top, pit.flood_level)
    levels = [(support.level + floor) / 2 for support in supports_of(project, wall)]
    return wall.name, round(min(levels, default=top - 0.15 * (top - floor)), 1)


def _start_anchors(context: StartContext) -> AnchorRow:
    wall, level = _place(context)
    return new_anchors(named(context.project.walls, wall), Text("Anchors"), level)


def _start_ties(context: StartContext) -> TieRow:
    """The anchor wall reaches up to the ground."""
    wall, level = _place(context)
    height = round(max(2 * (context.level - level), 0.5), 1)
    return TieRow(name=Text("Tie rods"), wall=wall, level=level, spacing=2.4, plate_height=height)


def _start_struts(context: StartContext) -> StrutRow:
    wall, level = _place(context)
    return StrutRow(name=Text("Struts"), wall=wall, level=level, spacing=5, series="tube")


def _start_slab(context: StartContext) -> SupportSlab:
    wall, level = _place(context)
    return SupportSlab(name=Text("Slab"), wall=wall, level=level, thickness=0.4)


def _start_group(context: StartContext) -> AnchorGroup:
    project, row = context.project, context.pick(context.project.anchor_rows)
    edge = first_edge(context, next((wall for wall in project.walls if wall.name == row.wall), None))
    taken = (n for group in project.anchor_groups if (group.row, group.edge) == (row.name, edge) for n in group.numbers)
    return AnchorGroup(name=Text("Anchor group"), row=row.name, edge=edge, numbers=(max(taken, default=0) + 1,))


def _start_sealing_base(context: StartContext) -> SealingBase:
    pit = context.pick(context.project.excavations or context.project.fronts)
    return SealingBase(
        name=Text("Sealing base"), excavation=pit.name, bottom_level=pit.floor_level - 5, thickness=1.5, unit_weight=19
    )


TRAITS = (
    Traits(
        AnchorRow,
        start=_start_anchors,
        occupies=anchor_row_occupants,
        exerts=nothing,
        findings=support_findings,
        designed_pieces=anchor_row_pieces,
        lifted="level",
    ),
    Traits(
        AnchorGroup,
        start=_start_group,
        occupies=anchor_group_occupants,
        exerts=nothing,
        findings=group_findings,
        needs=(AnchorGroup,),
        designed_pieces=anchor_group_pieces,
        lifted="level",
    ),
    Traits(
        TieRow,
        start=_start_ties,
        occupies=tie_row_occupants,
        exerts=nothing,
        findings=support_findings,
        designed_pieces=tie_row_pieces,
        lifted="level",
    ),
    Traits(
        StrutRow,
        start=_start_struts,
        occupies=strut_row_occupants,
        exerts=nothing,
        findings=support_findings,
        designed_pieces=strut_row_pieces,
        lifted="level",
    ),
    Traits(
        SupportSlab,
        start=_start_slab,
        occupies=slab_occupants,
        exerts=nothing,
        findings=support_findings,
        designed_pieces=slab_pieces,
        lifted="level",
    ),
    Traits(
        SealingBase,
        start=_start_sealing_base,
        occupies=sealing_base_occupants,
        exerts=nothing,
        findings=seal_findings,
        needs=(FloorArea,),
        pieces=sealing_base_pieces,
        built=True,
        lifted="bottom_level",
    ),
)
