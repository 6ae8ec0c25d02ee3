"""One section in one stage, with its actions and the supports that hold it."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.base.inputs import AUTOMATIC
from grundbau.calc.earth_pressure.active import ActivePressure, active_pressure, forcing_loads
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.passive import PassivePressure, passive_pressure
from grundbau.calc.earth_pressure.redistribution import Redistribution, redistribution
from grundbau.calc.earth_pressure.spatial import Piles, SpatialPassive
from grundbau.calc.ground.ground import Side
from grundbau.calc.walls.analysis.combinations import VariableAction, WallCombinations
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE, WallAction, earth_actions, head_actions, water_action
from grundbau.calc.walls.system.support_options import Slab
from grundbau.calc.walls.system.system import WallSection, WallSystem

_DEEPEST, _AT_THE_FLOOR = 80.0, 0.05


class LoadedSection:
    """Its actions are characteristic, and in the order that ``loads`` gives: earth, water, then the variable ones."""

    def __init__(self, wall: WallSystem, section: WallSection, slack: Collection[int] = ()) -> None:
        """``slack`` are supports that are in place but carry nothing."""
        self.wall, self.section, self.slack = wall, section, slack
        self.rows = [row for row in section.active if row not in slack]
        self.supports = [wall.supports[row] for row in self.rows]
        self.factors, self.deepest = wall.factors(section), min(section.ground_bottom, section.floor + _DEEPEST)
        self.open = wall.constructions[0].piles is not None
        """Below the floor, the pressure from behind passes between the piles."""
        options = self._pressure_options()
        self.pressure = self._active_pressure(section.back, options)
        self.figure = self._redistribution(options)
        earth, *variable = earth_actions(self.pressure, options, self.figure, self._not_redistributed(options))
        water = water_action(
            section, self.deepest, prestressed=any(s.prestress and s.is_elastic for s in self.supports)
        )
        self.whole = [earth, water, *variable, *head_actions(section)]
        """The actions on a closed plane."""
        self.actions = [action.above(section.floor) for action in self.whole] if self.open else self.whole
        self.combinations = WallCombinations(
            self._variable_actions(), options.at_rest_share, water=wall.analysis.water_factor
        )
        self.heads = np.array([action.head for action in self.actions])
        """A row of V, H and M for each action."""

    def _pressure_options(self) -> EarthPressure:
        """The construction may limit the wall friction, and a load that may force a slip plane needs a trial wedge."""
        options, limit = self.wall.earth_pressure, self.wall.constructions[0].friction_limit
        options = replace(options, active_friction_ratio=min(options.active_friction_ratio, limit))
        if options.method == AUTOMATIC and forcing_loads(self.section.back, self.section.floor):
            return replace(options, method="trial_wedge")
        return options

    def _active_pressure(self, back: Side, options: EarthPressure) -> ActivePressure:
        seepage = [self.section.flow.back] if self.section.flow else []
        return active_pressure(back, options, self.deepest, *seepage)

    def _redistribution(self, options: EarthPressure) -> Redistribution:
        section, back, floor = self.section, self.section.back, self.section.floor
        soft = sum(b - a for soil, a, b in back.strata.crossed(back.top, floor) if soil.soft) > (floor - back.top) / 2
        depths = [] if section.classical else [self.wall.supports[row].depth for row in section.active]
        return redistribution(options, back.top, floor, depths, piles=self.open, soft=soft)

    def _not_redistributed(self, options: EarthPressure) -> Diagram:
        """The pressure from wide permanent loads, if the engineer keeps it in its place."""
        if options.redistribute_surcharge:
            return NOTHING
        bare = self._active_pressure(self.section.back.with_loads(lambda load: not load.wide), options)
        return self.pressure.active.soil - bare.active.soil

    def _variable_actions(self) -> list[VariableAction]:
        occurrences = {load.name: load.occurrence for load in self.section.loads}

        def depth_of(action: WallAction) -> float:
            upper = action.horizontal.between(0, 1.5 * self.section.floor)
            return upper.centroid() if upper.area() > 1e-9 else 0.0

        return [VariableAction(a.name, occurrences[a.name], depth_of(a)) for a in self.whole[FIRST_VARIABLE:]]

    @property
    def earth_support(self) -> str:
        """The one in force in this stage."""
        wall, section = self.wall, self.section
        if not self.supports:
            return "fixed"
        if self.open and self.has_base_strut and len(self.supports) > 1:  # nothing loads the piles below that strut
            return "none"
        if wall.analysis.soil_reaction == "springs":
            return "free"
        if wall.analysis.earth_support == "none" and len(self.supports) < 2:
            return "free"
        yielding = wall.constructions[0].concrete or section.is_soft(section.floor, 2 * section.floor)
        return wall.analysis.earth_support or ("free" if yielding or self.has_base_strut else "fixed")

    @property
    def given_embedment(self) -> float | None:
        """It holds for the first stage that has the deepest floor."""
        wall = self.wall
        first = next(s for s in wall.sections if s.floor == wall.deepest_floor)
        return wall.analysis.embedment if self.section.stage == first.stage else None

    @property
    def has_base_strut(self) -> bool:
        """Whether a support lies at the floor or below it."""
        undersides = (s.depth + (s.row.thickness / 2 if isinstance(s.row, Slab) else 0) for s in self.supports)
        return any(depth > self.section.floor - _AT_THE_FLOOR for depth in undersides)

    def passive(self, friction_ratio: float, piles: Piles | None) -> PassivePressure:
        section, options = self.section, self.wall.earth_pressure
        if piles:
            return SpatialPassive.of(section.pit, friction_ratio, self.deepest, options, piles)
        return passive_pressure(section.pit, friction_ratio, self.deepest, section.pit_excess, options)

    def in_all_rows(self, forces: np.ndarray) -> np.ndarray:
        """From a column for each support that holds to one for each of the wall's."""
        spread = np.zeros((len(forces), len(self.wall.supports)))
        spread[:, self.rows] = forces
        return spread

    def horizontal_above(self, depth: float) -> np.ndarray:
        """The resultant of each action down to a depth, with the head loads, in kN/m."""
        return np.array([action.horizontal.area(depth) for action in self.actions]) + self.heads[:, 1]

    def vertical_above(self, depth: float | np.ndarray) -> np.ndarray:
        return np.array([action.vertical.area(depth) + action.head.vertical for action in self.actions])

    def pressure_above(self, depth: float) -> np.ndarray:
        """The horizontal and the vertical resultant of each action on a closed plane, without the head loads."""
        heads = {load.name for load in self.section.head_loads}
        return np.array(
            [(0.0, 0.0) if a.name in heads else (a.horizontal.area(depth), a.vertical.area(depth)) for a in self.whole]
        )
