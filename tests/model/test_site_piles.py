"""What the site does to four piles at (±1.2, ±1.2), and they to the site."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad
from sites import changed, check, rectangle, soil, steps, values

import grundbau
from grundbau import AreaLoad, Building, Excavation, Ground, Layer, Pile, PileFoundation, PileLoad, Project, UniformLoad
from grundbau.calc.base.results import Status
from grundbau.calc.ground.half_space import polygon_stresses
from grundbau.model.design.rounds import influences_in
from grundbau.model.geometry.moving import Motion, moved

SAND = soil(pile_skin_friction=80, pile_base_resistance=3000, stiffness_modulus=40000)
CLAY = soil("Clay", 20, gamma=16, undrained_strength=18, soft=True, pile_skin_friction=15)
HEADS = ((-1.2, -1.2), (1.2, -1.2), (1.2, 1.2), (-1.2, 1.2))
SITE = Project(
    soils=(SAND,),
    ground=Ground(level=0, layers=(Layer(soil="Sand", bottom_level=-50),)),
    pile_foundations=(
        PileFoundation(
            name="Pier",
            axis=((-2, 0), (2, 0)),
            level=-1,
            cap_width=4,
            cap_thickness=1,
            pile_diameter=0.6,
            pile_length=10,
        ),
    ),
    piles=tuple(Pile(name=f"P{n}", foundation="Pier", x=x, y=y) for n, (x, y) in enumerate(HEADS)),
    pile_loads=(PileLoad(name="Deck", foundation="Pier", vertical=2000),),
)
SOFT = replace(
    SITE, soils=(SAND, CLAY), ground=Ground(level=0, layers=(Layer(soil="Clay", bottom_level=-7), *SITE.ground.layers))
)
GIRTH, BASE = math.pi * 0.6, 3000 * math.pi * 0.09


def designed(project, **foundation):
    return grundbau.design(changed(project, "pile_foundations", **foundation)).structures[0]


def dug(west, floor, project=SITE):
    return replace(
        project, excavations=(Excavation(name="Pit", outline=rectangle(west, -30, 40, 30), floor_level=floor),)
    )


def loaded(project, *corners, **more):
    load = AreaLoad(name="Heap", outline=rectangle(*corners), pressure=80, action="permanent", **more)
    return replace(project, area_loads=(load,))


def listed(structure):
    return " ".join(c.reason for c in structure.checks if c.id == "ground_model")


def test_ground_that_is_dug_away_carries_nothing():
    found = designed(dug(-20, -7))
    assert values(found)["pile_resistance_characteristic"] == approx(GIRTH * 80 * 4 + BASE)
    assert check(found, "pile_buckling").status is Status.NOT_CHECKED
    assert not listed(found)
    automatic = designed(dug(-20, -7), pile_length=None)
    assert values(automatic)["pile_length"] == values(designed(SITE, pile_length=None))["pile_length"] + 6
    bare = designed(dug(-20, -12), analysis=grundbau.PileAnalysis(lateral_bedding=True))
    assert "lays the toes of piles bare" in listed(bare)
    assert any(c.status is Status.FAIL for c in bare.checks)


def test_a_foundation_on_the_floor_of_a_pit_is_an_ordinary_one():
    loads = (PileLoad(name="Mast", foundation="Pier", vertical=-1200, horizontal_x=100),)
    project, bedded = replace(SITE, pile_loads=loads), grundbau.PileAnalysis(lateral_bedding=True)
    found, plain = (
        designed(dug(-20, -7, project), level=-7, analysis=bedded),
        designed(project, level=0, analysis=bedded),
    )
    assert [c.id for c in found.checks] == [c.id for c in plain.checks]
    assert [c.utilisation or 0 for c in found.checks] == approx([c.utilisation or 0 for c in plain.checks])
    assert found.notes == plain.notes


def test_dug_ground_neither_beds_the_piles_nor_weighs_on_them():
    loads = (PileLoad(name="Mast", foundation="Pier", vertical=-800, horizontal_x=100),)
    project, bedded = replace(SITE, pile_loads=loads), grundbau.PileAnalysis(lateral_bedding=True)
    found = designed(dug(-20, -4, project), analysis=bedded)
    assert steps(check(found, "soil_block_uplift"))["t"] == approx(7)
    assert values(found)["moment_design"] > 1.35 * 25 * 3 / 2  # of a column that is fixed at both ends


def test_load_tests_do_not_hold_in_dug_ground():
    test = grundbau.PileLoadTest(name="Test", foundation="Pier", settlements=(10, 60), resistances=(1500, 2500))
    project = dug(-20, -4, replace(SITE, pile_load_tests=(test,)))
    assert "load tests" in listed(designed(project))
    assert not listed(designed(project, level=-4))


@pytest.mark.parametrize(
    ("west", "floor", "bedded", "harms"),
    [(6, -7, False, True), (8, -7, False, False), (5, -3, False, False), (5, -3, True, True), (2.5, -1.3, True, False)],
)
def test_digging_beside_the_piles(west, floor, bedded, harms):
    found = designed(dug(west, floor), analysis=grundbau.PileAnalysis(lateral_bedding=bedded))
    assert ("beside a pile" in listed(found), bool(found.influences)) == (harms, not harms)


@pytest.mark.parametrize(("west", "level", "harms"), [(4, -5, True), (4, -1.2, False), (8, -5, False)])
def test_a_basement_beside_the_piles(west, level, harms):
    house = Building(name="House", outline=rectangle(west, -5, 20, 5), foundation_level=level, pressure=50)
    assert bool(listed(designed(replace(SITE, buildings=(house,))))) is harms


def test_a_load_harms_only_on_compressible_soil():
    fill = (UniformLoad(name="Fill", pressure=80),)
    assert "Give a neutral_level" in listed(designed(replace(SOFT, uniform_loads=fill)))
    beside = listed(designed(loaded(SOFT, 12, -5, 20, 5)))
    assert "Give a neutral_level" in beside
    assert "to one side" in beside
    assert not listed(designed(loaded(SOFT, 4, -5, 20, 5, level=-8)))
    far = designed(loaded(SOFT, 17, -5, 25, 5))
    assert (listed(far), far.influences) == ("", ())
    firm = designed(loaded(replace(SITE, uniform_loads=fill), 3, -5, 20, 5))
    assert (firm.checks, len(firm.influences)) == (designed(SITE).checks, 2)


@pytest.mark.parametrize(
    ("known", "harms"),
    [
        ({}, True),
        ({"undrained_strength": 40}, True),
        ({"undrained_strength": 90}, False),
        ({"stiffness_modulus": 4000}, True),
    ],
)
def test_what_is_compressible(known, harms):
    project = replace(SOFT, soils=(SAND, soil("Clay", 22.5, 10, **known)))
    assert bool(listed(designed(loaded(project, 4, -5, 20, 5)))) is harms


def under_corner(a, b, z):
    """Steinbrenner's σ_z/p."""
    radius = np.sqrt(a**2 + b**2 + z**2)
    return (np.arctan(a * b / (z * radius)) + a * b * z / radius * (1 / (a**2 + z**2) + 1 / (b**2 + z**2))) / 2 / np.pi


