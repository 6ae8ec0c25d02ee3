"""The beam of a section as a static system, for other programs."""

import math

import numpy as np

from grundbau.calc.base.results import StaticSystem, SystemMember, SystemSupport
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE
from grundbau.calc.walls.analysis.section_design import SectionDesign

_SOIL_REACTION = "Soil reaction to the permanent actions"  # no text
"""The name of a load case in IFC files."""


def static_system(design: SectionDesign) -> StaticSystem:
    """The member runs down from the head, so the pit lies on its right."""
    wall, statics = design.wall, design.statics
    foot, actions, held = statics.foot, statics.loaded.actions, statics.loaded.supports
    loads = {action.name: action.horizontal for action in actions if not action.horizontal.empty}
    loads[_SOIL_REACTION] = statics.characteristic.soil_pressure(0) * -1.0
    moment = design.forces.moment
    member = SystemMember(
        name=design.built.name,
        start=(0.0, wall.head_level),
        end=(0.0, wall.level(foot)),
        bending_stiffness=design.stiffness,
        moments=np.column_stack([statics.depths, moment.min(axis=0), moment.max(axis=0)]),
        loads={name: np.column_stack(load.between(0, foot).outline()) for name, load in loads.items()},
    )
    supports = (SystemSupport(s.row.name, (0.0, wall.level(s.depth)), (s.stiffness, 0.0, 0.0)) for s in held)
    toe = SystemSupport(Text("Theoretical foot"), member.end, (math.inf, math.inf, 0.0 if held else math.inf))
    variable = tuple(action.name for action in actions[FIRST_VARIABLE:])
    return StaticSystem(members=(member,), supports=(*supports, toe), variable_cases=variable)
