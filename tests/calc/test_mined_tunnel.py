"""Mined tunnels: the example of Briebrecher and Städing, its independent recomputation, and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from once import results_of
from shapely import Polygon
from sites import borehole, changed, check, example, soil, steps, values
from tiers import thorough

import grundbau
from grundbau import Driving, Ground, InputError, Layer, MinedAnalysis, UniformLoad
from grundbau.calc.mined_tunnels.elements import TunnelElements
from grundbau.calc.mined_tunnels.ring import ROUND, Ring
from grundbau.calc.mined_tunnels.stages import Stages
from grundbau.model.results.quantities import quantities_of
from grundbau.model.structures.mined_tunnels.idealising import idealise, sites_of

PARTS = {"heading_height": 5.5, "bench_height": 8.5}
QUICK = MinedAnalysis(element_size=1.0, ground_safety=False)


def bast(**tunnel):
    return changed(example("mined-tunnel"), "mined_tunnels", **tunnel)


def circular(water=None, rock=None, **tunnel):
    """Of 4 m inner radius, with its centre 30 m deep in one rock."""
    rock = rock or soil("Rock", 35, 1000, 24, 14, elastic_modulus=500e3, at_rest_coefficient=1.0)
    project = bast(**{"crown_level": -26.0, "driving": Driving(relaxation=0.4), "analysis": QUICK} | tunnel)
    ground = Ground(level=0, water_level=water, layers=(Layer(soil=rock.name, bottom_level=-90),))
    return changed(replace(project, soils=(rock,), ground=ground), "tunnel_profiles", radii=(4.0,), angles=(180.0,))


def staged(project):
    system = idealise(project, project.mined_tunnels[0])
    return Stages(TunnelElements(system, system.sites[0]))


def design(project):
    return results_of(project).structures[0]


def published():
    return results_of(bast())


def test_the_published_steel():
    tunnel = published().structures[0]
    found = values(tunnel)
    assert found["rock_pressure"] == pytest.approx(200, rel=0.005)
    assert found["as_uls.crown"] == pytest.approx(5.22, rel=0.08)
    assert found["as_uls.invert"] == pytest.approx(3.52, rel=0.2)
    assert found["as_uls.sides"] < 3.9
    assert max(found[f"as_uls.{zone}.rock_face"] for zone in ("crown", "sides", "invert")) < 0.5
    assert [found["as_restraint.rock_face"], found["as_restraint.air_face"]] == pytest.approx([15.72, 12.60], abs=0.1)
    assert (found["bars.shotcrete"], found["bars.crown.rock_face"], found["bars.crown_links"]) == (
        "Ø6/150",
        "Ø10/200",
        "none",
    )
    assert 0.4 < check(tunnel, "shear").utilisation < 0.7
    assert not published().failed


@pytest.mark.parametrize("size", [thorough(None), 0.8])
def test_the_stages_agree_with_a_recomputation_by_another_program(size):
    stages = staged(
        bast(driving=Driving(relaxation=0.38, **PARTS), analysis=MinedAnalysis(at_rest="elastic", element_size=size))
    )
    elements, (cast, decayed) = stages.elements, stages.bases
    assert [stages.shell_forces(stages.drive[n])[0, 0] for n in (1, 5)] == pytest.approx([-656, -716], rel=0.1)
    sunk = -1e3 * stages.drive[-1].state.movement[1::2]
    assert [sunk[elements.ring_nodes[0]], sunk[elements.surface_nodes].max()] == pytest.approx([10.0, 4.5], rel=0.1)
    for stage, moment, normal in (
        (cast, pytest.approx(11.1, abs=2), pytest.approx(-36, abs=5)),
        (stages.season(cast, "summer", 1 / 1.35), pytest.approx(-22.3, rel=0.1), pytest.approx(-312, rel=0.1)),
        (stages.season(cast, "winter", 1 / 1.35), pytest.approx(63.5, rel=0.03), pytest.approx(-22, abs=5)),
        (stages.season(cast, "winter", 0.5), pytest.approx(48.2, rel=0.03), pytest.approx(-25, abs=5)),
        (decayed, pytest.approx(31, rel=0.35), pytest.approx(-480, rel=0.1)),
    ):
        assert stage.state.stresses["lining"][::2, 0].tolist() == [normal, moment], stage.name


def test_the_published_bars_against_restraint_fall_short():
    bars = replace(bast().mined_tunnels[0].bars, restraint_rock_spacing=100)
    assert check(design(bast(bars=bars, analysis=QUICK)), "longitudinal_steel").utilisation == pytest.approx(
        15.72 / 15.39, abs=0.005
    )


def test_the_moduli_come_from_the_code_set():
    system = idealise(project := replace(bast(), code="din1054-2005"), project.mined_tunnels[0])
    elements = TunnelElements(system, system.sites[0])
    assert elements.shell(0).moduli[0, 0] == pytest.approx(12450e3 * 0.25)
    assert elements.lining["lining"].moduli[0, 0] == pytest.approx(28300e3 * 0.4)


def test_a_free_ring_in_winter_has_the_moment_of_its_gradient():
    stages = staged(circular())
    moments = stages.season(stages.bases[0], "winter", 1.0).state.stresses["lining"][2]
    assert moments.mean() == pytest.approx(32.8e6 * 0.4**3 / 12 * 1e-5 * 10 / 0.4, rel=0.002)


def test_a_watertight_ring_carries_the_water_and_floats_against_the_crown():
    stages = staged(circular(water=-2.0))
    wet = next(stage for stage in stages.bases if stage.name == "groundwater")
    pressed = np.maximum(wet.state.stresses["contact"][0], 0) * wet.system.bodies["contact"].weights
    assert pressed @ np.cos(stages.elements.node_angles) == pytest.approx(
        math.pi * (10 * 4.4**2 - 25 * (4.4**2 - 4**2)), rel=0.002
    )
    assert -wet.state.stresses["lining"][0].mean() == pytest.approx(10 * 28 * 4.4 + pressed.sum() / ROUND, rel=0.005)


def test_a_drained_ring_carries_no_water():
    tunnel = design(circular(water=-2.0, actions=grundbau.LiningActions(drained=True)))
    assert "uplift" not in {c.id for c in tunnel.checks}
    assert not any("groundwater" in c.combination for c in tunnel.checks)


def test_seepage_into_a_tunnel_agrees_with_the_conformal_map(monkeypatch):
    """The half-plane outside the circle maps onto an annulus, in which the head is a Fourier series."""
    monkeypatch.setattr("grundbau.calc.mined_tunnels.elements.BELOW", 15)
    monkeypatch.setattr("grundbau.model.structures.mined_tunnels.reach._HALF_WIDTH", 15)
    project = circular(water=0.0, crown_level=-8.0)
    system = idealise(project, project.mined_tunnels[0])
    elements, radius, depth = TunnelElements(system, system.sites[0]), 4.525, 12.0
    alpha, focus = (depth - math.sqrt(depth**2 - radius**2)) / radius, math.sqrt(depth**2 - radius**2)
    z = np.array([0 - 4j, 8 - 12j, -6 - 6j, 10 - 5j])
    zeta = (z + 1j * focus) / (z - 1j * focus)
    angles = np.linspace(0, ROUND, 400, endpoint=False)
    rim = (1j * focus * (alpha * np.exp(1j * angles) + 1) / (alpha * np.exp(1j * angles) - 1)).imag
    exact = rim.mean() * np.log(abs(zeta)) / math.log(alpha)
    for n in range(1, 8):
        amplitude = 2 * (rim * np.cos(n * angles)).mean()
        exact += amplitude * (abs(zeta) ** n - abs(zeta) ** -n) / (alpha**n - alpha**-n) * np.cos(n * np.angle(zeta))
    heads = elements.domain.probes(np.column_stack([z.real, z.imag + 8])) @ elements.heads(1, 8.0) - 8
    assert heads == pytest.approx(exact, rel=0.01)


def test_uplift():
    found = steps(check(design(circular(water=0.0, crown_level=-3.0)), "uplift"))
    assert found["A_k"] == pytest.approx(10 * math.pi * 4.4**2, rel=1e-3)
    assert found["G_2,k"] == pytest.approx(13 * (7 * 8.8 - math.pi * 4.4**2 / 2), rel=1e-3)


def test_ground_that_collapses_fails_a_check_that_names_the_stage():
    clay = soil("Clay", 0, 40, 20, elastic_modulus=20e3)
    results = grundbau.design(circular(rock=clay, driving=Driving(relaxation=0.4, heading_height=4.0)))
    failed = check(results.structures[0], "ground_stability")
    assert results.failed and failed.stage == "heading supported" and '"heading supported"' in failed.reason
    assert not results.structures[0].values


@pytest.mark.thorough
def test_the_safety_of_clay_is_proportional_to_its_strength():
    def safety(cohesion):
        clay, analysis = soil("Clay", 0, cohesion, 20, elastic_modulus=200e3), MinedAnalysis(element_size=1.0)
        tunnel = design(circular(rock=clay, driving=Driving(relaxation=0.4, heading_height=4.0), analysis=analysis))
        return check(tunnel, "ground_safety").resistance.value

    assert safety(150) / safety(120) == pytest.approx(1.25, rel=0.04)


def test_a_variable_load_acts_after_the_drive_and_a_permanent_one_before():
    loads = (
        UniformLoad(name="Fill", pressure=60, action="permanent"),
        UniformLoad(name="Road", pressure=45, action="variable"),
    )
    stages = staged(replace(circular(), uniform_loads=loads))
    at = np.abs(stages.elements.domain.points[:, 1] - 16).argmin()
    depth = 26 - stages.elements.domain.points[at, 1]
    assert stages.initial.state.stresses["ground"][1, at] == pytest.approx(-24 * depth - 60, rel=1e-3)
    added = (stages.loaded_shell[-1].load - stages.drive[-1].load).sum()
    assert added == pytest.approx(-45 * 1.5 / 1.35 * np.ptp(stages.elements.domain.nodes[:, 0]))
    assert stages.bases[-1].name == "shotcrete decayed, variable load"


@pytest.mark.early
def test_a_variable_load_lowers_the_safety_of_the_open_heading_like_a_permanent_one_with_its_factor():
    def safety(**load):
        clay, driving = soil("Clay", 0, 160, 20, elastic_modulus=200e3), Driving(relaxation=0.4, heading_height=4.0)
        project = circular(rock=clay, crown_level=-8.0, driving=driving, analysis=MinedAnalysis(element_size=2.0))
        found = check(design(replace(project, uniform_loads=(UniformLoad(name="Load", **load),))), "ground_safety")
        assert found.stage.startswith("heading supported")
        return found.resistance.value

    assert safety(pressure=150, action="variable") == pytest.approx(safety(pressure=195, action="permanent"), rel=0.04)


def test_sections_lie_where_the_cover_is_least_and_greatest():
    project = circular(axis=((0, 0), (0, 200)))
    holes = tuple(
        borehole(f"B{x} {y}", x, y, ("Rock", -90), level=level)
        for x in (-80, 80)
        for y, level in ((0, 0), (70, 12), (200, -8))
    )
    project = replace(project, ground=Ground(), boreholes=holes)
    assert list(sites_of(project, project.mined_tunnels[0])) == [70, 200]
    assert list(sites_of(circular(), circular().mined_tunnels[0])) == [10]


def test_chosen_bars_pass_when_given_and_lighter_ones_fail():
    diameter, spacing = map(float, values(design(circular()))["bars.crown"][1:].split("/"))
    for wider, fails in ((0, False), (50, True)):
        bars = grundbau.MinedBars(crown_air_diameter=diameter, crown_air_spacing=spacing + wider)
        assert grundbau.design(circular(bars=bars)).failed == fails


def test_high_water_on_a_flat_invert_needs_links():
    project = bast(driving=Driving(relaxation=0.4), analysis=QUICK)
    tunnel = design(replace(project, ground=replace(project.ground, water_level=-5.0)))
    assert values(tunnel)["bars.invert_links"] != "none" and check(tunnel, "links").status == "pass"


def test_quantities():
    ring, amounts = (
        Ring.closed((5.15, 1.975), (115, 157.44, 180)),
        {q.item: q.amount for q in quantities_of(published())},
    )
    inside = Polygon(ring.arc(0, ROUND, 0, 0.1))
    assert ring.area(0) == pytest.approx(inside.area, rel=1e-5)
    assert amounts["Lining, C30/37, 0.4 m"] == pytest.approx(20 * (inside.buffer(0.4).area - inside.area), rel=1e-3)
    assert amounts["tunnel"] == pytest.approx(20 * inside.buffer(0.65).area, rel=1e-3)
    assert amounts["Ø 6"] == pytest.approx(4 * 1.885e-4 * inside.buffer(0.525).length * 20 * 7.85, rel=0.01)


def test_the_last_radius_closes_a_half_and_a_whole_ring_may_be_lopsided():
    assert Ring.closed((5.675, 2.5), (115, 157.44, 180)).radii[2] == pytest.approx(10.0, abs=0.005)
    ring = Ring.closed((5, 3, 5, 3), (90, 180, 270, 360))
    assert (ring.sides, ring.height) == (pytest.approx((-3, 5)), pytest.approx(8))


@pytest.mark.parametrize(
    ("parts", "changes", "message"),
    [
        ("tunnel_profiles", {"radii": (5.15, 1.975, 8.0)}, r"do not close: they end 0.566 m .* last radius of 9.475 m"),
        ("tunnel_profiles", {"radii": (5, 3, 5, 4), "angles": (90, 180, 270, 360)}, "end 1.414 m from their start"),
        ("tunnel_profiles", {"angles": (115, 100, 180)}, "the angles must rise"),
        ("tunnel_profiles", {"radii": (5.0,)}, "1 radii for 3 angles"),
        ("tunnel_profiles", {"radii": (5.0, 12.0)}, "close only with a radius of -"),
        ("mined_tunnels", {"crown_level": -1.0}, "cover of 0.35 m"),
        ("mined_tunnels", {"crown_level": -50.0}, "the layers end at -55"),
        ("mined_tunnels", {"driving": Driving()}, "give either the relaxation"),
        ("mined_tunnels", {"driving": Driving(relaxation=0.4, heading_height=12)}, "this profile allows"),
        ("mined_tunnels", {"driving": Driving(rock_pressure=900), "analysis": QUICK}, "no relaxation gives .* α = 1"),
        ("soils", {"elastic_modulus": None}, 'stiffness_modulus in "Decomposed rock"'),
    ],
)
def test_unusable_input_is_named(parts, changes, message):
    with pytest.raises(InputError, match=message):
        grundbau.design(changed(bast(), parts, **changes))
