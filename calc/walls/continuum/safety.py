"""The safety of one section of a wall in one stage, by strength reduction on two meshes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, SectionResult, Step, StructureResult, Value
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.beams.spring_beam import CollapseError
from grundbau.calc.codes.codes import Situation
from grundbau.calc.continuum.reduction import Reduction, reduced
from grundbau.calc.continuum.rules import ContinuumRule
from grundbau.calc.continuum.stages import UnstableStageError
from grundbau.calc.continuum.subsoil import USUAL_MODULUS, elastic_modulus
from grundbau.calc.ground.soft_soil import has_undrained_strength
from grundbau.calc.ground.soil import Soil
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.checks.overall_stability import slip_circle_check
from grundbau.calc.walls.continuum.elements import WallElements
from grundbau.calc.walls.continuum.loads import sense_of
from grundbau.calc.walls.continuum.members import DesignedMembers, designed_section
from grundbau.calc.walls.continuum.options import ReductionOptions
from grundbau.calc.walls.continuum.presentation import ReductionRun, drawings, graphs, tables
from grundbau.calc.walls.continuum.stages import dug_stages
from grundbau.calc.walls.sizing.rounds import size_until_stable
from grundbau.calc.walls.sizing.sizes import Sizes
from grundbau.calc.walls.system.constructions.base import FACE_NAMES
from grundbau.calc.walls.system.system import WallSystem

KIND, _TITLE, _COARSER = "strength_reduction", Text("Safety by strength reduction"), 1.5
_CLAUSES = {KIND: ("DIN EN 1997-1, 2.4.7.3.4.4; DGGT AK 1.6", "DIN 1054:2005, 12.3; DGGT AK 1.6")}
_NOTES = (
    Text(
        "Settlements behind a wall that come from Mohr-Coulomb's law are no prediction: it lacks the stiffer "
        "unloading of real soil, and often lifts the ground where it sinks. Neither are the wall's movements."
    ),
    Text(
        "Wall and supports have their design resistance. The elements find any mechanism of the plane section, and "
        "Bishop's method only circles below the toe. F replaces none of the wall's own checks, least of all heave "
        "and uplift. The middle of the pit is a plane of symmetry."
    ),
    Text(
        "All variable loads on the ground act at once, with their factor; those on the head once towards the pit and "
        "once away from it. Accidental loads do not act."
    ),
)


class _ReducedCase(NamedTuple):
    check: Check
    section: SectionResult
    values: dict[str, Value]


def strength_reduction(wall: WallSystem, options: ReductionOptions, place: str, half_width: float) -> StructureResult:
    """Raises NoSolutionError."""
    try:
        sizes = size_until_stable(wall).sizes
    except CollapseError:
        check = wall.code.check(KIND, _TITLE, _CLAUSES, reason=Text("The wall collapses, so it has no sizes."))
        return StructureResult(name=options.name, kind=KIND, values={}, checks=(check,), sections=())
    cases = [_reduced_case(sizes, series, half_width, options) for series in _series(sizes, place, options.stage)]
    soils = dict.fromkeys(soil for section in wall.sections for soil in section.back.strata.soils)
    return StructureResult(
        name=options.name,
        kind=KIND,
        values=max(cases, key=lambda case: case.check.severity).values,
        checks=(*(case.check for case in cases), *_undrained(wall, soils)),
        sections=tuple(case.section for case in cases),
        notes=(*_NOTES, *_assumed_moduli(soils)),
    )


def _assumed_moduli(soils: Iterable[Soil]) -> Iterator[Text]:
    if lacking := [f'"{soil.name}"' for soil in soils if elastic_modulus(soil) is None]:
        yield Text(
            "These soils have no modulus and take {modulus:g} MPa, which hardly changes the safety: {soils}.",
            modulus=USUAL_MODULUS / 1e3,
            soils=", ".join(lacking),
        )


def _undrained(wall: WallSystem, soils: Iterable[Soil]) -> Iterator[Check]:
    names = [f'"{soil.name}"' for soil in soils if soil.soft or has_undrained_strength(soil)]
    if names and not any(section.undrained for section in wall.sections):
        reason = Text("{soils} is taken with its drained strength only.", soils=", ".join(names))
        yield wall.code.check(KIND, Text("Undrained ground"), _CLAUSES, reason=reason)


def _series(sizes: Sizes, place: str, stage: str) -> Iterator[list[SectionDesign]]:
    """The stages up to the wanted one: drained, and undrained if the wall is designed so."""
    here = [design for design in sizes.verify.designs if design.section.place == place and design.section.basic]
    usual = [design for design in here if not (design.section.accident or design.section.slack_support)]
    for undrained in (False, True):
        own = [design for design in usual if design.section.undrained == undrained]
        names = [design.section.stage for design in own]
        if own and stage and stage not in names:
            stages = joined(", ", ('"' + name + '"' for name in names))
            raise NoSolutionError(
                Text('its section has no stage "{stage}"; there are: {stages}', stage=stage, stages=stages)
            )
        if own:
            yield own[: 1 + names.index(stage or max(own, key=lambda design: design.section.floor).section.stage)]


def _run(designed: DesignedMembers, size: float, variable_factor: float) -> ReductionRun:
    elements = WallElements(designed, size)
    try:
        stages = dug_stages(elements, variable_factor)
    except UnstableStageError as error:
        fallen = Reduction(safety=0.0, failed=True, path=[(1.0, error.failed.state)], mechanism=error.mechanism)
        return ReductionRun(elements, [error.failed], fallen)
    return ReductionRun(elements, stages, reduced(stages[-1].system, stages[-1].state, stages[-1].load))


def _on_two_meshes(designed: DesignedMembers, size: float, variable_factor: float) -> list[ReductionRun]:
    """On the fine mesh with the head loads in either sense, and on the coarse one in the worse sense."""
    either_way = any(sense_of(head) for stage in designed.stages for head in stage.section.head_loads)
    senses = (1, -1) if either_way else (1,)
    fine = _least_safe(_run(replace(designed, sense=sense), size, variable_factor) for sense in senses)
    return [fine, _run(fine.elements.designed, _COARSER * size, variable_factor)]


def _least_safe(runs: Iterable[ReductionRun]) -> ReductionRun:
    return min(runs, key=lambda run: run.reduction.safety)


def _needed_safety(factors: Situation) -> float:
    return max(factors["gamma_phi"], factors["gamma_c"])


def _reduced_case(
    sizes: Sizes, stages: Sequence[SectionDesign], half_width: float, options: ReductionOptions
) -> _ReducedCase:
    last, length = stages[-1], sizes.length.value
    section, factors = last.section, last.wall.factors(last.section, last.wall.analysis.slip_circle_situation)
    bishop = slip_circle_check(last.statics, length, sizes.lengths)
    designed = designed_section(sizes, stages, bishop.figures[0], half_width, holds_slope=options.hold_slope)
    runs = _on_two_meshes(designed, options.element_size or length / 25, factors["gamma_Q_GEO3"])
    run, by_circle = _least_safe(runs), _needed_safety(factors) / max(bishop.severity, 1e-3)
    safety = run.reduction.safety
    result = SectionResult(
        name=section.name,
        place=section.place,
        drawings=tuple(drawings(run, bishop.figures)),
        graphs=(graphs(run),) if safety else (),
        tables=tuple(tables(run)) if safety else (),
        rules=(ContinuumRule.SEEPAGE,) if section.back.water != section.pit.water else (),
    )
    values = {
        "safety": Value(Text("Safety by strength reduction"), safety, where=section.name),
        "safety_bishop": Value(Text("Safety by Bishop's slip circle"), by_circle, where=section.name),
    }
    return _ReducedCase(_safety_check(runs, factors, by_circle), result, values)


def _safety_steps(runs: Sequence[ReductionRun], factors: Situation, by_circle: float) -> Iterator[Step]:
    designed = runs[0].elements.designed
    yield Step("γ_Q", factors["gamma_Q_GEO3"], "", Text("on variable loads"))
    limits = designed.moment_limits
    for symbol, limit, face in (("M_R,1", limits.soil_face, "soil"), ("M_R,2", limits.pit_face, "pit")):
        meaning = Text("at which the wall yields, {face} in tension", face=FACE_NAMES[face])
        yield Step(symbol, abs(limit), "kNm/m", meaning)
    if cohesion := designed.held_slope.cohesion:
        yield Step(
            "c′", cohesion, "kPa", Text("at least, in the slope above the wall, whose own stability is not examined")
        )
    for symbol, run in zip(("F_1", "F_2"), runs, strict=True):
        count, size = len(run.elements.domain.corners), run.elements.element_size
        mesh = Text("{count} triangles, {size:.2f} m at the wall", count=count, size=size)
        yield Step(symbol, run.reduction.safety, "", mesh)
    yield Step("F_Bishop", by_circle, "", Text("for comparison: γ over the utilisation of the slip circle"))


def _safety_check(runs: Sequence[ReductionRun], factors: Situation, by_circle: float) -> Check:
    """max(γ_φ; γ_c) ≤ F, by which tan φ′ and c′ can be divided on both meshes (DIN EN 1997-1, 2.4.7.3.4.4)."""
    run = _least_safe(runs)
    last, safety = run.elements.designed.stages[-1], run.reduction.safety
    stage, reason = last.section.stage, ""
    if not safety:
        stage = run.stages[-1].name
        reason = Text('In the stage "{stage}", the ground finds no equilibrium at its full strength.', stage=stage)
    elif cohesion := run.elements.designed.held_slope.cohesion:
        reason = Text(
            "This assumes c′ = {cohesion:.1f} kPa in the slope above the wall, which also raises F.", cohesion=cohesion
        )
    meaning = Text("the lower of both") if run.reduction.failed else Text("the ground still stands at this factor")
    return last.wall.code.check(
        KIND,
        _TITLE,
        _CLAUSES,
        section=last.section.name,
        stage=stage,
        combination=factors.label,
        reason=reason,
        steps=tuple(_safety_steps(runs, factors, by_circle)),
        action=Step("γ", _needed_safety(factors), "", Text("the greater of γ_φ and γ_c")),
        resistance=Step("F", safety, "", meaning),
        rules=(ContinuumRule.ELEMENTS, ContinuumRule.REDUCTION, ContinuumRule.MEMBERS),
    )
