"""The checks of the designed walls and anchors in space: against each other and against their surroundings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grundbau.calc.base.results import Check, Status, StructureResult
from grundbau.model.clearances.anchor_gaps import between_anchors, in_the_ground, to_obstacles, to_other_walls
from grundbau.model.clearances.boundary import boundary_checks
from grundbau.model.clearances.gaps import Gap, checks_of
from grundbau.model.clearances.wall_gaps import struts_and_tunnels, wall_gaps
from grundbau.model.parts.project import code_set
from grundbau.model.structures.walls.anchors import Anchor
from grundbau.model.structures.walls.layout import Layout


def anchor_gaps(layout: Layout) -> Iterator[Gap]:
    anchors = layout.anchors
    yield from between_anchors(anchors, anchors)
    yield from to_obstacles(layout.project, anchors)
    yield from to_other_walls(layout, anchors)
    yield from in_the_ground(layout, anchors)


def with_clash_checks(layout: Layout, structures: Sequence[StructureResult]) -> list[StructureResult]:
    """Each check joins the wall or segment that it concerns."""
    project, (of_struts, unchecked) = layout.project, struts_and_tunnels(layout)
    gaps = (*anchor_gaps(layout), *wall_gaps(layout), *of_struts)
    found = [*checks_of(gaps, code_set(project)), *boundary_checks(project, layout.anchors), *unchecked]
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
