"""The constructions among which each kind of wall is chosen."""

from functools import singledispatch

from grundbau.calc.codes.codes import CodeSet
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.constructions.bored_piles import DIAMETERS, BoredPiling, pile_spacing
from grundbau.calc.walls.system.constructions.diaphragm import THICKNESSES, Diaphragm
from grundbau.calc.walls.system.constructions.sheet_piles import SheetPiling
from grundbau.calc.walls.system.constructions.soldier_piles import SoldierPiling
from grundbau.model.parts.catalogue import ROLLED, SHEET_PILES
from grundbau.model.parts.walls import BoredPileWall, DiaphragmWall, SheetPileWall, SoldierPileWall, Wall


@singledispatch
def constructions_of(wall: Wall, code: CodeSet) -> list[Construction]:
    """The cheapest first; one if its size is given."""
    raise NotImplementedError(f"{type(wall).__name__} has no constructions")


@constructions_of.register
def _sheet_piles(wall: SheetPileWall, code: CodeSet) -> list[Construction]:
    offered = [pile for pile in SHEET_PILES.values() if wall.steel.pile_shape in ("any", pile.shape)]
    piles = [SHEET_PILES[wall.profile]] if wall.profile else sorted(offered, key=lambda p: (p.area, -p.plastic_modulus))
    return [SheetPiling(code=code, pile=pile, steel=wall.steel) for pile in piles]


@constructions_of.register
def _soldier_piles(wall: SoldierPileWall, code: CodeSet) -> list[Construction]:
    name = ROLLED[wall.profile].series if wall.profile else wall.series
    series = tuple(sorted((section for section in ROLLED.values() if section.series == name), key=lambda s: s.area))
    return [
        SoldierPiling(
            code=code,
            section=section,
            series=series,
            grade=wall.grade,
            spacing=wall.spacing,
            width_in_ground=wall.width_in_ground,
            concreted=wall.concreted_foot,
            resistance=wall.pile_resistance,
            lagging=wall.lagging,
        )
        for section in ([ROLLED[wall.profile]] if wall.profile else series)
    ]


@constructions_of.register
def _diaphragms(wall: DiaphragmWall, code: CodeSet) -> list[Construction]:
    return [
        Diaphragm(code=code, options=wall.concrete, thickness=size, panel_length=wall.panel_length, given=wall.bars)
        for size in ([wall.thickness] if wall.thickness else THICKNESSES)
    ]


def fits_arrangement(wall: BoredPileWall, diameter: float) -> bool:
    gap = pile_spacing(wall.arrangement, diameter, wall.spacing) - diameter
    return {"secant": -diameter / 2 < gap <= -0.02, "tangent": -1e-6 <= gap <= 0.1, "spaced": gap > 0.1}[
        wall.arrangement
    ]


@constructions_of.register
def _bored_piles(wall: BoredPileWall, code: CodeSet) -> list[Construction]:
    return [
        BoredPiling(
            code=code,
            options=wall.concrete,
            diameter=size,
            arrangement=wall.arrangement,
            spacing=pile_spacing(wall.arrangement, size, wall.spacing),
            resistance=wall.pile_resistance,
            given=wall.bars,
        )
        for size in ([wall.diameter] if wall.diameter else DIAMETERS)
        if fits_arrangement(wall, size)
    ]
