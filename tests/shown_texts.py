"""Every text of a design that a report or a view can show."""

import dataclasses
from collections.abc import Mapping

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.rules import Rule
from grundbau.report.language import wording
from grundbau.report.tables.comparison import comparison
from grundbau.report.tables.outcomes import outcomes_of
from grundbau.report.tables.schedules import anchor_table, quantity_table

KEYS = {"id", "kind", "role", "style", "in_model", "layout", "governed_by", "input_hash", "code"}


def texts_of(results):
    tables = [quantity_table(results), anchor_table(results), *comparison(results)]
    return set(_texts([results.structures, results.notes, tables, outcomes_of(results)]))


def _texts(thing):
    if isinstance(thing, Check):
        yield from (wording.verdict(thing), wording.remark(thing))
    if isinstance(thing, Value):
        yield from (wording.size_origin(thing), wording.quantity(thing))
    if isinstance(thing, Rule):
        yield from _texts(thing.value)
    elif isinstance(thing, str):
        yield thing
    elif dataclasses.is_dataclass(thing):
        yield from _texts([getattr(thing, f.name) for f in dataclasses.fields(thing) if f.name not in KEYS])
    elif isinstance(thing, tuple | list | Mapping):
        for entry in thing.values() if isinstance(thing, Mapping) else thing:
            yield from _texts(entry)
