"""Deflections from elasto-plastic springs on both sides of the wall, which carry their history through the stages.

A spring starts at the at-rest pressure of its stage, and stays between the active and the passive one. What it has
yielded by, it keeps. A support is stressed to its lock-off load before the next digging, and then acts as a spring.
See EAB EB 46.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram, merged
from grundbau.calc.beams.spring_beam import CollapseError, SpringBeam, Springs
from grundbau.calc.earth_pressure.active import ActiveCoefficients, Pressures
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.passive import PassiveCoefficients
from grundbau.calc.earth_pressure.spatial import Piles
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.analysis.collapse import StageCollapseError
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE, WATER
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.analysis.subgrade import SpringSet, subgrade_moduli, support_springs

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


class _LevelGround(NamedTuple):
    """Forces and stiffness at the nodes, for level ground at the top of one side. The passive force is smooth."""

    at_rest: np.ndarray
    active: np.ndarray
    passive: np.ndarray
    stiffness: np.ndarray


class _StageLoads(NamedTuple):
    """At the nodes, in the service combination that pushes most."""

    water: np.ndarray
    points: np.ndarray
    couple: float
    soil: SpringSet
    """With a row for the back and one for the front."""


def _level_ground(beam: SpringBeam, side: Side, moduli: Diagram) -> _LevelGround:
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
    return _LevelGround(*np.add.reduceat(forces, cuts.searchsorted(beam.borders[:-1] - 1e-8), axis=1))


def _springs_behind(beam: SpringBeam, loaded: LoadedSection, present: np.ndarray, ground: _LevelGround) -> SpringSet:
    """They push the wall, so their forces are negative. Slopes and loads add as much to e_p as to e_0."""
    shares = dict(zip((a.name for a in loaded.actions[FIRST_VARIABLE:]), present[FIRST_VARIABLE:], strict=True))

    def lumped(pressures: Pressures) -> np.ndarray:
        variable = (beam.lumped(pressure) * shares[name] for name, pressure in pressures.variable.items())
        permanent = beam.lumped(pressures.soil + pressures.strips)
        return sum(variable, permanent) * loaded.wall.earth_pressure.active_factor

    active, at_rest = lumped(loaded.pressure.active), lumped(loaded.pressure.at_rest)
    return SpringSet(
        -at_rest, ground.stiffness, -np.maximum(ground.passive + at_rest - ground.at_rest, at_rest), -active
    )


def _on_single_piles(
    beam: SpringBeam, statics: Statics, piles: Piles, back: SpringSet, front: SpringSet
) -> tuple[SpringSet, SpringSet]:
    """Below the floor the soil presses on the piles' width, and resists them with its spatial passive pressure."""
    below = np.clip((beam.borders[1:] - statics.loaded.section.floor) / np.diff(beam.borders), 0, 1)
    narrow = piles.width / piles.spacing
    spatial = front.high / np.maximum(beam.lumped(statics.passive.horizontal), 1e-12)
    pressing, resisting = 1 - below + below * narrow, 1 - below + below * spatial
    return (
        SpringSet(back.rest * pressing, back.stiffness * resisting, back.low * resisting, back.high * pressing),
        SpringSet(front.rest * narrow, front.stiffness * spatial, front.low * narrow, front.high),
    )


def _stage_loads(beam: SpringBeam, design: SectionDesign, ground_of: Callable[[Side], _LevelGround]) -> _StageLoads:
    loaded, section = design.statics.loaded, design.section
    service = loaded.combinations.for_service(loaded.wall.analysis.deflection_combination).present
    present = service[(service @ loaded.horizontal_above(beam.nodes[-1])).argmax()]
    back, pit = _springs_behind(beam, loaded, present, ground_of(section.back)), ground_of(section.pit)
    front = SpringSet(pit.at_rest, pit.stiffness, pit.active, beam.lumped(design.statics.passive.limit))
    if piles := design.built.piles:
        back, front = _on_single_piles(beam, design.statics, piles, back, front)
    rest, stiffness, low, high = (np.array(pair) for pair in zip(back, front, strict=True))
    points = np.zeros(len(beam.nodes))
    _, points[0], couple = present @ loaded.heads
    soil = SpringSet(rest, stiffness, np.minimum(low, high), high)
    return _StageLoads(beam.lumped(loaded.actions[WATER].horizontal), points, couple, soil)


