"""The space that a pile foundation takes up."""

from collections.abc import Iterator

from grundbau.calc.base.texts import Text
from grundbau.model.account.occupants import Contact, Nature, Occupant
from grundbau.model.geometry.shapes import shape_round
from grundbau.model.geometry.solids import BARS, DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import PileFoundation
from grundbau.model.structures.piles.placing import own
from grundbau.model.structures.piles.solids import foundation_pieces


def foundation_occupants(project: Project, foundation: PileFoundation, designed: DesignedSizes) -> Iterator[Occupant]:
    """The piles meet their cap, but not each other."""
    name = foundation.name
    cap, *piles = (piece for piece in foundation_pieces(project, foundation, designed) if piece.role not in BARS)
    yield Occupant(
        owner=name,
        name=Text("{foundation}, cap", foundation=name),
        nature=Nature.CAP,
        shape=shape_round(*cap.solids),
        structure=name,
        meets=frozenset({Contact(Nature.PILE, name)}),
    )
    for pile, piece in zip(own(project.piles, foundation), piles, strict=True):
        shape = shape_round(*piece.solids)
        yield Occupant(owner=name, name=f"{name}, {pile.name}", nature=Nature.PILE, shape=shape, structure=name)
