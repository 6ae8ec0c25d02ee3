"""What stands and lies round a pit."""

from grundbau.calc.base.texts import Text
from grundbau.model.parts.site import Excavation, Terrain
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.site.exerted import building_influences
from grundbau.model.site.occupants import building_occupants, obstacle_occupants, pipe_occupants, solid_occupants
from grundbau.model.site.start_places import beside_the_edge, round_the_pits
from grundbau.model.site.surroundings_findings import (
    boundary_findings,
    building_findings,
    obstacle_findings,
    pipe_findings,
    solid_findings,
)
from grundbau.model.site.surroundings_solids import (
    boundary_pieces,
    building_pieces,
    obstacle_pieces,
    pipe_pieces,
    solid_pieces,
)
from grundbau.model.traits import StartContext, Traits, nothing


def _start_building(context: StartContext) -> Building:
    outline = beside_the_edge(context, 4, 14)
    return Building(name=Text("Building"), outline=outline, foundation_level=context.level - 1, pressure=40)


def _start_pipe(context: StartContext) -> Pipe:
    return Pipe(name=Text("Pipe"), axis=beside_the_edge(context, 3, 4)[:2], levels=(context.level - 1,), diameter=0.4)


def _start_obstacle(context: StartContext) -> Obstacle:
    level = context.level
    return Obstacle(
        name=Text("Obstacle"), outline=beside_the_edge(context, 20, 22), bottom_level=level - 3, top_level=level - 1
    )


def _start_solid(context: StartContext) -> SolidObstacle:
    """A tetrahedron."""
    levels = (*[context.level - 3] * 3, context.level - 1)
    return SolidObstacle(
        name=Text("Solid obstacle"),
        points=beside_the_edge(context, 24, 27),
        levels=levels,
        triangles=(1, 3, 2, 1, 2, 4, 2, 3, 4, 3, 1, 4),
    )


def _start_boundary(context: StartContext) -> SiteBoundary:
    return SiteBoundary(name=Text("Site"), outline=round_the_pits(context))


TRAITS = (
    Traits(
        Building,
        start=_start_building,
        occupies=building_occupants,
        exerts=building_influences,
        findings=building_findings,
        needs=(Excavation, Terrain),
        pieces=building_pieces,
    ),
    Traits(
        Pipe, start=_start_pipe, occupies=pipe_occupants, exerts=nothing, findings=pipe_findings, pieces=pipe_pieces
    ),
    Traits(
        Obstacle,
        start=_start_obstacle,
        occupies=obstacle_occupants,
        exerts=nothing,
        findings=obstacle_findings,
        pieces=obstacle_pieces,
    ),
    Traits(
        SolidObstacle,
        start=_start_solid,
        occupies=solid_occupants,
        exerts=nothing,
        findings=solid_findings,
        pieces=solid_pieces,
    ),
    Traits(
        SiteBoundary,
        start=_start_boundary,
        occupies=nothing,
        exerts=nothing,
        findings=boundary_findings,
        needs=(Excavation,),
        pieces=boundary_pieces,
    ),
)
