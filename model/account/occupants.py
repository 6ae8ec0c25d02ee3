"""The space that parts take up, when they do, and what they are meant to touch."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from grundbau.model.geometry.plan import Edge
from grundbau.model.geometry.shapes import Shape

TOLERANCE = 0.01
"""Parts that may touch may overlap by so much, in m."""


class Nature(Enum):
    """Of two that meet, the earlier one is named first."""

    ANCHOR = auto()
    """Its borehole, from the axis of the wall."""
    GROUT_BODY = auto()
    HEAD = auto()
    """What an anchor or a tie rod has in front of the wall."""
    TIE = auto()
    PLATE = auto()
    STRUT = auto()
    WALING = auto()
    SLAB = auto()
    SEALING_BASE = auto()
    WALL = auto()
    """From face to face and down to the toe, also where it has gaps."""
    SOLDIER_PILE = auto()
    PILE = auto()
    CAP = auto()
    RETAINING_WALL = auto()
    COFFERDAM = auto()
    FRAME = auto()
    """With its cells, as a lining is with its opening."""
    BLOCK = auto()
    """The upright box round a block of a frame, from which working space counts."""
    LINING = auto()
    FOUNDATION = auto()
    PIPE = auto()
    OBSTACLE = auto()


class Contact(NamedTuple):
    """The occupants of one nature that belong to a part, a structure or a pit: along one edge, or with 0 along all."""

    nature: Nature
    part: str
    edge: int = 0


@dataclass(frozen=True, kw_only=True, eq=False)
class Occupant:
    owner: str
    """The name of its part; of an anchor in a group, that of the row."""
    name: str
    """For people. The pieces of one thing share it."""
    nature: Nature
    shape: Shape
    structure: str = ""
    """The name of the part whose design answers for it. The surroundings have none."""
    segment: str = ""
    """Of a wall; the checks in space find it."""
    pit: str = ""
    axis: Edge | None = None
    """The edge of its pit, or the axis of its structure."""
    station: float = 0.0
    """Where it lies on that edge."""
    clearance: float = 0.0
    grout_clearance: float = 0.0
    stages: frozenset[str] | None = None
    """Those of its pit in which it is there, if not in all."""
    taken_out: bool = False
    """By one of those stages."""
    meets: frozenset[Contact] = frozenset()
    """What it is meant to touch or to pass through."""
    item: object = None
    """What its family knows it as, such as an ``Anchor``."""

    @property
    def edge(self) -> int:
        return self.axis.number if self.axis else 0

    @property
    def result(self) -> str:
        """The name of the result that its checks join."""
        return self.segment or self.structure

    @property
    def member(self) -> str:
        """As a check has it."""
        return "" if self.owner == self.structure else self.owner

    @cached_property
    def core(self) -> Shape:
        """What nothing else may reach."""
        return self.shape.shrunk(TOLERANCE)

    @cached_property
    def _answers_to(self) -> frozenset[Contact]:
        parts = filter(None, (self.owner, self.structure, self.pit))
        return frozenset(Contact(self.nature, part, edge) for part in parts for edge in (0, self.edge))

    def may_meet(self, other: "Occupant") -> bool:
        """Whether either is meant to, or they are never there together."""
        if self.pit == other.pit and self.stages and other.stages and self.stages.isdisjoint(other.stages):
            return True
        return not (self.meets.isdisjoint(other._answers_to) and other.meets.isdisjoint(self._answers_to))
