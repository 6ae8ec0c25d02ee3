"""Least distances in space, on arrays of straight pieces: (piece, start or end, x y z)."""

import numpy as np
import shapely

Nearest = tuple[float, np.ndarray]
"""A distance, and the point from which it is measured."""
_SAMPLE = 0.05


def between_segments(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Pair by pair: the distance, and the nearest point of the first."""
    u, v, w = first[:, 1] - first[:, 0], second[:, 1] - second[:, 0], first[:, 0] - second[:, 0]
    uu, uv, vv, uw, vw = (np.einsum("ij,ij->i", a, b) for a, b in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    determinant = uu * vv - uv**2
    skew = determinant > 1e-12 * uu * vv
    s = np.clip(np.where(skew, (uv * vw - vv * uw) / np.where(skew, determinant, 1), 0.5), 0, 1)
    t = np.clip((uv * s + vw) / vv, 0, 1)
    s = np.clip((uv * t - uw) / uu, 0, 1)
    return np.linalg.norm(w + s[:, None] * u - t[:, None] * v, axis=1), first[:, 0] + s[:, None] * u


def from_upright(points: np.ndarray, plan: shapely.Geometry, bottom: float, top: float) -> np.ndarray:
    """The distances of points from an upright body."""
    gaps = np.maximum(np.maximum(bottom - points[:, 2], points[:, 2] - top), 0)
    return np.hypot(shapely.distance(shapely.points(points[:, :2]), plan), gaps)


def to_upright(segment: np.ndarray, plan: shapely.Geometry, bottom: float, top: float) -> Nearest:
    """The distance of one piece from an upright body, and its nearest point; from points 5 cm apart, then 0.5 mm."""
    start, end = segment
    count = int(np.linalg.norm(end - start) / _SAMPLE) + 2
    for number in (count, 201):
        points = np.linspace(start, end, number)
        distances = from_upright(points, plan, bottom, top)
        at = int(distances.argmin())
        start, end = points[max(at - 1, 0)], points[min(at + 1, number - 1)]
    return float(distances[at]), points[at]


def to_triangles(segments: np.ndarray, triangles: np.ndarray) -> Nearest:
    """The least distance between any piece and any triangle, and that piece's nearest point."""
    lines, faces = np.repeat(segments, len(triangles), axis=0), np.tile(triangles, (len(segments), 1, 1))
    found = [between_segments(lines, faces[:, [n - 1, n]]) for n in range(3)]
    normals = np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])
    normals /= np.linalg.norm(normals, axis=1)[:, None]
    first, last = np.einsum("ijk,ik->ji", lines - faces[:, :1], normals)
    through = np.clip(first / np.where(first == last, 1, first - last), 0, 1)
    for share in (0.0, 1.0, through):  # the ends, and where it meets the plane
        points = lines[:, 0] + np.reshape(share, (-1, 1)) * (lines[:, 1] - lines[:, 0])
        turns = np.einsum("ijk,ik->ij", np.cross(np.roll(faces, -1, axis=1) - faces, points[:, None] - faces), normals)
        found.append((np.where(turns.min(axis=1) >= 0, np.abs(first + share * (last - first)), np.inf), points))
    distances, points = map(np.concatenate, zip(*found, strict=True))
    return float(distances.min()), points[distances.argmin()]


def encloses(triangles: np.ndarray, point: np.ndarray) -> bool:
    """By the solid angle that they take up (van Oosterom and Strackee)."""
    arms = triangles - point
    lengths = np.linalg.norm(arms, axis=2)
    dots = np.einsum("ijk,ijk->ij", np.roll(arms, 1, axis=1), np.roll(arms, -1, axis=1))
    angles = 2 * np.arctan2(np.linalg.det(arms), lengths.prod(axis=1) + (dots * lengths).sum(axis=1))
    return bool(abs(angles.sum()) > 3 * np.pi)
