"""Checks of the wall's foot: its length, and the two checks of the vertical forces."""

import math

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.analysis.embedment import Embedment
from grundbau.calc.walls.analysis.labels import combination_label
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.system.constructions.base import Construction

LEAST_EMBEDMENT, LEAST_DRIVEN, LEAST_CAST = 1.5, 3.0, 2.5
"""Of any wall, and of one that carries further vertical forces, in m (EAB EB 85)."""
_EMPIRICAL_SKIN = 60.0
"""q_s,k in kPa (EAB annex A 10)."""


def embedment_check(embedment: Embedment, length: float) -> Check:
    """t + Δt ≤ t_g, the depth of the toe below the floor, in m (EAB EB 25, EB 26)."""
    statics = embedment.statics
    wall, floor = statics.loaded.wall, statics.loaded.section.floor
    is_given = statics.loaded.given_embedment is not None
    origin = Text("given") if is_given else Text("from equilibrium with the design passive resistance")
    meaning = Text("floor to theoretical foot, {origin}; fixity {fixity:.0%}", origin=origin, fixity=embedment.fixity)
    return wall.check(
        "embedment",
        Text("Embedment"),
        steps=(
            Step("H", floor, "m", Text("wall head to floor")),
            Step("t", statics.embedment, "m", meaning),
            Step("Δt", embedment.surcharge, "m", embedment.surcharge_formula),
            Step("L", length, "m", Text("length of the wall")),
        ),
        action=Step("t_req", embedment.wall_length - floor, "m", "t + Δt"),
        resistance=Step("t_g", length - floor, "m", "L − H"),
        combination=statics.factors.label,
        rules=(Rule.EMBEDMENT, *embedment.rules),
    )


def minimum_embedment_check(statics: Statics, built: Construction, length: float) -> Check:
    """t_g ≥ 1.5 m; under vertical anchor forces or head loads 3.0 m, or 2.5 m if concreted (EAB EB 85)."""
    loaded = statics.loaded
    pressed = any(support.angle > 0 for support in loaded.supports) or loaded.heads[:, 0].max() > 0
    foot = Text("concreted") if built.cast else Text("driven")
    if pressed:
        least = LEAST_CAST if built.cast else LEAST_DRIVEN
        meaning = Text("for a {foot} foot with vertical anchor forces or head loads", foot=foot)
    else:
        least = LEAST_EMBEDMENT
        meaning = Text("for a {foot} foot without vertical anchor forces or head loads", foot=foot)
    return loaded.wall.check(
        "minimum_embedment",
        Text("Least embedment"),
        action=Step("t_min", least, "m", meaning),
        resistance=Step("t_g", length - loaded.section.floor, "m", Text("floor to toe")),
        rules=(Rule.SINKING,),
    )


def passive_friction(statics: Statics) -> float:
    """δ_p in degrees; in several layers, the mean that gives the same vertical force."""
    return round(-math.degrees(math.atan(statics.passive_slope)), 9) + 0.0


def vertical_equilibrium_check(statics: Statics, built: Construction) -> Check:
    """Is there enough downward force for the passive wall friction that was assumed? (DIN 1054, A 9.7.8; EAB EB 9)

    (B_h,k − ½·C_h,k)·tan |δ_p| ≤ G_k + E_av,k + A_v,k + ½·C_h,k·tan δ_C, in kN/m. The simple form leaves B_h,k and
    C_h,k whole. On single piles, both frictions may count with s = b_t/a_t.
    """
    loaded, state, foot = statics.loaded, statics.characteristic, statics.foot
    forces, analysis, piles = statics.soil_reactions(state), loaded.wall.analysis, built.piles
    toe_friction = analysis.toe_friction_ratio * loaded.section.back.strata.soil_at(foot).friction_angle
    earth = state.weights @ loaded.vertical_above(statics.active_depth)
    anchors = forces.supports @ statics.support_slopes
    weight = built.weight * foot - built.displaced * float(loaded.section.back.pore_pressure(foot))
    half = 0.5 if analysis.vertical_check == "refined" else 0.0
    narrow = piles.width / piles.spacing if piles else 1.0
    share = narrow if analysis.pile_friction == "pile_width" else 1.0
    whole_toe = forces.toe * (1 - half) * math.tan(math.radians(toe_friction))
    whole_up = (forces.soil - half * forces.toe) * statics.passive_slope
    down, up = weight + earth + anchors + share * whole_toe, share * whole_up
    at = int(np.argmax(up / np.maximum(down, 1e-9)))
    shares = []
    if piles:
        other = narrow + 1 - share
        with_other = other * whole_up[at] / (down + (other - share) * whole_toe)[at]
        shares = [
            Step("s", share, "", Text("share of the friction that the piles take")),
            Step("μ*", with_other, "", Text("for information: with s = {share:.3f}", share=other)),
        ]
    of_weight = Text("{weight:.3f} kN/m² × {length:.2f} m of wall", weight=built.weight, length=foot)
    of_friction = "φ′ / 3" if analysis.toe_friction_ratio == 1 / 3 else f"{analysis.toe_friction_ratio:.3g}·φ′"
    scaled, halved = "s·" if piles else "", "½·" if half else ""
    return loaded.wall.check(
        "vertical_equilibrium",
        Text("Vertical component of the passive force"),
        steps=(
            Step("A_h,k", forces.supports[at].sum(), "kN/m", Text("supports")),
            Step("B_h,k", forces.soil[at], "kN/m", Text("soil reaction, {model}", model=statics.reaction_model)),
            Step("C_h,k", forces.toe[at], "kN/m", Text("force at the theoretical foot")),
            Step("δ_p", passive_friction(statics), "°", Text("passive wall friction")),
            Step("δ_C", toe_friction, "°", of_friction),
            Step("G_k", weight, "kN/m", of_weight + (Text(", less buoyancy") if built.concrete else "")),
            Step("E_av,k", earth[at], "kN/m", Text("∫ e_ah·tan δ_a dz on the wall, and head loads")),
            Step("A_v,k", anchors[at], "kN/m", "Σ A_h,k·tan α"),
            *shares,
        ),
        action=Step("B_v,k", up[at], "kN/m", f"{scaled}{'(B_h,k − ½·C_h,k)' if half else 'B_h,k'}·tan |δ_p|"),
        resistance=Step("V_k", down[at], "kN/m", f"G_k + E_av,k + A_v,k + {scaled}{halved}C_h,k·tan δ_C"),
        combination=combination_label(state, at),
        rules=(Rule.VERTICAL,),
    )


