"""The space that a tunnel frame takes up."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from grundbau.model.account.occupants import Nature, Occupant
from grundbau.model.geometry.shapes import UprightPrism, hull_of
from grundbau.model.geometry.solids import DesignedSizes
from grundbau.model.parts.project import Project
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.structures.tunnel_frames.idealising import axis_of, blocks_of, cross_section, footprint


class BaseLevels(NamedTuple):
    """The ``item`` of a frame: the lowest levels of the underside and of the top of its base."""

    bottom: float
    top: float


def block_boxes(project: Project, frame: TunnelFrame) -> list[UprightPrism]:
    section = cross_section(project, frame)
    top = section.top + section.crown_rise
    return [
        UprightPrism(footprint(section, block.edge), min(block.levels) + section.bottom, max(block.levels) + top)
        for block in blocks_of(project, frame)
    ]


def frame_occupants(project: Project, frame: TunnelFrame, designed: DesignedSizes) -> Iterator[Occupant]:
    """One body round its members and cells, and the box of each block."""
    blocks, name = blocks_of(project, frame), frame.name
    outline = [point for member in cross_section(project, frame).outlines.values() for point in member]
    ends = (blocks[0], 0.0), (blocks[-1], blocks[-1].edge.length)
    body = hull_of([block.point(station, x, y) for block, station in ends for x, y in outline])
    own = partial(Occupant, owner=name, name=name, structure=name, axis=axis_of(frame))
    lowest = min(level for block in blocks for level in block.levels)
    yield own(nature=Nature.FRAME, shape=body, item=BaseLevels(body.levels[0], lowest))
    yield from (own(nature=Nature.BLOCK, shape=box) for box in block_boxes(project, frame))
