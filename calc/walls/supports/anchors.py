"""The checks of a grouted anchor itself: tendon, test load and pull-out."""

import math
from collections.abc import Iterable
from dataclasses import replace

from grundbau.calc.base.results import Check, Status, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.supports.forces import SupportForce
from grundbau.calc.walls.system.support_options import GroutedAnchors
from grundbau.calc.walls.system.system import Support, WallSection, WallSystem

TEST_FACTOR = 1.1


def tendon_check(wall: WallSystem, anchors: GroutedAnchors, force: SupportForce, strands: int) -> Check:
    """A_d ≤ A_s·f_t,0.1,k / γ_M, in kN (DIN 1054, A 9.7.1.3)."""
    gamma = force.factors["gamma_M_tendon"]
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


def test_load_check(wall: WallSystem, anchors: GroutedAnchors, force: SupportForce, strands: int) -> Check:
    """P_p = 1.1·A_d ≤ A_s·min(0.80·f_t,k; 0.95·f_t,0.1,k), in kN (DIN 1054, 8.5)."""
    area, stress = strands * anchors.strand_area, min(0.8 * anchors.tensile_strength, 0.95 * anchors.proof_stress)
    return wall.check(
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


def needed_pull_out_resistance(forces: Iterable[SupportForce]) -> float:
    """R_a,k = γ_a·A_d that tests must show, in kN."""
    return max(force.force.value * force.factors["gamma_a"] for force in forces)


def _pull_out_resistance(section: WallSection, support: Support, length: float) -> Step | None:
    """R_a,k in kN: as tested, or π·d·Σ q_s,k·l over the layers of the grout body. None if neither is known."""
    anchors = support.row_as(GroutedAnchors)
    if anchors.pull_out_resistance is not None:
        return Step("R_a,k", anchors.pull_out_resistance, "kN", Text("given"))
    if all(soil.grout_friction is None for soil in (section.beyond or section.back.strata).soils):
        return None
    shares = [(soil.grout_friction or 0.0, part, soil.name) for soil, part in section.bond_in_soils(support, length)]
    terms = (
        Text("{friction:g} kPa × {length:.2f} m in {soil}", friction=friction, length=part, soil=name)
        for friction, part, name in shares
    )
    formula = Text(
        "π × {diameter:g} m × ({terms}); none if unknown", diameter=anchors.grout_diameter, terms=joined(" + ", terms)
    )
    total = math.pi * anchors.grout_diameter * sum(friction * part for friction, part, _ in shares)
    return Step("R_a,k", total, "kN", formula)


def pull_out_check(
    wall: WallSystem, section: WallSection, support: Support, forces: list[SupportForce], length: float
) -> Check:
    """A_d ≤ R_a,k / γ_a under the worst of the forces, in kN (DIN 1054, 8.5)."""
    check = wall.check("anchor_pull_out", Text("Anchor pull-out"), member=support.row.name)
    resistance = _pull_out_resistance(section, support, length)
    if resistance is None:
        reason = Text(
            "The row has no pull_out_resistance and no soil has a grout_friction. Tests on site must show R_a,k "
            "≥ {resistance} kN.",
            resistance=math.ceil(needed_pull_out_resistance(forces)),
        )
        return replace(check, reason=reason)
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
