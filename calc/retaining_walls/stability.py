"""The wall as a rigid body on its base: sliding, overturning, bearing, eccentricity and uplift."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Unpack

from grundbau.calc.base.results import Check, CheckDetails, Figure, Step, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.passive import passive_pressure, without_own_passive
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soil import Soil
from grundbau.calc.retaining_walls.actions import CantileverBody, CantileverCase, SplitForce
from grundbau.calc.retaining_walls.rules import CantileverRule
from grundbau.calc.stability.bearing import Bearing, Footing, bearing_resistance
from grundbau.calc.water.uplift import against_uplift

_STEEPEST_BASE_FRICTION = 35.0
_RULES = (CantileverRule.BASE_STABILITY,)


def stability_checks(body: CantileverBody) -> Iterator[Check]:
    """The worst case of each."""
    cases = body.stability_cases
    for state, ground in body.subsoils.items():
        yield worst_in_state(state, (_check_sliding(body, case, ground) for case in cases))
    yield from _bearing_checks(body)
    if body.system.code.eurocode_7:
        yield governing(*(_check_overturning(body, case) for case in cases))
    else:
        yield _check_eccentricity(body, cases, "overturning", Text("Overturning"), 3)
    permanent, loaded = [case for case in cases if not case.permanent], [case for case in cases if case.permanent]
    yield _check_eccentricity(body, permanent, "eccentricity", Text("Eccentricity under permanent actions"), 6)
    if loaded:
        yield _check_eccentricity(body, loaded, "eccentricity", Text("Eccentricity under all actions"), 3)
    if body.fill.water is not None:
        yield _check_uplift(body, cases[0])


def worst_in_state(state: str, checks: Iterable[Check]) -> Check:
    """``state`` is a key of the body's subsoils. The title tells if it is the undrained one."""
    worst = governing(*checks)
    return replace(worst, title=Text("{title}, undrained", title=worst.title)) if state == "undrained" else worst


def _check(
    body: CantileverBody,
    case: CantileverCase,
    check_id: str,
    title: Text,
    label: str | None = None,
    **details: Unpack[CheckDetails],
) -> Check:
    details["section"] = body.site.name
    details["combination"] = Text("{situation}, {case}", situation=label or body.system.factors.label, case=case.name)
    return body.system.check(check_id, title, **details)


def _design_force(body: CantileverBody, force: SplitForce, symbol: str) -> tuple[list[Step], Step]:
    """F_d = γ_G·F_G,k + γ_Q·F_Q,k in kN/m, after the steps that lead to it."""
    factors, (permanent, variable) = body.system.factors, force
    steps = [
        Step(f"{symbol}_G,k", permanent, "kN/m", Text("sum of the permanent actions")),
        Step(f"{symbol}_Q,k", variable, "kN/m", Text("sum of the variable actions")),
        factors.step("gamma_G"),
        factors.step("gamma_Q"),
    ]
    value = factors["gamma_G"] * permanent + factors["gamma_Q"] * variable
    return steps, Step(f"{symbol}_d", value, "kN/m", f"γ_G·{symbol}_G,k + γ_Q·{symbol}_Q,k")


def _resultant(case: CantileverCase) -> list[Step]:
    return [
        Step("b", case.width, "m", Text("width of the base")),
        Step("V_k", case.vertical, "kN/m", Text("sum of the vertical forces")),
        Step("M_k", case.moment, "kNm/m", Text("about the middle of the base")),
    ]


