"""Edits the inputs of an object by their keys."""

from collections.abc import Iterator, Mapping

import FreeCAD

from grundbau.calc.base.errors import InputError, Problem
from grundbau.calc.base.inputs import Input, inputs_of
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import Project
from grundbau.model.parts.walls import Wall
from grundbau.objects.kinds import KINDS, is_a, objects_of
from grundbau.objects.properties import bindings_of
from grundbau.objects.reading import Reading


def referable(document: FreeCAD.Document, field: Input) -> dict[str, FreeCAD.DocumentObject]:
    """The objects that an input may refer to, by their names."""
    kind = next((own.nested for own in inputs_of(Project) if own.name == field.refers_to), Wall)
    return {obj.Label: obj for obj in objects_of(document) if is_a(obj, kind)}


def edit(obj: FreeCAD.DocumentObject, values: Mapping[str, object]) -> dict[str, Text]:
    """Writes those that differ. Returns what FreeCAD would change again without a word, by its key."""
    errors = {}
    for binding in (binding for binding in bindings_of(KINDS[obj.GrundbauKind]) if binding.key in values):
        value = values[binding.key]
        if value == binding.read(obj):
            continue
        if binding.name == "Label" and obj.Document.getObjectsByLabel(value):
            errors[binding.key] = Text("another object has this name")
        elif any(path.lstrip(".") == binding.name for path, _ in obj.ExpressionEngine):
            errors[binding.key] = Text("an expression sets it; change that in the property editor")
        else:
            binding.write(obj, referable(obj.Document, binding.field)[str(value)] if binding.field.refers_to else value)
    return errors


def problems_by_object(document: FreeCAD.Document) -> Iterator[tuple[str, Problem]]:
    """Each with the internal name of its object."""
    reading = Reading(document)
    names = {id(part): name for name, part in reading.parts.items()}
    for problem in reading.all_problems():
        yield names.get(id(problem.part or reading.project), ""), problem


def require_sound(obj: FreeCAD.DocumentObject) -> None:
    """Raises InputError with its ``Problems``. Those are stored in English, so they are found afresh."""
    if obj.Problems:
        own = [problem for name, problem in problems_by_object(obj.Document) if name == obj.Name]
        raise InputError(own or "\n".join(obj.Problems))
