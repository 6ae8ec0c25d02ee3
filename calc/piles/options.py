"""The inputs of a pile foundation, apart from its geometry and its loads."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.codes.codes import SITUATIONS
from grundbau.calc.concrete.options import CLASSES


@dataclass(frozen=True, kw_only=True)
class PileSection:
    """Concrete and cage, the same in all piles and over their length. The bars are B500."""

    strength_class: str = declare("Strength class", default="C30/37", choices=CLASSES)
    cover: float = declare("Nominal cover of the helix", "mm", (50, 100), default=75.0)
    bar_diameter: float | None = declare("Of the longitudinal bars", "mm", (12, 40), blank=AUTOMATIC)
    bar_count: int | None = declare("Number of longitudinal bars", "", (6, 80), blank=AUTOMATIC)
    link_diameter: float | None = declare("Of the helix", "mm", (6, 20), blank=AUTOMATIC)
    link_spacing: float | None = declare("Pitch of the helix", "mm", (50, 300), blank=AUTOMATIC)


@dataclass(frozen=True, kw_only=True)
class PileAnalysis:
    """How the piles are idealised, and the limits of their movement."""

    situation: str = declare("Design situation", default="BS-P", choices=SITUATIONS)
    lateral_bedding: bool = declare(
        "The soil holds the piles sideways; else they carry axial force only", default=False
    )
    pile_heads: str = declare("How bedded piles join the cap", default="fixed", choices=("fixed", "pinned"))
    redistributing_cap: bool = declare(
        "The structure can shift load from weak piles to strong ones, which lowers ξ of load tests", default=False
    )
    ignore_scatter: bool = declare("DIN 1054:2005: take ξ as if the load tests did not scatter", default=False)
    bearing_embedment: float = declare(
        "A base resistance counts once the pile is so deep in its soil", "m", (0.5, 10), default=2.5
    )
    settlement_limit: float | None = declare("Of any pile, along its axis", "mm", (1, 500), blank="not checked")
    displacement_limit: float | None = declare(
        "Horizontal, at the cap and at the highest load", "mm", (1, 500), blank="not checked"
    )
