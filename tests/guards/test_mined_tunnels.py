"""Each partial factor, combination factor and choice of the worse side in a mined tunnel.

The tunnel is a circle of 4 m inner radius in elastic rock. Its forces are linear in the loads, so each factor must
move them by its own term; temperature and water have closed forms.
"""

import math
from dataclasses import replace
from functools import cache

import pytest
from pytest import approx
from sites import borehole, check, designed, soil, steps, values

from grundbau import (
    Concrete,
    Driving,
    Factor,
    Ground,
    Layer,
    LiningActions,
    MinedAnalysis,
    MinedBars,
    MinedTunnel,
    Project,
    Shotcrete,
    TunnelProfile,
    UniformLoad,
)
from grundbau.model.structures.mined_tunnels.idealising import sites_of

ROCK = soil("Rock", 35, 1000, 24, 14, elastic_modulus=500e3, at_rest_coefficient=0.6)
NO_SEASONS = LiningActions(summer=0, winter=0, gradient=0)
RING_BARS = MinedBars(
    **{
        f"{zone}_{face}_{key}": size
        for zone in ("crown", "sides", "invert")
        for face in ("air", "rock")
        for key, size in (("diameter", 16), ("spacing", 100))
    }
)
PER_KELVIN = 32.8e6 * 0.4**3 / 12 * 1e-5 / 0.4
"""The moment E·I·α_T / h of a closed ring under a difference of temperature across it."""


def circle(factors=None, ground=None, analysis=None, surcharge=0, **tunnel):
    options = MinedAnalysis(**{"element_size": 2.0, "ground_safety": False} | (analysis or {}))
    usual = {"axis": ((0, 0), (0, 400)), "crown_level": -12.0, "driving": Driving(relaxation=0.4), "bars": RING_BARS}
    return Project(
        soils=(ROCK,),
        ground=Ground(level=0, layers=(Layer(soil="Rock", bottom_level=-90),), **ground or {}),
        mined_tunnels=(MinedTunnel(name="Tunnel", analysis=options, **usual | {"actions": NO_SEASONS} | tunnel),),
        tunnel_profiles=(TunnelProfile(name="Circle", tunnel="Tunnel", radii=(4.0,), angles=(180.0,)),),
        uniform_loads=(UniformLoad(name="Road", pressure=surcharge, action="variable"),) if surcharge else (),
        factors=tuple(Factor(factor=name, situation="BS-P", value=value) for name, value in (factors or {}).items()),
    )


once = cache(designed)


def of(structure, member, check_id):
    return max((c for c in structure.checks if (c.member, c.id) == (member, check_id)), key=lambda c: c.severity)


def thrust(shell, permanent, variable, **more):
    project = circle({"gamma_G": permanent, "gamma_Q": variable, "gamma_G_inf": 0.5}, **{"surcharge": 300} | more)
    return values(once(project))[f"normal_design.{shell}"]


@pytest.mark.parametrize("shell", ["shotcrete", "lining"])
def test_the_design_thrust_is_the_sum_of_its_factored_parts(shell):
    variable = thrust(shell, 1, 2) - thrust(shell, 1, 1)
    permanent = thrust(shell, 1, 1) - variable
    assert permanent == approx(thrust(shell, 1, 1, surcharge=0), rel=0.05), "the load moves the greatest thrust"
    assert thrust(shell, 1.43, 2.3) == approx(1.43 * permanent + 2.3 * variable, rel=0.005)


@pytest.mark.parametrize(
    ("shell", "radius", "stiffness"), [("shotcrete", 4.525, 15e6 * 0.25), ("lining", 4.2, 32.8e6 * 0.4)]
)
def test_a_variable_load_presses_on_each_shell_as_on_a_ring_in_a_plate(shell, radius, stiffness):
    """Under σ_v = q and σ_h = q·ν / (1 − ν): Lamé's thrust from their mean, at most a rigid ring's from the rest."""
    nu, shear = 0.3, 500e3 / 2.6
    flexibility = 2 * shear * radius / stiffness
    mean, deviator = 300 * (1 + nu / (1 - nu)) / 2, 300 * (1 - nu / (1 - nu)) / 2
    even = 2 * (1 - nu) * mean * radius / (1 + flexibility)
    assert even < thrust(shell, 1, 2) - thrust(shell, 1, 1) < even + 4 * (1 - nu) * deviator * radius


@pytest.mark.parametrize("shell", ["shotcrete", "lining"])
def test_both_factors_on_permanent_effects_are_tried(shell):
    """Made the greater of the two, γ_G,inf gives the greatest thrust."""
    found = values(once(circle({"gamma_G": 1.43, "gamma_G_inf": 1.9})))[f"normal_design.{shell}"]
    assert found == approx(1.9 * thrust(shell, 1, 1, surcharge=0))


