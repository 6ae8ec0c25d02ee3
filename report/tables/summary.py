"""The short table that the command line prints."""

from collections.abc import Iterator, Mapping

from grundbau.calc.base.results import StructureResult, Value
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.report.language import wording
from grundbau.report.language.language import Translate
from grundbau.report.tables.comparison import comparison


def summary(results: Results, tr: Translate = str) -> str:
    return "\n".join(line.rstrip() for line in _lines(results, tr)) + "\n"


def _lines(results: Results, tr: Translate) -> Iterator[str]:
    project = results.project
    code = f"{project.code}, {project.situation}" if project.walls else project.code
    yield f"{project.title or tr(Text('Project'))} ({code})"
    for structure in results.structures:
        yield from _values(structure.name, structure.extent, structure.values, tr)
        segment = structure.name if structure.name != structure.part else ""
        for name, values in structure.members.items():
            yield from _values(name, segment, values, tr)
        yield from _checks(structure, tr)
    for table in comparison(results) if results.compared else ():
        yield f"\n{tr(table.title)}"
        for label, *cells in (table.columns, *table.rows):
            yield f"  {tr(str(label)):<60}" + "".join(f"{tr(str(cell)):>26}" for cell in cells)
    notes = dict.fromkeys([*(note for structure in results.structures for note in structure.notes), *results.notes])
    yield "\n" + tr(Text("Notes"))
    yield from (f"  - {tr(note)}" for note in notes)


def _values(name: str, where: str, values: Mapping[str, Value], tr: Translate) -> Iterator[str]:
    if values:
        yield f"\n{tr(name)} ({tr(where)})" if where else f"\n{tr(name)}"
    for value in (value for value in values.values() if not value.detail):
        yield f"  {tr(value.label):<49} {tr(wording.quantity(value)):<15} {tr(wording.size_origin(value))}"


def _checks(structure: StructureResult, tr: Translate) -> Iterator[str]:
    verdict, width = wording.overall_verdict(structure.checks), len(tr(Text("not checked")))
    yield "\n" + tr(Text("Checks of {structure}: {verdict}", structure=structure.name, verdict=verdict))
    for check in structure.governing_checks:
        result = f"{wording.utilisation(check):>6}  {tr(wording.verdict(check)):<{width}} "
        yield f"  {check.id:<24}{result}{tr(wording.remark(check))}"
