"""Layouts of bars and links, and those among which a design chooses. Diameters and spacings are in mm."""

import itertools
import math
from dataclasses import dataclass
from functools import cache

_DIAMETERS, _SPACINGS = (10, 12, 14, 16, 20, 25, 28, 32), (100, 125, 150, 200)
_LINK_DIAMETERS, _LINK_SPACINGS, _LINK_ROWS = (8, 10, 12, 14, 16), (100, 150, 200, 250, 300), (200, 300, 400)


@dataclass(frozen=True)
class BarLayout:
    diameter: float
    spacing: float
    layers: int = 1

    @property
    def area(self) -> float:
        """In m²/m."""
        return self.layers * math.pi * self.diameter**2 / 4 / self.spacing / 1e3

    @property
    def pitch(self) -> float:
        """From one layer to the next: the clear gap is the diameter, and at least 20 mm."""
        return self.diameter + max(self.diameter, 20)

    @property
    def depth(self) -> float:
        """That all its layers take up."""
        return self.diameter + (self.layers - 1) * self.pitch

    def centroid(self, clear: float) -> float:
        """d_1 in m, for the first layer ``clear`` mm from the face."""
        return (clear + self.diameter / 2 + (self.layers - 1) * self.pitch / 2) / 1e3

    def __str__(self) -> str:
        layer = f"Ø{self.diameter:g}/{self.spacing:g}"
        return f"{self.layers} × {layer}" if self.layers > 1 else layer


@dataclass(frozen=True)
class Links:
    """Single legs on a grid."""

    diameter: float
    spacing: float
    """Along the span."""
    spacing_across: float

    @property
    def area(self) -> float:
        """In m²/m²."""
        return math.pi * self.diameter**2 / 4 / (self.spacing * self.spacing_across)

    def __str__(self) -> str:
        return f"Ø{self.diameter:g}/{self.spacing:g}/{self.spacing_across:g}"


def _either(value: float | None, usual: tuple[float, ...]) -> tuple[float, ...]:
    return usual if value is None else (value,)


@cache
def layouts(diameter: float | None = None, spacing: float | None = None, layers: int | None = None) -> list[BarLayout]:
    """All that agree with what is given, lightest first. Unasked, only thick bars at 100 or 150 mm get more layers."""
    found = [
        BarLayout(size, step, count)
        for size, step in itertools.product(_either(diameter, _DIAMETERS), _either(spacing, _SPACINGS))
        for count in ((1, 2, 3) if layers is None else (layers,))
        if count in (1, layers) or ((size >= 10 + 5 * count or size == diameter) and step in (100, 150, spacing))
    ]
    found = [layout for layout in found if layout.spacing >= layout.pitch] or found
    return sorted(found, key=lambda layout: (round(layout.area, 9), layout.layers, -layout.spacing))


@cache
def link_grids(diameter: float | None = None, spacing: float | None = None, across: float | None = None) -> list[Links]:
    sizes = _either(diameter, _LINK_DIAMETERS), _either(spacing, _LINK_SPACINGS), _either(across, _LINK_ROWS)
    return sorted(
        itertools.starmap(Links, itertools.product(*sizes)), key=lambda grid: (round(grid.area, 9), -grid.diameter)
    )
