"""Whether the soil in front can hold the foot."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CHARACTERISTIC
from grundbau.calc.earth_pressure.active import at_rest_coefficients
from grundbau.calc.earth_pressure.spatial import SpatialPassive
from grundbau.calc.walls.analysis.beam import EarthSupport
from grundbau.calc.walls.analysis.labels import combination_label, factored_parts
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.analysis.subgrade import BeddedStatics

_ANISOTROPY, _SERVICEABLE, _TURNING_ABOUT_THE_FOOT = 0.5, 0.75, 0.56
_TITLE = Text("Earth support")


class _SoftSoilLimits(NamedTuple):
    at_rest: Step
    anisotropy: Step
    serviceability: Step


def earth_support_utilisation(statics: Statics, needed: Callable[[EarthSupport], np.ndarray]) -> float:
    """The greatest utilisation of the checks below, for a foot that is held as ``needed`` picks.

    It also exceeds 1 for a foot that would swing back into the retained soil.
    """
    if statics.passive_force <= 1e-9:  # the soil boils
        return 1e3
    shares = needed(statics.earth_support(statics.factors))
    ratios = [shares.max() / statics.design_share, 1 - 1e-9 - shares.min() if shares.min() < -1e-9 else 0.0]
    if isinstance(statics.passive, SpatialPassive):
        pushing, resisting = _between_piles(statics, statics.passive)
        ratios.append((shares * statics.passive_force + pushing).max() / resisting * statics.factors["gamma_R_e"])
    if _in_soft_soil(statics):
        reaction = needed(statics.earth_support(CHARACTERISTIC)).max() * statics.passive_force
        limits = _soft_soil_limits(statics)
        ratios += [reaction / limits.anisotropy.value, reaction / limits.serviceability.value]
    return float(max(ratios))


def _between_piles(statics: Statics, passive: SpatialPassive) -> tuple[np.ndarray, float]:
    """ΔE_ah,d of each combination, and E_ph,k of the closed plane."""
    loaded = statics.loaded
    below = (loaded.pressure_above(statics.foot) - loaded.pressure_above(loaded.section.floor))[:, 0]
    return loaded.combinations.weights(statics.factors) @ below, max(float(passive.rough.area(statics.foot)), 1e-9)


def _in_soft_soil(statics: Statics) -> bool:
    return statics.loaded.section.is_soft(statics.loaded.section.floor, statics.foot)


def _soft_soil_limits(statics: Statics) -> _SoftSoilLimits:
    """Of B_h,k in kN/m: 0.5·E_ph,k for anisotropy, and E_0,k + 0.75·(E_ph,k − E_0,k) for service (EAB EB 96)."""
    pit, passive = statics.loaded.section.pit, statics.passive.resistance(statics.foot)
    at_rest = min(float((pit.stress * at_rest_coefficients(pit.strata)).between(pit.top, statics.foot).area()), passive)
    return _SoftSoilLimits(
        Step("E_0,k", at_rest, "kN/m", Text("at-rest force of the soil in front")),
        Step("B_lim", _ANISOTROPY * passive, "kN/m", Text("{share}·E_ph,k, for anisotropy", share=_ANISOTROPY)),
        Step("B_lim", at_rest + _SERVICEABLE * (passive - at_rest), "kN/m", f"E_0,k + {_SERVICEABLE}·(E_ph,k − E_0,k)"),
    )


def earth_support_checks(statics: Statics) -> Iterator[Check]:
    if isinstance(statics, BeddedStatics):
        yield _base_strut_check(statics) if statics.loaded.has_base_strut else _springs_check(statics)
    elif statics.loaded.earth_support != "none":
        yield _passive_resistance_check(statics)
        if isinstance(statics.passive, SpatialPassive):
            yield _horizontal_equilibrium_check(statics, statics.passive)
        if _in_soft_soil(statics):
            yield from _soft_soil_checks(statics)


def _embedment_step(statics: Statics) -> Step:
    return Step("t", statics.embedment, "m", Text("floor to theoretical foot"))


def _reaction_step(statics: Statics, force: float) -> Step:
    return Step("B_h,d", force, "kN/m", Text("Σ γ·B_h,k; soil reaction {model}", model=statics.reaction_model))


def _passive_resistance_check(statics: Statics) -> Check:
    """B_h,d ≤ E_ph,k / γ_R,e down to the theoretical foot, in kN/m (DIN 1054, 9.7.4 A(4))."""
    design, passive = statics.design, statics.passive
    forces, resistance = (
        statics.soil_reactions(design).soil,
        passive.resistance(statics.foot) / statics.factors["gamma_R_e"],
    )
    at, reason = int(forces.argmax()), ""
    if design.mobilised.min() < -1e-6:
        at, resistance = int(forces.argmin()), 0.0
        reason = Text("The foot would swing back into the retained soil; lengthen it or raise the supports.")
    spatial = (Rule.SPATIAL_PASSIVE, Rule.SPATIAL_LIMITS) if isinstance(passive, SpatialPassive) else ()
    return statics.loaded.wall.check(
        "earth_support",
        _TITLE,
        reason=reason,
        steps=(
            _embedment_step(statics),
            *factored_parts("B_h,k", lambda parts: statics.soil_reactions(parts).soil, design, at),
            *passive.steps(statics.foot),
            statics.factors.step("gamma_R_e"),
        ),
        action=_reaction_step(statics, forces[at]),
        resistance=Step("E_ph,d", resistance, "kN/m", "E_ph,k / γ_R,e"),
        combination=combination_label(design, at),
        rules=(Rule.EMBEDMENT, Rule.PASSIVE, *spatial),
    )


def _horizontal_equilibrium_check(statics: Statics, passive: SpatialPassive) -> Check:
    """B_h,d + ΔE_ah,d ≤ E_ph,k / γ_R,e on a closed plane through single piles, in kN/m (EAB EB 15)."""
    forces, (pushing, resisting) = statics.soil_reactions(statics.design).soil, _between_piles(statics, passive)
    at = int((forces + pushing).argmax())
    return statics.loaded.wall.check(
        "horizontal_equilibrium",
        Text("Horizontal equilibrium below the floor"),
        steps=(
            _embedment_step(statics),
            Step("B_h,d", forces[at], "kN/m", Text("soil reaction on the piles")),
            Step("ΔE_ah,d", pushing[at], "kN/m", Text("Σ γ·∫ e_ah dz from the floor to the theoretical foot")),
            Step("E_ph,k", resisting, "kN/m", Text("on a closed plane, for δ_p = −φ and without f_p")),
            statics.factors.step("gamma_R_e"),
        ),
        action=Step("H_d", forces[at] + pushing[at], "kN/m", "B_h,d + ΔE_ah,d"),
        resistance=Step("E_ph,d", resisting / statics.factors["gamma_R_e"], "kN/m", "E_ph,k / γ_R,e"),
        combination=combination_label(statics.design, at),
        rules=(Rule.SPATIAL_PASSIVE,),
    )


def _soft_soil_checks(statics: Statics) -> Iterator[Check]:
    """The greatest B_h,k against each of its limits, in kN/m (EAB EB 96)."""
    state, limits = statics.characteristic, _soft_soil_limits(statics)
    at = int(state.reactions.soil.argmax())
    for title, limit in (
        (Text("Earth support in soft soil: anisotropy"), limits.anisotropy),
        (Text("Earth support in soft soil: serviceability"), limits.serviceability),
    ):
        yield statics.loaded.wall.check(
            "soft_soil_support",
            title,
            steps=(_embedment_step(statics), *statics.passive.steps(statics.foot), limits.at_rest),
            action=Step("B_h,k", state.reactions.soil[at], "kN/m", Text("soil reaction")),
            resistance=limit,
            combination=combination_label(state, at),
            rules=(Rule.SOFT_SOIL,),
        )


def _springs_check(statics: BeddedStatics) -> Check:
    """B_h,d ≤ E_ph,k / γ_R,e, both down to the zero of the deflection z_0, in kN/m (EAB EB 102)."""
    design, floor, gamma = statics.state(statics.factors), statics.loaded.section.floor, statics.factors["gamma_R_e"]
    zeros = [solution.zero for solution in design.solutions]
    resistances = np.array([statics.passive.resistance(zero) if zero > floor else 0.0 for zero in zeros]) / gamma
    shares = design.reactions.soil / np.maximum(resistances, 1e-9)
    at = int(shares.argmax())
    advice = Text(
        "Below z_0 a longer wall adds nothing. A stiffer wall moves z_0 down; the beam model is the alternative."
    )
    turning = Text("for information: with 0.56·E_ph,k, as for a turning foot")
    return statics.loaded.wall.check(
        "earth_support",
        _TITLE,
        reason=advice if shares[at] > 1 and zeros[at] < statics.foot - 1e-6 else "",
        steps=(
            Step("t", statics.embedment, "m", Text("floor to toe")),
            Step("z_e", statics.plastic_depth - floor, "m", Text("below the floor: where e_0 meets e_ph")),
            Step("z_0", zeros[at] - floor, "m", Text("below the floor: the zero of the deflection, or the toe")),
            *factored_parts("B_h,k", lambda parts: parts.reactions.soil, design, at),
            Step("E_ph,k", resistances[at] * gamma, "kN/m", Text("passive force down to z_0")),
            statics.factors.step("gamma_R_e"),
            Step("μ*", shares[at] / _TURNING_ABOUT_THE_FOOT, "", turning),
        ),
        action=_reaction_step(statics, design.reactions.soil[at]),
        resistance=Step("E_ph,d", max(resistances[at], 1e-9), "kN/m", "E_ph,k / γ_R,e"),
        combination=combination_label(design, at),
        rules=(Rule.SUBGRADE, Rule.PASSIVE),
    )


def _base_strut_check(statics: BeddedStatics) -> Check:
    """What the springs add to the pressure from before the digging: B_B,k ≤ 0.75·(E_ph,k − E_V,k), in kN/m."""
    state, initial = statics.characteristic, float(statics.initial.area())
    passive, at = statics.passive.resistance(statics.foot), int(state.reactions.soil.argmax())
    return statics.loaded.wall.check(
        "earth_support",
        Text("Earth support below a base strut"),
        steps=(
            Step("t_B", statics.foot - statics.plastic_depth, "m", Text("bedded length")),
            Step("k_s", float(statics.moduli.at(statics.foot - 1e-6)), "kN/m³", Text("at the toe")),
            Step("E_ph,k", passive, "kN/m", Text("passive force down to the toe")),
            Step("E_V,k", initial, "kN/m", Text("∫ min(e_0; e_ph) dz, left from before the digging")),
        ),
        action=Step("B_B,k", max(state.reactions.soil[at] - initial, 0.0), "kN/m", Text("what the springs add to it")),
        resistance=Step(
            "B_lim", max(_SERVICEABLE * (passive - initial), 1e-6), "kN/m", f"{_SERVICEABLE}·(E_ph,k − E_V,k)"
        ),
        combination=combination_label(state, at),
        rules=(Rule.SUBGRADE, Rule.SOFT_SOIL),
    )
