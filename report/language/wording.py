"""Numbers and verdicts in words, the same in the report, on the command line and in FreeCAD."""

import math
from collections.abc import Iterable

from grundbau.calc.base.results import ROUND_OFF, Check, Status, Value
from grundbau.calc.base.sizing import GIVEN, origin_in_words
from grundbau.calc.base.texts import Text, joined

_VERDICTS = {Status.PASS: "pass", Status.FAIL: "FAIL", Status.NOT_CHECKED: Text("not checked")}


def number(value: float | int | str) -> str:
    """Four significant digits, but at most three decimals."""
    if isinstance(value, str):
        return value
    if isinstance(value, int):
        return str(value)
    if not math.isfinite(value):
        return "∞"
    decimals = 3 if abs(value) < 10 else 2 if abs(value) < 100 else 1
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def quantity(value: Value) -> str:
    return f"{number(value.value)} {unit(value.unit)}".replace(" °", "°").strip()


def unit(name: str) -> str:
    return "°" if name == "deg" else name.replace("2", "²")


def utilisation(check: Check) -> str:
    """A failed check never reads 1.000."""
    if check.utilisation is None:
        return "–" if check.status is Status.NOT_CHECKED else "∞"
    return f"{max(check.utilisation, 1.001) if check.utilisation > 1 + ROUND_OFF else check.utilisation:.3f}"


def verdict(check: Check) -> str:
    return _VERDICTS[check.status]


def overall_verdict(checks: Iterable[Check]) -> str:
    statuses = [check.status for check in checks]
    failed, open_ = statuses.count(Status.FAIL), statuses.count(Status.NOT_CHECKED)
    return (Text("failed: {failed} of {count} checks", failed=failed, count=len(statuses)) if failed else "passed") + (
        Text(", {open} not checked", open=open_) if open_ else ""
    )


def context(check: Check) -> str:
    """Where and when a check holds."""
    return joined("; ", (text for text in (check.member, check.section, check.combination) if text))


def remark(check: Check) -> str:
    return joined(". ", (text for text in (context(check), check.reason) if text))


def size_origin(value: Value) -> str:
    if not value.governed_by:
        return value.where
    origin = origin_in_words(value.governed_by)
    if value.governed_by == GIVEN:
        return origin
    return Text("chosen: {by}", by=origin) + (Text(" ({where})", where=value.where) if value.where else "")
