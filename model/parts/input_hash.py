"""The hash by which a stored design knows whether it is still that of the input.

A later version must give a stored project the hash that it had. So ``hashed_inputs.json`` records, by the keys of the
project file:

- ``format_1``: for each table, the inputs that are always hashed. This list is closed.
- ``first_defaults``: the default with which each later input came. While it has this value, it is left out. If its
  default changes afterwards, a project that takes the new one gets another hash, as its results may differ.

A later input that is not on record yet is left out while it has its present default.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import TypedDict

from grundbau.calc.base.inputs import Input, Kind, inputs_of
from grundbau.model.parts.plain import entries_of, plain_value
from grundbau.model.parts.project import Project

RECORD = Path(__file__).with_name("hashed_inputs.json")


class HashedInputs(TypedDict):
    format_1: Mapping[str, list[str]]
    first_defaults: Mapping[str, object]


@cache
def hashed_inputs() -> HashedInputs:
    return json.loads(RECORD.read_text("utf-8"))


def fingerprint(project: Project) -> str:
    """A hash of all inputs that a result depends on."""
    return hashlib.sha256(json.dumps(_hashed(project, ""), sort_keys=True).encode()).hexdigest()[:16]


def _hashed(part: object, table: str) -> dict[str, object]:
    """``table`` is its path in the project file, such as ``sheet_pile_walls.analysis``."""
    of_format_1, hashed = hashed_inputs()["format_1"].get(table, ()), dict[str, object]()
    for field in inputs_of(type(part)):
        value, key = getattr(part, field.name), _key(table, field)
        if field.name in of_format_1:
            if value is not None or field.required:
                hashed[field.name] = _hashed_value(field, value, key)
        elif not field.cosmetic:
            plain = _hashed_value(field, value, key)
            if field.required or plain != _left_out(field, key):
                hashed[field.name] = plain
    return hashed


def _hashed_value(field: Input, value: object, key: str) -> object:
    if value is not None and field.kind is Kind.GROUP:
        return _hashed(value, key)
    if value is not None and field.kind is Kind.PARTS:
        return [_hashed(part, key) for part in entries_of(value)]
    return plain_value(field, value)


def _left_out(field: Input, key: str) -> object:
    """The value at which a later input is not hashed. A group is left out if all its inputs are."""
    if field.kind is Kind.GROUP:
        return {}
    return hashed_inputs()["first_defaults"].get(key, plain_value(field, field.default))


def _key(table: str, field: Input) -> str:
    return f"{table}.{field.name}" if table else field.name


def later_defaults(kind: type = Project, table: str = "") -> Iterator[tuple[str, object]]:
    """The key and the present default of each input that came after format 1 and can change a result."""
    of_format_1 = hashed_inputs()["format_1"].get(table, ())
    for field in (field for field in inputs_of(kind) if field.name in of_format_1 or not field.cosmetic):
        if field.item:
            yield from later_defaults(field.item, _key(table, field))
        elif field.name not in of_format_1 and not field.required:
            yield _key(table, field), plain_value(field, field.default)
