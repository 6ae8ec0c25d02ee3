"""What a cantilever wall and its backfill do to the ground."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.materials import UNIT_WEIGHT
from grundbau.calc.earth_pressure.coefficients import active_coefficient
from grundbau.calc.ground.ground import FAR, WATER
from grundbau.calc.ground.soft_soil import drained
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import Digging, Influence, Pressure
from grundbau.model.account.spreading import band
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.exerted import diggings_of
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surcharges import uniform_totals
from grundbau.model.structures.retaining_walls.placing import back_edge, backfill_level, base_width, toe_edge

_FILL_REACH = 5.0
"""The backfill ends so many heights of the wall behind the stem."""
_SLICES = np.array([0.0, 0.08, 0.18, 0.3, 0.5, 0.75, 1.0])
"""Where its height is looked at, as shares of that length."""
_LEAST_HEIGHT = 0.05


@dataclass(frozen=True, kw_only=True)
class Backfill(Pressure):
    """Its weight above the ground model. Two walls may hold the same one."""


@dataclass(frozen=True, kw_only=True)
class BackfillSurcharge(Pressure):
    """The wall's own ``surcharge``, which two walls may share likewise."""


def surcharge_totals(project: Project, wall: CantileverWall) -> tuple[float, float]:
    """Permanent and variable, in kPa: the project's uniform loads with the wall's own."""
    own = UniformLoad(name=wall.name, pressure=wall.surcharge, action=wall.surcharge_action)
    return uniform_totals(replace(project, uniform_loads=(*project.uniform_loads, own)))


def own_surcharge(project: Project, wall: CantileverWall) -> tuple[float, float]:
    """The wall's part of ``surcharge_totals``."""
    (permanent, variable), others = surcharge_totals(project, wall), uniform_totals(project)
    return permanent - others[0], variable - others[1]


def cantilever_pressures(project: Project, wall: CantileverWall, designed: DesignedSizes) -> Iterator[Influence]:
    """Where the backfills or the surcharges of two walls overlap, the greater counts."""
    diggings = diggings_of(project)
    theirs = [p for other in project.cantilever_walls if other is not wall for p in _spread(project, other, diggings)]
    for own in _spread(project, wall, diggings):
        alike = (p for p in theirs if type(p) is type(own) and p.variable == own.variable)
        greater = [p.plan for p in alike if (p.pressure, p.owner) > (own.pressure, own.owner)]
        parts = shapely.get_parts(own.plan.difference(shapely.union_all(greater)) if greater else own.plan)
        yield from (replace(own, plan=part) for part in parts if part.area > 1e-3 * part.length)
    yield from _on_the_base(project, wall, base_width(wall, designed), diggings)


def _pit_round(wall: CantileverWall, diggings: list[Digging]) -> list[Digging]:
    """Those that the wall stands in."""
    edge = back_edge(wall)
    stem = shapely.LineString(edge.in_plan([0.0, edge.length]))
    return [d for d in diggings if d.floor >= wall.base_level - 1e-6 and d.plan.intersection(stem).length > 0.01]


def _spread(project: Project, wall: CantileverWall, diggings: list[Digging]) -> Iterator[Pressure]:
    """Backfill and surcharge. They end at a wall that faces the other way, and at a pit that the wall is not in."""
    edge, weight, hosts = back_edge(wall), named(project.soils, wall.backfill).unit_weight, _pit_round(wall, diggings)
    length = max(_FILL_REACH * (wall.top_level - wall.base_level), given(wall.base_width, 0.0))
    whole = band(edge, 0.0, length)
    for other in (back_edge(other) for other in project.cantilever_walls if other is not wall):
        if np.dot(other.outward, edge.outward) < -0.5 and edge.local(other.at(other.length / 2, 0, 0))[1] > 0:
            whole = whole.difference(band(other, -FAR, 0.0))
    undug = whole.difference(shapely.union_all([d.plan for d in diggings])) if diggings else whole
    for floor, area in ((None, undug), *((d.floor, whole.intersection(d.plan)) for d in hosts)):
        for near, far, height in _heights(project, wall, length, floor):
            plan = area.intersection(band(edge, near, far))
            yield Backfill(
                owner=wall.name, what=Text("Backfill"), plan=plan, pressure=round(weight * height, 4), level=floor
            )
        for variable, pressure in zip((False, True), own_surcharge(project, wall), strict=True):
            if pressure > 1e-9:
                yield BackfillSurcharge(
                    owner=wall.name,
                    what=Text("Surcharge"),
                    plan=area,
                    pressure=pressure,
                    level=floor,
                    variable=variable,
                )


