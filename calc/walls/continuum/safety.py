"""The safety of one section of a wall in one stage, by strength reduction on two meshes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, SectionResult, Step, StructureResult, Value
from grundbau.calc.base.texts import Text
from grundbau.calc.beams.spring_beam import CollapseError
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


def strength_reduction(wall: WallSystem, options: ReductionOptions, place: str, half_width: float) -> StructureResult:
    """Raises NoSolutionError."""
    try:
        sizes = size_until_stable(wall).sizes
    except CollapseError:
        check = wall.code.check(KIND, _TITLE, _CLAUSES, reason=Text("The wall collapses, so it has no sizes."))
        return StructureResult(name=options.name, kind=KIND, values={}, checks=(check,), sections=())
    cases = [_case(sizes, series, half_width, options) for series in _series(sizes, place, options.stage)]
    worst = max(cases, key=lambda case: case[0].severity)
    soils = dict.fromkeys(soil for section in wall.sections for soil in section.back.strata.soils)
    lacking = ", ".join(f'"{soil.name}"' for soil in soils if elastic_modulus(soil) is None)
    assumed = [
        Text(
            "These soils have no modulus and take {usual_modulus:g} MPa, which hardly changes the safety: {lacking}.",
            usual_modulus=USUAL_MODULUS / 1000.0,
            lacking=lacking,
        )
    ]
    return StructureResult(
        name=options.name,
        kind=KIND,
        values=worst[2],
        checks=(*(check for check, _, _ in cases), *_undrained(wall, soils)),
        sections=tuple(section for _, section, _ in cases),
        notes=(*_NOTES, *assumed * bool(lacking)),
    )


def _undrained(wall: WallSystem, soils: Iterable[Soil]) -> Iterator[Check]:
    names = [f'"{soil.name}"' for soil in soils if soil.soft or has_undrained_strength(soil)]
    if names and not any(section.undrained for section in wall.sections):
        reason = Text("{names} is taken with its drained strength only.", names=", ".join(names))
        yield wall.code.check(KIND, Text("Undrained ground"), _CLAUSES, reason=reason)


def _series(sizes: Sizes, place: str, stage: str) -> Iterator[list[SectionDesign]]:
    """The stages up to the wanted one: drained, and undrained if the wall is designed so."""
    here = [design for design in sizes.verify.designs if design.section.place == place and design.section.basic]
    usual = [design for design in here if not (design.section.accident or design.section.slack_support)]
    for undrained in (False, True):
        own = [design for design in usual if design.section.undrained == undrained]
        names = [design.section.stage for design in own]
        if own and stage and stage not in names:
            raise NoSolutionError(
                Text('its section has no stage "{stage}"; there are: ', stage=stage)
                + ", ".join(f'"{n}"' for n in names)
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


def _case(
    sizes: Sizes, stages: Sequence[SectionDesign], half_width: float, options: ReductionOptions
) -> tuple[Check, SectionResult, dict[str, Value]]:
    last, length = stages[-1], sizes.length.value
    wall, section = last.wall, last.section
    bishop, factors = (
        slip_circle_check(last.statics, length, sizes.lengths),
        wall.factors(section, wall.analysis.slip_circle_situation),
    )
    designed = designed_section(sizes, stages, bishop.figures[0], half_width, holds_slope=options.hold_slope)
    size = options.element_size or length / 25
    either_way = any(sense_of(head) for stage in stages for head in stage.section.head_loads)
    senses = (_run(replace(designed, sense=s), size, factors["gamma_Q_GEO3"]) for s in (1, -1)[: 1 + either_way])
    fine = min(senses, key=lambda run: run.reduction.safety)
    runs = [fine, _run(fine.elements.designed, _COARSER * size, factors["gamma_Q_GEO3"])]
    run, needed = min(runs, key=lambda run: run.reduction.safety), max(factors["gamma_phi"], factors["gamma_c"])
    safety, by_circle = run.reduction.safety, needed / max(bishop.severity, 1e-3)
    held = designed.held_slope[2]
    meshes = (
        Step(
            symbol,
            own.reduction.safety,
            "",
            Text(
                "{count} triangles, {element_size:.2f} m at the wall",
                count=len(own.elements.domain.corners),
                element_size=own.elements.element_size,
            ),
        )
        for symbol, own in zip(("F_1", "F_2"), runs, strict=True)
    )
    check = wall.code.check(
        KIND,
        _TITLE,
        _CLAUSES,
        section=section.name,
        stage=section.stage,
        combination=factors.label,
        reason=Text("This assumes c′ = {held:.1f} kPa in the slope above the wall, which also raises F.", held=held)
        if held
        else "",
        steps=(
            Step("γ_Q", factors["gamma_Q_GEO3"], "", Text("on variable loads")),
            *(
                Step(
                    f"M_R,{n}", abs(limit), "kNm/m", Text("at which the wall yields, {face} face in tension", face=face)
                )
                for n, (limit, face) in enumerate(zip(designed.moment_limits, ("soil", "pit"), strict=True), 1)
            ),
            *(
                [
                    Step(
                        "c′",
                        held,
                        "kPa",
                        Text("at least, in the slope above the wall, whose own stability is not examined"),
                    )
                ]
                if held
                else []
            ),
            *meshes,
            Step("F_Bishop", by_circle, "", Text("for comparison: γ over the utilisation of the slip circle")),
        ),
        action=Step("γ", needed, "", Text("the greater of γ_φ and γ_c")),
        resistance=Step(
            "F",
            safety,
            "",
            Text("the lower of both") if run.reduction.failed else Text("the ground still stands at this factor"),
        ),
        rules=(ContinuumRule.ELEMENTS, ContinuumRule.REDUCTION, ContinuumRule.MEMBERS),
    )
    if not safety:
        fallen = run.stages[-1].name
        check = replace(
            check,
            stage=fallen,
            reason=Text(
                'In the stage "{fallen}", the ground finds no equilibrium at its full strength.', fallen=fallen
            ),
        )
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
    return check, result, values
