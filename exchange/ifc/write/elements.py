"""The pieces of a part as IFC elements, with their types, materials and quantities."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from grundbau.exchange.ifc.manifest import ElementRecord, PartRecord, ShapeDigests
from grundbau.exchange.ifc.mapping import ROLES, Role
from grundbau.exchange.ifc.properties import Property
from grundbau.exchange.ifc.write.shapes import Look, Shapes
from grundbau.exchange.ifc.write.writer import LONGEST_LABEL, Writer
from grundbau.model.geometry.moving import Motion
from grundbau.model.geometry.solids import Piece, shifted


@dataclass(frozen=True)
class Owner:
    """The part that elements belong to."""

    key: str
    name: str
    record: PartRecord
    whole: Any
    """The product that they are placed in."""


class ElementWriter:
    def __init__(self, writer: Writer) -> None:
        self._writer, self._shapes, self._digests = writer, Shapes(writer), ShapeDigests()
        self._material, self._shared_type = cache(self._new_material), cache(self._new_type)

    def element(self, role: str, owner: Owner, name: str, axes: Motion | None, place: str = "", **details: Any) -> Any:
        """Without axes it lies at the file's origin. ``details`` are attributes."""
        writer, (entity, predefined) = self._writer, ROLES[role].entity_in(self._writer.schema)
        details |= {"ObjectType": ROLES[role].title} | ({"PredefinedType": predefined} if predefined else {})
        if "ObjectPlacement" not in details:
            details["ObjectPlacement"] = writer.placement(owner.whole, axes)
        element = writer.rooted(entity, f"{owner.key}/{role}/{place}", name, **details)
        axes = axes or writer.from_map.inverse
        stored = [*(round(value, 6) for value in axes.shift), *(round(value, 12) for value in axes.heading)]
        record = ElementRecord(element.Name, role, place, stored, self._digests.of(element))
        owner.record.elements[element.GlobalId] = record
        return element

    def add(self, pieces: Sequence[Piece], owner: Owner, look: Look) -> tuple[list[Any], list[Any]]:
        """All the elements, and those of them that belong to no unit."""
        writer, units, members, free = self._writer, dict[tuple[str, str], Any](), list[Any](), list[Any]()
        for piece in pieces:
            role, own_look = ROLES[piece.role], replace(look, profile=piece.type_name[:LONGEST_LABEL] or None)
            body = self._shapes.body(
                piece.solids, Motion(piece.origin, piece.heading), own_look, repeated=role.repeated
            )
            source = self._shapes.as_map(body) if piece.unit or piece.count > 1 else None
            details = {title: piece.sizes[size] for title, size in role.attributes.items() if size in piece.sizes}
            row = []
            for place, axes in _places(piece):
                name = ", ".join(filter(None, (owner.name, place)))
                if piece.unit and (piece.unit, place) not in units:
                    units[piece.unit, place] = self.element(piece.unit, owner, name, axes, place)
                if piece.unit:
                    details["ObjectPlacement"] = writer.placement(units[piece.unit, place])
                name += f": {role.title.lower()}" * bool(piece.unit or role.repeated)
                shape = writer.new(
                    "IfcProductDefinitionShape", None, None, [self._shapes.copy_of(source) if source else body]
                )
                row.append(self.element(piece.role, owner, name, axes, place, Representation=shape, **details))
                if piece.unit:
                    writer.relate("IfcRelAggregates", units[piece.unit, place], row[-1])
            for element in row:
                owner.record.elements[element.GlobalId].made_of = f"{piece.material[:LONGEST_LABEL]}|{piece.type_name}"
            self._describe(
                piece,
                role,
                f"{owner.key}/{piece.role}/{piece.place}" + f"/{piece.first}" * (piece.first > 1),
                row,
                source,
            )
            (members if piece.unit else free).extend(row)
        return [*free, *units.values(), *members], [*free, *units.values()]

    def _describe(self, piece: Piece, role: Role, key: str, row: list[Any], source: Any) -> None:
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

    def _new_material(self, name: str, category: str) -> Any:
        return self._writer.new("IfcMaterial", name[:LONGEST_LABEL], None, category or None)

    def _new_type(self, role: str, name: str, key: str = "", source: Any = None) -> Any:
        """The elements carry the predefined type, where every viewer looks for it, so the type must not."""
        writer = self._writer
        entity, details = f"{ROLES[role].entity_in(writer.schema)[0]}Type", {"RepresentationMaps": source and [source]}
        found = writer.rooted(entity, f"type/{key or f'{role}/{name}'}", name, PredefinedType="NOTDEFINED", **details)
        writer.relate("IfcRelDeclares", writer.project, found)
        return found


def _places(piece: Piece) -> Iterator[tuple[str, Motion]]:
    for n in range(piece.count):
        place = f"{piece.place}, no. {piece.first + n}" if piece.unit or piece.count > 1 else piece.place
        yield place, Motion(shifted(piece.origin, piece.step, n), piece.heading)
