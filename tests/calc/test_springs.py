"""Springs against Hetényi's closed forms, and example B of the EAB seminar of the TU München, 2006."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from sites import analysed, changed, designed, pit, seminar_wall, soil, values, with_options, with_wall

from grundbau import HeadLoad, SoldierPileWall, Stage, StripLoad, UniformLoad, WallAnalysis
from grundbau.calc.beams.spring_beam import CollapseError, SpringBeam, Springs
from grundbau.calc.walls.analysis.staged import staged_states

EI, MODULUS = 5e4, 2e4
WAVE = (MODULUS / 4 / EI) ** 0.25


def bedded(size, force, couple=0.0, cap=np.inf, length=30.0):
    beam = SpringBeam(length, EI, [], size)
    widths, loads = np.diff(beam.borders), force * (beam.nodes == 0)
    springs = Springs.of((0 * widths, MODULUS * widths, -cap * widths, cap * widths))
    deflection = beam.deflection(loads, couple, springs)
    return beam.nodes, deflection, beam.forces(-springs.forces(deflection)[0], loads, couple)[0][::2]


def test_a_long_beam_on_elastic_foundation():
    z, deflection, moment = bedded(0.05, 100.0, 40.0)
    decay, cos, sin = np.exp(-WAVE * z), np.cos(WAVE * z), np.sin(WAVE * z)
    assert deflection == approx(2 * WAVE / MODULUS * decay * (100 * cos + 40 * WAVE * (cos - sin)), abs=5e-6)
    assert -moment == approx(decay * (100 / WAVE * sin + 40 * (cos + sin)), abs=0.1)


def test_the_error_falls_with_the_square_of_the_element_size():
    errors = [abs(bedded(size, 100.0)[1][0] - 200 * WAVE / MODULUS) for size in (0.4, 0.2, 0.1)]
    assert np.divide(errors[:-1], errors[1:]) == approx(4, rel=0.05)


def test_a_short_pile_collapses_at_its_limit_load():
    limit = (2**0.5 - 1) * 50 * 4
    assert bedded(0.05, 0.98 * limit, cap=50, length=4)[1][0] > 50 / MODULUS
    with pytest.raises(CollapseError):
        bedded(0.05, 1.02 * limit, cap=50, length=4)


def on_springs(embedment):
    project = changed(seminar_wall(soil_reaction="springs"), "soils", subgrade_modulus=2500, passive_coefficient=6.557)
    return analysed(changed(project, "sheet_pile_walls", length=10 + embedment)).statics


def test_the_seminars_wall_on_springs():
    short, fixed, long = (on_springs(t).characteristic for t in (2.12, 3.65, 10))
    assert fixed.statics.plastic_depth - 10 == approx(0.69, abs=0.01)
    assert (short.reactions.soil[0], fixed.reactions.soil[0]) == approx((172.5, 211.1), rel=0.01)
    assert [s.reactions.supports[0, 0] for s in (short, fixed, long)] == approx([166.3, 164.5, 156.1], rel=0.005)
    assert (short.moment.max(), fixed.moment.max()) == approx((212.4, 204.0), rel=0.005)
    assert [s.solutions[0].zero - 10 for s in (fixed, long)] == approx([2.48, 3.2], abs=0.05)
    assert fixed.moment[0, fixed.statics.depths > 10].min() == approx(-19, abs=5)
    assert long.moment.min() == approx(-115, rel=0.1)


def test_the_wall_on_springs_converges_with_the_mesh():
    statics = on_springs(3.65)
    coarse, usual, fine = (replace(statics, element=size).characteristic.moment.max() for size in (0.4, 0.1, 0.025))
    assert abs(usual - fine) < min(abs(coarse - fine) / 3, 1e-3 * fine)


def staged(**more):
    wall = {"profile": "Larssen 43", "length": 12.0}
    return pit(soil(subgrade_modulus=MODULUS), depth=7, anchor=1.5, wall=wall, **more)


def test_the_staged_springs_converge_with_the_mesh_and_hold_the_lock_off_load():
    designs = [analysed(staged(), stage) for stage in (0, 1)]
    usual, fine = (list(staged_states(designs, 12, [1e-3], [120.0], size))[-1] for size in (0.2, 0.04))
    assert usual.deflection.max() == approx(fine.deflection.max(), rel=0.01)
    assert usual.forces[0] == approx(120, rel=1e-5)


def test_below_their_limits_the_springs_of_both_sides_are_an_elastic_foundation():
    push = HeadLoad(name="Push", excavation="Pit", horizontal=20, action="permanent")
    clay = soil(phi=20, c=400, subgrade_modulus=MODULUS / 2)
    wall = {"profile": "Larssen 43", "length": 25.0, "analysis": WallAnalysis(bending_stiffness=EI)}
    project = with_options(pit(clay, depth=0.1, wall=wall), "earth_pressure", minimum_pressure=False)
    pulled = replace(project, head_loads=(replace(push, horizontal=20),))
    heads = [designed(p).predictions[0].deflections for p in (project, pulled)]
    one_side = 2e3 * 20 * (MODULUS / 8 / EI) ** 0.25 / (MODULUS / 2)  # near the head, the soil behind lets go
    assert 2e3 * 20 * WAVE / MODULUS < (heads[1] - heads[0])[0] < 1.1 * one_side


def test_the_wall_does_not_return_when_the_pit_is_filled_again():
    def stage(name, **given):
        return Stage(name=name, excavation="Pit", **given)

    stages = (stage("First", floor_level=-2), stage("Deep", install=("Anchors",)), stage("Filled", floor_level=-2))
    wall = designed(staged(stages=stages))
    first, deep, filled = (np.interp(5, -p.levels, p.deflections) for p in wall.predictions)
    assert first < deep / 3 and filled > deep / 2
    assert values(wall)["deflection_staged"] >= deep


def test_below_the_zero_of_the_deflection_the_soil_does_not_drag_the_wall_down():
    shorter, longer = (on_springs(t).design.normal(0.0).max() for t in (10, 25))
    assert longer == approx(shorter, rel=0.01)


def test_a_soldier_pile_on_springs_stands_as_a_cantilever():
    sand, loads = soil(phi=32.5, subgrade_modulus=10_000), (UniformLoad(name="Traffic", pressure=10),)
    on_springs, as_a_beam = (
        designed(
            with_wall(
                pit(sand, depth=2, uniform_loads=loads, wall={"analysis": WallAnalysis(soil_reaction=reaction)}),
                SoldierPileWall,
                spacing=2,
            )
        )
        for reaction in ("springs", "distributed")
    )
    assert [check.id for check in on_springs.checks if check.status == "fail"] == []
    assert values(on_springs)["moment_design"] == approx(values(as_a_beam)["moment_design"], rel=0.2)


def test_staged_springs_take_the_larger_of_two_exclusive_loads():
    def deflection(*loads):
        own = {"excavation": "Pit", "width": 3, "action": "variable", "exclusive": "crane"}
        strips = tuple(StripLoad(name=f"{p}", pressure=p, distance=x, **own) for p, x in loads)
        wall, row = {"length": 11, "profile": "AZ 18-700"}, {"length": 16, "strands": 4}
        project = pit(soil(stiffness_modulus=4e4), anchor=1, wall=wall, row=row, strip_loads=strips)
        return values(designed(project))["deflection_staged"]

    assert deflection((90, 1.5), (2, 4)) == approx(deflection((90, 1.5)), rel=0.02)
