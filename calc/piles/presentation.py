"""The drawings, graphs and tables that let a reader follow the design."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.results import Curve, Drawing, Figure, Graph, SectionResult, Table
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.piles.analysis import FoundationAnalysis
from grundbau.calc.piles.lateral import BentEffect
from grundbau.calc.piles.load_tests import Evaluation
from grundbau.calc.piles.rules import PileRule
from grundbau.calc.piles.system import PileSystem

PLACE = Text("Pile group")
_MOST_LISTED = 12
Rows = tuple[tuple[float | str, ...], ...]


def section_result(analysis: FoundationAnalysis) -> SectionResult:
    return SectionResult(
        name=PLACE,
        place=PLACE,
        drawings=(
            Drawing(Text("Elevation in the x-z plane"), tuple(_elevation(analysis, 0))),
            Drawing(Text("Elevation in the y-z plane"), tuple(_elevation(analysis, 1))),
            Drawing(Text("Plan, with x to the right"), tuple(_plan(analysis))),
        ),
        graphs=(_graphs(analysis),) if analysis.lateral and analysis.cases else (),
        tables=(*_resistances(analysis), _loads(analysis), *(_forces(analysis) if analysis.cases else ())),
        rules=tuple(_rules(analysis.system)),
    )


def _rules(system: PileSystem) -> Iterator[PileRule]:
    yield PileRule.FORCES
    if system.ground_loads:
        yield PileRule.GROUND_LOADS
    if any(pile.enters > max(pile.settling_from, 0.0) for pile in system.piles):
        yield PileRule.DUG_GROUND


def _ground_loads(system: PileSystem, axis: int, surface: float) -> Iterator[Figure]:
    """Projected, like the piles."""
    for load in system.ground_loads:
        along, level = load.rings[0][:, axis], system.level - load.depth
        label = Text(
            "{load}: {pressure:.1f} kPa, {distance:.2f} m from the nearest pile",
            load=load.name,
            pressure=load.pressure,
            distance=load.distance,
        )
        role = "buried load" if load.depth > surface + 0.01 else "load"  # no text
        yield _figure(role, [(along.min(), level), (along.max(), level)], label)


def _figure(role: str, points: ArrayLike, label: str = "", *, closed: bool = False) -> Figure:
    return Figure(role, tuple(map(tuple, np.round(points, 6).tolist())), label, closed)


def _box(role: str, left: float, right: float, top: float, bottom: float, label: str = "") -> Figure:
    return _figure(role, [(left, top), (right, top), (right, bottom), (left, bottom)], label, closed=True)


def _elevation(analysis: FoundationAnalysis, axis: int) -> Iterator[Figure]:
    """All piles are projected, in the ground of the one nearest to the origin."""
    system = analysis.system
    level, half, top = system.level, system.cap[axis] / 2, system.level + system.cap[2]
    ground = min(system.piles, key=lambda pile: math.hypot(*pile.head)).ground
    deepest = max(analysis.axial, key=lambda one: one.toe)
    reach, toe = 3 * (deepest.length + half) + 50, level - deepest.toe
    yield _box("ground", -reach, reach, level - ground.top, level - reach)
    for soil, upper, lower in ground.strata.crossed(ground.top, ground.strata.bottoms[-1]):
        yield _box("layer", -reach, reach, level - upper, level - lower, soil.name)
    if ground.water is not None:
        yield _figure("water", [(-reach, level - ground.water), (reach, level - ground.water)])
    yield from _ground_loads(system, axis, ground.top)
    sides = []
    for one in analysis.axial:
        head, run = one.pile.head[axis], one.length * one.pile.axis[axis]
        width = system.diameter / 2 * math.hypot(run, one.toe) / one.toe
        ends = [(-width, 0), (width, 0), (run + width, -one.toe), (run - width, -one.toe)]
        sides += [head + x for x, _ in ends]
        yield _figure("concrete", np.add(ends, (head, level)), closed=True)
    yield _box("concrete", -half, half, top, level)
    left, right = min(-half, *sides), max(half, *sides)
    if system.neutral_depth is not None:
        neutral = level - system.neutral_depth
        yield _figure("wedge", [(left, neutral), (right, neutral)], Text("Neutral level"))
    heads = sorted({-half, half, *(round(pile.head[axis], 3) for pile in system.piles)})
    yield _figure("dimension", [(x, toe) for x in heads])
    yield _figure("dimension", [(left, top), (left, level), (left, toe)])
    yield _figure("extent", [(left - 2, toe - 2), (right + 2, top + 1)])


def _plan(analysis: FoundationAnalysis) -> Iterator[Figure]:
    system, turns = analysis.system, np.linspace(0, 2 * math.pi, 24, endpoint=False)
    (length, width, _), circle = system.cap, system.diameter / 2 * np.column_stack([np.cos(turns), np.sin(turns)])
    yield _box("concrete", -length / 2, length / 2, width / 2, -width / 2)
    for one in analysis.axial:
        head = np.array(one.pile.head)
        yield _figure("concrete", head + circle, closed=True)
        if one.pile.cosine < 1:
            yield _figure("wedge", [head, head + one.length * one.pile.axis[:2]], Text("Axis of a raked pile"))
        yield _figure("note", [np.subtract(head, (0, system.diameter))], one.pile.name)


def _graphs(analysis: FoundationAnalysis) -> tuple[Graph, ...]:
    """Resultants, of the pile and the case with the greatest moment."""
    moments = analysis.largest("moments")
    at, pile = np.unravel_index(moments.argmax(), moments.shape)
    case, beam, placed = analysis.cases[at], analysis.lateral[pile], analysis.system.piles[pile]
    levels, bent = analysis.system.level - beam.nodes * placed.cosine, case.state.bent[pile]
    label, faces = joined("; ", (placed.name, case.name)), np.diff(beam.borders) * analysis.system.diameter

    def design(effect: BentEffect) -> tuple[Curve]:
        return (Curve(label, np.repeat(levels, 2), np.linalg.norm(analysis.across(case, pile, effect), axis=2).max(0)),)

    pressure = Curve(label, levels, np.hypot(*bent.reactions.T) / faces)
    return (
        Graph("|w_k|", "mm", (Curve(label, levels, 1e3 * np.hypot(*bent.deflections.T)),)),
        Graph("|σ_h,k|", "kPa", (pressure, Curve("α·e_ph,k", levels, beam.limits / faces, "line"))),
        Graph("|M_d|", "kNm", design("moments")),
        Graph("|V_d|", "kN", design("shears")),
    )


def _rows(*columns: Iterable[float | str]) -> Rows:
    return tuple(
        tuple(cell if isinstance(cell, str) else float(cell) if math.isfinite(cell) else "–" for cell in row)
        for row in zip(*columns, strict=True)
    )


def _tests(title: Text, tests: Evaluation) -> Table:
    columns = ("s [mm]", "R_mean [kN]", "ξ_1", "R_min [kN]", "ξ_2", "R_k = min(R / ξ) [kN]")
    rows = _rows(1e3 * tests.movements, tests.mean, tests.on_mean, tests.least, tests.on_least, tests.resistances)
    return Table(title, columns, rows)


def _resistances(analysis: FoundationAnalysis) -> Iterator[Table]:
    first = analysis.axial[0]
    if first.pressed:
        yield _tests(Text("Load tests in compression"), first.pressed)
    if first.pulled:
        yield _tests(Text("Load tests in tension"), first.pulled)
    alike: dict[Rows, list[str]] = {}
    for one in analysis.axial:
        settlements, forces = one.curve
        rows = _rows(1e3 * settlements, forces.round(6), (one.pile.group_factor * forces).round(6))
        alike.setdefault(rows, []).append(one.pile.name)
    for rows, names in alike.items():
        yield Table(
            Text("Resistance-settlement curve: {names}", names=joined(", ", names)),
            ("s [mm]", "R_c,k [kN]", "f·R_c,k [kN]"),
            rows,
        )


def _loads(analysis: FoundationAnalysis) -> Table:
    system = analysis.system
    loads = [(action.name, action.forces) for action in system.actions]
    if system.buoyancy > 0:
        loads.append((Text("Buoyancy of the cap A_k"), np.array([0, 0, system.buoyancy, 0, 0, 0])))
    columns = (Text("Load"), "F_x [kN]", "F_y [kN]", "F_z [kN]", "M_x [kNm]", "M_y [kNm]", "M_z [kNm]")
    rows = _rows([name for name, _ in loads], *np.transpose([forces for _, forces in loads]))
    return Table(Text("Characteristic loads about the middle of the cap's underside; z is up"), columns, rows)


def _forces(analysis: FoundationAnalysis) -> Iterator[Table]:
    """Of many cases, those that govern a pile."""
    system, cases, names = analysis.system, analysis.cases, [pile.name for pile in analysis.system.piles]
    governing = sorted({0, *analysis.compression.argmax(axis=0), *analysis.tension.argmax(axis=0)})
    across = {}
    if analysis.lateral:
        across = {"M_d [kNm]": analysis.largest("moments"), "V_d [kN]": analysis.largest("shears")}
    columns = (Text("Pile"), "F_k [kN]", "s_k [mm]", "F_c,d [kN]", "F_t,d [kN]", *across)
    for at in range(len(cases)) if len(cases) <= _MOST_LISTED else governing:
        state, axial = cases[at].state, np.maximum([analysis.compression[at], analysis.tension[at]], 0)
        rows = _rows(names, state.forces, 1e3 * state.settlements, *axial, *(values[at] for values in across.values()))
        yield Table(Text("Pile forces, compression positive: {combination}", combination=cases[at].name), columns, rows)
    translations, rotations = (f"u_{x} [mm]" for x in "xyz"), (f"θ_{x} [‰]" for x in "xyz")
    moves = [[*case.state.movement, *analysis.displacement(case, system.height)[:2]] for case in cases]
    yield Table(
        Text("Movement of the cap, and u′ of the point {height:g} m above its underside", height=system.height),
        (Text("Combination"), *translations, *rotations, "u′_x [mm]", "u′_y [mm]"),
        _rows([case.name for case in cases], *1e3 * np.transpose(moves)),
        long=True,
    )
