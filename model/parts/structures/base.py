"""What a family of structures builds on. Like its ``parts``, this needs neither shapely nor scipy."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from grundbau.calc.base.inputs import declare
from grundbau.model.parts.site import Identified


@dataclass(frozen=True, kw_only=True)
class FamilyPart(Identified):
    """A structure, or something that refers to one and lies in that one's own coordinates."""

    name: str = declare("Name")


@dataclass(frozen=True, kw_only=True)
class Standalone(FamilyPart):
    """A structure that is designed by itself in the project's ground. Its inputs of points in plan place it."""


@dataclass(frozen=True, kw_only=True)
class Traits:
    """All that the rest of Grundbau needs to know of a kind of part. Each function takes the project first."""

    start: Callable[[Any, float, str], Any]
    """A new one, for the level of the ground and the name of its structure; or a structure and its parts."""
    findings: Callable[[Any, Any], Iterator[tuple[str, str]]] | None = None
    """The key and the message of what is wrong between its fields, or with other parts."""
    needs: tuple[type, ...] = ()
    """The kinds that must be sound for that, besides the ground and the parts that it refers to."""
    design: Callable[[Any, Any], tuple[Any, Mapping[str, Any]]] | None = None
    """Of a structure: its StructureResult, and for each place of its sections the Edge whose middle shows it."""
    preview: Callable[[Any, Any], list[Any]] | None = None
    """Of a structure whose design takes long: SectionResults that need none."""
    dug: Callable[[Any, Any], Mapping[str, float]] | None = None
    """The volumes that are dug out for it, by what they are."""
    pieces: Callable[[Any, Any, Mapping[str, Any]], list[Any]] | None = None
    """Of a structure, for the ``layout`` of its last design, which is empty before the first."""


def traits_of(kind: type) -> Traits:
    return import_module(f"grundbau.model.structures.{kind.__module__.rpartition('.')[2]}.traits").TRAITS[kind]
