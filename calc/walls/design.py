"""Design of an embedded wall: choose the sizes that are automatic, then verify them all in every stage."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Prediction, StructureResult
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.section_design import StageCollapseError, collapse_check, located
from grundbau.calc.walls.analysis.staged import StagedState, staged_states
from grundbau.calc.walls.analysis.subgrade import has_moduli
from grundbau.calc.walls.checks.monitoring import from_the_design, monitoring_checks, monitoring_notes, prediction
from grundbau.calc.walls.output.omissions import notes_on, unchecked
from grundbau.calc.walls.output.overview import overview
from grundbau.calc.walls.output.presentation import section_result
from grundbau.calc.walls.output.values import wall_values
from grundbau.calc.walls.sizing.cases import Cases, cases_of
from grundbau.calc.walls.sizing.sizes import LENGTH_STEP, Sizes, choose_sizes
from grundbau.calc.walls.system.system import WallSystem

_FREE_ROUNDS, _MOST_ROUNDS = 3, 12


def design_wall(wall: WallSystem) -> StructureResult:
    """Raises NoSolutionError only if the wall has one stage and no length holds it."""
    kind = wall.constructions[0].kind
    try:
        wall, cases, sizes = settle(wall)
    except StageCollapseError as error:
        if wall.length is None and not wall.supports and not error.section.named_by_stage:
            raise
        rest = wall.check(
            "construction_stages", Text("All other checks"), reason=Text("The wall collapses, so it has no forces.")
        )
        return StructureResult(
            name=wall.name, kind=kind, values={}, checks=(collapse_check(wall, error), rest), sections=()
        )
    designs, length = sizes.verify.designs, sizes.length.value
    staged, collapses = _staged(wall, sizes)
    predictions = _predictions(sizes, staged)
    checks = [*_checks(sizes), *cases.checks, *collapses, *monitoring_checks(wall, predictions), *unchecked(wall)]
    members = {s.row.name: s.values(size) for s, size in zip(sizes.supports, sizes.anchor_lengths, strict=True)}
    forces = {support.row.name: support.greatest_force for support in sizes.supports}
    order = {design.section.name: number for number, design in enumerate(designs)}
    kinds = {key: number for number, key in enumerate(dict.fromkeys((c.member, c.id) for c in checks))}
    return StructureResult(
        name=wall.name,
        kind=kind,
        values=wall_values(sizes, members, staged),
        members=members | {seal.name: {} for seal in {s.seal for s in wall.sections} if seal},
        checks=tuple(sorted(checks, key=lambda c: (kinds[c.member, c.id], order.get(c.section, 0)))),
        sections=(*overview(sizes, predictions, staged), *(section_result(d, length, sizes.lengths) for d in designs)),
        notes=(*cases.notes, *notes_on(sizes, staged), *monitoring_notes(wall, predictions, forces)),
        predictions=tuple(predictions),
    )


def settle(wall: WallSystem) -> tuple[WallSystem, Cases, Sizes]:
    """Springs and a seepage that governs need the wall's length, seepage its profile, and elastic supports their sizes.

    If these do not settle, they may only grow.
    """
    least: dict[str, float] = {}
    built, too_short = wall.constructions[0], set[float]()
    if wall.length is not None:
        wall = replace(wall, toe=wall.length)
    for number in range(_MOST_ROUNDS):
        cases = cases_of(wall, built)
        sizes = choose_sizes(wall, cases.analyses, least)
        pairs = list(zip(sizes.supports, sizes.lengths, strict=True))
        supports = tuple(
            replace(d.support, stiffness=d.stiffness(size) if d.row.elastic else math.inf) for d, size in pairs
        )
        flowing = cases.flow_lengths.get(sizes.length.where, sizes.length.value)
        if not wall.toe and math.isclose(flowing, sizes.length.value + LENGTH_STEP):  # one step less fails its own flow
            sizes = sizes.lengthened_to(flowing)
        follows = wall.toe or flowing != sizes.length.value or any(a.on_springs for a in cases.analyses)
        toe = sizes.length.value if follows else None
        if (number >= _FREE_ROUNDS or toe in too_short) and toe and wall.toe and toe < wall.toe:
            toe, sizes = wall.toe, sizes.lengthened_to(wall.toe)
        cases_hold = number >= _FREE_ROUNDS or cases.hold_for(sizes.verify.designs)
        if cases_hold and (supports, toe) == (wall.supports, wall.toe):
            return wall, cases, sizes
        if toe and wall.toe and toe > wall.toe and cases_hold and supports == wall.supports:
            too_short.add(wall.toe)
        built = built if cases_hold else sizes.built.value
        if number + 1 >= _FREE_ROUNDS:
            least = {d.row.name: d.steel_area for d, _ in pairs} | {
                Text("{number} length", number=d.number): size for d, size in pairs
            }
        wall = replace(wall, supports=supports, toe=toe)
    raise NoSolutionError(
        Text("its automatic sizes do not settle; give the length and the sizes of the elastic supports")
    )


def _checks(sizes: Sizes) -> Iterator[Check]:
    verify, length, built = sizes.verify, sizes.length.value, sizes.built.value
    yield from verify.lengths(length)
    yield from verify.earth_support(length)
    yield from (check for design in verify.designs for check in located(design, [design.trials[-1][1]]))
    yield from verify.sinking(length)
    yield from verify.slip_circle(length, sizes.lengths)
    yield from verify.water(length)
    yield from verify.base_heave(length)
    for design in verify.designs:
        yield from located(design, (*built.checks(design.forces), *built.further_checks(design.forces)))
    yield from built.whole_wall_checks()
    for row, support in enumerate(sizes.supports):
        if support.support.is_anchor:
            automatic = (Rule.FREE_LENGTH,) if support.row.length is None and (not support.support.is_tie) else ()
            yield from verify.deep_slip(row, sizes.lengths)
            yield from (replace(c, rules=c.rules + automatic) for c in verify.anchor_position(row, sizes.lengths[row]))
        yield from support.checks(sizes.lengths[row])


def _staged(wall: WallSystem, sizes: Sizes) -> tuple[list[StagedState], list[Check]]:
    """Only if every soil along the wall has a modulus."""
    designs, length = [design for design in sizes.verify.designs if design.section.plain], sizes.length.value
    if not all(has_moduli(d.section.back.strata, d.section.back.top, length) for d in designs):
        return [], []
    stiffnesses = [support.stiffness(size) for support, size in zip(sizes.supports, sizes.lengths, strict=True)]
    lock_offs = [support.lock_off / support.support.per_member for support in sizes.supports]
    states, collapses = list[StagedState](), []
    for place in dict.fromkeys(design.section.place for design in designs):
        try:
            states.extend(
                staged_states([d for d in designs if d.section.place == place], length, stiffnesses, lock_offs)
            )
        except StageCollapseError as error:
            collapses.append(collapse_check(wall, error, Text("The wall collapses on elasto-plastic springs")))
    return states, collapses


def _predictions(sizes: Sizes, staged: Sequence[StagedState]) -> list[Prediction]:
    if staged:
        return [prediction(state.design, state.depths, state.deflection, state.forces) for state in staged]
    return [from_the_design(design) for design in sizes.verify.designs if design.section.plain]
