"""How anchors lie to each other, to obstacles, to other walls and in the ground. They need not be designed ones."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.earth_pressure.coefficients import active_slip_angle
from grundbau.calc.walls.checks.grout_body import is_bearing
from grundbau.model.clearances.gaps import LOOKED_AT, Gap, Measure, of_anchor
from grundbau.model.clearances.obstacles import ObstacleBody
from grundbau.model.geometry.distances import between_segments, near_in_plan
from grundbau.model.parts.project import Project, pit_of
from grundbau.model.parts.surroundings import KeptClear
from grundbau.model.site.floors import floor_regions
from grundbau.model.site.ground_model import ground_model
from grundbau.model.site.surface import dug_level, terrain_at
from grundbau.model.structures.walls.anchors import Anchor, lines_of
from grundbau.model.structures.walls.layout import Layout, WallSide

_GROUT_BODIES = Measure("anchor_clearance", Text("Distance between grout bodies"), Text("between their axes"))
_BOREHOLES = Measure("anchor_clearance", Text("Distance between anchors"), Text("between their boreholes"))
_OBSTACLES = Measure("obstacle_clearance", Text("Anchors clear of obstacles"), Text("clear distance"))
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


def between_anchors(anchors: Sequence[Anchor], others: Sequence[Anchor]) -> Iterator[Gap]:
    """Each anchor with the one of the others that is worst for it. Both may be the same list."""
    for grout in (True, False) if anchors and others else ():
        lines, least, radii = zip(*(_to_keep_apart(some, grout=grout) for some in (anchors, others)), strict=True)
        pairs = near_in_plan(lines[0], lines[1], max(least[0].max(), least[1].max()) + LOOKED_AT)
        first, second = pairs[:, pairs[0] != pairs[1]] if anchors is others else pairs
        distances, points = between_segments(lines[0][first], lines[1][second])
        found, needed = distances - radii[0][first] - radii[1][second], np.maximum(least[0][first], least[1][second])
        near = np.flatnonzero(found < needed + LOOKED_AT - 1e-4)
        order = near[np.lexsort((second[near], (found / needed)[near].round(5), first[near]))]
        for at in order[np.unique(first[order], return_index=True)[1]]:
            measure, other = _GROUT_BODIES if grout else _BOREHOLES, others[second[at]].name
            yield of_anchor(measure, anchors[first[at]], other, needed[at], found[at], points[at])


def _to_keep_apart(anchors: Sequence[Anchor], *, grout: bool) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    least = np.array([anchor.row.grout_spacing if grout else anchor.row.clearance for anchor in anchors])
    radii = np.array([0.0 if grout else anchor.row.grout_diameter / 2 for anchor in anchors])
    return lines_of(anchors, grout=grout), least, radii


def to_obstacles(project: Project, anchors: Sequence[Anchor]) -> Iterator[Gap]:
    """Those that are far from an obstacle in plan are left out, unless all are."""
    for body in map(ObstacleBody, project.all_of(KeptClear) if anchors else ()):
        for grout, needed in ((False, body.obstacle.clearance), (True, body.obstacle.grout_clearance)):
            lines, other = (
                lines_of(anchors, grout=grout),
                body.obstacle.name + (Text(", from its grout body") if grout else ""),
            )
            apart = shapely.distance(shapely.linestrings(lines[..., :2]), body.plan)
            for at in np.flatnonzero(apart <= max(needed + LOOKED_AT, apart.min()) + 1e-3):
                (distance, point), anchor = body.to_line(lines[at]), anchors[at]
                yield of_anchor(_OBSTACLES, anchor, other, needed, distance - anchor.row.grout_diameter / 2, point)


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
                yield of_anchor(_WALLS, anchor, side.name, anchor.row.clearance, gap, point)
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
