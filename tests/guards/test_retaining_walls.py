"""Each partial factor and each choice of the worse side in a cantilever wall, against statics worked independently.

The wall is 5 m high, with a stem of 0.4 m on a slab of 0.5 m. Its base lies at level 0 and the ground in front at 1.
No two factors are alike, so a factor that is dropped or mistaken for another shows.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx
from sites import borehole, check, designed, soil, steps, values

from grundbau import (
    CantileverAnalysis,
    CantileverBars,
    CantileverWall,
    Concrete,
    Factor,
    Ground,
    Layer,
    Project,
    Survey,
    UniformLoad,
)

FACTORS = {
    "gamma_G": 1.43,
    "gamma_G_E0": 1.17,
    "gamma_Q": 1.71,
    "gamma_R_h": 1.23,
    "gamma_R_e": 1.61,
    "gamma_R_v": 1.53,
    "gamma_G_dst_EQU": 1.13,
    "gamma_G_stb_EQU": 0.83,
    "gamma_Q_EQU": 1.57,
    "gamma_G_dst": 1.07,
    "gamma_G_stb": 0.91,
    "gamma_phi": 1.31,
    "gamma_c": 1.47,
    "gamma_Q_GEO3": 1.37,
    "gamma_concrete": 1.66,
    "gamma_bars": 1.24,
}
G, G_E0, Q = FACTORS["gamma_G"], FACTORS["gamma_G_E0"], FACTORS["gamma_Q"]
SAND, CLAY = soil(stiffness_modulus=40e3), soil("Clay", 0, 120)
K_A, K_0, K_P = 1 / 3, 0.5, 3.0
PERMANENT, VARIABLE = 12.0, 20.0
LOADS = (
    UniformLoad(name="Fill", pressure=PERMANENT, action="permanent"),
    UniformLoad(name="Traffic", pressure=VARIABLE, action="variable"),
)


def tan(degrees):
    return math.tan(math.radians(degrees))


def wall(below=SAND, fill=SAND, ground=None, analysis=None, loads=LOADS, **sizes):
    """With Rankine's active pressure on all members, unless the analysis says otherwise."""
    options = {"at_rest_share": 0, "active_friction_ratio": 0, "compaction_pressure": 0} | (analysis or {})
    usual = {"axis": ((0, 0), (12, 0)), "toe_length": 1.0, "base_width": 4.4, "analysis": CantileverAnalysis(**options)}
    fixed = {"top_level": 5, "base_level": 0, "stem_thickness": 0.4, "slab_thickness": 0.5, "backfill": fill.name}
    layers = Layer(soil=SAND.name, bottom_level=0), Layer(soil=below.name, bottom_level=-60)
    return Project(
        soils=tuple(dict.fromkeys((SAND, below, fill))),
        ground=Ground(**{"level": 1.0, "layers": layers} | (ground or {})),
        cantilever_walls=(CantileverWall(name="Wall", **fixed | usual | sizes),),
        uniform_loads=loads,
        factors=tuple(Factor(factor=name, situation="BS-P", value=value) for name, value in FACTORS.items()),
    )


def titled(structure, check_id, words):
    return max((c for c in structure.checks if c.id == check_id and words in c.title), key=lambda c: c.severity)


