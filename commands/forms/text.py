"""Inputs as the text of a field or a cell, and back. Both decimal signs are read; the user's own is written."""

import math
import re
from collections.abc import Sequence
from typing import Any

from PySide import QtCore

from grundbau.calc.base.inputs import Input, Kind
from grundbau.calc.base.texts import Text
from grundbau.model.parts.plain import suggestion
from grundbau.model.site.wrong_units import unit_query
from grundbau.objects.preferences import tr
from grundbau.report.language.language import LANGUAGES

_FLAGS = dict.fromkeys(("yes", "ja", "true", "wahr", "x", "1"), True) | dict.fromkeys(
    ("no", "nein", "false", "falsch", "0"), False
)


class UnreadableError(ValueError):
    """The message says what the field takes."""


def label_of(field: Input) -> str:
    return tr(field.name.replace("_", " ").capitalize())


def unit_of(field: Input) -> str:
    return "°" if field.unit == "deg" else field.unit


def tip_of(field: Input) -> str:
    lines = [f"{tr(field.description)}."]
    if field.limits:
        lines.append(tr(Text("Allowed is {allowed}.", allowed=field.allowed)))
    if field.blank:
        lines.append(tr(Text("If left empty: {blank}.", blank=field.blank)))
    return "\n".join(lines)


def choice_text(choice: str) -> str:
    """Words are translated; the names of profiles, grades and codes are not."""
    return LANGUAGES.get(choice) or (tr(choice.replace("_", " ")) if re.fullmatch("[a-z_]+", choice) else choice)


def text_of(field: Input, value: Any) -> str:
    if value is None:
        return ""
    match field.kind:
        case Kind.NUMBER | Kind.INTEGER:
            return _written(value)
        case Kind.NUMBERS | Kind.INTEGERS:
            return "; ".join(map(_written, value))
        case Kind.POINTS:
            return "; ".join(" ".join(map(_written, point)) for point in value)
        case Kind.TEXTS:
            return "; ".join(value)
        case Kind.FLAG:
            return tr("yes" if value else "no")
    return choice_text(value) if field.choices else value


def value_of(field: Input, text: str, names: Sequence[str] = ()) -> Any:
    """``names`` are those that a reference may bear. An empty list or text is one; an empty number is blank."""
    value = _read(field, text.strip(), names)
    if value is None and not field.optional:
        raise UnreadableError(
            Text("is missing; it takes {value}", value=Text("a name") if field.refers_to else field.allowed)
        )
    if not field.accepts(value):
        raise UnreadableError(field.complaint(value) + unit_query(field, value))
    return value


def _read(field: Input, text: str, names: Sequence[str]) -> Any:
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
            Text(
                'found "{text}", which is none of the choices{suggestion}',
                text=text,
                suggestion=suggestion(text, known),
            )
        )
    return known.get(text)


def _written(number: float | str) -> str:
    """With every digit, so that what is not edited stays as it is."""
    return str(number).removesuffix(".0").replace(".", QtCore.QLocale().decimalPoint())


def _number(text: str) -> float | int:
    own = QtCore.QLocale().decimalPoint()
    grouping = re.escape("." if own == "," else ",")
    if re.fullmatch(rf"[-+−]?[1-9]\d{{0,2}}({grouping}\d{{3}})+([.,]\d*)?", text):
        raise UnreadableError(
            Text(
                '"{text}" is ambiguous; write no thousands separator, and "{own}" as the decimal sign',
                text=text,
                own=own,
            )
        )
    try:
        value = float(text.replace(",", ".").replace("−", "-").replace("_", "?"))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise UnreadableError(Text('found "{text}"; it takes a number', text=text))
    return int(value) if value.is_integer() else value
