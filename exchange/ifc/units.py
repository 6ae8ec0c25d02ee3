"""The units of a file: those that we assign, and the conversion from any that we find."""

import math
import re
from dataclasses import dataclass
from numbers import Real

import ifcopenshell.util.unit
from ifcopenshell import entity_instance

_SIGN = re.compile("Positive|NonNegative")
"""In the name of a measure."""


@dataclass(frozen=True)
class IfcMeasure:
    ifc_type: str
    unit_type: str
    si: float
    """One of our units in SI base units."""
    in_file: float = 1.0
    """One of our units in the unit that our files assign."""


MEASURES = {
    "m": IfcMeasure("IfcLengthMeasure", "LENGTHUNIT", 1.0),
    "mm": IfcMeasure("IfcLengthMeasure", "LENGTHUNIT", 1e-3, 1e-3),
    "m2": IfcMeasure("IfcAreaMeasure", "AREAUNIT", 1.0),
    "cm2": IfcMeasure("IfcAreaMeasure", "AREAUNIT", 1e-4, 1e-4),
    "mm²": IfcMeasure("IfcAreaMeasure", "AREAUNIT", 1e-6, 1e-6),
    "m3": IfcMeasure("IfcVolumeMeasure", "VOLUMEUNIT", 1.0),
    "deg": IfcMeasure("IfcPlaneAngleMeasure", "PLANEANGLEUNIT", math.pi / 180),
    "kg": IfcMeasure("IfcMassMeasure", "MASSUNIT", 1.0),
    "kN": IfcMeasure("IfcForceMeasure", "FORCEUNIT", 1e3),
    "kPa": IfcMeasure("IfcPressureMeasure", "PRESSUREUNIT", 1e3),
    "MPa": IfcMeasure("IfcPressureMeasure", "PRESSUREUNIT", 1e6, 1e3),
    "kN/m": IfcMeasure("IfcLinearForceMeasure", "LINEARFORCEUNIT", 1e3),
    "kNm": IfcMeasure("IfcTorqueMeasure", "TORQUEUNIT", 1e3),
    "kNm/m": IfcMeasure("IfcLinearMomentMeasure", "LINEARMOMENTUNIT", 1e3),
    "m/s": IfcMeasure("IfcLinearVelocityMeasure", "LINEARVELOCITYUNIT", 1.0),
    "°C": IfcMeasure("IfcThermodynamicTemperatureMeasure", "THERMODYNAMICTEMPERATUREUNIT", 1.0),
}
OWN_UNITS = {
    "kN/m³": (1e3, (-2, 1, -2)),
    "cm2/m": (1e-4, (1, 0, 0)),
    "cm2/m2": (1e-4, (0, 0, 0)),
    "kN/m²": (1e3, (-1, 1, -2)),
    "kNm²/m": (1e3, (2, 1, -2)),
    "K": (1.0, (0, 0, 0)),
    "%": (1e-2, (0, 0, 0)),
}
"""Those for which IFC has no measure: their SI value, and their exponents of length, mass and time."""


def in_file(value: object, unit: str) -> object:
    """From one of our units to that which our files assign."""
    factor = MEASURES[unit].in_file if unit in MEASURES else 1
    return float(f"{float(value) * factor:.15g}") if factor != 1 and isinstance(value, Real) else value


def assign_units(file: ifcopenshell.file) -> entity_instance:
    def si(unit_type: str, name: str, prefix: str | None = None) -> entity_instance:
        return file.create_entity("IfcSIUnit", None, unit_type, prefix, name)

    def derived(unit_type: str, *factors: tuple[entity_instance, int]) -> entity_instance:
        return file.createIfcDerivedUnit([file.createIfcDerivedUnitElement(*f) for f in factors], unit_type)

    metre, second, force = si("LENGTHUNIT", "METRE"), si("TIMEUNIT", "SECOND"), si("FORCEUNIT", "NEWTON", "KILO")
    radians = file.createIfcMeasureWithUnit(
        file.createIfcPlaneAngleMeasure(math.pi / 180), si("PLANEANGLEUNIT", "RADIAN")
    )
    none = file.createIfcDimensionalExponents(0, 0, 0, 0, 0, 0, 0)
    return file.createIfcUnitAssignment(
        [
            metre,
            second,
            force,
            si("AREAUNIT", "SQUARE_METRE"),
            si("VOLUMEUNIT", "CUBIC_METRE"),
            si("MASSUNIT", "GRAM", "KILO"),
            si("PRESSUREUNIT", "PASCAL", "KILO"),
            si("THERMODYNAMICTEMPERATUREUNIT", "DEGREE_CELSIUS"),
            file.createIfcConversionBasedUnit(none, "PLANEANGLEUNIT", "degree", radians),
            derived("LINEARFORCEUNIT", (force, 1), (metre, -1)),
            derived("TORQUEUNIT", (force, 1), (metre, 1)),
            derived("LINEARMOMENTUNIT", (force, 1), (metre, 1), (metre, -1)),
            derived("LINEARVELOCITYUNIT", (metre, 1), (second, -1)),
            derived("LINEARSTIFFNESSUNIT", (force, 1), (metre, -1)),
            derived("MODULUSOFLINEARSUBGRADEREACTIONUNIT", (force, 1), (metre, -2)),
        ]
    )


def own_unit(file: ifcopenshell.file, name: str) -> entity_instance:
    exponents = file.createIfcDimensionalExponents(*OWN_UNITS[name][1], 0, 0, 0, 0)
    return file.createIfcContextDependentUnit(exponents, "USERDEFINED", name)


def si_value(unit: entity_instance) -> float | None:
    """One of this unit in SI base units; None if the file does not say."""
    if unit.is_a("IfcSIUnit"):
        power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
        return ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix) ** power * (1e-3 if unit.Name == "GRAM" else 1)
    if unit.is_a("IfcConversionBasedUnit"):
        base = si_value(unit.ConversionFactor.UnitComponent)
        return base and base * unit.ConversionFactor.ValueComponent.wrappedValue
    if unit.is_a("IfcDerivedUnit"):
        factors = [(si_value(element.Unit), element.Exponent) for element in unit.Elements]
        return None if any(not v for v, _ in factors) else math.prod(v**power for v, power in factors if v)
    return OWN_UNITS[unit.Name][0] if unit.is_a("IfcContextDependentUnit") and unit.Name in OWN_UNITS else None


class FileUnits:
    def __init__(self, file: ifcopenshell.file) -> None:
        assigned = [unit for p in file.by_type("IfcProject")[:1] if p.UnitsInContext for unit in p.UnitsInContext.Units]
        self._si = {unit.UnitType: si_value(unit) for unit in assigned if not unit.is_a("IfcMonetaryUnit")}
        self.length = self._si.get("LENGTHUNIT") or 1.0

    def converted(self, value: entity_instance, own: entity_instance | None, unit: str) -> object:
        """A property's value, whose own unit may be None, in one of our units. A number of no measure is taken to be
        in the unit that our files assign."""
        number, measure = value.wrappedValue, MEASURES.get(unit)
        if not unit or isinstance(number, bool) or not isinstance(number, int | float):
            return number
        ours = measure.si if measure else OWN_UNITS[unit][0]
        if own is not None and (found := si_value(own)):
            factor = found / ours
        elif measure and _SIGN.sub("", value.is_a()) == measure.ifc_type:
            factor = (self._si.get(measure.unit_type) or 1.0) / ours
        else:
            factor = 1 / measure.in_file if measure else 1.0
        return number if abs(factor - 1) < 1e-12 else float(f"{number * factor:.13g}")
