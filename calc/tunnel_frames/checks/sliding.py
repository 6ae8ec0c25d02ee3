"""The frame as a whole against sliding sideways, where a slope or a load of the site pushes it."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis
from grundbau.calc.tunnel_frames.analysis.load_cases import FrameState
from grundbau.calc.tunnel_frames.analysis.loading import Arrangement
from grundbau.calc.tunnel_frames.analysis.site_cases import LEAST_THRUST
from grundbau.calc.tunnel_frames.analysis.traffic import SIDES
from grundbau.calc.tunnel_frames.rules import CLAUSES, FrameRule

_MOST_BASE_FRICTION = 35.0
_MOBILISED = 0.5
"""The share of the passive resistance that needs no large movement."""


class FrameSliding(NamedTuple):
    check: Check
    leans_on: int = 0
    """The side whose ground must give more than its least pressure: −1 is left, and 0 neither."""


def sliding_checks(analysis: BlockAnalysis) -> Iterator[FrameSliding]:
    """Towards each side to which the ground falls or a load of the site pushes, in every state with a cover."""
    system, cases = analysis.system, analysis.load_cases
    pushing = [case for case in analysis.cases if case.of_site and abs(case.thrust) >= LEAST_THRUST]
    downhill = system.profile.downhill if system.profile else 0
    sides = [sign for sign in SIDES if sign == downhill or any(sign * case.thrust > 0 for case in pushing)]
    if sides and not system.code.geotechnical:
        reason = Text("The frame is pushed sideways, and this code set has no rules for sliding.")
        yield FrameSliding(system.code.check("sliding", Text("Sliding"), CLAUSES, reason=reason))
        return
    for state, sign in itertools.product((state for state in cases.states if state.covered), sides):
        yield _check_sliding(analysis, state, sign, "persistent")
        if state.final and any(case.action == "accidental" for case in pushing):
            yield _check_sliding(analysis, state, sign, "accidental")


def _check_sliding(analysis: BlockAnalysis, state: FrameState, sign: int, kind: str) -> FrameSliding:
    """H_d ≤ V_k·tan δ_s / γ_R,h + R_p,d, in kN/m (DIN EN 1997-1, 6.5.3), towards the side ``sign``.

    δ_s = φ ≤ 35°. No load of the site counts as a weight. R_p,d is half of E_p,k / γ_R,e, but no more than the
    pressure that the wall is designed for. Friction cannot take what that wall must take lest the frame tip.
    """
    system, section, depth = analysis.system, analysis.system.section, analysis.depth
    factors = system.factors(kind)

    def on_wall(pressure: Diagram) -> float:
        return float(pressure.between(depth - section.top, depth - section.bottom).area())

    behind, ahead = state.soils[-sign], state.soils[sign]
    earth, designed = (factors["gamma_G_E0"] * on_wall(soil.at_rest(state.surcharge)) for soil in (behind, ahead))
    mirrored, others = _thrusts(analysis, state, sign, kind)
    weights = dict(zip(analysis.cases, analysis.loaded.weights.tolist(), strict=True))
    lifting = sum(min(weights[case], 0.0) for case in analysis.load_cases.own if case.action != "accidental")
    weight = max(sum(weights[case] for case in state.permanent) + lifting, 0.0)
    angle = min(system.strata.soil_at(depth - section.bottom).friction_angle, _MOST_BASE_FRICTION)
    friction, passive = weight * math.tan(math.radians(angle)) / factors["gamma_R_h"], on_wall(ahead.passive)
    support = min(_MOBILISED * passive / factors["gamma_R_e"], designed + mirrored)
    action, least = earth + mirrored + others, on_wall(ahead.active) / 2
    needed = analysis.load_cases.held * mirrored
    if needed:  # against tipping
        friction = min(friction, action - least - needed)
    combination = Text(
        "{situation}, {state}, to the {side}", situation=factors.label, state=state.name, side=SIDES[sign]
    )
    check = system.code.check(
        "sliding",
        Text("Sliding"),
        CLAUSES,
        steps=(
            Step("E_0,d", earth, "kN/m", Text("at-rest pressure on the wall that is pushed")),
            Step("F_d", mirrored + others, "kN/m", Text("all loads that push that way")),
            Step("V_k", weight, "kN/m", Text("frame and cover, less the uplift")),
            Step("δ_s", angle, "°", Text("φ under the base, at most 35°")),
            factors.step("gamma_R_h"),
            Step("R_h,d", friction, "kN/m", Text("V_k·tan δ_s / γ_R,h, but no more than would tip the frame")),
            Step("E_p,k", passive, "kN/m", Text("passive resistance on the opposite wall, for δ = 0")),
            factors.step("gamma_R_e"),
            Step("R_p,d", support, "kN/m", Text("0.5·E_p,k / γ_R,e, at most what that wall is designed for")),
        ),
        action=Step("H_d", action, "kN/m", "E_0,d + F_d"),
        resistance=Step("R_d", friction + support, "kN/m", "R_h,d + R_p,d"),
        combination=system.labelled(combination),
        rules=(FrameRule.SLIDING,),
    )
    return FrameSliding(check, sign if needed or action > friction + least else 0)


def _thrusts(analysis: BlockAnalysis, state: FrameState, sign: int, kind: str) -> tuple[float, float]:
    """The design forces towards a side in kN/m, each as leading: those that the opposite wall is designed for too,
    which are the site's loads and the traffic; and all others."""

    def push(arrangement: Arrangement) -> float:
        factor, cases = analysis.combiner.factor, (case for case in arrangement.cases if not case.is_reaction)
        return sign * sum(c.thrust * factor(c.action, kind, leading=True, shares=c.shares) for c in cases)

    groups = [*state.optional, *(group for action in state.variable for group in action.groups)]
    groups += [[Arrangement(case.name, [case])] for case in state.uncertain]
    if kind == "accidental":
        groups.append(analysis.load_cases.accidents)
    worst = [found for found in (max(group, key=push) for group in groups if group) if push(found) > 0]
    mirrored = sum(push(found) for found in worst if found.cases[0].of_site or found.cases[0].action == "vehicle")
    return mirrored, sum(map(push, worst)) - mirrored
