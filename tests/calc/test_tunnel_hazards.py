"""Inputs under which a frame could pass although it should not."""

import numpy as np
import pytest
from pytest import approx
from sites import Frame, changed, check, designed, steps, tunnel, values

import grundbau
from grundbau import Bars, Combination, FrameLoad, InputError, UniformLoad
from grundbau.report.tables.comparison import comparison

QUIET = {"road_above": False, "one_sided_pressure": False}


def load(**details):
    return FrameLoad(**{"name": "Load", "frame": "Tunnel", "on": "roof", "pressure": 100.0} | details)


def test_a_roof_without_cover_carries_the_surcharge():
    surcharge = (UniformLoad(name="Building", pressure=60, action="permanent"),)
    frame = Frame(tunnel(cover=0, actions=QUIET, uniform_loads=surcharge))
    assert frame.analysis.loaded.weights[list(frame.cases).index("surcharge, dry")] == approx(60 * 8.8)


@pytest.mark.parametrize("name", ["traffic", "temperature"])
def test_an_own_load_does_not_displace_a_generated_action_of_its_name(name):
    def steel(called):
        own = (load(name=called, on="base", pressure=20.0),)
        return values(designed(tunnel(cover=0.5, frame_loads=own)))["as_uls.roof_span"]

    assert steel(name) == approx(steel("train"))


def test_a_named_combination_refuses_an_ambiguous_case():
    named = (Combination(name="Own", frame="Tunnel", kind="persistent", cases=("self-weight",)),)
    with pytest.raises(InputError, match="also the name of a generated load case"):
        designed(tunnel(frame_loads=(load(name="self-weight"),), combinations=named))


def test_a_load_next_to_a_support_is_designed_for_shear():
    heavy = load(pressure=2000.0, start=-3.5, end=-3.05, action="permanent")
    least = 0.85 * 1.35 * 2000 * 0.45 / (0.9 * 0.72 * 43.5 * 1.75)  # V / (z·f_yd·cot θ) from this load alone
    assert values(designed(tunnel(frame_loads=(heavy,))))["links.roof_corner"] > least


def test_an_impact_just_above_a_haunch_is_designed_for_shear():
    project = tunnel(offsets=(-8, 0, 8), thickness=0.7, actions={"road_inside": True, **QUIET})
    structure = designed(changed(project, "tunnel_bases", haunch_length=1.5, haunch_depth=0.7))
    links = next(c for c in structure.checks if c.id == "links" and c.member == "Wall 2")
    assert steps(links)["V_Ed"] > 600


def test_a_stocky_wall_is_checked_for_shear():
    project = tunnel(offsets=(-5, 5), thickness=1.5, cover=15, frame={"clear_height": 2.5})
    assert {c.member for c in designed(project).checks if c.id == "shear"} == {"Roof", "Base", "Wall 1", "Wall 2"}


def test_an_own_upward_load_counts_for_uplift():
    def action(*own):
        return check(designed(tunnel(cover=4, water=-1.0, actions=QUIET, frame_loads=own)), "uplift").action.value

    assert action(load(on="base", direction="inward", pressure=30.0, action="permanent")) - action() == approx(
        1.05 * 240
    )


def test_a_bare_frame_that_would_float_says_how_low_the_water_must_stay():
    found = check(designed(tunnel(cover=4, water=-1.0, thickness=0.6)), "uplift_construction")
    concrete = 24 * (8.6 * 6.2 - 7.4 * 5)
    assert f"{0.95 * concrete / (1.05 * 10 * 8.6):.2f} m above" in found.reason


@pytest.mark.parametrize("ends", [{}, {"start": -0.4, "end": 5.4}, {"start": 5.4, "end": -0.4}])
def test_the_first_pressure_of_a_wall_load_is_at_its_top(ends):
    frame = Frame(tunnel(frame_loads=(load(on="outer_walls", pressure=0.0, end_pressure=60.0, **ends),)))
    thrusts = [frame.forces("Load")[frame.point(member, 0, y), 0] for member, y in (("Roof", 5.4), ("Base", -0.4))]
    assert sum(thrusts) == approx(-30 * 5.8, rel=1e-3)
    assert thrusts[1] < 1.8 * thrusts[0]


def test_a_load_on_the_base_acts_downwards_unless_told_otherwise():
    frame = Frame(tunnel(frame_loads=(load(on="base"),)))
    assert frame.analysis.loaded.weights[0] == approx(800)


def test_a_deep_haunch_leaves_every_zone_a_section():
    project = tunnel(offsets=(-8, 0, 8), thickness=1.0, frame={"clear_height": 4})
    frame = Frame(changed(project, "tunnel_roofs", haunch_length=2, haunch_depth=0.8))
    assert set(np.unique(frame.mesh.zone[frame.mesh.for_bending])) == set(range(len(frame.mesh.zones)))


def test_many_own_loads():
    own = tuple(load(name=f"Load {n}", pressure=0.5) for n in range(40))
    together = (load(pressure=20.0),)
    many, one = (values(designed(tunnel(actions=QUIET, frame_loads=loads))) for loads in (own, together))
    assert many["as_uls.roof_span"] == approx(one["as_uls.roof_span"], rel=0.05)


def test_bars_for_one_span():
    bars = Bars(name="Heavy", frame="Tunnel", member="Roof", zone="span 2", face="inner", diameter=28, spacing=100)
    roof = values(designed(tunnel(offsets=(-5, 0, 5), bars=(bars,))), "Roof")
    assert roof["span_2.inner.bars"] == "Ø28/100" != roof["span_1.inner.bars"]
    with pytest.raises(InputError, match="no zone has the place"):
        designed(tunnel(bars=(bars,)))


def test_the_demo_is_compared_under_a_code_for_frames_only():
    project = grundbau.load(grundbau.ROOT / "examples" / "cut-and-cover.toml")
    wall, frame = comparison(grundbau.design(project, compare=["env1992"]))
    assert wall.rows[0][2] == "not covered" and len(frame.rows) > 10
