"""One model under several code sets, side by side."""

from collections.abc import Iterator

from grundbau.calc.base.results import StructureResult, Table, governing
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.report.language import wording

Entry = tuple[float | None, str]
"""A number to compare, and how it reads."""


def comparison(results: Results) -> Iterator[Table]:
    """One table for each structure, with the change against the project's own code set. Equal values are left out."""
    runs = (results, *results.compared)
    for structure in results.structures:
        found = (next((s for s in run.structures if s.name == structure.name), None) for run in runs)
        columns = [
            dict(_entries(other)) if other else {Text("Verdict"): (None, Text("not covered"))} for other in found
        ]
        rows, covered = [], sum(len(column) > 1 for column in columns) > 1
        for label in dict.fromkeys(label for column in columns for label in column) if covered else [Text("Verdict")]:
            first, *others = (column.get(label, (None, "–")) for column in columns)
            if any(other[1] != first[1] for other in others) or label == "Verdict":
                rows.append((label, first[1], *(_against(other, first) for other in others)))
        title = Text("{structure}: what differs between the code sets", structure=structure.name)
        yield Table(title, (Text("Result"), *(run.project.code for run in runs)), tuple(rows))


def _entries(structure: StructureResult) -> Iterator[tuple[str, Entry]]:
    yield Text("Verdict"), (None, wording.overall_verdict(structure.checks))
    named = [("", value) for value in structure.values.values()]
    named += [(f"{name}: ", v) for name, values in structure.members.items() for v in values.values() if v.governed_by]
    for prefix, value in named:
        label = prefix + value.label + (f" [{wording.unit(value.unit)}]" if value.unit else "")
        yield label, (None if isinstance(value.value, str) else value.value, wording.number(value.value))
    for check_id in dict.fromkeys(check.id for check in structure.checks):
        worst = governing(*(check for check in structure.checks if check.id == check_id))
        shown = wording.utilisation(worst) if worst.severity >= 0 else wording.verdict(worst)
        yield Text("Utilisation: {check_id}", check_id=check_id.replace("_", " ")), (worst.utilisation, shown)


def _against(entry: Entry, base: Entry) -> str:
    (value, text), (reference, own) = entry, base
    return (
        f"{text} ({100 * (value / reference - 1):+.1f} %)" if value is not None and reference and text != own else text
    )
