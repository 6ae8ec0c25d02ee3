"""Numbers and verdicts in words, the same in the report, on the command line and in FreeCAD."""

import math
from collections.abc import Iterable

from grundbau.calc.base.results import ROUND_OFF, Check, Status, Value
from grundbau.calc.base.sizing import GIVEN, origin_in_words
from grundbau.calc.base.texts import Text, joined

_VERDICTS = {Status.PASS: Text("pass"), Status.FAIL: Text("FAIL"), Status.NOT_CHECKED: Text("not checked")}


def listed(separator: str, *texts: str) -> Text:
    """Those that are not empty."""
    return joined(separator, filter(None, texts))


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
    shown = unit(value.unit)
    return listed("" if shown.startswith("°") else " ", number(value.value), shown)


def unit(name: str) -> str:
    """As it is printed. A unit in words keeps its mark."""
    if name == "deg":
        return "°"
    return name.replace("2", "²") if "2" in name else name


def with_unit(label: str, unit: str) -> str:
    """The head of a column or of a graph."""
    return label + " [" + unit + "]" if unit else label


def utilisation(check: Check) -> str:
    """A failed check never reads 1.000."""
    if check.utilisation is None:
        return "–" if check.status is Status.NOT_CHECKED else "∞"
    return f"{max(check.utilisation, 1.001) if check.utilisation > 1 + ROUND_OFF else check.utilisation:.3f}"


def verdict(check: Check) -> Text:
    return _VERDICTS[check.status]


def overall_verdict(checks: Iterable[Check]) -> Text:
    statuses = [check.status for check in checks]
    failed, unchecked = statuses.count(Status.FAIL), statuses.count(Status.NOT_CHECKED)
    found = Text("failed: {failed} of {total} checks", failed=failed, total=len(statuses)) if failed else Text("passed")
    return Text("{verdict}, {count} not checked", verdict=found, count=unchecked) if unchecked else found


def context(check: Check) -> Text:
    """Where and when a check holds."""
    return listed("; ", check.member, check.section, check.combination)


def remark(check: Check) -> Text:
    return listed(". ", context(check), check.reason)


def size_origin(value: Value) -> str:
    """Whether a size is given, or what decides it. Of any other value, where it occurs."""
    if not value.governed_by:
        return value.where
    origin = origin_in_words(value.governed_by)
    if value.governed_by == GIVEN:
        return origin
    chosen = Text("chosen: {criterion}", criterion=origin)
    return chosen + " (" + value.where + ")" if value.where else chosen
