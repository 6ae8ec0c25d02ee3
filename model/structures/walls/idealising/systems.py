"""Idealises stretches of a wall as one system of the calculation, with a section for each distinct cut and stage."""

import bisect
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from grundbau.calc.base.inputs import AUTOMATIC
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.soft_soil import has_undrained_strength
from grundbau.calc.walls.system.system import Support, WallSection, WallSystem
from grundbau.model.geometry.plan import pit_width, place_on
from grundbau.model.geometry.solids import place_of_edge
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import Project, code_set, given_stages, pit_of, supports_of
from grundbau.model.parts.site import LEAST_HEIGHT
from grundbau.model.parts.walls import AnchorRow, Readings, StrutRow, SupportSlab, Wall, WallSupport
from grundbau.model.parts.waterfronts import FloodLine, QuayLine, Waterfront
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.stages import full_excavation, progress_of
from grundbau.model.site.surface import head_level
from grundbau.model.structures.walls.anchors import ABOVE_THE_FLOOR, Anchor, anchors_in
from grundbau.model.structures.walls.idealising.constructions import constructions_of
from grundbau.model.structures.walls.idealising.neighbours import WallScope
from grundbau.model.structures.walls.idealising.sealing import sealing_layer
from grundbau.model.structures.walls.idealising.sections import GroundProfile, depth_below
from grundbau.model.structures.walls.idealising.stretches import Cut, Stretch, stretches_of
from grundbau.model.structures.walls.struts import longest_span

Members = tuple[WallSupport | None, ...]
"""For each support of a wall: itself, the group of anchors that stands in for it, or None where it is absent."""


@dataclass(frozen=True)
class Place:
    """Cuts that share their sections, which are those of the first."""

    name: str
    cuts: tuple[Cut, ...]
    members: Members


