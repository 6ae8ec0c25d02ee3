"""The cross-section of a sheet pile."""

import math
from dataclasses import dataclass
from functools import cached_property

MODULUS = 210e6
"""E in kPa."""
UNIT_WEIGHT = 78.5
"""In kN/m³."""


@dataclass(frozen=True, kw_only=True)
class SheetPile:
    """A catalogue's values, in m; section values are per metre of wall."""

    name: str
    shape: str
    """"U" has its interlocks on the wall's axis, "Z" in the flanges."""
    width: float
    """Of a single pile, which has one web."""
    height: float
    flange_thickness: float
    web_thickness: float
    area: float
    inertia: float
    elastic_modulus: float
    plastic_modulus: float
    section_class: int
    classified_at: float
    """The yield strength in kPa for which the catalogue gives the class."""
    tabled_web_angle: float | None = None

    @property
    def weight(self) -> float:
        """In kN per m² of wall."""
        return UNIT_WEIGHT * self.area

    @property
    def lever(self) -> float:
        """Distance between the flanges' centres."""
        return self.height - self.flange_thickness

    @property
    def web_angle(self) -> float:
        """Inclination of the web in radians; catalogues rarely give it."""
        return self._fitted_angle if self.tabled_web_angle is None else math.radians(self.tabled_web_angle)

    @cached_property
    def _fitted_angle(self) -> float:
        """Of the web of a trapezoid with sharp corners that has the catalogue's I and A."""
        h, t_f, t_w = self.lever, self.flange_thickness, self.web_thickness
        inertia = self.inertia * self.width / h**2
        if self.shape == "Z":  # all steel but the web lies in the flanges
            return math.asin(min(t_w * h / (6 * (self.area * self.width / 4 - inertia)), 1.0))
        # The interlocks of a U pile add no inertia: I/h² = (b − h·cot α)·t_f/4 + t_w·h/(12·sin α).
        p, q = self.width * t_f / 4 - inertia, h * t_f / 4
        return min(math.atan2(q, p) - math.asin(t_w * h / 12 / math.hypot(p, q)), math.pi / 2)

    @property
    def web_length(self) -> float:
        return self.lever / math.sin(self.web_angle)

    @property
    def flange_width(self) -> float:
        return self.width - self.lever / math.tan(self._fitted_angle)