def _check_sliding(body: CantileverBody, case: CantileverCase, ground: Side) -> Check:
    """H_d ≤ R_k / γ_R,h + R_p,k / γ_R,e, in kN/m (DIN EN 1997-1, 6.5.3)."""
    system, soil = body.system, ground.strata.soil_at(body.system.height + 1e-6)
    factors, ratio, share = system.factors, system.analysis.base_friction_ratio, system.analysis.passive_share
    steps, action = _design_force(body, case.split(lambda action: action.horizontal), "H")
    angle = min(ratio * soil.friction_angle, _STEEPEST_BASE_FRICTION)
    terms, base = _base_friction(case, soil, ratio, angle) if angle > 0 else _base_adhesion(case, soil, ratio)
    steps += [*terms, base, factors.step("gamma_R_h")]
    resistance = Step("R_d", base.value / factors["gamma_R_h"], "kN/m", "R_k / γ_R,h")
    if share:
        passive = share * passive_pressure(without_own_passive(ground), 0.0, system.height).resistance(system.height)
        origin = Text("{passive_share:g} of the passive force in front, with δ_p = 0", passive_share=share)
        steps += [Step("R_p,k", passive, "kN/m", origin), factors.step("gamma_R_e")]
        total = resistance.value + passive / factors["gamma_R_e"]
        resistance = Step("R_d", total, "kN/m", "R_k / γ_R,h + R_p,k / γ_R,e")
    plain = 0 < angle == soil.friction_angle and not share
    rules = _RULES if plain else (*_RULES, CantileverRule.BASE_FRICTION)
    return _check(
        body, case, "sliding", Text("Sliding"), steps=tuple(steps), action=action, resistance=resistance, rules=rules
    )


def _base_friction(case: CantileverCase, soil: Soil, ratio: float, angle: float) -> tuple[list[Step], Step]:
    """R_k = V_k·tan δ_s in kN/m, after its terms (DIN 1054, 6.5.3)."""
    origin = Text("{ratio:.3g}·φ′ of {soil}, at most 35°", ratio=ratio, soil=soil.name)
    terms = [Step("V_k", case.vertical, "kN/m", Text("sum of the vertical forces")), Step("δ_s", angle, "°", origin)]
    return terms, Step("R_k", max(case.vertical, 0) * math.tan(math.radians(angle)), "kN/m", "V_k·tan δ_s")


def _base_adhesion(case: CantileverCase, soil: Soil, ratio: float) -> tuple[list[Step], Step]:
    """R_k = (b − 2·|e|)·c in kN/m, after its terms; for a soil without friction (DIN 1054, 6.5.3)."""
    width, adhesion = max(case.width - 2 * abs(case.eccentricity), 0), ratio * soil.cohesion
    origin = Text("{ratio:.3g}·c of {soil}", ratio=ratio, soil=soil.name)
    terms = [Step("b′", width, "m", "b − 2·|e|"), Step("c", adhesion, "kPa", origin)]
    return terms, Step("R_k", width * adhesion, "kN/m", "b′·c")


def _bearing_checks(body: CantileverBody) -> Iterator[Check]:
    """The worst case in each state of the ground; then the weaker layers, whose punching is not checked."""
    system, weaker = body.system, list[str]()
    for state, ground in body.subsoils.items():
        footing = Footing(ground=ground, depth=system.height, width=body.width)
        found = {
            case: bearing_resistance(footing, case.vertical, case.horizontal, case.eccentricity)
            for case in body.stability_cases
        }
        yield worst_in_state(state, (_check_bearing(body, case, bearing) for case, bearing in found.items()))
        weaker += (name for bearing in found.values() for name in bearing.weaker)
    for name in dict.fromkeys(weaker):
        reason = Text(
            '"{soil}" lies below the slip surface of the bearing failure, and is weaker than the soil along it.',
            soil=name,
        )
        yield system.check("bearing", Text("Punching into a weaker layer"), section=body.site.name, reason=reason)


def _check_bearing(body: CantileverBody, case: CantileverCase, found: Bearing) -> Check:
    """V_d ≤ R_n,k / γ_R,v, in kN/m (DIN EN 1997-1, 6.5.2; DIN 4017)."""
    system, factor = body.system, body.system.factors["gamma_R_v"]
    steps, action = _design_force(body, case.split(lambda action: action.vertical), "V")
    outline = system.elevated(*((-x, z) for x, z in found.outline))
    return _check(
        body,
        case,
        "bearing",
        Text("Bearing resistance"),
        steps=(
            *steps,
            *_resultant(case),
            Step("H_k", case.horizontal, "kN/m", Text("sum of the horizontal forces")),
            Step("e", case.eccentricity, "m", "M_k / V_k"),
            *found.steps,
            system.factors.step("gamma_R_v"),
        ),
        action=action,
        resistance=Step("R_n,d", found.resistance / factor, "kN/m", "R_n,k / γ_R,v"),
        reason=found.remark,
        figures=(Figure("wedge", outline, Text("Bearing failure")),) if outline else (),
        rules=found.rules,
    )


