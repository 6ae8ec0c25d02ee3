"""How far the ground reaches that holds a pile foundation, and what the foundation does to it."""

from collections.abc import Iterator

import shapely

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.piles.system import PileSystem
from grundbau.model.account.influences import Influence, Pressure, Reach
from grundbau.model.account.spreading import band
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.piles import PileFoundation
from grundbau.model.structures.piles.placing import cap_length, cross_line, own
from grundbau.model.traits import Idealised


def _cap(foundation: PileFoundation) -> shapely.Polygon:
    return band(cross_line(foundation), -cap_length(foundation) / 2, cap_length(foundation) / 2)


def foundation_reach(
    project: Project, foundation: PileFoundation, idealised: Idealised[PileSystem], result: StructureResult
) -> Reach:
    plan = _cap(foundation).buffer(8 * foundation.pile_diameter)
    return Reach(loaded=plan, sliding=plan, resisting=plan)


def foundation_pressures(project: Project, foundation: PileFoundation, designed: DesignedSizes) -> Iterator[Influence]:
    plan, force = _cap(foundation), sum(load.vertical for load in own(project.pile_loads, foundation))
    if force > 0:
        yield Pressure(
            owner=foundation.name, what=Text("Load"), plan=plan, pressure=force / plan.area, level=foundation.level
        )
