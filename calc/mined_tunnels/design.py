"""Designs a mined tunnel: its stages at each section, then the bars of both shells for all of them."""

import math
from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Check, SectionResult, Step, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.continuum.rules import ContinuumRule
from grundbau.calc.continuum.stages import UnstableStageError
from grundbau.calc.mined_tunnels.bar_geometry import bar_groups
from grundbau.calc.mined_tunnels.cross_section import cross_section
from grundbau.calc.mined_tunnels.drawings import collapse_drawing, ground_drawings, shell_drawings
from grundbau.calc.mined_tunnels.elements import TunnelElements
from grundbau.calc.mined_tunnels.forces import ULTIMATE, lining_forces, shotcrete_forces
from grundbau.calc.mined_tunnels.ground_checks import (
    collapse_check,
    ground_checks,
)
from grundbau.calc.mined_tunnels.longitudinal import longitudinal_bars
from grundbau.calc.mined_tunnels.ring_steel import RingSteel
from grundbau.calc.mined_tunnels.rules import MinedRule
from grundbau.calc.mined_tunnels.shells import ALL_ROUND, lining_of, shotcrete_of
from grundbau.calc.mined_tunnels.stages import Stages
from grundbau.calc.mined_tunnels.system import MinedSystem
from grundbau.calc.mined_tunnels.tables import analysis_tables, bar_table
from grundbau.calc.mined_tunnels.values import ground_values, longitudinal_values, steel_values

KIND = "mined_tunnel"
_NOTES = (
    Text(
        "Plane strain in drained ground: the face, the advance per round, bolts and consolidation are not modelled. "
        "Both shells stay elastic."
    ),
    Text(
        "With Mohr-Coulomb's law, settlements are estimates: troughs come out too wide and too shallow, and the "
        "floor heaves too much."
    ),
)


def design_tunnel(system: MinedSystem) -> StructureResult:
    """Raises NoSolutionError if a section cannot be meshed or calibrated."""
    sections, forces, of_the_ground = [], [], list[Check]()
    for elements in (TunnelElements(system, site) for site in system.sites):
        try:
            sections.append(stages := Stages(elements))
            forces.append((shotcrete_forces(stages), lining_forces(stages)))
            of_the_ground += ground_checks(stages)
        except UnstableStageError as error:
            return _collapsed(elements, error)
    shells = zip((shotcrete_of(system), lining_of(system)), zip(*forces, strict=True), strict=True)
    shotcrete, lining = (RingSteel(system, shell, own) for shell, own in shells)
    usual, *restrained = (longitudinal_bars(system, lining, face) for face in (None, 0, 1))
    return StructureResult(
        name=system.name,
        kind=KIND,
        values=dict(
            (*ground_values(sections), *steel_values(shotcrete, lining), *longitudinal_values(usual, restrained))
        ),
        checks=(
            *of_the_ground,
            *shotcrete.checks(),
            *lining.checks(),
            *(bars.check for bars in (usual, *restrained)),
            *_omissions(system, shotcrete),
        ),
        sections=tuple(_section(stages, number, shotcrete, lining) for number, stages in enumerate(sections)),
        notes=(*_NOTES, *_water_notes(system), *_foot_notes(system)),
        layout={"bars": list(bar_groups(system.profile, shotcrete, lining, usual, restrained))},
    )


def _collapsed(elements: TunnelElements, error: UnstableStageError) -> StructureResult:
    system, site = elements.system, elements.site
    drawings = cross_section(system.profile, site), collapse_drawing(elements, error)
    rest = system.check(
        "bending", Text("All other checks"), reason=Text("The ground collapses, so the shells have no forces.")
    )
    return StructureResult(
        name=system.name,
        kind=KIND,
        values={},
        checks=(collapse_check(elements, error), rest),
        sections=(SectionResult(name=site.name, place=site.name, drawings=drawings, graphs=(), tables=(), rules=()),),
        notes=(_NOTES[0], *_water_notes(system)),
    )


def _wet(system: MinedSystem) -> bool:
    invert = -system.profile.ring.height - system.profile.outside
    return any(level > invert for site in system.sites for level in (site.water, *(w for _, w in site.final_waters)))


def _water_notes(system: MinedSystem) -> Iterator[Text]:
    if _wet(system):
        yield Text(
            "The open tunnel drains the ground, whose water table stays; the shotcrete carries no water pressure."
        )


def _foot_notes(system: MinedSystem) -> Iterator[Text]:
    if system.profile.feet and system.shotcrete.foot > system.profile.shotcrete:
        yield Text(
            "The open shell must be built with feet {width:g} m wide. The model does not show them.",
            width=system.shotcrete.foot,
        )


def _section(stages: Stages, number: int, *steels: RingSteel) -> SectionResult:
    elements, system, site = stages.elements, stages.elements.system, stages.elements.site
    used = {ContinuumRule.SEEPAGE: _wet(system), MinedRule.FEET: system.profile.feet, MinedRule.SITE_LOADS: site.strips}
    return SectionResult(
        name=site.name,
        place=site.name,
        drawings=(
            cross_section(system.profile, site),
            *ground_drawings(stages),
            *(drawing for steel in steels for drawing in shell_drawings(elements, steel, steel.sections[number])),
        ),
        graphs=(),
        tables=(*analysis_tables(stages), *(() if number else map(bar_table, steels))),
        rules=(MinedRule.STAGES, MinedRule.LINING, MinedRule.CALIBRATION, *(rule for rule, on in used.items() if on)),
    )


def _omissions(system: MinedSystem, shotcrete: RingSteel) -> Iterator[Check]:
    for section in shotcrete.sections if system.profile.feet else ():
        forces, near = section.kinds[ULTIMATE], ~section.designed
        needed = float(shotcrete.needs[section, ALL_ROUND]["uls"][:, near].max()) * CM2
        yield system.check(
            "shell_feet",
            Text("Shotcrete within 1 m of its feet"),
            member=shotcrete.shell.name,
            section=section.place,
            reason=Text(
                "Its forces depend on the mesh; this one gives up to {area:g} cm²/m. Feet and joints need a design "
                "of their own.",
                area=math.ceil(needed * 10) / 10,
            ),
            steps=(
                Step("M_d", float(np.abs(forces.moment[near]).max()), "kNm/m", Text("greatest there")),
                Step("V_d", float(np.abs(forces.shear[near]).max()), "kN/m", Text("greatest there")),
            ),
            rules=(MinedRule.FEET,),
        )
    if not system.analysis.concrete_stress:
        yield system.check(
            "concrete_stress",
            Text("Service stress of the concrete"),
            member=Text("Lining"),
            reason=Text("It is switched off."),
        )
    yield system.check(
        "face_stability", Text("Face and unsupported round"), reason=Text("A plane section does not show them.")
    )
    yield system.check(
        "fire", Text("Fire, impact and traffic inside"), reason=Text("They are not applied to a mined tunnel.")
    )
    yield system.check(
        "anchorage", Text("Anchorage and joint"), reason=Text("Anchorage, laps and the joints are not designed.")
    )
