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
    "model.design": ["design"],
    "model.optimising": ["optimise"],
    "model.resolving": ["resolve_clashes"],
    "calc.errors": ["InputError"],
    "calc.codes": ["Factor"],
    "calc.soil": ["Soil"],
    "calc.earth_pressure.options": ["EarthPressure"],
    "calc.steel.options": ["SheetPileSteel"],
    "calc.walls.options": ["Monitoring", "WallAnalysis"],
    "calc.walls.constructions.options": ["Lagging", "PanelBars", "PileBars", "PileResistance", "WallConcrete"],
    "model.site": [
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
    "model.surroundings": ["Building", "Obstacle", "Pipe", "SiteBoundary", "SolidObstacle"],
    "model.search_space": ["Optimisation"],
    "model.rates": ["Rates"],
    "model.loads": ["HeadLoad", "LineLoad", "StripLoad", "UniformLoad"],
    "model.walls": [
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
    "model.waterfronts": ["FloodLine", "QuayLine"],
    "calc.concrete.options": ["Concrete"],
    "calc.tunnel_frames.options": ["FrameActions", "FrameAnalysis"],
    "model.tunnels": ["Bars", "Combination", "FrameLoad", "TunnelBase", "TunnelFrame", "TunnelRoof", "TunnelWall"],
    "calc.piles.options": ["PileAnalysis", "PileSection"],
    "calc.retaining_walls.options": ["CantileverAnalysis", "CantileverBars"],
    "model.structures.retaining_walls.parts": ["CantileverWall"],
    "calc.cofferdams.options": ["BoxTies", "StraightWebPiles"],
    "model.structures.cofferdams.parts": ["BoxCofferdam", "CircularCellCofferdam", "DiaphragmCellCofferdam"],
    "model.structures.piles.parts": ["Pile", "PileFoundation", "PileLoad", "PileLoadTest"],
    "calc.mined_tunnels.options": ["Driving", "LiningActions", "MinedAnalysis", "MinedBars", "Shotcrete"],
    "model.structures.mined_tunnels.parts": ["MinedTunnel", "TunnelProfile"],
    "exchange.ifc.options": ["IfcOptions"],
    "report.options": ["ReportOptions"],
    "model.title_block": ["TitleBlock"],
    "model.project": ["Project"],
}
_MODULE_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'grundbau' has no attribute {name!r}")
    return getattr(import_module(f"grundbau.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
