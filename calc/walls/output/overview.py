"""For each place along a wall: its stages side by side, their envelope, and what monitoring should find."""

from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.base.results import Curve, Graph, Prediction, SectionResult, Table
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.staged import StagedState
from grundbau.calc.walls.checks.monitoring import monitoring_graphs, prediction_table
from grundbau.calc.walls.sizing.sizes import Sizes

_GRAPHS_IN_A_ROW = 3


def overview(sizes: Sizes, predictions: Sequence[Prediction], staged: Sequence[StagedState]) -> Iterator[SectionResult]:
    designs, built = sizes.verify.designs, sizes.built.value
    wall, tables = designs[0].wall, tuple(built.tables([design.forces for design in designs]))
    source = (
        Text("elasto-plastic springs, with the lock-off loads") if staged else Text("the design model of each stage")
    )
    for place in dict.fromkeys(design.section.place for design in designs):
        own, predicted = [d for d in designs if d.section.place == place], [p for p in predictions if p.place == place]
        read = list(monitoring_graphs(wall, predictions, place))
        curves = tuple(Curve(p.stage, p.levels, p.deflections, "line") for p in predicted)
        first = (
            _envelope(own, "moment", Text("Envelope M_d"), "kNm/m"),
            _envelope(own, "shear", Text("Envelope V_d"), "kN/m"),
        )
        rows = (tuple(read[start : start + _GRAPHS_IN_A_ROW]) for start in range(0, len(read), _GRAPHS_IN_A_ROW))
        yield SectionResult(
            name=Text("{place}: all stages", place=place),
            place=place,
            drawings=(),
            graphs=((*first, *([Graph(Text("Predicted deflection"), "mm", curves)] if curves else [])), *rows),
            tables=(_stages(own), prediction_table(wall, predicted, source), *tables),
            rules=(*([Rule.STAGES] if len(predicted) > 1 else []), *([Rule.STAGED_SPRINGS] if staged else [])),
        )
        tables = ()


def _envelope(designs: Sequence[SectionDesign], force: str, title: str, unit: str) -> Graph:
    levels = np.unique(np.concatenate([d.forces.levels + shift for d in designs for shift in (-1e-6, 1e-6)]))
    stages = [(d.forces.levels[::-1], getattr(d.forces, force)[:, ::-1]) for d in designs]
    largest = np.max([np.interp(levels, z, values.max(axis=0), 0, 0) for z, values in stages], axis=0)
    least = np.min([np.interp(levels, z, values.min(axis=0), 0, 0) for z, values in stages], axis=0)
    return Graph(title, unit, (Curve("max", levels, largest), Curve("min", levels, least)))


def _stages(designs: Sequence[SectionDesign]) -> Table:
    wall, rows = designs[0].wall, []
    for design in designs:
        section, forces = design.section, design.statics.design.reactions.supports.max(axis=0)
        water = "none" if section.pit.water is None else f"{wall.level(section.pit.water):.2f}"
        held = (float(force) if row in section.active else "–" for row, force in enumerate(forces))
        name = section.name.removeprefix(section.place).lstrip(", ") or section.stage
        moments = float(design.forces.moment.max()), float(design.forces.moment.min())
        rows.append(
            (
                name,
                design.statics.factors.label,
                f"{wall.level(section.floor):.2f}",
                water,
                design.required_length,
                *moments,
                *held,
            )
        )
    columns = (
        Text("Stage"),
        Text("Situation"),
        Text("Floor"),
        Text("Water"),
        Text("Length needed"),
        "max M_d",
        "min M_d",
        *(s.row.name for s in wall.supports),
    )
    return Table(
        Text("Stages, with the horizontal design force of each support; in m, kNm/m and kN/m"), columns, tuple(rows)
    )
