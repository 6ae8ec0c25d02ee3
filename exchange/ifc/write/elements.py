"""The pieces of a part as IFC elements, with their types, materials and quantities."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from ifcopenshell import entity_instance

from grundbau.exchange.ifc.manifest import ElementRecord, PartRecord, ShapeDigests
from grundbau.exchange.ifc.mapping import Role, role_of
from grundbau.exchange.ifc.properties import Property
from grundbau.exchange.ifc.write.shapes import Look, Shapes
from grundbau.exchange.ifc.write.writer import LONGEST_LABEL, Writer
from grundbau.model.geometry.moving import Motion
from grundbau.model.geometry.solids import Piece, shifted

_Units = dict[tuple[str, str], entity_instance]
"""The assemblies of a part, such as its anchors, by their role and place."""


@dataclass(frozen=True)
class Owner:
    """The part that elements belong to."""

    key: str
    name: str
    record: PartRecord
    whole: entity_instance
    """The product that they are placed in."""


class ElementWriter:
    def __init__(self, writer: Writer) -> None:
        self._writer, self._shapes, self._digests = writer, Shapes(writer), ShapeDigests()
        self._material, self._shared_type = cache(self._new_material), cache(self._new_type)

    def element(
        self, role: str, owner: Owner, name: str, axes: Motion | None, place: str = "", **details: object
    ) -> entity_instance:
        """Without axes it lies at the file's origin. ``details`` are attributes."""
        writer, (entity, predefined) = self._writer, role_of(role).entity_in(self._writer.schema)
        details |= {"ObjectType": role_of(role).title} | ({"PredefinedType": predefined} if predefined else {})
        if "ObjectPlacement" not in details:
            details["ObjectPlacement"] = writer.placement(owner.whole, axes)
        element = writer.rooted(entity, f"{owner.key}/{role}/{place}", name, **details)
        axes = axes or writer.from_map.inverse
        stored = [*(round(value, 6) for value in axes.shift), *(round(value, 12) for value in axes.heading)]
        record = ElementRecord(element.Name, role, place, stored, self._digests.of(element))
        owner.record.elements[element.GlobalId] = record
        return element

    def add(
        self, pieces: Sequence[Piece], owner: Owner, look: Look
    ) -> tuple[list[entity_instance], list[entity_instance]]:
        """All the elements, and those of them that belong to no unit."""
        units, members, free = _Units(), list[entity_instance](), list[entity_instance]()
        for piece in pieces:
            (members if piece.unit else free).extend(self._add_piece(piece, owner, look, units))
        return [*free, *units.values(), *members], [*free, *units.values()]

    def _add_piece(self, piece: Piece, owner: Owner, look: Look, units: _Units) -> list[entity_instance]:
        """An element at each of its places. They share one shape."""
        writer, role = self._writer, role_of(piece.role)
        own_look = replace(look, profile=piece.type_name[:LONGEST_LABEL] or None)
        body = self._shapes.body(piece.solids, Motion(piece.origin, piece.heading), own_look, repeated=role.repeated)
        source = self._shapes.as_map(body) if piece.unit or piece.count > 1 else None
        details = {title: piece.sizes[size] for title, size in role.attributes.items() if size in piece.sizes}
        row = []
        for place, axes in _places(piece):
            name = ", ".join(filter(None, (owner.name, place)))
            if piece.unit:
                if (piece.unit, place) not in units:
                    units[piece.unit, place] = self.element(piece.unit, owner, name, axes, place)
                details["ObjectPlacement"] = writer.placement(units[piece.unit, place])
            if piece.unit or role.repeated:
                name += f": {role.title.lower()}"
            copy = self._shapes.copy_of(source) if source else body
            shape = writer.new("IfcProductDefinitionShape", None, None, [copy])
            row.append(self.element(piece.role, owner, name, axes, place, Representation=shape, **details))
            if piece.unit:
                writer.relate("IfcRelAggregates", units[piece.unit, place], row[-1])
        for element in row:
            owner.record.elements[element.GlobalId].made_of = f"{piece.material[:LONGEST_LABEL]}|{piece.type_name}"
        key = f"{owner.key}/{piece.role}/{piece.place}" + (f"/{piece.first}" if piece.first > 1 else "")
        self._describe(piece, role, key, row, source)
        return row

    def _describe(
        self, piece: Piece, role: Role, key: str, row: list[entity_instance], source: entity_instance | None
    ) -> None:
        writer = self._writer
        if piece.material:
            writer.relate("IfcRelAssociatesMaterial", self._material(piece.material, role.category), *row)
        if piece.type_name:
            own = self._new_type(piece.role, piece.type_name, key, source) if source else None
            writer.relate("IfcRelDefinesByType", own or self._shared_type(piece.role, piece.type_name), *row)
        if role.common:
            values = (Property(name, value) for name, value in role.common[1].items())
            writer.property_set(key, role.common[0], values, *row)
        if role.quantities:
            name, taken = role.quantities
            standard = role.entity_in(writer.schema)[0] == role.entity[0]
            writer.quantities(key, name if standard else "Grundbau_Quantities", taken, piece.sizes, *row)

    def _new_material(self, name: str, category: str) -> entity_instance:
        return self._writer.new("IfcMaterial", name[:LONGEST_LABEL], None, category or None)

    def _new_type(self, role: str, name: str, key: str = "", source: entity_instance | None = None) -> entity_instance:
        """The elements carry the predefined type, where every viewer looks for it, so the type must not."""
        writer = self._writer
        entity, details = (
            f"{role_of(role).entity_in(writer.schema)[0]}Type",
            {"RepresentationMaps": source and [source]},
        )
        found = writer.rooted(entity, f"type/{key or f'{role}/{name}'}", name, PredefinedType="NOTDEFINED", **details)
        writer.relate("IfcRelDeclares", writer.project, found)
        return found


def _places(piece: Piece) -> Iterator[tuple[str, Motion]]:
    for n in range(piece.count):
        place = f"{piece.place}, no. {piece.first + n}" if piece.unit or piece.count > 1 else piece.place
        yield place, Motion(shifted(piece.origin, piece.step, n), piece.heading)
