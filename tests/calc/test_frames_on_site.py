"""Tunnel frames under loads, slopes, pits and floods.

The frame is 9.4 m wide outside and 6.6 m high, with 3 m of cover unless said, in sand with γ = 18 and φ = 30°.
"""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from sites import rectangle, tunnel

import grundbau as g
from grundbau.calc.base.results import Status
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.statics import BeddedFrame
from grundbau.calc.tunnel_frames.system.surroundings import diagram_of
from grundbau.model.account.influences import Basement, Pressure
from grundbau.model.design.kinds import traits_of
from grundbau.model.design.rounds import context_of, influences_in
from grundbau.model.design.validation import problems_of
from grundbau.model.geometry.moving import Motion, moved
from grundbau.model.structures.tunnel_frames.solids import bar_pieces
from grundbau.model.traits import DesignContext

FACE, HEIGHT, AREA = 4.7, 6.6, 9.4 * 6.6 - 7.8 * 5
METHOD = traits_of(g.TunnelFrame).design
PLAIN = {
    **dict.fromkeys(("road_above", "one_sided_pressure", "partial_backfill", "fire"), False),
    **dict.fromkeys(("construction_surcharge", "compaction_pressure"), 0),
    **dict.fromkeys(("summer_temperature", "winter_temperature"), 10),
}


def site(length=10, **more):
    return tunnel((-4.3, 4.3), actions=PLAIN, frame={"axis": ((0, 0), (0, length))}, **more)


def surveyed(project, level, xs=(-60, 60), ys=(-60, 90)):
    points = tuple((x, y) for x in xs for y in ys)
    survey = g.Survey(name="Survey", points=points, levels=tuple(level(*point) for point in points))
    return replace(project, ground=replace(project.ground, level=None), surveys=(survey,))


def in_context(project):
    frame = project.tunnel_frames[0]
    return project, frame, context_of(frame, influences_in(project, {}))


def system_of(project):
    return METHOD.idealise(*in_context(project))[0].system


def designed(project):
    return METHOD(*in_context(project))[0].result


def analysed(project):
    """In the last cross-section of the first block."""
    system = system_of(project)
    block, mesh = system.blocks[0], FrameMesh(system)
    return BlockAnalysis(system.on(block.sites[-1]), mesh, BeddedFrame(system, mesh), block.depths[-1])


def factors(analysis, kind, *names):
    """The sets of factors with which these cases act in the combinations that are solved."""
    columns = [[case.name for case in analysis.cases].index(name) for name in names]
    return set(map(tuple, analysis.combinations[kind].factors[:, columns].round(6).tolist()))


def checks(result, check_id):
    return [check for check in result.checks if check.id == check_id]


def area(name, left, right, pressure=100, near=-5000, far=5000, **more):
    return g.AreaLoad(name=name, outline=rectangle(left, near, right, far), pressure=pressure, **more)


def strip(pressure, near, far, depth, sign):
    """σ_z (+1) or σ_x (−1) under an endless strip."""
    first, last = np.arctan2(near, depth), np.arctan2(far, depth)
    return pressure / math.pi * (last - first + sign * (np.sin(2 * last) - np.sin(2 * first)) / 2)


def only_load(project):
    ((cut,),) = (block.sites for block in system_of(project).blocks)
    (load,) = cut.loads
    return load


@pytest.mark.parametrize("sign", [-1, 1])
def test_a_footing_beside_the_frame_loads_the_roof_and_the_near_wall(sign):
    left, right = sorted((sign * (FACE + 2), sign * (FACE + 4)))
    load = only_load(site(area_loads=(area("Footing", left, right, 200, level=-2),)))
    near, far = (load.left, load.right)[::-sign]
    (xs, on_roof), (ys, on_wall) = np.array(load.roof).T, np.array(near).T
    assert on_roof == pytest.approx(strip(200, left - xs, right - xs, 1, 1), abs=0.01)
    assert on_wall == pytest.approx(2 * strip(200, 2, 4, 6.8 - ys, -1), abs=0.01)
    assert far == load.unspread == ()


def test_a_load_beside_a_wall_acts_only_below_its_own_level():
    load = only_load(site(area_loads=(area("Piles", 6, 9, level=-6),)))
    ys, pressures = np.array(load.right).T
    assert load.roof == ()
    assert pressures == pytest.approx(np.where(ys < 2.8, 2 * strip(100, 1.3, 4.3, 2.8 - ys, -1), 0), abs=0.15)


