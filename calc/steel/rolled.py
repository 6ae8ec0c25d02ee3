"""Rolled sections, pairs of channels and tubes. Lengths are in m; y is the strong axis."""

import math
from dataclasses import dataclass, replace

from grundbau.calc.base.texts import Text
from grundbau.calc.steel.sheet_pile import UNIT_WEIGHT

SERIES = ("IPE", "HEA", "HEB", "HEM", "2 UPN", "2 UPE", "tube")
STRUCTURAL_GRADES = {f"S{strength}": strength * 1e3 for strength in (235, 275, 355, 420, 440, 460)}
_THICK = 0.040


@dataclass(frozen=True, kw_only=True)
class Rolled:
    name: str
    series: str
    height: float
    width: float
    """Of one flange."""
    web: float
    flange: float
    radius: float
    area: float
    inertia: float
    elastic_modulus: float
    plastic_modulus: float
    weak_inertia: float

    @classmethod
    def tube(cls, diameter: float, thickness: float) -> "Rolled":
        inner = diameter - 2 * thickness
        inertia = math.pi * (diameter**4 - inner**4) / 64
        return cls(
            name=Text("Tube {diameter:g}x{thickness:g}", diameter=diameter * 1e3, thickness=thickness * 1e3),
            series="tube",
            height=diameter,
            width=diameter,
            web=thickness,
            flange=thickness,
            radius=0.0,
            area=math.pi * (diameter**2 - inner**2) / 4,
            inertia=inertia,
            elastic_modulus=2 * inertia / diameter,
            plastic_modulus=(diameter**3 - inner**3) / 6,
            weak_inertia=inertia,
        )

    def paired(self) -> "Rolled":
        """Two channels back to back, which bend on their own about the weak axis."""
        return replace(
            self,
            name=f"2 {self.name}",
            series=f"2 {self.series}",
            area=2 * self.area,
            inertia=2 * self.inertia,
            elastic_modulus=2 * self.elastic_modulus,
            plastic_modulus=2 * self.plastic_modulus,
            weak_inertia=2 * self.weak_inertia,
        )

    @property
    def webs(self) -> int:
        return 2 if self.series.startswith("2 ") else 1

    @property
    def weight(self) -> float:
        """In kN/m."""
        return UNIT_WEIGHT * self.area

    @property
    def straight_web(self) -> float:
        return self.height - 2 * (self.flange + self.radius)

    @property
    def shaft(self) -> float:
        """The perimeter that takes skin friction: without the rear flange, and without the webs' backs of a pair."""
        h, b, corner = self.height, self.width, (4 - math.pi) * self.radius
        if self.webs == 1:
            return 2 * h + 3 * b - 2 * self.web - 2 * corner
        tapered = corner / 2 + 0.16 * (b - self.web) if self.series == "2 UPN" else 0.0
        return 2 * (h + 3 * b - 2 * self.web - corner - tapered)

    def strength(self, grade: str) -> float:
        """f_y in kPa (EN 1993-1-1, Table 3.1); 20 MPa less above 40 mm, and 30 MPa in the fine-grained grades."""
        nominal = STRUCTURAL_GRADES[grade]
        if self.flange <= _THICK:
            return nominal
        return nominal - (20e3 if nominal <= 355e3 else 30e3)

    def section_class(self, strength: float, compression: float = 0.0) -> int:
        """2 stands for 1 too (EN 1993-1-1, Table 5.2). ``compression`` is N/(A·f_y)."""
        epsilon = math.sqrt(235e3 / strength)
        if self.series == "tube":
            ratio = self.height / self.web / epsilon**2
            return 2 if ratio <= 70 else 3 if ratio <= 90 else 4
        outstand = (self.width - self.web) / (3 - self.webs) - self.radius
        flange, web = outstand / self.flange / epsilon, self.straight_web / self.web / epsilon
        pressed = min(0.5 + compression * self.area / (2 * self.webs * self.straight_web * self.web), 1.0)
        if flange <= 10 and web <= 456 / (13 * pressed - 1):
            return 2
        return 3 if flange <= 14 and web <= 42 / (0.67 + 0.33 * min(2 * compression - 1, 1)) else 4
