"""The cases in which a section is designed. Beside the usual one there are accidents and undrained soil, and a second
wherever the usual assumptions can be on the unsafe side."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.sizing import steps
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.soft_soil import undrained
from grundbau.calc.walls.analysis.section_design import SectionAnalysis, SectionDesign, StageCollapseError
from grundbau.calc.walls.checks.water_checks import flow_round, has_flow, obstacle_to_seepage
from grundbau.calc.walls.sizing.sizes import LENGTH_STEP
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.system import WallSection, WallSystem

_TITLE = Text("Earth support with seepage round the toe")
_SLIGHT = 0.01


@dataclass
class Cases:
    analyses: list[SectionAnalysis] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    flow_lengths: dict[str, float] = field(default_factory=dict)
    """By the name of each case with seepage: the length of wall that its flow was solved for."""
    weighed: dict[str, tuple[SectionAnalysis, bool]] = field(default_factory=dict)
    """By the name of each section with a flow: its analysis with that flow, and whether that is the worse."""

    def hold_for(self, designs: Iterable[SectionDesign]) -> bool:
        """A heavier wall mobilises more wall friction, and seepage may then be the worse where it was not."""
        for design in (design for design in designs if design.section.name in self.weighed and design.embedment):
            flowing, worse = self.weighed[design.section.name]
            with_flow, hydrostatic = _shares(flowing, design)
            if (with_flow > hydrostatic) != worse:
                return False
        return True


def cases_of(wall: WallSystem, built: Construction) -> Cases:
    cases = Cases()
    analyses = (SectionAnalysis(wall, own) for section in wall.sections for own in variants(wall, section))
    designs = [_first_design(analysis, built) for analysis in analyses]
    length = wall.length or wall.toe or max(design.required_length for design in designs)
    for usual in designs:
        cases.analyses.append(usual.analysis)
        if usual.statics.loaded.figure.doubtful:
            cases.analyses.append(SectionAnalysis(wall, replace(usual.section, classical=True)))
        _add_slack(cases, usual)
        if has_flow(usual.section) and not (built.piles or usual.section.seal or usual.section.variant):
            _add_seepage(cases, usual, length)
    return cases


def _first_design(analysis: SectionAnalysis, built: Construction) -> SectionDesign:
    """With the stiffest construction if this one bends without end."""
    wall = analysis.loaded.wall
    try:
        return analysis.with_construction(built)
    except StageCollapseError:
        return analysis.with_construction(wall.constructions[wall.stiffest])


def variants(wall: WallSystem, section: WallSection) -> Iterator[WallSection]:
    """The section without accidents, with each of them, and undrained."""
    loads: list[Any] = [*section.back.loads, *section.head_loads]
    accidents = {p.occurrence.together or p.name: p.occurrence.situation for p in loads if p.occurrence.situation}

    def with_accident(name: str, **changes: Any) -> WallSection:
        def acts(load: Any) -> bool:
            key = load.occurrence.together or load.name
            return key == name or key not in accidents

        return replace(
            section, back=section.back.with_loads(acts), head_loads=tuple(filter(acts, section.head_loads)), **changes
        )

    usual = with_accident("") if accidents else section
    yield usual
    yield from (
        with_accident(name, variant=Text("with {name}", name=name), situation=kind) for name, kind in accidents.items()
    )
    strata = replace(usual.pit.strata, soils=tuple(map(undrained, usual.pit.strata.soils)))
    if wall.analysis.undrained and strata != usual.pit.strata:
        sides: dict[str, Any] = {key: replace(getattr(usual, key), strata=strata) for key in ("back", "pit", "undug")}
        yield replace(usual, variant="undrained", **sides)


def _add_slack(cases: Cases, usual: SectionDesign) -> None:
    """A support that would pull in some combinations is left out in a second case."""
    wall, section, loaded = usual.wall, usual.section, usual.statics.loaded
    forces = usual.statics.characteristic.reactions
    for row in loaded.rows:
        pull, name = -forces.supports[:, row].min(), wall.supports[row].row.name
        if pull <= _SLIGHT * np.abs(forces.supports).max() + 1e-6:
            continue
        if len(loaded.rows) > 1:
            without = replace(
                section, variant=joined(", ", filter(None, (section.variant, Text("{name} slack", name=name))))
            )
            cases.analyses.append(SectionAnalysis(wall, without, slack=(*loaded.slack, row)))
            continue
        cases.checks.append(
            wall.check(
                "earth_support",
                Text("The wall moves away from its only support"),
                member=name,
                section=section.name,
                stage=section.stage,
                reason=Text(
                    "The support cannot hold the wall in that direction, and the soil behind is not counted on."
                ),
                action=Step("−A_h,k", pull, "kN/m", Text("force against its direction")),
                resistance=Step("R", 0.0, "kN/m", "none"),
            )
        )


def _add_seepage(cases: Cases, usual: SectionDesign, length: float) -> None:
    """Flow round the toe lowers the net water pressure, but it also lightens the soil that holds the wall."""
    wall, section = usual.wall, usual.section
    check = wall.check("earth_support", _TITLE, section=section.name, stage=section.stage)
    reason = obstacle_to_seepage(section, length) if wall.analysis.seepage else Text("It is switched off.")
    if reason or usual.embedment is None:
        reason = reason or Text("The flow below a base strut is not covered.")
        cases.checks.append(
            replace(check, reason=Text("Only hydrostatic water pressure is applied. {reason}", reason=reason))
        )
        return
    first = _with_flow(wall, section, length)
    depth, (with_flow, hydrostatic) = usual.embedment.statics.embedment, _shares(first, usual)
    cases.weighed[section.name] = first, with_flow > hydrostatic
    if with_flow <= hydrostatic:
        cases.notes.append(
            Text(
                "At {section}, hydrostatic water pressure is worse than seepage round the toe, and is used.",
                section=section.name,
            )
        )
        return
    if found := _long_enough(first, usual.built, length):
        cases.analyses.append(found[0])
        cases.flow_lengths[found[0].loaded.section.name] = found[1]
        return
    cases.checks.append(
        replace(
            check,
            reason=Text("No embedment within the layers holds the wall against the rising water."),
            action=Step("m", with_flow, "", Text("B_h,d / E_ph,d with the flow, for t = {depth:.2f} m", depth=depth)),
            resistance=Step("m_0", min(hydrostatic, 1.0), "", Text("the same with hydrostatic pressure")),
            rules=(Rule.SEEPAGE,),
        )
    )


def _shares(flowing: SectionAnalysis, usual: SectionDesign) -> list[float]:
    """Of the resistance at the usual case's foot: what the wall needs with the flow, and in still water."""
    beam = usual.embedment.statics if usual.embedment else usual.statics
    return [analysis.needed_share(beam, beam.embedment, fixed=beam.clamped) for analysis in (flowing, usual.analysis)]


