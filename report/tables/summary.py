"""The short table that the command line prints."""

from collections.abc import Iterator

from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.report.language import wording
from grundbau.report.language.language import Translate
from grundbau.report.tables.comparison import comparison


def summary(results: Results, tr: Translate = str) -> str:
    return "\n".join(line.rstrip() for line in _lines(results, tr)) + "\n"


def _lines(results: Results, tr: Translate) -> Iterator[str]:
    project, verdicts = results.project, len(tr("not checked"))
    yield (
        f"{project.title or tr('Project')} ({project.code}" + (f", {project.situation}" if project.walls else "") + ")"
    )
    for structure in results.structures:
        for name, values in ((structure.name, structure.values), *structure.members.items()):
            where = (
                structure.extent
                if name == structure.name
                else structure.name
                if structure.name != structure.part
                else ""
            )
            yield from [f"\n{tr(name)}" + (f" ({tr(where)})" if where else "")] if values else []
            for value in (value for value in values.values() if not value.detail):
                yield f"  {tr(value.label):<49} {tr(wording.quantity(value)):<15} {tr(wording.size_origin(value))}"
        yield "\n" + tr(
            Text(
                "Checks of {structure}: {overall_verdict}",
                structure=structure.name,
                overall_verdict=wording.overall_verdict(structure.checks),
            )
        )
        for check in structure.governing_checks:
            result = f"{wording.utilisation(check):>6}  {tr(wording.verdict(check)):<{verdicts}} "
            yield f"  {check.id:<24}{result}{tr(wording.remark(check))}"
    notes = dict.fromkeys([*(note for structure in results.structures for note in structure.notes), *results.notes])
    for table in comparison(results) if results.compared else ():
        yield f"\n{tr(table.title)}"
        for label, *cells in (table.columns, *table.rows):
            yield f"  {tr(str(label)):<60}" + "".join(f"{tr(str(cell)):>26}" for cell in cells)
    yield "\n" + tr("Notes")
    yield from (f"  - {tr(note)}" for note in notes)
