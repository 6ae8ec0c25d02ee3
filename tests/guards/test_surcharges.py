"""How uniform loads are split into permanent and variable parts (DIN 1054, 9.5.1 A(10)), as a wall's sliding shows."""

import pytest
from pytest import approx
from sites import check, designed, soil, steps

from grundbau import CantileverAnalysis, CantileverWall, Ground, Layer, Project, UniformLoad
from grundbau.model.site.surcharges import uniform_loads


def site(*loads, **surcharge):
    sizes = {"top_level": 3, "base_level": 0, "stem_thickness": 0.4, "slab_thickness": 0.5, "base_width": 4}
    wall = CantileverWall(
        name="Wall",
        axis=((0, 0), (10, 0)),
        backfill="Sand",
        analysis=CantileverAnalysis(active_friction_ratio=0),
        **sizes | surcharge,
    )
    return Project(
        soils=(soil(),),
        ground=Ground(level=1, layers=(Layer(soil="Sand", bottom_level=-30),)),
        cantilever_walls=(wall,),
        uniform_loads=tuple(UniformLoad(name=f"Load {n}", **load) for n, load in enumerate(loads)),
    )


@pytest.mark.parametrize(
    ("project", "permanent", "variable"),
    [
        (site({"pressure": 25}), 10, 15),
        (site({"pressure": 7}, {"pressure": 8}), 10, 5),
        (site({"pressure": 7}, surcharge=8), 10, 5),
        (site({"pressure": 6, "action": "variable"}, {"pressure": 9, "action": "variable"}), 0, 15),
        (site({"pressure": 30, "action": "permanent"}, surcharge=5, surcharge_action="variable"), 30, 5),
    ],
    ids=["automatic", "two automatic", "the wall's own", "variable", "permanent"],
)
def test_at_most_10_kpa_of_all_automatic_loads_are_permanent(project, permanent, variable):
    """On 3 m with K_a = 1/3, each kPa gives 1 kN/m, and the soil 27 kN/m."""
    found = steps(check(designed(project), "sliding"))
    assert (found["H_G,k"], found["H_Q,k"]) == approx((27 + permanent, variable))


@pytest.mark.parametrize(
    ("load", "shares", "situation"),
    [
        ({"action": "variable"}, (1, 1, 1), ""),
        ({"action": "variable", "category": "storage"}, (1.0, 0.9, 0.8), ""),
        ({"action": "accidental"}, (1, 1, 1), "BS-A"),
    ],
)
def test_a_variable_load_keeps_its_combination_factors_and_its_situation(load, shares, situation):
    """DIN EN 1990/NA, Table NA.A.1.1."""
    (found,) = (part for part in uniform_loads(site({"pressure": 20} | load), 0.0) if part.magnitude)
    assert (found.variable, found.occurrence.shares, found.occurrence.situation) == (True, shares, situation)
