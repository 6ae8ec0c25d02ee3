"""What the main bars of a shell or slab must satisfy, for any layouts at once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.bending import BendingSteel, bending_steel, least_eccentricity
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.concrete.materials import STEEL_MODULUS, YIELD_STRENGTH, DesignLaw, Materials
from grundbau.calc.concrete.outcome import CM2, Criterion
from grundbau.calc.concrete.service import Crack, Stresses, area_for, crack, cracked_stresses, stress_for_spacing
from grundbau.calc.concrete.shear import Detail


@dataclass(frozen=True, eq=False)
class BarArrays:
    area: np.ndarray
    near: np.ndarray
    """d_1"""
    diameter: np.ndarray
    spacing: np.ndarray

    @classmethod
    def of(cls, layouts: list[BarLayout], clear: float) -> "BarArrays":
        return cls(*np.array([(a.area, a.centroid(clear), a.diameter, a.spacing) for a in layouts]).T)

    def taken(self, index: np.ndarray) -> "BarArrays":
        return BarArrays(*(values[index] for values in (self.area, self.near, self.diameter, self.spacing)))


class Criteria:
    """Arrays are (face, point, candidate, layout).

    The demands come by the kind of combination: the ultimate ones, each with its law; the one for cracks, which are
    kept within ``limit``; and "characteristic" for the stresses. What has no demands is not looked at.
    """

    def __init__(
        self,
        materials: Materials,
        laws: Mapping[str, DesignLaw],
        demands: Mapping[str, Demands],
        bars: BarArrays,
        *,
        height: np.ndarray,
        limit: np.ndarray,
        crack_kind: str,
    ) -> None:
        self._materials, self._laws, self.demands, self._bars = materials, laws, demands, bars
        self.height, self._limit = height, limit
        self._near = np.minimum(bars.near, 0.4 * self.height)  # keeps the formulas finite where bars cannot fit
        self.bending = {kind: self._bending_steel(kind) for kind in laws}
        self.crack_kind = crack_kind if crack_kind in demands else None

    def outcomes(self) -> Iterator[Criterion]:
        yield from map(self._bending_outcome, self.bending)
        if self.crack_kind:
            demands, by_spacing = self.demands[self.crack_kind], self._materials.code.family == "env"
            yield self._bar_spacing_outcome(demands) if by_spacing else self._crack_width_outcome(demands)
        if "characteristic" in self.demands:
            yield from self._stress_outcomes(self.demands["characteristic"])

    def _forces(self, demands: Demands, moment: np.ndarray | None = None) -> list[Detail]:
        return [
            Detail("M", demands.moment[..., None] if moment is None else moment, "kNm/m", Text("stretching this face")),
            Detail("N", demands.normal[..., None], "kN/m", Text("in the same combination; tension is positive")),
            Detail("h", self.height, "m", Text("thickness")),
            Detail("d_1", self._near, "m", Text("face to the centroid of the bars")),
        ]

    def _about_the_bars(self, demands: Demands) -> list[Detail]:
        depth = self.height - self._near
        moment = demands.moment[..., None] - demands.normal[..., None] * (depth - self.height / 2)
        return [
            *self._forces(demands),
            Detail("d", depth, "m", "h − d_1"),
            Detail("M_s", moment, "kNm/m", "M − N·(d − h/2)"),
        ]

    def _moment(self, demands: Demands) -> np.ndarray:
        """With the least eccentricity of a compressive force."""
        moment, least = demands.moment[..., None], -demands.normal[..., None] * least_eccentricity(self.height)
        return np.where(np.abs(moment) < least, least, moment)

    def _bending_steel(self, kind: str) -> BendingSteel:
        """While the bars are being chosen, those of the opposite face are taken to lie as deep as these."""
        demands, far = self.demands[kind], self._near[::-1] if np.ndim(self._bars.near) == 4 else self._near
        return bending_steel(
            self._moment(demands), demands.normal[..., None], self.height, self._near, far, self._laws[kind]
        )

    @property
    def provided(self) -> Detail:
        area = np.where(self._bars.near <= 0.4 * self.height, self._bars.area * CM2, 0.0)
        return Detail("a_s,prov", area, "cm²/m", Text("the bars, if they fit"))

    def _bending_outcome(self, kind: str) -> Criterion:
        """a_s,req ≤ a_s,prov in cm²/m (EN 1992-1-1, 6.1)."""
        demands, steel, law = self.demands[kind], self.bending[kind], self._laws[kind]
        block = Text("parabola-rectangle; compression steel beyond {depth_limit:.2f}", depth_limit=law.depth_limit)
        details = [
            *self._forces(demands, self._moment(demands)),
            Detail("f_cd", law.concrete / 1e3, "MPa", self._materials.name),
            Detail("M_s", steel.steel_moment, "kNm/m", "M − N·(d − h/2), d = h − d_1"),
            Detail("μ", steel.relative_moment, "", "M_s / (d²·f_cd)"),
            Detail("x/d", steel.depth_ratio, "", block),
            Detail("z", steel.lever, "m", Text("lever arm")),
            Detail("σ_sd", steel.steel_stress / 1e3, "MPa", Text("stress of the bars")),
        ]
        formula = Text("(M_s / z + N) / σ_sd; beyond the limit, the rest of M_s on d − d_2")
        action = Detail("a_s,req", steel.tension * CM2, "cm²/m", formula)
        title, variant, rules = Text("Bending with axial force"), "", (Rule.BENDING, Rule.DETAILING)
        if kind == "fire":
            title, variant = Text("{title}, fire", title=title), "fire"
        return Criterion("bending", title, details, action, self.provided, rules, demands, variant)

    def compression_outcome(self, kind: str) -> Criterion:
        """For the chosen bars, whose arrays have both faces."""
        demands, steel = self.demands[kind], self.bending[kind]
        details = [
            *self._forces(demands, self._moment(demands)),
            Detail("μ", steel.relative_moment, "", "M_s / (d²·f_cd)"),
        ]
        action = Detail("a_s2,req", steel.compression * CM2, "cm²/m", Text("compression steel on the opposite face"))
        resistance = Detail("a_s2,prov", self._bars.area[::-1] * CM2, "cm²/m", Text("the bars of that face"))
        title = Text("Compression steel")
        return Criterion("bending", title, details, action, resistance, (Rule.BENDING,), demands, "compression")

    def _cracked(self, demands: Demands, area: np.ndarray) -> Stresses:
        moment, normal = demands.moment[..., None], demands.normal[..., None]
        return cracked_stresses(moment, normal, self.height, self._near, area, self._materials.modular_ratio)

    def _crack(self, stresses: Stresses, area: np.ndarray) -> Crack:
        """With h_c,ef = min(2.5·d_1; h/2)."""
        strength, ratio = self._materials.cracking_strength, self._materials.modular_ratio
        effective = np.minimum(2.5 * self._near, self.height / 2)
        return crack(stresses.steel, area, self._bars.diameter, effective, strength, ratio)

    def _tie_force(self, demands: Demands) -> np.ndarray:
        """M_s/(0.85·d) + N in kN/m, for the crack control of ENV 1992-1-1, 4.4.2."""
        depth, normal = self.height - self._near, demands.normal[..., None]
        steel_moment = demands.moment[..., None] - normal * (depth - self.height / 2)
        return np.maximum(steel_moment / np.where(steel_moment > 0, 0.85 * depth, depth - self._near) + normal, 0)

    @property
    def _crack_limit(self) -> Detail:
        return Detail("w_k,lim", self._limit, "mm", Text("for this face"))

    def _bar_spacing_outcome(self, demands: Demands) -> Criterion:
        """σ_s ≤ the stress that the spacing of the bars allows, in MPa (ENV 1992-1-1, Table 4.12)."""
        stress = self._tie_force(demands) / self._bars.area
        allowed = stress_for_spacing(self._bars.spacing, self._limit)
        return Criterion(
            "crack_width",
            Text("Crack control"),
            [*self._about_the_bars(demands), self.provided, self._crack_limit],
            Detail("σ_s", stress / 1e3, "MPa", "(M_s / (0.85·d) + N) / a_s"),
            Detail("σ_s,lim", allowed / 1e3, "MPa", Text("for the bar spacing")),
            (Rule.CRACK, Rule.CRACK_TABLE),
            demands,
        )

    def _crack_width_outcome(self, demands: Demands) -> Criterion:
        """w_k ≤ w_k,lim in mm (DIN EN 1992-2, 7.3.4)."""
        materials, area = self._materials, self._bars.area
        stresses = self._cracked(demands, area)
        found = self._crack(stresses, area)
        details = [
            *self._about_the_bars(demands),
            Detail("a_s", area * CM2, "cm²/m", Text("the bars")),
            Detail("Ø", self._bars.diameter, "mm", Text("the bars")),
            Detail("E_s", STEEL_MODULUS / 1e3, "MPa", Text("the bars")),
            Detail("α_e", materials.modular_ratio, "", "E_s / E_cm"),
            Detail("x", stresses.zone, "m", Text("compression zone of the cracked section")),
            Detail("σ_s", stresses.steel / 1e3, "MPa", "(M_s / (d − x/3) + N) / a_s"),
            Detail("f_ct,eff", materials.cracking_strength / 1e3, "MPa", Text("tensile strength")),
            Detail("ρ_eff", 100 * found.ratio, "%", "a_s / min(2.5·d_1; h/2)"),
            Detail("s_r,max", found.spacing, "mm", Text("Ø / (3.6·ρ_eff), at most σ_s·Ø / (3.6·f_ct,eff)")),
            Detail("Δε", 1e3 * found.strain, "‰", "max(σ_s − 0.4·f_ct,eff·(1 + α_e·ρ_eff) / ρ_eff; 0.6·σ_s) / E_s"),
        ]
        action = Detail("w_k", found.width, "mm", "s_r,max·Δε")
        return Criterion("crack_width", Text("Crack width"), details, action, self._crack_limit, (Rule.CRACK,), demands)

    def crack_steel(self) -> np.ndarray:
        """The area that the crack limit requires, of bars with this diameter, spacing and depth."""
        if self.crack_kind is None:
            return np.zeros((2, len(self.height), 1, 1))
        demands = self.demands[self.crack_kind]
        if self._materials.code.family == "env":
            return self._tie_force(demands) / np.maximum(stress_for_spacing(self._bars.spacing, self._limit), 1e4)
        start = np.broadcast_to(self._bars.area, (*demands.moment.shape, 1))
        return area_for(lambda area: self._crack(self._cracked(demands, area), area).width / self._limit, start)

    def _stress_outcomes(self, demands: Demands) -> Iterator[Criterion]:
        """σ_s ≤ 0.8·f_yk and σ_c ≤ 0.6·f_ck in MPa, in the cracked section (EN 1992-1-1, 7.2)."""
        found, strength = self._cracked(demands, self._bars.area), self._materials.strength
        details = [
            *self._about_the_bars(demands),
            self.provided,
            Detail("α_e", self._materials.modular_ratio, "", "E_s / E_c"),
            Detail("x", found.zone, "m", Text("compression zone of the cracked section")),
        ]
        yield Criterion(
            "steel_stress",
            Text("Service stress of the bars"),
            details,
            Detail("σ_s", found.steel / 1e3, "MPa", "(M_s / (d − x/3) + N) / a_s"),
            Detail("σ_s,lim", 0.8 * YIELD_STRENGTH / 1e3, "MPa", f"0.8·f_yk, f_yk = {YIELD_STRENGTH / 1e3:g} MPa"),
            (Rule.SERVICE,),
            demands,
        )
        yield Criterion(
            "concrete_stress",
            Text("Service stress of the concrete"),
            details,
            Detail("σ_c", found.concrete / 1e3, "MPa", Text("2·M_s / (x·(d − x/3)); if x = h, −N / h + 6·M / h²")),
            Detail("σ_c,lim", 0.6 * strength / 1e3, "MPa", f"0.6·f_ck, f_ck = {strength / 1e3:g} MPa"),
            (Rule.SERVICE,),
            demands,
        )

    def maximum_outcome(self) -> Criterion:
        """At most 8 % of steel (DIN EN 1992-1-1, 9.2.1.1). For the chosen bars, whose arrays have both faces."""
        action = Detail("a_s,tot", (self._bars.area + self._bars.area[::-1]) * CM2, "cm²/m", Text("both faces"))
        limit = Detail("a_s,max", 0.08 * self.height * CM2, "cm²/m", Text("8 % of the section"))
        details = [Detail("h", self.height, "m", Text("thickness"))]
        return Criterion("maximum_steel", Text("Maximum steel"), details, action, limit, (Rule.DETAILING,))
