"""Diaphragm and bored pile walls; their sections against structuralcodes."""

import math
import sys

import numpy as np
import pytest
from pytest import approx
from sites import changed, check, designed, pit, steps, values, with_wall

from grundbau import BoredPileWall, Concrete, DiaphragmWall, PanelBars, PileBars
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.concrete.circular import interaction
from grundbau.calc.concrete.materials import Materials

SITE = pit(depth=13, anchor=2)


@pytest.mark.parametrize("normal", [0, 1500, 6000])
def test_a_round_section(normal):
    if sys.version_info >= (3, 14):
        pytest.importorskip("structuralcodes", reason="its mesher has no build for this Python")
    from structuralcodes.geometry import CircularGeometry, add_reinforcement_circle
    from structuralcodes.materials.concrete import ConcreteEC2_2004
    from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
    from structuralcodes.sections import BeamSection

    code = CODE_SETS["din1054-2021"]
    law = Materials(Concrete(strength_class="C30/37"), code.concrete).law(code.situation("BS-P").factors)
    steel = ReinforcementEC2_2004(
        500, 200000, 1.15 * law.ultimate_stress / 1e3, law.ultimate_strain / 0.9, gamma_s=1.15
    )
    geometry = CircularGeometry(900, ConcreteEC2_2004(30, alpha_cc=0.85), n_points=96)
    geometry = add_reinforcement_circle(geometry, (0, 0), 350, 20, steel, n=24)
    expected = -BeamSection(geometry).section_calculator.calculate_bending_strength(0, -1e3 * normal).m_y / 1e6
    assert np.interp(normal, *interaction(0.9, 0.35, 24 * math.pi * 1e-4, law)) == approx(expected, rel=0.01)


def test_a_diaphragm_wall_gets_the_bars_that_it_needs_and_fails_with_fewer():
    project = with_wall(SITE, DiaphragmWall, thickness=0.8)
    found = values(designed(project))
    lever = 0.9 * (0.8 - 0.1)
    rough = 1e4 * found["moment_design"] / lever / 435e3
    assert 0.7 * rough < found["as_required.pit_face"] < rough  # the normal force helps
    assert found["as_provided.pit_face"] >= found["as_required.pit_face"]
    weak = changed(project, "diaphragm_walls", bars=PanelBars(pit_diameter=12, pit_spacing=250, pit_layers=1))
    assert check(designed(weak), "bending").status == "fail"


@pytest.mark.parametrize(
    ("arrangement", "spacing", "share"), [("secant", 0.75, 1.5), ("tangent", 0.95, 0.95), ("spaced", 2, 2)]
)
def test_a_reinforced_pile_carries_its_share_of_the_wall(arrangement, spacing, share):
    project = with_wall(SITE, BoredPileWall, arrangement=arrangement, diameter=0.9, spacing=spacing)
    wall = designed(project)
    bending = check(wall, "bending")
    assert bending.status == "pass" and steps(bending)["M_d"] == approx(share * values(wall)["moment_design"], rel=0.01)
    weak = changed(project, "bored_pile_walls", bars=PileBars(bar_diameter=12, bar_count=6))
    assert check(designed(weak), "bending").status == "fail"
