"""The one way from a text of the report to what is printed: translated, and split into base line and subscripts."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from grundbau.report.language.language import Translate

_SYMBOL = re.compile(r"(?<![A-Za-z0-9_])[A-Za-zα-ωϑ][′*]?(_[A-Za-z0-9φ]+(?:[,.][A-Za-z0-9]+)*)")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_NUMBER = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?(\s[†‡])?|[–∞]")


class Verbatim(str):
    """A whole text without subscripts, such as the key ``c_u`` of the project file."""


class Reference(Verbatim):
    """The number of a heading, which links to it."""


Run = tuple[str, bool]
"""Some characters, and whether they are a subscript."""
Runs = tuple[Run, ...]


def is_number(text: str) -> bool:
    return not isinstance(text, Reference) and bool(_NUMBER.fullmatch(text))


class Voice:
    """Call it with a text. ``names`` are the user's: an underscore in them makes no subscript."""

    def __init__(self, translate: Translate = str, names: Iterable[str] = ()) -> None:
        self._translate, self._names = translate, [_CONTROL.sub(" ", name) for name in names if "_" in name]
        # By the translation: a name and a marked text can be equal in English, and differ in another language.
        self._runs = cache(lambda translated: tuple(self._split(_CONTROL.sub(" ", translated))))

    def __call__(self, text: str) -> Runs:
        if isinstance(text, Verbatim):
            return ((_CONTROL.sub(" ", text), False),)
        return self._runs(self._translate(text))

    def plain(self, text: str) -> str:
        return "".join(("_" if low else "") + characters for characters, low in self(text))

    def _split(self, text: str) -> Iterator[Run]:
        own = [found.span() for name in self._names for found in re.finditer(re.escape(name), text)]
        done = 0
        for start, end in (symbol.span(1) for symbol in _SYMBOL.finditer(text)):
            if not any(first <= start < last for first, last in own):
                yield from ((text[done:start], False), (text[start + 1 : end], True))
                done = end
        if done < len(text):
            yield text[done:], False
