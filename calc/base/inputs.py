"""Declare each input once.

A field of a frozen dataclass carries its unit, range, default and description. The project file, validation, FreeCAD
properties, the report and the input reference all read this declaration through ``inputs_of``.
"""

import dataclasses
import math
import numbers
import types
import typing
from dataclasses import MISSING, dataclass
from enum import Enum, auto
from functools import cache
from typing import TypeVar

from grundbau.calc.base.texts import Text

Point = tuple[float, float]
AUTOMATIC = "automatic"
_Value = TypeVar("_Value")
_UNIT_LETTERS = str.maketrans({"/": "_", "²": "2", "³": "3", "%": "percent", "°": "deg"})


class Kind(Enum):
    NUMBER = auto()
    INTEGER = auto()
    FLAG = auto()
    TEXT = auto()
    INTEGERS = auto()
    NUMBERS = auto()
    TEXTS = auto()
    POINTS = auto()
    GROUP = auto()  # one nested dataclass
    PARTS = auto()  # a list of nested dataclasses


@dataclass(frozen=True, kw_only=True)
class Input:
    """One declared field."""

    name: str
    kind: Kind
    optional: bool
    default: object
    item: type | None
    """The dataclass of a group, or of the entries of a list of parts."""
    description: Text
    unit: str = ""
    limits: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()
    refers_to: str = ""
    blank: Text
    heading: Text
    cosmetic: bool = False
    place: str = ""
    names: bool = False
    prefixed: bool = False

    @property
    def label(self) -> Text:
        return Text.derived(self.name.replace("_", " ").capitalize())

    @property
    def nested(self) -> type:
        """The ``item`` of a field that is known to have one."""
        if self.item is None:
            raise TypeError(f"{self.name} holds neither a group nor parts")
        return self.item

    @property
    def required(self) -> bool:
        return self.default is MISSING

    @property
    def allowed(self) -> Text:
        """What the field accepts, in words."""
        if self.choices:
            return Text("one of {choices}", choices=", ".join(f'"{choice}"' for choice in self.choices))
        if not self.limits:
            return _KIND_IN_WORDS[self.kind]
        low, high = f"{self.limits[0]:.10g}", f"{self.limits[1]:.10g} {self.unit}".rstrip()
        return Text("{kind} from {low} to {high}", kind=_KIND_IN_WORDS[self.kind], low=low, high=high)

    def accepts(self, value: object) -> bool:
        if value is None:
            return self.optional
        match self.kind:
            case Kind.NUMBER | Kind.INTEGER:
                return self._accepts_number(value)
            case Kind.FLAG:
                return isinstance(value, bool)
            case Kind.TEXT:
                return isinstance(value, str) and (not self.choices or value in self.choices)
            case Kind.GROUP:
                return isinstance(value, self.nested)
        return isinstance(value, tuple | list) and all(self._accepts_entry(entry) for entry in value)

    def _accepts_entry(self, entry: object) -> bool:
        if self.kind in (Kind.PARTS, Kind.TEXTS):
            return isinstance(entry, self.item or str)
        if self.kind is Kind.POINTS:
            return isinstance(entry, tuple | list) and len(entry) == 2 and all(map(self._accepts_number, entry))
        return self._accepts_number(entry)

    def _accepts_number(self, value: object) -> bool:
        number = numbers.Integral if self.kind in (Kind.INTEGER, Kind.INTEGERS) else numbers.Real
        low, high = self.limits or (-math.inf, math.inf)
        return isinstance(value, number) and not isinstance(value, bool) and low <= typing.cast(float, value) <= high

    def complaint(self, value: object) -> Text:
        found = f'"{value}"' if isinstance(value, str) else repr(value)
        found = found if len(found) < 90 else found[:90] + "…"
        return Text("found {found}; allowed is {allowed}", found=found, allowed=self.allowed)


_KIND_IN_WORDS = {
    Kind.NUMBER: Text("a number"),
    Kind.INTEGER: Text("a whole number"),
    Kind.FLAG: Text("true or false"),
    Kind.TEXT: Text("a text"),
    Kind.INTEGERS: Text("a list of whole numbers"),
    Kind.NUMBERS: Text("a list of numbers"),
    Kind.TEXTS: Text("a list of texts"),
    Kind.POINTS: Text("a list of pairs of numbers"),
    Kind.GROUP: Text("a table"),
    Kind.PARTS: Text("a list of tables"),
}
_KIND_OF_TYPE = {
    float: Kind.NUMBER,
    int: Kind.INTEGER,
    bool: Kind.FLAG,
    str: Kind.TEXT,
    tuple[int, ...]: Kind.INTEGERS,
    tuple[float, ...]: Kind.NUMBERS,
    tuple[str, ...]: Kind.TEXTS,
    tuple[Point, ...]: Kind.POINTS,
}


