"""Lets whoever starts a long calculation see that it goes on, and end it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_going_on: ContextVar[Callable[[], bool]] = ContextVar("going_on", default=lambda: True)


class AbandonedError(Exception):
    """Nobody waits for the result any more."""


@contextmanager
def watched(going_on: Callable[[], bool]) -> Iterator[None]:
    """In this thread, ``going_on`` is asked at each checkpoint."""
    token = _going_on.set(going_on)
    try:
        yield
    finally:
        _going_on.reset(token)


def checkpoint() -> None:
    if not _going_on.get()():
        raise AbandonedError
