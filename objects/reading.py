"""Reads the project from a document. Every Grundbau object in it belongs to the project, wherever it is in the tree."""

from dataclasses import dataclass, field
from typing import Any

from grundbau.calc.base.errors import InputError, Problem
from grundbau.calc.base.inputs import Kind, inputs_of, title_of
from grundbau.calc.base.texts import Text
from grundbau.exchange.files import refuse_newer
from grundbau.model.parts.project import Project, describe, is_part, kinds_of
from grundbau.model.parts.site import Layer
from grundbau.objects.outline import outline_from
from grundbau.objects.properties import read_inputs
from grundbau.objects.sources import source_complaint

KINDS = {cls.__name__: cls for cls in kinds_of()}
FIGURE = Text("Figure")
"""The kind of the objects that show what a check has found."""


def kind_of(obj: Any) -> str | None:
    return getattr(obj, "GrundbauKind", None)


def objects_of(document: Any, kind: str | None = None) -> list[Any]:
    """The objects of one kind, or all of Grundbau's, in the order of their creation."""
    found = (obj for obj in document.Objects if kind_of(obj) and kind in (None, kind_of(obj)))
    return sorted(found, key=lambda obj: obj.ID)


def site_origin(document: Any) -> tuple[float, float]:
    """The site coordinates of FreeCAD's origin, in m."""
    projects = objects_of(document, Text("Project"))
    return (projects[0].SiteOrigin_m.x, projects[0].SiteOrigin_m.y) if projects else (0.0, 0.0)


@dataclass
class Reading:
    """The project as the document has it now, right or wrong."""

    document: Any
    parts: dict[str, Any] = field(default_factory=dict)
    """By the internal name of the object."""
    problems: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        for obj in objects_of(self.document):
            refuse_newer(obj.GrundbauFormat)
        self.project: Project = self._single(Project)
        if self.project is None:
            raise InputError(Text("the document has no Grundbau project"))

    def all_problems(self) -> list[Problem]:
        from grundbau.model.design.validation import problems_of  # needs shapely, which opening a document must not

        return self.problems + problems_of(self.project)

    def valid_project(self) -> Project:
        if problems := self.all_problems():
            raise InputError(problems)
        return self.project

    def _single(self, cls: type) -> Any:
        parts = self._all(cls)
        if len(parts) > 1:
            self.problems.append(
                Problem(title_of(cls), "", Text("the document has {count}; delete all but one", count=len(parts)))
            )
        return parts[0] if parts else None

    def _all(self, cls: type) -> tuple[Any, ...]:
        parts = [self._part(obj, cls) for obj in objects_of(self.document, cls.__name__)]
        return tuple(sorted(parts, key=lambda layer: -(layer.bottom_level or 0)) if cls is Layer else parts)

    def _part(self, obj: Any, cls: type) -> Any:
        arguments, complaint = read_inputs(obj, cls), None
        for nested in filter(is_part, inputs_of(cls)):
            arguments[nested.name] = self._all(nested.item) if nested.kind is Kind.PARTS else self._single(nested.item)
        if getattr(obj, "Source", None):
            complaint = source_complaint(obj, site_origin(self.document))
        if getattr(obj, "OutlineSource", None):
            try:
                arguments["outline"] = outline_from(obj.OutlineSource, site_origin(self.document), cls.__name__)
            except InputError as error:
                complaint = str(error)
        part = self.parts[obj.Name] = cls(**arguments)
        if complaint:
            self.problems.append(
                Problem(
                    describe(cls, obj.Label), "Source" if hasattr(obj, "Source") else "OutlineSource", complaint, part
                )
            )
        return part
