"""Sections against Hotzler's tunnel frame, an independent recomputation of the BASt tunnel, and structuralcodes."""

import math
import sys

import numpy as np
import pytest
from pytest import approx

from grundbau import Concrete
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.bending import bending_steel
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.restraint import restraint_steel
from grundbau.calc.concrete.service import area_for, crack, cracked_stresses, stress_for_spacing
from grundbau.calc.concrete.shear import ShearSection, shear_design


def materials(code, **concrete):
    hotzler = {"strength_class": "C35/45", "class_1988": "B35", "cover": 30} if not code.startswith("din1054") else {}
    return Materials(Concrete(**hotzler | concrete), CODE_SETS[code].concrete), CODE_SETS[code].situation(
        "BS-P"
    ).factors


def steel(code, moment, normal, height, near, far=0.05):
    concrete, factors = materials(code)
    return bending_steel(np.array(moment), np.array(normal), height, near, far, concrete.law(factors))


def test_moduli_come_from_the_code_set():
    assert [materials(code)[0].modulus for code in ("din1054-2010", "din1054-2005")] == [32.8e6, 28.3e6]


@pytest.mark.parametrize(
    ("height", "din_forces", "din", "env_forces", "env"),
    [
        (0.50, (275.4, 151.5), 20.1, (378.8, 207.1), 17.6),
        (0.55, (377.0, 98.7), 26.5, (520.5, 133.7), 23.5),
        (0.60, (268.6, 219.3), 14.1, (367.4, 297.5), 12.2),
        (0.60, (517.8, 135.6), 33.3, (713.3, 182.6), 29.3),
        (0.50, (306.4, 406.8), 18.7, (420.3, 558.8), 16.1),
        (0.50, (178.6, 398.3), 7.6, (248.6, 547.3), 6.5),
        (0.50, (321.5, 341.8), 21.1, (442.9, 471.0), 18.3),
    ],
)
def test_hotzlers_sections(height, din_forces, din, env_forces, env):
    found = steel("din1045-1988", 1.75 * din_forces[0], -1.75 * din_forces[1], height, 0.04)
    assert 1e4 * found.tension == approx(din, rel=0.01, abs=0.15)
    assert 1e4 * steel("env1992", env_forces[0], -env_forces[1], height, 0.04).tension == approx(
        env, rel=0.01, abs=0.15
    )


def test_bending_with_a_rising_steel_branch():
    assert 1e4 * steel("din1054-2010", 2000, -200, 1.1, 0.1).tension == approx(45.39, rel=0.005)


def resistance_by_structuralcodes(normal, height, tension, compression):
    if sys.version_info >= (3, 14):
        pytest.importorskip("structuralcodes", reason="its mesher has no build for this Python")
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    concrete = ConcreteEC2_2004(fck=30, alpha_cc=0.85, gamma_c=1.5)
    bars = ReinforcementEC2_2004(fyk=500, Es=200e3, ftk=525, epsuk=0.025, gamma_s=1.15, gamma_eps=1.0)
    geometry = RectangularGeometry(1000, 1e3 * height, concrete)
    for area, y in ((tension, 0.08 - height / 2), (compression, height / 2 - 0.05)):
        geometry = add_reinforcement(geometry, (0, 1e3 * y), math.sqrt(max(area, 1e-10) * 4e6 / math.pi), bars)
    return -BeamSection(geometry).section_calculator.calculate_bending_strength(0, 1e3 * normal).m_y / 1e6


@pytest.mark.parametrize(
    ("moment", "normal", "compressed"),
    [
        (150, 0, False),
        (900, -400, False),
        (400, 600, False),
        (2200, -500, True),
        (1500, -4000, True),
        (900, -8000, True),
    ],
)
def test_the_required_steel_has_that_resistance_in_structuralcodes(moment, normal, compressed):
    found = steel("din1054-2010", moment, normal, 0.6, 0.08)
    assert (found.compression > 0) == compressed
    assert resistance_by_structuralcodes(normal, 0.6, found.tension, found.compression) == approx(moment, rel=0.005)


def test_a_wholly_compressed_section_is_on_the_safe_side():
    one = steel("din1054-2010", 230, -11500, 0.6, 0.08).compression
    assert resistance_by_structuralcodes(-11500, 0.6, one, one) > 230


def test_centric_tension_is_shared_by_both_faces():
    assert steel("din1054-2010", 0, 1000, 0.6, 0.05).tension == approx(500 / (500e3 / 1.15))


def test_crack_width():
    """Recomputed for the BASt tunnel."""

    def width(area):
        stress = cracked_stresses(1400.0, -100.0, 1.2, 0.1, area, 200 / 32.8).steel
        return crack(stress, area, 20, 0.25, 2900, 200 / 32.8).width

    found = cracked_stresses(1400.0, -100.0, 1.2, 0.1, 62.8e-4, 200 / 32.8)
    assert (found.steel / 1e3, found.zone, width(62.8e-4)) == approx((212.1, 0.263, 0.176), rel=0.005)
    assert 1e4 * area_for(lambda area: width(area) / 0.2, np.array([1e-3, 2e-2])) == approx(58.84, rel=0.005)


