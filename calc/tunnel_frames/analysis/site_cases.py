"""The load cases of buildings and other loads on the site, and the ways in which they can act together."""

import itertools
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.loading import Arrangement, Loading, X
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.system.surroundings import Ordinates, SiteLoad, diagram_of
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

LEAST_THRUST = 1.0
"""In kN/m. A load that pushes the frame sideways by less is not one-sided."""


def site_groups(system: TunnelSystem, mesh: FrameMesh, action: str, held: float) -> list[list[Arrangement]]:
    """Of the loads of one action. Of each group, one arrangement or none acts.

    ``held`` is the share of a one-sided push that the ground opposite takes at least.
    """
    groups: dict[str | int, list[Arrangement]] = {}
    for number, load in enumerate(system.site_loads):
        if load.action == action:
            groups.setdefault(load.exclusive or number, []).extend(_arrangements(system, mesh, load, held))
    return [group for group in groups.values() if group]


def _peak(ordinates: Ordinates) -> float:
    return max((abs(pressure) for _, pressure in ordinates), default=0.0)


def _arrangements(system: TunnelSystem, mesh: FrameMesh, load: SiteLoad, held: float) -> Iterator[Arrangement]:
    """The pressure on the walls relieves the spans, and walls that yield get less of it, so it may also be absent.

    A one-sided load is held by friction under the base, or by the ground opposite; the frame is designed for both.
    """
    action = "soil" if load.action == "permanent" else load.action
    shares = load.shares if action == "variable" and system.code.concrete.family != "din" else None

    def new(name: Text, values: Text) -> Loading:
        return Loading(mesh, name, action, values, system.analysis.edge_strips, shares=shares, of_site=True)

    def on_roof(name: Text, ordinates: Ordinates) -> list[Loading]:
        xs, pressures = np.array(ordinates).T
        values = Text("up to {pressure:.2f} kPa, at x = {x:.2f} m", pressure=pressures.max(), x=xs[pressures.argmax()])
        return [new(name, values).on_roof(diagram_of(ordinates))]

    roofs = [(load.name, on_roof(Text("{load} on the roof", load=load.name), load.roof) if load.roof else [])]
    if load.unspread:
        title = Text("{load} unspread", load=load.name)
        roofs.append((title, on_roof(title, load.unspread)))
    values = Text(
        "up to {left:.2f} kPa on the left and {right:.2f} on the right", left=_peak(load.left), right=_peak(load.right)
    )
    if load.drag:
        values += Text("; up to {drag:.2f} kPa along the roof", drag=_peak(load.drag))
    walls = new(Text("{load} on the walls", load=load.name), values)
    pressures = {-1: diagram_of(load.left), 1: diagram_of(load.right)}
    for sign, pressure in pressures.items():
        walls.on_side(sign, pressure)
    walls.spread(mesh.of(system.section.roof.name), X, diagram_of(load.drag), (1.0, 0.0))
    sides = [[walls]]  # with the least reaction, and with the whole
    if abs(walls.thrust) >= LEAST_THRUST:
        sign = 1 if walls.thrust > 0 else -1
        reaction = _reaction(system, pressures[-sign] - pressures[sign], abs(walls.thrust))

        def reacting(name: Text, share: float) -> list[Loading]:
            values = Text("{force:.1f} kN/m on the opposite wall", force=share * abs(walls.thrust))
            case = Loading(mesh, name, action, values, system.analysis.edge_strips, shares=shares, is_reaction=True)
            return [case.on_side(sign, reaction * share)] if share else []

        sides = [
            [walls, *reacting(Text("least reaction to {load}", load=load.name), held)],
            [walls, *reacting(Text("reaction to {load}", load=load.name), 1.0)],
        ]
    for (name, roof), cases in itertools.product(roofs, sides):
        whole = Text("{load} held by the ground opposite", load=name)
        yield Arrangement(name if cases is sides[0] else whole, [*roof, *cases])
    yield from (Arrangement(Text("{load} without wall pressure", load=name), roof) for name, roof in roofs if roof)


def _reaction(system: TunnelSystem, excess: Diagram, force: float) -> Diagram:
    """A force in kN/m on a wall, in the shape of the excess of pressure on the other; what that lacks is even."""
    height = system.section.bottom, system.section.top
    shape = (excess + Diagram(height, [0.0])).at_least(Diagram(height, [0.0]))
    if (area := float(shape.area())) >= force:
        return shape * (force / area)
    return shape + Diagram(height, [(force - area) / (height[1] - height[0])])
