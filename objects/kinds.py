"""Tells the objects of a document apart."""

import FreeCAD

from grundbau.model.parts.project import kinds_of

KINDS = {cls.__name__: cls for cls in kinds_of()}
"""The kinds of part, by the name that documents store in ``GrundbauKind``."""
FIGURE = "Figure"  # no text
"""The ``GrundbauKind`` of the objects that show what a check has found."""


def is_ours(obj: "FreeCAD.DocumentObject | None") -> bool:
    """Whether it is a part or a figure."""
    return bool(_stored_kind(obj))


def is_figure(obj: FreeCAD.DocumentObject) -> bool:
    return _stored_kind(obj) == FIGURE


def kind_of(obj: "FreeCAD.DocumentObject | None") -> type | None:
    """The dataclass of a part. None for a figure, and for what is not Grundbau's."""
    return KINDS.get(_stored_kind(obj))


def is_a(obj: FreeCAD.DocumentObject | None, *kinds: type) -> bool:
    """Whether it is a part of one of these kinds, or of a kind that derives from one."""
    return issubclass(kind_of(obj) or object, kinds)


def _stored_kind(obj: "FreeCAD.DocumentObject | None") -> str:
    return getattr(obj, "GrundbauKind", "")


def objects_of(document: FreeCAD.Document, *kinds: type) -> list[FreeCAD.DocumentObject]:
    """The parts of exactly these kinds, or else all of Grundbau's objects, in the order of their creation."""
    found = (obj for obj in document.Objects if (kind_of(obj) in kinds if kinds else is_ours(obj)))
    return sorted(found, key=lambda obj: obj.ID)


def figures_of(document: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return [obj for obj in objects_of(document) if is_figure(obj)]
