"""From a cantilever wall on the site to its plane system, and what that leaves out."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from shapely import Polygon

from grundbau.calc.base.results import Check, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soft_soil import drained
from grundbau.calc.ground.soil import given
from grundbau.calc.retaining_walls.system import CantileverSite, CantileverSystem
from grundbau.model.geometry.plan import Edge, edge_between
from grundbau.model.geometry.solids import designed_size
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.project import Project, code_set, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.ground_model import ground_model, water_levels
from grundbau.model.site.surcharges import uniform_entries, uniform_totals
from grundbau.model.traits import DesignContext, Idealised, Location

_REACH, _HIGHER_GROUND = 2.0, 0.1
"""The ground counts up to so many heights from the wall; by so many m it may lie above the backfill."""
_STEP = 1.0
"""At which the ground along the wall is looked at, and the least distance between two sections, in m."""


def toe_edge(wall: CantileverWall) -> Edge:
    """The edge of the toe, where x is 0. Outward is towards the backfill."""
    axis = edge_between(*wall.axis)
    return replace(axis, start=axis.at(0, -wall.toe_length, 0)[:2])


def stations_of(project: Project, wall: CantileverWall) -> dict[str, float]:
    """Where the wall is designed: in varying ground also at its ends, at boreholes and where the front is lowest."""
    edge = toe_edge(wall)
    found: dict[str, float] = {Text("middle"): edge.length / 2}
    if not ground_model(project).varies:
        return found
    found |= {Text("start"): 0.0, Text("end"): edge.length}

    def include(station: float) -> None:
        if 0 < station < edge.length and all(abs(station - other) >= _STEP for other in found.values()):
            found[Text("{station:.1f} m from the start", station=station)] = station

    for station, distance in sorted(edge.local(borehole.position[0]) for borehole in project.boreholes):
        if abs(distance) <= edge.length:
            include(station)
    along = edge.stations(_STEP)
    fronts = _lowest_in_front(project, wall, along)
    if fronts.min() < _lowest_in_front(project, wall, list(found.values())).min() - _HIGHER_GROUND:
        include(float(along[fronts.argmin()]))
    return found


def _distances(wall: CantileverWall) -> np.ndarray:
    return np.linspace(0, _REACH * (wall.top_level - wall.base_level), 9)


def _surface(project: Project, wall: CantileverWall, along: ArrayLike, across: np.ndarray) -> np.ndarray:
    """A row of levels for each station, at the distances from the edge of the toe."""
    points = toe_edge(wall).in_plan(*(grid.ravel() for grid in np.meshgrid(along, across, indexing="ij")))
    return ground_model(project).surface(points).reshape(-1, len(across))


def _lowest_in_front(project: Project, wall: CantileverWall, along: ArrayLike) -> np.ndarray:
    return _surface(project, wall, along, -_distances(wall)).min(axis=1)


def front_level(project: Project, wall: CantileverWall, station: float) -> float:
    return given(wall.front_level, float(_lowest_in_front(project, wall, [station])[0]))


def groundwaters(project: Project, wall: CantileverWall, station: float) -> dict[str, float | None]:
    """The highest level, and the lowest if that is another; None if the ground is dry."""
    lowest, highest = water_levels(project, toe_edge(wall).at(station, wall.toe_length, 0))
    return {"": highest} | ({} if lowest == highest else {Text(", lowest water"): lowest})


def _waters(wall: CantileverWall, groundwater: float, front: float) -> tuple[float, float]:
    """The levels behind and in front. Each level is −∞ where there is no water."""
    in_front = given(wall.water_level_in_front, min(groundwater, front))
    # A drain lowers the water in the backfill, but not under the slab; water in front also stands behind.
    return max(given(wall.water_level_behind, groundwater), in_front, min(groundwater, wall.base_level)), in_front


def _sites(project: Project, wall: CantileverWall) -> Iterator[CantileverSite]:
    """Of those that are alike, the first."""
    ground, seen = ground_model(project), set[CantileverSite]()

    def depth(level: float) -> float:
        return round(wall.top_level - level, 6)

    for place, station in stations_of(project, wall).items():
        point, front = toe_edge(wall).at(station, wall.toe_length, 0), front_level(project, wall, station)
        for suffix, level in groundwaters(project, wall, station).items():
            behind, in_front = _waters(wall, given(level, -math.inf), front)
            site = CantileverSite(
                name="",
                place="",
                strata=ground.strata_at(point, wall.top_level),
                original=depth(ground.level_at(point)),
                front=depth(front),
                water_behind=depth(behind) if math.isfinite(behind) else None,
                water_in_front=depth(in_front) if math.isfinite(in_front) else None,
            )
            if site not in seen:
                seen.add(site)
                yield replace(site, name=place + suffix, place=place)


def idealise(project: Project, wall: CantileverWall) -> CantileverSystem:
    own = UniformLoad(name=wall.name, pressure=wall.surcharge, action=wall.surcharge_action)
    permanent, variable = uniform_totals(replace(project, uniform_loads=(*project.uniform_loads, own)))
    return CantileverSystem(
        name=wall.name,
        code=code_set(project),
        top_level=wall.top_level,
        height=round(wall.top_level - wall.base_level, 6),
        slab=wall.slab_thickness,
        top_thickness=wall.stem_thickness,
        foot_thickness=wall.foot_thickness,
        toe=wall.toe_length,
        width=wall.base_width,
        backfill=drained(named(project.soils, wall.backfill)),
        slope=wall.backfill_slope,
        slope_height=wall.slope_height,
        permanent_load=permanent,
        variable_load=variable,
        sites=tuple(_sites(project, wall)),
        analysis=wall.analysis,
        concrete=wall.concrete,
        bars=wall.bars,
    )


def _omissions(project: Project, wall: CantileverWall, system: CantileverSystem, width: float) -> Iterator[Check]:
    """Where the site's ground is worse than the section has it."""
    edge, distances, places = toe_edge(wall), _distances(wall), list(stations_of(project, wall).values())
    along, surface = np.append(edge.stations(_STEP), places), system.fill(system.sites[0]).depth_at(distances)
    behind = _surface(project, wall, along, system.back_top + distances)
    if (higher := float((behind - wall.top_level + surface).max())) > _HIGHER_GROUND:
        reason = Text(
            "The ground behind lies up to {higher:.1f} m above the backfill. What lies above it is left out.",
            higher=higher,
        )
        yield system.check("ground_model", Text("Ground behind the wall"), reason=reason)
    lowest = float(_lowest_in_front(project, wall, along).min())
    if wall.front_level is not None and wall.front_level - lowest > _HIGHER_GROUND:
        reason = Text(
            "The ground in front lies up to {depth:.1f} m lower. It is taken as filled up.",
            depth=wall.front_level - lowest,
        )
        yield system.check("ground_model", Text("Ground in front of the wall"), reason=reason)
    wet = ((level, at) for at in places if (level := groundwaters(project, wall, at)[""]) is not None)
    lowered = max((level - _waters(wall, level, front_level(project, wall, at))[0] for level, at in wet), default=0.0)
    if lowered > _HIGHER_GROUND:
        reason = Text(
            "The groundwater stands up to {lowered:.1f} m above the water behind the wall. It is taken as lowered by "
            "that much, also under the slab and along the slip circles.",
            lowered=lowered,
        )
        yield system.check("ground_model", Text("Groundwater above the drain"), reason=reason)
    reach = width + distances[-1]
    loaded = Polygon(edge.in_plan(np.array([0, 0, 1, 1]) * edge.length, np.array([0, 1, 1, 0]) * reach))
    for building in project.buildings:
        if loaded.intersects(Polygon(building.outline)):
            reason = Text(
                '"{building}" stands behind the wall. Its load acts only if it is given as a surcharge.',
                building=building.name,
            )
            yield system.check("ground_model", Text("Building behind the wall"), reason=reason)


def located_cantilever(
    project: Project, wall: CantileverWall, context: DesignContext
) -> list[Idealised[CantileverSystem]]:
    system, edge, stations = idealise(project, wall), toe_edge(wall), stations_of(project, wall)
    places = {site.place: edge.part(stations[site.place] - 1, stations[site.place] + 1) for site in system.sites}
    return [Idealised(system, Location(places), uniform_entries(context))]


def with_omissions(
    project: Project, wall: CantileverWall, idealised: Idealised[CantileverSystem], result: StructureResult
) -> StructureResult:
    omissions = _omissions(project, wall, idealised.system, designed_size(result.layout, "base_width", math.nan))
    return replace(result, checks=(*result.checks, *omissions))
