"""Graded triangles from Delaunay's method, with edges along given lines."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import Delaunay, cKDTree

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.texts import Text

Field = Callable[[np.ndarray], np.ndarray]
"""A value for each row of (x, y)."""
_SAME, _SMOOTHINGS, _SPLITTINGS = 1e-6, 6, 12
MOST_TRIANGLES = 40_000


@dataclass(frozen=True)
class Guide:
    """A line, by its points at distances along it. Each break becomes a corner; lines may only meet at breaks."""

    at: Callable[[np.ndarray], np.ndarray]
    breaks: Sequence[float]


@dataclass(frozen=True, eq=False)
class Triangles:
    points: np.ndarray
    corners: np.ndarray
    chains: list[np.ndarray]
    """For each guide, the points along it."""
    middles: list[np.ndarray]
    """For each guide, (x, y) on it halfway between those."""
    stations: list[np.ndarray]
    """For each guide, the distances of its chain."""


def straight(start: ArrayLike, end: ArrayLike) -> Guide:
    origin, run = np.asarray(start, float), np.subtract(end, start)
    length = float(np.hypot(*run))
    return Guide(lambda along: origin + np.multiply.outer(along / length, run), (0.0, length))


def noded(polylines: Iterable[ArrayLike]) -> list[Guide]:
    """Their straight pieces, cut where they cross or touch, and each only once."""
    ends = np.array([pair for line in polylines for pair in itertools.pairwise(np.asarray(line, float))])
    ends = ends[np.hypot(*(ends[:, 1] - ends[:, 0]).T) > 10 * _SAME]
    starts, runs, pieces = ends[:, 0], ends[:, 1] - ends[:, 0], {}
    for start, run in zip(starts, runs, strict=True):
        offsets, length = ends - start, np.hypot(*run)
        along, beside = offsets @ run / length, offsets @ [-run[1], run[0]] / length
        crosses = beside[:, 0] * beside[:, 1] < -(_SAME**2)
        share = beside[crosses, 0] / (beside[crosses, 0] - beside[crosses, 1])
        cuts = np.sort([*along[np.abs(beside) < _SAME], *(along[crosses, 0] + share * np.diff(along[crosses])[:, 0])])
        cuts = cuts[(cuts > -_SAME) & (cuts < length + _SAME)]
        points = start + np.outer(cuts[np.diff(cuts, prepend=-1) > 10 * _SAME] / length, run)
        for pair in itertools.pairwise(points):
            pieces[frozenset(tuple(point) for point in np.round(np.add(pair, _SAME / 7), 5).tolist())] = pair
    return [straight(*pair) for pair in pieces.values()]


def graded(near: ArrayLike, finest: float, growth: float, coarsest: float) -> Field:
    """Sizes that grow by ``growth`` times the distance from the nearest of some points."""
    tree = cKDTree(near)
    return lambda points: np.minimum(finest + growth * tree.query(points)[0], coarsest)


def triangulate(guides: Sequence[Guide], size: Field, inside: Field, hints: Sequence[Guide] = ()) -> Triangles:
    """The guides must enclose what is ``inside``. Edges follow the hints wherever no guide is near."""
    stations = [_divided(guide, size) for guide in guides]
    fixed, chains = _chained(guides, stations)
    suggested = np.vstack([np.zeros((0, 2)), *(hint.at(_divided(hint, size)) for hint in hints)])
    suggested = _apart(_clear_of(suggested[inside(suggested)], fixed, chains, size), size)
    free = _lattice(fixed.min(axis=0), fixed.max(axis=0), size)
    free = _clear_of(free[inside(free)], np.vstack([fixed, suggested]), chains, size)
    for _ in range(_SMOOTHINGS):
        checkpoint()
        points = np.vstack([fixed, suggested, free])
        moved = _smoothed(points, _triangles(points, inside), size)[len(points) - len(free) :]
        free = _clear_of(moved[inside(moved)], np.vstack([fixed, suggested]), chains, size)
    for _ in range(_SPLITTINGS):
        points = np.vstack([fixed, suggested, free])
        corners = _triangles(points, inside)
        edges = np.sort(corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1) @ [len(points), 1]
        halves = [(along[:-1] + along[1:]) / 2 for along in stations]
        lost = [~np.isin(np.sort([chain[:-1], chain[1:]], axis=0).T @ [len(points), 1], edges) for chain in chains]
        if not any(missing.any() for missing in lost):
            used, corners = np.unique(corners, return_inverse=True)
            middles = [guide.at(half) for guide, half in zip(guides, halves, strict=True)]
            return Triangles(
                points[used], corners.reshape(-1, 3), [used.searchsorted(c) for c in chains], middles, stations
            )
        stations = [np.union1d(a, half[missing]) for a, half, missing in zip(stations, halves, lost, strict=True)]
        fixed, chains = _chained(guides, stations)
    raise NoSolutionError(Text("its section cannot be meshed, as two of its lines nearly coincide"))


def _divided(guide: Guide, size: Field) -> np.ndarray:
    stations = [np.array(guide.breaks[:1], float)]
    for start, end in itertools.pairwise(guide.breaks):
        along = start + (end - start) * (1 - np.cos(np.linspace(0, np.pi, 201))) / 2
        count = np.append(0, np.cumsum(np.diff(along) / size(guide.at((along[:-1] + along[1:]) / 2))))
        stations.append(np.interp(np.linspace(0, count[-1], max(round(count[-1]), 1) + 1)[1:], count, along))
    return np.concatenate(stations)


def _chained(guides: Sequence[Guide], stations: Sequence[np.ndarray]) -> tuple[np.ndarray, list[np.ndarray]]:
    """The points of all guides, with shared ones only once, and the numbers of each guide's."""
    points = np.vstack([guide.at(along) for guide, along in zip(guides, stations, strict=True)])
    first = [min(same) for same in cKDTree(points).query_ball_point(points, 5 * _SAME)]
    kept, numbers = np.unique(first, return_inverse=True)
    return points[kept], np.split(numbers, np.cumsum(list(map(len, stations)))[:-1])


