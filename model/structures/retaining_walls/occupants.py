"""The space that a cantilever wall takes up."""

from collections.abc import Iterator

from grundbau.model.account.occupants import Contact, Nature, Occupant
from grundbau.model.geometry.plan import edge_between
from grundbau.model.geometry.shapes import shape_round
from grundbau.model.geometry.solids import DesignedSizes, without_bars
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.structures.retaining_walls.solids import wall_pieces


def cantilever_occupants(project: Project, wall: CantileverWall, designed: DesignedSizes) -> Iterator[Occupant]:
    """Its stem and its slab."""
    for piece in wall_pieces(project, wall, without_bars(designed)):
        yield Occupant(
            owner=wall.name,
            name=wall.name,
            nature=Nature.RETAINING_WALL,
            shape=shape_round(*piece.solids),
            structure=wall.name,
            axis=edge_between(*wall.axis),
            meets=frozenset({Contact(Nature.RETAINING_WALL, wall.name)}),
        )
