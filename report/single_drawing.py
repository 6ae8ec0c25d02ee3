"""One dimensioned section under its title block, for use outside the report."""

from grundbau.calc.base.errors import InputError
from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.model.parts.colours import soil_colours
from grundbau.report.document import title_fields, voice_of
from grundbau.report.drawings.section_drawing import section_drawing
from grundbau.report.language.wording import overall_verdict
from grundbau.report.tables.selection import deepest
from grundbau.report.typeset.pages import title_block
from grundbau.report.typeset.sheet import Sheet, Type
from grundbau.report.typeset.strips import text_sheet

_MOST_HEIGHT, _MARGIN = 600.0, 2.0


def single_drawing(results: Results, structure_name: str, section_name: str, language: str) -> tuple[str, Sheet]:
    """With its title. For the overview of a place, it is the stage in which the pit is deepest there."""
    structures = {structure.name: structure for structure in results.structures}
    if structure_name not in structures:
        names = ", ".join(structures)
        raise InputError(Text('found the structure "{name}"; allowed are {names}', name=structure_name, names=names))
    structure = structures[structure_name]
    sections = structure.sections
    named = [section for section in sections if section.name == section_name]
    section = deepest(named) or deepest([s for s in sections if any(s.place == other.place for other in named)])
    if section is None:
        raise InputError(
            Text('"{name}" has no drawing of the section "{section}"', name=structure_name, section=section_name)
        )
    voice, title = voice_of(results.project, language), structure.name + ": " + section.name
    content = title_block(title_fields(results), voice)
    content.height += 14
    content.append(text_sheet(voice(title), Type(10.5, bold=True)))
    content.append(text_sheet(voice(Text("Result: {verdict}", verdict=overall_verdict(structure.checks))), Type(9)))
    content.append(section_drawing(section.drawings[0].figures, soil_colours(results.project), voice, _MOST_HEIGHT))
    sheet = Sheet(content.width + 2 * _MARGIN, content.height + 2 * _MARGIN)
    sheet.place(content, _MARGIN, _MARGIN)
    return voice.plain(title), sheet
