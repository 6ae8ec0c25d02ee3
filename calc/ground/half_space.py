"""Stresses in an elastic half-space under an even load on a polygon (Boussinesq and Cerruti), in closed form.

Poisson's ratio is 0.5, which gives the greatest horizontal stress. Under an endless strip the stresses are those of
any ratio: σ_z, σ_x = p/π·[ϑ ± sin ϑ·cos ϑ] between its edges, with tan ϑ = x/z.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

_LEAST_DEPTH = 1e-3


class HalfSpaceStresses(NamedTuple):
    """In kPa; normal stresses are positive in compression."""

    vertical: np.ndarray
    """σ_z"""
    horizontal: np.ndarray
    """σ_x"""
    shear: np.ndarray
    """What the ground above a level plane exerts on it, along x."""


def polygon_stresses(
    rings: Iterable[ArrayLike], x: ArrayLike, y: ArrayLike, depth: ArrayLike, pressure: float, traction: float = 0.0
) -> HalfSpaceStresses:
    """At points (x, y) that lie at a depth below the load, in m. ``traction`` acts along x, ``pressure`` downwards.

    ``rings`` are closed rows of (x, y): anticlockwise round the load, and clockwise round its holes. A force F gives
    σ_ij = 3/(2π)·(F·r)·r_i·r_j / R⁵ at r from it, and the divergence theorem turns the integral of that over the area
    into a sum over its edges.
    """
    xs, ys, zs = (values[..., None] for values in np.broadcast_arrays(x, y, np.maximum(depth, _LEAST_DEPTH)))
    zz, xx, xz, xxx = np.zeros((4, *xs.shape[:-1]))
    for ring in rings:
        corners = np.asarray(ring, float)
        rays = np.array(np.broadcast_arrays(corners[:, 0] - xs, corners[:, 1] - ys, zs))
        units = rays / np.linalg.norm(rays, axis=0)
        first, second = units[..., :-1], units[..., 1:]
        normal, middle, near = np.cross(first, second, axis=0), first + second, 1 + (first * second).sum(axis=0)
        solid_angle = 2 * np.arctan2(normal[2], near + middle[2])
        zz += (solid_angle + normal[2] * middle[2] / near).sum(axis=-1)
        xx += (solid_angle + normal[0] * middle[0] / near).sum(axis=-1)
        xz -= (normal[0] * middle[2] / near).sum(axis=-1)
        if traction:
            xxx += _along_edges(rays, np.diff(corners, axis=0))
    p, q = pressure / (2 * math.pi), traction / (2 * math.pi)
    return HalfSpaceStresses(p * zz + q * xz, p * xx + q * xxx, p * xz + q * xx)


def _along_edges(rays: np.ndarray, sides: np.ndarray) -> np.ndarray:
    """∮ (x²/R³ + 2/R) dy, which is 3·∫ r_x³/R⁵ dA. ``rays`` run from the points to the corners."""
    lengths = np.hypot(*sides.T)
    cos, sin = sides.T / np.maximum(lengths, 1e-12)
    x, y, z = rays[..., :-1]
    start, aside = x * cos + y * sin, x * sin - y * cos
    foot, apart = aside * sin, np.hypot(aside, z)

    def primitive(t: np.ndarray) -> np.ndarray:
        radius = np.hypot(t, apart)
        rational = foot**2 * t / apart**2 - 2 * foot * cos - cos**2 * t
        return (2 + cos**2) * np.arcsinh(t / apart) + rational / radius

    return ((primitive(start + lengths) - primitive(start)) * sin).sum(axis=-1)
