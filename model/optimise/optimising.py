"""The cheapest design of the walls, or that with the least CO2, with its alternatives."""

import contextlib
import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.results import ROUND_OFF
from grundbau.calc.base.texts import Text, joined, key_in_words
from grundbau.model.design.design import Results, redesign
from grundbau.model.optimise.candidates import Candidates, Choice, amount_of
from grundbau.model.optimise.resolving import Progress, resolved
from grundbau.model.optimise.search import CancelledError, Search
from grundbau.model.parts.project import Project, supports_of
from grundbau.model.parts.rates import Rates
from grundbau.model.parts.search_space import OBJECTIVES
from grundbau.model.parts.walls import AnchorRow
from grundbau.model.structures.walls.design import SegmentLocation
from grundbau.model.traits import MapFunction

_FINALISTS = 4


@dataclass(frozen=True, kw_only=True)
class Alternative:
    """A whole design. Cost and CO2 are those of the walls and their supports."""

    results: Results
    cost: float
    co2: float

    @property
    def project(self) -> Project:
        return self.results.project

    @property
    def description(self) -> str:
        return joined("; ", _in_words(self.results))


@dataclass(frozen=True, kw_only=True)
class Optimised:
    objective: str
    present: Alternative
    alternatives: tuple[Alternative, ...]
    """Those that pass every check, the best first; the present design is among them if it does."""
    tried: int
    cancelled: bool
    notes: tuple[str, ...]

    def summary(self) -> str:
        aim = "CO2" if self.objective == "co2" else key_in_words(self.objective)
        present = Text("present") + ("!" if self.present.results.failed else "")
        ranked = ((str(rank), alternative) for rank, alternative in enumerate(self.alternatives, 1))
        lines = [
            Text("{tried} layouts were tried for the least {objective}.", tried=self.tried, objective=aim),
            Text("{blank:10}{cost:>12}   CO2e [kg]  of the walls and their supports", blank="", cost=Text("Cost")),
            *(_line(label, alternative) for label, alternative in [(present, self.present), *ranked]),
        ]
        return joined("\n", [*lines, *self.notes]) + "\n"


def _line(label: str, alternative: Alternative) -> Text:
    amounts = f"{alternative.cost:>12.0f}{alternative.co2:>12.0f}  "
    return Text("{label:<10}", label=label) + amounts + alternative.description


