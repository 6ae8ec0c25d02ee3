"""Shear in stem, toe and heel, and the links that it needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import Links, link_grids
from grundbau.calc.concrete.links import SHEAR_RULES, lightest_grid, widest_spacings
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.shear import ShearDesign, ShearSection, shear_design
from grundbau.calc.retaining_walls.forces import Forces
from grundbau.calc.retaining_walls.main_bars import Face, FaceKey, stem_weight
from grundbau.calc.retaining_walls.system import MEMBERS, CantileverSystem

Index = tuple[int, ...]
"""Of a case and a distance from the joint."""


@dataclass(frozen=True)
class Shear:
    force: float
    """The V_Ed that decides on links."""
    required: float
    """a_sw in m²/m²."""
    links: Links | None
    checks: tuple[Check, ...]


@dataclass(frozen=True, eq=False)
class _Cuts:
    """Sections through one member. Arrays are (case, distance from the joint)."""

    distances: np.ndarray
    section: ShearSection
    design: ShearDesign

    def force(self, at: Index) -> Step:
        return Step("V_Ed", float(self.section.shear[at]), "kN/m", Text("design shear force"))

    def without_links(self, at: Index) -> Step:
        return Step("V_Rd,c", float(self.design.concrete[at]), "kN/m", self.design.formulas.concrete)


def design_shear(system: CantileverSystem, forces: Sequence[Forces], faces: Mapping[FaceKey, Face]) -> Shear:
    """Of one member: V_Ed ≤ V_Rd,max everywhere, and links where V_Ed > V_Rd,c (DIN EN 1992-2, 6.2)."""
    member = _ShearMember(system, forces, faces)
    struts, start = member.check_struts(), member.first_distance()
    cuts = member.cuts(np.append(member.distances[member.distances > start], start))
    if cuts.design.links.any():
        at = _greatest(cuts.design.links)
        required = max(float(cuts.design.links[at]), cuts.design.least_links)
        links = _choose_links(system, cuts, required)
        return Shear(cuts.force(at).value, required, links, (struts, member.check_links(cuts, at, required, links)))
    at = _greatest(cuts.section.shear / cuts.design.concrete)
    checks = (struts, member.check_without_links(cuts, at)) if start < member.length else (struts,)
    return Shear(cuts.force(at).value, 0.0, None, checks)


def _greatest(values: np.ndarray) -> Index:
    return np.unravel_index(values.argmax(), values.shape)


def _choose_links(system: CantileverSystem, cuts: _Cuts, required: float) -> Links:
    strut_share = float((cuts.section.shear / cuts.design.crushing).max())
    thinnest = float(np.asarray(cuts.section.height)[cuts.design.links > 0].min())
    return lightest_grid(link_grids(), widest_spacings(system.materials, thinnest, strut_share), required)


class _ShearMember:
    def __init__(self, system: CantileverSystem, forces: Sequence[Forces], faces: Mapping[FaceKey, Face]) -> None:
        self._system, self._forces, self._member = system, forces, forces[0].member
        if self._member == "stem":
            self._faces = faces["stem_back"], faces["stem_front"]
        else:
            self._faces = faces["slab_top"], faces["slab_bottom"]
        self._main = faces["slab_bottom"] if self._member == "toe" else self._faces[0]
        stations = forces[0].stations
        self.length, self.distances = abs(stations[-1] - stations[0]), np.abs(stations - stations[-1])

    def first_distance(self) -> float:
        """Stem and toe press on the joint, so their links are designed from d away; the heel hangs from it."""
        if self._member == "heel":
            return 0.0
        system, main = self._system, self._main
        taper = (system.foot_thickness - system.top_thickness) / system.stem if self._member == "stem" else 0.0
        return min((main.height - main.near(main.layout)) / (1 + taper), self.length)

    def cuts(self, distances: np.ndarray) -> _Cuts:
        system, rising = self._system, self.distances[::-1]
        shear = np.array([np.interp(distances, rising, case.design_shear[::-1]) for case in self._forces])
        moment = np.array([np.interp(distances, rising, case.design_moment[::-1]) for case in self._forces])
        if self._member == "stem":
            down = np.broadcast_to(self.length - distances, shear.shape)
            height, normal = system.thickness_at(down), -stem_weight(system, down)
        else:
            height, normal = np.full(shear.shape, system.slab), 0 * shear
        near = np.where(moment >= 0, *(face.near(face.layout) for face in self._faces))
        depth = np.maximum(height - near, 0.6 * height)
        steel = np.where(moment >= 0, *(face.layout.area for face in self._faces))
        section = ShearSection(
            shear=np.abs(shear), normal=normal, height=height, depth=depth, steel=steel, lever=0.9 * depth
        )
        return _Cuts(distances, section, shear_design(section, system.materials, system.factors.factors))

    def check_struts(self) -> Check:
        """V_Ed ≤ V_Rd,max at the worst cut, in kN/m (DIN EN 1992-2, 6.2)."""
        cuts = self.cuts(self.distances)
        at = _greatest(cuts.section.shear / cuts.design.crushing)
        crushing = Step("V_Rd,max", float(cuts.design.crushing[at]), "kN/m", cuts.design.formulas.crushing)
        return replace(
            self._check("shear", Text("Concrete struts"), cuts, at), action=cuts.force(at), resistance=crushing
        )

    def check_without_links(self, cuts: _Cuts, at: Index) -> Check:
        """V_Ed ≤ V_Rd,c, in kN/m (DIN EN 1992-2, 6.2)."""
        check = self._check("shear", Text("Shear without links"), cuts, at)
        return replace(check, action=cuts.force(at), resistance=cuts.without_links(at))

    def check_links(self, cuts: _Cuts, at: Index, required: float, links: Links) -> Check:
        """a_sw,req ≤ a_sw,prov, in cm²/m² (DIN EN 1992-2, 6.2)."""
        check, design = self._check("links", Text("Links"), cuts, at), cuts.design
        formula = Text("{formula}, at least {least:.2f}", formula=design.formulas.links, least=design.least_links * CM2)
        return replace(
            check,
            steps=(*check.steps, cuts.force(at), cuts.without_links(at)),
            action=Step("a_sw,req", required * CM2, "cm²/m²", formula),
            resistance=Step("a_sw,prov", links.area * CM2, "cm²/m²", str(links)),
        )

    def _check(self, check_id: str, title: Text, cuts: _Cuts, at: Index) -> Check:
        """All but its action and resistance."""
        factors, materials, section = self._system.factors, self._system.materials, cuts.section
        law, case = materials.law(factors.factors), self._forces[at[0]]
        normal, height, depth, steel = (
            float(np.asarray(values)[at]) for values in (section.normal, section.height, section.depth, section.steel)
        )
        steps = (
            Step("a", float(cuts.distances[at[1]]), "m", Text("from the joint")),
            Step("N_Ed", normal, "kN/m", Text("in the same combination; tension is positive")),
            Step("h", height, "m", Text("thickness")),
            Step("d", depth, "m", Text("effective depth")),
            Step("a_s", steel * CM2, "cm²/m", Text("the bars in tension")),
            Step("f_ck", materials.strength / 1e3, "MPa", materials.name),
            factors.step("gamma_concrete"),
            Step("f_yd", law.yield_stress / 1e3, "MPa", Text("the links")),
            Step("f_cd", law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
            Step("c", self._main.clear, "mm", Text("face to the main bars")),
            *(detail.step_at(at, section.shear.shape) for detail in cuts.design.details),
        )
        return self._system.check(
            check_id,
            Text("{title}, {member}", title=title, member=MEMBERS[self._member]),
            steps=steps,
            section=case.section,
            combination=Text("{situation}, {case}", situation=factors.label, case=case.case),
            rules=SHEAR_RULES,
        )