def _check_overturning(body: CantileverBody, case: CantileverCase) -> Check:
    """γ_G,dst·M_G,dst + γ_Q·M_Q,dst ≤ γ_G,stb·M_G,stb, in kNm/m (EQU; DIN EN 1997-1, 6.5.4).

    Each force counts by its sense about the edge of the toe; a variable one that helps is left out.
    """
    factors = body.system.factors
    moments = [
        (moment, a.variable) for a in case.actions for moment in (a.horizontal * a.y + a.couple, -a.vertical * a.x)
    ]
    permanent = sum(moment for moment, is_variable in moments if moment > 0 and not is_variable)
    variable = sum(moment for moment, is_variable in moments if moment > 0 and is_variable)
    holding = -sum(moment for moment, is_variable in moments if moment < 0 and not is_variable)
    driving = factors["gamma_G_dst_EQU"] * permanent + factors["gamma_Q_EQU"] * variable
    return _check(
        body,
        case,
        "overturning",
        Text("Overturning"),
        steps=(
            Step("M_G,dst", permanent, "kNm/m", Text("permanent forces that tip the wall about its toe")),
            Step("M_Q,dst", variable, "kNm/m", Text("variable forces that tip it")),
            Step("M_G,stb", holding, "kNm/m", Text("permanent forces that hold it")),
            factors.step("gamma_G_dst_EQU"),
            factors.step("gamma_Q_EQU"),
            factors.step("gamma_G_stb_EQU"),
        ),
        action=Step("M_dst,d", driving, "kNm/m", "γ_G,dst·M_G,dst + γ_Q·M_Q,dst"),
        resistance=Step("M_stb,d", factors["gamma_G_stb_EQU"] * holding, "kNm/m", "γ_G,stb·M_G,stb"),
        rules=_RULES,
    )


def _check_eccentricity(
    body: CantileverBody, cases: Iterable[CantileverCase], check_id: str, title: Text, divisor: int
) -> Check:
    """e = |M_k| / V_k ≤ b / divisor, in m, in the worst of the cases (DIN 1054, A 6.6.5).

    Within b/6 no gap opens under the base; within b/3 it ends before the middle.
    """
    checks = (
        _check(
            body,
            case,
            check_id,
            title,
            Text("characteristic"),
            steps=tuple(_resultant(case)),
            action=Step("e", abs(case.eccentricity), "m", "|M_k| / V_k"),
            resistance=Step("e_lim", case.width / divisor, "m", f"b / {divisor}"),
            reason="" if case.stands else _why_it_falls(case),
            rules=_RULES,
        )
        for case in cases
    )
    return governing(*checks)


def _why_it_falls(case: CantileverCase) -> Text:
    if case.vertical > 0:
        return Text("The resultant lies outside the base.")
    return Text("The base is not pressed onto the ground.")


def _check_uplift(body: CantileverBody, case: CantileverCase) -> Check:
    """γ_G,dst·A_k ≤ γ_G,stb·G_k, in kN/m, without the friction of the earth pressure (DIN EN 1997-1, 2.4.7.4)."""
    factors = body.system.factors
    lifting = -sum(action.vertical for action in case.actions if action.is_uplift)
    weight = sum(action.vertical for action in case.actions if action.spread and not action.is_uplift)
    return _check(
        body,
        case,
        "uplift",
        Text("Uplift"),
        **against_uplift(
            factors,
            Step("A_k", lifting, "kN/m", Text("water under the slab")),
            Step("G_k", weight, "kN/m", Text("the wall, and the soil and water on it")),
        ),
        rules=(CantileverRule.BASE_WATER,),
    )
