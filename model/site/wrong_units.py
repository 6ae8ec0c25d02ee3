"""Queries values that are evidently in another unit."""

import math

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.inputs import Input, Kind
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil

_MISTAKEN: dict[str, dict[str, float]] = {
    "kN/m³": {"kg/m³": 0.01, "t/m³": 10, "MN/m³": 1e3, "N/m³": 1e-3},
    "kPa": {"MPa": 1e3, "Pa": 1e-3},
    "MPa": {"kPa": 1e-3, "GPa": 1e3},
    "kN": {"MN": 1e3, "N": 1e-3},
    "m": {"mm": 1e-3, "cm": 0.01},
    "mm": {"m": 1e3, "cm": 10},
    "deg": {"rad": 180 / math.pi},
    "%": {"1/1": 100},
    "": {"%": 0.01},
}
"""For each unit, those that are typed in its place, the likeliest first, with their factors."""


def _asking(value: float, typed: str, unit: str) -> Text:
    meant = f"{value * _MISTAKEN[unit][typed]:g} {unit}".rstrip()
    return Text("is it in {typed}? That would be {meant}", typed=typed, meant=meant)


def unit_query(field: Input, value: object) -> str:
    """To follow the complaint about a number out of range; empty if no other unit explains it."""
    if field.kind is Kind.NUMBER and isinstance(value, int | float) and 0 < abs(value) < 1e15:
        for typed, factor in _MISTAKEN.get(field.unit, {}).items():
            if field.accepts(value * factor) and not (typed == "MN/m³" and field.name.endswith("weight")):
                return "; " + _asking(value, typed, field.unit)
    return ""


def radians_findings(part: object, *keys: str) -> Findings:
    """Of angles that are never between 0° and 1°."""
    for key in keys:
        if 0 < abs(angle := getattr(part, key) or 0) < 1:
            yield (
                key,
                Text(
                    "{angle:g} looks like radians; give degrees ({degrees:.1f}), or 0",
                    angle=angle,
                    degrees=math.degrees(angle),
                ),
            )


def soil_unit_findings(soil: Soil) -> Findings:
    """Of values within their range that do not go with the soil's weight."""
    yield from radians_findings(soil, "friction_angle", "wall_friction_active", "wall_friction_passive")
    for key, unit, typed, least, weight in (
        ("buoyant_unit_weight", "kN/m³", "t/m³", 2.5, 15),
        ("stiffness_modulus", "kPa", "MPa", 500, 19),
        ("elastic_modulus", "kPa", "MPa", 500, 19),
        ("subgrade_modulus", "kN/m³", "MN/m³", 100, 17),
    ):
        if (value := getattr(soil, key)) and value <= least and soil.unit_weight >= weight and not soil.soft:
            yield (
                key,
                Text(
                    "{value:g} {unit} is too little for a soil of this weight; {asking}",
                    value=value,
                    unit=unit,
                    asking=_asking(value, typed, unit),
                ),
            )
