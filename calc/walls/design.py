"""Design of an embedded wall: choose the sizes that are automatic, then verify them all in every stage."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grundbau.calc.base.results import Check, Prediction, StructureResult
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.collapse import StageCollapseError, collapse_check
from grundbau.calc.walls.analysis.section_design import SectionDesign, located
from grundbau.calc.walls.analysis.staged import StagedState, staged_states
from grundbau.calc.walls.analysis.subgrade import has_moduli
from grundbau.calc.walls.checks.monitoring import from_the_design, monitoring_checks, monitoring_notes, prediction
from grundbau.calc.walls.output.omissions import notes_on, unchecked
from grundbau.calc.walls.output.overview import overview
from grundbau.calc.walls.output.presentation import section_result
from grundbau.calc.walls.output.values import wall_values
from grundbau.calc.walls.sizing.cases import Cases
from grundbau.calc.walls.sizing.rounds import size_until_stable
from grundbau.calc.walls.sizing.sizes import Sizes
from grundbau.calc.walls.system.support_options import GroutedAnchors
from grundbau.calc.walls.system.system import WallSystem


def design_wall(wall: WallSystem) -> StructureResult:
    """A collapse is a failed check, except that of a cantilever of automatic length in its only stage.

    Raises NoSolutionError for that one, and if no sizes can be found.
    """
    try:
        sized = size_until_stable(wall)
    except StageCollapseError as error:
        if wall.length is None and not wall.supports and not error.section.named_by_stage:
            raise
        return _collapsed(wall, error)
    return _verified(sized.wall, sized.cases, sized.sizes)


def _collapsed(wall: WallSystem, error: StageCollapseError) -> StructureResult:
    reason = Text("The wall collapses, so it has no forces.")
    checks = collapse_check(wall, error), wall.check("construction_stages", Text("All other checks"), reason=reason)
    return StructureResult(name=wall.name, kind=wall.constructions[0].kind, values={}, checks=checks, sections=())


def _verified(wall: WallSystem, cases: Cases, sizes: Sizes) -> StructureResult:
    designs, length = sizes.verify.designs, sizes.length.value
    staged, collapses = _follow_stages_on_springs(wall, sizes)
    predictions = _predictions(sizes, staged)
    checks = [
        *_ground_checks(sizes),
        *_construction_checks(sizes),
        *_support_checks(sizes),
        *cases.checks,
        *collapses,
        *monitoring_checks(wall, predictions),
        *unchecked(wall),
    ]
    members = {s.row.name: s.values(size) for s, size in zip(sizes.supports, sizes.anchor_lengths, strict=True)}
    forces = {support.row.name: support.greatest_force for support in sizes.supports}
    return StructureResult(
        name=wall.name,
        kind=wall.constructions[0].kind,
        values=wall_values(sizes, members, staged),
        members=members | {seal.name: {} for seal in {s.seal for s in wall.sections} if seal},
        checks=_by_kind_and_section(checks, designs),
        sections=(*overview(sizes, predictions, staged), *(section_result(d, length, sizes.lengths) for d in designs)),
        notes=(*cases.notes, *notes_on(sizes, staged), *monitoring_notes(wall, predictions, forces)),
        predictions=tuple(predictions),
    )


def _by_kind_and_section(checks: Sequence[Check], designs: Sequence[SectionDesign]) -> tuple[Check, ...]:
    sections = {design.section.name: number for number, design in enumerate(designs)}
    kinds = {key: number for number, key in enumerate(dict.fromkeys((c.member, c.id) for c in checks))}
    return tuple(sorted(checks, key=lambda check: (kinds[check.member, check.id], sections.get(check.section, 0))))


def _ground_checks(sizes: Sizes) -> Iterator[Check]:
    verify, length = sizes.verify, sizes.length.value
    yield from verify.lengths(length)
    yield from verify.earth_support(length)
    yield from (check for design in verify.designs for check in located(design, [design.trials[-1].check]))
    yield from verify.sinking(length)
    yield from verify.slip_circle(length, sizes.lengths)
    yield from verify.water(length)
    yield from verify.base_heave(length)


def _construction_checks(sizes: Sizes) -> Iterator[Check]:
    built = sizes.built.value
    for design in sizes.verify.designs:
        yield from located(design, (*built.checks(design.forces), *built.further_checks(design.forces)))
    yield from built.whole_wall_checks()


def _support_checks(sizes: Sizes) -> Iterator[Check]:
    for row, (design, length) in enumerate(zip(sizes.supports, sizes.lengths, strict=True)):
        if design.support.is_anchor:
            automatic = isinstance(design.row, GroutedAnchors) and design.row.length is None
            rules = (Rule.FREE_LENGTH,) if automatic else ()
            yield from sizes.verify.deep_slip(row, sizes.lengths)
            yield from (replace(c, rules=c.rules + rules) for c in sizes.verify.anchor_position(row, length))
        yield from design.checks(length)


def _follow_stages_on_springs(wall: WallSystem, sizes: Sizes) -> tuple[list[StagedState], list[Check]]:
    """The states, and a failed check for each place that collapses; only if every soil along the wall has a modulus."""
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
