"""The concrete of a structure, its cover and its crack limits."""

from dataclasses import dataclass
from typing import NamedTuple

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.base.texts import Text

CLASSES = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60")
_CODE = Text("the code set's")


@dataclass(frozen=True, kw_only=True)
class Concrete:
    """Concrete, cover and crack control. The bars are B500."""

    strength_class: str = declare("Strength class", default="C30/37", choices=CLASSES)
    class_1988: str | None = declare(
        "Its class under DIN 1045:1988", choices=("B25", "B35", "B45", "B55"), blank="by its cube strength"
    )
    cover: float = declare("Nominal cover c_nom", "mm", (15, 150), default=60.0)
    outer_layer: float = declare(
        "Room between cover and main bars, for links and for longitudinal bars up to this diameter",
        "mm",
        (0, 50),
        default=20.0,
    )
    crack_limit_earth: float | None = declare("w_k on faces against soil", "mm", (0.1, 0.4), blank=_CODE)
    crack_limit_air: float | None = declare("w_k on the other faces", "mm", (0.1, 0.4), blank=_CODE)
    crack_combination: str | None = declare(
        "Combination for the crack width", choices=("frequent", "quasi_permanent"), blank=_CODE
    )
    cracking_strength: float | None = declare("f_ct,eff for cracks under load", "MPa", (1, 6), blank="f_ctm")
    early_strength_ratio: float = declare("f_ct,eff / f_ctm under early restraint", "", (0.3, 1), default=0.5)

    @property
    def clear(self) -> float:
        """From the face to the main bars, in mm."""
        return self.cover + self.outer_layer


def declare_diameter(description: Text) -> float | None:
    return declare(description, "mm", (6, 40), blank=AUTOMATIC)


def declare_spacing() -> float | None:
    return declare("Their spacing", "mm", (50, 250), blank=AUTOMATIC)


def declare_layers() -> int | None:
    return declare("Their number of layers", "", (1, 3), blank="one if both are given, else automatic")


class BarInputs(NamedTuple):
    """In mm; None where the design chooses."""

    diameter: float | None
    spacing: float | None
    layers: int | None


class BarsByPlace:
    """A group of inputs with a diameter, a spacing and perhaps layers for each place."""

    def given(self, place: str) -> BarInputs:
        """The layers are None unless given or implied."""
        diameter, spacing, layers = (getattr(self, f"{place}_{key}", None) for key in ("diameter", "spacing", "layers"))
        return BarInputs(diameter, spacing, layers or (1 if diameter and spacing else None))