class Statics(NamedTuple):
    """The dry wall under one set of characteristic loads, in kPa."""

    width: float
    toe: float
    concrete: float = 24.0
    behind: float = 0.0
    on_heel: float = 0.0
    on_toe: float = 0.0
    coefficient: float = K_A

    @property
    def weights(self):
        """Force, and distance from the toe."""
        heel = self.width - self.toe - 0.4
        return [
            (self.concrete * 0.5 * self.width, self.width / 2),
            (self.concrete * 0.4 * 4.5, self.toe + 0.2),
            ((18 * 4.5 + self.on_heel) * heel, self.width - heel / 2),
            (self.on_toe * self.toe, self.toe / 2),
        ]

    @property
    def vertical(self):
        return sum(force for force, _ in self.weights)

    @property
    def horizontal(self):
        return self.coefficient * (18 * 5**2 / 2 + self.behind * 5)

    @property
    def eccentricity(self):
        tipping = self.coefficient * (18 * 5**3 / 6 + self.behind * 5**2 / 2)
        return self.width / 2 - (sum(force * x for force, x in self.weights) - tipping) / self.vertical

    def base_pressure(self, x):
        """A trapezium, or a triangle if the resultant lies before the kern."""
        if self.eccentricity <= self.width / 6:
            return self.vertical / self.width * (1 + 12 * self.eccentricity * (self.width / 2 - x) / self.width**2)
        contact = 3 * (self.width / 2 - self.eccentricity)
        return 2 * self.vertical / contact * np.maximum(1 - x / contact, 0)

    def slab_forces(self):
        """The moments of toe and heel at the stem, and the heel's greatest shear."""
        share, heel = (np.arange(2000) + 0.5) / 2000, self.width - self.toe - 0.4
        upward = self.base_pressure(share * self.toe) - self.concrete * 0.5 - self.on_toe
        downward = 18 * 4.5 + self.on_heel + self.concrete * 0.5 - self.base_pressure(self.width - share * heel)
        moments = (upward * (1 - share)).mean() * self.toe**2, (downward * (1 - share)).mean() * heel**2
        return np.array([*moments, *np.cumsum(downward) * heel / 2000])


def cases(width=4.4, toe=1.0):
    """Pairs of a set of loads and its permanent part: the least weight, the greatest, and no surcharge at all."""
    light, heavy = Statics(width, toe, 24, PERMANENT), Statics(width, toe, 25, PERMANENT, PERMANENT, 18 * 0.5)
    bare, both = Statics(width, toe), PERMANENT + VARIABLE
    loaded = [(light._replace(behind=both), light), (heavy._replace(behind=both, on_heel=both), heavy)]
    return [(light, light), (heavy, heavy), (bare, bare), *loaded]


def test_sliding_has_the_least_weight_and_no_load_on_the_heel():
    found = check(designed(wall(analysis={"passive_share": 0.5})), "sliding")
    assert found.action.value == approx(G * Statics(4.4, 1, behind=PERMANENT).horizontal + Q * K_A * VARIABLE * 5)
    passive = 0.5 * K_P * 18 * 1**2 / 2
    assert found.resistance.value == approx(
        Statics(4.4, 1).vertical * tan(30) / FACTORS["gamma_R_h"] + passive / FACTORS["gamma_R_e"]
    )


def test_the_passive_pressure_in_front_takes_no_wall_friction_of_the_soil():
    project = wall(analysis={"passive_share": 1})
    project = replace(project, soils=(replace(SAND, wall_friction_passive=-20, passive_coefficient=6),))
    assert steps(check(designed(project), "sliding"))["R_p,k"] == approx(K_P * 18 / 2)


@pytest.mark.parametrize(("phi", "ratio", "angle"), [(42, 1, 35), (33, 2 / 3, 22)])
def test_the_friction_under_the_base_is_reduced_and_capped(phi, ratio, angle):
    found = check(designed(wall(soil("Gravel", phi), analysis={"base_friction_ratio": ratio})), "sliding")
    assert found.resistance.value == approx(Statics(4.4, 1).vertical * tan(angle) / FACTORS["gamma_R_h"])


def test_adhesion_acts_on_the_effective_width_only():
    found = check(designed(wall(CLAY, analysis={"base_friction_ratio": 0.6})), "sliding")
    width = 4.4 - 2 * Statics(4.4, 1, behind=PERMANENT + VARIABLE).eccentricity
    assert found.resistance.value == approx(width * 0.6 * 120 / FACTORS["gamma_R_h"])


