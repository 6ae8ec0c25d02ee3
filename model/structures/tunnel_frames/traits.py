"""How a tunnel frame and its parts start, are validated, drawn and designed."""

import itertools

from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.design import design_frame
from grundbau.model.parts.site import Ground
from grundbau.model.parts.tunnels import Bars, Combination, FrameLoad, TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.structures.tunnel_frames.findings import (
    bars_findings,
    combination_findings,
    frame_findings,
    load_findings,
)
from grundbau.model.structures.tunnel_frames.idealising import located_frame
from grundbau.model.structures.tunnel_frames.occupants import frame_occupants
from grundbau.model.structures.tunnel_frames.reach import frame_reach, frame_void
from grundbau.model.structures.tunnel_frames.solids import axis_line, bar_pieces, member_pieces
from grundbau.model.traits import DesignMethod, StartContext, Traits, nothing


def _frame(context: StartContext) -> str:
    return context.pick(context.project.tunnel_frames).name


def _start_frame(context: StartContext) -> tuple[object, ...]:
    name = Text("Tunnel")
    return (
        TunnelFrame(name=name, axis=((0.0, 0.0), (0.0, 20.0)), level=context.level - 8, clear_height=5),
        _roof(name),
        _base(name),
        TunnelWall(name=Text("Left wall"), frame=name, offset=-4.4, thickness=0.8),
        TunnelWall(name=Text("Right wall"), frame=name, offset=4.4, thickness=0.8),
    )


def _roof(frame: str) -> TunnelRoof:
    return TunnelRoof(name=Text("Roof"), frame=frame, thickness=0.8)


def _base(frame: str) -> TunnelBase:
    return TunnelBase(name=Text("Base"), frame=frame, thickness=0.9)


def _start_wall(context: StartContext) -> TunnelWall:
    """In the middle of the widest cell."""
    offsets = sorted(wall.offset for wall in context.project.tunnel_walls if wall.frame == _frame(context))
    widest = max(itertools.pairwise(offsets), key=lambda pair: pair[1] - pair[0], default=(sum(offsets) + 8,) * 2)
    return TunnelWall(name=Text("Inner wall"), frame=_frame(context), offset=sum(widest) / 2, thickness=0.5)


def _start_load(context: StartContext) -> FrameLoad:
    return FrameLoad(name=Text("Load case"), frame=_frame(context), on="roof", pressure=10)


def _start_combination(context: StartContext) -> Combination:
    return Combination(name=Text("Combination"), frame=_frame(context), kind="persistent", cases=("self-weight",))


def _start_bars(context: StartContext) -> Bars:
    return Bars(name=Text("Bars"), frame=_frame(context), diameter=20)


TRAITS = (
    Traits(
        TunnelFrame,
        start=_start_frame,
        occupies=frame_occupants,
        exerts=frame_void,
        findings=frame_findings,
        needs=(Ground, TunnelRoof, TunnelBase, TunnelWall),
        designed_pieces=bar_pieces,
        symbol=lambda project, frame: [axis_line(project, frame)],
        design=DesignMethod(idealise=located_frame, calculate=design_frame, reach=frame_reach),
    ),
    Traits(
        TunnelRoof,
        start=lambda context: _roof(_frame(context)),
        occupies=nothing,
        exerts=nothing,
        pieces=member_pieces,
        built=True,
    ),
    Traits(
        TunnelBase,
        start=lambda context: _base(_frame(context)),
        occupies=nothing,
        exerts=nothing,
        pieces=member_pieces,
        built=True,
    ),
    Traits(TunnelWall, start=_start_wall, occupies=nothing, exerts=nothing, pieces=member_pieces, built=True),
    Traits(FrameLoad, start=_start_load, occupies=nothing, exerts=nothing, findings=load_findings),
    Traits(Combination, start=_start_combination, occupies=nothing, exerts=nothing, findings=combination_findings),
    Traits(Bars, start=_start_bars, occupies=nothing, exerts=nothing, findings=bars_findings),
)
