"""Passive resistance in front of single piles, per metre of wall (DIN 4085, 6.5.2; EAB EB 14)."""

import math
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
        return cls(**vars(plane), piles=piles, side=side, smooth=smooth, rough=rough)

    @cached_property
    def limit(self) -> Diagram:
        """e_phr = e_ph·μ·b_t/a_t, at most e_ph."""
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

    def _candidates(self, foot: float) -> list[Step]:
        piles, plane, cohesion = self.piles, float(self.horizontal.area(foot)), float(self.from_cohesion.area(foot))
        depth, width = foot - self.side.top, piles.width
        lower_half = self.side.strata.crossed(foot - depth / 2, foot)
        tan = math.tan(math.radians(min((soil.friction_angle for soil, _, _ in lower_half), default=0.0)))
        if width < 0.3 * depth:
            widths = [factor * math.sqrt(width * depth) for factor in (0.55 * (1 + 2 * tan), 1.1 * (1 + 0.75 * tan))]
        else:
            widths = [width + 0.6 * depth * tan, width + 0.3 * depth * (1 + 1.5 * tan)]
        by_widths = min(((plane - cohesion) * widths[0] + cohesion * widths[1]) / piles.spacing, plane)
        overlap = (width * plane + (piles.spacing - width) * float(self.smooth.area(foot))) / piles.spacing
        shaped = Step(
            "E_phr,μ", float(self.limit.area(foot)), "kN/m", Text("∫ e_ph·μ·b_t / a_t dz, with the shape factors μ")
        )
        wide = Step(
            "E_phr,l", by_widths, "kN/m", Text("E_ph·l / a_t, with Weißenbach's l = {widths:.2f} m", widths=widths[0])
        )
        return [
            *([shaped] if piles.method != "widths" else []),
            *([wide] if piles.method != "shape_factors" else []),
            *(
                [Step("E_phr,o", overlap, "kN/m", "[b_t·E_ph + (a_t − b_t)·E_ph(δ_p = 0)] / a_t")]
                if piles.overlap_limit
                else []
            ),
        ]

    def resistance(self, foot: float) -> float:
        return min(step.value for step in self._candidates(foot))

    def steps(self, foot: float) -> list[Step]:
        return [
            Step("b_t", self.piles.width, "m", Text("width of a pile in the ground")),
            Step("a_t", self.piles.spacing, "m", Text("spacing of the piles")),
            Step("E_ph", float(self.horizontal.area(foot)), "kN/m", Text("on a continuous wall")),
            *self._candidates(foot),
            Step("E_ph,k", self.resistance(foot), "kN/m", Text("the least of these")),
        ]
