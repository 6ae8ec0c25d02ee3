"""The map conversion of a file: the motion from its own coordinates to those of the model."""

import math
from typing import Any

import ifcopenshell.util.element

from grundbau.exchange.ifc.units import FileUnits, si_value
from grundbau.model.geometry.moving import Motion
from grundbau.model.geometry.plan import local_origin
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Georeference

_Attributes = dict[str, Any]
"""As IfcOpenShell gives them."""
_UNKNOWN_CRS = "Site coordinates"
_LARGEST_EASTING = 1e8


def conversion_of(project: Project) -> Motion:
    given, (east, north) = project.georeference, local_origin(project)
    east = east if given.origin_east is None else given.origin_east
    north = north if given.origin_north is None else given.origin_north
    return Motion.turning(given.rotation, (east, north, given.origin_level))


def write_conversion(file: ifcopenshell.file, context: ifcopenshell.entity_instance, project: Project) -> None:
    given, motion = project.georeference, conversion_of(project)
    crs = file.create_entity(
        "IfcProjectedCRS",
        Name=given.crs or _UNKNOWN_CRS,
        VerticalDatum=given.vertical_datum or None,
        MapUnit=file.create_entity("IfcSIUnit", None, "LENGTHUNIT", None, "METRE"),
    )
    file.create_entity("IfcMapConversion", context, crs, *map(float, (*motion.shift, *motion.heading)), 1.0)


def read_conversion(file: ifcopenshell.file, units: FileUnits) -> tuple[Motion, Georeference]:
    """The scale of a map's grid is left out: a wall keeps its true size."""
    operation, crs = _operation(file)
    if not operation:
        return Motion(), Georeference()
    offsets = [float(operation.get(key) or 0) for key in ("Eastings", "Northings", "OrthogonalHeight")]
    unit = si_value(crs["MapUnit"]) if hasattr(crs.get("MapUnit"), "is_a") else None
    if unit is None:  # the project's by the standard, yet programs that model in mm mostly write metres
        in_metres = units.length < 0.1 and max(map(abs, offsets)) < _LARGEST_EASTING
        unit = 1.0 if in_metres or math.isclose(operation.get("Scale") or 1, units.length) else units.length
    east, north, level = (offset * unit for offset in offsets)
    angle = math.degrees(math.atan2(operation.get("XAxisOrdinate") or 0.0, operation.get("XAxisAbscissa") or 0.0))
    reference = Georeference(
        crs="" if crs.get("Name") == _UNKNOWN_CRS else crs.get("Name") or "",
        vertical_datum=crs.get("VerticalDatum") or "",
        origin_east=east,
        origin_north=north,
        origin_level=level,
        rotation=angle,
    )
    return Motion.turning(angle, (east, north, level)), reference


def _operation(file: ifcopenshell.file) -> tuple[_Attributes, _Attributes]:
    """Those of the conversion, and those of its coordinate reference system."""
    if file.schema == "IFC2X3":  # buildingSMART's convention for a schema without these entities
        for holder in (*file.by_type("IfcProject"), *file.by_type("IfcSite")):
            sets = {name.casefold(): values for name, values in ifcopenshell.util.element.get_psets(holder).items()}
            if "epset_mapconversion" in sets:
                return sets["epset_mapconversion"], sets.get("epset_projectedcrs", {})
        return {}, {}
    for operation in file.by_type("IfcCoordinateOperation"):
        values = operation.get_info()
        if operation.is_a("IfcRigidOperation"):
            if not operation.FirstCoordinate.is_a("IfcLengthMeasure"):
                continue
            east, north = operation.FirstCoordinate.wrappedValue, operation.SecondCoordinate.wrappedValue
            values = {"Eastings": east, "Northings": north, "OrthogonalHeight": operation.Height}
        return values, operation.TargetCRS.get_info()
    return {}, {}
