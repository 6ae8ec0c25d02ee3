"""The solids of any part."""

from collections.abc import Callable, Mapping
from typing import Any

from grundbau.calc.ground.soil import Soil
from grundbau.model.geometry.solids import BARS, Piece, Solid
from grundbau.model.parts.loads import HeadLoad, LineLoad, StripLoad, UniformLoad
from grundbau.model.parts.project import Project, family_kinds
from grundbau.model.parts.site import Borehole, Excavation, FloorArea, Ground, Layer, SealingBase, Survey, Terrain
from grundbau.model.parts.structures.base import traits_of
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.parts.tunnels import TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.parts.walls import (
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
from grundbau.model.parts.waterfronts import FloodLine, QuayLine
from grundbau.model.site import site_solids, surroundings_solids, uneven_solids
from grundbau.model.site.stages import as_shown
from grundbau.model.structures.tunnel_frames import solids as frame_solids
from grundbau.model.structures.walls import solids as wall_solids
from grundbau.model.structures.walls import support_solids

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
