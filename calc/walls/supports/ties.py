"""Tie rods, and the soil that holds their anchor plates or their anchor wall."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.codes import CodeSet, Situation
from grundbau.calc.earth_pressure.passive import passive_pressure
from grundbau.calc.ground import Side
from grundbau.calc.inputs import Point
from grundbau.calc.results import Check, Figure, Step, governing
from grundbau.calc.rules import Rule
from grundbau.calc.walls.deep_slip import force_from_behind
from grundbau.calc.walls.grout_body import active_wedge
from grundbau.calc.walls.loaded import LoadedSection
from grundbau.calc.walls.loads import EARTH
from grundbau.calc.walls.statics import Statics
from grundbau.calc.walls.supports.forces import SupportForce

PITCHES = {27: 3.0, 30: 3.5, 33: 3.5, 36: 4.0, 39: 4.0, 42: 4.5, 45: 4.5, 48: 5.0, 52: 5.0, 56: 5.5, 60: 5.5}
"""Of the coarse metric threads, in mm; all larger ones have 6 mm."""
DIAMETERS = (*PITCHES, 64, 68, 72, 76, 80, 85, 90, 95, 100)
_NOTCH_FACTOR, _GAMMA_M2 = 0.55, 1.25
_BREAK_OUT = "Break-out of the anchoring soil"


def rod_area(diameter: float) -> float:
    """In m², for a diameter in mm."""
    return math.pi / 4 * diameter**2 / 1e6


def tension_factor(code: CodeSet, factors: Situation) -> Step:
    """Of steel that yields in tension. DIN 18800 has one factor for all steel, which the tables hold as γ_M1."""
    name, symbol = ("gamma_M0", "γ_M0") if code.plastic_steel else ("gamma_M1", "γ_M")
    return Step(symbol, factors[name], "", factors.label)


def rod_resistance(diameter: float, f_y: float, f_u: float, gamma: Step) -> tuple[tuple[Step, ...], Step]:
    """With the steps to it, from mm and MPa. The thread is cut into the rod, and is not upset."""
    pitch = next((pitch for size, pitch in PITCHES.items() if diameter <= size), 6.0)
    shaft, core = 1e6 * rod_area(diameter), 1e6 * rod_area(diameter - 1.2269 * pitch)
    in_shaft, in_thread = shaft * f_y / gamma.value / 1e3, _NOTCH_FACTOR * core * f_u / _GAMMA_M2 / 1e3
    steps = (
        Step("A_g", shaft, "mm²", f"shaft of {diameter:g} mm"),
        Step("A_core", core, "mm²", f"π/4·(d − 1.2269·P)², P = {pitch:g} mm"),
        gamma,
        Step("F_tg,Rd", in_shaft, "kN", f"A_g·f_y / {gamma.symbol}, f_y = {f_y:g} MPa"),
        Step("F_tt,Rd", in_thread, "kN", f"{_NOTCH_FACTOR}·A_core·f_u / {_GAMMA_M2}, f_u = {f_u:g} MPa"),
    )
    return steps, Step("F_t,Rd", min(in_shaft, in_thread), "kN", "min(F_tg,Rd; F_tt,Rd)")


def rod_check(statics: Statics, row: int, force: SupportForce, diameter: float) -> Check:
    wall = statics.loaded.wall
    rods, gamma = wall.supports[row].row, tension_factor(wall.code, force.factors)
    steps, resistance = rod_resistance(diameter, rods.yield_strength, rods.tensile_strength, gamma)
    return wall.check(
        "tie_rod",
        "Tie rod in tension",
        member=rods.name,
        steps=(*force.steps, *steps),
        action=force.force,
        resistance=resistance,
        combination=force.combination,
        rules=(Rule.TIE_ROD,),
    )


def _in_front_of_the_plate(statics: Statics, row: int, length: float) -> Side:
    """Level, unloaded ground, as low as it is anywhere between wall and plate.

    A dipping rod lifts the plate, so the soil must hold that down, at a wall friction of +α.
    """
    section, support = statics.loaded.section, statics.loaded.wall.supports[row]
    back, x = section.back, support.point(length)[0]
    strata = section.beyond.at(x) if section.beyond else back.strata
    soils = tuple(
        replace(
            soil,
            wall_friction_passive=min(support.row.inclination, soil.friction_angle),
            passive_coefficient=None,
            passive_cohesion_coefficient=None,
        )
        for soil in strata.soils
    )
    top = max(float(back.depth_at(x)), *(z for at, z in back.surface if at <= x))
    return Side(replace(strata, soils=soils), ((0.0, top),), back.water)


def _passive_wedge(front: Side, x: float, foot: float) -> list[Point]:
    """Its slip line, from the plate's foot up to the surface."""
    points = [(x, foot)]
    for soil, upper, lower in reversed(front.strata.crossed(min(front.top, foot), foot)):
        points.append((points[-1][0] - (lower - upper) * math.tan(math.radians(45 + soil.friction_angle / 2)), upper))
    return points


def _push_on(loaded: LoadedSection, wedge: list[Point]) -> np.ndarray:
    """The horizontal loads on a passive wedge that act towards the wall, for each action."""
    names, pushes = [action.name for action in loaded.actions], np.zeros(len(loaded.actions))
    for load in (load for load in loaded.section.back.loads if load.horizontal > 0):
        width = float(load.above(*wedge[-1], *wedge[0]))
        pushes[names.index(load.name) if load.variable else EARTH] += load.horizontal * width
    return pushes


