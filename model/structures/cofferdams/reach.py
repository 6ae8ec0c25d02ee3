"""How far the mechanisms of a cofferdam reach, and what it does to the ground."""

from collections.abc import Iterator

from grundbau.calc.base.results import StructureResult
from grundbau.calc.base.texts import Text
from grundbau.model.account.influences import Influence, Pressure, Reach
from grundbau.model.account.spreading import band
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.structures.cofferdams.idealising import AnyCofferdam, CofferdamSystem, axis_of, dams_of
from grundbau.model.traits import Idealised


def dam_reach(
    project: Project, part: AnyCofferdam, idealised: Idealised[CofferdamSystem], result: StructureResult
) -> Reach:
    half = idealised.system.dams[0].width / 2 + 2 * (part.top_level - part.toe_level)
    plan = band(axis_of(part), -half, half)
    return Reach(loaded=plan, sliding=plan, resisting=plan)


def dam_influences(project: Project, part: AnyCofferdam, designed: DesignedSizes) -> Iterator[Influence]:
    dam = dams_of(project, part)[0]
    plan = band(axis_of(part), -dam.width / 2, dam.width / 2)
    yield Pressure(owner=part.name, what=Text("Fill"), plan=plan, pressure=dam.bed * dam.fill.unit_weight)
