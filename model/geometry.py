"""The solids of any part, and of the figures that checks have found."""

import itertools
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from shapely import LineString

from grundbau.calc.results import Check, Figure, StructureResult, governing
from grundbau.calc.soil import Soil
from grundbau.model import frame_solids, site_solids, support_solids, surroundings_solids, uneven_solids, wall_solids
from grundbau.model.design import Results
from grundbau.model.loads import HeadLoad, LineLoad, StripLoad, UniformLoad
from grundbau.model.plan import Edge, Vector
from grundbau.model.project import Project, family_kinds
from grundbau.model.site import Borehole, Excavation, FloorArea, Ground, Layer, SealingBase, Survey, Terrain
from grundbau.model.solids import BARS, Line, Piece, Prism, Solid
from grundbau.model.stages import as_shown
from grundbau.model.structures.base import traits_of
from grundbau.model.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.tunnels import TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.walls import (
    AnchorGroup,
    AnchorRow,
    BoredPileWall,
    DiaphragmWall,
    Section,
    SheetPileWall,
    SoldierPileWall,
    StrengthReduction,
    StrutRow,
    SupportSlab,
    TieRow,
)
from grundbau.model.waterfronts import FloodLine, QuayLine

_FIGURE_WIDTH, _MARKER = 6.0, 0.4

_OF_LOADS: dict[type, Callable[[Project, Any], list[Solid]]] = {
    UniformLoad: site_solids.uniform_load_solids,
    StripLoad: site_solids.strip_load_solids,
    LineLoad: site_solids.line_load_solids,
    HeadLoad: site_solids.head_load_solids,
}
_OF_SITE: dict[type, Callable[[Project, Any], list[Piece]]] = {
    Soil: uneven_solids.soil_pieces,
    Borehole: uneven_solids.borehole_pieces,
    Survey: uneven_solids.survey_pieces,
    FloorArea: site_solids.floor_area_pieces,
    **dict.fromkeys((Section, StrengthReduction), wall_solids.section_pieces),
    SolidObstacle: surroundings_solids.solid_pieces,
    Ground: site_solids.water_pieces,
    Layer: site_solids.layer_pieces,
    Excavation: site_solids.excavation_pieces,
    **dict.fromkeys((QuayLine, FloodLine), site_solids.open_water_pieces),
    Terrain: site_solids.terrain_pieces,
    Building: surroundings_solids.building_pieces,
    Pipe: surroundings_solids.pipe_pieces,
    Obstacle: surroundings_solids.obstacle_pieces,
    SiteBoundary: surroundings_solids.boundary_pieces,
    SealingBase: support_solids.sealing_base_pieces,
    **dict.fromkeys((TunnelRoof, TunnelBase, TunnelWall), frame_solids.member_pieces),
}
_OF_STRUCTURES: dict[type, Callable[[Project, Any, Mapping[str, Any]], list[Piece]]] = {
    **dict.fromkeys((SheetPileWall, SoldierPileWall, DiaphragmWall, BoredPileWall), wall_solids.wall_pieces),
    AnchorGroup: support_solids.anchor_group_pieces,
    AnchorRow: support_solids.anchor_row_pieces,
    TieRow: support_solids.tie_row_pieces,
    StrutRow: support_solids.strut_row_pieces,
    SupportSlab: support_solids.slab_pieces,
    TunnelFrame: frame_solids.bar_pieces,
    **{kind: pieces for kind in family_kinds() if (pieces := traits_of(kind).pieces)},
}


def has_solids(kind: type) -> bool:
    return kind in _OF_LOADS or kind in _OF_SITE or kind in _OF_STRUCTURES


def pieces_of(project: Project, part: Any, designed: Mapping[str, Any]) -> list[Piece]:
    """What is built or found on site. ``designed`` holds the values of the part's last design, by their keys."""
    if type(part) in _OF_STRUCTURES:
        return _OF_STRUCTURES[type(part)](project, part, designed)
    return _OF_SITE[type(part)](project, part) if type(part) in _OF_SITE else []


def solids_of(project: Project, part: Any, designed: Mapping[str, Any]) -> list[Solid]:
    """What the 3D view shows of a part."""
    shown, hidden = as_shown(project)
    if getattr(part, "name", None) in hidden:
        return []
    if type(part) in _OF_SITE:
        project, part = (
            shown,
            next((p for p in shown.all_of(Excavation, FloorArea) if p.name == getattr(part, "name", None)), part),
        )
    if isinstance(part, SoldierPileWall) and (part.length or designed):  # its lagging follows the digging
        project = shown
    if type(part) in _OF_LOADS:
        return _OF_LOADS[type(part)](project, part)
    frame = isinstance(part, TunnelFrame)
    pieces = pieces_of(project, part, designed) if not frame or part.show_bars else []
    pieces = [piece for piece in pieces if piece.role not in BARS or getattr(part, "show_bars", False)]
    return [
        *([frame_solids.axis_line(project, part)] if frame else []),
        *(s for piece in pieces for s in piece.all_solids),
    ]


def check_figures(results: Results) -> Iterator[tuple[str, Check, tuple[Prism, ...]]]:
    """Label, check and solids of what checks have found: clashes, and the figures of each check's worst case."""
    rows = {group.name: group.row for group in results.project.anchor_groups}
    for structure in results.structures:
        places = {section.name: results.places[structure.name, section.place] for section in structure.sections}
        alike: dict[tuple[str, str], list[Check]] = {}
        for check in (check for check in structure.checks if check.figures):
            alike.setdefault((check.id, rows.get(check.member, check.member)), []).append(check)
        for check in (governing(*checks) for checks in alike.values()):
            for figure in check.figures:
                label = f"{figure.label} ({check.member or structure.name}, {check.section})"
                yield label, check, (_figure_solid(figure, places[check.section]),)
        marked: dict[str, list[Check]] = {}
        for check in (check for check in structure.checks if check.spots):
            marked.setdefault(f"{check.title} ({', '.join(filter(None, (check.member, structure.name)))})", []).append(
                check
            )
        for label, checks in marked.items():
            yield label, governing(*checks), tuple(_marker(spot) for check in checks for spot in check.spots)


def check_solids(results: Results, structure: StructureResult, check: Check) -> Iterator[Prism]:
    """The bodies of one check, and where it fails."""
    for section in (section for section in structure.sections if section.name == check.section):
        yield from (_figure_solid(figure, results.places[structure.name, section.place]) for figure in check.figures)
    yield from map(_marker, check.spots)


def _marker(point: Vector) -> Prism:
    x, y, z = point
    square = ((x + _MARKER * i, y + _MARKER * k) for i, k in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return site_solids.upright(square, z - _MARKER, z + _MARKER)


def _figure_solid(figure: Figure, edge: Edge) -> Prism:
    """A slice of the body that a figure outlines, in the middle of an edge. An open figure becomes a thin shell."""
    width = min(_FIGURE_WIDTH, edge.length)
    points = list(dict.fromkeys(figure.points))
    if not figure.closed:
        points = list(LineString(points).buffer(0.03, cap_style="flat", join_style="mitre").exterior.coords[:-1])
    return site_solids.along(edge, points, (edge.length - width) / 2, width)


def figure_line(figure: Figure, edge: Edge) -> Solid:
    """A diagram in the middle of an edge."""
    points = (edge.at(edge.length / 2, x, z) for x, z in figure.points)
    return Line(tuple(point for point, _ in itertools.groupby(points)))
