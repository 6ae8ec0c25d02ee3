"""Texts are written in English, and translated where they are shown.

A text is read as an entry of the catalogue, as a template whose arguments are read in turn, or as a row of such texts
between punctuation. The best reading leaves the fewest words in English, and then needs the fewest entries.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from grundbau.report.language.catalogue import Catalogue, Template, catalogue_of
from grundbau.report.language.words import starts_with_word, words_of

LANGUAGES = {"en": "English", "de": "Deutsch"}  # no text
Translate = Callable[[str], str]

_PUNCTUATION = r"(?!(?<=\b[Nn]o)\. \d)[;,.:…]+(?=[\s)]|$)|[()\[\]]|(?<=\s)[-–+·×/=](?=\s)|(?<=\d)·|\s\s|\t"  # no text
_PIECE_END = re.compile(rf'"[^"]*"|(\s*)({_PUNCTUATION})(\s*)')
_PROBLEM = re.compile(r'(?:^ *|: )(?P<where>[A-Z][a-z ]*(?:"[^"]*"|\d+)?), (?P<key>[a-z]+)(?=: )')
_TOKEN = re.compile(r'"[^"]*"|\S+')
_CLAUSE_END = re.compile(r"[;.:] | \(| \+ ")
_TERM = re.compile(r" \+ [\d.]+ × ")
"""Of a combination of load cases; no entry spans two."""
_MOST_PIECES = 40
"""Of one entry within a longer text."""
_UNMISTAKABLE = 4
"""A template of so many words is recognised even if an argument has no translation."""


class _Reading(NamedTuple):
    text: str
    missing: tuple[str, ...] = ()
    unknown_words: int = 0
    entries: int = 0
    name_letters: int = 0
    doubts: int = 0
    entry_letters: int = 0

    @property
    def cost(self) -> tuple[int, ...]:
        return self.unknown_words, self.entries, -self.name_letters, self.doubts, -self.entry_letters


def _joined(text: str, readings: Sequence[_Reading]) -> _Reading:
    _, missing, *counts = zip(*readings, strict=True)
    return _Reading(text, sum(missing, ()), *map(sum, counts))


class Translator:
    """Call it with a text. ``untranslated`` collects the pieces that it had to leave in English."""

    def __init__(self, catalogue: Catalogue, names: Iterable[str] = ()) -> None:
        self.untranslated: set[str] = set()
        self._catalogue, self._names = catalogue, frozenset(names)
        self._readings: dict[str, _Reading] = {}
        self._wholes: dict[str, _Reading | None] = {}

    def __call__(self, text: str) -> str:
        reading = self._read(text)
        self.untranslated.update(reading.missing)
        return reading.text

    def missing_in(self, text: str) -> tuple[str, ...]:
        """The pieces of this text that have no translation."""
        return self._read(text).missing

    def _read(self, text: str) -> _Reading:
        if text not in self._readings:
            if "\n" in text and text not in self._names and text not in self._catalogue.entries:
                lines = [self._read(line) for line in text.split("\n")]
                options = [*self._as_templates(text), _joined("\n".join(line.text for line in lines), lines)]
            elif (whole := self._as_whole(text)) and not whole.missing and not whole.doubts and whole.entries <= 1:
                options = [whole]
            else:
                options = [*filter(None, [whole]), self._in_pieces(text)]
            self._readings[text] = min(options, key=lambda reading: reading.cost)
        return self._readings[text]

    def _as_whole(self, text: str) -> _Reading | None:
        if text not in self._wholes:
            self._wholes[text] = min(self._whole_readings(text), key=lambda reading: reading.cost, default=None)
        return self._wholes[text]

    def _whole_readings(self, text: str) -> list[_Reading]:
        if text in self._names:
            return [_Reading(text, name_letters=len(text))]
        if text in self._catalogue.entries:
            return [self._entry(text)]
        if not words_of(text):
            return [_Reading(text)]
        found = list(self._as_templates(text))
        # A lone word in lower case may be a key of the project file, so it does not take the translation of a label.
        if starts_with_word(text) and (text[0].isupper() or " " in text):
            other = text[0].swapcase() + text[1:]
            alike = [self._entry(other)] if other in self._catalogue.entries else self._as_templates(other, True)
            found += [self._capitalised(reading) if text[0].isupper() else reading for reading in alike]
        return found

    def _entry(self, text: str) -> _Reading:
        return _Reading(self._catalogue.entries[text], entries=1, entry_letters=len(text))

    def _capitalised(self, reading: _Reading) -> _Reading:
        text = reading.text
        if (starts_with_word(text) or re.match(r"[a-zäöüß]*[äöüß]", text)) and not text.startswith(tuple(self._names)):
            return reading._replace(text=text[0].upper() + text[1:])
        return reading

    def _as_templates(self, text: str, recased: bool = False) -> Iterator[_Reading]:
        for template in self._catalogue.templates_for(text):
            for arguments in template.matches(text) if template.literals[0] or not recased else ():
                places = zip(arguments, template.quoted, strict=True)
                if all(a in self._names or ('"' not in a if quoted else _is_closed(a)) for a, quoted in places):
                    reading = self._filled(template, arguments)
                    if not reading.missing or template.word_count >= _UNMISTAKABLE:
                        yield reading

    def _filled(self, template: Template, arguments: Sequence[str]) -> _Reading:
        read = [_Reading(a) if kept else self._read(a) for a, kept in zip(arguments, template.verbatim, strict=True)]
        # An argument at either end may have swallowed a neighbouring text.
        doubts = sum(
            bool(_CLAUSE_END.search(arguments[end]) or (", " in arguments[end] and read[end].entries))
            for end in (0, -1)
            if not template.literals[end]
        )
        own = _Reading("", entries=1, doubts=doubts, entry_letters=template.length)
        return _joined(template.filled([reading.text for reading in read]), [own, *read])

    def _in_pieces(self, text: str) -> _Reading:
        """The best reading up to each cut follows from those up to the earlier ones."""
        ends = (end for found in _PIECE_END.finditer(text) if found[2] for n in (1, 3) for end in found.span(n))
        cuts = sorted({0, len(text) - len(text.lstrip()), len(text.rstrip()), len(text), *ends})
        keys = {found.span("key") for found in _PROBLEM.finditer(text) if found["where"] not in self._names}
        best = [_Reading("")]
        for last, end in enumerate(cuts[1:], 1):
            options = []
            for first in range(max(last - _MOST_PIECES, 0), last):
                piece, single = text[cuts[first] : end], first == last - 1
                if (cuts[first], end) in keys:
                    reading: _Reading | None = _Reading(piece)
                else:
                    known = piece in self._names or piece in self._catalogue.entries
                    reading = self._as_whole(piece) if single or known or _stands_alone(piece) else None
                if reading is None and single:
                    reading = self._between_symbols(piece) or _Reading(piece, (piece,), len(words_of(piece)))
                if reading is not None:
                    options.append(_joined(best[first].text + reading.text, [best[first], reading]))
            best.append(min(options, key=lambda reading: reading.cost))
        return best[-1]

    def _between_symbols(self, text: str) -> _Reading | None:
        """A text with numbers, symbols or a quoted name before or after it."""
        tokens = list(_TOKEN.finditer(text))
        worded = [index for index, token in enumerate(tokens) if words_of(token[0]) or token[0] in ("a", "A")]
        for first in tokens[: worded[0] + 1] if worded else ():
            for last in reversed(tokens[worded[-1] :]):
                if reading := self._as_whole(text[first.start() : last.end()]):
                    return reading._replace(text=text[: first.start()] + reading.text + text[last.end() :], doubts=1)
        return None


def _is_closed(text: str) -> bool:
    return text.count("(") == text.count(")") and text.count('"') % 2 == 0


def _stands_alone(piece: str) -> bool:
    return piece[0] not in " ;,.:)]" and piece[-1] not in " ;,([" and _is_closed(piece) and not _TERM.search(piece)


def translator(language: str, names: Iterable[str] = ()) -> Translate:
    """``names`` are the user's own words, which stay as they are. So does a text that has no translation."""
    catalogue = catalogue_of(language)
    return Translator(catalogue, names) if catalogue.entries else str
