"""The stresses under a loaded polygon, against closed forms and against a sum of point loads."""

import math

import numpy as np
import pytest

from grundbau.calc.ground.half_space import polygon_stresses


def ring(left, near, right, far):
    return [(left, near), (right, near), (right, far), (left, far), (left, near)]


def test_an_endless_strip():
    beside = polygon_stresses([ring(2, -1e4, 4, 1e4)], 0, 0, [1, 3, 6], 200)
    below = polygon_stresses([ring(-1, -1e4, 1, 1e4)], [0, 3], 0, 3, 200)
    assert 2 * beside.horizontal == pytest.approx([48.8, 40.8, 13.3], abs=0.05)
    assert below.vertical == pytest.approx([79.2, 22.8], abs=0.05)


def test_under_the_corner_of_a_rectangle():
    """Steinbrenner's formula."""
    a, b, z = 4.0, 2.0, 3.0
    r = math.sqrt(a * a + b * b + z * z)
    share = (math.atan(a * b / (z * r)) + a * b * z / r * (1 / (a * a + z * z) + 1 / (b * b + z * z))) / (2 * math.pi)
    assert polygon_stresses([ring(0, 0, a, b)], 0, 0, z, 100).vertical == pytest.approx(100 * share)


@pytest.mark.parametrize(("pressure", "traction"), [(100, 0), (0, 30)])
@pytest.mark.parametrize("point", [(-2, 1, 2.5), (1.5, 0.7, 1.0), (6, -3, 4)])
def test_a_skew_area_with_a_hole_is_the_sum_of_its_point_loads(point, pressure, traction):
    turn = np.array([[0.8, 0.6], [-0.6, 0.8]])
    u, v = np.meshgrid(np.arange(0.01, 4, 0.02), np.arange(0.01, 3, 0.02))
    loaded = ~((u > 1) & (u < 2) & (v > 1) & (v < 2))
    x, y = (point[:2] - np.column_stack([u[loaded], v[loaded]]) @ turn).T
    z = point[2]
    each = 3 / (2 * math.pi) * 0.02**2 * (pressure * z + traction * x) / (x * x + y * y + z * z) ** 2.5
    found = polygon_stresses([ring(0, 0, 4, 3) @ turn, ring(1, 1, 2, 2)[::-1] @ turn], *point, pressure, traction)
    assert list(found) == pytest.approx([(each * z * z).sum(), (each * x * x).sum(), (each * x * z).sum()], rel=1e-3)
