"""How far the ground reaches that acts on a tunnel frame."""

from grundbau.calc.base.results import StructureResult
from grundbau.calc.tunnel_frames.system.system import TunnelSystem
from grundbau.model.account.influences import Reach, slope_reach
from grundbau.model.parts.project import Project
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.tunnel_frames.idealising import axis_of, blocks_of, cross_section, footprint
from grundbau.model.traits import Idealised


def frame_reach(
    project: Project, frame: TunnelFrame, idealised: Idealised[TunnelSystem], result: StructureResult
) -> Reach:
    """Up to a slope at φ from its underside."""
    section, ground = cross_section(project, frame), ground_model(project)
    plan = footprint(section, axis_of(frame))
    bottom = min(level for block in blocks_of(project, frame) for level in block.levels) + section.bottom
    depth = float(ground.surface(plan.exterior.coords).max()) - bottom
    loaded = plan.buffer(slope_reach(depth, (soil.friction_angle for soil in ground.soils)))
    return Reach(loaded=loaded, sliding=plan.buffer(depth), bottom=bottom)
