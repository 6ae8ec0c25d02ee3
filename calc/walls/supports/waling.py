"""A steel waling: a continuous beam on the anchors or struts of a row."""

import math

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.continuous import force_factors
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember
from grundbau.calc.walls.supports.forces import SHARE_AFTER_LOSS, SupportForce
from grundbau.calc.walls.system.system import Support, WallSystem


def has_waling(wall: WallSystem, support: Support) -> bool:
    usual = "none" if wall.constructions[0].kind == "diaphragm_wall" else "steel"
    return hasattr(support.row, "waling") and (support.row.waling or usual) == "steel"


def waling_check(
    wall: WallSystem, support: Support, force: SupportForce, section: Rolled, pile_spacing: float
) -> Check:
    """It lies square to the anchors or struts, and the wall holds it against tipping."""
    row, member = support.row, RolledMember(section, support.row.waling_grade, force.factors)
    check = {"member": row.name, "combination": force.combination, "rules": (Rule.WALING,)}
    title, load = (
        Text("Waling") + (Text(", one anchor lost") if force.lost else ""),
        force.force.value / row.spacing / (SHARE_AFTER_LOSS if force.lost else 1),
    )
    if reason := member.obstacle(0.0):
        return wall.check("waling", title, reason=reason, member=row.name)
    moment, shear = force_factors(round(pile_spacing / row.spacing, 3), lost=force.lost)
    found = member.beam(moment * load * row.spacing**2, shear * load * row.spacing)
    spread = Text("from piles at their worst place") if pile_spacing else "even"
    steps = (
        Step("A_h,d", load * math.cos(support.angle), "kN/m", Text("horizontal design force of the support")),
        Step("α", row.inclination, "°", "inclination"),
        Step("q_d", load, "kN/m", Text("A_h,d / cos α; {spread}", spread=spread)),
        Step("a", row.spacing, "m", Text("spacing of its supports")),
        Step(
            "M_d/(q_d·a²)",
            moment,
            "",
            Text("continuous beam") + (Text(", with a double span at the end or inside") if force.lost else ""),
        ),
        Step("V_d/(q_d·a)", shear, "", Text("the same")),
        *member.beam_properties,
        Step("γ_M0", force.factors["gamma_M0"], "", Text("partial factor of the steel")),
    )
    return wall.check(
        "waling", title, steps=steps + found.steps, action=found.action, resistance=found.resistance, **check
    )
