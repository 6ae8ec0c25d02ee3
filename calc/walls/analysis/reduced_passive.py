"""The bending moment with the reduced factor on the passive resistance (EAU 8.2.0.2)."""

from dataclasses import replace

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.ground.ground import FAR
from grundbau.calc.walls.analysis.embedment import find_embedment
from grundbau.calc.walls.analysis.statics import Statics


def beam_with_reduced_factor(statics: Statics, least_embedment: float) -> Statics | None:
    """The shorter beam that γ_R,e,red gives in the firm soil; None unless the engineer has chosen it."""
    loaded, factors = statics.loaded, statics.factors
    depth = loaded.wall.analysis.reduced_passive_depth
    if depth is None or loaded.given_embedment is not None or loaded.earth_support == "none":
        return None
    gain = Diagram(
        [-FAR, loaded.wall.deepest_floor + depth, FAR], [1.0, factors["gamma_R_e"] / factors["gamma_R_e_reduced"]]
    )
    passive = replace(
        statics.passive, horizontal=statics.passive.horizontal * gain, vertical=statics.passive.vertical * gain
    )
    return find_embedment(replace(statics, passive=passive), least_embedment).statics


def moment_at(shorter: Statics, depths: np.ndarray) -> np.ndarray:
    """The design moment of each combination; none below that beam's foot."""
    return np.array([np.interp(depths, shorter.depths, row, right=0.0) for row in shorter.design.moment])
