"""A sheet pile under bending, normal force and shear: EN 1993-5, or elastic-elastic to DIN 18800."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import Check, Step, Working
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.ground.ground import WATER
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.buckling import buckling_reduction
from grundbau.calc.steel.options import GRADES, SheetPileSteel
from grundbau.calc.steel.sheet_pile import MODULUS, SheetPile

_CLASS_LIMITS = {"U": {2: 37.0, 3: 49.0}, "Z": {2: 45.0, 3: 66.0}}
"""Of (b/t_f)/ε (EN 1993-5, Table 5-1)."""
_WATER_HEADS, _WATER_SLENDERNESS = (5, 10, 15, 20), (20, 30, 40, 50)
_WATER_REDUCTION = ((1, 1, 1, 1), (0.99, 0.97, 0.95, 0.87), (0.98, 0.96, 0.92, 0.76), (0.98, 0.94, 0.88, 0.60))
"""ρ_P (EN 1993-5, Table 5-2)."""


@dataclass(frozen=True, kw_only=True, eq=False)
class WallForces:
    """Design forces per metre of wall, as arrays of (combination, point). Compression is positive."""

    combinations: Sequence[str]
    levels: np.ndarray
    moment: np.ndarray
    shear: np.ndarray
    normal: np.ndarray
    water: np.ndarray
    """Characteristic net water pressure at each point."""
    buckling_length: Step


class InterlockFactors(NamedTuple):
    bending: float
    """β_B"""
    stiffness: float
    """β_D"""


class Classification(NamedTuple):
    section_class: int
    strength: float
    """The yield strength in kPa with which the class holds."""


class SteelStrength(NamedTuple):
    """As it is printed with each check, and as it is used."""

    characteristic: Step
    """f_y in MPa."""
    factor: Step
    design: float
    """f_y / γ_M in kPa."""


@dataclass(frozen=True)
class SheetPileMember:
    """A profile in its steel, as it is built into a wall with a number of supports."""

    pile: SheetPile
    steel: SheetPileSteel
    supports: int
    code: CodeSet
    factors: Situation

    @property
    def interlock_factors(self) -> InterlockFactors:
        """Of U piles (DIN EN 1993-5/NA, Table NA.1). DIN 18800 knows no reduction for connected interlocks."""
        steel, step = self.steel, 0.1 * min(self.supports, 2)
        if self.pile.shape == "Z" or (steel.connected_interlocks and not self.code.plastic_steel):
            return InterlockFactors(1.0, 1.0)
        bending, stiffness = (0.7 + step, 0.6 + step) if steel.connected_interlocks else (0.6, 0.4)
        return InterlockFactors(given(steel.bending_factor, bending), given(steel.stiffness_factor, stiffness))

    @property
    def bending_stiffness(self) -> float:
        """β_D·E·I in kNm²/m."""
        return self.interlock_factors.stiffness * MODULUS * self.pile.inertia

    def classify(self) -> Classification:
        """The class of the cross-section (EN 1993-5, Table 5-1).

        The catalogue gives the class for one grade, which bounds the flange's slenderness from above. A pile that might
        be class 4 in a higher grade is used as class 3 with a lower yield strength.
        """
        strength, limits = GRADES[self.steel.grade], _CLASS_LIMITS[self.pile.shape]
        if self.pile.section_class not in limits:
            return Classification(4, strength)
        highest = {c: self.pile.classified_at * (limits[c] / limits[self.pile.section_class]) ** 2 for c in limits}
        return Classification(2, strength) if strength <= highest[2] else Classification(3, min(strength, highest[3]))

    def checks(self, forces: WallForces) -> Iterator[Check]:
        """Bending with normal force, shear and buckling; or one check that says why they cannot be made."""
        section_class, yield_strength = classified = self.classify()
        reduction = _water_reduction(self.pile, yield_strength, forces.water)
        if section_class == 4 or reduction is None:
            yield self._not_covered(section_class)
            return
        plastic = self.code.plastic_steel and section_class == 2
        modulus = self.pile.plastic_modulus if plastic else self.pile.elastic_modulus
        waived = forces.normal.max() <= self._buckling_share * self._critical_force(forces)
        strength = self._strength(classified, buckles=not waived)
        yield self._check_bending(forces, strength, reduction, modulus)
        yield self._check_shear(forces, strength)
        if waived:
            yield self._waive_buckling(forces)
        else:
            yield self._check_buckling(forces, yield_strength * float(reduction.min()), modulus)

    def _not_covered(self, section_class: int) -> Check:
        name = self.pile.name
        if section_class == 4:
            reason = Text("{pile} is of class 4, for which local buckling is not covered.", pile=name)
        else:
            reason = Text("The water pressure on {pile} is beyond the range of EN 1993-5, Table 5-2.", pile=name)
        return replace(self._blank("wall_steel", Text("Sheet pile: bending, normal force and shear")), reason=reason)

    def _strength(self, classified: Classification, *, buckles: bool) -> SteelStrength:
        """DIN 18800 allows 10 % more stress where no buckling check is due."""
        gamma = self.factors["gamma_M1" if buckles and not self.code.plastic_steel else "gamma_M0"]
        origin = Text(
            "{grade}; {pile} is of class {section_class}",
            grade=self.steel.grade,
            pile=self.pile.name,
            section_class=classified.section_class,
        )
        return SteelStrength(
            Step("f_y", classified.strength / 1e3, "MPa", origin),
            Step("γ_M0" if self.code.plastic_steel else "γ_M", gamma, "", Text("partial factor of the steel")),
            classified.strength / gamma,
        )

    def _blank(self, check_id: str, title: Text, *rules: Rule) -> Check:
        rules = (Rule.STEEL if self.code.plastic_steel else Rule.STEEL_ELASTIC, *rules)
        if self.interlock_factors != (1, 1) and None in (self.steel.bending_factor, self.steel.stiffness_factor):
            rules += (Rule.INTERLOCKS,)
        return self.code.check(check_id, title, rules=rules)

    @property
    def _shear_area(self) -> float:
        """A_v = t_w·(h − t_f)/b in m²/m."""
        return self.pile.web_thickness * self.pile.lever / self.pile.width

    def _check_bending(
        self, forces: WallForces, strength: SteelStrength, reduction: np.ndarray, modulus: float
    ) -> Check:
        """N_d/A + M_d/(β_B·W) ≤ ρ_P·f_y/γ_M at every level, in MPa (EN 1993-5, 5.2.2 to 5.2.4).

        Shear above half of V_pl,Rd takes the share ρ = (2·V_d/V_pl,Rd − 1)² of the webs from W_pl.
        """
        pile, beta = self.pile, self.interlock_factors.bending
        shear_share = np.abs(forces.shear) / (self._shear_area * strength.design / math.sqrt(3))
        rho = np.clip(2 * shear_share - 1, 0, 1) ** 2
        web = self._shear_area * pile.web_length / 4
        effective = np.minimum(beta * pile.plastic_modulus - rho * web, beta * modulus).clip(min=1e-9)
        stress = forces.normal / pile.area + np.abs(forces.moment) / effective
        combination, point = at = np.unravel_index(np.argmax(stress / reduction), stress.shape)
        symbol = "W_pl" if modulus == pile.plastic_modulus else "W_el"
        steps = [
            Step("z", forces.levels[point], "m", Text("level of the governing cross-section")),
            Step("M_d", abs(forces.moment[at]), "kNm/m", Text("design bending moment there")),
            Step("N_d", forces.normal[at], "kN/m", Text("anchor, wall friction and self-weight down to there")),
            Step("V_d", abs(forces.shear[at]), "kN/m", Text("design shear force there")),
            Step("A", pile.area * 1e4, "cm²/m", pile.name),
            Step(symbol, modulus * 1e6, "cm³/m", pile.name),
            Step("β_B", beta, "", Text("shear transfer in the interlocks")),
            strength.characteristic,
            strength.factor,
        ]
        rules, resisting, limit = [], f"β_B·{symbol}", f"f_y / {strength.factor.symbol}"
        if effective[at] < beta * modulus:
            steps += [
                Step("ρ", rho[at], "", "(2·V_d / V_pl,Rd − 1)²"),
                Step("α", math.degrees(pile.web_angle), "°", Text("inclination of the web")),
                Step("W_V", effective[at] * 1e6, "cm³/m", Text("β_B·W_pl − ρ·A_v² / (4·t_w·sin α), per web")),
            ]
            rules, resisting = [Rule.WEB], "W_V"
        if reduction[point] < 1:
            head = forces.water[point] / WATER
            steps.append(Step("ρ_P", reduction[point], "", Text("for {head:.1f} m of water", head=head)))
            rules, limit = [*rules, Rule.WATER_ON_STEEL], f"ρ_P·{limit}"
        return replace(
            self._blank("wall_steel", Text("Sheet pile: bending and normal force"), *rules),
            steps=tuple(steps),
            action=Step("σ_d", stress[at] / 1e3, "MPa", f"N_d / A + M_d / ({resisting})"),
            resistance=Step("f_y,d", reduction[point] * strength.design / 1e3, "MPa", limit),
            combination=forces.combinations[int(combination)],
        )

    def _check_shear(self, forces: WallForces, strength: SteelStrength) -> Check:
        """The largest shear force against the webs, which may buckle (EN 1993-5, 5.2.2; EN 1993-1-3, Table 6.1).

        λ_w = 0.346·(c/t_w)·√(f_y/E); f_bv/f_y = min(0.48/λ_w; 0.67/λ_w²)
        """
        pile = self.pile
        combination, point = at = np.unravel_index(np.argmax(np.abs(forces.shear)), forces.shear.shape)
        where = Text("largest design shear force, at {level:.2f} m", level=forces.levels[point])
        force = Step("V_d", abs(forces.shear[at]), "kN/m", where)
        plate = pile.web_length / (2 if pile.shape == "U" else 1)
        slenderness = 0.346 * plate / pile.web_thickness * math.sqrt(strength.characteristic.value * 1e3 / MODULUS)
        buckled = min(0.48 / slenderness, 0.67 / slenderness**2)
        check = replace(
            self._blank("wall_shear", Text("Sheet pile: shear")), combination=forces.combinations[int(combination)]
        )
        if not self.code.plastic_steel:
            return replace(check, **self._elastic_shear(force, strength, buckled))
        area, gamma = self._shear_area, strength.factor.symbol
        steps = (
            *self._web_steps,
            Step("A_v", area * 1e4, "cm²/m", "t_w·(h − t_f) / b"),
            strength.characteristic,
            strength.factor,
        )
        if slenderness <= 0.83:
            resistance = Step("V_pl,Rd", area * strength.design / math.sqrt(3), "kN/m", f"A_v·f_y / (√3·{gamma})")
            return replace(check, steps=steps, action=force, resistance=resistance)
        formula = Text("0.346·(c / t_w)·√(f_y / E), web length c = {length:.0f} mm", length=plate * 1e3)
        steps += (
            Step("λ_w", slenderness, "", formula),
            Step("f_bv/f_y", buckled, "", Text("0.48 / λ_w, at most 0.67 / λ_w²")),
        )
        resistance = Step("V_b,Rd", area * strength.design * buckled, "kN/m", f"A_v·f_bv / {gamma}")
        return replace(check, steps=steps, action=force, resistance=resistance, rules=(*check.rules, Rule.WEB))

    @property
    def _web_steps(self) -> tuple[Step, ...]:
        return (
            Step("t_w", self.pile.web_thickness * 1e3, "mm", Text("web")),
            Step("b", self.pile.width * 1e3, "mm", Text("single pile")),
        )

    def _elastic_shear(self, force: Step, strength: SteelStrength, buckled: float) -> Working:
        """τ_d = V_d·S·b·sin α/(I·t_w) ≤ f_y/(√3·γ_M), in MPa (DIN 18800-1). ``buckled`` is f_bv/f_y."""
        pile, angle = self.pile, given(self.pile.tabled_web_angle, 90.0)
        flow = force.value * pile.plastic_modulus / 2 / pile.inertia * pile.width * math.sin(math.radians(angle))
        limit = "f_y / (√3·γ_M)"
        if buckled < 1 / math.sqrt(3):
            limit = Text("{share:.3f}·f_y / γ_M, as the web buckles in shear", share=buckled)
        return {
            "steps": (
                force,
                *self._web_steps,
                Step("S", pile.plastic_modulus / 2 * 1e6, "cm³/m", "W_pl / 2"),
                Step("I", pile.inertia * 1e8, "cm⁴/m", pile.name),
                Step("α", angle, "°", Text("inclination of the web; 90° where the catalogue gives none")),
                strength.characteristic,
                strength.factor,
            ),
            "action": Step("τ_d", flow / pile.web_thickness / 1e3, "MPa", "V_d·S·b·sin α / (I·t_w)"),
            "resistance": Step("τ_R,d", min(1 / math.sqrt(3), buckled) * strength.design / 1e3, "MPa", limit),
        }

    @property
    def _buckling_share(self) -> float:
        """The N_d/N_cr up to which no buckling check is due."""
        return 0.04 if self.code.plastic_steel else 0.10

    def _critical_force(self, forces: WallForces) -> float:
        """N_cr = π²·β_D·E·I/l² in kN/m (EN 1993-5, 5.2.3)."""
        return math.pi**2 * self.bending_stiffness / forces.buckling_length.value**2

    def _critical_force_steps(self, forces: WallForces) -> tuple[Step, ...]:
        return (
            forces.buckling_length,
            Step("I", self.pile.inertia * 1e8, "cm⁴/m", self.pile.name),
            Step("β_D", self.interlock_factors.stiffness, "", Text("shear transfer in the interlocks")),
            Step("N_cr", self._critical_force(forces), "kN/m", "π²·β_D·E·I / l², E = 210 000 MPa"),
        )

    def _waive_buckling(self, forces: WallForces) -> Check:
        """N_d ≤ 0.04·N_cr (EN 1993-5, 5.2.3), or 0.10·N_cr (DIN 18800-1)."""
        normals, limit = forces.normal.max(axis=1), self._buckling_share
        return replace(
            self._blank("wall_buckling", Text("Sheet pile: normal force small enough to ignore buckling")),
            steps=self._critical_force_steps(forces),
            action=Step("N_d", normals.max(), "kN/m", Text("largest design normal force")),
            resistance=Step("N_lim", limit * self._critical_force(forces), "kN/m", f"{limit:g}·N_cr"),
            combination=forces.combinations[int(normals.argmax())],
        )

    def _check_buckling(self, forces: WallForces, strength: float, modulus: float) -> Check:
        """γ_M1·(N_d/(χ·N_pl,Rk) + 1.15·M_d/M_c,Rk) ≤ 1 (EN 1993-5, Eq. (5.13)), for f_y in kPa and W in m³/m."""
        normals, moments = forces.normal.max(axis=1), np.abs(forces.moment).max(axis=1)
        squash, capacity = self.pile.area * strength, self.interlock_factors.bending * modulus * strength
        slenderness, gamma = math.sqrt(squash / self._critical_force(forces)), self.factors["gamma_M1"]
        chi = buckling_reduction(slenderness, imperfection=0.76)
        sums = gamma * (normals / (chi * squash) + 1.15 * moments / capacity)
        at, limit = int(sums.argmax()), self._buckling_share
        steps = (
            *self._critical_force_steps(forces),
            Step("N_d", normals[at], "kN/m", Text("largest design normal force, above {limit:g}·N_cr", limit=limit)),
            Step("M_d", moments[at], "kNm/m", Text("largest design bending moment")),
            Step("N_pl,Rk", squash, "kN/m", "A·f_y"),
            Step("M_c,Rk", capacity, "kNm/m", "β_B·W·f_y"),
            Step("λ", slenderness, "", "√(N_pl,Rk / N_cr)"),
            Step("χ", chi, "", Text("buckling curve d")),
            Step("γ_M1", gamma, "", Text("partial factor")),
        )
        substitute = () if self.code.plastic_steel else (Rule.STEEL_ELASTIC_BUCKLING,)
        return replace(
            self._blank("wall_buckling", Text("Sheet pile: buckling"), *substitute),
            steps=steps,
            action=Step("η", sums[at], "", "γ_M1·(N_d / (χ·N_pl,Rk) + 1.15·M_d / M_c,Rk)"),
            resistance=Step("η_lim", 1.0, "", Text("limit")),
            combination=forces.combinations[at],
        )


def _water_reduction(pile: SheetPile, strength: float, water: np.ndarray) -> np.ndarray | None:
    """ρ_P at each point (EN 1993-5, 5.2.4); None outside the range of the table."""
    heads = np.abs(water) / WATER
    if heads.max() <= (_WATER_HEADS[0] if pile.shape == "Z" else _WATER_HEADS[-1]):
        return np.ones_like(heads)
    plate = max(pile.flange_width, pile.web_length / math.sqrt(2))
    slenderness = plate / min(pile.flange_thickness, pile.web_thickness) * math.sqrt(235e3 / strength)
    if heads.max() > _WATER_HEADS[-1] or slenderness > _WATER_SLENDERNESS[-1]:
        return None
    return np.interp(heads, _WATER_HEADS, [np.interp(slenderness, _WATER_SLENDERNESS, row) for row in _WATER_REDUCTION])
