"""The actions on a wall, kept apart."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.active import ActivePressure
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.redistribution import Redistribution
from grundbau.calc.walls.system.system import HeadForces, WallSection

EARTH, WATER, FIRST_VARIABLE = 0, 1, 2
"""Places in the list of actions. That of the water also holds the permanent head loads and the prestress."""
_IMPACT_HEIGHT = 0.5


class AtTheHead(NamedTuple):
    """V downwards and H towards the pit in kN/m, and M turning the head towards the pit in kNm/m."""

    vertical: float = 0.0
    horizontal: float = 0.0
    moment: float = 0.0


@dataclass(frozen=True)
class WallAction:
    """Characteristic pressure on the wall: towards the pit, and downwards."""

    name: str
    horizontal: Diagram
    vertical: Diagram = NOTHING
    head: AtTheHead = AtTheHead()

    def above(self, depth: float) -> "WallAction":
        return replace(self, horizontal=self.horizontal.between(0, depth), vertical=self.vertical.between(0, depth))


def earth_actions(
    pressure: ActivePressure, options: EarthPressure, figure: Redistribution, kept: Diagram = NOTHING
) -> list[WallAction]:
    """The permanent earth pressure, then that of each variable load.

    e_h = (1 − r)·e_ah + r·e_0 in kPa for an at-rest share r, times the engineer's factor on the active pressure.
    ``kept`` is a part of the soil's pressure that is not redistributed. Nor is the at-rest share, which has no vertical
    component.
    """

    def mixed(name: str, active: Diagram, at_rest: Diagram, share: float) -> WallAction:
        horizontal = active * (1 - share) + at_rest * share if share else active
        scale = options.active_factor
        return WallAction(name, horizontal * scale, active * pressure.inclination * ((1 - share) * scale))

    active, at_rest, share = pressure.active, pressure.at_rest, options.at_rest_share
    shifted = figure.apply(active.soil - kept) + kept + active.strips
    permanent = mixed(Text("Earth pressure"), shifted, at_rest.soil + at_rest.strips, share)
    if not options.increase_variable_loads:
        share = 0.0
    return [permanent, *(mixed(name, load, at_rest.variable[name], share) for name, load in active.variable.items())]


def water_action(section: WallSection, down_to: float, *, prestressed: bool = False) -> WallAction:
    """The net pressure, hydrostatic or with the section's flow, and the other permanent actions that take γ_G."""
    back, pit, flow = section.back, section.pit, section.flow
    depths = merged(np.clip([0, down_to, *(side.water for side in (back, pit) if side.water is not None)], 0, down_to))
    net = Diagram.through(depths, back.pore_pressure(depths) - pit.pore_pressure(depths))
    loads = [load for load in section.head_loads if not load.variable]
    head = AtTheHead(sum(p.vertical for p in loads), sum(p.horizontal for p in loads), sum(p.moment for p in loads))
    name = Text("Water pressure")
    if loads:
        name += Text(", head loads")
    if prestressed:
        name += Text(", prestress")
    if excess := section.pit_excess:
        net = (net + (flow.back if flow else NOTHING) - excess).between(0, down_to)
    return WallAction(name, net, head=head)


def head_actions(section: WallSection) -> list[WallAction]:
    return [_head_action(load) for load in section.head_loads if load.variable]


def _head_action(load: HeadForces) -> WallAction:
    """A horizontal force below the head is spread over a short band round its level."""
    if load.depth < 0.01:
        return WallAction(load.name, NOTHING, head=AtTheHead(load.vertical, load.horizontal, load.moment))
    half = min(load.depth, _IMPACT_HEIGHT / 2)
    band = Diagram([load.depth - half, load.depth + half], [load.horizontal / (2 * half)])
    return WallAction(load.name, band, head=AtTheHead(load.vertical, 0.0, load.moment))
