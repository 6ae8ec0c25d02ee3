"""What the walls of concrete share: materials, and shear with its links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grundbau.calc.base.results import Check, Step, Value
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.cages import CAGE_SHEAR_RULES, LINK_DIAMETERS, LINK_ROOM, CageLinks, widest_link_spacing
from grundbau.calc.concrete.materials import UNIT_WEIGHT, Materials
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.shear import ShearDesign, ShearSection, shear_design
from grundbau.calc.walls.system.constructions.base import Construction, StageForces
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

    def _shear(self, forces: StageForces) -> tuple[np.ndarray, ShearDesign, np.ndarray]:
        """V_Ed per metre of the web, its design, and the links that each point needs in m²/m²."""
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
        return shear, design, np.maximum(design.links, least)

    def chosen_links(self, forces: Sequence[StageForces]) -> Size[CageLinks] | None:
        options, web = self.options, self.web
        needs = {stage.section: self._shear(stage) for stage in forces}
        where = max(needs, key=lambda name: needs[name][2].max())
        needed = float(needs[where][2].max()) * web.width / web.legs
        if options.link_diameter and options.link_spacing:
            return Size(CageLinks(options.link_diameter, options.link_spacing), GIVEN)
        widest = min(self._widest(shear, design) for shear, design, _ in needs.values())
        diameters = [options.link_diameter] if options.link_diameter else LINK_DIAMETERS
        spacings = [options.link_spacing] if options.link_spacing else [s for s in _LINK_SPACINGS if s <= widest]
        offered = sorted((CageLinks(d, s) for d in diameters for s in spacings), key=lambda links: links.area)
        enough = next((links for links in offered if links.area >= needed), None)
        return None if not needed else Size(enough, "links", where) if enough else Size(offered[-1], NONE_PASSES)

    def _widest(self, shear: np.ndarray, design: ShearDesign) -> float:
        return widest_link_spacing(self.web.height, float((shear / design.crushing).max()))

    def shear_checks(self, forces: StageForces) -> Iterator[Check]:
        web, (shear, design, needed) = self.web, self._shear(forces)
        provided = self.links.value.area * web.legs / web.width if self.links else 0.0
        limit = design.crushing if provided else np.minimum(design.concrete, design.crushing)
        law, normal = self.materials.law(forces.factors.factors), -self.least_normal(forces) * web.carries / web.width

        def details(values: np.ndarray) -> tuple[tuple[int, ...], list[Step], str]:
            at, found, combination = forces.at_worst(values)
            found += [
                Step("b_w", web.width, "m", Text("width of the web for {carries:g} m of wall", carries=web.carries)),
                Step("h", web.height, "m", "thickness"),
                Step("d", web.depth, "m", Text("effective depth")),
                Step("c", self.clear, "mm", Text("face to the main bars")),
                Step("a_s", web.steel / web.width * CM2, "cm²/m", Text("the bars in tension")),
                Step("N_Ed", normal[at], "kN/m", Text("0.9 of the permanent compression, without its factor")),
                Step("f_ck", self.materials.strength / 1e3, "MPa", self.materials.name),
                forces.factors.step("gamma_concrete"),
                Step("f_cd", law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
                Step("f_yd", law.yield_stress / 1e3, "MPa", Text("the links")),
            ]
            found += [Step(s, float(np.broadcast_to(v, shear.shape)[at]), u, f) for s, v, u, f in design.details]
            return at, [*found, Step("V_Rd,c", design.concrete[at], "kN/m", design.formulas[0])], combination

        at, found, combination = details(shear / limit)
        yield self.check(
            "shear",
            Text("Shear"),
            steps=tuple(found),
            action=Step("V_Ed", shear[at], "kN/m", Text("per metre of the web's width")),
            resistance=Step("V_Rd", limit[at], "kN/m", f"V_Rd,max = {design.formulas[1]}" if provided else "V_Rd,c"),
            combination=combination,
            rules=CAGE_SHEAR_RULES,
        )
        if needed.any() and self.links:
            at, found, combination = details(needed + 1e-12 * shear)
            yield self.check(
                "links",
                Text("Links"),
                steps=(*found, Step("V_Ed", shear[at], "kN/m", Text("per metre of the web's width"))),
                action=Step(
                    "a_sw,req",
                    needed[at] * CM2,
                    "cm²/m²",
                    Text("{formulas}, or the minimum", formulas=design.formulas[2]),
                ),
                resistance=Step(
                    "a_sw,prov",
                    provided * CM2,
                    "cm²/m²",
                    Text("{links}, {legs:.3g} legs on b_w", links=self.links.value, legs=web.legs),
                ),
                combination=combination,
                rules=CAGE_SHEAR_RULES,
            )
            if self.links.value.spacing > (widest := self._widest(shear, design)):
                spacing = Step("s", self.links.value.spacing, "mm", Text("down the wall"))
                yield self.check(
                    "links",
                    Text("Spacing of the links"),
                    action=spacing,
                    resistance=Step("s_max", widest, "mm", Text("for this shear")),
                    rules=CAGE_SHEAR_RULES,
                )

    def link_values(self, label: str) -> dict[str, Value]:
        return {"links": self.links.as_value(label) if self.links else Value(label, "none")}
