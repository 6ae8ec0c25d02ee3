"""Writes the pages of docs/ and the IDS file, which derive from the code. A test fails if they are out of date."""

import json
from collections.abc import Iterable, Iterator

from page_parts import NOTICE, table
from write_ids import ids
from write_published import published

from grundbau import ROOT
from grundbau.calc.base.inputs import Input, Kind, inputs_of
from grundbau.calc.base.rules import all_rules
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.codes.codes import FACTORS
from grundbau.model.parts.project import Project

_LONG_LIST = 20


def _plain_table(columns: Iterable[str], rows: Iterable[Iterable[str]]) -> Iterator[str]:
    return table(columns, ([cell.replace("*", "\\*") for cell in row] for row in rows))


def _row(field: Input) -> tuple[str, ...]:
    default = "required" if field.required else field.blank or f"`{json.dumps(field.default)}`"
    if isinstance(field.default, float):
        default = f"`{field.default:.4g}`"
    allowed = f"the name of one of the `{field.refers_to}`" if field.refers_to else field.allowed
    return f"`{field.name}`", field.description, "see below" if len(field.choices) > _LONG_LIST else allowed, default


def _tables(cls: type, heading: str, path: str) -> Iterator[str]:
    nested = [field for field in inputs_of(cls) if field.item]
    yield from (
        f"## {heading}",
        "",
        " ".join((cls.__doc__ or "").split()) + f" In Python: `grundbau.{cls.__name__}`.",
        "",
    )
    plain = [field for field in inputs_of(cls) if not field.item]
    yield from _plain_table(("Key", "Meaning", "Allowed", "If left out"), map(_row, plain))
    for field in plain:
        if len(field.choices) > _LONG_LIST:
            yield from (f"`{field.name}`: {', '.join(field.choices)}.", "")
    for field in nested:
        name = path + field.name
        yield from _tables(field.item, f"`[[{name}]]`" if field.kind is Kind.PARTS else f"`[{name}]`", f"{name}.")


def input_reference() -> Iterator[str]:
    yield from ("# Input reference", "", NOTICE, "")
    yield "A project file is TOML and starts with `format = 1`. Levels are elevations, z up. Leave out a size to have"
    yield 'it chosen, or write `"automatic"`. In FreeCAD, `floor_level` in m is the property `FloorLevel_m`, and so on.'
    yield ""
    yield from _tables(Project, "Top level", "")


def rules() -> Iterator[str]:
    yield from ("# Rules and partial factors", "", NOTICE, "")
    yield "The standards themselves were not at hand. A rule is confirmed if one of the [publications](published.md)"
    yield "states it or works it through. The report marks each unconfirmed rule that a design uses."
    yield ""
    rows = ((r.clause, r.method, r.verified, "yes" if r.confirmed else "NO") for r in all_rules())
    yield from _plain_table(("Clause", "Method", "How it is verified", "Confirmed"), rows)
    yield from ("## Partial factors", "")
    yield "Values are for BS-P / BS-T / BS-A (LF 1 / 2 / 3); BS-T/A is the mean of the last two. † marks a value that"
    yield "no publication at hand prints. `[[factors]]` overrides any of them."
    yield ""
    situations = ("BS-P", "BS-T", "BS-A")
    factors = (
        (
            f"`{name}`",
            meaning,
            *(
                " / ".join(f"{code.value(name, s):.2f}{'†' * bool(code.origin(name, s))}" for s in situations)
                if name in code.factors
                else ""
                for code in CODE_SETS.values()
            ),
        )
        for name, (_, meaning) in FACTORS.items()
    )
    yield from _plain_table(("Factor", "Applies to", *CODE_SETS), factors)


def pages() -> dict[str, str]:
    """By their paths in the project."""
    docs = {"docs/input.md": "\n".join(input_reference()), "docs/rules.md": "\n".join(rules())}
    docs["docs/published.md"] = "\n".join(published())
    return docs | {"exchange/ifc/grundbau.ids": ids()}


if __name__ == "__main__":
    for page, text in pages().items():
        (ROOT / page).write_text(text, encoding="utf-8")
