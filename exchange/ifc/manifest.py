"""What an export held, stored in the file, so that an import can tell what another program has changed."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field

from ifcopenshell import entity_instance

from grundbau.exchange.ifc.properties import Property
from grundbau.model.geometry.moving import Motion
from grundbau.version import FORMAT

_LONGEST_TEXT = 4000
"""ISO 10303-21 limits a string to 32769 bytes, and an escaped character takes several."""


@dataclass
class ElementRecord:
    name: str
    role: str
    place: str
    axes: list[float]
    """Origin and heading on the map."""
    shape: str
    made_of: str = ""
    """The names of its material and its type."""

    @property
    def motion(self) -> Motion:
        x, y, z, cos, sin = self.axes
        return Motion((x, y, z), (cos, sin))


@dataclass
class PartRecord:
    carrier: str = ""
    """The GlobalId of what stands for the part as a whole."""
    properties: dict[str, dict[str, object]] = field(default_factory=dict)
    """By the name of the set and of the property, in our units."""
    elements: dict[str, ElementRecord] = field(default_factory=dict)
    """By GlobalId."""


Manifest = dict[str, PartRecord]
"""By the part's kind and number, such as "Layer 2"."""


def manifest_properties(manifest: Manifest) -> list[Property]:
    text = json.dumps({key: asdict(record) for key, record in manifest.items()}, separators=(",", ":"))
    pieces = [text[start : start + _LONGEST_TEXT] for start in range(0, len(text), _LONGEST_TEXT)]
    description = "What was exported, by which an import finds changes. Edit the other sets, not this"
    return [
        Property("Format", FORMAT, "", "Version of Grundbau's property sets"),
        Property("Manifest", pieces, "", description),
    ]


def parse_manifest(pieces: Iterable[str]) -> Manifest | None:
    try:
        return {
            key: PartRecord(r["carrier"], r["properties"], {k: ElementRecord(**e) for k, e in r["elements"].items()})
            for key, r in json.loads("".join(pieces)).items()
        }
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None


class ShapeDigests:
    """Short hashes of the geometry of elements, which stay the same as long as nobody edits or rewrites it."""

    def __init__(self) -> None:
        self._known: dict[int, str] = {}

    def of(self, element: entity_instance) -> str:
        shapes = element.Representation.Representations if element.Representation else ()
        bodies = [shape for shape in shapes if shape.RepresentationIdentifier == "Body"]
        return _short(self._text(tuple(bodies)))

    def _text(self, value: object) -> str:
        if isinstance(value, tuple):
            return f"({','.join(map(self._text, value))})"
        if isinstance(value, float):
            return f"{round(value, 5) + 0.0:.5f}"
        if not isinstance(value, entity_instance):
            return "" if isinstance(value, str) else str(value)
        number = value.id()
        if not number or number not in self._known:
            members = value.Items if value.is_a() == "IfcShapeRepresentation" else tuple(value)
            self._known[number] = _short(self._text(members))
        return self._known[number]


def _short(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:10]
