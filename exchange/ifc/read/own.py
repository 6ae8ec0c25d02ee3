"""Reads the project back from Grundbau's own property sets, with what another program has changed in them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

import ifcopenshell
from ifcopenshell import entity_instance

from grundbau.calc.base.errors import Problem
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.soil import Soil
from grundbau.exchange.files import refuse_newer
from grundbau.exchange.ifc.manifest import Manifest, PartRecord, parse_manifest
from grundbau.exchange.ifc.mapping import MIRRORED
from grundbau.exchange.ifc.properties import EXCHANGE, PART, RESULTS, flat_inputs, input_set_name, names_of
from grundbau.exchange.ifc.read.values import nested, plain_value, properties_in, raw_value, same
from grundbau.exchange.ifc.units import FileUnits
from grundbau.model.parts.plain import from_plain, suggestion
from grundbau.model.parts.project import Project, describe, is_part, kinds_of, renamed

KINDS = {input_set_name(kind): kind for kind in kinds_of()}
_ABSENT = object()
_NAME, _TITLE, _FORMAT, _MANIFEST = "Name", "Title", "Format", "Manifest"  # no text
"""Of properties."""


@dataclass
class OwnPart:
    key: str
    kind: type
    record: PartRecord
    holders: dict[str, entity_instance] = field(default_factory=dict)
    """What carries its inputs in the file, by GlobalId."""
    inputs: dict[str, object] = field(default_factory=dict)

    @property
    def title(self) -> Text:
        return describe(
            self.kind, self.inputs.get("name"), int(self.key.split()[-1]) if self.key[-1:].isdigit() else None
        )


def is_own(file: ifcopenshell.file) -> bool:
    """Soil values alone can be added to anyone's file."""
    return any(
        KINDS.get(found.Name, Soil) is not Soil or found.Name == EXCHANGE for found in file.by_type("IfcPropertySet")
    )


