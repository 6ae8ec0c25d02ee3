"""The translations of one language, and the search for the templates that fit a text."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from grundbau import ROOT
from grundbau.report.language.words import words_of

PLACEHOLDER = re.compile(r"\{(\d+)(!?)\}")
"""``{0}`` stands for any text, which is translated in turn. A translation writes ``{0!}`` to leave it as it is."""
_LETTERS = re.compile(r"[A-Za-z]+")


class Template:
    """An entry with placeholders."""

    def __init__(self, source: str, target: str) -> None:
        parts = PLACEHOLDER.split(source)
        self.target = target
        self.literals, self.numbers = parts[::3], parts[1::3]
        self.length = sum(map(len, self.literals))
        self.word_count = len(words_of(source))
        self.quoted = ["".join(self.literals[: n + 1]).count('"') % 2 == 1 for n in range(len(self.numbers))]
        self.verbatim = [quoted or f"{{{n}!}}" in target for n, quoted in zip(self.numbers, self.quoted, strict=True)]

    def matches(self, text: str) -> Iterator[tuple[str, ...]]:
        """Every way to read the text as this template: what stands for its placeholders, from left to right."""
        first, *inner, last = self.literals
        if text.startswith(first) and text.endswith(last) and all(literal in text for literal in inner):
            yield from _divided(text[len(first) : len(text) - len(last)], inner)

    def filled(self, arguments: Sequence[str]) -> str:
        by_number = dict(zip(self.numbers, arguments, strict=True))
        return PLACEHOLDER.sub(lambda found: by_number[found[1]], self.target)


def _divided(text: str, literals: Sequence[str]) -> Iterator[tuple[str, ...]]:
    if not literals:
        yield from [(text,)] * bool(text)
        return
    at = 0
    while (at := text.find(literals[0], at + 1)) > 0:
        yield from ((text[:at], *rest) for rest in _divided(text[at + len(literals[0]) :], literals[1:]))


def placeholders_agree(source: str, target: str) -> bool:
    """Whether both have the same placeholders, each once."""
    ours, theirs = (sorted(number for number, _ in PLACEHOLDER.findall(text)) for text in (source, target))
    return ours == theirs == sorted(set(ours))


class Catalogue:
    """An entry that would lose or repeat an argument is left out."""

    def __init__(self, entries: Mapping[str, str]) -> None:
        self.entries = {source: text for source, text in entries.items() if text and placeholders_agree(source, text)}
        letters = {source: _LETTERS.findall(source) for source in self.entries if PLACEHOLDER.search(source)}
        frequency = Counter(run for runs in letters.values() for run in runs)
        self._by_rarest_word: dict[str, list[Template]] = {}
        for source, runs in letters.items():
            rarest = min(runs, key=frequency.__getitem__, default="")
            self._by_rarest_word.setdefault(rarest, []).append(Template(source, self.entries[source]))

    def templates_for(self, text: str) -> Iterator[Template]:
        for run in dict.fromkeys(["", *_LETTERS.findall(text)]):
            yield from self._by_rarest_word.get(run, ())


def files_of(language: str) -> dict[str, dict[str, str]]:
    """The entries of each file, by its name."""
    paths = sorted((ROOT / "translations" / language).glob("*.toml"))
    return {path.name: tomllib.loads(path.read_text("utf-8")) for path in paths}


@cache
def catalogue_of(language: str) -> Catalogue:
    return Catalogue({source: text for entries in files_of(language).values() for source, text in entries.items()})
