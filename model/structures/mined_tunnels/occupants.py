"""The space that a mined tunnel takes up."""

from collections.abc import Iterator

from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.model.account.occupants import Nature, Occupant
from grundbau.model.geometry.shapes import hull_of
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel
from grundbau.model.structures.mined_tunnels.placing import axis_of, crown_level, profile_of


def tunnel_occupants(project: Project, tunnel: MinedTunnel, designed: DesignedSizes) -> Iterator[Occupant]:
    """All within the outside of its shotcrete."""
    profile, axis, name = profile_of(project, tunnel), axis_of(tunnel), tunnel.name
    outline = profile.ring.arc(0, ROUND, profile.outside).tolist()
    body = hull_of([axis.at(s, x, crown_level(tunnel, s) + y) for s in (0.0, axis.length) for x, y in outline])
    yield Occupant(owner=name, name=name, nature=Nature.LINING, shape=body, structure=name, axis=axis)
