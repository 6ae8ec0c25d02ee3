"""Shear in stem, toe and heel, and the links that it needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import Links, link_grids
from grundbau.calc.concrete.links import SHEAR_RULES, lightest_grid, widest_spacings
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.concrete.shear import ShearDesign, ShearSection, shear_design
from grundbau.calc.retaining_walls.forces import MEMBERS, Forces
from grundbau.calc.retaining_walls.main_bars import Face, stem_weight
from grundbau.calc.retaining_walls.system import CantileverSystem


@dataclass(frozen=True)
class Shear:
    force: float
    """The V_Ed that decides on links."""
    required: float
    links: Links | None
    checks: tuple[Check, ...]


def shear_of(system: CantileverSystem, forces: Sequence[Forces], faces: Mapping[str, Face]) -> Shear:
    """Stem and toe press on the joint, so their links are designed from d away; the heel hangs from it."""
    member, factors, materials = forces[0].member, system.factors, system.materials
    pair = [faces[key] for key in (("stem_back", "stem_front") if member == "stem" else ("slab_top", "slab_bottom"))]
    stations, law = forces[0].stations, materials.law(factors.factors)
    length, away = abs(stations[-1] - stations[0]), np.abs(stations - stations[-1])
    main = pair[member == "toe"]
    taper = (system.foot_thickness - system.top_thickness) / system.stem if member == "stem" else 0.0
    start = 0.0 if member == "heel" else min((main.height - main.near(main.layout)) / (1 + taper), length)

    def at(distances: np.ndarray) -> tuple[ShearSection, ShearDesign]:
        """For each case and distance from the joint."""
        shear, moment = (
            np.array([np.interp(distances, away[::-1], getattr(f, key)[::-1]) for f in forces])
            for key in ("design_shear", "design_moment")
        )
        down: Any = length - distances + 0 * shear
        height = system.thickness_at(down) if member == "stem" else np.full(shear.shape, system.slab)
        near = np.where(moment >= 0, *(face.near(face.layout) for face in pair))
        depth = np.maximum(height - near, 0.6 * height)
        section = ShearSection(
            shear=np.abs(shear),
            normal=-stem_weight(system, down) if member == "stem" else 0 * shear,
            height=height,
            depth=depth,
            steel=np.where(moment >= 0, *(face.layout.area for face in pair)),
            lever=0.9 * depth,
        )
        return section, shear_design(section, materials, factors.factors)

    def check(check_id: str, title: str, found: tuple, distances: np.ndarray, index: tuple, **ends: Any) -> Check:
        section, design = found
        steps = (
            Step("a", float(distances[index[1]]), "m", Text("from the joint")),
            Step("N_Ed", float(section.normal[index]), "kN/m", Text("in the same combination; tension is positive")),
            Step("h", float(section.height[index]), "m", "thickness"),
            Step("d", float(section.depth[index]), "m", Text("effective depth")),
            Step("a_s", float(section.steel[index]) * CM2, "cm²/m", Text("the bars in tension")),
            Step("f_ck", materials.strength / 1e3, "MPa", materials.name),
            factors.step("gamma_concrete"),
            Step("f_yd", law.yield_stress / 1e3, "MPa", Text("the links")),
            Step("f_cd", law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
            Step("c", main.clear, "mm", Text("face to the main bars")),
            *(Step(symbol, float(values[index]), unit, text) for symbol, values, unit, text in design.details),
            *ends.pop("more", ()),
        )
        case = forces[index[0]]
        details = {
            "section": case.section,
            "combination": Text("{factors}, {case}", factors=factors.label, case=case.case),
            "rules": SHEAR_RULES,
        }
        return system.check(
            check_id, Text("{title}, {members}", title=title, members=MEMBERS[member]), steps=steps, **details, **ends
        )

    def worst(values: np.ndarray) -> tuple:
        return np.unravel_index(values.argmax(), values.shape)

    def force(section: ShearSection, index: tuple) -> Step:
        return Step("V_Ed", float(section.shear[index]), "kN/m", Text("design shear force"))

    section, design = whole = at(away)
    index, checks = worst(section.shear / design.crushing), list[Check]()
    crushing = Step("V_Rd,max", float(design.crushing[index]), "kN/m", design.formulas[1])
    checks.append(
        check("shear", Text("Concrete struts"), whole, away, index, action=force(section, index), resistance=crushing)
    )
    distances = np.append(away[away > start], start)
    section, design = clear = at(distances)
    needed = bool(design.links.any())
    index = worst(design.links if needed else section.shear / design.concrete)
    action, plain = force(section, index), Step("V_Rd,c", float(design.concrete[index]), "kN/m", design.formulas[0])
    if not needed:
        if start < length:
            checks.append(
                check("shear", Text("Shear without links"), clear, distances, index, action=action, resistance=plain)
            )
        return Shear(action.value, 0.0, None, tuple(checks))
    required = max(float(design.links[index]), design.least_links)
    share = float((section.shear / design.crushing).max())
    widest = widest_spacings(materials, float(section.height[design.links > 0].min()), share)
    links = lightest_grid(link_grids(), widest, required)
    formula = Text(
        "{formulas}, at least {least_links:.2f}", formulas=design.formulas[2], least_links=design.least_links * CM2
    )
    ends = {
        "more": (action, plain),
        "action": Step("a_sw,req", required * CM2, "cm²/m²", formula),
        "resistance": Step("a_sw,prov", links.area * CM2, "cm²/m²", str(links)),
    }
    return Shear(
        action.value, required, links, (*checks, check("links", Text("Links"), clear, distances, index, **ends))
    )
