"""Repeats analysis and sizing until the sizes are those that the analysis assumed.

The forces can depend on three things that sizing chooses: on the wall's length through springs and seepage, on its
construction through the choice of the cases with seepage, and on the sizes of elastic supports. A wall with none of
these is done after one round.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.sizing import Size
from grundbau.calc.base.texts import Text
from grundbau.calc.walls.sizing.cases import Cases, cases_of
from grundbau.calc.walls.sizing.sizes import LeastSize, Sizes, choose_sizes
from grundbau.calc.walls.sizing.wall_length import LENGTH_STEP
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.system import Support, WallSystem

FREE_ROUNDS, MOST_ROUNDS = 3, 12
"""After the free rounds the cases are no longer judged anew, and sizes may only grow, so that they cannot swing."""


@dataclass(frozen=True, kw_only=True)
class _Assumption:
    """What one round starts from."""

    wall: WallSystem
    """With the assumed length as its ``toe``, and the assumed stiffness in its supports."""
    built: Construction
    """With which the cases are judged."""
    least: tuple[LeastSize, ...]
    too_short: frozenset[float] = frozenset()
    """Lengths that, when they were assumed, asked for a longer wall."""
    rounds_done: int = 0

    @property
    def may_only_grow(self) -> bool:
        return self.rounds_done >= FREE_ROUNDS


@dataclass(frozen=True)
class SizedWall:
    """The outcome of one round."""

    assumed: _Assumption
    cases: Cases
    sizes: Sizes

    @property
    def wall(self) -> WallSystem:
        """As it was analysed."""
        return self.assumed.wall

    @cached_property
    def supports(self) -> tuple[Support, ...]:
        """With the stiffness that the chosen sizes give the elastic ones."""
        return tuple(
            replace(design.support, stiffness=design.stiffness(length) if design.row.elastic else math.inf)
            for design, length in zip(self.sizes.supports, self.sizes.lengths, strict=True)
        )

    @property
    def toe(self) -> float | None:
        """The chosen length, if the analysis must assume it: on springs, or if the flow of another one decided it."""
        length = self.sizes.length
        by_another_flow = _flow_length(self.cases, length) != length.value
        on_springs = any(analysis.on_springs for analysis in self.cases.analyses)
        return length.value if self.wall.toe or by_another_flow or on_springs else None

    @cached_property
    def cases_hold(self) -> bool:
        """Whether the chosen construction has the cases of the assumed one."""
        return self.assumed.may_only_grow or self.cases.hold_for(self.sizes.verify.designs)

    @property
    def is_stable(self) -> bool:
        return self.cases_hold and self.supports == self.wall.supports and self.toe == self.wall.toe


def size_until_stable(wall: WallSystem) -> SizedWall:
    """Raises NoSolutionError, or its StageCollapseError if no wall stands in some stage."""
    assumed = _assume_given_sizes(wall)
    for _ in range(MOST_ROUNDS):
        sized = _size_once(assumed)
        if sized.is_stable:
            return sized
        assumed = _assume_chosen_sizes(sized)
    raise NoSolutionError(
        Text("its automatic sizes do not settle; give the length and the sizes of the elastic supports")
    )


def _assume_given_sizes(wall: WallSystem) -> _Assumption:
    """And for the others the cheapest construction, rigid supports, and no length."""
    if wall.length is not None:
        wall = replace(wall, toe=wall.length)
    return _Assumption(wall=wall, built=wall.constructions[0], least=tuple(LeastSize() for _ in wall.supports))


def _size_once(assumed: _Assumption) -> SizedWall:
    cases = cases_of(assumed.wall, assumed.built)
    sizes = choose_sizes(assumed.wall, cases.analyses, assumed.least)
    return SizedWall(assumed, cases, sizes.lengthened_to(_length_to_keep(assumed, cases, sizes.length)))


def _flow_length(cases: Cases, chosen: Size[float]) -> float:
    """If a case with seepage decides the chosen length, the one that its flow was solved for; else the chosen one."""
    return cases.flow_lengths.get(chosen.where, chosen.value)


def _length_to_keep(assumed: _Assumption, cases: Cases, chosen: Size[float]) -> float:
    """The chosen length, unless it is known not to hold once it is assumed, or the wall may only grow."""
    if toe := assumed.wall.toe:
        must_not_shrink = assumed.may_only_grow or chosen.value in assumed.too_short
        return toe if must_not_shrink and chosen.value < toe else chosen.value
    # choose_flow_case() has found the shortest wall that its own flow allows, so one step less fails.
    by_its_flow = _flow_length(cases, chosen)
    return by_its_flow if math.isclose(by_its_flow, chosen.value + LENGTH_STEP) else chosen.value


def _assume_chosen_sizes(sized: SizedWall) -> _Assumption:
    before, sizes = sized.assumed, sized.sizes
    assumed = replace(
        before,
        wall=replace(before.wall, supports=sized.supports, toe=sized.toe),
        built=before.built if sized.cases_hold else sizes.built.value,
        too_short=before.too_short | _proved_too_short(sized),
        rounds_done=before.rounds_done + 1,
    )
    if not assumed.may_only_grow:
        return assumed
    chosen = zip(sizes.supports, sizes.lengths, strict=True)
    return replace(assumed, least=tuple(LeastSize(design.steel_area, length) for design, length in chosen))


def _proved_too_short(sized: SizedWall) -> set[float]:
    """The assumed length, if it asked for a longer wall although everything else was as assumed."""
    assumed, chosen = sized.wall.toe, sized.sizes.length.value
    if assumed and chosen > assumed and sized.cases_hold and sized.supports == sized.wall.supports:
        return {assumed}
    return set()
