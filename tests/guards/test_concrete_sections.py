"""The material factors, bounds and choices of the worse combination in concrete sections, against closed forms.

The section is the roof of a square frame, 5.8 m between its axes. Under p on the roof and q on the walls, it has
V = p·l/2 and N = −q·l/2, and M = (p + q)·l²/24 at the corners. Its bars lie 90 mm from the face.
"""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq
from sites import designed, steps, tunnel, values

from grundbau import Bars, Combination, Concrete, Factor, FrameLoad

SPAN, CONCRETE, STEEL = 5.8, 1.66, 1.24
F_CD, F_YD = 0.85 * 30e3 / CONCRETE, 500e3 / STEEL


def square(*pairs, thickness=0.8, code="din1054-2021", spacing=100, kinds=("persistent",), cracks=None):
    """Each pair of p and q is one combination of each kind."""
    member = {"frame": "Tunnel", "pressure": 1000.0}
    factors = {"gamma_concrete": CONCRETE, "gamma_bars": STEEL}
    project = tunnel(
        offsets=(-SPAN / 2, SPAN / 2),
        thickness=thickness,
        frame={"clear_height": SPAN - thickness, "concrete": Concrete(crack_limit_air=cracks)},
        analysis={"edge_strips": False, "design_at": "nodes", "generate_combinations": False},
        frame_loads=(FrameLoad(name="p", on="roof", **member), FrameLoad(name="q", on="outer_walls", **member)),
        combinations=tuple(
            Combination(name=f"{kind} {n}", frame="Tunnel", kind=kind, cases=("p", "q"), factors=(p / 1e3, q / 1e3))
            for n, (p, q) in enumerate(pairs)
            for kind in kinds
        ),
        bars=(Bars(name="Bars", frame="Tunnel", diameter=20, spacing=spacing, layers=1),),
        factors=tuple(Factor(factor=name, situation="BS-P", value=value) for name, value in factors.items()),
        code=code,
    )
    return designed(project)


def roof(structure, check_id, words=""):
    found = (c for c in structure.checks if (c.id, c.member) == (check_id, "Roof") and words in c.title)
    return steps(max(found, key=lambda c: c.severity))


@pytest.mark.parametrize(("code", "hardened"), [("din1054-2021", 525e3), ("env1992", 500e3)])
def test_bending_has_the_design_strengths_of_concrete_and_steel(code, hardened):
    """The concrete crushes, so its stress block is 17/21 full and acts at 99/238 of its depth."""
    depth, moment = 0.71, 500 * SPAN**2 / 12
    zone = brentq(lambda x: 17 / 21 * F_CD * x * (depth - 99 / 238 * x) - moment, 0, depth)
    strain, yields = 0.0035 * (depth - zone) / zone, F_YD / 200e6
    stress = F_YD + (hardened / STEEL - F_YD) * (strain - yields) / (0.025 - yields)
    found = roof(square((500, 0), code=code), "bending")
    assert found["a_s,req"] == approx(1e4 * 17 / 21 * F_CD * zone / stress, rel=1e-3)


@pytest.mark.parametrize("order", [1, -1])
def test_a_smaller_moment_with_more_tension_can_govern(order):
    """In the span M = (2·p − q)·l²/24: 701 kNm/m with no axial force, or 631 with a tension of 725 kN/m."""
    result = square(*[(250, 0), (100, -250)][::order], kinds=("persistent", "frequent", "characteristic"))
    for check_id in ("bending", "crack_width", "steel_stress"):
        found = roof(result, check_id)
        assert (found["M"], found["N"]) == approx((450 * SPAN**2 / 24, 250 * SPAN / 2), rel=1e-3), check_id


def test_a_smaller_moment_with_more_thrust_can_govern_the_compression_steel():
    """The compression zone ends at 0.45·d, and the bars of the other face take the rest of M_s."""
    found = roof(square((1000, 1000), (400, 1500)), "bending", "Compression")
    moment, thrust, zone = 1900 * SPAN**2 / 24, 1500 * SPAN / 2, 0.45 * 0.71
    rest = moment + thrust * (0.71 - 0.4) - 17 / 21 * F_CD * zone * (0.71 - 99 / 238 * zone)
    assert (found["M"], found["N"]) == approx((moment, -thrust), rel=1e-3)
    assert found["a_s2,req"] == approx(1e4 * rest / (0.71 - 0.09) / F_YD, rel=0.005)


