"""A steel waling: a continuous beam on the anchors or struts of a row."""

import math

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.continuous import force_factors
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember
from grundbau.calc.walls.supports.forces import SHARE_AFTER_LOSS, SupportForce
from grundbau.calc.walls.system.support_options import SpacedRow
from grundbau.calc.walls.system.system import Support, WallSystem


def has_waling(wall: WallSystem, row: SpacedRow) -> bool:
    usual = "none" if wall.constructions[0].kind == "diaphragm_wall" else "steel"
    return (row.waling or usual) == "steel"


def waling_check(
    wall: WallSystem, support: Support, force: SupportForce, section: Rolled, pile_spacing: float
) -> Check:
    """A continuous beam under q_d = A_h,d / cos α in kN/m, with a double span if an anchor is lost (EAB EB 51, EB 86).

    It lies square to the anchors or struts, and the wall holds it against tipping. A ``pile_spacing`` of 0 is a closed
    wall, which loads it evenly.
    """
    row = support.row_as(SpacedRow)
    member = RolledMember(section, row.waling_grade, force.factors)
    title, beam, load = Text("Waling"), Text("continuous beam"), force.force.value / row.spacing
    if force.lost:
        title, beam = Text("Waling, one anchor lost"), Text("continuous beam, with a double span at the end or inside")
        load /= SHARE_AFTER_LOSS
    if reason := member.obstacle(0.0):
        return wall.check("waling", title, reason=reason, member=row.name)
    moment, shear = force_factors(round(pile_spacing / row.spacing, 3), lost=force.lost)
    found = member.beam(moment * load * row.spacing**2, shear * load * row.spacing)
    spread = Text("A_h,d / cos α; from piles at their worst place") if pile_spacing else Text("A_h,d / cos α; even")
    steps = (
        Step("A_h,d", load * math.cos(support.angle), "kN/m", Text("horizontal design force of the support")),
        Step("α", support.inclination, "°", Text("inclination")),
        Step("q_d", load, "kN/m", spread),
        Step("a", row.spacing, "m", Text("spacing of its supports")),
        Step("M_d/(q_d·a²)", moment, "", beam),
        Step("V_d/(q_d·a)", shear, "", Text("the same")),
        *member.beam_properties,
        Step("γ_M0", force.factors["gamma_M0"], "", Text("partial factor of the steel")),
    )
    return wall.check(
        "waling",
        title,
        member=row.name,
        steps=steps + found.steps,
        action=found.action,
        resistance=found.resistance,
        combination=force.combination,
        rules=(Rule.WALING,),
    )
