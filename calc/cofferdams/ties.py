"""The ties of a box cofferdam: rods and walings."""

from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.continuous import force_factors
from grundbau.calc.cofferdams.box_wall import BoxWall
from grundbau.calc.cofferdams.options import BoxTies
from grundbau.calc.steel.rods import PITCHES, rod_resistance
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.rolled_checks import RolledMember

DIAMETERS = (*PITCHES, 64, 72, 80, 90, 100, 110, 120, 130, 140, 150)


def _greatest(wall: BoxWall) -> tuple[Step, Step, str]:
    """The level and the force of the row that carries most, and its combination."""
    case, row = np.unravel_index(wall.tie_forces.argmax(), wall.tie_forces.shape)
    level = Step("z", wall.loads.dam.level(wall.ties[row]), "m", Text("level of the ties that carry most"))
    return level, Step("A_h,d", wall.tie_forces[case, row], "kN/m", Text("their design force")), wall.names[case]


def tie_checks(wall: BoxWall, ties: BoxTies, diameter: float) -> Iterator[Check]:
    """F_d = A_h,d·a against the weaker of shaft and thread, in kN (DIN EN 1993-5, 7.2.3; EAU E 20)."""
    dam, (level, force, combination) = wall.loads.dam, _greatest(wall)
    steps, resistance = rod_resistance(diameter, ties.yield_strength, ties.tensile_strength, dam.steel_factor)
    yield dam.check(
        "tie_rod",
        Text("Tie rod in tension"),
        steps=(level, force, Step("a", ties.spacing, "m", Text("spacing of the ties")), *steps),
        action=Step("F_d", force.value * ties.spacing, "kN", "A_h,d·a"),
        resistance=resistance,
        combination=combination,
        rules=(Rule.TIE_ROD, *wall.rules),
    )


def slack_tie_checks(wall: BoxWall) -> Iterator[Check]:
    """A failed check if some combination would push a tie."""
    if (least := float(wall.tie_forces.min())) < -1e-6:
        yield wall.loads.dam.check(
            "tie_rod",
            Text("Tie rod in compression"),
            reason=Text(
                "A rod cannot push, so the forces of the wall do not hold. Move the ties or leave a level out."
            ),
            action=Step("A_h,d", -least, "kN/m", Text("design compression")),
            resistance=Step("F_Rd", 0.0, "kN/m", Text("limit")),
        )


def waling_check(wall: BoxWall, ties: BoxTies, section: Rolled) -> Check:
    """A continuous beam on the ties, under the force A_h,d in kN/m of the level that carries most (EAU E 30)."""
    dam, (level, force, combination) = wall.loads.dam, _greatest(wall)
    member, (moment, shear) = RolledMember(section, ties.waling_grade, dam.factors), force_factors(0.0, lost=False)
    if reason := member.obstacle(0.0):
        return dam.check("waling", Text("Waling"), reason=reason)
    load = max(force.value, 1e-6)
    found = member.beam(moment * load * ties.spacing**2, shear * load * ties.spacing)
    steps = (
        level,
        force,
        Step("a", ties.spacing, "m", Text("spacing of the ties")),
        Step("M_d/(A_h,d·a²)", moment, "", Text("continuous beam")),
        Step("V_d/(A_h,d·a)", shear, "", Text("the same")),
        *member.beam_properties,
        dam.factors.step("gamma_M0"),
    )
    return dam.check(
        "waling",
        Text("Waling"),
        steps=steps + found.steps,
        action=found.action,
        resistance=found.resistance,
        combination=combination,
        rules=(Rule.WALING,),
    )
