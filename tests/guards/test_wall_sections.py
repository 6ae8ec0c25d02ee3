"""The factors on the steel, the timber and the concrete of embedded walls, against forces worked independently."""

import math

import numpy as np
import pytest
from guards.smooth_wall import (
    AREA,
    INERTIA,
    K_A,
    W_PL,
    WEIGHT,
    Beam,
    checks,
    close,
    earth,
    gamma,
    on_head,
    propped,
    reduction,
    sides,
    site,
    slab,
    surcharge,
)
from pytest import approx
from scipy.optimize import brentq
from sites import check, designed, steps, values

from grundbau import BoredPileWall, DiaphragmWall, Lagging, PanelBars, PileBars, SoldierPileWall, Stage

BEAM = Beam(earth(20))
ON_PILES = Beam(lambda z: earth(20)(z) * (z < 5))
PILES = {"spacing": 2.0, "profile": "HEB300"}


def loaded(vertical=0.0, *, permanent=0.0, **more):
    heads = (on_head(vertical=vertical), on_head("Roof", vertical=permanent, action="permanent"))
    return propped(uniform_loads=(surcharge(),), head_loads=tuple(load for load in heads if load.vertical), **more)


def test_a_sheet_pile_in_bending_and_shear():
    wall = designed(loaded(100, permanent=50))
    normal = gamma("G") * (50 + WEIGHT * BEAM.depths) + gamma("Q") * 100
    stress = (normal / AREA + np.abs(BEAM.moment) / W_PL).max() / 1e3
    assert sides(check(wall, "wall_steel")) == close((stress, 355 / gamma("M0")))
    resistance = 0.0122 * (0.460 - 0.0122) / 0.7 * 355e3 / math.sqrt(3) / gamma("M0")
    assert sides(check(wall, "wall_shear")) == close((np.abs(BEAM.shear).max(), resistance))


def test_a_moment_and_a_shear_force_of_the_other_sign_count_too():
    wall = designed(propped(head_loads=(on_head(horizontal=200),)))
    moment = gamma("Q") * 200 + gamma("G") * K_A * 18 / 6
    assert steps(check(wall, "wall_steel"))["M_d"] == close(moment)
    assert check(wall, "wall_shear").action.value == close(gamma("Q") * 200 + gamma("G") * K_A * 18 / 2)


def test_a_sheet_pile_buckles_in_its_worst_combination():
    """EN 1993-5, 5.2.3, just above 0.04·N_cr."""
    normal, critical = gamma("G") * WEIGHT * 9 + gamma("Q") * 550, math.pi**2 * 210e6 * INERTIA / 8**2
    chi = reduction(math.sqrt(AREA * 355e3 / critical), 0.76)
    expected = gamma("M1") * (normal / (chi * AREA * 355e3) + 1.15 * BEAM.moment.max() / (W_PL * 355e3))
    assert check(designed(loaded(550)), "wall_buckling").utilisation == close(expected)


@pytest.mark.parametrize(("vertical", "factor"), [(100, "M0"), (1500, "M1")])
def test_din_18800_lowers_the_strength_where_buckling_is_due(vertical, factor):
    found = check(designed(loaded(vertical, code="din1054-2005")), "wall_steel")
    assert found.resistance.value == close(355 / gamma(factor))


@pytest.mark.parametrize(
    ("supports", "foot", "length"),
    [((), "fixed", 2 * 9), ((1,), "free", 8), ((1,), "fixed", 0.7 * 8), ((3.5,), "free", 2 * 3.5)],
)
def test_the_longest_buckling_length_counts(supports, foot, length):
    slabs, loads = tuple(map(slab, supports)), (on_head(vertical=10),)
    project = site(wall={"length": 10}, analysis={"earth_support": foot}, support_slabs=slabs, head_loads=loads)
    assert steps(check(designed(project), "wall_buckling"))["N_cr"] == close(math.pi**2 * 210e6 * INERTIA / length**2)


def test_u_piles_lose_strength_and_stiffness_in_their_interlocks():
    """With one support, β_B = 0.8 and β_D = 0.7."""
    wall = designed(loaded(wall={"profile": "Larssen 43"}))
    found = steps(check(wall, "wall_steel"))
    modulus = found.get("W_pl") or found["W_el"]
    assert found["σ_d"] == close(found["N_d"] / 21.2 + BEAM.moment.max() / (0.8 * modulus) * 1e3)
    assert steps(check(wall, "wall_buckling"))["N_cr"] == close(0.7 * math.pi**2 * 210e6 * 34900e-8 / 8**2)


