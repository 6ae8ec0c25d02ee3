"""Inputs and results as named, typed properties."""

from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Real

from grundbau.calc.base.inputs import Input, Kind, camel_case, inputs_of, property_name
from grundbau.exchange.ifc.units import MEASURES
from grundbau.model.parts.project import is_part
from grundbau.report.tables.outcomes import Outcome

RESULTS, CHECKS, EXCHANGE = "Grundbau_Results", "Grundbau_Checks", "Grundbau_Exchange"
PART = "Part"
"""The property that tells which part a set of inputs belongs to."""


@dataclass(frozen=True)
class Property:
    name: str
    value: object
    """None, a flag, number or text, or a list of such."""
    unit: str = ""
    description: str = ""


def input_set_name(kind: type) -> str:
    return f"Grundbau_{kind.__name__}"


def name_of(key: str, unit: str) -> str:
    """A unit for which IFC has no measure stands in the name too, since most viewers would not show it."""
    return camel_case(key) if unit in MEASURES else property_name(key, unit)


def flat_inputs(kind: type) -> dict[str, Input]:
    """By a key such as ``steel.grade``. Parts within the part are left out."""
    flat: dict[str, Input] = {}
    for field in (field for field in inputs_of(kind) if not is_part(field)):
        options = inputs_of(field.nested) if field.kind is Kind.GROUP else ()
        flat |= {f"{field.name}.{option.name}": option for option in options} or {field.name: field}
    return flat


def names_of(key: str, field: Input) -> list[str]:
    """A list of points takes two properties."""
    return [name_of(key + axis, field.unit) for axis in ((".x", ".y") if field.kind is Kind.POINTS else ("",))]


def value_at(part: object, key: str) -> object:
    for name in key.split("."):
        part = getattr(part, name)
    return part


def input_properties(part: object) -> Iterator[Property]:
    for key, field in flat_inputs(type(part)).items():
        description = f"{field.description}." + (f" If empty: {field.blank}." if field.blank else "")
        for name, value in zip(names_of(key, field), _columns(field, value_at(part, key)), strict=True):
            yield Property(name, value, field.unit, description)


def _columns(field: Input, value: object) -> list[object]:
    """The value of each property that an input takes. Numbers are real, even if they were given whole."""
    if not isinstance(value, tuple | list):
        return [float(value) if field.kind is Kind.NUMBER and isinstance(value, Real) else value]
    if field.kind is Kind.POINTS:
        return [[float(point[axis]) for point in value] for axis in (0, 1)]
    return [[float(entry) if field.kind is Kind.NUMBERS else entry for entry in value]]


def result_properties(outcome: Outcome, input_hash: str) -> dict[str, list[Property]]:
    """By the name of their set."""
    outdated = outcome.input_hash != input_hash
    results = [
        Property("Status", "outdated" if outdated else outcome.verdict, "", "The verdict of the design"),
        Property("Outdated", outdated, "", "An input has changed since; do not build to these results"),
        Property("CodeSet", outcome.code),
        Property("InputHash", outcome.input_hash, "", "Of the input that was designed; the report has it too"),
    ]
    if outcome.utilisations:
        worst = max(outcome.utilisations.values(), key=lambda value: value.value)
        results += [Property("GoverningCheck", worst.label), Property("Utilisation", worst.value, "", "The greatest")]
    for key, value in outcome.values.items():
        results.append(Property(name_of(key, value.unit), value.value, value.unit, value.label))
        if value.governed_by:
            results.append(Property(camel_case(f"{key}_governed_by"), value.governed_by, "", "What decides this size"))
    checks = [
        Property(camel_case(f"utilisation_{key}"), v.value, "", v.label) for key, v in outcome.utilisations.items()
    ]
    listed = {"Failed": outcome.failed, "NotChecked": outcome.not_checked, "Notes": outcome.notes}
    listed |= {"Influences": outcome.influences}
    checks += [Property(name, "\n".join(lines)) for name, lines in listed.items() if lines]
    return {RESULTS: results, CHECKS: checks} if checks else {RESULTS: results}
