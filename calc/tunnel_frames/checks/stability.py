"""Checks of the frame as a whole and of whole members: uplift, slenderness, deflection, ductility."""

import itertools
import math
from collections.abc import Iterator, Mapping

import numpy as np

from grundbau.calc.base.diagram import merged
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.ground.ground import FAR, WATER, Side
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.main_steel import MainSteel
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_SPAN_OVER_DEPTH = 35.0


def uplift_checks(system: TunnelSystem, depth: float) -> Iterator[Check]:
    """Under the highest water: with the road fill, and as an accidental situation without it."""
    section, actions = system.section, system.actions
    water = min((water for _, water in system.waters if water is not None), default=FAR)
    if water >= depth - section.bottom:
        return
    gross, width = system.code.geotechnical, section.right - section.left
    corners, heights = np.array(section.top_surface).T
    xs = merged(*(np.linspace(a, b, 21) for a, b in itertools.pairwise(corners)))
    tops, ground = depth - np.interp(xs, corners, heights), Side(system.strata, ((0.0, 0.0),), water)

    def over_roof(values: np.ndarray) -> float:
        return float((values[1:] + values[:-1]) @ np.diff(xs) / 2)

    soil = over_roof(system.strata.unit_weights(water, lower=gross).between(0, FAR).area(tops))
    above, below = over_roof(ground.pore_pressure(tops)), float(ground.pore_pressure(depth - section.bottom)) * width
    concrete, fill = UNIT_WEIGHT - gross, actions.fill_unit_weight - gross
    haunches = sum(
        a * min(b, actions.fill_thickness) for a, b in (section.haunch(section.base, w) for w in section.walls)
    )
    filled = actions.fill_thickness * sum(right - left for left, right in section.cells) - haunches
    for kind in ("persistent", "accidental") if gross and filled else ("persistent",):
        factors = system.factors(kind)
        weights = [
            Step(
                "G_c",
                concrete * section.area,
                "kN/m",
                Text("{area:.2f} m² of concrete at {concrete:g} kN/m³", area=section.area, concrete=concrete),
            ),
            Step(
                "G_f",
                fill * filled * (kind == "persistent"),
                "kN/m",
                Text("fill at {fill:g} kN/m³; none if accidental", fill=fill),
            ),
            Step(
                "G_s",
                soil,
                "kN/m",
                Text("effective weight of the cover") + (Text(", with the lower unit weights") if gross else ""),
            ),
            *([Step("G_w", above, "kN/m", Text("water on the roof"))] if gross else []),
        ]
        lift = Step(
            "A_k",
            below if gross else below - above,
            "kN/m",
            f"γ_w·h_w·B = {WATER:g} kN/m³ × {depth - section.bottom - water:.3f} m × {width:.3f} m"
            if gross
            else Text("{water:g} kN/m³ × displaced volume", water=WATER),
        )
        raising, holding = factors["gamma_G_dst"], factors["gamma_G_stb"]
        variable = max(factors["gamma_Q"], factors.factors.get("gamma_Q_dst", 0.0))
        own = raising * _lift_of(system, "permanent") + variable * _lift_of(system, "variable")
        yield system.check(
            "uplift",
            Text("Uplift") + (Text(", without the fill") if kind == "accidental" else ""),
            steps=(
                lift,
                *([Step("F_d", own, "kN/m", Text("own loads that act upwards, with γ_G,dst and γ_Q"))] if own else []),
                *weights,
                factors.step("gamma_G_dst"),
                factors.step("gamma_G_stb"),
            ),
            action=Step("A_d", raising * lift.value + own, "kN/m", "γ_G,dst·A_k" + (" + F_d" if own else "")),
            resistance=Step("G_d", holding * sum(step.value for step in weights), "kN/m", "γ_G,stb·Σ G"),
            combination=Text(
                "{factors}, water at {ground_level:+.2f} m",
                factors=factors.label,
                ground_level=system.ground_level - water,
            ),
            rules=(Rule.FRAME_UPLIFT,),
        )
    factors = system.factors("persistent")
    head = factors["gamma_G_stb"] * concrete * section.area / (factors["gamma_G_dst"] * WATER * width)
    if head < min(depth - section.bottom - water, section.top - section.bottom):
        limit = Text("{head:.2f} m above the underside of the base", head=head)
        reason = Text(
            "The bare frame would float: until it is covered, the water must stay below {limit}.", limit=limit
        )
        yield system.check("uplift_construction", Text("Uplift before the cover is placed"), reason=reason)


