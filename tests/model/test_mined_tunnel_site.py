"""What the site does to a mined tunnel, and the tunnel to the site. Its axis runs along x = 0, with x to the right."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import changed, designed, example, soil, tunnel

import grundbau
from grundbau import AreaLoad, Building, Driving, Excavation, Ground, Layer, MinedAnalysis, UniformLoad
from grundbau.calc.mined_tunnels.elements import TunnelElements
from grundbau.calc.mined_tunnels.forces import ULTIMATE, lining_forces, shotcrete_forces
from grundbau.calc.mined_tunnels.stages import Stages
from grundbau.calc.mined_tunnels.strips import GroundStrip, share_of_endless_load, variable_patterns
from grundbau.model.account.ledger import balanced
from grundbau.model.design.rounds import context_of, influences_in
from grundbau.model.structures.mined_tunnels.idealising import located_tunnel
from grundbau.model.structures.mined_tunnels.reach import tunnel_reach

QUICK = MinedAnalysis(element_size=1.5, ground_safety=False)


def site(analysis=QUICK, **more):
    """A circle of 4 m inner radius, 200 m long, with its crown 12 m deep in rock."""
    rock = soil("Rock", 35, 1000, 24, 14, elastic_modulus=200e3, at_rest_coefficient=0.5)
    own = {"axis": ((0, 0), (0, 200)), "crown_level": -12.0, "driving": Driving(relaxation=0.4), "analysis": analysis}
    project = changed(example("mined-tunnel"), "mined_tunnels", **own)
    ground = Ground(level=0, layers=(Layer(soil="Rock", bottom_level=-90),))
    return changed(
        replace(project, soils=(rock,), ground=ground, **more), "tunnel_profiles", radii=(4.0,), angles=(180.0,)
    )


def box(left, right, first=-500, last=700):
    return (left, first), (right, first), (right, last), (left, last)


def house(outline, level=-2.0):
    return Building(name="House", outline=outline, foundation_level=level, pressure=100)


def idealised(project):
    """The system, and whether each part's influence is applied."""
    part = project.mined_tunnels[0]
    context = context_of(part, influences_in(project, {}))
    (found,) = located_tunnel(project, part, context)
    entries = balanced(found.entries, context.influences, tunnel_reach(project, part))
    return found.system, {(e.influence.owner, e.influence.what, e.applied) for e in entries}


def staged(project):
    system, _ = idealised(project)
    return Stages(TunnelElements(system, system.sites[0]))


def test_the_share_of_a_load_of_limited_length_is_boussinesqs():
    stations = np.linspace(-3, 11, 2801)
    stress = (3 * 8.0**3 / (2 * math.pi * (stations**2 + 8.0**2) ** 2.5)).mean() * 14
    assert share_of_endless_load(-3, 11, 8.0) == approx(stress / (2 / (math.pi * 8.0)), rel=1e-3)


@pytest.mark.parametrize("level", [0.0, -3.0])
def test_a_building_acts_at_its_place_and_level_from_the_start(level):
    loaded, bare = staged(site(buildings=(house(box(2, 14), level),))), staged(site())
    domain = loaded.elements.domain
    forces = (loaded.initial.load - bare.initial.load)[1 : domain.size : 2]
    assert forces.sum() == approx(-1200, rel=1e-3)
    assert forces @ domain.nodes / forces.sum() == approx([8, 12 + level], abs=0.02)
    assert not loaded.initial.state.movement.any()
    assert (loaded.bases[-1].load - bare.bases[-1].load).sum() == approx(-1200, rel=1e-3)
    if not level:  # the stress in a half-space
        at = np.hypot(*(domain.points - (4, 0)).T).argmin()
        first, last = (math.atan((x - domain.points[at, 0]) / (12 - domain.points[at, 1])) for x in (2, 14))
        expected = 100 / math.pi * (last - first + (math.sin(2 * last) - math.sin(2 * first)) / 2)
        added = (bare.initial.state.stresses["ground"] - loaded.initial.state.stresses["ground"])[1, at]
        assert added == approx(expected, rel=0.1)


def test_sections_lie_under_a_building_and_clear_of_it():
    system, entries = idealised(site(buildings=(house(box(-10, 10, 140, 170)),)))
    assert [sum(strip.pressure for strip in s.strips) for s in system.sites] == approx([0, 95], abs=4)
    assert system.sites[1].name == "station 155 m"
    assert entries == {("House", "Weight", True), ("House", "Basement", True)}


