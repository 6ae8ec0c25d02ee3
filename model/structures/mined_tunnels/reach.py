"""How far the ground reaches that acts on a mined tunnel, and what the tunnel does to that ground."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.mined_tunnels.system import BELOW, Profile
from grundbau.model.account.influences import Basement, Digging, Influence, Reach, Trough
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.account.spreading import band
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.mined_tunnels.placing import axis_of, crown_level, profile_of
from grundbau.model.traits import DesignContext

_HALF_WIDTH = 4.5
"""The least of the mesh, in widths of the tunnel."""
_JOINED, _STRAIGHT = 0.5, 30.0
"""One tunnel continues another if their ends lie this close in m, and it turns by at most so many degrees."""


def half_width_of_mesh(profile: Profile, cover: float) -> float:
    """In m, for a depth of the inner crown."""
    return round(max(_HALF_WIDTH * profile.width, 2 * (cover + profile.ring.height / 2)), 2)


def _greatest_cover(project: Project, tunnel: MinedTunnel) -> float:
    axis = axis_of(tunnel)
    stations = axis.stations(axis.length / 40)
    return float((ground_model(project).surface(axis.in_plan(stations)) - crown_level(tunnel, stations)).max())


def trough_of(project: Project, tunnel: MinedTunnel) -> shapely.Polygon:
    """In plan: up at 45° from the sides at the invert, and at least 2.5·i of Gauss's curve, with i = 0.5·z_0."""
    profile, cover = profile_of(project, tunnel), _greatest_cover(project, tunnel)
    wedge = profile.width / 2 + cover + profile.ring.height + profile.outside
    return shapely.LineString(tunnel.axis).buffer(round(max(wedge, 1.25 * (cover + profile.ring.height / 2)), 2))


def _levels(project: Project, tunnel: MinedTunnel) -> tuple[float, float]:
    """The lowest and the highest of its outside."""
    profile, crowns = profile_of(project, tunnel), crown_level(tunnel, np.array([0, axis_of(tunnel).length]))
    return round(crowns.min() - profile.ring.height - profile.outside, 3), round(crowns.max() + profile.outside, 3)


def _plan(project: Project, tunnel: MinedTunnel) -> shapely.Polygon:
    profile = profile_of(project, tunnel)
    return band(axis_of(tunnel), profile.ring.sides[0] - profile.outside, profile.ring.sides[1] + profile.outside)


def tunnel_reach(project: Project, tunnel: MinedTunnel) -> Reach:
    """Loads count all over the mesh. The ground must be whole under the trough."""
    profile, trough = profile_of(project, tunnel), trough_of(project, tunnel)
    mesh = shapely.LineString(tunnel.axis).buffer(half_width_of_mesh(profile, _greatest_cover(project, tunnel)))
    bottom = _levels(project, tunnel)[0] - BELOW * profile.width
    return Reach(loaded=mesh.union(trough), sliding=trough, resisting=trough, bottom=bottom)


def tunnel_influences(project: Project, tunnel: MinedTunnel, designed: DesignedSizes) -> Iterator[Influence]:
    floor, top = _levels(project, tunnel)
    yield Basement(owner=tunnel.name, what=Text("Hollow"), plan=_plan(project, tunnel), floor=floor, top=top)
    yield Trough(owner=tunnel.name, what=Text("Settlement trough"), plan=trough_of(project, tunnel))


def _continues(tunnel: MinedTunnel, other: MinedTunnel) -> bool:
    for own_end, own_back in (tunnel.axis, tunnel.axis[::-1]):
        for start, ahead in (other.axis, other.axis[::-1]):
            arriving, leaving = complex(*np.subtract(own_end, own_back)), complex(*np.subtract(ahead, start))
            crowns = (crown_level(one, axis_of(one).local(start)[0]) for one in (tunnel, other))
            joined = max(math.dist(own_end, start), float(np.ptp(list(crowns)))) <= _JOINED
            if joined and abs(np.angle(leaving / arriving, deg=True)) <= _STRAIGHT:
                return True
    return False


def ground_entries(project: Project, tunnel: MinedTunnel, context: DesignContext) -> Iterator[Entry]:
    """Of what is dug or hollow. A room more than a width of the tunnel away is taken as soil."""
    reach, plan, (floor, top) = tunnel_reach(project, tunnel), _plan(project, tunnel), _levels(project, tunnel)
    continuing = {other.name for other in project.mined_tunnels if _continues(tunnel, other)}
    for influence in (influence for influence in context.influences if influence.bears_on(reach)):
        if influence.owner in continuing:
            yield Entry(influence, Text("as the tunnel's continuation"))
        elif isinstance(influence, Basement):
            gap = math.hypot(plan.distance(influence.plan), max(influence.floor - top, floor - influence.top, 0))
            if gap > profile_of(project, tunnel).width:
                yield Entry(influence, Text("as soil, {gap:.1f} m from the tunnel", gap=gap))
        elif isinstance(influence, Digging):
            why = Text("The sections have the ground undug; neither the lesser cover nor the heave is examined.")
            yield left_out(influence, influence.if_left_out + " " + why)
