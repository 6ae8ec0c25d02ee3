"""A whole project from the few answers of the guided start."""

import math
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from grundbau.calc.base.inputs import declare
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS, DEFAULT_CODE
from grundbau.calc.codes.codes import SITUATIONS
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.loads import UniformLoad
from grundbau.model.parts.project import Project, with_inputs
from grundbau.model.parts.site import Excavation, Ground, Layer
from grundbau.model.parts.walls import (
    AnchorRow,
    BoredPileWall,
    DiaphragmWall,
    SheetPileWall,
    SoldierPileWall,
    StrutRow,
    Wall,
)

_WALLS: dict[str, tuple[str, type, dict[str, float]]] = {
    "sheet_piles": ("sheet_pile_walls", SheetPileWall, {}),
    "soldier_piles": ("soldier_pile_walls", SoldierPileWall, {"spacing": 2.0}),
    "diaphragm_wall": ("diaphragm_walls", DiaphragmWall, {}),
    "bored_piles": ("bored_pile_walls", BoredPileWall, {}),
}
_DEEPEST_WITH_ONE_ROW, _HEIGHT_PER_ROW = 8.0, 4.0


@dataclass(frozen=True, kw_only=True)
class Start:
    title: str = declare("Heading of the report", default="")
    code: str = declare(
        "Code set", default=DEFAULT_CODE, choices=tuple(name for name, code in CODE_SETS.items() if code.geotechnical)
    )
    situation: str = declare("Design situation; a temporary pit is BS-T", default="BS-T", choices=SITUATIONS)
    ground_level: float = declare("Level of the surface", "m", (-400, 5000), default=0.0)
    groundwater_depth: float | None = declare(
        "Of the groundwater below the surface", "m", (0, 200), blank="no groundwater"
    )
    length: float = declare("Of the rectangular pit, along x", "m", (3, 1000), default=30.0)
    width: float = declare("Of the rectangular pit, along y", "m", (3, 1000), default=20.0)
    depth: float = declare("Of its floor below the surface", "m", (1, 40), default=6.0)
    surcharge: float = declare("On all the ground round the pit", "kPa", (0, 500), default=10.0)
    wall_type: str = declare("All round the pit", default="sheet_piles", choices=tuple(_WALLS))
    supports: str = declare("What holds the wall", default="anchors", choices=("anchors", "struts", "none"))
    rows: int | None = declare("Of anchors or struts", "", (1, 8), blank="by the depth")


def new_soil() -> Soil:
    return Soil(name=Text("New soil"), unit_weight=18, buoyant_unit_weight=10, friction_angle=30)


def new_anchors(wall: Wall, name: str, level: float) -> AnchorRow:
    """On soldier piles they sit at the piles, as a row on a waling would run through some of them."""
    row = AnchorRow(name=name, wall=wall.name, level=level, inclination=25, spacing=2)
    return replace(row, spacing=wall.spacing, waling="none") if isinstance(wall, SoldierPileWall) else row


def new_project(soil_name: str, code: str) -> Project:
    soil = replace(new_soil(), name=soil_name)
    return Project(
        code=code,
        identity=uuid.uuid4().hex,
        soils=(soil,),
        ground=Ground(level=0, layers=(Layer(soil=soil.name, bottom_level=-30),)),
    )


def started(
    start: Start, strata: Sequence[Mapping[str, object]], named: Callable[[Text], str] = lambda name: name.english
) -> Project:
    """``strata`` has the inputs of each soil and its "bottom_depth". A name may recur, with the same values."""
    top, pit, wall = start.ground_level, named(Text("Pit")), named(Text("Wall"))
    soils = [
        with_inputs(new_soil(), {key: value for key, value in row.items() if key != "bottom_depth"}) for row in strata
    ]
    bottoms = (round(top - cast(float, row["bottom_depth"]), 6) for row in strata)
    key, kind, sizes = _WALLS[start.wall_type]
    built = kind(name=wall, excavation=pit, **sizes)
    parts: dict[str, object] = {key: (built,)}
    count = start.rows or 1 + max(math.ceil((start.depth - _DEEPEST_WITH_ONE_ROW) / _HEIGHT_PER_ROW), 0)
    first = min(2.0, 0.25 * start.depth)
    levels = [round(top - first - n * (start.depth - first) / count, 1) for n in range(count)]
    names = [
        named(Text("Struts") if start.supports == "struts" else Text("Anchors")) + (f" {n + 1}" if count > 1 else "")
        for n in range(count)
    ]
    rows = list(zip(names, levels, strict=True))
    if start.supports == "anchors":
        parts["anchor_rows"] = tuple(new_anchors(built, name, level) for name, level in rows)
    elif start.supports == "struts":
        parts["strut_rows"] = tuple(StrutRow(name=n, wall=wall, level=z, spacing=4, series="tube") for n, z in rows)
    outline = ((0.0, 0.0), (start.length, 0.0), (start.length, start.width), (0.0, start.width))
    site = Project(
        title=start.title,
        code=start.code,
        situation=start.situation,
        identity=uuid.uuid4().hex,
        soils=tuple(dict.fromkeys(soils)),
        ground=Ground(
            level=top,
            water_level=None if start.groundwater_depth is None else round(top - start.groundwater_depth, 6),
            layers=tuple(
                Layer(soil=soil.name, bottom_level=bottom) for soil, bottom in zip(soils, bottoms, strict=True)
            ),
        ),
        excavations=(Excavation(name=pit, outline=outline, floor_level=round(top - start.depth, 6)),),
        uniform_loads=(UniformLoad(name=named(Text("Surcharge")), pressure=start.surcharge),)
        if start.surcharge
        else (),
    )
    return with_inputs(site, parts)
