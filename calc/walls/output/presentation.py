"""The drawing, graphs and tables that let a reader follow the analysis of a section."""

from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.base.results import Curve, Drawing, Figure, Graph, SectionResult, Table
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.earth_pressure.passive import PassiveCoefficients
from grundbau.calc.walls.analysis.foot_checks import passive_friction
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.checks.water_checks import has_flow
from grundbau.calc.walls.output.static_system import static_system
from grundbau.calc.walls.system.system import DEBRIS

_MOST_ORDINATES = 30


def section_result(design: SectionDesign, length: float, anchor_lengths: Sequence[float]) -> SectionResult:
    loaded = design.statics.loaded
    water = (Rule.SEEPAGE if design.section.flow else Rule.WATER,) if has_flow(design.section) else ()
    used = {
        Rule.INCLINED_FLOOR: design.wall.earth_pressure.floor_slope,
        Rule.COMBINATIONS: not np.isin(loaded.combinations.present, (0, 1)).all() or design.section.situation,
        Rule.CONCRETE_WALL: design.built.concrete,
        Rule.EAU_REDUCED_WATER: design.wall.analysis.water_factor == "reduced",
        Rule.EAU_REDUCED_PASSIVE: design.shorter,
        Rule.DEBRIS: any(load.debris for load in design.section.head_loads),
    }
    return SectionResult(
        name=design.section.name,
        place=design.section.place,
        case=joined(", ", design.section.qualifiers) or Text("full excavation"),
        system=static_system(design),
        drawings=(
            Drawing(
                Text("Section, with the bodies of the checks"), tuple(section_figures(design, length, anchor_lengths))
            ),
        ),
        graphs=(_pressure_graphs(design), _force_graphs(design)),
        tables=(_method(design), _coefficients(design), _ordinates(design), _trials(design), _reactions(design)),
        rules=(
            *loaded.pressure.rules,
            Rule.PASSIVE,
            *loaded.figure.rules,
            *water,
            *(rule for rule, applies in used.items() if applies),
        ),
    )


def section_figures(design: SectionDesign, length: float, anchor_lengths: Sequence[float]) -> Iterator[Figure]:
    """The ground is drawn well beyond the wall; whoever plots it chooses the window."""
    wall, section = design.wall, design.section
    back, floor, reach = section.back, section.floor, 12 * length + max(anchor_lengths, default=0)
    surface = [*((x, z) for x, z in back.surface if x < reach), (reach, back.depth_at(reach))]
    deepest = max(section.ground_bottom, 4 * length)
    outline = [(-reach, section.pit.depth_at(reach)), *((-x, z) for x, z in section.pit.surface[::-1]), *surface]
    yield Figure("ground", wall.elevated(*outline, (reach, deepest), (-reach, deepest)), closed=True)
    for soil, top, bottom in back.strata.crossed(min(z for _, z in surface), section.ground_bottom):
        band = wall.elevated((-reach, top), (reach, top), (reach, bottom), (-reach, bottom))
        yield Figure("layer", band, soil.name, closed=True)
    for water, end in ((back.water, reach), (section.pit.water, -reach)):
        if water is not None:
            yield Figure("water", wall.elevated((0, water), (end, water)))
    for load in back.loads:
        line = load.start == load.end
        xs = merged([load.start, min(load.end, reach)], [x for x, _ in surface if load.start < x < load.end])
        label = Text(
            "{load}: {magnitude:g} {value}", load=load.name, magnitude=load.magnitude, value="kN/m" if line else "kPa"
        ) + (Text(", {horizontal:g} across", horizontal=load.horizontal) if load.horizontal else "")
        zs = back.depth_at(xs) if load.depth is None else np.full(len(xs), load.depth)
        yield Figure(
            "load" if load.depth is None else Text("buried load"), wall.elevated(*zip(xs, zs, strict=True)), label
        )
    yield Figure("extent", wall.elevated((-0.6 * length, 0), (0.9 * length, length)))
    yield Figure(
        "wall",
        wall.elevated((0, 0), (0, length)),
        Text("{built}, {length:.2f} m", built=design.built.name, length=length),
    )
    if seal := section.seal:
        corners = ((0, seal.top), (-0.7 * length, seal.top), (-0.7 * length, seal.bottom), (0, seal.bottom))
        yield Figure("concrete", wall.elevated(*corners), closed=True)
    for support, total in ((wall.supports[row], anchor_lengths[row]) for row in section.active):
        if not support.is_anchor:
            ends = [support.point(s) for s in (0, -min(0.5 * length, support.span))]
            yield Figure(
                "strut",
                wall.elevated(*ends),
                Text("{row} at {level:+.2f}", row=support.row.name, level=wall.level(support.depth)),
            )
            continue
        ends = [support.point(s) for s in (0, total - support.anchors.bond_length, total)]
        label = Text(
            "{total:.2f} m at {inclination:g}° from {level:+.2f}",
            total=total,
            inclination=support.anchors.inclination,
            level=wall.level(support.depth),
        )
        if support.is_tie:  # a tendon would be dimensioned with its grout body
            yield Figure("strut", wall.elevated(*ends[:2]), label)
            yield Figure("wall", wall.elevated(*support.plate(total)))
            yield Figure("dimension", wall.elevated(*ends[:2]))
            continue
        yield Figure("tendon", wall.elevated(*ends[:2]))
        yield Figure("grout", wall.elevated(*ends[1:]), label)
    crest = min(z for x, z in surface if x <= 0.9 * length)
    yield Figure("dimension", wall.elevated(*((0, z) for z in sorted({min(crest, 0), 0, floor, length}))))
    yield Figure("dimension", wall.elevated((0, 0), (0, length)))
    marks = {
        "head": 0.0,
        "floor" if wall.in_a_pit else Text("ground in front"): floor,
        "foot": design.statics.foot,
        "toe": length,
    }
    for label, depth in marks.items():
        if label != "foot" or length - depth > 0.04 * length:
            yield Figure(
                "level", wall.elevated((0, depth)), Text("{label} {level:+.2f}", label=label, level=wall.level(depth))
            )


