"""The design forces of a support."""

from dataclasses import dataclass, replace

from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import Situation
from grundbau.calc.walls.analysis.embedment import find_embedment
from grundbau.calc.walls.analysis.labels import combination_label, factored_parts
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.analysis.statics import WallState
from grundbau.calc.walls.analysis.subgrade import BeddedStatics
from grundbau.calc.walls.system.support_options import SpacedRow

SHARE_AFTER_LOSS = 1.5
"""Each neighbour of a lost anchor takes half of its force."""


@dataclass(frozen=True)
class SupportForce:
    """The design force of one anchor or strut along its axis, or of a metre of slab, in one design situation."""

    force: Step
    steps: tuple[Step, ...]
    factors: Situation
    combination: str
    lost: bool = False


def after_loss(design: SectionDesign) -> WallState:
    """The wall when one anchor fails: in BS-A, with the foot of a beam found anew unless the wall is not that long."""
    statics = replace(design.statics, factors=design.wall.factors(design.section, "BS-A"))
    if isinstance(design.statics, BeddedStatics):
        return design.statics.state(statics.factors)
    anew = find_embedment(statics, design.analysis.least_embedment).statics
    return (anew if anew.embedment <= statics.embedment else statics).design


def support_force(state: WallState, row: int, *, lost: bool = False) -> SupportForce:
    """A_d = A_h,d·a / cos α in kN in the worst combination, or A_h,d in kN/m for a slab.

    A_h,d is at least γ_G times the prestress. Next to a ``lost`` anchor, the wall gives 1.5 times its usual force.
    """
    statics = state.statics
    support, horizontal = statics.loaded.wall.supports[row], state.reactions.supports[:, row]
    at, locked = int(horizontal.argmax()), state.factors["gamma_G"] * support.prestress
    beam, label, formula, unit = Text("embedment of the beam"), combination_label(state, at), "A_h,d", "kN/m"
    if lost:
        beam = Text("embedment of the beam, found anew for this situation")
        label, formula = label + Text(", one anchor lost"), f"{SHARE_AFTER_LOSS}·A_h,d"
    steps = [
        Step("t", statics.embedment, "m", beam),
        *factored_parts("A_h,k", lambda parts: parts.reactions.supports[:, row], state, at),
        Step("A_h,d", horizontal[at], "kN/m", "Σ γ·A_h,k"),
    ]
    if locked:
        steps.append(Step("P_h,d", locked, "kN/m", Text("γ_G times the prestress, which is the least A_h,d")))
    if isinstance(support.row, SpacedRow):
        steps.append(Step("a", support.spacing, "m", Text("spacing")))
        steps.append(Step("α", support.inclination, "°", Text("inclination")))
        formula, unit = f"{formula}·a / cos α", "kN"
    value = max((SHARE_AFTER_LOSS if lost else 1) * horizontal[at], locked, 0.0) * support.per_member
    return SupportForce(Step("A_d", value, unit, formula), tuple(steps), state.factors, label, lost)
