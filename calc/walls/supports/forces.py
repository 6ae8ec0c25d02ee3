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
    """In BS-A, with the foot of a beam found anew, unless the wall is not that long."""
    statics = replace(design.statics, factors=design.wall.factors(design.section, "BS-A"))
    if isinstance(design.statics, BeddedStatics):
        return design.statics.state(statics.factors)
    anew = find_embedment(statics, design.analysis.least_embedment).statics
    return (anew if anew.embedment <= statics.embedment else statics).design


def support_force(state: WallState, row: int, *, lost: bool = False) -> SupportForce:
    statics = state.statics
    support, horizontal = statics.loaded.wall.supports[row], state.reactions.supports[:, row]
    at, spaced, locked = (
        int(horizontal.argmax()),
        hasattr(support.row, "spacing"),
        state.factors["gamma_G"] * support.prestress,
    )
    steps = [
        Step(
            "t",
            statics.embedment,
            "m",
            Text("embedment of the beam") + (Text(", found anew for this situation") if lost else ""),
        ),
        *factored_parts("A_h,k", lambda parts: parts.reactions.supports[:, row], state, at),
        Step("A_h,d", horizontal[at], "kN/m", "Σ γ·A_h,k"),
        *([Step("P_h,d", locked, "kN/m", Text("γ_G times the prestress, which is the least A_h,d"))] if locked else []),
    ]
    if spaced:
        steps += [
            Step("a", support.row.spacing, "m", "spacing"),
            Step("α", support.row.inclination, "°", "inclination"),
        ]
    value = max((SHARE_AFTER_LOSS if lost else 1) * horizontal[at], locked, 0.0) * support.per_member
    formula = (f"{SHARE_AFTER_LOSS}·" if lost else "") + "A_h,d" + ("·a / cos α" if spaced else "")
    label = combination_label(state, at) + (Text(", one anchor lost") if lost else "")
    return SupportForce(
        Step("A_d", value, "kN" if spaced else "kN/m", formula), tuple(steps), state.factors, label, lost
    )