def _curve(design: SectionDesign, label: str, diagram: Diagram) -> Curve:
    depths, values = diagram.between(0, design.statics.foot).outline()
    return Curve(label, design.wall.head_level - depths, values)


def _pressure_graphs(design: SectionDesign) -> tuple[Graph, ...]:
    statics, loaded = design.statics, design.statics.loaded
    earth, water, *variable = loaded.actions
    curves = [_curve(design, "permanent", earth.horizontal), *(_curve(design, a.name, a.horizontal) for a in variable)]
    if loaded.figure.shape is not None:
        curves.append(_curve(design, Text("active, classical"), loaded.pressure.active.soil))
    worst = int(statics.design.reactions.soil.argmax())
    net = _curve(design, loaded.combinations.names[worst], statics.design.load(worst))
    return (
        Graph(Text("Earth pressure e_h,k"), "kPa", tuple(curves)),
        Graph(Text("Net water pressure u_k"), "kPa", (_curve(design, "", water.horizontal),)),
        Graph(Text("Passive pressure e_ph,k"), "kPa", (_curve(design, "", statics.passive.limit),)),
        Graph(Text("Net design load"), "kPa", (net,)),
    )


def _force_graphs(design: SectionDesign) -> tuple[Graph, ...]:
    forces = design.forces

    def envelope(title: str, unit: str, values: np.ndarray) -> Graph:
        if len(values) == 1:
            return Graph(title, unit, (Curve("", forces.levels, values[0]),))
        largest, least = values.max(axis=0), values.min(axis=0)
        return Graph(title, unit, (Curve("max", forces.levels, largest), Curve("min", forces.levels, least)))

    return (
        envelope(Text("Moment M_d"), "kNm/m", forces.moment),
        envelope(Text("Shear force V_d"), "kN/m", forces.shear),
        envelope(Text("Compression N_d"), "kN/m", forces.normal),
        envelope(Text("Deflection w_k"), "mm", 1e3 * design.deflection),
    )


def _method(design: SectionDesign) -> Table:
    loaded, berm = design.statics.loaded, design.statics.loaded.pressure.berm
    held = (
        Text("on springs")
        if design.analysis.on_springs
        else Text("{earth_support} earth support", earth_support=loaded.earth_support.replace("_", " "))
    )
    supports = ", ".join(
        f"{s.row.name} ({'rigid' if s.stiffness == np.inf else f'{s.stiffness:.0f} kN/m²'})" for s in loaded.supports
    )
    rows = [
        (
            Text("Static system"),
            Text("{value}; {held}", value=f"beam on {supports}" if supports else "cantilever", held=held),
        ),
        (Text("Design situation"), design.statics.factors.label),
        (Text("Active pressure"), Text("by {method}", method=loaded.pressure.method.in_words)),
        (Text("Redistribution"), loaded.figure.description),
        (Text("Bending stiffness"), f"{design.stiffness:.0f} kNm²/m"),
        (
            Text("Signs"),
            Text("pressures, deflections and span moments are positive towards the pit")
            if design.wall.in_a_pit
            else Text(
                "pressures, deflections and span moments are positive towards the front, which is drawn on the left"
            ),
        ),
    ]
    for load in (load for load in design.section.head_loads if load.debris):
        rows.append(
            (
                DEBRIS,
                Text(
                    "{horizontal:.4g} kN/m at {level:+.2f}",
                    horizontal=load.horizontal,
                    level=design.wall.level(load.depth),
                ),
            )
        )
    if shorter := design.shorter:
        gamma = shorter.factors["gamma_R_e_reduced"]
        rows.append(
            (
                Text("Bending moment"),
                Text(
                    "of the beam with γ_R,e,red = {gamma:g}, whose embedment is {embedment:.2f} m",
                    gamma=gamma,
                    embedment=shorter.embedment,
                ),
            )
        )
    if berm:
        rows.insert(
            2,
            (
                Text("Berm"),
                f"a = {berm.a:.3f} m, x = {berm.x:.3f} m, y = {berm.y:.3f} m, Δg = {berm.surcharge:.1f} kPa",
            ),
        )
    return Table(Text("System"), (Text("Item"), Text("Assumption")), tuple(rows))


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
                Text("{level:.2f} to {level_2:.2f}", level=design.wall.level(top), level_2=design.wall.level(bottom)),
                active.wall_friction,
                active.weight,
                active.cohesion if soil.cohesion else "",
                active.minimum or "",
                active.at_rest if design.wall.earth_pressure.at_rest_share else "",
                *((passive.wall_friction, passive.weight) if bottom > floor else ("", "")),
                passive.cohesion if bottom > floor and soil.cohesion else "",
            )
        )
    columns = (
        Text("Soil"),
        Text("Levels [m]"),
        "δ_a [°]",
        "K_agh",
        "K_ach",
        "K*_agh",
        "K_0",
        "δ_p [°]",
        "K_pgh",
        "K_pch",
    )
    return Table(Text("Earth pressure coefficients"), columns, tuple(rows))