def optimise(
    project: Project,
    *,
    objective: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Optimised:
    """Searches the anchor rows, the earth support and the sizes of each wall in turn. The project stays as it is.

    ``progress`` gets the number of layouts tried; if it returns False, the search ends with the best so far.
    Raises InputError if the project cannot be designed.
    """
    objective, run, tried = objective or project.optimisation.objective, executor.map if executor else map, [0]
    if objective not in OBJECTIVES:
        raise InputError(
            Text(
                'objective: found "{objective}"; allowed are {objectives}',
                objective=objective,
                objectives=", ".join(OBJECTIVES),
            )
        )
    present = current = redesign(project, (), run)
    if not project.walls:
        raise InputError(Text("the project has no wall to optimise"))

    def count() -> None:
        tried[0] += 1
        if progress and progress(tried[0]) is False:
            raise CancelledError

    searches, finalists, cancelled = list[tuple[Candidates, Search]](), list[Results](), True
    with contextlib.suppress(CancelledError):
        for wall in project.walls:
            candidates = Candidates(current, wall.name, objective)
            searches.append((candidates, search := Search(candidates, run, count)))
            search.run()
            own = list(_finalists(current, candidates, search, run, count))
            finalists += own
            current = min([current, *own], key=lambda r: (_failing(r), round(amount_of(r, objective), 2)))
        cancelled = False
    if cancelled:
        finalists += list(_finalists(current, *searches[-1], run, None))
    passing = (_alternative(results) for results in (present, *finalists) if not results.failed)
    alternatives = sorted(
        {(a.description, round(a.cost)): a for a in reversed(list(passing))}.values(),
        key=lambda a: round(getattr(a, objective), 2),
    )
    return Optimised(
        objective=objective,
        present=_alternative(present),
        alternatives=tuple(alternatives[: _FINALISTS + 1]),
        tried=tried[0],
        cancelled=cancelled,
        notes=tuple(_notes(present, searches, objective, cancelled=cancelled, found=bool(alternatives))),
    )


def _failing(results: Results) -> int:
    if not results.failed:
        return 0
    return sum(any(check.severity > 1 + ROUND_OFF for check in s.checks) for s in results.structures)


def _finalists(
    current: Results, candidates: Candidates, search: Search, run: MapFunction, tried: Callable[[], None] | None
) -> Iterator[Results]:
    """The best, with their clashes resolved, and the best without clashes. After a cancel, only those without."""
    passing = [choice for choice in search.ranking if not search.found[choice].excess]
    clear: Sequence[Choice] = [choice for choice in passing if not search.found[choice].clashes]
    for choice in dict.fromkeys((*passing[:_FINALISTS], *clear[:1]) if tried else clear[:_FINALISTS]):
        # Walls share their stages, so all of them are designed again.
        kept = [designed for designed in current.designed if not isinstance(designed.location, SegmentLocation)]
        results = redesign(candidates.applied(current.project, choice), kept, run)
        if tried and search.found[choice].clashes:
            results = resolved(results, run)
            tried()
        if not candidates.objections(results):
            yield results


def _alternative(results: Results) -> Alternative:
    return Alternative(results=results, cost=amount_of(results, "cost"), co2=amount_of(results, "co2"))


def _in_words(results: Results) -> Iterator[str]:
    project = results.project
    for wall in project.walls:
        designs = [list(s.values.values())[:2] for s in results.structures if s.part == wall.name and s.values]
        sizes = " / ".join(f"{size.value} {size.unit}".strip() + f" × {length.value:g} m" for size, length in designs)
        rows = [row for row in supports_of(project, wall) if isinstance(row, AnchorRow)]
        anchors = [
            Text(
                "anchors at {level:g} m, {inclination:g}°, every {spacing:g} m",
                level=row.level,
                inclination=row.inclination,
                spacing=row.spacing,
            )
            for row in rows
        ]
        support = [key_in_words(wall.analysis.earth_support)] if wall.analysis.earth_support else []
        groups = sum(group.row == row.name for group in project.anchor_groups for row in rows)
        yield f"{wall.name}: " + joined(
            ", ",
            [
                sizes or Text("collapses"),
                *support,
                *anchors,
                *([Text("{groups} group(s)", groups=groups)] if groups else []),
            ],
        )


def _notes(
    present: Results, searches: Sequence[tuple[Candidates, Search]], objective: str, *, cancelled: bool, found: bool
) -> Iterator[str]:
    rates = present.project.rates
    if present.failed:
        yield Text("! The present design fails a check.")
    if cancelled:
        yield Text("The search was cancelled; these are the best so far.")
    if not found:
        yield Text("No layout that was tried passes every check.")
    if any(value == getattr(Rates, key) for key, value in vars(rates).items() if key.endswith(objective)):
        yield Text("Some unit rates are placeholders; the ranking depends on them.")
    for candidates, search in searches:
        name, force = candidates.wall.name, candidates.greatest_force
        if search.found and (worth := search.found[search.ranking[0]]).excess:
            yield Text('"{name}": even in the best layout, {reason}.', name=name, reason=worth.reason)
        elif search.found and worth.clashes and not found:
            yield Text(
                '"{name}": in the best layout {clashes} anchor(s) clash, and not all could be resolved.',
                name=name,
                clashes=worth.clashes,
            )
        if candidates.keeps_rows:
            yield Text(
                '"{name}" keeps the number and levels of its rows, as it has struts, ties, slabs or its own stages.',
                name=name,
            )
        if math.isfinite(force) and not present.project.optimisation.greatest_anchor_force:
            limit = (
                Text("anchors take no more than the present {force:.0f} kN", force=force)
                if force
                else Text("it gets no anchors")
            )
            yield Text('"{name}": without a grout_friction or a pull_out_resistance, {limit}.', name=name, limit=limit)
        if not candidates.wall.analysis.construction_stages:
            yield Text('"{name}": unlike the present design, all new layouts are designed for every stage.', name=name)
