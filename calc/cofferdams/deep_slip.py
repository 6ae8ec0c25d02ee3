"""The deep slip plane of a box cofferdam (EAU E 10, E 101). Forces are characteristic and in kN/m."""

import math

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.box_wall import BoxWall
from grundbau.calc.cofferdams.loads import SURCHARGE, Loads
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.earth_pressure.passive import passive_pressure
from grundbau.calc.stability.kranz import KranzSlices

_TITLE = Text("Deep slip plane")


def deep_slip_check(wall: BoxWall) -> Check:
    """A_d ≤ R_A,k / γ_R,e for all ties together, in the worst combination.

    Kranz's block lies between the air-side wall and as much of the loaded wall as it takes to anchor the ties.
    """
    return governing(*(_block_check(wall, case) for case in range(len(wall.names))))


def _on_the_loaded_wall(loads: Loads) -> Diagram:
    """The net pressure of water and earth, towards the fill."""
    return loads.water.outer - loads.water.hydrostatic(loads.dam.inside) + loads.outer_earth.horizontal


def _anchoring_depth(wall: BoxWall, force: float) -> float | None:
    """Down to which the fill's passive resistance holds the design force of the ties and the loads from outside."""
    dam, f = wall.loads.dam, wall.loads.dam.factors
    depths = np.linspace(wall.ties[-1], dam.toe, 2001)
    in_front = passive_pressure(dam.inside, 0.0, dam.toe).horizontal.area(depths) / f["gamma_R_e"]
    outside = np.maximum(_on_the_loaded_wall(wall.loads).area(depths), 0)
    holds = in_front >= force + f["gamma_G"] * outside + f["gamma_Q"] * dam.push
    return float(depths[holds.argmax()]) if holds.any() else None


def _slices(loads: Loads, foot: float, surcharge: float) -> tuple[KranzSlices, float]:
    """From the air-side toe to that depth on the loaded wall, and the horizontal force of the seepage on them."""
    dam, water = loads.dam, loads.water
    inclination = math.atan2(dam.toe - foot, dam.width)
    layers = dam.inside.strata.crossed(foot, dam.toe)[::-1] or [(dam.inside.strata.soil_at(foot - 1e-6), foot, foot)]
    soils, zs = [soil for soil, _, _ in layers], np.array([dam.toe, *(top for _, top, _ in layers)])
    xs = np.append(dam.width * np.append(0.0, (dam.toe - zs[1:-1]) / max(dam.toe - foot, 1e-9)), dam.width)
    widths, shares = np.diff(xs), (np.arange(20)[:, None] + 0.5) / 20
    excess = water.inner_excess(xs[:-1] + shares * widths, zs[:-1] + shares * np.diff(zs)).mean(axis=0)
    tilt = np.tan(np.radians([soil.friction_angle for soil in soils]) - inclination)
    weights = dam.inside.weight_above(xs[:-1], zs[:-1], xs[1:], zs[1:]) - excess * widths
    seepage = float(-excess @ np.diff(zs) - water.excess_behind_air_wall.area())
    return KranzSlices(inclination, soils, widths, weights, surcharge * widths * (tilt < 0), tilt), seepage


def _block_check(wall: BoxWall, case: int) -> Check:
    loads, dam, inner = wall.loads, wall.loads.dam, wall.loads.inner_earth
    action = Step("A_d", float(wall.tie_forces[case].sum()), "kN/m", Text("design force of all ties"))
    foot = _anchoring_depth(wall, action.value)
    if foot is None:
        reason = Text("The fill in front of the loaded wall cannot hold the ties.")
        resistance = Step("R_A,d", 0.0, "kN/m", Text("no block"))
        return dam.check("deep_slip", _TITLE, reason=reason, action=action, resistance=resistance)
    surcharge, pressure = 0.0, inner.active.soil
    if wall.surcharged[case]:
        surcharge, pressure = dam.surcharge, pressure + inner.active.variable[SURCHARGE]
    slices, seepage = _slices(loads, foot, surcharge)
    e_1h = float(_on_the_loaded_wall(loads).area(foot)) + dam.push + seepage
    e_2h, e_2v = float(pressure.area()), float((pressure * inner.inclination).area())
    possible = e_2h - e_1h + slices.resistance - e_2v * float(slices.tilt[0])
    from_outside = Text("net water, earth and horizontal load on the loaded wall above D, and seepage")
    return dam.check(
        "deep_slip",
        _TITLE,
        steps=(
            Step("z_D", dam.level(foot), "m", Text("level down to which the loaded wall is needed to anchor the ties")),
            Step("ϑ", math.degrees(slices.inclination), "°", Text("inclination of the plane")),
            Step("G", slices.weights.sum(), "kN/m", Text("effective weight of the block")),
            Step("P", slices.loads.sum(), "kN/m", Text("variable loads, where they are unfavourable")),
            Step("E_1h", e_1h, "kN/m", from_outside),
            Step("E_2h", e_2h, "kN/m", Text("active force on the air-side wall, not raised")),
            Step("E_2v", e_2v, "kN/m", Text("its vertical component")),
            Step("R_A,k", possible, "kN/m", "E_2h − E_1h + Σ(K·cos ϑ + (G + P − K·sin ϑ)·T) − E_2v·T_1"),
            dam.factors.step("gamma_R_e"),
        ),
        action=action,
        resistance=Step("R_A,d", possible / dam.factors["gamma_R_e"], "kN/m", "R_A,k / γ_R,e"),
        combination=wall.names[case],
        tables=(slices.table(),),
        figures=(Figure("wedge", dam.elevated((0, dam.toe), (dam.width, foot)), _TITLE),),
        rules=(CofferdamRule.BOX_DEEP_SLIP,),
    )
