"""The slip circles that pass below the whole slab. Their x runs from the front of the stem."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.results import Check, Figure
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.ground.ground import Load, Side, Strata
from grundbau.calc.retaining_walls.actions import CantileverBody
from grundbau.calc.retaining_walls.stability import worst_in_state
from grundbau.calc.retaining_walls.system import CantileverSystem
from grundbau.calc.stability.circle_report import arc_of, circle_details
from grundbau.calc.stability.slip_circle import Circles, Slope, refined


def slip_circle_checks(body: CantileverBody) -> Iterator[Check]:
    """How far the backfill reaches is not known: it is taken down to the base, and down to the original ground only."""
    system, site = body.system, body.site
    for state, ground in body.subsoils.items():
        depths = [system.height]
        if any(soil != body.fill.strata.soils[0] for soil, _, _ in ground.strata.crossed(site.original, system.height)):
            depths.append(site.original)
        yield worst_in_state(state, (_check_slip_circle(body, _slope(body, ground, depth)) for depth in depths))


def _slope(body: CantileverBody, ground: Side, filled_to: float) -> Slope:
    """The ground with backfill down to a depth, and the wall as loads on it."""
    s, fill, factors = body.system, body.fill, body.system.factors
    soils, _, bottoms = zip(*ground.strata.crossed(filled_to, np.inf), strict=True)
    strata = Strata((*fill.strata.soils, *soils), (filled_to, *bottoms[:-1], ground.strata.bottoms[-1]))
    surface = ((0.0, 0.0), *((x + s.top_thickness, z) for x, z in fill.surface))
    back = Side(strata, surface, body.site.water_behind, fill.slope_beyond)
    front = replace(ground, water=body.site.water_in_front)

    def surplus(side: Side, upper: float, lower: float) -> float:
        """Of a column of concrete over the soil and water that the slices have in its place."""
        depths = np.array([upper, lower])
        return UNIT_WEIGHT * (lower - upper) - float(
            np.ptp(side.stress.at(depths).clip(0) + side.pore_pressure(depths))
        )

    mean = (s.top_thickness + s.foot_thickness) / 2
    # The permanent surcharge, too, stands only where it drives; the solver multiplies it by γ_Q.
    surcharge = s.permanent_load / factors["gamma_Q_GEO3"] + s.variable_load
    loads = (
        Load("stem", surplus(back, 0.0, s.stem), 0.0, mean),
        Load("slab", surplus(back, s.stem, s.height), 0.0, body.width - s.toe),
        Load("surcharge", surcharge, s.top_thickness, variable=True),
        *(_where_it_drives(s, load) for load in _loads_behind(body)),
    )
    in_front = (_where_it_drives(s, load) for load in _loads_in_front(body))
    toe = (Load("slab", surplus(front, s.stem, s.height), 0.0, s.toe),) if s.toe else ()
    return Slope(
        back=replace(back, loads=loads),
        front=replace(front, loads=(*toe, *in_front)),
        toe=s.height,
        friction_factor=factors["gamma_phi"],
        cohesion_factor=factors["gamma_c"],
        variable_factor=factors["gamma_Q_GEO3"],
    )


def _where_it_drives(system: CantileverSystem, load: Load) -> Load:
    """As a variable load, which the solver multiplies by γ_Q."""
    share = 1.0 if load.variable else 1 / system.factors["gamma_Q_GEO3"]
    return replace(load, magnitude=share * load.magnitude, horizontal=share * load.horizontal, variable=True)


def _loads_behind(body: CantileverBody) -> Iterator[Load]:
    """Behind the front of the stem. A moment at the head turns against the circle, and is left out."""
    head, top = body.system.head, body.system.top_thickness
    if head.vertical or head.horizontal:
        yield Load("head", head.vertical / top, 0.0, top, head.variable, head.horizontal / top)
    for load in (load for load in body.site.loads if load.end + top > 0):
        yield replace(load, start=max(load.start + top, 0.0), end=load.end + top)


def _loads_in_front(body: CantileverBody) -> Iterator[Load]:
    """Mirrored."""
    top = body.system.top_thickness
    for load in (load for load in body.site.loads if load.start + top < 0):
        yield replace(load, start=max(-load.end - top, 0.0), end=-load.start - top, horizontal=0.0)


def _critical_circle(slope: Slope, corners: tuple[float, float]) -> Circles:
    """A grid of centres and lowest depths, refined round its best points. Each circle is enlarged to clear the slab."""
    base, bottoms = slope.toe, slope.back.strata.bottoms
    size = max(base, (corners[1] - corners[0]) / 2)
    deepest = max(bottoms[-1], base + 2 * size)

    def evaluate(points: np.ndarray) -> Circles:
        checkpoint()
        x, z, lowest = points.reshape(-1, 3).T
        clear = np.hypot(np.maximum(np.abs(x - corners[0]), np.abs(x - corners[1])), base - z)
        return Circles(slope, x, z, np.maximum(np.minimum(lowest, deepest) - z, clear))

    crest = min(z for _, z in slope.back.surface)
    xs = np.append(size * np.array([-2.0, -1.2, -0.7, -0.35, 0.0, 0.3, 0.7]), slope.back.surface[-1][0] / 2)
    zs = np.append(-size * np.array([0.05, 0.3, 0.7, 1.3, 2.5, 5.0]), crest * np.array([1.0, 2.5]) - 0.15 * size)
    lowest = np.unique(np.clip([base, base + 0.5 * size, base + 1.2 * size, *bottoms[:-1], deepest], base, deepest))
    grid = np.array(list(itertools.product(lowest, xs, zs)))[:, [1, 2, 0]].reshape(len(lowest), -1, 3)
    coarse = evaluate(grid).utilisation.reshape(len(lowest), -1)
    rows = np.argsort(-coarse.max(axis=1))[:3]
    return refined(evaluate, grid[rows, coarse.argmax(axis=1)[rows]], 0.25 * size, 0.008 * size)


def _check_slip_circle(body: CantileverBody, slope: Slope) -> Check:
    """The worst circle by Bishop's method, with the design strength of GEO-3 (DIN EN 1997-1, 9.7.2; DIN 4084)."""
    system, factors = body.system, body.system.factors
    circle, title = (
        _critical_circle(slope, (-system.toe, body.width - system.toe)),
        Text("Overall stability (slip circle)"),
    )
    if circle.utilisation[0] <= 0:
        return system.check(
            "slip_circle", title, section=body.site.name, reason=Text("No circle below the slab is driven.")
        )
    return system.check(
        "slip_circle",
        title,
        section=body.site.name,
        **circle_details(
            circle,
            factors,
            centre=Text("centre of the worst circle, from the front of the stem"),
            top=system.top_level,
            bottom=slope.back.strata.bottoms[-1],
            terms=(),
            driving="Σ W·sin ϑ + M_W/r",
        ),
        combination=factors.label,
        figures=(Figure("slip", system.elevated(*arc_of(circle, system.toe)), Text("Slip circle")),),
        rules=(Rule.BISHOP,),
    )