@pytest.mark.parametrize(
    ("height", "diameter", "limit", "expected", "tolerance"),
    [
        (1.0, 20, 0.2, 24.8, 0.005),
        (1.0, 20, 0.15, 28.5, 0.005),
        (1.1, 20, 0.2, 26.4, 0.005),
        (1.1, 20, 0.15, 30.5, 0.005),
        (0.8, 16, 0.2, 19.0, 0.02),
    ],
)
def test_early_restraint_of_the_bast_tunnel(height, diameter, limit, expected, tolerance):
    found = restraint_steel(
        materials("din1054-2010")[0], height, limit, [BarLayout(diameter, 100)], np.array([70 - diameter / 2])
    )
    assert 1e4 * found[0] == approx(expected, rel=tolerance)


@pytest.mark.parametrize(
    ("moment", "normal", "height", "area", "concrete", "bars"),
    [
        (353.9, 97.7, 0.55, 23.1, 10.5, 314.5),
        (489.6, 136.6, 0.6, 25.8, 12.1, 352.5),
        (328.1, 133.8, 0.5, 21.0, 12.1, 345.4),
    ],
)
def test_hotzlers_service_stresses(moment, normal, height, area, concrete, bars):
    """He finds the neutral axis without N. With it, σ_c is some 5 % lower and σ_s 1 % higher."""
    steel_moment, depth = moment + normal * (height / 2 - 0.04), height - 0.04
    plain = cracked_stresses(steel_moment, 0.0, height, 0.04, area / 1e4, 15)
    assert (plain.concrete / 1e3, plain.steel / 1e3 - 10 * normal / area) == approx((concrete, bars), rel=0.015)
    full = cracked_stresses(moment, -normal, height, 0.04, area / 1e4, 15)
    thrust = full.concrete * full.zone / 2
    assert (thrust - full.steel * area / 1e4, thrust * (depth - full.zone / 3)) == approx((normal, steel_moment))
    assert full.steel == approx(15 * full.concrete * (depth - full.zone) / full.zone)


def test_steel_stress_by_the_bar_spacing():
    spacings, limits = np.array([100, 150, 200, 150, 100, 250]), np.array([0.2, 0.2, 0.2, 0.3, 0.3, 0.2])
    assert stress_for_spacing(spacings, limits) / 1e3 == approx([240, 200, 160, 280, 320, 0])


def shear(code, force, normal, height, depth, area, lever=None):
    section = ShearSection(shear=force, normal=normal, height=height, depth=depth, steel=area / 1e4, lever=lever)
    return shear_design(section, *materials(code))


def test_shear_to_din_en_1992():
    """Recomputed for the BASt tunnel; the least links are published."""
    found = shear("din1054-2010", 1160, -170, 1.2, 1.09, 98.2)
    assert (found.concrete, 1e4 * found.links, found.crushing) == approx((486, 15.54, 5388), rel=0.005)
    assert 1e4 * found.least_links == approx(5.6, rel=0.01)


@pytest.mark.parametrize(
    ("forces", "section", "expected"),
    [
        ((392.3, -186.3), (0.5, 0.46, 12.0), (278.7, 2532, 6.3)),
        ((452.4, -278.1), (0.6, 0.56, 15.0), (320.8, 3082, 6.0)),
    ],
)
def test_shear_to_env_1992(forces, section, expected):
    found = shear("env1992", *forces, *section)
    assert (found.concrete, found.crushing, 1e4 * found.links) == approx(expected, rel=0.005)


@pytest.mark.parametrize(("force", "stress", "height", "links"), [(303.2, 716, 0.5, 10.0), (351.3, 675, 0.6, 9.5)])
def test_shear_to_din_1045(force, stress, height, links):
    assert 1e4 * shear("din1045-1988", 1.75 * force, 0, height, height - 0.04, 20, force / stress).links == approx(
        links, rel=0.01
    )


@pytest.mark.parametrize("area", [1e-5, 3.9e-4, 50e-4])
def test_cracked_stresses_balance_any_eccentric_thrust(area):
    height, near, thrust, ratio = 0.4, 0.065, 500.0, 6.1
    moments = thrust * np.geomspace(0.09, 20, 200)
    found = cracked_stresses(moments, np.full(200, -thrust), height, near, area, ratio)
    pressed, pulled = found.concrete * found.zone / 2, found.steel * area
    assert pressed - pulled == pytest.approx(thrust)
    assert pressed * (height / 2 - found.zone / 3) + pulled * (height / 2 - near) == pytest.approx(moments)
    assert found.steel == pytest.approx(ratio * found.concrete * ((height - near) / found.zone - 1), rel=1e-3)
