"""Resolves the clashes of anchors: staggers them, designs the walls again, and goes on while that helps."""

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import Check, Status
from grundbau.calc.base.texts import Text, joined
from grundbau.model.clearances.boundary import outside
from grundbau.model.clearances.clashes import anchors_at
from grundbau.model.design.design import Results, redesign
from grundbau.model.optimise.staggering import Experience, slant_of, staggered
from grundbau.model.parts.project import Project, taken_names
from grundbau.model.parts.walls import AnchorGroup
from grundbau.model.structures.walls.anchors import Anchor
from grundbau.model.traits import MapFunction

Progress = Callable[[int], bool | None]
_ROUNDS = 6
_REMAINING = Text("Clashes that remain, as each change that was tried clashes too or fails another check:")
_BY_LENGTH = ("grout_body_position", "anchor_pull_out", "deep_slip")


@dataclass(frozen=True, kw_only=True)
class Resolution:
    results: Results
    """Of the project with its new anchor groups."""
    changed: tuple[str, ...]
    """A line for each anchor that now lies otherwise."""
    remaining: tuple[str, ...]
    """A line for each check in space that still fails."""

    @property
    def project(self) -> Project:
        return self.results.project

    def summary(self) -> str:
        lines = [
            Text("{count} anchor(s) were changed and verified again.", count=len(self.changed)),
            *(Text("  {line}", line=line) for line in self.changed),
        ]
        lines += [_REMAINING if self.remaining else Text("No clash remains.")]
        return joined("\n", [*lines, *(Text("  {line}", line=line) for line in self.remaining)]) + "\n"


def resolve_clashes(
    project: Project, *, executor: Executor | None = None, progress: Progress | None = None
) -> Resolution:
    """Gives anchors that clash other inclinations, lengths or places, as anchor groups. No other check may then fail.

    ``progress`` gets the number of layouts tried; if it returns False, the best so far is taken.
    Raises InputError if the project cannot be designed.
    """
    run = executor.map if executor else map
    first = redesign(project, (), run)
    best = resolved(first, run, progress)
    before = {anchor.name: anchor for anchor in first.layout.anchors}
    changed = (
        Text(
            "{anchor}: from {before} to {after}",
            anchor=anchor.name,
            before=_in_words(before[anchor.name]),
            after=_in_words(anchor),
        )
        for anchor in best.layout.anchors
        if _placing(before.get(anchor.name, anchor)) != _placing(anchor)
    )
    remaining = (
        Text("{name}: {title}. {reason}", name=name, title=c.title, reason=c.reason or c.member)
        for name, c in failures(best)
        if c.spots
    )
    return Resolution(results=best, changed=tuple(changed), remaining=tuple(dict.fromkeys(remaining)))


def _placing(anchor: Anchor) -> tuple[float, ...]:
    return anchor.length, anchor.member.inclination, anchor.member.level, anchor.station


def _in_words(anchor: Anchor) -> str:
    level = (
        Text(" at the level {level:g}", level=anchor.member.level) if anchor.member.level != anchor.row.level else ""
    )
    shift = anchor.member.shift - anchor.row.shift
    return Text(
        "{length:g} m at {inclination:g}°{level}",
        length=anchor.length,
        inclination=anchor.member.inclination,
        level=level + (Text(", shifted by {shift:g} m", shift=shift) if shift else ""),
    )


def failures(results: Results) -> Iterator[tuple[str, Check]]:
    return ((s.name, check) for s in results.structures for check in s.checks if check.status is Status.FAIL)


def clashing(results: Results) -> set[str]:
    """The names of the anchors that fail a check in space."""
    layout = results.layout
    names = {gap.anchor.name for gap in results.space.gaps if gap.anchor and gap.fails}
    parts = (part for boundary in layout.project.site_boundaries for part in outside(boundary, layout.anchors))
    return names | {part.anchor.name for part in parts if not part.permitted}


def _in_sections(results: Results) -> set[tuple[str, str]]:
    """The kinds of check that fail in each wall's own design."""
    return {(d.result.part, c.id) for d in results.designed for c in d.result.checks if c.status is Status.FAIL}


