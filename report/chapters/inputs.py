"""The chapters on the input and on the factors: all of them, defaults included."""

from collections.abc import Iterator, Sequence
from typing import Any

from grundbau.calc.base.inputs import Input, Kind, inputs_of, title_of
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import FACTORS, SITUATIONS
from grundbau.model.parts.project import Project, code_set, is_part, kinds_of, parts_of
from grundbau.report.language.wording import unit
from grundbau.report.typeset.blocks import GROUP, NOTE, Block, Grid, Paragraph, Row
from grundbau.report.typeset.text import Phrase, Verbatim

_MOST_COLUMNS, _MOST_ENTRIES = 4, 40
_MARKS = {"": "", "unconfirmed": "\u00a0†", "overridden": "\u00a0‡"}


def input_tables(project: Project) -> Iterator[Grid]:
    """One table for each kind of part, with a column for each part."""
    parts = list(parts_of(project))
    for kind in kinds_of():
        found = [(where, part) for where, part in parts if type(part) is kind]
        for start in range(0, len(found), _MOST_COLUMNS):
            own = found[start : start + _MOST_COLUMNS]
            names = (Verbatim(part.name) if hasattr(part, "name") else where for where, part in own)
            rows = list(_rows(kind, [part for _, part in own]))
            yield Grid(
                title_of(kind), (Text("Input"), Text("Meaning"), Text("Unit"), *names), rows, small=True, mixed=True
            )


def _rows(kind: type, parts: Sequence[Any]) -> Iterator[Row]:
    """A part's own inputs, and then each of its groups under its name."""
    fields = (f for f in inputs_of(kind) if not (is_part(f) or f.cosmetic or f.name == "name"))
    for field in sorted(fields, key=lambda field: field.kind is Kind.GROUP):
        values, key = [getattr(part, field.name) for part in parts], Verbatim(field.name)
        if field.kind is Kind.GROUP:
            yield Row((key, field.description, "", *[""] * len(parts)), GROUP)
            yield from _rows(field.item, values)
        else:
            yield Row((key, field.description, unit(field.unit), *(_shown(field, value) for value in values)))


def _shown(field: Input, value: Any) -> Phrase:
    if value is None:
        return field.blank
    if isinstance(value, tuple | list) and len(value) > _MOST_ENTRIES:
        return (
            _shown(field, value[:3]),
            Verbatim(" "),
            Text("and {count} more, which the project file has", count=len(value) - 3),
        )
    match field.kind:
        case Kind.NUMBER:
            return f"{value:.10g}" if abs(value) > 1 else f"{value:.6g}"
        case Kind.FLAG:
            return "yes" if value else "no"
        case Kind.POINTS:
            return Verbatim(", ".join(f"({x:.12g},\u00a0{y:.12g})" for x, y in value)) or "none"
        case Kind.NUMBERS | Kind.TEXTS:
            return Verbatim("; ".join(map(str, value))) or "none"
        case Kind.INTEGERS:
            return Verbatim(", ".join(map(str, value))) or "all"
    return str(value) if field.choices else Verbatim(value)


def factor_blocks(project: Project) -> Iterator[Block]:
    code, rows = code_set(project), []
    for name, (symbol, meaning) in FACTORS.items():
        if name in code.factors:
            values = (f"{code.value(name, s):.3f}".removesuffix("0") + _MARKS[code.origin(name, s)] for s in SITUATIONS)
            rows.append(Row((symbol, meaning, *values)))
    yield Grid(
        code.title,
        (Text("Factor"), Text("Applies to"), *(code.situation_labels[s] for s in SITUATIONS)),
        rows,
        leads=True,
    )
    yield Paragraph(Text("† No publication at hand prints this value; compare it with the standard."), NOTE)
    if project.factors:
        yield Paragraph(Text("‡ Overridden: the project gives this value in place of the standard's."), NOTE)
