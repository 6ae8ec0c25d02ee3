"""What must hold for any part that lies along the edges of a pit."""

import itertools
import math

from shapely import LineString

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import edges_along, edges_of
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import AlongEdges, Excavation
from grundbau.model.parts.waterfronts import Waterfront


def edges_findings(project: Project, part: AlongEdges) -> Findings:
    count = len(edges_of(pit_of(project, part)))
    if any(number > count for number in part.edges):
        yield (
            "edges",
            Text(
                'found edge {edge}, but the outline of "{excavation}" has edges 1 to {count}',
                edge=max(part.edges),
                excavation=part.excavation,
                count=count,
            ),
        )


def own_edges_findings(project: Project, part: AlongEdges, siblings: tuple[AlongEdges, ...]) -> Findings:
    yield from edges_findings(project, part)
    numbers = {edge.number for edge in edges_along(project, part)}
    for other in itertools.takewhile(lambda sibling: sibling is not part, siblings):
        if other.excavation == part.excavation and isinstance(other.edges, tuple | list):
            shared = [number for number in sorted(numbers) if not other.edges or number in other.edges]
            if shared:
                yield "edges", Text('edge {edge} already has "{other}"', edge=shared[0], other=other.name)


def pit_only(pit: Excavation) -> Findings:
    if isinstance(pit, Waterfront):
        yield "excavation", Text('"{pit}" is an open line, and this part needs a pit', pit=pit.name)


_SHORTEST_EDGE = 0.1


def axis_findings(line: Waterfront) -> Findings:
    points = line.outline or ()
    if len(points) < 2:
        yield "outline", Text("needs at least two points")
    elif min(math.dist(a, b) for a, b in itertools.pairwise(points)) < _SHORTEST_EDGE:
        yield (
            "outline",
            Text("has two points in a row that lie less than {distance:g} m apart", distance=_SHORTEST_EDGE),
        )
    elif not LineString(points).is_simple or LineString(points).is_closed:
        yield "outline", Text("must be an open line that does not touch itself")
