"""The loads of the site on a frame: σ_z on its roof and 2·σ_x on its walls, from the elastic half-space."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.half_space import HalfSpaceStresses, polygon_stresses
from grundbau.calc.tunnel_frames.system.surroundings import LoadedStrip, Ordinates, SiteLoad
from grundbau.model.account.influences import Pressure, overlaps
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.account.spreading import seen_from
from grundbau.model.parts.tunnels import TunnelFrame
from grundbau.model.structures.tunnel_frames.block_site import BlockSite
from grundbau.model.structures.tunnel_frames.profiles import BlockSurface, evenly

RIGID_WALL = 2.0
"""On σ_x: a wall that does not yield acts as a mirror."""
NEGLIGIBLE = 0.05
"""In kPa."""
_ON_THE_ROOF = 0.05
"""A load that acts no more than this below the top of the roof stands on it, in m."""
_FINEST, _COARSEST = 0.04, 0.4
"""Of the points at which stresses are found, in m."""
_FAR = 1e5


def _action(load: Pressure) -> str:
    if load.occurrence.situation:
        return "accidental"
    return "variable" if load.variable else "permanent"


def _width(plan: shapely.Polygon) -> float:
    """The shorter side of the smallest rectangle round it."""
    corners = shapely.get_coordinates(plan.minimum_rotated_rectangle)
    return round(min(itertools.starmap(math.dist, itertools.pairwise(corners[:3].tolist()))), 4)


def _rings(area: shapely.Geometry) -> Iterator[np.ndarray]:
    """From (station, x) to rows of (x, station), turning as the half-space takes them."""
    for part in shapely.get_parts(area):
        if isinstance(part, shapely.Polygon) and part.area > 1e-9:
            turned = orient(part, -1.0)
            yield from (shapely.get_coordinates(ring)[:, ::-1] for ring in (turned.exterior, *turned.interiors))


@dataclass(frozen=True, eq=False)
class BlockLoad:
    """A load as one block sees it."""

    load: Pressure
    site: BlockSite

    @cached_property
    def plan(self) -> shapely.Geometry:
        """In (station, x)."""
        return seen_from(self.site.placed.edge, self.load.plan)

    @cached_property
    def level(self) -> float | None:
        """None if it acts on the surface. Nothing spreads above the ground."""
        level, ground = self.load.level, self.site.ground
        return None if level is None or level >= ground.surface(ground.creases(self.load.plan)).max() else level

    @cached_property
    def traction(self) -> float:
        """To the right, in kPa."""
        return round(float(np.dot(self.load.horizontal, self.site.placed.edge.outward)), 6)

    @cached_property
    def distance(self) -> float:
        """From the block in plan, in m."""
        return float(self.load.plan.distance(self.site.plan))

    @cached_property
    def stations(self) -> list[float]:
        """Where it starts and ends, and its middle: as a whole and over the roof."""
        section, found = self.site.section, []
        over = self.plan.intersection(shapely.box(0, section.left, self.site.length, section.right))
        for part in (part for part in (self.plan, *shapely.get_parts(over)) if part.area):
            first, _, last, _ = part.bounds
            found += [first + 0.01, part.centroid.x, last - 0.01]
        return found

    def _stresses(self, area: shapely.Geometry, s: np.ndarray, x: np.ndarray, z: np.ndarray) -> HalfSpaceStresses:
        """Nothing acts above the load."""
        found = polygon_stresses(_rings(area), x, s, z, self.load.pressure, self.traction)
        return HalfSpaceStresses(*(np.where(z >= -_ON_THE_ROOF, stress, 0.0) for stress in found))

    def below(self, surface: BlockSurface, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
        """How far points of the frame lie below it, by (station, point). A surface load follows the ground."""
        levels = np.array([np.interp(xs, surface.xs, row) for row in surface.levels])
        if self.level is not None:
            levels = np.full(levels.shape, self.level)
        return levels - self.site.base_at(surface.stations)[:, None] - ys

    def on_roof(self, surface: BlockSurface, xs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """σ_z, and the drag of its horizontal part, by (station, x)."""
        depths = self.below(surface, xs, np.full(len(xs), self.site.section.top))
        vertical = self._stresses(self.plan, surface.stations[:, None], xs, depths).vertical
        if not self.traction:
            return vertical, np.zeros(vertical.shape)
        drag = polygon_stresses(_rings(self.plan), xs, surface.stations[:, None], depths, 0.0, self.traction).shear
        return vertical, np.where(depths >= -_ON_THE_ROOF, drag, 0.0)

    def on_wall(self, surface: BlockSurface, sign: int, ys: np.ndarray) -> np.ndarray:
        """2·σ_x by (station, y). The frame shields a wall from what lies beyond the other."""
        section = self.site.section
        face, other = (section.left, section.right) if sign < 0 else (section.right, section.left)
        low, high = sorted((other, sign * _FAR))
        area, xs = self.plan.intersection(shapely.box(-_FAR, low, _FAR, high)), np.full(len(ys), face)
        depths = self.below(surface, xs, ys)
        return RIGID_WALL * self._stresses(area, surface.stations[:, None], xs, depths).horizontal

    def footprints(self, surface: BlockSurface) -> list[list[tuple[float, float]]]:
        """For each station, from and to which x it stands over the roof, if it is nearer to that than it is wide."""
        section, found = self.site.section, list[list[tuple[float, float]]]()
        if self.distance > 0:
            return [[] for _ in surface.stations]
        xs, width = surface.xs[surface.over_roof], _width(self.load.plan)
        covers = self.below(surface, xs, np.full(len(xs), section.top))
        for station, cover in zip(surface.stations.tolist(), covers, strict=True):
            across = shapely.LineString([(station, section.left), (station, section.right)])
            ends = (part.bounds[1::2] for part in shapely.get_parts(across.intersection(self.plan)) if part.length)
            near = ((a, b, np.interp([a, (a + b) / 2, b], xs, cover).min()) for a, b in ends)
            found.append([(round(a, 4), round(b, 4)) for a, b, gap in near if -_ON_THE_ROOF <= gap < width - 1e-6])
        return found

    @property
    def strip(self) -> LoadedStrip:
        """Its part that lies alongside the block, or else all of it."""
        alongside = self.plan.intersection(shapely.box(0, -_FAR, self.site.length, _FAR))
        _, start, _, end = (alongside if alongside.area else self.plan).bounds
        label = Text("{load}: {pressure:.4g} kPa, ", load=self.load.owner, pressure=self.load.pressure) + self.place
        return LoadedStrip(label, round(start, 3), round(end, 3), self.level)

    @property
    def place(self) -> Text:
        words = (
            Text("{distance:.2f} m away", distance=self.distance) if self.distance > 0.005 else Text("over the roof")
        )
        return words if self.level is None else words + Text(", at {level:+.2f}", level=self.level)


def _ordinates(places: np.ndarray, pressures: np.ndarray) -> Ordinates:
    if np.abs(pressures).max() < NEGLIGIBLE:
        return ()
    return tuple(zip(places.round(6).tolist(), pressures.round(3).tolist(), strict=True))


class LoadsAlong:
    """The pressures from loads that act together, in kPa by (station, place) of a block."""

    def __init__(self, loads: Sequence[BlockLoad], surface: BlockSurface) -> None:
        self.loads, section = loads, surface.site.section
        self.action, self.exclusive = _action(loads[0].load), _exclusive(loads)
        step = spacing(loads, surface.site) / 2
        self.xs, self.ys = evenly(section.left, section.right, step), evenly(section.bottom, section.top, step)
        self._spread, drags = np.array([load.on_roof(surface, self.xs) for load in loads]).swapaxes(0, 1)
        self.roof, self.drag = self._spread.sum(axis=0).clip(0), drags.sum(axis=0)
        self.walls = {
            sign: np.sum([load.on_wall(surface, sign, self.ys) for load in loads], axis=0).clip(0) for sign in (-1, 1)
        }
        self._footprints = [load.footprints(surface) for load in loads]

    def unspread(self, row: int) -> Diagram | None:
        """On the roof at one station, with the near footings unspread; None if there are none."""
        if not any(footprints[row] for footprints in self._footprints):
            return None
        parts = [Diagram(self.xs[[0, -1]], [0.0])]
        for load, spread, footprints in zip(self.loads, self._spread, self._footprints, strict=True):
            near = [Diagram(ends, [load.load.pressure]) for ends in footprints[row]]
            parts += near or [Diagram.through(self.xs, spread[row])]
        return Diagram.total(parts).at_least(parts[0])

    def at(self, row: int) -> SiteLoad | None:
        """None if it is negligible there."""
        unspread, occurrences = self.unspread(row), [load.load.occurrence for load in self.loads]
        first, second, third = (max(shares) for shares in zip(*(o.shares for o in occurrences), strict=True))
        found = SiteLoad(
            name=joined(" + ", dict.fromkeys(load.load.owner for load in self.loads)),
            action=self.action,
            shares=(first, second, third),
            exclusive=self.exclusive,
            roof=_ordinates(self.xs, self.roof[row]),
            unspread=_ordinates(*unspread.outline()) if unspread else (),
            drag=_ordinates(self.xs, self.drag[row]),
            left=_ordinates(self.ys, self.walls[-1][row]),
            right=_ordinates(self.ys, self.walls[1][row]),
            strips=tuple(load.strip for load in self.loads),
        )
        return found if any(found.pressures) else None


def _exclusive(loads: Sequence[BlockLoad]) -> str:
    """Only what all of them exclude."""
    texts = {load.load.occurrence.exclusive for load in loads}
    return texts.pop() if len(texts) == 1 else ""


def spacing(loads: Sequence[BlockLoad], site: BlockSite) -> float:
    """Of points that catch the peaks of the stresses: half the least distance of a load from the frame, in m."""
    least = site.extremes()[0]
    cover = least.surface - least.base - site.section.top
    gaps = (math.hypot(load.distance, cover if load.level is None else max(load.level - site.top, 0)) for load in loads)
    return float(np.clip(round(min(gaps, default=math.inf) / 2, 2), 2 * _FINEST, _COARSEST))


class FrameLoads:
    """Which loads of the site act on which block."""

    def __init__(self, frame: TunnelFrame, sites: Sequence[BlockSite], loads: Sequence[Pressure]) -> None:
        self._frame, self._loads, bottom = frame, loads, min(site.underside for site in sites)
        taken = [load for load in loads if not self._refusal(load) and (load.level is None or load.level > bottom)]
        self._near = {site: [BlockLoad(p, site) for p in taken if overlaps(p.plan, site.loaded)] for site in sites}

    def _refusal(self, load: Pressure) -> Text | None:
        if load.occurrence.situation == "BS-E":
            return Text("It is a seismic load, and frames are not designed for earthquakes.")
        if not self._frame.analysis.generate_combinations:
            return Text("The frame generates no combinations, so no load of the site acts on it.")
        return None

    def on(self, site: BlockSite) -> list[list[BlockLoad]]:
        """In groups that act together: those of one part, or with one text for it."""
        groups: dict[tuple[str, bool, str], list[BlockLoad]] = {}
        for near in self._near[site]:
            load, together = near.load, near.load.occurrence.together
            groups.setdefault((_action(load), bool(together), together or load.owner), []).append(near)
        return list(groups.values())

    def entries(self) -> Iterator[Entry]:
        seen: dict[Pressure, list[BlockLoad]] = {}
        for near in itertools.chain(*self._near.values()):
            seen.setdefault(near.load, []).append(near)
        for load in self._loads:
            if why := self._refusal(load):
                yield left_out(load, why)
            elif load in seen:
                yield from _entries(load, seen[load])


def _entries(load: Pressure, blocks: Sequence[BlockLoad]) -> Iterator[Entry]:
    nearest = min(blocks, key=lambda near: near.distance)
    actions = {
        "permanent": Text("permanent, with and without it"),
        "variable": Text("variable, ψ = {shares}", shares=" / ".join(f"{psi:g}" for psi in load.occurrence.shares)),
        "accidental": Text("accidental"),
    }
    how = Text(
        "{pressure:.4g} kPa, {place}: σ_z on the roof and 2·σ_x on the walls; {action}",
        pressure=load.pressure,
        place=nearest.place,
        action=actions[_action(load)],
    )
    if nearest.traction:
        how += Text("; {traction:.4g} kPa across the tunnel", traction=abs(nearest.traction))
    yield Entry(load, how)
    over = [near for near in blocks if overlaps(load.plan, near.site.plan)]
    if any(near.level is not None and near.level < near.site.top - _ON_THE_ROOF for near in over):
        yield left_out(load, Text("It acts within the frame's outline, below the top of the roof."))
    if over and abs(np.dot(load.horizontal, nearest.site.placed.edge.along)) > NEGLIGIBLE:
        yield left_out(load, Text("It also pushes along the tunnel, and forces along the tunnel are not calculated."))
