"""A cofferdam as a rigid block on the ground below its toes: bearing and overall stability."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.results import Check, Figure, Step, governing
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.loads import Loads, moment_about
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.ground.ground import WATER, Load
from grundbau.calc.stability.bearing import Footing, bearing_resistance
from grundbau.calc.stability.circle_report import arc_of, circle_details
from grundbau.calc.stability.slip_circle import Circles, Slope, refined

_PASSIVE_SHARE = 0.5


def bearing_check(loads: Loads) -> Check:
    """γ_G·(G′_k + E_av,k) + γ_Q·Q_k ≤ R_n,k / γ_R,v in kN/m, with and without each variable load (EAU E 100; DIN 4017).

    At most half of the passive force in front, without wall friction, relieves the horizontal force and its moment.
    """
    cases = sorted(set(itertools.product((0.0, loads.dam.surcharge), (0.0, loads.dam.push))))
    shares = (1.0, 0.75, 0.5, 0.25) if loads.dam.partly_loaded else (1.0,)
    return governing(*(_bearing(loads, surcharge, push, share) for surcharge, push in cases for share in shares))


def _bearing(loads: Loads, surcharge: float, push: float, loaded: float) -> Check:
    """The surcharge lies on the share ``loaded`` of the crest, from the air side on."""
    dam, (earth, drag) = loads.dam, loads.outer_earth
    width, pushing = dam.width, loads.net_water + earth
    air, outer = loads.water.base_excess
    weight = float(loads.water.effective_stress(width / 2, dam.toe)) * width
    permanent, variable = weight + float(drag.area()), surcharge * width * loaded
    horizontal = float(pushing.area()) + push
    passive = loads.passive_with(None if dam.passive_friction_ratio is None else 0.0).horizontal
    share = float(np.clip(horizontal / max(passive.area(), 1e-9), 0, _PASSIVE_SHARE))
    held = share * float(passive.area())
    moment = float(moment_about(pushing - passive * share, dam.toe)) + push * (dam.toe - dam.push_depth)
    moment += (outer - air) * width**2 / 12 - float(drag.area()) * width / 2
    moment += variable * width * (1 - loaded) / 2
    vertical = permanent + variable
    eccentricity = moment / vertical if vertical > 0 else 0.0
    footing = Footing(ground=dam.air_side, depth=dam.toe, width=width, excess=loads.water.air_excess)
    found = bearing_resistance(footing, vertical, horizontal - held, eccentricity)
    load = dam.factors["gamma_G"] * permanent + dam.factors["gamma_Q"] * variable
    outline = dam.elevated(*((-x, z) for x, z in found.outline))
    return dam.check(
        "bearing",
        Text("Bearing resistance"),
        steps=(
            Step("b", width, "m", Text("design width")),
            Step("G′_k", weight, "kN/m", Text("effective weight of the block down to the toes")),
            Step("E_av,k", drag.area(), "kN/m", Text("wall friction on the loaded wall")),
            Step("Q_k", variable, "kN/m", Text("surcharge on the crest")),
            Step("V_k", vertical, "kN/m", "G′_k + E_av,k + Q_k"),
            Step("W_k", loads.net_water.area(), "kN/m", Text("net water pressure on both walls")),
            Step("E_ah,k", earth.area(), "kN/m", Text("active force on the loaded wall")),
            Step("H_Q,k", push, "kN/m", Text("variable horizontal load")),
            Step("B_k", held, "kN/m", Text("at most half the passive force, without wall friction")),
            Step("H_k", horizontal - held, "kN/m", "W_k + E_ah,k + H_Q,k − B_k"),
            Step("M_k", moment, "kNm/m", Text("of these forces and the uneven uplift, about the middle of the base")),
            Step("e", eccentricity, "m", "M_k / V_k"),
            *found.steps,
            dam.factors.step("gamma_G"),
            dam.factors.step("gamma_Q"),
            dam.factors.step("gamma_R_v"),
        ),
        action=Step("V_d", load, "kN/m", "γ_G·(G′_k + E_av,k) + γ_Q·Q_k"),
        resistance=Step("R_d", found.resistance / dam.factors["gamma_R_v"], "kN/m", "R_n,k / γ_R,v"),
        reason=found.remark,
        figures=(Figure("wedge", outline, Text("Bearing failure")),) if outline else (),
        rules=(*found.rules, CofferdamRule.BLOCK),
    )


def slope_of(loads: Loads) -> Slope:
    """For circles below both toes. The fill is a load on the bed, less the free water that the slices count there."""
    dam = loads.dam
    back = replace(dam.loaded_side, water=min(dam.outer_water, dam.fill_water))
    fill = float(dam.inside.stress.at(dam.bed) + dam.inside.pore_pressure(dam.bed) - back.pore_pressure(dam.bed))
    on_it = (
        Load("fill", fill, 0.0, dam.width),
        Load("surcharge", dam.surcharge, 0.0, dam.width, variable=True),
        Load("push", 0.0, dam.width / 2, dam.width / 2, variable=True, horizontal=dam.push, depth=dam.push_depth),
        *(replace(load, start=load.start + dam.width, end=load.end + dam.width) for load in dam.behind),
    )
    return Slope(
        back=replace(back, loads=on_it),
        front=replace(dam.air_side, loads=tuple(replace(load, variable=True) for load in dam.in_front)),
        toe=dam.toe,
        front_excess=loads.water.air_excess,
        friction_factor=dam.factors["gamma_phi"],
        cohesion_factor=dam.factors["gamma_c"],
        variable_factor=dam.factors["gamma_Q_GEO3"],
    )


def slope_through_fill(loads: Loads) -> Slope:
    """For circles that end on the crest. The water in the fill is raised to the mean head at the toes."""
    dam = loads.dam
    water = max(dam.fill_water - sum(loads.water.base_excess) / 2 / WATER, 0.0)
    surcharge = Load("surcharge", dam.surcharge, 0.0, variable=True)
    return replace(slope_of(loads), back=replace(dam.inside, water=water, loads=(surcharge,)))


def worst_circle(slope: Slope, width: float, *, through_fill: bool) -> Circles:
    """Of those below both toes, or of those below the air-side toe that end on the crest.

    They are described by their centre and their lowest depth: a coarse grid, then ever finer ones round its best.
    """
    size, top = slope.toe if through_fill else max(width, slope.toe), slope.back.top
    deepest = max(slope.back.strata.bottoms[-1], slope.toe + 2 * size)

    def evaluate(points: np.ndarray) -> Circles:
        checkpoint()
        x, z, lowest = points[:, 0], np.minimum(points[:, 1], top), np.minimum(points[:, 2], deepest)
        if not through_fill:
            to_toes = np.hypot(np.maximum(np.abs(x), np.abs(x - width)), slope.toe - z)
            return Circles(slope, x, z, np.maximum(lowest - z, to_toes))
        # Further right, a circle through the toe would end beyond the crest.
        x = np.minimum(x, (width**2 + (top - z) ** 2 - (slope.toe - z) ** 2) / (2 * width))
        to_toe, to_edge = np.hypot(x, slope.toe - z), np.hypot(width - x, top - z)
        return Circles(slope, x, z, np.minimum(np.maximum(lowest - z, to_toe), to_edge))

    layers = [z for z in slope.back.strata.bottoms[:-1] if z > slope.toe]
    lowest = [*(slope.toe + size * np.array([0, 0.5, 1.0])), *layers]
    heights = size * np.array([0, 0.3, 0.6, 1, 1.6, 2.5])
    centres = list(itertools.product(size * np.linspace(-1, 0.75, 8), top - heights))
    grid = np.array([[(*centre, z) for centre in centres] for z in lowest])
    found = evaluate(grid.reshape(-1, 3)).utilisation.reshape(len(lowest), -1)
    best = grid[np.arange(len(lowest)), found.argmax(axis=1)][np.argsort(-found.max(axis=1))[:2]]
    return refined(evaluate, best, 0.15 * size, 0.005 * size)


def slip_circle_checks(loads: Loads) -> Iterator[Check]:
    """E_d ≤ R_d in kN/m after Bishop, in GEO-3 and without the ties (DIN 4084)."""
    dam = loads.dam
    whole = worst_circle(slope_of(loads), dam.width, through_fill=False)
    yield _slip_circle(dam, whole, Text("Overall stability (slip circle below both walls)"))
    local = worst_circle(slope_through_fill(loads), dam.width, through_fill=True)
    yield _slip_circle(dam, local, Text("Overall stability (slip circle through the fill)"))


def _slip_circle(dam: Dam, circle: Circles, title: Text) -> Check:
    return dam.check(
        "slip_circle",
        title,
        **circle_details(
            circle,
            dam.factors,
            centre=Text("centre of the worst circle, from the air-side wall"),
            top=dam.level(0.0),
            bottom=dam.ground.bottoms[-1],
            terms=(Step("M_H/r", float(circle.pushing[0]), "kN/m", Text("variable horizontal load")),),
            driving="Σ W·sin ϑ + M_W/r + M_H/r",
        ),
        figures=(Figure("body", dam.elevated(*arc_of(circle)), Text("Slip circle")),),
        rules=(Rule.BISHOP, CofferdamRule.BLOCK),
    )
