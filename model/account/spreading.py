"""From a load on an area in plan to strips beside an edge."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from grundbau.model.geometry.plan import Edge

_FULL, _MOST_HALVINGS, _DECIMALS = 0.8, 2, 4
"""An area that fills this share of the rectangle round it counts as that rectangle."""
_DEEP = 6.0
"""What lies this far behind the front of a load, in m, also spreads from its own distance."""
_THIN, _THIN_SHARE = 1.0, 0.5
"""A band may be so many m deep, or this share of its distance from the wall, without filling its rectangle."""
_STEP, _MOST_CUTS, _MOST_TRIED = 0.45, 8, 40
"""A cut that shrinks the rectangles round a band to this share has found a step in the outline."""


class Patch(NamedTuple):
    """A rectangle in the stations and distances of an edge, which carries a share of a load's pressure."""

    first: float
    last: float
    near: float
    far: float
    share: float = 1.0


def seen_from(edge: Edge, plan: shapely.Geometry) -> shapely.Geometry:
    """With stations for x and distances for y."""
    return shapely.transform(plan, lambda points: np.column_stack(edge.local(points.T)))


def patches_of(area: shapely.Geometry, halvings: int = _MOST_HALVINGS) -> Iterator[Patch]:
    """Rectangles that cover an area of ``seen_from``, and carry at least its load."""
    for part in _parts(area):
        first, near, last, far = part.bounds
        filled = part.area / ((last - first) * (far - near))
        if filled >= _FULL or not halvings:
            first, last, near, far = (round(value, _DECIMALS) + 0.0 for value in (first, last, near, far))
            yield Patch(first, last, near, far, 1.0 if filled >= _FULL else round(filled / _FULL, _DECIMALS))
            continue
        for limits in ((near, (near + far) / 2), ((near + far) / 2, far)):
            yield from patches_of(part.intersection(shapely.box(first, limits[0], last, limits[1])), halvings - 1)


def bands_of(area: shapely.Geometry, cuts: int = _MOST_CUTS) -> Iterator[Patch]:
    """``patches_of`` for what lies behind a wall, where the nearest part of a load matters most.

    The area is cut at the steps of its outline, and into bands that are the thinner the nearer they lie.
    """
    for part in _parts(area):
        first, near, last, far = part.bounds
        whole, share = (last - first) * (far - near), 1.0
        if round(part.area / whole, _DECIMALS) < _FULL:
            halves = _tightest_halves(part)
            is_thin = round(far - near, _DECIMALS) <= round(max(_THIN, _THIN_SHARE * near), _DECIMALS)
            if cuts and (not is_thin or _boxed(halves) < _STEP * whole):
                yield from (patch for half in halves for patch in bands_of(half, cuts - 1))
                continue
            share = min(max(part.area / whole / _FULL, _densest_share(part)), 1.0)
        yield Patch(*(round(value, _DECIMALS) + 0.0 for value in (first, last, near, far, share)))


def _parts(area: shapely.Geometry) -> list[shapely.Geometry]:
    return [part for part in shapely.get_parts(area) if part.area > 1e-4]


def _boxed(areas: list[shapely.Geometry]) -> float:
    """The area of the rectangles round all their parts, in m²."""
    return round(sum(part.envelope.area for area in areas for part in _parts(area)), 3)


def _corner_values(part: shapely.Geometry, axis: int) -> np.ndarray:
    """The stations (0) or the distances (1) of its corners, in order; of a curve, only some."""
    values = np.unique(shapely.get_coordinates(part)[:, axis])
    return values[np.unique(np.linspace(0, len(values) - 1, _MOST_TRIED).round().astype(int))]


def _tightest_halves(part: shapely.Geometry) -> list[shapely.Geometry]:
    """Cut in the middle or at a corner, wherever the rectangles round both halves are smallest."""
    first, near, last, far = part.bounds
    distances = [(near + far) / 2, *(d for d in _corner_values(part, 1) if near + 1e-3 < d < far - 1e-3)]
    boxes = (shapely.box(first, [near, distance], last, [distance, far]) for distance in distances)
    return min((list(shapely.intersection(part, pair)) for pair in boxes), key=_boxed)


def _densest_share(part: shapely.Geometry) -> float:
    """With which its rectangle, spread at 45°, presses at least as much as any length of it would alone."""
    first, near, last, far = part.bounds
    stations = _corner_values(part, 0)
    carried = shapely.area(shapely.intersection(part, shapely.box(first - 1, near, stations, far))) / (far - near)
    lengths, loads = (np.subtract.outer(values, values) for values in (stations, carried))
    some = lengths > min(0.01, (last - first) / 2)
    return float((loads[some] / (lengths[some] + 2 * near)).max() * (last - first + 2 * near) / (last - first))


def spread_at_45_degrees(patch: Patch, distance: float | None = None) -> Patch:
    """The endless strip that stands for a load of limited length, and the run of wall that it acts on.

    q_r = q·l / (l + 2·a) on the length l + 2·a, where the load is l long and a from the wall, both in m.
    """
    apart, length = patch.near if distance is None else distance, patch.last - patch.first
    first, last = round(patch.first - apart, _DECIMALS), round(patch.last + apart, _DECIMALS)
    return Patch(first, last, patch.near, patch.far, round(patch.share * length / (length + 2 * apart), 6))


def strips_behind(edge: Edge, plan: shapely.Geometry) -> list[Patch]:
    """What an area behind an edge puts on it, spread at 45°; each strip acts from its first to its last station.

    Beyond an end of the edge, the front of a load may miss it while its back does not. That back then spreads from
    its middle.
    """
    area = seen_from(edge, plan)
    if area.is_empty or (far := area.bounds[3]) <= 0:
        return []
    area = area.intersection(shapely.box(area.bounds[0], 0, area.bounds[2], far))
    strips = [strip for patch in bands_of(area) for strip in _with_shoulders(patch) if _acts_on(edge, strip)]
    if strips:
        return strips
    backs = patches_of(area.intersection(fan(edge.length, far)), halvings=0)
    spread = (spread_at_45_degrees(patch, (patch.near + patch.far) / 2) for patch in backs)
    return [strip for strip in spread if _acts_on(edge, strip)]


def _with_shoulders(patch: Patch) -> Iterator[Patch]:
    """The back of a deep load, such as a building, reaches further along the wall than its front does."""
    yield (front := spread_at_45_degrees(patch))
    if patch.far - patch.near > _DEEP:
        back = patch._replace(near=round(patch.near + _DEEP, _DECIMALS))
        back = spread_at_45_degrees(back, (back.near + back.far) / 2)
        yield from (back._replace(last=front.first), back._replace(first=front.last))


def _acts_on(edge: Edge, strip: Patch) -> bool:
    return min(strip.last, edge.length) - max(strip.first, 0.0) > 1e-3


def fan(length: float, reach: float) -> shapely.Polygon:
    """What lies behind a run of wall within 45° of its ends, in its stations and distances."""
    return shapely.Polygon([(0, 0), (length, 0), (length + reach, reach), (-reach, reach)])


def on_site(edge: Edge, area: shapely.Geometry) -> shapely.Geometry:
    """The inverse of ``seen_from``."""
    return shapely.transform(area, lambda points: edge.in_plan(*points.T))


def band(edge: Edge, near: float, far: float) -> shapely.Polygon:
    """Between two distances from an edge, along all of it, on the site."""
    return on_site(edge, shapely.box(0, min(near, far), edge.length, max(near, far)))
