"""Inputs as the text of a field or a cell, and back. Both decimal signs are read; the user's own is written."""

import math
import re
from collections.abc import Sequence

from PySide import QtCore

from grundbau.calc.base.inputs import Input, Kind
from grundbau.calc.base.texts import Text, key_in_words
from grundbau.model.parts.plain import entries_of, suggestion
from grundbau.model.site.wrong_units import unit_query
from grundbau.objects.preferences import tr, translate
from grundbau.report.language.language import LANGUAGES

_FLAGS = dict.fromkeys(("yes", "ja", "true", "wahr", "x", "1"), True) | dict.fromkeys(
    ("no", "nein", "false", "falsch", "0"), False
)
_LABELS = {"bottom_depth": Text("Bottom depth")}
"""Of the columns that are no declared inputs."""


class UnreadableError(ValueError):
    """The message says what the field takes."""


def label_of(field: Input) -> str:
    return translate(_LABELS.get(field.name, field.label))


def unit_of(field: Input) -> str:
    return "°" if field.unit == "deg" else field.unit


def tip_of(field: Input) -> str:
    lines = [f"{translate(field.description)}."]
    if field.limits:
        lines.append(tr("Allowed is {allowed}.", allowed=field.allowed))
    if field.blank:
        lines.append(tr("If left empty: {blank}.", blank=field.blank))
    return "\n".join(lines)


def choice_text(choice: str) -> str:
    """Words are translated; the names of profiles, grades and codes are not."""
    return LANGUAGES.get(choice) or (translate(key_in_words(choice)) if re.fullmatch("[a-z_]+", choice) else choice)


def text_of(field: Input, value: object) -> str:
    if value is None:
        return ""
    match field.kind:
        case Kind.NUMBER | Kind.INTEGER:
            return _written(value)
        case Kind.NUMBERS | Kind.INTEGERS:
            return "; ".join(map(_written, entries_of(value)))
        case Kind.POINTS:
            return "; ".join(" ".join(map(_written, entries_of(point))) for point in entries_of(value))
        case Kind.TEXTS:
            return "; ".join(map(str, entries_of(value)))
        case Kind.FLAG:
            return tr("yes") if value else tr("no")
    return choice_text(str(value)) if field.choices else str(value)


def value_of(field: Input, text: str, names: Sequence[str] = ()) -> object:
    """``names`` are those that a reference may bear. An empty list or text is one; an empty number is blank."""
    value = _read(field, text.strip(), names)
    if value is None and not field.optional:
        raise UnreadableError(
            Text("is missing; it takes {allowed}", allowed=Text("a name") if field.refers_to else field.allowed)
        )
    if not field.accepts(value):
        raise UnreadableError(field.complaint(value) + unit_query(field, value))
    return value


def _read(field: Input, text: str, names: Sequence[str]) -> object:
    match field.kind:
        case Kind.NUMBER | Kind.INTEGER:
            return _number(text) if text else None
        case Kind.INTEGERS:
            return tuple(map(_number, re.findall(r"[^;,\s]+", text)))
        case Kind.NUMBERS | Kind.POINTS:
            numbers = tuple(_number(word.rstrip(",")) for word in re.findall(r"[^;\s]+", text))
            if field.kind is Kind.POINTS and len(numbers) % 2:
                raise UnreadableError(Text("each point takes two numbers"))
            return numbers if field.kind is Kind.NUMBERS else tuple(zip(numbers[::2], numbers[1::2], strict=True))
        case Kind.TEXTS:
            return tuple(filter(None, map(str.strip, text.split(";"))))
        case Kind.FLAG:
            return _FLAGS.get(text.casefold(), text or None)
    if not (field.choices or field.refers_to):
        return text or (None if field.optional or field.required else "")
    known = {name: name for name in (*field.choices, *names)} | {choice_text(name): name for name in field.choices}
    if text and text not in known:
        raise UnreadableError(
            Text('found "{typed}", which is none of the choices', typed=text) + suggestion(text, known)
        )
    return known.get(text)


def _written(number: object) -> str:
    """With every digit, so that what is not edited stays as it is."""
    return str(number).removesuffix(".0").replace(".", QtCore.QLocale().decimalPoint())


def _number(text: str) -> float | int:
    own = QtCore.QLocale().decimalPoint()
    grouping = re.escape("." if own == "," else ",")
    if re.fullmatch(rf"[-+−]?[1-9]\d{{0,2}}({grouping}\d{{3}})+([.,]\d*)?", text):
        raise UnreadableError(
            Text(
                '"{typed}" is ambiguous; write no thousands separator, and "{sign}" as the decimal sign',
                typed=text,
                sign=own,
            )
        )
    try:
        value = float(text.replace(",", ".").replace("−", "-").replace("_", "?"))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise UnreadableError(Text('found "{typed}"; it takes a number', typed=text))
    return int(value) if value.is_integer() else value