def test_the_undrained_strength_follows_the_lesser_stress_of_before_and_after_the_cut():
    clay = soil("Clay", 25, 5, undrained_strength=40, undrained_ratio=0.25)
    for level, front, stress in ((5.0, 1.0, 18 * 1.0), (0.5, 1.0, 18 * 0.5)):
        found = titled(designed(wall(clay, ground={"level": level}, front_level=front)), "sliding", "undrained")
        assert steps(found)["c"] == approx(40 + 0.25 * stress)


def test_a_variable_load_never_holds_the_wall_against_overturning():
    """Under a slope, the pressure of the variable load has a component that presses the end of the heel down."""
    found = check(designed(wall(backfill_slope=20, analysis={"active_friction_ratio": 20 / 30})), "overturning")
    phi, beta, rise = math.radians(30), math.radians(20), 3 * tan(20)
    coulomb = (math.cos(phi) / (1 + math.sqrt(math.sin(phi + beta) * math.sin(phi - beta)) / math.cos(beta))) ** 2
    height = 5 + rise
    tipping = coulomb * (18 * height**3 / 6 + PERMANENT * height**2 / 2)
    holding = sum(force * x for force, x in Statics(4.4, 1).weights) + 18 * 3 * rise / 2 * (4.4 - 1)
    holding += coulomb * (18 * height**2 / 2 + PERMANENT * height) * tan(20) * 4.4
    variable = coulomb * VARIABLE * height**2 / 2
    assert found.action.value == approx(FACTORS["gamma_G_dst_EQU"] * tipping + FACTORS["gamma_Q_EQU"] * variable)
    assert found.resistance.value == approx(FACTORS["gamma_G_stb_EQU"] * holding)


def test_din_1054_of_2005_keeps_the_resultant_within_a_third_of_the_base():
    found = check(designed(replace(wall(), code="din1054-2005", factors=())), "overturning")
    greatest = Statics(4.4, 1, behind=PERMANENT + VARIABLE).eccentricity
    assert (found.action.value, found.resistance.value) == approx((greatest, 4.4 / 3))


@pytest.mark.parametrize(("width", "toe"), [(4.4, 1.0), (9.0, 4.0), (9.0, 1.0)])
def test_the_eccentricity_is_the_greatest_of_all_cases_to_either_side(width, toe):
    result, pairs = designed(wall(base_width=width, toe_length=toe)), cases(width, toe)
    for words, part, own in (("permanent", 6, pairs[:3]), ("all", 3, pairs[3:])):
        found = titled(result, "eccentricity", words)
        greatest = max(abs(case.eccentricity) for case, _ in own)
        assert (found.action.value, found.resistance.value) == approx((greatest, width / part))


def test_the_wall_is_also_checked_without_its_permanent_surcharge():
    """Behind a short heel the surcharge only pushes, and so brings back a resultant that lies towards the heel."""
    found = titled(designed(wall(base_width=9.0, toe_length=7.6, front_level=0.5)), "eccentricity", "permanent")
    assert found.action.value == approx(-Statics(9.0, 7.6).eccentricity)


@pytest.mark.parametrize("below", [SAND, CLAY], ids=["least weight", "greatest weight"])
def test_bearing_takes_the_worst_case(below):
    """DIN 4017 for a strip, with the characteristic inclination and eccentricity."""

    def both_sides(case, permanent):
        width, rest = 4.4 - 2 * abs(case.eccentricity), 1 - case.horizontal / case.vertical
        if below is SAND:
            n_d = K_P * math.exp(math.pi * tan(30))
            pressure = 18 * width * (n_d - 1) * tan(30) * rest**3 + 18 * n_d * rest**2
        else:
            pressure = 18 + 120 * (2 + math.pi) * (0.5 + 0.5 * math.sqrt(1 - case.horizontal / (120 * width)))
        action = G * permanent.vertical + Q * (case.vertical - permanent.vertical)
        return action, width * pressure / FACTORS["gamma_R_v"]

    found = check(designed(wall(below)), "bearing")
    expected = max((both_sides(*pair) for pair in cases()), key=lambda sides: sides[0] / sides[1])
    assert (found.action.value, found.resistance.value) == approx(expected, rel=1e-4)


