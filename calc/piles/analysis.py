"""The foundation at one pile length, in all combinations."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Status, Step, governing
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.ground.soil import given
from grundbau.calc.piles.axial import AxialPile
from grundbau.calc.piles.cap import Cap, CapState
from grundbau.calc.piles.combinations import variable_combinations
from grundbau.calc.piles.lateral import BentEffect, LateralPile
from grundbau.calc.piles.load_tests import evaluate_load_tests
from grundbau.calc.piles.mechanism import in_words
from grundbau.calc.piles.rules import PileRule
from grundbau.calc.piles.system import CapAction, PileSystem

ALONE = 100.0
"""Stands for the spacing of a single pile, in m."""
_CURVE = "resistance_curve", Text("Force within the resistance-settlement curve")


@dataclass(frozen=True, eq=False)
class Shares:
    """Of the characteristic force of each pile in one direction."""

    adverse: np.ndarray
    """From the permanent loads that act this way."""
    relieving: np.ndarray
    """From those that act the other way."""
    variable: np.ndarray

    @classmethod
    def of(cls, permanent: np.ndarray, variable: np.ndarray) -> "Shares":
        """``permanent`` has a column for each load."""
        parts = np.maximum(permanent, 0).sum(axis=1), np.maximum(-permanent, 0).sum(axis=1), variable
        return cls(*(part.round(4) + 0.0 for part in parts))


@dataclass(frozen=True, eq=False)
class PileCase:
    name: str
    state: CapState
    permanent: CapState
    pressing: Shares
    """At the neutral level, where it is largest."""
    pulling: Shares
    """At the head."""


class CurveEnd(NamedTuple):
    """The force in a pile, and the end of its curve that this heads for; as magnitudes."""

    pile: str
    force: float
    resistance: float
    movement: float

    @classmethod
    def of(cls, one: AxialPile, force: float) -> "CurveEnd":
        at = 0 if force < 0 else -1
        return cls(one.pile.name, abs(force), abs(one.spring.forces[at]), abs(one.spring.settlements[at]))


class FoundationAnalysis:
    """If ``overload`` is a check, it fails, the piles do not carry the characteristic loads, and there are no cases."""

    def __init__(self, system: PileSystem, length: float) -> None:
        """Raises NoSolutionError if a load moves a mechanism."""
        self.system, self.cases = system, list[PileCase]()
        pressed = evaluate_load_tests(system) if system.compression_tests else None
        pulled = evaluate_load_tests(system, tension=True) if system.tension_tests else None
        self.axial = [AxialPile(system, pile, given(pile.length, length), pressed, pulled) for pile in system.piles]
        bedded = zip(self.axial, self.spacings, strict=True) if system.analysis.lateral_bedding else ()
        self.lateral = [LateralPile(system, one.pile, one.length, spacing) for one, spacing in bedded]
        self.cap = Cap(self.axial, self.lateral)
        self._buoyancy = CapAction(name=Text("buoyancy"), forces=np.array([0, 0, system.buoyancy, 0, 0, 0]))
        self._refuse_mechanism()
        self.overload = self._without_resistance() or self._solve_cases()
        if self.overload:
            self.cases = []

    @cached_property
    def spacings(self) -> np.ndarray:
        """From each pile's axis to the nearest other one, horizontally, at the level where they are closest."""
        heads = np.array([one.pile.head for one in self.axial], float)
        drifts = np.array([one.pile.axis[:2] / one.pile.cosine for one in self.axial])
        toes = np.array([one.toe for one in self.axial])
        apart, closing = heads[:, None] - heads, drifts[:, None] - drifts
        depths = -(apart * closing).sum(axis=2) / np.maximum((closing**2).sum(axis=2), 1e-12)
        gaps = np.linalg.norm(apart + closing * depths.clip(0, np.minimum.outer(toes, toes))[..., None], axis=2)
        np.fill_diagonal(gaps, ALONE)
        return gaps.min(axis=1)

    def _refuse_mechanism(self) -> None:
        for action in (*self.system.actions, self._buoyancy):
            if modes := self.cap.freedom.driven_by(action.forces):
                raise NoSolutionError(
                    Text(
                        'the piles form a mechanism, which "{action}" moves. No pile resists this: {movements}. Add or '
                        "rake piles, or use lateral_bedding with fixed heads",
                        action=action.name,
                        movements=joined("; ", map(in_words, modes)),
                    )
                )

    def _without_resistance(self) -> Check | None:
        for one in self.axial:
            if one.curve.forces[0] <= 0:
                return self.system.check(
                    *_CURVE,
                    member=one.pile.name,
                    action=Step("L", one.length, "m", Text("length of the pile")),
                    resistance=Step("R_k", 0.0, "kN", Text("at the first point of the curve")),
                    reason=Text("At this length the ground gives the pile neither shaft nor base resistance."),
                )
        return None

    def _permanent_states(self) -> Iterator[tuple[str, list[np.ndarray], np.ndarray]]:
        """Name, loads and drag. The water may be lower, and the soil may not have settled yet."""
        loads = [action.forces for action in self.system.actions if not action.variable]
        drag = np.array([one.drag for one in self.axial])
        waters, settlings = [("", np.zeros(6))], [("", np.zeros(len(drag)))]
        if self.system.buoyancy > 0:
            waters.append((" + A_k", self._buoyancy.forces))
        if drag.any():
            settlings.append((" + F_n", drag))
        for (wet, buoyancy), (dragged, drags) in itertools.product(waters, settlings):
            yield f"G{wet}{dragged}", [*loads, buoyancy, self.cap.rows.T @ drags], drags

    def _solve_cases(self) -> Check | None:
        """Fills in ``cases``; returns the check that fails if the piles do not carry one of them.

        The variable share of a pile's force is F(G + Q) − F(G) (DIN 1054, 7.3.1 A(5)).
        """
        variable = variable_combinations(self.system.actions)
        for first, loads, drag in self._permanent_states():
            permanent = None
            for rest, forces in variable:
                try:
                    state = self.cap.state(load := sum(loads) + forces)
                except CollapseError as error:
                    return self._collapse(first + rest, load, str(error))
                if (reach := self.within_curve(first + rest, state)).status is Status.FAIL:
                    return reach
                permanent = permanent or state
                below, added = permanent.influence @ np.transpose(loads), state.forces - permanent.forces
                above = np.column_stack([below[:, :-1], below[:, -1] - drag])
                self.cases.append(
                    PileCase(first + rest, state, permanent, Shares.of(below, added), Shares.of(-above, -added))
                )
        return None

    def _collapse(self, name: str, load: np.ndarray, cause: str) -> Check:
        return self.system.check(
            "pile_lateral",
            Text("Lateral resistance of the ground"),
            action=Step("H_k", math.hypot(*load[:2]), "kN", Text("on the cap")),
            resistance=Step("R_k", 0.0, "kN", Text("no equilibrium")),
            reason=Text("The lateral springs do not hold the characteristic loads: {cause}.", cause=cause),
            combination=name,
            rules=(PileRule.LATERAL,),
        )

    def within_curve(self, name: str, state: CapState) -> Check:
        """Of the pile that is nearest to an end of its curve. Without tests, the curve has no end in tension."""
        ends = [
            CurveEnd.of(one, force)
            for one, force in zip(self.axial, state.forces, strict=True)
            if force >= 0 or one.pulled
        ]
        end = max(ends, key=lambda end: end.force / end.resistance, default=CurveEnd.of(self.axial[0], 0.0))
        beyond = Text("The pile would move beyond the last point of its curve, which is not extrapolated.")
        return self.system.check(
            *_CURVE,
            member=end.pile,
            steps=(Step("s_max", 1e3 * end.movement, "mm", Text("last point of the curve")),),
            action=Step("F_k", end.force, "kN", Text("the pile force that equilibrium needs")),
            resistance=Step("R_k(s_max)", end.resistance, "kN", Text("with the group factor in compression")),
            reason=beyond if end.force > end.resistance else "",
            combination=name,
            rules=(PileRule.FORCES,),
        )

    def curve_check(self) -> Check:
        return governing(*(self.within_curve(case.name, case.state) for case in self.cases))

    def design_forces(self, shares: Shares) -> np.ndarray:
        """F_d = γ_G·F_G,k − γ_G,inf·F_G,inf,k + γ_Q·F_Q,k of each pile, in kN (DIN 1054, 7.6.3.1 A(2))."""
        factors = self.system.factors
        permanent = factors["gamma_G"] * shares.adverse - factors["gamma_G_inf"] * shares.relieving
        return permanent + factors["gamma_Q"] * shares.variable

    @cached_property
    def compression(self) -> np.ndarray:
        """F_c,d by case and pile; negative where there is none."""
        return np.array([self.design_forces(case.pressing) for case in self.cases])

    @cached_property
    def tension(self) -> np.ndarray:
        """F_t,d likewise."""
        return np.array([self.design_forces(case.pulling) for case in self.cases])

    def across(self, case: PileCase, pile: int, effect: BentEffect) -> np.ndarray:
        """Design values of a field of ``Bent``: γ_G·E_G + γ_Q·E_Q, and the same with γ_G,inf."""
        whole, permanent = (getattr(state.bent[pile], effect) for state in (case.state, case.permanent))
        factors = self.system.factors
        variable = factors["gamma_Q"] * (whole - permanent)
        return np.array([factors[name] * permanent + variable for name in ("gamma_G", "gamma_G_inf")])

    def largest(self, effect: BentEffect) -> np.ndarray:
        """The design resultant of "moments" or "shears", by case and pile."""
        piles = range(len(self.lateral))
        return np.array([[np.linalg.norm(self.across(c, n, effect), axis=2).max() for n in piles] for c in self.cases])

    def displacement(self, case: PileCase, height: float) -> np.ndarray:
        """Of the point so high above the origin."""
        return case.state.movement[:3] + np.cross(case.state.movement[3:], (0, 0, height))

    def sway(self, case: PileCase) -> float:
        """The largest horizontal displacement of the pile heads and of the point at the highest load."""
        points = [(0, 0, self.system.height), *((*pile.head, 0) for pile in self.system.piles)]
        return float(np.hypot(*(case.state.movement[:3] + np.cross(case.state.movement[3:], points)).T[:2]).max())
