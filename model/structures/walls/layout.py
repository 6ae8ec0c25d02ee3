"""Where the designed walls and anchors lie, with their sizes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from shapely import LineString

from grundbau.calc.base.results import StructureResult, Value
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import Edge
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.walls import Wall
from grundbau.model.site.surface import head_level
from grundbau.model.structures.walls.anchors import Anchor, anchors_in
from grundbau.model.structures.walls.idealising.segments import Segment
from grundbau.model.structures.walls.spans import span_at


@dataclass(frozen=True)
class WallSide:
    """A straight run of a designed wall."""

    wall: Wall
    structure: str
    edge: Edge
    head: float
    toe: float
    foot: float
    depth: float

    @property
    def name(self) -> str:
        return Text("{wall}, edge {number}", wall=self.wall.name, number=self.edge.number)

    @cached_property
    def line(self) -> LineString:
        return LineString(self.edge.in_plan([0, self.edge.length]))


def plain(values: Mapping[str, Value]) -> dict[str, object]:
    return {key: value.value for key, value in values.items()}


class Layout:
    """A segment that collapses has no sizes, and is left out."""

    def __init__(self, project: Project, designed: Sequence[tuple[StructureResult, Segment]]) -> None:
        self.project, self.segments = project, {result.name: segment for result, segment in designed}
        self.results = {result.name: result for result, _ in designed}

    @cached_property
    def sides(self) -> list[WallSide]:
        sides, walls = [], {wall.name: wall for wall in self.project.walls}
        for name, segment in ((name, s) for name, s in self.segments.items() if self.results[name].values):
            wall, values = walls[segment.wall], self.results[name].values
            edges = {stretch.edge.number: stretch.edge for stretch in segment.stretches}
            toe, floor = (
                float(values["toe_level"].value),
                min(cut.floor for stretch in segment.stretches for cut in stretch.cuts),
            )
            foot, depth = max(floor - float(values["embedment"].value), toe), float(values["wall_depth"].value)
            levels = head_level(self.project, wall), toe, foot, depth
            sides += [WallSide(wall, name, edges[n].part(first, last), *levels) for n, first, last in segment.spans]
        return sides

    @cached_property
    def anchors(self) -> list[Anchor]:
        anchors = []
        for row in self.project.anchor_rows:
            spans = [(span, name) for name, s in self.segments.items() if s.wall == row.wall for span in s.spans]
            for anchor in anchors_in(self.project, row):
                name = span_at(spans, anchor.edge.number, anchor.station)
                if values := self.results[name].members.get(anchor.member.name):
                    anchors.append(replace(anchor, length=float(values["length"].value), structure=name))
        return anchors

    def values_of(self, anchor: Anchor) -> Mapping[str, Value]:
        return self.results[anchor.structure].members[anchor.member.name]

    def sizes(self, name: str) -> DesignedSizes:
        """What the solids of a wall or a support need, as plain data: the values of each segment, with its spans."""
        found = []
        for structure, segment in self.segments.items():
            result = self.results[structure]
            kin = (name, *(group.name for group in self.project.anchor_groups if group.row == name))  # for its waling
            own = result.values if segment.wall == name else next(filter(None, map(result.members.get, kin)), {})
            found += [plain(own) | {"spans": list(map(list, segment.spans))}] if own else []
        return {"segments": found} if found else {}
