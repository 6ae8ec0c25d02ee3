"""Passive pressure in front of a wall."""

import math
from dataclasses import dataclass, replace

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.base.quantities import Degrees
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure import coefficients as k
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soft_soil import SOFT_FRICTION_RATIO
from grundbau.calc.ground.soil import Soil, given

_PLAIN = EarthPressure()


@dataclass(frozen=True)
class PassiveCoefficients:
    """The coefficients of one layer."""

    wall_friction: Degrees
    weight: float
    """K_pgh"""
    cohesion: float
    """K_pch"""

    @classmethod
    def of(cls, soil: Soil, friction_ratio: float, slope: Degrees = 0.0) -> "PassiveCoefficients":
        """For δ_p/φ and the rise of the floor (DIN 4085, 6.5.1). The soil's own values come first."""
        phi, ratio = soil.friction_angle, max(friction_ratio, -SOFT_FRICTION_RATIO) if soil.soft else friction_ratio
        delta, inclined = given(soil.wall_friction_passive, ratio * phi), k.floor_slope_factor(phi, slope)
        return cls(
            delta,
            inclined * given(soil.passive_coefficient, k.passive_coefficient(phi, delta)),
            min(inclined, 1) * given(soil.passive_cohesion_coefficient, k.passive_cohesion_coefficient(phi, delta)),
        )


@dataclass(frozen=True, eq=False)
class PassivePressure:
    """On a continuous wall."""

    friction_ratio: float
    horizontal: Diagram
    vertical: Diagram
    """Upwards on the wall."""
    from_cohesion: Diagram
    """That part of the horizontal pressure."""

    @property
    def limit(self) -> Diagram:
        """The most that the wall can meet at each depth."""
        return self.horizontal

    def resistance(self, foot: float) -> float:
        """E_ph,k down to a depth, in kN/m."""
        return float(self.horizontal.area(foot))

    def steps(self, foot: float) -> list[Step]:
        return [Step("E_ph,k", self.resistance(foot), "kN/m", Text("passive force down to the theoretical foot"))]


def passive_pressure(
    side: Side, friction_ratio: float, down_to: float, excess: Diagram | None = None, options: EarthPressure = _PLAIN
) -> PassivePressure:
    """e_ph = f_p·(σ′_v·K_pgh + f_c·c·K_pch) in kPa (DIN 4085, 6.5.1). ``excess`` is pore pressure from seepage."""
    strata, scale = side.strata, options.passive_factor
    stress = side.stress if excess is None else (side.stress - excess).at_least(NOTHING)
    layers = [PassiveCoefficients.of(soil, friction_ratio, options.floor_slope) for soil in strata.soils]
    cohesion = strata.profile(soil.cohesion * c.cohesion for soil, c in zip(strata.soils, layers, strict=True))
    cohesion = cohesion.between(side.top, down_to) * (scale * options.passive_cohesion_factor)
    pressure = (stress * strata.profile(scale * c.weight for c in layers)).between(side.top, down_to) + cohesion
    inclination = strata.profile(math.tan(math.radians(-c.wall_friction)) for c in layers)
    return PassivePressure(friction_ratio, pressure, pressure * inclination, cohesion)


def without_own_passive(side: Side) -> Side:
    """Without the δ_p, K_pgh and K_pch that its soils have for the front of a wall."""
    soils = (
        replace(soil, wall_friction_passive=None, passive_coefficient=None, passive_cohesion_coefficient=None)
        for soil in side.strata.soils
    )
    return replace(side, strata=replace(side.strata, soils=tuple(soils)))
