"""A project as plain tables, lists, numbers and texts, and back."""

import difflib
import hashlib
import json
from collections.abc import Iterable
from typing import Any

from grundbau.calc.base.errors import Problem
from grundbau.calc.base.inputs import AUTOMATIC, Input, Kind, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import Project, describe, is_part

_MOST_UNKNOWN = 100
"""Keys that are all listed; beyond that, only the first of each table."""


def to_plain(part: Any, *, cosmetic: bool = True) -> dict[str, Any]:
    """Every input that is not blank, defaults included, so that a stored file never depends on a default.

    A required input that is still missing is None.
    """
    values = ((field, getattr(part, field.name)) for field in inputs_of(type(part)))
    kept = ((f, value) for f, value in values if (value is not None or f.required) and (cosmetic or not f.cosmetic))
    return {field.name: None if value is None else _plain(field, value, cosmetic) for field, value in kept}


def _plain(field: Input, value: Any, cosmetic: bool = True) -> Any:
    match field.kind:
        case Kind.GROUP:
            return to_plain(value, cosmetic=cosmetic)
        case Kind.PARTS:
            return [to_plain(part, cosmetic=cosmetic) for part in value]
        case Kind.POINTS:
            return [[float(x), float(y)] for x, y in value]
        case Kind.INTEGERS:
            return [int(number) for number in value]
        case Kind.NUMBERS:
            return [float(number) for number in value]
        case Kind.TEXTS:
            return list(value)
        case Kind.NUMBER:
            return value if isinstance(value, str) else float(value)
        case Kind.INTEGER:
            return int(value)
    return value


def fingerprint(project: Project) -> str:
    """A hash of all inputs that a result depends on."""
    return hashlib.sha256(json.dumps(to_plain(project, cosmetic=False), sort_keys=True).encode()).hexdigest()[:16]


def suggestion(word: str, known: Iterable[str]) -> str:
    by_spelling = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold(), by_spelling, n=1, cutoff=0.5)
    return Text('; did you mean "{by_spelling}"?', by_spelling=by_spelling[close[0]]) if close else ""


def from_plain(cls: type, table: dict[str, Any], problems: list[Problem], where: str = "", prefix: str = "") -> Any:
    """Builds a part whatever the table holds; validation then finds the wrong values. Unknown keys go to problems."""
    where = where or describe(cls, table.get("name"))
    fields = {field.name: field for field in inputs_of(cls)}
    for key in [key for key in table if key not in fields][: max(_MOST_UNKNOWN - len(problems), 1)]:
        hint = suggestion(key, fields) or Text("; allowed are {fields}", fields=", ".join(fields))
        problems.append(Problem(where, prefix + key, Text("unknown key{hint}", hint=hint)))
    values = {
        name: _value(field, table[name], problems, where) if name in table else None
        for name, field in fields.items()
        if name in table or field.required
    }
    return cls(**values)


def _value(field: Input, value: Any, problems: list[Problem], where: str) -> Any:
    if field.blank == AUTOMATIC and value == AUTOMATIC:
        return None
    if field.kind is Kind.GROUP and isinstance(value, dict):
        place = ("", "") if is_part(field) else (where, f"{field.name}.")
        return from_plain(field.item, value, problems, *place)
    if field.kind is Kind.PARTS and isinstance(value, list) and all(isinstance(entry, dict) for entry in value):
        return tuple(
            from_plain(field.item, entry, problems, describe(field.item, entry.get("name"), number))
            for number, entry in enumerate(value, 1)
        )
    if not field.accepts(value):
        return value
    plain = _plain(field, value)
    if isinstance(plain, list):
        return tuple(tuple(entry) if isinstance(entry, list) else entry for entry in plain)
    return plain
