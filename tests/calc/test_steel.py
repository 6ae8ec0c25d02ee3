import math

import numpy as np
import pytest
from pytest import approx
from sites import steps

from grundbau import SheetPileSteel
from grundbau.calc.base.results import Step
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.steel.buckling import buckling_reduction
from grundbau.calc.steel.sheet_pile_checks import SheetPileMember, WallForces
from grundbau.model.parts.catalogue import SHEET_PILES


def member(profile, grade="S240GP", code="din1054-2010", supports=1, **steel):
    factors = CODE_SETS[code].situation("BS-T")
    return SheetPileMember(
        SHEET_PILES[profile], SheetPileSteel(grade=grade, **steel), supports, CODE_SETS[code], factors
    )


def checks(pile, moment=100.0, shear=0.0, normal=0.0, water=0.0, length=8.0):
    forces = WallForces(
        combinations=["G"],
        levels=np.zeros(1),
        moment=np.array([[moment]]),
        shear=np.array([[shear]]),
        normal=np.array([[normal]]),
        water=np.array([water]),
        buckling_length=Step("l", length, "m", ""),
    )
    return {check.id: check for check in pile.checks(forces)}


LARSSEN = member("Larssen 43", bending_factor=1.0, stiffness_factor=0.9)


def test_larssen_43_of_the_eab_seminar():
    found = checks(LARSSEN, moment=176.46, normal=89.5)
    assert found["wall_steel"].utilisation == approx(176.46 / 524.2 + 89.5 / 5088, rel=0.002)
    assert steps(found["wall_buckling"])["N_cr"] == approx(10161, rel=0.002)
    assert found["wall_shear"].resistance.value == approx(
        1357, rel=0.002
    )  # recomputed; the print is 1.2 times too high


def test_buckling_curve_d():
    """EN 1993-1-1, Figure 6.4."""
    assert [buckling_reduction(slenderness, 0.76) for slenderness in (0.2, 1, 2)] == approx(
        [1, 0.4671, 0.1766], abs=1e-4
    )


def test_buckling_is_checked_above_the_limit():
    chi = buckling_reduction(math.sqrt(5088 / 10172), 0.76)
    found = checks(LARSSEN, moment=200, normal=1000)["wall_buckling"]
    assert found.utilisation == approx(1.1 * (1000 / (chi * 5088) + 1.15 * 200 / 524.2), rel=0.002)


def test_high_shear_reduces_the_moment_resistance():
    pile = member("Larssen 24", bending_factor=0.9)
    assert checks(pile, 400, 0.5 * 1120.7)["wall_steel"].action.value == approx(400 / (0.9 * 2.8))
    web = 40.44**2 / (4 * 1.0 * math.sin(math.radians(70))) / 0.5  # cm³/m
    expected = 400e3 / (0.9 * 2800 - 0.6**2 * web)
    assert checks(pile, 400, 0.8 * 1120.7)["wall_steel"].action.value == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("profile", "grade", "expected"),
    [
        ("AZ 26-700", "S355GP", (2, 355e3)),
        ("AZ 26-700", "S430GP", (3, 430e3)),
        ("AZ 18-700", "S355GP", (3, 355e3)),
        ("AZ 18-700", "S430GP", (3, 355e3)),
        ("Larssen 24", "S355GP", (3, 355e3)),
        ("GU 6N", "S355GP", (4, 355e3)),
    ],
)
def test_class_is_never_better_than_the_catalogue_proves(profile, grade, expected):
    assert member(profile, grade).classify() == expected


def test_class_3_is_elastic_and_class_4_is_not_checked():
    assert checks(member("AZ 18-700", "S355GP"), 360)["wall_steel"].action.value == approx(200)
    assert [check.status for check in checks(member("GU 6N", "S355GP")).values()] == ["not_checked"]


def test_din_18800_takes_its_full_factor_where_buckling_is_due():
    pile = member("Larssen 24", code="din1054-2005")
    assert checks(pile, normal=100)["wall_steel"].resistance.value == approx(240)
    assert checks(pile, normal=2000)["wall_steel"].resistance.value == approx(240 / 1.1)


def test_water_reduces_the_strength_of_z_piles_only():
    assert checks(member("AZ 26-700"), water=50)["wall_steel"].resistance.value == 240
    assert 0.87 * 240 < checks(member("AZ 26-700"), water=100)["wall_steel"].resistance.value < 240
    assert checks(member("PU 22"), water=190)["wall_steel"].resistance.value == 240
    assert checks(member("PU 22"), water=210)["wall_steel"].status == "not_checked"


def test_u_piles_lose_strength_in_their_interlocks_and_z_piles_do_not():
    assert member("AZ 26-700", bending_factor=0.5).interlock_factors == (1, 1)
    assert member("PU 22", connected_interlocks=False).interlock_factors < member("PU 22").interlock_factors < (1, 1)


@pytest.mark.parametrize("pile", SHEET_PILES.values(), ids=list(SHEET_PILES))
def test_the_fitted_web_is_plausible(pile):
    assert 30 < math.degrees(pile.web_angle) <= 90
    assert 0.2 * pile.width < pile.flange_width <= pile.width
