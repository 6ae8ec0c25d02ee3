"""How a mined tunnel and its profile start, are validated, drawn and designed."""

from grundbau.calc.base.texts import Text
from grundbau.calc.mined_tunnels.options import Driving
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.site import Ground
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel, TunnelProfile
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.mined_tunnels.findings import profile_findings, tunnel_findings
from grundbau.model.structures.mined_tunnels.idealising import calculate_tunnel, located_tunnel, preview, with_omissions
from grundbau.model.structures.mined_tunnels.occupants import tunnel_occupants
from grundbau.model.structures.mined_tunnels.reach import tunnel_influences, tunnel_reach
from grundbau.model.structures.mined_tunnels.solids import dug_volumes, tunnel_pieces
from grundbau.model.traits import DesignMethod, StartContext, Traits, nothing


def _start_tunnel(context: StartContext) -> tuple[object, ...]:
    """Halfway down the layers, and at most 15 m deep; from the first borehole if there is one."""
    project, level = context.project, context.level
    x, y = project.boreholes[0].position[0] if project.boreholes else (0.0, 0.0)
    tunnel = MinedTunnel(
        name=Text("Mined tunnel"),
        axis=((x, y), (x, y + 20.0)),
        crown_level=round(level - min(max((level - ground_model(project).bottom - 10) / 2, 2), 15), 1),
        driving=Driving(relaxation=0.5),
    )
    return tunnel, _profile(tunnel.name)


def _profile(owner: str) -> TunnelProfile:
    return TunnelProfile(name=Text("Tunnel profile"), tunnel=owner, radii=(5.0, 2.5), angles=(110.0, 150.0, 180.0))


TRAITS = (
    Traits(
        MinedTunnel,
        start=_start_tunnel,
        occupies=tunnel_occupants,
        exerts=tunnel_influences,
        findings=tunnel_findings,
        needs=(Ground, UniformLoad, TunnelProfile),
        designed_pieces=tunnel_pieces,
        dug=dug_volumes,
        design=DesignMethod(
            idealise=located_tunnel,
            calculate=calculate_tunnel,
            reach=lambda project, tunnel, idealised, result: tunnel_reach(project, tunnel),
            complete=with_omissions,
        ),
        preview=preview,
    ),
    Traits(
        TunnelProfile,
        start=lambda context: _profile(context.pick(context.project.mined_tunnels).name),
        occupies=nothing,
        exerts=nothing,
        findings=profile_findings,
        needs=(Ground,),
    ),
)
