"""The chapter on the standards that a design cites, and the rules that it rests on."""

import re
from collections.abc import Iterator

from grundbau.calc.base.results import Status
from grundbau.calc.base.rules import AnyRule, all_rules
from grundbau.model.design.design import Results
from grundbau.model.parts.project import code_set
from grundbau.report.typeset.blocks import NOTE, Block, Grid, Heading, Paragraph, Row
from grundbau.report.typeset.text import Verbatim, joined

_SUBJECTS = {
    "EN 1990": "Basis of structural design",
    "EN 1991-2": "Traffic loads on bridges",
    "EN 1992-1-1": "Concrete structures: general rules",
    "EN 1992-2": "Concrete bridges",
    "EN 1993-1-1": "Steel structures: general rules",
    "EN 1993-5": "Steel structures: piling",
    "EN 1995-1-1": "Timber structures: general rules",
    "EN 1997-1": "Geotechnical design: general rules",
    "EN 1997-2": "Geotechnical design: ground investigation and testing",
    "EN 1998-5": "Earthquakes: foundations, retaining structures and geotechnical aspects",
    "EN 1536": "Execution of bored piles",
    "EN 1537": "Execution of ground anchors",
    "EN 1538": "Execution of diaphragm walls",
    "ENV 1991": "Prestandard: actions on structures",
    "ENV 1992-1-1": "Prestandard: concrete structures",
    "DIN 1045": "Concrete and reinforced concrete",
    "DIN 1054": "Verification of the safety of earthworks and foundations",
    "DIN 1072": "Loads on road bridges",
    "DIN 4017": "Calculation of the bearing resistance of shallow foundations",
    "DIN 4019": "Calculation of settlements",
    "DIN 4020": "Geotechnical investigations",
    "DIN 4084": "Calculation of overall stability",
    "DIN 4085": "Calculation of earth pressure",
    "DIN 4124": "Excavations and trenches: slopes, shoring and working spaces",
    "DIN 4126": "Stability of diaphragm wall trenches",
    "DIN 18800": "Steel structures",
    "DIN-Fachbericht 102": "Concrete bridges",
    "EAB": "Recommendations on excavations, of the German Geotechnical Society",
    "ZTV-ING": "Additional technical terms of contract for engineering structures",
    "EAU": "Recommendations for waterfront structures, harbours and waterways",
}


def standards_blocks(results: Results, *, full: bool) -> Iterator[Block]:
    """The short form lists only the unconfirmed rules."""
    code, used = code_set(results.project), {rule for structure in results.structures for rule in structure.rules}
    clauses = {check.clause for structure in results.structures for check in structure.checks}
    cited = "; ".join(clauses | {rule.clause for rule in used})
    yield Heading("2", "Standards and rules")
    yield Paragraph(joined(": ", "Code set", (code.title, Verbatim(f" ({code.name})"))), leads=True)
    rows = [Row((Verbatim(name), subject)) for name, subject in _SUBJECTS.items() if re.search(rf"{name}\b", cited)]
    yield Grid("Standards that the checks and rules cite", ("Standard", "Subject"), rows, leads=True)
    yield Paragraph(
        "The program's methods are verified against published examples, not against the text of the standards. "
        "A rule is unconfirmed if no such publication states it; a checking engineer should look at it.",
        NOTE,
    )
    rules = [_rule(rule) for rule in all_rules() if rule in used and (full or not rule.confirmed)]
    if rules:
        yield Grid(
            "Rules used" if full else "Unconfirmed rules", ("Clause", "Method", "How it is verified"), rules, True
        )


def _rule(rule: AnyRule) -> Row:
    if rule.confirmed:
        return Row((rule.clause, rule.method, rule.verified))
    return Row((rule.clause, rule.method, joined(". ", "Unconfirmed", rule.verified)), Status.NOT_CHECKED)
