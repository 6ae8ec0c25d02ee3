"""The cross-section of a mined tunnel, and where it lies on the site."""

import math

from grundbau.calc.ground.soil import given
from grundbau.calc.mined_tunnels.ring import Ring
from grundbau.calc.mined_tunnels.system import Profile
from grundbau.model.geometry.plan import Coordinate, Edge, edge_between
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel, TunnelProfile


def profiles_of(project: Project, tunnel: MinedTunnel) -> list[TunnelProfile]:
    return [profile for profile in project.tunnel_profiles if profile.tunnel == tunnel.name]


def profile_of(project: Project, tunnel: MinedTunnel) -> Profile:
    arcs, driving = profiles_of(project, tunnel)[0], tunnel.driving
    return Profile(
        ring=Ring.closed(arcs.radii, arcs.angles),
        lining=tunnel.lining_thickness,
        shotcrete=tunnel.shotcrete.thickness,
        heights=tuple(height for height in (driving.heading_height, driving.bench_height) if height is not None),
        joint=math.radians(tunnel.joint_angle),
    )


def axis_of(tunnel: MinedTunnel) -> Edge:
    """Outward is to the right."""
    return edge_between(*tunnel.axis)


def crown_level(tunnel: MinedTunnel, station: Coordinate) -> Coordinate:
    rise = given(tunnel.end_crown_level, tunnel.crown_level) - tunnel.crown_level
    return tunnel.crown_level + rise * station / math.dist(*tunnel.axis)
