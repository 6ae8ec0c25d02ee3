"""Round steel tie rods in tension."""

from grundbau.calc.base.results import Check
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.steel.rods import rod_resistance, tension_factor
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.supports.forces import SupportForce


def rod_check(statics: Statics, row: int, force: SupportForce, diameter: float) -> Check:
    wall = statics.loaded.wall
    rods, gamma = wall.supports[row].row, tension_factor(wall.code, force.factors)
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
