"""The drawings and tables of a strength reduction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.results import Curve, Drawing, Figure, Graph, Table
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.bodies import Beams
from grundbau.calc.continuum.domain import POINTS
from grundbau.calc.continuum.presentation import mesh_lines, moving, soil_table, zone_outlines
from grundbau.calc.continuum.reduction import Reduction
from grundbau.calc.continuum.stages import SolvedStage
from grundbau.calc.walls.continuum.elements import WallElements
from grundbau.calc.walls.continuum.stages import support_name
from grundbau.calc.walls.output.section_figures import section_figures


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
    lengths = [member.length for member in designed.members]
    there = run.stages[-1].system.bodies["ground"].moduli[0, ::POINTS] > 0
    figures = section_figures(designed.stages[-1], designed.length, lengths)
    section = [figure for figure in figures if figure.role != "dimension"]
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
    wall = run.stages[-1].system.bodies["wall"]
    assert isinstance(wall, Beams)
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
    yield soil_table(run.elements.mesh.subsoil)
    yield _stage_table(run)
    if (supports := _support_table(run)).rows:
        yield supports
    yield _reduction_table(run)


def _stage_table(run: ReductionRun) -> Table:
    def row(stage: SolvedStage) -> tuple[str, float, float]:
        movement = stage.state.movement[run.elements.unknowns[:, 0]]
        return stage.name, -1e3 * float(movement.min()), float(np.abs(stage.state.stresses["wall"][2]).max())

    columns = Text("Stage"), Text("Movement [mm]"), "|M| [kNm/m]"
    return Table(Text("The wall in each stage, at full strength"), columns, tuple(map(row, run.stages)))


def _support_table(run: ReductionRun) -> Table:
    states = run.stages[-1].state, run.reduction.path[-1][1]
    rows: list[tuple[float | str, ...]] = []
    for row, member in enumerate(run.elements.designed.members):
        if (body := support_name(row)) in states[0].stresses:
            forces = (max(float(state.stresses[body][0, 0]), 0.0) for state in states)
            rows.append((member.support.row.name, member.stiffness, member.lock_off, member.limit, *forces))
    columns = Text("Support"), Text("Stiffness [kN/m²]"), Text("Lock-off [kN/m]"), Text("Limit [kN/m]")
    of_forces = Text("Full strength [kN/m]"), Text("At failure [kN/m]")
    return Table(Text("Forces along the supports"), (*columns, *of_forces), tuple(rows))


def _reduction_table(run: ReductionRun) -> Table:
    start, size = run.stages[-1].state.movement, run.elements.domain.size
    rows = ((factor, 1e3 * float(np.abs(state.movement - start)[:size].max())) for factor, state in run.reduction.path)
    return Table(Text("The reduction"), ("F", Text("Greatest further movement [mm]")), tuple(rows))