@pytest.mark.parametrize(("level", "unspread"), [(-0.9, False), (-1.1, True)])
def test_a_footing_nearer_than_its_width_also_acts_unspread(level, unspread):
    load = only_load(site(area_loads=(area("Footing", -1, 1, 200, level=level),)))
    assert max(p for _, p in load.roof) == pytest.approx(strip(200, -1, 1, 3 + level, 1), rel=0.005)
    assert diagram_of(load.unspread).at([-1.1, 0, 0.9]) == pytest.approx([0, 200 * unspread, 200 * unspread])


def test_a_horizontal_load_presses_on_the_wall_ahead_and_drags_the_roof():
    """Flamant: σ_x = q/π·[ln R² − sin²ϑ] between the edges, and the drag of a wide load is that load."""
    project, frame, _ = in_context(site())

    def pushed(left, right):
        plan = shapely.box(left, -5000, right, 5000)
        context = DesignContext((Pressure(owner="Push", what="Load", plan=plan, pressure=0, horizontal=(-20, 0)),))
        return METHOD.idealise(project, frame, context)[0].system.blocks[0].sites[0].loads[0]

    ys, pressures = np.array(pushed(FACE + 1, FACE + 3).right).T
    near, far = (np.log(x**2 + (8.8 - ys) ** 2) - x**2 / (x**2 + (8.8 - ys) ** 2) for x in (1, 3))
    assert pressures == pytest.approx(2 * 20 / math.pi * (far - near), abs=0.01)
    assert diagram_of(pushed(-500, 500).drag).at(0) == pytest.approx(-20, rel=0.01)


def test_a_pad_between_two_joints_loads_its_own_block_and_the_others_share_a_design():
    pad = g.PointLoad(name="Pad", position=((0, 33.3),), force=900, pad_width=0.3)
    project = site(70, point_loads=(pad,))
    system = system_of(project)
    peaks = {
        b.name: max((p for s in b.sites for load in s.loads for _, p in load.roof), default=0) for b in system.blocks
    }
    assert peaks["block 4"] == pytest.approx(3 * 900 / (2 * math.pi * 3**2), rel=0.01)
    assert peaks[system.block_designs[0]] == 0
    assert system.block_designs[0] == system.block_designs[-1]


def test_a_long_building_keeps_one_design_and_a_short_one_gives_each_block_its_bars():
    assert [b.name for b in system_of(site(30, area_loads=(area("Hall", -9, 9),))).blocks] == ["blocks 1 to 3"]
    project = site(50, area_loads=(area("Hall", -3, 3, 300, near=0, far=4),))
    result = designed(project)
    assert result.sections[-1].name == "blocks 4–5"
    mass = dict.fromkeys(range(5), 0.0)
    for piece in bar_pieces(project, project.tunnel_frames[0], result.layout):
        mass[round(piece.origin[1] / 10)] += piece.sizes["mass"]
    assert mass[0] > 1.2 * mass[4] > 0
    assert mass[3] == pytest.approx(mass[4])


def test_neighbours_along_the_axis_do_not_add_their_peaks():
    halls = (area("A", -40, 40, near=-500, far=5), area("B", -40, 40, near=5, far=500))
    for cut in system_of(site(area_loads=halls)).blocks[0].sites:
        assert sum(diagram_of(load.roof).at(0) for load in cut.loads) == pytest.approx(100, abs=0.1)


def test_a_permanent_load_acts_with_and_without_its_wall_pressure_or_not_at_all():
    analysis = analysed(site(area_loads=(area("Hall", -4, 4, level=-0.5, action="permanent"),), cover=9))
    assert factors(analysis, "persistent", "Hall on the roof", "Hall on the walls") == {(0, 0), (1.35, 0), (1.35, 1.35)}


def test_a_one_sided_load_goes_into_the_base_or_into_the_opposite_wall():
    analysis = analysed(site(area_loads=(area("Hall", 6, 16, action="permanent"),)))
    cases, depths = {case.name: case for case in analysis.cases}, np.linspace(3, 9.6, 200)
    force = 2 * strip(100, 1.3, 11.3, depths, -1).mean() * HEIGHT
    assert (cases["Hall on the walls"].thrust, cases["reaction to Hall"].thrust) == pytest.approx((-force, force), 2e-3)
    assert {(1.35, 0), (1.35, 1.35)} <= factors(analysis, "persistent", "Hall on the walls", "reaction to Hall")


