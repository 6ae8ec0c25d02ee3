"""The cases in which a section is designed. Beside the usual one there are accidents and undrained soil, and a second
wherever the usual assumptions can be on the unsafe side."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load
from grundbau.calc.ground.soft_soil import undrained
from grundbau.calc.walls.analysis.collapse import StageCollapseError
from grundbau.calc.walls.analysis.section_design import SectionAnalysis, SectionDesign
from grundbau.calc.walls.checks.water_checks import has_flow, obstacle_to_seepage
from grundbau.calc.walls.sizing.seepage import FlowCase, NeededShares, choose_flow_case
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.system import HeadForces, WallSection, WallSystem

_TITLE = Text("Earth support with seepage round the toe")
_SLIGHT = 0.01
"""Of the greatest support force: a pull up to this share is ignored."""


@dataclass
class Cases:
    """The cases to design, and the checks and notes on those that are left out."""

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
            if NeededShares.of(flowing, design).flow_is_worse != worse:
                return False
        return True


def cases_of(wall: WallSystem, built: Construction) -> Cases:
    """Which second cases are due is judged with that construction."""
    cases = Cases()
    analyses = (SectionAnalysis(wall, own) for section in wall.sections for own in variants(wall, section))
    designs = [_first_design(analysis, built) for analysis in analyses]
    length = wall.length or wall.toe or max(design.required_length for design in designs)
    for usual in designs:
        cases.analyses.append(usual.analysis)
        _add_classical_pressure(cases, usual)
        _add_slack_supports(cases, usual)
        if has_flow(usual.section) and not (built.piles or usual.section.seal or usual.section.is_variant):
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
    accidents = {_event_of(load): load.occurrence.situation for load in section.loads if load.occurrence.situation}
    usual = _without(section, accidents) if accidents else section
    yield usual
    for name, situation in accidents.items():
        yield replace(_without(section, accidents.keys() - {name}), accident=name, situation=situation)
    strata = replace(usual.pit.strata, soils=tuple(map(undrained, usual.pit.strata.soils)))
    if wall.analysis.undrained and strata != usual.pit.strata:
        back, pit, undug = (replace(side, strata=strata) for side in (usual.back, usual.pit, usual.undug))
        yield replace(usual, undrained=True, back=back, pit=pit, undug=undug)


def _event_of(load: Load | HeadForces) -> str:
    """The name of the group of loads that act together, or its own."""
    return load.occurrence.together or load.name


def _without(section: WallSection, events: Collection[str]) -> WallSection:
    def acts(load: Load | HeadForces) -> bool:
        return _event_of(load) not in events

    return replace(section, back=section.back.with_loads(acts), head_loads=tuple(filter(acts, section.head_loads)))


def _add_classical_pressure(cases: Cases, usual: SectionDesign) -> None:
    """Where an unconfirmed figure of redistribution relieves the foot."""
    if usual.statics.loaded.figure.doubtful:
        cases.analyses.append(SectionAnalysis(usual.wall, replace(usual.section, classical=True)))


def _add_slack_supports(cases: Cases, usual: SectionDesign) -> None:
    """A support that would pull in some combinations is left out in a second case; the only one fails."""
    wall, section, loaded = usual.wall, usual.section, usual.statics.loaded
    forces = usual.statics.characteristic.reactions.supports
    for row in loaded.rows:
        pull, name = -forces[:, row].min(), wall.supports[row].row.name
        if pull <= _SLIGHT * np.abs(forces).max() + 1e-6:
            continue
        if len(loaded.rows) > 1:
            without = replace(section, slack_support=name)
            cases.analyses.append(SectionAnalysis(wall, without, slack=(*loaded.slack, row)))
        else:
            cases.checks.append(_only_support_pulls(usual, name, pull))


def _only_support_pulls(usual: SectionDesign, name: str, pull: float) -> Check:
    return usual.wall.check(
        "earth_support",
        Text("The wall moves away from its only support"),
        member=name,
        section=usual.section.name,
        stage=usual.section.stage,
        reason=Text("The support cannot hold the wall in that direction, and the soil behind is not counted on."),
        action=Step("−A_h,k", pull, "kN/m", Text("force against its direction")),
        resistance=Step("R", 0.0, "kN/m", Text("none")),
    )


def _add_seepage(cases: Cases, usual: SectionDesign, length: float) -> None:
    """Flow round the toe is a second case where it is worse for the earth support (DIN 1054, 9.6; EAB EB 63)."""
    wall, section = usual.wall, usual.section
    check = wall.check("earth_support", _TITLE, section=section.name, stage=section.stage)
    obstacle = obstacle_to_seepage(section, length) if wall.analysis.seepage else Text("It is switched off.")
    if obstacle or usual.embedment is None:
        why = obstacle or Text("The flow below a base strut is not covered.")
        reason = Text("Only hydrostatic water pressure is applied. {reason}", reason=why)
        cases.checks.append(replace(check, reason=reason))
        return
    first = FlowCase.of(wall, section, length)
    shares = NeededShares.of(first.analysis, usual)
    cases.weighed[section.name] = first.analysis, shares.flow_is_worse
    if shares.with_flow <= shares.hydrostatic:
        note = Text(
            "At {section}, hydrostatic water pressure is worse than seepage round the toe, and is used.",
            section=section.name,
        )
        cases.notes.append(note)
    elif chosen := choose_flow_case(first, usual.built):
        cases.analyses.append(chosen.analysis)
        cases.flow_lengths[chosen.analysis.loaded.section.name] = chosen.length
    else:
        cases.checks.append(_failed_by_seepage(check, shares, usual.embedment.statics.embedment))


def _failed_by_seepage(check: Check, shares: NeededShares, embedment: float) -> Check:
    formula = Text("B_h,d / E_ph,d with the flow, for t = {embedment:.2f} m", embedment=embedment)
    return replace(
        check,
        reason=Text("No embedment within the layers holds the wall against the rising water."),
        action=Step("m", shares.with_flow, "", formula),
        resistance=Step("m_0", min(shares.hydrostatic, 1.0), "", Text("the same with hydrostatic pressure")),
        rules=(Rule.SEEPAGE,),
    )