def test_the_stress_under_a_triangle():
    def boussinesq(y, x):
        return 3 * 2**3 / (2 * math.pi * ((x + 1) ** 2 + (y - 1) ** 2 + 4) ** 2.5)

    ring = np.array([(0, 0), (4, 0), (0, 3), (0, 0)], float)
    expected = dblquad(boussinesq, 0, 4, 0, lambda x: 3 - 0.75 * x)[0]
    assert polygon_stresses([ring], [-1.0], [1.0], [2.0], 1.0).vertical == approx([expected])


def test_a_heap_adds_to_the_negative_skin_friction():
    project = changed(loaded(SOFT, 3.2, 1.2, 13.2, 9.2), "pile_foundations", neutral_level=-7)
    z = np.linspace(1, 7, 2001)
    stress = 16 * z + 80 * (under_corner(12, 8, z) - under_corner(2, 8, z))
    drag = (
        GIRTH
        * (1 - math.sin(math.radians(20)))
        * math.tan(math.radians(20))
        * 6
        * (stress[1:] + stress[:-1]).mean()
        / 2
    )
    for site in (project, moved(project, Motion.turning(130, (4_460_000.25, 5_330_000.5, 0)))):
        found = designed(site)
        assert values(found)["negative_skin_friction"] == approx(drag, 1e-4)
    assert "to one side" in listed(found)
    assert [f.label[:15] for f in found.sections[0].drawings[0].figures if f.role == "load"] == ["Heap: 80.0 kPa,"]
    assert not listed(designed(loaded(SOFT, -30, -30, 30, 30), neutral_level=-7))


def test_a_load_over_the_cap_is_carried_and_never_helps():
    found = values(designed(loaded(SITE, 0, -2, 9, 2)))["pile_compression_design"]
    assert found == approx(1.35 * 600 + 1.5 * 640 * (1 / 4 + 1 / 4.8), 1e-3)
    pulled = changed(SITE, "pile_loads", vertical=-1200)
    tensions = [values(designed(site))["pile_tension_design"] for site in (pulled, loaded(pulled, -2, -2, 2, 2))]
    assert tensions[0] == approx(tensions[1])
    assert "lies on the cap" in listed(designed(loaded(replace(SITE, piles=SITE.piles[::2]), 0, -2, 9, 2)))


def forces(project):
    """Rows of level, V, H_x, H_y and whether it is variable."""
    found = (one for one in influences_in(project, {}) if one.owner == "Pier")
    return np.array([(i.level, *np.multiply((i.pressure, *i.horizontal), i.plan.area), i.variable) for i in found])


def test_what_the_piles_exert():
    wind = PileLoad(name="Wind", foundation="Pier", action="variable", horizontal_y=60, height=12, reversible=True)
    found, on_toes = forces(replace(SITE, pile_loads=(*SITE.pile_loads, wind))), BASE / (BASE + GIRTH * 800)
    shares = [(-1, 1 / 3), (-1 - 10 / 3, 1 / 3), (-1 - 20 / 3, 1 / 3), (-11, on_toes)]
    rafts = [(z, share * force, 0, 0, moves) for force, moves in ((2400, 0), (300, 1)) for z, share in shares]
    assert found == approx(np.array([*rafts, (-1, 0, 0, 60, 1), (-1, 0, 0, -60, 1)]), abs=0.06)
    in_pit, shaft = forces(dug(-20, -9)), 4 * GIRTH * 160
    assert (in_pit[0, 0], in_pit[:3, 1].sum()) == approx((-9, shaft), 1e-4)


def test_piles_that_stand_close_are_one_group():
    def beside(x):
        other = replace(SOFT.pile_foundations[0], name="Other", axis=((x - 0.5, 0), (x + 0.5, 0)))
        piles = (Pile(name=f"Q{y}", foundation="Other", y=y) for y in (-1.2, 1.2))
        return replace(SOFT, pile_foundations=(*SOFT.pile_foundations, other), piles=(*SOFT.piles, *piles))

    assert "one group" in listed(designed(beside(5.5)))
    assert not listed(designed(beside(6.5)))
