"""Each partial factor, combination factor and choice of the worse side in a tunnel frame.

The moments are worked independently: by the force method on the closed ring, and by trying every alternative of every
state. The frame is 8 m by 5.8 m between its axes and 0.8 m thick, in sand. No two factors are alike, so a factor that
is dropped or mistaken for another shows.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import changed, check, designed, rectangle, steps, tunnel, values

from grundbau import Bars, Combination, Concrete, Factor, FrameLoad, Survey, UniformLoad

PERSISTENT = {
    "gamma_G": 1.43,
    "gamma_G_E0": 1.17,
    "gamma_G_structure": 1.29,
    "gamma_G_inf": 0.87,
    "gamma_Q": 1.71,
    "gamma_Q_traffic": 1.57,
    "gamma_Q_temperature": 1.11,
    "gamma_G_dst": 1.07,
    "gamma_G_stb": 0.91,
    "gamma_Q_dst": 1.63,
    "gamma_concrete": 1.66,
}
ACCIDENTAL = {
    "gamma_G": 1.13,
    "gamma_G_E0": 1.03,
    "gamma_G_structure": 1.08,
    "gamma_G_inf": 0.96,
    "gamma_G_dst": 1.02,
    "gamma_G_stb": 0.97,
    "gamma_concrete": 1.22,
}
PSI = {"vehicle": (0.75, 0.75, 0), "lane": (0.4, 0.4, 0), "temperature": (0.6, 0.6, 0.5), "variable": (0.8, 0.8, 0.5)}
BARE = {
    "road_above": False,
    "one_sided_pressure": False,
    "partial_backfill": False,
    "fire": False,
    "compaction_pressure": 0,
    "construction_surcharge": 0,
    "summer_temperature": 10,
    "winter_temperature": 10,
}
SEASONS = {"summer_temperature": 25, "winter_temperature": -15}
HEAVY_BARS = (Bars(name="Heavy", frame="Tunnel", diameter=28, spacing=100, layers=1),)
MODULUS, K_0 = 32.8e6, 0.5
K_A = 0.75 / (1 + math.sqrt(math.sin(math.radians(45)) * 0.5 / math.cos(math.radians(15)))) ** 2
"""Coulomb's horizontal coefficient for φ = 30° and δ = φ/2."""

# The middles of pieces of 25 mm, clockwise from the left end of the base.
PIECE, ACROSS, UPWARD = 0.025, np.linspace(-4, 4, 641)[1::2], np.linspace(-0.4, 5.4, 465)[1::2]
X = np.concatenate([0 * UPWARD - 4, ACROSS, 0 * UPWARD + 4, ACROSS[::-1]])
Y = np.concatenate([UPWARD, 0 * ACROSS + 5.4, UPWARD[::-1], 0 * ACROSS - 0.4])
LEFT, ROOF, RIGHT, BASE = X == -4, Y == 5.4, X == 4, Y == -0.4
MEMBERS = {"Wall 1": LEFT, "Roof": ROOF, "Wall 2": RIGHT, "Base": BASE}
ALONG_X, ALONG_Y = 1.0 * ROOF - BASE, 1.0 * LEFT - RIGHT


def ring(down=0.0, inward=0.0, strain=0.0, curvature=0.0):
    """M and −M round the frame, on a linear soil pressure and even friction. M > 0 stretches the inner face."""
    f_x, f_y = PIECE * inward * ALONG_Y, -PIECE * down * np.ones(len(X))
    f_x -= f_x.sum() * BASE / BASE.sum()
    f_y -= f_y.sum() * BASE / BASE.sum()
    f_y -= (X * f_y - Y * f_x).sum() * BASE * X / (BASE * X**2).sum()
    sum_x, sum_y, turning = (np.cumsum(part) - part / 2 for part in (f_x, f_y, X * f_y - Y * f_x))
    moments = np.array([X * sum_y - Y * sum_x - turning, -Y, X, 1 + 0 * X])
    normals = -np.array([sum_x * ALONG_X + sum_y * ALONG_Y, ALONG_X, ALONG_Y, 0 * X])
    work = moments @ moments.T / (MODULUS * 0.8**3 / 12) + normals @ normals.T / (MODULUS * 0.8)
    gaps = work[1:, 0] + (moments[1:] * curvature + normals[1:] * strain).sum(axis=1)
    found = np.append(1, np.linalg.solve(work[1:, 1:], -gaps)) @ moments
    return np.array([found, -found])


