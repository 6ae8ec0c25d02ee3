"""Tells words, which need a translation, from numbers, symbols, units and keys, which are the same everywhere."""

import re

_UNITS = {"mm", "cm", "km", "kg", "deg", "rad", "Pa"}
_FUNCTIONS = {"min", "max", "sin", "cos", "tan", "cot", "arctan", "arccos", "arcsin", "exp", "ln", "log", "lim", "dz"}
_LITERALS = {"true", "false", "nan", "inf"}
_NEUTRAL = _UNITS | _FUNCTIONS | _LITERALS
# A quotation, a symbol with a subscript, a key with its value, a path of keys or a file, or a run of letters.
_TOKEN = re.compile(r'"[^"]*"|\w*_\w*(?:,\w+)*|[a-z]+ = (?:true|false|")(?:(?<=")[^"]*")?|\w*(?:\.\w{2,})+|(\w+)')
_WORD = re.compile(r"[A-Za-z][a-z]+")


def words_of(text: str) -> list[str]:
    """What stands in double quotes is a name or a value of the project file, and has no words."""
    return [run for run in _TOKEN.findall(text) if _WORD.fullmatch(run) and run not in _NEUTRAL]
