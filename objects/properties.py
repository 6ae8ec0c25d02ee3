"""Declared inputs as FreeCAD properties.

Numbers are plain floats with the unit in their name: FreeCAD's quantities lose or garble units such as kN/m³, and show
lengths in mm. A number that may be left blank has a second property, "...Given", which editing the number switches on.
A required number that is still missing, as after an import, is NaN.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import FreeCAD

from grundbau.calc.base.inputs import AUTOMATIC, Input, Kind, inputs_of, property_name
from grundbau.calc.base.texts import Text
from grundbau.model.parts.plain import entries_of, plain_value
from grundbau.model.parts.project import is_part
from grundbau.objects.preferences import translate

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
MAIN_GROUP, OWN_GROUP = "Input", "Grundbau"  # no text
"""Groups of the property editor. Documents store them, so they are English."""


def ensure(
    obj: FreeCAD.DocumentObject, kind: str, name: str, group: str, tip: str, *, output: bool = False, mode: int = 0
) -> bool:
    """Adds a property unless the object has it; tells whether it is new."""
    if name in obj.PropertiesList:
        return False
    obj.addProperty(f"App::Property{kind}", name, group, translate(tip), _OUTPUT if output else 0)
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
        if self.field.optional and not self.field.choices:
            return f"{property_name(self._stem)}Given"  # no text
        return None

    @property
    def property_group(self) -> str:
        if self.group:
            return f"{MAIN_GROUP}: {self.group.description.lower()}"
        return self.field.heading.english

    @property
    def is_main(self) -> bool:
        """Whether it stands under no heading of its own."""
        return self.property_group == MAIN_GROUP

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

    def add_to(self, obj: FreeCAD.DocumentObject) -> None:
        """Safe to repeat: an object from an older file gains what it lacks, at its default."""
        field, group = self.field, self.property_group
        tip = field.description + "."
        if field.blank:
            tip += Text(" If not given: {blank}.", blank=field.blank)
        if self.switch:
            switch_tip = Text("Use {name}. If not: {blank}.", name=self.name, blank=field.blank)
            ensure(obj, "Bool", self.switch, group, switch_tip)
        new = ensure(obj, self._type, self.name, group, tip)
        choices = [self._blank_choice, *field.choices] if field.optional else list(field.choices)
        if field.choices and (new or obj.getEnumerationsOfProperty(self.name) != choices):
            chosen = None if new else getattr(obj, self.name)
            setattr(obj, self.name, choices if chosen in (None, *choices) else [*choices, chosen])
            if chosen:
                setattr(obj, self.name, chosen)
        if new and not field.required:
            self.write(obj, field.default)

    def write(self, obj: FreeCAD.DocumentObject, value: object) -> None:
        """A reference is written as the object that it names."""
        value = plain_value(self.field, value)
        if value is not None and self.field.kind is Kind.POINTS:
            value = [FreeCAD.Vector(*entries_of(point), 0) for point in entries_of(value)]
        elif value is not None and self._tiny:
            value = str(value)
        elif value is None and self.field.required and self.field.kind is Kind.NUMBER:
            value = math.nan
        if value is not None or self.field.choices:
            setattr(obj, self.name, self._blank_choice if value is None else value)
        if self.switch:
            setattr(obj, self.switch, value is not None)

    def copy(self, part: object, obj: FreeCAD.DocumentObject, named: Mapping[str, FreeCAD.DocumentObject]) -> None:
        """From a part to its object. ``named`` has the objects that it may refer to."""
        value = self.value_in(part)
        self.write(obj, named.get(str(value)) if self.field.refers_to and value is not None else value)

    def read(self, obj: FreeCAD.DocumentObject) -> object:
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

    def value_in(self, part: object) -> object:
        return getattr(getattr(part, self.group.name) if self.group else part, self.field.name)


def bindings_of(cls: type) -> tuple[Binding, ...]:
    """The inputs of a kind of part. Parts within it are objects of their own."""
    return _bindings(cls)


@cache
def _bindings(cls: type) -> tuple[Binding, ...]:
    bindings: list[Binding] = []
    for field in inputs_of(cls):
        if field.kind is Kind.GROUP and not is_part(field):
            bindings += [Binding(option, field) for option in inputs_of(field.nested)]
        elif not is_part(field):
            bindings.append(Binding(field, None))
    return tuple(bindings)


def read_inputs(obj: FreeCAD.DocumentObject, cls: type) -> dict[str, object]:
    """The arguments of the part's dataclass, but for the parts within it."""
    arguments: dict[str, object] = {}
    groups: dict[Input, dict[str, object]] = {}
    for binding in bindings_of(cls):
        (groups.setdefault(binding.group, {}) if binding.group else arguments)[binding.field.name] = binding.read(obj)
    return arguments | {group.name: group.nested(**options) for group, options in groups.items()}
