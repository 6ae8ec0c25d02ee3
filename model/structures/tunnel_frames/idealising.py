"""Cuts a tunnel frame into the idealised system of the calculation."""

import itertools
import math
from dataclasses import replace
from typing import TypeVar

from shapely import Polygon

from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.system.cross_section import CrossSection, FrameSlab, FrameWall
from grundbau.calc.tunnel_frames.system.system import Block, FrameSite, TunnelSystem
from grundbau.model.geometry.blocks import PlacedBlock
from grundbau.model.geometry.plan import Edge, Vector, edge_between
from grundbau.model.parts.project import Project, code_set
from grundbau.model.parts.tunnels import OfFrame, TunnelFrame, TunnelSlab
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surcharges import uniform_entries, uniform_totals
from grundbau.model.traits import DesignContext, Idealised, Location

Part = TypeVar("Part", bound=OfFrame)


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


def _site(project: Project, point: Vector) -> FrameSite:
    model, ground = ground_model(project), project.ground
    surface, water = model.level_at(point), model.water_at(point)
    levels = {
        Text("high water"): ground.highest_water_level,
        Text("groundwater"): water,
        Text("low water"): ground.lowest_water_level,
    }
    waters = {round(surface - level, 8): name for name, level in reversed(levels.items()) if level is not None}
    states: list[tuple[str, float | None]] = [(name, depth) for depth, name in reversed(waters.items())]
    if water is None and ground.lowest_water_level is None:
        states.append((Text("dry"), None))
    return FrameSite(surface, model.strata_at(point, surface), tuple(states))


def _block(project: Project, placed: PlacedBlock) -> Block:
    sites = (_site(project, placed.edge.at(station, 0, 0)) for station in (0, placed.edge.length))
    ends = dict.fromkeys((round(site.level - z, 8), site) for site, z in zip(sites, placed.levels, strict=True))
    return Block(placed.name, tuple(depth for depth, _ in ends), tuple(site for _, site in ends))


def idealise_frame(project: Project, frame: TunnelFrame) -> TunnelSystem:
    blocks = tuple(_block(project, placed) for placed in {b.name: b for b in blocks_of(project, frame)}.values())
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
    )


def located_frame(project: Project, frame: TunnelFrame, context: DesignContext) -> list[Idealised[TunnelSystem]]:
    """Blocks that share a design show it in the first of them."""
    places = {block.name: block.edge for block in reversed(blocks_of(project, frame))}
    return [Idealised(idealise_frame(project, frame), Location(places), uniform_entries(context))]


def footprint(section: CrossSection, axis: Edge) -> Polygon:
    xs = [x for outline in section.outlines.values() for x, _ in outline]
    return Polygon(axis.in_plan([0, axis.length, axis.length, 0], [min(xs), min(xs), max(xs), max(xs)]))
