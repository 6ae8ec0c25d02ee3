"""The bars of the four faces: bending, crack width, service stresses and minimum steel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, NamedTuple, Unpack

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.results import Check, CheckDetails, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout, layouts
from grundbau.calc.concrete.bending import BendingSteel, bending_steel, cracking_moment_steel, least_eccentricity
from grundbau.calc.concrete.materials import STEEL_MODULUS, UNIT_WEIGHT, YIELD_STRENGTH
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.restraint import watertight_minimum
from grundbau.calc.concrete.service import Crack, Stresses, area_for, crack, cracked_stresses
from grundbau.calc.retaining_walls.forces import Forces
from grundbau.calc.retaining_walls.system import MEMBERS, POURS, CantileverMember, CantileverSystem, Pour

FaceKey = Literal["stem_back", "stem_front", "slab_top", "slab_bottom"]


class FacePlace(NamedTuple):
    name: Text
    pour: Pour
    members: tuple[CantileverMember, ...]
    """First the one that usually stretches it."""
    sign: int
    """Of the moments that stretch it."""
    opposite: FaceKey


FACES: dict[FaceKey, FacePlace] = {
    "stem_back": FacePlace(Text("back of the stem"), "stem", ("stem",), 1, "stem_front"),
    "stem_front": FacePlace(Text("front of the stem"), "stem", ("stem",), -1, "stem_back"),
    "slab_top": FacePlace(Text("top of the slab"), "slab", ("heel", "toe"), 1, "slab_bottom"),
    "slab_bottom": FacePlace(Text("bottom of the slab"), "slab", ("toe", "heel"), -1, "slab_top"),
}


@dataclass(frozen=True)
class Demand:
    """The greatest moments that stretch one face of one member."""

    member: CantileverMember
    design: float
    service: float
    design_case: Forces
    service_case: Forces


def stem_weight(system: CantileverSystem, depth: Floats) -> Floats:
    """Above a depth, in kN/m."""
    return UNIT_WEIGHT * depth * system.thickness_at(depth / 2)


def given_layouts(system: CantileverSystem, key: str) -> tuple[list[BarLayout], bool]:
    """Those that agree with the input, and whether it leaves no choice."""
    given = system.bars.given(key)
    return layouts(*given), all(given)


class Face:
    """Its bars run through unchanged. In the stem the foot governs, as the moment grows faster than the thickness."""

    def __init__(self, system: CantileverSystem, key: FaceKey, forces: Sequence[Forces]) -> None:
        self.system, self.key, self.place = system, key, FACES[key]
        in_stem = self.place.pour == "stem"
        self.height = system.foot_thickness if in_stem else system.slab
        self.normal = -stem_weight(system, system.stem) if in_stem else 0.0
        self.clear = system.concrete.clear
        self.limit = system.materials.crack_limit(earth=key != "stem_front")
        self._law = system.materials.law(system.factors.factors)
        self.demands = list(self._greatest_moments(forces))

    def _greatest_moments(self, forces: Sequence[Forces]) -> Iterator[Demand]:
        for member in self.place.members:
            own = [entry for entry in forces if entry.member == member]
            design = [float((self.place.sign * entry.design_moment).max()) for entry in own]
            service = [float((self.place.sign * entry.moment).max()) for entry in own]
            if own and max(design) > 1e-3:
                cases = own[int(np.argmax(design))], own[int(np.argmax(service))]
                yield Demand(member, max(design), max(service), *cases)

    @cached_property
    def size(self) -> Size[BarLayout]:
        options, fixed = given_layouts(self.system, self.key)
        options = [layout for layout in options if self._fits(layout)] or options
        return Size(options[0], GIVEN) if fixed else given_or_smallest(None, options, self.checks)

    @property
    def layout(self) -> BarLayout:
        return self.size.value

    def _fits(self, layout: BarLayout) -> bool:
        return layout.centroid(self.clear) <= 0.4 * self.height

    def near(self, layout: BarLayout) -> float:
        """d_1; the bound keeps the formulas finite where the bars do not fit."""
        return min(layout.centroid(self.clear), 0.4 * self.height)

    def bending(self, demand: Demand, layout: BarLayout, far: float | None = None) -> BendingSteel:
        near = self.near(layout)
        return bending_steel(self._moment(demand), self.normal, self.height, near, far or near, self._law)

    def _moment(self, demand: Demand) -> float:
        """With the least eccentricity of the weight."""
        return max(demand.design, -self.normal * least_eccentricity(self.height))

    def _cracked(self, demand: Demand, layout: BarLayout, area: Floats) -> tuple[Stresses, Crack]:
        materials, near = self.system.materials, self.near(layout)
        ratio, effective = materials.modular_ratio, min(2.5 * near, self.height / 2)
        found = cracked_stresses(np.array(demand.service), self.normal, self.height, near, area, ratio)
        return found, crack(found.steel, area, layout.diameter, effective, materials.cracking_strength, ratio)

    def crack_steel(self, demand: Demand) -> float:
        """The area that the crack limit requires, of bars with the chosen diameter and depth."""
        start = np.array([self.layout.area])
        return float(area_for(lambda area: self._cracked(demand, self.layout, area)[1].width / self.limit, start)[0])

    @property
    def required(self) -> float:
        """For bending and crack width."""
        areas = (max(float(self.bending(d, self.layout).tension), self.crack_steel(d)) for d in self.demands)
        return max(areas, default=0.0)

    def checks(self, layout: BarLayout) -> Iterator[Check]:
        """The cheapest come first, as the choice of bars stops at the first failure."""
        yield self._minimum_steel_check(layout)
        for demand in self.demands:
            yield self._bending_check(demand, layout)
        for demand in self.demands:
            yield from self._service_checks(demand, layout)

    def _provided(self, layout: BarLayout) -> Step:
        if not self._fits(layout):
            return Step("a_s,prov", 0.0, "cm²/m", Text("{bars} do not fit", bars=layout))
        return Step("a_s,prov", layout.area * CM2, "cm²/m", str(layout))

    def _section(self, layout: BarLayout) -> tuple[Step, ...]:
        near = self.near(layout)
        return (
            Step("h", self.height, "m", Text("thickness")),
            Step("d_1", near, "m", Text("face to the centroid of the bars")),
            Step("d", self.height - near, "m", "h − d_1"),
        )

    def _check(self, check_id: str, title: Text, case: Forces, label: str, **details: Unpack[CheckDetails]) -> Check:
        """The title names the face if it is not the one that the member usually stretches."""
        title = Text("{title}, {member}", title=title, member=MEMBERS[case.member])
        if case.member != self.place.members[0] or self.key == "stem_front":
            title = Text("{title}, {face}", title=title, face=self.place.name)
        details["section"] = case.section
        details["combination"] = Text("{situation}, {case}", situation=label, case=case.case)
        return self.system.check(check_id, title, **details)

    def _minimum_steel_check(self, layout: BarLayout) -> Check:
        """a_s ≥ min(0.002·h; 12 cm²/m) (ZTV-ING 5-2, 3.3.2), and enough for the cracking moment."""
        materials = self.system.materials
        cracking = cracking_moment_steel(materials, self.height, self.near(layout))
        least = max(float(watertight_minimum(self.height)), cracking)
        return self.system.check(
            "minimum_steel",
            Text("Minimum steel, {face}", face=self.place.name),
            steps=(
                *self._section(layout),
                Step("f_ctm", materials.tensile_strength / 1e3, "MPa", materials.name),
                Step("f_yk", YIELD_STRENGTH / 1e3, "MPa", Text("the bars")),
            ),
            action=Step(
                "a_s,min", least * CM2, "cm²/m", Text("0.2 % of h, at most 12 cm²/m; and f_ctm·h² / (6·0.9·d·f_yk)")
            ),
            resistance=self._provided(layout),
            rules=(Rule.DETAILING,),
        )

    def _bending_check(self, demand: Demand, layout: BarLayout) -> Check:
        """a_s,req = (M_s / z + N) / σ_sd ≤ a_s,prov, in cm²/m (EN 1992-1-1, 6.1)."""
        steel, law = self.bending(demand, layout), self._law
        formula = Text("(M_s / z + N) / σ_sd; beyond the limit, the rest of M_s on d − d_2")
        return self._check(
            "bending",
            Text("Bending"),
            demand.design_case,
            self.system.factors.label,
            steps=(
                Step("M", self._moment(demand), "kNm/m", Text("stretching this face")),
                Step("N", self.normal, "kN/m", Text("in the same combination; tension is positive")),
                *self._section(layout),
                Step("f_cd", law.concrete / 1e3, "MPa", self.system.materials.name),
                Step("M_s", float(steel.steel_moment), "kNm/m", "M − N·(d − h/2)"),
                Step("μ", float(steel.relative_moment), "", "M_s / (d²·f_cd)"),
                Step(
                    "x/d",
                    float(steel.depth_ratio),
                    "",
                    Text("parabola-rectangle; compression steel beyond {depth_limit:.2f}", depth_limit=law.depth_limit),
                ),
                Step("z", float(steel.lever), "m", Text("lever arm")),
                Step("σ_sd", float(steel.steel_stress) / 1e3, "MPa", Text("stress of the bars")),
            ),
            action=Step("a_s,req", float(steel.tension) * CM2, "cm²/m", formula),
            resistance=self._provided(layout),
            rules=(Rule.BENDING, Rule.DETAILING),
        )

    def _service_checks(self, demand: Demand, layout: BarLayout) -> Iterator[Check]:
        """Of the cracked section in the characteristic combination (DIN EN 1992-2, 7.2 and 7.3.4).

        w_k = s_r,max·Δε ≤ w_k,lim in mm; σ_s ≤ 0.8·f_yk and σ_c ≤ 0.6·f_ck in MPa.
        """
        materials, (found, width) = self.system.materials, self._cracked(demand, layout, layout.area)
        arm, strength = self.height / 2 - self.near(layout), materials.strength / 1e3
        steps = (
            Step("M", demand.service, "kNm/m", Text("stretching this face")),
            Step("N", self.normal, "kN/m", Text("in the same combination; tension is positive")),
            *self._section(layout),
            Step("M_s", demand.service - self.normal * arm, "kNm/m", "M − N·(d − h/2)"),
            Step("a_s", layout.area * CM2, "cm²/m", str(layout)),
            Step("α_e", materials.modular_ratio, "", "E_s / E_cm"),
            Step("x", float(found.zone), "m", Text("compression zone of the cracked section")),
        )
        steel = Step("σ_s", float(found.steel) / 1e3, "MPa", "(M_s / (d − x/3) + N) / a_s")
        strain = "max(σ_s − 0.4·f_ct,eff·(1 + α_e·ρ_eff) / ρ_eff; 0.6·σ_s) / E_s"
        check = partial(self._check, case=demand.service_case, label=Text("characteristic"))
        yield check(
            "crack_width",
            Text("Crack width"),
            steps=(
                *steps,
                steel,
                Step("Ø", layout.diameter, "mm", Text("the bars")),
                Step("E_s", STEEL_MODULUS / 1e3, "MPa", Text("the bars")),
                Step("f_ct,eff", materials.cracking_strength / 1e3, "MPa", Text("tensile strength")),
                Step("ρ_eff", 100 * float(width.ratio), "%", "a_s / min(2.5·d_1; h/2)"),
                Step("s_r,max", float(width.spacing), "mm", Text("Ø / (3.6·ρ_eff), at most σ_s·Ø / (3.6·f_ct,eff)")),
                Step("Δε", 1e3 * float(width.strain), "‰", strain),
            ),
            action=Step("w_k", float(width.width), "mm", "s_r,max·Δε"),
            resistance=Step("w_k,lim", self.limit, "mm", Text("for this face")),
            rules=(Rule.CRACK,),
        )
        concrete = Step(
            "σ_c", float(found.concrete) / 1e3, "MPa", Text("2·M_s / (x·(d − x/3)); if x = h, −N / h + 6·M / h²")
        )
        steel_limit = Step(
            "σ_s,lim", 0.8 * YIELD_STRENGTH / 1e3, "MPa", f"0.8·f_yk, f_yk = {YIELD_STRENGTH / 1e3:g} MPa"
        )
        concrete_limit = Step("σ_c,lim", 0.6 * strength, "MPa", f"0.6·f_ck, f_ck = {strength:g} MPa")
        for check_id, title, action, limit in (
            ("steel_stress", Text("Service stress of the bars"), steel, steel_limit),
            ("concrete_stress", Text("Service stress of the concrete"), concrete, concrete_limit),
        ):
            yield check(check_id, title, steps=steps, action=action, resistance=limit, rules=(Rule.SERVICE,))

    def checks_with(self, other: "Face") -> Iterator[Check]:
        """Those that need the bars of the opposite face too."""
        for demand in self.demands:
            needed = float(self.bending(demand, self.layout, other.near(other.layout)).compression)
            if needed > 1e-9:
                yield self._check(
                    "bending",
                    Text("Compression steel"),
                    demand.design_case,
                    self.system.factors.label,
                    steps=self._bending_check(demand, self.layout).steps,
                    action=Step("a_s2,req", needed * CM2, "cm²/m", Text("compression steel on the opposite face")),
                    resistance=replace(other._provided(other.layout), symbol="a_s2,prov"),
                    rules=(Rule.BENDING,),
                )
        if self.key in ("stem_back", "slab_bottom"):  # once for each pair
            yield self._maximum_steel_check(other)

    def _maximum_steel_check(self, other: "Face") -> Check:
        """Both faces together have at most 8 % of the thinnest section (DIN EN 1992-1-1, 9.2.1.1)."""
        least = self.system.top_thickness if self.place.pour == "stem" else self.height
        return self.system.check(
            "maximum_steel",
            Text("Maximum steel, {member}", member=POURS[self.place.pour]),
            steps=(Step("h", least, "m", Text("thickness")),),
            action=Step("a_s,tot", (self.layout.area + other.layout.area) * CM2, "cm²/m", Text("both faces")),
            resistance=Step("a_s,max", 0.08 * least * CM2, "cm²/m", Text("8 % of the section")),
            rules=(Rule.DETAILING,),
        )
