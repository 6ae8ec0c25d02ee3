"""What the checks of a wall's cross-section take from its statics."""

import itertools

import numpy as np

from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.analysis.labels import combination_label
from grundbau.calc.walls.analysis.loads import WATER
from grundbau.calc.walls.analysis.statics import Statics
from grundbau.calc.walls.system.constructions.base import StageForces


def stage_forces(statics: Statics, moment: np.ndarray, foot: float, weight: float) -> StageForces:
    """With the design moment to use, the theoretical foot for buckling, and the wall's weight in kN/m²."""
    loaded, design = statics.loaded, statics.design
    return StageForces(
        section=loaded.section.name,
        factors=statics.factors,
        supports=len(loaded.rows),
        combinations=[combination_label(design, index) for index in range(len(design.weights))],
        levels=loaded.wall.head_level - statics.depths,
        moment=moment,
        shear=design.shear,
        normal=design.normal(weight),
        water=loaded.actions[WATER].horizontal.at(statics.depths),
        buckling_length=buckling_length(statics, foot),
        pressure=_largest_pressure(statics),
        service_moment=statics.service.moment,
        service_normal=statics.service.normal(weight),
    )


def _largest_pressure(statics: Statics) -> Step:
    """e_d above the floor, in kPa."""
    actions = [action.horizontal for action in statics.loaded.actions]
    depths = np.unique(np.clip(np.concatenate([action.depths for action in actions]), 0, statics.loaded.section.floor))
    ordinates = statics.design.weights @ np.array([np.concatenate(action.on(depths)) for action in actions])
    combination = combination_label(statics.design, int(ordinates.max(axis=1).argmax()))
    meaning = Text("largest design pressure above the floor; {combination}", combination=combination)
    return Step("e_d", float(ordinates.max()), "kPa", meaning)


def buckling_length(statics: Statics, foot: float) -> Step:
    """The longest of a wall with its theoretical foot at that depth, in m (EN 1993-5, Figures 5-2 and 5-3).

    It is a span between two supports, or the span down to the foot, times 0.7 if that is fixed. A cantilever counts
    twice; above the first support only if vertical loads stand on the head.
    """
    depths = [support.depth for support in statics.loaded.supports]
    if not depths:
        return Step("l", 2 * foot, "m", Text("2 × head to theoretical foot"))
    factor = 0.7 if statics.clamped else 1.0
    lowest = Text("{factor:g} × lowest support to theoretical foot", factor=factor)
    lengths = [Step("l", factor * (foot - depths[-1]), "m", lowest)]
    lengths += [Step("l", b - a, "m", Text("span between two supports")) for a, b in itertools.pairwise(depths)]
    if statics.loaded.heads[:, 0].any():
        lengths.append(Step("l", 2 * depths[0], "m", Text("2 × head to first support")))
    return max(lengths, key=lambda step: step.value)
