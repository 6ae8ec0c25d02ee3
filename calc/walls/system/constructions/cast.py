"""What the walls of concrete share: materials, and shear with its links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.cages import CAGE_SHEAR_RULES, LINK_DIAMETERS, LINK_ROOM, CageLinks, widest_link_spacing
from grundbau.calc.concrete.materials import UNIT_WEIGHT, Materials
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.shear import ShearDesign, ShearSection, shear_design
from grundbau.calc.walls.system.constructions.base import Construction, GoverningPoint, StageForces
from grundbau.calc.walls.system.constructions.options import WallConcrete

_LINK_SPACINGS = (300, 250, 200, 150, 100)


@dataclass(frozen=True)
class Web:
    """The rectangle that takes the shear of one member."""

    width: float
    height: float
    depth: float
    steel: float
    """In tension, in m²."""
    carries: float
    """The length of wall that the member takes."""
    legs: float
    """Of each link, as far as they are effective."""
    beam: bool
    """It needs the least links even where the concrete would do."""


class _WebShear(NamedTuple):
    """Arrays like the forces, per metre of the web's width."""

    force: np.ndarray
    """V_Ed"""
    design: ShearDesign
    links: np.ndarray
    """Those that are needed, in m²/m²."""


@dataclass(frozen=True, kw_only=True)
class Cast(Construction):
    options: WallConcrete
    links: Size[CageLinks] | None = None

    concrete = True

    @cached_property
    def materials(self) -> Materials:
        room = max(LINK_ROOM, self.options.link_diameter or 0)
        return Materials(
            Concrete(strength_class=self.options.strength_class, cover=self.options.cover, outer_layer=room),
            self.code.concrete,
        )

    @property
    def clear(self) -> float:
        """From the face to the main bars, in mm."""
        return self.materials.concrete.clear

    @property
    def weight(self) -> float:
        return UNIT_WEIGHT * self.toe_area

    @property
    def displaced(self) -> float:
        return self.toe_area

    @property
    def web(self) -> Web:
        raise NotImplementedError

    def least_normal(self, forces: StageForces) -> np.ndarray:
        """Compression helps concrete, so only that of the permanent loads counts, and without its factor."""
        return np.minimum(forces.normal, forces.normal[0]) / max(forces.factors["gamma_G"], 1.0) * 0.9

    def _shear(self, forces: StageForces) -> _WebShear:
        web = self.web
        scale = web.carries / web.width
        shear, normal = np.abs(forces.shear) * scale, -self.least_normal(forces) * scale
        section = ShearSection(
            shear=shear,
            normal=normal,
            height=web.height,
            depth=web.depth,
            steel=web.steel / web.width,
            lever=0.9 * web.depth,
        )
        design = shear_design(section, self.materials, forces.factors.factors)
        least = design.least_links / 0.6 if web.beam else design.least_links * (design.links > 0)
        return _WebShear(shear, design, np.maximum(design.links, least))

    def chosen_links(self, forces: Sequence[StageForces]) -> Size[CageLinks] | None:
        """The given ones, or the lightest that all stages allow; None if none are needed."""
        options, web = self.options, self.web
        if options.link_diameter and options.link_spacing:
            return Size(CageLinks(options.link_diameter, options.link_spacing), GIVEN)
        shears = {stage.section: self._shear(stage) for stage in forces}
        where = max(shears, key=lambda name: shears[name].links.max())
        needed = float(shears[where].links.max()) * web.width / web.legs
        if not needed:
            return None
        widest = min(map(self._widest_spacing, shears.values()))
        diameters = [options.link_diameter] if options.link_diameter else LINK_DIAMETERS
        spacings = [options.link_spacing] if options.link_spacing else [s for s in _LINK_SPACINGS if s <= widest]
        offered = sorted((CageLinks(d, s) for d in diameters for s in spacings), key=lambda links: links.area)
        enough = next((links for links in offered if links.area >= needed), None)
        return Size(enough, "links", where) if enough else Size(offered[-1], NONE_PASSES)

    def _widest_spacing(self, shear: _WebShear) -> float:
        return widest_link_spacing(self.web.height, float((shear.force / shear.design.crushing).max()))

    def shear_checks(self, forces: StageForces) -> Iterator[Check]:
        shear = self._shear(forces)
        yield self._concrete_shear_check(forces, shear)
        if shear.links.any() and self.links:
            yield self._links_check(forces, shear, self.links.value)
            yield from self._link_spacing_checks(shear, self.links.value)

    def _shear_at_worst(self, forces: StageForces, shear: _WebShear, values: np.ndarray) -> GoverningPoint:
        web, design, law = self.web, shear.design, self.materials.law(forces.factors.factors)
        (at, steps, combination), normal = forces.at_worst(values), -self.least_normal(forces) * web.carries / web.width
        steps += [
            Step("b_w", web.width, "m", Text("width of the web for {length:g} m of wall", length=web.carries)),
            Step("h", web.height, "m", Text("thickness")),
            Step("d", web.depth, "m", Text("effective depth")),
            Step("c", self.clear, "mm", Text("face to the main bars")),
            Step("a_s", web.steel / web.width * CM2, "cm²/m", Text("the bars in tension")),
            Step("N_Ed", normal[at], "kN/m", Text("0.9 of the permanent compression, without its factor")),
            Step("f_ck", self.materials.strength / 1e3, "MPa", self.materials.name),
            forces.factors.step("gamma_concrete"),
            Step("f_cd", law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
            Step("f_yd", law.yield_stress / 1e3, "MPa", Text("the links")),
            *(Step(s, float(np.broadcast_to(v, values.shape)[at]), u, f) for s, v, u, f in design.details),
            Step("V_Rd,c", design.concrete[at], "kN/m", design.formulas.concrete),
        ]
        return GoverningPoint(at, steps, combination)

    def _concrete_shear_check(self, forces: StageForces, shear: _WebShear) -> Check:
        """V_Ed ≤ V_Rd,max with links, and without them also V_Ed ≤ V_Rd,c; in kN/m (DIN EN 1992-2, 6.2)."""
        design = shear.design
        limit, formula = np.minimum(design.concrete, design.crushing), "V_Rd,c"
        if self.links:
            limit, formula = design.crushing, "V_Rd,max = " + design.formulas.crushing
        at, steps, combination = self._shear_at_worst(forces, shear, shear.force / limit)
        return self.check(
            "shear",
            Text("Shear"),
            steps=tuple(steps),
            action=Step("V_Ed", shear.force[at], "kN/m", Text("per metre of the web's width")),
            resistance=Step("V_Rd", limit[at], "kN/m", formula),
            combination=combination,
            rules=CAGE_SHEAR_RULES,
        )

    def _links_check(self, forces: StageForces, shear: _WebShear, links: CageLinks) -> Check:
        """a_sw,req ≤ a_sw,prov, in cm²/m² (DIN EN 1992-2, 6.2)."""
        at, steps, combination = self._shear_at_worst(forces, shear, shear.links + 1e-12 * shear.force)
        provided = links.area * self.web.legs / self.web.width
        of_needed = Text("{formula}, or the minimum", formula=shear.design.formulas.links)
        of_provided = Text("{links}, {legs:.3g} legs on b_w", links=links, legs=self.web.legs)
        return self.check(
            "links",
            Text("Links"),
            steps=(*steps, Step("V_Ed", shear.force[at], "kN/m", Text("per metre of the web's width"))),
            action=Step("a_sw,req", shear.links[at] * CM2, "cm²/m²", of_needed),
            resistance=Step("a_sw,prov", provided * CM2, "cm²/m²", of_provided),
            combination=combination,
            rules=CAGE_SHEAR_RULES,
        )

    def _link_spacing_checks(self, shear: _WebShear, links: CageLinks) -> Iterator[Check]:
        """Only if it fails, as it can with a given spacing."""
        if links.spacing > (widest := self._widest_spacing(shear)):
            yield self.check(
                "links",
                Text("Spacing of the links"),
                action=Step("s", links.spacing, "mm", Text("down the wall")),
                resistance=Step("s_max", widest, "mm", Text("for this shear")),
                rules=CAGE_SHEAR_RULES,
            )

    def link_values(self, label: Text) -> dict[str, Value]:
        return {"links": self.links.as_value(label) if self.links else Value(label, Text("none"))}
