"""The inputs of the kinds of wall, apart from their place."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.concrete.options import CLASSES

TIMBER = {f"C{strength}": strength * 1e3 for strength in (16, 18, 20, 22, 24, 27, 30, 35, 40)}
"""f_m,k in kPa."""


@dataclass(frozen=True, kw_only=True)
class PileResistance:
    """The passive resistance in front of single piles."""

    spatial_method: str = declare(
        "Shape factors on each ordinate, or Weißenbach's widths. Automatic takes the smaller resistance",
        default=AUTOMATIC,
        choices=(AUTOMATIC, "shape_factors", "widths"),
    )
    overlap_limit: bool = declare("Limit it where the wedges of neighbouring piles overlap", default=True)


@dataclass(frozen=True, kw_only=True)
class Lagging:
    """The timber between soldier piles."""

    timber: str = declare("Strength class", default="C24", choices=tuple(TIMBER))
    lagging_thickness: float | None = declare("Thickness", "mm", (30, 400), blank=AUTOMATIC)
    moment_reduction: float = declare("r, for arching between the piles", "%", (0, 50), default=0.0)
    modification_factor: float = declare("k_mod; the EAB allows 1.0 for a temporary wall", "", (0.3, 1.1), default=1.0)


@dataclass(frozen=True, kw_only=True)
class WallConcrete:
    """The concrete of a wall that is cast in the ground. The bars are B500."""

    strength_class: str = declare("Strength class", default="C30/37", choices=CLASSES)
    cover: float = declare("Nominal cover of the links", "mm", (40, 150), default=75.0)
    link_diameter: float | None = declare("Of the links or the helix", "mm", (8, 20), blank=AUTOMATIC)
    link_spacing: float | None = declare("Their spacing down the wall", "mm", (50, 400), blank=AUTOMATIC)


@dataclass(frozen=True, kw_only=True)
class PanelBars:
    """The vertical bars of a diaphragm wall, the same over its length."""

    pit_diameter: float | None = declare("On the face towards the pit", "mm", (12, 40), blank=AUTOMATIC)
    pit_spacing: float | None = declare("Their spacing", "mm", (80, 250), blank=AUTOMATIC)
    pit_layers: int | None = declare("Their number of layers", "", (1, 3), blank=AUTOMATIC)
    soil_diameter: float | None = declare("On the face towards the retained soil", "mm", (12, 40), blank=AUTOMATIC)
    soil_spacing: float | None = declare("Their spacing", "mm", (80, 250), blank=AUTOMATIC)
    soil_layers: int | None = declare("Their number of layers", "", (1, 3), blank=AUTOMATIC)
    crack_limit: float | None = declare(
        "w_k under the loads of the deflections", "mm", (0.1, 0.4), blank="not due for a temporary wall (EAB EB 50)"
    )


@dataclass(frozen=True, kw_only=True)
class PileBars:
    """The longitudinal bars of a bored pile, the same over its length."""

    bar_diameter: float | None = declare("Diameter", "mm", (12, 40), blank=AUTOMATIC)
    bar_count: int | None = declare("Number", "", (6, 80), blank=AUTOMATIC)