def _base_resistance(loaded: LoadedSection, built: Construction, length: float) -> Step:
    """R_b,k = q_b,k·A in kN/m. The empirical q_b,k is 600 + 120·(t_g − 0.5 m), in kPa (EAB annex A 10)."""
    section, analysis = loaded.section, loaded.wall.analysis
    soil, area = section.pit.strata.soil_at(length), analysis.toe_area_factor * built.toe_area
    pressure = given(
        soil.base_resistance, 600 + 120 * (length - section.floor - 0.5) if analysis.empirical_toe else 0.0
    )
    formula = Text(
        "{pressure:.0f} kPa in {soil} on {area:.0f} cm²/m; none if unknown",
        pressure=pressure,
        soil=soil.name,
        area=area * 1e4,
    )
    return Step("R_b,k", pressure * area, "kN/m", formula)


def _shaft_resistance(loaded: LoadedSection, built: Construction, length: float) -> Step:
    """R_s,k = U·Σ q_s,k·Δz from the floor to the toe, in kN/m."""
    layers = loaded.section.pit.strata.crossed(loaded.section.floor, length)
    usual = _EMPIRICAL_SKIN if loaded.wall.analysis.empirical_toe else 0.0
    force = built.shaft * sum(given(soil.skin_friction, usual) * (bottom - top) for soil, top, bottom in layers)
    formula = Text("Σ q_s,k·Δz from floor to toe, on {perimeter:.3g} m/m; none if unknown", perimeter=built.shaft)
    return Step("R_s,k", force, "kN/m", formula)


def _has_vertical_resistances(loaded: LoadedSection, length: float) -> bool:
    strata = loaded.section.pit.strata
    soils = (strata.soil_at(length), *(soil for soil, _, _ in strata.crossed(loaded.section.floor, length)))
    known = any(soil.base_resistance is not None or soil.skin_friction is not None for soil in soils)
    return known or loaded.wall.analysis.empirical_toe


def sinking_check(statics: Statics, built: Construction, length: float) -> Check:
    """G_d + E_av,d + A_v,d ≤ (R_b,k + max(R_s,k; B_v,k)) / γ_b, in kN/m (DIN 1054, Eq. A (9.6); EAB EB 84, EB 85)."""
    loaded, design, wall = statics.loaded, statics.design, statics.loaded.wall
    base, skin = _base_resistance(loaded, built, length), _shaft_resistance(loaded, built, length)
    forces = statics.soil_reactions(statics.characteristic)
    friction = (forces.soil - forces.toe / 2) * statics.passive_slope
    resistance = (base.value + np.maximum(friction, skin.value)) / statics.factors["gamma_b"]
    weight = statics.factors["gamma_G"] * built.weight * length
    earth, anchors = design.weights @ loaded.vertical_above(statics.active_depth), design.downwards.sum(axis=1)
    down = weight + earth + anchors
    at = int(np.argmax(down / np.maximum(resistance, 1e-9)))
    if down[at] > resistance[at] and not _has_vertical_resistances(loaded, length):
        reason = Text(
            "The passive wall friction alone ({resistance:.0f} kN/m) does not carry V_d = {force:.0f} kN/m, and the "
            "soils at the foot have neither base_resistance nor skin_friction.",
            resistance=resistance[at],
            force=down[at],
        )
        return wall.check("sinking", Text("Sinking of the wall"), reason=reason)
    of_weight = Text("γ_G × {weight:.3f} kN/m² × {length:.2f} m of wall", weight=built.weight, length=length)
    return wall.check(
        "sinking",
        Text("Sinking of the wall"),
        steps=(
            statics.factors.step("gamma_G"),
            Step("G_d", weight, "kN/m", of_weight),
            Step("E_av,d", earth[at], "kN/m", Text("Σ γ·E_av,k on the wall, and head loads")),
            Step("A_v,d", anchors[at], "kN/m", Text("Σ A_h,d·tan α, at least from the prestress")),
            base,
            skin,
            Step("B_h,k", forces.soil[at], "kN/m", Text("soil reaction")),
            Step("C_h,k", forces.toe[at], "kN/m", Text("force at the theoretical foot")),
            Step("δ_p", passive_friction(statics), "°", Text("passive wall friction")),
            Step("B_v,k", friction[at], "kN/m", "(B_h,k − ½·C_h,k)·tan |δ_p|"),
            statics.factors.step("gamma_b"),
        ),
        action=Step("V_d", down[at], "kN/m", "G_d + E_av,d + A_v,d"),
        resistance=Step("R_d", resistance[at], "kN/m", "(R_b,k + max(R_s,k; B_v,k)) / γ_b"),
        combination=combination_label(design, at),
        rules=(Rule.SINKING,),
    )
