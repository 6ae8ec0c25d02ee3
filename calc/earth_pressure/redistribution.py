"""Redistribution of the active pressure on a supported wall (EAB EB 69, EB 70; EAU E 77)."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import AUTOMATIC, Point
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.options import EarthPressure

Shape = tuple[str, Sequence[Point]]
"""In words, and as (share of the height from the top, relative ordinate)."""
_RECTANGLE: Shape = "rectangle", ((0, 1), (1, 1))
_AT_THE_FLOOR = 0.05
_EAU = {"eau_dredged": (0.70, 0.85, 1.00), "eau_backfilled": (0.25, 0.50, 0.75)}
"""The top ordinate over the mean, for an anchor down to 0.1, 0.2 and 0.3 of the height."""


@dataclass(frozen=True)
class Redistribution:
    description: str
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
        return Redistribution("none")
    shares = [round(max(depth - top, 0) / (floor - top), 6) for depth in supports if depth < floor - _AT_THE_FLOOR]
    if not shares or options.redistribution == "none":
        return Redistribution("none")
    rule, figure = None, options.redistribution
    if figure in _EAU and (soft or piles or len(shares) > 1 or shares[0] > 0.3):
        figure = AUTOMATIC
    if figure in _EAU:
        upper = _EAU[figure][(shares[0] > 0.1) + (shares[0] > 0.2)]
        description = Text(
            "trapezoid, {upper:.2f}·e_m at the top and {upper_2:.2f}·e_m at the floor", upper=upper, upper_2=2 - upper
        )
        points: Sequence[Point] = ((0, upper), (1, 2 - upper))
        rule = Rule.EAU_REDISTRIBUTION if upper == 0.85 else Rule.EAU_REDISTRIBUTION_OTHERS
    elif figure != AUTOMATIC:
        named = {"rectangle": _RECTANGLE, "stepped": _blocks(0.5, options.step_ratio), "triangle": _triangle(shares[0])}
        description, points = named.get(figure, (Text("the user's figure"), options.own_figure))
    elif soft:
        if shares[0] > 0.1:
            return Redistribution(Text("none, in soft soil"), rules=(Rule.SOFT_SOIL,))
        (description, points), rule = _RECTANGLE, Rule.SOFT_SOIL
    elif len(shares) == 1:
        (description, points), rule = _for_one(shares[0], piles=piles)
    else:
        (description, points), rule = _for_several(shares, piles=piles), Rule.REDISTRIBUTION_SEVERAL
    heights, ordinates = np.array(points, float).T
    shape = Diagram.through(top + heights * (floor - top), ordinates)
    return Redistribution(
        description, shape, (rule,) if rule else (), figure == AUTOMATIC and len(shares) == 1 and shares[0] > 0.3
    )


def _blocks(step: float, ratio: float) -> Shape:
    return Text("two blocks, {ratio:g} : 1, with the step at {step:.2f} H", ratio=ratio, step=step), (
        (0, ratio),
        (step, ratio),
        (step, 1),
        (1, 1),
    )


def _triangle(peak: float) -> Shape:
    return Text("triangle, peak at the support"), ((0, 0), (peak, 1), (1, 0))


def _trapezoid(upper: float, lower: float, at_floor: float) -> Shape:
    words = Text(
        "0 at the top, constant from {upper:.2f} H to {lower:.2f} H, {at_floor:g} times that at the floor",
        upper=upper,
        lower=lower,
        at_floor=at_floor,
    )
    return words, ((0, 0), (upper, 1), (lower, 1), (1, at_floor))


def _for_one(share: float, *, piles: bool) -> tuple[Shape, Rule]:
    if share > 0.3:
        return _triangle(share), Rule.REDISTRIBUTION_DEEP
    if piles:
        shape = _RECTANGLE if share <= 0.1 else _blocks(0.5, 1.5 if share <= 0.2 else 2.0)
        return shape, Rule.REDISTRIBUTION_SEVERAL if share <= 0.2 else Rule.REDISTRIBUTION_PILES
    shape = _RECTANGLE if share <= 0.1 else _blocks(0.5, 1.2 if share <= 0.2 else 1.5)
    return shape, Rule.REDISTRIBUTION if share <= 0.2 else Rule.REDISTRIBUTION_DEEP


def _for_several(shares: list[float], *, piles: bool) -> Shape:
    if len(shares) == 2:
        upper, lower = shares
        if upper <= 0.1 and lower <= 0.5:
            return _blocks(lower, 2.0 if piles else 1.5)
        return _trapezoid(upper, lower, 0.0 if piles else 0.5 if lower <= 0.65 else 1.0)

    def miss(shape: Shape) -> float:
        """Of the resultant's height above the floor: 0.50 to 0.55 H on piles, else 0.40 to 0.50 H."""
        return abs(1 - Diagram.through(*np.array(shape[1]).T).centroid() - (0.525 if piles else 0.45))

    return min((_trapezoid(a, b, 0.0 if piles else 0.5) for a, b in itertools.combinations(shares, 2)), key=miss)
