"""What a family of structures builds on. Like its ``parts``, this needs neither shapely nor scipy."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare
from grundbau.model.parts.site import Identified


@dataclass(frozen=True, kw_only=True)
class FamilyPart(Identified):
    """A structure, or something that refers to one and lies in that one's own coordinates."""

    name: str = declare("Name")


@dataclass(frozen=True, kw_only=True)
class Standalone(FamilyPart):
    """A structure that is designed by itself in the project's ground. Its inputs of points in plan place it."""