def test_temperature_takes_its_own_factor_in_each_kind_of_combination():
    """A difference across a closed ring bends it without moving it, so its moment adds to all others."""

    def moments(gradient):
        factors = {"gamma_Q_temperature": 1.21, "gamma_G": 1.43, "gamma_G_inf": 0.87}
        result = once(circle(factors, actions=replace(NO_SEASONS, gradient=gradient)))
        service = (steps(of(result, "Lining", check_id))["M"] for check_id in ("steel_stress", "crack_width"))
        return values(result)["moment_design.lining"], *service

    added = [high - low for high, low in zip(moments(40), moments(30), strict=True)]
    assert added == approx([1.21 * 10 * PER_KELVIN, 10 * PER_KELVIN, 0.5 * 10 * PER_KELVIN], rel=0.005)


def test_both_seasons_act():
    """Winter stretches the air face, and summer the rock face."""
    found = values(once(circle(actions=replace(NO_SEASONS, gradient=40))))
    least = 1e4 * 0.7 * 40 * PER_KELVIN / (0.31 * 457e3)
    assert min(found["as_uls.sides"], found["as_uls.sides.rock_face"]) > least


def test_the_lining_carries_the_highest_water_and_is_also_designed_without_it():
    """In rock that hardly moves, the thrust is that of the water on a ring, p·r."""
    stiff, waters = replace(ROCK, elastic_modulus=2e7), {"lowest_water_level": -50, "highest_water_level": 0}
    project = circle({"gamma_G": 1.43}, {"water_level": -40} | waters, crown_level=-40.0)
    result = designed(replace(project, soils=(stiff,)))
    assert values(result)["normal_design.lining"] == approx(1.43 * 10 * 44 * 4.4, rel=0.15)
    assert any("lowest water" in row[0] for row in result.sections[0].tables[2].rows)


def test_uplift_has_the_highest_water_the_lower_weights_and_no_surcharge():
    factors, waters = {"gamma_G_dst": 1.07, "gamma_G_stb": 0.91}, {"water_level": -14, "highest_water_level": -2}
    found = check(designed(circle(factors, waters, surcharge=50)), "uplift")
    cover = 22 * 2 * 8.8 + 13 * (14 * 8.8 - math.pi * 4.4**2 / 2)
    assert found.action.value == approx(1.07 * 10 * math.pi * 4.4**2, rel=1e-4)
    assert found.resistance.value == approx(0.91 * (24 * math.pi * (4.4**2 - 4**2) + cover), rel=1e-4)


@pytest.mark.parametrize("name", ["gamma_phi", "gamma_c"])
def test_the_ground_needs_the_greater_of_its_two_factors(name):
    assert check(designed(circle({name: 1.47}, analysis={"ground_safety": True})), "ground_safety").action.value == 1.47


def test_both_shells_have_design_strengths():
    result = once(circle({"gamma_concrete": 1.66, "gamma_bars": 1.24}))
    for member, strength in (("Shotcrete", 20), ("Lining", 30)):
        bending = next(c for c in result.checks if (c.member, c.title) == (member, "Bending with axial force"))
        assert steps(bending)["f_cd"] == approx(0.85 * strength / 1.66)
        found = steps(of(result, member, "shear"))
        assert found["v_min"] == approx(0.0525 / 1.66 * found["k"] ** 1.5 * math.sqrt(strength))


@pytest.mark.parametrize(("earth", "air", "face"), [(0.1, 0.4, "rock"), (0.4, 0.1, "air")])
def test_each_face_of_the_lining_has_its_own_crack_limit(earth, air, face):
    concrete = Concrete(crack_limit_earth=earth, crack_limit_air=air)
    result = designed(circle(concrete=concrete, actions=replace(NO_SEASONS, gradient=40)))
    found, other = of(result, "Lining", "crack_width"), "air" if face == "rock" else "rock"
    assert found.resistance.value == 0.1 and f"{face} face" in found.steps[0].formula
    assert values(result)[f"as_restraint.{face}_face"] > 1.5 * values(result)[f"as_restraint.{other}_face"]


def test_the_cracks_of_the_shotcrete_have_its_characteristic_forces():
    result = designed(circle({"gamma_G": 1.43}, shotcrete=Shotcrete(crack_limit=0.3)))
    assert of(result, "Shotcrete", "crack_width").combination == "full face supported"


def test_the_settlement_is_the_greatest_of_all_stages():
    """A wide load shortens the 38.95 m of rock in the model by at least q·H / E_s."""
    result = once(circle(analysis={"settlement_limit": 50}, surcharge=300))
    least = 1e3 * 300 * 38.95 * (1 + 0.3) * (1 - 0.6) / (500e3 * (1 - 0.3))
    assert least < check(result, "settlement").action.value < 1.5 * least
    moved = check(result, "ground_stability")
    assert moved.action.value > least * (38.95 - 12) / 38.95
    assert moved.resistance.value == approx(1e3 * 9.3 / 50)


