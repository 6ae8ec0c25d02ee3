"""The space that buildings, pipes and obstacles take up."""

import math

from shapely import Polygon

from grundbau.model.account.occupants import Nature, Occupant
from grundbau.model.geometry.shapes import Polyhedron, Shape, UprightPrism, shape_round
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.surroundings import Building, KeptClear, Obstacle, Pipe, SolidObstacle
from grundbau.model.site.solid_obstacles import triangles_of
from grundbau.model.site.surroundings_solids import pipe_pieces


def _kept_clear(part: KeptClear, nature: Nature, *shapes: Shape) -> list[Occupant]:
    return [
        Occupant(
            owner=part.name,
            name=part.name,
            nature=nature,
            shape=shape,
            clearance=part.clearance,
            grout_clearance=part.grout_clearance,
        )
        for shape in shapes
    ]


def building_occupants(project: Project, building: Building, designed: DesignedSizes) -> list[Occupant]:
    """All above its foundations, as its height is only drawn."""
    shape = UprightPrism(Polygon(building.outline), building.foundation_level, math.inf)
    return _kept_clear(building, Nature.FOUNDATION, shape)


def pipe_occupants(project: Project, pipe: Pipe, designed: DesignedSizes) -> list[Occupant]:
    return _kept_clear(pipe, Nature.PIPE, *(shape_round(*piece.solids) for piece in pipe_pieces(project, pipe)))


def obstacle_occupants(project: Project, obstacle: Obstacle, designed: DesignedSizes) -> list[Occupant]:
    shape = UprightPrism(Polygon(obstacle.outline), obstacle.bottom_level, obstacle.top_level)
    return _kept_clear(obstacle, Nature.OBSTACLE, shape)


def solid_occupants(project: Project, solid: SolidObstacle, designed: DesignedSizes) -> list[Occupant]:
    return _kept_clear(solid, Nature.OBSTACLE, Polyhedron(triangles_of(solid)))
