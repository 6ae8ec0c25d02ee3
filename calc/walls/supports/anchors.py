"""The checks of a grouted anchor itself: tendon, test load and pull-out."""

import math
from dataclasses import replace

from grundbau.calc.base.results import Check, Status, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.supports.forces import SupportForce

TEST_FACTOR = 1.1


def tendon_check(statics: Statics, row: int, force: SupportForce, strands: int) -> Check:
    wall = statics.loaded.wall
    anchors, gamma = wall.supports[row].row, force.factors["gamma_M_tendon"]
    area = strands * anchors.strand_area
    return wall.check(
        "anchor_tendon",
        Text("Anchor tendon"),
        member=anchors.name,
        steps=(
            *force.steps,
            Step("A_s", area, "mm²", f"{strands} × {anchors.strand_area:g} mm²"),
            Step("f_t,0.1,k", anchors.proof_stress, "MPa", Text("proof stress")),
            force.factors.step("gamma_M_tendon"),
        ),
        action=force.force,
        resistance=Step("R_t,d", area * anchors.proof_stress / gamma / 1e3, "kN", "A_s·f_t,0.1,k / γ_M"),
        combination=force.combination,
        rules=(Rule.ANCHOR,),
    )


def test_load_check(statics: Statics, row: int, force: SupportForce, strands: int) -> Check:
    anchors = statics.loaded.wall.supports[row].row
    area, stress = strands * anchors.strand_area, min(0.8 * anchors.tensile_strength, 0.95 * anchors.proof_stress)
    return statics.loaded.wall.check(
        "anchor_test",
        Text("Tendon under the test load"),
        member=anchors.name,
        steps=(
            *force.steps,
            force.force,
            Step("A_s", area, "mm²", f"{strands} × {anchors.strand_area:g} mm²"),
            Step("f_t,k", anchors.tensile_strength, "MPa", Text("tensile strength")),
            Step("f_t,0.1,k", anchors.proof_stress, "MPa", Text("proof stress")),
        ),
        action=Step("P_p", TEST_FACTOR * force.force.value, "kN", f"{TEST_FACTOR}·A_d"),
        resistance=Step("P_lim", area * stress / 1e3, "kN", "A_s·min(0.80·f_t,k; 0.95·f_t,0.1,k)"),
        combination=force.combination,
        rules=(Rule.ANCHOR_TEST,),
    )


def pull_out_check(statics: Statics, row: int, forces: list[SupportForce], length: float) -> Check:
    wall, section = statics.loaded.wall, statics.loaded.section
    support = wall.supports[row]
    anchors = support.row
    check = wall.check("anchor_pull_out", Text("Anchor pull-out"), member=anchors.name)
    if anchors.pull_out_resistance is not None:
        resistance = Step("R_a,k", anchors.pull_out_resistance, "kN", "given")
    else:
        parts = section.bond_in_soils(support, length)
        if all(soil.grout_friction is None for soil in (section.beyond or section.back.strata).soils):
            needed = max(force.force.value * force.factors["gamma_a"] for force in forces)
            reason = Text(
                "The row has no pull_out_resistance and no soil has a grout_friction. Tests on site must show R_a,k "
                "≥ {ceil} kN.",
                ceil=math.ceil(needed),
            )
            return replace(check, reason=reason)
        shares = [(soil.grout_friction or 0.0, part, soil.name) for soil, part in parts]
        terms = joined(
            " + ",
            (
                Text("{friction:g} kPa × {part:.2f} m in {name}", friction=friction, part=part, name=name)
                for friction, part, name in shares
            ),
        )
        total = math.pi * anchors.grout_diameter * sum(friction * part for friction, part, _ in shares)
        resistance = Step(
            "R_a,k",
            total,
            "kN",
            Text(
                "π × {grout_diameter:g} m × ({terms}); none if unknown",
                grout_diameter=anchors.grout_diameter,
                terms=terms,
            ),
        )
    worst = governing(
        *(
            replace(
                check,
                steps=(*force.steps, resistance, force.factors.step("gamma_a")),
                action=force.force,
                resistance=Step("R_a,d", resistance.value / force.factors["gamma_a"], "kN", "R_a,k / γ_a"),
                combination=force.combination,
                rules=(Rule.PULL_OUT,),
            )
            for force in forces
        )
    )
    advice = Text("A longer or thicker grout body, or a closer spacing, is needed.")
    return replace(worst, reason=advice) if worst.status is Status.FAIL else worst
