"""Round steel tie rods in tension."""

from grundbau.calc.base.results import Check
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.steel.rods import rod_resistance, tension_factor
from grundbau.calc.walls.supports.forces import SupportForce
from grundbau.calc.walls.system.support_options import TieRods
from grundbau.calc.walls.system.system import WallSystem


def rod_check(wall: WallSystem, rods: TieRods, force: SupportForce, diameter: float) -> Check:
    """A_d against the weaker of shaft and thread, in kN (DIN EN 1993-5, 7.2.3; EAU E 20). The diameter is in mm."""
    gamma = tension_factor(wall.code, force.factors)
    steps, resistance = rod_resistance(diameter, rods.yield_strength, rods.tensile_strength, gamma)
    return wall.check(
        "tie_rod",
        Text("Tie rod in tension"),
        member=rods.name,
        steps=(*force.steps, *steps),
        action=force.force,
        resistance=resistance,
        combination=force.combination,
        rules=(Rule.TIE_ROD,),
    )
