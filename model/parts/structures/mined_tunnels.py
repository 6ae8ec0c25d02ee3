"""The inputs of mined tunnels."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import Point, declare, declare_level
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.mined_tunnels.options import Driving, LiningActions, MinedAnalysis, MinedBars, Shotcrete
from grundbau.model.parts.listing import Appearance, Menu, declare_parts
from grundbau.model.parts.site import COORDINATES
from grundbau.model.parts.structures.base import FamilyPart, Standalone


@dataclass(frozen=True, kw_only=True)
class MinedTunnel(Standalone):
    """A tunnel that is driven under a shell of shotcrete and gets an inner lining. It needs a profile."""

    axis: tuple[Point, ...] = declare(
        "Start and end (x, y) below the crown; left and right are as seen along it", "m", COORDINATES, place="plan"
    )
    crown_level: float = declare_level("Inside of the lining at the crown, at the start")
    end_crown_level: float | None = declare_level("The same at the end", blank="the same")
    lining_thickness: float = declare("Thickness of the lining", "m", (0.2, 2), default=0.4)
    joint_angle: float = declare(
        "From the crown to the construction joint between vault and invert", "deg", (60, 170), default=130.0
    )
    block_length: float = declare(
        "The axis is divided into equal blocks up to this length", "m", (2, 1000), default=10.0
    )
    show_bars: bool = declare("Draw the bars of the last design", default=False, cosmetic=True)
    driving: Driving = declare("Driving", default=Driving())
    shotcrete: Shotcrete = declare("Shotcrete", default=Shotcrete(), prefixed=True)
    concrete: Concrete = declare("Concrete of the lining", default=Concrete())
    actions: LiningActions = declare("Actions", default=LiningActions())
    analysis: MinedAnalysis = declare("Analysis", default=MinedAnalysis())
    bars: MinedBars = declare("Given bars", default=MinedBars())


@dataclass(frozen=True, kw_only=True)
class TunnelProfile(FamilyPart):
    """The inside of a mined tunnel's lining: tangent arcs, clockwise from the crown."""

    tunnel: str = declare("The tunnel that it belongs to", refers_to="mined_tunnels")
    radii: tuple[float, ...] = declare("Of the arcs; a half may leave out the last, which closes it", "m", (0.3, 1000))
    angles: tuple[float, ...] = declare(
        "By which the line has turned at the end of each arc; the last is 180 for a half that is mirrored, or 360",
        "deg",
        (0, 360),
    )


@dataclass(frozen=True, kw_only=True)
class MinedTunnelLists:
    """What the family adds to a project."""

    mined_tunnels: tuple[MinedTunnel, ...] = declare_parts(
        "Mined tunnels", Menu.STRUCTURES, Appearance("#cfd3d6", 45), default=()
    )
    tunnel_profiles: tuple[TunnelProfile, ...] = declare_parts("Their profiles", Menu.STRUCTURES, default=())
