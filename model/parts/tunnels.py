"""Tunnel frames and what belongs to them."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import Point, declare, declare_level
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.tunnel_frames.system.options import (
    FrameActions,
    FrameAnalysis,
    GivenBars,
    MemberLoad,
    NamedCombination,
)
from grundbau.model.parts.site import COORDINATES, Identified


@dataclass(frozen=True, kw_only=True)
class TunnelFrame(Identified):
    """A closed concrete frame along a straight axis, divided into blocks. It needs a roof, a base and walls."""

    name: str = declare("Name")
    axis: tuple[Point, ...] = declare(
        "Its start and end (x, y); left and right are as seen along it", "m", COORDINATES, place="plan"
    )
    level: float = declare_level("Top of the base at the start")
    end_level: float | None = declare_level("Top of the base at the end", blank="the same")
    clear_height: float = declare("From the top of the base to the underside of the roof", "m", (1.5, 25))
    block_length: float = declare(
        "The axis is divided into equal blocks up to this length", "m", (2, 1000), default=10.0
    )
    show_bars: bool = declare("Draw the bars of the last design", default=False, cosmetic=True)
    concrete: Concrete = declare("Concrete", default=Concrete())
    actions: FrameActions = declare("Actions", default=FrameActions())
    analysis: FrameAnalysis = declare("Analysis", default=FrameAnalysis())


@dataclass(frozen=True, kw_only=True)
class OfFrame:
    frame: str = declare("The frame that it belongs to", refers_to="tunnel_frames")


@dataclass(frozen=True, kw_only=True)
class TunnelSlab(Identified, OfFrame):
    name: str = declare("Name")
    thickness: float = declare("Thickness", "m", (0.2, 4))
    haunch_length: float = declare("Of a haunch, from the face of each inner wall", "m", (0, 10), default=0.0)
    haunch_depth: float = declare("What the haunch adds to the thickness at the wall", "m", (0, 3), default=0.0)
    haunch_at_outer_walls: bool = declare("The outer walls have that haunch too", default=False)


@dataclass(frozen=True, kw_only=True)
class TunnelBase(TunnelSlab):
    """The base slab of a tunnel frame."""


@dataclass(frozen=True, kw_only=True)
class TunnelRoof(TunnelSlab):
    """The roof slab of a tunnel frame, with its corners."""

    chamfer: float = declare("Legs of the 45° cut off both outer corners", "m", (0, 5), default=0.0)
    fillet: float = declare("Legs of the 45° filling of both inner corners", "m", (0, 5), default=0.0)
    crown_rise: float = declare(
        "Of the top towards the middle; counts for weight and strength, not for stiffness", "m", (0, 0.3), default=0.0
    )


@dataclass(frozen=True, kw_only=True)
class TunnelWall(Identified, OfFrame):
    """A wall of a tunnel frame. The leftmost and the rightmost are its outer walls; the cells lie between the walls."""

    name: str = declare("Name")
    offset: float = declare("Of its centre to the right of the axis", "m", (-100, 100))
    thickness: float = declare("Thickness", "m", (0.2, 4))


@dataclass(frozen=True, kw_only=True)
class FrameLoad(OfFrame, MemberLoad):
    """A load case of your own on a tunnel frame."""


@dataclass(frozen=True, kw_only=True)
class Combination(OfFrame, NamedCombination):
    """A named combination of a tunnel frame's load cases."""


@dataclass(frozen=True, kw_only=True)
class Bars(OfFrame, GivenBars):
    """Bars or links that you give for zones of a tunnel frame. What is given is verified; the rest is chosen."""
