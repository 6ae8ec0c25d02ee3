"""From a cantilever wall on the site to its plane system, and what that leaves out."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from grundbau.calc.base.results import Check, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load
from grundbau.calc.ground.soft_soil import drained
from grundbau.calc.ground.soil import given
from grundbau.calc.retaining_walls.system import CantileverSite, CantileverSystem, StemHeadLoad
from grundbau.model.account.influences import Digging, Reach, dug_surface
from grundbau.model.parts.project import Project, code_set, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.exerted import diggings_of
from grundbau.model.site.ground_model import ground_model, water_levels
from grundbau.model.site.surcharges import uniform_entries
from grundbau.model.structures.retaining_walls.exerted import surcharge_totals
from grundbau.model.structures.retaining_walls.neighbours import WallSurroundings, surroundings_of
from grundbau.model.structures.retaining_walls.placing import toe_edge
from grundbau.model.structures.retaining_walls.reach import CantileverExtent, extent_of, reach_within
from grundbau.model.traits import DesignContext, Designed, Idealised, Location

_REACH, _HIGHER_GROUND = 2.0, 0.1
"""The ground counts up to so many heights from the wall; by so many m it may lie above the backfill."""
_STEP = 1.0
"""At which the ground along the wall is looked at, and the least distance between two sections, in m."""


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


def _surface(
    project: Project, wall: CantileverWall, along: ArrayLike, across: np.ndarray, diggings: Iterable[Digging] = ()
) -> np.ndarray:
    """A row of levels for each station, at the distances from the edge of the toe."""
    points = toe_edge(wall).in_plan(*(grid.ravel() for grid in np.meshgrid(along, across, indexing="ij")))
    return dug_surface(ground_model(project).surface(points), points, diggings).reshape(-1, len(across))


def floors_above_base(project: Project, wall: CantileverWall) -> list[Digging]:
    """The diggings that the wall could be founded in."""
    return [digging for digging in diggings_of(project) if digging.floor >= wall.base_level - 1e-6]


def dug_at_the_stem(project: Project, wall: CantileverWall, station: float) -> float:
    """The level of the floor that the wall stands on or beside; ∞ if there is none."""
    along = [min(max(station, 0.01), toe_edge(wall).length - 0.01)]
    across, diggings = np.array([-0.01, wall.toe_length - 0.01]), floors_above_base(project, wall)
    dug = _surface(project, wall, along, across, diggings)
    return float(dug.min()) if (dug < _surface(project, wall, along, across)).any() else math.inf


def _lowest_in_front(project: Project, wall: CantileverWall, along: ArrayLike) -> np.ndarray:
    return _surface(project, wall, along, -_distances(wall)).min(axis=1)


def front_level(project: Project, wall: CantileverWall, station: float) -> float:
    return given(wall.front_level, float(_lowest_in_front(project, wall, [station])[0]))


def groundwaters(project: Project, wall: CantileverWall, station: float) -> dict[str, float | None]:
    """The highest level, and the lowest if that is another; None if the ground is dry."""
    lowest, highest = water_levels(project, toe_edge(wall).at(station, wall.toe_length, 0))
    return {"": highest} | ({} if lowest == highest else {Text(", lowest water"): lowest})


def _waters(
    wall: CantileverWall, groundwater: float, front: float, digging: Digging | None = None
) -> tuple[float, float]:
    """The levels behind and in front. Each level is −∞ where there is no water."""
    in_front = given(wall.water_level_in_front, min(groundwater, front))
    if digging:
        in_front = min(given(digging.water, min(in_front, digging.floor)), wall.top_level)
    # A drain lowers the water in the backfill, but not under the slab; water in front also stands behind.
    return max(given(wall.water_level_behind, groundwater), in_front, min(groundwater, wall.base_level)), in_front


def _places(project: Project, wall: CantileverWall, around: WallSurroundings) -> dict[str, float]:
    """Those of the ground, and one wherever the loads or the digging differ."""
    places = stations_of(project, wall)
    for station in around.stations(toe_edge(wall).length):
        if all(abs(station - other) > 1e-3 for other in places.values()):
            places[Text("{station:.2f} m from the start", station=station)] = station
    return places


def _sites_at(
    project: Project, wall: CantileverWall, station: float, around: WallSurroundings
) -> Iterator[CantileverSite]:
    """With each digging in front and with none, unless the wall stands in one. The names follow that of the place."""
    ground, acting = ground_model(project), around.at(station)
    point, undug = toe_edge(wall).at(station, wall.toe_length, 0), front_level(project, wall, station)
    diggings = [one for one in acting if isinstance(one, Digging)]
    original = float(_surface(project, wall, [station], np.array([wall.toe_length]), diggings)[0, 0])
    stands_in_one = original < ground.level_at(point) or (diggings and undug >= wall.top_level)

    def depth(level: float) -> float:
        return round(wall.top_level - level, 6)

    for digging in diggings if stands_in_one else (None, *diggings):
        front = min(undug, wall.top_level, *([digging.floor, original] if digging else []))
        dug = Text(", dug to {floor:g}", floor=front) if digging else ""
        for suffix, level in groundwaters(project, wall, station).items():
            behind, in_front = _waters(wall, given(level, -math.inf), front, digging)
            yield CantileverSite(
                name=dug + suffix,
                place="",
                strata=ground.strata_at(point, wall.top_level),
                original=depth(original),
                front=depth(front),
                water_behind=depth(behind) if math.isfinite(behind) else None,
                water_in_front=depth(in_front) if math.isfinite(in_front) else None,
                loads=tuple(one for one in acting if isinstance(one, Load)),
            )


def _sites(project: Project, wall: CantileverWall, around: WallSurroundings) -> Iterator[CantileverSite]:
    """Of those that are alike, the first. As no load helps, one that only has fewer loads than another is left out."""
    found: dict[CantileverSite, CantileverSite] = {}
    for place, station in _places(project, wall, around).items():
        for site in _sites_at(project, wall, station, around):
            found.setdefault(replace(site, name=""), replace(site, name=place + site.name, place=place))
    loads = [(replace(site, loads=()), Counter(site.loads)) for site in found]
    for (bare, own), site in zip(loads, found.values(), strict=True):
        if not any(bare == other and own < more for other, more in loads):
            yield site


def idealise(project: Project, wall: CantileverWall, around: WallSurroundings | None = None) -> CantileverSystem:
    permanent, variable = surcharge_totals(project, wall)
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
        head=StemHeadLoad(
            vertical=wall.head_vertical,
            horizontal=wall.head_horizontal,
            moment=wall.head_moment,
            variable=wall.head_action == "variable"
            and any((wall.head_vertical, wall.head_horizontal, wall.head_moment)),
        ),
        sites=tuple(_sites(project, wall, around or WallSurroundings())),
        analysis=wall.analysis,
        concrete=wall.concrete,
        bars=wall.bars,
    )


def _omissions(project: Project, wall: CantileverWall, system: CantileverSystem) -> Iterator[Check]:
    """Where the site's ground is worse than the section has it."""
    edge, distances, places = toe_edge(wall), _distances(wall), list(stations_of(project, wall).values())
    along, surface = np.append(edge.stations(_STEP), places), system.fill(system.sites[0]).depth_at(distances)
    behind = _surface(project, wall, along, system.back_top + distances, floors_above_base(project, wall))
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


