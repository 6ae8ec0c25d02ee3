"""The IDS file that states what our IFC holds, from the same declarations as the export."""

import xml.etree.ElementTree as ElementTree
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from grundbau.calc.base.inputs import Input, Kind, title_of
from grundbau.exchange.ifc.mapping import OWN, ROLES, Role
from grundbau.exchange.ifc.options import SCHEMAS
from grundbau.exchange.ifc.properties import EXCHANGE, PART, RESULTS, flat_inputs, input_set_name, names_of
from grundbau.exchange.ifc.units import MEASURES
from grundbau.model.parts.project import kinds_of
from grundbau.version import FORMAT

_SPACES = {
    "xmlns": "http://standards.buildingsmart.org/IDS",
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": "http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd",
}
_TYPES = {Kind.NUMBER: "IfcReal", Kind.INTEGER: "IfcInteger", Kind.FLAG: "IfcBoolean"}


def _node(tag: str, *children: Element, text: str | None = None, **attributes: str) -> Element:
    node = Element(tag, attributes)
    node.text = text
    node.extend(children)
    return node


def _value(tag: str, *allowed: str) -> Element:
    choices = list(dict.fromkeys(allowed))
    if len(choices) == 1:
        return _node(tag, _node("simpleValue", text=choices[0]))
    return _node(tag, _node("xs:restriction", *(_node("xs:enumeration", value=c) for c in choices), base="xs:string"))


def _property(title: str, name: str, **attributes: str) -> Element:
    return _node("property", _value("propertySet", title), _value("baseName", name), **attributes)


def _specification(name: str, applies: Iterable[Element], requires: Iterable[Element], least: int = 0) -> Element:
    applicability = _node("applicability", *applies, minOccurs=str(least), maxOccurs="unbounded")
    return _node(
        "specification", applicability, _node("requirements", *requires), name=name, ifcVersion=" ".join(SCHEMAS)
    )


def _of_role(role: Role) -> Element:
    entities = [role.entity_in(schema) for schema in SCHEMAS]
    kinds = [role.title if kind == OWN else kind for _, kind in entities]
    predefined = [_value("predefinedType", *filter(None, kinds))] if all(kinds) else []
    names = [entity.upper() for entity, _ in entities]
    applies = [
        _node("entity", _value("name", *names)),
        _node("attribute", _value("name", "ObjectType"), _value("value", role.title)),
    ]
    requires = [_node("entity", _value("name", *names), *predefined), _node("attribute", _value("name", "Name"))]
    if role.common:
        requires += [_property(role.common[0], name, dataType="IFCBOOLEAN") for name in role.common[1]]
    return _specification(role.title, applies, [*requires, *[_node("material")] * bool(role.category)])


def _input(kind: type, key: str, field: Input) -> Iterator[Element]:
    if field.kind in _TYPES or (field.kind is Kind.TEXT and (field.choices or field.required)):
        data = MEASURES[field.unit].ifc_type if field.unit in MEASURES else _TYPES.get(field.kind)
        typed = {"dataType": data.upper()} if data else {}
        if not field.optional:
            yield _property(input_set_name(kind), names_of(key, field)[0], **typed, instructions=field.description)


def _specifications() -> Iterator[Element]:
    project = _node("entity", _value("name", "IFCPROJECT"))
    yield _specification("Format", [project], [_property(EXCHANGE, "Format", dataType="IFCINTEGER")], least=1)
    yield from map(_of_role, ROLES.values())
    for kind in kinds_of():
        inputs = (found for key, field in flat_inputs(kind).items() for found in _input(kind, key, field))
        yield _specification(f"Inputs: {title_of(kind).lower()}", [_property(input_set_name(kind), PART)], inputs)
    results = {"Outdated": "IFCBOOLEAN", "CodeSet": "IFCLABEL", "InputHash": "IFCLABEL"}
    requires = (_property(RESULTS, name, dataType=data) for name, data in results.items())
    yield _specification("Results", [_property(RESULTS, "Status")], requires)


def ids() -> str:
    description = "What IFC files written by Grundbau hold. Inputs that may be empty, and lists, are not required."
    info = _node(
        "info",
        _node("title", text="Grundbau"),
        _node("version", text=str(FORMAT)),
        _node("description", text=description),
    )
    root = _node("ids", info, _node("specifications", *_specifications()), **_SPACES)
    for specification in root[1]:  # one facet to a line
        for facet in (specification, *specification, *specification[0], *specification[1]):
            facet.tail = "\n"
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(root, encoding="unicode") + "\n"
