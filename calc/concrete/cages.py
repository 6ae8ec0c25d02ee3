"""The cages of piles and diaphragm walls. Bars and their spacings are in mm, sections in m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from grundbau.calc.base.rules import Rule
from grundbau.calc.concrete.links import SHEAR_RULES
from grundbau.calc.concrete.outcome import CM2

LEAST_GAP, WIDEST_GAP, GREATEST_RATIO = 100.0, 400.0, 0.04
LINK_DIAMETERS = (8, 10, 12, 14)
LINK_ROOM = 14.0
"""Between cover and bars, for links that are yet to be chosen."""
CAGE_SHEAR_RULES = (*SHEAR_RULES, Rule.CONCRETE_WALL)
_BARS = (16, 20, 25, 28, 32)


@dataclass(frozen=True)
class Cage:
    """The longitudinal bars of a round pile."""

    count: int
    diameter: float

    @property
    def area(self) -> float:
        return self.count * math.pi * (self.diameter / 1e3) ** 2 / 4

    def radius(self, pile_diameter: float, clear: float) -> float:
        """Of the circle through the bars, which lie ``clear`` mm from the face."""
        return pile_diameter / 2 - (clear + self.diameter / 2) / 1e3

    def gap(self, pile_diameter: float, clear: float) -> float:
        """Between two bars, in mm."""
        return 2e3 * math.pi * self.radius(pile_diameter, clear) / self.count - self.diameter

    def __str__(self) -> str:
        return f"{self.count} Ø{self.diameter:g}"


@dataclass(frozen=True)
class CageLinks:
    """Links or a helix."""

    diameter: float
    spacing: float

    @property
    def area(self) -> float:
        """Of one leg, in m²/m."""
        return math.pi * self.diameter**2 / 4 / self.spacing / 1e3

    def __str__(self) -> str:
        return f"Ø{self.diameter:g}/{self.spacing:g}"


def pile_cages(pile_diameter: float, clear: float, counts: Sequence[int], bar_diameter: float | None) -> list[Cage]:
    """Those that can be cast, lightest first; if none can, the one with the fewest and thinnest bars."""
    found = [Cage(count, size) for size in ([bar_diameter] if bar_diameter else _BARS) for count in counts]
    most = GREATEST_RATIO * (math.pi * pile_diameter**2 / 4)
    fitting = [c for c in found if LEAST_GAP <= c.gap(pile_diameter, clear) <= WIDEST_GAP and c.area <= most]
    return sorted(fitting or found[:1], key=lambda cage: cage.area)


def least_pile_steel(area: float) -> float:
    """In m²: 0.5 % of a pile's section up to 0.5 m², 25 cm² up to 1 m², then 0.25 % (DIN EN 1536, Table 3)."""
    return min(0.005 * area, max(25 / CM2, 0.0025 * area))


def widest_link_spacing(height: float, strut_share: float) -> float:
    """Along a member of this height in m, in mm. ``strut_share`` is V_Ed / V_Rd,max."""
    factor, most = (0.25, 200.0) if strut_share > 0.6 else (0.5, 300.0) if strut_share > 0.3 else (0.7, 300.0)
    return max(min(factor * height * 1e3, most), 100.0)
