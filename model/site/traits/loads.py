"""Loads on the ground and on the heads of walls."""

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.model.geometry.plan import edges_along
from grundbau.model.parts.loads import EdgeLoad, HeadLoad, LineLoad, StripLoad, UniformLoad
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.site import Ground, Terrain
from grundbau.model.site.edge_findings import edges_findings
from grundbau.model.site.site_solids import head_load_solids, line_load_solids, strip_load_solids, uniform_load_solids
from grundbau.model.site.surface import surface_behind
from grundbau.model.traits import StartContext, Traits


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


TRAITS = (
    Traits(UniformLoad, start=_start_uniform, needs=(Ground,), symbol=uniform_load_solids),
    Traits(StripLoad, start=_start_strip, findings=_findings, needs=(Terrain,), symbol=strip_load_solids),
    Traits(LineLoad, start=_start_line, findings=_findings, needs=(Terrain,), symbol=line_load_solids),
    Traits(HeadLoad, start=_start_head, findings=_findings, needs=(Terrain,), symbol=head_load_solids),
)
