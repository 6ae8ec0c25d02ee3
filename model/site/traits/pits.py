"""Excavations, their floor areas and their stages."""

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import given_stages
from grundbau.model.parts.site import Excavation, FloorArea, Ground
from grundbau.model.parts.walls import Stage, Wall, WallSupport
from grundbau.model.site.dug import dug_volumes
from grundbau.model.site.exerted import floor_digging, pit_diggings
from grundbau.model.site.ground_findings import excavation_findings, floor_area_findings
from grundbau.model.site.site_solids import excavation_pieces, floor_area_pieces
from grundbau.model.site.stage_findings import stage_findings
from grundbau.model.site.stages import stages_of
from grundbau.model.site.start_places import beside_the_edge
from grundbau.model.traits import StartContext, Traits, nothing


def _start_excavation(context: StartContext) -> Excavation:
    outline = ((0.0, 0.0), (30.0, 0.0), (30.0, 20.0), (0.0, 20.0))
    return Excavation(name=Text("Pit"), outline=outline, floor_level=context.level - 5)


def _start_floor_area(context: StartContext) -> FloorArea:
    pit = context.pick(context.project.excavations or context.project.fronts)
    return FloorArea(
        name=Text("Floor area"),
        excavation=pit.name,
        outline=beside_the_edge(context, -4, 0),
        floor_level=pit.floor_level - 1,
    )


def _start_stages(context: StartContext) -> tuple[Stage, ...]:
    """The generated ones, to be edited; or if the excavation has its own, one more."""
    project = context.project
    pit = context.pick(project.fronts)
    if given_stages(project, pit):
        return (Stage(name=Text("Stage"), excavation=pit.name, position=stages_of(project, pit)[-1].position + 1),)
    if context.problems:
        raise InputError(context.problems)
    return tuple(stages_of(project, pit))


TRAITS = (
    Traits(
        Excavation,
        start=_start_excavation,
        occupies=nothing,
        exerts=pit_diggings,
        findings=excavation_findings,
        needs=(Ground,),
        pieces=excavation_pieces,
        dug=dug_volumes,
    ),
    Traits(
        FloorArea,
        start=_start_floor_area,
        occupies=nothing,
        exerts=floor_digging,
        findings=floor_area_findings,
        needs=(FloorArea,),
        pieces=floor_area_pieces,
    ),
    Traits(
        Stage,
        start=_start_stages,
        occupies=nothing,
        exerts=nothing,
        findings=stage_findings,
        needs=(FloorArea, Wall, WallSupport, Stage),
    ),
)
