"""Automatic sections as sections of the user's own."""

from collections.abc import Iterator

from grundbau.calc.base.texts import Text
from grundbau.model.design.design import Results
from grundbau.model.parts.project import taken_names
from grundbau.model.parts.walls import Section


def governing_sections(results: Results) -> Iterator[Section]:
    """Of each segment, where the moment is greatest, unless that is pinned already."""
    taken = taken_names(results.project)
    pinned = {(section.wall, section.edge, section.station) for section in results.project.sections}
    for name, segment in results.layout.segments.items():
        result = results.layout.results[name]
        where = result.values["moment_design"].where if result.values else ""
        place = next((section.place for section in result.sections if section.name == where), segment.places[0].name)
        cut = next(own for own in segment.places if own.name == place).cuts[0]
        label = Text(
            "{wall}, edge {number} at {station:.2f} m", wall=segment.wall, number=cut.edge.number, station=cut.station
        )
        if label not in taken and (segment.wall, cut.edge.number, cut.station) not in pinned:
            yield Section(name=label, wall=segment.wall, edge=cut.edge.number, station=cut.station)
