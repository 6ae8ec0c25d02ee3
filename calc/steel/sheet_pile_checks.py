"""A sheet pile under bending, normal force and shear: EN 1993-5, or elastic-elastic to DIN 18800."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet, Situation
from grundbau.calc.ground.ground import WATER
from grundbau.calc.ground.soil import given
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


@dataclass(frozen=True)
class SheetPileMember:
    """A profile in its steel, as it is built into a wall with a number of supports."""

    pile: SheetPile
    steel: SheetPileSteel
    supports: int
    code: CodeSet
    factors: Situation

    @property
    def interlock_factors(self) -> tuple[float, float]:
        """β_B and β_D. DIN 18800 knows no reduction for connected interlocks."""
        steel, step = self.steel, 0.1 * min(self.supports, 2)
        if self.pile.shape == "Z" or (steel.connected_interlocks and not self.code.plastic_steel):
            return 1.0, 1.0
        bending, stiffness = (0.7 + step, 0.6 + step) if steel.connected_interlocks else (0.6, 0.4)
        return given(steel.bending_factor, bending), given(steel.stiffness_factor, stiffness)

    @property
    def bending_stiffness(self) -> float:
        return self.interlock_factors[1] * MODULUS * self.pile.inertia

    def classify(self) -> tuple[int, float]:
        """The class, and the yield strength with which it holds.

        The catalogue gives the class for one grade, which bounds the flange's slenderness from above. A pile that might
        be class 4 in a higher grade is used as class 3 with a lower yield strength.
        """
        strength, limits = GRADES[self.steel.grade], _CLASS_LIMITS[self.pile.shape]
        if self.pile.section_class not in limits:
            return 4, strength
        highest = {c: self.pile.classified_at * (limits[c] / limits[self.pile.section_class]) ** 2 for c in limits}
        return (2, strength) if strength <= highest[2] else (3, min(strength, highest[3]))

    def checks(self, forces: WallForces) -> Iterator[Check]:
        section_class, strength = self.classify()
        reduction = _water_reduction(self.pile, strength, forces.water)
        if section_class == 4 or reduction is None:
            reason = (
                Text("{pile} is of class 4, for which local buckling is not covered.", pile=self.pile.name)
                if section_class == 4
                else Text(
                    "The water pressure on {pile} is beyond the range of EN 1993-5, Table 5-2.", pile=self.pile.name
                )
            )
            yield replace(self._blank("wall_steel", Text("Sheet pile: bending, normal force and shear")), reason=reason)
            return
        plastic = self.code.plastic_steel and section_class == 2
        modulus = self.pile.plastic_modulus if plastic else self.pile.elastic_modulus
        buckling, due = self._buckling(forces, strength * float(reduction.min()), modulus)
        # DIN 18800 allows 10 % more stress where no buckling check is due.
        factor = "gamma_M1" if due and not self.code.plastic_steel else "gamma_M0"
        design_strength = strength / self.factors[factor]
        material = (
            Step(
                "f_y",
                strength / 1e3,
                "MPa",
                Text(
                    "{grade}; {pile} is of class {section_class}",
                    grade=self.steel.grade,
                    pile=self.pile.name,
                    section_class=section_class,
                ),
            ),
            Step(
                "γ_M0" if self.code.plastic_steel else "γ_M",
                self.factors[factor],
                "",
                Text("partial factor of the steel"),
            ),
        )
        yield self._bending(forces, design_strength, reduction, modulus, material)
        yield self._shear(forces, design_strength, material)
        yield buckling

    def _blank(self, check_id: str, title: str, *rules: Rule) -> Check:
        basis = Rule.STEEL if self.code.plastic_steel else Rule.STEEL_ELASTIC
        defaulted = self.interlock_factors != (1, 1) and None in (
            self.steel.bending_factor,
            self.steel.stiffness_factor,
        )
        rules = (basis, *rules, *([Rule.INTERLOCKS] if defaulted else []))
        return self.code.check(check_id, title, rules=rules)

    @property
    def _shear_area(self) -> float:
        return self.pile.web_thickness * self.pile.lever / self.pile.width

    def _bending(
        self, forces: WallForces, strength: float, reduction: np.ndarray, modulus: float, material: tuple[Step, ...]
    ) -> Check:
        pile, beta = self.pile, self.interlock_factors[0]
        shear_share = np.abs(forces.shear) / (self._shear_area * strength / math.sqrt(3))
        rho = np.clip(2 * shear_share - 1, 0, 1) ** 2
        web = self._shear_area * pile.web_length / 4
        effective = np.minimum(beta * pile.plastic_modulus - rho * web, beta * modulus).clip(min=1e-9)
        stress = forces.normal / pile.area + np.abs(forces.moment) / effective
        at = np.unravel_index(np.argmax(stress / reduction), stress.shape)
        symbol = "W_pl" if modulus == pile.plastic_modulus else "W_el"
        steps = [
            Step("z", forces.levels[at[1]], "m", Text("level of the governing cross-section")),
            Step("M_d", abs(forces.moment[at]), "kNm/m", Text("design bending moment there")),
            Step("N_d", forces.normal[at], "kN/m", Text("anchor, wall friction and self-weight down to there")),
            Step("V_d", abs(forces.shear[at]), "kN/m", Text("design shear force there")),
            Step("A", pile.area * 1e4, "cm²/m", pile.name),
            Step(symbol, modulus * 1e6, "cm³/m", pile.name),
            Step("β_B", beta, "", Text("shear transfer in the interlocks")),
            *material,
        ]
        rules, resisting, limit = [], f"β_B·{symbol}", f"f_y / {material[-1].symbol}"
        if effective[at] < beta * modulus:
            steps += [
                Step("ρ", rho[at], "", "(2·V_d / V_pl,Rd − 1)²"),
                Step("α", math.degrees(pile.web_angle), "°", Text("inclination of the web")),
                Step("W_V", effective[at] * 1e6, "cm³/m", Text("β_B·W_pl − ρ·A_v² / (4·t_w·sin α), per web")),
            ]
            rules, resisting = [Rule.WEB], "W_V"
        if reduction[at[1]] < 1:
            steps.append(
                Step("ρ_P", reduction[at[1]], "", Text("for {water:.1f} m of water", water=forces.water[at[1]] / WATER))
            )
            rules, limit = [*rules, Rule.WATER_ON_STEEL], f"ρ_P·{limit}"
        return replace(
            self._blank("wall_steel", Text("Sheet pile: bending and normal force"), *rules),
            steps=tuple(steps),
            action=Step("σ_d", stress[at] / 1e3, "MPa", f"N_d / A + M_d / ({resisting})"),
            resistance=Step("f_y,d", reduction[at[1]] * strength / 1e3, "MPa", limit),
            combination=forces.combinations[int(at[0])],
        )

    def _shear(self, forces: WallForces, strength: float, material: tuple[Step, ...]) -> Check:
        pile, gamma = self.pile, material[-1].symbol
        at = np.unravel_index(np.argmax(np.abs(forces.shear)), forces.shear.shape)
        force = Step(
            "V_d",
            abs(forces.shear[at]),
            "kN/m",
            Text("largest design shear force, at {levels:.2f} m", levels=forces.levels[at[1]]),
        )
        check = replace(
            self._blank("wall_shear", Text("Sheet pile: shear")), combination=forces.combinations[int(at[0])]
        )
        web = (
            Step("t_w", pile.web_thickness * 1e3, "mm", "web"),
            Step("b", pile.width * 1e3, "mm", Text("single pile")),
        )
        plate = pile.web_length / (2 if pile.shape == "U" else 1)
        slenderness = 0.346 * plate / pile.web_thickness * math.sqrt(material[0].value * 1e3 / MODULUS)
        buckled = min(0.48 / slenderness, 0.67 / slenderness**2)
        area = Step("A_v", self._shear_area * 1e4, "cm²/m", "t_w·(h − t_f) / b")
        if slenderness > 0.83 and self.code.plastic_steel:
            steps = (
                Step(
                    "λ_w",
                    slenderness,
                    "",
                    Text("0.346·(c / t_w)·√(f_y / E), web length c = {plate:.0f} mm", plate=plate * 1000.0),
                ),
                Step("f_bv/f_y", buckled, "", Text("0.48 / λ_w, at most 0.67 / λ_w²")),
            )
            resistance = Step("V_b,Rd", self._shear_area * strength * buckled, "kN/m", f"A_v·f_bv / {gamma}")
            check = replace(check, rules=(*check.rules, Rule.WEB))
            return replace(check, steps=(*web, area, *material, *steps), action=force, resistance=resistance)
        if self.code.plastic_steel:
            resistance = Step("V_pl,Rd", self._shear_area * strength / math.sqrt(3), "kN/m", f"A_v·f_y / (√3·{gamma})")
            return replace(check, steps=(*web, area, *material), action=force, resistance=resistance)
        angle = given(pile.tabled_web_angle, 90.0)
        flow = force.value * pile.plastic_modulus / 2 / pile.inertia * pile.width * math.sin(math.radians(angle))
        section = (
            Step("S", pile.plastic_modulus / 2 * 1e6, "cm³/m", "W_pl / 2"),
            Step("I", pile.inertia * 1e8, "cm⁴/m", pile.name),
            Step("α", angle, "°", Text("inclination of the web; 90° where the catalogue gives none")),
        )
        return replace(
            check,
            steps=(force, *web, *section, *material),
            action=Step("τ_d", flow / pile.web_thickness / 1e3, "MPa", "V_d·S·b·sin α / (I·t_w)"),
            resistance=Step("τ_R,d", min(1 / math.sqrt(3), buckled) * strength / 1e3, "MPa", _shear_limit(buckled)),
        )

    def _buckling(self, forces: WallForces, strength: float, modulus: float) -> tuple[Check, bool]:
        """The check, and whether the normal force is large enough for it to be due."""
        pile, length = self.pile, forces.buckling_length
        critical = math.pi**2 * self.bending_stiffness / length.value**2
        limit = 0.04 if self.code.plastic_steel else 0.10
        normals, moments = forces.normal.max(axis=1), np.abs(forces.moment).max(axis=1)
        steps = (
            length,
            Step("I", pile.inertia * 1e8, "cm⁴/m", pile.name),
            Step("β_D", self.interlock_factors[1], "", Text("shear transfer in the interlocks")),
            Step("N_cr", critical, "kN/m", "π²·β_D·E·I / l², E = 210 000 MPa"),
        )
        if normals.max() <= limit * critical:
            return replace(
                self._blank("wall_buckling", Text("Sheet pile: normal force small enough to ignore buckling")),
                steps=steps,
                action=Step("N_d", normals.max(), "kN/m", Text("largest design normal force")),
                resistance=Step("N_lim", limit * critical, "kN/m", f"{limit:g}·N_cr"),
                combination=forces.combinations[int(normals.argmax())],
            ), False
        squash, capacity = pile.area * strength, self.interlock_factors[0] * modulus * strength
        slenderness, gamma = math.sqrt(squash / critical), self.factors["gamma_M1"]
        chi = buckling_reduction(slenderness, imperfection=0.76)
        sums = gamma * (normals / (chi * squash) + 1.15 * moments / capacity)
        at = int(sums.argmax())
        details = (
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
            steps=steps + details,
            action=Step("η", sums[at], "", "γ_M1·(N_d / (χ·N_pl,Rk) + 1.15·M_d / M_c,Rk)"),
            resistance=Step("η_lim", 1.0, "", "limit"),
            combination=forces.combinations[at],
        ), True


def _shear_limit(buckled: float) -> str:
    return (
        "f_y / (√3·γ_M)"
        if buckled >= 1 / math.sqrt(3)
        else Text("{buckled:.3f}·f_y / γ_M, as the web buckles in shear", buckled=buckled)
    )


def buckling_reduction(slenderness: float, imperfection: float) -> float:
    """χ (EN 1993-1-1, 6.3.1.2)."""
    phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return min(1 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)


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
