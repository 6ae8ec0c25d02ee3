"""The factors of GEO-3 in the finite elements of a wall, on meshes as coarse as can be."""

from dataclasses import replace

from guards.smooth_wall import FACTORS, anchored, cantilever, gamma, on_head, surcharge
from pytest import approx
from sites import check, steps

import grundbau
from grundbau import Factor, StrengthReduction


def reduced(project, size):
    part = StrengthReduction(name="FE", wall="Wall", element_size=size)
    return grundbau.design(replace(project, strength_reductions=(part,))).structures[-1]


def test_variable_loads_act_like_permanent_ones_times_their_factor_and_the_higher_factor_of_the_soil_is_due():
    def under(action, factor):
        loads = {"uniform_loads": (surcharge(factor * 10, action),)}
        heads = (on_head(horizontal=factor * 10, action=action),)
        project = cantilever(depth=2, t=6, head_loads=heads, **loads)
        others = (factor for factor in FACTORS if factor.factor != "gamma_Q_GEO3")
        return reduced(replace(project, factors=(*others, Factor(factor="gamma_Q_GEO3", situation="BS-T", value=3))), 4)

    variable, permanent = (
        steps(check(under(*case), "strength_reduction")) for case in (("variable", 1), ("permanent", 3))
    )
    assert (variable["F_1"], variable["F_2"]) == approx((permanent["F_1"], permanent["F_2"]), rel=0.01)
    assert variable["F"] == min(variable["F_1"], variable["F_2"]) < max(variable["F_1"], variable["F_2"])
    assert variable["γ"] == gamma("c") > gamma("phi")
    assert variable["M_R,1"] == approx(3070e-6 * 355e3 / gamma("M0"), rel=0.02)


def test_an_anchor_is_limited_by_the_weakest_of_its_design_resistances():
    project = anchored(row={"pull_out_resistance": 250}, analysis={"anchor_loss": False})
    (row,) = (row for table in reduced(project, 5).sections[0].tables for row in table.rows if row[0] == "Anchors")
    assert row[3] == approx(250 / gamma("a", "BS-P") / 2)
