"""Every text of a design that a report or a view can show, and the English that a translation would leave in it."""

import dataclasses
import re
from collections.abc import Mapping
from string import Formatter

from source_texts import needs_entry
from words import words_of

from grundbau.calc.base.results import Check, Value
from grundbau.calc.base.rules import AnyRule
from grundbau.calc.base.texts import Text, key_in_words
from grundbau.report.language import wording
from grundbau.report.language.catalogue import catalogue_of
from grundbau.report.language.language import translator
from grundbau.report.tables.comparison import comparison
from grundbau.report.tables.outcomes import outcomes_of
from grundbau.report.tables.schedules import anchor_table, quantity_table

KEYS = {"id", "kind", "role", "style", "in_model", "layout", "governed_by", "input_hash", "code"}
PROPER_NAMES = {"Grundbau", "Larssen", "Hoesch"}


def texts_of(results):
    """A list, as a set would take a marked text for an equal plain one."""
    tables = [quantity_table(results), anchor_table(results), *comparison(results)]
    return list(_texts([results.structures, results.notes, tables, outcomes_of(results)]))


def _texts(thing):
    if isinstance(thing, Check):
        yield from (wording.verdict(thing), wording.remark(thing), key_in_words(thing.id))
    if isinstance(thing, Value):
        yield from (wording.size_origin(thing), wording.quantity(thing))
    if isinstance(thing, AnyRule):
        yield from _texts(thing.value)
    elif isinstance(thing, str):
        yield thing
    elif dataclasses.is_dataclass(thing):
        yield from _texts([getattr(thing, f.name) for f in dataclasses.fields(thing) if f.name not in KEYS])
    elif isinstance(thing, tuple | list | Mapping):
        for entry in thing.values() if isinstance(thing, Mapping) else thing:
            yield from _texts(entry)


class Proofreader:
    """Translates into German. ``english`` collects the templates without an entry, and the words that are in no
    template and are none of the ``names``, each with a text in which it stands."""

    def __init__(self, names=()):
        self.english = {}
        self._translate, self._catalogue = translator("de"), catalogue_of("de")
        longest_first = sorted({*names, *PROPER_NAMES}, key=len, reverse=True)
        self._names = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first))})(?!\w)")

    def __call__(self, text):
        unmarked = text.rendered(self._without_words) if isinstance(text, Text) else text
        for word in words_of(self._names.sub(" ", unmarked)):
            self.english.setdefault(word, text)
        return self._translate(text)

    def _without_words(self, template):
        """Its placeholders, and the quotation marks round them."""
        if template not in self._catalogue:
            if not needs_entry(template):
                return template
            self.english.setdefault(template, "no entry in the catalogue")
        pieces = Formatter().parse(template)
        return "".join(
            "¦" + re.sub('[^"]', "", literal) + (f"{{{field}}}" if field else "") for literal, field, _, _ in pieces
        )
