"""The water in and under a cofferdam, and the ground that it lifts on the air side."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.ground.ground import FAR, WATER, Side
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.water.seepage import Seepage, SeepageDomain, solve_seepage, tight_bottoms
from grundbau.calc.water.uplift import against_uplift


def cut_off_share(width: float, embedment: float) -> float:
    """The share of the head at the toe of a cut-off at the downstream end of a tight floor on deep soil (Khosla).

    It is arccos((λ − 1) / λ) / π, with λ = (1 + √(1 + (b/t)²)) / 2.
    """
    ratio = (1 + math.hypot(1, width / embedment)) / 2
    return math.acos((ratio - 1) / ratio) / math.pi


class BaseExcess(NamedTuple):
    """Between the walls at the level of their toes, in kPa."""

    air_side: float = 0.0
    loaded_side: float = 0.0


@dataclass(frozen=True)
class Water:
    """Pressures in kPa. An excess is what the flow adds to the hydrostatic pressure."""

    dam: Dam

    @property
    def difference(self) -> float:
        """Of the highest level and that on the air side."""
        return self.dam.air_water - min(self.dam.outer_water, self.dam.fill_water)

    @property
    def flows(self) -> bool:
        return not self.dam.on_rock and self.difference > 1e-6

    @property
    def outlet(self) -> float:
        return max(self.dam.floor, self.dam.air_water)

    @property
    def _inlet(self) -> float:
        return max(self.dam.bed, min(self.dam.outer_water, self.dam.fill_water))

    @cached_property
    def _soils(self) -> set[Soil]:
        """Those that the water passes."""
        return {soil for soil, _, _ in self.dam.ground.crossed(self._inlet, FAR)}

    @property
    def lacking(self) -> list[str]:
        """The soils whose permeability is needed and not known."""
        unknown = sorted(soil.name for soil in self._soils if soil.permeability is None)
        return unknown if self.flows and len(self._soils) > 1 else []

    @cached_property
    def permeability(self) -> Diagram:
        return self.dam.ground.profile(given(soil.permeability, 1.0) for soil in self.dam.ground.soils)

    @cached_property
    def seepage(self) -> Seepage:
        """Round the air-side wall alone, which bounds the heads in front of two walls."""
        base = max(self.dam.ground.bottoms[-1], 2 * self.dam.toe)
        domain = SeepageDomain(
            permeability=self.permeability,
            toe=self.dam.toe,
            base=base,
            outer_top=self._inlet,
            inner_top=self.outlet,
            half_width=3 * base,
            outer_width=3 * base,
        )
        return solve_seepage(domain)

    @cached_property
    def air_excess(self) -> Diagram:
        """In front of the air-side wall: from the seepage in layered ground, and else linear down to the toe."""
        dam = self.dam
        if not self.flows:
            return NOTHING
        depths = merged(np.linspace(self.outlet, dam.toe, 9), np.clip(dam.ground.bottoms, self.outlet, dam.toe))
        shares = self.seepage.beside_wall(depths, self.outlet, inside=True)
        if len({soil.permeability for soil in self._soils}) > 1:
            return Diagram.through([*depths, FAR], WATER * self.difference * np.append(shares, shares[-1]))
        from_fill = max(dam.air_water - dam.fill_water, 0.0)
        from_outside = min(cut_off_share(dam.width, dam.toe - self.outlet), shares[-1])
        at_toe = WATER * (shares[-1] * from_fill + from_outside * (self.difference - from_fill))
        return Diagram.through([self.outlet, dam.toe, FAR], [0, at_toe, at_toe])

    @cached_property
    def base_excess(self) -> BaseExcess:
        dam = self.dam
        if not self.flows:
            return BaseExcess()
        own = float(dam.inside.pore_pressure(dam.toe))
        return BaseExcess(*(max(float(side.at(dam.toe)) - own, 0.0) for side in (self.air, self.outer)))

    @cached_property
    def _growth(self) -> Diagram:
        start = min(max(self.dam.bed, self.dam.fill_water), self.dam.toe - 0.01)
        return Diagram.through([start, self.dam.toe, FAR], [0, 1, 1])

    def inner_excess(self, x: float | np.ndarray, z: float | np.ndarray) -> np.ndarray:
        """Between the walls: linear across, and growing from the bed down to the toes."""
        return np.interp(x, (0, self.dam.width), self.base_excess) * self._growth.at(z)

    @property
    def excess_behind_air_wall(self) -> Diagram:
        at_toe = self.base_excess.air_side
        return (self._growth * at_toe).between(0, self.dam.toe) if at_toe else NOTHING

    def hydrostatic(self, side: Side) -> Diagram:
        depths = merged([0, self.dam.toe], np.clip(given(side.water, FAR), 0, self.dam.toe))
        return Diagram.through(depths, side.pore_pressure(depths))

    @cached_property
    def outer(self) -> Diagram:
        return self.hydrostatic(self.dam.loaded_side)

    @cached_property
    def air(self) -> Diagram:
        return (self.hydrostatic(self.dam.air_side) + self.air_excess).between(0, self.dam.toe)

    @cached_property
    def on_air_wall(self) -> Diagram:
        """Net, outwards."""
        return self.hydrostatic(self.dam.inside) + self.excess_behind_air_wall - self.air

    def effective_stress(self, x: float | np.ndarray, z: float | np.ndarray) -> np.ndarray:
        """Vertical, between the walls."""
        return self.dam.inside.stress.at(z) - self.inner_excess(x, z)


def water_checks(water: Water) -> Iterator[Check]:
    dam = water.dam
    if not water.flows:
        return
    yield dam.check("piping", Text("Piping"), reason=Text("Erosion along the path of the seepage is not covered."))
    boundaries = [z for z in dam.ground.bottoms[:-1] if z > water.outlet + 1e-6]
    yield governing(*(_hydraulic_heave_check(water, z) for z in (dam.toe, *(z for z in boundaries if z < dam.toe))))
    if tight := tight_bottoms(water.permeability, water.outlet, (z for z in boundaries if z >= dam.toe)):
        yield governing(*(_uplift_check(water, z) for z in tight))


def _effective_weight(dam: Dam, depth: float) -> float:
    return float(dam.ground.unit_weights(dam.air_water, lower=True).between(dam.floor, depth).area())


def _hydraulic_heave_check(water: Water, depth: float) -> Check:
    """γ_H·S_k ≤ γ_G,stb·G′_k in kN/m, on Terzaghi and Peck's body with its base at a depth (DIN EN 1997-1, 10.3)."""
    dam, width = water.dam, (depth - water.dam.floor) / 2
    head = water.difference * water.seepage.mean_head(depth, width)
    if depth == dam.toe:
        head = min(head, float(water.air_excess.at(depth)) / WATER)
    favourable = all(soil.favourable_in_heave for soil, _, _ in dam.ground.crossed(dam.floor, depth))
    gamma = dam.factors.step("gamma_H_favourable" if favourable else "gamma_H_unfavourable")
    force, weight = WATER * head * width, _effective_weight(dam, depth) * width
    body = dam.elevated((0, dam.floor), (-width, dam.floor), (-width, depth), (0, depth))
    return dam.check(
        "hydraulic_heave",
        Text("Hydraulic heave"),
        steps=(
            Step("ΔH", water.difference, "m", Text("difference of the water levels")),
            Step("t", 2 * width, "m", Text("depth of the body: to the toe or to a layer boundary, whichever is worse")),
            Step("b", width, "m", "t / 2"),
            Step("h_m", head, "m", Text("mean excess head at the body's base, from the seepage solution")),
            Step("S_k", force, "kN/m", f"γ_w·h_m·b, γ_w = {WATER:g} kN/m³"),
            Step("G′_k", weight, "kN/m", Text("b·Σ γ·Δz with the lower unit weights, buoyant under water")),
            gamma,
            dam.factors.step("gamma_G_stb"),
        ),
        action=Step("S_d", gamma.value * force, "kN/m", "γ_H·S_k"),
        resistance=Step("G′_d", dam.factors["gamma_G_stb"] * weight, "kN/m", "γ_G,stb·G′_k"),
        figures=(Figure("prism", body, Text("Heave body"), closed=True),),
        rules=(Rule.HEAVE, CofferdamRule.UNDERFLOW),
    )


def _uplift_check(water: Water, depth: float) -> Check:
    """γ_G,dst·u_k ≤ γ_G,stb·g_k in kPa at a depth, under the highest water level (DIN EN 1997-1, 10.2)."""
    dam = water.dam
    own = float(dam.air_side.pore_pressure(depth))
    pressure, weight = own + WATER * water.difference, own + _effective_weight(dam, depth)
    return dam.check(
        "uplift",
        Text("Uplift of a tight layer on the air side"),
        **against_uplift(
            dam.factors,
            Step("u_k", pressure, "kPa", Text("water pressure there from the outer water level")),
            Step("g_k", weight, "kPa", Text("soil and water above it, with the lower unit weights")),
            before=[Step("z", dam.level(depth), "m", Text("level of the underside of what is tight"))],
        ),
        rules=(Rule.UPLIFT,),
    )
