"""The pits, floods and basements round a frame: which it is built in, which give a state, which are left out."""

import math
from collections.abc import Iterable, Iterator, Sequence

import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import WATER
from grundbau.calc.ground.soil import given
from grundbau.model.account.influences import Basement, Digging, Flood, Pressure, overlaps
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.account.spreading import band
from grundbau.model.parts.project import Project
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.structures.tunnel_frames.block_site import BlockSite
from grundbau.model.traits import DesignContext

_TOLERANCE = 0.01
"""In m, in plan and in level."""
_SILO = 0.25
"""Fill that is narrower than this share of its depth hangs in it, and gives less than the active pressure."""


def pits_built_in(project: Project, site: BlockSite, diggings: Iterable[Digging]) -> tuple[str, ...]:
    """The excavations whose floors, at or below the underside of a block, together contain it."""
    pits = {pit.name for pit in project.excavations}
    deep = [
        digging
        for digging in diggings
        if digging.excavation in pits
        and overlaps(digging.plan, site.plan)
        and digging.floor <= _underside_in(site, digging) + _TOLERANCE
    ]
    if not shapely.union_all([digging.plan.buffer(_TOLERANCE) for digging in deep]).contains(site.plan):
        return ()
    return tuple(dict.fromkeys(digging.excavation for digging in deep))


def _underside_in(site: BlockSite, digging: Digging) -> float:
    """The lowest level of the part of a block that lies in it."""
    stations, _ = site.placed.edge.local(shapely.get_coordinates(digging.plan.intersection(site.plan)).T)
    return float(site.base_at(stations).min()) + site.section.bottom


class Earthworks:
    def __init__(
        self, project: Project, frame: TunnelFrame, sites: Sequence[BlockSite], context: DesignContext
    ) -> None:
        self._frame, self._sites, self._floods = frame, sites, context.of_kind(Flood)
        diggings = context.of_kind(Digging)
        built_in = {site: pits_built_in(project, site, diggings) for site in sites}
        own = {name for names in built_in.values() for name in names}
        self._near = {site: [d for d in diggings if overlaps(d.plan, site.sliding)] for site in sites}
        self._own = [digging for digging in diggings if digging.excavation in own]
        self._others = [digging for digging in diggings if digging.excavation not in own]
        for site in (site for site in sites if built_in[site]):
            self._near[site] = [digging for digging in self._near[site] if digging.excavation not in own]

    def over(self, site: BlockSite) -> list[list[Digging]]:
        """What is dug in each further state of a block: each pit that stays above its roof, and all of them at once."""
        pits: dict[str, list[Digging]] = {}
        for digging in self._near[site]:
            if _stays_above(digging, site):
                pits.setdefault(digging.excavation or digging.owner, []).append(digging)
        states = list(pits.values())
        return [*states, [digging for state in states for digging in state]] if len(states) > 1 else states

    def floods(self, site: BlockSite) -> list[Flood]:
        return [flood for flood in self._floods if overlaps(flood.plan, site.plan)]

    def entries(self) -> Iterator[Entry]:
        for digging in self._own:
            yield Entry(digging, Text("no change, as the frame is built in it"))
        for digging in (*self._own, *self._others):
            near = [site for site in self._sites if digging in self._near[site]]
            if any(_stays_above(digging, site) for site in near):
                how = Text(
                    "a further state with the ground dug to {floor:g}, wherever that lies over or beside a block; its "
                    "pumping is not counted on",
                    floor=digging.floor,
                )
                yield Entry(digging, how)
            deep = [site for site in near if not _stays_above(digging, site)]
            if deep or not (near or digging in self._own):
                yield left_out(digging, _why_not(digging, deep))
        for flood in self._floods:
            yield from self._flood_entries(flood)

    def _flood_entries(self, flood: Flood) -> Iterator[Entry]:
        if not any(flood in self.floods(site) for site in self._sites):
            return
        yield Entry(
            flood, Text("a further state with the water at {level:g}, in the blocks under it", level=flood.level)
        )
        if not self._frame.analysis.generate_combinations:
            yield left_out(flood, Text("It counts for uplift, but the frame generates no combinations for its forces."))
        if not all(flood.plan.buffer(_TOLERANCE).contains(site.plan) for site in self._sites):
            why = Text(
                "Its water rises to {level:g} over a part of the frame only. Its pressure under the rest is not in the "
                "design.",
                level=flood.level,
            )
            yield left_out(flood, why)


def light_basements(project: Project, sites: Sequence[BlockSite], context: DesignContext) -> Iterator[Entry]:
    """Uplift counts on the whole cover. A basement stands for that only if its building weighs as much."""
    weights = {load.owner: load.pressure for load in context.of_kind(Pressure)}
    floods = context.of_kind(Flood)
    for basement in (room for room in context.of_kind(Basement) if math.isinf(room.top)):
        under = (site for site in sites if overlaps(basement.plan, site.plan))
        replaced = max((_cover_in(project, site, basement, floods) for site in under), default=0.0)
        if replaced > (weight := weights.get(basement.owner, 0.0)) + _TOLERANCE:
            why = Text(
                "It takes {replaced:.0f} kPa of the cover away and weighs only {weight:.4g} kPa, but the check of "
                "uplift counts on the whole cover.",
                replaced=replaced,
                weight=weight,
            )
            yield Entry(basement, why, applied=False)


def close_basements(sites: Sequence[BlockSite], context: DesignContext) -> Iterator[Entry]:
    """Every state counts on some earth pressure on both walls."""
    for basement in (room for room in context.of_kind(Basement) if math.isinf(room.top)):
        beside = (
            band(site.placed.edge, site.section.left - _SILO * site.depth, site.section.right + _SILO * site.depth)
            for site in sites
            if basement.floor < site.top - _TOLERANCE
        )
        if any(overlaps(basement.plan, plan) for plan in beside):
            why = Text(
                "It reaches down to {floor:g} close beside a wall, where the design counts on earth pressure.",
                floor=basement.floor,
            )
            yield Entry(basement, why, applied=False)


def _cover_in(project: Project, site: BlockSite, basement: Basement, floods: Iterable[Flood]) -> float:
    """The greatest weight of soil and water that a basement replaces over a block, in kPa; 0 if no water lifts that."""
    ground, weights = site.ground, [0.0]
    levels = [given(project.ground.highest_water_level, -math.inf)]
    levels += [flood.level for flood in floods if overlaps(flood.plan, site.plan)]
    for point in shapely.get_coordinates(basement.plan.intersection(site.plan)).tolist():
        surface, water = ground.level_at(point), max(given(ground.water_at(point), -math.inf), *levels)
        if water > site.underside and surface > basement.floor:
            soil = ground.strata_at(point, surface).unit_weights(surface - water).between(0.0, surface - basement.floor)
            weights.append(float(soil.area()) + WATER * max(water - basement.floor, 0.0))
    return max(weights)


def _stays_above(digging: Digging, site: BlockSite) -> bool:
    return digging.floor >= site.top - _TOLERANCE


def _why_not(digging: Digging, sites: Sequence[BlockSite]) -> Text:
    if any(overlaps(digging.plan, site.plan) for site in sites):
        return Text(
            "It is dug to {floor:g} and lays the frame bare, but the frame does not stand wholly on its floor. Uplift "
            "and one-sided pressure in that state are not calculated.",
            floor=digging.floor,
        )
    return Text(
        "It is dug to {floor:g} beside the frame, below its roof. The loss of support on that side, and the movement "
        "of the ground, are not calculated.",
        floor=digging.floor,
    )