def declare(
    description: str,
    unit: str = "",
    limits: tuple[float, float] | None = None,
    *,
    default: _Value = MISSING,  # type: ignore[assignment]
    choices: tuple[str, ...] = (),
    refers_to: str = "",
    blank: str = "",
    heading: str = "Input",  # no text
    cosmetic: bool = False,
    place: str = "",
    names: bool = False,
    prefixed: bool = False,
) -> _Value:
    """A dataclass field that is an input. This marks its ``description``, ``blank`` and ``heading`` as texts.

    ``refers_to`` names the list of the project in which the value is the name of a part. ``blank`` makes the field
    optional and says what leaving it out means, such as ``AUTOMATIC``. ``heading`` groups fields in an editor. A
    ``cosmetic`` input changes how the model looks or is exchanged, and no result. ``place`` marks what moves with a
    part: a "level" or "levels", points in "plan", or a "profile" of distances and levels. ``names`` marks
    texts that may name parts of any kind, and that follow when those are renamed. The properties of a
    ``prefixed`` group begin with its name, because another group of the part has the same keys.
    """
    texts = {"description": description, "blank": blank, "heading": heading}
    metadata: dict[str, object] = {key: Text.derived(text) for key, text in texts.items()}
    metadata |= {"unit": unit, "limits": limits, "choices": choices, "refers_to": refers_to, "place": place}
    metadata |= {"cosmetic": cosmetic, "names": names, "prefixed": prefixed}
    return typing.cast(_Value, dataclasses.field(default=None if blank else default, metadata=metadata))


def declare_level(
    description: str,
    *,
    default: _Value = MISSING,  # type: ignore[assignment]
    blank: str = "",
    heading: str = "Input",  # no text
) -> _Value:
    """An elevation, z up."""
    return declare(description, "m", (-5000, 9000), place="level", default=default, blank=blank, heading=heading)


def inputs_of(cls: type) -> tuple[Input, ...]:
    """The declared fields of a dataclass, the cosmetic ones last."""
    return _inputs(cls)


@cache
def _inputs(cls: type) -> tuple[Input, ...]:
    hints = typing.get_type_hints(cls)
    declared = (_input(field, hints[field.name]) for field in dataclasses.fields(cls))
    return tuple(sorted(declared, key=lambda field: field.cosmetic))


def _input(field: dataclasses.Field[object], hint: type) -> Input:
    optional = isinstance(hint, types.UnionType)
    if optional:
        hint = typing.get_args(hint)[0]
    if hint in _KIND_OF_TYPE:
        kind, item = _KIND_OF_TYPE[hint], None
    elif dataclasses.is_dataclass(hint):
        kind, item = Kind.GROUP, hint
    elif typing.get_origin(hint) is tuple and dataclasses.is_dataclass(typing.get_args(hint)[0]):
        kind, item = Kind.PARTS, typing.get_args(hint)[0]
    else:
        raise TypeError(f"The input {field.name} cannot be a {hint}; a single point is a tuple[Point, ...]")  # no text
    details = {key: value for key, value in field.metadata.items() if key in Input.__dataclass_fields__}
    return Input(name=field.name, kind=kind, optional=optional, default=field.default, item=item, **details)


def title_of(cls: type) -> Text:
    """The name of a kind of part for people: ``SheetPileWall`` is a "Sheet pile wall"."""
    words = "".join(f" {letter}" if letter.isupper() else letter for letter in cls.__name__)
    return Text.derived(words.strip().capitalize())


def camel_case(key: str) -> str:
    """``steel.pile_shape`` is ``SteelPileShape``."""
    return "".join(word[:1].upper() + word[1:] for word in key.replace(".", "_").split("_"))


@cache
def property_name(key: str, unit: str = "") -> str:
    """``unit_weight`` in kN/m³ is ``UnitWeight_kN_m3``."""
    return f"{camel_case(key)}_{unit.translate(_UNIT_LETTERS)}" if unit else camel_case(key)
