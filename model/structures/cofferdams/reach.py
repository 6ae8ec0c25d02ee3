"""How far the mechanisms of a cofferdam reach, and what it does to the ground."""

from collections.abc import Iterator
from functools import partial

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.system import Dam
from grundbau.calc.ground.ground import WATER
from grundbau.model.account.influences import WEDGE, Flood, Influence, Pressure, Reach, slope_reach
from grundbau.model.account.spreading import band, fan, on_site
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.structures.cofferdams.idealising import AnyCofferdam, CofferdamSystem, axis_of, dams_of
from grundbau.model.structures.cofferdams.surroundings import wall_of
from grundbau.model.traits import Idealised

_LEAST_FLOOD = 30.0
"""For other structures, the water reaches as far from the dam as that is long, and at least so many m."""


def dam_reach(
    project: Project, part: AnyCofferdam, idealised: Idealised[CofferdamSystem], result: StructureResult
) -> Reach:
    """The bodies of its checks and the wedges at its walls. Loads on the loaded side spread at 45° in plan."""
    dams, axis = idealised.system.dams, axis_of(part)
    width, points = dams[0].width, [p for check in result.checks for figure in check.figures for p in figure.points]
    in_front = max(*(WEDGE * (dam.toe - dam.floor) for dam in dams), *(-x for x, _ in points), 0.0)
    behind = max(*map(_active_wedge, dams), *(x - width for x, _ in points), 0.0)
    sliding = band(axis, -width / 2 - in_front, width / 2 + behind)
    spread = on_site(wall_of(axis, width, 1), fan(axis.length, behind))
    return Reach(
        loaded=sliding.union(spread) if behind > 0.01 else sliding,
        sliding=sliding,
        resisting=band(axis, -width / 2 - in_front, width / 2),
        bottom=min(part.toe_level, *(level for _, level in points)) - 0.01,
    )


def _active_wedge(dam: Dam) -> float:
    if dam.toe - dam.bed < 1e-6:
        return 0.0
    return slope_reach(dam.toe - dam.bed, (soil.friction_angle for soil, _, _ in dam.ground.crossed(dam.bed, dam.toe)))


def dam_influences(project: Project, part: AnyCofferdam, designed: DesignedSizes) -> Iterator[Influence]:
    """Where it is highest: its weight with the water in it, the thrust above the bed, and the water that it holds."""
    dam, axis = max(dams_of(project, part), key=lambda dam: dam.bed), axis_of(part)
    half = dam.width / 2
    on_bed = partial(
        Pressure, owner=part.name, what=Text("Fill"), plan=band(axis, -half, half), level=dam.level(dam.bed)
    )
    outer, air = (max(dam.bed - water, 0.0) for water in (dam.outer_water, dam.air_water))

    def towards_the_air(force: float) -> tuple[float, float]:
        return -force / dam.width * axis.outward[0], -force / dam.width * axis.outward[1]

    yield on_bed(pressure=float(dam.inside.stress.at(dam.bed) + dam.inside.pore_pressure(dam.bed)))
    if dam.surcharge:
        yield on_bed(pressure=dam.surcharge, variable=True)
    if outer > air:
        yield on_bed(pressure=0.0, horizontal=towards_the_air(WATER * (outer**2 - air**2) / 2))
    if dam.push:
        yield on_bed(pressure=0.0, horizontal=towards_the_air(dam.push), variable=True)
    if outer and part.water_level is not None:
        plan = band(axis, half, half + max(axis.length, _LEAST_FLOOD))
        yield Flood(owner=part.name, what=Text("Flood"), plan=plan, level=part.water_level)
