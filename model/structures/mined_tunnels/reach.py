"""How far the ground reaches that acts on a mined tunnel."""

import shapely

from grundbau.calc.base.results import StructureResult
from grundbau.calc.mined_tunnels.system import MinedSystem
from grundbau.model.account.influences import Reach
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel
from grundbau.model.traits import Idealised


def tunnel_reach(
    project: Project, tunnel: MinedTunnel, idealised: Idealised[MinedSystem], result: StructureResult
) -> Reach:
    """Up to 45° from its invert."""
    profile = idealised.system.profile
    depth = max(float(site.subsoil.level(0)) for site in idealised.system.sites) + profile.ring.height
    plan = shapely.LineString(tunnel.axis).buffer(depth + profile.width / 2)
    return Reach(loaded=plan, sliding=plan)
