"""The earth force on a vertical plane in the retained ground: behind a sliding block, or an anchor plate."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from grundbau.calc.base.inputs import AUTOMATIC, Point
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.active import ActiveCoefficients, PressureMethod, active_pressure
from grundbau.calc.earth_pressure.coefficients import active_coefficient
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.redistribution import Redistribution
from grundbau.calc.ground.ground import Side
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.walls.analysis.loaded import LoadedSection
from grundbau.calc.walls.analysis.loads import FIRST_VARIABLE, earth_actions


def force_from_behind(loaded: LoadedSection, centre: Point) -> np.ndarray:
    """A row of E_1h and E_1v for each action, on the vertical above a point; characteristic, in kN/m."""
    pressure, options = loaded.pressure, loaded.wall.earth_pressure
    permanent, variable = _forces_on(loaded.section.back, centre, tuple(pressure.layers), options, pressure.method)
    return np.array([permanent, (0, 0), *(variable.get(a.name, (0, 0)) for a in loaded.actions[FIRST_VARIABLE:])])


@lru_cache(512)  # all stages ask for the same
def _forces_on(
    back: Side, centre: Point, layers: tuple[ActiveCoefficients, ...], options: EarthPressure, used: PressureMethod
) -> tuple[Point, dict[str, Point]]:
    """The permanent force and that of each variable load, horizontal and vertical: parallel to an even slope."""
    ground = back.behind(centre[0])
    slope = max(ground.uniform_slope or 0.0, 0.0)

    def against_soil(layer: ActiveCoefficients) -> Soil:
        """A K_agh that the user raised on the wall is raised here alike."""
        phi, delta = layer.soil.friction_angle, min(slope, layer.soil.friction_angle)
        raised = given(layer.soil.active_coefficient, 0.0) / active_coefficient(phi, layer.wall_friction)
        own = raised * active_coefficient(phi, delta, delta) if raised > 1 else None
        return replace(layer.soil, wall_friction_active=delta, active_coefficient=own, active_cohesion_coefficient=None)

    method = (
        "trial_wedge" if used is PressureMethod.TRIAL_WEDGE and not all(p.wide for p in ground.loads) else AUTOMATIC
    )
    soils = tuple(map(against_soil, layers))
    ground = replace(ground, loads=tuple(load for load in ground.loads if given(load.depth, -math.inf) < centre[1]))
    options = replace(options, method=method, active_friction_ratio=0.0)
    pressure = active_pressure(replace(ground, strata=replace(ground.strata, soils=soils)), options, centre[1])
    actions = earth_actions(pressure, options, Redistribution(Text("none")))
    forces = [(action.horizontal.area(), action.vertical.area()) for action in actions]
    return forces[0], dict(zip((action.name for action in actions[1:]), forces[1:], strict=True))
