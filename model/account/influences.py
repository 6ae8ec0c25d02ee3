"""What parts do to the ground, and so to the structures in it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import Polygon

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Occurrence

WEDGE = 3.0
"""The length of the passive wedge, in depths of the toe below the floor."""
_LEAST_OVERLAP = 1e-3
"""In m². What only touches a reach is outside it."""
_LEAST_FRICTION = 15.0


@dataclass(frozen=True, kw_only=True)
class Reach:
    """The ground that the checks of a structure rest on, in plan. Each area includes those after it."""

    loaded: shapely.Geometry
    """A load here adds to the structure's actions."""
    sliding: shapely.Geometry
    """The bodies of its mechanisms lie here, and its sections take this ground as whole."""
    resisting: shapely.Geometry = field(default_factory=Polygon)
    """The weight or the strength of this ground holds it."""
    bottom: float = -math.inf
    """The level below which a load has no effect on it."""


def slope_reach(height: float, friction_angles: Iterable[float]) -> float:
    """From the foot of a wall to where a slope at the least friction angle meets the surface: h / tan φ, in m.

    No wedge flatter than that pushes on the wall, whatever it carries. φ counts with at least 15°.
    """
    return max(height, 0.0) / math.tan(math.radians(max(min(friction_angles), _LEAST_FRICTION)))


def overlaps(first: shapely.Geometry, second: shapely.Geometry) -> bool:
    return bool(first.intersects(second) and first.intersection(second).area > _LEAST_OVERLAP)


@dataclass(frozen=True, kw_only=True)
class Influence:
    """As such, one that acts on nothing but the structure that it was entered for."""

    owner: str
    """The name of the part that exerts it."""
    what: Text
    """In a word or two, such as "Backfill"."""
    along: tuple[str, int] | None = None
    """The excavation and the edge that it was entered for."""

    def bears_on(self, reach: Reach) -> bool:
        return False

    @property
    def if_left_out(self) -> Text:
        """What that means, as a sentence."""
        return Text("It does not act in the design.")


@dataclass(frozen=True, kw_only=True)
class UniformPressure(Influence):
    """On all the ground outside the pits."""

    def bears_on(self, reach: Reach) -> bool:
        return True


@dataclass(frozen=True, kw_only=True)
class Pressure(Influence):
    """An even, characteristic load on an area in plan."""

    plan: Polygon
    pressure: float
    """Downwards, in kPa."""
    horizontal: Point = (0.0, 0.0)
    """Along x and y, in kPa."""
    level: float | None = None
    """At which it acts; None on the surface."""
    variable: bool = False
    occurrence: Occurrence = field(default_factory=Occurrence)
    distribution: str = "constant"
    """Of its pressure on a wall."""

    def bears_on(self, reach: Reach) -> bool:
        return (self.level is None or self.level > reach.bottom) and overlaps(self.plan, reach.loaded)


@dataclass(frozen=True, kw_only=True)
class Relief(Pressure):
    """The weight of a terrain above the ground model. The sections of its own edge have it as their surface."""


@dataclass(frozen=True, kw_only=True)
class Digging(Influence):
    """The ground is taken away down to a level, for a time or for good."""

    plan: Polygon
    floor: float
    water: float | None = None
    """The level of the water in it; None if it is kept dry."""
    excavation: str = ""
    """The name of the pit or the open line that it is part of."""

    def bears_on(self, reach: Reach) -> bool:
        return overlaps(self.plan, reach.sliding)

    @property
    def if_left_out(self) -> Text:
        return Text(
            "It takes the ground away down to {floor:g}, but the design counts on that ground.", floor=self.floor
        )


@dataclass(frozen=True, kw_only=True)
class Basement(Influence):
    """A room in the ground. It weighs as the soil that it replaces, so it matters only where that soil must resist."""

    plan: Polygon
    floor: float
    top: float = math.inf
    """Of a room that is buried, such as a tunnel. That also matters wherever the ground is taken as whole."""
    built_in: tuple[str, ...] = ()
    """The excavations that it is built in, once they are dug."""

    def bears_on(self, reach: Reach) -> bool:
        ground = reach.resisting if math.isinf(self.top) else reach.sliding
        return self.top > reach.bottom and overlaps(self.plan, ground)

    @property
    def if_left_out(self) -> Text:
        return Text("It reaches down to {floor:g} into ground that the design counts on as whole.", floor=self.floor)


@dataclass(frozen=True, kw_only=True)
class Flood(Influence):
    """Open water that stands above the ground for a time."""

    plan: Polygon
    level: float

    def bears_on(self, reach: Reach) -> bool:
        return overlaps(self.plan, reach.loaded)

    @property
    def if_left_out(self) -> Text:
        return Text(
            "Its water rises to {level:g}. Neither its weight nor its pressure is in the design.", level=self.level
        )


@dataclass(frozen=True, kw_only=True)
class Trough(Influence):
    """The ground that settles and loosens as a tunnel is driven under it."""

    plan: Polygon

    def bears_on(self, reach: Reach) -> bool:
        return overlaps(self.plan, reach.sliding)

    @property
    def if_left_out(self) -> Text:
        return Text("The ground settles and loosens as it is driven. What that does is not examined.")


def dug_surface(surface: np.ndarray, points: np.ndarray, diggings: Iterable[Digging]) -> np.ndarray:
    """The levels that remain of a surface at rows of (x, y)."""
    for digging in diggings:
        surface = np.where(shapely.intersects_xy(digging.plan, *points.T), np.minimum(surface, digging.floor), surface)
    return surface
