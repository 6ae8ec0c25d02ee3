"""Which distance each pair of natures must keep, and which check says so. A pair without an entry must not overlap."""

import itertools
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np
from shapely import shortest_line

from grundbau.calc.base.texts import Text
from grundbau.model.account.occupants import TOLERANCE, Nature, Occupant
from grundbau.model.clearances import joints
from grundbau.model.clearances.gaps import LOOKED_AT, Measure
from grundbau.model.geometry.distances import Nearest
from grundbau.model.structures.walls.occupants import WallPlane

IN_SIGHT = 50.0
"""Walls, struts and anchors report their distance from what lies this near, even if they are well clear of it."""
_BETWEEN_WALLS = 0.05


@dataclass(frozen=True)
class Pairing:
    measure: Measure
    least: Callable[[Occupant, Occupant], float]
    """At most the greatest clearance that either asks for, or 5 cm."""
    listed: float = 0.0
    """A pair that passes is reported if it has less than this to spare."""
    in_plan: bool = False
    """That holds in plan; and for the nearest of all, if it is in sight."""
    cores: bool = False
    """Measured between the cores, so that they may touch."""
    axes: bool = False
    """Measured between the axes of capsules."""
    gauge: Callable[[Occupant, Occupant], Nearest] | None = None
    """In place of the clear distance."""
    each_way: bool = False
    """Both are of one nature, and each reports its own distance."""
    worst_only: bool = False
    """Each reports only the one that is worst for it."""
    unless: Callable[[Occupant, Occupant], bool] | None = None
    """A joint that follows from how the two lie."""
    doubt: Callable[[Occupant, Occupant], str] | None = None
    """Why a gap that is too small is not checked, and no failure; empty if it is one."""
    suffix: str = ""

    def measure_of(self, first: Occupant, second: Occupant) -> Measure:
        """Two parts that overlap get a check of their own."""
        if self.measure is not _APART.measure or first.owner == second.owner:
            return self.measure
        return replace(
            self.measure, title=Text('"{first}" clear of "{second}"', first=first.owner, second=second.owner)
        )


def _greater(first: Occupant, second: Occupant) -> float:
    return max(first.clearance, second.clearance)


def _in_plan(first: Occupant, second: Occupant) -> Nearest:
    """Between the faces of two walls, at whatever levels they are."""
    one, other = first.item, second.item
    assert isinstance(one, WallPlane) and isinstance(other, WallPlane)
    point = *shortest_line(one.line, other.line).coords[0], min(first.shape.levels[1], second.shape.levels[1])
    return one.line.distance(other.line) - (one.depth + other.depth) / 2, np.array(point)


def _taken_out(first: Occupant, second: Occupant) -> str:
    reason = Text(
        'They are in the way of "{frame}", and a stage takes them out. Whether in time is not examined.',
        frame=second.owner,
    )
    return reason if first.taken_out else ""


def _as_a_prop(slab: Occupant, frame: Occupant) -> str:
    reason = Text('It is the base of "{frame}", which is not designed for the thrust of the walls.', frame=frame.owner)
    return reason if joints.is_the_base(slab, frame) else _taken_out(slab, frame)


def _grid(first: Occupant, second: Occupant) -> str:
    return Text("They cross at one level. The joints of this grid are not designed.")


def _pierced(first: Occupant, second: Occupant) -> str:
    return Text(
        'The piles of "{foundation}" pass through it. Its joints with them, and what they take from it, are not '
        "examined.",
        foundation=second.owner,
    )


def _clear_of(title: Text, listed: float) -> Pairing:
    """Of the surroundings, by the clearance that these ask for."""
    measure = Measure("obstacle_clearance", title, Text("clear distance"))
    return Pairing(measure, lambda _, obstacle: obstacle.clearance, listed)


_APART = Pairing(
    Measure("structure_clearance", Text("Parts clear of each other"), Text("with each 1 cm smaller all round")),
    lambda *_: TOLERANCE,
    cores=True,
)
_BOREHOLES = Pairing(
    Measure("anchor_clearance", Text("Distance between anchors"), Text("between their boreholes")),
    _greater,
    LOOKED_AT,
    each_way=True,
    worst_only=True,
)
_GROUT_BODIES = replace(
    _BOREHOLES,
    measure=Measure("anchor_clearance", Text("Distance between grout bodies"), Text("between their axes")),
    axes=True,
)
_ANCHORS = replace(_clear_of(Text("Anchors clear of obstacles"), LOOKED_AT), in_plan=True)
_GROUTING = replace(_ANCHORS, least=lambda _, obstacle: obstacle.grout_clearance, suffix=Text(", from its grout body"))
_OTHER_PITS = Pairing(
    Measure("obstacle_clearance", Text("Wall clear of the walls of other pits"), Text("clear distance")),
    lambda *_: _BETWEEN_WALLS,
    IN_SIGHT,
    gauge=_in_plan,
    each_way=True,
)
_OVER_THE_TUNNEL = Pairing(
    Measure("structure_clearance", Text("Struts clear of the tunnel"), Text("clear distance")),
    lambda strut, _: strut.clearance,
    IN_SIGHT,
    doubt=_taken_out,
)
_GRID = replace(
    _APART,
    measure=replace(_APART.measure, title=Text("Joints of crossing struts")),
    unless=lambda first, second: not joints.form_a_grid(first, second),
    doubt=_grid,
)
_STRUCTURES = _clear_of(Text("Structure clear of obstacles"), LOOKED_AT)

