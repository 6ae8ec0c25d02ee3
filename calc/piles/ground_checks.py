"""The geotechnical checks of a pile foundation."""

import math
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Check, Step, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.piles.analysis import FoundationAnalysis, PileCase, Shares
from grundbau.calc.piles.rules import PileRule

_BLOCK_SHARE, _NO_FORCE = 0.8, 1e-3


def ground_checks(analysis: FoundationAnalysis) -> Iterator[Check]:
    """All that the length of the piles decides."""
    if analysis.overload:
        yield analysis.overload
        return
    piles = range(len(analysis.axial))
    yield from (_check_compression(analysis, pile) for pile in piles)
    yield from (_check_tension(analysis, pile) for pile in piles if analysis.tension[:, pile].max() > _NO_FORCE)
    if blocks := [check for pile in piles if (check := _check_soil_block(analysis, pile))]:
        yield governing(*blocks)
    yield analysis.curve_check()
    if analysis.lateral:
        yield governing(*(_check_lateral(analysis, case, pile) for case in analysis.cases for pile in piles))
    yield _check_settlement(analysis)
    yield _check_displacement(analysis)


def _share_steps(shares: Shares, pile: int) -> Iterator[Step]:
    yield Step("F_G,k", shares.adverse[pile], "kN", Text("from the permanent loads that act this way"))
    yield Step("F_G,inf,k", shares.relieving[pile], "kN", Text("from the permanent loads that relieve"))
    yield Step("F_Q,k", shares.variable[pile], "kN", "F(G + Q) − F(G)")


def _size_steps(analysis: FoundationAnalysis, pile: int) -> Iterator[Step]:
    yield Step("D", analysis.system.diameter, "m", Text("diameter of the pile"))
    yield Step("L", analysis.axial[pile].length, "m", Text("length of the pile"))


_DESIGN_FORCE = "γ_G·F_G,k − γ_G,inf·F_G,inf,k + γ_Q·F_Q,k"


def _check_compression(analysis: FoundationAnalysis, pile: int) -> Check:
    """F_c,d ≤ f·R_c,k/γ_t in kN, with the group factor f (DIN EN 1997-1, 7.6.2)."""
    system, one, at = analysis.system, analysis.axial[pile], int(analysis.compression[:, pile].argmax())
    case, resistance, group = analysis.cases[at], one.compression, one.pile.group_factor
    drag = Step("F_n,k", one.drag, "kN", Text("π·D·∫ τ_n,k dl; in F_G,k if the combination names F_n"))
    return system.check(
        "pile_compression",
        Text("Pile in compression"),
        member=one.pile.name,
        steps=(
            *([drag] if one.drag else []),
            *_share_steps(case.pressing, pile),
            *map(system.factors.step, ("gamma_G", "gamma_G_inf", "gamma_Q", resistance.factor)),
            *_size_steps(analysis, pile),
            *resistance.steps,
            Step("R_c,k", resistance.value, "kN", resistance.formula),
            Step("f", group, "", Text("group factor")),
        ),
        action=Step("F_c,d", max(analysis.compression[at, pile], 0.0), "kN", _DESIGN_FORCE),
        resistance=Step("R_c,d", group * resistance.value / system.factors[resistance.factor], "kN", "f·R_c,k / γ_t"),
        combination=case.name,
        rules=(PileRule.AXIAL, *resistance.rules, *([PileRule.NEGATIVE_FRICTION] if one.drag else [])),
    )


def _check_tension(analysis: FoundationAnalysis, pile: int) -> Check:
    """F_t,d ≤ R_t,k/γ_s,t in kN (DIN EN 1997-1, 7.6.3)."""
    system, one, at = analysis.system, analysis.axial[pile], int(analysis.tension[:, pile].argmax())
    case, resistance, force = analysis.cases[at], one.tension, analysis.tension[at, pile]
    if not one.pulled and all(soil.pile_skin_friction is None for soil in one.pile.ground.strata.soils):
        reason = Text(
            "F_t,d = {force:.0f} kN, but there is no load test in tension and no soil has a pile_skin_friction.",
            force=force,
        )
        return system.check("pile_tension", Text("Pile in tension"), member=one.pile.name, reason=reason)
    assumed = not one.pulled and any(other.state.forces[pile] < -_NO_FORCE for other in analysis.cases)
    return system.check(
        "pile_tension",
        Text("Pile in tension"),
        member=one.pile.name,
        steps=(
            *_share_steps(case.pulling, pile),
            *map(system.factors.step, ("gamma_G", "gamma_G_inf", "gamma_Q", resistance.factor)),
            *_size_steps(analysis, pile),
            *resistance.steps,
            Step("R_t,k", resistance.value, "kN", resistance.formula),
        ),
        action=Step("F_t,d", force, "kN", _DESIGN_FORCE),
        resistance=Step("R_t,d", resistance.value / system.factors[resistance.factor], "kN", "R_t,k / γ_s,t"),
        combination=case.name,
        rules=(PileRule.AXIAL, *resistance.rules, *([PileRule.TENSION_SPRING] if assumed else [])),
    )


