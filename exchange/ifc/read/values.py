"""Reads inputs from property sets."""

import math
from collections.abc import Mapping
from typing import TypeGuard

from ifcopenshell import entity_instance

from grundbau.calc.base.inputs import Input, Kind
from grundbau.exchange.ifc.properties import names_of
from grundbau.exchange.ifc.units import FileUnits

_LISTS = (Kind.INTEGERS, Kind.NUMBERS, Kind.TEXTS, Kind.POINTS)
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


def properties_in(found: entity_instance) -> dict[str, entity_instance]:
    return {entry.Name: entry for entry in found.HasProperties or ()}


def raw_value(entry: entity_instance, units: FileUnits | None = None, unit: str = "") -> object:
    """A number, text or flag, a list of such, or None; with ``units``, converted to one of our units."""

    def one(value: entity_instance) -> object:
        return units.converted(value, getattr(entry, "Unit", None), unit) if units else value.wrappedValue

    if entry.is_a("IfcPropertyListValue"):
        return [one(value) for value in entry.ListValues or ()]
    if entry.is_a("IfcPropertyEnumeratedValue"):
        return next((one(value) for value in entry.EnumerationValues or ()), None)
    value = getattr(entry, "NominalValue", None)
    return None if value is None else one(value)


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def same(first: object, second: object) -> bool:
    if isinstance(first, list) and isinstance(second, list):
        return len(first) == len(second) and all(map(same, first, second))
    if _is_number(first) and _is_number(second):
        return math.isclose(first, second, rel_tol=1e-11, abs_tol=1e-15)
    return first == second or all(value in (None, "", []) for value in (first, second))


def plain_value(key: str, field: Input, values: Mapping[str, object]) -> object:
    """An input as a project file would have it, from the values of the properties by their names."""
    columns = [values.get(name) for name in names_of(key, field)]
    if field.kind not in _LISTS:
        return _as_kind(columns[0], field.kind) if columns[0] != "" or not field.optional else None
    kind = {Kind.INTEGERS: Kind.INTEGER, Kind.TEXTS: Kind.TEXT}.get(field.kind, Kind.NUMBER)
    lists = [[_as_kind(v, kind) for v in (c if isinstance(c, list) else [] if c is None else [c])] for c in columns]
    if field.kind is not Kind.POINTS:
        return lists[0]
    return [list(point) for point in zip(*lists, strict=True)] if len(lists[0]) == len(lists[1]) else lists


def _as_kind(value: object, kind: Kind) -> object:
    """Some programs write every edited property as text or as a real. What cannot be read is left for validation."""
    if isinstance(value, str) and kind is Kind.FLAG:
        return _FLAGS.get(value.strip().lower(), value)
    if isinstance(value, str) and kind in (Kind.NUMBER, Kind.INTEGER):
        try:
            value = float(value)
        except ValueError:
            return value
    return int(value) if kind is Kind.INTEGER and isinstance(value, float) and value.is_integer() else value


def nested(flat: Mapping[str, object]) -> dict[str, object]:
    """From keys such as ``steel.grade``; without the blank ones."""
    table, groups = dict[str, object](), dict[str, dict[str, object]]()
    for key, value in flat.items():
        group, _, name = key.rpartition(".")
        if value is not None:
            (groups.setdefault(group, {}) if group else table)[name] = value
    return table | groups