def test_din_1045_has_a_global_factor_of_2_1_on_a_section_that_fails_without_warning():
    """The middle wall of two equal cells has no moment. At 2 ‰, B35 carries 23 MPa and the bars 400 MPa."""
    named = (Combination(name="Own", frame="Tunnel", kind="persistent", cases=("p",), factors=(1.75,)),)
    loads = (FrameLoad(name="p", frame="Tunnel", on="roof", pressure=1300),)
    options = {"analysis": {"generate_combinations": False}, "code": "din1045-1988"}
    result = designed(tunnel((-6, 0, 6), thickness=0.6, frame_loads=loads, combinations=named, **options))
    found = steps(next(c for c in result.checks if (c.member, c.title) == ("Wall 2", "Compression steel")))
    assert 2 * found["a_s2,req"] >= 1e4 * (-found["N"] * 2.1 / 1.75 - 23e3 * 0.6) / 400e3 > 20


def without_links(area, depth, pressure):
    """DIN EN 1992-2 with its annex, 6.2.2, in kN/m."""
    size, ratio = min(1 + math.sqrt(0.2 / depth), 2), min(area / depth, 0.02)
    kappa = 0.0525 - 0.015 * min(max((depth - 0.6) / 0.2, 0), 1)
    strength = max(0.15 * size * (100 * ratio * 30) ** (1 / 3), kappa * size**1.5 * math.sqrt(30)) / CONCRETE
    return (1e3 * strength + 0.12 * min(pressure, 0.2 * F_CD)) * depth


@pytest.mark.parametrize(
    ("thickness", "spacing", "sides"),
    [(0.8, 100, 0), (0.8, 250, 0), (0.8, 100, -100), (0.8, 100, 1200), (0.25, 80, 0)],
    ids=["plain", "little steel", "tension", "more thrust than counts", "thin and heavily reinforced"],
)
def test_shear_without_links(thickness, spacing, sides):
    found = roof(square((20, sides), thickness=thickness, spacing=spacing), "shear")
    area = math.pi * 0.01**2 / spacing * 1e3
    assert found["V_Rd"] == approx(without_links(area, thickness - 0.09, sides * SPAN / 2 / thickness), rel=1e-4)


@pytest.mark.parametrize("load", [200, 700])
def test_links_and_struts(load):
    """DIN EN 1992-2 with its annex, 6.2.3; cot θ is at most 1.75."""
    result, shear, lever = square((load, 0)), load * SPAN / 2, 0.71 - 0.08 - 0.03
    cot = min(1.2 / (1 - 240 * 30 ** (1 / 3) * lever / shear), 1.75)
    assert values(result)["links.roof_corner"] == approx(1e4 * shear / (lever * F_YD * cot))
    assert roof(result, "shear")["V_Rd"] == approx(0.75 * F_CD * lever / (cot + 1 / cot))
    assert roof(result, "links")["a_sw,prov"] >= roof(result, "links")["a_sw,req"]


def test_links_and_struts_to_env_1992():
    """ENV 1992-1-1, 4.3.2, with τ_Rd = 0.34 MPa and ν = 0.55."""
    result, area = square((400, 0), code="env1992"), math.pi * 0.01**2 * 10
    concrete = 340 * (1.2 + 40 * area / 0.71) * 0.71
    assert values(result)["links.roof_corner"] == approx(1e4 * (400 * SPAN / 2 - concrete) / (0.9 * 0.71 * F_YD))
    assert roof(result, "shear")["V_Rd"] == approx(0.5 * 0.55 * 30e3 / CONCRETE * 0.9 * 0.71)


def test_where_links_are_needed_they_are_at_least_the_minimum():
    """The shear is just above V_Rd,c of ENV 1992-1-1, whose least ratio is 0.6 · 0.0011 in a slab."""
    found = roof(square((120, 0), code="env1992"), "links")
    assert found["a_sw,prov"] >= found["a_sw,req"] == approx(1e4 * 0.6 * 0.0011)


