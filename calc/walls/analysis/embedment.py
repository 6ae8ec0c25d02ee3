"""The embedment that the earth support needs, and the toe surcharge below it (EAB EB 25, EB 26)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import brentq

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.earth_pressure.coefficients import passive_coefficient, passive_cohesion_coefficient
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.analysis.beam import EarthSupport
from grundbau.calc.walls.analysis.earth_support import earth_support_utilisation
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.statics import Statics

SHALLOWEST = 0.05


@dataclass(frozen=True, kw_only=True)
class Embedment:
    """The embedment that the earth support asks for, or that the engineer gave, and the length added below it."""

    statics: Statics
    surcharge: float
    surcharge_formula: str
    fixity: float
    """0 is free, 1 fully fixed."""
    rules: tuple[Rule, ...] = ()
    """Of the surcharge."""

    @property
    def wall_length(self) -> float:
        return self.statics.foot + self.surcharge


class _Beams:
    """One system with its foot at any depth, from the least that its supports allow."""

    def __init__(self, trial: Statics, least: float) -> None:
        self.loaded = loaded = trial.loaded
        self.least = max([least, *(support.depth - loaded.section.floor + 0.1 for support in loaded.supports)])
        self.at = cache(lambda embedment: replace(trial, embedment=embedment))
        self.given = None if loaded.given_embedment is None else self.at(max(loaded.given_embedment, self.least))

    def shortest_free(self) -> Statics:
        return self._shortest(lambda share: share.free, self.least)

    def shortest_fixed(self, start: float | None = None) -> Statics:
        return self._shortest(lambda share: share.fixed, given(start, self.least))

    def _shortest(self, needed: Callable[[EarthSupport], np.ndarray], start: float) -> Statics:
        excess = cache(lambda embedment: earth_support_utilisation(self.at(embedment), needed) - 1)
        return self.at(_first_root(excess, start, self.loaded))


def find_embedment(trial: Statics, least: float = SHALLOWEST) -> Embedment:
    """The given embedment t, or the least at which B_h,d ≤ E_ph,d holds; with the toe surcharge Δt, in m.

    It is for the system of ``trial``, whatever its embedment. The search starts at ``least``. Raises CollapseError.
    """
    beams, earth_support = _Beams(trial, least), trial.loaded.earth_support
    if earth_support == "fixed":
        return _with_toe_surcharge(beams.given or beams.shortest_fixed())
    if earth_support == "partly_fixed":
        return _partly_fixed(beams)
    statics = beams.given or (beams.at(beams.least) if earth_support == "none" else beams.shortest_free())
    formula = Text("none for a free earth support")
    return Embedment(statics=statics, surcharge=0.0, surcharge_formula=formula, fixity=0.0)


def _partly_fixed(beams: _Beams) -> Embedment:
    """Between the embedments t_0 of a free and t_1 of a fixed foot, with the surcharge interpolated between theirs.

    The degree of fixity is 1 − ε / ε_free, from the rotation ε of the foot.
    """
    analysis, free = beams.loaded.wall.analysis, beams.shortest_free()
    fixed = _with_toe_surcharge(beams.shortest_fixed(start=free.embedment))
    t_0, t_1 = free.embedment, fixed.statics.embedment

    def fixity(statics: Statics) -> float:
        if statics.embedment >= t_1:
            return 1.0
        if statics.embedment <= t_0 or free.toe_rotation <= 0:
            return 0.0
        return 1 - statics.toe_rotation / free.toe_rotation

    def with_wanted_fixity() -> Statics:
        return beams.at(brentq(lambda t: fixity(beams.at(t)) - analysis.fixity / 100, t_0, t_1, xtol=1e-5))

    statics = beams.given or (with_wanted_fixity() if t_1 > t_0 else free)
    if analysis.toe_surcharge == "lackner_eau":
        return _with_eau_surcharge(statics, fixity(statics))
    share = min(max((statics.embedment - t_0) / (t_1 - t_0), 0.0), 1.0) if t_1 > t_0 else 1.0
    formula = Text(
        "Δt_fixed·(t − t_0) / (t_1 − t_0) with Δt_fixed = {surcharge:.2f}, t_0 = {t_0:.2f}, t_1 = {t_1:.2f} m",
        surcharge=fixed.surcharge,
        t_0=t_0,
        t_1=t_1,
    )
    return replace(
        fixed, statics=statics, surcharge=share * fixed.surcharge, surcharge_formula=formula, fixity=fixity(statics)
    )


def _with_toe_surcharge(statics: Statics) -> Embedment:
    """Of a fixed foot, by the rule that the engineer chose (EAB EB 26).

    Δt = 0.2·t presumes the same soil below the foot; in a weaker one Lackner's rule must hold too.
    """
    rule, fixity = statics.loaded.wall.analysis.toe_surcharge, 1.0 if statics.design.reactions.toe.max() > 1e-6 else 0.0
    if rule == "lackner_eau":
        return _with_eau_surcharge(statics, fixity)
    fifth = Embedment(statics=statics, surcharge=0.2 * statics.embedment, surcharge_formula="0.2·t", fixity=fixity)
    if rule == "lackner":
        return _with_lackner_surcharge(fifth)
    if _is_weaker_below(statics, fifth.surcharge):
        return max(fifth, _with_lackner_surcharge(fifth), key=lambda embedment: embedment.surcharge)
    return fifth


def _is_weaker_below(statics: Statics, reach: float) -> bool:
    """Whether a soil within a reach below the foot has less friction or cohesion than that as far above it."""
    strata, foot = statics.loaded.section.back.strata, statics.foot
    holding, below = strata.soil_at(foot - reach), (soil for soil, _, _ in strata.crossed(foot, foot + reach))
    return any(soil.friction_angle < holding.friction_angle or soil.cohesion < holding.cohesion for soil in below)


def _with_lackner_surcharge(fifth: Embedment) -> Embedment:
    """Δt = C_h,d / (2·e_phC,d) ≥ 0.1·t in m, in the weakest soil that a fifth of the embedment reaches (EAB EB 26)."""
    statics = fifth.statics
    resistance, force = _toe_resistance(statics, fifth.surcharge), float(statics.design.reactions.toe.max())
    formula = Text(
        "C_h,d / (2·e_phC,d) = {force:.1f} / (2·{resistance:.1f}), at least 0.1·t", force=force, resistance=resistance
    )
    surcharge = max(force / (2 * resistance), 0.1 * statics.embedment)
    return replace(fifth, surcharge=surcharge, surcharge_formula=formula, rules=(Rule.LACKNER,))


def _with_eau_surcharge(statics: Statics, fixity: float) -> Embedment:
    """Δt = C_h,d / e_phC,d ≥ 0.1·fixity·t in m (EAU E 56).

    With the force C of this very fixity, and the weakest soil that the surcharge reaches.
    """
    force, least = max(float(statics.design.reactions.toe.max()), 0.0), 0.1 * fixity * statics.embedment
    reach, surcharge = 0.0, max(least, SHALLOWEST)
    while surcharge > reach:
        reach, resistance = surcharge, _toe_resistance(statics, surcharge)
        surcharge = max(force / resistance, least)
    formula = Text(
        "C_h,d / e_phC,d = {force:.1f} / {resistance:.1f}, at least {share:.3g}·t",
        force=force,
        resistance=resistance,
        share=0.1 * fixity,
    )
    return Embedment(
        statics=statics, surcharge=surcharge, surcharge_formula=formula, fixity=fixity, rules=(Rule.EAU_LACKNER,)
    )


def _toe_resistance(statics: Statics, reach: float) -> float:
    """e_phC,d = (σ′_v·K_pgh + c′·K_pch) / γ_R,e in kPa behind the foot, in the weakest soil within a reach below."""
    back, foot = statics.loaded.section.back, statics.foot
    stress = float(back.stress.at(foot) + min(back.overburden.top.min(), 0))  # counts no ground above the wall's
    ordinates = []
    for soil, _, _ in back.strata.crossed(foot, foot + reach):
        angles = soil.friction_angle, statics.loaded.wall.analysis.toe_friction_ratio * soil.friction_angle
        ordinates.append(
            max(stress, 0) * passive_coefficient(*angles) + soil.cohesion * passive_cohesion_coefficient(*angles)
        )
    resistance = min(ordinates) / statics.factors["gamma_R_e"]
    if resistance <= 0:
        raise NoSolutionError(Text("the ground behind the wall falls below its foot, so Lackner's rule does not apply"))
    return resistance


def _first_root(excess: Callable[[float], float], start: float, loaded: LoadedSection) -> float:
    """The smallest embedment at which ``excess`` is not positive. Layer boundaries are among the trial depths."""
    floor = loaded.section.floor
    limit = loaded.deepest - floor
    boundaries = [bottom - floor for bottom in loaded.section.pit.strata.bottoms]
    trials = sorted({start, limit, *boundaries, *(0.5 * 1.3**n for n in range(20))})
    previous = None
    for trial in (t for t in trials if start <= t <= limit):
        if excess(trial) <= 0:
            root = trial if previous is None else brentq(excess, previous, trial, xtol=1e-6)
            return min(math.ceil(root * 1e4 + 0.02) / 1e4, trial)  # on the safe side of the root
        previous = trial
    remedy = Text("move the supports") if loaded.supports else Text("add a support")
    raise CollapseError(
        Text(
            "the wall cannot stand: no embedment down to the level {level:.2f} m holds it. Describe the ground to a "
            "greater depth, {remedy}, or raise the floor",
            level=loaded.wall.level(loaded.deepest),
            remedy=remedy,
        )
    )
