"""Base heave, hydraulic heave and uplift in front of a wall, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from guards.smooth_wall import K_A, checks, close, gamma, propped, sides, surcharge
from pytest import approx
from sites import changed, check, designed, rectangle, soil, values

from grundbau import SealingBase, SoldierPileWall, StripLoad

CLAY = soil("Clay", undrained_strength=30)
LOADS = (surcharge(25), surcharge(10, "permanent", "Fill"))


def in_a_pit(project, width, length=60):
    return changed(project, "excavations", outline=rectangle(0, 0, length, width))


def test_base_heave_with_surcharges_and_the_difference_of_the_water_levels():
    """EAB EB 99. With a constant c_u the widest block is the worst, and that is as wide as the pit."""
    wall = designed(in_a_pit(propped(CLAY, water=-2, uniform_loads=LOADS), 12))
    action = 12 * (gamma("G") * (18 * 2 + 10 * 7 + 10 * 3 + 10) + gamma("Q") * 25)
    assert sides(check(wall, "base_heave")) == close((action, (30 * 9 + 12 * (10 * 4 + 5.14 * 30)) / gamma("R_v")))


def test_the_worst_width_of_the_block_is_found():
    """Below sand, c_u grows with the depth. The block ends where a variable strip load ends."""
    clay = soil("Clay", undrained_strength=10, undrained_ratio=0.2)
    strip = StripLoad(name="Crane", excavation="Pit", pressure=100, width=4)
    wall = designed(propped((soil(), -9), clay, strip_loads=(strip,)))
    widths, side = np.arange(1, 721) / 20, K_A * math.tan(math.radians(30)) * 18 * 9**2 / 2
    actions = gamma("G") * 18 * 9 * widths + gamma("Q") * 100 * np.minimum(widths, 4)
    resistances = (side + widths * (18 * 4 + 5.14 * (10 + 0.2 * 18 * (9 + 0.354 * widths)))) / gamma("R_v")
    assert check(wall, "base_heave").utilisation == close((actions / resistances).max())


def test_between_soldier_piles_the_base_heaves_from_the_floor():
    piles = {"spacing": 2.0, "profile": "HEB300"}
    wall = designed(in_a_pit(propped(CLAY, kind=SoldierPileWall, wall=piles, uniform_loads=LOADS), 12))
    action = 12 * (gamma("G") * (18 * 5 + 10) + gamma("Q") * 25)
    (found,) = checks(wall, "base_heave", "between")
    assert sides(found) == close((action, (30 * 5 + 12 * 5.14 * 30) / gamma("R_v")))


def test_base_heave_is_checked_where_the_pit_is_widest():
    wall = designed(in_a_pit(propped(CLAY, wall={"edges": (1, 2)}), 6, 20))
    assert check(wall, "base_heave").action.value == close(20 * gamma("G") * 18 * 9)


def test_an_automatic_wall_is_lengthened_against_base_heave():
    """Near the gravel, only narrow blocks still fail in the clay."""

    def passes(length):
        widest = (10 - length) / 0.354
        return gamma("G") * 18 * length <= (15 * length / widest + 18 * (length - 5) + 5.14 * 15) / gamma("R_v")

    wall = designed(in_a_pit(propped((soil("Clay", undrained_strength=15), -10), soil("Gravel", 35), t=None), 12))
    assert values(wall)["length"] == approx(next(n / 10 for n in range(65, 100) if passes(n / 10)))


SAND = soil(permeability=1e-3, favourable_in_heave=True)


def silt(**values):
    return soil("Silt", **{"permeability": 1e-10} | values)


@pytest.mark.parametrize(("favourable", "factor"), [(True, "H_favourable"), (False, "H_unfavourable")])
def test_hydraulic_heave_at_the_bottom_of_a_tight_layer_with_the_lower_unit_weights(favourable, factor):
    """That layer takes the whole head. One unfavourable soil in the body makes all of it unfavourable."""
    layers = (SAND, -6), (silt(favourable_in_heave=favourable, lower_buoyant_unit_weight=7.5), -8), SAND
    found = check(designed(propped(*layers, water=-2)), "hydraulic_heave")
    assert sides(found) == close((gamma(factor) * 10 * 3 * 1.5, gamma("G_stb") * (9 * 1 + 7.5 * 2) * 1.5))


@pytest.mark.parametrize(("given", "moist"), [(None, 16), (15, 15)])
def test_uplift_of_the_worse_of_two_tight_layers_with_the_lower_unit_weights(given, moist):
    sand = replace(SAND, lower_unit_weight=given)
    project = propped((sand, -10), (silt(), -11), (sand, -14), (silt(), -15), sand, water=-1)
    found = check(designed(changed(project, "excavations", water_level=-6)), "uplift")
    assert sides(found) == close((gamma("G_dst") * 10 * 10, gamma("G_stb") * (moist * 1 + (9 + 10) * 5)))


def test_uplift_of_a_sealing_base_with_its_own_weight():
    seal = SealingBase(name="Seal", excavation="Pit", bottom_level=-8, thickness=1, unit_weight=17)
    (found,) = checks(designed(propped(water=-1, sealing_bases=(seal,))), "uplift", "Uplift")
    assert sides(found) == close((gamma("G_dst") * 10 * 7, gamma("G_stb") * ((9 + 10) * 2 + 17)))


def test_hydraulic_heave_is_checked_where_the_pit_is_narrowest():
    def heave(*edges):
        return check(designed(in_a_pit(propped(water=-2, wall={"edges": edges}), 5)), "hydraulic_heave").utilisation

    assert heave(2, 3) == approx(heave(3)) and heave(3) > 1.1 * heave(2)


def test_an_automatic_wall_is_lengthened_against_hydraulic_heave():
    project = in_a_pit(propped(soil(phi=42), t=None, water=-1), 3)
    wall = designed(project)
    shorter = designed(changed(project, "sheet_pile_walls", length=values(wall)["length"] - 0.1))
    assert check(wall, "hydraulic_heave").utilisation <= 1 < check(shorter, "hydraulic_heave").utilisation


def test_of_like_edges_the_one_across_which_the_pit_is_wider_heaves_first():
    wall = designed(in_a_pit(propped(CLAY, wall={"edges": (1, 2)}), 12, length=30))
    resistance = (30 * 9 + 30 * (18 * 4 + 5.14 * 30)) / gamma("R_v")
    assert sides(check(wall, "base_heave")) == close((30 * gamma("G") * 18 * 9, resistance))
