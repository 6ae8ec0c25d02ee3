"""The deep slip plane after Kranz (EAB EB 44). Strengths are characteristic, weights effective."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from grundbau.calc.base.inputs import AUTOMATIC, Point
from grundbau.calc.base.results import Check, Figure, Step, Table, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.active import ActiveCoefficients, PressureMethod, active_pressure
from grundbau.calc.earth_pressure.coefficients import active_coefficient, active_slip_angle
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.redistribution import Redistribution
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.walls.analysis.labels import combination_label, factored_parts
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE, WATER, earth_actions
from grundbau.calc.walls.analysis.statics import Statics, WallState
from grundbau.calc.walls.system.system import Support

_TITLE = Text("Deep slip plane")


def deep_slip_check(statics: Statics, row: int, lengths: Sequence[float]) -> Check:
    """For the plane to the anchors of one row, in the worst combination. ``lengths`` has one for each support."""
    loaded, wall = statics.loaded, statics.loaded.wall
    support, back = wall.supports[row], loaded.section.back
    centre = support.block_corner(lengths[row])
    cover = centre[1] - float(back.depth_at(centre[0]))
    if cover < 0.1 or centre[1] > loaded.section.ground_bottom:
        return wall.check(
            "deep_slip",
            _TITLE,
            member=support.row.name,
            reason=Text("The plate lies outside the ground that the model describes.")
            if support.is_tie
            else Text("The centre of the grout body lies outside the ground that the model describes."),
            action=Step(
                "A_d", statics.design.reactions.supports[:, row].max(), "kN/m", Text("horizontal anchor force")
            ),
            resistance=Step("R_A,d", 0.0, "kN/m", Text("no block")),
        )
    increased = "BS-P" if wall.earth_pressure.at_rest_share > 0 else None
    state = statics.state(wall.factors(loaded.section, wall.analysis.deep_slip_situation or increased))
    behind = force_from_behind(loaded, centre)
    return governing(*(_block(state, index, row, lengths, behind) for index in range(len(state.weights))))


def zero_shear_depth(state: WallState, combination: int) -> float:
    """Where the plane starts: at the point of zero shear below the floor, which is the foot itself if that is free."""
    depths, shear, floor = state.statics.depths, state.shear[combination], state.statics.loaded.section.floor
    start, noise = int(np.where(depths > floor, shear, np.inf).argmin()), 1e-6 * np.abs(shear).max()
    turned = start + np.flatnonzero(shear[start:] > noise)
    if shear[start] > -noise and turned.size:  # the soil does not hold this foot from the front
        return floor
    if not turned.size:
        return state.statics.foot
    pair = slice(turned[0] - 1, turned[0] + 1)
    return max(float(np.interp(0, shear[pair], depths[pair])), floor)


def _share_in_block(other: Support, length: float, back: Side, foot: float, centre: Point) -> float:
    """Of a grout body, above the deep slip plane or in the active wedge behind the block (Ranke and Ostermayer)."""
    bond = other.anchors.bond_length
    xs, zs = np.array([other.point(length - bond * (n + 0.5) / 40) for n in range(40)]).T
    rise = math.tan(math.radians(active_slip_angle(back.strata.soil_at(centre[1]).friction_angle, 0.0)))
    planes = np.where(xs <= centre[0], foot + (centre[1] - foot) * xs / centre[0], centre[1] - (xs - centre[0]) * rise)
    return float(np.mean(zs <= planes + 1e-9))


def force_from_behind(loaded: LoadedSection, centre: Point) -> np.ndarray:
    """E_1h and E_1v of each action on the vertical above a point."""
    pressure, options = loaded.pressure, loaded.wall.earth_pressure
    permanent, variable = _forces_on(loaded.section.back, centre, tuple(pressure.layers), options, pressure.method)
    return np.array([permanent, (0, 0), *(variable.get(a.name, (0, 0)) for a in loaded.actions[FIRST_VARIABLE:])])


@lru_cache(512)  # all stages ask for the same
def _forces_on(
    back: Side, centre: Point, layers: tuple[ActiveCoefficients, ...], options: EarthPressure, used: PressureMethod
) -> tuple[Point, dict[str, Point]]:
    """The permanent force and that of each variable load, horizontal and vertical: parallel to an even slope."""
    ground = back.behind(centre[0])
    slope = max(ground.uniform_slope or 0.0, 0.0)

    def against_soil(layer: ActiveCoefficients) -> Soil:
        """A K_agh that the user raised on the wall is raised here alike."""
        phi, delta = layer.soil.friction_angle, min(slope, layer.soil.friction_angle)
        raised = given(layer.soil.active_coefficient, 0.0) / active_coefficient(phi, layer.wall_friction)
        own = raised * active_coefficient(phi, delta, delta) if raised > 1 else None
        return replace(layer.soil, wall_friction_active=delta, active_coefficient=own, active_cohesion_coefficient=None)

    method = (
        "trial_wedge" if used is PressureMethod.TRIAL_WEDGE and not all(p.wide for p in ground.loads) else AUTOMATIC
    )
    soils = tuple(map(against_soil, layers))
    ground = replace(ground, loads=tuple(load for load in ground.loads if given(load.depth, -math.inf) < centre[1]))
    options = replace(options, method=method, active_friction_ratio=0.0)
    pressure = active_pressure(replace(ground, strata=replace(ground.strata, soils=soils)), options, centre[1])
    actions = earth_actions(pressure, options, Redistribution(Text("none")))
    forces = [(action.horizontal.area(), action.vertical.area()) for action in actions]
    return forces[0], dict(zip((action.name for action in actions[1:]), forces[1:], strict=True))


def _slices(back: Side, foot: float, centre: Point) -> tuple[np.ndarray, np.ndarray]:
    """x and z of the points at which the plane changes its layer, both ends included."""
    shares = [(z - foot) / (centre[1] - foot) for z in back.strata.bottoms[:-1] if (z - foot) * (z - centre[1]) < 0]
    along = np.array([0.0, *sorted(shares), 1.0])
    return along * centre[0], foot + along * (centre[1] - foot)


def _block(state: WallState, index: int, row: int, lengths: Sequence[float], behind: np.ndarray) -> Check:
    loaded = state.statics.loaded
    wall, back = loaded.wall, loaded.section.back
    support, present = wall.supports[row], loaded.combinations.present[index]
    foot, centre = zero_shear_depth(state, index), support.block_corner(lengths[row])
    theta = math.atan2(foot - centre[1], centre[0])
    xs, zs = _slices(back, foot, centre)
    soils = [back.strata.soil_at(z) for z in (zs[:-1] + zs[1:]) / 2]
    tilt = np.tan(np.minimum(np.radians([soil.friction_angle for soil in soils]) - theta, math.radians(89)))
    cohesion = np.array([soil.cohesion for soil in soils]) * np.diff(xs) / math.cos(theta)
    weights = back.weight_above(xs[:-1], zs[:-1], xs[1:], zs[1:])
    acting = dict(
        zip((action.name for action in loaded.actions[FIRST_VARIABLE:]), present[FIRST_VARIABLE:], strict=True)
    )
    loads, pushing, always = np.zeros_like(weights), 0.0, wall.analysis.deep_slip_loads == "always"
    for load in back.loads:
        widths = load.above(xs[:-1], zs[:-1], xs[1:], zs[1:]) * (acting[load.name] if load.variable else 1.0)
        loads += load.magnitude * widths * ((tilt < 0) | (always or not load.variable))
        pushing += load.horizontal * widths.sum()

    e_1h, e_1v = present @ behind
    e_2h, e_2v = (present * (np.arange(len(present)) != WATER)) @ loaded.pressure_above(foot)  # water takes no part
    in_plane = ((weights + loads - cohesion * math.sin(theta)) * tilt + cohesion * math.cos(theta)).sum()
    divisor = max(math.cos(support.angle) + math.sin(support.angle) * tilt[0], 0.0)
    held = e_2h - e_1h - pushing + in_plane - e_2v * tilt[0] + e_1v * tilt[-1]
    possible = held / divisor if divisor > 1e-3 else 0.0
    anchors, gamma = support.anchors, state.factors["gamma_R_e"]
    spacing = 1.0 if support.is_tie else min(anchors.bond_length / (2 * anchors.spacing), 1.0)
    forces, others = state.reactions.supports[index], []
    for number, other in ((n, wall.supports[n]) for n in loaded.rows if n != row and wall.supports[n].is_anchor):
        share = _share_in_block(other, lengths[number], back, foot, centre)
        turned = max(1 + math.tan(other.angle) * tilt[0], 0.0) / max(divisor, 1e-3)
        formula = Text(
            '"{row}", {share:.0%} in the block: A_h,d·(1 + T_1·tan α_i) / (cos α + T_1·sin α)',
            row=other.row.name,
            share=share,
        )
        others.append(Step("A_d,i", share * max(forces[number], 0.0) * turned, "kN/m", formula))
    table = Table(
        Text("Slices, from the wall"),
        (Text("Soil"), Text("Width [m]"), "G [kN/m]", "P [kN/m]", "K = c′·L [kN/m]", "T = tan(φ′ − ϑ)"),
        tuple(zip((soil.name for soil in soils), np.diff(xs), weights, loads, cohesion, tilt, strict=True)),
    )
    end = Text("centre of the grout body, from the wall")
    reduction = Text(
        "l_r / (2·a), at most 1; l_r = {bond_length:g} m, a = {spacing:g} m",
        bond_length=anchors.bond_length,
        spacing=anchors.spacing,
    )
    if support.is_tie:
        end = Text("foot of the anchor wall; for single plates, half their clear distance in front of them")
        reduction = Text("1 for tie rods")
    surface = [(x, z) for x, z in back.surface if x < centre[0]] + [(centre[0], back.depth_at(centre[0]))]
    return wall.check(
        "deep_slip",
        _TITLE,
        member=anchors.name,
        steps=(
            Step(
                "z_F",
                wall.level(foot),
                "m",
                Text("level at which the plane leaves the wall: zero shear, or the free foot"),
            ),
            Step("x_D", centre[0], "m", end),
            Step("z_D", wall.level(centre[1]), "m", Text("its level")),
            Step("ϑ", math.degrees(theta), "°", Text("inclination of the plane")),
            Step("α", anchors.inclination, "°", "inclination"),
            Step("G", weights.sum(), "kN/m", Text("effective weight of the block")),
            Step(
                "P",
                loads.sum(),
                "kN/m",
                Text("loads on it") + (Text("; variable ones only where they are unfavourable") if not always else ""),
            ),
            *([Step("H", pushing, "kN/m", Text("horizontal loads on it, which add to E_1h"))] if pushing else []),
            Step("K", cohesion.sum(), "kN/m", Text("cohesion along the plane")),
            Step("E_1h", e_1h, "kN/m", Text("earth force on the vertical above D")),
            Step("E_1v", e_1v, "kN/m", Text("its vertical component, with δ = β")),
            Step("E_2h", e_2h, "kN/m", Text("earth force on the wall down to F")),
            Step("E_2v", e_2v, "kN/m", Text("its vertical component")),
            Step(
                "R_A,k",
                possible,
                "kN/m",
                "[E_2h − E_1h + Σ(K·cos ϑ + (G + P − K·sin ϑ)·T) − E_2v·T_1 + E_1v·T_n] / (cos α + T_1·sin α)",
            ),
            Step("η_a", spacing, "", reduction),
            state.factors.step("gamma_R_e"),
            *factored_parts("A_h,k", lambda parts: parts.reactions.supports[:, row], state, index),
            *others,
        ),
        action=Step(
            "A_d",
            forces[row] / math.cos(support.angle) + sum(step.value for step in others),
            "kN/m",
            "Σ γ·A_h,k / cos α" + (" + Σ A_d,i" if others else ""),
        ),
        resistance=Step("R_A,d", spacing * possible / gamma, "kN/m", "η_a·R_A,k / γ_R,e"),
        combination=combination_label(state, index),
        tables=(table,),
        figures=(Figure("body", wall.elevated((0, foot), *surface, centre), Text("Kranz block"), closed=True),),
        rules=(
            Rule.DEEP_SLIP,
            *([Rule.DEEP_SLIP_ROWS] if others else []),
            *([Rule.DEEP_SLIP_LAYERS] if len(set(soils)) > 1 else []),
        ),
    )