def _check_soil_block(analysis: FoundationAnalysis, pile: int) -> Check | None:
    """Uplift of the pile with the soil that hangs on it, in kN (DIN 1054, 7.6.3.1).

    γ_G,dst·F_G,k + γ_Q,dst·F_Q,k ≤ γ_G,stb·(F_G,inf,k + G_E,k); G_E,k = 0.8·l²·γ·(t − √2·l·cot φ′/3)

    None if the permanent loads alone hold the pile down.
    """
    one, factors = analysis.axial[pile], analysis.system.factors
    ground, top = one.pile.ground, one.pile.enters
    depth = one.toe - top
    angle = min(soil.friction_angle for soil, _, _ in ground.strata.crossed(top + depth / 2, one.toe))
    tan = math.tan(math.radians(angle))
    side = min(analysis.spacings[pile], math.sqrt(2) * depth * tan)  # the formula gives less for a wider one
    height = depth - math.sqrt(2) * side / (3 * tan) if tan else 0.0
    weights = ground.strata.unit_weights(ground.water, lower=True)
    stress = float(weights.area(top + height) - weights.area(top))
    block = _BLOCK_SHARE * side**2 * stress

    def lift(case: PileCase) -> float:
        return (
            factors["gamma_G_dst"] * case.pulling.adverse[pile] + factors["gamma_Q_dst"] * case.pulling.variable[pile]
        )

    def hold(case: PileCase, soil: float) -> float:
        return factors["gamma_G_stb"] * (case.pulling.relieving[pile] + soil)

    lifted = [case for case in analysis.cases if lift(case) > hold(case, 0.0) + _NO_FORCE]
    if not lifted:
        return None
    case = max(lifted, key=lambda case: lift(case) / max(hold(case, block), 1e-9))
    return analysis.system.check(
        "soil_block_uplift",
        Text("Uplift with the attached soil"),
        member=one.pile.name,
        steps=(
            *_share_steps(case.pulling, pile),
            *map(factors.step, ("gamma_G_dst", "gamma_Q_dst", "gamma_G_stb")),
            Step("t", depth, "m", Text("depth of the pile in the ground")),
            Step("φ′", angle, "°", Text("the least along the lower half of the pile")),
            Step("l", side, "m", Text("distance to the next pile, at most √2·t·tan φ′")),
            Step("h", height, "m", "t − √2·l·cot φ′ / 3"),
            Step("σ′_v", stress, "kPa", Text("Σ γ·Δz over h, with the lower unit weights")),
            Step("G_E,k", block, "kN", "0.8·l²·σ′_v"),
        ),
        action=Step("V_dst,d", lift(case), "kN", "γ_G,dst·F_G,k + γ_Q,dst·F_Q,k"),
        resistance=Step("G_stb,d", hold(case, block), "kN", "γ_G,stb·(F_G,inf,k + G_E,k)"),
        combination=case.name,
        rules=(PileRule.SOIL_BLOCK,),
    )


def _check_lateral(analysis: FoundationAnalysis, case: PileCase, pile: int) -> Check:
    """B_h,d ≤ α·E_ph,k·a_t/γ_R,e in kN, down to the point of rotation (DIN 1054, 7.7).

    That is where the sum of the soil's reactions, from the head down, is greatest.
    """
    system, beam, placed = analysis.system, analysis.lateral[pile], analysis.system.piles[pile]
    sums = np.linalg.norm(analysis.across(case, pile, "reactions").cumsum(axis=1), axis=2).max(axis=0)
    node = int(sums.argmax()) if sums.max() > _NO_FORCE else len(sums) - 1
    depth = float(beam.borders[node + 1]) * placed.cosine
    passive = beam.passive
    resistance = placed.bedding_factor * passive.resistance(depth) * passive.piles.spacing / system.factors["gamma_R_e"]
    return system.check(
        "pile_lateral",
        Text("Lateral resistance of the ground"),
        member=placed.name,
        steps=(
            Step("t", depth - placed.enters, "m", Text("depth of the point of rotation in the ground")),
            *passive.steps(depth),
            Step("α", placed.bedding_factor, "", Text("group factor of the bedding")),
            *map(system.factors.step, ("gamma_G", "gamma_Q", "gamma_R_e")),
        ),
        action=Step("B_h,d", sums[node], "kN", Text("design force of the springs down to the point of rotation")),
        resistance=Step("R_ph,d", resistance, "kN", "α·E_ph,k·a_t / γ_R,e"),
        combination=case.name,
        rules=(PileRule.LATERAL,),
    )


def _check_settlement(analysis: FoundationAnalysis) -> Check:
    """The greatest characteristic one of any pile against the given limit, in mm (DIN EN 1997-1, 7.6.4)."""
    system, names = analysis.system, ("pile_settlement", Text("Settlement of the piles"))
    case = max(analysis.cases, key=lambda case: np.abs(case.state.settlements).max())
    pile = int(np.abs(case.state.settlements).argmax())
    found = 1e3 * abs(case.state.settlements[pile])
    if system.analysis.settlement_limit is None:
        reason = Text("It is {settlement:.1f} mm, and no settlement_limit is given.", settlement=found)
        return system.check(*names, reason=reason)
    return system.check(
        *names,
        member=system.piles[pile].name,
        steps=(Step("F_k", case.state.forces[pile], "kN", Text("the pile force that equilibrium needs")),),
        action=Step("s_k", found, "mm", Text("on the curve of the pile in its group")),
        resistance=Step("s_lim", system.analysis.settlement_limit, "mm", Text("given")),
        combination=case.name,
        rules=(PileRule.FORCES,),
    )


def _check_displacement(analysis: FoundationAnalysis) -> Check:
    """The greatest characteristic horizontal one against the given limit, in mm (DIN EN 1997-1, 7.7.4)."""
    system, names = analysis.system, ("cap_displacement", Text("Horizontal displacement"))
    case = max(analysis.cases, key=analysis.sway)
    found = 1e3 * analysis.sway(case)
    if system.analysis.displacement_limit is None:
        reason = Text("It is {displacement:.1f} mm, and no displacement_limit is given.", displacement=found)
        return system.check(*names, reason=reason)
    return system.check(
        *names,
        action=Step("u_k", found, "mm", Text("of the pile heads, or of a rigid structure at the highest load")),
        resistance=Step("u_lim", system.analysis.displacement_limit, "mm", Text("given")),
        combination=case.name,
        rules=(PileRule.FORCES,),
    )
