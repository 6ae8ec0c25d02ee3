"""The checks of struts and slabs."""

from dataclasses import replace

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember
from grundbau.calc.steel.sheet_pile import MODULUS
from grundbau.calc.walls.supports.forces import SupportForce
from grundbau.calc.walls.system.system import Support, WallSystem

_LIVE_LOAD, _EXPANSION = 1.0, 1.2e-5


def strut_check(wall: WallSystem, support: Support, force: SupportForce, section: Rolled, *, warm: bool) -> Check:
    """Hinged at both ends, with its web upright."""
    row, factors, length = support.row, force.factors, support.span
    member, title = RolledMember(section, row.grade, factors), Text("Strut") + (Text(", warmed") if warm else "")
    thermal = warm * row.restraint / 100 * _EXPANSION * row.warming * MODULUS * section.area
    normal, load = (
        force.force.value + factors["gamma_Q"] * thermal,
        factors["gamma_G"] * section.weight + factors["gamma_Q"] * _LIVE_LOAD,
    )
    if reason := member.obstacle(normal):
        return wall.check("strut", title, member=row.name, reason=reason)
    found = member.column(normal, load * length**2 / 8, length, min(given(row.lateral_length, length), length))
    restrained = Text(
        "{restraint:g} % of E·A·α_T × {warming:g} K; N_d = A_d + γ_Q·N_T,k",
        restraint=row.restraint,
        warming=row.warming,
    )
    steps = (
        *force.steps,
        force.force,
        *map(factors.step, ("gamma_G", "gamma_Q", "gamma_M1")),
        Step("E", MODULUS / 1e3, "MPa", row.grade),
        *([Step("α_T", _EXPANSION * 1000000.0, "10⁻⁶/K", row.grade)] if warm else []),
        *([Step("N_T,k", thermal, "kN", restrained)] if warm else []),
        Step("q_d", load, "kN/m", f"γ_G × {section.weight:.2f} + γ_Q × {_LIVE_LOAD:g}; M_d = q_d·l² / 8"),
    )
    details = {"action": found.action, "resistance": found.resistance, "combination": force.combination}
    return wall.check(
        "strut", title, member=row.name, steps=steps + found.steps, rules=(Rule.STRUT, Rule.STEEL_BUCKLING), **details
    )


def slab_check(wall: WallSystem, support: Support, force: SupportForce) -> Check:
    slab = support.row
    return replace(
        wall.check("slab", Text("Slab in compression"), member=slab.name, combination=force.combination),
        steps=(*force.steps, Step("h", slab.thickness, "m", "thickness")),
        action=Step("σ_d", force.force.value / slab.thickness / 1e3, "MPa", "A_h,d / h"),
        resistance=Step("f_cd", slab.strength, "MPa", "given"),
    )
