"""The chapter of one structure: drawings, diagrams, checks and the chosen design."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from grundbau.calc.base.results import Figure, SectionResult, Value
from grundbau.calc.base.texts import Text
from grundbau.model.parts.colours import soil_colours
from grundbau.report.chapters.checks import all_cases, calculation, title
from grundbau.report.drawings.graphs import graph_row
from grundbau.report.drawings.section_drawing import LARGE, SMALL, section_drawing
from grundbau.report.language import wording
from grundbau.report.language.wording import listed
from grundbau.report.tables.selection import Selection
from grundbau.report.typeset.blocks import NOTE, Block, Grid, Heading, Paragraph, Picture, grid, row


def check_numbers(shown: Selection) -> list[str]:
    """Of the headings of the checks that are worked out. A wall that collapses has nothing before them."""
    part = 3 if shown.sections else 1
    return [f"{shown.chapter}.{part}.{count}" for count in range(1, len(shown.checks) + 1)]


def structure_blocks(shown: Selection) -> Iterator[Block]:
    structure, chapter = shown.structure, shown.chapter
    yield Heading(str(chapter), structure.name)
    if structure.extent:
        yield Paragraph(Text("Along {extent}.", extent=structure.extent), NOTE, leads=True)
    if structure.influences:
        lines = [row((influence.part, influence.what, influence.how)) for influence in structure.influences]
        yield Grid(
            Text("What the site does to it"), (Text("Part"), Text("Influence"), Text("How it is applied")), lines
        )
    if shown.sections:
        yield Heading(f"{chapter}.1", Text("Drawings"))
        if structure.kind == "tunnel_frame":
            yield Paragraph(Text("Each block is drawn at its mean depth."), NOTE, leads=True)
        yield from _drawings(shown)
        yield Heading(f"{chapter}.2", Text("Loads and forces"))
        for count, section in enumerate(shown.sections, 1):
            yield Heading(f"{chapter}.2.{count}", section.name)
            yield from _analysis(shown, section)
    yield Heading(f"{chapter}.{3 if shown.sections else 1}", Text("Checks"))
    yield from _checks(shown)
    if structure.values:
        yield Heading(f"{chapter}.4", Text("Chosen design"))
        for name, values in ((structure.name, structure.values), *structure.members.items()):
            yield from _values(name, values)
        for section in structure.sections:
            bars = (grid(table) for table in section.tables if table.reinforcement)
            yield from (replace(table, caption=listed(": ", section.name, table.caption)) for table in bars)


def _picture(shown: Selection, caption: str, figures: Sequence[Figure], height: float = SMALL) -> Picture:
    return Picture(caption, partial(section_drawing, figures, soil_colours(shown.results.project), most_height=height))


def _drawings(shown: Selection) -> Iterator[Picture]:
    """The main section first. Analyses of one geometry share a drawing."""
    alike: dict[tuple[Figure, ...], list[str]] = {}
    for section in sorted(shown.sections, key=lambda section: section is not shown.main):
        if section.drawings:
            alike.setdefault(section.drawings[0].figures, []).append(section.name)
    for count, (figures, names) in enumerate(alike.items()):
        yield _picture(shown, Text("Section: {names}", names=listed("; ", *names)), figures, SMALL if count else LARGE)


def _analysis(shown: Selection, section: SectionResult) -> Iterator[Block]:
    for graphs in section.graphs if shown.has_graphs(section) else ():
        yield Picture(listed("; ", *(graph.title for graph in graphs)), partial(graph_row, graphs))
    for drawing in section.drawings[1:]:
        yield _picture(shown, drawing.title, drawing.figures)
    if shown.full:
        yield from (grid(table) for table in section.tables if not table.reinforcement)


def _checks(shown: Selection) -> Iterator[Block]:
    sections = {section.name: section for section in shown.structure.sections}
    numbers = {section.name: f"{shown.chapter}.2.{count}" for count, section in enumerate(shown.sections, 1)}
    for number, (check, cases) in zip(check_numbers(shown), shown.checks, strict=True):
        yield Heading(number, title(check))
        if check.section in numbers and len(numbers) > 2:
            yield Paragraph(Text("Loads and forces: {heading}", heading=numbers[check.section]), NOTE, leads=True)
        yield from calculation(check)
        if not shown.full:
            continue
        if check.figures and check.section in sections and sections[check.section].drawings:
            ground = [figure for figure in sections[check.section].drawings[0].figures if figure.role != "dimension"]
            yield _picture(shown, title(check), [*ground, *check.figures])
        yield from map(grid, check.tables)
        if len(cases) > 1:
            yield all_cases(cases)


def _values(name: str, values: Mapping[str, Value]) -> Iterator[Grid]:
    shown = (value for value in values.values() if not value.detail)
    if rows := [row((v.label, v.value, wording.unit(v.unit), wording.size_origin(v))) for v in shown]:
        yield Grid(name, (Text("Result"), Text("Value"), Text("Unit"), Text("Given, or decided by")), rows)
