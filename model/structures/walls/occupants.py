"""The space that walls and their supports take up, and which of them are meant to meet.

Corners are not examined: what lies on a wall's face may meet what lies on the next edge's.
"""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from shapely import LineString

from grundbau.calc.base.texts import Text
from grundbau.model.account.occupants import TOLERANCE, Contact, Nature, Occupant
from grundbau.model.geometry.plan import Vector, edges_of
from grundbau.model.geometry.shapes import Capsule, Shape, UprightPrism, shape_round
from grundbau.model.geometry.solids import DesignedSizes, Piece, Prism, designed_size, shifted
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.project import Project, named, pit_of, wall_of, walls_of
from grundbau.model.parts.site import SealingBase
from grundbau.model.parts.walls import AnchorGroup, AnchorRow, SoldierPileWall, StrutRow, SupportSlab, TieRow, Wall
from grundbau.model.site.floors import AT_THE_WALL, deepest_floor, floor_spans
from grundbau.model.site.stages import stages_of, supports_in
from grundbau.model.site.surface import head_level
from grundbau.model.structures.walls.anchors import Anchor, anchors_in, member_name
from grundbau.model.structures.walls.solids import soldier_pile_pieces
from grundbau.model.structures.walls.spans import WallRun, runs_of, span_at
from grundbau.model.structures.walls.struts import struts_in
from grundbau.model.structures.walls.support_solids import (
    HEAD_DIAMETER,
    HEAD_LENGTH,
    sealing_base_pieces,
    seat,
    slab_pieces,
    tie_pieces,
    waling_piece,
)

_IN_THE_PIT = (Nature.STRUT, Nature.WALING, Nature.SLAB, Nature.HEAD)


@dataclass(frozen=True)
class WallPlane:
    """The ``item`` of a run of a wall."""

    line: LineString
    depth: float
    floors: list[tuple[float, float, float]]
    """First and last station, and level, of the floors at its edge."""


@dataclass(frozen=True)
class SoldierPile:
    """The ``item`` of one."""

    paired: bool
    """Two channels, between which an anchor can pass."""


def _designed_runs(project: Project, wall: Wall, designed: DesignedSizes) -> list[WallRun]:
    """None of a wall that has no sizes, as it collapses."""
    return runs_of(project, wall, designed) if designed else []


def _copies(piece: Piece) -> Iterator[Shape]:
    prisms = [solid for solid in piece.solids if isinstance(solid, Prism)]
    for times in range(piece.count):
        yield shape_round(*(Prism(tuple(shifted(p, piece.step, times) for p in s.base), s.direction) for s in prisms))


def wall_occupants(project: Project, wall: Wall, designed: DesignedSizes) -> Iterator[Occupant]:
    pit, head = pit_of(project, wall), head_level(project, wall)
    edges = edges_of(pit)
    own, counted = partial(Occupant, owner=wall.name, structure=wall.name, pit=pit.name), dict[int, int]()
    for run in _designed_runs(project, wall, designed):
        edge, line = edges[run.edge.number - 1], LineString(run.edge.in_plan([0, run.edge.length]))
        toe, depth = (designed_size(run.sizes, key, 0.0) for key in ("toe_level", "wall_depth"))
        yield own(
            name=Text("{wall}, edge {number}", wall=wall.name, number=edge.number),
            nature=Nature.WALL,
            shape=UprightPrism(line.buffer(depth / 2, cap_style="flat"), toe, head),
            axis=edge,
            station=run.first + run.edge.length / 2,
            meets=frozenset(Contact(nature, pit.name) for nature in (Nature.WALL, Nature.SEALING_BASE, *_IN_THE_PIT)),
            item=WallPlane(line, depth, floor_spans(project, pit, edge, AT_THE_WALL)),
        )
        if not isinstance(wall, SoldierPileWall):
            continue
        piles = next(soldier_pile_pieces(project, wall, run, head, head - toe))
        for number, shape in enumerate(_copies(piles)):
            counted[edge.number] = counted.get(edge.number, 0) + 1
            yield own(
                name=Text(
                    "{wall}, edge {edge}, pile {number}", wall=wall.name, edge=edge.number, number=counted[edge.number]
                ),
                nature=Nature.SOLDIER_PILE,
                shape=shape,
                axis=edge,
                station=edge.local(piles.origin)[0] + number * wall.spacing,
                item=SoldierPile(paired=len(piles.solids) > 1),
            )


