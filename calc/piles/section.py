"""The concrete section of the piles, and the cage that they all get."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import GIVEN, Size, given_or_smallest
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bending import least_eccentricity
from grundbau.calc.concrete.cages import (
    CAGE_SHEAR_RULES,
    GREATEST_RATIO,
    LEAST_GAP,
    LINK_DIAMETERS,
    WIDEST_GAP,
    Cage,
    CageLinks,
    least_pile_steel,
    pile_cages,
    widest_link_spacing,
)
from grundbau.calc.concrete.circular import interaction
from grundbau.calc.concrete.cover import CAST_IN_THE_GROUND, cover_checks
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.shear import ShearSection, shear_design
from grundbau.calc.piles.analysis import FoundationAnalysis
from grundbau.calc.piles.rules import PileRule

_PITCHES = (250, 200, 150, 100)
_WEB, _LEGS = 0.8, 1.5
"""Of the rectangle that takes the shear: its width per diameter, and the effective legs of the helix."""


class PileSectionDesign:
    def __init__(self, analysis: FoundationAnalysis) -> None:
        self._analysis, self._system, given = analysis, analysis.system, analysis.system.section
        self._law = self._system.materials.law(self._system.factors.factors)
        self._clear = self._system.materials.concrete.clear
        self._pressed, self._pulled = np.maximum(analysis.compression, 0), np.maximum(analysis.tension, 0)
        self.moments, self.shears = analysis.largest("moments"), analysis.largest("shears")
        cages, helices = self._cages(), self._helices()
        self.cage: Size[Cage] = given_or_smallest(None, cages, self._of_cage)
        self.helix: Size[CageLinks] = given_or_smallest(None, helices, self._of_helix)
        if given.bar_count and given.bar_diameter:
            self.cage = Size(cages[0], GIVEN)
        if given.link_diameter and given.link_spacing:
            self.helix = Size(helices[0], GIVEN)

    @property
    def least_steel(self) -> float:
        return least_pile_steel(self._system.area)

    @property
    def tension_steel(self) -> float:
        return float(self._pulled.max()) / self._law.yield_stress

    def radius(self, cage: Cage) -> float:
        return cage.radius(self._system.diameter, self._clear)

    def _cages(self) -> list[Cage]:
        given = self._system.section
        counts = [given.bar_count] if given.bar_count else range(6, 81, 2)
        return pile_cages(self._system.diameter, self._clear, counts, given.bar_diameter)

    def _helices(self) -> list[CageLinks]:
        size, pitch = self._system.section.link_diameter, self._system.section.link_spacing
        found = (
            CageLinks(d, s) for d in ([size] if size else LINK_DIAMETERS) for s in ([pitch] if pitch else _PITCHES)
        )
        return sorted(found, key=lambda helix: helix.area)

    def checks(self) -> Iterator[Check]:
        yield self._check_concrete()
        yield from self._of_cage(self.cage.value)
        yield from self._of_helix(self.helix.value)
        yield from cover_checks(
            self._system.code, self._system.materials, CAST_IN_THE_GROUND, [self.cage.value.diameter]
        )
        if not LEAST_GAP <= (gap := self.cage.value.gap(self._system.diameter, self._clear)) <= WIDEST_GAP:
            reason = Text(
                "The bars are {gap:.0f} mm apart, outside 100 to 400 mm. Whether the cage can be cast is open.", gap=gap
            )
            yield self._system.check("anchorage", Text("Clear distance of the bars"), reason=reason)

    def _at_most(self, values: np.ndarray, check: Check) -> Check:
        """The check, named for the case and the pile with the greatest of the values."""
        case, pile = np.unravel_index(values.argmax(), values.shape)
        return replace(check, combination=self._analysis.cases[case].name, member=self._system.piles[pile].name)

    def _check_concrete(self) -> Check:
        """N_Ed ≤ A_c·f_cd in kN: the concrete alone takes the compression (DIN EN 1992-2, 6.1)."""
        system = self._system
        check = system.check(
            "pile_concrete",
            Text("Concrete of the pile in compression"),
            steps=(
                Step("A_c", system.area, "m²", "π·D² / 4"),
                Step("f_ck", system.materials.strength / 1e3, "MPa", system.materials.name),
                system.factors.step("gamma_concrete"),
                Step("f_cd", self._law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
            ),
            action=Step("N_Ed", self._pressed.max(), "kN", "max F_c,d"),
            resistance=Step("N_Rd", system.area * self._law.concrete, "kN", "A_c·f_cd"),
            rules=(PileRule.SECTION,),
        )
        return self._at_most(self._pressed, check)

    def _of_cage(self, cage: Cage) -> Iterator[Check]:
        """The least and the greatest steel, A_s ≥ F_t,d/f_yd in cm², and bending (DIN EN 1536; DIN EN 1992-2, 6.1)."""
        system, provided = self._system, Step("A_s", cage.area * CM2, "cm²", str(cage))
        yield system.check(
            "minimum_steel",
            Text("Minimum steel"),
            steps=(Step("A_c", system.area, "m²", "π·D² / 4"),),
            action=Step(
                "A_s,min", self.least_steel * CM2, "cm²", Text("0.5 % up to 0.5 m², 25 cm² up to 1 m², then 0.25 %")
            ),
            resistance=provided,
            rules=(PileRule.SECTION, *([Rule.CONCRETE_WALL] if system.area > 0.5 else [])),
        )
        if cage.area > GREATEST_RATIO * system.area:
            most = Step("A_s,max", GREATEST_RATIO * system.area * CM2, "cm²", "0.04·A_c")
            yield system.check("maximum_steel", Text("Maximum steel"), action=provided, resistance=most)
        if self._pulled.max() > 1e-3:
            check = system.check(
                "pile_steel",
                Text("Bars of the pile in tension"),
                steps=(
                    Step("N_Ed", self._pulled.max(), "kN", "max F_t,d"),
                    Step("f_yd", self._law.yield_stress / 1e3, "MPa", "f_yk / γ_s"),
                ),
                action=Step("A_s,req", self.tension_steel * CM2, "cm²", "N_Ed / f_yd"),
                resistance=provided,
                rules=(PileRule.SECTION,),
            )
            yield self._at_most(self._pulled, check)
        if self._analysis.lateral:
            yield self._check_bending(cage)

    def _check_bending(self, cage: Cage) -> Check:
        """M_d ≤ M_Rd(N_d) in kNm (DIN EN 1992-2, 6.1).

        The axial force fades down the pile, so the greatest moment meets both F_c,d and F_t,d, or none.
        """
        system, radius = self._system, self.radius(cage)
        normal = np.array([self._pressed, -self._pulled])
        demand = np.maximum(self.moments, normal * least_eccentricity(system.diameter))
        capacity = np.interp(normal, *interaction(system.diameter, radius, cage.area, self._law), left=0.0, right=0.0)
        shares = demand / np.maximum(capacity, 1e-9)
        at = np.unravel_index(shares.argmax(), shares.shape)
        bars = Text("{cage} on a circle of {diameter:.3f} m", cage=cage, diameter=2 * radius)
        greatest = Text("the greatest along the pile, at least with the least eccentricity")
        section = Text("of the round section of {concrete} under N_d", concrete=system.materials.name)
        check = system.check(
            "bending",
            Text("Bending with axial force"),
            steps=(
                Step("N_d", normal[at] + 0.0, "kN", Text("F_c,d, −F_t,d or none, whichever is worst")),
                Step("A_s", cage.area * CM2, "cm²", bars),
            ),
            action=Step("M_d", demand[at], "kNm", greatest),
            resistance=Step("M_Rd", capacity[at], "kNm", section),
            rules=(Rule.BENDING, Rule.CONCRETE_WALL),
        )
        return self._at_most(shares.max(axis=0), check)

    def _of_helix(self, helix: CageLinks) -> Iterator[Check]:
        """Shear on a rectangle of b_w = 0.8·D, per metre of b_w (DIN EN 1992-2, 6.2). Compression is not counted on."""
        if not self._analysis.lateral:
            return
        system, cage, width = self._system, self.cage.value, _WEB * self._system.diameter
        height, depth = system.area / width, system.diameter / 2 + 2 / math.pi * self.radius(cage)
        shear, normal, steel = self.shears / width, self._pulled / width, cage.area / 2 / width
        section = ShearSection(shear=shear, normal=normal, height=height, depth=depth, steel=steel, lever=0.9 * depth)
        design = shear_design(section, system.materials, system.factors.factors)
        needed = np.maximum(design.links, design.least_links / 0.6)

        def worked(check_id: str, title: Text, values: np.ndarray) -> tuple[Check, tuple[int, ...]]:
            at = np.unravel_index(values.argmax(), values.shape)
            steps = (
                Step("b_w", width, "m", "0.8·D"),
                Step("h", height, "m", "A_c / b_w"),
                Step("d", depth, "m", Text("effective depth")),
                Step("a_s", steel * CM2, "cm²/m", Text("the bars in tension")),
                Step("N_Ed", normal[at], "kN/m", "F_t,d / b_w"),
                Step("f_cd", self._law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
                Step("f_yd", self._law.yield_stress / 1e3, "MPa", "f_yk / γ_s"),
                *(detail.step_at(at, shear.shape) for detail in design.details),
                Step("V_Rd,c", design.concrete[at], "kN/m", design.formulas.concrete),
            )
            return self._at_most(values, system.check(check_id, title, steps=steps, rules=CAGE_SHEAR_RULES)), at

        check, at = worked("shear", Text("Shear"), shear / design.crushing)
        yield replace(
            check,
            action=Step("V_Ed", shear[at], "kN/m", Text("per metre of the web's width")),
            resistance=Step("V_Rd,max", design.crushing[at], "kN/m", design.formulas.crushing),
        )
        share = float((shear / design.crushing).max())
        check, at = worked("links", Text("Links"), needed + 1e-12 * shear)
        formula = Text("{formula}, or the minimum", formula=design.formulas.links)
        legs = Text("{helix}, {legs} legs on b_w", helix=helix, legs=_LEGS)
        yield replace(
            check,
            steps=(*check.steps, Step("V_Ed", shear[at], "kN/m", Text("per metre of the web's width"))),
            action=Step("a_sw,req", needed[at] * CM2, "cm²/m²", formula),
            resistance=Step("a_sw,prov", helix.area * _LEGS / width * CM2, "cm²/m²", legs),
        )
        if helix.spacing > (widest := widest_link_spacing(height, share)):
            yield system.check(
                "links",
                Text("Spacing of the links"),
                action=Step("s", helix.spacing, "mm", Text("pitch of the helix")),
                resistance=Step("s_max", widest, "mm", Text("for this shear")),
                rules=CAGE_SHEAR_RULES,
            )
