"""What must hold for the parts round a pit."""

import itertools
import math

from shapely import LinearRing, LineString, Polygon

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import Outlined, corners, edges_of
from grundbau.model.parts.project import Project
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.site.solid_obstacles import triangles_of
from grundbau.model.site.surface import surface_behind


def outline_findings(part: Outlined) -> Findings:
    points = corners(part)
    if len(points) < 3:
        yield "outline", Text("has {count} corners and needs at least 3", count=len(points))
    elif min(math.dist(a, b) for a, b in zip(points, points[1:] + points[:1], strict=True)) < 0.01:
        yield "outline", Text("two corners in a row lie less than 1 cm apart")
    elif not LinearRing(points).is_simple or Polygon(points).area < 0.1:
        yield (
            "outline",
            Text("crosses itself{crossing}", crossing=_crossing(points))
            if not LinearRing(points).is_simple
            else Text("encloses no area"),
        )


def _crossing(points: list[tuple[float, float]]) -> str:
    edges = list(enumerate(map(LineString, itertools.pairwise([*points, points[0]])), 1))
    for (m, first), (n, second) in itertools.combinations(edges, 2):
        if n - m not in (1, len(edges) - 1) and first.intersects(second):
            x, y = first.intersection(second).coords[0]
            return Text(
                ": edges {m} and {n} meet at ({x:.2f}, {y:.2f}). List the corners in their order round it",
                m=m,
                n=n,
                x=x,
                y=y,
            )
    return Text(" or encloses no area")


def building_findings(project: Project, building: Building) -> Findings:
    if wrong := list(outline_findings(building)):
        yield from wrong
        return
    for pit in (*project.excavations, *project.quay_lines):
        if Polygon(building.outline).intersection(Polygon(corners(pit))).area > 1e-3:
            yield "outline", Text('overlaps "{pit}"', pit=pit.name)
            continue
        for edge in edges_of(pit):
            surface = surface_behind(project, pit, edge)
            dug = Polygon([(0, 0), (edge.length, 0), (edge.length, surface.crest), (0, surface.crest)])
            local = Polygon([edge.local(point) for point in building.outline])
            if surface.crest and (over := local.intersection(dug)).area > 1e-3:
                level = surface.level_at(over.bounds[1])
                if building.foundation_level > level + 1e-6:
                    yield (
                        "foundation_level",
                        Text(
                            "the pre-excavation on edge {number} digs below it, to {level:.2f}",
                            number=edge.number,
                            level=level,
                        ),
                    )


def pipe_findings(project: Project, pipe: Pipe) -> Findings:
    if len(pipe.axis) < 2 or min(itertools.starmap(math.dist, itertools.pairwise(pipe.axis))) < 0.01:
        yield "axis", Text("needs two points or more, each at least 1 cm from the last; make a shaft an obstacle")
    if len(pipe.levels) not in (1, len(pipe.axis)):
        yield (
            "levels",
            Text("has {found} values, and takes 1 or {needed}", found=len(pipe.levels), needed=len(pipe.axis)),
        )


def obstacle_findings(project: Project, obstacle: Obstacle) -> Findings:
    yield from outline_findings(obstacle)
    if obstacle.top_level < obstacle.bottom_level + 0.01:
        yield (
            "top_level",
            Text("must lie above the bottom_level of {bottom_level:g}", bottom_level=obstacle.bottom_level),
        )


def solid_findings(project: Project, solid: SolidObstacle) -> Findings:
    if len(solid.levels) != len(solid.points):
        yield (
            "levels",
            Text("has {found} levels for {needed} points", found=len(solid.levels), needed=len(solid.points)),
        )
    elif not solid.triangles or len(solid.triangles) % 3 or max(solid.triangles) > len(solid.points):
        yield "triangles", Text("takes three numbers for each triangle, from 1 to {count}", count=len(solid.points))
    elif not len(triangles_of(solid)):
        yield "triangles", Text("none of them has an area")


def boundary_findings(project: Project, boundary: SiteBoundary) -> Findings:
    if wrong := list(outline_findings(boundary)):
        yield from wrong
        return
    site, count = Polygon(boundary.outline).buffer(1e-3), len(corners(boundary))
    if max(boundary.permitted_edges, default=0) > count:
        yield "permitted_edges", Text("the outline has only {count} edges", count=count)
    for pit in (pit for pit in project.excavations if not site.contains(Polygon(corners(pit)))):
        yield "outline", Text('must enclose "{pit}"', pit=pit.name)
