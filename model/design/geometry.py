"""The solids of any part, and the space that all take up."""

from collections.abc import Sequence

from grundbau.calc.base.results import StructureResult
from grundbau.model.account.occupants import Occupant
from grundbau.model.design.kinds import traits_of
from grundbau.model.geometry.solids import BARS, DesignedSizes, Piece, Solid, without_bars
from grundbau.model.parts.project import Part, Project, name_of, parts_of
from grundbau.model.site.stages import as_shown
from grundbau.model.structures.walls.layout import Layout


def has_solids(kind: type[Part]) -> bool:
    traits = traits_of(kind)
    return bool(traits.pieces or traits.designed_pieces or traits.symbol)


def pieces_of(project: Project, part: object, designed: DesignedSizes) -> list[Piece]:
    """What is built or found on site."""
    traits = traits_of(type(part))
    if traits.designed_pieces:
        return traits.designed_pieces(project, part, designed)
    return traits.pieces(project, part) if traits.pieces else []


def solids_of(project: Project, part: object, designed: DesignedSizes) -> list[Solid]:
    """What the 3D view shows of a part, in the stages that the excavations show."""
    traits, (shown, hidden) = traits_of(type(part)), as_shown(project)
    if name_of(part) in hidden:
        return []
    symbol = traits.symbol(project, part) if traits.symbol else []
    if traits.pieces or (traits.follows_digging and traits.follows_digging(part, designed)):
        project, part = shown, _counterpart(shown, part)
    with_bars = getattr(part, "show_bars", False)
    if not with_bars:
        designed = without_bars(designed)
    pieces = (piece for piece in pieces_of(project, part, designed) if with_bars or piece.role not in BARS)
    return [*symbol, *(solid for piece in pieces for solid in piece.all_solids)]


def _counterpart(shown: Project, part: object) -> object:
    """The same part as the shown stage has it, such as a pit with a higher floor."""
    alike = (other for other in shown.all_of(type(part)) if name_of(other) == name_of(part))
    return next(alike, part) if name_of(part) else part


def occupants_in(layout: Layout, structures: Sequence[StructureResult]) -> list[Occupant]:
    """Of all parts, with their designed sizes."""
    project, sizes = layout.project, {structure.name: structure.layout for structure in structures}
    return [
        occupant
        for _, part in parts_of(project)
        for designed in [layout.sizes(name_of(part)) or sizes.get(name_of(part), {})]
        for occupant in traits_of(type(part)).occupies(project, part, designed)
    ]
