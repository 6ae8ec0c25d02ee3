"""Which of a structure's many checks and analyses a report works out."""

from functools import cached_property

from grundbau.calc.base.results import Check, SectionResult, Status, StructureResult, governing
from grundbau.model.design.design import Results


def deepest(sections: list[SectionResult]) -> SectionResult | None:
    """Of those that have a drawing, the first in which the pit is dug furthest."""

    def floor(section: SectionResult) -> float:
        return min(figure.points[0][1] for figure in section.drawings[0].figures if figure.role == "ground")

    return min((section for section in sections if section.drawings), key=floor, default=None)


class Selection:
    def __init__(self, results: Results, structure: StructureResult, chapter: int, *, full: bool) -> None:
        self.results, self.structure, self.chapter, self.full = results, structure, chapter, full

    @cached_property
    def kinds(self) -> list[list[Check]]:
        """Each check of each member, in all sections and stages where it is made. Anchor groups go with their row."""
        kinds, rows = dict[object, list[Check]](), {g.name: g.row for g in self.results.project.anchor_groups}
        for check in (check for check in self.structure.checks if check.severity >= 0):
            kinds.setdefault((check.id, check.title, rows.get(check.member, check.member)), []).append(check)
        return list(kinds.values())

    @cached_property
    def checks(self) -> list[tuple[Check, list[Check]]]:
        """Those that are worked out, each with the cases that it governs.

        The full form has every kind, and then those of each pinned section. The short form has the worst of each id,
        and every kind that fails.
        """
        worst = [(governing(*cases), cases) for cases in self.kinds]
        if not self.full:
            wanted = set(map(id, self.structure.governing_checks))
            return [(check, cases) for check, cases in worst if id(check) in wanted or check.status is Status.FAIL]
        pinned = ([c for c in cases if c.section in own] for own in self._pinned() for cases in self.kinds)
        shown = {id(check) for check, _ in worst}
        return worst + [(c, [c]) for c in (governing(*cases) for cases in pinned if cases) if id(c) not in shown]

    def _pinned(self) -> list[set[str]]:
        """For each pinned place, the names of its analyses."""
        segment = self.results.layout.segments.get(self.structure.name)
        places = [place.name for place in segment.places if place.cuts[0].pinned] if segment else []
        return [{section.name for section in self.structure.sections if section.place == place} for place in places]

    @cached_property
    def main(self) -> SectionResult | None:
        """The deepest stage at the place of the highest utilisation."""
        places = {section.name: section.place for section in self.structure.sections}
        placed = [check for check in self.structure.checks if check.section in places]
        place = places[governing(*placed).section] if placed else None
        return deepest([section for section in self.structure.sections if place in (None, section.place)])

    @cached_property
    def sections(self) -> list[SectionResult]:
        """The overviews, and the analyses that a shown check rests on; the short form has one place."""
        if not self.full:
            place = self.main.place if self.main else None
            return [s for s in self.structure.sections if s is self.main or (s.place == place and not s.drawings)]
        used = {check.section for check, _ in self.checks}
        staged = {check.section for check in self.structure.checks if check.stage}
        return [s for s in self.structure.sections if s.name in used or s.name not in staged or s is self.main]

    def has_graphs(self, section: SectionResult) -> bool:
        """An overview has none if its place governs nothing and has no readings."""
        read = any(curve.style == "points" for row in section.graphs for graph in row for curve in graph.curves)
        return read or any(other.drawings and other.place == section.place for other in self.sections)
