"""The wall as a rigid body on its base: sliding, overturning, bearing, eccentricity and uplift."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.passive import passive_pressure, without_own_passive
from grundbau.calc.ground.ground import Side
from grundbau.calc.retaining_walls.actions import UPLIFT, CantileverBody, CantileverCase
from grundbau.calc.retaining_walls.rules import CantileverRule
from grundbau.calc.stability.bearing import Bearing, Footing, bearing_resistance
from grundbau.calc.water.uplift import against_uplift

_STEEPEST_BASE_FRICTION = 35.0
_RULES = (CantileverRule.BASE_STABILITY,)


def stability_checks(body: CantileverBody) -> Iterator[Check]:
    """The worst case of each."""
    cases, system = body.stability_cases, body.system
    loaded = [case for case in cases if case.permanent]
    for state, ground in body.subsoils.items():
        yield _worst(state, (_sliding(body, case, ground) for case in cases))
    weaker = list[str]()
    for state, ground in body.subsoils.items():
        footing = Footing(ground=ground, depth=system.height, width=body.width)
        found = {case: bearing_resistance(footing, case.vertical, case.horizontal, case.eccentricity) for case in cases}
        yield _worst(state, (_bearing(body, case, bearing) for case, bearing in found.items()))
        weaker += (name for bearing in found.values() for name in bearing.weaker)
    for name in dict.fromkeys(weaker):
        reason = Text(
            '"{name}" lies below the slip surface of the bearing failure, and is weaker than the soil along it.',
            name=name,
        )
        yield system.check("bearing", Text("Punching into a weaker layer"), section=body.site.name, reason=reason)
    if system.code.eurocode_7:
        yield governing(*(_overturning(body, case) for case in cases))
    else:
        yield governing(*(_eccentricity(body, case, "overturning", Text("Overturning"), 3) for case in cases))
    title = Text("Eccentricity under permanent actions")
    yield governing(*(_eccentricity(body, case, "eccentricity", title, 6) for case in cases if not case.permanent))
    if loaded:
        title = Text("Eccentricity under all actions")
        yield governing(*(_eccentricity(body, case, "eccentricity", title, 3) for case in loaded))
    if body.fill.water is not None:
        yield _uplift(body, cases[0])


def _worst(state: str, checks: Iterable[Check]) -> Check:
    worst = governing(*checks)
    return (
        replace(worst, title=Text("{worst}, {state}", worst=worst.title, state=state))
        if state == "undrained"
        else worst
    )


def _check(
    body: CantileverBody, case: CantileverCase, check_id: str, title: str, label: str | None = None, **details: object
) -> Check:
    combination = Text("{label}, {case}", label=label or body.system.factors.label, case=case.name)
    return body.system.check(check_id, title, section=body.site.name, combination=combination, **details)


def _design_force(body: CantileverBody, case: CantileverCase, force: str, symbol: str) -> tuple[list[Step], Step]:
    factors = body.system.factors
    permanent, variable = (case.total(force, variable=kind) for kind in (False, True))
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


def _sliding(body: CantileverBody, case: CantileverCase, ground: Side) -> Check:
    system, soil = body.system, ground.strata.soil_at(body.system.height + 1e-6)
    factors, options = system.factors, system.analysis
    steps, action = _design_force(body, case, "horizontal", "H")
    angle = min(options.base_friction_ratio * soil.friction_angle, _STEEPEST_BASE_FRICTION)
    if angle > 0:
        steps += [
            Step("V_k", case.vertical, "kN/m", Text("sum of the vertical forces")),
            Step(
                "δ_s",
                angle,
                "°",
                Text(
                    "{base_friction_ratio:.3g}·φ′ of {soil}, at most 35°",
                    base_friction_ratio=options.base_friction_ratio,
                    soil=soil.name,
                ),
            ),
            Step("R_k", max(case.vertical, 0) * math.tan(math.radians(angle)), "kN/m", "V_k·tan δ_s"),
        ]
    else:
        width, adhesion = max(case.width - 2 * abs(case.eccentricity), 0), options.base_friction_ratio * soil.cohesion
        steps += [
            Step("b′", width, "m", "b − 2·|e|"),
            Step(
                "c",
                adhesion,
                "kPa",
                Text(
                    "{base_friction_ratio:.3g}·c of {soil}",
                    base_friction_ratio=options.base_friction_ratio,
                    soil=soil.name,
                ),
            ),
            Step("R_k", width * adhesion, "kN/m", "b′·c"),
        ]
    resistance = Step("R_d", steps[-1].value / factors["gamma_R_h"], "kN/m", "R_k / γ_R,h")
    steps.append(factors.step("gamma_R_h"))
    if options.passive_share:
        front = without_own_passive(ground)
        passive = options.passive_share * passive_pressure(front, 0.0, system.height).resistance(system.height)
        steps += [
            Step(
                "R_p,k",
                passive,
                "kN/m",
                Text(
                    "{passive_share:g} of the passive force in front, with δ_p = 0", passive_share=options.passive_share
                ),
            ),
            factors.step("gamma_R_e"),
        ]
        total = resistance.value + passive / factors["gamma_R_e"]
        resistance = Step("R_d", total, "kN/m", "R_k / γ_R,h + R_p,k / γ_R,e")
    plain = 0 < angle == soil.friction_angle and not options.passive_share
    rules = _RULES if plain else (*_RULES, CantileverRule.BASE_FRICTION)
    return _check(
        body, case, "sliding", Text("Sliding"), steps=tuple(steps), action=action, resistance=resistance, rules=rules
    )


def _bearing(body: CantileverBody, case: CantileverCase, found: Bearing) -> Check:
    system, factor = body.system, body.system.factors["gamma_R_v"]
    steps, action = _design_force(body, case, "vertical", "V")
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


def _overturning(body: CantileverBody, case: CantileverCase) -> Check:
    """Each force counts by its sense about the edge of the toe; a variable one that helps is left out."""
    factors = body.system.factors
    moments = [(m, a.variable) for a in case.actions for m in (a.horizontal * a.y, -a.vertical * a.x)]
    permanent, variable = (sum(m for m, kind in moments if m > 0 and kind is wanted) for wanted in (False, True))
    holding = -sum(m for m, kind in moments if m < 0 and not kind)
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


def _eccentricity(body: CantileverBody, case: CantileverCase, check_id: str, title: str, part: int) -> Check:
    why = (
        Text("The resultant lies outside the base.")
        if case.vertical > 0
        else Text("The base is not pressed onto the ground.")
    )
    return _check(
        body,
        case,
        check_id,
        title,
        "characteristic",
        steps=tuple(_resultant(case)),
        action=Step("e", abs(case.eccentricity), "m", "|M_k| / V_k"),
        resistance=Step("e_lim", case.width / part, "m", f"b / {part}"),
        reason="" if case.stands else why,
        rules=_RULES,
    )


def _uplift(body: CantileverBody, case: CantileverCase) -> Check:
    factors = body.system.factors
    lifting = -sum(action.vertical for action in case.actions if action.name == UPLIFT)
    weight = sum(action.vertical for action in case.actions if action.spread and action.name != UPLIFT)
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
