"""Writes a project and its results as IFC."""

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path

import ifcopenshell
from ifcopenshell import entity_instance

from grundbau.calc.base.inputs import title_of
from grundbau.calc.ground.soil import Soil
from grundbau.exchange.files import write_text
from grundbau.exchange.ifc.manifest import Manifest, PartRecord, manifest_properties
from grundbau.exchange.ifc.mapping import ACTION_TYPES, LOAD_GROUPS, MIRRORED
from grundbau.exchange.ifc.options import IfcOptions
from grundbau.exchange.ifc.properties import (
    EXCHANGE,
    PART,
    RESULTS,
    Property,
    flat_inputs,
    input_properties,
    input_set_name,
    result_properties,
    value_at,
)
from grundbau.exchange.ifc.units import in_file
from grundbau.exchange.ifc.write.analysis import AnalysisModel
from grundbau.exchange.ifc.write.elements import ElementWriter, Owner
from grundbau.exchange.ifc.write.shapes import Look
from grundbau.exchange.ifc.write.writer import LONGEST_LABEL, Writer
from grundbau.model.design.design import Results
from grundbau.model.design.geometry import pieces_of
from grundbau.model.geometry.solids import BARS, Piece
from grundbau.model.parts.colours import FIGURE_APPEARANCE, appearance_of, soil_colour
from grundbau.model.parts.input_hash import fingerprint
from grundbau.model.parts.listing import Appearance
from grundbau.model.parts.project import Project, name_of, parts_of
from grundbau.model.parts.site import Excavation, Ground, Layer
from grundbau.model.parts.tunnels import TunnelFrame, TunnelSlab, TunnelWall
from grundbau.model.results.figures import check_figures, failure_marks
from grundbau.report.tables.outcomes import PROJECT, Outcome, outcome_of


def write_ifc(
    path: Path, project: Project, outcomes: Mapping[str, Outcome], results: Results | None, options: IfcOptions
) -> None:
    """The outcomes may be those of an earlier design. Static systems and slip surfaces need the results."""
    export = _Export(project, outcomes, options)
    if results:
        export.add_analysis(results)
        export.add_figures(results, bodies=options.slip_surfaces)
    file = export.finish()
    file.header.file_name.name = path.name
    write_text(path, file.to_string())


def _look_of(name: str, appearance: Appearance) -> Look:
    return Look(name, appearance.colour, appearance.transparency / 100)


