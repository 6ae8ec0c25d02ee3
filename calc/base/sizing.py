"""Given or automatic: choose the smallest size that passes, and name the check that governs it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar, runtime_checkable

from grundbau.calc.base.results import Check, Status, Value, governing
from grundbau.calc.base.texts import Text, key_in_words

T = TypeVar("T")
GIVEN, SMALLEST, NONE_PASSES = "given", "smallest size", "no size passes"  # no text
"""Keys, which results store as they are."""
_ORIGINS = {
    GIVEN: Text("given"),
    SMALLEST: Text("smallest size"),
    NONE_PASSES: Text("no size passes"),
    "least_length": Text("least length"),
    "least_free_length": Text("least free length"),
}


@runtime_checkable
class NamedSize(Protocol):
    @property
    def name(self) -> str: ...


@dataclass(frozen=True)
class Size(Generic[T]):
    value: T
    governed_by: str
    """``GIVEN``, ``SMALLEST``, ``NONE_PASSES``, or the id of the check that the next smaller size fails."""
    where: str = ""
    """The section and stage of that check."""

    def as_value(self, label: Text, unit: str = "") -> Value:
        """A number stays one; a profile is shown by its name, and anything else as it prints."""
        size = self.value
        shown = size if isinstance(size, int | float) else size.name if isinstance(size, NamedSize) else str(size)
        return Value(label, shown, unit, self.governed_by, where=self.where)


def origin_in_words(governed_by: str) -> Text:
    """What decides a size, for people: one of the keys above, a least length, or the id of a check."""
    return _ORIGINS.get(governed_by) or key_in_words(governed_by)


def smallest(sizes: Iterable[T], checks: Callable[[T], Iterable[Check]], *, strict: bool = False) -> Size[T] | None:
    """The first size at which no check fails; with ``strict``, at which all pass."""
    reason = SMALLEST, ""
    for size in sizes:
        objections = (c for c in checks(size) if c.status is Status.FAIL or (strict and c.status is not Status.PASS))
        objection = next(objections, None)
        if objection is None:
            return Size(size, *reason)
        reason = objection.id, objection.section
    return None


def enlarged(size: Size[T], larger: Sequence[T], checks: Callable[[T], Iterable[Check]]) -> Size[T]:
    """``size`` if no check fails with it, else the first of the larger ones that passes; ``size`` if none does.

    For costly checks that improve with the size: strides double until one passes, then the gap is halved.
    """

    def failure(value: T) -> Check | None:
        failed = [check for check in checks(value) if check.status is Status.FAIL]
        return governing(*failed) if failed else None

    last = failure(size.value)
    if last is None or size.governed_by == GIVEN:
        return size
    failing, passing, stride = -1, len(larger), 2
    while passing - failing > 1:
        trial = min(failing + stride, len(larger) - 1) if passing == len(larger) else (failing + passing) // 2
        if (found := failure(larger[trial])) is None:
            passing = trial
        else:
            failing, last, stride = trial, found, 2 * stride
    return Size(larger[passing], last.id, last.section) if passing < len(larger) else size


def given_or_smallest(
    value: T | None, sizes: Sequence[T], checks: Callable[[T], Iterable[Check]], *, strict: bool = False
) -> Size[T]:
    """``value`` if it is given, else the first of the sizes that passes, else the last of them."""
    if value is not None:
        return Size(value, GIVEN)
    return smallest(sizes, checks, strict=strict) or Size(sizes[-1], NONE_PASSES)


def steps(first: float, last: float, step: float) -> list[float]:
    """The multiples of ``step`` from ``first`` to ``last``."""
    return [round(n * step, 6) for n in range(-int(-(first - 1e-9) // step), int((last + 1e-9) // step) + 1)]
