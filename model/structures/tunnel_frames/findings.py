"""What must hold between a tunnel frame and its parts. Each function yields (key, message)."""

import itertools
import math

from grundbau.calc.base.errors import Findings
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.tunnel_frames.system.cross_section import CrossSection
from grundbau.model.parts.project import Project, named
from grundbau.model.parts.tunnels import Bars, Combination, FrameLoad, TunnelFrame
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.tunnel_frames.idealising import block_count, blocks_of, cross_section, parts_in, sites_of

_NARROWEST_CELL, _MOST_BLOCKS, _MOST_CELLS = 1.0, 200, 8
_WIDEST_SPACING = 250


def frame_findings(project: Project, frame: TunnelFrame) -> Findings:
    counts = [
        len(parts_in(frame, parts)) for parts in (project.tunnel_roofs, project.tunnel_bases, project.tunnel_walls)
    ]
    if len(frame.axis) != 2 or math.dist(*frame.axis) < 0.5:
        yield "axis", Text("takes two points, at least 0.5 m apart; a bent tunnel is several frames")
    elif block_count(frame) > _MOST_BLOCKS:
        yield (
            "block_length",
            Text(
                "gives {block_count} blocks; {most} is the limit",
                block_count=block_count(frame),
                most=_MOST_BLOCKS,
            ),
        )
    if counts[:2] != [1, 1] or not 2 <= counts[2] <= _MOST_CELLS + 1:
        roofs, bases, walls = counts
        found = Text("has {roofs} roofs, {bases} bases and {walls} walls", roofs=roofs, bases=bases, walls=walls)
        yield "", found + Text("; it needs one roof, one base and 2 to 9 walls")
        return
    section, ground = cross_section(project, frame), ground_model(project)
    yield from _section_findings(section)
    placed = len(frame.axis) == 2 and math.dist(*frame.axis) >= 0.5 and block_count(frame) <= _MOST_BLOCKS
    ends = [end for site in sites_of(project, frame) for end in site.extremes()] if placed else []
    if ends:
        level, surface, _, _ = max(ends, key=lambda end: end.base - end.surface)
        if (top := level + section.top + section.crown_rise) > surface + 1e-9:
            key = "end_level" if abs(level - given(frame.end_level, math.inf)) < abs(level - frame.level) else "level"
            yield (
                key,
                Text("puts the top of the roof at {top:g}, above the ground at {surface:g}", top=top, surface=surface),
            )
        elif (
            lowest := min(z for block in blocks_of(project, frame) for z in block.levels)
        ) + section.bottom <= ground.bottom:
            below = Text("below the layers, which end at {bottom:g}", bottom=ground.bottom)
            yield (
                "level" if lowest == frame.level else "end_level",
                Text("puts the underside at {lowest:g}, {below}", lowest=lowest + section.bottom, below=below),
            )
    if frame.actions.fill_thickness > frame.clear_height - 1.3:
        yield (
            "actions.fill_thickness",
            Text(
                "{fill_thickness:g} m leaves less than 1.3 m of the clear height",
                fill_thickness=frame.actions.fill_thickness,
            ),
        )
    clear = frame.concrete.cover + frame.concrete.outer_layer
    thicknesses = {slab.name: slab.thickness for slab in (section.roof, section.base)}
    for name, thickness in (thicknesses | {wall.name: wall.thickness for wall in section.walls}).items():
        if clear / 1e3 > 0.35 * thickness:
            room = Text('no room for bars in "{name}", which is {thickness:g} m thick', name=name, thickness=thickness)
            yield "concrete.cover", Text("with the outer layer, {clear:g} mm leave {room}", clear=clear, room=room)