def test_sliding_under_a_one_sided_load_in_water():
    project = site(water=0, area_loads=(area("Heap", 6, 16),))
    (check,) = checks(designed(project), "sliding")
    push, soil = 2 * strip(100, 1.3, 11.3, np.linspace(3, 9.6, 200), -1).mean() * HEIGHT, 10 * HEIGHT * 6.3
    weight = 25 * 0.8 * 2 * (8.6 + 5.8) + (10 * 3 - 10 * HEIGHT) * 9.4
    assert check.action.value == pytest.approx(1.2 * 0.5 * soil + 1.5 * push, 2e-3)
    assert check.resistance.value == pytest.approx(weight * math.tan(math.radians(30)) / 1.1 + 0.5 * 3 * soil / 1.4)
    assert check.status is Status.FAIL


def test_the_ground_opposite_keeps_a_light_frame_from_tipping():
    project = site(cover=0.5, area_loads=(area("Heap", 5, 25, 130),))
    analysis, result = analysed(project), designed(project)
    cases = {case.name: case for case in analysis.cases}
    push, reaction = -cases["Heap on the walls"].thrust, cases["least reaction to Heap"].thrust
    weight = 25 * 0.8 * 2 * (8.6 + 5.8) + 18 * 0.5 * 9.4
    assert 1.5 * push * HEIGHT / 2 > weight * FACE  # it would tip about its edge
    assert 0 < reaction < push
    assert not checks(result, "base_contact")
    assert checks(result, "sliding")[0].status is Status.FAIL


def test_variable_loads_take_their_own_psi_and_accidental_ones_their_own_combinations():
    loads = (
        area("Snow", -2, 0, category="snow"),
        area("Shop", 0, 2, category="assembly_shop"),
        area("Wreck", -1, 1, action="accidental"),
    )
    analysis, names = analysed(site(area_loads=loads)), ("Snow on the roof", "Shop on the roof", "Wreck on the roof")
    assert {(1.5, 1.05, 0), (0.75, 1.5, 0)} <= factors(analysis, "persistent", *names)
    assert not any(snow == shop == 1.5 or wreck for snow, shop, wreck in factors(analysis, "persistent", *names))
    assert {(0.2, 0.6, 1), (0, 0.7, 1)} <= factors(analysis, "accidental", *names)


def test_loads_act_together_or_exclude_each_other():
    loads = (
        area("A", -3, -1, together="west", exclusive="crane"),
        area("B", -1, 0, together="west", exclusive="crane"),
        area("C", 0, 2, exclusive="crane"),
    )
    found = factors(analysed(site(area_loads=loads)), "persistent", "A + B on the roof", "C on the roof")
    assert found == {(0, 0), (1.5, 0), (0, 1.5)}


def test_many_variable_loads_all_lead_at_once():
    loads = tuple(area(f"Q{n}", n - 6, n - 5, category="snow") for n in range(12))
    analysis = analysed(site(area_loads=loads))
    assert (1.5,) * 4 in factors(analysis, "persistent", *(f"Q{n} on the roof" for n in range(4, 8)))
    assert len(analysis.combinations["persistent"].names) < 1000


def test_a_building_does_not_help_against_uplift():
    building = g.Building(name="Hall", outline=rectangle(-9, -9, 9, 19), foundation_level=0, pressure=100)
    (check,) = checks(designed(site(water=-3, buildings=(building,))), "uplift")
    assert check.utilisation == pytest.approx(1.05 * 66 * 9.4 / (0.95 * (24 * AREA + 16 * 3 * 9.4)))


@pytest.mark.parametrize("sign", [-1, 1])
def test_a_cross_fall(sign):
    phi, beta = math.radians(30), math.radians(15)
    project = surveyed(site(), lambda x, y: sign * x * math.tan(beta))
    cases, rise = {case.name: case for case in analysed(project).cases}, FACE * math.tan(beta)
    at_rest = (0.5 - 0.25) * math.cos(beta) ** 2 / (0.5 - math.sin(beta) ** 2)
    root = math.sqrt(math.sin(1.5 * phi) * math.sin(phi + beta) / (math.cos(phi / 2) * math.cos(beta)))
    above, below = (18 * HEIGHT * (3 + HEIGHT / 2 + more) for more in (rise, -rise))
    side, passive = "right" if sign > 0 else "left", math.cos(phi) ** 2 / (1 - math.sqrt(0.5 * math.tan(beta))) ** 2
    assert cases[f"at-rest pressure on the {side}, dry"].thrust == pytest.approx(-sign * at_rest * above, 1e-3)
    least = 0.5 * (math.cos(phi) / (1 + root)) ** 2 * below
    assert cases["least pressure downhill, dry"].thrust == pytest.approx(sign * least, 1e-3)
    assert cases["greatest earth pressure, dry"].thrust == pytest.approx(sign * (0.5 * below - at_rest * above), 1e-3)

    result = designed(project)
    covers = [result.values[key].value for key in ("cover_least", "cover_greatest")]
    assert covers == pytest.approx([3 - rise, 3 + rise], abs=1e-3)
    weight = 25 * 0.8 * 2 * (8.6 + 5.8) + 18 * 3 * 9.4
    held = weight * math.tan(phi) / 1.1 + min(0.5 * passive * below / 1.4, 1.2 * 0.5 * below)
    assert checks(result, "sliding")[0].utilisation == pytest.approx(1.2 * at_rest * above / held, 2e-3)
    assert [check.status for check in checks(result, "slope_stability")] == [Status.NOT_CHECKED]
    assert not checks(result, "ground_model")


