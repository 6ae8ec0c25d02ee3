"""Contacts that are intended or not by how two occupants lie. Those that are so in any case, each declares itself."""

import itertools
import math

import numpy as np

from grundbau.model.account.occupants import TOLERANCE, Occupant
from grundbau.model.geometry.plan import Edge
from grundbau.model.geometry.shapes import Capsule, Polyhedron
from grundbau.model.site.floors import floor_at
from grundbau.model.structures.tunnel_frames.occupants import BaseLevels
from grundbau.model.structures.walls.occupants import SoldierPile, WallPlane

_SKEW, _KINK, _CORNER = 30.0, 30.0, 120.0
"""The most, in degrees: of a tunnel from square to a wall; and by which tunnels, and walls or dams, turn at a joint."""
_SAME_END, _BETWEEN_CHANNELS = 0.1, 0.03


def _axis(occupant: Occupant) -> Edge:
    assert occupant.axis
    return occupant.axis


def _capsule(occupant: Occupant) -> Capsule:
    assert isinstance(occupant.shape, Capsule)
    return occupant.shape


def is_measured_at_the_toe(anchor: Occupant, wall: Occupant) -> bool:
    """Anchors that cross a wall in plan have a check of their own."""
    edge, line = _axis(wall), _capsule(anchor)
    (s0, d0), (s1, d1) = edge.local(line.start), edge.local(line.end)
    return d0 * d1 < 0 and 0 <= s0 + (s1 - s0) * d0 / (d0 - d1) <= edge.length


def passes_the_pile(tendon: Occupant, pile: Occupant) -> bool:
    """Between its two channels. For the tendons of other edges, the whole wall counts instead."""
    assert isinstance(pile.item, SoldierPile)
    if (tendon.structure, tendon.edge) != (pile.structure, pile.edge):
        return True
    return pile.item.paired and abs(tendon.station - pile.station) <= _BETWEEN_CHANNELS


def _at_one_level(first: Occupant, second: Occupant) -> bool:
    levels = [point[2] for strut in map(_capsule, (first, second)) for point in (strut.start, strut.end)]
    return first.pit == second.pit and max(levels) - min(levels) <= TOLERANCE


def _are_one_strut(first: Occupant, second: Occupant) -> bool:
    """As seen from its two ends."""
    return _at_one_level(first, second) and np.dot(_axis(first).outward, _axis(second).outward) < -0.9999


def form_a_grid(first: Occupant, second: Occupant) -> bool:
    """Struts from different edges, of one row or at one level."""
    alike = first.owner == second.owner or _at_one_level(first, second)
    return alike and first.edge != second.edge and not _are_one_strut(first, second)


def brace_together(first: Occupant, second: Occupant) -> bool:
    return _are_one_strut(first, second) or form_a_grid(first, second)


def leaves_the_pit(wall: Occupant, tunnel: Occupant) -> bool:
    """Its axis meets the wall's edge squarely, and the pit is dug to below its middle there."""
    edge, axis, body = _axis(wall), _axis(tunnel), tunnel.shape
    assert isinstance(wall.item, WallPlane) and isinstance(body, Polyhedron)
    if abs(np.dot(axis.along, edge.outward)) < math.cos(math.radians(_SKEW)) - 1e-9:
        return False
    (s0, d0), (s1, d1) = (edge.local(axis.at(station, 0, 0)) for station in (0, axis.length))
    share = d0 / (d0 - d1)
    at_start = axis.local(body.points.T)[0] < axis.length / 2
    middles = [(levels.min() + levels.max()) / 2 for levels in (body.points[at_start, 2], body.points[~at_start, 2])]
    station = s0 + share * (s1 - s0)
    return 0 <= station <= edge.length and floor_at(wall.item.floors, station) < np.interp(share, (0, 1), middles)


def is_the_base(slab: Occupant, frame: Occupant) -> bool:
    """The slab lies within the thickness of the frame's base."""
    assert isinstance(frame.item, BaseLevels)
    bottom, top = slab.shape.levels
    return frame.item.bottom - TOLERANCE <= bottom and top <= frame.item.top + TOLERANCE


def _meet_end_to_end(first: Edge, second: Edge, greatest_turn: float) -> bool:
    def ends(axis: Edge) -> list[tuple[tuple[float, ...], np.ndarray]]:
        """Each with the direction in which it leaves."""
        return [(axis.start, -np.array(axis.along)), (axis.at(axis.length, 0, 0)[:2], np.array(axis.along))]

    return any(
        math.dist(a, b) <= _SAME_END and -np.dot(out, back) >= math.cos(math.radians(greatest_turn)) - 1e-9
        for (a, out), (b, back) in itertools.product(ends(first), ends(second))
    )


def tunnel_goes_on(first: Occupant, second: Occupant) -> bool:
    return _meet_end_to_end(_axis(first), _axis(second), _KINK)


def turn_a_corner(first: Occupant, second: Occupant) -> bool:
    return _meet_end_to_end(_axis(first), _axis(second), _CORNER)
