"""What must hold for open lines, tie rods and the options of the EAU. Each function yields (key, message)."""

import math

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.system.support_options import SpacedRow
from grundbau.calc.walls.system.system import DEBRIS
from grundbau.model.parts.loads import Combinable
from grundbau.model.parts.project import Project, code_set, given_stages, name_of, pit_of
from grundbau.model.parts.site import LEAST_HEIGHT, Excavation
from grundbau.model.parts.walls import StrutRow, SupportSlab, TieRow, Wall, WallSupport
from grundbau.model.parts.waterfronts import FloodLine, Waterfront
from grundbau.model.site.edge_findings import axis_findings
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import ground_at_wall, head_level, highest_water, surface_range
from grundbau.model.structures.walls.idealising.constructions import constructions_of


def line_findings(project: Project, line: Waterfront) -> Findings:
    if wrong := list(axis_findings(line)):
        yield from wrong
        return
    ground, bottom, floor = surface_range(project, line)[0], ground_model(project).bottom, line.floor_level
    highest = ground if isinstance(line, FloodLine) else ground - LEAST_HEIGHT
    if not bottom + LEAST_HEIGHT <= floor <= highest + 1e-6:
        yield (
            "floor_level",
            Text(
                "found {floor:g}; it must lie between the layers' bottom at {bottom:g} and {highest:g}",
                floor=floor,
                bottom=bottom,
                highest=highest,
            ),
        )
    if (
        isinstance(line, FloodLine)
        and line.flood_level < (land := max(floor, given(line.water_level, floor))) + LEAST_HEIGHT
    ):
        yield (
            "flood_level",
            Text(
                "the flood at {flood_level:g} must stand above the land side at {land:g}",
                flood_level=line.flood_level,
                land=land,
            ),
        )
    if (
        isinstance(line, FloodLine)
        and line.flood_level < (water := given(highest_water(project, line), -math.inf)) - 1e-6
    ):
        yield "flood_level", Text("must not lie below the groundwater at {water:g}", water=water)
    yield from _unused_level(project, line)
    names = [name_of(load) for load in project.all_of(Combinable)]
    if isinstance(line, FloodLine) and line.debris_impact and DEBRIS in names:
        yield (
            "debris_impact",
            Text('acts as the load "{debris}"; rename the other load of that name, or give 0 here', debris=DEBRIS),
        )


def _unused_level(project: Project, line: Waterfront) -> Findings:
    """Given stages replace the generated ones, so one of them must have the water that the line is designed for."""

    def up_to(level: float | None, limit: float, sense: int = 1) -> bool:
        """A stage that leaves a level out has the line's. One that is no number is reported with the stage."""
        return not isinstance(level, int | float) or sense * (level - limit) <= 1e-6

    stages = given_stages(project, line)
    remedy = Text("no stage has this level; add one for the finished wall that gives no levels of its own")
    if isinstance(line, FloodLine):
        if stages and not any(up_to(stage.groundwater_level, line.flood_level, -1) for stage in stages):
            yield "flood_level", remedy
    elif (finished := [stage for stage in stages if up_to(stage.floor_level, line.floor_level)]) and not any(
        up_to(stage.water_level, given(line.water_level, math.inf)) for stage in finished
    ):
        yield "water_level", remedy


def _is_open(project: Project, wall: Wall, *, leaky: bool = False) -> bool:
    """Whether it has single piles; with ``leaky``, whether water passes it."""
    built = constructions_of(wall, code_set(project)) if project.code in list(CODE_SETS) else []
    return any(not one.tight if leaky else one.piles for one in built[:1])


def line_wall_findings(project: Project, wall: Wall) -> Findings:
    line, head = pit_of(project, wall), head_level(project, wall)
    if not isinstance(line, Waterfront):
        return
    if _is_open(project, wall, leaky=True):
        yield "excavation", Text("open water needs a tight wall: sheet piles, a diaphragm wall or secant piles")
    flood = isinstance(line, FloodLine)
    if (line.flood_level if isinstance(line, FloodLine) else given(line.water_level, head)) > head:
        yield "head_level", Text("the water would flow over a wall's head at {head:g}", head=head)
    if flood and (ground := min(ground_at_wall(project, wall))) < line.floor_level - 1e-6:
        yield (
            "excavation",
            Text(
                "the ground on the side of the flood at {ground:g} must not lie below that on the land side",
                ground=ground,
            ),
        )


def line_support_findings(pit: Excavation, row: WallSupport) -> Findings:
    if isinstance(pit, Waterfront) and isinstance(row, SupportSlab):
        yield "wall", Text('"{pit}" is an open line, and this part needs a pit', pit=pit.name)
    if isinstance(pit, Waterfront) and isinstance(row, StrutRow) and not row.inclination:
        yield "inclination", Text("an open line has no opposite wall, so its struts must rake down to the ground")


def tie_findings(project: Project, row: TieRow) -> Findings:
    if row.tensile_strength < row.yield_strength:
        yield (
            "tensile_strength",
            Text(
                "{tensile_strength:g} must not be less than yield_strength {yield_strength:g}",
                tensile_strength=row.tensile_strength,
                yield_strength=row.yield_strength,
            ),
        )
    if given(row.plate_width, 0.0) > row.spacing:
        yield (
            "plate_width",
            Text(
                "exceeds the spacing of {spacing:g} m; leave it out for a continuous anchor wall", spacing=row.spacing
            ),
        )
    if (first := next(other for other in project.tie_rows if other.wall == row.wall)) is not row:
        yield (
            "wall",
            Text(
                'it has "{first}" already; two rows of plates that share their soil are not covered', first=first.name
            ),
        )


def eau_findings(project: Project, wall: Wall) -> Findings:
    """The springs have no factor of their own for the water, and the beam joins other permanent actions to it."""
    analysis, supports = wall.analysis, [row for row in project.all_of(WallSupport) if row.wall == wall.name]
    springs = analysis.soil_reaction == "springs" or any(isinstance(row, SupportSlab) for row in supports)
    joined = any(row.elastic and isinstance(row, SpacedRow) and row.prestress for row in supports) or any(
        load.excavation == wall.excavation and load.action == "permanent" for load in project.head_loads
    )
    if analysis.water_factor != "permanent" and (springs or joined):
        yield (
            "analysis.water_factor",
            Text('must be "permanent" with springs, slabs, permanent head loads or prestressed elastic supports'),
        )
    if analysis.reduced_passive_depth is not None and (springs or _is_open(project, wall)):
        yield "analysis.reduced_passive_depth", Text("is for continuous walls without springs or slabs")
