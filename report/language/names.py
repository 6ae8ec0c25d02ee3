"""The user's own words in a project, in which an underscore makes no subscript."""

from collections.abc import Iterator

from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.model.parts.project import Project


def names_in(project: Project) -> set[str]:
    """The title, the remarks, the names of the parts, and every other free text that differs from its default."""
    return {text for text in _free_texts(project) if text}


def _free_texts(owner: object) -> Iterator[str]:
    for field in inputs_of(type(owner)):
        value = getattr(owner, field.name)
        if value is None or field.choices or not field.accepts(value):
            continue
        if field.kind is Kind.TEXT and (field.name == "name" or value != field.default):
            yield value
        elif field.kind is Kind.TEXTS and field.name == "remarks":
            yield from value
        elif field.kind in (Kind.GROUP, Kind.PARTS):
            for part in value if field.kind is Kind.PARTS else [value]:
                yield from _free_texts(part)
