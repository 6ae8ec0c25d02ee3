"""Rolled sections under normal force, bending about the strong axis, and shear (EN 1993-1-1)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.codes.codes import Situation
from grundbau.calc.steel.buckling import buckling_reduction
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.sheet_pile import MODULUS

_SHEAR_MODULUS, _MOMENT_SHAPE, _EQUIVALENT_MOMENT = 81e6, 1.13, 0.95
_LIMIT = Step("η_lim", 1.0, "", Text("limit"))


class ElasticStresses(NamedTuple):
    """In kPa."""

    edge: np.ndarray
    """σ at the outer fibre."""
    axis: np.ndarray
    """τ on the neutral axis."""
    root: np.ndarray
    """The equivalent stress where the straight web ends."""


@dataclass(frozen=True)
class SteelVerification:
    steps: tuple[Step, ...]
    action: Step
    resistance: Step

    @property
    def utilisation(self) -> float:
        return self.action.value / self.resistance.value


@dataclass(frozen=True)
class RolledMember:
    """Forces are those of one member, in kN and kNm; compression is positive."""

    section: Rolled
    grade: str
    factors: Situation

    @property
    def strength(self) -> float:
        return self.section.strength(self.grade)

    @property
    def material(self) -> Step:
        return Step("f_y", self.strength / 1e3, "MPa", joined(", ", (self.grade, self.section.name)))

    @property
    def beam_properties(self) -> tuple[Step, ...]:
        """What a reader needs of the section to redo the check as a beam."""
        section = self.section
        web = section.height - 2 * section.flange
        return (
            Step("h_w", web * 1e3, "mm", section.name),
            Step("t_w", section.webs * section.web * 1e3, "mm", Text("all webs")),
            Step("A_w", web * section.webs * section.web * 1e4, "cm²", "h_w·t_w"),
            Step("W_pl", section.plastic_modulus * 1e6, "cm³", section.name),
            Step("W_el", section.elastic_modulus * 1e6, "cm³", section.name),
        )

    def obstacle(self, normal: float) -> str:
        """Why the section cannot be checked; empty if it can."""
        section = self.section
        if section.section_class(self.strength, normal / (section.area * self.strength)) == 4:
            return Text("{section} is of class 4, for which local buckling is not covered.", section=section.name)
        slender = (section.height - 2 * section.flange) / section.web > 72 * math.sqrt(235e3 / self.strength)
        if slender and section.series != "tube":
            return Text("The web of {section} could buckle in shear, which is not covered.", section=section.name)
        return ""

    def stresses(self, normal: Floats, moment: Floats, shear: Floats) -> ElasticStresses:
        """σ = N/A + M·z/I, τ = V·S/(I·t_w) and σ_v = √(σ² + 3·τ²) (EN 1993-1-1, 6.2.1)."""
        s, root = self.section, self.section.straight_web / 2
        flow = np.abs(shear) / (s.inertia * s.webs * s.web)
        at_root = normal / s.area + np.abs(moment) * root / s.inertia
        root_shear = flow * (s.plastic_modulus - s.webs * s.web * root**2) / 2
        edge = normal / s.area + np.abs(moment) / s.elastic_modulus
        return ElasticStresses(edge, flow * s.plastic_modulus / 2, np.sqrt(at_root**2 + 3 * root_shear**2))

    def beam(self, moment: float, shear: float) -> SteelVerification:
        """Bending and shear, plastic if the class allows it (EN 1993-1-1, 6.2.5 to 6.2.8).

        M_d ≤ (W_pl − ρ·A_w·h_w/4)·f_y/γ_M0 with ρ = (2·V_d/V_pl,Rd − 1)², and V_d ≤ V_pl,Rd = A_w·f_y/(√3·γ_M0)
        """
        s, strength = self.section, self.strength / self.factors["gamma_M0"]
        plastic = s.section_class(self.strength) == 2
        web = s.webs * s.web * (s.height - 2 * s.flange)
        share = shear / (web * strength / math.sqrt(3))
        rho = min(max(2 * share - 1, 0), 1) ** 2
        modulus = s.plastic_modulus - rho * web * (s.height - 2 * s.flange) / 4
        formula = "W_pl − ρ·A_w·h_w / 4"
        if not plastic:
            modulus, formula = min(modulus, s.elastic_modulus), Text("W_pl − ρ·A_w·h_w / 4, at most W_el")
        steps = (
            Step("M_d", moment, "kNm", Text("largest design moment")),
            Step("V_d", shear, "kN", Text("largest design shear force")),
            self.material,
            Step("V_pl,Rd", shear / share if share else math.inf, "kN", "h_w·t_w·f_y / (√3·γ_M0)"),
            Step("ρ", rho, "", Text("(2·V_d / V_pl,Rd − 1)² above half of V_pl,Rd")),
            Step("W", modulus * 1e6, "cm³", formula),
            Step("M_Rd", modulus * strength, "kNm", "W·f_y / γ_M0"),
        )
        utilisation = Step("η", max(moment / (modulus * strength), share), "", "max(M_d / M_Rd; V_d / V_pl,Rd)")
        return SteelVerification(steps, utilisation, _LIMIT)

    def critical_force(self, length: float, *, weak: bool = False) -> float:
        """N_cr = π²·E·I/l² in kN, about the strong or the ``weak`` axis."""
        return math.pi**2 * MODULUS * (self.section.weak_inertia if weak else self.section.inertia) / length**2

    def _imperfection(self, *, weak: bool) -> float:
        """α (EN 1993-1-1, Tables 6.1 and 6.2); tubes count as cold-formed."""
        s = self.section
        if s.series == "tube" or s.webs == 2:
            return 0.49
        if s.height / s.width > 1.2 and s.flange <= 0.04:
            return 0.34 if weak else 0.21
        return 0.49 if weak else 0.34

    def _lateral_torsional_reduction(self, length: float) -> float:
        """χ_LT under an even load on forks (EN 1993-1-1, 6.3.2.2). The torsion constant ignores the root radii.

        λ_LT = √(W_el·f_y/M_cr); M_cr = 1.13·N_cr,z·√((h − t_f)²/4 + G·I_T/N_cr,z)
        """
        s = self.section
        torsion = (2 * s.width * s.flange**3 + (s.height - 2 * s.flange) * s.web**3) / 3
        lateral = self.critical_force(length, weak=True)
        critical = (
            _MOMENT_SHAPE * lateral * math.sqrt((s.height - s.flange) ** 2 / 4 + _SHEAR_MODULUS * torsion / lateral)
        )
        slenderness = math.sqrt(s.elastic_modulus * self.strength / critical)
        return buckling_reduction(slenderness, 0.21 if s.height / s.width <= 2 else 0.34)

    def column(self, normal: float, moment: float, length: float, weak_length: float = 0.0) -> SteelVerification:
        """Buckling under compression and bending (EN 1993-1-1, 6.3.3), with the elastic factors of annex B.

        N_d/(χ_y·N_Rd) + k_yy·M_d/(χ_LT·M_Rd) ≤ 1, and the same with χ_z and k_zy = 1. Buckling lengths are in m;
        without a ``weak_length`` the member is held sideways throughout.
        """
        s, gamma = self.section, self.factors["gamma_M1"]
        squash, capacity = s.area * self.strength / gamma, s.elastic_modulus * self.strength / gamma
        slenderness = math.sqrt(s.area * self.strength / self.critical_force(length))
        strong = buckling_reduction(slenderness, self._imperfection(weak=False))
        share = normal / (strong * squash)
        equivalent = _EQUIVALENT_MOMENT if weak_length else 1.0
        interaction = equivalent * (1 + 0.6 * min(slenderness, 1) * share)
        tipping = self._lateral_torsional_reduction(weak_length) if weak_length and s.series != "tube" else 1.0
        bending = moment / (tipping * capacity)
        steps = [
            Step("N_d", normal, "kN", Text("design compression")),
            Step("M_d", moment, "kNm", Text("design moment")),
            self.material,
            Step("N_Rd", squash, "kN", f"A·f_y / γ_M1, A = {s.area * 1e4:.1f} cm²"),
            Step("M_Rd", capacity, "kNm", f"W_el·f_y / γ_M1, W_el = {s.elastic_modulus * 1e6:.0f} cm³"),
            Step("χ_y", strong, "", f"l = {length:.2f} m, λ = {slenderness:.3f}, α = {self._imperfection(weak=False)}"),
            Step("χ_LT", tipping, "", Text("lateral-torsional buckling")),
            Step("C_m", equivalent, "", Text("equivalent moment factor")),
            Step("k_yy", interaction, "", "C_m·(1 + 0.6·min(λ; 1)·N_d / (χ_y·N_Rd))"),
        ]
        sums, formula = [share + interaction * bending], "N_d / (χ_y·N_Rd) + k_yy·M_d / (χ_LT·M_Rd)"
        if weak_length:
            sideways = math.sqrt(s.area * self.strength / self.critical_force(weak_length, weak=True))
            weak = buckling_reduction(sideways, self._imperfection(weak=True))
            origin = f"l = {weak_length:.2f} m, λ = {sideways:.3f}, α = {self._imperfection(weak=True)}"
            steps.append(Step("χ_z", weak, "", origin))
            sums.append(normal / (weak * squash) + bending)
            formula = Text("the greater of {formula} and N_d / (χ_z·N_Rd) + M_d / (χ_LT·M_Rd)", formula=formula)
        return SteelVerification(tuple(steps), Step("η", max(sums), "", formula), _LIMIT)