class _YieldingWall:
    """The wall and what it remembers from stage to stage."""

    def __init__(
        self, beam: SpringBeam, depths: Sequence[float], stiffnesses: Sequence[float], lock_offs: Sequence[float]
    ) -> None:
        self.beam, self._depths, self._stiffnesses, self._lock_offs = beam, depths, stiffnesses, lock_offs
        self.deflection = np.zeros(len(beam.nodes))
        self._yielded = np.zeros((2, len(beam.nodes)))
        self._locked: dict[int, float] = {}
        """By the index of each support in place: the wall's deflection when it was locked."""

    def install(self, rows: Sequence[int], before: _StageLoads | None) -> None:
        """New supports are stressed under the loads of the stage before, and then locked. Others are removed."""
        if before and any(self._lock_offs[row] for row in rows if row not in self._locked):
            self.load(before, sorted({*self._locked, *rows}))
        self._locked = {
            row: self._locked.get(row, self.deflection[self.beam.node_at(self._depths[row])]) for row in rows
        }

    def _support(self, row: int) -> SpringSet:
        """P + k·(w − w_0) once it is locked; until then its jack holds the lock-off load P."""
        stiffness = self._stiffnesses[row] if row in self._locked else 0.0
        rest = self._lock_offs[row] - stiffness * self._locked.get(row, 0.0)
        return support_springs(self.beam, self._depths[row], rest, stiffness)

    def load(self, stage: _StageLoads, rows: Sequence[int]) -> tuple[np.ndarray, dict[int, float]]:
        """Moves it into equilibrium, and returns its moments and the forces of those supports."""
        rest, stiffness, low, high = stage.soil
        soil = zip(rest - stiffness * self._yielded, stiffness, low, high, strict=True)
        springs = Springs.of(*soil, *map(self._support, rows))
        self.deflection = found = self.beam.deflection(stage.water + stage.points, stage.couple, springs)
        of_soil, of_supports = np.split(springs.forces(found), [2])
        self._yielded = np.where(stiffness > 0, found - (of_soil - rest) / np.maximum(stiffness, 1e-12), found)
        spread, points = stage.water - of_soil.sum(axis=0), stage.points - of_supports.sum(axis=0)
        moment, _ = self.beam.forces(spread, points, stage.couple)
        return moment[::2], {row: float(force.sum()) for row, force in zip(rows, of_supports, strict=True)}


def staged_states(
    designs: Sequence[SectionDesign],
    length: float,
    stiffnesses: Sequence[float],
    lock_offs: Sequence[float],
    element: float = ELEMENT,
) -> Iterator[StagedState]:
    """For the stages of one place, in their order. Forces are horizontal and per metre. Raises StageCollapseError."""
    wall = designs[0].wall
    depths = [support.depth for support in wall.supports]
    beam = SpringBeam(length, designs[-1].stiffness, [*depths, *(design.section.floor for design in designs)], element)
    moduli = subgrade_moduli(designs[0].section.pit.strata, length - wall.deepest_floor)
    ground_of = cache(lambda side: _level_ground(beam, side, moduli))
    yielding, before = _YieldingWall(beam, depths, stiffnesses, lock_offs), None
    for design in designs:
        stage, rows = _stage_loads(beam, design, ground_of), design.section.active
        try:
            yielding.install(rows, before)
            moment, forces = yielding.load(stage, rows)
        except CollapseError as error:
            raise StageCollapseError(design.section, error) from error
        before = stage
        yield StagedState(design, beam.nodes, yielding.deflection, moment, forces)
