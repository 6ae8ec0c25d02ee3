"""The soil that holds the anchor plates or the anchor wall of a row of tie rods."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.passive import passive_pressure
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import EARTH
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.checks.earth_force_behind import force_from_behind
from grundbau.calc.walls.checks.grout_body import active_wedge
from grundbau.calc.walls.supports.forces import SupportForce
from grundbau.calc.walls.system.support_options import TieRods

_BREAK_OUT = Text("Break-out of the anchoring soil")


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
            wall_friction_passive=min(support.inclination, soil.friction_angle),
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


def effective_width(rods: TieRods, height: float, friction_angle: float) -> Step:
    """b_ef in m, over which the soil resists one rod; at most their spacing (DIN 4085, 6.5.2).

    A single plate of the width b has 0.55·(1 + 2·tan φ′)·√(b·h) if b < 0.3·h, and else b + 0.6·h·tan φ′.
    """
    plate, tan = rods.plate_width, math.tan(math.radians(friction_angle))
    if plate is None:
        return Step("b_ef", rods.spacing, "m", Text("the spacing, for an anchor wall"))
    if plate < 0.3 * height:
        spread, formula = 0.55 * (1 + 2 * tan) * math.sqrt(plate * height), "0.55·(1 + 2·tan φ′)·√(b·h)"
    else:
        spread, formula = plate + 0.6 * height * tan, "b + 0.6·h·tan φ′"
    return Step("b_ef", min(spread, rods.spacing), "m", f"{formula} ≤ a; b = {plate:g} m, φ′ = {friction_angle:g}°")


def break_out_check(statics: Statics, row: int, forces: list[SupportForce], length: float) -> Check:
    """Break-out of the soil in front of one plate, or of the piece of an anchor wall that holds one rod (EAU E 10).

    A_d·cos α + b_ef·(E_ah,d + H_d) ≤ b_ef·E_ph,k / γ_R,e, in kN. The earth forces count from the surface if the cover
    is at most the plate's height, and else over the plate alone.
    """
    loaded, wall = statics.loaded, statics.loaded.wall
    support, front = wall.supports[row], _in_front_of_the_plate(statics, row, length)
    rods, ((x, top), (_, foot)) = support.row_as(TieRods), support.plate(length)
    check = wall.check("anchor_break_out", _BREAK_OUT, member=rods.name, rules=(Rule.BREAK_OUT,))
    if foot < front.top + 0.1 or foot > loaded.section.ground_bottom:
        return replace(
            check,
            reason=Text("The plate lies outside the ground that the model describes."),
            action=forces[0].force,
            resistance=Step("E_ph,d", 0.0, "kN", Text("none")),
        )
    shallow = top - front.top <= rods.plate_height + 1e-9
    upper = front.top if shallow else top
    passive = passive_pressure(front, 0.0, foot).horizontal
    resisting, behind = float(passive.area(foot) - passive.area(upper)), force_from_behind(loaded, (x, foot))[:, 0]
    if not shallow:
        behind = behind - force_from_behind(loaded, (x, top))[:, 0]
    pushes = _push_on(loaded, _passive_wedge(front, x, foot))
    friction = min(soil.friction_angle for soil, _, _ in front.strata.crossed(upper, foot))
    width = effective_width(rods, foot - upper, friction)
    extent = Text("from there to the surface") if shallow else Text("the plate alone, as it lies deep")

    def under(force: SupportForce) -> Check:
        pull, gamma = force.force.value * math.cos(support.angle), force.factors["gamma_R_e"]
        weights = loaded.combinations.weights(force.factors)
        worst = weights[(weights @ (behind + pushes)).argmax()]
        active, push = float(worst @ behind), float(worst @ pushes)
        formula = "A_d·cos α + b_ef·E_ah,d" + (" + b_ef·H_d" if push else "")
        return replace(
            check,
            steps=(
                *force.steps,
                force.force,
                Step("z_D", wall.level(foot), "m", Text("level of the plate's foot")),
                Step("h", foot - upper, "m", extent),
                width,
                Step("E_ah,d", active, "kN/m", Text("Σ γ·E_ah,k behind the plate over h, with the loads there")),
                *([Step("H_d", push, "kN/m", Text("horizontal loads on the passive wedge"))] if push else []),
                Step("δ_p", min(rods.inclination, friction), "°", Text("+α, against the upward pull of the rod")),
                Step("E_ph,k", resisting, "kN/m", Text("in front of the plate over h, without loads")),
                force.factors.step("gamma_R_e"),
            ),
            action=Step("Z_d", pull + width.value * (active + push), "kN", formula),
            resistance=Step("E_ph,d", width.value * resisting / gamma, "kN", "b_ef·E_ph,k / γ_R,e"),
            combination=force.combination,
        )

    return governing(*(under(force) for force in forces if rods.plate_width is not None or not force.lost))


def plate_position_checks(statics: Statics, row: int, length: float) -> Iterator[Check]:
    """The plate lies below the surface, and its passive wedge behind the wall's active one (EAU E 10).

    x ≥ x_a + x_p at the surface, in m.
    """
    wall, front = statics.loaded.wall, _in_front_of_the_plate(statics, row, length)
    rods, ((x, top), (_, foot)) = wall.supports[row].row_as(TieRods), wall.supports[row].plate(length)
    wedge, points = active_wedge(statics), _passive_wedge(front, x, foot)
    active, passive = wedge.width_at(front.top), x - points[-1][0]
    figures = (
        Figure("wedge", wall.elevated(*wedge.points), Text("Active wedge")),
        Figure("prism", wall.elevated(*points), Text("Passive wedge")),
    )
    yield wall.check(
        "anchor_plate_position",
        Text("Passive wedge of the plate behind the active wedge"),
        steps=(
            Step(
                "z_F",
                wall.level(wedge.foot),
                "m",
                Text("level at which the wedge starts: zero shear, or the free foot"),
            ),
            Step("x_a", active, "m", Text("width of the active wedge at the surface, Σ Δz / tan ϑ_a")),
            Step("x_p", passive, "m", Text("length of the passive wedge, Σ Δz·tan(45° + φ′/2)")),
        ),
        action=Step("x_req", active + passive, "m", "x_a + x_p"),
        resistance=Step("x", x, "m", Text("from the wall to the plate")),
        figures=tuple(figure for figure in figures if len(set(figure.points)) > 1),
        member=rods.name,
        rules=(Rule.BREAK_OUT,),
    )
    if top < front.top - 1e-9:
        yield wall.check(
            "anchor_plate_position",
            Text("Plate below the surface"),
            action=Step("h/2", rods.plate_height / 2, "m", Text("from the rod to the top of the plate")),
            resistance=Step("c", max((top + foot) / 2 - front.top, 0.0), "m", Text("soil over the end of the rod")),
            member=rods.name,
            rules=(Rule.BREAK_OUT,),
        )
