"""Loads on the ground and on the heads of walls."""

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import edges_along
from grundbau.model.parts.loads import (
    PERMANENT_SURCHARGE,
    AreaLoad,
    EdgeLoad,
    HeadLoad,
    LineLoad,
    PlantLoad,
    PointLoad,
    StripLoad,
    UniformLoad,
)
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import Ground, Terrain
from grundbau.model.site.edge_findings import edges_findings
from grundbau.model.site.exerted import edge_pressures, head_influence, placed_pressures, uniform_pressure
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.site_solids import (
    head_load_solids,
    line_load_solids,
    placed_load_solids,
    plant_load_solids,
    strip_load_solids,
    uniform_load_solids,
)
from grundbau.model.site.start_places import beside_the_edge
from grundbau.model.site.surface import surface_behind
from grundbau.model.site.surroundings_findings import outline_findings
from grundbau.model.traits import StartContext, Traits, nothing


def _findings(project: Project, load: EdgeLoad) -> Findings:
    wrong_edges, pit = list(edges_findings(project, load)), pit_of(project, load)
    yield from wrong_edges
    if isinstance(load, HeadLoad) and not (load.vertical or load.horizontal or load.moment):
        yield "vertical", Text("the load has neither force nor moment")
    if isinstance(load, StripLoad | LineLoad) and load.level is not None and not wrong_edges:
        lowest = min(surface_behind(project, pit, edge).level_at(load.distance) for edge in edges_along(project, load))
        if load.level > lowest + 1e-6:
            yield (
                "level",
                Text(
                    "the load at {level:g} must not lie above the ground at {lowest:g}", level=load.level, lowest=lowest
                ),
            )


def _start_uniform(context: StartContext) -> UniformLoad:
    return UniformLoad(name=Text("Uniform load"), pressure=10)


def _start_strip(context: StartContext) -> StripLoad:
    return StripLoad(
        name=Text("Strip load"), pressure=40, width=2, excavation=context.excavation, edges=context.picks.edges
    )


def _start_line(context: StartContext) -> LineLoad:
    return LineLoad(
        name=Text("Line load"), force=30, distance=1, excavation=context.excavation, edges=context.picks.edges
    )


def _start_head(context: StartContext) -> HeadLoad:
    return HeadLoad(name=Text("Head load"), vertical=20, excavation=context.excavation, edges=context.picks.edges)


def _start_plant(context: StartContext) -> tuple[object, ...]:
    """With the uniform load that it adds to, if that is missing."""
    load = PlantLoad(
        name=Text("Excavator"), plant="excavator_30_t", excavation=context.excavation, edges=context.picks.edges
    )
    lacking = PERMANENT_SURCHARGE - sum(other.pressure or 0 for other in context.project.uniform_loads)
    return (load, UniformLoad(name=Text("Uniform load"), pressure=lacking)) if lacking > 0 else (load,)


def _plant_findings(project: Project, load: PlantLoad) -> Findings:
    yield from edges_findings(project, load)
    if sum(other.pressure for other in project.uniform_loads) < PERMANENT_SURCHARGE:
        yield "plant", Text("its strip adds to a uniform load of 10 kPa, which the project lacks; add one")


def _pad(context: StartContext) -> tuple[Point, ...]:
    """Behind the selected edge of a pit, or else at the origin."""
    if not context.project.fronts:
        return (0.0, 0.0), (5.0, 0.0), (5.0, 5.0), (0.0, 5.0)
    return beside_the_edge(context, 2, 7, length=5)


def _start_area(context: StartContext) -> AreaLoad:
    return AreaLoad(name=Text("Area load"), outline=_pad(context), pressure=50)


def _start_point(context: StartContext) -> PointLoad:
    return PointLoad(name=Text("Point load"), position=_pad(context)[:1], force=200)


def _placed_findings(project: Project, load: AreaLoad | PointLoad) -> Findings:
    if isinstance(load, PointLoad) and not load.position:
        yield "position", Text("needs at least one point: [[x, y]]")
    elif isinstance(load, AreaLoad) and (wrong := list(outline_findings(load))):
        yield from wrong
    elif load.level is not None:
        points = load.position if isinstance(load, PointLoad) else load.outline
        if load.level > (highest := float(ground_model(project).surface(points).max())) + 1e-6:
            message = Text(
                "the load at {level:g} must not lie above the ground at {lowest:g}", level=load.level, lowest=highest
            )
            yield "level", message


TRAITS = (
    Traits(
        PlantLoad,
        start=_start_plant,
        occupies=nothing,
        exerts=edge_pressures,
        findings=_plant_findings,
        needs=(Terrain, UniformLoad),
        symbol=plant_load_solids,
    ),
    Traits(
        AreaLoad,
        start=_start_area,
        occupies=nothing,
        exerts=placed_pressures,
        findings=_placed_findings,
        needs=(Ground,),
        symbol=placed_load_solids,
    ),
    Traits(
        PointLoad,
        start=_start_point,
        occupies=nothing,
        exerts=placed_pressures,
        findings=_placed_findings,
        needs=(Ground,),
        symbol=placed_load_solids,
    ),
    Traits(
        UniformLoad,
        start=_start_uniform,
        occupies=nothing,
        exerts=uniform_pressure,
        needs=(Ground,),
        symbol=uniform_load_solids,
    ),
    Traits(
        StripLoad,
        start=_start_strip,
        occupies=nothing,
        exerts=edge_pressures,
        findings=_findings,
        needs=(Terrain,),
        symbol=strip_load_solids,
    ),
    Traits(
        LineLoad,
        start=_start_line,
        occupies=nothing,
        exerts=edge_pressures,
        findings=_findings,
        needs=(Terrain,),
        symbol=line_load_solids,
    ),
    Traits(
        HeadLoad,
        start=_start_head,
        occupies=nothing,
        exerts=head_influence,
        findings=_findings,
        needs=(Terrain,),
        symbol=head_load_solids,
    ),
)