def test_bearing_takes_the_lowest_ground_in_front():
    """The ground falls from level 1 at the toe to 0.4 within two heights of the wall, and rises again beyond."""
    profile = ((-40, 1.0), (1, 1.0), (6, 0.4), (11, 1.0), (40, 1.0))
    points, levels = zip(*(((x, y), level) for x in (-40, 50) for y, level in profile), strict=True)
    project = replace(wall(ground={"level": None}), surveys=(Survey(name="Survey", points=points, levels=levels),))
    assert steps(check(designed(project), "bearing"))["γ_1·d"] == approx(18 * 0.4)


@pytest.mark.parametrize("station", [0, 6, 12])
def test_the_worst_place_along_the_wall_governs(station):
    silt = soil("Silt", 22)
    holes = tuple(
        borehole(f"B{x}", x, 0, ("Sand", 0.5 if x == station else -40), ("Silt", -60), level=1.0) for x in (0, 6, 12)
    )
    project = replace(wall(silt), ground=Ground(), boreholes=holes)
    assert steps(check(designed(project), "sliding"))["δ_s"] == 22


def test_uplift_has_the_highest_water_the_least_weight_and_no_surcharge():
    """The water stands 3 m above the base behind the wall, and at the ground in front. Wall friction does not hold."""
    rough = {"active_friction_ratio": 2 / 3}
    found = check(designed(wall(ground={"water_level": -2, "highest_water_level": 3}, analysis=rough)), "uplift")
    weight = 24 * (0.5 * 4.4 + 0.4 * 4.5) + 3 * (18 * 2 + 20 * 2.5) + 10 * 0.5 * 1
    assert found.action.value == approx(FACTORS["gamma_G_dst"] * (10 + 30) / 2 * 4.4)
    assert found.resistance.value == approx(FACTORS["gamma_G_stb"] * weight)


def test_the_wall_is_also_checked_without_the_water_in_front():
    result = designed(wall(ground={"water_level": 1, "lowest_water_level": -2}, water_level_behind=3, loads=()))
    behind = K_A * (18 * 5**2 / 2 - 8 * 3**2 / 2) + 10 * 3**2 / 2
    found = sorted(c.action.value for c in result.checks if c.id == "sliding")
    assert found == approx([G * (behind - 10 * 1**2 / 2), G * behind])


def test_water_in_front_also_stands_behind():
    found = check(designed(wall(water_level_in_front=2)), "uplift")
    assert found.action.value == approx(FACTORS["gamma_G_dst"] * 20 * 4.4)


@pytest.mark.parametrize(
    "water",
    [{"water_level_behind": 2}, {"ground": {"water_level": 0}, "water_level_behind": -9, "water_level_in_front": -9}],
    ids=["from behind", "despite a drain"],
)
def test_the_ground_under_the_slab_is_buoyant(water):
    assert steps(check(designed(wall(**water)), "bearing"))["γ_2"] == approx(10)


def test_the_backfill_has_no_cohesion():
    found = check(designed(wall(fill=soil("Loam", 30, 25), loads=())), "sliding")
    assert found.action.value == approx(G * K_A * 18 * 5**2 / 2)


def test_a_soft_backfill_has_no_more_friction_than_its_undrained_strength_implies():
    """With c_u/σ′_v = 0.25 and A_f = 1, sin φ′_s is 1/3, so K_a is 1/2."""
    soft = soil("Soft", 30, soft=True, undrained_ratio=0.25, pore_pressure_coefficient=1)
    assert check(designed(wall(fill=soft, loads=())), "sliding").action.value == approx(G * 0.5 * 18 * 5**2 / 2)


def test_a_given_active_coefficient_holds_on_the_concrete_but_not_within_the_soil():
    found = check(designed(wall(fill=soil("Fill", active_coefficient=0.2), loads=())), "sliding")
    assert found.action.value == approx(G * 18 * (K_A * 4.5**2 + 0.2 * (5**2 - 4.5**2)) / 2)


