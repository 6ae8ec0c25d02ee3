"""The air-side wall of a box cofferdam, as a beam on its ties and a free earth support (EAU E 101)."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.diagram import merged
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.beams.frame import Frame, FrameSolver, LoadCase
from grundbau.calc.cofferdams.loads import SURCHARGE, Loads
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.redistribution import redistribution
from grundbau.calc.steel.sheet_pile import SheetPile
from grundbau.calc.steel.sheet_pile_checks import WallForces

INCREASE = 1.25
"""Of the active pressure, as the load on one side raises the vertical stress at the other wall."""
_POINT_SPACING = 0.05
_BACKFILLED = EarthPressure(redistribution="eau_backfilled")


@dataclass(eq=False)
class BoxWall:
    """Solved on creation. Arrays have a row for each combination, and hold design values per metre.

    The soil in front reacts with the share of the passive pressure that keeps the foot in its place. On rock it gives
    at most its design resistance, and the wall cantilevers from the lowest tie with the rest.
    """

    loads: Loads
    ties: tuple[float, ...]
    """Their depths, from the top down."""

    def __post_init__(self) -> None:
        dam, inner = self.loads.dam, self.loads.inner_earth
        self.classical = inner.active.soil * INCREASE
        figure = redistribution(_BACKFILLED, 0.0, dam.floor, self.ties)
        self.redistributed, self.rules = figure.apply(self.classical), (CofferdamRule.BOX_WALL, *figure.rules)
        self.variable = inner.active.variable[SURCHARGE] * INCREASE
        passive = self.loads.passive.horizontal
        water = self.loads.water.on_air_wall
        self._actions = self.classical, self.redistributed, self.variable, water, passive * -1.0
        cases = list(itertools.product((0, 1), (0, 1) if dam.surcharge else (0,)))
        self.surcharged = np.array([loaded for _, loaded in cases], bool)
        self.names = [self._name(redistributed=bool(moved), surcharged=bool(loaded)) for moved, loaded in cases]
        self._present = np.array([(1 - moved, moved, loaded, 1) for moved, loaded in cases], float)
        self._factors = np.array([dam.factors[name] for name in ("gamma_G", "gamma_G", "gamma_Q", "gamma_G")])
        self._solve()

    def _name(self, *, redistributed: bool, surcharged: bool) -> Text:
        pressure = Text("redistributed pressure") if redistributed else Text("classical pressure")
        name = joined(", ", (self.loads.dam.factors.label, pressure))
        return name + Text(", with surcharge") if surcharged else name

    def _solve(self) -> None:
        dam = self.loads.dam
        nodes = merged([0.0, dam.toe], self.ties)
        count, at_ties = len(nodes), nodes.searchsorted(np.round(self.ties, 9))
        fixed = np.zeros((count, 3), bool)
        fixed[:, 0] = fixed[at_ties, 1] = True
        fixed[-1, 1] = not dam.on_rock
        frame = Frame.straight(nodes, fixed)
        solution = FrameSolver(frame).solve([LoadCase.across(nodes, action) for action in self._actions])
        at_foot = (solution.displacements if dam.on_rock else solution.reactions)[:, -1, 1]
        self.unheld = abs(at_foot[-1]) < 1e-9
        per_action = np.zeros(4) if self.unheld else -at_foot[:-1] / at_foot[-1]
        design = self._present * self._factors
        self.characteristic_shares, self.shares = self._present @ per_action, design @ per_action
        if dam.on_rock:
            self.shares = self.shares.clip(0, 1 / dam.factors["gamma_R_e"])
            self.characteristic_shares = self.characteristic_shares.clip(0, self.shares)
        self._weights = np.column_stack([design, self.shares])
        spans = [np.linspace(0, length, math.ceil(length / _POINT_SPACING) + 1) for length in np.diff(nodes)]
        members = np.repeat(np.arange(count - 1), [len(span) for span in spans])
        forces = solution.along(members, np.concatenate(spans))
        self.depths = nodes[members] + np.concatenate(spans)
        self.moment, self.shear = -self._weights @ forces.moment, -self._weights @ forces.shear
        self.tie_forces = -self._weights @ solution.reactions[:, at_ties, 1]
        """(combination, tie)"""

    def _friction(self, depths: np.ndarray | float) -> np.ndarray:
        """Downwards on the wall above depths, for each action but the passive pressure."""
        inclination = self.loads.inner_earth.inclination
        found = [(action * inclination).area(depths) for action in self._actions[:3]]
        return np.array([*found, 0 * found[0]])

    def forces(self, pile: SheetPile) -> WallForces:
        dam, water = self.loads.dam, self.loads.water
        normal = (
            self._weights[:, :-1] @ self._friction(self.depths) + dam.factors["gamma_G"] * pile.weight * self.depths
        )
        spans = np.diff([0, *self.ties, dam.toe]) * [2, *[1] * (len(self.ties) - 1), 2 if dam.on_rock else 1]
        on_loaded_wall = water.outer - water.hydrostatic(dam.inside)
        return WallForces(
            combinations=self.names,
            levels=dam.top_level - self.depths,
            moment=self.moment,
            shear=self.shear,
            normal=normal,
            water=np.maximum(np.abs(water.on_air_wall.at(self.depths)), on_loaded_wall.at(self.depths)),
            buckling_length=Step("l", float(spans.max()), "m", Text("longest span, or twice a cantilever")),
        )

    def foot_checks(self, pile: SheetPile) -> Iterator[Check]:
        passive_force = float(self.loads.passive.horizontal.area())
        if not self.loads.dam.on_rock:
            yield self._earth_support_check(passive_force)
        if passive_force > 0:
            yield self._vertical_equilibrium_check(pile, passive_force)

    def _earth_support_check(self, passive_force: float) -> Check:
        """B_h,d ≤ E_ph,k / γ_R,e down to the toe, in kN/m (DIN 1054, 9.7.4 A(4))."""
        dam, at, reason = self.loads.dam, int(self.shares.argmax()), ""
        resistance = 0.0 if self.unheld else passive_force / dam.factors["gamma_R_e"]
        if self.shares.min() < -1e-9:
            at, resistance = int(self.shares.argmin()), 0.0
            reason = Text("The foot would swing back into the retained soil; lengthen it or raise the supports.")
        return dam.check(
            "earth_support",
            Text("Earth support"),
            reason=reason,
            steps=(
                Step("t", dam.toe - dam.floor, "m", Text("floor to toe")),
                Step("B_h,k", self.characteristic_shares[at] * passive_force, "kN/m", Text("soil reaction")),
                Step("E_ph,k", passive_force, "kN/m", Text("passive force down to the toe")),
                dam.factors.step("gamma_R_e"),
            ),
            action=Step("B_h,d", self.shares[at] * passive_force, "kN/m", "Σ γ·B_h,k"),
            resistance=Step("E_ph,d", resistance, "kN/m", "E_ph,k / γ_R,e"),
            combination=self.names[at],
            rules=(*self.rules, Rule.PASSIVE),
        )

    def _vertical_equilibrium_check(self, pile: SheetPile, passive_force: float) -> Check:
        """B_h,k·tan |δ_p| ≤ E_av,k + G_k, in kN/m (DIN 1054, A 9.7.8; EAB EB 9)."""
        dam = self.loads.dam
        friction, weight = self._present @ self._friction(dam.toe), pile.weight * dam.toe
        upwards = self.characteristic_shares * float(self.loads.passive.vertical.area())
        at = int((upwards / (friction + weight)).argmax())
        return dam.check(
            "vertical_equilibrium",
            Text("Mobilised wall friction"),
            steps=(
                Step("B_h,k", self.characteristic_shares[at] * passive_force, "kN/m", Text("soil reaction")),
                Step("E_av,k", friction[at], "kN/m", Text("wall friction of the active pressure")),
                Step("G_k", weight, "kN/m", Text("weight of the wall")),
            ),
            action=Step("B_v,k", upwards[at], "kN/m", "B_h,k·tan |δ_p|"),
            resistance=Step("V_k", friction[at] + weight, "kN/m", "E_av,k + G_k"),
            combination=self.names[at],
            rules=self.rules,
        )
