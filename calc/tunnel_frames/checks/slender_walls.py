"""The slenderness of each wall, and the design to second order of those that need it (DIN EN 1992-1-1, 5.8)."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import Check, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.demands import SectionForces
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.second_order import (
    FINAL_CREEP,
    GREATEST_SLENDERNESS,
    SlenderStrip,
    equivalent_moment,
    imperfection,
    limiting_slenderness,
)
from grundbau.calc.tunnel_frames.analysis.combinations import ULTIMATE
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck
from grundbau.calc.tunnel_frames.checks.sway import BareFrame
from grundbau.calc.tunnel_frames.system.cross_section import FrameWall
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_LASTING = ("quasi_permanent", "frequent", "characteristic")
"""The first of these that is analysed bounds the moment that creeps."""


class _SlenderCases(NamedTuple):
    """The combinations of one kind in which a wall is slender."""

    strip: SlenderStrip
    forces: SectionForces
    combinations: np.ndarray
    length_rule: Text


class WallSlenderness:
    """Of one wall. The backfill holds the frame sideways; before that it sways under its own weight."""

    def __init__(
        self, system: TunnelSystem, mesh: FrameMesh, wall: FrameWall, envelopes: Mapping[str, Envelope], bare: BareFrame
    ) -> None:
        self._system, self._mesh, self._wall, self._envelopes = system, mesh, wall, envelopes
        self.zones = [number for number, zone in enumerate(mesh.zones) if zone.member == wall.name]
        points = np.flatnonzero(np.isin(mesh.zone, self.zones))
        self._points = points[np.argsort(mesh.position[points, 1], kind="stable")]
        self._length = system.section.roof_axis - system.section.base_axis
        factor = system.analysis.buckling_length_factor
        held, rule = factor * self._length, Text("{factor:g} × height between the axes", factor=factor)
        cases = [
            self._cases(envelopes[kind], kind, held, rule, sways=factor > 1) for kind in ULTIMATE if kind in envelopes
        ]
        self._persistent = cases[0]
        swaying = max(bare.buckling_length(wall), held)
        cases.append(self._cases(bare, "persistent", swaying, Text("from the sway of the frame"), sways=True))
        self._slender = [own for own in map(_only_slender, cases) if own.combinations.size]

    def _thrust(self, forces: SectionForces) -> np.ndarray:
        return -forces.normal[2 * self._mesh.of(self._wall.name)].min(axis=0)

    def _moments(self, forces: SectionForces, *, sways: bool) -> tuple[np.ndarray, np.ndarray]:
        """The greatest, and the one to which the deflection adds. Load between the ends changes the shear."""
        moment, shear = forces.moment[self._points], forces.shear[self._points]
        greatest = np.abs(moment[self._mesh.for_bending[self._points]]).max(axis=0)
        loaded = np.ptp(shear, axis=0) > 0.01
        return greatest, np.where(loaded | sways, greatest, equivalent_moment(moment[0], moment[-1]))

    def _cases(self, forces: SectionForces, kind: str, length: float, rule: Text, *, sways: bool) -> _SlenderCases:
        """φ_ef = φ_∞·M_0,perm / M_0,Ed, both with e_i (EN 1992-1-1, 5.8.4)."""
        materials, thrust = self._system.materials, self._thrust(forces)
        (greatest, middle), offset = self._moments(forces, sways=sways), imperfection(materials, self._length, length)
        lasting = math.inf
        if service := next((self._envelopes[kind] for kind in _LASTING if kind in self._envelopes), None):
            lasting = float((self._moments(service, sways=sways)[1] + self._thrust(service) * offset).max())
        strip = SlenderStrip(
            materials=materials,
            law=materials.law(self._system.factors(kind).factors),
            height=self._wall.thickness,
            length=self._length,
            buckling_length=length,
            thrust=thrust,
            greatest_moment=greatest,
            middle_moment=middle,
            creep=FINAL_CREEP * np.clip(lasting / np.maximum(middle + thrust * offset, 1e-9), 0, 1),
        )
        return _SlenderCases(strip, forces, np.arange(len(thrust)), rule)

    @property
    def designed(self) -> bool:
        """Whether it is slender, and can be designed for that."""
        within = all(own.strip.slenderness <= GREATEST_SLENDERNESS for own in self._slender)
        return bool(self._slender) and within and self._system.code.concrete.family != "din"

    def utilisation(self, area: float, near: float) -> float:
        """With these bars on both faces."""
        if near > 0.4 * self._wall.thickness:
            return 1e12
        strips = (own.strip for own in self._slender)
        return max(max(float(s.with_bars(area, near).utilisation.max()), s.least_steel / area) for s in strips)

    def required(self, near: float) -> float:
        """On each face, in m²/m."""
        low, high = 0.0, 0.08 * self._wall.thickness
        for _ in range(14):
            middle = (low + high) / 2
            low, high = (middle, high) if self.utilisation(middle, near) > 1 else (low, middle)
        return high

    def checks(self, layouts: Sequence[BarLayout]) -> Iterator[FrameCheck]:
        """For the bars of all its zones and faces, each as if it lay on both faces."""
        if not self._slender:
            yield FrameCheck(self._limit_check(self._persistent))
        elif self.designed:
            checks = (self._second_order_check(own, bars) for own in self._slender for bars in dict.fromkeys(layouts))
            yield FrameCheck(governing(*checks), "second_order")
            yield FrameCheck(self._least_steel_check(min(layouts, key=lambda bars: bars.area)), "slender")
        elif self._system.code.concrete.family == "din":
            reason = Text("Second-order effects are not covered under DIN 1045; thicken the wall.")
            yield FrameCheck(replace(governing(*map(self._limit_check, self._slender)), reason=reason))
        else:
            check = self._limit_check(max(self._slender, key=lambda own: own.strip.slenderness))
            limit = Step("λ_max", GREATEST_SLENDERNESS, "", Text("for the design by nominal curvature"))
            reason = Text("The wall is too slender; thicken it.")
            yield FrameCheck(replace(check, resistance=limit, reason=reason, rules=(Rule.SECOND_ORDER,)))

    def _section_steps(self, cases: _SlenderCases, at: int, of_thrust: Text) -> tuple[Step, ...]:
        strip = cases.strip
        return (
            Step("l_0", strip.buckling_length, "m", cases.length_rule),
            Step("N_Ed", float(strip.thrust[at]), "kN/m", of_thrust),
            Step("h", strip.height, "m", Text("thickness")),
            Step("f_cd", strip.law.concrete / 1e3, "MPa", strip.materials.name),
            Step("n", max(float(strip.relative_thrust[at]), 1e-3), "", "N_Ed / (h·f_cd)"),
        )

    def _limit_check(self, cases: _SlenderCases) -> Check:
        """λ = l_0·√12 / h ≤ max(25; 16/√n), with n = N_Ed / (h·f_cd) (DIN EN 1992-1-1, 5.8.3.1)."""
        strip, at = cases.strip, int(cases.strip.thrust.argmax())
        return self._system.check(
            "slenderness",
            Text("Slenderness"),
            member=self._wall.name,
            steps=self._section_steps(cases, at, Text("greatest compression")),
            action=Step("λ", strip.slenderness, "", "l_0·√12 / h"),
            resistance=Step(
                "λ_lim", float(limiting_slenderness(strip.relative_thrust[at])), "", Text("16 / √n, at least 25")
            ),
            combination=cases.forces.name(int(cases.combinations[at])),
            rules=(Rule.SLENDERNESS,),
        )

    def _second_order_check(self, cases: _SlenderCases, bars: BarLayout) -> Check:
        """M_Ed ≤ M_Rd at N_Ed, in kNm/m (EN 1992-1-1, 5.8.8)."""
        strip, near = cases.strip, bars.centroid(self._system.concrete.clear)
        found = strip.with_bars(bars.area, near)
        at = int(found.utilisation.argmax())
        equivalent = Text("max(0.6·M_02 + 0.4·M_01; 0.4·M_02); with sway or load between the ends, M_02")
        return self._system.check(
            "slenderness",
            Text("Slender wall, to second order"),
            member=self._wall.name,
            steps=(
                *self._section_steps(cases, at, Text("compression")),
                Step("λ", strip.slenderness, "", "l_0·√12 / h"),
                Step("M_02", float(strip.greatest_moment[at]), "kNm/m", Text("greatest of first order")),
                Step("M_0e", float(strip.middle_moment[at]), "kNm/m", equivalent),
                Step("e_i", strip.imperfection, "m", "θ·l_0 / 2"),
                Step("a_s", bars.area * CM2, "cm²/m", Text("{bars}, on each face", bars=bars)),
                Step("d", strip.height - near, "m", Text("effective depth")),
                Step("φ_ef", float(strip.creep[at]), "", Text("2 × the share of the moment that lasts")),
                Step("K_r", float(found.axial_factor[at]), "", "(1 + ω − n) / (0.6 + ω) ≤ 1"),
                Step("K_φ", float(found.creep_factor[at]), "", "1 + (0.35 + f_ck / 200 − λ / 150)·φ_ef ≥ 1"),
                Step("K_1", found.transition, "", Text("λ / 10 − 2.5 ≤ 1; under ENV 1992, 1")),
                Step("e_2", float(found.deflection[at]), "m", "K_1·K_r·K_φ·ε_yd / (0.45·d)·l_0² / 10"),
            ),
            action=Step("M_Ed", float(found.moment[at]), "kNm/m", "max(M_0e + N·(e_i + e_2); M_02 + N·e_i; N·e_0)"),
            resistance=Step("M_Rd", float(found.resistance[at]), "kNm/m", Text("at N_Ed, with the bars of both faces")),
            combination=cases.forces.name(int(cases.combinations[at])),
            rules=(Rule.SECOND_ORDER,),
        )

    def _least_steel_check(self, bars: BarLayout) -> Check:
        least = max(own.strip.least_steel for own in self._slender)
        return self._system.check(
            "minimum_steel",
            Text("Minimum steel of a slender wall"),
            member=self._wall.name,
            action=Step("a_s,min", least * CM2, "cm²/m", "max(0.003·h; 0.15·N_Ed / f_yd) / 2"),
            resistance=Step("a_s,prov", bars.area * CM2, "cm²/m", str(bars)),
            rules=(Rule.SECOND_ORDER,),
        )


def _only_slender(cases: _SlenderCases) -> _SlenderCases:
    strip = cases.strip
    among = strip.slenderness > limiting_slenderness(strip.relative_thrust)
    strip = replace(
        strip,
        thrust=strip.thrust[among],
        greatest_moment=strip.greatest_moment[among],
        middle_moment=strip.middle_moment[among],
        creep=strip.creep[among],
    )
    return cases._replace(strip=strip, combinations=cases.combinations[among])