def test_a_soldier_pile_in_bending_shear_and_buckling():
    wall = designed(loaded(150, kind=SoldierPileWall, wall=PILES))
    area, inertia, modulus, strength = 149.1e-4, 25171e-8, 1678.1e-6, 235 / gamma("M0")
    normal, moment = gamma("G") * 78.5 * area * ON_PILES.depths + 2 * gamma("Q") * 150, 2 * np.abs(ON_PILES.moment)
    assert sides(check(wall, "wall_steel")) == close(((normal / area + moment / modulus).max() / 1e3, strength))
    shear = 2 * np.abs(ON_PILES.shear).max() * 1869.1e-6 / 2 / (inertia * 0.011) / 1e3
    assert sides(check(wall, "wall_shear")) == close((shear, strength / math.sqrt(3)))
    slenderness = math.sqrt(area * 235e3 / (math.pi**2 * 210e6 * inertia / 8**2))
    pressed = normal.max() / (reduction(slenderness, 0.34) * area * 235e3 / gamma("M1"))
    bent = moment.max() / (modulus * 235e3 / gamma("M1"))
    assert check(wall, "wall_buckling").utilisation == close(pressed + (1 + 0.6 * slenderness * pressed) * bent)


def test_the_lagging_takes_the_greatest_design_pressure_of_all_stages_and_is_rounded_up():
    stages = (
        Stage(name="Half", excavation="Pit", floor_level=-1.5),
        Stage(name="End", excavation="Pit", install=("Slab",)),
    )
    piles = PILES | {"lagging": Lagging(modification_factor=0.7)}
    wall = designed(loaded(kind=SoldierPileWall, wall=piles, stages=stages, analysis={"construction_stages": True}))
    pressure, span, scale = earth(20)(5), 2 - 0.8 * 0.3, 0.7 / gamma("M_timber")
    bending, shear = math.sqrt(6 * pressure * span**2 / 8 / (scale * 24e3)), 1.5 * pressure * span / 2 / (scale * 2e3)
    thickness = math.ceil(100 * max(bending, shear)) / 100
    assert values(wall)["lagging_thickness"] == approx(1e3 * thickness)
    found = [max(c.utilisation for c in checks(wall, "lagging", title)) for title in ("bending", "shear")]
    assert found == close([(bending / thickness) ** 2, shear / thickness])


F_CD = 0.85 * 30e3 / gamma("concrete")


def concrete_stress(strain):
    return F_CD * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2)


def bar_stress(strain):
    """Rising from f_yd to 525 MPa / γ_s at 25 ‰."""
    limit = 500e3 / gamma("bars")
    return np.sign(strain) * np.interp(np.abs(strain), (0, limit / 200e6, 0.025), (0, limit, 1.05 * limit))


def steel_for(moment, normal, height, depth):
    """In cm²/m, for a moment so small that the bars reach 25 ‰."""
    z = (np.arange(4000) + 0.5) * depth / 4000

    def forces(edge):
        return concrete_stress(edge - (edge + 0.025) * z / depth) * depth / 4000

    edge = brentq(lambda edge: forces(edge) @ (depth - z) - moment - normal * (depth - height / 2), 1e-6, 0.0035)
    return 1e4 * (forces(edge).sum() - normal) / bar_stress(0.025)


def test_only_the_unfactored_permanent_compression_relieves_the_bars_of_a_diaphragm_wall():
    bars = PanelBars(pit_diameter=20, pit_spacing=150, soil_diameter=20, soil_spacing=150)
    heads = (on_head(vertical=300, moment=150), on_head("Roof", vertical=50, action="permanent"))
    panels = {"thickness": 0.8, "bars": bars}
    wall = designed(propped(kind=DiaphragmWall, wall=panels, uniform_loads=(surcharge(),), head_loads=heads))
    hogging = Beam(earth(20), couple=gamma("Q") * 150)
    for face, moments in (("pit", BEAM.moment), ("soil", -hogging.moment)):
        (found,) = checks(wall, "bending", f"{face} face")
        level, depth = found.steps[0].value, 0.8 - steps(found)["d_1"]
        moment, normal = np.interp(-level, BEAM.depths, moments), 0.9 * (50 - 25 * 0.8 * level)
        assert moment > 0.97 * moments.max()
        assert found.action.value == approx(steel_for(moment, normal, 0.8, depth), rel=3e-3)


