"""An IFC file being written: its project, GlobalIds, placements, properties and relations."""

import uuid
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from numbers import Integral, Real

import ifcopenshell
import ifcopenshell.api.context
import ifcopenshell.guid
from ifcopenshell import entity_instance

from grundbau.exchange.ifc.georeference import conversion_of, write_conversion
from grundbau.exchange.ifc.mapping import UNIT_OF_SIZE
from grundbau.exchange.ifc.properties import Property
from grundbau.exchange.ifc.units import MEASURES, assign_units, in_file, own_unit
from grundbau.model.geometry.moving import Motion
from grundbau.model.parts.project import Project
from grundbau.version import __version__

_NAMESPACE = uuid.UUID("6d1f4c0e-93b5-4c7b-9a57-2f0c8b1e7a42")
"""Changing it, or what the GlobalIds are made from, would cut every user's comments loose."""
LONGEST_LABEL = 255
_QUANTITIES = {"m": "Length", "m2": "Area", "m3": "Volume", "kg": "Weight", "": "Count"}
_RELATIONS = {  # the attributes for the one and for the many
    "IfcRelAggregates": ("RelatingObject", "RelatedObjects"),
    "IfcRelContainedInSpatialStructure": ("RelatingStructure", "RelatedElements"),
    "IfcRelDefinesByType": ("RelatingType", "RelatedObjects"),
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition", "RelatedObjects"),
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelAssignsToGroup": ("RelatingGroup", "RelatedObjects"),
    "IfcRelDeclares": ("RelatingContext", "RelatedDefinitions"),
    "IfcRelServicesBuildings": ("RelatingSystem", "RelatedBuildings"),
}


class Writer:
    """Relations are gathered and written once by ``finish``, as adding to one takes longer the larger it is."""

    def __init__(self, project: Project, schema: str) -> None:
        self.schema, self.file = schema, ifcopenshell.file(schema=schema)
        self.new = self.file.create_entity
        self.from_map = conversion_of(project).inverse
        self._seed, self._used = uuid.uuid5(_NAMESPACE, project.identity or project.title), Counter[str]()
        self._relations: dict[tuple[str, int], tuple[entity_instance, list[entity_instance]]] = {}
        self.direction, self._unit = cache(self._new_direction), cache(lambda name: own_unit(self.file, name))
        self.project = self.rooted("IfcProject", "project", project.title or "Grundbau project")
        self.project.UnitsInContext = assign_units(self.file)
        self.model = ifcopenshell.api.context.add_context(self.file, context_type="Model")
        self.body = self.subcontext("Body", "MODEL_VIEW")
        write_conversion(self.file, self.model, project)
        self.identity = self.axes((0.0, 0.0, 0.0))
        self.site = self.rooted("IfcSite", "site", "Site", ObjectPlacement=self.placement(None))
        self.relate("IfcRelAggregates", self.project, self.site)
        header = self.file.header
        header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header.file_name.originating_system = f"Grundbau {__version__}"

    def subcontext(self, identifier: str, view: str) -> entity_instance:
        details = {"context_identifier": identifier, "target_view": view, "parent": self.model}
        return ifcopenshell.api.context.add_context(self.file, context_type="Model", **details)

    def rooted(self, entity: str, key: str, name: str | None = None, **attributes: object) -> entity_instance:
        """Its GlobalId follows from the key; of equal keys, from their order."""
        self._used[key] += 1
        global_id = ifcopenshell.guid.compress(uuid.uuid5(self._seed, f"{key}/{self._used[key]}").hex)
        return self.new(entity, GlobalId=global_id, Name=name and name[:LONGEST_LABEL], **attributes)

    def relate(self, relation: str, one: entity_instance, *many: entity_instance) -> None:
        self._relations.setdefault((relation, one.id()), (one, []))[1].extend(many)

    def finish(self) -> ifcopenshell.file:
        for (relation, _), (one, many) in self._relations.items():
            if many:
                key = f"{relation}/{getattr(one, 'GlobalId', None) or one.Name}"
                self.rooted(relation, key, None, **dict(zip(_RELATIONS[relation], (one, many), strict=True)))
        return self.file

    def _new_direction(self, *ratios: float) -> entity_instance:
        return self.new("IfcDirection", [float(ratio) for ratio in ratios])

    def point(self, coordinates: Iterable[float]) -> entity_instance:
        return self.new("IfcCartesianPoint", [round(float(value), 9) + 0.0 for value in coordinates])

    def axes(
        self, origin: Iterable[float], z: Sequence[float] = (0, 0, 1), x: Sequence[float] = (1, 0, 0)
    ) -> entity_instance:
        return self.new("IfcAxis2Placement3D", self.point(origin), self.direction(*z), self.direction(*x))

    def placement(self, within: entity_instance | None, on_map: Motion | None = None) -> entity_instance:
        """That of another product, or given axes within one that lies at the file's origin."""
        local = on_map and self.from_map.after(on_map)
        axes = self.axes(local.shift, x=(*local.heading, 0.0)) if local else self.identity
        return self.new("IfcLocalPlacement", within and within.ObjectPlacement, axes)

    def property_set(
        self, key: str, name: str, properties: Iterable[Property], *holders: entity_instance
    ) -> entity_instance:
        found = self.rooted("IfcPropertySet", f"{key}/{name}", name, HasProperties=[*map(self._property, properties)])
        self.relate("IfcRelDefinesByProperties", found, *holders)
        return found

    def quantities(
        self, key: str, name: str, taken: Mapping[str, str], sizes: Mapping[str, float], *holders: entity_instance
    ) -> None:
        known = (
            (title, _QUANTITIES[UNIT_OF_SIZE.get(size, "m")], sizes[size])
            for title, size in taken.items()
            if size in sizes
        )
        found = [self.new(f"IfcQuantity{kind}", title, None, None, value) for title, kind, value in known]
        if found:
            quantities = self.rooted("IfcElementQuantity", f"{key}/{name}", name, Quantities=found)
            self.relate("IfcRelDefinesByProperties", quantities, *holders)

    def _property(self, entry: Property) -> entity_instance:
        unit = self._unit(entry.unit) if entry.unit and entry.unit not in MEASURES else None
        if isinstance(entry.value, list):
            values = [self._value(value, entry.unit, text="IfcText") for value in entry.value]
            return self.new("IfcPropertyListValue", entry.name, entry.description or None, values or None, unit)
        value = None if entry.value is None else self._value(entry.value, entry.unit, text="IfcLabel")
        return self.new("IfcPropertySingleValue", entry.name, entry.description or None, value, unit)

    def _value(self, value: object, unit: str, text: str) -> entity_instance:
        if isinstance(value, str):
            return self.new(text if len(value) <= LONGEST_LABEL and "\n" not in value else "IfcText", value)
        if isinstance(value, bool):
            return self.new("IfcBoolean", value)
        if not isinstance(value, Real):
            raise TypeError(f"a property cannot hold {value!r}")
        if unit in MEASURES:
            return self.new(MEASURES[unit].ifc_type, in_file(float(value), unit))
        return self.new("IfcInteger", int(value)) if isinstance(value, Integral) else self.new("IfcReal", float(value))
