"""The drawing of a section: ground, loads, wall, supports and levels, as (x, level)."""

from collections.abc import Iterator, Sequence

from grundbau.calc.base.diagram import merged
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Figure
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.ground import Load, Side
from grundbau.calc.walls.analysis.section_design import SectionDesign
from grundbau.calc.walls.system.system import Support, WallSection, WallSystem


def section_figures(design: SectionDesign, length: float, anchor_lengths: Sequence[float]) -> Iterator[Figure]:
    """The ground is drawn well beyond the wall; whoever plots it chooses the window."""
    wall, section = design.wall, design.section
    back, reach = section.back, 12 * length + max(anchor_lengths, default=0)
    surface = [*((x, z) for x, z in back.surface if x < reach), (reach, float(back.depth_at(reach)))]
    yield from _ground(wall, section, surface, max(section.ground_bottom, 4 * length))
    yield from (_load(wall, back, load, surface) for load in back.loads)
    yield Figure("extent", wall.elevated((-0.6 * length, 0), (0.9 * length, length)))
    yield Figure("wall", wall.elevated((0, 0), (0, length)), design.built.name + f", {length:.2f} m")
    if seal := section.seal:
        corners = ((0, seal.top), (-0.7 * length, seal.top), (-0.7 * length, seal.bottom), (0, seal.bottom))
        yield Figure("concrete", wall.elevated(*corners), closed=True)
    for row in section.active:
        support = wall.supports[row]
        yield from _anchor(wall, support, anchor_lengths[row]) if support.is_anchor else [_prop(wall, support, length)]
    crest = min(z for x, z in surface if x <= 0.9 * length)
    yield Figure("dimension", wall.elevated(*((0, z) for z in sorted({min(crest, 0), 0, section.floor, length}))))
    yield Figure("dimension", wall.elevated((0, 0), (0, length)))
    yield from _levels(design, length)


def _ground(wall: WallSystem, section: WallSection, surface: Sequence[Point], deepest: float) -> Iterator[Figure]:
    back, pit, reach = section.back, section.pit, surface[-1][0]
    outline = [(-reach, pit.depth_at(reach)), *((-x, z) for x, z in pit.surface[::-1]), *surface]
    yield Figure("ground", wall.elevated(*outline, (reach, deepest), (-reach, deepest)), closed=True)
    for soil, top, bottom in back.strata.crossed(min(z for _, z in surface), section.ground_bottom):
        band = wall.elevated((-reach, top), (reach, top), (reach, bottom), (-reach, bottom))
        yield Figure("layer", band, soil.name, closed=True)
    for water, end in ((back.water, reach), (pit.water, -reach)):
        if water is not None:
            yield Figure("water", wall.elevated((0, water), (end, water)))


def _load(wall: WallSystem, back: Side, load: Load, surface: Sequence[Point]) -> Figure:
    xs = merged([load.start, min(load.end, surface[-1][0])], [x for x, _ in surface if load.start < x < load.end])
    label = load.name + f": {round(load.magnitude, 2):g} {'kN/m' if load.start == load.end else 'kPa'}"
    if load.horizontal:
        label += Text(", {horizontal:g} across", horizontal=round(load.horizontal, 2))
    if load.start == load.end:
        label += Text(", at {distance:.2f} m", distance=load.start)
    elif not load.wide:
        label += Text(", from {near:.2f} to {far:.2f} m", near=load.start, far=load.end)
    if load.depth is None:
        return Figure("load", wall.elevated(*zip(xs, back.depth_at(xs), strict=True)), label)
    return Figure("buried load", wall.elevated(*((x, load.depth) for x in xs)), label)  # no text


def _prop(wall: WallSystem, support: Support, wall_length: float) -> Figure:
    ends = support.point(0), support.point(-min(0.5 * wall_length, support.span))
    label = Text("{name} at {level:+.2f}", name=support.row.name, level=wall.level(support.depth))
    return Figure("strut", wall.elevated(*ends), label)


def _anchor(wall: WallSystem, support: Support, length: float) -> Iterator[Figure]:
    head, start, end = (support.point(s) for s in (0, length - support.anchors.bond_length, length))
    label = Text(
        "{length:.2f} m at {inclination:g}° from {level:+.2f}",
        length=length,
        inclination=support.inclination,
        level=wall.level(support.depth),
    )
    if support.is_tie:  # a tendon would be dimensioned with its grout body
        yield Figure("strut", wall.elevated(head, end), label)
        yield Figure("wall", wall.elevated(*support.plate(length)))
        yield Figure("dimension", wall.elevated(head, end))
    else:
        yield Figure("tendon", wall.elevated(head, start))
        yield Figure("grout", wall.elevated(start, end), label)


def _levels(design: SectionDesign, length: float) -> Iterator[Figure]:
    """The theoretical foot is left out where it would overprint the toe."""
    wall, foot = design.wall, design.statics.foot
    floor = wall.level(design.section.floor)
    in_front = (
        Text("floor {level:+.2f}", level=floor) if wall.in_a_pit else Text("ground in front {level:+.2f}", level=floor)
    )
    marks = [(0.0, Text("head {level:+.2f}", level=wall.level(0.0))), (design.section.floor, in_front)]
    if length - foot > 0.04 * length:
        marks.append((foot, Text("foot {level:+.2f}", level=wall.level(foot))))
    marks.append((length, Text("toe {level:+.2f}", level=wall.level(length))))
    return (Figure("level", wall.elevated((0, depth)), label) for depth, label in marks)