@pytest.mark.parametrize(("start", "end"), [(-12.0, -60.0), (-60.0, -12.0)])
def test_the_bars_serve_the_worse_section(start, end):
    def shotcrete(**tunnel):
        project = circle(shotcrete=Shotcrete(thickness=0.2), driving=Driving(relaxation=0.9), **tunnel)
        found = values(once(project))
        return found["normal_design.shotcrete"], found["bars.shotcrete"]

    assert shotcrete(crown_level=start, end_crown_level=end) == shotcrete(crown_level=-60.0) != shotcrete()


def test_the_bars_of_a_zone_also_carry_the_moment_a_little_beyond_it():
    """The moment that stretches the rock face grows from the crown, whose zone ends at 45°, towards the sides."""
    bars = replace(RING_BARS, crown_rock_diameter=6, crown_rock_spacing=200)
    project = circle(analysis={"element_size": 0.5}, bars=bars, actions=replace(NO_SEASONS, gradient=20))
    assert 45 < abs(steps(of(designed(project), "Lining", "bending"))["θ"]) < 45 + math.degrees(0.9 * 0.4 / 4.2)


def test_the_bars_along_the_lining_are_a_fifth_of_the_ring_bars():
    result = designed(circle(analysis={"least_steel": 1}, actions=replace(NO_SEASONS, gradient=40)))
    main = max(value for key, value in values(result).items() if key.startswith(("as_uls", "as_crack")))
    found = next(c for c in result.checks if c.title == "Longitudinal steel")
    assert found.action.value == approx(main / 5)


SANDSTONE = replace(ROCK, cohesion=0)


@pytest.mark.parametrize(
    "anomaly",
    [
        {"level": 8},
        {"level": -6},
        {"water": -2},
        {"rock": replace(SANDSTONE, name="Other", elastic_modulus=100e3)},
        {"rock": replace(SANDSTONE, name="Other", friction_angle=25)},
    ],
    ids=["deep", "shallow", "wet", "soft", "weak"],
)
def test_a_section_lies_where_the_ground_is_worst(anomaly):
    other = anomaly.get("rock", replace(SANDSTONE, name="Other"))

    def hole(x, y):
        level, water = (anomaly.get("level", 0), anomaly.get("water", -40)) if y == 70 else (0, -40)
        layers = ("Other", -60 if y == 70 else -1), ("Rock", -90)
        return borehole(f"B{x} {y}", x, y, *layers, level=level, water=water)

    holes = tuple(hole(x, y) for x in (-80, 80) for y in (0, 65, 70, 75, 400))
    project = replace(circle(), soils=(SANDSTONE, other), ground=Ground(), boreholes=holes)
    assert 70 in sites_of(project, project.mined_tunnels[0])


def test_a_ring_without_bending_has_the_least_eccentricity():
    project = replace(circle(), soils=(replace(ROCK, at_rest_coefficient=1.0),))
    found = steps(of(designed(project), "Shotcrete", "bending"))
    assert found["N"] < 0 and found["M"] == approx(-0.02 * found["N"])


def test_a_section_lies_where_the_ground_falls_most_across_the_tunnel():
    places = ((x, y) for x in (-80, 0, 80) for y in (0, 65, 70, 75, 400))
    holes = tuple(borehole(f"B{x} {y}", x, y, ("Rock", -90), level=0.1 * x if y == 70 else 0) for x, y in places)
    project = replace(circle(), ground=Ground(), boreholes=holes)
    assert 70 in sites_of(project, project.mined_tunnels[0])


def test_the_wettest_section_is_found_by_the_highest_water():
    places = ((x, y) for x in (-80, 80) for y in (0, 65, 70, 75, 400))
    holes = tuple(borehole(f"B{x} {y}", x, y, ("Rock", -90), water=-2 if y == 70 else -40) for x, y in places)
    project = replace(circle(), ground=Ground(lowest_water_level=-50), boreholes=holes)
    assert 70 in sites_of(project, project.mined_tunnels[0])


def test_a_variable_load_also_acts_on_the_open_shell_of_the_heading():
    """The open shell bends more than the closed ring, so its stage gives the design moment."""
    driving = Driving(relaxation=0.4, heading_height=4.0)
    result = designed(circle({"gamma_G": 1.43}, surcharge=300, driving=driving))
    (table,) = (t for t in result.sections[0].tables if t.title.startswith("Characteristic forces of the shotcrete"))
    moments = {stage: max(-least, greatest) for stage, *_, least, greatest in table.rows}
    assert values(result)["moment_design.shotcrete"] == approx(1.43 * moments["heading supported, variable load"])