@pytest.mark.parametrize("share", [0, 1])
def test_a_battered_stem_under_a_broken_slope_takes_the_worse_of_slope_and_level(share):
    """The batter raises Coulomb's pressure. It lowers that at rest under the slope, but not under level ground."""

    def moment(foot):
        slope = {"backfill_slope": 20, "slope_height": 1, "stem_foot_thickness": foot}
        return values(designed(wall(analysis={"at_rest_share": share}, loads=(), **slope)))["moment_design.stem"]

    def coulomb(alpha, phi=math.pi / 6, beta=math.pi / 9):
        root = math.sqrt(math.sin(phi) * math.sin(phi - beta) / (math.cos(alpha - beta) * math.cos(alpha)))
        return (math.cos(phi - alpha) / math.cos(alpha) / (1 + root)) ** 2

    ratios = [coulomb(math.atan(0.1), beta=beta) / coulomb(0, beta=beta) for beta in (0, math.pi / 9)]
    assert moment(0.85) / moment(0.4) == approx(1 if share else max(ratios))


def test_the_stem_is_designed_for_the_worst_section():
    """Here that with the lowest water, which leaves none in front."""
    result = designed(wall(ground={"water_level": 1, "lowest_water_level": -2}, water_level_behind=3, loads=()))
    moment = K_A * (18 * 4.5**3 / 6 - 8 * 2.5**3 / 6) + 10 * 2.5**3 / 6
    found = [steps(titled(result, check_id, "stem"))["M"] for check_id in ("bending", "crack_width")]
    assert found == approx([G * moment, moment], rel=1e-5)


def test_the_wall_takes_the_factors_of_its_own_situation():
    found = check(designed(replace(wall(analysis={"situation": "BS-T"}), situation="BS-A")), "sliding")
    assert found.action.value == approx(1.2 * Statics(4.4, 1, behind=PERMANENT).horizontal + 1.3 * K_A * VARIABLE * 5)


@pytest.mark.parametrize("share", [0, 0.25, 1])
def test_the_stem_takes_each_share_of_the_earth_pressure_with_its_factor(share):
    """2.5 m of water stand behind the stem, and the soil in front does not relieve it."""
    result = designed(wall(analysis={"at_rest_share": share}, water_level_behind=3))
    coefficient, factor = K_A + share * (K_0 - K_A), G + share * (G_E0 - G)
    earth = coefficient * (18 * 4.5**3 / 6 - 8 * 2.5**3 / 6 + PERMANENT * 4.5**2 / 2)
    water, variable = 10 * 2.5**3 / 6, coefficient * VARIABLE * 4.5**2 / 2
    assert values(result)["moment_design.stem"] == approx(factor * earth + G * water + Q * variable, rel=1e-4)
    assert steps(titled(result, "crack_width", "stem"))["M"] == approx(earth + water + variable, rel=1e-4)


def test_at_rest_pressure_is_never_less_than_active_pressure():
    loose = soil("Loose", 30, at_rest_coefficient=0.2)
    result = designed(wall(fill=loose, analysis={"at_rest_share": 1, "at_rest_friction_ratio": 1}, loads=()))
    assert values(result)["moment_design.stem"] == approx(G_E0 * K_A * 18 * 4.5**3 / 6, rel=1e-4)


def test_the_compaction_pressure_is_the_least_on_the_stem_and_takes_its_factor():
    result = designed(wall(analysis={"compaction_pressure": 60, "at_rest_share": 0.5}, loads=()))
    assert values(result)["moment_design.stem"] == approx((G + G_E0) / 2 * 60 * 4.5**2 / 2)


