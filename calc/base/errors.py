"""The two ways in which a design is refused."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from grundbau.calc.base.texts import Text, joined


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: in which object and field, what was found and what is allowed."""

    where: str
    key: str
    message: str
    part: object = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        place = joined(", ", filter(None, (self.where, self.key)))
        return joined(": ", (place, self.message)) if place else self.message


class InputError(ValueError):
    """The input cannot be used. ``problems`` lists everything that was found wrong with it."""

    def __init__(self, problems: Iterable[Problem] | str) -> None:
        self.problems = (Problem("", "", problems),) if isinstance(problems, str) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return joined("\n", map(str, self.problems))


class NoSolutionError(Exception):
    """A method has no valid solution for the system that it was given. The caller adds the structure's name."""

    stage: str = ""
    """The name of the stage in which that is so, if the structure has several."""


Findings = Iterator[tuple[str, Text]]
"""What is wrong with one part: each key with its message."""
