"""How far the mechanisms of a cantilever wall reach, and what it does to the ground."""

from collections.abc import Iterator

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.retaining_walls.system import CantileverSystem
from grundbau.model.account.influences import Influence, Pressure, Reach
from grundbau.model.account.spreading import band
from grundbau.model.geometry.solids import DesignedSizes, designed_size
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.structures.retaining_walls import CantileverWall
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.retaining_walls.idealising import toe_edge
from grundbau.model.traits import Idealised


def cantilever_reach(
    project: Project, wall: CantileverWall, idealised: Idealised[CantileverSystem], result: StructureResult
) -> Reach:
    edge, height, width = (
        toe_edge(wall),
        wall.top_level - wall.base_level,
        designed_size(result.layout, "base_width", 0.0),
    )
    front, behind = band(edge, -5 * width, width), band(edge, 0, width + 2 * height)
    return Reach(loaded=behind, sliding=front.union(behind), resisting=front)


def cantilever_pressures(project: Project, wall: CantileverWall, designed: DesignedSizes) -> Iterator[Influence]:
    edge = toe_edge(wall)
    height = wall.top_level - ground_model(project).level_at(edge.at(edge.length / 2, 0, 0))
    if height > 0:
        plan, weight = (
            band(edge, wall.toe_length, wall.toe_length + 5 * height),
            named(project.soils, wall.backfill).unit_weight,
        )
        yield Pressure(owner=wall.name, what=Text("Backfill"), plan=plan, pressure=weight * height)