def test_env_1992_takes_the_table_of_the_narrower_crack_between_two_widths():
    """Table 4.12 allows 240 MPa for 0.2 mm and bars at 100 mm."""
    result = square((200, 0), code="env1992", kinds=("persistent", "quasi_permanent"), cracks=0.25)
    assert roof(result, "crack_width")["σ_s,lim"] == 240


def test_din_1045_has_its_global_factor_in_the_limits_of_shear():
    """B35 has τ_011 = 0.4 MPa and τ_02 = 2.4 MPa under service loads."""
    result = square((500, 0), code="din1045-1988")
    found = roof(result, "shear")
    assert found["V_Rd"] == approx(1.75 * 2400 * found["z"])
    assert found["V_Rd,c"] == approx(1.75 * (0.2 / 0.8 + 0.33) * 400 * found["z"])
    assert roof(result, "bending")["f_cd"] == approx(23 / CONCRETE)
    stress = 500 * SPAN / 2 / (1.75 * found["z"])
    assert values(result)["links.roof_corner"] == approx(1e4 * 1.75 * stress**2 / 2400 / 500e3)
    assert found["z"] < 0.93 * 0.71, "the lever arm under the corner's moment"


@pytest.mark.parametrize("order", [1, -1])
def test_a_smaller_shear_with_less_thrust_can_govern(order):
    found = roof(square(*[(60, 300), (55, 0)][::order]), "shear")
    assert (found["V_Ed"], found["N_Ed"]) == approx((55 * SPAN / 2, 0), abs=1e-3)


@pytest.mark.parametrize("load", [60, 250], ids=["first cracks", "all cracks"])
def test_service_stresses_and_cracks(load):
    """DIN EN 1992-1-1 with its annex, 7.2 and 7.3.4, on the cracked section in the span."""
    result = square((load, 0), kinds=("persistent", "frequent", "characteristic"))
    area, ratio, moment = math.pi * 0.01**2 * 10, 200 / 32.8, load * SPAN**2 / 12
    zone = brentq(lambda x: x**2 / 2 - ratio * area * (0.71 - x), 0, 0.71)
    force, effective = moment / (0.71 - zone / 3), area / (2.5 * 0.09)
    stress = force / area
    strain = max(stress - 0.4 * 2900 * (1 + ratio * effective) / effective, 0.6 * stress) / 200e6
    bars, concrete = roof(result, "steel_stress"), roof(result, "concrete_stress")
    assert (bars["σ_s"], bars["σ_s,lim"]) == approx((stress / 1e3, 0.8 * 500), rel=1e-3)
    assert (concrete["σ_c"], concrete["σ_c,lim"]) == approx((2 * force / zone / 1e3, 0.6 * 30), rel=1e-3)
    assert roof(result, "crack_width")["w_k"] == approx(20 / 3.6 * min(1 / effective, stress / 2900) * strain, rel=1e-3)


@pytest.mark.parametrize("thickness", [0.5, 1.4], ids=["watertight", "cracking moment"])
def test_the_minimum_steel_is_the_greater_of_two(thickness):
    cracking = 2900 * thickness**2 / 6 / (0.9 * (thickness - 0.09) * 500e3)
    found = roof(square((20, 0), thickness=thickness), "minimum_steel")
    assert found["a_s,min"] == approx(1e4 * max(min(0.002 * thickness, 12e-4), cracking))


def test_the_bars_of_a_zone_also_carry_the_moment_a_little_beyond_it():
    """The corner zone ends at a quarter of the span, where the roof's moment is 5/96 of p·l² and still rising."""
    found = values(square((300, 0)), "Roof")["left_corner.inner.as_required"]
    x = SPAN / 4 + 0.5
    moment = 300 * (x * (SPAN - x) / 2 - SPAN**2 / 24)
    assert found > 1e4 * moment / (0.71 * 525e3 / STEEL)


def test_the_bars_along_the_tunnel_are_a_fifth_of_the_main_ones():
    result = square((1000, 0))
    found = next(c for c in result.checks if (c.id, c.member) == ("longitudinal_steel", "Base"))
    main = [value for key, value in values(result, "Base").items() if key.endswith("as_required")]
    assert found.action.value > 12 and found.action.value in [approx(area / 5) for area in main]
