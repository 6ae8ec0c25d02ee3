"""Chooses the construction of a wall: its profile, thickness or diameter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from grundbau.calc.base.results import Check, Status
from grundbau.calc.base.sizing import GIVEN, NONE_PASSES, Size, smallest
from grundbau.calc.walls.analysis.collapse import StageCollapseError, collapse_check
from grundbau.calc.walls.analysis.section_design import SectionAnalysis, SectionDesign, located
from grundbau.calc.walls.system.constructions.base import Construction
from grundbau.calc.walls.system.system import WallSystem


class _Candidates:
    """The wall's constructions by their index. An analysis is costly, so each is analysed only once, and on demand."""

    def __init__(self, wall: WallSystem, analyses: Sequence[SectionAnalysis]) -> None:
        self.wall, self.indices = wall, range(len(wall.constructions))
        self.designs = cache(lambda index: [own.with_construction(wall.constructions[index]) for own in analyses])

    def checks(self, index: int, forces_of: int | None = None) -> Iterator[Check]:
        """Under its own forces, or under those of another."""
        try:
            found = self.designs(index if forces_of is None else forces_of)
        except StageCollapseError as error:  # on springs, too slender a wall bends without end
            yield collapse_check(self.wall, error)
            return
        designs = sorted(found, key=lambda design: -design.section.floor)
        built = self.wall.constructions[index].fitted([design.forces for design in designs])
        yield from (check for design in designs for check in located(design, built.checks(design.forces)))
        yield from (check for check in built.whole_wall_checks() if check.status is not Status.NOT_CHECKED)

    def first_passing_under(self, forces_of: int) -> int:
        """The last if none passes."""
        found = smallest(self.indices, partial(self.checks, forces_of=forces_of), strict=True)
        return found.value if found else self.indices[-1]

    def cheapest_passing(self) -> Size[int]:
        """Guesses under the forces of another, twice, and then walks from there with each one's own forces."""
        guess = self.first_passing_under(self.first_passing_under(0))
        while guess > 0 and smallest([guess - 1], self.checks, strict=True):
            guess -= 1
        found = smallest(self.indices[max(guess - 1, 0) :], self.checks, strict=True)
        return found or Size(self.wall.stiffest, NONE_PASSES)


def choose_construction(
    wall: WallSystem, analyses: Sequence[SectionAnalysis]
) -> tuple[Size[Construction], list[SectionDesign]]:
    """The given or the cheapest that passes, with its bars or lagging; and each of the analyses with it."""
    candidates = _Candidates(wall, analyses)
    size = Size(0, GIVEN) if wall.size_given else candidates.cheapest_passing()
    designs = candidates.designs(size.value)
    built = wall.constructions[size.value].fitted([design.forces for design in designs])
    return Size(built, size.governed_by, size.where), [replace(design, built=built) for design in designs]
