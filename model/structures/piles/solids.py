"""The solids of a pile foundation: its cap, its piles and their longitudinal bars."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from grundbau.calc.piles.system import pile_axis
from grundbau.model.geometry.solids import (
    STEEL_DENSITY,
    Cylinder,
    DesignedSizes,
    Piece,
    Prism,
    designed_size,
)
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import Pile, PileFoundation
from grundbau.model.structures.piles.placing import cap_length, common_length, cross_line, on_site, own


def foundation_pieces(project: Project, foundation: PileFoundation, designed: DesignedSizes) -> list[Piece]:
    common = common_length(foundation, designed)
    piles = (_pile(foundation, pile, pile.length or common, designed) for pile in own(project.piles, foundation))
    return [_cap(foundation), *(piece for pieces in piles for piece in pieces)]


def _cap(foundation: PileFoundation) -> Piece:
    length, width, height = cap_length(foundation), foundation.cap_width, foundation.cap_thickness
    corners = ((x * length / 2, y * width / 2, 0) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return Piece(
        role="pile_cap",
        solids=(Prism(tuple(on_site(foundation, corner) for corner in corners), (0.0, 0.0, height)),),
        origin=on_site(foundation, (0, 0, 0)),
        heading=cross_line(foundation).outward,
        material=foundation.concrete.strength_class,
        type_name=f"{foundation.concrete.strength_class}, {height:g} m",
        sizes={"length": length, "height": height, "volume": length * width * height},
    )


def _pile(foundation: PileFoundation, pile: Pile, length: float, designed: DesignedSizes) -> Iterator[Piece]:
    head, axis = np.array([pile.x, pile.y, 0.0]), pile_axis(pile.rake, pile.rake_direction)

    def piece(
        role: str, starts: Sequence[np.ndarray], diameter: float, material: str, type_name: str, amount: str, per: float
    ) -> Piece:
        area, total = math.pi * diameter**2 / 4, len(starts) * length
        return Piece(
            role=role,
            place=pile.identity or pile.name,
            solids=tuple(
                Cylinder(on_site(foundation, start), on_site(foundation, start + length * axis), diameter)
                for start in starts
            ),
            origin=on_site(foundation, head),
            heading=cross_line(foundation).outward,
            material=material,
            type_name=type_name,
            sizes={"diameter": diameter, "area": area, "length": total, amount: per * area * total},
        )

    concrete, diameter = foundation.concrete.strength_class, foundation.pile_diameter
    yield piece("bored_pile", [head], diameter, concrete, f"{concrete}, Ø {diameter:g} m", "volume", 1.0)
    if cage := designed_size(designed, "cage", dict[str, float]()):
        first = np.cross((0.0, 1.0, 0.0), axis) / math.hypot(axis[0], axis[2])
        turns = np.linspace(0, 2 * math.pi, int(cage["count"]), endpoint=False)[:, None]
        starts = head + cage["radius"] * (np.cos(turns) * first + np.sin(turns) * np.cross(axis, first))
        yield piece(
            "main_bars", starts, cage["diameter"], "B500", f"Ø {cage['diameter'] * 1e3:g}", "mass", STEEL_DENSITY
        )