def break_out_check(statics: Statics, row: int, forces: list[SupportForce], length: float) -> Check:
    """Of the soil in front of one plate, or of the piece of an anchor wall that holds one rod."""
    loaded, wall = statics.loaded, statics.loaded.wall
    support, front = wall.supports[row], _in_front_of_the_plate(statics, row, length)
    rods, ((x, top), (_, foot)) = support.row, support.plate(length)
    check = wall.check("anchor_break_out", _BREAK_OUT, member=rods.name, rules=(Rule.BREAK_OUT,))
    if foot < front.top + 0.1 or foot > loaded.section.ground_bottom:
        return replace(
            check,
            reason="The plate lies outside the ground that the model describes.",
            action=forces[0].force,
            resistance=Step("E_ph,d", 0.0, "kN", "none"),
        )
    shallow = top - front.top <= rods.plate_height + 1e-9
    upper = front.top if shallow else top
    passive = passive_pressure(front, 0.0, foot).horizontal
    resisting, behind = float(passive.area(foot) - passive.area(upper)), force_from_behind(loaded, (x, foot))[:, 0]
    if not shallow:
        behind = behind - force_from_behind(loaded, (x, top))[:, 0]
    pushes = _push_on(loaded, _passive_wedge(front, x, foot))
    friction = min(soil.friction_angle for soil, _, _ in front.strata.crossed(upper, foot))
    width, width_formula = rods.spacing, "the spacing, for an anchor wall"
    if rods.plate_width is not None:
        height, tan = foot - upper, math.tan(math.radians(friction))
        narrow = rods.plate_width < 0.3 * height
        spread = (
            0.55 * (1 + 2 * tan) * math.sqrt(rods.plate_width * height)
            if narrow
            else rods.plate_width + 0.6 * height * tan
        )
        width = min(spread, rods.spacing)
        width_formula = ("0.55·(1 + 2·tan φ′)·√(b·h)" if narrow else "b + 0.6·h·tan φ′") + (
            f" ≤ a; b = {rods.plate_width:g} m, φ′ = {friction:g}°"
        )

    def under(force: SupportForce) -> Check:
        pull, gamma = force.force.value * math.cos(support.angle), force.factors["gamma_R_e"]
        weights = loaded.combinations.weights(force.factors)
        worst = weights[(weights @ (behind + pushes)).argmax()]
        active, push = float(worst @ behind), float(worst @ pushes)
        return replace(
            check,
            steps=(
                *force.steps,
                force.force,
                Step("z_D", wall.level(foot), "m", "level of the plate's foot"),
                Step(
                    "h",
                    foot - upper,
                    "m",
                    "from there to the surface" if shallow else "the plate alone, as it lies deep",
                ),
                Step("b_ef", width, "m", width_formula),
                Step("E_ah,d", active, "kN/m", "Σ γ·E_ah,k behind the plate over h, with the loads there"),
                *[Step("H_d", push, "kN/m", "horizontal loads on the passive wedge")] * bool(push),
                Step("δ_p", min(rods.inclination, friction), "°", "+α, against the upward pull of the rod"),
                Step("E_ph,k", resisting, "kN/m", "in front of the plate over h, without loads"),
                force.factors.step("gamma_R_e"),
            ),
            action=Step(
                "Z_d", pull + width * (active + push), "kN", "A_d·cos α + b_ef·E_ah,d" + " + b_ef·H_d" * bool(push)
            ),
            resistance=Step("E_ph,d", width * resisting / gamma, "kN", "b_ef·E_ph,k / γ_R,e"),
            combination=force.combination,
        )

    return governing(*(under(force) for force in forces if rods.plate_width is not None or not force.lost))


def plate_position_checks(statics: Statics, row: int, length: float) -> Iterator[Check]:
    wall, front = statics.loaded.wall, _in_front_of_the_plate(statics, row, length)
    rods, ((x, top), (_, foot)) = wall.supports[row].row, wall.supports[row].plate(length)
    common = {"member": rods.name, "rules": (Rule.BREAK_OUT,)}
    wedge, points = active_wedge(statics), _passive_wedge(front, x, foot)
    active, passive = wedge.width_at(front.top), x - points[-1][0]
    figures = (
        Figure("wedge", wall.elevated(*wedge.points), "Active wedge"),
        Figure("prism", wall.elevated(*points), "Passive wedge"),
    )
    yield wall.check(
        "anchor_plate_position",
        "Passive wedge of the plate behind the active wedge",
        steps=(
            Step("z_F", wall.level(wedge.foot), "m", "level at which the wedge starts: zero shear, or the free foot"),
            Step("x_a", active, "m", "width of the active wedge at the surface, Σ Δz / tan ϑ_a"),
            Step("x_p", passive, "m", "length of the passive wedge, Σ Δz·tan(45° + φ′/2)"),
        ),
        action=Step("x_req", active + passive, "m", "x_a + x_p"),
        resistance=Step("x", x, "m", "from the wall to the plate"),
        figures=tuple(figure for figure in figures if len(set(figure.points)) > 1),
        **common,
    )
    if top < front.top - 1e-9:
        yield wall.check(
            "anchor_plate_position",
            "Plate below the surface",
            action=Step("h/2", rods.plate_height / 2, "m", "from the rod to the top of the plate"),
            resistance=Step("c", max((top + foot) / 2 - front.top, 0.0), "m", "soil over the end of the rod"),
            **common,
        )