class OwnReading:
    def __init__(self, file: ifcopenshell.file, units: FileUnits) -> None:
        self._units, self.remarks, self.problems = units, list[str](), list[Problem]()
        self._sets: dict[tuple[str, str], entity_instance] = {}
        """By the GlobalId of the holder and the set's name."""
        self._entries: dict[int, dict[str, entity_instance]] = {}
        self.touched: set[str] = set()
        """The names of the properties that differ from the export, on a whole part or on some of its elements."""
        self.manifest = self._manifest(file)
        self.parts = {key: OwnPart(key, KINDS[f"Grundbau_{key.split()[0]}"], r) for key, r in self.manifest.items()}
        self._gather(file)
        for part in list(self.parts.values()):
            self._read(part)
            if self._deleted(part):
                self.remarks.append(Text("{part} was deleted in the IFC file, and is left out.", part=part.title))
                del self.parts[part.key]
        self._follow_renaming()

    def _manifest(self, file: ifcopenshell.file) -> Manifest:
        for found in (properties_in(s) for s in file.by_type("IfcPropertySet") if s.Name == EXCHANGE):
            refuse_newer(raw_value(found[_FORMAT]) if _FORMAT in found else None)
            pieces = raw_value(found[_MANIFEST]) if _MANIFEST in found else None
            manifest = parse_manifest(pieces) if isinstance(pieces, list | str) else None
            if manifest and all(f"Grundbau_{key.split(' ')[0]}" in KINDS for key in manifest):
                return manifest
        self.remarks.append(
            Text(
                "The IFC file has lost its {name} set. The inputs are read from the properties alone: elements "
                "that were moved, reshaped or deleted, and inputs that were lost with them, cannot be told.",
                name=EXCHANGE,
            )
        )
        return {}

    def _gather(self, file: ifcopenshell.file) -> None:
        for relation in file.by_type("IfcRelDefinesByProperties"):
            defined = relation.RelatingPropertyDefinition
            sets = defined if isinstance(defined, tuple) else getattr(defined, "wrappedValue", (defined,))
            for found in (found for found in sets if found is not None and found.is_a("IfcPropertySet")):
                holders = {holder.GlobalId: holder for holder in relation.RelatedObjects or ()}
                self._sets |= dict.fromkeys(((global_id, found.Name) for global_id in holders), found)
                if found.Name in KINDS:
                    entry = self._properties(found).get(PART)
                    key = str(raw_value(entry)) if entry else f"{KINDS[found.Name].__name__} #{found.id()}"
                    self.parts.setdefault(key, OwnPart(key, KINDS[found.Name], PartRecord())).holders |= holders

    def _properties(self, found: entity_instance) -> dict[str, entity_instance]:
        if found.id() not in self._entries:
            self._entries[found.id()] = properties_in(found)
        return self._entries[found.id()]

    def _deleted(self, part: OwnPart) -> bool:
        """A part is gone with its last element. The project and the ground cannot be deleted."""
        if not _in_a_list(part.kind):
            return False
        elements = part.record.elements
        return not any(holder.is_a("IfcElement") for holder in part.holders.values()) if elements else not part.holders

    def _read(self, part: OwnPart) -> None:
        edited = self._read_inputs(part)
        for title in part.record.properties:
            if title != input_set_name(part.kind):
                self._read_mirrors(part, title, edited)

    def _read_inputs(self, part: OwnPart) -> set[str]:
        """From the part's own set. Gives the names of the properties that were edited."""
        own, exported = input_set_name(part.kind), part.record.properties
        fields, values = flat_inputs(part.kind), dict(exported.get(own, {}))
        part.inputs = {"name": values.get(_NAME)}
        units = {name: declared.unit for key, declared in fields.items() for name in names_of(key, declared)}
        edited = dict(self._edits(part, own, units))
        for name, value in edited.items() if exported else ():
            self.remarks.append(
                Text(
                    "{part}: {name} was changed in the IFC file from {old} to {new}.",
                    part=part.title,
                    name=name,
                    old=_shown(values.get(name)),
                    new=_shown(value),
                )
            )
        values |= edited
        part.inputs = {key: plain_value(key, declared, values) for key, declared in fields.items()}
        if exported:  # an input that the export did not know takes its default, even if it is a list
            part.inputs |= {key: None for key, declared in fields.items() if names_of(key, declared)[0] not in values}
        return set(edited)

    def _read_mirrors(self, part: OwnPart, title: str, edited: set[str]) -> None:
        """An edit in another set counts if that property repeats an input, or is a size that may be given."""
        fields = flat_inputs(part.kind)
        sizes = {(RESULTS, names_of(key, declared)[0]): key for key, declared in fields.items() if declared.optional}
        keys = {name: key for (own, name), key in (MIRRORED.get(part.kind, {}) | sizes).items() if own == title}
        units = {name: fields[keys[name]].unit if name in keys else None for name in part.record.properties[title]}
        for name, value in self._edits(part, title, units):
            change = Text(
                "{part}: {set}.{name} was changed in the IFC file to {new}",
                part=part.title,
                set=title,
                name=name,
                new=_shown(value),
            )
            if name not in keys or value is None:
                self.remarks.append(Text("{change}. That is ignored: it is a result, not an input.", change=change))
                continue
            key = keys[name]
            input_name = names_of(key, fields[key])[0]
            if input_name in edited and not same(part.inputs[key], value):
                message = Text(
                    "is {given} in {own_set}, but {other} in {other_set}; make them agree",
                    given=_shown(part.inputs[key]),
                    own_set=input_set_name(part.kind),
                    other=_shown(value),
                    other_set=title,
                )
                self.problems.append(Problem(part.title, key, message))
            else:
                part.inputs[key] = plain_value(key, fields[key], {input_name: value})
                self.remarks.append(Text("{change}, which is taken as the given {key}.", change=change, key=key))

    def _edits(self, part: OwnPart, title: str, units: Mapping[str, str | None]) -> Iterator[tuple[str, object]]:
        """The properties of one set that differ from the export, where the part as a whole has the new value."""
        exported = part.record.properties.get(title, {})
        holders = [*part.holders, *(self._members_of(part) if title.startswith("Pset_") else ())]
        sets = {global_id: self._sets[global_id, title] for global_id in holders if (global_id, title) in self._sets}
        whole = sets.pop(part.record.carrier, None)
        pieces = list({found.id(): found for found in sets.values()}.values())
        if title in KINDS:
            for found in [whole, *pieces] if whole else pieces:
                self._remark_on_unknown(part, found, units)
        for name, unit in units.items():
            old = exported.get(name)
            on_whole = self._value(whole, name, unit, old) if whole else _ABSENT
            on_pieces = [self._value(found, name, unit, old) for found in pieces]
            if not (changed := [value for value in (on_whole, *on_pieces) if value is not _ABSENT]):
                continue
            if part.record.properties:
                self.touched.add(name)
            everywhere = on_whole is not _ABSENT or len(changed) == len(pieces)
            if everywhere and all(same(value, changed[0]) for value in changed):
                yield name, changed[0]
            else:
                self.remarks.append(
                    Text(
                        "{part}: {name} was changed to {new} on some of its elements only. That is ignored, as the "
                        "part has one value for all, which stays {old}.",
                        part=part.title,
                        name=name,
                        new=_shown(changed[0]),
                        old=_shown(old),
                    )
                )

    def _remark_on_unknown(self, part: OwnPart, found: entity_instance, known: Collection[str]) -> None:
        for name in set(self._properties(found)) - set(known) - {PART}:
            remark = Text('{part}: the property "{name}" is no input and is ignored', part=part.title, name=name)
            self.remarks.append(remark + (suggestion(name, known) or "."))

    def _members_of(self, part: OwnPart) -> Iterator[str]:
        """The elements of the parts that refer to it, which show its standard sets."""
        name = part.record.properties[input_set_name(part.kind)].get(_NAME)
        for other in self.parts.values():
            exported = other.record.properties.get(input_set_name(other.kind), {})
            references = (names_of(key, f)[0] for key, f in flat_inputs(other.kind).items() if f.refers_to)
            yield from other.holders if any(exported.get(key) == name for key in references) else ()

    def _value(self, found: entity_instance, name: str, unit: str | None, old: object) -> object:
        """The new value, or _ABSENT if it is as exported. Without a unit, it is a result that is only compared."""
        entry = self._properties(found).get(name)
        if entry is None:
            return _ABSENT if unit is None or same(old, None) or isinstance(old, list) else None
        value = raw_value(entry, self._units, unit or "")
        rescaled = unit is None and self._units.length != 1 and not isinstance(value, str)
        return _ABSENT if rescaled or same(value, old) or same(raw_value(entry), old) else value

    def _follow_renaming(self) -> None:
        names: dict[str, str] = {}
        for part in self.parts.values():
            old = part.record.properties.get(input_set_name(part.kind), {})
            for key, name in (("name", _NAME), ("title", _TITLE)):
                if name in old and not same(old[name], part.inputs.get(key)):
                    if isinstance(new := part.inputs[key], str):
                        names[str(old[name])] = new
                    if "identity" in part.inputs:
                        part.inputs["identity"] = part.inputs["identity"] or old[name]
        for part in self.parts.values():
            for key, declared in flat_inputs(part.kind).items():
                if declared.refers_to or declared.names:
                    part.inputs[key] = renamed(part.inputs[key], names)

    def project(self) -> tuple[Project, list[OwnPart]]:
        """With the parts in the order in which ``parts_of`` gives them."""
        order: list[OwnPart] = []

        def tables(kind: type, *, single: bool) -> list[dict[str, object]]:
            parts = [part for part in self.parts.values() if part.kind is kind]
            parts = sorted(parts, key=lambda part: (len(part.key), part.key))
            found = []
            for part in (parts[:1] or [OwnPart("", kind, PartRecord())]) if single else parts:
                order.append(part)
                found.append(nested(part.inputs))
                for within in filter(is_part, inputs_of(kind)):
                    inner = tables(within.nested, single=within.kind is Kind.GROUP)
                    found[-1][within.name] = inner[0] if within.kind is Kind.GROUP else inner
            return found

        return from_plain(Project, tables(Project, single=True)[0], self.problems), order


def _in_a_list(kind: type) -> bool:
    return any(f.item is kind and f.kind is Kind.PARTS for owner in kinds_of() for f in inputs_of(owner))


def _shown(value: object) -> str:
    if isinstance(value, list):
        return "[" + joined(", ", map(_shown, value)) + "]"
    if same(value, None):
        return Text("empty")
    if isinstance(value, float):
        return f"{value:.12g}"
    return f'"{value}"' if isinstance(value, str) else str(value)