class RowSpace:
    """Makes the occupants of one row of supports."""

    def __init__(self, project: Project, row: AnchorRow | TieRow | StrutRow | SupportSlab) -> None:
        self._project, self._row, self._wall = project, row, wall_of(project, row)
        self._pit = pit_of(project, self._wall)
        self._edges, stages = edges_of(self._pit), stages_of(project, self._pit)
        there, held = set[str](), False
        for stage in stages:
            held = held or row.name in stage.install
            there |= {stage.name} if held else set()
            held = held and row.name not in stage.remove
        self._in_the_ground = partial(Occupant, owner=row.name, structure=self._wall.name, pit=self._pit.name)
        self._in_the_pit = partial(
            self._in_the_ground,
            stages=frozenset(there) or None,
            taken_out=any(row.name in stage.remove for stage in stages),
        )
        self._contacts: dict[tuple[int, bool], tuple[frozenset[Contact], frozenset[Contact]]] = {}

    def _round_the_corners(self, edge: int) -> set[Contact]:
        beside = {edge % len(self._edges) + 1, (edge - 2) % len(self._edges) + 1} - {edge}
        return {Contact(nature, self._pit.name, n) for nature in (Nature.WALING, Nature.HEAD) for n in beside}

    def _turning_away(self, number: int) -> Iterator[int]:
        """The edges before and after one, unless they make a re-entrant corner with it."""
        edge = self._edges[number - 1]
        for other in (self._edges[number - 2], self._edges[number % len(self._edges)]):
            if edge.local(other.at(other.length / 2, 0, 0))[1] <= TOLERANCE:
                yield other.number

    def _tendon_contacts(self, edge: int, *, waling: bool) -> tuple[frozenset[Contact], frozenset[Contact]]:
        """Of what lies in the ground, and of the head, which stands for it in the pit. No waling: it sits at a pile."""
        if (edge, waling) not in self._contacts:
            row, wall = self._row.name, self._wall.name
            behind = {Contact(nature, self._pit.name) for nature in _IN_THE_PIT}
            behind |= {Contact(Nature.WALL, wall, edge), Contact(Nature.PLATE, row, edge)}
            behind |= {Contact(Nature.WALL, self._pit.name, number) for number in self._turning_away(edge)}
            behind |= set() if waling else {Contact(Nature.SOLDIER_PILE, wall)}
            head = {Contact(Nature.WALING, row), *self._round_the_corners(edge)}
            self._contacts[edge, waling] = frozenset(behind), frozenset(head)
        return self._contacts[edge, waling]

    def walings(self, designed: DesignedSizes, dip: float) -> Iterator[Occupant]:
        row = self._row
        assert not isinstance(row, SupportSlab)
        for run in _designed_runs(self._project, self._wall, designed):
            if piece := waling_piece(self._project, row, run, dip):
                yield self._in_the_pit(
                    name=Text("{row}, waling of edge {edge}", row=row.name, edge=run.edge.number),
                    nature=Nature.WALING,
                    shape=shape_round(*piece.solids),
                    axis=self._edges[run.edge.number - 1],
                    station=run.first + run.edge.length / 2,
                    meets=frozenset({Contact(Nature.WALING, row.name), *self._round_the_corners(run.edge.number)}),
                )

    def anchor(self, anchor: Anchor, sizes: DesignedSizes) -> list[Occupant]:
        """Borehole, grout body and head of one that has its length."""
        row, radius = anchor.row, anchor.row.grout_diameter / 2
        waling, _, face = seat(self._project, anchor.member, sizes, math.radians(anchor.member.inclination))
        behind, in_front = self._tendon_contacts(anchor.edge.number, waling=waling is not None)
        name, edge, station = anchor.name, anchor.edge, anchor.station
        own = partial(self._in_the_ground, name=name, axis=edge, station=station, item=anchor)
        head = Capsule(anchor.at(-face / 2), anchor.at(-face - HEAD_LENGTH / 2), HEAD_DIAMETER / 2)
        return [
            own(nature=Nature.ANCHOR, shape=Capsule(*anchor.whole, radius), clearance=row.clearance, meets=behind),
            own(nature=Nature.GROUT_BODY, shape=Capsule(*anchor.grout_body, radius), clearance=row.grout_spacing),
            self._in_the_pit(
                name=name, nature=Nature.HEAD, shape=head, axis=edge, station=station, item=anchor, meets=in_front
            ),
        ]

    def anchors(self, member: str, designed: DesignedSizes) -> Iterator[Occupant]:
        """Those of the row itself, or of one of its groups."""
        assert isinstance(self._row, AnchorRow)
        spans = [(run.span, run.sizes) for run in _designed_runs(self._project, self._wall, designed)]
        for anchor in (a for a in anchors_in(self._project, self._row) if spans and a.member.name == member):
            sizes = span_at(spans, anchor.edge.number, anchor.station)
            yield from self.anchor(replace(anchor, length=designed_size(sizes, "length", 0.0)), sizes)

    def ties(self, run: WallRun) -> Iterator[Occupant]:
        """Rods, heads and plates. The anchor walls of one row meet at its corners."""
        row, edge = self._row, self._edges[run.edge.number - 1]
        assert isinstance(row, TieRow)
        rods, plates = tie_pieces(self._project, row, run)
        rod, waling = shape_round(*rods.solids), waling_piece(self._project, row, run, 0.0)
        assert isinstance(rod, Capsule)
        behind, in_front = self._tendon_contacts(edge.number, waling=waling is not None)
        inward = rod.radius / math.dist(rod.start, rod.end)
        tip = shifted(shifted(rod.end, rod.start, inward), rod.end, -inward)  # so that its round end stays in the plate
        stations = [edge.local(rods.origin)[0] + number * row.spacing for number in range(rods.count)]
        for number, station in enumerate(stations):
            head, start, end = (shifted(point, rods.step, number) for point in (rod.start, rods.origin, tip))
            name = member_name(row.name, edge.number, number + 1)
            for make, nature, shape, meets in (
                (self._in_the_ground, Nature.TIE, Capsule(start, end, rod.radius), behind),
                (self._in_the_pit, Nature.HEAD, Capsule(head, start, rod.radius), in_front),
            ):
                yield make(name=name, nature=nature, shape=shape, axis=edge, station=station, meets=meets)
        for number, plate in enumerate(_copies(plates), 1):
            yield self._in_the_ground(
                name=Text("{row}, edge {edge}, plate {number}", row=row.name, edge=edge.number, number=number),
                nature=Nature.PLATE,
                shape=plate,
                axis=edge,
                station=stations[number - 1],
                meets=frozenset(() if row.plate_width else {Contact(Nature.PLATE, row.name)}),
            )

    def struts(self, designed: DesignedSizes) -> Iterator[Occupant]:
        """Between the axes of the walls, and as thick as their larger side."""
        row = self._row
        assert isinstance(row, StrutRow)
        dip = math.radians(row.inclination)
        for run in _designed_runs(self._project, self._wall, designed)[:1]:  # a strutted wall is one segment
            section = ROLLED[designed_size(run.sizes, "profile", "")]
            for edge, number, station, length, opposite in struts_in(self._project, row):
                start, end = (edge.at(station, -s * math.cos(dip), row.level - s * math.sin(dip)) for s in (0, length))
                yield self._in_the_pit(
                    name=member_name(row.name, edge.number, number + 1),
                    nature=Nature.STRUT,
                    shape=Capsule(start, end, max(section.height, section.width) / 2),
                    axis=edge,
                    station=station,
                    clearance=self._pit.working_space,
                    meets=frozenset({Contact(Nature.WALING, row.name), *self._bearings(end, opposite)}),
                )

    def _bearings(self, end: Vector, opposite: int) -> Iterator[Contact]:
        """A strut ends on the waling of struts at its level. A raker stands on what lies on the floor or below it."""
        floor = deepest_floor(self._project, self._pit) + TOLERANCE
        for other in supports_in(self._project, self._pit):
            if opposite and isinstance(other, StrutRow) and abs(other.level - end[2]) <= TOLERANCE:
                yield Contact(Nature.WALING, other.name, opposite)
            if not opposite and isinstance(other, SupportSlab) and other.level - other.thickness / 2 <= floor:
                yield Contact(Nature.SLAB, other.name)
        for seal in self._project.sealing_bases:
            if not opposite and end[2] >= seal.bottom_level + seal.thickness - TOLERANCE:
                yield Contact(Nature.SEALING_BASE, seal.name)

    def slabs(self, pieces: Iterable[Piece]) -> Iterator[Occupant]:
        """Jet grout may both prop and seal."""
        meets = frozenset({Contact(Nature.SEALING_BASE, self._pit.name)})
        for piece in pieces:
            yield self._in_the_pit(
                name=self._row.name, nature=Nature.SLAB, shape=shape_round(*piece.solids), meets=meets
            )


