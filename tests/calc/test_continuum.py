"""The finite elements for the ground against closed forms, each on a coarse and a fine mesh."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.optimize import minimize, nnls

from grundbau.calc.base.progress import AbandonedError, watched
from grundbau.calc.continuum.bodies import EDGE_SHARES, Beams, Body, Contacts, GroundBody, operator
from grundbau.calc.continuum.domain import Domain
from grundbau.calc.continuum.equilibrium import GroundCollapseError, GroundState, System
from grundbau.calc.continuum.loads import surface_load
from grundbau.calc.continuum.meshing import Guide, graded, noded, triangulate
from grundbau.calc.continuum.mohr_coulomb import ELASTIC, MohrCoulomb
from grundbau.calc.continuum.reduction import reduced

P, K, R, E, NU, EA, EI = 600.0, 3 / 7, 5.675, 500e3, 0.3, 3750e3, 19531.0
COARSE, FINE = 1.6, 0.5


def law(count, friction=30.0, cohesion=1e9, dilatancy=0.0, modulus=E):
    ones = np.ones(count)
    values = {"modulus": modulus, "poisson": NU, "friction": friction, "cohesion": cohesion, "dilatancy": dilatancy}
    return MohrCoulomb(yields=ones > 0, **{key: value * ones for key, value in values.items()})


def circle(radius):
    return Guide(
        lambda s: radius * np.column_stack([np.cos(s / radius), np.sin(s / radius)]),
        np.arange(5) * math.pi * radius / 2,
    )


@cache
def opening(size):
    """The ground out to 60 radii, the edges round the hole from the springline on, and the unknowns of the rim."""
    found = triangulate(
        [circle(R), circle(60 * R)],
        lambda p: size * np.maximum(np.hypot(*p.T) / R, 1) ** 1.3,
        lambda p: (np.hypot(*p.T) > R) & (np.hypot(*p.T) < 60 * R),
    )
    domain = Domain(found)
    rim = np.unique(domain.along(found.chains[1]))
    return domain, domain.along(found.chains[0]), np.concatenate([2 * rim, 2 * rim + 1])


def excavated(size, support="", ratio=K, pressure=0.0, **strength):
    domain, edges, held = opening(size)
    ring, count = edges[:, :2].ravel(), len(domain.points)
    numbers, own = (2 * np.arange(len(edges))[:, None] + [0, 1, 2]) % len(ring), np.arange(3 * len(ring)).reshape(-1, 3)
    own, ground = own + domain.size, np.column_stack([2 * ring, 2 * ring + 1])
    normal, lengths = domain.nodes[ring] / R, np.bincount(numbers.ravel(), np.tile(EDGE_SHARES, len(edges)))
    lengths = lengths * 2 * math.pi * R / len(edges)
    bodies = {"ground": GroundBody.of(domain, law(count, **strength))}
    if support == "bonded":
        own[:, :2] = ground
    if support:
        bodies["ring"] = Beams.of(domain.nodes[edges], own[numbers], EA, EA / 2.88, EI)
    if support == "slipping":
        pairs, along, stiff = np.hstack([own[:, :2], ground]), normal[:, ::-1] * [1, -1], np.full((1, len(ring)), 1e9)
        bodies["contact"] = Contacts(
            strain=operator(pairs, np.hstack([normal, -normal])), weights=lengths, moduli=stiff
        )
        bodies["turning"] = Body(
            strain=operator(pairs, np.hstack([along, -along])), weights=lengths, moduli=stiff / 1e8
        )
    system, load = System(bodies, own.max() + 1, held), np.zeros(own.max() + 1)
    load[ground] = pressure * normal * lengths[:, None]
    start = GroundState(0 * load, {"ground": np.outer([-ratio * P, -P, 0, -ratio * P], np.ones(count))})
    state = system.loaded(start, load, 0.1)
    inward = -(state.movement[ground] * normal).sum(axis=1)
    return system, state, inward[[0, len(ring) // 4]]


def harmonics(points, values):
    """The mean, and the amplitude of cos 2θ."""
    wave = np.cos(2 * np.arctan2(points[:, 1], points[:, 0]))
    return np.polynomial.polynomial.polyfit(wave, values, 1)


def test_kirsch():
    errors = []
    for size in (COARSE, FINE / 2):
        system, state, inward = excavated(size)
        points, (xx, yy, xy, _) = system.bodies["ground"].domain.points, state.stresses["ground"]
        theta, near = np.arctan2(points[:, 1], points[:, 0]), (R / np.hypot(*points.T)) ** 2
        hoop = xx * np.sin(theta) ** 2 + yy * np.cos(theta) ** 2 - xy * np.sin(2 * theta)
        exact = -P / 2 * ((1 + K) * (1 + near) + (1 - K) * (1 + 3 * near**2) * np.cos(2 * theta))
        errors.append(np.abs(hoop - exact).max() / P)
    expected = P * R * (1 + NU) / (2 * E) * (1 + K - (1 - K) * (3 - 4 * NU) * np.array([1, -1]))
    assert inward == pytest.approx(expected, abs=3e-5)
    assert errors[1] < min(0.01, errors[0] / 3)


def einstein_schwartz(support):
    """−N and inward movement at the springline and the crown, and the amplitude of M."""
    c, f, v = E * R / (EA * (1 - NU**2)), E * R**3 / (EI * (1 - NU**2)), 1 - NU
    a0 = c * f * v / (c + f + c * f * v)
    if support == "slipping":
        a2 = (f + 6) * v / (2 * f * v + 6 * (5 - 6 * NU))
        n, m, w = (1 - 2 * a2) / 2, (1 - 2 * a2) / 2, v - (5 - 6 * NU) * a2
    else:
        b = ((6 + f) * c * v + 2 * f * NU) / (3 * f + 3 * c + 2 * c * f * v)
        b2 = c * v / (2 * (c * v + 4 * NU - 6 * b - 3 * b * c * v))
        n, m, w = (1 + 2 * b * b2) / 2, (1 - 2 * b * b2 + 2 * b2) / 4, 2 * v * b2 - b * b2
    wave = (1 - K) * np.array([1, -1])
    thrust = P * R * ((1 + K) * (1 - a0) / 2 + n * wave)
    return thrust, P * R * (1 + NU) / E * ((1 + K) * a0 / 2 + w * wave), P * R**2 * (1 - K) * m


@pytest.mark.parametrize("support", ["bonded", "slipping"])
def test_einstein_schwartz(support):
    thrust, movement, moment = einstein_schwartz(support)
    moment -= EI / EA * (thrust[0] - thrust[1]) / 2 / R  # their ring counts the stretch as a change of curvature
    errors = []
    for size in (COARSE, FINE):
        system, state, inward = excavated(size, support)
        points, (normal, _, moments) = system.bodies["ring"].points, state.stresses["ring"]
        mean, amplitude = harmonics(points, -normal)
        errors.append(
            np.abs(
                normal + np.mean(thrust) + (thrust[0] - thrust[1]) / 2 * np.cos(2 * np.arctan2(*points.T[::-1]))
            ).max()
        )
    assert [mean + amplitude, mean - amplitude] == pytest.approx(thrust, rel=0.003)
    assert inward == pytest.approx(movement, abs=3e-5)
    assert abs(harmonics(points, moments)[1]) == pytest.approx(moment, rel=0.015)
    assert errors[1] < min(errors[0], 0.005 * thrust.max())


def test_plastic_radius():
    slope, cohesion, support = 3.0, 50.0, 100.0
    strength = 2 * cohesion * math.sqrt(slope)
    critical = (2 * P - strength) / (1 + slope)
    radius = R * ((critical * (slope - 1) + strength) / (support * (slope - 1) + strength)) ** (1 / (slope - 1))
    errors = []
    for size in (COARSE, FINE):
        system, state, inward = excavated(size, ratio=1.0, pressure=support, cohesion=cohesion)
        ground, stress = system.bodies["ground"], state.stresses["ground"]
        distance = np.hypot(*ground.domain.points.T)
        inner = (support + strength / (slope - 1)) * (distance / R) ** (slope - 1) - strength / (slope - 1)
        exact = np.where(distance < radius, ((1 + slope) * inner + strength) / 2, P)
        errors.append(np.abs((stress[0] + stress[1]) / 2 + exact).mean())
    plastic = ground.domain.weights @ (ground.law.state(stress) != ELASTIC)
    assert radius == pytest.approx(7.70, abs=0.005)
    assert math.sqrt(R**2 + plastic / math.pi) == pytest.approx(radius, rel=0.01)
    assert errors[1] < errors[0] / 2
    closure = R * (1 + NU) / E * (2 * (1 - NU) * (P - critical) * (radius / R) ** 2 - (1 - 2 * NU) * (P - support))
    assert inward == pytest.approx(closure, rel=0.005)


@pytest.mark.parametrize("friction", [0.0, 20.0])
def test_prandtl(friction):
    tangent = math.tan(math.radians(friction))
    factor = (
        (math.exp(math.pi * tangent) * math.tan(math.radians(45 + friction / 2)) ** 2 - 1) / tangent
        if friction
        else 2 + math.pi
    )
    found = []
    for size in (1.0, 0.25):
        guides = noded([[(0, -6), (12, -6), (12, 0), (1, 0), (0, 0), (0, -6)]])
        domain = Domain(triangulate(guides, graded([(1, 0)], size / 2, size, 3), lambda p: p[:, 1] < 0))
        edges = domain.outline(np.ones(len(domain.corners), bool))
        load = surface_load(domain, edges[domain.nodes[edges[:, 1], 1] > -1e-9], 0, 1, (0, -10 * factor))
        system = System(
            {"ground": GroundBody.of(domain, law(len(domain.points), friction, 10, friction))},
            domain.size,
            domain.supports(),
        )
        with pytest.raises(GroundCollapseError) as collapse:
            system.loaded(system.loaded(GroundState(0 * load, {}), 0.9 * load, 0.25), 1.4 * load, 0.125)
        found.append(0.9 + 0.5 * collapse.value.share)
    assert found[1] == pytest.approx(1, abs=0.015)
    assert abs(found[1] - 1) < abs(found[0] - 1)


def bishop(friction, cohesion, run, height=10.0, weight=20.0):
    """The least safety of a plain slope whose toe is at the origin."""

    def safety(circle):
        x0, y0, radius = circle
        x = np.linspace(x0 - radius, x0 + radius, 2001)[1:-1]
        depth = np.maximum(np.interp(x, [0, run], [0, height]) - y0 + np.sqrt(radius**2 - (x - x0) ** 2), 0)
        sine, tangent, factor = (x - x0) / radius, math.tan(math.radians(friction)), 1.5
        for _ in range(30):
            resisting = (cohesion + weight * depth * tangent) / np.maximum(
                np.sqrt(1 - sine**2) + sine * tangent / factor, 0.2
            )
            factor = resisting[depth > 0].sum() / (weight * depth @ sine)
        return factor

    return minimize(safety, (2, 20, 20.2), method="Nelder-Mead").fun


def slope(friction, cohesion, run, size):
    outline = [(-15, -8), (45, -8), (45, 10), (run, 10), (0, 0), (-15, 0), (-15, -8)]
    sizes = graded(np.linspace((0, 0), (run + 2, 8), 30), size, 0.15 * size, 4)
    domain = Domain(triangulate(noded([outline]), sizes, lambda p: p[:, 1] < np.interp(p[:, 0], [0, run], [0, 10])))
    count = len(domain.points)
    ground = GroundBody.of(domain, law(count, friction, cohesion, max(friction - 30, 0), 1e5))
    system, load = (
        System({"ground": ground}, domain.size, domain.supports()),
        domain.body_force(np.zeros(count), np.full(count, -20.0)),
    )
    return reduced(system, system.loaded(GroundState(0 * load, {}), load, 0.25), load)


@pytest.mark.parametrize(("friction", "cohesion", "run"), [(20, 10, 20), (32.5, 15, 12)])
def test_strength_reduction_of_a_slope_agrees_with_bishop(friction, cohesion, run):
    coarse, fine = (slope(friction, cohesion, run, size).safety for size in (2.0, 1.0))
    assert fine == pytest.approx(bishop(friction, cohesion, run), rel=0.05)
    assert fine <= coarse


def test_the_slope_of_the_tests_has_the_safety_of_the_charts_of_bishop_and_morgenstern():
    assert bishop(20, 10, 20) == pytest.approx(1.38, abs=0.015)


def test_a_reduction_can_be_abandoned():
    calls = iter(range(100))
    with watched(lambda: next(calls, None) is not None), pytest.raises(AbandonedError):
        slope(20, 10, 20, 2.0)


@pytest.mark.parametrize(("friction", "cohesion", "dilatancy"), [(35, 10, 5), (30, 0, 0), (0, 40, 0), (25, 20, 25)])
def test_stresses_return_along_the_flow_of_the_surfaces_that_they_end_on(friction, cohesion, dilatancy):
    trial = np.random.default_rng(1).normal(-30, 80, (4, 300))
    found = law(300, friction, cohesion, dilatancy).admissible(trial)
    k, m = (math.tan(math.radians(45 + angle / 2)) ** 2 for angle in (friction, dilatancy))
    unit, pairs = np.eye(3), [(i, j) for i in range(3) for j in range(3) if i != j]
    normals, flows = (np.array([*(a * unit[i] - unit[j] for i, j in pairs), *unit]) for a in (k, m))
    limits, stiffness = np.array([2 * cohesion * math.sqrt(k)] * 6 + [0] * 3), NU / (1 - 2 * NU) + unit
    for before, after in zip(trial.T, found.T, strict=True):
        tensors = [np.array([[xx, xy, 0], [xy, yy, 0], [0, 0, zz]]) for xx, yy, xy, zz in (before, after)]
        start, axes = np.linalg.eigh(tensors[0])
        end = axes.T @ tensors[1] @ axes
        assert end == pytest.approx(np.diag(end.diagonal()), abs=1e-8)
        excess = normals @ end.diagonal() - limits
        assert excess.max() < 1e-8
        assert nnls(stiffness @ (flows.T * (excess > -1e-8)), start - end.diagonal())[1] < 1e-6


def test_lines_that_cross_or_overlap_become_edges():
    box, lines = (
        [(0, 0), (10, 0), (10, 6), (0, 6), (0, 0)],
        [[(0, 3), (10, 3.05)], [(0, 3.06), (10, 3)], [(2, 0), (7, 0), (7, 6)]],
    )
    found = triangulate(
        noded([box, *lines]), lambda p: np.ones(len(p)), lambda p: np.all((p > 0) & (p < (10, 6)), axis=1)
    )
    domain = Domain(found)
    areas, (x, y) = domain.weights.reshape(-1, 3).sum(axis=1), domain.centres.T
    assert [areas.sum(), areas[x < 7].sum(), areas[y < 3 + 0.005 * x].sum()] == pytest.approx([60, 42, 30.25])
