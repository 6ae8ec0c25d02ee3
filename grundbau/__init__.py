"""Grundbau: excavation design to Eurocode 7, DIN 1054 and the EAB.

``__all__`` is the public interface; everything else is private. Its names load on first use, because FreeCAD imports
this package at start and the workbench must appear even if numpy, scipy or shapely is missing.
"""

from importlib import import_module
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent
if not (ROOT / "calc").is_dir():  # a checkout: the layers lie beside this package, not inside it
    ROOT = ROOT.parent
    __path__.append(str(ROOT))

_HOMES = {
    "version": ["__version__"],
    "api": [
        "import_ifc",
        "load",
        "load_boreholes",
        "load_pile_tests",
        "load_readings",
        "load_survey",
        "save",
        "save_anchors",
        "save_predictions",
    ],
    "model.design.design": ["design"],
    "model.optimise.optimising": ["optimise"],
    "model.optimise.resolving": ["resolve_clashes"],
    "calc.base.errors": ["InputError"],
    "calc.codes.codes": ["Factor"],
    "calc.ground.soil": ["Soil"],
    "calc.earth_pressure.options": ["EarthPressure"],
    "calc.steel.options": ["SheetPileSteel"],
    "calc.walls.system.options": ["Monitoring", "WallAnalysis"],
    "calc.walls.system.constructions.options": ["Lagging", "PanelBars", "PileBars", "PileResistance", "WallConcrete"],
    "model.parts.site": [
        "Borehole",
        "Excavation",
        "FloorArea",
        "Georeference",
        "Ground",
        "Layer",
        "SealingBase",
        "Survey",
        "Terrain",
    ],
    "model.parts.surroundings": ["Building", "Obstacle", "Pipe", "SiteBoundary", "SolidObstacle"],
    "model.parts.search_space": ["Optimisation"],
    "model.parts.rates": ["Rates"],
    "model.parts.loads": ["AreaLoad", "HeadLoad", "LineLoad", "PlantLoad", "PointLoad", "StripLoad", "UniformLoad"],
    "model.parts.walls": [
        "AnchorGroup",
        "AnchorRow",
        "BoredPileWall",
        "DiaphragmWall",
        "Readings",
        "Section",
        "SheetPileWall",
        "SoldierPileWall",
        "Stage",
        "StrengthReduction",
        "StrutRow",
        "SupportSlab",
        "TieRow",
    ],
    "model.parts.waterfronts": ["FloodLine", "QuayLine"],
    "calc.concrete.options": ["Concrete"],
    "calc.tunnel_frames.system.options": ["FrameActions", "FrameAnalysis"],
    "model.parts.tunnels": [
        "Bars",
        "Combination",
        "FrameLoad",
        "TunnelBase",
        "TunnelFrame",
        "TunnelRoof",
        "TunnelWall",
    ],
    "calc.piles.options": ["PileAnalysis", "PileSection"],
    "calc.retaining_walls.options": ["CantileverAnalysis", "CantileverBars"],
    "model.parts.structures.retaining_walls": ["CantileverWall"],
    "calc.cofferdams.options": ["BoxTies", "StraightWebPiles"],
    "model.parts.structures.cofferdams": ["BoxCofferdam", "CircularCellCofferdam", "DiaphragmCellCofferdam"],
    "model.parts.structures.piles": ["Pile", "PileFoundation", "PileLoad", "PileLoadTest"],
    "calc.mined_tunnels.options": ["Driving", "LiningActions", "MinedAnalysis", "MinedBars", "Shotcrete"],
    "model.parts.structures.mined_tunnels": ["MinedTunnel", "TunnelProfile"],
    "exchange.ifc.options": ["IfcOptions"],
    "report.options": ["ReportOptions"],
    "model.parts.title_block": ["TitleBlock"],
    "model.parts.project": ["Project"],
}
_MODULE_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'grundbau' has no attribute {name!r}")
    return getattr(import_module(f"grundbau.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