def anchor_row_occupants(project: Project, row: AnchorRow, designed: DesignedSizes) -> Iterable[Occupant]:
    """Without the anchors of its groups."""
    space = RowSpace(project, row)
    return itertools.chain(space.anchors(row.name, designed), space.walings(designed, math.radians(row.inclination)))


def anchor_group_occupants(project: Project, group: AnchorGroup, designed: DesignedSizes) -> Iterable[Occupant]:
    return RowSpace(project, named(project.anchor_rows, group.row)).anchors(group.name, designed)


def tie_row_occupants(project: Project, row: TieRow, designed: DesignedSizes) -> Iterator[Occupant]:
    space = RowSpace(project, row)
    for run in _designed_runs(project, wall_of(project, row), designed):
        yield from space.ties(run)
    yield from space.walings(designed, math.radians(row.inclination))


def strut_row_occupants(project: Project, row: StrutRow, designed: DesignedSizes) -> Iterable[Occupant]:
    space = RowSpace(project, row)
    return itertools.chain(space.struts(designed), space.walings(designed, -math.radians(row.inclination)))


def slab_occupants(project: Project, slab: SupportSlab, designed: DesignedSizes) -> Iterable[Occupant]:
    return RowSpace(project, slab).slabs(slab_pieces(project, slab, designed))


def sealing_base_occupants(project: Project, seal: SealingBase, designed: DesignedSizes) -> Iterator[Occupant]:
    """The first wall of its pit answers for it."""
    walls = walls_of(project, pit_of(project, seal))
    for piece in sealing_base_pieces(project, seal):
        yield Occupant(
            owner=seal.name,
            name=seal.name,
            nature=Nature.SEALING_BASE,
            shape=shape_round(*piece.solids),
            structure=walls[0].name if walls else "",
            pit=seal.excavation,
        )
