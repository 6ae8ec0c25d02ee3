"""The solids of buildings, pipes, obstacles and the site boundary."""

import itertools

import numpy as np
from shapely import LinearRing, get_coordinates, segmentize

from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import corners
from grundbau.model.geometry.solids import Cylinder, Mesh, Piece, Prism
from grundbau.model.parts.project import Project
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.site_solids import upright
from grundbau.model.site.solid_obstacles import triangles_of

_ROPE = 0.25


def _piece(role: str, prism: Prism) -> list[Piece]:
    return [Piece(role=role, solids=(prism,), origin=prism.base[0])]


def building_pieces(project: Project, building: Building) -> list[Piece]:
    bottom = building.foundation_level
    return _piece("building", upright(corners(building), bottom, bottom + building.height))


def obstacle_pieces(project: Project, obstacle: Obstacle) -> list[Piece]:
    return _piece("obstacle", upright(corners(obstacle), obstacle.bottom_level, obstacle.top_level))


def pipe_pieces(project: Project, pipe: Pipe) -> list[Piece]:
    points = ((x, y, z) for (x, y), z in zip(pipe.axis, itertools.cycle(pipe.levels)))
    return [
        Piece(
            role="pipe",
            place=Text("piece {number}", number=number),
            solids=(Cylinder(start, end, pipe.diameter),),
            origin=start,
        )
        for number, (start, end) in enumerate(itertools.pairwise(points), 1)
    ]


def solid_pieces(project: Project, solid: SolidObstacle) -> list[Piece]:
    points, numbers = np.unique(triangles_of(solid).reshape(-1, 3), axis=0, return_inverse=True)
    triangles = numbers.reshape(-1, 3).tolist()
    rims = {(t[n - 1], t[n]) for t in triangles for n in range(3)}
    mesh = Mesh(tuple(map(tuple, points.tolist())), tuple(map(tuple, triangles)), rims == {(b, a) for a, b in rims})
    return [Piece(role="obstacle", solids=(mesh,), origin=mesh.points[0])]


def boundary_pieces(project: Project, boundary: SiteBoundary) -> list[Piece]:
    """A rope just above the ground."""
    ring = get_coordinates(segmentize(LinearRing(corners(boundary)), 20.0 if ground_model(project).varies else 1e9))
    points = [(x, y, ground_model(project).level_at((x, y)) + _ROPE) for x, y in ring.tolist()]
    solids = tuple(Cylinder(start, end, _ROPE) for start, end in itertools.pairwise(points))
    return [Piece(role="boundary", solids=solids, origin=points[0])]