class _Export:
    def __init__(self, project: Project, outcomes: Mapping[str, Outcome], options: IfcOptions) -> None:
        self._project, self._outcomes, self._options, self._hash = project, outcomes, options, fingerprint(project)
        self._writer = Writer(project, options.schema)
        self._elements, self._manifest = ElementWriter(self._writer), Manifest()
        self._keys: dict[str, str] = {}
        self._carriers: dict[str, entity_instance] = {}
        self._inherited: dict[str, list[entity_instance]] = {}
        """The property sets of a soil or a frame that its strata or members show too."""
        self._strata: list[entity_instance] = []
        numbers = Counter[type]()
        for where, part in parts_of(project):
            numbers[type(part)] += 1
            self._add(part, where, f"{type(part).__name__} {numbers[type(part)]}")

    def finish(self) -> ifcopenshell.file:
        self._writer.property_set("project", EXCHANGE, manifest_properties(self._manifest), self._writer.project)
        return self._writer.finish()

    def _add(self, part: object, where: str, number: str) -> None:
        """``number`` is its kind and its count among those, such as "Layer 2"."""
        kind, own_name = type(part), name_of(part)
        name = part.soil if isinstance(part, Layer) else own_name or where
        key = "project" if kind is Project else f"{kind.__name__}/{getattr(part, 'identity', '') or name}"
        self._keys[own_name or number] = key
        record = self._manifest[number] = PartRecord()
        outcome = self._outcomes.get(PROJECT if kind is Project else own_name or number)
        pieces = [] if kind is Soil else pieces_of(self._project, part, outcome.designed(self._hash) if outcome else {})
        pieces = [piece for piece in pieces if self._options.bars or piece.role not in BARS]
        whole, made, free = self._whole(part, key, name, record), list[entity_instance](), list[entity_instance]()
        if pieces:
            owner = Owner(key, "Water table" if kind is Ground else name, record, whole)
            made, free = self._elements.add(pieces, owner, self._look(part, name))
        carrier = self._carrier(part, key, name, whole, free)
        record.carrier = carrier.GlobalId
        sets = {input_set_name(kind): [*input_properties(part), Property(PART, number, "", "Tells the parts apart")]}
        sets |= self._standard_sets(part) | (result_properties(outcome, self._hash) if outcome else {})
        record.properties = {
            title: {e.name: in_file(e.value, e.unit) if title == RESULTS else e.value for e in entries}
            for title, entries in sets.items()
        }
        holders = [carrier] if kind is TunnelFrame else list(dict.fromkeys([carrier, *made]))
        self._write_sets(kind, key, name, sets, holders)
        if isinstance(part, Layer | TunnelSlab | TunnelWall):
            self._inherit(part.soil if isinstance(part, Layer) else part.frame, made)
        if kind is Ground:
            self._add_strata(whole)

    def _write_sets(
        self, kind: type, key: str, name: str, sets: dict[str, list[Property]], holders: list[entity_instance]
    ) -> None:
        """A standard set belongs to the elements that inherit it, so a soil in no layer has none."""
        for title, entries in sets.items():
            standard = title.startswith("Pset_")
            if standard and kind is Soil and not any(layer.soil == name for layer in self._project.ground.layers):
                continue
            written = self._writer.property_set(key, title, entries, *([] if standard else holders))
            if standard or kind is Soil:
                self._inherited.setdefault(name, []).append(written)

    def _inherit(self, soil_or_frame: str, elements: list[entity_instance]) -> None:
        for inherited in self._inherited.get(soil_or_frame, ()):
            self._writer.relate("IfcRelDefinesByProperties", inherited, *elements)

    def _add_strata(self, ground: entity_instance) -> None:
        """Those between boreholes are no parts, so the project's record has them."""
        for soil in self._project.soils:
            owner = Owner(self._keys[soil.name], soil.name, self._manifest["Project 1"], ground)
            made, _ = self._elements.add(pieces_of(self._project, soil, {}), owner, self._look(soil, soil.name))
            self._strata += made
            self._writer.relate("IfcRelAggregates", ground, *made)
            self._writer.relate("IfcRelAssignsToGroup", self._carriers[soil.name], *made)
            self._inherit(soil.name, made)

    def _look(self, part: object, name: str) -> Look:
        if isinstance(part, Layer | Soil):
            return Look(name[:LONGEST_LABEL], soil_colour([soil.name for soil in self._project.soils].index(name)), 0.6)
        return _look_of(title_of(type(part)), appearance_of(type(part)))

    def _standard_sets(self, part: object) -> dict[str, list[Property]]:
        sets: dict[str, list[Property]] = {}
        for (title, name), key in MIRRORED.get(type(part), {}).items():
            value = value_at(part, key)
            if value is not None and not (isinstance(part, Soil) and self._writer.schema == "IFC4"):
                sets.setdefault(title, []).append(Property(name, value, flat_inputs(type(part))[key].unit))
        return sets

    def _whole(self, part: object, key: str, name: str, record: PartRecord) -> entity_instance:
        """What holds the part's elements in the file's structure. It lies at the file's origin."""
        writer = self._writer
        if isinstance(part, Ground | TunnelFrame):
            role, place = ("ground", writer.site) if isinstance(part, Ground) else ("frame", self._facility(key, name))
            whole = self._elements.element(role, Owner(key, name, record, place), name, None)
            self._carriers[PROJECT if isinstance(part, Ground) else name] = whole
            self._contain([whole], place)
            return whole
        if isinstance(part, Layer | TunnelSlab | TunnelWall):
            return self._carriers[PROJECT if isinstance(part, Layer) else part.frame]
        return writer.site

    def _carrier(
        self, part: object, key: str, name: str, whole: entity_instance, elements: list[entity_instance]
    ) -> entity_instance:
        """What stands for the part itself. Also relates its elements to the whole."""
        writer, kind = self._writer, type(part)
        if kind is Excavation and writer.schema != "IFC4":
            ends = {"RelatingBuildingElement": self._strata[0], "RelatedOpeningElement": elements[0]}
            writer.rooted("IfcRelVoidsElement", f"{key}/voids", **ends)
        elif whole == writer.site:
            self._contain(elements, whole)
        else:
            writer.relate("IfcRelAggregates", whole, *elements)
        if isinstance(part, Layer):
            self._strata += elements
            writer.relate("IfcRelAssignsToGroup", self._carriers[part.soil], *elements)
        if kind in (Project, Ground, TunnelFrame):
            return writer.project if kind is Project else whole
        return elements[0] if kind in (Layer, Excavation) else self._group(part, key, name, elements)

    def _group(self, part: object, key: str, name: str, elements: list[entity_instance]) -> entity_instance:
        entity, predefined = LOAD_GROUPS.get(type(part), ("IfcGroup", ""))
        action = ACTION_TYPES.get(getattr(part, "action", ""), "NOTDEFINED")
        details = (
            {"PredefinedType": predefined, "ActionType": action, "ActionSource": "NOTDEFINED"} if predefined else {}
        )
        group = self._writer.rooted(entity, key, name, ObjectType=title_of(type(part)), **details)
        self._writer.relate("IfcRelAssignsToGroup", group, *elements)
        self._writer.relate("IfcRelDeclares", self._writer.project, group)
        if name_of(part):
            self._carriers[name] = group
        return group

    def _contain(self, elements: Iterable[entity_instance], structure: entity_instance) -> None:
        self._writer.relate("IfcRelContainedInSpatialStructure", structure, *elements)

    def _facility(self, key: str, name: str) -> entity_instance:
        writer = self._writer
        entity, placement = "IfcBuilding" if writer.schema == "IFC4" else "IfcFacility", writer.placement(writer.site)
        facility = writer.rooted(entity, f"{key}/facility", name, ObjectType="Tunnel", ObjectPlacement=placement)
        writer.relate("IfcRelAggregates", writer.site, facility)
        return facility

    def add_analysis(self, results: Results) -> None:
        context = self._writer.subcontext("Reference", "GRAPH_VIEW")
        for structure in results.structures:
            for section in structure.sections:
                key, name = f"{self._keys[structure.part]}/analysis/{section.name}", f"{structure.name}, {section.name}"
                if section.system:
                    edge = results.places[structure.name, section.place]
                    AnalysisModel(self._writer, context, key, name, section.system, edge)

    def add_figures(self, results: Results, *, bodies: bool) -> None:
        """The marks of clashes always, and the ``bodies`` of other checks on request."""
        marks = (mark for structure in results.structures for mark in failure_marks(structure))
        look, record = _look_of("Body of a check", FIGURE_APPEARANCE), self._manifest["Project 1"]
        for label, check, solids in check_figures(results) if bodies else marks:
            piece = Piece(role="figure", solids=solids, origin=solids[0].base[0])
            made, _ = self._elements.add([piece], Owner(label, label, record, self._writer.site), look)
            self._contain(made, self._writer.site)
            for title, entries in result_properties(outcome_of(results, [check]), self._hash).items():
                self._writer.property_set(label, title, entries, *made)
