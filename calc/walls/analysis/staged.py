"""Deflections from elasto-plastic springs on both sides of the wall, which carry their history through the stages.

A spring starts at the at-rest pressure of its stage, and stays between the active and the passive one. What it has
yielded by, it keeps. A support is stressed to its lock-off load before the next digging, and then acts as a spring.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.beams.spring_beam import CollapseError, SpringBeam, Springs
from grundbau.calc.earth_pressure.active import ActiveCoefficients, Pressures
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.passive import PassiveCoefficients
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE, WATER
from grundbau.calc.walls.analysis.section_design import SectionDesign, StageCollapseError
from grundbau.calc.walls.analysis.subgrade import subgrade_moduli, support_springs

ELEMENT = 0.2
_PLAIN = EarthPressure(minimum_pressure=False)


@dataclass(frozen=True, eq=False)
class StagedState:
    design: SectionDesign
    depths: np.ndarray
    deflection: np.ndarray
    moment: np.ndarray
    forces: dict[int, float]
    """Horizontal and per metre, by the index of the support."""


def _side(beam: SpringBeam, side: Side, moduli: Diagram) -> np.ndarray:
    """At the nodes, for level ground at the side's top: at-rest, active and smooth passive force, and the stiffness."""
    soils, stress, top = side.strata.soils, side.stress, side.top
    cuts = merged(beam.borders, np.minimum(np.maximum([*stress.depths, *moduli.depths, top], 0), beam.borders[-1]))
    middles = (cuts[:-1] + cuts[1:]) / 2
    layers = []
    for soil in soils:
        active, passive = ActiveCoefficients.of(soil, _PLAIN), PassiveCoefficients.of(soil, 0.0)
        cohesions = -soil.cohesion * active.cohesion, soil.cohesion * passive.cohesion
        layers.append((active.at_rest, active.weight, passive.weight, 0.0, *cohesions))
    own = np.array(layers).T[:, side.strata.boundaries[1:-1].searchsorted(middles)]
    pressures = np.vstack([np.maximum(own[:3] * stress.at(middles) + own[3:], 0), moduli.at(middles)])
    forces = pressures * ((cuts[1:] - cuts[:-1]) * (middles > top))
    return np.add.reduceat(forces, cuts.searchsorted(beam.borders[:-1] - 1e-8), axis=1)


def _soil(
    beam: SpringBeam, design: SectionDesign, side: Callable[[Side], np.ndarray]
) -> tuple[np.ndarray, np.ndarray, float, list[np.ndarray]]:
    """Water, head force and couple of the service combination that pushes most; both sides' rest, k, low and high."""
    loaded, section = design.statics.loaded, design.section
    service = loaded.combinations.for_service(loaded.wall.analysis.deflection_combination).present
    present = service[(service @ loaded.horizontal_above(beam.nodes[-1])).argmax()]
    shares = dict(zip((a.name for a in loaded.actions[FIRST_VARIABLE:]), present[FIRST_VARIABLE:], strict=True))

    def behind(pressures: Pressures) -> np.ndarray:
        variable = (beam.lumped(pressure) * shares[name] for name, pressure in pressures.variable.items())
        permanent = beam.lumped(pressures.soil + pressures.strips)
        return sum(variable, permanent) * loaded.wall.earth_pressure.active_factor

    active, at_rest = behind(loaded.pressure.active), behind(loaded.pressure.at_rest)
    unloaded, _, passive, stiffness = side(section.back)
    back = [-at_rest, stiffness, -np.maximum(passive + at_rest - unloaded, at_rest), -active]
    floor, limit = section.floor, beam.lumped(design.statics.passive.limit)
    rest, least, _, stiffness = side(section.pit)
    front = [rest, stiffness, least, limit]
    if piles := design.built.piles:  # below the floor, only the piles meet the soil
        below = np.clip((beam.borders[1:] - floor) / np.diff(beam.borders), 0, 1)
        narrow, spatial = (
            piles.width / piles.spacing,
            limit / np.maximum(beam.lumped(design.statics.passive.horizontal), 1e-12),
        )
        back = [
            part * (1 - below + below * share)
            for part, share in zip(back, (narrow, spatial, spatial, narrow), strict=True)
        ]
        front = [part * share for part, share in zip(front, (narrow, spatial, narrow, 1), strict=True)]
    back[2], front[2] = np.minimum(back[2], back[3]), np.minimum(front[2], front[3])
    points = np.zeros(len(beam.nodes))
    _, points[0], couple = present @ loaded.heads
    return (
        beam.lumped(loaded.actions[WATER].horizontal),
        points,
        couple,
        [np.array(pair) for pair in zip(back, front, strict=True)],
    )


def staged_states(
    designs: Sequence[SectionDesign],
    length: float,
    stiffnesses: Sequence[float],
    lock_offs: Sequence[float],
    element: float = ELEMENT,
) -> Iterator[StagedState]:
    """For the stages of one place, in their order. Forces are horizontal and per metre. Raises StageCollapseError."""
    wall = designs[0].wall
    marks = [*(support.depth for support in wall.supports), *(design.section.floor for design in designs)]
    beam = SpringBeam(length, designs[-1].stiffness, marks, element)
    moduli = subgrade_moduli(designs[0].section.pit.strata, length - wall.deepest_floor)
    side = cache(lambda side: _side(beam, side, moduli))
    yielded, deflection, locked = np.zeros((2, len(beam.nodes))), np.zeros(len(beam.nodes)), dict[int, float]()

    def solve(
        stage: tuple[np.ndarray, np.ndarray, float, list[np.ndarray]], rows: Sequence[int]
    ) -> tuple[np.ndarray, np.ndarray, dict[int, float]]:
        nonlocal yielded
        pressures, points, couple, (rest, stiffness, low, high) = stage
        held = (
            support_springs(beam, wall.supports[row].depth, lock_offs[row] - k * locked.get(row, 0.0), k)
            for row in rows
            for k in [stiffnesses[row] * (row in locked)]
        )
        springs = Springs.of(*zip(rest - stiffness * yielded, stiffness, low, high, strict=True), *held)
        found = beam.deflection(pressures + points, couple, springs)
        forces = springs.forces(found)
        yielded = np.where(stiffness > 0, found - (forces[:2] - rest) / np.maximum(stiffness, 1e-12), found)
        moment, _ = beam.forces(pressures - forces[:2].sum(axis=0), points - forces[2:].sum(axis=0), couple)
        return found, moment[::2], {row: float(force.sum()) for row, force in zip(rows, forces[2:], strict=True)}

    before = None
    for design in designs:
        stage, rows = _soil(beam, design, side), design.section.active
        try:
            if before and any(lock_offs[row] for row in rows if row not in locked):
                deflection, _, _ = solve(before, sorted({*locked, *rows}))
            locked = {row: locked.get(row, deflection[beam.node_at(wall.supports[row].depth)]) for row in rows}
            deflection, moment, forces = solve(stage, rows)
        except CollapseError as error:
            raise StageCollapseError(design.section, error) from error
        before = stage
        yield StagedState(design, beam.nodes, deflection, moment, forces)
