"""Checks redone with a calculator, from nothing but the numbers that the report prints for them."""

from math import cos, pi, radians, sqrt, tan

import pytest
from pytest import approx
from sites import designed, example

from grundbau.report.chapters.checks import precise

SHEAR = {
    "σ_cp": lambda n: -n["N_Ed"] / n["h"] / 1e3,
    "ρ_l": lambda n: n["a_s"] / n["d"] / 100,
    "z": lambda n: min(0.9 * n["d"], max(n["d"] - 2e-3 * n["c"], n["d"] - 1e-3 * n["c"] - 0.03)),
    "V_Rd,cc": lambda n: 240 * n["f_ck"] ** (1 / 3) * (1 - 1.2 * n["σ_cp"] / n["f_cd"]) * n["z"],
    "V_Rd,c": lambda n: (
        1e3
        * n["d"]
        * (max(0.15 / n["γ_c"] * n["k"] * (n["ρ_l"] * n["f_ck"]) ** (1 / 3), n["v_min"]) + 0.12 * n["σ_cp"])
    ),
    "a_sw,req": lambda n: 10 * n["V_Ed"] / (n["z"] * n["f_yd"] * n["cot θ"]),
}
LEAST_STEEL = {"a_s,min": lambda n: 1e4 * n["f_ctm"] * n["h"] ** 2 / (6 * 0.9 * n["d"] * n["f_yk"])}
REDONE = {
    "sheet-pile-wall": {
        "wall_shear": {"A_v": lambda n: 10 * n["t_w"] * n["h − t_f"] / n["b"]},
        "anchor_test": {
            "A_d": lambda n: n["A_h,d"] * n["a"] / cos(radians(n["α"])),
            "P_lim": lambda n: n["A_s"] * min(0.8 * n["f_t,k"], 0.95 * n["f_t,0.1,k"]) / 1e3,
        },
        "grout_body_position": {"l_min": lambda n: 0.9 * n["l_r"]},
    },
    "soldier-pile-anchored": {
        "waling": {
            "q_d": lambda n: n["A_h,d"] / cos(radians(n["α"])),
            "V_pl,Rd": lambda n: n["h_w"] * n["t_w"] * n["f_y"] / (sqrt(3) * n["γ_M0"]) / 1e3,
            "W": lambda n: n["W_pl"] - n["ρ"] * n["A_w"] * n["h_w"] / 40,
        },
        "sinking": {"B_v,k": lambda n: (n["B_h,k"] - n["C_h,k"] / 2) * tan(radians(abs(n["δ_p"])))},
        "wall_steel": {"σ_d": lambda n: 10 * n["N_d"] / n["A"] + 1e3 * n["M_d"] / n["W_el"]},
        "wall_shear": {"τ_d": lambda n: 100 * n["V_d"] * n["S"] / (n["I"] * n["t_w"])},
        "wall_buckling": {"N_cr": lambda n: pi**2 * 2.1 * n["I"] / n["l"] ** 2},
    },
    "soft-clay": {"base_heave": {"V_d": lambda n: n["γ_G"] * n["G_k"] + n["γ_Q"] * n["Q_k"]}},
    "deep-pit": {"links": SHEAR, "minimum_steel": LEAST_STEEL},
    "tunnel-frame-two-cell": {
        "links": SHEAR,
        "crack_width": {
            "σ_s": lambda n: 10 * (n["M_s"] / (n["d"] - n["x"] / 3) + n["N"]) / n["a_s"],
            "s_r,max": lambda n: n["Ø"] / 3.6 * min(100 / n["ρ_eff"], n["σ_s"] / n["f_ct,eff"]),
        },
        "concrete_stress": {"σ_c": lambda n: 2e-3 * n["M_s"] / (n["x"] * (n["d"] - n["x"] / 3))},
        "slenderness": {"n": lambda n: n["N_Ed"] / (n["h"] * n["f_cd"]) / 1e3},
    },
}


@pytest.mark.parametrize("name", REDONE)
def test_a_step_follows_from_the_printed_steps(name):
    checks = {check.id: check for check in designed(example(name)).governing_checks if check.action}
    for check_id, formulas in REDONE[name].items():
        check = checks[check_id]
        printed = {step.symbol: float(precise(step.value)) for step in (*check.steps, check.action, check.resistance)}
        redone = {symbol: formula(printed) for symbol, formula in formulas.items()}
        assert redone == approx({symbol: printed[symbol] for symbol in formulas}, rel=2e-3), check_id
