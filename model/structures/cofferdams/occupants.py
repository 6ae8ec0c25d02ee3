"""The space that a cofferdam takes up: its walls and all between them, down to their toe."""

from collections.abc import Iterable, Iterator

from shapely import Polygon

from grundbau.model.account.occupants import Contact, Nature, Occupant
from grundbau.model.geometry.shapes import Shape, UprightPrism, shape_round
from grundbau.model.geometry.solids import DesignedSizes, Piece, Prism
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, Cofferdam
from grundbau.model.structures.cofferdams.idealising import AnyCells, axis_of
from grundbau.model.structures.cofferdams.solids import box_pieces, cell_pieces


def _occupants(part: Cofferdam, plan: Polygon, walings: Iterable[Shape] = ()) -> Iterator[Occupant]:
    for shape in (UprightPrism(plan, part.toe_level, part.top_level), *walings):
        yield Occupant(
            owner=part.name,
            name=part.name,
            nature=Nature.COFFERDAM,
            shape=shape,
            structure=part.name,
            axis=axis_of(part),
            meets=frozenset({Contact(Nature.COFFERDAM, part.name)}),
        )


def _first(pieces: Iterable[Piece], role: str) -> Piece:
    return next(piece for piece in pieces if piece.role == role)


def box_occupants(project: Project, part: BoxCofferdam, designed: DesignedSizes) -> Iterator[Occupant]:
    axis, pieces = axis_of(part), box_pieces(project, part, designed)
    face = (part.width + _first(pieces, "sheet_piles").sizes["thickness"]) / 2
    plan = Polygon(axis.in_plan([0, axis.length, axis.length, 0], [-face, -face, face, face]))
    return _occupants(part, plan, (shape_round(*piece.solids) for piece in pieces if piece.role == "waling"))


def cell_occupants(project: Project, part: AnyCells, designed: DesignedSizes) -> Iterator[Occupant]:
    (fill,) = _first(cell_pieces(project, part, designed), "fill").solids
    assert isinstance(fill, Prism)
    return _occupants(part, Polygon([point[:2] for point in fill.base]))
