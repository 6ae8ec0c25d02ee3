"""Texts for people, marked where they are written.

``Text("dug to {level:g}", level=-3.0)`` is the English string, and remembers its template and arguments, so that
``report.language`` can render it in another language. Whatever is a plain ``str`` is shown as it stands: the user's
names, numbers, symbols and keys.

Compose with ``+``, ``joined`` or another ``Text``. An f-string, ``str.join`` and the other methods of ``str`` give a
plain string, which stays English. Logic reads ids, keys and flags, and never a text.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Self

Lookup = Callable[[str], str]
"""From an English template to that of another language."""


class Text(str):
    """``template`` is a literal in the syntax of ``str.format``. Arguments that are texts are translated in turn."""

    __slots__ = ("arguments", "template")  # a large site has very many texts
    template: str
    arguments: Mapping[str, object]

    def __new__(cls, template: str, /, **arguments: object) -> Self:
        text = str.__new__(cls, template.format_map(arguments) if arguments else template)
        for key, value in arguments.items():
            if isinstance(value, Exception):  # it holds on to the whole calculation that raised it
                arguments[key] = str(value)
        text.template, text.arguments = template, arguments
        return text

    @staticmethod
    def derived(english: str) -> "Text":
        """A text that no literal marks, as it derives from a declaration. ``tools/source_texts.py`` lists these."""
        return english if isinstance(english, Text) else Text(english)  # no text

    @property
    def english(self) -> str:
        """Without its mark, for what must read the same in every language, such as the name of a part."""
        return str.__str__(self)

    def rendered(self, lookup: Lookup) -> str:
        template = lookup(self.template)
        if not self.arguments:
            return template
        return template.format_map({key: _rendered(value, lookup) for key, value in self.arguments.items()})

    def __add__(self, other: str) -> "Text":
        return joined("", (self, other)) if other else self

    def __radd__(self, other: str) -> "Text":
        return joined("", (other, self)) if other else self

    def __str__(self) -> str:
        """So that ``str(error)`` keeps the mark of its message."""
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return str.__new__, (type(self), self.english), self.__getstate__()

    def __deepcopy__(self, memo: object) -> Self:
        return self


def _rendered(argument: object, lookup: Lookup) -> object:
    return argument.rendered(lookup) if isinstance(argument, Text) else argument


def joined(separator: str, texts: Iterable[str]) -> Text:
    """As ``separator.join(texts)``. A separator with a word is a text itself: ``joined(Text(" or "), names)``."""
    arguments = {f"_{number}": text for number, text in enumerate(texts)}
    template = "{separator}".join(f"{{{key}}}" for key in arguments)
    return Text(template, separator=separator, **arguments)  # no text


class Wrapped(Text):
    """The base of texts that add something to another one."""

    def __new__(cls, text: str) -> Self:
        wrapped = str.__new__(cls, str.__str__(cls._changed(text, translated=False)))
        wrapped.template, wrapped.arguments = "{text}", {"text": text}
        return wrapped

    @staticmethod
    def _changed(text: str, *, translated: bool) -> str:
        return text

    def rendered(self, lookup: Lookup) -> str:
        text = super().rendered(lookup)
        return self._changed(text, translated=text != self.arguments["text"])


class Capitalised(Wrapped):
    """With a capital first letter, in any language."""

    @staticmethod
    def _changed(text: str, *, translated: bool) -> str:
        return text[:1].upper() + text[1:]


class Lowered(Wrapped):
    """A title within a sentence: in lower case in English. A translation keeps its capitals, as German nouns must."""

    @staticmethod
    def _changed(text: str, *, translated: bool) -> str:
        return text if translated else text.lower()


def key_in_words(key: str) -> Text:
    """The id of a check or the choice of an input, for people: ``deep_slip`` is "deep slip"."""
    return Text.derived(key.replace("_", " "))