def test_a_slope_as_steep_as_phi_is_listed():
    result = designed(surveyed(site(cover=5), lambda x, y: x * math.tan(math.radians(31))))
    assert "31.0°" in checks(result, "ground_model")[0].reason


def test_a_bank_beside_a_wall_presses_on_it_with_at_least_its_weight():
    project = surveyed(site(), lambda x, y: 2.0 * (x > 7), xs=(-60, 6, 8, 60))
    cases = {case.name: case for case in analysed(project).cases}
    assert -cases["at-rest pressure on the right, dry"].thrust > 0.5 * 18 * HEIGHT * (3 + HEIGHT / 2 + 1.3)


def pitted(project, level):
    """One point of the survey, off the axis and between the joints, has another level."""
    return surveyed(
        project, lambda x, y: level * ((x, y) == (2.1, 3.7)), (-60, 2, 2.1, 2.2, 60), (-60, 3.6, 3.7, 3.8, 90)
    )


def test_the_extremes_of_cover_are_found_anywhere_over_a_block():
    assert designed(pitted(site(), 1.5)).values["cover_greatest"].value == pytest.approx(4.5, abs=0.01)
    assert problems_of(pitted(site(), -2.9)) == []
    (problem,) = problems_of(pitted(site(), -3.1))
    assert "above the ground at -3.1" in problem.message


def pit(floor, outline=None, **more):
    return (g.Excavation(name="Pit", outline=outline or rectangle(-30, -30, 30, 40), floor_level=floor, **more),)


@pytest.mark.parametrize(
    ("pit_water", "head", "on_roof"),
    [
        (None, 8.6, 9 + 10),  # pumped down to its floor
        (-2.5, 8.6, 0.5 * (16 + 9 + 10)),
        (-0.5, 9.1, 9 + 25),  # flooded above the groundwater
    ],
)
def test_uplift_under_a_pit_has_its_cover_and_its_water_but_not_its_pumping(pit_water, head, on_roof):
    result = designed(site(water=-1, excavations=pit(-2, water_level=pit_water)))
    (check,) = checks(result, "uplift")
    assert check.utilisation == pytest.approx(1.05 * 10 * head * 9.4 / (0.95 * (24 * AREA + on_roof * 9.4)))
    assert "Pit dug" in check.combination
    assert not checks(result, "ground_model")


def test_a_pit_over_half_the_roof_gives_a_one_sided_state():
    project = site(excavations=pit(-2.5, rectangle(0, 4, 40, 6)))
    analysis = analysed(project)
    weights = dict(zip((case.name for case in analysis.cases), analysis.loaded.weights, strict=True))
    assert weights["cover, dry"] == pytest.approx(18 * FACE * (3 + 0.5), rel=0.06)
    assert weights["cover, dry"] < 18 * FACE * (3 + 0.5)
    assert "least pressure downhill, dry" in weights


def test_the_pit_that_it_is_built_in_changes_nothing():
    project = site(excavations=pit(-9.6, rectangle(-6, -1, 6, 11)))
    result = designed(project)
    assert system_of(project) == system_of(site())
    assert [influence.part for influence in result.influences] == ["Pit"]
    assert not checks(result, "ground_model")
    (void,) = (i for i in influences_in(project, {}) if isinstance(i, Basement))
    assert (void.floor, void.top, void.built_in) == (-9.6, -3, ("Pit",))


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ({"excavations": pit(-6)}, "lays the frame bare"),
        ({"excavations": pit(-10, rectangle(-6, -1, 6, 8))}, "lays the frame bare"),
        ({"excavations": pit(-6, rectangle(8, 0, 20, 10))}, "beside the frame"),
        ({"excavations": pit(-30, rectangle(30, 0, 50, 10))}, "beside the frame"),
        ({"excavations": pit(-6, rectangle(30, 0, 50, 10))}, None),
        ({"area_loads": (area("Quake", -1, 1, action="seismic"),)}, "seismic"),
        ({"area_loads": (area("Quake", 40, 42, action="seismic"),)}, None),
        ({"area_loads": (area("Inside", -1, 1, level=-5),)}, "within the frame's outline"),
    ],
)
def test_what_is_not_calculated_is_listed_within_reach(more, reason):
    found = [check.reason for check in checks(designed(site(**more)), "ground_model")]
    assert [reason in text for text in found] == ([True] if reason else [])


