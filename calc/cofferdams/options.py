"""The steel of cofferdams."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.steel.options import GRADES
from grundbau.calc.steel.rolled import STRUCTURAL_GRADES


@dataclass(frozen=True, kw_only=True)
class BoxTies:
    """The threaded rods between the walls of a box, and their walings. All levels get the same."""

    spacing: float = declare("Distance between them a", "m", (0.5, 15), default=2.8)
    diameter: float | None = declare("Of the rod and of its metric thread", "mm", (24, 200), blank=AUTOMATIC)
    yield_strength: float = declare(
        "f_y of the rod; the default is S355 up to 150 mm", "MPa", (150, 1000), default=295.0
    )
    tensile_strength: float = declare("f_u of the rod", "MPa", (300, 1300), default=450.0)
    waling_profile: str | None = declare('The waling, such as "2 UPN300" or "HEB400"', blank=AUTOMATIC)
    waling_grade: str = declare("Steel of the waling", default="S355", choices=tuple(STRUCTURAL_GRADES))


@dataclass(frozen=True, kw_only=True)
class StraightWebPiles:
    """The straight-web sheet piles of cells."""

    web_thickness: float = declare("t_w, less what will corrode", "mm", (4, 30), default=12.0)
    grade: str = declare("Steel grade", default="S355GP", choices=tuple(GRADES))
    interlock_resistance: float | None = declare(
        "R_k,s, as the maker guarantees it", "kN/m", (100, 20000), blank="unknown"
    )
