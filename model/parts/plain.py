"""A project as plain tables, lists, numbers and texts, and back."""

import difflib
from collections.abc import Iterable, Mapping
from typing import TypeVar

from grundbau.calc.base.errors import Problem
from grundbau.calc.base.inputs import AUTOMATIC, Input, Kind, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import describe, is_part

_MOST_UNKNOWN = 100
"""Keys that are all listed; beyond that, only the first of each table."""
_Part = TypeVar("_Part")


def to_plain(part: object) -> dict[str, object]:
    """Every input that is not blank, defaults included, so that a stored file never depends on a default.

    A required input that is still missing is None.
    """
    values = ((field, getattr(part, field.name)) for field in inputs_of(type(part)))
    return {field.name: plain_value(field, value) for field, value in values if value is not None or field.required}


def plain_value(field: Input, value: object) -> object:
    """With lists for tuples, and Python's own numbers."""
    if value is None:
        return None
    match field.kind:
        case Kind.GROUP:
            return to_plain(value)
        case Kind.PARTS:
            return [to_plain(part) for part in entries_of(value)]
        case Kind.POINTS:
            return [[_float(coordinate) for coordinate in entries_of(point)] for point in entries_of(value)]
        case Kind.INTEGERS:
            return [_int(number) for number in entries_of(value)]
        case Kind.NUMBERS:
            return [_float(number) for number in entries_of(value)]
        case Kind.TEXTS:
            return entries_of(value)
        case Kind.NUMBER:
            return _float(value)
        case Kind.INTEGER:
            return _int(value)
    return value


def entries_of(value: object) -> list[object]:
    """Of an input that is a list; none if it is missing."""
    return list(value) if isinstance(value, Iterable) else []


def _float(value: object) -> object:
    """What is no number stays, for validation to refuse it."""
    return float(value) if hasattr(value, "__float__") and not isinstance(value, str) else value


def _int(value: object) -> object:
    return int(value) if hasattr(value, "__int__") else value


def suggestion(word: str, known: Iterable[str]) -> str:
    by_spelling = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold(), by_spelling, n=1, cutoff=0.5)
    return Text('; did you mean "{name}"?', name=by_spelling[close[0]]) if close else ""


def from_plain(
    cls: type[_Part], table: Mapping[str, object], problems: list[Problem], where: str = "", prefix: str = ""
) -> _Part:
    """Builds a part whatever the table holds; validation then finds the wrong values. Unknown keys go to problems."""
    where = where or describe(cls, table.get("name"))
    fields = {field.name: field for field in inputs_of(cls)}
    for key in [key for key in table if key not in fields][: max(_MOST_UNKNOWN - len(problems), 1)]:
        hint = suggestion(key, fields) or Text("; allowed are {keys}", keys=", ".join(fields))
        problems.append(Problem(where, prefix + key, Text("unknown key") + hint))
    values = {
        name: _value(field, table[name], problems, where) if name in table else None
        for name, field in fields.items()
        if name in table or field.required
    }
    return cls(**values)


def _value(field: Input, value: object, problems: list[Problem], where: str) -> object:
    if field.blank == AUTOMATIC and value == AUTOMATIC:
        return None
    if field.kind is Kind.GROUP and isinstance(value, dict):
        place = ("", "") if is_part(field) else (where, f"{field.name}.")
        return from_plain(field.nested, value, problems, *place)
    if field.kind is Kind.PARTS and isinstance(value, list) and all(isinstance(entry, dict) for entry in value):
        return tuple(
            from_plain(field.nested, entry, problems, describe(field.nested, entry.get("name"), number))
            for number, entry in enumerate(value, 1)
        )
    if not field.accepts(value):
        return value
    plain = plain_value(field, value)
    if isinstance(plain, list):
        return tuple(tuple(entry) if isinstance(entry, list) else entry for entry in plain)
    return plain