def resolved(first: Results, run: MapFunction = map, progress: Progress | None = None) -> Results:
    """The design with the fewest clashes of all rounds, among those in which nothing else has come to fail.

    Of the last round, the changes on the edges where that is so are also tried alone.
    """
    results, known, best = first, Experience(), (math.inf, first)
    tolerated = {pair for pair in _in_sections(first) if pair[1] != "grout_body_position"}

    def judged(found: Results) -> set[str]:
        nonlocal best
        lifted = clashing(found) | _learn(found, known, tolerated)
        if len(lifted) < best[0] and _in_sections(found) <= _in_sections(first):
            best = len(lifted), found
        return lifted

    for number in range(_ROUNDS + 1):
        lifted = judged(results)
        if number == _ROUNDS or (progress and progress(number + 1) is False):
            break
        if not (changed := staggered(results.space, lifted, known) if lifted else []):
            break
        walls = {anchor.row.wall for anchor in changed}
        try:
            kept = [designed for designed in results.designed if designed.result.part not in walls]
            following = redesign(_with_groups(results, changed), kept, run)
        except InputError:
            following = None
        if following and len(following.layout.anchors) == len(first.layout.anchors):
            results = following
        else:  # the wall does not stand with them
            known.failed |= {(slant_of(anchor), None) for anchor in changed}
    if best[0] and (harmless := _harmless(first, results, _learn(results, known, tolerated))):
        with contextlib.suppress(InputError):
            judged(redesign(_with_groups(first, harmless), (), run))
    return best[1]


def _harmless(first: Results, last: Results, blamed: set[str]) -> list[Anchor]:
    """The changed anchors of the edges that have none of the blamed."""
    before = {anchor.name: _placing(anchor) for anchor in first.layout.anchors}
    edges = {slant_of(anchor)[:2] for anchor in last.layout.anchors if anchor.name in blamed}
    changed = (a for a in last.layout.anchors if a.member.name != a.row.name and before[a.name] != _placing(a))
    return [anchor for anchor in changed if edges and slant_of(anchor)[:2] not in edges]


def _learn(results: Results, known: Experience, tolerated: set[tuple[str, str]]) -> set[str]:
    """Returns the names of the anchors to which a failure of a section is put down."""
    layout, blamed = results.layout, set[str]()
    for anchor in (a for a in layout.anchors if a.member.least_length and a.length > a.member.least_length):
        known.shortest[slant_of(anchor)] = max(anchor.length, known.shortest.get(slant_of(anchor), 0.0))
    for name, result in layout.results.items():
        for check in (c for c in result.checks if c.status is Status.FAIL and (result.part, c.id) not in tolerated):
            own = (
                anchors_at(layout, name, check)
                if check.id == "grout_body_position"
                else [
                    anchor
                    for anchor in layout.anchors
                    if anchor.structure == name
                    and anchor.member.name != anchor.row.name
                    and anchor.member.name in check.section
                ]
            )
            known.failed |= {(slant_of(a), a.length if check.id in _BY_LENGTH else None) for a in own}
            blamed |= {anchor.name for anchor in own}
    return blamed


def _with_groups(results: Results, changed: Sequence[Anchor]) -> Project:
    """Changed anchors leave their groups, and those that are alike make new ones."""
    project, gone, groups = results.project, {anchor.name for anchor in changed}, list[AnchorGroup]()
    for group in project.anchor_groups:
        own = [anchor for anchor in results.layout.anchors if anchor.member.name == group.name]
        numbers = tuple(anchor.number for anchor in own if anchor.name not in gone)
        groups += [group] if len(numbers) == len(own) else [replace(group, numbers=numbers)] if numbers else []
    taken = taken_names(replace(project, anchor_groups=tuple(groups)))
    for anchor in sorted(changed, key=lambda a: (a.row.name, a.edge.number, a.number)):
        row, member = anchor.row, anchor.member
        wanted = AnchorGroup(
            name=next(
                name for n in itertools.count(1) if (name := f"{row.name} {anchor.edge.number}.{n}") not in taken
            ),
            row=row.name,
            edge=anchor.edge.number,
            numbers=(anchor.number,),
            inclination=None if member.inclination == row.inclination else member.inclination,
            level=None if member.level == row.level else member.level,
            least_length=anchor.length,
            shift=None if member.shift == row.shift else member.shift,
        )
        alike = next((g for g in groups if replace(g, name=wanted.name, numbers=wanted.numbers) == wanted), None)
        if alike and alike.numbers:
            groups[groups.index(alike)] = replace(alike, numbers=tuple(sorted((*alike.numbers, anchor.number))))
        else:
            groups.append(wanted)
            taken.add(wanted.name)
    return replace(project, anchor_groups=tuple(groups))
