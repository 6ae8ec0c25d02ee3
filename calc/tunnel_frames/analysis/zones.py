"""The lengths of the members that each get their own bars."""

import itertools
from dataclasses import dataclass

from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.system.cross_section import CrossSection, FrameSlab, FrameWall
from grundbau.calc.tunnel_frames.system.options import PLACES

FACES = ("inner", "outer")
FACE_NAMES = (Text("inner"), Text("outer"))
_WALL_ZONES = {"foot": Text("foot"), "middle": Text("middle"), "head": Text("head")}
_SUPPORT_SHARE = 0.25


@dataclass(frozen=True, kw_only=True)
class Zone:
    member: str
    kind: str
    """A key of ``PLACES``."""
    place: str
    """One of the places of that kind."""
    key: str
    """Such as "span_2": unique in its member. Project files and the keys of results name it so."""
    name: Text
    start: float
    end: float
    """x along a slab, y along a wall."""
    centre: float
    """The node or mid-span that stands for the zone in tables."""

    @property
    def axis(self) -> int:
        """0 in a slab, 1 in a wall."""
        return int(self.kind in ("wall", "inner_wall"))

    @property
    def is_span(self) -> bool:
        return self.place in ("roof_span", "base_span")

    @property
    def is_middle_of_wall(self) -> bool:
        return self.place in ("wall_middle", "inner_wall_middle")

    @property
    def full_name(self) -> Text:
        return Text("{member}, {zone}", member=self.member, zone=self.name)


def slab_zones(section: CrossSection, slab: FrameSlab, kind: str) -> list[Zone]:
    """From left to right: one over each wall, and one in each span."""
    corner, span, support = PLACES[kind]
    walls, zones = section.walls, []
    limits = [walls[0].offset]
    for (first, second), cell in zip(itertools.pairwise(walls), section.cells, strict=True):
        limits += _zone_limits(first.offset, second.offset, *cell)
    for index, (start, end) in enumerate(itertools.pairwise([*limits, walls[-1].offset])):
        number, in_span = divmod(index, 2)
        if in_span and len(walls) == 2:
            place, key, name = span, "span", Text("span")
        elif in_span:
            place, key, name = span, f"span_{number + 1}", Text("span {number}", number=number + 1)
        elif number == 0:
            place, key, name = corner, "left_corner", Text("left corner")
        elif number == len(walls) - 1:
            place, key, name = corner, "right_corner", Text("right corner")
        else:
            place, key, name = support, f"support_{number}", Text("support {number}", number=number)
        centre = (start + end) / 2 if in_span else walls[number].offset
        zones.append(
            Zone(member=slab.name, kind=kind, place=place, key=key, name=name, start=start, end=end, centre=centre)
        )
    return zones


def wall_zones(section: CrossSection, wall: FrameWall) -> list[Zone]:
    """Foot, middle and head, from the axis of the base to that of the roof or to the chamfer."""
    outer = section.is_outer(wall)
    kind = "wall" if outer else "inner_wall"
    low, high = section.base_axis, section.roof_axis - (section.corner(wall).leg if outer else 0.0)
    foot = section.haunch(section.base, wall).depth
    head = min(section.clear_height - section.haunch(section.roof, wall).depth, high)
    ends, centres = itertools.pairwise([low, *_zone_limits(low, high, foot, head), high]), [low, (low + high) / 2, high]
    return [
        Zone(member=wall.name, kind=kind, place=place, key=key, name=name, start=start, end=end, centre=centre)
        for place, (key, name), (start, end), centre in zip(
            PLACES[kind], _WALL_ZONES.items(), ends, centres, strict=True
        )
    ]


def _zone_limits(start: float, end: float, near_face: float, far_face: float) -> list[float]:
    """A quarter of the span at each end, but always reaching beyond the face of the support."""
    quarter, margin = _SUPPORT_SHARE * (end - start), 0.1 * (far_face - near_face)
    first = min(max(start + quarter, near_face + margin), far_face - 3 * margin)
    return [first, max(min(end - quarter, far_face - margin), first + 2 * margin)]
