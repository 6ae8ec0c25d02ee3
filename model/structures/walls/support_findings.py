"""What must hold for the supports of a wall and for groups of anchors. Each function yields (key, message)."""

import itertools
from dataclasses import replace

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.walls.system.support_options import SpacedRow
from grundbau.model.geometry.plan import edges_along
from grundbau.model.parts.catalogue import ROLLED
from grundbau.model.parts.plain import suggestion
from grundbau.model.parts.project import Project, named, pit_of, supports_of, wall_of
from grundbau.model.parts.site import LEAST_HEIGHT
from grundbau.model.parts.walls import AnchorGroup, AnchorRow, StrutRow, SupportSlab, TieRow, WallSupport
from grundbau.model.site.floors import AT_THE_WALL, deepest_floor, floor_spans
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import head_level
from grundbau.model.site.wrong_units import radians_findings
from grundbau.model.structures.walls.anchors import anchors_in, as_row
from grundbau.model.structures.walls.findings import place_findings
from grundbau.model.structures.walls.waterfront_findings import line_support_findings, tie_findings

_CLOSEST_SUPPORTS = 0.2


def support_findings(project: Project, row: WallSupport) -> Findings:
    yield from line_support_findings(pit_of(project, wall_of(project, row)), row)
    if isinstance(row, AnchorRow):
        yield from radians_findings(row, "inclination")
        yield from _shift_findings(row)
    if isinstance(row, TieRow):
        yield from tie_findings(project, row)
    yield from _level_findings(project, row)
    if isinstance(row, AnchorRow):
        yield from _tendon_findings(row)
    yield from _closeness_findings(project, row)
    if isinstance(row, SpacedRow):
        yield from _profile_findings("waling_profile", row.waling_profile, barred="tube")
    if isinstance(row, StrutRow):
        yield from _profile_findings("profile", row.profile, barred="2 ")


def _in_words(row: WallSupport) -> Text:
    if isinstance(row, StrutRow):
        return Text("struts")
    return Text("slab") if isinstance(row, SupportSlab) else Text("anchors")


def _level_findings(project: Project, row: WallSupport) -> Findings:
    wall, what = wall_of(project, row), _in_words(row)
    pit, head = pit_of(project, wall), head_level(project, wall)
    if isinstance(row, SupportSlab):
        toe = max(head - given(wall.length, 1e6), ground_model(project).bottom)
        if row.level < toe + 2 * LEAST_HEIGHT:
            yield (
                "level",
                Text(
                    "the slab at {level:g} must lie above the toe or the lowest layer's bottom at {toe:g}",
                    level=row.level,
                    toe=toe,
                ),
            )
    elif row.level < (floor := deepest_floor(project, pit)) + LEAST_HEIGHT:
        yield (
            "level",
            Text(
                "the {what} at {level:g} must lie above the floor at {floor:g}", what=what, level=row.level, floor=floor
            ),
        )
    elif project.floor_areas:
        floors = [z for edge in edges_along(project, wall) for *_, z in floor_spans(project, pit, edge, AT_THE_WALL)]
        if row.level < (floor := min(floors) if isinstance(row, AnchorRow) else max(floors)) + LEAST_HEIGHT:
            yield (
                "level",
                Text(
                    "the {what} at {level:g} must lie above the floor at this wall, at {floor:g}",
                    what=what,
                    level=row.level,
                    floor=floor,
                ),
            )
    if row.level > head:
        yield (
            "level",
            Text(
                "the {what} at {level:g} must not lie above the wall's head at {head:g}",
                what=what,
                level=row.level,
                head=head,
            ),
        )


def _tendon_findings(row: AnchorRow) -> Findings:
    if row.length is not None and row.length <= row.bond_length:
        yield (
            "length",
            Text(
                "{length:g} m leaves no free length before the bond_length of {bond_length:g} m",
                length=row.length,
                bond_length=row.bond_length,
            ),
        )
    if row.tensile_strength < row.proof_stress:
        yield (
            "tensile_strength",
            Text(
                "{tensile_strength:g} must not be less than proof_stress {proof_stress:g}",
                tensile_strength=row.tensile_strength,
                proof_stress=row.proof_stress,
            ),
        )


def _closeness_findings(project: Project, row: WallSupport) -> Findings:
    earlier = itertools.takewhile(lambda other: other is not row, project.all_of(WallSupport))
    for other in earlier:
        if (
            other.wall == row.wall
            and isinstance(other.level, int | float)
            and abs(other.level - row.level) < _CLOSEST_SUPPORTS
        ):
            yield (
                "level",
                Text(
                    'lies within {distance:g} m of "{other}"',
                    distance=_CLOSEST_SUPPORTS,
                    other=other.name,
                ),
            )


def _profile_findings(key: str, name: str | None, *, barred: str) -> Findings:
    """``barred`` is how the names of the series begin that cannot serve."""
    known = [other for other, section in ROLLED.items() if not section.series.startswith(barred)]
    if name is not None and name not in known:
        hint = suggestion(name, known)
        yield key, Text('found "{name}", which is not among its profiles{suggestion}', name=name, suggestion=hint)


def _shift_findings(row: AnchorRow) -> Findings:
    if abs(row.shift) > row.spacing / 2 + 1e-9:
        yield "shift", Text("must not exceed half the spacing of {spacing:g} m", spacing=row.spacing)


def group_findings(project: Project, group: AnchorGroup) -> Findings:
    row, own = named(project.anchor_rows, group.row), as_row(project, group)
    wall = wall_of(project, row)
    yield from place_findings(project, wall, group.edge, None)
    yield from radians_findings(group, "inclination")
    yield from _shift_findings(own)
    numbers = [a.number for a in anchors_in(replace(project, anchor_groups=()), row) if a.edge.number == group.edge]
    if missing := sorted(set(group.numbers or numbers or [1]) - set(numbers)):
        yield (
            "numbers",
            Text(
                '"{row}" has no anchor {missing} on edge {edge}; it has {count} there',
                row=row.name,
                missing=missing[0],
                edge=group.edge,
                count=len(numbers),
            ),
        )
    for other in itertools.takewhile(lambda other: other is not group, project.anchor_groups):
        shared = set(group.numbers or numbers) & set(other.numbers or numbers)
        if shared and (other.row, other.edge) == (group.row, group.edge):
            yield "numbers", Text('anchor {shared} is in "{other}" already', shared=min(shared), other=other.name)
    if own.length is not None and own.length <= row.bond_length:
        yield (
            "length",
            Text(
                "{length:g} m leaves no free length before the bond_length of {bond_length:g} m",
                length=own.length,
                bond_length=row.bond_length,
            ),
        )
    pit, head = pit_of(project, wall), head_level(project, wall)
    reach = max(pit.working_depth, _CLOSEST_SUPPORTS)
    if abs(own.level - row.level) > reach + 1e-9 or not deepest_floor(project, pit) + LEAST_HEIGHT <= own.level <= head:
        yield (
            "level",
            Text(
                "must lie within {reach:g} m of the row, between floor and head; else make them a row of their own",
                reach=reach,
            ),
        )
    for support in (o for o in supports_of(project, wall) if o is not row and isinstance(o.level, int | float)):
        if (
            abs(support.level - own.level) < _CLOSEST_SUPPORTS
            or (support.level - own.level) * (support.level - row.level) < 0
        ):
            yield (
                "level",
                Text(
                    'lies within {distance:g} m of "{other}", or beyond it',
                    distance=_CLOSEST_SUPPORTS,
                    other=support.name,
                ),
            )