def test_the_shear_resistance_of_a_diaphragm_wall():
    """DIN EN 1992-2 and its annex, 6.2.2, with d below 600 mm."""
    bars = PanelBars(pit_diameter=20, pit_spacing=150, soil_diameter=16, soil_spacing=150)
    wall = designed(loaded(300, permanent=50, kind=DiaphragmWall, wall={"thickness": 0.6, "bars": bars}))
    found = steps(check(wall, "shear"))
    depth, normal = 0.6 - found["c"] / 1e3 - 0.010, 0.9 * (50 + 25 * 0.6 * 1)  # just below the slab
    size, ratio = 1 + math.sqrt(0.2 / depth), math.pi * 0.008**2 / 0.15 / depth
    stress = max(0.15 * size * (100 * ratio * 30) ** (1 / 3), 0.0525 * size**1.5 * math.sqrt(30)) / gamma("concrete")
    assert found["V_Ed"] == close(BEAM.shear.max())
    assert found["a_s"] == close(1e4 * ratio * depth)
    assert found["V_Rd,c"] == close((1e3 * stress + 0.12 * normal / 0.6) * depth)


def round_capacity(normal, radius, steel):
    """M_Rd of a pile of 0.9 m, with its bars as a ring and 3.5 ‰ at its edge."""
    y, ring = (np.arange(2000) + 0.5) / 2000 * 0.9 - 0.45, radius * np.cos((np.arange(200) + 0.5) * math.pi / 200)

    def forces(curvature):
        strips = concrete_stress(0.0035 - curvature * (0.45 - y)) * 2 * np.sqrt(0.45**2 - y**2) * 0.9 / 2000
        return np.append(strips, bar_stress(0.0035 - curvature * (0.45 - ring)) * steel / 200)

    return forces(brentq(lambda curvature: forces(curvature).sum() - normal, 0.003, 0.2)) @ np.append(y, ring)


@pytest.mark.parametrize("vertical", [300, 4600])
def test_a_secant_pile_takes_the_worse_of_its_least_and_its_greatest_compression(vertical):
    piles = {"diameter": 0.9, "spacing": 0.75, "bars": PileBars(bar_diameter=20, bar_count=12)}
    found = steps(check(designed(loaded(vertical, kind=BoredPileWall, wall=piles)), "bending"))
    angle = 2 * math.acos(0.75 / 0.9)
    weight = -found["z"] * 25 * 0.9**2 / 4 * (math.pi - angle + math.sin(angle))  # of one pile, less its overlaps
    normal = 0.9 * weight if vertical == 300 else 2 * gamma("G") * weight + 1.5 * gamma("Q") * vertical
    moment = max(1.5 * np.interp(-found["z"], BEAM.depths, BEAM.moment), normal * 0.9 / 30)
    assert (found["N_d"], found["M_d"]) == close((normal, moment))
    if vertical == 300:
        assert found["M_Rd"] == approx(
            round_capacity(normal, 0.45 - 0.075 - 0.014 - 0.010, 12 * math.pi * 1e-4), rel=0.02
        )


def test_the_links_suffice_for_the_stage_with_the_greatest_shear():
    options = {"construction_stages": True}
    wall = designed(
        propped(kind=DiaphragmWall, wall={"thickness": 0.6}, analysis=options, uniform_loads=(surcharge(150),), t=None)
    )
    found = check(wall, "links")
    assert 0.5 < found.utilisation <= 1
    assert steps(found)["f_yd"] == approx(500 / gamma("bars"))


def test_a_soldier_pile_under_a_moment_of_the_other_sign():
    wall = designed(propped(kind=SoldierPileWall, wall=PILES, head_loads=(on_head(horizontal=100),)))
    moment = 2 * (gamma("Q") * 100 + gamma("G") * K_A * 18 / 6)
    assert checks(wall, "wall_steel")[0].action.value == close((gamma("G") * 78.5 + moment / 1678.1e-6) / 1e3)


def test_nine_tenths_of_the_compression_relieve_the_bars_in_a_crack():
    """In the cracked section, with E_cm = 32.8 GPa."""
    bars = PanelBars(pit_diameter=20, pit_spacing=150, soil_diameter=20, soil_spacing=150, crack_limit=0.3)
    wall = designed(loaded(permanent=200, kind=DiaphragmWall, wall={"thickness": 0.6, "bars": bars}))
    found, beam = steps(checks(wall, "crack_width", "pit face")[0]), Beam(lambda z: K_A * (18 * z + 20))
    depth, steel = 0.6 - found["d_1"], math.pi * 0.010**2 / 0.15

    def stress(moment, z):
        normal = 0.9 * (200 + 25 * 0.6 * z)

        def pressing(x):
            return (moment + normal * (depth - 0.3)) / (depth - x / 3)

        x = brentq(lambda x: pressing(x) * (1 - 2 * 200 / 32.8 * steel * (depth - x) / x**2) - normal, 0.01, depth)
        return (pressing(x) - normal) / steel / 1e3

    assert found["σ_s"] == approx(max(map(stress, beam.moment[3500:5500:50], beam.depths[3500:5500:50])), rel=2e-3)