@pytest.mark.parametrize("share", [0, 1])
def test_toe_and_heel_take_the_worst_case_each(share):
    """The pressure on the stem acts with the greatest weight, both without and with the soil on the toe."""
    pairs, coefficient = cases(), K_A + share * (K_0 - K_A)
    for on_toe in (0, 9):
        permanent = Statics(4.4, 1, 25, PERMANENT, PERMANENT, on_toe, coefficient)
        pairs.append((permanent._replace(behind=PERMANENT + VARIABLE, on_heel=PERMANENT + VARIABLE), permanent))
    toe, heel, *shears = np.max([Q * case.slab_forces() - (Q - G) * own.slab_forces() for case, own in pairs], axis=0)
    result = designed(wall(analysis={"at_rest_share": share}))
    found = [steps(titled(result, "bending", member))["M"] for member in ("toe", "heel")]
    assert found == approx([toe, heel], rel=1e-4)
    assert values(result)["shear_design.heel"] == approx(max(shears), rel=2e-3)


def test_a_short_heel_is_designed_for_the_shear_at_the_stem():
    result, pairs = designed(wall(base_width=4.4, toe_length=3.0)), cases(4.4, 3.0)
    shear = max((Q * case.slab_forces() - (Q - G) * own.slab_forces())[-1] for case, own in pairs)
    assert values(result)["shear_design.heel"] >= shear * (1 - 1e-4)


def slices(project):
    found = check(designed(project), "slip_circle")
    return found, np.array(found.tables[0].rows).T


def test_the_slip_circle_has_design_strengths():
    _, (*_, friction, cohesion, _, _) = slices(wall(soil("Loam", 25, 12)))
    assert friction.min() == approx(tan(25) / FACTORS["gamma_phi"])
    assert cohesion.max() == approx(12 / FACTORS["gamma_c"])


def test_the_slip_circle_has_both_surcharges_and_a_factor_on_the_variable_one():
    """What the slices behind the heel weigh beyond their soil."""
    found, (x, width, _, weight, *_) = slices(wall(soil("Clay", 0, 30)))
    circle, behind = steps(found), x - width / 2 > 3.39
    base = circle["z_M"] - np.sqrt(circle["r"] ** 2 - (x - circle["x_M"]) ** 2)
    surcharge = (weight / width - 18 * (5 - base))[behind]
    assert surcharge.size and surcharge == approx(PERMANENT + FACTORS["gamma_Q_GEO3"] * VARIABLE, rel=0.01)


@pytest.mark.parametrize(("natural", "backfill"), [(20, 35), (35, 20)])
def test_the_slip_circle_takes_the_weaker_of_backfill_and_natural_ground_behind_the_wall(natural, backfill):
    ground = {"level": 5.0, "layers": (Layer(soil="Natural", bottom_level=-60),)}
    project = wall(soil("Natural", natural), soil("Backfill", backfill), ground, front_level=1.0)
    _, (x, *_, friction, _, _, _) = slices(project)
    assert friction[x.argmax()] == approx(tan(20) / FACTORS["gamma_phi"])


@pytest.mark.parametrize("original", [0.5, 5.0], ids=["embankment", "cut"])
def test_settlement_and_tilt_are_the_greatest_of_all_cases(original):
    """Boussinesq's line loads. Only the lesser of the old and the new overburden is taken off the base pressure."""
    limits = {"settlement_limit": 50, "tilt_limit": 1}
    result = designed(wall(ground={"level": original}, front_level=1.0, analysis=limits))
    cover, z = 18 * min(original, 1.0), (np.arange(1500) + 0.5) * 0.04

    def stresses(start, end, pressure):
        """At the two characteristic points; each strip of the load is integrated exactly."""
        edges = np.linspace(start, end, 101)
        angles = np.arctan((edges - 4.4 * np.array([0.13, 0.87])[:, None, None]) / z[:, None])
        return np.diff(angles + np.sin(2 * angles) / 2) @ pressure((edges[1:] + edges[:-1]) / 2) / math.pi

    fill, found = stresses(4.4, 4.4 + 25, lambda x: 18 * (5 - original) + PERMANENT + 0 * x), []
    for case, _ in cases():
        own = stresses(0, 4.4, lambda x, case=case: np.maximum(case.base_pressure(x) - cover, 0))
        for added in (own, own + fill):
            reach = np.flatnonzero(added.mean(axis=0) > 0.2 * (cover + 18 * z)).max() + 1
            found.append(added[:, :reach].sum(axis=1) * 0.04 / 40e3)
    toe, heel = np.transpose(found)
    assert check(result, "settlement").action.value == approx(1e3 * ((toe + heel) / 2).max(), rel=0.015)
    assert check(result, "tilt").action.value == approx(100 * np.abs(toe - heel).max() / (0.74 * 4.4), rel=0.015)