def _lift_of(system: TunnelSystem, action: str) -> float:
    lifts = []
    for load in (load for load in system.loads if load.action == action and (load.on_slab or load.direction == "down")):
        force = float(system.pressure_of(load).area()) * max(len(load.sides), 1)
        lifts.append(force if load.upward else -force)
    return sum(lift for lift in lifts if lift > 0)


def slenderness_checks(system: TunnelSystem, mesh: FrameMesh, envelope: Envelope) -> Iterator[Check]:
    """Second-order effects are not analysed, so a wall must be stocky enough to do without."""
    section, strength = system.section, system.materials.law(system.factors("persistent").factors).concrete
    length = system.analysis.buckling_length_factor * (section.roof_axis - section.base_axis)
    for wall in section.walls:
        thrusts = -envelope.normal[2 * mesh.of(wall.name)].min(axis=0)
        share = max(float(thrusts.max()) / (wall.thickness * strength), 1e-3)
        slenderness, limit = length * math.sqrt(12) / wall.thickness, max(25.0, 16 / math.sqrt(share))
        yield system.check(
            "slenderness",
            Text("Slenderness"),
            member=wall.name,
            reason=Text("Second-order effects are not covered; thicken the wall.") if slenderness > limit else "",
            steps=(
                Step(
                    "l_0",
                    length,
                    "m",
                    Text(
                        "{buckling_length_factor:g} × height between the axes",
                        buckling_length_factor=system.analysis.buckling_length_factor,
                    ),
                ),
                Step("N_Ed", float(thrusts.max()), "kN/m", Text("greatest compression")),
                Step("h", wall.thickness, "m", "thickness"),
                Step("f_cd", strength / 1e3, "MPa", system.materials.name),
                Step("n", share, "", "N_Ed / (h·f_cd)"),
            ),
            action=Step("λ", slenderness, "", "l_0·√12 / h"),
            resistance=Step("λ_lim", limit, "", Text("16 / √n, at least 25")),
            combination=envelope.name(int(thrusts.argmax())),
            rules=(Rule.SLENDERNESS,),
        )


def deflection_checks(system: TunnelSystem, mesh: FrameMesh, main: MainSteel) -> Iterator[Check]:
    section = system.section
    spans = [number for number, zone in enumerate(mesh.zones) if zone.place == "roof_span"]
    for zone, (first, second) in zip(spans, itertools.pairwise(section.walls), strict=True):
        span, depth = second.offset - first.offset, max(section.roof.thickness - float(main.bars.near[0, zone]), 0.01)
        yield system.check(
            "deflection",
            Text("Deflection, by the ratio of span to depth"),
            member=section.roof.name,
            steps=(
                Step("l", span, "m", Text("{zones}, between the axes", zones=mesh.zones[zone].name)),
                Step("d", depth, "m", Text("effective depth")),
            ),
            action=Step("l/d", span / depth, "", "l / d"),
            resistance=Step("limit", _SPAN_OVER_DEPTH, "", Text("as for a simply supported slab")),
            rules=(Rule.SLENDERNESS,),
        )


def ductility_checks(system: TunnelSystem, mesh: FrameMesh, main: MainSteel) -> Iterator[Check]:
    """The sections that shed moment must be able to rotate."""
    share = system.analysis.moment_redistribution / 100
    if not share:
        return
    shedding = np.array(
        [zone.place.endswith("span") == (share > 0) and (share < 0 or not zone.axis) for zone in mesh.zones]
    )
    ratio = float(main.criteria.bending["persistent"].depth_ratio[int(share < 0), shedding[main.samples.zones]].max())
    rules: Mapping[str, tuple[float, float]] = {"en": (0.64, 0.8), "env": (0.44, 1.25), "din": (0.85, 0.0)}
    constant, slope = rules[system.code.concrete.family]
    yield system.check(
        "redistribution",
        Text("Ductility for the redistribution of moments"),
        steps=(Step("x/d", ratio, "", Text("the greatest in the zones that shed moment")),),
        action=Step(
            "δ_min",
            max(constant + slope * ratio, 0.7),
            "",
            Text("{constant:g} + {slope:g}·x/d, at least 0.7", constant=constant, slope=slope),
        ),
        resistance=Step("δ", 1 - abs(share), "", Text("moment after over moment before")),
        rules=(Rule.MOMENT_REDISTRIBUTION,),
    )
