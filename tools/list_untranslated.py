"""Lists the texts that no catalogue translates, ready to paste, and the entries that are unused or contradictory.

usage: .venv/bin/python tools/list_untranslated.py [--language de] [FOLDER_OR_FILE ...]
"""

import argparse
import json
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from source_texts import texts_in

from grundbau import ROOT
from grundbau.calc.base.inputs import Kind, inputs_of, title_of
from grundbau.exchange.ifc.options import IfcOptions
from grundbau.model.parts.project import Project
from grundbau.model.parts.start import Start
from grundbau.report.language.catalogue import PLACEHOLDER, catalogue_of, files_of
from grundbau.report.language.language import Translator

LAYERS = ("calc", "model", "exchange", "report", "objects", "commands", "grundbau")
COMPOSED = "composed.toml"
"""Holds the texts that are put together at run time, so that no source has them in one piece."""
_IFC_CONTENT = ("analysis", "elements", "export", "georeference", "manifest", "properties", "shapes", "writer")
ENGLISH = {ROOT / "exchange" / "ifc" / f"{name}.py" for name in _IFC_CONTENT}
"""What these write into an IFC file is a stored format."""


def sources(places: Iterable[str]) -> list[Path]:
    paths = (ROOT / place for place in places)
    return [file for path in paths for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])]


def declared_texts() -> list[str]:
    return [*_texts_of(Project, True), *_texts_of(Start, False), *_texts_of(IfcOptions, False)]


def _texts_of(cls: type, is_part: bool) -> Iterator[str]:
    """What forms show of the inputs: the kinds of part, and the labels, descriptions and choices of their fields."""
    if is_part:
        yield from (title_of(cls), (cls.__doc__ or "").partition("\n")[0])
    for field in inputs_of(cls):
        yield from (field.name.replace("_", " ").capitalize(), field.description, field.blank, field.heading)
        yield from (choice.replace("_", " ") for choice in field.choices if re.fullmatch("[a-z_]+", choice))
        yield field.allowed
        if field.item:
            yield from _texts_of(field.item, field.kind is Kind.PARTS or field.required)


def untranslated(language: str, places: Iterable[str]) -> dict[str, list[str]]:
    """By file. Each text is listed once."""
    translate, places = Translator(catalogue_of(language)), list(places)
    texts = {path.relative_to(ROOT).as_posix(): texts_in(path) for path in sources(places) if path not in ENGLISH}
    first: dict[str, str] = {}
    for origin, found in (texts | ({"declared inputs": declared_texts()} if "model" in places else {})).items():
        for text in filter(translate.missing_in, found):
            first.setdefault(text, origin)
    return {origin: [text for text in first if first[text] == origin] for origin in dict.fromkeys(first.values())}


def unused(language: str) -> list[tuple[str, str]]:
    """File and key of the entries whose words stand in no source."""
    paths = sources(LAYERS)
    texts = [*declared_texts(), *(text for path in paths for text in texts_in(path))]
    known = "\n".join([*texts, *(path.read_text("utf-8") for path in paths)]).lower().replace("_", " ")
    return [
        (name, key)
        for name, entries in files_of(language).items()
        for key in entries
        if name != COMPOSED and not all(part in known for part in PLACEHOLDER.split(key.lower().replace("_", " "))[::3])
    ]


def contradictions(language: str) -> dict[str, dict[str, str]]:
    """The keys that files translate differently, with the translation of each file."""
    found: dict[str, dict[str, str]] = {}
    for name, entries in files_of(language).items():
        for key, text in entries.items():
            found.setdefault(key, {})[name] = text
    return {key: texts for key, texts in found.items() if len(set(texts.values())) > 1}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("places", nargs="*", default=LAYERS, metavar="FOLDER_OR_FILE")
    parser.add_argument("--language", default="de")
    options = parser.parse_args()
    lines = []
    for origin, texts in untranslated(options.language, (p.rstrip("/") for p in options.places)).items():
        lines += [f"\n# {origin}", *(f'{json.dumps(text, ensure_ascii=False)} = ""' for text in texts)]
    lines += [f"# unused in {name}: {key}" for name, key in unused(options.language)]
    lines += [f"# contradictory: {key}: {texts}" for key, texts in contradictions(options.language).items()]
    print("\n".join(lines))
    return int(bool(lines))


if __name__ == "__main__":
    sys.exit(main())
