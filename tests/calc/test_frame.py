"""The frame solver against closed forms."""

import numpy as np
import pytest
from pytest import approx

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.beams.frame import Frame, FrameSolver, LoadCase

PIN, ROLLER, CLAMP, FREE = (1, 1, 0), (0, 1, 0), (1, 1, 1), (0, 0, 0)


def chain(nodes, fixed, **more):
    members = np.column_stack([np.arange(len(nodes) - 1), np.arange(1, len(nodes))])
    options = {"bending_stiffness": 2e4, "axial_stiffness": 1e10} | more
    return FrameSolver(Frame(nodes=np.array(nodes, float), members=members, fixed=np.array(fixed, bool), **options))


def load(*rows):
    return LoadCase(distributed=np.array(rows, float))


def test_simple_beam_under_uniform_and_triangular_load():
    cases = [load((0, 0, 2, -10, -10, 0, 0), (0, 2, 6, -10, -10, 0, 0)), load((0, 0, 6, 0, -10, 0, 0))]
    solution = chain([(0, 0), (6, 0)], [PIN, ROLLER]).solve(cases)
    found = solution.along(np.array([0, 0]), np.array([3, 6 / 3**0.5]))
    assert solution.reactions[:, :, 1] == approx(np.array([[30, 30], [10, 20]]))
    assert (found.moment[0, 0], found.moment[1, 1]) == approx((45, 10 * 36 / (9 * 3**0.5)))
    assert found.deflection[0, 0] == approx(-5 * 10 * 6**4 / (384 * 2e4))
    assert found.shear[1, 1] == approx(0, abs=1e-9)


def test_two_span_beam():
    solution = chain([(0, 0), (5, 0), (10, 0)], [PIN, ROLLER, ROLLER]).solve(
        [load((0, 0, 5, -8, -8, 0, 0), (1, 0, 5, -8, -8, 0, 0))]
    )
    assert solution.reactions[0, :, 1] == approx([15, 50, 15])
    assert solution.along(np.array([1]), np.array([0.0])).moment[0, 0] == approx(-25)


def test_inclined_cantilever_under_axial_and_transverse_load():
    solution = chain([(0, 0), (3, 4)], [CLAMP, FREE]).solve([load((0, 0, 5, 2, 2, -3, -3))])
    found = solution.along(np.array([0, 0]), np.array([0.0, 5.0]))
    assert (found.normal[0, 0], found.moment[0, 0]) == approx((-15, 25))
    assert found.deflection[0, 1] == approx(2 * 5**4 / (8 * 2e4))


def test_portal_frame():
    solution = chain([(0, 0), (0, 4), (6, 4), (6, 0)], [PIN, FREE, FREE, PIN]).solve([load((1, 0, 6, -10, -10, 0, 0))])
    assert solution.reactions[0, 0, 0] == approx(10 * 36 / (4 * 4 * (2 * 4 / 6 + 3)), rel=1e-5)


def test_beam_on_springs_follows_hetenyi_and_the_springs_carry_the_load_once():
    x, modulus = np.linspace(-20, 20, 401), 5000.0
    fixed, springs, nodal = np.zeros((3, 401, 3))
    fixed[0, 0], springs[:, 1], nodal[200, 1] = 1, modulus * 0.1, -100
    solution = chain(np.column_stack([x, 0 * x]), fixed, springs=springs).solve([LoadCase(nodal=nodal)])
    decay = (modulus / (4 * 2e4)) ** 0.25
    assert solution.displacements[0, 200, 1] == approx(-100 * decay / (2 * modulus), rel=1e-3)
    assert solution.along(np.array([200]), np.array([0.0])).moment[0, 0] == approx(100 / (4 * decay), rel=1e-3)
    assert solution.reactions[0, :, 1].sum() == approx(100)


def test_a_mechanism_is_refused():
    with pytest.raises(NoSolutionError, match="mechanism"):
        chain([(0, 0), (6, 0)], [PIN, FREE])


def test_temperature_in_a_clamped_and_in_a_free_beam():
    heat = [LoadCase(strain=1e-4, curvature=2e-4)]
    clamped = chain([(0, 0), (3, 0), (6, 0)], [CLAMP, FREE, CLAMP], axial_stiffness=1e6).solve(heat)
    found = clamped.along(np.array([0]), np.array([2.0]))
    assert (found.normal[0, 0], found.moment[0, 0], found.deflection[0, 0]) == approx((-100, -4, 0))
    found = chain([(0, 0), (6, 0)], [PIN, ROLLER]).solve(heat).along(np.array([0]), np.array([3.0]))
    assert (found.moment[0, 0], found.deflection[0, 0]) == approx((0, -2e-4 * 36 / 8))
