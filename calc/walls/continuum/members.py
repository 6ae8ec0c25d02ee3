"""What the finite elements take from the design of a wall: its stages, and the stiffness and limits of its members."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grundbau.calc.base.results import Figure
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.sizing.sizes import Sizes
from grundbau.calc.walls.supports.design import SupportDesign
from grundbau.calc.walls.system.constructions.base import MomentLimits
from grundbau.calc.walls.system.system import Support

_OF_THE_FORCE = ("anchor_tendon", "anchor_pull_out", "anchor_break_out", "tie_rod", "strut", "slab", "waling")
_SLOPE_COHESION = 3.0
"""In kPa for each metre of its height."""


@dataclass(frozen=True, kw_only=True)
class Member:
    """A support. Forces and stiffness are along it and for a metre of wall."""

    support: Support
    length: float
    stiffness: float
    lock_off: float
    limit: float


class HeldSlope(NamedTuple):
    """A low slope above the wall that is kept from failing; all 0 if there is none."""

    crest: float = 0.0
    """Its distance from the wall."""
    height: float = 0.0
    cohesion: float = 0.0


@dataclass(frozen=True, kw_only=True)
class DesignedMembers:
    stages: Sequence[SectionDesign]
    """Of one place, up to the one whose strength is reduced."""
    length: float
    half_width: float
    holds_slope: bool
    members: Sequence[Member]
    moment_limits: MomentLimits
    circle_reach: float
    circle_depth: float
    """How far behind the wall and how deep the worst slip circle goes."""
    sense: int = 1
    """Of the variable head loads that act: towards the pit, or with −1 away from it."""

    @property
    def held_slope(self) -> HeldSlope:
        """It gets no cohesion if its gradient is at most half of tan φ′, and all from tan φ′ on."""
        section = self.stages[-1].section
        back = section.back
        crest, depth = min(back.surface, key=lambda point: (round(point[1], 3), point[0]))
        height = back.top - depth
        if not (self.holds_slope and not back.slope_beyond and 1e-3 < height <= (section.floor - back.top) / 2):
            return HeldSlope()
        pieces = itertools.pairwise(point for point in back.surface if point[0] <= crest)
        gradient = max((z0 - z1) / max(x1 - x0, 1e-6) for (x0, z0), (x1, z1) in pieces)
        friction = min(soil.friction_angle for soil, _, _ in back.strata.crossed(depth, back.top))
        share = min(max(2 * gradient / math.tan(math.radians(max(friction, 1))) - 1, 0), 1)
        return HeldSlope(crest, height, _SLOPE_COHESION * height * share)


def _member(design: SupportDesign, length: float) -> Member:
    """Its limit is the force at which its worst check would be fully used."""
    support, cos = design.support, math.cos(design.support.angle)
    used = max((check.severity for check in design.checks(length) if check.id in _OF_THE_FORCE), default=0.0)
    force = design.greatest_force.value if design.forces else 0.0
    return Member(
        support=support,
        length=length,
        stiffness=design.stiffness(length) / cos**2,
        lock_off=design.lock_off / support.spacing,
        limit=force / used / support.spacing if used > 0 else 0.0,
    )


def designed_section(
    sizes: Sizes, stages: Sequence[SectionDesign], circle: Figure, half_width: float, *, holds_slope: bool
) -> DesignedMembers:
    xs, levels = zip(*circle.points, strict=True)
    return DesignedMembers(
        stages=stages,
        length=sizes.length.value,
        half_width=half_width,
        holds_slope=holds_slope,
        members=[_member(design, length) for design, length in zip(sizes.supports, sizes.lengths, strict=True)],
        moment_limits=sizes.built.value.moment_limits([design.forces for design in sizes.verify.designs]),
        circle_reach=max(xs),
        circle_depth=stages[0].wall.head_level - min(levels),
    )