def _heights(
    project: Project, wall: CantileverWall, length: float, floor: float | None
) -> Iterator[tuple[float, float, float]]:
    """From where to where the backfill lies how high above a floor, or above the lowest ground along the wall."""
    edge, limits = back_edge(wall), length * _SLICES
    slices = []
    for near, far in itertools.pairwise(limits.tolist()):
        across = np.linspace(near, far, 5)
        lowest = [ground_model(project).surface(edge.in_plan(edge.stations(2.0), x)).min() for x in across]
        heights = np.maximum(backfill_level(wall, across) - (lowest if floor is None else floor), 0.0)
        slices.append((near, far, round(float((heights[:-1] + heights[1:]).mean() / 2), 3)))
    for height, run in itertools.groupby(slices, key=lambda one: one[2]):
        if height > _LEAST_HEIGHT:
            alike = list(run)
            yield alike[0][0], alike[-1][1], height


def _on_the_base(project: Project, wall: CantileverWall, width: float, diggings: list[Digging]) -> Iterator[Pressure]:
    """What the concrete weighs more than the soil in its place, the load at the head, and the thrust.

    The thrust is that above the ground, where a neighbour's own wedges end: H = K_agh·(γ·h²/2 + p·h) in kN/m with
    δ = β, and the water's excess. Its moment about the base presses the toe down with 1.5·M/b; that it relieves the
    heel is left out. All this acts on the front third of the base, where the pressure from the moment has its centre.
    """
    edge, soil = toe_edge(wall), drained(named(project.soils, wall.backfill))
    surface = float(ground_model(project).surface(edge.in_plan(edge.stations(2.0), wall.toe_length)).min())
    surface = min([surface, *(digging.floor for digging in _pit_round(wall, diggings))])
    joint, mean = wall.base_level + wall.slab_thickness, (wall.stem_thickness + wall.foot_thickness) / 2
    concrete = width * wall.slab_thickness + mean * (wall.top_level - joint)
    free = wall.stem_thickness * max(wall.top_level - max(surface, joint), 0.0)
    free += (wall.toe_length + wall.stem_thickness) * max(joint - surface, 0.0)
    weight = UNIT_WEIGHT * concrete - soil.unit_weight * (concrete - free)
    height = max(float(backfill_level(wall, width - wall.toe_length - wall.stem_thickness)) - surface, 0.0)
    ratio = active_coefficient(soil.friction_angle, wall.backfill_slope, wall.backfill_slope)
    permanent, variable = surcharge_totals(project, wall)
    water, buried = max(given(wall.water_level_behind, -math.inf) - surface, 0.0), surface - wall.base_level

    def pushing(force: float, above_ground: float) -> np.ndarray:
        """V and H."""
        return np.array([1.5 * force * max(buried + above_ground, 0.0) / width, force])

    forces = {
        False: pushing(ratio * soil.unit_weight * height**2 / 2, height / 3)
        + pushing(ratio * permanent * height, height / 2)
        + pushing((1 - ratio) * WATER * water**2 / 2, water / 3)
        + (max(weight, 0.0), 0.0),
        True: pushing(ratio * variable * height, height / 2),
    }
    at_head = pushing(wall.head_horizontal, wall.top_level - surface)
    forces[wall.head_action == "variable"] += np.add(at_head, (wall.head_vertical + 1.5 * wall.head_moment / width, 0))
    for is_variable, own in forces.items():
        vertical, horizontal = (own / (width / 3)).round(4).tolist()
        if vertical or horizontal:
            yield Pressure(
                owner=wall.name,
                what=Text("Weight and thrust"),
                plan=band(edge, 0.0, width / 3),
                pressure=vertical,
                horizontal=(-horizontal * edge.outward[0], -horizontal * edge.outward[1]),
                level=wall.base_level,
                variable=is_variable,
            )
