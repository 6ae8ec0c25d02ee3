"""The solids of a mined tunnel: shotcrete, lining and bars, block by block."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from shapely import Polygon

from grundbau.calc.base.texts import Text
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.system import Profile
from grundbau.model.geometry.blocks import PlacedBlock, bar_groups, bar_piece
from grundbau.model.geometry.solids import DesignedSizes, Piece
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel
from grundbau.model.structures.mined_tunnels.placing import axis_of, crown_level, profile_of


def _blocks(tunnel: MinedTunnel) -> Iterator[PlacedBlock]:
    axis = axis_of(tunnel)
    for number, (first, last) in enumerate(itertools.pairwise(axis.stations(tunnel.block_length).tolist()), 1):
        levels = crown_level(tunnel, first), crown_level(tunnel, last)
        yield PlacedBlock(Text("block {number}", number=number), replace(axis.part(first, last), number=number), levels)


def tunnel_pieces(project: Project, tunnel: MinedTunnel, designed: DesignedSizes) -> list[Piece]:
    profile, cover = profile_of(project, tunnel), tunnel.concrete.cover / 1e3
    return [
        piece
        for block in _blocks(tunnel)
        for piece in (
            *_shells(tunnel, profile, block),
            *(
                bar_piece(block, group, cover, Text("{block}, {place}", block=block.name, place=group["place"]))
                for group in bar_groups(designed)
            ),
        )
    ]


def _shells(tunnel: MinedTunnel, profile: Profile, block: PlacedBlock) -> Iterator[Piece]:
    shells = (
        (
            "shotcrete",
            Text("Shotcrete"),
            profile.shell_pieces,
            profile.lining,
            profile.shotcrete,
            tunnel.shotcrete.strength_class,
        ),
        ("lining", Text("Lining"), profile.lining_pieces, 0.0, profile.lining, tunnel.concrete.strength_class),
    )
    ring, length = profile.ring, block.edge.length
    for role, title, spans, inner, thickness, concrete in shells:
        for name, (first, last) in spans.items():
            area = thickness * float(
                ring.station(last, inner + thickness / 2) - ring.station(first, inner + thickness / 2)
            )
            yield Piece(
                role=role,
                place=Text("{block}, {name}", block=block.name, name=name),
                solids=(block.prism(ring.strip(first, last, inner, inner + thickness).tolist()),),
                origin=block.point(0.0, 0.0, 0.0),
                heading=block.edge.along,
                material=concrete,
                type_name=title + f", {concrete}, {thickness:g} m",
                sizes={
                    "length": length,
                    "thickness": thickness,
                    "area": area / thickness * length,
                    "volume": area * length,
                },
            )


def dug_volumes(project: Project, tunnel: MinedTunnel) -> dict[str, float]:
    """To the outside of the shotcrete, without overbreak."""
    profile = profile_of(project, tunnel)
    return {Text("tunnel"): Polygon(profile.ring.arc(0, ROUND, profile.outside, 0.5)).area * axis_of(tunnel).length}
