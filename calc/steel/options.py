"""The steel of a sheet pile wall."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare

GRADES = {f"S{strength}GP": strength * 1e3 for strength in (240, 270, 320, 355, 390, 430)}
"""Yield strength f_y in kPa (EN 10248-1)."""


@dataclass(frozen=True, kw_only=True)
class SheetPileSteel:
    """The steel and the interlocks of a sheet pile wall."""

    grade: str = declare("Steel grade", default="S355GP", choices=tuple(GRADES))
    pile_shape: str = declare("Shapes among which a profile is chosen", default="any", choices=("any", "U", "Z"))
    connected_interlocks: bool = declare("U piles are welded or crimped in pairs", default=True)
    bending_factor: float | None = declare("β_B of U piles", "", (0.3, 1), blank=AUTOMATIC)
    stiffness_factor: float | None = declare("β_D of U piles", "", (0.2, 1), blank=AUTOMATIC)
