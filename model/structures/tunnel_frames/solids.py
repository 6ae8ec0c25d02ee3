"""The solids of a tunnel frame: its members block by block, and its bars."""

from shapely import Polygon

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bar_groups import BarGroup
from grundbau.model.geometry.blocks import bar_piece
from grundbau.model.geometry.solids import DesignedSizes, Line, Piece, designed_size
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.tunnels import TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.structures.tunnel_frames.idealising import blocks_of, cross_section

_ROLES = {TunnelRoof: "roof", TunnelBase: "base", TunnelWall: "tunnel_wall"}


def member_pieces(project: Project, member: TunnelRoof | TunnelBase | TunnelWall) -> list[Piece]:
    frame = named(project.tunnel_frames, member.frame)
    outline, concrete = cross_section(project, frame).outlines[member.name], frame.concrete.strength_class
    xs, ys = zip(*outline, strict=True)
    wall, area = isinstance(member, TunnelWall), Polygon(outline).area
    breadth = max(ys) - min(ys) if wall else max(xs) - min(xs)
    return [
        Piece(
            role=_ROLES[type(member)],
            place=Text("block {number}", number=block.edge.number),
            solids=(block.prism(outline),),
            origin=block.point(0.0, (min(xs) + max(xs)) / 2, min(ys)),
            heading=block.edge.along,
            material=concrete,
            type_name=f"{concrete}, {member.thickness:g} m",
            sizes={
                "length": block.edge.length,
                "thickness": member.thickness,
                "area": breadth * block.edge.length,
                "volume": area * block.edge.length,
                **({"height": breadth} if wall else {}),
            },
        )
        for block in blocks_of(project, frame)
    ]


def axis_line(project: Project, frame: TunnelFrame) -> Line:
    """On top of the base."""
    blocks = blocks_of(project, frame)
    return Line((blocks[0].point(0.0, 0, 0), blocks[-1].point(blocks[-1].edge.length, 0, 0)))


def bar_pieces(project: Project, frame: TunnelFrame, designed: DesignedSizes) -> list[Piece]:
    """One piece for the bars of each block, zone, face and purpose."""
    blocks, bars = blocks_of(project, frame), designed_size(designed, "bars", dict[str, list[BarGroup]]())
    names = designed_size(designed, "block_designs", [block.name for block in blocks])
    return [
        bar_piece(
            block,
            group,
            frame.concrete.cover / 1e3,
            Text("block {number}, {place}", number=block.edge.number, place=group["place"]),
        )
        for block, name in zip(blocks, names, strict=False)
        for group in bars.get(name, ())
    ]
