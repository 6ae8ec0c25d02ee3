"""The search among the layouts of one wall: down from a start for each number of rows, a step at a time."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from grundbau.model.optimise.candidates import Candidates, Choice, Worth
from grundbau.model.traits import MapFunction

_PROMISING, _NEARLY = 1.15, 1.02
"""Another number of rows, and a runner-up, are followed if they are no dearer than this, of the best so far."""
_RUNNERS_UP = 2


class CancelledError(Exception):
    """The user has had enough."""


class Search:
    def __init__(self, candidates: Candidates, run: MapFunction, tried: Callable[[], None]) -> None:
        """``tried`` is called after each design, and may raise CancelledError."""
        self._candidates, self._run, self._tried = candidates, run, tried
        self.found: dict[Choice, Worth] = {}

    def _best(self, choices: Iterable[Choice | None]) -> Choice:
        """What is tried together never depends on the executor, so neither does the result."""
        own = list(dict.fromkeys(filter(None, choices)))
        new = [choice for choice in own if choice not in self.found]
        for choice, worth in zip(new, self._run(self._candidates.worth, new), strict=True):
            self.found[choice] = worth
            self._tried()
        return min(own, key=lambda choice: (self.found[choice], choice))

    @property
    def ranking(self) -> list[Choice]:
        return sorted(self.found, key=lambda choice: (self.found[choice], choice))

    def _within(self, choice: Choice, share: float) -> bool:
        best, own = self.found[self.ranking[0]], self.found[choice]
        return bool(best.excess) or (not own.excess and own.amount <= share * best.amount)

    def run(self) -> None:
        candidates = self._candidates
        starts = [self._best(self._moves(s, "earth_support")) for s in map(candidates.start, candidates.counts) if s]
        for start in sorted(starts, key=lambda choice: self.found[choice]):
            if self.found[start].excess or self._within(start, _PROMISING):
                self._descend(start)
        for choice in self.ranking[1 : 1 + _RUNNERS_UP]:
            if self._within(choice, _NEARLY):
                self._descend(choice)

    def _descend(self, choice: Choice) -> None:
        """Sizes come in steps, so a row is also tried two steps away, and together with another spacing."""
        before = None
        while choice != before:
            before, hopeless = choice, self.found[choice].excess and not self.found[self.ranking[0]].excess
            for key in ("spacing", *range(len(choice.levels)), "inclination", "earth_support"):
                choice = self._best(self._moves(choice, key))
            if hopeless and not self._within(choice, _PROMISING):
                return
        if (best := self._best(b for a in self._moves(choice, 0, 1) for b in self._moves(a, "spacing"))) != choice:
            self._descend(best)

    def _moves(self, choice: Choice, key: str | int, reach: int = 2) -> Iterator[Choice]:
        """With the choice itself. A number stands for the level of that row."""
        candidates, others = self._candidates, list[Choice]()
        if key == "earth_support":
            others = [replace(choice, earth_support=name) for name in candidates.earth_supports]
        elif key == "spacing" and choice.levels:
            others = [replace(choice, spacing=a) for a in _around(candidates.spacings, choice.spacing, 1)]
        elif key == "inclination" and choice.levels:
            others = [replace(choice, inclination=a) for a in _around(candidates.inclinations, choice.inclination, 1)]
        elif isinstance(key, int) and choice.levels and not candidates.keeps_rows:
            levels = _around(candidates.levels, choice.levels[key], reach)
            others = [replace(choice, levels=(*choice.levels[:key], z, *choice.levels[key + 1 :])) for z in levels]
        yield choice
        yield from filter(None, map(candidates.sound, others))


def _around(values: list[float], value: float, reach: int) -> list[float]:
    at = values.index(value)
    return values[max(at - reach, 0) : at + reach + 1]
