"""The checks of all designed parts in space: against each other, their surroundings and the ground."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from grundbau.calc.base.results import Check, Status, StructureResult
from grundbau.model.account.occupants import Occupant
from grundbau.model.clearances.anchor_gaps import in_the_ground, to_other_walls
from grundbau.model.clearances.boundary import boundary_checks, ties_within
from grundbau.model.clearances.gaps import Gap, checks_of
from grundbau.model.clearances.pairs import Space
from grundbau.model.clearances.wall_gaps import wall_gaps
from grundbau.model.parts.project import code_set
from grundbau.model.structures.walls.anchors import Anchor
from grundbau.model.structures.walls.layout import Layout
from grundbau.model.structures.walls.spans import span_at


@dataclass(frozen=True, eq=False)
class SiteSpace:
    """What is on the site, and what was measured there."""

    layout: Layout
    occupants: Sequence[Occupant]
    gaps: Sequence[Gap]


def site_space(layout: Layout, occupants: Iterable[Occupant]) -> SiteSpace:
    placed = _in_segments(layout, occupants)
    gaps = list(Space(placed).gaps())
    of_anchors = [
        *(gap for gap in gaps if gap.anchor),
        *to_other_walls(layout, layout.anchors),
        *in_the_ground(layout, layout.anchors),
    ]
    of_ties = (gap for boundary in layout.project.site_boundaries for gap in ties_within(boundary, placed))
    return SiteSpace(
        layout, placed, [*of_anchors, *(gap for gap in gaps if not gap.anchor), *wall_gaps(layout), *of_ties]
    )


def _in_segments(layout: Layout, occupants: Iterable[Occupant]) -> list[Occupant]:
    """What belongs to a wall goes to the segment where it lies. Anchors come in the order of their rows."""
    spans: dict[str, list[tuple[Sequence[float], str]]] = {}
    for name, segment in layout.segments.items():
        spans.setdefault(segment.wall, []).extend((span, name) for span in segment.spans)
    numbers = {anchor.name: number for number, anchor in enumerate(layout.anchors)}
    of_anchors, others = list[tuple[int, Occupant]](), list[Occupant]()
    for own in occupants:
        if isinstance(own.item, Anchor):
            if (number := numbers.get(own.name)) is not None:  # else its segment collapses
                anchor = layout.anchors[number]
                of_anchors.append((number, replace(own, segment=anchor.structure, item=anchor)))
        elif own.structure in spans:
            others.append(replace(own, segment=span_at(spans[own.structure], own.edge, own.station)))
        else:
            others.append(own)
    return [*(own for _, own in sorted(of_anchors, key=lambda pair: pair[0])), *others]


def with_clash_checks(space: SiteSpace, structures: Sequence[StructureResult]) -> list[StructureResult]:
    """Each check joins the structure or segment that it concerns."""
    layout = space.layout
    found = [*checks_of(space.gaps, code_set(layout.project)), *boundary_checks(layout.project, layout.anchors)]
    return [
        replace(s, checks=(*_with_spots(layout, s), *(check for name, check in found if name == s.name)))
        for s in structures
    ]


def anchors_at(layout: Layout, structure: str, check: Check) -> list[Anchor]:
    """Those of the member of a section's check that stand where the section holds."""
    segment = layout.segments[structure]
    place = next(section.place for section in layout.results[structure].sections if section.name == check.section)
    cuts = {cut for own in segment.places if own.name == place for cut in own.cuts}
    stretches = [stretch for stretch in segment.stretches if cuts.intersection(stretch.cuts)]
    own = [anchor for anchor in layout.anchors if (anchor.structure, anchor.member.name) == (structure, check.member)]
    there = [
        anchor
        for anchor in own
        if any(s.edge.number == anchor.edge.number and s.first <= anchor.station <= s.last for s in stretches)
    ]
    return there or own


def _with_spots(layout: Layout, structure: StructureResult) -> Iterator[Check]:
    """A grout body that lies wrongly in several stages or sections is marked once."""
    marked = set[tuple[object, str]]()
    for check in structure.checks:
        if check.id == "grout_body_position" and check.status is Status.FAIL:
            new = [a for a in anchors_at(layout, structure.name, check) if (check.kind, a.name) not in marked]
            marked |= {(check.kind, anchor.name) for anchor in new}
            check = replace(check, spots=tuple(anchor.at(anchor.length - anchor.row.bond_length / 2) for anchor in new))
        yield check
