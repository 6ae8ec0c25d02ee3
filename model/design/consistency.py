"""What must hold between the fields of a part, and between parts. Each function yields (key, message)."""

from collections.abc import Callable
from typing import Any

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.codes.codes import Factor
from grundbau.calc.ground.soil import Soil
from grundbau.model.parts.loads import HeadLoad, LineLoad, StripLoad, UniformLoad
from grundbau.model.parts.project import Project, family_kinds, kinds_of
from grundbau.model.parts.search_space import EARTH_SUPPORTS
from grundbau.model.parts.site import Borehole, Excavation, FloorArea, Ground, Layer, SealingBase, Survey, Terrain
from grundbau.model.parts.structures.base import Standalone, traits_of
from grundbau.model.parts.surroundings import Building, Obstacle, Pipe, SiteBoundary, SolidObstacle
from grundbau.model.parts.tunnels import Bars, Combination, FrameLoad, TunnelBase, TunnelFrame, TunnelRoof, TunnelWall
from grundbau.model.parts.walls import (
    AnchorGroup,
    AnchorRow,
    Readings,
    Section,
    Stage,
    StrengthReduction,
    StrutRow,
    SupportSlab,
    TieRow,
    Wall,
    WallSupport,
)
from grundbau.model.parts.waterfronts import FloodLine, QuayLine
from grundbau.model.site.ground_findings import (
    borehole_findings,
    excavation_findings,
    floor_area_findings,
    ground_findings,
    survey_findings,
    terrain_findings,
)
from grundbau.model.site.stage_findings import stage_findings
from grundbau.model.site.surroundings_findings import (
    boundary_findings,
    building_findings,
    obstacle_findings,
    pipe_findings,
    solid_findings,
)
from grundbau.model.site.wrong_units import soil_unit_findings
from grundbau.model.structures.tunnel_frames.findings import (
    bars_findings,
    combination_findings,
    frame_findings,
    load_findings,
)
from grundbau.model.structures.walls.findings import (
    edge_load_findings,
    readings_findings,
    seal_findings,
    section_findings,
    wall_findings,
)
from grundbau.model.structures.walls.support_findings import group_findings, support_findings
from grundbau.model.structures.walls.waterfront_findings import line_findings


def _project(project: Project, _: Project) -> Findings:
    code = CODE_SETS[project.code]
    if project.all_of(Wall, Standalone) and not code.geotechnical:
        fitting = ", ".join(other.name for other in CODE_SETS.values() if other.geotechnical)
        yield (
            "code",
            Text(
                '"{code}" serves frames only, and the project has another structure; allowed are {fitting}',
                code=code.name,
                fitting=fitting,
            ),
        )
    for factor in project.factors:
        if factor.factor not in code.factors:
            yield "factors", Text('"{code}" has no factor {factor} to override', code=code.name, factor=factor.factor)
    for key in (
        key for key in ("inclinations", "spacings", "earth_supports") if not getattr(project.optimisation, key)
    ):
        yield f"optimisation.{key}", Text("needs at least one value")
    for name in (name for name in project.optimisation.earth_supports if name not in EARTH_SUPPORTS):
        yield (
            "optimisation.earth_supports",
            Text('found "{name}"; allowed are {earth_supports}', name=name, earth_supports=", ".join(EARTH_SUPPORTS)),
        )


def _factor(project: Project, factor: Factor) -> Findings:
    first = next(f for f in project.factors if (f.factor, f.situation) == (factor.factor, factor.situation))
    if first is not factor:
        yield (
            "factor",
            Text("{factor} is given twice for {situation}", factor=factor.factor, situation=factor.situation),
        )


def _soil(project: Project, soil: Soil) -> Findings:
    phi = soil.friction_angle
    if soil.buoyant_unit_weight >= soil.unit_weight:
        yield (
            "buoyant_unit_weight",
            Text(
                "{buoyant_unit_weight:g} must be less than unit_weight {unit_weight:g}",
                buoyant_unit_weight=soil.buoyant_unit_weight,
                unit_weight=soil.unit_weight,
            ),
        )
    yield from soil_unit_findings(soil)
    if phi == 0 and soil.cohesion == 0:
        yield "cohesion", Text("a soil needs friction or cohesion; both are 0")
    for key in ("wall_friction_active", "wall_friction_passive", "dilatancy_angle"):
        if abs(getattr(soil, key) or 0) > phi:
            yield key, Text("{value:g}° exceeds the friction angle of {phi:g}°", value=getattr(soil, key), phi=phi)
    for key in ("unit_weight", "buoyant_unit_weight"):
        if (getattr(soil, f"lower_{key}") or 0) > getattr(soil, key):
            yield (
                f"lower_{key}",
                Text(
                    "{value:g} exceeds {key} {value_2:g}",
                    value=getattr(soil, f"lower_{key}"),
                    key=key,
                    value_2=getattr(soil, key),
                ),
            )


CONSISTENCY: dict[type, tuple[Callable[[Project, Any], Findings] | None, tuple[type, ...]]] = {
    Project: (_project, (Factor,)),
    Factor: (_factor, ()),
    Soil: (_soil, ()),
    Borehole: (borehole_findings, (Soil,)),
    Survey: (survey_findings, ()),
    Ground: (ground_findings, (Layer, Soil, Borehole, Survey)),
    Layer: (None, (Ground,)),
    Excavation: (excavation_findings, (Ground,)),
    **dict.fromkeys((QuayLine, FloodLine), (line_findings, (Ground,))),
    FloorArea: (floor_area_findings, (FloorArea,)),
    Terrain: (terrain_findings, (FloorArea,)),
    UniformLoad: (None, (Ground,)),
    Building: (building_findings, (Excavation, Terrain)),
    Pipe: (pipe_findings, ()),
    Obstacle: (obstacle_findings, ()),
    SolidObstacle: (solid_findings, ()),
    SiteBoundary: (boundary_findings, (Excavation,)),
    SealingBase: (seal_findings, (FloorArea,)),
    StripLoad: (edge_load_findings, (Terrain,)),
    LineLoad: (edge_load_findings, (Terrain,)),
    HeadLoad: (edge_load_findings, (Terrain,)),
    **dict.fromkeys(
        (kind for kind in kinds_of() if issubclass(kind, Wall)), (wall_findings, (Terrain, Factor, FloorArea))
    ),
    **dict.fromkeys((AnchorRow, TieRow, StrutRow, SupportSlab), (support_findings, ())),
    AnchorGroup: (group_findings, (AnchorGroup,)),
    **dict.fromkeys((Section, StrengthReduction), (section_findings, ())),
    Stage: (stage_findings, (FloorArea, Wall, WallSupport, Stage)),
    Readings: (readings_findings, ()),
    TunnelFrame: (frame_findings, (Ground, TunnelRoof, TunnelBase, TunnelWall)),
    FrameLoad: (load_findings, ()),
    Combination: (combination_findings, ()),
    Bars: (bars_findings, ()),
    **{kind: (traits_of(kind).findings, (Ground, *traits_of(kind).needs)) for kind in family_kinds()},
}
"""For each kind of part: its check, and the kinds that must be sound besides the parts that it refers to."""