def _with_flow(wall: WallSystem, section: WallSection, length: float) -> SectionAnalysis:
    return SectionAnalysis(wall, replace(section, flow=flow_round(section, length)))


def _long_enough(first: SectionAnalysis, built: Construction, length: float) -> tuple[SectionAnalysis, float] | None:
    """The flow depends on the length, which ``first`` has: the shortest wall from there on that its own flow allows.

    A longer wall has a milder flow. So once one suffices, what it requires is a lower bound for all shorter ones.
    """
    wall, section = first.loaded.wall, first.loaded.section
    analysis, trial, step, bounded = first, length, 0.04 * (length - section.floor), False
    while trial <= section.ground_bottom or analysis is first:
        try:
            required = analysis.with_construction(built).required_length
        except NoSolutionError:
            required = math.inf
        if required < math.inf and (wall.length or wall.toe):
            return analysis, trial
        if wall.length:
            return None
        if required > trial + 1e-9:
            trial = round(trial + LENGTH_STEP, 6) if bounded else trial + step
            step *= 1.5
        elif analysis is first or bounded:
            return analysis, trial
        else:
            bounded, trial = True, steps(max(required, length), trial + LENGTH_STEP, LENGTH_STEP)[0]
        analysis = _with_flow(wall, section, trial)
    return None
