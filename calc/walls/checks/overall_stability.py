"""The slip circle round a wall and its anchors, as a check."""

import math
from collections.abc import Sequence
from dataclasses import replace

from grundbau.calc.base.results import Check, Figure, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load
from grundbau.calc.stability.circle_report import arc_of, circle_details
from grundbau.calc.stability.slip_circle import Slope, Tie, critical_circle
from grundbau.calc.walls.analysis.statics import Statics


def slip_circle_check(statics: Statics, length: float, anchor_lengths: Sequence[float]) -> Check:
    wall, section = statics.loaded.wall, statics.loaded.section
    factors = wall.factors(section, wall.analysis.slip_circle_situation)
    permanent = statics.characteristic.reactions.supports[0]
    ties = tuple(
        Tie(force / math.cos(s.angle), *s.anchorage(total))
        for s, force, total in zip(wall.supports, permanent, anchor_lengths, strict=True)
        if s.is_anchor and force > 0
    )
    props = tuple((force, s.depth) for s, force in zip(wall.supports, permanent, strict=True) if not s.is_anchor)
    heads = (Load(p.name, max(p.vertical, 0), 0.01, 0.01, p.variable, p.horizontal) for p in section.head_loads)
    slope = Slope(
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
    circle = critical_circle(slope)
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
