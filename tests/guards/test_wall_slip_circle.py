"""The factors of GEO-3 on the slip circle round a wall, against Bishop's method worked independently."""

import math

import numpy as np
import pytest
from guards.smooth_wall import K_A, Beam, anchored, bishop, cantilever, gamma, on_head, propped, surcharge
from pytest import approx
from sites import changed, check, designed, soil, steps

from grundbau import LineLoad, SealingBase

PERMANENT_FORCE = Beam(lambda z: K_A * 18 * z).support


def level(x):
    return np.where(x > 0, 0.0, -5.0)


def weight(x, z):
    return 18 * (level(x) - z)


def circle(project):
    return check(designed(project), "slip_circle")


def test_friction_cohesion_and_a_variable_load_where_it_drives():
    found = circle(cantilever(soil(c=10), uniform_loads=(surcharge(60), surcharge(15, "permanent", "Fill"))))
    expected = bishop(
        found, level, lambda x, z: weight(x, z) + 15 * (x > 0), cohesion=lambda z: 10, variable=(0, 99, 60)
    )
    assert found.utilisation == approx(expected, rel=3e-3)


def test_a_support_holds_only_with_its_characteristic_permanent_force():
    found = circle(propped(uniform_loads=(surcharge(60),)))
    expected = bishop(found, level, weight, variable=(0, 99, 60), moment=lambda z: -PERMANENT_FORCE * (z + 1))
    assert found.utilisation == approx(expected, rel=3e-3)


@pytest.mark.parametrize(("length", "outside"), [(30.0, 1.0), (7.0, 0.0)])
def test_an_anchor_holds_only_with_its_bond_outside_the_circle(length, outside):
    found = steps(circle(anchored(row={"length": length}, uniform_loads=(surcharge(60),))))
    arm = found["z_M"] + 1 + found["x_M"] * math.tan(math.radians(20))
    assert found["M_A/r"] == approx(outside * PERMANENT_FORCE * arm / found["r"], rel=1e-3)


@pytest.mark.parametrize(
    ("action", "horizontal", "moment", "factors"),
    [
        ("variable", 40, -150, (gamma("Q_GEO3"), gamma("Q_GEO3"))),
        ("variable", -40, 150, (0, 0)),
        ("permanent", -40, 150, (1, 1)),
    ],
)
def test_variable_forces_on_the_head_count_only_if_they_turn_the_body_out(action, horizontal, moment, factors):
    found = steps(circle(cantilever(head_loads=(on_head(horizontal=horizontal, moment=moment, action=action),))))
    assert found["z_M"] > 0.2
    assert found["M_H/r"] * found["r"] == approx(factors[0] * horizontal * found["z_M"] - factors[1] * moment)


def test_a_variable_line_load_pushes_and_presses_with_its_factor():
    load = LineLoad(name="Crane", excavation="Pit", force=150, horizontal=40, distance=6)
    found = circle(cantilever(line_loads=(load,)))
    push = gamma("Q_GEO3") * 40
    expected = bishop(found, level, weight, variable=(5.5, 6.5, 150), moment=lambda z: push * z)
    assert found.utilisation == approx(expected, rel=0.015)


@pytest.mark.parametrize("sealed", [False, True])
def test_the_water_of_each_side_and_that_from_outside_below_a_sealing_base(sealed):
    seal = SealingBase(name="Seal", excavation="Pit", bottom_level=-7, thickness=1, unit_weight=20)
    found = circle(cantilever(water=-2, sealing_bases=(seal,) if sealed else ()))

    def table(x):
        return np.where(x > 0, -2.0, -5.0)

    def pore(x, z):
        return 10 * np.maximum(table(x) - z, 0) + (np.interp(-z, (6, 7), (0, 30)) * (x < 0) if sealed else 0)

    expected = bishop(found, level, lambda x, z: weight(x, z) + 2 * np.maximum(table(x) - z, 0), pore=pore)
    assert found.utilisation == approx(expected, rel=5e-3)


def test_the_circle_takes_the_situation_that_is_chosen_for_it():
    found = steps(circle(cantilever(analysis={"slip_circle_situation": "BS-P"})))
    assert (found["γ_φ"], found["γ_c"], found["γ_Q"]) == tuple(gamma(name, "BS-P") for name in ("phi", "c", "Q_GEO3"))


def test_an_automatic_wall_is_lengthened_until_its_circle_holds():
    project = propped((soil(), -9), (soil("Clay", 0, 3), -11), soil("Gravel", 35), t=None, uniform_loads=(surcharge(),))
    short = designed(changed(project, "sheet_pile_walls", length=8.8))
    assert check(short, "embedment").utilisation < 1 < check(short, "slip_circle").utilisation
    assert circle(project).utilisation <= 1


def test_open_water_in_the_pit_weighs_on_the_floor_and_pushes_back():
    found = circle(changed(cantilever(water=-2), "excavations", water_level=-2))

    def total(x, z):
        return np.where(x > 0, -18 * z + 2 * np.maximum(-2 - z, 0), 30 + 20 * (-5 - z))

    thrust = 10 * 3**2 / 2
    expected = bishop(
        found, level, total, pore=lambda x, z: 10 * np.maximum(-2 - z, 0), moment=lambda z: -thrust * (z + 4)
    )
    assert found.utilisation == approx(expected, rel=5e-3)
