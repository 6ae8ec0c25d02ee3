"""A steel waling: a continuous beam on the anchors or struts of a row."""

import math
from functools import cache

import numpy as np

from grundbau.calc.frame import Frame, FrameSolver, LoadCase
from grundbau.calc.results import Check, Step
from grundbau.calc.rules import Rule
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember
from grundbau.calc.walls.supports.forces import SHARE_AFTER_LOSS, SupportForce
from grundbau.calc.walls.system import Support, Wall

_SPANS = {False: ((1, 1, 1, 1, 1),), True: ((2, 1, 1, 1), (1, 1, 2, 1, 1))}
"""In spacings: as built, and with the second or a middle anchor lost."""
_PHASES, _CONTACT = 8, 1e-3


@cache
def force_factors(pile_spacing: float, *, lost: bool) -> tuple[float, float]:
    """The greatest M/(q·a²) and V/(q·a). Piles, at a spacing in units of a, may stand anywhere; 0 is a closed wall."""
    moment = shear = 0.0
    for spans in _SPANS[lost]:
        nodes, count = np.append(0.0, np.cumsum(spans)), len(spans)
        fixed = np.tile([True, True, False], (count + 1, 1))
        solver = FrameSolver(Frame.straight(nodes, fixed))
        for phase in range(_PHASES if pile_spacing else 1):
            member, starts, ends, value = np.arange(count), np.zeros(count), np.diff(nodes), 1.0
            if pile_spacing:
                piles = np.arange((phase / _PHASES) * pile_spacing + _CONTACT, nodes[-1] - 2 * _CONTACT, pile_spacing)
                member = np.searchsorted(nodes, piles) - 1
                starts = np.minimum(piles - nodes[member], np.diff(nodes)[member] - _CONTACT)
                ends, value = starts + _CONTACT, pile_spacing / _CONTACT
            rows = np.column_stack([member, starts, ends, np.full((len(member), 2), value), np.zeros((len(member), 2))])
            grid = np.linspace(0, 1, 41)
            where = np.concatenate([np.repeat(np.arange(count), len(grid)), member])
            found = solver.solve([LoadCase(distributed=rows)]).along(where, np.append(np.outer(spans, grid), starts))
            moment, shear = max(moment, np.abs(found.moment).max()), max(shear, np.abs(found.shear).max())
    return float(moment), float(shear)


def has_waling(wall: Wall, support: Support) -> bool:
    usual = "none" if wall.constructions[0].kind == "diaphragm_wall" else "steel"
    return hasattr(support.row, "waling") and (support.row.waling or usual) == "steel"


def waling_check(wall: Wall, support: Support, force: SupportForce, section: Rolled, pile_spacing: float) -> Check:
    """It lies square to the anchors or struts, and the wall holds it against tipping."""
    row, member = support.row, RolledMember(section, support.row.waling_grade, force.factors)
    check = {"member": row.name, "combination": force.combination, "rules": (Rule.WALING,)}
    title, load = (
        "Waling" + ", one anchor lost" * force.lost,
        force.force.value / row.spacing / (SHARE_AFTER_LOSS if force.lost else 1),
    )
    if reason := member.obstacle(0.0):
        return wall.check("waling", title, reason=reason, member=row.name)
    moment, shear = force_factors(round(pile_spacing / row.spacing, 3), lost=force.lost)
    found = member.beam(moment * load * row.spacing**2, shear * load * row.spacing)
    spread = "from piles at their worst place" if pile_spacing else "even"
    steps = (
        Step("A_h,d", load * math.cos(support.angle), "kN/m", "horizontal design force of the support"),
        Step("α", row.inclination, "°", "inclination"),
        Step("q_d", load, "kN/m", f"A_h,d / cos α; {spread}"),
        Step("a", row.spacing, "m", "spacing of its supports"),
        Step("M_d/(q_d·a²)", moment, "", "continuous beam" + ", with a double span at the end or inside" * force.lost),
        Step("V_d/(q_d·a)", shear, "", "the same"),
        *member.beam_properties,
        Step("γ_M0", force.factors["gamma_M0"], "", "partial factor of the steel"),
    )
    return wall.check(
        "waling", title, steps=steps + found.steps, action=found.action, resistance=found.resistance, **check
    )