@dataclass(frozen=True)
class CantileverLocation(Location):
    extent: CantileverExtent
    """Within which the site was looked at."""


def _located(
    project: Project, wall: CantileverWall, context: DesignContext, extent: CantileverExtent
) -> Idealised[CantileverSystem]:
    around = surroundings_of(project, wall, context.influences, extent)
    system, edge, stations = idealise(project, wall, around), toe_edge(wall), _places(project, wall, around)
    places = {site.place: edge.part(stations[site.place] - 1, stations[site.place] + 1) for site in system.sites}
    return Idealised(system, CantileverLocation(places, extent), [*uniform_entries(context), *around.entries])


def located_cantilever(
    project: Project, wall: CantileverWall, context: DesignContext
) -> list[Idealised[CantileverSystem]]:
    return [_located(project, wall, context, extent_of(project, wall))]


def with_wider_extent(
    project: Project, wall: CantileverWall, designed: Sequence[Designed], context: DesignContext
) -> list[Idealised[CantileverSystem]]:
    """A new system if the mechanisms of the design reach something that this one did not count."""
    (own,) = designed
    assert isinstance(own.location, CantileverLocation)
    counted = own.location.extent
    wider = counted.covering(extent_of(project, wall, own.result))
    before, after = (surroundings_of(project, wall, context.influences, extent) for extent in (counted, wider))
    return [] if before == after else [_located(project, wall, context, wider)]


def cantilever_reach(
    project: Project, wall: CantileverWall, idealised: Idealised[CantileverSystem], result: StructureResult
) -> Reach:
    return reach_within(wall, extent_of(project, wall, result))


def with_omissions(
    project: Project, wall: CantileverWall, idealised: Idealised[CantileverSystem], result: StructureResult
) -> StructureResult:
    return replace(result, checks=(*result.checks, *_omissions(project, wall, idealised.system)))
