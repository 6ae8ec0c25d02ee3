"""Checks of the wall's foot: its length, and the two checks of the vertical forces."""

import math

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.analysis.embedment import Embedment
from grundbau.calc.walls.analysis.labels import combination_label
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.system.constructions.base import Construction

LEAST_EMBEDMENT, LEAST_DRIVEN, LEAST_CAST = 1.5, 3.0, 2.5
"""Of any wall, and of one that carries further vertical forces, in m (EAB EB 85)."""
_EMPIRICAL_SKIN = 60.0


def embedment_check(embedment: Embedment, length: float) -> Check:
    statics = embedment.statics
    wall, floor = statics.loaded.wall, statics.loaded.section.floor
    origin = (
        "given"
        if statics.loaded.given_embedment is not None
        else Text("from equilibrium with the design passive resistance")
    )
    return wall.check(
        "embedment",
        Text("Embedment"),
        steps=(
            Step("H", floor, "m", Text("wall head to floor")),
            Step(
                "t",
                statics.embedment,
                "m",
                Text(
                    "floor to theoretical foot, {origin}; fixity {fixity:.0%}", origin=origin, fixity=embedment.fixity
                ),
            ),
            Step("Δt", embedment.surcharge, "m", embedment.surcharge_formula),
            Step("L", length, "m", Text("length of the wall")),
        ),
        action=Step("t_req", embedment.wall_length - floor, "m", "t + Δt"),
        resistance=Step("t_g", length - floor, "m", "L − H"),
        combination=statics.factors.label,
        rules=(Rule.EMBEDMENT, *embedment.rules),
    )


def minimum_embedment_check(statics: Statics, built: Construction, length: float) -> Check:
    loaded = statics.loaded
    pressed = any(support.angle > 0 for support in loaded.supports) or loaded.heads[:, 0].max() > 0
    least = LEAST_EMBEDMENT if not pressed else LEAST_CAST if built.cast else LEAST_DRIVEN
    foot = "concreted" if built.cast else "driven"
    meaning = (
        Text("for a {foot} foot with vertical anchor forces or head loads", foot=foot)
        if pressed
        else Text("for a {foot} foot without vertical anchor forces or head loads", foot=foot)
    )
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
    """Is there enough downward force for the passive wall friction that was assumed?"""
    loaded, state, foot = statics.loaded, statics.characteristic, statics.foot
    forces, analysis, piles = statics.soil_reactions(state), loaded.wall.analysis, built.piles
    toe_friction = analysis.toe_friction_ratio * loaded.section.back.strata.soil_at(foot).friction_angle
    earth, anchors = (
        state.weights @ loaded.vertical_above(statics.active_depth),
        forces.supports @ statics.support_slopes,
    )
    weight = built.weight * foot - built.displaced * float(loaded.section.back.pore_pressure(foot))
    half, narrow = 0.5 * (analysis.vertical_check == "refined"), piles.width / piles.spacing if piles else 1.0
    share = narrow if analysis.pile_friction == "pile_width" else 1.0
    whole_toe = forces.toe * (1 - half) * math.tan(math.radians(toe_friction))
    whole_up = (forces.soil - half * forces.toe) * statics.passive_slope
    down, up = weight + earth + anchors + share * whole_toe, share * whole_up
    at = int(np.argmax(up / np.maximum(down, 1e-9)))
    other = narrow + 1 - share
    shares = (
        [
            Step("s", share, "", Text("share of the friction that the piles take")),
            Step(
                "μ*",
                other * whole_up[at] / (down + (other - share) * whole_toe)[at],
                "",
                Text("for information: with s = {other:.3f}", other=other),
            ),
        ]
        if piles
        else []
    )
    scaled, halved = "s·" if piles else "", "½·" if half else ""
    return loaded.wall.check(
        "vertical_equilibrium",
        Text("Vertical component of the passive force"),
        steps=(
            Step("A_h,k", forces.supports[at].sum(), "kN/m", "supports"),
            Step(
                "B_h,k",
                forces.soil[at],
                "kN/m",
                Text("soil reaction, {reaction_model}", reaction_model=statics.reaction_model),
            ),
            Step("C_h,k", forces.toe[at], "kN/m", Text("force at the theoretical foot")),
            Step("δ_p", passive_friction(statics), "°", Text("passive wall friction")),
            Step(
                "δ_C",
                toe_friction,
                "°",
                "φ′ / 3" if analysis.toe_friction_ratio == 1 / 3 else f"{analysis.toe_friction_ratio:.3g}·φ′",
            ),
            Step(
                "G_k",
                weight,
                "kN/m",
                Text("{weight:.3f} kN/m² × {foot:.2f} m of wall", weight=built.weight, foot=foot)
                + (Text(", less buoyancy") if built.concrete else ""),
            ),
            Step("E_av,k", earth[at], "kN/m", Text("∫ e_ah·tan δ_a dz on the wall, and head loads")),
            Step("A_v,k", anchors[at], "kN/m", "Σ A_h,k·tan α"),
            *shares,
        ),
        action=Step("B_v,k", up[at], "kN/m", f"{scaled}{'(B_h,k − ½·C_h,k)' if half else 'B_h,k'}·tan |δ_p|"),
        resistance=Step("V_k", down[at], "kN/m", f"G_k + E_av,k + A_v,k + {scaled}{halved}C_h,k·tan δ_C"),
        combination=combination_label(state, at),
        rules=(Rule.VERTICAL,),
    )


