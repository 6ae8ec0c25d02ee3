"""Shear in slabs, and the links that it needs, under each family of codes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import YIELD_STRENGTH, Materials


class Detail(NamedTuple):
    """A ``Step`` for many sections at once."""

    symbol: str
    values: Floats
    unit: str
    formula: str

    def step_at(self, at: tuple[int, ...], shape: tuple[int, ...]) -> Step:
        """Of one entry among sections of that shape."""
        return Step(self.symbol, float(np.broadcast_to(self.values, shape)[at]), self.unit, self.formula)


class ShearFormulas(NamedTuple):
    """As they are printed beside the fields of ``ShearDesign``."""

    concrete: str
    crushing: str
    links: str


@dataclass(frozen=True, kw_only=True, eq=False)
class ShearSection:
    """Arrays, or numbers that hold for all sections. Forces are in kN/m and lengths in m."""

    shear: np.ndarray
    """V_Ed, as a magnitude."""
    normal: Floats
    height: np.ndarray
    depth: Floats
    steel: Floats
    """The longitudinal steel in tension."""
    lever: Floats
    """From the design for bending; only DIN 1045:1988 uses it."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ShearDesign:
    """Forces in kN/m at the level of V_Ed; links in m²/m²."""

    concrete: np.ndarray
    """The resistance without links."""
    crushing: np.ndarray
    links: np.ndarray
    """Zero where none are needed."""
    least_links: float
    """Where any are needed."""
    details: tuple[Detail, ...]
    formulas: ShearFormulas


def shear_design(section: ShearSection, materials: Materials, factors: Mapping[str, float]) -> ShearDesign:
    """The resistances without links and of the struts, and the links that V_Ed needs."""
    match materials.code.family:
        case "en":
            return _truss_model(section, materials, factors)
        case "env":
            return _standard_method(section, materials, factors)
        case "din":
            return _reduced_shear_stress(section, materials)


def _truss_model(s: ShearSection, materials: Materials, factors: Mapping[str, float]) -> ShearDesign:
    """DIN EN 1992-2 with its annex, 6.2; cot θ is at most 1.75 in bridges and tunnels.

    V_Rd,c = [max(0.15/γ_c·k·(100·ρ_l·f_ck)^⅓; v_min) + 0.12·σ_cp]·d
    V_Rd,max = 0.75·f_cd·z/(cot θ + tan θ); a_sw = V_Ed/(z·f_yd·cot θ)
    """
    law, gamma, fck = materials.law(factors), factors["gamma_concrete"], materials.strength / 1e3
    size, ratio = np.minimum(1 + np.sqrt(0.2 / s.depth), 2), np.minimum(s.steel / s.depth, 0.02)
    pressure = -s.normal / s.height
    kappa = np.interp(s.depth, [0.6, 0.8], [0.0525, 0.0375])
    least = kappa / gamma * size**1.5 * fck**0.5
    strength = 1e3 * np.maximum(0.15 / gamma * size * (100 * ratio * fck) ** (1 / 3), least)
    concrete = np.maximum(strength + 0.12 * np.minimum(pressure, 0.2 * law.concrete), 0) * s.depth
    cover = materials.concrete.clear / 1e3
    lever = np.minimum(0.9 * s.depth, np.maximum(s.depth - 2 * cover, s.depth - cover - 0.03))
    friction = 240 * fck ** (1 / 3) * (1 - 1.2 * pressure / law.concrete) * lever
    rest = np.maximum(1 - friction / np.maximum(s.shear, 1e-9), 1e-9)
    cot = np.clip((1.2 + 1.4 * pressure / law.concrete) / rest, 1.0, 1.75)
    # Steeper struts carry more: take the flattest that does not crush.
    struts = 0.75 * law.concrete * lever
    share = np.maximum(struts / np.maximum(s.shear, 1e-9), 2)
    cot = np.minimum(cot, np.maximum((share + np.sqrt(share**2 - 4)) / 2 * (1 - 1e-9), 1))
    return ShearDesign(
        concrete=concrete,
        crushing=struts / (cot + 1 / cot),
        links=np.where(s.shear > concrete, s.shear / (lever * law.yield_stress * cot), 0.0),
        least_links=0.6 * 0.16 * materials.tensile_strength / YIELD_STRENGTH,
        details=(
            Detail("k", size, "", Text("1 + √(200 mm / d), at most 2")),
            Detail("ρ_l", 100 * ratio, "%", Text("a_s / d, at most 2 %")),
            Detail("σ_cp", pressure / 1e3, "MPa", "−N_Ed / h"),
            Detail("κ", kappa, "", Text("0.0525 up to d = 0.6 m, 0.0375 from 0.8 m")),
            Detail("v_min", least, "MPa", "(κ / γ_c)·k^1.5·√f_ck"),
            Detail("z", lever, "m", Text("0.9·d, at most max(d − 2·c; d − c − 30 mm), c over the main bars")),
            Detail("V_Rd,cc", friction, "kN/m", "0.24·f_ck^⅓·(1 − 1.2·σ_cp / f_cd)·z"),
            Detail(
                "cot θ",
                cot,
                "",
                Text("(1.2 + 1.4·σ_cp / f_cd) / (1 − V_Rd,cc / V_Ed), from 1 to 1.75, less if struts crush"),
            ),
        ),
        formulas=ShearFormulas(
            Text("[max(0.15 / γ_c·k·(100·ρ_l·f_ck)^⅓; v_min) + 0.12·σ_cp]·d, with σ_cp ≤ 0.2·f_cd"),
            "0.75·f_cd·z / (cot θ + tan θ)",
            "V_Ed / (z·f_yd·cot θ)",
        ),
    )


