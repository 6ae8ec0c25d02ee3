"""For each place along a wall: its stages side by side, their envelope, and what monitoring should find."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from grundbau.calc.base.results import Curve, Graph, Prediction, SectionResult, Table
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.staged import StagedState
from grundbau.calc.walls.checks.monitoring import monitoring_graphs, prediction_table
from grundbau.calc.walls.sizing.sizes import Sizes
from grundbau.calc.walls.system.constructions.base import StageForces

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
            _envelope(own, lambda forces: forces.moment, Text("Envelope M_d"), "kNm/m"),
            _envelope(own, lambda forces: forces.shear, Text("Envelope V_d"), "kN/m"),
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


def _envelope(
    designs: Sequence[SectionDesign], force: Callable[[StageForces], np.ndarray], title: Text, unit: str
) -> Graph:
    levels = np.unique(np.concatenate([d.forces.levels + shift for d in designs for shift in (-1e-6, 1e-6)]))
    stages = [(d.forces.levels[::-1], force(d.forces)[:, ::-1]) for d in designs]
    largest = np.max([np.interp(levels, z, values.max(axis=0), 0, 0) for z, values in stages], axis=0)
    least = np.min([np.interp(levels, z, values.min(axis=0), 0, 0) for z, values in stages], axis=0)
    return Graph(title, unit, (Curve("max", levels, largest), Curve("min", levels, least)))


def _stage_row(design: SectionDesign) -> tuple[float | str, ...]:
    wall, section, moment = design.wall, design.section, design.forces.moment
    forces = design.statics.design.reactions.supports.max(axis=0)
    return (
        joined(", ", section.qualifiers) or section.stage,
        design.statics.factors.label,
        f"{wall.level(section.floor):.2f}",
        Text("none") if section.pit.water is None else f"{wall.level(section.pit.water):.2f}",
        design.required_length,
        float(moment.max()),
        float(moment.min()),
        *(float(force) if row in section.active else "–" for row, force in enumerate(forces)),
    )


def _stages(designs: Sequence[SectionDesign]) -> Table:
    title = Text("Stages, with the horizontal design force of each support; in m, kNm/m and kN/m")
    columns = Text("Stage"), Text("Situation"), Text("Floor"), Text("Water"), Text("Length needed")
    supports = (support.row.name for support in designs[0].wall.supports)
    return Table(title, (*columns, "max M_d", "min M_d", *supports), tuple(map(_stage_row, designs)))
