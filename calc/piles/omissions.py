"""The conditions that the methods rest on, and what is not checked."""

from collections.abc import Iterator

import numpy as np

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.piles.analysis import FoundationAnalysis
from grundbau.calc.piles.axial import ULTIMATE
from grundbau.calc.piles.mechanism import in_words
from grundbau.calc.piles.rules import PileRule


def conditions(analysis: FoundationAnalysis) -> Iterator[Check]:
    system = analysis.system
    if len(system.piles) > 1:
        pile = int(analysis.spacings.argmin())
        width = system.diameter / min(one.cosine for one in system.piles)
        yield system.check(
            "pile_clearance",
            Text("The piles do not meet"),
            member=system.piles[pile].name,
            action=Step("b", width, "m", Text("horizontal width of the most raked pile")),
            resistance=Step("a", analysis.spacings[pile], "m", Text("least horizontal distance between two axes")),
        )
        reason = Text(
            "Only the given group factors count. Failure and settlement of the group as one block are not examined."
        )
        yield system.check("pile_group", Text("The group as a block"), reason=reason)
    if modes := analysis.cap.freedom.free:
        movements = joined("; ", map(in_words, modes))
        reason = Text("No pile resists this: {movements}. The given loads do not act that way.", movements=movements)
        yield system.check("mechanism", Text("The piles form a mechanism"), reason=reason)
    yield from _buckling(analysis)
    if system.neutral_depth is not None:
        reason = Text("Settling soil bends raked piles, and soft soil can flow against piles. Neither is examined.")
        yield system.check("pile_flow_pressure", Text("Lateral pressure of moving soil"), reason=reason)
    yield system.check(
        "pile_cap", Text("Pile cap"), reason=Text("The cap is taken as rigid. Its reinforcement is not designed.")
    )
    reason = Text("Anchorage, laps and crack widths of the piles are not designed.")
    yield system.check("anchorage", Text("Detailing of the cages"), reason=reason)


def _buckling(analysis: FoundationAnalysis) -> Iterator[Check]:
    """Waived from c_u = 10 kPa (DIN EN 1997-1, 7.8(5)), or 15 kPa (DIN 1054:2005, 8.5.1(2)).

    Nothing is due in soil without cohesion.
    """
    system, names = analysis.system, ("pile_buckling", Text("Buckling of the piles"))
    least = 10.0 if system.code.eurocode_7 else 15.0
    soils = (soil for one in analysis.axial for soil, _, _ in one.pile.ground.strata.crossed(one.pile.enters, one.toe))
    strengths = {
        soil.name: soil.undrained_strength
        for soil in soils
        if soil.cohesion or soil.soft or soil.undrained_strength is not None or soil.undrained_ratio
    }
    known = {name: strength for name, strength in strengths.items() if strength is not None and strength >= least}
    if any(pile.enters > 0.01 for pile in system.piles):
        yield system.check(
            *names, reason=Text("The piles stand free above the ground, and need a second-order analysis.")
        )
    elif doubtful := ", ".join(f'"{name}"' for name in strengths if name not in known):
        reason = Text(
            "It can be waived from c_u = {least:g} kPa. The undrained_strength is unknown or less in: {soils}.",
            least=least,
            soils=doubtful,
        )
        yield system.check(*names, reason=reason)
    elif known:
        weakest = min(known, key=known.__getitem__)
        yield system.check(
            *names,
            action=Step("c_u,min", least, "kPa", Text("from which buckling need not be examined")),
            resistance=Step("c_u", known[weakest], "kPa", weakest),
            rules=(PileRule.BUCKLING,),
        )


def notes(analysis: FoundationAnalysis) -> Iterator[Text]:
    system = analysis.system
    yield Text("The weight of the piles is neglected, as is any support of the cap by the soil.")
    for tests in filter(None, (analysis.axial[0].pressed, analysis.axial[0].pulled)):
        yield Text("The load tests are taken to stand for all piles, in diameter, length and ground.")
        if tests.movements[-1] < ULTIMATE * system.diameter - 1e-9:
            yield Text(
                "The load tests end at {movement:g} mm, before 0.1·D. The resistance there counts.",
                movement=1e3 * tests.movements[-1],
            )
    bent = (np.hypot(*one.deflections.T).max() for case in analysis.cases for one in case.state.bent)
    if (deflection := max(bent, default=0.0)) > min(0.02, 0.03 * system.diameter):
        yield Text(
            "The piles deflect by {deflection:.0f} mm. k_s = E_s / D holds up to 20 mm and up to 0.03·D only.",
            deflection=1e3 * deflection,
        )
