"""Designs a pile foundation: length, pile forces, ground, section."""

from functools import cache

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.results import StructureResult, Value
from grundbau.calc.base.sizing import given_or_smallest, steps
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.piles.analysis import FoundationAnalysis
from grundbau.calc.piles.ground_checks import ground_checks
from grundbau.calc.piles.omissions import conditions, notes
from grundbau.calc.piles.presentation import section_result
from grundbau.calc.piles.section import PileSectionDesign
from grundbau.calc.piles.system import PileSystem, below_toe

LEAST_EMBEDMENT, LONGEST, _STEP = 3.0, 80.0, 0.5


def design_piles(system: PileSystem) -> StructureResult:
    """Chooses the shortest piles that the ground carries, and then their cage. Raises NoSolutionError."""
    analysed = cache(lambda length: FoundationAnalysis(system, length))
    own = [pile.length for pile in system.piles if pile.length is not None]
    common = max(own) if len(own) == len(system.piles) else system.length
    length = given_or_smallest(common, [] if common else _lengths(system), lambda one: ground_checks(analysed(one)))
    analysis = analysed(length.value)
    checks, values = list(ground_checks(analysis)), {"pile_length": length.as_value(Text("Pile length"), "m")}
    layout: dict[str, object] = {"pile_length": length.value}
    if analysis.overload:
        reason = Text("There are no pile forces, as the piles do not carry the characteristic loads.")
        checks.append(system.check("pile_compression", Text("All checks of the pile forces"), reason=reason))
    else:
        section = PileSectionDesign(analysis)
        checks += section.checks()
        values |= _force_values(analysis) | _section_values(analysis, section)
        cage = section.cage.value
        layout["cage"] = {"count": cage.count, "diameter": cage.diameter / 1e3, "radius": section.radius(cage)}
    return StructureResult(
        name=system.name,
        kind="pile_foundation",
        values=values,
        checks=(*checks, *conditions(analysis)),
        sections=(section_result(analysis),),
        members={pile.name: _pile_values(analysis, n) for n, pile in enumerate(system.piles) if analysis.cases},
        notes=tuple(dict.fromkeys(notes(analysis))),
        layout=layout,
    )


def _lengths(system: PileSystem) -> list[float]:
    """All are tried in turn, since a weak layer can make a longer pile carry less."""
    piles = [pile for pile in system.piles if pile.length is None]
    shortest = max((pile.enters + LEAST_EMBEDMENT) / pile.cosine for pile in piles)
    longest = min((pile.ground.strata.bottoms[-1] - below_toe(system.diameter)) / pile.cosine for pile in piles)
    if lengths := steps(shortest, min(longest, LONGEST), _STEP):
        return lengths
    raise NoSolutionError(Text("the ground is not described deep enough to choose a length of the piles"))


def _force_values(analysis: FoundationAnalysis) -> dict[str, Value]:
    resistance = min(one.compression.value for one in analysis.axial)
    settlement = max(float(np.abs(case.state.settlements).max()) for case in analysis.cases)
    return {
        "pile_resistance_characteristic": Value(Text("Least R_c,k of a single pile"), float(resistance), "kN"),
        "pile_compression_design": Value(Text("Greatest F_c,d"), float(analysis.compression.max(initial=0)), "kN"),
        "pile_tension_design": Value(Text("Greatest F_t,d"), float(analysis.tension.max(initial=0)), "kN"),
        "pile_settlement": Value(Text("Settlement of the piles"), 1e3 * settlement, "mm"),
        "cap_displacement": Value(Text("Horizontal displacement"), 1e3 * max(map(analysis.sway, analysis.cases)), "mm"),
    }


def _section_values(analysis: FoundationAnalysis, section: PileSectionDesign) -> dict[str, Value]:
    values = {}
    if drag := max(one.drag for one in analysis.axial):
        values["negative_skin_friction"] = Value(Text("Greatest F_n,k"), drag, "kN")
    if analysis.lateral:
        values["moment_design"] = Value(Text("Greatest M_d"), float(section.moments.max()), "kNm")
        values["shear_design"] = Value(Text("Greatest V_d"), float(section.shears.max()), "kN")
    return values | {
        "as_tension": Value(Text("Steel for the tension"), section.tension_steel * CM2, "cm2"),
        "as_minimum": Value(Text("Minimum steel"), section.least_steel * CM2, "cm2"),
        "bars": section.cage.as_value(Text("Bars of a reinforced pile")),
        "as_provided": Value(Text("Their area"), section.cage.value.area * CM2, "cm2"),
        "links": section.helix.as_value(Text("Helix")),
    }


def _pile_values(analysis: FoundationAnalysis, pile: int) -> dict[str, Value]:
    one, pressed, pulled = analysis.axial[pile], analysis.compression[:, pile], analysis.tension[:, pile]
    return {
        "toe_level": Value(Text("Level of the toe"), analysis.system.level - one.toe, "m", detail=True),
        "pile_compression_design": Value(Text("Greatest F_c,d"), float(pressed.max(initial=0)), "kN"),
        "pile_tension_design": Value(Text("Greatest F_t,d"), float(pulled.max(initial=0)), "kN"),
    }
