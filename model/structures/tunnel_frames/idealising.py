"""Cuts a tunnel frame into the idealised system of the calculation."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from shapely import Polygon

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.system.cross_section import CrossSection, FrameSlab, FrameWall
from grundbau.calc.tunnel_frames.system.system import Block, TunnelSystem
from grundbau.model.account.influences import Basement, Pressure
from grundbau.model.account.ledger import Entry, harmless
from grundbau.model.geometry.blocks import PlacedBlock
from grundbau.model.geometry.plan import Edge, edge_between
from grundbau.model.parts.project import Project, code_set
from grundbau.model.parts.tunnels import OfFrame, TunnelFrame, TunnelSlab
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surcharges import uniform_entries, uniform_totals
from grundbau.model.structures.tunnel_frames.block_site import BlockSite
from grundbau.model.structures.tunnel_frames.cuts import alike, cut_block
from grundbau.model.structures.tunnel_frames.earthworks import Earthworks, close_basements, light_basements
from grundbau.model.structures.tunnel_frames.loads import FrameLoads
from grundbau.model.traits import DesignContext, Idealised, Location

Part = TypeVar("Part", bound=OfFrame)
_JOINED, _STRAIGHT = 0.5, 30.0
"""One frame continues another if their ends lie this close in m, and it turns by at most so many degrees."""


def parts_in(frame: TunnelFrame, parts: tuple[Part, ...]) -> tuple[Part, ...]:
    return tuple(part for part in parts if part.frame == frame.name)


def cross_section(project: Project, frame: TunnelFrame) -> CrossSection:
    def slab(part: TunnelSlab) -> FrameSlab:
        return FrameSlab(part.name, part.thickness, part.haunch_length, part.haunch_depth, part.haunch_at_outer_walls)

    (roof,), (base,) = parts_in(frame, project.tunnel_roofs), parts_in(frame, project.tunnel_bases)
    walls = sorted(parts_in(frame, project.tunnel_walls), key=lambda wall: wall.offset)
    return CrossSection(
        walls=tuple(FrameWall(wall.name, wall.offset, wall.thickness) for wall in walls),
        roof=slab(roof),
        base=slab(base),
        clear_height=frame.clear_height,
        chamfer=roof.chamfer,
        fillet=roof.fillet,
        crown_rise=roof.crown_rise,
    )


def block_count(frame: TunnelFrame) -> int:
    return math.ceil(math.dist(*frame.axis) / frame.block_length - 1e-6)


def axis_of(frame: TunnelFrame) -> Edge:
    """Outward is to the right."""
    return edge_between(*frame.axis)


def blocks_of(project: Project, frame: TunnelFrame) -> list[PlacedBlock]:
    axis, count = axis_of(frame), block_count(frame)
    fall = 0.0 if frame.end_level is None else frame.end_level - frame.level
    levels = itertools.pairwise(frame.level + fall * n / count for n in range(count + 1))
    alike = count > 1 and not (fall or project.boreholes or project.surveys)
    return [
        PlacedBlock(
            Text("blocks 1 to {count}", count=count) if alike else Text("block {number}", number=n + 1),
            replace(axis.part(axis.length * n / count, axis.length * (n + 1) / count), number=n + 1),
            pair,
        )
        for n, pair in enumerate(levels)
    ]


def sites_of(project: Project, frame: TunnelFrame) -> list[BlockSite]:
    section, ground = cross_section(project, frame), ground_model(project)
    return [BlockSite(placed, section, ground) for placed in blocks_of(project, frame)]


def _shared(blocks: Sequence[Block]) -> list[Block]:
    """The design of each block. Those of one name lie alike in the ground, but the site may treat them differently."""
    groups: list[list[int]] = []
    for number, block in enumerate(blocks):
        same = (group for group in groups if blocks[group[0]].name == block.name and alike(blocks[group[0]], block))
        if group := next(same, None):
            group.append(number)
        else:
            groups.append([number])
    if len(groups) == 1:
        return [blocks[0]] * len(blocks)
    designs: dict[int, Block] = {}
    for group in groups:
        designs |= dict.fromkeys(group, replace(blocks[group[0]], name=_name_of([number + 1 for number in group])))
    return [designs[number] for number in range(len(blocks))]


def _name_of(numbers: list[int]) -> Text:
    if len(numbers) == 1:
        return Text("block {number}", number=numbers[0])
    runs = ([n for _, n in run] for _, run in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    listed = (f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return Text("blocks {numbers}", numbers=", ".join(listed))


def idealise_frame(project: Project, frame: TunnelFrame) -> TunnelSystem:
    """In its ground, without the other parts of the site."""
    return located_frame(project, frame, DesignContext())[0].system


def _system(project: Project, frame: TunnelFrame, designs: Sequence[Block]) -> TunnelSystem:
    blocks, names = tuple({block.name: block for block in designs}.values()), tuple(block.name for block in designs)
    first = blocks[0].sites[0]
    permanent, variable = uniform_totals(project)
    return TunnelSystem(
        name=frame.name,
        section=cross_section(project, frame),
        blocks=blocks,
        ground_level=first.level,
        strata=first.strata,
        waters=first.waters,
        surcharge=permanent,
        variable_surcharge=variable,
        concrete=frame.concrete,
        actions=frame.actions,
        analysis=frame.analysis,
        loads=parts_in(frame, project.frame_loads),
        combinations=parts_in(frame, project.combinations),
        bars=parts_in(frame, project.bars),
        code=code_set(project),
        block_designs=() if names == tuple(placed.name for placed in blocks_of(project, frame)) else names,
    )


def _continues(frame: TunnelFrame, other: TunnelFrame) -> bool:
    """Whether they meet end to end, with their bases level, and turn by little."""

    def ends(own: TunnelFrame) -> list[tuple[tuple[float, ...], complex]]:
        """Each with the direction in which it leaves."""
        along, (first, last) = complex(*axis_of(own).along), own.axis
        return [((*first, own.level), -along), ((*last, given(own.end_level, own.level)), along)]

    return any(
        math.dist(a, b) <= _JOINED and (-out / back).real >= math.cos(math.radians(_STRAIGHT)) - 1e-9
        for (a, out), (b, back) in itertools.product(ends(frame), ends(other))
    )


def _continuations(project: Project, frame: TunnelFrame, context: DesignContext) -> list[Entry]:
    """A bent tunnel is several frames, which are to each other as its blocks are."""
    names = {other.name for other in project.tunnel_frames if _continues(frame, other)}
    voids = (void for void in context.of_kind(Basement) if void.owner in names)
    return [harmless(void, Text("as the tunnel's continuation")) for void in voids]


def located_frame(project: Project, frame: TunnelFrame, context: DesignContext) -> list[Idealised[TunnelSystem]]:
    """Blocks that share a design show it in the first of them."""
    sites = sites_of(project, frame)
    loads = FrameLoads(frame, sites, context.of_kind(Pressure))
    earthworks = Earthworks(project, frame, sites, context)
    designs = _shared(
        [cut_block(project, site, loads.on(site), earthworks.over(site), earthworks.floods(site)) for site in sites]
    )
    places = {block.name: site.placed.edge for block, site in zip(designs[::-1], sites[::-1], strict=True)}
    entries = [
        *uniform_entries(context),
        *loads.entries(),
        *earthworks.entries(),
        *light_basements(project, sites, context),
        *close_basements(sites, context),
        *_continuations(project, frame, context),
    ]
    return [Idealised(_system(project, frame, designs), Location(places), entries)]


def footprint(section: CrossSection, axis: Edge) -> Polygon:
    xs = [x for outline in section.outlines.values() for x, _ in outline]
    return Polygon(axis.in_plan([0, axis.length, axis.length, 0], [min(xs), min(xs), max(xs), max(xs)]))