@pytest.mark.parametrize(
    ("more", "what"),
    [
        ({"buildings": (house(box(-10, 10), -9.0),)}, "Basement"),
        ({"buildings": (house(box(-10, 10, 0, 20)),), "analysis": replace(QUICK, stations=(150,))}, "Weight"),
        ({"area_loads": (AreaLoad(name="House", outline=box(-2, 2), pressure=50, level=-14),)}, "Load"),
        ({"area_loads": (AreaLoad(name="House", outline=box(-2, 2), pressure=50, action="accidental"),)}, "Load"),
        ({"excavations": (Excavation(name="House", outline=box(15, 30, 0, 20), floor_level=-5),)}, "Digging"),
    ],
)
def test_what_cannot_be_calculated_is_listed(more, what):
    assert {entry for entry in idealised(site(**more))[1] if not entry[2]} == {("House", what, False)}


def test_what_is_far_away_changes_nothing():
    far = Excavation(name="Pit", outline=box(30, 40, 0, 20), floor_level=-5)
    assert idealised(site(buildings=(house(box(50, 70)),), excavations=(far,))) == idealised(site())


def test_variable_loads_beside_and_above_act_alone_and_together():
    left, right = (GroundStrip(name="Crane", left=x, right=x + 4, pressure=50, variable=True) for x in (-12, 8))
    found = [pattern[1:] for pattern in variable_patterns(10, [left, right, replace(left, variable=False)], 9)]
    assert found == [(0, (left,)), (10, ()), (0, (right,)), (10, (left, right))]


def test_a_variable_load_keeps_its_factor_where_the_permanent_ones_are_favourable():
    """The rock stays elastic, so the shotcrete's forces are γ_G·G + 1.5·Q for either γ_G."""
    stages = staged(site(uniform_loads=(UniformLoad(name="Road", pressure=80, action="variable"),)))
    upper, upper_loaded, lower, lower_loaded = shotcrete_forces(stages).kinds[ULTIMATE].normal.T
    assert lower_loaded - lower == approx(upper_loaded - upper, rel=1e-3)
    lining = lining_forces(stages).kinds[ULTIMATE]
    thrust = {lining.name(n): column.mean() for n, column in enumerate(lining.normal.T)}
    lower = thrust["shotcrete decayed, variable load"] - thrust["shotcrete decayed"]
    assert lower == approx(
        thrust["1.35 × (shotcrete decayed, variable load)"] - thrust["1.35 × (shotcrete decayed)"], rel=0.03
    )


def test_a_frame_above_lists_the_trough_and_a_continuation_does_not():
    project = site()
    frame = tunnel(cover=1.0, actions={"road_above": False, "fire": False})
    parts = {key: getattr(frame, key) for key in ("tunnel_frames", "tunnel_roofs", "tunnel_bases", "tunnel_walls")}
    first = replace(project.mined_tunnels[0], name="Mined")
    project = changed(replace(project, mined_tunnels=(first,)), "tunnel_profiles", tunnel="Mined")
    (above,) = (s for s in grundbau.design(replace(project, **parts)).structures if s.name == "Tunnel")
    assert 'Settlement trough of "Mined"' in [c.title for c in above.checks if c.status == "not_checked"]
    for axis, applied in ((((0, 200), (20, 300)), True), (((12, 0), (12, 200)), False)):
        profiles = (*project.tunnel_profiles, replace(project.tunnel_profiles[0], name="Next profile", tunnel="Next"))
        both = replace(project, mined_tunnels=(first, replace(first, name="Next", axis=axis)), tunnel_profiles=profiles)
        assert idealised(both)[1] == {("Next", "Hollow", applied), ("Next", "Settlement trough", applied)}


def test_a_building_over_the_trough_is_applied_and_its_damage_listed():
    result = designed(site(buildings=(house(box(-10, 10)),)))
    assert 'Damage to "House"' in [check.title for check in result.checks if check.status == "not_checked"]
    assert not [check for check in result.checks if check.id == "ground_model"]


def test_a_narrow_wing_is_not_thinned_out_by_its_building():
    def over_the_crown(outline):
        system, _ = idealised(site(replace(QUICK, stations=(100.0,)), buildings=(house(outline),)))
        return max(strip.pressure for strip in system.sites[0].strips if strip.left <= 0 <= strip.right)

    whole = ((-3, 97), (0.3, 97), (0.3, 20), (30, 20), (30, 180), (0.3, 180), (0.3, 103), (-3, 103))
    assert over_the_crown(whole) >= 0.99 * over_the_crown(box(-3, 0.3, 97, 103))
