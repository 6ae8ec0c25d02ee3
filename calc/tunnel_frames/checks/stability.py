"""Checks of the frame as a whole and of whole members: uplift, slenderness, deflection, ductility."""

import itertools
import math
from collections.abc import Iterator, Mapping

import numpy as np

from grundbau.calc.base.diagram import merged
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.ground.ground import FAR, WATER, Side
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import Mesh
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
            Step("G_c", concrete * section.area, "kN/m", f"{section.area:.2f} m² of concrete at {concrete:g} kN/m³"),
            Step("G_f", fill * filled * (kind == "persistent"), "kN/m", f"fill at {fill:g} kN/m³; none if accidental"),
            Step("G_s", soil, "kN/m", "effective weight of the cover" + ", with the lower unit weights" * gross),
            *[Step("G_w", above, "kN/m", "water on the roof")] * gross,
        ]
        lift = Step(
            "A_k",
            below if gross else below - above,
            "kN/m",
            f"γ_w·h_w·B = {WATER:g} kN/m³ × {depth - section.bottom - water:.3f} m × {width:.3f} m"
            if gross
            else f"{WATER:g} kN/m³ × displaced volume",
        )
        raising, holding = factors["gamma_G_dst"], factors["gamma_G_stb"]
        variable = max(factors["gamma_Q"], factors.factors.get("gamma_Q_dst", 0.0))
        own = raising * _lift_of(system, "permanent") + variable * _lift_of(system, "variable")
        yield system.check(
            "uplift",
            "Uplift" + ", without the fill" * (kind == "accidental"),
            steps=(
                lift,
                *[Step("F_d", own, "kN/m", "own loads that act upwards, with γ_G,dst and γ_Q")] * bool(own),
                *weights,
                factors.step("gamma_G_dst"),
                factors.step("gamma_G_stb"),
            ),
            action=Step("A_d", raising * lift.value + own, "kN/m", "γ_G,dst·A_k" + " + F_d" * bool(own)),
            resistance=Step("G_d", holding * sum(step.value for step in weights), "kN/m", "γ_G,stb·Σ G"),
            combination=f"{factors.label}, water at {system.ground_level - water:+.2f} m",
            rules=(Rule.FRAME_UPLIFT,),
        )
    factors = system.factors("persistent")
    head = factors["gamma_G_stb"] * concrete * section.area / (factors["gamma_G_dst"] * WATER * width)
    if head < min(depth - section.bottom - water, section.top - section.bottom):
        limit = f"{head:.2f} m above the underside of the base"
        reason = f"The bare frame would float: until it is covered, the water must stay below {limit}."
        yield system.check("uplift_construction", "Uplift before the cover is placed", reason=reason)


def _lift_of(system: TunnelSystem, action: str) -> float:
    lifts = []
    for load in (load for load in system.loads if load.action == action and (load.on_slab or load.direction == "down")):
        force = float(system.pressure_of(load).area()) * max(len(load.sides), 1)
        lifts.append(force if load.upward else -force)
    return sum(lift for lift in lifts if lift > 0)


def slenderness_checks(system: TunnelSystem, mesh: Mesh, envelope: Envelope) -> Iterator[Check]:
    """Second-order effects are not analysed, so a wall must be stocky enough to do without."""
    section, strength = system.section, system.materials.law(system.factors("persistent").factors).concrete
    length = system.analysis.buckling_length_factor * (section.roof_axis - section.base_axis)
    for wall in section.walls:
        thrusts = -envelope.normal[2 * mesh.of(wall.name)].min(axis=0)
        share = max(float(thrusts.max()) / (wall.thickness * strength), 1e-3)
        slenderness, limit = length * math.sqrt(12) / wall.thickness, max(25.0, 16 / math.sqrt(share))
        yield system.check(
            "slenderness",
            "Slenderness",
            member=wall.name,
            reason="Second-order effects are not covered; thicken the wall." * (slenderness > limit),
            steps=(
                Step("l_0", length, "m", f"{system.analysis.buckling_length_factor:g} × height between the axes"),
                Step("N_Ed", float(thrusts.max()), "kN/m", "greatest compression"),
                Step("h", wall.thickness, "m", "thickness"),
                Step("f_cd", strength / 1e3, "MPa", system.materials.name),
                Step("n", share, "", "N_Ed / (h·f_cd)"),
            ),
            action=Step("λ", slenderness, "", "l_0·√12 / h"),
            resistance=Step("λ_lim", limit, "", "16 / √n, at least 25"),
            combination=envelope.name(int(thrusts.argmax())),
            rules=(Rule.SLENDERNESS,),
        )


def deflection_checks(system: TunnelSystem, mesh: Mesh, main: MainSteel) -> Iterator[Check]:
    section = system.section
    spans = [number for number, zone in enumerate(mesh.zones) if zone.place == "roof_span"]
    for zone, (first, second) in zip(spans, itertools.pairwise(section.walls), strict=True):
        span, depth = second.offset - first.offset, max(section.roof.thickness - float(main.bars.near[0, zone]), 0.01)
        yield system.check(
            "deflection",
            "Deflection, by the ratio of span to depth",
            member=section.roof.name,
            steps=(
                Step("l", span, "m", f"{mesh.zones[zone].name}, between the axes"),
                Step("d", depth, "m", "effective depth"),
            ),
            action=Step("l/d", span / depth, "", "l / d"),
            resistance=Step("limit", _SPAN_OVER_DEPTH, "", "as for a simply supported slab"),
            rules=(Rule.SLENDERNESS,),
        )


def ductility_checks(system: TunnelSystem, mesh: Mesh, main: MainSteel) -> Iterator[Check]:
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
        "Ductility for the redistribution of moments",
        steps=(Step("x/d", ratio, "", "the greatest in the zones that shed moment"),),
        action=Step("δ_min", max(constant + slope * ratio, 0.7), "", f"{constant:g} + {slope:g}·x/d, at least 0.7"),
        resistance=Step("δ", 1 - abs(share), "", "moment after over moment before"),
        rules=(Rule.MOMENT_REDISTRIBUTION,),
    )
