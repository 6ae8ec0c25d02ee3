"""The tables that let a reader follow the analysis of a section."""

from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.results import Table
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.earth_pressure.passive import PassiveCoefficients
from grundbau.calc.walls.analysis.foot_checks import passive_friction
from grundbau.calc.walls.analysis.labels import combination_label
from grundbau.calc.walls.analysis.loads import EARTH, FIRST_VARIABLE, WATER
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.system.constructions.base import VERDICTS
from grundbau.calc.walls.system.system import DEBRIS, Support

_MOST_ORDINATES = 30
_EARTH_SUPPORTS = {
    "free": Text("free earth support"),
    "partly_fixed": Text("partly fixed earth support"),
    "fixed": Text("fixed earth support"),
    "none": Text("none earth support"),
}


def section_tables(design: SectionDesign) -> tuple[Table, ...]:
    system = Table(Text("System"), (Text("Item"), Text("Assumption")), tuple(_assumptions(design)))
    return system, _coefficients(design), _ordinates(design), _friction_trials(design), _reactions(design)


def _system_in_words(design: SectionDesign) -> Text:
    def named(support: Support) -> str:
        if support.is_elastic:
            return f"{support.row.name} ({support.stiffness:.0f} kN/m²)"
        return Text("{support} (rigid)", support=support.row.name)

    loaded = design.statics.loaded
    foot = Text("on springs") if design.analysis.on_springs else _EARTH_SUPPORTS[loaded.earth_support]
    if not loaded.supports:
        return Text("cantilever; {earth_support}", earth_support=foot)
    supports = joined(", ", map(named, loaded.supports))
    return Text("beam on {supports}; {earth_support}", supports=supports, earth_support=foot)


def _assumptions(design: SectionDesign) -> Iterator[tuple[str, str]]:
    loaded, wall = design.statics.loaded, design.wall
    yield Text("Static system"), _system_in_words(design)
    yield Text("Design situation"), design.statics.factors.label
    if berm := loaded.pressure.berm:
        yield Text("Berm"), f"a = {berm.a:.3f} m, x = {berm.x:.3f} m, y = {berm.y:.3f} m, Δg = {berm.surcharge:.1f} kPa"
    yield Text("Active pressure"), Text("by {method}", method=loaded.pressure.method.in_words)
    yield Text("Redistribution"), loaded.figure.description
    yield Text("Bending stiffness"), f"{design.stiffness:.0f} kNm²/m"
    if wall.in_a_pit:
        signs = Text("pressures, deflections and span moments are positive towards the pit")
    else:
        signs = Text(
            "pressures, deflections and span moments are positive towards the front, which is drawn on the left"
        )
    yield Text("Signs"), signs
    for load in (load for load in design.section.head_loads if load.debris):
        yield DEBRIS, Text("{force:.4g} kN/m at {level:+.2f}", force=load.horizontal, level=wall.level(load.depth))
    if shorter := design.shorter:
        beam = Text(
            "of the beam with γ_R,e,red = {factor:g}, whose embedment is {embedment:.2f} m",
            factor=shorter.factors["gamma_R_e_reduced"],
            embedment=shorter.embedment,
        )
        yield Text("Bending moment"), beam


def _coefficients(design: SectionDesign) -> Table:
    statics, floor = design.statics, design.section.floor
    strata = design.section.back.strata
    rows = []
    for soil, top, bottom in strata.crossed(design.section.back.top, statics.foot):
        active = statics.loaded.pressure.layers[strata.soils.index(soil)]
        passive = PassiveCoefficients.of(soil, statics.passive.friction_ratio, design.wall.earth_pressure.floor_slope)
        rows.append(
            (
                soil.name,
                Text("{top:.2f} to {bottom:.2f}", top=design.wall.level(top), bottom=design.wall.level(bottom)),
                active.wall_friction,
                active.weight,
                active.cohesion if soil.cohesion else "",
                active.minimum or "",
                active.at_rest if design.wall.earth_pressure.at_rest_share else "",
                *((passive.wall_friction, passive.weight) if bottom > floor else ("", "")),
                passive.cohesion if bottom > floor and soil.cohesion else "",
            )
        )
    symbols = "δ_a [°]", "K_agh", "K_ach", "K*_agh", "K_0", "δ_p [°]", "K_pgh", "K_pch"
    return Table(Text("Earth pressure coefficients"), (Text("Soil"), Text("Levels [m]"), *symbols), tuple(rows))


