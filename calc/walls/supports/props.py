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
from grundbau.calc.walls.system.support_options import Slab, Struts
from grundbau.calc.walls.system.system import Support, WallSystem

_LIVE_LOAD = 1.0
"""On a strut, in kN/m."""
_EXPANSION = 1.2e-5
"""α_T of steel, per K."""


def thermal_force(struts: Struts, section: Rolled) -> float:
    """N_T,k in kN: the share of E·A·α_T·ΔT that the walls restrain (EAB EB 52, EB 56)."""
    return struts.restraint / 100 * _EXPANSION * struts.warming * MODULUS * section.area


def strut_check(wall: WallSystem, support: Support, force: SupportForce, section: Rolled, *, warm: bool) -> Check:
    """A column that is hinged at both ends, with its web upright (DIN EN 1993-1-1, 6.3.3; EAB EB 52, EB 56).

    N_d = A_d in kN, plus γ_Q·N_T,k if it is ``warm``; M_d = (γ_G·g + γ_Q·1 kN/m)·l² / 8 in kNm.
    """
    row, factors, length = support.row_as(Struts), force.factors, support.span
    member, title = RolledMember(section, row.grade, factors), Text("Strut, warmed") if warm else Text("Strut")
    thermal = thermal_force(row, section) if warm else 0.0
    normal = force.force.value + factors["gamma_Q"] * thermal
    load = factors["gamma_G"] * section.weight + factors["gamma_Q"] * _LIVE_LOAD
    if reason := member.obstacle(normal):
        return wall.check("strut", title, member=row.name, reason=reason)
    found = member.column(normal, load * length**2 / 8, length, min(given(row.lateral_length, length), length))
    restrained = Text(
        "{restraint:g} % of E·A·α_T × {warming:g} K; N_d = A_d + γ_Q·N_T,k",
        restraint=row.restraint,
        warming=row.warming,
    )
    warming = Step("α_T", _EXPANSION * 1e6, "10⁻⁶/K", row.grade), Step("N_T,k", thermal, "kN", restrained)
    steps = (
        *force.steps,
        force.force,
        *map(factors.step, ("gamma_G", "gamma_Q", "gamma_M1")),
        Step("E", MODULUS / 1e3, "MPa", row.grade),
        *(warming if warm else ()),
        Step("q_d", load, "kN/m", f"γ_G × {section.weight:.2f} + γ_Q × {_LIVE_LOAD:g}; M_d = q_d·l² / 8"),
    )
    return wall.check(
        "strut",
        title,
        member=row.name,
        steps=steps + found.steps,
        action=found.action,
        resistance=found.resistance,
        combination=force.combination,
        rules=(Rule.STRUT, Rule.STEEL_BUCKLING),
    )


def slab_check(wall: WallSystem, slab: Slab, force: SupportForce) -> Check:
    """σ_d = A_h,d / h ≤ f_cd, in MPa (DIN EN 1992-1-1, 12.3.1)."""
    return replace(
        wall.check("slab", Text("Slab in compression"), member=slab.name, combination=force.combination),
        steps=(*force.steps, Step("h", slab.thickness, "m", Text("thickness"))),
        action=Step("σ_d", force.force.value / slab.thickness / 1e3, "MPa", "A_h,d / h"),
        resistance=Step("f_cd", slab.strength, "MPa", Text("given")),
    )
