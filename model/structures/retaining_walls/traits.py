"""How a cantilever wall starts, is validated, drawn and designed."""

from grundbau.calc.base.texts import Text
from grundbau.calc.retaining_walls.design import design_cantilever
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.site import Excavation, FloorArea, Ground
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.parts.waterfronts import QuayLine
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.retaining_walls.exerted import cantilever_pressures
from grundbau.model.structures.retaining_walls.findings import wall_findings
from grundbau.model.structures.retaining_walls.idealising import (
    cantilever_reach,
    located_cantilever,
    with_omissions,
    with_wider_extent,
)
from grundbau.model.structures.retaining_walls.occupants import cantilever_occupants
from grundbau.model.structures.retaining_walls.solids import wall_pieces
from grundbau.model.traits import DesignMethod, StartContext, Traits


def _start(context: StartContext) -> CantileverWall:
    """Holds 3 m of fill above the ground, beside the first borehole if there is one."""
    project = context.project
    x, y = project.boreholes[0].position[0] if project.boreholes else (0.0, 0.0)
    level = round(ground_model(project).level_at((x, y)), 2) if project.boreholes else context.level
    return CantileverWall(
        name=Text("Cantilever wall"),
        axis=((x, y), (x, y + 10.0)),
        top_level=level + 3,
        base_level=level - 1,
        stem_thickness=0.4,
        slab_thickness=0.5,
        toe_length=0.6,
        backfill=max(project.soils, key=lambda soil: soil.friction_angle).name,
        surcharge=10.0,
    )


TRAITS = (
    Traits(
        CantileverWall,
        start=_start,
        occupies=cantilever_occupants,
        exerts=cantilever_pressures,
        findings=wall_findings,
        needs=(Ground, UniformLoad, Excavation, FloorArea, QuayLine),
        designed_pieces=wall_pieces,
        design=DesignMethod(
            idealise=located_cantilever,
            calculate=design_cantilever,
            reach=cantilever_reach,
            complete=with_omissions,
            revise=with_wider_extent,
        ),
    ),
)
