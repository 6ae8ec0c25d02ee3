"""The least cover and class of concrete, in each structure that has them."""

from dataclasses import replace

import pytest
from sites import changed, designed, example, tunnel

from grundbau import Bars, Concrete
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.calc.concrete import cover
from grundbau.calc.concrete.materials import Materials

QUIET = {"road_above": False, "fire": False}


def shortfalls(checks):
    found = [check for check in checks if check.id in ("concrete_cover", "concrete_class")]
    assert all(check.status == "fail" for check in found)
    return [(check.action.value, check.resistance.value) for check in found]


@pytest.mark.parametrize(
    ("exposure", "concrete", "diameter", "expected"),
    [
        (cover.TUNNEL, {"cover": 55}, 32, []),
        (cover.TUNNEL, {"cover": 54}, 32, [(55, 54)]),
        (cover.TUNNEL, {"strength_class": "C25/30"}, 20, [(30, 25)]),
        (cover.RETAINING_WALL, {"strength_class": "C25/30"}, 20, []),
        (cover.CAST_IN_THE_GROUND, {"cover": 50, "strength_class": "C20/25"}, 40, []),
        (cover.CAST_IN_THE_GROUND, {"cover": 45}, 20, [(50, 45)]),
        (cover.SHOTCRETE, {"cover": 30, "outer_layer": 0}, 20, []),
        (cover.SHOTCRETE, {"cover": 30, "outer_layer": 0}, 25, [(35, 30)]),
        (cover.SHOTCRETE, {"cover": 15, "outer_layer": 0}, 6, [(20, 15)]),
    ],
)
def test_the_least_values(exposure, concrete, diameter, expected):
    code = CODE_SETS["din1054-2021"]
    materials = Materials(Concrete(**concrete), code.concrete)
    assert shortfalls(cover.cover_checks(code, materials, exposure, [6, diameter])) == expected


@pytest.mark.parametrize(
    ("fire", "code", "least"), [(False, "din1054-2021", 55), (True, "din1054-2005", 60), (True, "env1992", 30)]
)
def test_a_frame_with_too_little_cover_fails(fire, code, least):
    project = tunnel(actions=QUIET | {"fire": fire}, frame={"concrete": Concrete(cover=25)}, code=code)
    assert shortfalls(designed(project).checks) == [(least, 25)]


def test_a_frame_chooses_bars_that_its_cover_allows_and_fails_thicker_ones():
    project = tunnel(cover=9.0, actions=QUIET, frame={"concrete": Concrete(cover=30, outer_layer=0)}, code="env1992")
    assert shortfalls(designed(project).checks) == []
    thick = Bars(name="Thick", frame="Tunnel", diameter=32)
    assert shortfalls(designed(replace(project, bars=(thick,))).checks) == [(37, 30)]


def test_a_retaining_wall_with_too_little_cover_and_too_weak_a_concrete_fails():
    project = changed(
        example("cantilever-wall"), "cantilever_walls", concrete=Concrete(cover=45, strength_class="C20/25")
    )
    assert shortfalls(designed(project).checks) == [(55, 45), (25, 20)]