def sinking_check(statics: Statics, built: Construction, length: float) -> Check:
    loaded, design = statics.loaded, statics.design
    wall, strata = loaded.wall, loaded.section.pit.strata
    layers = strata.crossed(loaded.section.floor, length)
    toe_soil, toe_area = strata.soil_at(length), wall.analysis.toe_area_factor * built.toe_area
    empirical = wall.analysis.empirical_toe
    pressure = given(toe_soil.base_resistance, empirical * (600 + 120 * (length - loaded.section.floor - 0.5)))
    base = pressure * toe_area
    skin = built.shaft * sum(given(s.skin_friction, empirical * _EMPIRICAL_SKIN) * (b - a) for s, a, b in layers)
    forces = statics.soil_reactions(statics.characteristic)
    friction = (forces.soil - forces.toe / 2) * statics.passive_slope
    resistance = (base + np.maximum(friction, skin)) / statics.factors["gamma_b"]
    weight = statics.factors["gamma_G"] * built.weight * length
    earth, anchors = design.weights @ loaded.vertical_above(statics.active_depth), design.downwards.sum(axis=1)
    down = weight + earth + anchors
    at = int(np.argmax(down / np.maximum(resistance, 1e-9)))
    soils = (toe_soil, *(soil for soil, _, _ in layers))
    known = empirical or any(s.base_resistance is not None or s.skin_friction is not None for s in soils)
    if down[at] > resistance[at] and not known:
        reason = Text(
            "The passive wall friction alone ({resistance:.0f} kN/m) does not carry V_d = {down:.0f} kN/m, and the "
            "soils at the foot have neither base_resistance nor skin_friction.",
            resistance=resistance[at],
            down=down[at],
        )
        return wall.check("sinking", Text("Sinking of the wall"), reason=reason)
    return wall.check(
        "sinking",
        Text("Sinking of the wall"),
        steps=(
            statics.factors.step("gamma_G"),
            Step(
                "G_d",
                weight,
                "kN/m",
                Text("γ_G × {weight:.3f} kN/m² × {length:.2f} m of wall", weight=built.weight, length=length),
            ),
            Step("E_av,d", earth[at], "kN/m", Text("Σ γ·E_av,k on the wall, and head loads")),
            Step("A_v,d", anchors[at], "kN/m", Text("Σ A_h,d·tan α, at least from the prestress")),
            Step(
                "R_b,k",
                base,
                "kN/m",
                Text(
                    "{pressure:.0f} kPa in {toe_soil} on {toe_area:.0f} cm²/m; none if unknown",
                    pressure=pressure,
                    toe_soil=toe_soil.name,
                    toe_area=toe_area * 10000.0,
                ),
            ),
            Step(
                "R_s,k",
                skin,
                "kN/m",
                Text("Σ q_s,k·Δz from floor to toe, on {shaft:.3g} m/m; none if unknown", shaft=built.shaft),
            ),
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