def _ordinates(design: SectionDesign) -> Table:
    statics, loaded, section = design.statics, design.statics.loaded, design.section
    earth, water, *_ = (action.horizontal for action in loaded.actions)
    columns = {
        "σ′_v": loaded.pressure.stress,
        **({} if loaded.pressure.excess.empty else {Text("Δe_ah of the wedge"): loaded.pressure.excess}),
        Text("e_ah classical"): loaded.pressure.active.soil,
        Text("e_h,G applied"): earth,
        **{
            Text("e_h {action}", action=action.name): action.horizontal
            for action in loaded.actions[FIRST_VARIABLE:]
            if not any(action.head)
        },
        "u": water,
        "e_ph": statics.passive.horizontal,
        **({"e_phr": statics.passive.limit} if loaded.open else {}),
    }
    foot = statics.foot
    kinks = merged([0, foot], *(np.clip(diagram.depths, 0, foot) for diagram in columns.values()))
    depths = kinks
    if len(kinks) > _MOST_ORDINATES:  # a trial wedge has a kink in every step
        exact = [loaded.pressure.stress, water, statics.passive.horizontal, loaded.figure.shape or water]
        depths = merged(
            np.arange(0, foot, 0.5 if foot < 15 else 1.0), foot, *(np.clip(d.depths, 0, foot) for d in exact)
        )
    rows = []
    for depth in depths:
        above, below = ([float(d.at(depth + step)) for d in columns.values()] for step in (-1e-7, 1e-7))
        sides = [below] if depth == 0 else [above] if depth == depths[-1] else [above, below]
        if len(sides) == 2 and np.allclose(above, below, atol=0.01 if depths is kinks else 0.5):
            sides = [below]
        rows += [
            (f"{design.wall.level(depth):.2f}", *(f"{round(value, 2) + 0:.2f}" for value in side)) for side in sides
        ]
    totals = [f"{diagram.area(section.floor):.1f}" for diagram in columns.values()][1:]
    rows.append((Text("Σ to floor [kN/m]"), "", *totals))
    rows.append((Text("Σ to foot [kN/m]"), "", *[f"{diagram.area(foot):.1f}" for diagram in columns.values()][1:]))
    return Table(Text("Characteristic ordinates [kPa]"), (Text("Level [m]"), *columns), tuple(rows))


def _trials(design: SectionDesign) -> Table:
    rows = tuple(
        (passive_friction(statics), statics.embedment, check.action.value, check.resistance.value, str(check.status))
        for statics, check in design.trials
        if check.action and check.resistance
    )
    return Table(Text("Passive wall friction"), ("δ_p [°]", "t [m]", "B_v,k [kN/m]", "V_k [kN/m]", "B_v,k ≤ V_k"), rows)


def _reactions(design: SectionDesign) -> Table:
    rows = []
    for state in (design.statics.characteristic, design.statics.design):
        forces = state.reactions
        for index, name in enumerate(design.statics.loaded.combinations.names):
            load = state.weights[index] @ design.statics.loaded.horizontal_above(design.statics.foot)
            extremes = state.moment[index].max(), state.moment[index].min()
            held = forces.supports[index].sum(), forces.soil[index], forces.toe[index]
            rows.append(
                (
                    Text("{factors}: {name}", factors=state.factors.label, name=name),
                    load,
                    *held,
                    state.mobilised[index],
                    *extremes,
                )
            )
    second = (
        Text("; the checks of the foot take A, B and C from the beam with a rigid support for B")
        if "rigid" in design.statics.reaction_model
        else ""
    )
    columns = (
        Text("Combination"),
        Text("Load [kN/m]"),
        "Σ A_h [kN/m]",
        "B_h [kN/m]",
        "C_h [kN/m]",
        "B_h/E_ph,k",
        "max M [kNm/m]",
    )
    return Table(
        Text("Forces of the wall") + (Text(" (load = A + B − C)") if not design.analysis.on_springs else "") + second,
        (*columns, "min M [kNm/m]"),
        tuple(rows),
    )
