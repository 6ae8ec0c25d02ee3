"""How cofferdams start, are validated, drawn and designed."""

from typing import TypedDict

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.texts import Text
from grundbau.model.parts.site import Ground
from grundbau.model.parts.structures.cofferdams import BoxCofferdam, CircularCellCofferdam, DiaphragmCellCofferdam
from grundbau.model.structures.cofferdams.findings import findings
from grundbau.model.structures.cofferdams.idealising import calculate_cofferdam, idealise_cofferdam
from grundbau.model.structures.cofferdams.occupants import box_occupants, cell_occupants
from grundbau.model.structures.cofferdams.reach import dam_influences, dam_reach
from grundbau.model.structures.cofferdams.solids import box_pieces, cell_pieces
from grundbau.model.traits import DesignMethod, StartContext, Traits


class _Common(TypedDict):
    name: str
    axis: tuple[Point, ...]
    top_level: float
    toe_level: float
    water_level: float
    fill_water_level: float
    fill: str


def _common(context: StartContext) -> _Common:
    """Six metres high, holding five of water, and filled with the first coarse soil, which is drained."""
    soils, level = context.project.soils, context.level
    coarse = [soil for soil in soils if soil.cohesion == 0 and not soil.soft] or soils
    return {
        "name": Text("Cofferdam"),
        "axis": ((0.0, 0.0), (42.0, 0.0)),
        "top_level": level + 6,
        "toe_level": level - 6,
        "water_level": level + 5,
        "fill_water_level": level + 1,
        "fill": coarse[0].name if coarse else "",
    }


_METHOD = DesignMethod(idealise=idealise_cofferdam, calculate=calculate_cofferdam, reach=dam_reach)
TRAITS = (
    Traits(
        BoxCofferdam,
        start=lambda context: BoxCofferdam(**_common(context), width=18.0, tie_levels=(context.level + 4.5,)),
        occupies=box_occupants,
        exerts=dam_influences,
        findings=findings,
        needs=(Ground,),
        designed_pieces=box_pieces,
        design=_METHOD,
    ),
    Traits(
        CircularCellCofferdam,
        start=lambda context: CircularCellCofferdam(**_common(context), diameter=18.0, spacing=21.0),
        occupies=cell_occupants,
        exerts=dam_influences,
        findings=findings,
        needs=(Ground,),
        designed_pieces=cell_pieces,
        design=_METHOD,
    ),
    Traits(
        DiaphragmCellCofferdam,
        start=lambda context: DiaphragmCellCofferdam(**_common(context), diaphragm_length=15.0, spacing=7.0),
        occupies=cell_occupants,
        exerts=dam_influences,
        findings=findings,
        needs=(Ground,),
        designed_pieces=cell_pieces,
        design=_METHOD,
    ),
)
