"""Chooses the cross-sections in which a block is designed, and gives each its ground and its loads.

The block is scanned along its length. Simple measures stand for the forces: the pressure on each span and each wall,
weighted towards either end and towards the middle; the push to either side; the cover; and the uplift. The fewest
stations are kept that bring every measure to its greatest value.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from grundbau.calc.base.diagram import merged
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.ground import WATER
from grundbau.calc.tunnel_frames.system.system import Block, FrameSite
from grundbau.model.account.influences import Digging, Flood
from grundbau.model.geometry.plan import Vector
from grundbau.model.parts.project import Project
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.tunnel_frames.block_site import BlockSite
from grundbau.model.structures.tunnel_frames.loads import NEGLIGIBLE, BlockLoad, LoadsAlong, spacing
from grundbau.model.structures.tunnel_frames.profiles import BlockSurface, evenly

_CLOSE_ENOUGH = 0.005
"""A station serves a measure that it brings to within this share of its greatest value."""
_UNIT_WEIGHT, _AT_REST = 20.0, 0.5
"""They only rank the stations."""


def cut_block(
    project: Project,
    site: BlockSite,
    loads: Sequence[Sequence[BlockLoad]],
    pits: Sequence[Sequence[Digging]],
    floods: Sequence[Flood],
) -> Block:
    """``loads`` come in groups that act together, and ``pits`` by the state in which they are dug."""
    cuts = list(_cuts(project, site, loads, (), floods))
    for diggings in pits:
        cuts += _cuts(project, site, loads, diggings, floods)
    distinct = dict.fromkeys(cuts)
    return Block(site.placed.name, tuple(depth for depth, _ in distinct), tuple(ground for _, ground in distinct))


def _cuts(
    project: Project,
    site: BlockSite,
    groups: Sequence[Sequence[BlockLoad]],
    diggings: Sequence[Digging],
    floods: Sequence[Flood],
) -> Iterator[tuple[float, FrameSite]]:
    """In one state of digging, each with the depth of the top of the base."""

    def level_ground(station: float) -> tuple[float, FrameSite]:
        ground = _level_site(project, site.placed.edge.at(station, 0, 0), floods)
        return round(ground.level - float(site.base_at(station)), 8), ground

    if not (site.ground.varies or groups or diggings):
        yield from map(level_ground, (0.0, site.length))
        return
    surface = BlockSurface(site, _stations(site, [load for group in groups for load in group], diggings), diggings)
    if diggings:
        if not surface.is_dug.any():
            return
        surface = BlockSurface(site, surface.stations[surface.is_dug], diggings)
    loads = [LoadsAlong(group, surface) for group in groups]
    varies = site.ground.varies or site.placed.levels[0] != site.placed.levels[1]
    joints = [0, len(surface.stations) - 1] if varies and not diggings else []
    serves, shortfall = _serving(_measures(surface, loads))
    even = bool(serves.all()) and not varies
    for row in _governing(serves, shortfall, joints):
        station = float(surface.stations[row])
        if row in joints:
            station = site.length if row else 0.0
        depth, ground = level_ground(station)
        acting = tuple(filter(None, (load.at(row) for load in loads)))
        words = [] if even or row in joints else [Text("{station:.2f} m into the block", station=station)]
        if diggings:
            words.append(Text("{pits} dug", pits=joined(" + ", dict.fromkeys(d.owner for d in diggings))))
        profile = surface.profile(row, ground.level)
        label = joined(", ", words) if varies or acting or diggings else ""
        yield depth, replace(ground, profile=profile, loads=acting, label=label)


def _level_site(project: Project, point: Vector, floods: Sequence[Flood]) -> FrameSite:
    model, ground = ground_model(project), project.ground
    surface, water = model.level_at(point), model.water_at(point)
    levels = {
        Text("high water"): ground.highest_water_level,
        Text("groundwater"): water,
        Text("low water"): ground.lowest_water_level,
        Text("flood"): max((flood.level for flood in floods), default=None),
    }
    waters = {round(surface - level, 8): name for name, level in reversed(levels.items()) if level is not None}
    states: list[tuple[str, float | None]] = [(name, depth) for depth, name in reversed(waters.items())]
    if water is None and ground.lowest_water_level is None:
        states.append((Text("dry"), None))
    return FrameSite(surface, model.strata_at(point, surface), tuple(states))


def _stations(site: BlockSite, loads: Sequence[BlockLoad], diggings: Sequence[Digging]) -> np.ndarray:
    """Even ones, and those at which something short could hide between them."""
    special = [*(point.station for point in site.extremes()), *(station for load in loads for station in load.stations)]
    for digging in diggings:
        special += site.placed.edge.local(shapely.get_coordinates(digging.plan).T)[0].tolist()
    inside = [round(station, 3) for station in special if 0.005 < station < site.length - 0.005]
    return merged(evenly(0.0, site.length, spacing(loads, site)), inside)


def _weights(places: np.ndarray, spans: Sequence[tuple[float, float]]) -> np.ndarray:
    """(place, measure): means over each span, weighted like its shear at both ends and its moment in the middle."""
    columns = []
    for start, end in spans:
        t = (places - start) / (end - start)
        inside = (t >= 0) & (t <= 1)
        columns += [inside * shape for shape in (t, 1 - t, np.minimum(t, 1 - t))]
    weights = np.array(columns).T * np.gradient(places)[:, None]
    return weights / weights.sum(axis=0)


def _on_members(site: BlockSite, xs: np.ndarray, roof: np.ndarray, left: np.ndarray, right: np.ndarray) -> np.ndarray:
    """(station, measure) in kPa, from the pressures on the roof, and the three measures of each wall."""
    return np.hstack([roof @ _weights(xs, site.section.cells), left, right, left - right, right - left])


def _load_measures(site: BlockSite, load: LoadsAlong) -> np.ndarray:
    """A load that relieves may be absent, so none is negative."""
    section, xs = site.section, load.xs
    over_height = _weights(load.ys, [(section.bottom, section.top)])
    drag = load.drag.mean(axis=1, keepdims=True) * (section.right - section.left) / (section.top - section.bottom)
    left, right = load.walls[-1] @ over_height + drag.clip(0), load.walls[1] @ over_height - drag.clip(None, 0)
    cuts, unspread = np.concatenate([xs[:1], (xs[:-1] + xs[1:]) / 2, xs[-1:]]), load.roof.copy()
    for row in range(len(unspread)):
        if diagram := load.unspread(row):
            unspread[row] = np.diff(diagram.area(cuts)) / np.diff(cuts)
    return np.max([_on_members(site, xs, roof, left, right) for roof in (load.roof, unspread)], axis=0).clip(0)


def _measures(surface: BlockSurface, loads: Sequence[LoadsAlong]) -> np.ndarray:
    """(station, measure) in kPa: of the ground alone, and with each kind of load added in turn."""
    site, section = surface.site, surface.site.section
    base = site.base_at(surface.stations)
    cover = _UNIT_WEIGHT * (surface.levels[:, surface.over_roof] - base[:, None] - section.top)
    sides = []
    for sign in (-1, 1):
        level, gradient = surface.bound(sign, 1)
        pressure = _AT_REST * _UNIT_WEIGHT * (level - base - section.top / 2) * (1 + gradient**2)
        sides.append(np.repeat(pressure[:, None], 3, axis=1))
    total = _on_members(site, surface.xs[surface.over_roof], cover, *sides)
    water = site.ground.water(site.placed.edge.in_plan(surface.stations))
    head = np.zeros(len(base)) if water is None else WATER * (water - base - section.bottom).clip(0)
    lowest = [_AT_REST * _UNIT_WEIGHT * (base - surface.bound(sign, -1)[0]) for sign in (-1, 1)]
    steepest = [np.abs(surface.slope(sign)) for sign in (-1, 1)]
    extremes = [cover.max(axis=1), -cover.min(axis=1), -cover.mean(axis=1), head, head - cover.mean(axis=1)]
    found = [total, np.column_stack([*extremes, *lowest, *steepest])]
    for action in ("permanent", "variable", "accidental"):
        groups: dict[str | int, list[np.ndarray]] = {}
        for number, load in enumerate(loads):
            if load.action == action:
                key = action if action == "accidental" else load.exclusive or number
                groups.setdefault(key, []).append(_load_measures(site, load))
        if groups:
            total = total + np.sum([np.max(group, axis=0) for group in groups.values()], axis=0)
            found.append(total)
    return np.hstack(found)


def _serving(measures: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By (station, measure): whether it is close enough to the greatest, and what it lacks in units of that margin."""
    greatest = measures.max(axis=0)
    shortfall = (greatest - measures) / np.maximum(_CLOSE_ENOUGH * np.abs(greatest), 4 * NEGLIGIBLE)
    return shortfall <= 1, shortfall


def _governing(serves: np.ndarray, shortfall: np.ndarray, given: Sequence[int]) -> list[int]:
    """The given rows, and as few others as serve all measures."""
    rows = list(given)
    while (unserved := ~serves[rows].any(axis=0)).any():
        counts, misses = serves[:, unserved].sum(axis=1), shortfall[:, unserved].clip(0, 1).sum(axis=1)
        rows.append(int(np.lexsort((misses.round(6), -counts))[0]))
    return sorted(rows)


def alike(first: Block, second: Block) -> bool:
    """Whether they have the same cross-sections, with pressures that differ negligibly."""
    return first.depths == second.depths and all(map(_same_site, first.sites, second.sites))


def _same_site(first: FrameSite, second: FrameSite) -> bool:
    if replace(first, loads=(), label="") != replace(second, loads=(), label=""):
        return False
    if [(load.name, load.action) for load in first.loads] != [(load.name, load.action) for load in second.loads]:
        return False
    loads = zip(first.loads, second.loads, strict=True)
    pairs = (pair for one, other in loads for pair in zip(one.pressures, other.pressures, strict=True))
    return all(len(a) == len(b) and np.allclose(a, b, rtol=0, atol=(1e-3, NEGLIGIBLE) if a else 0) for a, b in pairs)
