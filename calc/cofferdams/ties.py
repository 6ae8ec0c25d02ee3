"""The ties of a box cofferdam: rods, walings, and the deep slip plane."""

import math
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Check, Figure, Step, Table, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.continuous import force_factors
from grundbau.calc.cofferdams.box_wall import BoxWall
from grundbau.calc.cofferdams.loads import SURCHARGE
from grundbau.calc.cofferdams.options import BoxTies
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.earth_pressure.passive import passive_pressure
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
    if (least := float(wall.tie_forces.min())) < -1e-6:
        yield wall.loads.dam.check(
            "tie_rod",
            Text("Tie rod in compression"),
            reason=Text(
                "A rod cannot push, so the forces of the wall do not hold. Move the ties or leave a level out."
            ),
            action=Step("A_h,d", -least, "kN/m", Text("design compression")),
            resistance=Step("F_Rd", 0.0, "kN/m", "limit"),
        )


def waling_check(wall: BoxWall, ties: BoxTies, section: Rolled) -> Check:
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


def deep_slip_check(wall: BoxWall) -> Check:
    return governing(*(_deep_slip(wall, case) for case in range(len(wall.names))))


def _deep_slip(wall: BoxWall, case: int) -> Check:
    """Kranz's block between the air-side wall and as much of the loaded wall as it takes to anchor the ties."""
    loads, dam, water = wall.loads, wall.loads.dam, wall.loads.water
    f, force, inner = dam.factors, float(wall.tie_forces[case].sum()), loads.inner_earth
    action = Step("A_d", force, "kN/m", Text("design force of all ties"))
    outside = water.outer - water.hydrostatic(dam.inside) + loads.outer_earth[0]
    depths = np.linspace(wall.ties[-1], dam.toe, 2001)
    in_front = passive_pressure(dam.inside, 0.0, dam.toe).horizontal.area(depths) / f["gamma_R_e"]
    holds = in_front >= force + f["gamma_G"] * np.maximum(outside.area(depths), 0) + f["gamma_Q"] * dam.push
    if not holds.any():
        reason = Text("The fill in front of the loaded wall cannot hold the ties.")
        resistance = Step("R_A,d", 0.0, "kN/m", Text("no block"))
        return dam.check("deep_slip", Text("Deep slip plane"), reason=reason, action=action, resistance=resistance)
    foot = float(depths[holds.argmax()])
    theta = math.atan2(dam.toe - foot, dam.width)
    layers = dam.inside.strata.crossed(foot, dam.toe)[::-1] or [(dam.inside.strata.soil_at(foot - 1e-6), foot, foot)]
    soils, zs = [soil for soil, _, _ in layers], np.array([dam.toe, *(top for _, top, _ in layers)])
    xs = dam.width * (np.append(0.0, (dam.toe - zs[1:-1]) / max(dam.toe - foot, 1e-9)))
    xs = np.append(xs, dam.width)
    shares = (np.arange(20)[:, None] + 0.5) / 20
    excess = water.inner_excess(xs[:-1] + shares * np.diff(xs), zs[:-1] + shares * np.diff(zs)).mean(axis=0)
    surcharge = dam.surcharge * wall.surcharged[case]
    tilt = np.tan(np.radians([soil.friction_angle for soil in soils]) - theta)
    weights = dam.inside.weight_above(xs[:-1], zs[:-1], xs[1:], zs[1:]) - excess * np.diff(xs)
    on_top = surcharge * np.diff(xs) * (tilt < 0)
    cohesion = np.array([soil.cohesion for soil in soils]) * np.diff(xs) / math.cos(theta)
    pressure = inner.active.soil + inner.active.variable[SURCHARGE] * float(wall.surcharged[case])
    e_2h, e_2v = float(pressure.area()), float((pressure * inner.inclination).area())
    seepage = float(-excess @ np.diff(zs) - water.excess_behind_air_wall.area())
    e_1h = float(outside.area(foot)) + dam.push + seepage
    in_plane = ((weights + on_top - cohesion * math.sin(theta)) * tilt + cohesion * math.cos(theta)).sum()
    possible = e_2h - e_1h + float(in_plane) - e_2v * float(tilt[0])
    table = Table(
        Text("Slices, from the wall"),
        (Text("Soil"), Text("Width [m]"), "G [kN/m]", "P [kN/m]", "K = c′·L [kN/m]", "T = tan(φ′ − ϑ)"),
        tuple(zip((soil.name for soil in soils), np.diff(xs), weights, on_top, cohesion, tilt, strict=True)),
    )
    return dam.check(
        "deep_slip",
        Text("Deep slip plane"),
        steps=(
            Step("z_D", dam.level(foot), "m", Text("level down to which the loaded wall is needed to anchor the ties")),
            Step("ϑ", math.degrees(theta), "°", Text("inclination of the plane")),
            Step("G", weights.sum(), "kN/m", Text("effective weight of the block")),
            Step("P", on_top.sum(), "kN/m", Text("variable loads, where they are unfavourable")),
            Step(
                "E_1h",
                e_1h,
                "kN/m",
                Text("net water, earth and horizontal load on the loaded wall above D, and seepage"),
            ),
            Step("E_2h", e_2h, "kN/m", Text("active force on the air-side wall, not raised")),
            Step("E_2v", e_2v, "kN/m", Text("its vertical component")),
            Step("R_A,k", possible, "kN/m", "E_2h − E_1h + Σ(K·cos ϑ + (G + P − K·sin ϑ)·T) − E_2v·T_1"),
            dam.factors.step("gamma_R_e"),
        ),
        action=action,
        resistance=Step("R_A,d", possible / f["gamma_R_e"], "kN/m", "R_A,k / γ_R,e"),
        combination=wall.names[case],
        tables=(table,),
        figures=(Figure("wedge", dam.elevated((0, dam.toe), (dam.width, foot)), Text("Deep slip plane")),),
        rules=(CofferdamRule.BOX_DEEP_SLIP,),
    )