class WallSystems:
    def __init__(self, project: Project, wall: Wall, scope: WallScope) -> None:
        self.project, self.wall, self.pit = project, wall, pit_of(project, wall)
        self.scope, self.stretches, self._rows = scope, stretches_of(project, wall, scope), supports_of(project, wall)
        self._head, self._constructions = head_level(project, wall), tuple(constructions_of(wall, code_set(project)))
        closed, self._full = self._constructions[0].piles is None, full_excavation(project, self.pit)
        self._profile = cache(lambda cut: GroundProfile(project, wall, cut, self._head, closed=closed))
        self._stages = progress_of(project, self.pit) if wall.analysis.construction_stages else [self._full]
        self._anchors: dict[tuple[str, int], list[Anchor]] = {}
        grouped = {group.row for group in project.anchor_groups}
        for row in (row for row in self._rows if isinstance(row, AnchorRow) and row.name in grouped):
            for anchor in anchors_in(project, row):
                self._anchors.setdefault((row.name, anchor.edge.number), []).append(anchor)

    def _members(self, stretch: Stretch) -> list[Members]:
        """Each set of supports that stands above one another on it."""
        floor, edge = stretch.cuts[0].floor_at_wall, stretch.edge.number
        rows = [
            row if isinstance(row, SupportSlab) or row.level >= floor + ABOVE_THE_FLOOR - 1e-9 else None
            for row in self._rows
        ]
        grouped = [self._anchors.get((row.name, edge), []) if row else [] for row in rows]
        own = {
            a.station
            for anchors in grouped
            for a in anchors
            if stretch.first - 1e-3 <= a.station <= stretch.last + 1e-3
        }
        found = (
            tuple(
                _nearest(anchors, station).member if anchors else row
                for row, anchors in zip(rows, grouped, strict=True)
            )
            for station in sorted(own) or [(stretch.first + stretch.last) / 2]
        )
        return sorted({_names(members): members for members in found}.values(), key=lambda m: m != tuple(rows))

    def likeness(self, cut: Cut) -> Hashable:
        """The same for cuts with the same ground, floor and loads."""
        section = self._profile(cut).section(self._full)
        heaves = any(map(has_undrained_strength, section.pit.strata.soils))  # and a wide pit more
        return section.back, section.beyond, section.floor, section.head_loads, section.half_width if heaves else 0.0

    def places(self, stretches: Sequence[Stretch]) -> list[Place]:
        """Like cuts share the sections of the one where the pit is narrowest."""
        groups: dict[Hashable, tuple[Members, dict[Cut, float]]] = {}
        for stretch in stretches:
            for members in self._members(stretch):
                for cut in stretch.cuts:
                    key = self.likeness(cut), cut.pinned, _names(members)
                    groups.setdefault(key, (members, {}))[1][cut] = round(stretch.last - stretch.first, 3)
        places: dict[str, Place] = {}
        for members, lengths in groups.values():
            cuts = tuple(sorted(lengths, key=lambda cut: (pit_width(self.pit, cut.edge), -lengths[cut])))
            name = self._name(cuts, members, by_station=ground_model(self.project).varies)
            if name in places:
                name = self._name(cuts, members, by_station=True)
            name += f" ({len(places) + 1})" if name in places else ""
            places[name] = Place(name, cuts, members)
        return list(places.values())

    def _name(self, cuts: Sequence[Cut], members: Members, *, by_station: bool) -> str:
        cut, numbers = cuts[0], sorted({cut.edge.number for cut in cuts})
        name = place_of_edge(numbers[0])
        if len(numbers) > 1:
            name = Text("edges {numbers}", numbers=", ".join(map(str, numbers)))
        if by_station:
            name = Text("edge {number} at {station:.1f} m", number=cut.edge.number, station=cut.station + 0.0001) + (
                Text(" and {count} like it", count=len(cuts) - 1) if len(cuts) > 1 else ""
            )
        if beside := dict.fromkeys(n.load.owner for n in cut.neighbours):
            name += Text(" beside {parts}", parts=joined(Text(" and "), beside))
        name += Text(", floor {floor:g}", floor=cut.floor) if cut.floor != self.pit.floor_level else ""
        groups = [m.name for m, row in zip(members, self._rows, strict=True) if m and m.name != row.name]
        return (cut.pinned or name) + (Text(", with {groups}", groups=joined(Text(" and "), groups)) if groups else "")

    def _sections(self, place: Place, order: list[str]) -> Iterator[WallSection]:
        """In the stages in which the wall retains soil. Of generated ones with the same supports, the last is worst."""
        profile, top = self._profile(place.cuts[0]), self._profile(place.cuts[0]).surface.points[0][1]
        pairs = [(row.name, order.index(m.name)) for row, m in zip(self._rows, place.members, strict=True) if m]
        stages = [
            (tuple(sorted(number for name, number in pairs if name in progress.supports)), progress)
            for progress in self._stages
            if progress.floor_level <= top - LEAST_HEIGHT + 1e-9 or isinstance(self.pit, FloodLine)
        ]
        if not given_stages(self.project, self.pit):
            stages = list(dict(stages).items())
        for active, progress in stages:
            yield replace(profile.section(progress), place=place.name, named_by_stage=len(stages) > 1, active=active)

    def _cut_of(self, readings: Readings) -> Cut:
        edge, station = place_on(self.project, self.wall, readings.edge, readings.station)
        return nearest_cut(self.stretches, edge.number, station)

    def system(self, name: str, stretches: Sequence[Stretch], places: Sequence[Place]) -> WallSystem:
        project, wall, head = self.project, self.wall, self._head
        members = {m.name: (m, row) for place in places for m, row in zip(place.members, self._rows, strict=True) if m}
        supports = [
            Support(
                depth_below(head, m.level),
                m,
                longest_span(project, m) if isinstance(m, StrutRow | SupportSlab) else 0.0,
                family=row.name,
            )
            for m, row in sorted(members.values(), key=lambda pair: -pair[0].level)
        ]
        order, readings = [support.row.name for support in supports], []
        for found in (found for found in project.readings if found.wall == wall.name):
            cut = self._cut_of(found)
            if next(stretch for stretch in self.stretches if cut in stretch.cuts) in stretches:
                own = sorted(
                    (p for p in places if cut in p.cuts),
                    key=lambda p: bool(found.support) and found.support not in _names(p.members),
                )
                readings.append((own[0].name, found))
        tops = [
            sealing_layer(project, wall, s.edge.part(s.first, s.last))[1].min() for s in stretches if wall.sealing_soil
        ]
        pressure = wall.earth_pressure
        if isinstance(self.pit, QuayLine) and pressure.redistribution == AUTOMATIC:
            pressure = replace(pressure, redistribution=f"eau_{self.pit.construction}")  # no text
        return WallSystem(
            name=name,
            head_level=head,
            sections=tuple(section for place in places for section in self._sections(place, order)),
            supports=tuple(supports),
            constructions=self._constructions,
            size_given=getattr(wall, self._constructions[0].size_key) is not None,
            length=wall.length,
            sealed_at=depth_below(head, float(min(tops)) - wall.sealing_depth) if tops else 0.0,
            earth_pressure=pressure,
            in_a_pit=not isinstance(self.pit, Waterfront),
            analysis=wall.analysis,
            code=code_set(project),
            situation=project.situation,
            rolled=ROLLED,
            monitoring=wall.monitoring,
            readings=tuple(readings),
        )


def _names(members: Members) -> tuple[str, ...]:
    return tuple(member.name if member else "" for member in members)


def _nearest(anchors: Sequence[Anchor], station: float) -> Anchor:
    at = bisect.bisect(anchors, station, key=lambda anchor: anchor.station)
    return min(anchors[max(at - 1, 0) : at + 1], key=lambda anchor: round(abs(anchor.station - station), 4))


def nearest_cut(stretches: Sequence[Stretch], edge: int, station: float) -> Cut:
    """Of the stretch that a station lies on."""
    own = min(
        (s for s in stretches if s.edge.number == edge), key=lambda s: max(s.first - station, station - s.last, 0)
    )
    return min(own.cuts, key=lambda cut: (round(abs(cut.station - station), 3), not cut.pinned))
