"""Soils, layers, boreholes, surveys, the ground itself and terrains."""

from dataclasses import replace

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import Soil, given
from grundbau.model.parts.project import Project
from grundbau.model.parts.site import Borehole, FloorArea, Ground, Layer, Survey, Terrain
from grundbau.model.parts.start import new_soil
from grundbau.model.site.exerted import terrain_influences
from grundbau.model.site.ground_findings import borehole_findings, ground_findings, survey_findings, terrain_findings
from grundbau.model.site.site_solids import layer_pieces, terrain_pieces, water_pieces
from grundbau.model.site.start_places import round_the_pits
from grundbau.model.site.uneven_solids import borehole_pieces, soil_pieces, survey_pieces
from grundbau.model.site.wrong_units import soil_unit_findings
from grundbau.model.traits import StartContext, Traits, nothing


def _soil_findings(project: Project, soil: Soil) -> Findings:
    phi = soil.friction_angle
    if soil.buoyant_unit_weight >= soil.unit_weight:
        yield (
            "buoyant_unit_weight",
            Text(
                "{buoyant_unit_weight:g} must be less than unit_weight {unit_weight:g}",
                buoyant_unit_weight=soil.buoyant_unit_weight,
                unit_weight=soil.unit_weight,
            ),
        )
    yield from soil_unit_findings(soil)
    if phi == 0 and soil.cohesion == 0:
        yield "cohesion", Text("a soil needs friction or cohesion; both are 0")
    for key in ("wall_friction_active", "wall_friction_passive", "dilatancy_angle"):
        if abs(getattr(soil, key) or 0) > phi:
            yield key, Text("{angle:g}° exceeds the friction angle of {phi:g}°", angle=getattr(soil, key), phi=phi)
    for key in ("unit_weight", "buoyant_unit_weight"):
        if (getattr(soil, f"lower_{key}") or 0) > getattr(soil, key):
            yield (
                f"lower_{key}",
                Text(
                    "{lower:g} exceeds {key} {usual:g}",
                    lower=getattr(soil, f"lower_{key}"),
                    key=key,
                    usual=getattr(soil, key),
                ),
            )


def _start_layer(context: StartContext) -> Layer:
    ground = context.project.ground
    lowest = min([context.level, *(layer.bottom_level for layer in ground.layers)])
    return Layer(soil=context.pick(context.project.soils).name, bottom_level=lowest - 10)


def _start_borehole(context: StartContext) -> Borehole:
    """The first has the layers so far, and each further one those of the last, 20 m on."""
    project = context.project
    if project.boreholes:
        last = context.pick(project.boreholes)
        east, north = max((point for borehole in project.boreholes for point in borehole.position), default=(0.0, 0.0))
        return replace(last, name=Text("Borehole"), identity="", position=((east + 20, north),))
    layers = project.ground.layers or (_start_layer(context),)
    return Borehole(
        name=Text("Borehole"),
        position=(next((point for pit in project.excavations for point in pit.outline), (0.0, 0.0)),),
        level=context.level,
        soils=tuple(layer.soil or "" for layer in layers),
        bottom_levels=tuple(given(layer.bottom_level, 0.0) for layer in layers),
    )


def _start_survey(context: StartContext) -> Survey:
    points = round_the_pits(context) if context.project.excavations else ((0.0, 0.0), (30.0, 0.0), (0.0, 20.0))
    return Survey(name=Text("Survey"), points=points, levels=(context.level,) * len(points))


def _start_terrain(context: StartContext) -> Terrain:
    return Terrain(name=Text("Terrain"), slope_beyond=10, excavation=context.excavation, edges=context.picks.edges)


TRAITS = (
    Traits(
        Soil,
        start=lambda context: new_soil(),
        occupies=nothing,
        exerts=nothing,
        findings=_soil_findings,
        pieces=soil_pieces,
    ),
    Traits(
        Borehole,
        start=_start_borehole,
        occupies=nothing,
        exerts=nothing,
        findings=borehole_findings,
        needs=(Soil,),
        pieces=borehole_pieces,
    ),
    Traits(
        Survey, start=_start_survey, occupies=nothing, exerts=nothing, findings=survey_findings, pieces=survey_pieces
    ),
    Traits(
        Ground,
        start=lambda context: Ground(level=0, layers=()),
        occupies=nothing,
        exerts=nothing,
        findings=ground_findings,
        needs=(Layer, Soil, Borehole, Survey),
        pieces=water_pieces,
        lifted="water_level",
    ),
    Traits(
        Layer,
        start=_start_layer,
        occupies=nothing,
        exerts=nothing,
        needs=(Ground,),
        pieces=layer_pieces,
        lifted="bottom_level",
    ),
    Traits(
        Terrain,
        start=_start_terrain,
        occupies=nothing,
        exerts=terrain_influences,
        findings=terrain_findings,
        needs=(FloorArea,),
        pieces=terrain_pieces,
    ),
)
