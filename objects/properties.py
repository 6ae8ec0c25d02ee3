"""Declared inputs as FreeCAD properties.

Numbers are plain floats with the unit in their name: FreeCAD's quantities lose or garble units such as kN/m³, and show
lengths in mm. A number that may be left blank has a second property, "...Given", which editing the number switches on.
A required number that is still missing, as after an import, is NaN.
"""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

import FreeCAD

from grundbau.calc.base.inputs import AUTOMATIC, Input, Kind, inputs_of, property_name
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import is_part
from grundbau.objects.preferences import tr

_TYPES = {
    Kind.NUMBER: "Float",
    Kind.INTEGER: "Integer",
    Kind.FLAG: "Bool",
    Kind.TEXT: "String",
    Kind.INTEGERS: "IntegerList",
    Kind.NUMBERS: "FloatList",
    Kind.TEXTS: "StringList",
    Kind.POINTS: "VectorList",
}
_OUTPUT = 8
"""FreeCAD's flag for a property whose change asks for no recompute."""
READ_ONLY, HIDDEN = 1, 2


def ensure(obj: Any, kind: str, name: str, group: str, tip: str, *, output: bool = False, mode: int = 0) -> bool:
    """Adds a property unless the object has it; tells whether it is new."""
    if name in obj.PropertiesList:
        return False
    obj.addProperty(f"App::Property{kind}", name, group, tr(tip), _OUTPUT * output)
    obj.setEditorMode(name, mode)
    return True


@dataclass(frozen=True)
class Binding:
    """One input and the property that holds it."""

    field: Input
    group: Input | None
    """The group of options that the input belongs to."""

    @property
    def _stem(self) -> str:
        return self.key if self.group and self.group.prefixed else self.field.name

    @property
    def name(self) -> str:
        return "Label" if self.field.name == "name" else property_name(self._stem, self.field.unit)

    @property
    def key(self) -> str:
        """As the project file and its messages have it."""
        return f"{self.group.name}.{self.field.name}" if self.group else self.field.name

    @property
    def switch(self) -> str | None:
        return property_name(self._stem) + Text("Given") if self.field.optional and not self.field.choices else None

    @property
    def _blank_choice(self) -> str:
        return AUTOMATIC if self.field.blank == AUTOMATIC else "default"

    @property
    def _tiny(self) -> bool:
        """FreeCAD's number editors drop the "e" of 1e-7 without a word, so such a number is held as text."""
        return self.field.limits is not None and 0 < self.field.limits[0] < 1e-6

    @property
    def _type(self) -> str:
        field = self.field
        if field.refers_to or field.choices:
            return "Link" if field.refers_to else "Enumeration"
        # The editor of a plain float rounds to two decimals; this one cannot be negative.
        precise = field.kind is Kind.NUMBER and not field.unit and field.limits is not None and field.limits[0] >= 0
        return "String" if self._tiny else "Precision" if precise else _TYPES[field.kind]

    def add_to(self, obj: Any) -> None:
        """Safe to repeat: an object from an older file gains what it lacks, at its default."""
        field, group = (
            self.field,
            Text("Input: {description}", description=self.group.description.lower())
            if self.group
            else self.field.heading,
        )
        tip = f"{field.description}." + (Text(" If not given: {blank}.", blank=field.blank) if field.blank else "")
        if self.switch:
            ensure(
                obj, "Bool", self.switch, group, Text("Use {name}. If not: {blank}.", name=self.name, blank=field.blank)
            )
        new = ensure(obj, self._type, self.name, group, tip)
        choices = [self._blank_choice] * field.optional + list(field.choices)
        if field.choices and (new or obj.getEnumerationsOfProperty(self.name) != choices):
            chosen = None if new else getattr(obj, self.name)
            setattr(obj, self.name, choices if chosen in (None, *choices) else [*choices, chosen])
            if chosen:
                setattr(obj, self.name, chosen)
        if new and not field.required:
            self.write(obj, field.default)

    def write(self, obj: Any, value: Any) -> None:
        """A reference is written as the object that it names."""
        if value is not None and self.field.kind is Kind.POINTS:
            value = [FreeCAD.Vector(x, y, 0) for x, y in value]
        elif value is not None and self._tiny:
            value = repr(float(value))
        elif value is not None and self.field.kind in _PLAIN:
            value = _PLAIN[self.field.kind](value)
        elif value is None and self.field.required and self.field.kind is Kind.NUMBER:
            value = math.nan
        if value is not None or self.field.choices:
            setattr(obj, self.name, self._blank_choice if value is None else value)
        if self.switch:
            setattr(obj, self.switch, value is not None)

    def read(self, obj: Any) -> Any:
        value = getattr(obj, self.name)
        if self.field.refers_to:
            return None if value is None else value.Label
        if (self.switch and not getattr(obj, self.switch)) or (self.field.optional and value == self._blank_choice):
            return None
        if self.field.required and isinstance(value, float) and math.isnan(value):
            return None
        if self._tiny:
            with suppress(ValueError):  # validation refuses what stays text
                return float(value.replace(",", "."))
        if self.field.kind is Kind.POINTS:
            return tuple((point.x, point.y) for point in value)
        return tuple(value) if isinstance(value, list) else value

    def value_in(self, part: Any) -> Any:
        return getattr(getattr(part, self.group.name) if self.group else part, self.field.name)


_PLAIN: dict[Kind, Any] = {
    Kind.NUMBER: float,
    Kind.INTEGER: int,
    Kind.TEXTS: list,
    Kind.NUMBERS: lambda numbers: list(map(float, numbers)),
    Kind.INTEGERS: lambda numbers: list(map(int, numbers)),
}


@cache
def bindings_of(cls: type) -> tuple[Binding, ...]:
    """The inputs of a kind of part. Parts within it are objects of their own."""
    bindings: list[Binding] = []
    for field in inputs_of(cls):
        if field.kind is Kind.GROUP and not is_part(field):
            bindings += [Binding(option, field) for option in inputs_of(field.item)]
        elif not is_part(field):
            bindings.append(Binding(field, None))
    return tuple(bindings)


def read_inputs(obj: Any, cls: type) -> dict[str, Any]:
    """The arguments of the part's dataclass, but for the parts within it."""
    arguments: dict[str, Any] = {}
    groups: dict[Input, dict[str, Any]] = {}
    for binding in bindings_of(cls):
        (groups.setdefault(binding.group, {}) if binding.group else arguments)[binding.field.name] = binding.read(obj)
    return arguments | {group.name: group.item(**options) for group, options in groups.items()}
