"""Reads the project from a document. Every Grundbau object in it belongs to the project, wherever it is in the tree."""

from dataclasses import dataclass, field
from typing import TypeVar

import FreeCAD

from grundbau.calc.base.errors import InputError, Problem
from grundbau.calc.base.inputs import Kind, inputs_of, title_of
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import refuse_newer
from grundbau.model.parts.project import Project, describe, is_part
from grundbau.model.parts.site import Layer
from grundbau.objects.kinds import objects_of
from grundbau.objects.migrations import not_migrated
from grundbau.objects.outline import outline_from
from grundbau.objects.properties import read_inputs
from grundbau.objects.sources import source_complaint
from grundbau.version import FORMAT

_Part = TypeVar("_Part")


def site_origin(document: FreeCAD.Document) -> tuple[float, float]:
    """The site coordinates of FreeCAD's origin, in m."""
    projects = objects_of(document, Project)
    return (projects[0].SiteOrigin_m.x, projects[0].SiteOrigin_m.y) if projects else (0.0, 0.0)


@dataclass
class Reading:
    """The project as the document has it now, right or wrong."""

    document: FreeCAD.Document
    parts: dict[str, object] = field(default_factory=dict)
    """By the internal name of the object."""
    problems: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        for obj in objects_of(self.document):
            refuse_newer(obj.GrundbauFormat)
            if obj.GrundbauFormat < FORMAT:
                raise InputError(not_migrated(obj))
        project = self._single(Project)
        if project is None:
            raise InputError(Text("the document has no Grundbau project"))
        self.project = project

    def all_problems(self) -> list[Problem]:
        from grundbau.model.design.validation import problems_of  # needs shapely, which opening a document must not

        return self.problems + problems_of(self.project)

    def valid_project(self) -> Project:
        if problems := self.all_problems():
            raise InputError(problems)
        return self.project

    def _single(self, cls: type[_Part]) -> _Part | None:
        parts = self._all(cls)
        if len(parts) > 1:
            self.problems.append(
                Problem(title_of(cls), "", Text("the document has {count}; delete all but one", count=len(parts)))
            )
        return parts[0] if parts else None

    def _all(self, cls: type[_Part]) -> tuple[_Part, ...]:
        parts = [self._part(obj, cls) for obj in objects_of(self.document, cls)]
        return tuple(sorted(parts, key=_depth))

    def _part(self, obj: FreeCAD.DocumentObject, cls: type[_Part]) -> _Part:
        arguments, complaint = read_inputs(obj, cls), None
        for inner in filter(is_part, inputs_of(cls)):
            arguments[inner.name] = self._all(inner.nested) if inner.kind is Kind.PARTS else self._single(inner.nested)
        if getattr(obj, "Source", None):
            complaint = source_complaint(obj, cls, site_origin(self.document))
        if getattr(obj, "OutlineSource", None):
            try:
                arguments["outline"] = outline_from(obj.OutlineSource, site_origin(self.document), cls)
            except InputError as error:
                complaint = str(error)
        part = self.parts[obj.Name] = cls(**arguments)
        if complaint:
            link = "Source" if hasattr(obj, "Source") else "OutlineSource"
            self.problems.append(Problem(describe(cls, obj.Label), link, complaint, part))
        return part


def _depth(part: object) -> float:
    """Layers go from the top down. Other parts keep the order of their creation."""
    return -(part.bottom_level or 0) if isinstance(part, Layer) else 0.0
