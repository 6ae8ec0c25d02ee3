"""The colours of parts and soils, the same in the 3D view, the report and IFC."""

import math

from grundbau.calc.base.results import ROUND_OFF
from grundbau.model.parts.listing import Appearance, Listing
from grundbau.model.parts.project import Project, listings

_SOILS = ("#e6cf8e", "#a9b59b", "#c99f77", "#9fb3c8", "#d8b4b0", "#b9a6c4", "#c5c97e", "#a69583")

FAILED = "#d32f2f"
FIGURE_APPEARANCE = Appearance("#1e88e5", 55)
UTILISATIONS = {0.5: "#4a90d9", 0.8: "#43a047", 1.0: "#e6c229", math.inf: FAILED}
"""The colour up to each utilisation."""


def appearance_of(kind: type) -> Appearance:
    return listings().get(kind, Listing()).appearance


def utilisation_colour(utilisation: float) -> str:
    return next(colour for limit, colour in UTILISATIONS.items() if utilisation <= limit + ROUND_OFF)


def soil_colour(index: int) -> str:
    """By the soil's place in the project's list."""
    return _SOILS[index % len(_SOILS)]


def soil_colours(project: Project) -> dict[str, str]:
    return {soil.name: soil_colour(index) for index, soil in enumerate(project.soils)}


def rgb(colour: str) -> tuple[float, ...]:
    return tuple(int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5))
