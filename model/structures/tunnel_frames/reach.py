"""How far the ground reaches that acts on a tunnel frame, and what the frame is to others."""

from collections.abc import Iterator

import shapely

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.design import SIDE_SUPPORTS
from grundbau.calc.tunnel_frames.system.system import TunnelSystem
from grundbau.model.account.influences import Basement, Digging, Influence, Reach, slope_reach
from grundbau.model.account.spreading import band
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.site.exerted import floor_digging, pit_diggings
from grundbau.model.structures.tunnel_frames.earthworks import pits_built_in
from grundbau.model.structures.tunnel_frames.idealising import sites_of
from grundbau.model.traits import Idealised


def _diggings(project: Project) -> list[Digging]:
    """Of the pits."""
    found = [influence for pit in project.excavations for influence in pit_diggings(project, pit, {})]
    found += [influence for area in project.floor_areas for influence in floor_digging(project, area, {})]
    return [influence for influence in found if isinstance(influence, Digging)]


def frame_reach(
    project: Project, frame: TunnelFrame, idealised: Idealised[TunnelSystem], result: StructureResult
) -> Reach:
    """That of its blocks, and any pit so deep that a slope at φ from its floor would undercut the frame.

    The ground beside it resists only if friction under the base does not hold it alone.
    """
    sites, undercutting = sites_of(project, frame), []
    for digging in _diggings(project):
        for site in sites:
            distance = slope_reach(site.underside - digging.floor, [site.friction_angle])
            if distance > site.wedge:
                undercutting.append(digging.plan.intersection(site.plan.buffer(distance)))
    faces = {-1: idealised.system.section.left, 1: idealised.system.section.right}
    leaning = [sign for sign, key in SIDE_SUPPORTS.items() if key in result.values]
    beside = [band(s.placed.edge, faces[sign], faces[sign] + sign * s.wedge) for s in sites for sign in leaning]
    return Reach(
        loaded=shapely.union_all([site.loaded for site in sites]),
        sliding=shapely.union_all([*(site.sliding for site in sites), *undercutting]),
        resisting=shapely.union_all(beside),
        bottom=min(site.underside for site in sites),
    )


def frame_void(project: Project, frame: TunnelFrame, designed: DesignedSizes) -> Iterator[Influence]:
    """It weighs less than the soil that it replaces, so it loads nothing; but no ground resists where it lies."""
    diggings = _diggings(project)
    for site in sites_of(project, frame):
        yield Basement(
            owner=frame.name,
            what=Text("Void"),
            plan=site.plan,
            floor=round(site.underside, 3),
            top=round(site.top, 3),
            built_in=pits_built_in(project, site, diggings),
        )
