"""The solids of walls."""

import math
from collections.abc import Callable, Iterator
from typing import TypeVar

from shapely import Polygon

from grundbau.calc.walls.system.constructions.bored_piles import pile_spacing
from grundbau.calc.walls.system.constructions.diaphragm import FACES
from grundbau.model.geometry.plan import Edge, place_on, spaced
from grundbau.model.geometry.profiles import pile_pairs, rolled_outlines, steel_sizes
from grundbau.model.geometry.solids import (
    STEEL_DENSITY,
    Cylinder,
    DesignedSizes,
    Piece,
    Prism,
    Solid,
    SolidRow,
    designed_size,
    size_in_force,
)
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.project import Project, pit_of, wall_of
from grundbau.model.parts.walls import (
    BoredPileWall,
    DiaphragmWall,
    Section,
    SheetPileWall,
    SoldierPileWall,
    StrengthReduction,
    Wall,
)
from grundbau.model.site.floors import AT_THE_WALL, deepest_floor, floor_spans
from grundbau.model.site.surface import head_level
from grundbau.model.structures.walls.spans import WallRun, runs_of

_Wall = TypeVar("_Wall", bound=Wall)
RunPieces = Callable[[Project, _Wall, WallRun, float, float], Iterator[Piece]]
"""The pieces of one run of a wall, for the level of its head and its length."""
_PROVISIONAL_PROFILES = {"any": "AZ 18-700", "Z": "AZ 18-700", "U": "PU 18"}


def wall_pieces(along_a_run: RunPieces[_Wall], project: Project, wall: _Wall, designed: DesignedSizes) -> list[Piece]:
    head, floor = head_level(project, wall), deepest_floor(project, pit_of(project, wall))
    return [
        piece
        for run in runs_of(project, wall, designed)
        for length in [size_in_force(wall.length, run.sizes, "length", 1.5 * (head - floor))]
        for piece in along_a_run(project, wall, run, head, length)
    ]


def section_pieces(project: Project, section: Section | StrengthReduction) -> list[Piece]:
    """A flag on the wall."""
    wall = wall_of(project, section)
    edge, station = place_on(project, wall, section.edge, section.station)
    head = head_level(project, wall)
    flag = tuple(edge.at(station, x, head + z) for x, z in ((0, 0), (1.5, 1.5), (-1.5, 1.5)))
    return [
        Piece(
            role="section" if isinstance(section, Section) else "reduction",
            solids=(Prism(flag, edge.run(0.1)),),
            origin=flag[0],
            heading=edge.along,
        )
    ]


def sheet_pile_pieces(
    project: Project, wall: SheetPileWall, run: WallRun, head: float, length: float
) -> Iterator[Piece]:
    pile = SHEET_PILES[size_in_force(wall.profile, run.sizes, "profile", _PROVISIONAL_PROFILES[wall.steel.pile_shape])]
    edge = run.edge
    pair, count, last = pile_pairs(pile, edge.length)

    def piles(outlines: list[Polygon], station: float) -> tuple[Solid, ...]:
        return tuple(_upright(edge, piece.exterior.coords[:-1], station, head, length) for piece in outlines)

    volume = pile.area * edge.length * length
    sizes = {"length": edge.length, "height": length, "thickness": pile.height, "area": edge.length * length}
    yield Piece(
        role="sheet_piles",
        place=run.place,
        solids=(SolidRow(piles(pair, 0.0), edge.run(2 * pile.width), count), *piles(last, count * 2 * pile.width)),
        origin=edge.at(0, 0, head - length),
        heading=edge.along,
        material=wall.steel.grade,
        type_name=pile.name,
        sizes=sizes | {"volume": volume, "mass": STEEL_DENSITY * volume},
    )


def _upright(edge: Edge, outline: list[tuple[float, float]], station: float, head: float, height: float) -> Prism:
    return Prism(tuple(edge.at(station + s, n, head) for s, n in outline), (0.0, 0.0, -height))


def _plate(length: float, near: float, far: float) -> list[tuple[float, float]]:
    return [(0.0, near), (length, near), (length, far), (0.0, far)]


