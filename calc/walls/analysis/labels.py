"""How checks name a combination, and the share of each action in a force."""

from collections.abc import Callable

import numpy as np

from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.walls.analysis.statics import WallState


def combination_label(state: WallState, index: int) -> Text:
    return joined(": ", (state.factors.label, state.statics.loaded.combinations.names[index]))


def factored_parts(symbol: str, force: Callable[[WallState], np.ndarray], state: WallState, index: int) -> list[Step]:
    """The characteristic force from each action of a combination, with the factor that it takes."""
    parts, named = state.parts(index)
    return [
        Step(symbol, part, "kN/m", Text("from {action}, with γ = {factor:.4g}", action=name, factor=factor))
        for (name, factor), part in zip(named, force(parts), strict=True)
        if factor and abs(part) > 1e-9
    ]
