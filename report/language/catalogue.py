"""The gettext catalogue of a language: ``translations/<language>.po``.

It is read as it stands, because FreeCAD's Addon Manager has no step that could compile it.
"""

import json
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from string import Formatter

from grundbau import ROOT

_STRINGS = r'((?:"(?:[^"\\\n]|\\.)*"\s*)+)'
_ENTRY = re.compile(rf"((?:^#.*\n)*)^msgid {_STRINGS}^msgstr {_STRINGS}", re.MULTILINE)  # no text
_FUZZY = re.compile(r"^#,.*\bfuzzy\b", re.MULTILINE)


def path_of(language: str) -> Path:
    return ROOT / "translations" / f"{language}.po"


def entries_in(po: str) -> dict[str, str]:
    """By the English template. As in gettext, a fuzzy entry counts as not translated."""
    entries = {
        _unquoted(source): "" if _FUZZY.search(comments) else _unquoted(target)
        for comments, source, target in _ENTRY.findall(po)
    }
    entries.pop("", None)  # the header
    return entries


def _unquoted(lines: str) -> str:
    return "".join(json.loads(line, strict=False) for line in lines.split("\n") if line.strip())


def placeholders_agree(source: str, target: str) -> bool:
    """Whether both have the same placeholders with the same formats."""
    try:
        return _placeholders(source) == _placeholders(target)
    except ValueError:  # a lone brace
        return False


def _placeholders(template: str) -> set[tuple[str | None, ...]]:
    return {tuple(field) for _, *field in Formatter().parse(template) if field[0] is not None}


def usable(entries: Mapping[str, str]) -> dict[str, str]:
    """Without those that are empty, or that would lose a number or round it differently."""
    return {source: target for source, target in entries.items() if target and placeholders_agree(source, target)}


@cache
def catalogue_of(language: str) -> Mapping[str, str]:
    path = path_of(language)
    return usable(entries_in(path.read_text("utf-8"))) if path.exists() else {}
