"""What the finite elements take from the design of a wall: its stages, and the stiffness and limits of its members."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from grundbau.calc.results import Figure
from grundbau.calc.soil import given
from grundbau.calc.walls.section_design import SectionDesign
from grundbau.calc.walls.sizes import Sizes
from grundbau.calc.walls.supports.design import SupportDesign
from grundbau.calc.walls.system import Support

_OF_THE_FORCE = ("anchor_tendon", "anchor_pull_out", "tie_rod", "strut", "slab", "waling")


@dataclass(frozen=True, kw_only=True)
class Member:
    """A support. Forces and stiffness are along it and for a metre of wall."""

    support: Support
    length: float
    stiffness: float
    lock_off: float
    limit: float


@dataclass(frozen=True, kw_only=True)
class Designed:
    stages: Sequence[SectionDesign]
    """Of one place, up to the one whose strength is reduced."""
    length: float
    half_width: float
    holds_slope: bool
    members: Sequence[Member]
    moment_limits: tuple[float, float]
    reach: tuple[float, float]
    """How far behind the wall and how deep the worst slip circle goes."""

    @property
    def held_slope(self) -> tuple[float, float]:
        """The distance of its crest and its height, if a low slope above the wall is kept from failing; else zeros."""
        section = self.stages[-1].section
        back = section.back
        crest, depth = min(back.surface, key=lambda point: (round(point[1], 3), point[0]))
        low = not back.slope_beyond and back.top - depth <= (section.floor - back.top) / 2
        return (crest, back.top - depth) if self.holds_slope and low else (0.0, 0.0)


def _member(design: SupportDesign, length: float) -> Member:
    support, cos = design.support, math.cos(design.support.angle)
    spacing = given(getattr(support.row, "spacing", None), 1.0)
    used = max((check.severity for check in design.checks(length) if check.id in _OF_THE_FORCE), default=0.0)
    force = design.greatest_force.value if design.forces else 0.0
    return Member(
        support=support,
        length=length,
        stiffness=design.stiffness(length) / cos**2,
        lock_off=design.lock_off / spacing,
        limit=force / used / spacing if used > 0 else 0.0,
    )


def designed_section(
    sizes: Sizes, stages: Sequence[SectionDesign], circle: Figure, half_width: float, *, holds_slope: bool
) -> Designed:
    xs, levels = zip(*circle.points, strict=True)
    return Designed(
        stages=stages,
        length=sizes.length.value,
        half_width=half_width,
        holds_slope=holds_slope,
        members=[_member(design, length) for design, length in zip(sizes.supports, sizes.lengths, strict=True)],
        moment_limits=sizes.built.value.moment_limits([design.forces for design in sizes.verify.designs]),
        reach=(max(xs), stages[0].wall.head_level - min(levels)),
    )
