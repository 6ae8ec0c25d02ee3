"""The drawing, graphs and tables that let a reader follow the analysis of a section."""

from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.results import Curve, Drawing, Graph, SectionResult
from grundbau.calc.base.rules import AnyRule, Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.checks.water_checks import has_flow
from grundbau.calc.walls.output.section_figures import section_figures
from grundbau.calc.walls.output.section_tables import section_tables
from grundbau.calc.walls.output.static_system import static_system


def section_result(design: SectionDesign, length: float, anchor_lengths: Sequence[float]) -> SectionResult:
    figures = tuple(section_figures(design, length, anchor_lengths))
    return SectionResult(
        name=design.section.name,
        place=design.section.place,
        case=joined(", ", design.section.qualifiers) or Text("full excavation"),
        system=static_system(design),
        drawings=(Drawing(Text("Section, with the bodies of the checks"), figures),),
        graphs=(_pressure_graphs(design), _force_graphs(design)),
        tables=section_tables(design),
        rules=tuple(_rules(design)),
    )


def _rules(design: SectionDesign) -> Iterator[AnyRule]:
    """Those that the analysis rests on."""
    loaded, section, wall = design.statics.loaded, design.section, design.wall
    yield from (*loaded.pressure.rules, Rule.PASSIVE, *loaded.figure.rules)
    if has_flow(section):
        yield Rule.SEEPAGE if section.flow else Rule.WATER
    used = {
        Rule.INCLINED_FLOOR: wall.earth_pressure.floor_slope,
        Rule.COMBINATIONS: not np.isin(loaded.combinations.present, (0, 1)).all() or section.situation,
        Rule.CONCRETE_WALL: design.built.concrete,
        Rule.EAU_REDUCED_WATER: wall.analysis.water_factor == "reduced",
        Rule.EAU_REDUCED_PASSIVE: design.shorter,
        Rule.DEBRIS: any(load.debris for load in section.head_loads),
    }
    yield from (rule for rule, applies in used.items() if applies)


def _curve(design: SectionDesign, label: str, diagram: Diagram) -> Curve:
    depths, values = diagram.between(0, design.statics.foot).outline()
    return Curve(label, design.wall.head_level - depths, values)


def _pressure_graphs(design: SectionDesign) -> tuple[Graph, ...]:
    statics, loaded = design.statics, design.statics.loaded
    earth, water, *variable = loaded.actions
    curves = [
        _curve(design, Text("permanent"), earth.horizontal),
        *(_curve(design, a.name, a.horizontal) for a in variable),
    ]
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

    def envelope(title: Text, unit: str, values: np.ndarray) -> Graph:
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
