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
from grundbau.calc.walls.analysis.beam import EarthSupport
from grundbau.calc.walls.analysis.earth_support import demand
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


def find_embedment(trial: Statics, least: float = SHALLOWEST) -> Embedment:
    """For the system of ``trial``, whatever its embedment. The search starts at ``least``."""
    loaded, analysis = trial.loaded, trial.loaded.wall.analysis
    least = max([least, *(support.depth - loaded.section.floor + 0.1 for support in loaded.supports)])

    @cache
    def at(embedment: float) -> Statics:
        return replace(trial, embedment=embedment)

    def shortest(needed: Callable[[EarthSupport], np.ndarray], start: float = least) -> Statics:
        return at(_first_root(cache(lambda embedment: demand(at(embedment), needed) - 1), start, loaded))

    given = None if loaded.given_embedment is None else at(max(loaded.given_embedment, least))
    if loaded.earth_support in ("free", "none"):
        statics = given or (at(least) if loaded.earth_support == "none" else shortest(lambda share: share.free))
        return Embedment(
            statics=statics, surcharge=0.0, surcharge_formula=Text("none for a free earth support"), fixity=0.0
        )
    if loaded.earth_support == "fixed":
        return _with_toe_surcharge(given or shortest(lambda share: share.fixed))

    free = shortest(lambda share: share.free)
    fixed = _with_toe_surcharge(shortest(lambda share: share.fixed, start=free.embedment))
    t_0, t_1 = free.embedment, fixed.statics.embedment

    def fixity(statics: Statics) -> float:
        if statics.embedment >= t_1 or statics.embedment <= t_0 or free.toe_rotation <= 0:
            return float(statics.embedment >= t_1)
        return 1 - statics.toe_rotation / free.toe_rotation

    wanted = analysis.fixity / 100
    statics = given or (at(brentq(lambda t: fixity(at(t)) - wanted, t_0, t_1, xtol=1e-5)) if t_1 > t_0 else free)
    if analysis.toe_surcharge == "lackner_eau":
        return _after_the_eau(statics, fixity(statics))
    share = min(max((statics.embedment - t_0) / (t_1 - t_0), 0.0), 1.0) if t_1 > t_0 else 1.0
    formula = Text(
        "Δt_fixed·(t − t_0) / (t_1 − t_0) with Δt_fixed = {surcharge:.2f}, t_0 = {t_0:.2f}, t_1 = {t_1:.2f} m",
        surcharge=fixed.surcharge,
        t_0=t_0,
        t_1=t_1,
    )
    return Embedment(
        statics=statics,
        surcharge=share * fixed.surcharge,
        surcharge_formula=formula,
        rules=fixed.rules,
        fixity=fixity(statics),
    )


def _with_toe_surcharge(statics: Statics) -> Embedment:
    """A fifth of the embedment presumes the same soil below the foot; in a weaker one Lackner's rule must hold too."""
    surcharge, fixity = 0.2 * statics.embedment, float(statics.design.reactions.toe.max() > 1e-6)
    fifth = Embedment(statics=statics, surcharge=surcharge, surcharge_formula="0.2·t", fixity=fixity)
    back, foot = statics.loaded.section.back, statics.foot
    holding = back.strata.soil_at(foot - surcharge)
    soils = [soil for soil, _, _ in back.strata.crossed(foot, foot + surcharge)]
    weaker = any(soil.friction_angle < holding.friction_angle or soil.cohesion < holding.cohesion for soil in soils)
    if statics.loaded.wall.analysis.toe_surcharge == "lackner_eau":
        return _after_the_eau(statics, fixity)
    chosen = statics.loaded.wall.analysis.toe_surcharge == "lackner"
    if not (chosen or weaker):
        return fifth
    resistance, force = _toe_resistance(statics, surcharge), float(statics.design.reactions.toe.max())
    lackner = replace(
        fifth,
        surcharge=max(force / (2 * resistance), 0.1 * statics.embedment),
        surcharge_formula=Text(
            "C_h,d / (2·e_phC,d) = {force:.1f} / (2·{resistance:.1f}), at least 0.1·t",
            force=force,
            resistance=resistance,
        ),
        rules=(Rule.LACKNER,),
    )
    return lackner if chosen or lackner.surcharge > fifth.surcharge else fifth


def _after_the_eau(statics: Statics, fixity: float) -> Embedment:
    """With the force C of this very fixity, and the weakest soil that the surcharge reaches."""
    force, least = max(float(statics.design.reactions.toe.max()), 0.0), 0.1 * fixity * statics.embedment
    reach, surcharge = 0.0, max(least, SHALLOWEST)
    while surcharge > reach:
        reach, resistance = surcharge, _toe_resistance(statics, surcharge)
        surcharge = max(force / resistance, least)
    formula = Text(
        "C_h,d / e_phC,d = {force:.1f} / {resistance:.1f}, at least {fixity:.3g}·t",
        force=force,
        resistance=resistance,
        fixity=0.1 * fixity,
    )
    return Embedment(
        statics=statics, surcharge=surcharge, surcharge_formula=formula, fixity=fixity, rules=(Rule.EAU_LACKNER,)
    )


def _toe_resistance(statics: Statics, reach: float) -> float:
    """e_phC,d behind the theoretical foot, in the weakest soil within a reach below it."""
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
