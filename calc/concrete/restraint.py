"""The steel that watertight concrete needs whatever its loads: a minimum, and that against early restraint."""

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.service import area_for, crack, restraint_force, stress_for_spacing


def watertight_minimum(height: Floats) -> np.ndarray:
    """On each face and in each direction: 0.2 % of the section, but no more than 12 cm²/m (ZTV-ING 5-2, 3.3.2)."""
    return np.minimum(0.002 * height, 12 / CM2)


def restraint_steel(
    materials: Materials, height: float, limit: float, options: list[BarLayout], clears: np.ndarray
) -> np.ndarray:
    """The area in m²/m on each face that keeps cracks from centric restraint within the ``limit`` in mm.

    One for the bars of each layout, which lie ``clears`` mm from the face (DIN EN 1992-2, 7.3.2; ENV 1992-1-1, 4.4.2).
    """
    strength = materials.early_strength
    force = restraint_force(height, strength)
    if materials.code.family == "env":
        return force / np.maximum(stress_for_spacing([a.spacing for a in options], limit), 1e4)
    diameters = np.array([layout.diameter for layout in options])
    effective = np.minimum([2.5 * a.centroid(clear) for a, clear in zip(options, clears, strict=True)], height / 2)

    def utilisation(area: np.ndarray) -> np.ndarray:
        return crack(force / area, area, diameters, effective, strength, materials.modular_ratio).width / limit

    return area_for(utilisation, np.full(len(options), force / 2e5))


def clear_depths(materials: Materials, options: list[BarLayout], main_depth: float) -> np.ndarray:
    """From the face to longitudinal bars, in mm: they lie outside the main bars if they fit there.

    Otherwise they lie behind them, and ``main_depth`` is what those take up.
    """
    concrete = materials.concrete
    outermost = np.array([a.diameter <= concrete.outer_layer and a.layers == 1 for a in options])
    return concrete.cover + np.where(outermost, 0.0, concrete.outer_layer + main_depth)


def restraint_steps(materials: Materials, height: float, limit: float, near: float, area: float) -> tuple[Step, ...]:
    strength = materials.early_strength
    force = float(restraint_force(height, strength))
    return (
        Step("f_ct,eff", strength / 1e3, "MPa", Text("when the heat of hydration flows off")),
        Step("F", force, "kN/m", Text("k·f_ct,eff·h/2; k is 0.8 up to 0.3 m, 0.5 from 0.8 m")),
        Step("d_1", near, "m", Text("face to the centroid of the bars")),
        Step("a_s,3", area * CM2, "cm²/m", Text("σ_s = F / a_s keeps cracks within {limit:g} mm", limit=limit)),
    )