def test_faces_against_soil_and_early_restraint_take_the_narrower_crack_limit():
    def restraint(earth, air):
        bars = CantileverBars(stem_longitudinal_diameter=16, stem_longitudinal_spacing=100)
        result = designed(wall(concrete=Concrete(crack_limit_earth=earth, crack_limit_air=air), bars=bars))
        assert {c.resistance.value for c in result.checks if c.id == "crack_width"} == {earth}
        return values(result)["as_restraint.stem"]

    assert restraint(0.15, 0.3) == approx(restraint(0.15, 0.15))
    assert restraint(0.3, 0.15) == approx(restraint(0.15, 0.15))


def test_the_bars_along_the_slab_are_a_fifth_of_those_of_its_heavier_face():
    result = designed(wall(surcharge=150, surcharge_action="permanent", base_width=6.0))
    found = values(result)
    main = max(found[f"as_{purpose}.{member}"] for purpose in ("uls", "crack") for member in ("toe", "heel"))
    assert main / 5 > 0.002 * 0.5 * 1e4
    assert titled(result, "longitudinal_steel", "slab").action.value == approx(main / 5)


def test_the_stem_counts_on_no_more_than_its_characteristic_weight():
    result = designed(wall())
    assert steps(titled(result, "bending", "stem"))["N"] == approx(-25 * 0.4 * 4.5)
    found = steps(titled(result, "shear", "without links, stem"))
    above = 4.5 - found["d"]
    assert found["N_Ed"] == approx(-25 * 0.4 * above)
    assert found["V_Ed"] == approx(K_A * (G * (9 * above**2 + PERMANENT * above) + Q * VARIABLE * above), rel=1e-3)


def test_the_weight_of_a_stocky_stem_has_its_least_eccentricity():
    result = designed(wall(top_level=1.1, stem_thickness=1.5, loads=()))
    assert steps(titled(result, "bending", "stem"))["M"] == approx(25 * 1.5 * 0.6 * 1.5 / 30)


def test_the_members_have_design_strengths_and_the_limits_of_service():
    result, concrete = designed(wall()), FACTORS["gamma_concrete"]
    assert steps(titled(result, "bending", "stem"))["f_cd"] == approx(0.85 * 30 / concrete)
    struts = steps(titled(result, "shear", "struts, stem"))
    assert struts["V_Rd,max"] == approx(0.75 * 0.85 * 30e3 / concrete * struts["z"] / (1.75 + 1 / 1.75))
    assert [check(result, key).resistance.value for key in ("steel_stress", "concrete_stress")] == [0.8 * 500, 0.6 * 30]
    least = steps(titled(result, "minimum_steel", "top of the slab"))
    assert least["a_s,min"] == approx(1e4 * max(0.002 * 0.5, 2900 * 0.5**2 / 6 / (0.9 * least["d"] * 500e3)))


def test_where_links_are_needed_they_are_at_least_the_minimum():
    found = steps(titled(designed(wall(slab_thickness=0.9, base_width=4.0, surcharge=25)), "links", "heel"))
    least = 1e4 * 0.6 * 0.16 * 2.9 / 500
    assert 1e4 * found["V_Ed"] / (found["z"] * 500e3 / FACTORS["gamma_bars"] * 1.75) < least
    assert found["a_sw,req"] == approx(least)
