"""The kinds of wall, and what looks at one place of a wall."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import Factor
from grundbau.calc.walls.design import design_wall
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.site import FloorArea, Terrain
from grundbau.model.parts.walls import (
    BoredPileWall,
    DiaphragmWall,
    Readings,
    Section,
    SheetPileWall,
    SoldierPileWall,
    StrengthReduction,
    Wall,
)
from grundbau.model.structures.walls.design import idealise_wall, segment_reach, with_extent, with_wider_scope
from grundbau.model.structures.walls.findings import readings_findings, section_findings, wall_findings
from grundbau.model.structures.walls.occupants import wall_occupants
from grundbau.model.structures.walls.solids import (
    RunPieces,
    bored_pile_pieces,
    panel_pieces,
    section_pieces,
    sheet_pile_pieces,
    soldier_pile_pieces,
    wall_pieces,
)
from grundbau.model.traits import DesignMethod, StartContext, Traits, nothing

_Wall = TypeVar("_Wall", bound=Wall)


def _start_sheet_piles(context: StartContext) -> SheetPileWall:
    return SheetPileWall(name=Text("Wall"), excavation=context.excavation, edges=context.picks.edges)


def _start_soldier_piles(context: StartContext) -> SoldierPileWall:
    return SoldierPileWall(name=Text("Wall"), spacing=2.5, excavation=context.excavation, edges=context.picks.edges)


def _start_diaphragm(context: StartContext) -> DiaphragmWall:
    return DiaphragmWall(name=Text("Wall"), excavation=context.excavation, edges=context.picks.edges)


def _start_bored_piles(context: StartContext) -> BoredPileWall:
    return BoredPileWall(name=Text("Wall"), excavation=context.excavation, edges=context.picks.edges)


def first_edge(context: StartContext, wall: Wall | None) -> int:
    return min(context.picks.edges or (wall.edges if wall else ()), default=1)


def _start_section(context: StartContext) -> Section:
    walls = [
        wall for wall in context.project.walls if not wall.edges or set(wall.edges) >= set(context.picks.edges[:1])
    ]
    wall = context.pick(tuple(walls) or context.project.walls)
    return Section(name=Text("Section"), wall=wall.name, edge=first_edge(context, wall), station=context.picks.station)


def _start_reduction(context: StartContext) -> StrengthReduction:
    section = _start_section(context)
    return StrengthReduction(
        name=Text("Strength reduction"), wall=section.wall, edge=section.edge, station=context.picks.station or None
    )


def _wall_traits(
    kind: type[_Wall],
    start: Callable[[StartContext], _Wall],
    along_a_run: RunPieces[_Wall],
    follows_digging: Callable[[_Wall, DesignedSizes], bool] | None = None,
) -> Traits[_Wall]:
    return Traits(
        kind,
        start=start,
        occupies=wall_occupants,
        exerts=nothing,
        findings=wall_findings,
        needs=(Terrain, Factor, FloorArea),
        designed_pieces=partial(wall_pieces, along_a_run),
        follows_digging=follows_digging,
        design=DesignMethod(
            idealise=idealise_wall,
            calculate=design_wall,
            complete=with_extent,
            reach=segment_reach,
            revise=with_wider_scope,
        ),
    )


def _lagging_follows(wall: SoldierPileWall, designed: DesignedSizes) -> bool:
    """Not while the length is a stand-in, which would change with the floor too."""
    return bool(wall.length or designed)


TRAITS = (
    _wall_traits(SheetPileWall, _start_sheet_piles, sheet_pile_pieces),
    _wall_traits(SoldierPileWall, _start_soldier_piles, soldier_pile_pieces, _lagging_follows),
    _wall_traits(DiaphragmWall, _start_diaphragm, panel_pieces),
    _wall_traits(BoredPileWall, _start_bored_piles, bored_pile_pieces),
    Traits(
        Section,
        start=_start_section,
        occupies=nothing,
        exerts=nothing,
        findings=section_findings,
        pieces=section_pieces,
    ),
    Traits(
        StrengthReduction,
        start=_start_reduction,
        occupies=nothing,
        exerts=nothing,
        findings=section_findings,
        pieces=section_pieces,
    ),
    Traits(Readings, start=None, occupies=nothing, exerts=nothing, findings=readings_findings),
)
