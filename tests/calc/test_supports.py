"""Several supports, struts and walings against closed forms; stages, loads and the deep pit."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from sites import analysed, changed, check, designed, example, pit, soil, steps, values, with_options, with_wall

from grundbau import (
    EarthPressure,
    HeadLoad,
    SealingBase,
    SoldierPileWall,
    Stage,
    StripLoad,
    StrutRow,
    SupportSlab,
    WallAnalysis,
)
from grundbau.calc.beams.continuous import force_factors

PRESSURE = 0.3 * 18 * 9 / 2


def strutted(*depths, row=None, stages=(), **analysis):
    """A 9 m pit whose wall carries an even pressure."""
    wall = {
        "profile": "Larssen 43",
        "earth_pressure": EarthPressure(redistribution="rectangle", passive_friction_ratio=0),
        "analysis": WallAnalysis(**{"earth_support": "free"} | analysis),
    }
    common = {"wall": "Wall", "spacing": 4, "length": 10} | (row or {})
    struts = tuple(StrutRow(name=f"Row {n}", level=-depth, **common) for n, depth in enumerate(depths, 1))
    stages = tuple(Stage(excavation="Pit", **stage) for stage in stages)
    return pit(soil(active_coefficient=0.3), depth=9, wall=wall, strut_rows=struts, stages=stages)


def flexibility_method(z, load, depths, foot, stiffness=1.0, springs=math.inf):
    """Support forces of a beam that is pinned at its foot, by integrating a cantilever from there."""

    def deflection(at, source):
        near, far = np.minimum(foot - at, foot - source), np.maximum(foot - at, foot - source)
        return near**2 * (3 * far - near) / 6 / stiffness

    count, arms = len(depths), foot - np.array(depths)
    matrix = np.zeros((count + 1, count + 1))
    matrix[:count, :count] = deflection(np.array(depths)[:, None], np.array(depths)) + np.eye(count) / springs
    matrix[:count, count] = matrix[count, :count] = arms
    return np.linalg.solve(matrix, [*(deflection(d, z) @ load for d in depths), (foot - z) @ load])[:count]


@pytest.mark.parametrize("spring", [math.inf, 8000])
def test_three_supports_agree_with_the_flexibility_method(spring):
    depths, row = (1, 4, 6.5), {} if spring == math.inf else {"elastic": True, "spring_constant": spring}
    wall = designed(strutted(*depths, row=row, embedment=2.0, construction_stages=False, bending_stiffness=6e4))
    z = (np.arange(22000) + 0.5) / 2000
    load, soil_shape = np.where(z < 9, PRESSURE, 0.3 * 18 * z) / 2000, np.maximum(z - 9, 0) / 2000
    from_load, from_soil = (flexibility_method(z, q, depths, 11, 6e4, spring) for q in (load, soil_shape))
    share = (load.sum() - from_load.sum()) / (soil_shape.sum() - from_soil.sum())  # no force is left at the foot
    found = [values(wall, f"Row {n}")["support_force_permanent"] for n in (1, 2, 3)]
    assert found == approx(from_load - share * from_soil, rel=1e-3)


def test_without_earth_support_it_is_a_continuous_beam_with_a_cantilever():
    state = analysed(strutted(0, 4, 8, earth_support="none", embedment=0.1)).statics.characteristic
    overhang = PRESSURE / 2 + 0.3 * 18 * 9.05 * 0.1 * 1.05
    middle = (PRESSURE * 4**2 / 2 - overhang) / 4  # three-moment equation
    assert state.reactions.supports[0, 0] == approx(PRESSURE * 2 - middle / 4, rel=1e-3)


def test_a_waling_of_five_spans():
    assert force_factors(0.0, lost=False) == approx((2 / 19, 23 / 38), rel=1e-3)
    moment, shear = force_factors(0.0, lost=True)
    assert 2**2 / 12 < moment < 2**2 / 8 and 1 < shear < 1.25


def test_a_strut_against_en_1993_by_hand():
    wall = designed(strutted(1, 5, row={"profile": "HEB300"}))
    found, area, inertia_z = steps(check(wall, "strut")), 149.1e-4, 8563e-8
    slenderness = math.sqrt(area * 355e3 / (math.pi**2 * 210e6 * inertia_z / 10**2))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    assert found["χ_z"] == approx(1 / (phi + math.sqrt(phi**2 - slenderness**2)), rel=0.002)
    assert found["N_T,k"] == approx(0.5 * 1.2e-5 * 20 * 210e6 * area, rel=0.002)
    assert found["N_Rd"] == approx(area * 355e3 / 1.1, rel=0.002)


def test_stages_are_generated_and_each_is_checked():
    wall = designed(strutted(1, 5))
    assert [p.stage for p in wall.predictions] == ["dug to -1.5", "dug to -5.5", "full excavation"]
    for check_id in ("earth_support", "wall_steel", "slip_circle"):
        assert {c.stage for c in wall.checks if c.id == check_id} == {p.stage for p in wall.predictions}


def test_taking_out_a_support_governs_the_one_that_stays():
    stages = [
        {"name": "First", "floor_level": -1.5},
        {"name": "Second", "floor_level": -5.5, "install": ("Row 1",)},
        {"name": "Bottom", "install": ("Row 2",)},
        {"name": "Struck", "remove": ("Row 2",)},
    ]
    struck, alone = designed(strutted(1, 5, stages=stages)), designed(strutted(1))
    for key in ("moment_design", "required_length"):
        assert (struck.values[key].value, struck.values[key].where) == (approx(values(alone)[key]), "edge 1, Struck")
    assert values(struck, "Row 1")["strut_force_design"] == approx(values(alone, "Row 1")["strut_force_design"])


def test_a_collapse_is_a_failed_check_that_names_its_stage():
    stages = (
        Stage(name="Too deep", excavation="Pit", floor_level=-7.5),
        Stage(name="End", excavation="Pit", install=("Anchors",)),
    )
    weak = designed(pit(soil(phi=0, c=15), depth=8, anchor=1, water=-0.5, stages=stages))
    short = with_options(
        pit(soil(subgrade_modulus=2e4), depth=8, anchor=1, stages=stages, wall={"length": 11.0}),
        "analysis",
        soil_reaction="springs",
    )
    for wall in (weak, designed(short)):
        collapse = next(c for c in wall.checks if "collapses" in c.title)
        assert (collapse.status, collapse.stage) == ("fail", "Too deep") and "Too deep" in collapse.reason


def test_a_moment_at_the_head_and_a_prestress():
    deck = HeadLoad(name="Deck", excavation="Pit", moment=50, horizontal=10, action="permanent")
    statics = analysed(replace(strutted(2), head_loads=(deck,))).statics
    assert statics.characteristic.moment[0, statics.depths <= 2].min() == approx(-(50 + 10 * 2 + PRESSURE * 2**2 / 2))
    stressed = designed(strutted(2, row={"prestress": 2000}))
    assert values(stressed, "Row 1")["strut_force_design"] >= 1.35 * 2000 - 1e-6


def test_categories_groups_and_accidents_make_the_combinations():
    def strip(name, **given):
        return StripLoad(name=name, excavation="Pit", pressure=20, width=1, distance=1, **given)

    def names(*loads):
        return set(analysed(pit(anchor=1, strip_loads=loads)).statics.loaded.combinations.names)

    assert names(strip("A", exclusive="x"), strip("B", exclusive="x")) == {"G", "G + A", "G + B"}
    assert names(strip("A", together="x"), strip("B", together="x")) == {"G", "G + A + B"}
    assert names(strip("A", category="snow"), strip("B", category="other")) >= {"G + A + 0.8·B", "G + 0.5·A + B"}
    wall = designed(pit(anchor=1, strip_loads=(strip("Lorry", action="accidental"), strip("Quake", action="seismic"))))
    situations = {c.section.split(", ")[-1]: c.combination[:4] for c in wall.checks if c.id == "wall_steel"}
    assert [situations[key] for key in ("full excavation", "with Lorry", "with Quake")] == ["BS-T", "BS-A", "BS-E"]
    assert check(wall, "earthquake").status == "not_checked"


def test_a_floor_that_falls_away_resists_less():
    level, falling = (with_options(strutted(2, embedment=3), "earth_pressure", floor_slope=a) for a in (0, -10))
    ratio = analysed(falling).statics.passive_force / analysed(level).statics.passive_force
    assert ratio == approx((1 - 0.73 * math.radians(10)) ** 2.89)


def test_uplift_of_a_sealing_base():
    seal = SealingBase(name="Seal", excavation="Pit", bottom_level=-12, thickness=1, unit_weight=22)
    wall = designed(pit(depth=6, anchor=1, water=-2.0, sealing_bases=(seal,)))
    terms = steps(next(c for c in reversed(wall.checks) if c.title == "Uplift of the sealing base"))
    assert (terms["u_k"], terms["g_k"]) == approx((100, 5 * 19 + 22))  # with the lower unit weight
    assert values(wall)["length"] >= 12


def test_the_deep_pit_passes_every_check_with_the_least_sizes():
    project = example("deep-pit")
    wall = designed(project)
    assert {c.id for c in wall.checks if c.status != "pass"} == {"trench_stability", "anchorage", "waling"}
    assert all(wall.values[key].governed_by for key in ("thickness", "length"))
    shorter = changed(project, "diaphragm_walls", length=values(wall)["length"] - 0.2)
    assert any(c.status == "fail" for c in designed(shorter).checks)


def test_below_a_sealing_base_the_water_from_outside_lightens_the_earth_support():
    seal = SealingBase(name="Seal", excavation="Pit", bottom_level=-7.5, thickness=1, unit_weight=20)
    sand = soil(active_coefficient=0.3, passive_coefficient=4, wall_friction_passive=0)
    wall = designed(pit(sand, depth=4, water=-1.5, sealing_bases=(seal,)))

    def moment_about_the_foot(t):
        z = (np.arange(4000) + 0.5) * (4 + t) / 4000
        excess, earth = np.interp(z, [6.5, 7.5], [0, 25]), 0.3 * np.interp(z, [0, 1.5, 31.5], [0, 27, 327])
        water = np.interp(z, [1.5, 4], [0, 25]) - excess
        return (1.2 * (earth + water) - 4 * (10 * np.maximum(z - 4, 0) - excess) / 1.3) @ (4 + t - z)

    assert values(wall)["embedment"] == approx(brentq(moment_about_the_foot, 2, 25), rel=0.002)


def test_naming_the_usual_situation_in_a_stage_changes_nothing():
    def wall(situation):
        stages = ({"name": "First", "floor_level": -1.5}, {"name": "Last", "install": ("Anchors",)})
        return designed(pit(anchor=1, stages=tuple(Stage(excavation="Pit", situation=situation, **s) for s in stages)))

    assert values(wall("BS-T"), "Anchors") == values(wall(None), "Anchors")


def test_a_high_prestress_presses_the_wall_down_and_is_flagged():
    sand = soil(skin_friction=50, base_resistance=5000)
    wall = designed(pit(sand, anchor=1, row={"prestress": 700, "inclination": 30}))
    assert steps(check(wall, "sinking"))["A_v,d"] == approx(1.2 * 700 * 0.5 / 2)
    assert any(c.title == "Wall under the prestress" and c.status == "not_checked" for c in wall.checks)


def test_a_strut_cannot_pull():
    pull = HeadLoad(name="Pull", excavation="Pit", horizontal=-250, action="permanent")
    alone = designed(replace(strutted(1, construction_stages=False), head_loads=(pull,)))
    assert any("moves away" in c.title and c.status == "fail" for c in alone.checks)
    both = (replace(pull, horizontal=-120), HeadLoad(name="Push", excavation="Pit", horizontal=150))
    two = designed(replace(strutted(1, 4, construction_stages=False), head_loads=both))
    assert two.sections[-1].name == "edge 1, Row 1 slack"


def test_a_moment_that_turns_the_head_back_drives_the_slip_circle():
    back = HeadLoad(name="Deck", excavation="Pit", moment=-30, action="permanent")
    terms = steps(check(designed(pit(depth=4, head_loads=(back,))), "slip_circle"))
    assert terms["M_H/r"] == approx(30 / terms["r"])


def test_long_struts_become_tubes_where_no_rolled_section_passes():
    wall = designed(strutted(1, 5, row={"length": 18}))
    assert values(wall, "Row 1")["profile"].startswith("Tube")
    assert all(c.status != "fail" for c in wall.checks if c.id == "strut")


def test_soldier_piles_between_a_strut_and_a_base_slab_are_a_simple_beam():
    struts = [StrutRow(name=f"At {z}", wall="Wall", level=-z, spacing=4, length=12) for z in (1.5, 5)]
    stages = (
        {"floor_level": -2},
        {"floor_level": -5.5, "install": ("At 1.5",)},
        {"install": ("At 5",)},
        {"install": ("Slab",), "remove": ("At 5",)},
    )
    project = pit(
        depth=8,
        wall={"earth_pressure": EarthPressure(redistribution="none")},
        strut_rows=tuple(struts),
        support_slabs=(SupportSlab(name="Slab", wall="Wall", level=-7.7, thickness=0.6),),
        stages=tuple(Stage(name=str(n), excavation="Pit", **stage) for n, stage in enumerate(stages)),
    )
    statics = analysed(with_wall(project, SoldierPileWall, spacing=2)).statics
    force = 0.2794 * 18 * 8**2 / 2  # K_agh for φ = 30° and δ = 20°
    upper = force * (7.7 - 16 / 3) / 6.2
    assert statics.characteristic.reactions.supports[0] == approx([upper, 0, force - upper], rel=2e-3)
