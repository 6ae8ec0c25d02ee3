"""The choice of links, and the criteria of shear with and without them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.quantities import Floats
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import Situation
from grundbau.calc.concrete.bars import Links
from grundbau.calc.concrete.demands import Demands
from grundbau.calc.concrete.materials import YIELD_STRENGTH, Materials
from grundbau.calc.concrete.outcome import CM2, Criterion
from grundbau.calc.concrete.shear import Detail, ShearDesign, ShearSection

SHEAR_RULES = (Rule.SHEAR, Rule.SHEAR_LIMITS)


class LinkSpacings(NamedTuple):
    """In mm."""

    along: float
    across: float


def widest_spacings(materials: Materials, height: float, strut_share: float) -> LinkSpacings:
    """In a slab of this height in m. ``strut_share`` is V_Ed / V_Rd,max."""
    share = 0.25 if strut_share > 0.6 else 0.5 if strut_share > materials.code.hooks_suffice_below else 0.7
    return LinkSpacings(max(min(share * 1e3 * height, 300.0), 100.0), max(min(1e3 * height, 800.0), 200.0))


def lightest_grid(grids: list[Links], widest: tuple[float, float], area: float) -> Links:
    """Of those that are close enough, if any are."""
    along, across = widest
    grids = [grid for grid in grids if grid.spacing <= along and grid.spacing_across <= across] or grids
    return next((grid for grid in grids if grid.area >= area), grids[-1])


def _strengths(materials: Materials, factors: Situation) -> list[Detail]:
    """The terms of the formulas for shear."""
    if materials.code.family == "din":
        return [Detail("β_S", YIELD_STRENGTH / 1e3, "MPa", Text("the links"))]
    law, cover = materials.law(factors.factors), materials.concrete.clear
    terms = [
        Detail("f_ck", materials.strength / 1e3, "MPa", materials.name),
        Detail("γ_c", factors["gamma_concrete"], "", factors.label),
        Detail("f_yd", law.yield_stress / 1e3, "MPa", Text("the links")),
        Detail("f_cd", law.concrete / 1e3, "MPa", "0.85·f_ck / γ_c"),
        Detail("c", cover, "mm", Text("face to the main bars")),
    ]
    return terms if materials.code.family == "en" else terms[:3]


def shear_outcomes(
    materials: Materials,
    factors: Situation,
    demands: Demands,
    section: ShearSection,
    design: ShearDesign,
    *,
    struts_only: bool | np.ndarray,
    provided: Floats,
) -> Iterator[Criterion]:
    """V_Ed ≤ V_Rd in kN/m, then a_sw,req ≤ a_sw,prov in cm²/m² (DIN EN 1992-2, 6.2).

    Where ``struts_only`` holds, V_Rd is V_Rd,max; elsewhere V_Rd,c limits it too. ``provided`` is in m²/m².
    """
    force = Detail("V_Ed", section.shear, "kN/m", Text("design shear force"))
    details = [
        Detail("N_Ed", section.normal, "kN/m", Text("in the same combination; tension is positive")),
        Detail("h", section.height, "m", Text("thickness")),
        Detail("d", section.depth, "m", Text("effective depth")),
        Detail("a_s", section.steel * CM2, "cm²/m", Text("the bars in tension")),
        *_strengths(materials, factors),
        *design.details,
        Detail("V_Rd,c", design.concrete, "kN/m", design.formulas.concrete),
    ]
    limit = np.where(struts_only, design.crushing, np.minimum(design.concrete, design.crushing))
    formula = Text(
        "V_Rd,c in a zone without links; with them, and next to a support, V_Rd,max = {formula}",
        formula=design.formulas.crushing,
    )
    resistance = Detail("V_Rd", limit, "kN/m", formula)
    yield Criterion("shear", Text("Shear"), details, force, resistance, SHEAR_RULES, demands)
    links = np.where(design.links > 0, np.maximum(design.links, design.least_links), design.links)
    formula = Text("{formula}, at least {least:.2f}", formula=design.formulas.links, least=design.least_links * CM2)
    action = Detail("a_sw,req", links * CM2, "cm²/m²", formula)
    resistance = Detail("a_sw,prov", provided * CM2, "cm²/m²", Text("the links"))
    yield Criterion("links", Text("Links"), [force, *details], action, resistance, SHEAR_RULES, demands)
