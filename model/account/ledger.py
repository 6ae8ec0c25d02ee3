"""What a design has made of each influence. Whatever bears on it and is not in it becomes a check that is not made."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from grundbau.calc.base.results import AppliedInfluence, Check, StructureResult
from grundbau.calc.base.texts import Text, joined
from grundbau.model.account.influences import Influence, Reach


@dataclass(frozen=True)
class Entry:
    """One influence in one system. An influence may have several, such as one that applies and one that does not."""

    influence: Influence
    how: Text
    """How the system has it; or, as a sentence, why it does not."""
    applied: bool = True
    anywhere: bool = True
    """Whether it is listed even if the influence is out of reach."""


def left_out(influence: Influence, why: Text) -> Entry:
    """For a better reason than the influence's own. It counts only if the influence is within reach."""
    return Entry(influence, why, applied=False, anywhere=False)


def harmless(influence: Influence, why: Text) -> Entry:
    """For one that the method has looked at, and that puts nothing on this system."""
    return Entry(influence, why, anywhere=False)


def balanced(entries: Iterable[Entry], influences: Iterable[Influence], reach: Reach) -> list[Entry]:
    """With an entry for each influence within reach that has none."""
    own = [entry for entry in entries if entry.anywhere or entry.influence.bears_on(reach)]
    known = {entry.influence for entry in own}
    return own + [left_out(i, i.if_left_out) for i in influences if i not in known and i.bears_on(reach)]


def with_entries(result: StructureResult, entries: Sequence[Entry], clause: str) -> StructureResult:
    """One line for each part and treatment, and one check for each part that is left out."""
    lines = dict.fromkeys(AppliedInfluence(e.influence.owner, e.influence.what, e.how) for e in entries if e.applied)
    reasons: dict[tuple[str, Text], dict[Text, None]] = {}
    for entry in (entry for entry in entries if not entry.applied):
        reasons.setdefault((entry.influence.owner, entry.influence.what), {})[entry.how] = None
    checks = (
        Check(
            id="ground_model",
            title=Text('{what} of "{part}"', what=what, part=owner),
            clause=clause,
            reason=joined(" ", [Text('"{part}" is within reach.', part=owner), *list(why)[:2]]),
        )
        for (owner, what), why in reasons.items()
    )
    return replace(result, influences=tuple(lines), checks=(*result.checks, *checks))
