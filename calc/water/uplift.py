"""The comparison that every check against uplift ends with (DIN EN 1997-1, 2.4.7.4)."""

from collections.abc import Sequence

from grundbau.calc.base.results import Step, Working
from grundbau.calc.codes.codes import Situation


def against_uplift(factors: Situation, lift: Step, *weights: Step, before: Sequence[Step] = ()) -> Working:
    """γ_G,dst·A_k ≤ γ_G,stb·Σ G_k (DIN EN 1997-1, 2.4.7.4), in the unit of the characteristic ``lift``.

    The design values are printed with the first letters of the characteristic ones.
    """
    raising, holding = factors["gamma_G_dst"], factors["gamma_G_stb"]
    held = weights[0].symbol if len(weights) == 1 else f"({' + '.join(weight.symbol for weight in weights)})"
    weight = sum(weight.value for weight in weights)
    return {
        "steps": (*before, lift, *weights, factors.step("gamma_G_dst"), factors.step("gamma_G_stb")),
        "action": Step(f"{lift.symbol[0]}_d", raising * lift.value, lift.unit, f"γ_G,dst·{lift.symbol}"),
        "resistance": Step(f"{weights[0].symbol[0]}_d", holding * weight, lift.unit, f"γ_G,stb·{held}"),
    }
