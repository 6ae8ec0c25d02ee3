"""The report of a design: its title page, and the order of its chapters."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.model.parts.project import Project, code_set
from grundbau.report.chapters.findings import overall_status, summary_blocks
from grundbau.report.chapters.inputs import factor_blocks, input_tables
from grundbau.report.chapters.standards import standards_blocks
from grundbau.report.chapters.structures import structure_blocks
from grundbau.report.drawings.site_plan import section_table, site_plan
from grundbau.report.language import wording
from grundbau.report.language.language import translator
from grundbau.report.language.names import names_in
from grundbau.report.options import ReportOptions
from grundbau.report.tables.schedules import quantity_table
from grundbau.report.tables.selection import Selection
from grundbau.report.typeset.blocks import (
    KIND,
    NOTE,
    RESULT,
    Block,
    Document,
    Grid,
    Heading,
    Paragraph,
    Picture,
    Row,
    TitleFields,
    grid,
)
from grundbau.report.typeset.text import Voice
from grundbau.version import __version__


def voice_of(project: Project, language: str) -> Voice:
    return Voice(translator(language), names_in(project))


def title_fields(results: Results) -> TitleFields:
    block = results.project.title_block
    return TitleFields(
        project=results.project.title,
        author=block.author,
        job_number=block.job_number,
        date=block.date,
        program=f"Grundbau {__version__}",  # no text
        input_hash=results.input_hash,
    )


def document_of(results: Results, options: ReportOptions) -> Document:
    full = options.form == "full"
    return Document(
        language=options.language,
        voice=voice_of(results.project, options.language),
        title=results.project.title or KIND,
        fields=title_fields(results),
        front=list(_title_page(results, full=full)),
        body=list(_chapters(results, full=full)),
    )


def _title_page(results: Results, *, full: bool) -> Iterator[Block]:
    project, code, fields = results.project, code_set(results.project), title_fields(results)
    entries = (
        (Text("Client"), project.title_block.client),
        (Text("Author"), fields.author),
        (Text("Job number"), fields.job_number),
        (Text("Date"), fields.date),
        (Text("Program"), fields.program),
        (Text("Input hash"), fields.input_hash),
        (Text("Code set"), code.title + f" ({code.name})"),
        (Text("Design situation of walls"), code.situation_labels[project.situation] if project.walls else ""),
        (
            Text("Form of the report"),
            Text("Full form") if full else Text("Short form: the governing case of each check"),
        ),
    )
    yield Grid("", ("", ""), [Row((label, entry)) for label, entry in entries if entry])
    verdicts = [Row((s.name, wording.overall_verdict(s.checks)), overall_status(s.checks)) for s in results.structures]
    yield Grid("", (Text("Structure"), Text("Result")), verdicts)
    yield Paragraph(Text("A responsible engineer must check this design."), RESULT)
    yield Paragraph(Text("The input hash changes with every input that a result depends on."), NOTE)


def _chapters(results: Results, *, full: bool) -> Iterator[Block]:
    project = results.project
    planned = bool(project.walls) or any(check.spots for s in results.structures for check in s.checks)
    first = 6 if planned else 5
    structures = [Selection(results, s, chapter, full=full) for chapter, s in enumerate(results.structures, first)]
    yield from summary_blocks(results, structures)
    yield from standards_blocks(results, full=full)
    yield Heading("3", Text("Input"))
    yield from input_tables(project)
    yield Heading("4", Text("Partial factors"))
    yield from factor_blocks(project)
    if planned:
        yield Heading("5", Text("Site plan"))
    if project.walls:
        yield Picture(Text("The site in plan, with the sections S"), partial(site_plan, results))
        yield section_table(results)
    elif planned:
        yield Picture(Text("The site in plan, with the places where parts clash"), partial(site_plan, results))
    for shown in structures:
        yield from structure_blocks(shown)
    yield Heading(str(first + len(structures)), Text("Quantities"))
    yield Paragraph(Text("Net amounts, without waste, laps and connections."), NOTE, leads=True)
    quantities = grid(quantity_table(results))
    *rows, total = quantities.rows
    yield replace(quantities, caption="", rows=[*rows, replace(total, style=RESULT)])
