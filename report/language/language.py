"""Renders marked texts (``calc.base.texts``) in the reader's language."""

from collections.abc import Callable, Mapping

from grundbau.calc.base.texts import Text
from grundbau.report.language.catalogue import catalogue_of

LANGUAGES = {"en": "English", "de": "Deutsch"}  # no text
Translate = Callable[[str], str]


class Translator:
    """Call it with a text. A plain string stays as it is, and so does a template that the catalogue lacks."""

    def __init__(self, catalogue: Mapping[str, str]) -> None:
        self._catalogue = catalogue

    def __call__(self, text: str) -> str:
        return text.rendered(self._lookup) if isinstance(text, Text) else text

    def _lookup(self, template: str) -> str:
        return self._catalogue.get(template, template)


def translator(language: str) -> Translate:
    return Translator(catalogue_of(language))
