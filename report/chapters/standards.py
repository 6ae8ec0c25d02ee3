"""The chapter on the standards that a design cites, and the rules that it rests on."""

import re
from collections.abc import Iterator

from grundbau.calc.base.results import Status
from grundbau.calc.base.rules import AnyRule, all_rules
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.model.parts.project import code_set
from grundbau.report.language.wording import listed
from grundbau.report.typeset.blocks import NOTE, Block, Grid, Heading, Paragraph, Row

_SUBJECTS = {
    "EN 1990": Text("Basis of structural design"),
    "EN 1991-2": Text("Traffic loads on bridges"),
    "EN 1992-1-1": Text("Concrete structures: general rules"),
    "EN 1992-2": Text("Concrete bridges"),
    "EN 1993-1-1": Text("Steel structures: general rules"),
    "EN 1993-5": Text("Steel structures: piling"),
    "EN 1995-1-1": Text("Timber structures: general rules"),
    "EN 1997-1": Text("Geotechnical design: general rules"),
    "EN 1997-2": Text("Geotechnical design: ground investigation and testing"),
    "EN 1998-5": Text("Earthquakes: foundations, retaining structures and geotechnical aspects"),
    "EN 1536": Text("Execution of bored piles"),
    "EN 1537": Text("Execution of ground anchors"),
    "EN 1538": Text("Execution of diaphragm walls"),
    "ENV 1991": Text("Prestandard: actions on structures"),
    "ENV 1992-1-1": Text("Prestandard: concrete structures"),
    "DIN 1045": Text("Concrete and reinforced concrete"),
    "DIN 1054": Text("Verification of the safety of earthworks and foundations"),
    "DIN 1072": Text("Loads on road bridges"),
    "DIN 4017": Text("Calculation of the bearing resistance of shallow foundations"),
    "DIN 4019": Text("Calculation of settlements"),
    "DIN 4020": Text("Geotechnical investigations"),
    "DIN 4084": Text("Calculation of overall stability"),
    "DIN 4085": Text("Calculation of earth pressure"),
    "DIN 4124": Text("Excavations and trenches: slopes, shoring and working spaces"),
    "DIN 4126": Text("Stability of diaphragm wall trenches"),
    "DIN 18800": Text("Steel structures"),
    "DIN-Fachbericht 102": Text("Concrete bridges"),  # no text
    "EAB": Text("Recommendations on excavations, of the German Geotechnical Society"),
    "ZTV-ING": Text("Additional technical terms of contract for engineering structures"),
    "EAU": Text("Recommendations for waterfront structures, harbours and waterways"),
}


def standards_blocks(results: Results, *, full: bool) -> Iterator[Block]:
    """The short form lists only the unconfirmed rules."""
    code, used = code_set(results.project), {rule for structure in results.structures for rule in structure.rules}
    clauses = {check.clause for structure in results.structures for check in structure.checks}
    cited = "; ".join(clauses | {rule.clause for rule in used})
    yield Heading("2", Text("Standards and rules"))
    yield Paragraph(Text("Code set: {title} ({name})", title=code.title, name=code.name), leads=True)
    rows = [Row((name, subject)) for name, subject in _SUBJECTS.items() if re.search(rf"{name}\b", cited)]
    yield Grid(Text("Standards that the checks and rules cite"), (Text("Standard"), Text("Subject")), rows, leads=True)
    yield Paragraph(
        Text(
            "The program's methods are verified against published examples, not against the text of the standards. A "
            "rule is unconfirmed if no such publication states it; a checking engineer should look at it."
        ),
        NOTE,
    )
    rules = [_rule(rule) for rule in all_rules() if rule in used and (full or not rule.confirmed)]
    if rules:
        yield Grid(
            Text("Rules used") if full else Text("Unconfirmed rules"),
            (Text("Clause"), Text("Method"), Text("How it is verified")),
            rules,
            small=True,
        )


def _rule(rule: AnyRule) -> Row:
    if rule.confirmed:
        return Row((rule.clause, rule.method, rule.verified))
    return Row((rule.clause, rule.method, listed(". ", Text("Unconfirmed"), rule.verified)), Status.NOT_CHECKED)
