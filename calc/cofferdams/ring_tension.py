"""Tension in the webs and interlocks of cells (EAU E 100)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.cell_plans import CellPlan
from grundbau.calc.cofferdams.loads import SURCHARGE, Loads
from grundbau.calc.cofferdams.options import StraightWebPiles
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.steel.options import GRADES

_INTERLOCK_FACTOR = 0.8


class _CellPressures(NamedTuple):
    """Characteristic, in kPa. That of the soil in front acts inwards, and the others outwards."""

    fill: Diagram
    water: Diagram
    surcharge: Diagram
    front: Diagram


def _pressures(loads: Loads) -> _CellPressures:
    at_rest, front = loads.inner_earth.at_rest, loads.passive_with(None).horizontal
    return _CellPressures(at_rest.soil, loads.water.on_air_wall, at_rest.variable[SURCHARGE], front)


def bursting_pressure(loads: Loads) -> Diagram:
    """p_d = γ_G,E0·e_0,k + γ_G·w_k + γ_Q·e_Q,k − e_p,k on the air side, in kPa (EAU E 100)."""
    f, (fill, water, surcharge, front) = loads.dam.factors, _pressures(loads)
    return fill * f["gamma_G_E0"] + water * f["gamma_G"] + surcharge * f["gamma_Q"] - front


def _greatest_pressure(loads: Loads) -> tuple[Step, ...]:
    """Its calculation; the last step is p_d."""
    dam, (depths, ordinates) = loads.dam, bursting_pressure(loads).outline()
    at = int(ordinates.argmax())
    depth, pressure = float(depths[at]), float(ordinates[at])
    fill, water, surcharge, front = (float(p.at(depth + (-1e-7 if at % 2 else 1e-7))) for p in _pressures(loads))
    return (
        Step("z", dam.level(depth), "m", Text("level of the greatest pressure")),
        Step("e_0,k", fill, "kPa", Text("at-rest pressure inside the cell")),
        Step("w_k", water, "kPa", Text("excess water pressure inside the cell")),
        Step("e_Q,k", surcharge, "kPa", Text("at-rest pressure from the surcharge")),
        Step("e_p,k", front, "kPa", Text("soil in front, with K_p = 1")),
        dam.factors.step("gamma_G_E0"),
        dam.factors.step("gamma_G"),
        dam.factors.step("gamma_Q"),
        Step("p_d", pressure, "kPa", "γ_G,E0·e_0,k + γ_G·w_k + γ_Q·e_Q,k − e_p,k"),
    )


def ring_checks(loads: Loads, plan: CellPlan, piles: StraightWebPiles) -> Iterator[Check]:
    """F_t,d = p_d·r ≤ t_w·f_y / γ_M in the web and 0.8·R_k,s / γ_M in the interlock, in kN/m (DIN EN 1993-5, 5.2.5)."""
    dam, loading = loads.dam, _greatest_pressure(loads)
    pressure, gamma, strength = loading[-1].value, dam.steel_factor, GRADES[piles.grade] / 1e3
    web = (Step("t_w", piles.web_thickness, "mm", Text("web")), Step("f_y", strength, "MPa", piles.grade), gamma)
    for name, radius in plan.walls:
        check = dam.check(
            "ring_tension",
            Text("Ring tension: {wall}", wall=name),
            steps=(*loading, radius, *web),
            action=Step("F_t,d", pressure * radius.value, "kN/m", "p_d·r"),
            resistance=Step(
                "F_tw,Rd", piles.web_thickness * strength / gamma.value, "kN/m", f"t_w·f_y / {gamma.symbol}"
            ),
            rules=(CofferdamRule.RING,),
        )
        yield check
        if (interlock := piles.interlock_resistance) is not None:
            formula = f"{_INTERLOCK_FACTOR}·R_k,s / {gamma.symbol}"
            yield replace(
                check,
                id="interlock_tension",
                title=Text("Interlock tension: {wall}", wall=name),
                steps=(*loading, radius, Step("R_k,s", interlock, "kN/m", Text("given")), gamma),
                resistance=Step("F_ts,Rd", _INTERLOCK_FACTOR * interlock / gamma.value, "kN/m", formula),
            )
    if piles.interlock_resistance is None:
        yield dam.check(
            "interlock_tension", Text("Interlock tension"), reason=Text("The resistance of the interlocks is needed.")
        )