def _pressure_columns(statics: Statics) -> Iterator[tuple[str, Diagram]]:
    loaded = statics.loaded
    yield "σ′_v", loaded.pressure.stress
    if not loaded.pressure.excess.empty:
        yield Text("Δe_ah of the wedge"), loaded.pressure.excess
    yield Text("e_ah classical"), loaded.pressure.active.soil
    yield Text("e_h,G applied"), loaded.actions[EARTH].horizontal
    yield from (("e_h " + a.name, a.horizontal) for a in loaded.actions[FIRST_VARIABLE:] if not any(a.head))
    yield "u", loaded.actions[WATER].horizontal
    yield "e_ph", statics.passive.horizontal
    if loaded.open:
        yield "e_phr", statics.passive.limit


def _ordinates(design: SectionDesign) -> Table:
    """At each kink, with two rows where a pressure jumps."""
    statics, loaded, foot = design.statics, design.statics.loaded, design.statics.foot
    titles, diagrams = zip(*_pressure_columns(statics), strict=True)
    water = loaded.actions[WATER].horizontal
    kinks = merged([0, foot], *(np.clip(diagram.depths, 0, foot) for diagram in diagrams))
    depths = kinks
    if len(kinks) > _MOST_ORDINATES:  # a trial wedge has a kink in every step
        exact = [loaded.pressure.stress, water, statics.passive.horizontal, loaded.figure.shape or water]
        depths = merged(
            np.arange(0, foot, 0.5 if foot < 15 else 1.0), foot, *(np.clip(d.depths, 0, foot) for d in exact)
        )
    rows = []
    for depth in depths:
        above, below = ([float(d.at(depth + step)) for d in diagrams] for step in (-1e-7, 1e-7))
        sides = [below] if depth == 0 else [above] if depth == depths[-1] else [above, below]
        if len(sides) == 2 and np.allclose(above, below, atol=0.01 if depths is kinks else 0.5):
            sides = [below]
        rows += [
            (f"{design.wall.level(depth):.2f}", *(f"{round(value, 2) + 0:.2f}" for value in side)) for side in sides
        ]
    for label, depth in ((Text("Σ to floor [kN/m]"), design.section.floor), (Text("Σ to foot [kN/m]"), foot)):
        rows.append((label, "", *(f"{diagram.area(depth):.1f}" for diagram in diagrams[1:])))
    return Table(Text("Characteristic ordinates [kPa]"), (Text("Level [m]"), *titles), tuple(rows))


def _friction_trials(design: SectionDesign) -> Table:
    rows = tuple(
        (
            passive_friction(statics),
            statics.embedment,
            check.action.value,
            check.resistance.value,
            VERDICTS[check.status],
        )
        for statics, check in design.trials
        if check.action and check.resistance
    )
    return Table(Text("Passive wall friction"), ("δ_p [°]", "t [m]", "B_v,k [kN/m]", "V_k [kN/m]", "B_v,k ≤ V_k"), rows)


def _reactions(design: SectionDesign) -> Table:
    rows = []
    for state in (design.statics.characteristic, design.statics.design):
        forces = state.reactions
        for index in range(len(state.weights)):
            load = state.weights[index] @ design.statics.loaded.horizontal_above(design.statics.foot)
            extremes = state.moment[index].max(), state.moment[index].min()
            held = forces.supports[index].sum(), forces.soil[index], forces.toe[index]
            rows.append((combination_label(state, index), load, *held, state.mobilised[index], *extremes))
    title = Text("Forces of the wall") if design.analysis.on_springs else Text("Forces of the wall (load = A + B − C)")
    if design.statics.has_point_support:
        title += Text("; the checks of the foot take A, B and C from the beam with a rigid support for B")
    symbols = "Σ A_h [kN/m]", "B_h [kN/m]", "C_h [kN/m]", "B_h/E_ph,k", "max M [kNm/m]", "min M [kNm/m]"
    return Table(title, (Text("Combination"), Text("Load [kN/m]"), *symbols), tuple(rows))