def _section_findings(section: CrossSection) -> Findings:
    roof, base = section.roof, section.base
    for first, second in itertools.pairwise(section.walls):
        width = second.left - first.right
        corners = sum(section.fillet for wall in (first, second) if section.is_outer(wall))
        if width < _NARROWEST_CELL:
            gap = (
                Text("overlap by {width:.2f} m", width=-width)
                if width < 0
                else Text("leave a cell of only {width:.2f} m", width=width)
            )
            yield (
                "",
                Text(
                    'the walls "{first}" and "{second}" {gap}; a cell needs {least:g} m',
                    first=first.name,
                    second=second.name,
                    gap=gap,
                    least=_NARROWEST_CELL,
                ),
            )
        elif any(
            sum(section.haunch(s, w)[0] for w in (first, second)) + (corners if s is roof else 0) >= width
            for s in (roof, base)
        ):
            yield (
                "",
                Text(
                    'haunches and fillets overlap in the cell between "{first}" and "{second}"',
                    first=first.name,
                    second=second.name,
                ),
            )
    for slab in (roof, base):
        if bool(slab.haunch_length) != bool(slab.haunch_depth):
            yield "", Text('the haunch of "{slab}" needs both haunch_length and haunch_depth', slab=slab.name)
        elif slab.haunch_depth > slab.haunch_length:
            yield "", Text('the haunch of "{slab}" is steeper than 45°, so its depth would not bear', slab=slab.name)
    if roof.haunch_at_outer_walls and roof.haunch_depth and (section.chamfer or section.fillet):
        yield "", Text('"{roof}" takes either haunches at the outer walls or chamfer and fillet', roof=roof.name)
    if 0 < section.chamfer < 0.1:
        yield "", Text('the chamfer of "{roof}" must be 0 or at least 0.1 m', roof=roof.name)
    for wall, neighbour in (section.walls[:2], section.walls[::-1][:2]) if section.chamfer else ():
        thickness, leg = section.corner(wall)
        if thickness < 0.5 * min(wall.thickness, roof.thickness):
            yield (
                "",
                Text(
                    'the chamfer leaves the corner at "{wall}" only {thickness:.2f} m thick; add a fillet',
                    wall=wall.name,
                    thickness=thickness,
                ),
            )
            break
        elif leg > 0.24 * abs(neighbour.offset - wall.offset):
            yield "", Text('chamfer and fillet at "{wall}" take more than a quarter of a span', wall=wall.name)
    if min(head - foot for foot, head in map(section.wall_ends, section.walls)) < 0.5 * section.clear_height:
        yield "", Text("haunches, chamfer and fillet take more than half of the clear height")


def load_findings(project: Project, load: FrameLoad) -> Findings:
    section = cross_section(project, named(project.tunnel_frames, load.frame))
    low, high = (section.left, section.right) if load.on_slab else (section.bottom, section.top)
    start, end = section.ends_of(load.start, load.end, slab=load.on_slab)
    if not named(project.tunnel_frames, load.frame).analysis.edge_strips:
        low, high = sorted(section.ends_of(None, None, slab=load.on_slab))
    if abs(end - start) < 0.01 or not low - 1e-6 <= min(start, end) <= max(start, end) <= high + 1e-6:
        yield (
            "start",
            Text(
                "the load runs from {start:g} to {end:g}; it needs a length, and must lie within {low:g} to {high:g}",
                start=start,
                end=end,
                low=low,
                high=high,
            ),
        )


def combination_findings(project: Project, combination: Combination) -> Findings:
    if not combination.cases:
        yield "cases", Text("names no load case")
    if twice := [name for name in combination.cases if combination.cases.count(name) > 1]:
        yield "cases", Text('names "{case}" twice', case=twice[0])
    if combination.factors and len(combination.factors) != len(combination.cases):
        yield (
            "factors",
            Text(
                "has {found} factors for {needed} cases",
                found=len(combination.factors),
                needed=len(combination.cases),
            ),
        )


def bars_findings(project: Project, bars: Bars) -> Findings:
    frame = named(project.tunnel_frames, bars.frame)
    for other in itertools.takewhile(lambda other: other is not bars, parts_in(frame, project.bars)):
        same_face = other.face == bars.face or bars.purpose == "links"
        if (
            all(getattr(other, key) == getattr(bars, key) for key in ("purpose", "place", "member", "zone"))
            and same_face
        ):
            yield "place", Text('"{other}" already gives these bars', other=other.name)
    if ("middle_support" in bars.place or "inner_wall" in bars.place) and len(
        parts_in(frame, project.tunnel_walls)
    ) == 2:
        yield "place", Text('"{frame}" has no inner wall, so it has no {place}', frame=frame.name, place=bars.place)
    if bars.diameter and bars.spacing and bars.spacing < bars.diameter + max(bars.diameter, 20):
        yield (
            "spacing",
            Text(
                "{spacing:g} mm leaves too small a gap between bars of {diameter:g} mm",
                spacing=bars.spacing,
                diameter=bars.diameter,
            ),
        )
    if bars.purpose == "main" and (bars.spacing or 0) > _WIDEST_SPACING:
        yield (
            "spacing",
            Text(
                "main bars must lie at most {most} mm apart (DIN EN 1992-1-1/NA, 9.3.1.1)",
                most=_WIDEST_SPACING,
            ),
        )
    unused = "layers" if bars.purpose == "links" else "spacing_across"
    if getattr(bars, unused) is not None:
        yield unused, Text('does not apply to the purpose "{purpose}"', purpose=bars.purpose)