def _standard_method(s: ShearSection, materials: Materials, factors: Mapping[str, float]) -> ShearDesign:
    """ENV 1992-1-1, 4.3.2, standard method.

    V_Rd,c = [τ_Rd·k·(1.2 + 40·ρ_l) + 0.15·σ_cp]·d; V_Rd,max = 0.5·ν·f_cd·0.9·d; a_sw = (V_Ed − V_Rd,c)/(0.9·d·f_yd)
    """
    size, ratio, pressure = np.maximum(1.6 - s.depth, 1), np.minimum(s.steel / s.depth, 0.02), -s.normal / s.height
    concrete = np.maximum(materials.basic_shear_strength * size * (1.2 + 40 * ratio) + 0.15 * pressure, 0) * s.depth
    efficiency = max(0.7 - materials.strength / 200e3, 0.5)
    return ShearDesign(
        concrete=concrete,
        crushing=0.5 * efficiency * materials.strength / factors["gamma_concrete"] * 0.9 * s.depth,
        links=np.maximum(s.shear - concrete, 0) / (0.9 * s.depth * materials.law(factors).yield_stress),
        least_links=0.6 * (0.0007 if materials.strength <= 20e3 else 0.0011 if materials.strength <= 35e3 else 0.0013),
        details=(
            Detail("τ_Rd", materials.basic_shear_strength / 1e3, "MPa", materials.name),
            Detail("k", size, "", Text("1.6 − d, at least 1")),
            Detail("ρ_l", 100 * ratio, "%", Text("a_s / d, at most 2 %")),
            Detail("σ_cp", pressure / 1e3, "MPa", "−N_Ed / h"),
            Detail("ν", efficiency, "", Text("0.7 − f_ck / 200, at least 0.5")),
        ),
        formulas=ShearFormulas(
            "[τ_Rd·k·(1.2 + 40·ρ_l) + 0.15·σ_cp]·d",
            "0.5·ν·(f_ck / γ_c)·0.9·d",
            "(V_Ed − V_Rd,c) / (0.9·d·f_yd)",
        ),
    )


def _reduced_shear_stress(s: ShearSection, materials: Materials) -> ShearDesign:
    """DIN 1045:1988, 17.5. Its limits hold for service loads, and V_Ed has the global factor in it.

    τ_0 = V_Ed/(1.75·z) needs no links up to k_1·τ_011, and is at most τ_02. Links take τ = τ_0²/τ_02 ≥ 0.4·τ_0.
    """
    without_links, largest = materials.class_1988.shear_without_links, materials.class_1988.greatest_shear
    safety = 1.75
    stress, size = s.shear / safety / s.lever, np.clip(0.2 / s.height + 0.33, 0.5, 1)
    reduced = np.maximum(stress**2 / largest, 0.4 * stress)
    return ShearDesign(
        concrete=safety * size * without_links * s.lever,
        crushing=safety * largest * s.lever,
        links=np.where(stress > size * without_links, safety * reduced / YIELD_STRENGTH, 0.0),
        least_links=0.0,
        details=(
            Detail("z", s.lever, "m", Text("the least lever arm of the zone in bending")),
            Detail("τ_0", stress / 1e3, "MPa", "V_Ed / (1.75·z)"),
            Detail("k_1", size, "", Text("0.2 / h + 0.33, from 0.5 to 1")),
            Detail("τ_011", without_links / 1e3, "MPa", materials.name),
            Detail("τ_02", largest / 1e3, "MPa", materials.name),
            Detail("τ", reduced / 1e3, "MPa", Text("τ_0² / τ_02, at least 0.4·τ_0")),
        ),
        formulas=ShearFormulas("1.75·k_1·τ_011·z", "1.75·τ_02·z", "1.75·τ / β_S"),
    )
