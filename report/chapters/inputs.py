"""The chapters on the input and on the factors: all of them, defaults included."""

import re
from collections.abc import Iterator, Sequence
from numbers import Real

from grundbau.calc.base.inputs import Input, Kind, inputs_of, title_of
from grundbau.calc.base.texts import Text, Wrapped, key_in_words
from grundbau.calc.codes.codes import FACTORS, SITUATIONS
from grundbau.model.parts.project import Project, code_set, is_part, kinds_of, parts_of
from grundbau.report.language.wording import unit
from grundbau.report.typeset.blocks import GROUP, NOTE, Block, Grid, Paragraph, Row
from grundbau.report.typeset.text import Verbatim

_MOST_COLUMNS, _MOST_ENTRIES = 4, 40
_MARKS = {"": "", "unconfirmed": "\u00a0†", "overridden": "\u00a0‡"}


class _Choice(Wrapped):
    """In English as the project file spells it, and in words in any other language."""

    @staticmethod
    def _changed(text: str, *, translated: bool) -> str:
        return text if translated else text.replace(" ", "_")


def input_tables(project: Project) -> Iterator[Grid]:
    """One table for each kind of part, with a column for each part."""
    parts = list(parts_of(project))
    for kind in kinds_of():
        found = [(where, part) for where, part in parts if type(part) is kind]
        for start in range(0, len(found), _MOST_COLUMNS):
            own = found[start : start + _MOST_COLUMNS]
            names = (part.name if hasattr(part, "name") else where for where, part in own)
            rows = list(_rows(kind, [part for _, part in own]))
            yield Grid(
                title_of(kind), (Text("Input"), Text("Meaning"), Text("Unit"), *names), rows, small=True, mixed=True
            )


def _rows(kind: type, parts: Sequence[object]) -> Iterator[Row]:
    """A part's own inputs, and then each of its groups under its name."""
    fields = (f for f in inputs_of(kind) if not (is_part(f) or f.cosmetic or f.name == "name"))
    for field in sorted(fields, key=lambda field: field.kind is Kind.GROUP):
        values, key = [getattr(part, field.name) for part in parts], Verbatim(field.name)
        if field.kind is Kind.GROUP:
            yield Row((key, field.description, "", *[""] * len(parts)), GROUP)
            yield from _rows(field.nested, values)
        else:
            yield Row((key, field.description, unit(field.unit), *(_shown(field, value) for value in values)))


def _shown(field: Input, value: object) -> str:
    match value:
        case None:
            return field.blank
        case bool():
            return Text("yes") if value else Text("no")
        case tuple() | list() if len(value) > _MOST_ENTRIES:
            first, count = _shown(field, value[:3]), len(value) - 3
            return Text("{first} and {count} more, which the project file has", first=first, count=count)
        case tuple() | list() if not value:
            return Text("all") if field.kind is Kind.INTEGERS else Text("none")
        case tuple() | list() if field.kind is Kind.POINTS:
            return ", ".join(f"({x:.12g},\u00a0{y:.12g})" for x, y in value)
        case tuple() | list():
            return Verbatim((", " if field.kind is Kind.INTEGERS else "; ").join(map(str, value)))
        case Real() if field.kind is Kind.NUMBER:
            number = float(value)
            return f"{number:.10g}" if abs(number) > 1 else f"{number:.6g}"
        case str() if field.choices:
            return _Choice(key_in_words(value)) if re.fullmatch("[a-z_]+", value) else value
    return Verbatim(value)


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