@pytest.mark.parametrize(("side", "listed"), [(-1, True), (1, False)])
def test_a_basement_matters_on_the_side_that_holds_the_frame(side, listed):
    outline = rectangle(11 * side - 3, 0, 11 * side + 3, 10)
    cellar = g.Building(name="Cellar", outline=outline, foundation_level=-8, pressure=0)
    result = designed(site(buildings=(cellar,), area_loads=(area("Heap", 5, 25, 150),)))
    assert bool(checks(result, "ground_model")) == listed


@pytest.mark.parametrize(
    ("water", "pressure", "left", "listed"),
    [(-1, 47, -15, True), (-1, 0, 4, True), (-1, 49, -15, False), (-1, 25, 5, False), (-10, 25, -15, False)],
)
def test_a_light_basement_over_a_frame_in_water_is_listed(water, pressure, left, listed):
    garage = g.Building(name="Garage", outline=rectangle(left, -5, 15, 15), foundation_level=-2.5, pressure=pressure)
    project = site(water=water, buildings=(garage,))
    replaced = 18 * 1 + (project.soils[0].buoyant_unit_weight + 10) * 1.5
    found = [check.reason for check in checks(designed(project), "ground_model")]
    assert [f"takes {replaced:.0f} kPa of the cover" in text for text in found] == ([True] if listed else [])


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("gap", "level", "listed"), [(0.05, -12, True), (2.3, -4, True), (2.5, -12, False), (0.05, -3, False)]
)
def test_a_basement_close_beside_a_wall_is_listed(side, gap, level, listed):
    left, right = sorted((side * (FACE + gap), side * 30))
    cellar = g.Building(name="Cellar", outline=rectangle(left, 0, right, 10), foundation_level=level, pressure=0)
    found = checks(designed(site(buildings=(cellar,))), "ground_model")
    assert ["close beside a wall" in check.reason for check in found] == [True] * listed


@pytest.mark.parametrize(
    ("axis", "rise", "listed"),
    [
        (((0, 10), (3, 20)), 0, False),
        (((-3, -10), (0, 0)), 0, False),
        (((0, 10), (3, 20)), 2, True),
        (((0, 10), (9, 20)), 0, True),
        (((10, 0), (10, 10)), 0, True),
    ],
    ids=["ahead", "behind", "higher", "sharp", "beside"],
)
def test_a_frame_that_continues_it_is_not_listed(axis, rise, listed):
    project = site()
    (frame,) = project.tunnel_frames
    more = {"tunnel_frames": (frame, replace(frame, name="Next", axis=axis, level=frame.level + rise))}
    for key in ("tunnel_roofs", "tunnel_bases", "tunnel_walls"):
        own = getattr(project, key)
        more[key] = (*own, *(replace(part, name=f"Next {part.name}", frame="Next") for part in own))
    assert len(checks(designed(replace(project, **more)), "ground_model")) == listed


def test_a_flood_is_a_further_water_level():
    line = g.FloodLine(name="River", outline=((-8, 40), (-8, -30)), floor_level=0, flood_level=2)
    result = designed(site(flood_lines=(line,)))
    on_roof = 9 * 3 + 10 * 5
    assert checks(result, "uplift")[0].utilisation == pytest.approx(
        1.05 * 116 * 9.4 / (0.95 * (24 * AREA + on_roof * 9.4))
    )
    assert not checks(result, "ground_model")


def test_the_design_stays_when_the_site_is_turned_and_moved():
    project = site(area_loads=(area("Crane", 1, 7, near=2, far=5),), excavations=pit(-1, rectangle(-20, 6, 0, 20)))
    project = surveyed(project, lambda x, y: 0.1 * x + 0.02 * y)
    here, there = designed(project), designed(moved(project, Motion.turning(37, (4_460_000.25, 5_330_000.5, 300))))
    for key in ("moment_design", "soil_pressure_design", "cover_least"):
        assert there.values[key].value == pytest.approx(here.values[key].value, rel=2e-3)
