"""Round steel rods with a cut thread, in tension."""

import math

from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation

PITCHES = {27: 3.0, 30: 3.5, 33: 3.5, 36: 4.0, 39: 4.0, 42: 4.5, 45: 4.5, 48: 5.0, 52: 5.0, 56: 5.5, 60: 5.5}
"""Of the coarse metric threads, in mm; all larger ones have 6 mm."""
DIAMETERS = (*PITCHES, 64, 68, 72, 76, 80, 85, 90, 95, 100)
_NOTCH_FACTOR, _GAMMA_M2 = 0.55, 1.25


def rod_area(diameter: float) -> float:
    """In m², for a diameter in mm."""
    return math.pi / 4 * diameter**2 / 1e6


def tension_factor(code: CodeSet, factors: Situation) -> Step:
    """Of steel that yields in tension. DIN 18800 has one factor for all steel, which the tables hold as γ_M1."""
    name, symbol = ("gamma_M0", "γ_M0") if code.plastic_steel else ("gamma_M1", "γ_M")
    return Step(symbol, factors[name], "", factors.label)


def rod_resistance(diameter: float, f_y: float, f_u: float, gamma: Step) -> tuple[tuple[Step, ...], Step]:
    """The steps, and F_t,Rd in kN, from a diameter in mm and strengths in MPa (DIN EN 1993-5, 7.2.3; EAU E 20).

    F_t,Rd = min(A_g·f_y/γ_M0; k_t·A_core·f_u/γ_M2). The thread is cut into the rod, and is not upset.
    """
    pitch = next((pitch for size, pitch in PITCHES.items() if diameter <= size), 6.0)
    shaft, core = 1e6 * rod_area(diameter), 1e6 * rod_area(diameter - 1.2269 * pitch)
    in_shaft, in_thread = shaft * f_y / gamma.value / 1e3, _NOTCH_FACTOR * core * f_u / _GAMMA_M2 / 1e3
    steps = (
        Step("A_g", shaft, "mm²", Text("shaft of {diameter:g} mm", diameter=diameter)),
        Step("A_core", core, "mm²", f"π/4·(d − 1.2269·P)², P = {pitch:g} mm"),
        gamma,
        Step("F_tg,Rd", in_shaft, "kN", f"A_g·f_y / {gamma.symbol}, f_y = {f_y:g} MPa"),
        Step("F_tt,Rd", in_thread, "kN", f"{_NOTCH_FACTOR}·A_core·f_u / {_GAMMA_M2}, f_u = {f_u:g} MPa"),
    )
    return steps, Step("F_t,Rd", min(in_shaft, in_thread), "kN", "min(F_tg,Rd; F_tt,Rd)")