def soldier_pile_pieces(
    project: Project, wall: SoldierPileWall, run: WallRun, head: float, length: float
) -> Iterator[Piece]:
    """The lagging lies behind the front flanges, down to the deepest floor of the run."""
    section, edge = ROLLED[size_in_force(wall.profile, run.sizes, "profile", f"{wall.series}300")], run.edge
    boards = size_in_force(wall.lagging.lagging_thickness, run.sizes, "lagging_thickness", 100.0) / 1e3
    floors = floor_spans(project, pit_of(project, wall), edge, AT_THE_WALL)
    height, front = head - min(level for *_, level in floors), section.flange - section.height / 2
    (station, count), area = spaced(edge, wall.spacing), edge.length * height
    yield Piece(
        role="soldier_pile",
        place=run.place,
        solids=tuple(_upright(edge, outline, station, head, length) for outline in rolled_outlines(section)),
        origin=edge.at(station, 0, head - length),
        heading=edge.along,
        count=count,
        step=edge.run(wall.spacing),
        material=wall.grade,
        type_name=section.name,
        sizes=steel_sizes(section, length),
    )
    yield Piece(
        role="lagging",
        place=run.place,
        solids=(_upright(edge, _plate(edge.length, front, front + boards), 0, head, height),),
        origin=edge.at(0, front, head - height),
        heading=edge.along,
        material=wall.lagging.timber,
        type_name=f"{wall.lagging.timber}, {boards * 1e3:g} mm",
        sizes={"thickness": boards, "area": area, "volume": area * boards},
    )


def panel_pieces(project: Project, wall: DiaphragmWall, run: WallRun, head: float, length: float) -> Iterator[Piece]:
    edge, thickness = run.edge, size_in_force(wall.thickness, run.sizes, "thickness", 0.8)
    count = spaced(edge, wall.panel_length)[1]
    panel, bars = (
        edge.length / count,
        sum(designed_size(run.sizes, f"as_provided.{face}_face", 0.0) for face in FACES) / 1e4,
    )
    sizes = {"length": panel, "height": length, "thickness": thickness, "area": panel * length}
    yield Piece(
        role="panel",
        place=run.place,
        solids=(_upright(edge, _plate(panel, -thickness / 2, thickness / 2), 0, head, length),),
        origin=edge.at(0, 0, head - length),
        heading=edge.along,
        count=count,
        step=edge.run(panel),
        material=wall.concrete.strength_class,
        type_name=f"{wall.concrete.strength_class}, {thickness:g} m",
        sizes=sizes | {"volume": panel * length * thickness, "bars": STEEL_DENSITY * bars * panel * length},
    )


def bored_pile_pieces(
    project: Project, wall: BoredPileWall, run: WallRun, head: float, length: float
) -> Iterator[Piece]:
    edge, diameter = run.edge, size_in_force(wall.diameter, run.sizes, "diameter", 0.9)
    spacing, area = pile_spacing(wall.arrangement, diameter, wall.spacing), math.pi * diameter**2 / 4
    roles = ("bored_pile", "plain_pile") if wall.arrangement == "secant" else ("bored_pile",)
    (first, count), bars = (
        spaced(edge, spacing),
        STEEL_DENSITY * designed_size(run.sizes, "as_provided", 0.0) / 1e4 * length,
    )
    for number, role in enumerate(roles[:count]):
        top, toe = (edge.at(first + number * spacing, 0, level) for level in (head, head - length))
        yield Piece(
            role=role,
            place=run.place,
            solids=(Cylinder(toe, top, diameter),),
            origin=toe,
            heading=edge.along,
            count=len(range(number, count, len(roles))),
            step=edge.run(len(roles) * spacing),
            material=wall.concrete.strength_class,
            type_name=f"{wall.concrete.strength_class}, Ø {diameter:g} m",
            sizes={
                "length": length,
                "area": area,
                "volume": area * length,
                "bars": bars if role == "bored_pile" else 0.0,
            },
        )