def strip(centre, width):
    return np.clip((width / 2 - np.abs(X - centre)) / PIECE + 0.5, 0, 1)


def load_model_1(project, cover):
    """Groups of arrangements, each of which is the moments of the vehicles and of the lane loads."""
    actions, groups, spread = project.tunnel_frames[0].actions, [], 2 * math.tan(math.radians(30))
    if actions.road_inside:
        length, inside = 1.6 + 2 * (actions.fill_thickness + 0.4), []
        for first, second in ((side * x, side * (x + 3)) for x in (-2.1, -1.5, -0.9) for side in (1, -1)):
            vehicles = (600 * strip(first, 3) + 400 * strip(second, 3)) / (3 * length)
            lanes = 3 * strip(0, 7.2) + 9 * strip(first, 3) + 3 * strip(second, 3)
            inside.append({"vehicle": ring(BASE * vehicles), "lane": ring(BASE * lanes)})
        groups.append(inside)
    if actions.road_above:
        wider, above = spread * cover, []
        for x, step in ((x, step) for x in (-4, 0, 4) for step in (3, -3)):
            vehicles = sum(load * strip(x + n * step, 2.4 + wider) for load, n in ((600, 0), (400, 1), (200, -1)))
            lanes = 3 + 3 * (9 * strip(x, 3 + wider) + 3 * strip(x + step, 3 + wider)) / (3 + wider)
            above.append({"vehicle": ring(ROOF * vehicles / (2.4 + wider) / (1.6 + wider)), "lane": ring(ROOF * lanes)})
        # Boussinesq's line loads, doubled for a rigid wall.
        away, depth = np.arange(0.05, 20, 0.1), cover + 5.8 - Y[:, None]
        lines, lane = 2 * 2 / math.pi * away**2 * depth / (away**2 + depth**2) ** 2 * 0.1, np.minimum(away // 3, 3)
        vehicles = lines @ np.choose(lane.astype(int), (600, 400, 200, 0)) / (3 * (1.6 + spread * depth[:, 0]))
        lanes = lines @ np.choose(lane.astype(int), (12, 6, 3, 3))
        sides = (LEFT, RIGHT, LEFT | RIGHT)
        groups += [above, [{"vehicle": ring(0, on * vehicles), "lane": ring(0, on * lanes)} for on in sides]]
    return groups


def own_load(load):
    if load.on_slab:
        return ring(load.pressure * (ROOF if load.on == "roof" else BASE))
    return ring(0, load.pressure * {"left_wall": LEFT, "outer_walls": LEFT | RIGHT}[load.on])


def permanent_moments(project, kind, cover, water, surcharge, final):
    """The worst of one state. The water lies above the roof, as a depth, or there is none."""
    actions = project.tunnel_frames[0].actions
    factors = {"persistent": PERSISTENT, "accidental": ACCIDENTAL, "fire": ACCIDENTAL}.get(kind, {})
    soil, at_rest, own, least = (factors.get(f"gamma_G{end}", 1.0) for end in ("", "_E0", "_structure", "_inf"))

    def head(depth):
        return 0 * depth if water is None else depth - water

    def unless_it_relieves(upper, characteristic):
        return np.maximum(upper, least * characteristic) if kind == "persistent" else upper

    depth = cover + 5.8 - Y
    stress, weight = 18 * depth - 8 * head(depth), ring(25 * 0.8)
    on_roof = 18 * cover + 2 * head(cover) + (surcharge if cover else 0)
    ground = ring(ROOF * on_roof - BASE * 10 * head(cover + 6.6), 10 * head(depth))
    total = unless_it_relieves(own * weight + soil * ground, weight + ground)
    greatest = ring(0, K_0 * (at_rest * stress + soil * surcharge))
    earth = [soil * ring(0, 0.5 * K_A * stress), greatest]
    if not final:
        earth.append(greatest + soil * ring(0, np.maximum(actions.compaction_pressure - K_0 * (stress + surcharge), 0)))
    for side in (LEFT, RIGHT) if actions.one_sided_pressure else ():
        earth.append(ring(0, np.where(side, at_rest * K_0 * (stress + surcharge), least * K_A * stress)))
    added = [own_load(load) for load in project.frame_loads if load.action == "permanent"]
    added.append(ring(BASE * strip(0, 7.2) * 22 * actions.fill_thickness))
    return total + np.max(earth, axis=0) + sum(unless_it_relieves(own * one, one) for one in added if final)


def variable_actions(project, cover, wet, final):
    """For each action that can lead, its groups of arrangements."""
    actions, seasons = project.tunnel_frames[0].actions, []
    fill = BASE * (actions.fill_thickness if final else 0)
    reach = fill + 0.8 if wet else 2.0
    for air in (actions.summer_temperature, actions.winter_temperature):
        inner, outer = (1e-5 * (air - 10) * (1 - distance / reach) for distance in (fill, fill + 0.8))
        seasons.append({"temperature": ring(strain=(inner + outer) / 2, curvature=(inner - outer) / 0.8)})
    found = {load.name: [[{"variable": own_load(load)}]] for load in project.frame_loads if load.action == "variable"}
    if final:
        pressure = sum(load.pressure for load in project.uniform_loads if load.action == "variable")
        found["surcharge"] = [[{"variable": ring(ROOF * pressure)}], [{"variable": ring(0, K_0 * pressure)}]]
        found["traffic"] = load_model_1(project, cover)
    return found | {"temperature": [seasons]}


def variable_moments(actions, kind):
    """EN 1990, 6.4.3 and 6.5.3. Temperature never leads the frequent combination, and is not added to fire."""

    def factor(action, leads):
        psi_0, psi_1, psi_2 = PSI[action]
        partial = PERSISTENT[
            {"variable": "gamma_Q", "temperature": "gamma_Q_temperature"}.get(action, "gamma_Q_traffic")
        ]
        if kind in ("persistent", "characteristic"):
            return (partial if kind == "persistent" else 1) * (1 if leads else psi_0)
        if action == "temperature" and kind in ("frequent", "fire"):
            return psi_2 if kind == "frequent" else 0
        return psi_1 if leads and kind != "quasi_permanent" else psi_2

    def worst(group, leads):
        return np.max([sum(factor(action, leads) * one[action] for action in one) for one in group], axis=0)

    return np.max(
        [
            sum(np.maximum(worst(group, name == leader), 0) for name, groups in actions.items() for group in groups)
            for leader in actions
        ],
        axis=0,
    )


def envelope(project, kind="persistent"):
    """The greatest M and the greatest −M at each piece, over all states and both ends."""
    frame, ground, found = project.tunnel_frames[0], project.ground, []
    surcharge = sum(load.pressure for load in project.uniform_loads if load.action == "permanent")
    levels = [ground.highest_water_level, ground.water_level, ground.lowest_water_level]
    waters = {
        None if level is None or level < -15 else -level for level in levels if level is not None or not levels[1]
    }
    accident = {
        "accidental": sum(own_load(load) for load in project.frame_loads if load.action == "accidental"),
        "fire": ring(curvature=~BASE * 1e-5 * 50 / 0.8),
    }
    for cover in {-level - 5.8 for level in (frame.level, frame.end_level or frame.level)}:
        states = [(cover, water, surcharge, True) for water in waters]
        if kind not in accident:
            covers = (cover, 0) if frame.actions.partial_backfill else (cover,)
            states += [(own, None, frame.actions.construction_surcharge, False) for own in covers]
        for own, water, pressure, final in states:
            variable = variable_moments(variable_actions(project, own, water is not None, final), kind)
            found.append(permanent_moments(project, kind, own, water, pressure, final) + variable)
    return np.max(found, axis=0) + accident.get(kind, 0)


def at(moments, member, x, y):
    """The greatest M and −M at a point, from the two nearest pieces of its member."""
    distances = np.where(MEMBERS[member], np.hypot(X - x, Y - y), np.inf)
    first, second = distances.argsort()[:2]
    beyond = distances[first] / PIECE * (1 if distances[second] > PIECE else -1)
    return moments[:, first] + beyond * (moments[:, first] - moments[:, second])


def roof_steps(structure, check_id, fire=False):
    found = (c for c in structure.checks if (c.id, c.member, "fire" in c.title) == (check_id, "Roof", fire))
    return steps(max(found, key=lambda c: c.severity))


def frame(*loads, ground=None, surcharges=(), overrides=None, analysis=None, cover=3.0, more=None, **actions):
    """Loaded on its axes and designed at its nodes, with no action but those that are named."""
    situations = {"BS-P": PERSISTENT | (overrides or {}), "BS-A": ACCIDENTAL}
    project = tunnel(
        cover=cover,
        actions=BARE | actions,
        analysis={"edge_strips": False, "design_at": "nodes"} | (analysis or {}),
        frame_loads=tuple(FrameLoad(name=f"Load {n}", frame="Tunnel", **load) for n, load in enumerate(loads)),
        uniform_loads=tuple(UniformLoad(name=action, action=action, pressure=p) for action, p in surcharges),
        factors=tuple(
            Factor(factor=name, situation=situation, value=value)
            for situation, factors in situations.items()
            for name, value in factors.items()
        ),
        **more or {},
    )
    return replace(project, ground=replace(project.ground, **ground or {}))


def sloping(project, end_level, **more):
    return changed(project, "tunnel_frames", end_level=end_level, **more)


def load(on, pressure, action="variable", **more):
    return {"on": on, "pressure": pressure, "action": action} | more


FRAMES = {
    "weight and earth pressure": frame(),
    "one-sided pressure": frame(one_sided_pressure=True, surcharges=[("permanent", 20)]),
    "permanent surcharge": frame(surcharges=[("permanent", 60)]),
    "variable surcharge": frame(surcharges=[("variable", 60)]),
    "construction": frame(construction_surcharge=40, partial_backfill=True, compaction_pressure=60, fill_thickness=1),
    "highest water": frame(ground={"highest_water_level": -0.5}),
    "lowest water": frame(ground={"water_level": -1, "lowest_water_level": -30}, surcharges=[("permanent", 40)]),
    "dry until the water rises": frame(ground={"highest_water_level": -1}, surcharges=[("permanent", 40)]),
    "temperature": frame(ground={"water_level": -1}, **SEASONS),
    "traffic above and beside": frame(road_above=True, cover=1.5),
    "traffic inside": frame(road_inside=True, fill_thickness=0.6),
    "own permanent loads": frame(load("roof", 50, "permanent"), load("outer_walls", 70, "permanent")),
    "own variable loads": frame(load("roof", 50), load("roof", 30), load("outer_walls", 70), **SEASONS),
    "own loads during construction": frame(load("outer_walls", 70), partial_backfill=True),
    "traffic beside a greater load": frame(load("roof", 150), road_above=True, cover=1.5),
    "both ends": sloping(frame(), -11.8),
}


@pytest.mark.parametrize("name", FRAMES)
def test_the_design_moments_are_the_worst_of_all_combinations(name):
    """At the corners and in the middle of each member."""
    project = FRAMES[name]
    members, moments, compared = designed(project).sections[0].system.members, envelope(project), 0
    base = min(member.start[1] for member in members)
    for member in members:
        start, end = np.array(member.start), np.array(member.end)
        for along, least, greatest in member.moments:
            x, y = start + (end - start) * along / math.dist(start, end) - (0, base + 0.4)
            if round(x, 6) in (-4, 0, 4) and round(y, 6) in (-0.4, 2.5, 5.4):
                expected = at(moments, member.name.partition(",")[0], x, y)
                assert [greatest, -least] == approx(expected, rel=0.003, abs=1), (member.name, x, y)
                compared += 1
    assert compared >= 12


SERVED = {
    "traffic": frame(road_above=True, cover=1.5, **SEASONS),
    "own loads": frame(load("roof", 90), load("roof", 60), surcharges=[("variable", 20)], **SEASONS),
}


@pytest.mark.parametrize("name", SERVED)
@pytest.mark.parametrize(
    ("check_id", "kind"),
    [("steel_stress", "characteristic"), ("crack_width", "frequent"), ("crack_width", "quasi_permanent")],
)
def test_service_checks_have_the_combination_factors_of_their_kind(name, check_id, kind):
    cracks = Concrete(crack_combination="quasi_permanent") if kind == "quasi_permanent" else Concrete()
    project = replace(changed(SERVED[name], "tunnel_frames", concrete=cracks), bars=HEAVY_BARS)
    found = roof_steps(designed(project), check_id)
    assert found["M"] == approx(at(envelope(project, kind), "Roof", found["at x"], 5.4).max(), rel=0.005)


@pytest.mark.parametrize("kind", ["accidental", "fire"])
def test_accidents_take_their_own_factors_and_the_frequent_value_of_one_variable_load(kind):
    loads = load("roof", 60), load("roof", 40), load("roof", 400, "accidental")
    project = frame(*loads, fire=True, more={"bars": HEAVY_BARS}, **SEASONS)
    found = roof_steps(designed(project), "bending", fire=kind == "fire")
    assert found["M"] == approx(at(envelope(project, kind), "Roof", found["at x"], 5.4).max(), rel=0.005)
    assert found["f_cd"] == approx(0.85 * 30 / ACCIDENTAL["gamma_concrete"])


def test_an_accident_counts_for_shear_and_for_the_steel_that_is_reported():
    usual, struck = designed(frame()), designed(frame(load("roof", 400, "accidental")))
    shear = 4 * (400 + ACCIDENTAL["gamma_G"] * 18 * 3 + ACCIDENTAL["gamma_G_structure"] * 20)
    found = roof_steps(struck, "shear")
    assert (found["V_Ed"], found["γ_c"]) == approx((shear, ACCIDENTAL["gamma_concrete"]))
    assert values(struck)["as_uls.roof_span"] > 2 * values(usual)["as_uls.roof_span"]


def test_a_named_combination_without_factors_takes_every_variable_load_in_full():
    cases = ("self-weight", "Load 0", "Load 1")
    named = {"combinations": (Combination(name="Own", frame="Tunnel", kind="persistent", cases=cases),)}
    project = frame(
        load("roof", 50), load("roof", 30, "permanent"), analysis={"generate_combinations": False}, more=named
    )
    weight = PERSISTENT["gamma_G_structure"] * (20 * 27.6 / 8 + 30)
    assert values(designed(project))["soil_pressure_design"] == approx(weight + PERSISTENT["gamma_Q"] * 50)


def test_the_worst_block_governs_checks_and_values():
    """Three blocks, with 3 m of cover at the start and 9 m at the end; and the other way round."""
    thrust = 4 * (PERSISTENT["gamma_G"] * 18 * 9 + PERSISTENT["gamma_G_structure"] * 20)
    deepest = values(designed(frame(cover=9.0)), "Roof")
    for cover, end_level in ((3.0, -14.8), (9.0, -8.8)):
        result = designed(sloping(frame(cover=cover), end_level, block_length=4))
        assert roof_steps(result, "shear")["V_Ed"] == approx(thrust)
        foot = thrust + PERSISTENT["gamma_G_structure"] * 20 * 5.8
        assert values(result)["soil_pressure_design"] == approx(foot / 4 + PERSISTENT["gamma_G_structure"] * 20)
        assert values(result, "Roof")["span.inner.as_required"] == approx(deepest["span.inner.as_required"])


@pytest.mark.parametrize("cover", [12, 50])
def test_slenderness_has_the_greatest_design_thrust(cover):
    project = frame(cover=cover, analysis={"buckling_length_factor": 0.9})
    found = check(designed(project), "slenderness")
    thrust = PERSISTENT["gamma_G"] * 18 * cover * 4 + PERSISTENT["gamma_G_structure"] * 20 * (4 + 5.8)
    share = thrust / (0.8 * 0.85 * 30e3 / PERSISTENT["gamma_concrete"])
    assert steps(found)["N_Ed"] == approx(thrust, rel=0.005)
    assert found.action.value == approx(0.9 * 5.8 * math.sqrt(12) / 0.8)
    assert found.resistance.value == approx(max(16 / math.sqrt(share), 25), rel=0.005)


def test_redistribution_takes_no_more_than_its_share_from_any_span():
    """The roof has the smaller moment in its span, so that one sets the moment which moves to the corners."""
    named = {"combinations": (Combination(name="Own", frame="Tunnel", kind="persistent", cases=("self-weight",)),)}
    result = designed(frame(analysis={"generate_combinations": False, "moment_redistribution": 20}, more=named))
    span = next(member for member in result.sections[0].system.members if member.name == "Roof, span")
    assert span.moments[:, 2].max() == approx(
        0.8 * PERSISTENT["gamma_G_structure"] * ring(20)[0, ROOF].max(), rel=0.003
    )


def test_the_ductility_for_redistribution_has_the_deepest_compression_zone():
    """The base has the greater moment in its span."""
    result = designed(frame(cover=12.0, analysis={"moment_redistribution": 10}, more={"bars": HEAVY_BARS}))
    depth = steps(next(c for c in result.checks if (c.id, c.member) == ("bending", "Base")))
    assert depth["at x"] == 0
    assert check(result, "redistribution").action.value == approx(0.64 + 0.8 * depth["x/d"], rel=0.01)


def test_shear_in_the_span_has_the_variable_loads_on_one_side_of_the_section_only():
    """Eight strips act independently. The span's zone starts at x = −2, and V is the slope of M."""
    starts = np.arange(-4.0, 4.0)
    project = frame(*(load("roof", 300, start=x, end=x + 1) for x in starts.tolist()))
    near = np.where(ROOF, np.abs(X + 2), np.inf).argsort()[:2]
    slopes = [np.polyfit(X[near], ring(ROOF * 300 * strip(x + 0.5, 1))[0, near], 1)[0] for x in starts]
    adding = np.maximum(slopes, 0)
    shear = PERSISTENT["gamma_Q"] * (0.8 * adding.sum() + 0.2 * adding.max())
    shear += 2 * (PERSISTENT["gamma_G"] * 18 * 3 + PERSISTENT["gamma_G_structure"] * 20)
    found = values(designed(replace(project, bars=HEAVY_BARS)))["links.roof_span"]
    assert found == approx(1e4 * shear / ((0.8 - 0.094 - 0.11) * 500e3 / 1.15 * 1.75), rel=0.005)


@pytest.mark.parametrize(
    ("cases", "force"),
    [
        (
            ("vehicles in cell 2, centred, lane 1 left", "vehicles in cell 2, centred, lane 1 right"),
            (1.4 - 0.008 * 3.2) * 600 / (6 + 0.8),
        ),
        (
            ("vehicles above x = 0.00 m, lane 2 left", "vehicles above x = 0.00 m, lane 2 right"),
            (1.4 - 0.008 * 3.2 - 0.1 * 1) * 900 / (6 + 2 * math.tan(math.radians(30))),
        ),
    ],
    ids=["inside", "above"],
)
def test_the_vehicles_of_din_1072_take_the_dynamic_factor_of_the_shortest_span(cases, force):
    """Two mirrored cases at half their value press evenly on the 16 m of the base."""
    named = (Combination(name="Own", frame="Tunnel", kind="persistent", cases=cases, factors=(0.5, 0.5)),)
    actions, analysis = {"road_inside": True}, {"generate_combinations": False, "edge_strips": False}
    project = tunnel((-8, -2, 2, 8), cover=1, actions=actions, analysis=analysis, combinations=named, code="env1992")
    assert values(designed(project))["soil_pressure_design"] == approx(force / 16)


def test_an_impact_strikes_a_thin_inner_wall_from_either_side():
    result = designed(tunnel(offsets=(-6, 0, 6), thickness=0.5, cover=1.0, actions=BARE | {"road_inside": True}))
    found = values(result, "Wall 2")
    left, right = (found[f"foot.{face}.as_required"] for face in ("outer", "inner"))
    assert left == approx(right, rel=0.01) and left > 12, "more than the minimum"
    force = steps(next(c for c in result.checks if (c.id, c.member) == ("links", "Wall 2")))["V_Ed"]
    near, far = 1.5 / 5.5, 4.0 / 5.5
    assert 750 * far**2 * (1 + 2 * near) < force < 750, "more than between fixed ends, as the frame sways"


def test_the_faces_against_soil_take_their_own_crack_limit():
    for earth, air in ((0.1, 0.4), (0.4, 0.1)):
        project = frame(more={"bars": HEAVY_BARS})
        project = changed(project, "tunnel_frames", concrete=Concrete(crack_limit_earth=earth, crack_limit_air=air))
        found = roof_steps(designed(project), "crack_width")
        assert (found["w_k,lim"], abs(found["at x"])) == approx((0.1, 4 if earth < air else 0))


def uplift(*loads, **more):
    """The checks with the fill and without it, under the highest water at 1 m below the ground."""
    ground = {"water_level": -4, "highest_water_level": -1, "lowest_water_level": -6}
    project = frame(*loads, ground=ground, surcharges=[("permanent", 20), ("variable", 20)], **more)
    return [c for c in designed(project).checks if c.id == "uplift"]


BUOYANCY, CONCRETE = 10 * 8.6 * 8.8, 8.8 * 6.6 - 7.2 * 5


def test_uplift_has_the_highest_water_the_lower_weights_and_no_surcharge():
    held, fill = 24 * CONCRETE + 8.8 * (16 * 1 + 9 * 2 + 10 * 2), 21 * 0.5 * 7.2
    found = uplift(fill_thickness=0.5)
    for one, factors, weight in zip(found, (PERSISTENT, ACCIDENTAL), (held + fill, held), strict=True):
        assert one.action.value == approx(factors["gamma_G_dst"] * BUOYANCY)
        assert one.resistance.value == approx(factors["gamma_G_stb"] * weight)


@pytest.mark.parametrize("name", ["gamma_Q", "gamma_Q_dst"])
@pytest.mark.parametrize(
    ("lifting", "force"),
    [
        (load("base", 10, direction="inward"), 10 * 8),
        (load("roof", -10), 10 * 8),
        (load("outer_walls", -10, direction="down"), 2 * 10 * 5.8),
    ],
    ids=["under the base", "on the roof", "along the walls"],
)
def test_a_variable_load_that_lifts_adds_to_the_uplift_with_the_greater_factor(name, lifting, force):
    (found,) = uplift(lifting, overrides={name: 1.9})
    assert found.action.value == approx(PERSISTENT["gamma_G_dst"] * BUOYANCY + 1.9 * force)


def test_own_loads_that_press_down_do_not_count_against_uplift():
    lifting = load("roof", -10, "permanent")
    (found,), (bare,) = uplift(lifting, load("roof", 30, "permanent"), load("base", 30)), uplift()
    assert found.action.value == approx(PERSISTENT["gamma_G_dst"] * (BUOYANCY + 10 * 8))
    assert found.resistance.value == approx(bare.resistance.value)


@pytest.mark.parametrize(("cover", "end_level"), [(2.0, -11.8), (6.0, -7.8)])
def test_uplift_is_checked_at_the_shallow_end(cover, end_level):
    found = check(designed(sloping(frame(cover=cover, ground={"water_level": 0}), end_level)), "uplift")
    assert found.resistance.value == approx(PERSISTENT["gamma_G_stb"] * (24 * CONCRETE + 8.8 * 2 * (9 + 10)))


def test_haunches_displace_the_fill_that_holds_the_frame_down():
    project = frame(ground={"water_level": -1}, fill_thickness=0.5)
    project = changed(project, "tunnel_bases", haunch_length=1, haunch_depth=0.4, haunch_at_outer_walls=True)
    found = next(c for c in designed(project).checks if c.id == "uplift")
    assert 21 * 0.5 * 5.2 <= steps(found)["G_f"] <= 21 * (0.5 * 7.2 - 0.4)


def test_env_1992_factors_the_net_buoyancy():
    found = check(designed(tunnel(water=-1.0, actions=BARE, code="env1992")), "uplift")
    assert found.action.value == approx(1.1 * 10 * 8.8 * 6.6)
    assert found.resistance.value == approx(0.9 * (25 * CONCRETE + 8.8 * (18 + 2 * 10)))


def test_the_bare_frame_floats_at_the_design_water_level():
    found = check(designed(frame(ground={"water_level": -1})), "uplift_construction")
    head = PERSISTENT["gamma_G_stb"] * 24 * CONCRETE / (PERSISTENT["gamma_G_dst"] * 10 * 8.8)
    assert f"{head:.2f} m above" in found.reason


@pytest.mark.parametrize("levels", [(-1.5, -1.5, 0.5, 0.5), (0.5, 0.5, -1.5, -1.5)])
def test_a_level_frame_under_surveyed_ground_is_checked_at_its_shallow_end(levels):
    """The ground lies at -1 over one end and at 0 over the other, so the least cover is 2 m, all under water."""
    survey = Survey(name="Survey", points=rectangle(-30, -10, 30, 30), levels=levels)
    project = frame(ground={"level": None, "water_level": -1}, more={"surveys": (survey,)})
    found = check(designed(changed(project, "tunnel_frames", axis=((0, 0), (0, 20)), block_length=10)), "uplift")
    assert found.resistance.value == approx(PERSISTENT["gamma_G_stb"] * (24 * CONCRETE + 8.8 * 2 * (9 + 10)))
