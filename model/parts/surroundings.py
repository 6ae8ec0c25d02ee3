"""What stands and lies round a pit."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import Point, declare, declare_level
from grundbau.model.parts.site import COORDINATES, Identified


@dataclass(frozen=True, kw_only=True)
class KeptClear(Identified):
    name: str = declare("Name")
    clearance: float = declare("Least clear distance of walls, anchors and struts", "m", (0.01, 50), default=0.5)
    grout_clearance: float = declare("That of grout bodies", "m", (0.01, 50), default=3.0)


@dataclass(frozen=True, kw_only=True)
class Building(KeptClear):
    """A neighbouring building: a load on the walls near it, and an obstacle down to its foundations."""

    outline: tuple[Point, ...] = declare("Corners (x, y) of its foundations", "m", COORDINATES, place="plan")
    foundation_level: float = declare_level("Level of their underside")
    pressure: float = declare(
        "Permanent, as a mean over the outline, less the weight of the soil that its basement replaces",
        "kPa",
        (0, 2000),
    )
    height: float = declare("Above its foundations", "m", (1, 500), default=10.0, cosmetic=True)


@dataclass(frozen=True, kw_only=True)
class Pipe(KeptClear):
    """A sewer, a duct or a round tunnel that walls and anchors must keep clear of."""

    axis: tuple[Point, ...] = declare("Points (x, y) of its axis", "m", COORDINATES, place="plan")
    levels: tuple[float, ...] = declare("Of its axis: one, or one for each point", "m", (-5000, 9000), place="levels")
    diameter: float = declare("Outer diameter", "m", (0.02, 30))


@dataclass(frozen=True, kw_only=True)
class Obstacle(KeptClear):
    """An upright body in the ground that walls and anchors must keep clear of."""

    outline: tuple[Point, ...] = declare("Corners (x, y)", "m", COORDINATES, place="plan")
    bottom_level: float = declare_level("Level of its underside")
    top_level: float = declare_level("Level of its top")


@dataclass(frozen=True, kw_only=True)
class SolidObstacle(KeptClear):
    """A body of any shape that walls, anchors and struts must keep clear of, as the triangles of its surface."""

    points: tuple[Point, ...] = declare("Their corners (x, y)", "m", COORDINATES, place="plan")
    levels: tuple[float, ...] = declare("One for each corner", "m", (-5000, 9000), place="levels")
    triangles: tuple[int, ...] = declare("Three numbers of corners for each, counted from 1", "", (1, 1e6))


@dataclass(frozen=True, kw_only=True)
class SiteBoundary(Identified):
    """The boundary of the site, which anchors may cross only where that is permitted."""

    name: str = declare("Name")
    outline: tuple[Point, ...] = declare(
        "Corners (x, y). Edge 1 runs from the first to the second", "m", COORDINATES, place="plan"
    )
    permitted_edges: tuple[int, ...] = declare(
        "Numbers of the edges that anchors may cross", "", (1, 10000), default=()
    )
