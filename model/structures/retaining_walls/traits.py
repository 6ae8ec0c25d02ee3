"""How a cantilever wall joins the rest of Grundbau."""

from grundbau.calc.base.texts import Text
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.base import Traits
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.retaining_walls.findings import wall_findings
from grundbau.model.structures.retaining_walls.idealising import design
from grundbau.model.structures.retaining_walls.solids import wall_pieces


def _start(project: Project, level: float, owner: str) -> CantileverWall:
    """Holds 3 m of fill above the ground, beside the first borehole if there is one."""
    x, y = project.boreholes[0].position[0] if project.boreholes else (0.0, 0.0)
    level = round(ground_model(project).level_at((x, y)), 2) if project.boreholes else level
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


TRAITS: dict[type, Traits] = {
    CantileverWall: Traits(
        start=_start, findings=wall_findings, needs=(UniformLoad,), design=design, pieces=wall_pieces
    )
}
