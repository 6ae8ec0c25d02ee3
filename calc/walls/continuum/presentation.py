"""The drawings and tables of a strength reduction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from grundbau.calc.base.results import Curve, Drawing, Figure, Graph, Table
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.domain import POINTS
from grundbau.calc.continuum.presentation import mesh_lines, moving, soil_table, zone_outlines
from grundbau.calc.continuum.reduction import Reduction
from grundbau.calc.continuum.stages import SolvedStage
from grundbau.calc.walls.continuum.elements import WallElements
from grundbau.calc.walls.continuum.stages import support_name
from grundbau.calc.walls.output.presentation import section_figures


@dataclass(frozen=True, eq=False)
class ReductionRun:
    """On one mesh. If the ground collapses before any reduction, ``stages`` ends with the last state that stood."""

    elements: WallElements
    stages: Sequence[SolvedStage]
    reduction: Reduction


def _figure(run: ReductionRun, role: str, points: np.ndarray, label: str = "", *, closed: bool = False) -> Figure:
    placed = (points + np.array([0, run.elements.designed.stages[-1].wall.head_level])).round(4)
    return Figure(role, tuple(map(tuple, placed.tolist())), label, closed)


def drawings(run: ReductionRun, circle: Sequence[Figure]) -> Iterator[Drawing]:
    designed, domain = run.elements.designed, run.elements.domain
    lengths, there = (
        [member.length for member in designed.members],
        run.stages[-1].system.bodies["ground"].moduli[0, ::POINTS] > 0,
    )
    section = [
        figure
        for figure in section_figures(designed.stages[-1], designed.length, lengths)
        if figure.role != "dimension"
    ]
    zones = zone_outlines(domain, moving(domain, run.reduction.mechanism, there)) if run.reduction.failed else []
    body = [
        _figure(run, "moving", loop, Text("Ground that gives way"), closed=True) for loop, hole in zones if not hole
    ]
    yield Drawing(
        Text("Failure mechanism, beside Bishop's circle"), (*section, *body, *circle), ("moving",) if body else ()
    )
    lines = (_figure(run, "mesh", line) for line in mesh_lines(domain, there))
    yield Drawing(
        Text("Finite elements"),
        (*lines, *(figure for figure in section if figure.role in ("wall", "tendon", "grout", "strut"))),
    )


def graphs(run: ReductionRun) -> tuple[Graph, ...]:
    elements, head = run.elements, run.elements.designed.stages[-1].wall.head_level
    wall: Any = run.stages[-1].system.bodies["wall"]
    states = {Text("full strength"): run.stages[-1].state, f"F = {run.reduction.safety:.2f}": run.reduction.path[-1][1]}
    moments = (
        Curve(name, head + wall.points[:, 1], state.stresses["wall"][2], "line") for name, state in states.items()
    )
    moved = (
        Curve(name, head + elements.levels, -1e3 * s.movement[elements.unknowns[:, 0]], "line")
        for name, s in states.items()
    )
    return Graph(Text("Moment"), "kNm/m", tuple(moments)), Graph(Text("Movement towards the pit"), "mm", tuple(moved))


def tables(run: ReductionRun) -> Iterator[Table]:
    elements, designed = run.elements, run.elements.designed
    yield soil_table(elements.mesh.subsoil)
    rows: Any = (
        (
            stage.name,
            -1e3 * float(stage.state.movement[elements.unknowns[:, 0]].min()),
            float(np.abs(stage.state.stresses["wall"][2]).max()),
        )
        for stage in run.stages
    )
    yield Table(
        Text("The wall in each stage, at full strength"),
        (Text("Stage"), Text("Movement [mm]"), "|M| [kNm/m]"),
        tuple(rows),
    )
    states = run.stages[-1].state, run.reduction.path[-1][1]
    rows = (
        (
            member.support.row.name,
            member.stiffness,
            member.lock_off,
            member.limit,
            *(max(float(s.stresses[name][0, 0]), 0.0) for s in states),
        )
        for row, member in enumerate(designed.members)
        if (name := support_name(row)) in states[0].stresses
    )
    columns = (
        Text("Support"),
        Text("Stiffness [kN/m²]"),
        Text("Lock-off [kN/m]"),
        Text("Limit [kN/m]"),
        Text("Full strength [kN/m]"),
        Text("At failure [kN/m]"),
    )
    if rows := tuple(rows):
        yield Table(Text("Forces along the supports"), columns, rows)
    start, size = states[0].movement, elements.domain.size
    rows = ((factor, 1e3 * float(np.abs(state.movement - start)[:size].max())) for factor, state in run.reduction.path)
    yield Table(Text("The reduction"), ("F", Text("Greatest further movement [mm]")), tuple(rows))
