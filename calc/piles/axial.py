"""One pile along its axis: its resistances, its spring, and the drag of settling soil."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.coefficients import at_rest_coefficient
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.piles.ground_loads import added_stress
from grundbau.calc.piles.load_tests import Evaluation
from grundbau.calc.piles.rules import PileRule
from grundbau.calc.piles.system import PileSystem, PlacedPile, below_toe

ULTIMATE = 0.10
"""The settlement at the ultimate resistance, per diameter."""
_BASE_POINTS = (0.02, 0.03, ULTIMATE)


@dataclass(frozen=True, eq=False)
class Resistance:
    """Characteristic, of the single pile."""

    value: float
    formula: str
    steps: tuple[Step, ...]
    factor: str
    """The name of its partial factor."""
    rules: tuple[PileRule, ...] = ()


class SettlementCurve(NamedTuple):
    """In m and kN; compression is positive."""

    settlements: np.ndarray
    forces: np.ndarray


def _base_pressures(soil: Soil) -> np.ndarray:
    """At the three settlements; one that is left out lies on the line between its neighbours."""
    values = (soil.pile_base_resistance_002, soil.pile_base_resistance_003, soil.pile_base_resistance)
    known = [(0.0, 0.0), *((at, value) for at, value in zip(_BASE_POINTS, values, strict=True) if value is not None)]
    return np.interp(_BASE_POINTS, *zip(*known, strict=True))


def _drag_ratio(soil: Soil) -> float:
    """τ_n,k/σ′_v = K_0·tan φ′ (EA-Pfähle, 4.4); zero where the soil has a τ_n,k of its own."""
    at_rest = given(soil.at_rest_coefficient, at_rest_coefficient(soil.friction_angle))
    return at_rest * math.tan(math.radians(soil.friction_angle)) if soil.negative_skin_friction is None else 0.0


@dataclass(frozen=True, eq=False)
class AxialPile:
    system: PileSystem
    pile: PlacedPile
    length: float
    pressed: Evaluation | None
    pulled: Evaluation | None

    @property
    def toe(self) -> float:
        return self.length * self.pile.cosine

    @property
    def _neutral(self) -> float:
        return min(max(given(self.system.neutral_depth, 0.0), self.pile.enters), self.toe)

    @property
    def _girth(self) -> float:
        """The shaft's surface per depth."""
        return math.pi * self.system.diameter / self.pile.cosine

    @property
    def _settling(self) -> tuple[float, float]:
        """The depths between which the soil hangs on it."""
        return max(self.pile.settling_from, 0.0), min(given(self.system.neutral_depth, 0.0), self.toe)

    @cached_property
    def _negative_friction(self) -> Diagram:
        pile, strata = self.pile, self.pile.ground.strata
        ground = replace(pile.ground, surface=((0.0, pile.settling_from),), water=pile.lowest_water)
        stress = ground.stress + strata.profile(self.system.surcharge for _ in strata.soils)
        stress += added_stress(self.system.ground_loads, pile, *self._settling)
        own = strata.profile(given(soil.negative_skin_friction, 0.0) for soil in strata.soils)
        return (stress * strata.profile(map(_drag_ratio, strata.soils)) + own).between(*self._settling)

    @cached_property
    def drag(self) -> float:
        """F_n,k = π·D·∫ τ_n,k dl down to the neutral level, in kN (DIN EN 1997-1, 7.3.2.2)."""
        upper, lower = self._settling
        return self._girth * float(self._negative_friction.area()) if lower > upper else 0.0

    @cached_property
    def _shaft_steps(self) -> tuple[Step, ...]:
        return tuple(
            Step(
                "ΔR_s,k",
                self._girth * (bottom - top) * soil.pile_skin_friction,
                "kN",
                f"π·D × {(bottom - top) / self.pile.cosine:.3f} m × {soil.pile_skin_friction:g} kPa; {soil.name}",
            )
            for soil, top, bottom in self.pile.ground.strata.crossed(self._neutral, self.toe)
            if soil.pile_skin_friction
        )

    @property
    def _shaft(self) -> float:
        return sum(step.value for step in self._shaft_steps)

    def shaft_above(self, depths: np.ndarray) -> np.ndarray:
        """R_s,k in kN from the head down to each depth."""
        strata = self.pile.ground.strata
        friction = strata.profile(given(soil.pile_skin_friction, 0.0) for soil in strata.soils)
        return self._girth * friction.between(self._neutral, self.toe).area(depths)

    @cached_property
    def _base(self) -> np.ndarray:
        """q_b,k at the three settlements: the least from the bearing embedment above the toe to the depth below it."""
        system, upper = self.system, self.toe - self.system.analysis.bearing_embedment
        if upper < self._neutral - 1e-9:
            return np.zeros(3)
        layers = self.pile.ground.strata.crossed(upper, self.toe + below_toe(system.diameter))
        return np.min([_base_pressures(soil) for soil, _, _ in layers], axis=0)

    @cached_property
    def _lost(self) -> float:
        """What the soil above the neutral level gave in the load tests."""
        if not self._neutral > self.pile.enters:
            return 0.0
        strata = self.pile.ground.strata
        friction = strata.profile(given(soil.pile_skin_friction, 0.0) for soil in strata.soils)
        above = friction.between(self.pile.enters, self._neutral).at_least(self._negative_friction)
        return self._girth * float(above.area())

    def _tested(self, tests: Evaluation, factor: str) -> Resistance:
        """On the curve of the load tests at s_g = 0.1·D, less what settling soil gave (DIN EN 1997-1, 7.6.2.2)."""
        at = min(ULTIMATE * self.system.diameter, tests.movements[-1])
        value = float(np.interp(at, np.append(0, tests.movements), np.append(0, tests.resistances)))
        steps = [
            Step("s_g", 1e3 * at, "mm", Text("0.1·D, at most the end of the load tests")),
            Step("R_k(s_g)", value, "kN", Text("from the table of the load tests")),
        ]
        if self._lost:
            steps.append(Step("R_n", self._lost, "kN", Text("π·D·∫ max(q_s,k; τ_n,k) dl, down to the neutral level")))
        formula = "R_k(s_g) − R_n" if self._lost else "R_k(s_g)"
        return Resistance(max(value - self._lost, 0.0), formula, tuple(steps), factor, (tests.rule,))

    @cached_property
    def compression(self) -> Resistance:
        """R_c,k in kN: from load tests, or π·D·Σ q_s,k·l + q_b,k·π·D²/4 (EA-Pfähle, 5.4.6)."""
        if self.pressed:
            return self._tested(self.pressed, "gamma_t_tested")
        base = Step("R_b,k", self._base[-1] * self.system.area, "kN", f"π·D² / 4 × {self._base[-1]:g} kPa")
        steps, rules = (*self._shaft_steps, base), (PileRule.EMPIRICAL_CURVE,)
        return Resistance(self._shaft + base.value, "Σ ΔR_s,k + R_b,k", steps, "gamma_t_empirical", rules)

    @cached_property
    def tension(self) -> Resistance:
        """R_t,k in kN: from load tests, or π·D·Σ q_s,k·l (DIN EN 1997-1, 7.6.3)."""
        if self.pulled:
            return self._tested(self.pulled, "gamma_st_tested")
        return Resistance(self._shaft, "Σ ΔR_s,k", self._shaft_steps, "gamma_st_empirical")

    @cached_property
    def curve(self) -> SettlementCurve:
        """Of the single pile in compression, without the origin (EA-Pfähle, 5.4.6).

        Without tests, the shaft resists in full from s_sg [cm] = 0.5·R_s,k [MN] + 0.5 ≤ 3 on.
        """
        if self.pressed:
            return SettlementCurve(self.pressed.movements, self.pressed.resistances * self._kept(self.compression))
        full, points = min(0.005 * self._shaft / 1e3 + 0.005, 0.03), np.multiply(_BASE_POINTS, self.system.diameter)
        settlements = merged([full], points)
        base = self.system.area * np.interp(settlements, np.append(0, points), np.append(0, self._base))
        return SettlementCurve(settlements, self._shaft * np.minimum(settlements / full, 1) + base)

    def _kept(self, resistance: Resistance) -> float:
        return resistance.value / (resistance.value + self._lost)

    @cached_property
    def spring(self) -> SettlementCurve:
        """Of the pile in its group, from tension to compression."""
        settlements, forces = self.curve.settlements, self.pile.group_factor * self.curve.forces
        heaves, pulls = (
            (self.pulled.movements, self.pulled.resistances) if self.pulled else (settlements[:1], forces[:1])
        )
        return SettlementCurve(
            np.concatenate([-heaves[::-1], [0], settlements]), np.concatenate([-pulls[::-1], [0], forces])
        )

    def force(self, settlement: float) -> float:
        """Past either end it follows the last secant. That lets a solver find out that the curve is too short."""
        settlements, forces = self.spring
        within = min(max(settlement, settlements[0]), settlements[-1])
        return float(np.interp(within, settlements, forces)) * (settlement / within if within else 1.0)

    def secant(self, settlement: float) -> float:
        at = settlement if abs(settlement) > 1e-9 else 1e-9
        return self.force(at) / at

    def tangent(self, settlement: float) -> float:
        """Never quite zero."""
        return max((self.force(settlement + 1e-8) - self.force(settlement)) / 1e-8, 1e-3 * self.secant(settlement))
