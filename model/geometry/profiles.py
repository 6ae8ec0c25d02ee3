"""The outlines and sizes of steel sections."""

from functools import cache

from scipy.optimize import brentq
from shapely import LineString, Polygon, box, get_parts, union_all
from shapely.affinity import scale, translate

from grundbau.calc.base.inputs import Point
from grundbau.calc.steel.rolled import Rolled
from grundbau.calc.steel.sheet_pile import SheetPile
from grundbau.model.geometry.solids import STEEL_DENSITY

_CHANNEL_GAP = 0.1


@cache
def pile_outline(pile: SheetPile) -> Polygon:
    """One pile in plan, from 0 to its width along the wall. The interlocks are blocks that make up its area."""
    b, half, flange = pile.width, pile.lever / 2, pile.flange_width
    if pile.shape == "U":
        start = (b - flange) / 2
        webs = [((-start, -half), (start, half)), ((b - start, half), (b + start, -half))]
        flanges, locks = [((start, half), (b - start, half))], [(0.0, 0.0), (b, 0.0)]
    else:
        webs = [((flange / 2, -half), (b - flange / 2, half))]
        flanges = [((0, -half), (flange / 2, -half)), ((b - flange / 2, half), (b, half))]
        locks = [(0, -half), (b, half)]
    plates = [LineString(line).buffer(pile.web_thickness / 2, cap_style="flat") for line in webs]
    for (s0, n), (s1, _) in flanges:
        reach, thick = pile.web_thickness / 2, pile.flange_thickness / 2
        plates.append(box(s0 - reach, n - thick, s1 + reach, n + thick))

    def with_locks(size: float) -> Polygon:
        blocks = [box(s - size, n - size, s + size, n + size) for s, n in locks]
        return union_all([*plates, *blocks]).intersection(box(0, -1, b, 1)).simplify(1e-6)

    least = pile.flange_thickness
    if with_locks(least).area >= pile.area * b:
        return with_locks(least)
    return with_locks(brentq(lambda size: with_locks(size).area - pile.area * b, least, 0.2, xtol=1e-6))


def pile_pairs(pile: SheetPile, length: float) -> tuple[list[Polygon], int, list[Polygon]]:
    """A pair of piles, how many whole ones fit into a length, and the part of one more that fills it; each from 0."""
    first = pile_outline(pile)
    pair = [first, translate(scale(first, 1, -1, origin=(0, 0)), pile.width)]
    count = int(length / (2 * pile.width) + 1e-9)
    rest = box(0, -1, max(length - count * 2 * pile.width, 0), 1)
    return pair, count, [cut for outline in pair for cut in get_parts(outline.intersection(rest)) if cut.area > 1e-5]


def rolled_outlines(section: Rolled) -> list[list[Point]]:
    """In (across the web, along it) from the centre. The webs are thickened by the root radii, to keep the area."""
    half, inner = section.height / 2, section.height / 2 - section.flange
    web = (section.area / section.webs - 2 * section.width * section.flange) / (2 * inner)
    if section.webs == 1:
        side = [(section.width / 2, -half), (section.width / 2, -inner), (web / 2, -inner)]
        side += [(x, -y) for x, y in reversed(side)]
        return [side + [(-x, -y) for x, y in side]]
    back = _CHANNEL_GAP / 2
    lower = [(back, -half), (back + section.width, -half), (back + section.width, -inner), (back + web, -inner)]
    channel = lower + [(x, -y) for x, y in reversed(lower)]
    return [channel, [(-x, y) for x, y in channel]]


def steel_sizes(section: Rolled, length: float) -> dict[str, float]:
    """As a ``Piece`` has them."""
    volume = section.area * length
    return {"length": length, "area": section.area, "volume": volume, "mass": STEEL_DENSITY * volume}
