"""One model under several code sets, side by side."""

from collections.abc import Iterator
from typing import NamedTuple

from grundbau.calc.base.results import StructureResult, Table, governing
from grundbau.calc.base.texts import Text, key_in_words
from grundbau.model.design.design import Results
from grundbau.report.language import wording

_Key = tuple[str, ...]
"""What matches a result with the same one under another code set."""
_VERDICT: _Key = ("verdict",)


class _Entry(NamedTuple):
    label: str
    shown: str
    number: float | None = None


def comparison(results: Results) -> Iterator[Table]:
    """One table for each structure, with the change against the project's own code set. Equal values are left out."""
    runs = (results, *results.compared)
    for structure in results.structures:
        columns = [_entries(next((s for s in run.structures if s.name == structure.name), None)) for run in runs]
        title = Text("{structure}: what differs between the code sets", structure=structure.name)
        yield Table(title, (Text("Result"), *(run.project.code for run in runs)), tuple(_rows(columns)))


def _rows(columns: list[dict[_Key, _Entry]]) -> Iterator[tuple[str, ...]]:
    """If only one code set covers the structure, there is only the verdict."""
    comparable = sum(len(column) > 1 for column in columns) > 1
    for key in dict.fromkeys(key for column in columns for key in column) if comparable else [_VERDICT]:
        label = next(column[key].label for column in columns if key in column)
        first, *others = (column.get(key, _Entry(label, "–")) for column in columns)
        if key == _VERDICT or any(other.shown != first.shown for other in others):
            yield label, first.shown, *(_against(other, first) for other in others)


def _entries(structure: StructureResult | None) -> dict[_Key, _Entry]:
    if structure is None:
        return {_VERDICT: _Entry(Text("Verdict"), Text("not covered"))}
    entries = {_VERDICT: _Entry(Text("Verdict"), wording.overall_verdict(structure.checks))}
    values = [("", key, value) for key, value in structure.values.items()]
    values += [(name, key, v) for name, own in structure.members.items() for key, v in own.items() if v.governed_by]
    for member, key, value in values:
        label = wording.with_unit(wording.listed(": ", member, value.label), wording.unit(value.unit))
        number = None if isinstance(value.value, str) else value.value
        entries["value", member, key, value.unit] = _Entry(label, wording.number(value.value), number)
    for check_id in dict.fromkeys(check.id for check in structure.checks):
        worst = governing(*(check for check in structure.checks if check.id == check_id))
        shown = wording.utilisation(worst) if worst.severity >= 0 else wording.verdict(worst)
        label = Text("Utilisation: {check}", check=key_in_words(check_id))
        entries["check", check_id] = _Entry(label, shown, worst.utilisation)
    return entries


def _against(entry: _Entry, base: _Entry) -> str:
    if entry.number is None or not base.number or entry.shown == base.shown:
        return entry.shown
    return f"{entry.shown} ({100 * (entry.number / base.number - 1):+.1f} %)"
