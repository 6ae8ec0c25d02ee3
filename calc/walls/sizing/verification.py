"""Runs each kind of check in all sections and stages, and remembers the results for each size."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from grundbau.calc.base.results import Check
from grundbau.calc.walls.analysis.foot_checks import sinking_check
from grundbau.calc.walls.analysis.section_design import SectionDesign, located
from grundbau.calc.walls.checks.base_heave import base_heave_checks
from grundbau.calc.walls.checks.deep_slip import deep_slip_check
from grundbau.calc.walls.checks.grout_body import grout_body_checks
from grundbau.calc.walls.checks.overall_stability import slip_circle_check
from grundbau.calc.walls.checks.water_checks import water_checks
from grundbau.calc.walls.supports.anchor_plates import plate_position_checks

Checks = Callable[..., Iterator[Check]]


def _position_checks(design: SectionDesign, row: int, length: float) -> Iterator[Check]:
    checks = plate_position_checks if design.wall.supports[row].is_tie else grout_body_checks
    return checks(design.statics, row, length)


class Verification:
    """Its checks are generated lazily and the deepest stage first, so that a size that fails costs little."""

    def __init__(self, designs: Sequence[SectionDesign]) -> None:
        self.designs = designs
        self._order = sorted(designs, key=lambda design: -design.section.floor)
        self.required = max(design.required_length for design in designs)
        self.lengths = self._everywhere(SectionDesign.length_checks)
        self.earth_support = self._everywhere(
            lambda d, length: d.support_checks(length, decides_length=d.required_length > self.required - 0.05)
        )
        self.on_springs = self._everywhere(lambda d, length: d.support_checks(length) if d.analysis.on_springs else ())
        self.sinking = self._everywhere(lambda d, length: [sinking_check(d.statics, d.built, length)])
        self.water = self._everywhere(
            lambda d, length: water_checks(d.wall, d.section, length) if d.section.plain else ()
        )
        self.base_heave = self._everywhere(
            lambda d, length: base_heave_checks(d.wall, d.section, length) if d.section.basic else ()
        )
        self.slip_circle = self._everywhere(
            lambda d, *sizes: [slip_circle_check(d.statics, *sizes)] if d.section.basic else ()
        )
        self.deep_slip = self._everywhere(
            lambda d, row, lengths: [deep_slip_check(d.statics, row, lengths)] if row in d.statics.loaded.rows else ()
        )
        self.anchor_position = self._everywhere(
            lambda d, row, length: _position_checks(d, row, length) if row in d.section.active else ()
        )

    def _everywhere(self, checks: Callable[..., Iterable[Check]]) -> Checks:
        remembered = cache(lambda design, *sizes: list(located(design, checks(design, *sizes))))

        def run(*sizes: Any, deepest: bool = False) -> Iterator[Check]:
            """With ``deepest``, only in the stages with the deepest floor, which mostly govern."""
            floor = self._order[0].section.floor
            chosen = (design for design in self._order if not deepest or design.section.floor == floor)
            return (check for design in chosen for check in remembered(design, *sizes))

        return run
