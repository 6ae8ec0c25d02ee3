"""Runs each kind of check in all sections and stages, and remembers the results for each size."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Generic, TypeVarTuple

from grundbau.calc.base.results import Check
from grundbau.calc.walls.analysis.foot_checks import sinking_check
from grundbau.calc.walls.analysis.section_design import SectionDesign, located
from grundbau.calc.walls.checks.base_heave import base_heave_checks
from grundbau.calc.walls.checks.deep_slip import deep_slip_check
from grundbau.calc.walls.checks.grout_body import grout_body_checks
from grundbau.calc.walls.checks.overall_stability import slip_circle_check
from grundbau.calc.walls.checks.water_checks import water_checks
from grundbau.calc.walls.supports.anchor_plates import plate_position_checks

_Sized = TypeVarTuple("_Sized")


class InAllStages(Generic[*_Sized]):
    """One kind of check. It is generated lazily and the deepest stage first, so that a size that fails costs little."""

    def __init__(
        self, designs: Sequence[SectionDesign], checks: Callable[[SectionDesign, *_Sized], Iterable[Check]]
    ) -> None:
        self._designs = sorted(designs, key=lambda design: -design.section.floor)
        self._remembered = cache(lambda design, *sizes: list(located(design, checks(design, *sizes))))

    def __call__(self, *sizes: *_Sized, deepest: bool = False) -> Iterator[Check]:
        """With ``deepest``, only in the stages with the deepest floor, which mostly govern."""
        floor = self._designs[0].section.floor
        chosen = (design for design in self._designs if not deepest or design.section.floor == floor)
        return (check for design in chosen for check in self._remembered(design, *sizes))


class Verification:
    """The checks that depend on the length of the wall or on those of its anchors, as functions of these."""

    def __init__(self, designs: Sequence[SectionDesign]) -> None:
        self.designs = designs
        self.required = max(design.required_length for design in designs)
        """The length that the earth support needs."""
        self.lengths = InAllStages(designs, SectionDesign.length_checks)
        self.earth_support = InAllStages(designs, self._earth_support)
        self.on_springs = InAllStages(designs, _on_springs)
        self.sinking = InAllStages(designs, _sinking)
        self.water = InAllStages(designs, _water)
        self.base_heave = InAllStages(designs, _base_heave)
        self.slip_circle = InAllStages(designs, _slip_circle)
        self.deep_slip = InAllStages(designs, _deep_slip)
        self.anchor_position = InAllStages(designs, _anchor_position)

    def _earth_support(self, design: SectionDesign, length: float) -> Iterable[Check]:
        return design.support_checks(length, decides_length=design.required_length > self.required - 0.05)


def _on_springs(design: SectionDesign, length: float) -> Iterable[Check]:
    return design.support_checks(length) if design.analysis.on_springs else ()


def _sinking(design: SectionDesign, length: float) -> Iterable[Check]:
    return [sinking_check(design.statics, design.built, length)]


def _water(design: SectionDesign, length: float) -> Iterable[Check]:
    return water_checks(design.wall, design.section, length) if design.section.plain else ()


def _base_heave(design: SectionDesign, length: float) -> Iterable[Check]:
    return base_heave_checks(design.wall, design.section, length) if design.section.basic else ()


def _slip_circle(design: SectionDesign, length: float, anchor_lengths: tuple[float, ...]) -> Iterable[Check]:
    return [slip_circle_check(design.statics, length, anchor_lengths)] if design.section.basic else ()


def _deep_slip(design: SectionDesign, row: int, anchor_lengths: tuple[float, ...]) -> Iterable[Check]:
    return [deep_slip_check(design.statics, row, anchor_lengths)] if row in design.statics.loaded.rows else ()


def _anchor_position(design: SectionDesign, row: int, length: float) -> Iterable[Check]:
    checks = plate_position_checks if design.wall.supports[row].is_tie else grout_body_checks
    return checks(design.statics, row, length) if row in design.section.active else ()