SURROUNDINGS = (Nature.FOUNDATION, Nature.PIPE, Nature.OBSTACLE)
_DETAILS = (Nature.GROUT_BODY, Nature.SOLDIER_PILE, Nature.BLOCK)
"""Another occupant covers their space, so they count only where the table names them."""
_TUNNELS, _TENDONS = (Nature.FRAME, Nature.LINING), (Nature.ANCHOR, Nature.TIE)
_TABLE: tuple[tuple[Collection[Nature], Collection[Nature], Pairing | None], ...] = (
    ([Nature.GROUT_BODY], [Nature.GROUT_BODY], _GROUT_BODIES),
    ([Nature.ANCHOR], [Nature.ANCHOR], _BOREHOLES),
    ([Nature.ANCHOR], SURROUNDINGS, _ANCHORS),
    ([Nature.GROUT_BODY], SURROUNDINGS, _GROUTING),
    ([Nature.WALL], SURROUNDINGS, _clear_of(Text("Wall clear of obstacles"), IN_SIGHT)),
    ([Nature.WALL], [Nature.WALL], _OTHER_PITS),
    ([Nature.STRUT], SURROUNDINGS, _clear_of(Text("Struts clear of obstacles"), IN_SIGHT)),
    ([Nature.STRUT], [Nature.BLOCK], _OVER_THE_TUNNEL),
    ([Nature.STRUT], [Nature.FRAME], None),
    ([Nature.TIE, Nature.PLATE], SURROUNDINGS, _clear_of(Text("Tie rods and plates clear of obstacles"), LOOKED_AT)),
    ([Nature.PILE, Nature.COFFERDAM, Nature.LINING], SURROUNDINGS, _STRUCTURES),
    ([Nature.CAP, Nature.RETAINING_WALL, Nature.FRAME], [Nature.PIPE, Nature.OBSTACLE], _STRUCTURES),
    ([Nature.ANCHOR], [Nature.WALL], replace(_APART, unless=joints.is_measured_at_the_toe)),
    (_TENDONS, [Nature.SOLDIER_PILE], replace(_APART, unless=joints.passes_the_pile)),
    ([Nature.STRUT], [Nature.STRUT], _GRID),
    ([Nature.STRUT], [Nature.STRUT], replace(_APART, unless=joints.brace_together)),
    ([Nature.HEAD, Nature.WALING], [Nature.FRAME], replace(_APART, doubt=_taken_out)),
    ([Nature.SLAB], [Nature.FRAME], replace(_APART, doubt=_as_a_prop)),
    ([Nature.SLAB, Nature.SEALING_BASE], [Nature.PILE], replace(_APART, doubt=_pierced)),
    ([Nature.WALL], _TUNNELS, replace(_APART, unless=joints.leaves_the_pit)),
    (_TUNNELS, _TUNNELS, replace(_APART, unless=joints.tunnel_goes_on)),
    ([Nature.RETAINING_WALL], [Nature.RETAINING_WALL], replace(_APART, unless=joints.turn_a_corner)),
    ([Nature.COFFERDAM], [Nature.COFFERDAM], replace(_APART, unless=joints.turn_a_corner)),
)


def _pairings() -> Iterator[tuple[Nature, Nature, Pairing]]:
    named = set[tuple[Nature, Nature]]()
    for firsts, seconds, pairing in _TABLE:
        pairs = [(a, b) for a, b in itertools.product(firsts, seconds) if a.value <= b.value]
        named.update(pairs)
        yield from ((*pair, pairing) for pair in pairs if pairing)
    for first, second in itertools.combinations_with_replacement(Nature, 2):
        if (first, second) not in named and first not in (*SURROUNDINGS, *_DETAILS) and second not in _DETAILS:
            yield first, second, _APART


PAIRINGS = tuple(_pairings())
