"""The solids of a cantilever wall: stem, slab and bars."""

from dataclasses import replace

from grundbau.model.geometry.blocks import PlacedBlock, bar_groups, bar_piece
from grundbau.model.geometry.solids import DesignedSizes, Piece, Prism
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.structures.retaining_walls.placing import base_width, toe_edge


def wall_pieces(project: Project, wall: CantileverWall, designed: DesignedSizes) -> list[Piece]:
    edge, toe, concrete = toe_edge(wall), wall.toe_length, wall.concrete.strength_class
    base, joint, top = wall.base_level, wall.base_level + wall.slab_thickness, wall.top_level
    least, mean = toe + wall.foot_thickness, (wall.stem_thickness + wall.foot_thickness) / 2
    width = base_width(wall, designed)
    stem = (toe, joint), (least, joint), (toe + wall.stem_thickness, top), (toe, top)
    slab = (0.0, base), (width, base), (width, joint), (0.0, joint)
    parts = (
        ("retaining_wall", stem, mean, mean, top - joint),
        ("footing", slab, wall.slab_thickness, width, wall.slab_thickness),
    )
    pieces = [
        Piece(
            role=role,
            solids=(Prism(tuple(edge.at(0, *point) for point in outline), edge.run(edge.length)),),
            origin=edge.at(0, *outline[0]),
            heading=edge.along,
            material=concrete,
            type_name=f"{concrete}, {thickness:g} m",
            sizes={
                "length": edge.length,
                "height": height,
                "thickness": breadth,
                "area": height * edge.length,
                "volume": breadth * height * edge.length,
            },
        )
        for role, outline, thickness, breadth, height in parts
    ]
    block, cover = PlacedBlock("", edge, (0.0, 0.0)), wall.concrete.cover / 1e3
    bars = (bar_piece(block, group, cover, group["place"]) for group in bar_groups(designed))
    return [*pieces, *(replace(piece, origin=edge.at(0, 0, base)) for piece in bars)]
