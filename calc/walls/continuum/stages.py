"""Digs a wall section stage by stage in finite elements."""

from dataclasses import replace

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.bodies import Body
from grundbau.calc.continuum.equilibrium import GroundState
from grundbau.calc.continuum.stages import SolvedStage, solved
from grundbau.calc.walls.continuum.elements import SIDES, WallElements
from grundbau.calc.walls.continuum.loads import stage_load, water_tables
from grundbau.calc.walls.system.system import WallSection


def support_name(row: int) -> str:
    return f"support {row}"  # no text


def dug_stages(elements: WallElements, variable_factor: float) -> list[SolvedStage]:
    """A support is stressed to its lock-off load before the next digging. Raises UnstableStageError."""
    designed, subsoil, wall, foot = elements.designed, elements.mesh.subsoil, elements.wall(), elements.foot()
    supports = [elements.support(member) for member in designed.members]

    def stage(name: str, section: WallSection, start: GroundState, stressed: list[int]) -> SolvedStage:
        bodies: dict[str, Body] = {"ground": elements.ground(elements.there(section, elements.domain.points))}
        bodies |= {side: body for side in SIDES if (body := elements.interface(side, section))}
        kept = {name: start.stresses[name] * (body.moduli > 0) for name, body in bodies.items()}
        bodies |= {"wall": wall, "foot": foot} | {support_name(row): supports[row] for row in section.active}
        load = stage_load(elements, section, variable_factor)
        for row in stressed:
            load -= supports[row].to_forces @ [designed.members[row].lock_off]
        return solved(name, bodies, elements.domain.supports(), load, start.with_stresses(**kept))

    first = designed.stages[0].section
    undug = replace(first.pit, surface=((0.0, -subsoil.surface[0]),), water=first.undug.water)
    before = replace(
        first, pit=undug, back=replace(first.back, water=undug.water, loads=()), active=(), head_loads=(), seal=None
    )
    water = water_tables(before)["back"]
    stresses = {"ground": subsoil.stresses(elements.domain.points, water)}
    stresses |= {
        side: np.outer([-1, 0], subsoil.stresses(elements.along_the_wall(side)[2], water)[0]) for side in SIDES
    }
    state = stage(Text("initial stresses"), before, GroundState(np.zeros(elements.size), stresses), []).state
    state, stages = GroundState(np.zeros(elements.size), state.stresses), []
    for section in (design.section for design in designed.stages):
        if stressed := [row for row in section.active if row not in before.active and designed.members[row].lock_off]:
            state = stage(section.stage, before, state, stressed).state
            state = state.with_stresses(
                **{support_name(row): np.array([[designed.members[row].lock_off]]) for row in stressed}
            )
        stages.append(stage(section.stage, section, state, []))
        before, state = section, stages[-1].state
    return stages
