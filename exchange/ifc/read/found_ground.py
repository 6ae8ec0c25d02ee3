"""Recognises strata, water and boreholes. Soil values are taken only where the file states them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import ifcopenshell.util.element
import numpy as np
import shapely
from ifcopenshell import entity_instance

from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.soil import Soil
from grundbau.exchange.ifc.mapping import MIRRORED
from grundbau.exchange.ifc.properties import flat_inputs, input_set_name, names_of
from grundbau.exchange.ifc.read.bodies import LEVEL, ForeignBody
from grundbau.exchange.ifc.read.findings import Recognition, tidy
from grundbau.exchange.ifc.read.values import nested, plain_value, properties_in, raw_value
from grundbau.exchange.ifc.units import FileUnits
from grundbau.model.parts.plain import from_plain
from grundbau.model.parts.site import Borehole, Ground, Layer

_SOIL = re.compile(r"strat|soil|ground ?layer|boden|baugrund|homogenbereich|schicht", re.IGNORECASE)
_WATER = re.compile(r"water ?(table|level)|groundwater|grundwasser|wasser(spiegel|stand)", re.IGNORECASE)
_BOREHOLE = re.compile(r"bore ?hole|bohrung|boring|sondierung", re.IGNORECASE)
_UNTYPED = ("IfcGeographicElement", "IfcBuildingElementProxy", "IfcCivilElement")
_WIDEST_BOREHOLE, _UNEVEN = 2.5, 0.1
_Source: TypeAlias = entity_instance | tuple[float, ...]
"""What cores belong to: their borehole, or else their place."""
_DRY = Text("the file has no groundwater, so the ground is taken as dry.")


def named_like(body: ForeignBody, pattern: re.Pattern[str]) -> bool:
    """Schemas before IFC4X3 have no entities for the ground, so there the name must tell."""
    return body.element.is_a() in _UNTYPED and bool(pattern.search(body.words))


def find_ground(
    bodies: Sequence[ForeignBody], site: shapely.Geometry | None, units: FileUnits, findings: Recognition
) -> Ground | None:
    """``site`` is the area in plan that the structures take, or None."""
    typed = [b for b in bodies if b.element.is_a("IfcGeotechnicalStratum")]
    waters = [b for b in bodies if (b.element.PredefinedType == "WATER" if b in typed else named_like(b, _WATER))]
    bored = [b for b in bodies if _borehole_of(b) is not None]
    strata = [b for b in bodies if b in typed or b in bored or named_like(b, _SOIL)]
    strata = [b for b in strata if b not in waters and b.volume > 1e-6 and not b.element.is_a("IfcBorehole")]
    strata = [b for b in strata if getattr(b.element, "PredefinedType", "") != "VOID"]
    findings.refuse(bored, Text("a borehole without strata"))
    remarks: list[str] = []
    chosen = _at_the_site([b for b in strata if b.box[0].length >= _WIDEST_BOREHOLE], site, findings, remarks)
    cores, depth = [b for b in strata if b.box[0].length < _WIDEST_BOREHOLE], None
    findings.refuse(cores, Text("a borehole; the strata give the layers"))
    if cores and not chosen:
        if len(logs := _logs(cores)) > 1:
            return _bored_ground(logs, waters, units, findings)
        chosen, depth = cores, _water_depth(next(iter(logs)), units)
    if not chosen:
        return None
    level, highest = max(_level(body, 1)[0] for body in chosen), max(waters, key=lambda body: body.top, default=None)
    water = tidy(highest.top) if highest else None if depth is None else tidy(level - depth)
    if water is None:
        remarks.append(_DRY)
    elif any(_level(body, 1)[1] > _UNEVEN or body.top < water - LEVEL for body in waters):
        remarks.append(Text("the file's water is not at one level; the highest is taken."))
    soils: dict[Soil, Soil] = {}
    layers = tuple(_layers(chosen, level, soils, units, findings, remarks))
    description = _description(level, layers, water, highest)
    taken = findings.offer(Text("Ground"), description, soils.values(), [*chosen, *waters], remarks)
    return Ground(level=level, water_level=water, layers=layers) if taken else None


def _description(level: float, layers: Sequence[Layer], water: float | None, source: ForeignBody | None) -> Text:
    bottoms = (Text("{soil} to {level:g}", soil=layer.soil, level=layer.bottom_level) for layer in layers)
    strata = Text("level {level:g} m, with {layers}", level=level, layers=joined(", ", bottoms))
    if water is None:
        return strata
    if source is None:
        return strata + "; " + Text("water at {level:g}", level=water)
    return strata + "; " + Text('water at {level:g} from "{element}"', level=water, element=source.name)


def _at_the_site(
    strata: list[ForeignBody], site: shapely.Geometry | None, findings: Recognition, remarks: list[str]
) -> list[ForeignBody]:
    """Of strata that lie side by side, those under the middle of the structures."""
    under = [body for body in strata if site is None or body.hull.intersects(site.centroid)] or strata
    findings.refuse(set(strata) - set(under), Text("a stratum beside the structures"))
    if site is None:
        return under
    for body in strata:
        if body.hull.intersection(site).area > 0.01 * site.area and not body.hull.buffer(_UNEVEN).contains(site):
            remarks.append(
                Text(
                    '"{name}" lies under part of the structures only, and {fate}. Check the soil at each wall.',
                    name=body.name,
                    fate=Text("is taken throughout") if body in under else Text("is left out"),
                )
            )
    return under


def _logs(cores: Sequence[ForeignBody]) -> dict[_Source, list[ForeignBody]]:
    logs: dict[_Source, list[ForeignBody]] = {}
    for body in cores:
        logs.setdefault(_borehole_of(body) or tuple(np.round(body.hull.centroid.coords[0])), []).append(body)
    return logs


def _water_depth(source: _Source, units: FileUnits) -> float | None:
    if isinstance(source, tuple):
        return None
    for _, depth in _values(source, "Pset_BoreholeCommon", {"GroundwaterDepth": "m"}, units):
        if not isinstance(depth, int | float):
            raise TypeError(f"GroundwaterDepth is {depth!r}")
        return depth
    return None


def _bored_ground(
    logs: dict[_Source, list[ForeignBody]], waters: Sequence[ForeignBody], units: FileUnits, findings: Recognition
) -> Ground | None:
    soils, remarks, boreholes = dict[Soil, Soil](), list[str](), list[Borehole]()
    for source, cores in logs.items():
        level, depth = max(_level(body, 1)[0] for body in cores), _water_depth(source, units)
        layers, top = list(_layers(cores, level, soils, units, findings, remarks)), max(cores, key=lambda b: b.top)
        boreholes.append(
            Borehole(
                name=findings.name((not isinstance(source, tuple) and source.Name) or "Borehole"),  # no text
                position=((tidy(top.hull.centroid.x), tidy(top.hull.centroid.y)),),
                level=level,
                soils=tuple(layer.soil for layer in layers),
                bottom_levels=tuple(layer.bottom_level for layer in layers),
                water_level=None if depth is None else tidy(level - depth),
            )
        )
    water = max((tidy(body.top) for body in waters), default=None)
    if water is None and all(borehole.water_level is None for borehole in boreholes):
        remarks.append(_DRY)
    description = Text(
        "the boreholes {boreholes}, with {soils}",
        boreholes=", ".join(b.name for b in boreholes),
        soils=", ".join(s.name for s in soils.values()),
    )
    bodies = [*waters, *(body for cores in logs.values() for body in cores)]
    taken = findings.offer(Text("Ground"), description, [*soils.values(), *boreholes], bodies, dict.fromkeys(remarks))
    return Ground(water_level=water) if taken else None


def _borehole_of(body: ForeignBody) -> entity_instance | None:
    for element in (body.element, ifcopenshell.util.element.get_aggregate(body.element)):
        if element is not None and element.is_a("IfcBorehole"):
            return element
        if element is not None and element.is_a() in _UNTYPED and _BOREHOLE.search(element.ObjectType or ""):
            return element
    return None


def _level(body: ForeignBody, sign: int) -> tuple[float, float]:
    """The mean level of its upper or lower surface, and by how much that varies. A pit dug into it does not count."""
    faces, areas = body.faces(sign)
    if not len(faces):
        return tidy(body.top if sign > 0 else body.bottom), 0.0
    levels = faces[..., 2]
    topmost = levels.min(axis=1) > body.top - LEVEL
    if sign > 0 and areas[topmost].sum() > 0.2 * areas.sum():
        return tidy(body.top), 0.0
    return tidy(levels.mean(axis=1) @ areas / areas.sum()), float(np.ptp(levels))


def _layers(
    strata: Sequence[ForeignBody],
    top: float,
    soils: dict[Soil, Soil],
    units: FileUnits,
    findings: Recognition,
    remarks: list[str],
) -> Iterator[Layer]:
    def layer(name: str, body: ForeignBody | None, bottom: float) -> Layer:
        soil = _soil(name, body, units, remarks)  # strata of one name can differ in their values
        if soil not in soils:
            soils[soil] = replace(soil, name=findings.name(name))
        return Layer(soil=soils[soil].name, bottom_level=bottom)

    for body in sorted(strata, key=lambda body: (-_level(body, -1)[0], -body.volume)):
        name = body.name or body.material or "Soil"  # no text
        (upper, rise), (lower, fall) = _level(body, 1), _level(body, -1)
        if max(rise, fall) > _UNEVEN:
            remarks.append(
                Text(
                    '"{name}" is not level: it varies by {rise:.2f} m, and its mean levels are taken. Check them at '
                    "the wall.",
                    name=name,
                    rise=max(rise, fall),
                )
            )
        if upper < top - _UNEVEN and max(rise, fall) <= _UNEVEN:
            yield layer(f"Unknown soil below {top:g}", None, upper)  # no text
        if upper > top + _UNEVEN + rise and lower < top - LEVEL:
            remarks.append(
                Text(
                    '"{name}" overlaps the stratum above it, and is taken from {top:g} down. Check that.',
                    name=name,
                    top=top,
                )
            )
        if lower < top - LEVEL:
            yield layer(name, body, lower)
            top = lower
        elif name not in (soil.name for soil in soils):
            remarks.append(
                Text('"{name}" lies beside another stratum and is left out. Check which is at the wall.', name=name)
            )


def _values(
    element: entity_instance, title: str, wanted: dict[str, str], units: FileUnits
) -> Iterator[tuple[str, object]]:
    found = ifcopenshell.util.element.get_pset(element, title)
    entity = element.file.by_id(found["id"]) if found else None
    entries = properties_in(entity) if entity is not None and entity.is_a("IfcPropertySet") else {}
    values = ((name, raw_value(entries[name], units, unit)) for name, unit in wanted.items() if name in entries)
    return ((name, value) for name, value in values if value is not None)


def _soil(name: str, body: ForeignBody | None, units: FileUnits, remarks: list[str]) -> Soil:
    fields, values = flat_inputs(Soil), dict[str, object]()
    names = {key: names_of(key, declared)[0] for key, declared in fields.items()}
    if body:
        for (title, standard), key in MIRRORED[Soil].items():
            for _, value in _values(body.element, title, {standard: fields[key].unit}, units):
                values[names[key]] = value
        values |= dict(
            _values(body.element, input_set_name(Soil), {names[k]: f.unit for k, f in fields.items()}, units)
        )
    if names["cohesion"] not in values:
        remarks.append(Text('the file gives "{name}" no cohesion, so it has none.', name=name))
    table = nested({key: plain_value(key, declared, values) for key, declared in fields.items()})
    return from_plain(Soil, table | {"name": name}, [])
