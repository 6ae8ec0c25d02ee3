"""Base heave in undrained soil (EAB EB 99)."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Check, Figure, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.coefficients import active_coefficient
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soft_soil import has_undrained_strength, undrained_strength
from grundbau.calc.ground.soil import Soil
from grundbau.calc.walls.system.system import WallSection, WallSystem

_BEARING_FACTOR, _MEAN_DEPTH = 5.14, 0.354
_TITLE = Text("Base heave")


def _shear_strength(soil: Soil, stress: float) -> float:
    """On a vertical plane, in kPa: c_u, or c′ + K_a·σ′_v·tan φ′ in a drained layer."""
    if has_undrained_strength(soil):
        return undrained_strength(soil, stress)
    return soil.cohesion + stress * active_coefficient(soil.friction_angle, 0) * np.tan(np.radians(soil.friction_angle))


def base_heave_checks(wall: WallSystem, section: WallSection, length: float) -> Iterator[Check]:
    """Soft soil flows between single piles, so their block may also end at the floor."""
    if wall.constructions[0].piles:
        title = Text("Base heave between the piles")
        yield from (replace(check, title=title) for check in _block_checks(wall, section, section.floor))
    yield from _block_checks(wall, section, length)


def _side_shear(section: WallSection, depth: float) -> float:
    """T_k = ∫ τ dz on the rear face of the block, in kN/m."""
    back, stress = section.back, section.undug.stress.between(section.back.top, depth)
    cuts = np.unique(np.clip([*stress.depths, *back.strata.bottoms], back.top, depth))
    layers = [back.strata.soil_at(middle) for middle in (cuts[:-1] + cuts[1:]) / 2]
    return float(Diagram(cuts, *([*map(_shear_strength, layers, ends)] for ends in stress.on(cuts))).area())


def _undrained_strengths(section: WallSection, depths: np.ndarray) -> np.ndarray:
    """c_u in kPa; infinite in a drained layer, which does not fail in this way."""
    soils = (section.back.strata.soil_at(depth) for depth in depths)
    pairs = zip(soils, section.undug.stress.at(depths).tolist(), strict=True)
    return np.array([undrained_strength(s, stress) if has_undrained_strength(s) else np.inf for s, stress in pairs])


def _loads_on_block(back: Side, widths: np.ndarray, *, variable: bool) -> np.ndarray:
    return sum((load.up_to(widths) for load in back.loads if load.variable == variable), np.zeros_like(widths))


def _block_checks(wall: WallSystem, section: WallSection, length: float) -> Iterator[Check]:
    """A block behind the wall, of the worst width b up to that of the pit, presses on the soil below a depth.

    γ_G·G_k + γ_Q·Q_k ≤ [T_k + b·(σ′_v + 5.14·c_u)] / γ_R,v in kN/m, with c_u at 0.354·b below its base (EAB EB 99).
    """
    back, pit, factors = section.back, section.pit, wall.factors(section)
    widths = np.linspace(0, 2 * section.half_width, 1201)[1:]
    widths = widths[widths <= 4 * length] if widths[0] < 4 * length else np.array([4 * length])
    depths = length + _MEAN_DEPTH * widths
    below = [soil for soil, _, _ in back.strata.crossed(length, depths[-1])]
    if unknown := [soil.name for soil in below if soil.soft and not has_undrained_strength(soil)]:
        reason = Text("The undrained strength of {soil} is needed.", soil=unknown[0])
        yield wall.check("base_heave", _TITLE, reason=reason)
    if not any(map(has_undrained_strength, below)):
        return
    strengths, side = _undrained_strengths(section, depths), _side_shear(section, length)
    head = float(back.pore_pressure(length) - pit.pore_pressure(length))
    weight = back.weight_above(0.0, length, widths, length) + head * widths
    permanent, variable = _loads_on_block(back, widths, variable=False), _loads_on_block(back, widths, variable=True)
    actions = factors["gamma_G"] * (weight + permanent) + factors["gamma_Q"] * variable
    resistances = side + widths * (float(pit.stress.at(length)) + _BEARING_FACTOR * strengths)
    at = int((actions / resistances).argmax())
    if not np.isfinite(resistances[at]):
        return
    block = wall.elevated((0, back.top), (widths[at], back.depth_at(widths[at])), (widths[at], length), (0, length))
    yield replace(
        wall.check("base_heave", _TITLE, combination=factors.label, rules=(Rule.BASE_HEAVE,)),
        steps=(
            Step("b", widths[at], "m", Text("the worst width of the block")),
            Step("γ_w·Δh", head, "kPa", Text("difference of the water pressures at its base")),
            Step(
                "G_k",
                weight[at] + permanent[at],
                "kN/m",
                Text("effective weight of the block, γ_w·Δh·b and permanent loads"),
            ),
            Step("Q_k", variable[at], "kN/m", Text("variable loads on it")),
            Step("T_k", side, "kN/m", Text("∫ c_u dz on its rear face")),
            Step("σ′_v", float(pit.stress.at(length)), "kPa", Text("in the pit, at the level of its base")),
            Step("c_u", strengths[at], "kPa", Text("{share}·b below its base", share=_MEAN_DEPTH)),
            factors.step("gamma_G"),
            factors.step("gamma_Q"),
            factors.step("gamma_R_v"),
        ),
        action=Step("V_d", actions[at], "kN/m", "γ_G·G_k + γ_Q·Q_k"),
        resistance=Step(
            "R_d", resistances[at] / factors["gamma_R_v"], "kN/m", f"[T_k + b·(σ′_v + {_BEARING_FACTOR}·c_u)] / γ_R,v"
        ),
        figures=(Figure("prism", block, Text("Base heave block"), closed=True),),
    )
