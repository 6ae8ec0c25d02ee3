"""What the rest of the site does to a cantilever wall: the loads on both sides, and the digging in front."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import Basement, Digging, Influence, Pressure, Relief, overlaps
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.account.spreading import Patch, band, seen_from, strips_behind
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.retaining_walls.exerted import Backfill, BackfillSurcharge, own_surcharge
from grundbau.model.structures.retaining_walls.placing import back_edge, backfill_level, toe_edge
from grundbau.model.structures.retaining_walls.reach import CantileverExtent, reach_within

_NEGLIGIBLE, _ON_THE_SURFACE = 0.01, 0.3
"""A pressure in kPa; and the depth in m down to which a building takes no soil from the heel."""


@dataclass(frozen=True)
class AlongWall:
    """A strip for the sections between two stations, or the digging in front of them."""

    first: float
    last: float
    acting: Load | Digging


@dataclass(frozen=True)
class WallSurroundings:
    runs: tuple[AlongWall, ...] = ()
    entries: tuple[Entry, ...] = ()

    def at(self, station: float) -> list[Load | Digging]:
        return [run.acting for run in self.runs if run.first <= station <= run.last]

    def stations(self, length: float) -> list[float]:
        """The middle of each stretch along which the same acts."""
        limits = np.unique(np.clip([end for run in self.runs for end in (run.first, run.last)], 0, length).round(3))
        return [(first + last) / 2 for first, last in itertools.pairwise(sorted({0.0, *limits.tolist(), length}))]


def surroundings_of(
    project: Project, wall: CantileverWall, influences: Iterable[Influence], extent: CantileverExtent
) -> WallSurroundings:
    """Of all that lies within an extent."""
    reach, found = reach_within(wall, extent), list[AlongWall | Entry]()
    for influence in (influence for influence in influences if influence.bears_on(reach)):
        if isinstance(influence, Pressure):
            found += _loading(project, wall, influence, extent)
        elif isinstance(influence, Digging):
            found += _digging(wall, influence, extent)
        elif isinstance(influence, Basement) and _only_drives(wall, influence, extent):
            how = Text("behind the heel and above the base: it weighs as the soil that it replaces")
            found.append(Entry(influence, how))
    runs = (one for one in found if isinstance(one, AlongWall))
    return WallSurroundings(tuple(runs), tuple(one for one in found if isinstance(one, Entry)))


def _only_drives(wall: CantileverWall, basement: Basement, extent: CantileverExtent) -> bool:
    edge = toe_edge(wall)
    resisting = band(edge, -extent.in_front, extent.width)
    return basement.floor >= wall.base_level and not overlaps(basement.plan, resisting)


def _digging(wall: CantileverWall, digging: Digging, extent: CantileverExtent) -> Iterator[AlongWall | Entry]:
    """As level ground at its floor, from the stem on; also for the width of the base to either side of it."""
    edge, width = toe_edge(wall), extent.width
    front = shapely.box(-width, -extent.in_front, edge.length + width, wall.toe_length + wall.stem_thickness)
    parts = [part for part in shapely.get_parts(seen_from(edge, digging.plan).intersection(front)) if part.area > 1e-3]
    if digging.floor < wall.base_level - 1e-6:
        why = Text(
            "Its floor at {floor:g} lies below the base, in ground that the design counts on.", floor=digging.floor
        )
        yield left_out(digging, why)
    elif parts:
        yield Entry(digging, Text("as the ground in front of the wall, at {floor:g}", floor=digging.floor))
        yield from (AlongWall(part.bounds[0] - width, part.bounds[2] + width, digging) for part in parts)


def _loading(
    project: Project, wall: CantileverWall, load: Pressure, extent: CantileverExtent
) -> Iterator[AlongWall | Entry]:
    back = back_edge(wall)
    front = replace(back, outward=(-back.outward[0], -back.outward[1]))
    strips = [
        *strips_behind(back, load.plan),
        *(strip._replace(near=-strip.far, far=-strip.near) for strip in strips_behind(front, load.plan)),
    ]
    if not strips:
        yield Entry(load, Text("spread at 45°, it passes the ends of the wall"))
    for strip in strips:
        own = _as_strip(project, wall, load, strip)
        if max(own.magnitude, own.horizontal) < _NEGLIGIBLE:
            yield Entry(load, Text("it adds nothing to the wall's own backfill and surcharge"))
        else:
            yield AlongWall(strip.first, strip.last, own)
            yield Entry(load, _in_words(own, strip, back.length))
    if _takes_soil_from_heel(project, wall, load, extent.width):
        yield left_out(load, Text("It takes the place of backfill on the heel, whose weight the design counts on."))


def _takes_soil_from_heel(project: Project, wall: CantileverWall, load: Pressure, width: float) -> bool:
    if load.level is None or all(building.name != load.owner for building in project.buildings):
        return False
    heel = band(toe_edge(wall), wall.toe_length + wall.stem_thickness, width)
    return load.level < wall.top_level - _ON_THE_SURFACE and overlaps(load.plan, heel)


def _as_strip(project: Project, wall: CantileverWall, load: Pressure, strip: Patch) -> Load:
    """A load on the surface stands on the backfill. Of a heap, only that counts which the section does not have."""
    edge, behind, pressure, level = back_edge(wall), strip.far > 0, load.pressure, load.level
    middle = (strip.near + strip.far) / 2
    ground = ground_model(project).level_at(load.plan.representative_point().coords[0])
    surface = float(backfill_level(wall, strip.near)) if behind else given(wall.front_level, ground)
    if isinstance(load, Backfill | Relief):
        own = float(backfill_level(wall, middle)) if behind else surface
        pressure -= named(project.soils, wall.backfill).unit_weight * max(own - given(level, ground), 0.0)
    elif isinstance(load, BackfillSurcharge) and behind:
        pressure -= own_surcharge(project, wall)[load.variable]
    heaped = isinstance(load, Backfill | BackfillSurcharge)
    depth = None if level is None or heaped or level >= surface - 1e-6 else round(wall.top_level - level, 6)
    towards = max(-float(np.dot(load.horizontal, edge.outward)), 0.0) if behind else 0.0
    magnitude, horizontal = round(max(pressure, 0.0) * strip.share, 6), round(towards * strip.share, 6)
    return Load(load.owner, magnitude, strip.near, strip.far, load.variable, horizontal, depth)


def _in_words(load: Load, strip: Patch, length: float) -> Text:
    numbers = {"pressure": load.magnitude, "first": max(strip.first, 0.0), "last": min(strip.last, length)}
    if strip.far > 0:
        return Text(
            "spread at 45°: {pressure:.1f} kPa from {near:.2f} to {far:.2f} m behind the stem, "
            "stations {first:.2f} to {last:.2f} m",
            near=strip.near,
            far=strip.far,
            **numbers,
        )
    return Text(
        "in front, and not counted on where it helps: {pressure:.1f} kPa from {near:.2f} to {far:.2f} m before the "
        "back of the stem, stations {first:.2f} to {last:.2f} m",
        near=abs(strip.far),
        far=abs(strip.near),
        **numbers,
    )
