"""The inputs of a wall's supports, apart from their place."""

from dataclasses import dataclass
from typing import ClassVar

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.base.texts import Text
from grundbau.calc.steel.rolled import SERIES, STRUCTURAL_GRADES

_WALING = Text("Input: waling")


@dataclass(frozen=True, kw_only=True)
class SupportRow:
    name: str = declare("Name")
    elastic: bool = declare("It yields by its own stiffness in the design too, not only for deflections", default=False)
    spring_constant: float | None = declare(
        "Horizontal, per metre of wall", "kN/m²", (10, 1e8), blank="from its material and length"
    )


@dataclass(frozen=True, kw_only=True)
class SpacedRow(SupportRow):
    spacing: float = declare("Distance between them a", "m", (0.5, 15))
    prestress: float | None = declare(
        "Force of each when it is locked off", "kN", (0, 20000), blank="none in the design; see the lock-off load"
    )
    waling: str | None = declare(
        "A steel beam between them and the wall",
        choices=("steel", "none"),
        blank="steel; none on a diaphragm wall",
        heading=_WALING,
    )
    waling_series: str | None = declare(
        "Among which its profile is chosen",
        choices=SERIES[:-1],
        blank="2 UPN for anchors and HEB for struts, then HEM",
        heading=_WALING,
    )
    waling_profile: str | None = declare(
        'Its profile, such as "2 UPN300" or "HEB400"', blank=AUTOMATIC, heading=_WALING
    )
    waling_grade: str = declare("Its steel", default="S355", choices=tuple(STRUCTURAL_GRADES), heading=_WALING)


@dataclass(frozen=True, kw_only=True)
class GroutedAnchors(SpacedRow):
    """A row of grouted strand anchors, apart from its place."""

    inclination: float = declare("Dip below the horizontal α", "deg", (0, 60))
    length: float | None = declare("Head to the end of the grout body", "m", (2, 100), blank=AUTOMATIC)
    least_length: float | None = declare("Of an automatic anchor", "m", (2, 100), blank="a free length of 5 m")
    bond_length: float = declare("Length of the grout body l_r", "m", (1, 20), default=5.0)
    grout_diameter: float = declare("Diameter of the grout body", "m", (0.05, 0.5), default=0.15)
    least_cover: float = declare("Of soil over the centre of the grout body", "m", (0.1, 20), default=4.0)
    least_in_layer: float = declare(
        "Share of the grout body that must lie in one bearing layer", "%", (1, 100), default=90.0
    )
    grout_spacing: float = declare("Least distance between the axes of grout bodies", "m", (0.1, 20), default=1.5)
    clearance: float = declare(
        "Least clear distance to other anchors and below other walls", "m", (0.01, 20), default=0.3
    )
    strands: int | None = declare("Number of strands", "", (1, 40), blank=AUTOMATIC)
    strand_area: float = declare('Area of one strand; 140 is 0.6"', "mm²", (50, 5000), default=140.0)
    proof_stress: float = declare("f_t,0.1,k; 1500 is St 1570/1770", "MPa", (200, 2000), default=1500.0)
    tensile_strength: float = declare("f_t,k", "MPa", (200, 2400), default=1770.0)
    pull_out_resistance: float | None = declare(
        "R_a,k of one anchor, from tests", "kN", (10, 10000), blank="from the soils' grout friction"
    )


@dataclass(frozen=True, kw_only=True)
class TieRods(SpacedRow):
    """A row of round steel ties to anchor plates or an anchor wall, apart from its place."""

    inclination: float = declare("Dip below the horizontal α", "deg", (0, 15), default=0.0)
    length: float | None = declare("From the axis of the wall to the plate", "m", (2, 100), blank=AUTOMATIC)
    diameter: float | None = declare("Of the rod and its metric thread", "mm", (20, 200), blank=AUTOMATIC)
    yield_strength: float = declare("f_y; 315 is S355 up to 100 mm", "MPa", (150, 1100), default=315.0)
    tensile_strength: float = declare("f_u", "MPa", (300, 1300), default=470.0)
    plate_height: float = declare("Of the plates or the anchor wall; the rod holds their middle", "m", (0.2, 15))
    plate_width: float | None = declare("Of single plates", "m", (0.2, 15), blank="a continuous anchor wall")
    plate_thickness: float = declare(
        "Mean thickness of their steel, for the quantities", "m", (0.005, 0.2), default=0.02
    )

    bond_length: ClassVar[float] = 0.0
    least_length: ClassVar[None] = None


@dataclass(frozen=True, kw_only=True)
class Struts(SpacedRow):
    """A row of steel struts, apart from its place."""

    inclination: float = declare("Dip of a raking strut into the pit", "deg", (0, 60), default=0.0)
    length: float | None = declare("Of the longest", "m", (1, 100), blank="across the pit, or down to its floor")
    lateral_length: float | None = declare("Between lateral bracings", "m", (0.5, 100), blank="its length")
    series: str | None = declare(
        "Among which the profile is chosen", choices=("HEA", "HEB", "HEM", "tube"), blank="HEB, then tubes"
    )
    profile: str | None = declare('Its profile, such as "HEB400" or "Tube 610x12.5"', blank=AUTOMATIC)
    grade: str = declare("Steel", default="S355", choices=tuple(STRUCTURAL_GRADES))
    warming: float = declare("Above its temperature when it was fitted", "K", (0, 60), default=20.0)
    restraint: float = declare("Share of the free expansion that the walls prevent", "%", (0, 100), default=50.0)


@dataclass(frozen=True, kw_only=True)
class Slab(SupportRow):
    """A slab of concrete or jet grout that props a wall, apart from its place."""

    thickness: float = declare("Thickness", "m", (0.1, 6))
    modulus: float = declare("E; that of jet grout is about a tenth", "MPa", (50, 50000), default=30000.0)
    strength: float = declare("Design strength in compression; 11.7 is plain C25/30", "MPa", (0.1, 40), default=11.7)
