"""The first chapter: the utilisations, everything that is not checked, and the notes."""

from collections.abc import Iterator, Sequence

from grundbau.calc.base.results import Check, Note, Status
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.report.chapters.checks import case, title
from grundbau.report.chapters.structures import check_numbers
from grundbau.report.language import wording
from grundbau.report.language.wording import listed
from grundbau.report.tables.comparison import comparison
from grundbau.report.tables.selection import Selection
from grundbau.report.typeset.blocks import ITEM, NOTE, Block, Grid, Heading, Paragraph, Row, grid
from grundbau.report.typeset.text import Reference


def _is_unchecked(note: str) -> bool:
    return isinstance(note, Note) and note.unchecked


def overall_status(checks: Sequence[Check]) -> Status:
    found = {check.status for check in checks}
    return next((status for status in (Status.FAIL, Status.NOT_CHECKED) if status in found), Status.PASS)


def summary_blocks(results: Results, structures: Sequence[Selection]) -> Iterator[Block]:
    yield Heading("1", Text("Summary"))
    yield Heading("1.1", Text("Utilisations"))
    yield Paragraph(Text("The worst case of each check. A utilisation above 1 fails."), NOTE, leads=True)
    yield from map(_utilisations, structures)
    yield Heading("1.2", Text("Not checked"))
    left_out: list[Block] = [Paragraph(n, Status.NOT_CHECKED) for n in results.notes if _is_unchecked(n)]
    left_out += [table for table in map(_unchecked, structures) if table.rows]
    if left_out:
        yield Paragraph(Text("This calculation does not verify the following."), NOTE, leads=True)
        yield from left_out
    else:
        yield Paragraph(Text("No check is left open. The notes below name the limits of the design."))
    yield Heading("1.3", Text("Notes and limits"))
    yield from _notes(results)
    if results.compared:
        yield Heading("1.4", Text("Comparison of code sets"))
        yield from map(grid, comparison(results))


def _utilisations(shown: Selection) -> Grid:
    """Failures first."""
    structure = shown.structure
    numbered = zip(check_numbers(shown), (check for check, _ in shown.checks), strict=True)
    rows = [
        Row((Reference(number), title(c), case(c), wording.utilisation(c), wording.verdict(c)), c.status)
        for number, c in sorted(numbered, key=lambda entry: entry[1].status is not Status.FAIL)
    ]
    caption = listed(": ", structure.name, wording.overall_verdict(structure.checks))
    return Grid(
        caption, (Text("No."), Text("Check"), Text("Governing case"), Text("Utilisation"), Text("Result")), rows
    )


def _unchecked(shown: Selection) -> Grid:
    """Checks that are left out for one reason share a row."""
    alike: dict[tuple[str, str, str], list[str]] = {}
    for check in (check for check in shown.structure.checks if check.status is Status.NOT_CHECKED):
        alike.setdefault((title(check), check.clause, check.reason), []).append(case(check))
    rows = [
        Row((what, clause, reason, listed(" | ", *dict.fromkeys(cases))), Status.NOT_CHECKED)
        for (what, clause, reason), cases in alike.items()
    ]
    return Grid(shown.structure.name, (Text("Check"), Text("Clause"), Text("Reason"), Text("Where and when")), rows)


def _notes(results: Results) -> Iterator[Paragraph]:
    owners: dict[str, list[str]] = {}
    for structure in results.structures:
        for note in structure.notes:
            owners.setdefault(note, []).append(structure.name)
    for note, names in owners.items():
        yield Paragraph(listed(": ", listed("; ", *names), note), ITEM)
    yield from (Paragraph(note, ITEM) for note in results.notes if not _is_unchecked(note))
    if count := len({rule for structure in results.structures for rule in structure.rules if not rule.confirmed}):
        yield Paragraph(
            Text("Unconfirmed rules in this design: {count}. They are marked in chapter 2.", count=count), ITEM
        )
