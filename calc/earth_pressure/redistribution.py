"""Redistribution of the active pressure on a supported wall (EAB EB 69, EB 70; EAU E 77)."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import AUTOMATIC, Point
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.options import EarthPressure

_AT_THE_FLOOR = 0.05
_EAU = {"eau_dredged": (0.70, 0.85, 1.00), "eau_backfilled": (0.25, 0.50, 0.75)}
"""The top ordinate over the mean, for an anchor down to 0.1, 0.2 and 0.3 of the height."""


class PressureFigure(NamedTuple):
    description: Text
    points: Sequence[Point]
    """(share of the height from the top, relative ordinate)"""


_RECTANGLE = PressureFigure(Text("rectangle"), ((0, 1), (1, 1)))


@dataclass(frozen=True)
class Redistribution:
    description: Text
    shape: Diagram | None = None
    rules: tuple[Rule, ...] = ()
    doubtful: bool = False
    """The figure is unconfirmed and relieves the foot, so the classical one must hold too."""

    def apply(self, pressure: Diagram) -> Diagram:
        """The same resultant in the figure's shape down to the floor, and the classical ordinates below."""
        if self.shape is None:
            return pressure
        floor = self.shape.depths[-1]
        return self.shape * (pressure.area(floor) / self.shape.area()) + pressure.between(floor, pressure.depths[-1])


def redistribution(
    options: EarthPressure,
    top: float,
    floor: float,
    supports: Sequence[float],
    *,
    piles: bool = False,
    soft: bool = False,
) -> Redistribution:
    """The figure between the ground at the wall and the floor. A wall without a support above the floor has none.

    Where the EAU has no figure, that of the EAB is taken.
    """
    if floor - top < _AT_THE_FLOOR:
        return Redistribution(Text("none"))
    shares = [round(max(depth - top, 0) / (floor - top), 6) for depth in supports if depth < floor - _AT_THE_FLOOR]
    choice = options.redistribution
    if not shares or choice == "none":
        return Redistribution(Text("none"))
    if choice in _EAU and (soft or piles or len(shares) > 1 or shares[0] > 0.3):
        choice = AUTOMATIC
    rule: Rule | None
    if choice in _EAU:
        figure, rule = _eau_figure(choice, shares[0])
    elif choice != AUTOMATIC:
        figure, rule = _chosen_figure(options, shares[0]), None
    elif soft and shares[0] > 0.1:
        return Redistribution(Text("none, in soft soil"), rules=(Rule.SOFT_SOIL,))
    elif soft:
        figure, rule = _RECTANGLE, Rule.SOFT_SOIL
    elif len(shares) == 1:
        figure, rule = _figure_for_one_support(shares[0], piles=piles)
    else:
        figure, rule = _figure_for_several_supports(shares, piles=piles), Rule.REDISTRIBUTION_SEVERAL
    heights, ordinates = np.array(figure.points, float).T
    shape = Diagram.through(top + heights * (floor - top), ordinates)
    doubtful = choice == AUTOMATIC and len(shares) == 1 and shares[0] > 0.3
    return Redistribution(figure.description, shape, (rule,) if rule else (), doubtful)


def _blocks(step: float, ratio: float) -> PressureFigure:
    words = Text("two blocks, {ratio:g} : 1, with the step at {step:.2f} H", ratio=ratio, step=step)
    return PressureFigure(words, ((0, ratio), (step, ratio), (step, 1), (1, 1)))


def _triangle(peak: float) -> PressureFigure:
    return PressureFigure(Text("triangle, peak at the support"), ((0, 0), (peak, 1), (1, 0)))


def _trapezoid(upper: float, lower: float, at_floor: float) -> PressureFigure:
    words = Text(
        "0 at the top, constant from {upper:.2f} H to {lower:.2f} H, {at_floor:g} times that at the floor",
        upper=upper,
        lower=lower,
        at_floor=at_floor,
    )
    return PressureFigure(words, ((0, 0), (upper, 1), (lower, 1), (1, at_floor)))


def _chosen_figure(options: EarthPressure, share: float) -> PressureFigure:
    """``share`` is the depth of the first support over the height H, here and below."""
    named = {"rectangle": _RECTANGLE, "stepped": _blocks(0.5, options.step_ratio), "triangle": _triangle(share)}
    return named.get(options.redistribution, PressureFigure(Text("the user's figure"), options.own_figure))


def _eau_figure(choice: str, share: float) -> tuple[PressureFigure, Rule]:
    """The trapezoid of a dredged or a backfilled wall with one anchor (EAU E 77)."""
    high, middle, low = _EAU[choice]
    top = high if share <= 0.1 else middle if share <= 0.2 else low
    words = Text("trapezoid, {top:.2f}·e_m at the top and {floor:.2f}·e_m at the floor", top=top, floor=2 - top)
    rule = Rule.EAU_REDISTRIBUTION if top == 0.85 else Rule.EAU_REDISTRIBUTION_OTHERS
    return PressureFigure(words, ((0, top), (1, 2 - top))), rule


def _figure_for_one_support(share: float, *, piles: bool) -> tuple[PressureFigure, Rule]:
    """EAB EB 69 for soldier piles, EB 70 for closed walls."""
    if share <= 0.1:
        return _RECTANGLE, Rule.REDISTRIBUTION_SEVERAL if piles else Rule.REDISTRIBUTION
    if share <= 0.2:
        return (_blocks(0.5, 1.5), Rule.REDISTRIBUTION_SEVERAL) if piles else (_blocks(0.5, 1.2), Rule.REDISTRIBUTION)
    if share <= 0.3:
        if piles:
            return _blocks(0.5, 2.0), Rule.REDISTRIBUTION_PILES
        return _blocks(0.5, 1.5), Rule.REDISTRIBUTION_DEEP
    return _triangle(share), Rule.REDISTRIBUTION_DEEP


def _figure_for_several_supports(shares: list[float], *, piles: bool) -> PressureFigure:
    """Blocks or a trapezoid with its kinks at supports (EAB EB 69, EB 70)."""
    if len(shares) == 2:
        upper, lower = shares
        if upper <= 0.1 and lower <= 0.5:
            return _blocks(lower, 2.0 if piles else 1.5)
        return _trapezoid(upper, lower, 0.0 if piles else 0.5 if lower <= 0.65 else 1.0)

    def miss(figure: PressureFigure) -> float:
        """Of the resultant's height above the floor: 0.50 to 0.55 H on piles, else 0.40 to 0.50 H."""
        return abs(1 - Diagram.through(*np.array(figure.points).T).centroid() - (0.525 if piles else 0.45))

    return min((_trapezoid(a, b, 0.0 if piles else 0.5) for a, b in itertools.combinations(shares, 2)), key=miss)
