"""The slip circle round a wall and its anchors, as a check."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grundbau.calc.base.results import Check, Figure, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import Situation
from grundbau.calc.ground.ground import Load
from grundbau.calc.stability.circle_report import arc_of, circle_details
from grundbau.calc.stability.slip_circle import Slope, Tie, critical_circle
from grundbau.calc.walls.analysis.statics import Statics


def _slope(statics: Statics, factors: Situation, length: float, anchor_lengths: Sequence[float]) -> Slope:
    """The supports hold it with their characteristic permanent forces; a variable head moment acts if it drives."""
    wall, section = statics.loaded.wall, statics.loaded.section
    permanent = statics.characteristic.reactions.supports[0]
    ties = tuple(
        Tie(force / math.cos(s.angle), *s.anchorage(total))
        for s, force, total in zip(wall.supports, permanent, anchor_lengths, strict=True)
        if s.is_anchor and force > 0
    )
    props = tuple((force, s.depth) for s, force in zip(wall.supports, permanent, strict=True) if not s.is_anchor)
    heads = (Load(p.name, max(p.vertical, 0), 0.01, 0.01, p.variable, p.horizontal) for p in section.head_loads)
    return Slope(
        back=replace(section.back, loads=(*section.back.loads, *heads)),
        front=section.pit,
        toe=length,
        ties=ties,
        props=props,
        couple=sum(
            factors["gamma_Q_GEO3"] * max(-p.moment, 0) if p.variable else -p.moment for p in section.head_loads
        ),
        front_excess=section.pit_excess,
        friction_factor=factors["gamma_phi"],
        cohesion_factor=factors["gamma_c"],
        variable_factor=factors["gamma_Q_GEO3"],
    )


def slip_circle_check(statics: Statics, length: float, anchor_lengths: Sequence[float]) -> Check:
    """E_d ≤ R_d in kN/m on the worst circle through or below the toe, after Bishop, in GEO-3 (DIN 4084)."""
    wall, section = statics.loaded.wall, statics.loaded.section
    factors = wall.factors(section, wall.analysis.slip_circle_situation)
    circle = critical_circle(_slope(statics, factors, length, anchor_lengths))
    holding = float(circle.holding[0])
    return wall.check(
        "slip_circle",
        Text("Overall stability (slip circle)"),
        **circle_details(
            circle,
            factors,
            centre=Text("centre of the worst circle, from the wall"),
            top=wall.head_level,
            bottom=section.ground_bottom,
            terms=(
                Step(
                    "M_A/r", holding, "kN/m", Text("struts, and anchors by the share of their bond outside the circle")
                ),
                Step("M_H/r", float(circle.pushing[0]), "kN/m", Text("horizontal loads and head moments")),
            ),
            driving="Σ W·sin ϑ + M_W/r + M_H/r − M_A/r",
        ),
        combination=factors.label,
        figures=(Figure("slip", wall.elevated(*arc_of(circle)), Text("Slip circle")),),
        rules=(Rule.BISHOP, *([Rule.BISHOP_ANCHORS] if holding else [])),
    )
