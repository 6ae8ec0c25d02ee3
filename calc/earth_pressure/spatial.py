"""Passive resistance in front of single piles, per metre of wall (DIN 4085, 6.5.2; EAB EB 14)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.inputs import AUTOMATIC
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.passive import PassivePressure, passive_pressure, without_own_passive
from grundbau.calc.ground.ground import Side

_NARROW = 3.33


@dataclass(frozen=True)
class Piles:
    spacing: float
    """a_t"""
    width: float
    """b_t, in the ground."""
    method: str = AUTOMATIC
    overlap_limit: bool = True


@dataclass(frozen=True, eq=False)
class SpatialPassive(PassivePressure):
    """The soil's reaction keeps the shape of the plane pressure; only its limit is spatial."""

    piles: Piles
    side: Side
    smooth: Diagram
    """The plane pressure for δ_p = 0."""
    rough: Diagram
    """For δ_p = −φ and without f_p: the resistance of the soil between the piles to the pressure from behind."""

    @classmethod
    def of(
        cls, side: Side, friction_ratio: float, down_to: float, options: EarthPressure, piles: Piles
    ) -> "SpatialPassive":
        plain = without_own_passive(side)
        plane = passive_pressure(side, friction_ratio, down_to, None, options)
        smooth = passive_pressure(plain, 0.0, down_to, None, options).horizontal
        rough = passive_pressure(plain, -1.0, down_to, None, replace(options, passive_factor=1.0)).horizontal
        return cls(friction_ratio, plane.horizontal, plane.vertical, plane.from_cohesion, piles, side, smooth, rough)

    @cached_property
    def limit(self) -> Diagram:
        """e_phr = e_ph·μ·b_t/a_t in kPa, at most e_ph (DIN 4085, 6.5.2).

        At the depth h, μ = 1 + 0.45·h/b_t for the soil's weight and 1 + 0.75·h/b_t for its cohesion; from
        h/b_t = 3.33 on, 1.37·√(h/b_t) and 1.92·√(h/b_t).
        """
        top, bottom, width = self.side.top, self.horizontal.depths[-1], self.piles.width
        fine = top + np.concatenate([np.arange(0, 8, 0.04), np.arange(8, 80, 0.5)])
        depths = merged(fine[fine < bottom], self.horizontal.depths)
        ends = []
        for at, plane, cohesion in zip(
            (depths[:-1], depths[1:]), self.horizontal.on(depths), self.from_cohesion.on(depths), strict=True
        ):
            ratio = np.maximum(at - top, 0) / width
            by_weight = np.where(ratio < _NARROW, 1 + 0.45 * ratio, 1.37 * np.sqrt(ratio))
            by_cohesion = np.where(ratio < _NARROW, 1 + 0.75 * ratio, 1.92 * np.sqrt(ratio))
            spatial = ((plane - cohesion) * by_weight + cohesion * by_cohesion) * width / self.piles.spacing
            ends.append(np.minimum(spatial, plane))
        return Diagram(depths, *ends)

    def _by_shape_factors(self, foot: float) -> Step:
        formula = Text("∫ e_ph·μ·b_t / a_t dz, with the shape factors μ")
        return Step("E_phr,μ", float(self.limit.area(foot)), "kN/m", formula)

    def _by_substitute_widths(self, foot: float) -> Step:
        """The plane force on Weißenbach's widths (EAB EB 14), for the least φ of the lower half; at most E_ph."""
        plane, cohesion = float(self.horizontal.area(foot)), float(self.from_cohesion.area(foot))
        depth, width = foot - self.side.top, self.piles.width
        lower_half = self.side.strata.crossed(foot - depth / 2, foot)
        tan = math.tan(math.radians(min((soil.friction_angle for soil, _, _ in lower_half), default=0.0)))
        if width < 0.3 * depth:
            root = math.sqrt(width * depth)
            for_weight, for_cohesion = 0.55 * (1 + 2 * tan) * root, 1.1 * (1 + 0.75 * tan) * root
        else:
            for_weight, for_cohesion = width + 0.6 * depth * tan, width + 0.3 * depth * (1 + 1.5 * tan)
        force = min(((plane - cohesion) * for_weight + cohesion * for_cohesion) / self.piles.spacing, plane)
        formula = Text("E_ph·l / a_t, with Weißenbach's l = {width:.2f} m", width=for_weight)
        return Step("E_phr,l", force, "kN/m", formula)

    def _with_overlap(self, foot: float) -> Step:
        """Where the bodies of neighbours overlap: wall friction acts on the piles only (EAB EB 14)."""
        width, spacing = self.piles.width, self.piles.spacing
        force = width * float(self.horizontal.area(foot)) + (spacing - width) * float(self.smooth.area(foot))
        return Step("E_phr,o", force / spacing, "kN/m", "[b_t·E_ph + (a_t − b_t)·E_ph(δ_p = 0)] / a_t")

    def _candidates(self, foot: float) -> Iterator[Step]:
        if self.piles.method != "widths":
            yield self._by_shape_factors(foot)
        if self.piles.method != "shape_factors":
            yield self._by_substitute_widths(foot)
        if self.piles.overlap_limit:
            yield self._with_overlap(foot)

    def resistance(self, foot: float) -> float:
        """E_ph,k down to a depth, in kN per metre of wall: the least that any of the chosen methods gives."""
        return min(step.value for step in self._candidates(foot))

    def steps(self, foot: float) -> list[Step]:
        return [
            Step("b_t", self.piles.width, "m", Text("width of a pile in the ground")),
            Step("a_t", self.piles.spacing, "m", Text("spacing of the piles")),
            Step("E_ph", float(self.horizontal.area(foot)), "kN/m", Text("on a continuous wall")),
            *self._candidates(foot),
            Step("E_ph,k", self.resistance(foot), "kN/m", Text("the least of these")),
        ]
