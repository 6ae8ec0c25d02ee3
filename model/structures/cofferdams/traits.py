"""How cofferdams plug into the rest of Grundbau."""

from typing import Any

from grundbau.calc.base.texts import Text
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.base import Traits
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, CircularCellCofferdam, DiaphragmCellCofferdam
from grundbau.model.structures.cofferdams.findings import findings
from grundbau.model.structures.cofferdams.idealising import design
from grundbau.model.structures.cofferdams.solids import box_pieces, cell_pieces


def _start(project: Project, level: float) -> dict[str, Any]:
    """Six metres high, holding five of water, and filled with the first coarse soil, which is drained."""
    coarse = [soil for soil in project.soils if soil.cohesion == 0 and not soil.soft] or project.soils
    return {
        "name": Text("Cofferdam"),
        "axis": ((0.0, 0.0), (42.0, 0.0)),
        "top_level": level + 6,
        "toe_level": level - 6,
        "water_level": level + 5,
        "fill_water_level": level + 1,
        "fill": coarse[0].name if coarse else "",
    }


TRAITS: dict[type, Traits] = {
    BoxCofferdam: Traits(
        start=lambda project, level, _: BoxCofferdam(**_start(project, level), width=18.0, tie_levels=(level + 4.5,)),
        findings=findings,
        design=design,
        pieces=box_pieces,
    ),
    CircularCellCofferdam: Traits(
        start=lambda project, level, _: CircularCellCofferdam(**_start(project, level), diameter=18.0, spacing=21.0),
        findings=findings,
        design=design,
        pieces=cell_pieces,
    ),
    DiaphragmCellCofferdam: Traits(
        start=lambda project, level, _: DiaphragmCellCofferdam(
            **_start(project, level), diaphragm_length=15.0, spacing=7.0
        ),
        findings=findings,
        design=design,
        pieces=cell_pieces,
    ),
}
