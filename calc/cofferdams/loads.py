"""The characteristic earth pressures on the walls of a cofferdam."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.cofferdams.water import Water
from grundbau.calc.earth_pressure.active import ActivePressure, active_pressure
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.passive import PassivePressure, passive_pressure
from grundbau.calc.ground.ground import Load

SURCHARGE = "surcharge"
_OPTIONS = EarthPressure(method="coefficients")


def moment_about(pressure: Diagram, depth: float | np.ndarray) -> float | np.ndarray:
    """∫ p·(depth − z) dz; unlike the centroid, it exists for a pressure without a resultant."""
    upper, heights = pressure.depths[:-1], np.diff(pressure.depths)
    of_pieces = (pressure.top + pressure.bottom) / 2 * heights @ upper
    within_pieces = (pressure.top + 2 * pressure.bottom) @ heights**2 / 6
    return pressure.area() * depth - (of_pieces + within_pieces)


class OuterEarth(NamedTuple):
    """The active pressure on the loaded wall, in kPa."""

    horizontal: Diagram = NOTHING
    downwards: Diagram = NOTHING


@dataclass(frozen=True)
class Loads:
    dam: Dam

    @cached_property
    def water(self) -> Water:
        return Water(self.dam)

    @cached_property
    def outer_earth(self) -> OuterEarth:
        if self.dam.toe - self.dam.bed < 1e-6:
            return OuterEarth()
        found = active_pressure(self.dam.loaded_side, _OPTIONS, self.dam.toe)
        horizontal = sum(map(self._from_load, self.dam.behind), found.active.soil)
        return OuterEarth(horizontal, found.active.soil * found.inclination)

    def _from_load(self, load: Load) -> Diagram:
        """Of a load on the loaded side, whose wall friction is not counted on.

        The earth pressure takes γ_G as a whole, so a variable load enters with γ_Q / γ_G.
        """
        dam = self.dam
        side = replace(dam.loaded_side, loads=(replace(load, variable=True),))
        pressure = active_pressure(side, _OPTIONS, dam.toe).active.variable[load.name]
        return pressure * max(dam.factors["gamma_Q"] / dam.factors["gamma_G"], 1.0) if load.variable else pressure

    @cached_property
    def inner_earth(self) -> ActivePressure:
        """On the air-side wall, with the surcharge as its one variable load."""
        side = replace(self.dam.inside, loads=(Load(SURCHARGE, self.dam.surcharge, 0.0, variable=True),))
        return active_pressure(side, _OPTIONS, self.dam.toe, self.water.excess_behind_air_wall)

    def passive_with(self, friction_ratio: float | None) -> PassivePressure:
        """On the air side; without a ratio, for K_p = 1."""
        dam, excess = self.dam, self.water.air_excess
        if dam.toe - dam.floor < 1e-6:
            return PassivePressure(0.0, NOTHING, NOTHING, NOTHING)
        if friction_ratio is None:
            stress = (dam.air_side.stress - excess).between(dam.floor, dam.toe).at_least(NOTHING)
            return PassivePressure(0.0, stress.between(dam.floor, dam.toe), NOTHING, NOTHING)
        return passive_pressure(dam.air_side, friction_ratio, dam.toe, excess)

    @cached_property
    def passive(self) -> PassivePressure:
        return self.passive_with(self.dam.passive_friction_ratio)

    @cached_property
    def net_water(self) -> Diagram:
        """On the whole dam, towards the air side."""
        return self.water.outer - self.water.air