def _lattice(low: np.ndarray, high: np.ndarray, size: Field) -> np.ndarray:
    """The centres of squares that are quartered until each has the size wanted there."""
    centres, width, found = ((low + high) / 2)[None], float((high - low).max()), []
    while len(centres):
        small = width <= 1.3 * size(centres)
        found.append(centres[small])
        centres = (centres[~small, None] + width / 4 * np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]])).reshape(-1, 2)
        width /= 2
        centres = centres[np.all((centres > low - width) & (centres < high + width), axis=1)]
        if 2 * (len(centres) + sum(map(len, found))) > MOST_TRIANGLES:
            raise NoSolutionError(
                Text("its mesh would have more than {count} triangles; give larger elements", count=MOST_TRIANGLES)
            )
    points = np.vstack(found)
    return points[np.all((points > low) & (points < high), axis=1)]


def _clear_of(points: np.ndarray, fixed: np.ndarray, chains: Sequence[np.ndarray], size: Field) -> np.ndarray:
    """Those that are neither near a fixed point nor in the circle over an edge of a chain."""
    if not len(points):
        return points
    starts, ends = (fixed[np.concatenate([chain[part] for chain in chains])] for part in (np.s_[:-1], np.s_[1:]))
    keep = cKDTree(fixed).query(points)[0] > 0.55 * size(points)
    for near in cKDTree(points).query_ball_point((starts + ends) / 2, 0.51 * np.hypot(*(ends - starts).T)):
        keep[near] = False
    return points[keep]


def _apart(points: np.ndarray, size: Field) -> np.ndarray:
    """Of points that crowd, the first."""
    keep = np.ones(len(points), bool)
    for number, near in enumerate(cKDTree(points).query_ball_point(points, 0.3 * size(points)) if len(points) else ()):
        keep[number] = not any(keep[other] for other in near if other < number)
    return points[keep]


def _areas(points: np.ndarray, corners: np.ndarray) -> np.ndarray:
    (x1, y1), (x2, y2) = ((points[corners[:, corner]] - points[corners[:, 0]]).T for corner in (1, 2))
    return np.abs(x1 * y2 - x2 * y1) / 2


def _triangles(points: np.ndarray, inside: Field) -> np.ndarray:
    """Far points all round keep slivers from forming along the straight parts of the outline."""
    low, high = points.min(axis=0), points.max(axis=0)
    frame = (low + high) / 2 + (high - low).max() * np.array([[-2, -2], [2, -2], [2, 2], [-2, 2]])
    corners = Delaunay(np.vstack([points, frame]) - (low + high) / 2).simplices
    corners = corners[corners.max(axis=1) < len(points)].astype(np.int64)
    return corners[inside(points[corners].mean(axis=1)) & (_areas(points, corners) > _SAME**2)]


def _smoothed(points: np.ndarray, corners: np.ndarray, size: Field) -> np.ndarray:
    """Each point moves towards those of its triangles that are too large."""
    centres = points[corners].mean(axis=1)
    weights = np.repeat(_areas(points, corners) / size(centres) ** 2, 3)
    total, x, y = (
        np.bincount(corners.ravel(), weights * v, len(points)) for v in (1, *np.repeat(centres, 3, axis=0).T)
    )
    return np.where(total[:, None] > 0, np.column_stack([x, y]) / np.maximum(total, 1e-300)[:, None], points)
