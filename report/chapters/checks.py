"""One check worked out: clause, steps, utilisation, and the cases that it governs."""

import math
from collections.abc import Iterator, Sequence

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.texts import Text
from grundbau.report.language import wording
from grundbau.report.language.wording import listed
from grundbau.report.typeset.blocks import NOTE, RESULT, Block, Grid, Paragraph, Row, alarming

_NOISE = 1e-5


def precise(value: float) -> str:
    """Four significant digits also below 1, so that the next step can be redone from it."""
    if not _NOISE < abs(value) < 1:
        return wording.number(float(value))
    text = f"{value:.{3 - math.floor(math.log10(abs(value)))}f}"
    return text.rstrip("0").ljust(text.index(".") + 4, "0")


def title(check: Check) -> Text:
    return listed(": ", check.title, check.member)


def case(check: Check) -> Text:
    """Where and when it holds. A section that is named after its stage says both."""
    return listed(
        "; ", check.section, "" if _is_made_of(check.section, check.stage) else check.stage, check.combination
    )


def _is_made_of(name: object, part: str) -> bool:
    return name == part or (
        isinstance(name, Text) and any(_is_made_of(inner, part) for inner in name.arguments.values())
    )


def calculation(check: Check) -> Iterator[Block]:
    action, resistance = check.action, check.resistance
    if action is None or resistance is None:
        return
    yield Paragraph(Text("Clause: {clause}", clause=check.clause), NOTE, leads=True)
    if case(check):
        yield Paragraph(Text("Case: {case}", case=case(check)), NOTE, leads=True)
    steps = [*map(_step, check.steps), _step(action, RESULT), _step(resistance, RESULT)]
    yield Grid("", (Text("Symbol"), Text("Formula or meaning"), Text("Value"), Text("Unit")), steps, leads=True)
    outcome = Text(
        "Utilisation {symbols} = {numbers} = {utilisation}: {verdict}",
        symbols=listed(" / ", *map(_as_operand, (action.symbol, resistance.symbol))),
        numbers=f"{precise(action.value)} / {precise(resistance.value)}",
        utilisation=wording.utilisation(check),
        verdict=wording.verdict(check),
    )
    yield Paragraph(listed(". ", outcome, check.reason), check.status)
    for rule in check.rules:
        if not rule.confirmed:
            yield Paragraph(Text("Unconfirmed rule: {method}", method=rule.method), NOTE)


def _as_operand(symbol: str) -> str:
    """A quotient stands in brackets."""
    return "(" + symbol + ")" if "/" in symbol else symbol


def _step(step: Step, style: str = "") -> Row:
    return Row((step.symbol, step.formula, precise(step.value), step.unit), style)


def all_cases(cases: Sequence[Check]) -> Grid:
    """Symbols and units go into the header where all cases share them."""
    pairs = [(check.action, check.resistance) for check in cases if check.action and check.resistance]
    heads = {tuple(wording.with_unit(step.symbol, step.unit) for step in pair) for pair in pairs}
    shared, members = len(heads) == 1, len({check.member for check in cases}) > 1

    def cell(step: Step) -> str:
        return precise(step.value) if shared else step.symbol + f" = {precise(step.value)} " + step.unit

    rows = [
        Row(
            (
                listed("; ", check.member if members else "", case(check), check.reason),
                *map(cell, pair),
                wording.utilisation(check),
            ),
            alarming(check.status),
        )
        for check, pair in zip(cases, pairs, strict=True)
    ]
    return Grid(
        Text("All cases"),
        (Text("Case"), *(heads.pop() if shared else (Text("Action"), Text("Resistance"))), Text("Utilisation")),
        rows,
        small=True,
    )
