"""How a mined tunnel and its profile join the rest of Grundbau."""

from typing import Any

from grundbau.calc.base.texts import Text
from grundbau.calc.mined_tunnels.options import Driving
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.base import Traits
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel, TunnelProfile
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.mined_tunnels.findings import profile_findings, tunnel_findings
from grundbau.model.structures.mined_tunnels.idealising import design, preview
from grundbau.model.structures.mined_tunnels.solids import dug_volumes, tunnel_pieces


def _tunnel(project: Project, level: float, _: str) -> tuple[Any, ...]:
    """Halfway down the layers, and at most 15 m deep; from the first borehole if there is one."""
    x, y = project.boreholes[0].position[0] if project.boreholes else (0.0, 0.0)
    tunnel = MinedTunnel(
        name=Text("Mined tunnel"),
        axis=((x, y), (x, y + 20.0)),
        crown_level=round(level - min(max((level - ground_model(project).bottom - 10) / 2, 2), 15), 1),
        driving=Driving(relaxation=0.5),
    )
    return tunnel, _profile(project, level, tunnel.name)


def _profile(project: Project, level: float, owner: str) -> TunnelProfile:
    return TunnelProfile(name=Text("Tunnel profile"), tunnel=owner, radii=(5.0, 2.5), angles=(110.0, 150.0, 180.0))


TRAITS: dict[type, Traits] = {
    MinedTunnel: Traits(
        start=_tunnel,
        findings=tunnel_findings,
        needs=(UniformLoad, TunnelProfile),
        design=design,
        preview=preview,
        pieces=tunnel_pieces,
        dug=dug_volumes,
    ),
    TunnelProfile: Traits(start=_profile, findings=profile_findings),
}
