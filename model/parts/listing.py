"""How the workbench offers and shows each kind of part. It is declared with the list that holds the parts."""

import dataclasses
from dataclasses import MISSING, dataclass
from enum import Enum, auto
from typing import TypeVar, cast

from grundbau.calc.base.inputs import declare
from grundbau.calc.base.texts import Text

_Value = TypeVar("_Value")


class Menu(Enum):
    """A group of commands, with its title. The group's command name derives from the member's name."""

    FILES = Text("Files")
    GROUND = Text("Ground")
    EXCAVATION = Text("Excavation")
    WALLS = Text("Walls")
    SUPPORTS = Text("Supports")
    LOADS = Text("Loads")
    SURROUNDINGS = Text("Surroundings")
    TUNNEL = Text("Tunnel")
    STRUCTURES = Text("Structures")
    IMPROVE = Text("Improve")
    MONITORING = Text("Monitoring")


class Rendering(Enum):
    FACES_AND_EDGES = auto()
    FACES = auto()
    """For solids with too many edges to draw."""
    EDGES = auto()


@dataclass(frozen=True)
class Appearance:
    """The same in the 3D view, the report and IFC."""

    colour: str = "#b4b9bd"
    transparency: int = 0
    """In percent."""
    rendering: Rendering = Rendering.FACES_AND_EDGES


CONCRETE = Appearance()


@dataclass(frozen=True)
class Listing:
    menu: Menu | None = None
    """None if no command adds one."""
    appearance: Appearance = CONCRETE
    rank: int = 0
    """In its menu; kinds of the same rank keep the order of their lists."""
    after: tuple[type, ...] = ()
    """The kinds that must be there before one can be added, besides the ground and those that it refers to."""


def declare_parts(
    description: str,
    menu: Menu | None,
    appearance: Appearance = CONCRETE,
    *,
    rank: int = 0,
    after: tuple[type, ...] = (),
    default: _Value = MISSING,  # type: ignore[assignment]
) -> _Value:
    """An input that holds the parts of one kind. Without a default, a project must have them."""
    field = cast(dataclasses.Field[_Value], declare(description, default=default))
    metadata = {**field.metadata, "listing": Listing(menu, appearance, rank, after)}
    return dataclasses.field(default=default, metadata=metadata)
