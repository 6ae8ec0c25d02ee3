"""How anchors lie to the toes and wedges of other walls, and in the ground. They need not be designed ones."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.coefficients import active_slip_angle
from grundbau.calc.walls.checks.grout_body import is_bearing
from grundbau.model.clearances.gaps import LOOKED_AT, Gap, Measure, of_anchor
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.site.floors import floor_regions
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import dug_level, terrain_at
from grundbau.model.structures.walls.anchors import Anchor, lines_of
from grundbau.model.structures.walls.layout import Layout, WallSide

_WALLS = Measure("obstacle_clearance", Text("Anchors below other walls"), Text("below the toe"))
_POSITION = "grout_body_position"
_WEDGES = Measure(
    _POSITION, Text("Grout body clear of other walls' active wedges"), Text("from that wall"), rule=Rule.GROUT_BODY
)
_COVER = Measure(_POSITION, Text("Cover of each grout body"), Text("soil over its centre"), rule=Rule.GROUT_BODY)
_LAYER = Measure(
    _POSITION, Text("Each grout body in one bearing layer"), Text("its length there"), rule=Rule.GROUT_BODY
)
_PULL_OUT = Measure(
    "anchor_pull_out", Text("Pull-out of each anchor"), Text("R_a,k in the layers there"), "kN", Rule.PULL_OUT
)
_ALONG = np.linspace(0, 1, 21)[:, None]


def _near(anchors: Sequence[Anchor], side: WallSide, lines: np.ndarray, reach: float) -> np.ndarray:
    """The indices of the anchors within reach of a side, but for those of its own edge."""
    local = np.array(side.edge.local(lines.T))  # station or distance, end, anchor
    (low, near), (high, far) = local.min(axis=1), local.max(axis=1)
    close = np.flatnonzero((high >= 0) & (low <= side.edge.length) & (far >= 0) & (near <= reach))
    own = side.wall.name, side.edge.number
    return np.array([at for at in close if (anchors[at].row.wall, anchors[at].edge.number) != own], int)


def to_other_walls(layout: Layout, anchors: Sequence[Anchor]) -> Iterator[Gap]:
    """Round a re-entrant corner, or between two pits, a grout body can lie in soil that slides with another wall."""
    whole, grout = lines_of(anchors, grout=False), lines_of(anchors, grout=True)
    for side in layout.sides if anchors else ():
        for anchor in (anchors[at] for at in _near(anchors, side, whole, 0.0)):
            (s0, d0), (s1, d1) = (side.edge.local(end) for end in anchor.whole)
            if d0 * d1 < 0 and 0 <= s0 + (s1 - s0) * d0 / (d0 - d1) <= side.edge.length:
                point = anchor.at(anchor.length * d0 / (d0 - d1))
                gap = side.toe - point[2] - anchor.row.grout_diameter / 2
                found = of_anchor(_WALLS, anchor, side.name, anchor.row.clearance, gap, point)
                yield found if side.wall.name == anchor.row.wall else replace(found, other=(side.structure, ""))
        for at in _near(anchors, side, grout, 1.2 * (side.head - side.foot) + LOOKED_AT):
            yield from _in_the_wedge(layout.project, side, anchors[at], grout[at])


def _in_the_wedge(project: Project, side: WallSide, anchor: Anchor, line: np.ndarray) -> Iterator[Gap]:
    """The wedge rises from the theoretical foot, through the layers at the wall beside the grout body."""
    (first, last), _ = side.edge.local(line.T)
    ends = (
        np.clip((np.array([0, side.edge.length]) - first) / (last - first), 0, 1)
        if abs(last - first) > 1e-3
        else (0, 1)
    )
    points = line[0] + (ends[0] + _ALONG * (ends[1] - ends[0])) * (line[1] - line[0])
    stations, distances = side.edge.local(points.T)
    strata = ground_model(project).strata_at(side.edge.at(stations[10], 0, 0), 0.0)
    angles = (active_slip_angle(soil.friction_angle, 2 / 3 * soil.friction_angle) for soil in strata.soils)
    spread = strata.profile(1 / math.tan(math.radians(angle)) for angle in angles)
    widths = spread.area(-side.foot) - spread.area(-points[:, 2])
    if (behind := np.flatnonzero((distances > 0) & (widths > 1e-3))).size:
        at = behind[(distances[behind] / widths[behind]).round(5).argmin()]
        yield of_anchor(_WEDGES, anchor, side.name, widths[at], distances[at], points[at])


def in_the_ground(layout: Layout, anchors: Sequence[Anchor], *, always: bool = False) -> Iterator[Gap]:
    """What the sections check, at each anchor's own place: where the ground varies, and under any pit or its slopes."""
    project, ground = layout.project, ground_model(layout.project)
    if not anchors:
        return
    lines = lines_of(anchors, grout=True)
    centres = lines.mean(axis=1)
    surface, dug = ground.surface(centres[:, :2]), np.zeros(len(anchors), bool)
    for levels in (dug_level(pit, centres[:, :2]) for pit in project.excavations):
        dug, surface = dug | (levels < surface), np.minimum(surface, levels)
    for region, level in (floor for pit in project.fronts for floor in floor_regions(project, pit)):
        inside = shapely.contains_xy(region, *centres[:, :2].T)
        surface[inside], dug = level, dug | inside
    pits = {wall.name: pit_of(project, wall) for wall in project.walls}
    for at in np.flatnonzero(dug | (always or ground.varies)):
        if dug[at] or not terrain_at(project, pits[anchors[at].row.wall], anchors[at].edge):
            cover = surface[at] - centres[at, 2] if lines[at, 1, 2] >= ground.bottom else 0.0
            yield of_anchor(_COVER, anchors[at], "", anchors[at].row.least_cover, cover, centres[at])
    if always or project.boreholes:
        yield from _in_the_layers(layout, anchors, lines)


def _in_the_layers(layout: Layout, anchors: Sequence[Anchor], lines: np.ndarray) -> Iterator[Gap]:
    """With the layers as they are at the centre of the grout body, like the sections."""
    ground, centres = ground_model(layout.project), lines.mean(axis=1)
    top, height = lines[:, :1, 2], np.maximum(lines[:, :1, 2] - lines[:, 1:, 2], 1e-3)
    shares = np.diff(np.clip((top - ground.bottoms(centres[:, :2])) / height, 0, 1), axis=1, prepend=0)
    within = (shares * [is_bearing(soil) for soil in ground.soils]).max(axis=1)
    frictions = shares @ [soil.grout_friction or 0.0 for soil in ground.soils]
    known = any(soil.grout_friction is not None for soil in ground.soils)
    for anchor, share, friction, centre in zip(anchors, within, frictions, centres, strict=True):
        row, bond = anchor.row, anchor.row.bond_length
        yield of_anchor(_LAYER, anchor, "", row.least_in_layer / 100 * bond, share * bond, centre)
        if not known or row.pull_out_resistance is not None:
            continue
        if (needed := float(layout.values_of(anchor)["pull_out_needed"].value)) > 1e-3:
            yield of_anchor(_PULL_OUT, anchor, "", needed, math.pi * row.grout_diameter * bond * friction, centre)
