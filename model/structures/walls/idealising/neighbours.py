"""What the rest of the site does to one edge of a wall: the loads behind it, and the digging in front of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely import Polygon

from grundbau.calc.ground.ground import FAR
from grundbau.model.account.influences import Digging, Influence, Pressure, Relief, overlaps
from grundbau.model.account.spreading import Patch, band, fan, on_site, seen_from, strips_behind
from grundbau.model.geometry.plan import Edge, corners
from grundbau.model.parts.site import Excavation
from grundbau.model.site.floors import AT_THE_WALL


@dataclass(frozen=True)
class WallScope:
    """The influences of the site, and how far from the wall they count, in m."""

    influences: tuple[Influence, ...] = ()
    behind: float = 0.0
    """A load counts, as a whole, if it begins within this."""
    in_front: float = AT_THE_WALL
    """A deeper floor within this counts as if it began at the wall."""


@dataclass(frozen=True)
class Neighbour:
    """A load of limited extent as an endless strip, which acts between two stations."""

    load: Pressure
    strip: Patch


@dataclass(frozen=True)
class Trench:
    """Digging of another part in front of the wall, between two stations."""

    digging: Digging
    first: float
    last: float


def neighbours_of(scope: WallScope, pit: Excavation, edge: Edge) -> Iterator[Neighbour]:
    """All loads but those that were entered for this edge, which its sections have as they are."""
    loads = [influence for influence in scope.influences if isinstance(influence, Pressure)]
    if not loads:
        return
    own = [i for i in scope.influences if i.along == (pit.name, edge.number)]
    within, dug = on_site(edge, fan(edge.length, scope.behind)), Polygon(corners(pit))
    for load in (load for load in loads if load not in own and overlaps(load.plan, within)):
        for strip in strips_behind(edge, _counted(load, own, edge).difference(dug)):
            yield Neighbour(load, strip)


def _counted(load: Pressure, own: Sequence[Influence], edge: Edge) -> shapely.Geometry:
    """The area of a load that the sections of an edge do not have already.

    A terrain is their whole surface. A strip along this edge is endless in them, so of its other edges only that
    counts which lies straight behind this one, as at a re-entrant corner.
    """
    if isinstance(load, Relief) and any(isinstance(other, Relief | Digging) for other in own):
        return Polygon()
    same = [other.plan for other in own if isinstance(other, Pressure) and other.owner == load.owner]
    if not same:
        return load.plan
    return load.plan.intersection(band(edge, 0, FAR)).difference(same[0].buffer(1e-4, join_style="mitre"))


def trenches_of(scope: WallScope, pit: Excavation, edge: Edge) -> Iterator[Trench]:
    """Only what is deeper than the wall's own floor."""
    others = (i for i in scope.influences if isinstance(i, Digging) and i.excavation != pit.name and not i.along)
    for digging in (digging for digging in others if digging.floor < pit.floor_level - 1e-6):
        within = digging.plan.intersection(band(edge, -scope.in_front, 0))
        for part in (part for part in shapely.get_parts(seen_from(edge, within)) if part.area > 1e-3):
            yield Trench(digging, round(part.bounds[0], 2), round(part.bounds[2], 2))
