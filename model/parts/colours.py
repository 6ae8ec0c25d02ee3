"""The colours of parts and soils, the same in the 3D view, the report and IFC."""

import math

from grundbau.calc.base.results import ROUND_OFF
from grundbau.model.parts.project import Project

_SOILS = ("#e6cf8e", "#a9b59b", "#c99f77", "#9fb3c8", "#d8b4b0", "#b9a6c4", "#c5c97e", "#a69583")

FAILED = "#d32f2f"
LOOKS = {
    "Ground": ("#3d8fe0", 88),
    **dict.fromkeys(("Layer", "Soil"), ("#c8b890", 82)),
    **dict.fromkeys(("Borehole", "Survey"), ("#5d4037", 0)),
    "FloorArea": ("#7a5c3a", 40),
    "Section": ("#1565c0", 0),
    "StrengthReduction": ("#ad1457", 0),
    "AnchorGroup": ("#0277bd", 0),
    "Terrain": ("#b5c48c", 50),
    "Excavation": ("#7a5c3a", 90),
    "UniformLoad": ("#e8a04c", 95),
    "StripLoad": ("#e07020", 30),
    "LineLoad": ("#e07020", 0),
    "SheetPileWall": ("#8a6248", 0),
    "SoldierPileWall": ("#8d7b68", 0),
    **dict.fromkeys(("DiaphragmWall", "BoredPileWall"), ("#b4b9bd", 0)),
    **dict.fromkeys(("SupportSlab", "SealingBase"), ("#90a4ae", 45)),
    "HeadLoad": ("#e07020", 0),
    **dict.fromkeys(("AnchorRow", "TieRow"), ("#37474f", 0)),
    **dict.fromkeys(("QuayLine", "FloodLine"), ("#3d8fe0", 60)),
    "StrutRow": ("#1f4e79", 0),
    "TunnelFrame": ("#8e3b1f", 0),
    **dict.fromkeys(("TunnelRoof", "TunnelBase", "TunnelWall"), ("#cfd3d6", 35)),
    "MinedTunnel": ("#cfd3d6", 45),
    "Building": ("#d9c5b2", 40),
    **dict.fromkeys(("Pipe", "Obstacle", "SolidObstacle"), ("#00897b", 0)),
    "SiteBoundary": ("#6a1b9a", 0),
    "Figure": ("#1e88e5", 55),
}
"""By the kind of part: its colour, and its transparency in percent."""


UTILISATIONS = {0.5: "#4a90d9", 0.8: "#43a047", 1.0: "#e6c229", math.inf: FAILED}
"""The colour up to each utilisation."""


STRUCTURE = ("#b4b9bd", 0)
"""The look of any other kind."""


def utilisation_colour(utilisation: float) -> str:
    return next(colour for limit, colour in UTILISATIONS.items() if utilisation <= limit + ROUND_OFF)


def soil_colour(index: int) -> str:
    """By the soil's place in the project's list."""
    return _SOILS[index % len(_SOILS)]


def soil_colours(project: Project) -> dict[str, str]:
    return {soil.name: soil_colour(index) for index, soil in enumerate(project.soils)}


def rgb(colour: str) -> tuple[float, ...]:
    return tuple(int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5))
