"""The partial factors and the combination factors of the code sets, against the tables of the standards."""

import pytest
from pytest import approx

from grundbau import Factor
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.model.parts.loads import CATEGORIES

# BS-P, BS-T and BS-A.
DIN_1054_2010 = {
    # Table A 2.1
    "G_dst": (1.05, 1.05, 1.00),
    "G_stb": (0.95, 0.95, 0.95),
    "Q_dst": (1.50, 1.30, 1.00),
    "H_favourable": (1.35, 1.30, 1.20),
    "H_unfavourable": (1.80, 1.60, 1.35),
    "G_dst_EQU": (1.10, 1.05, 1.00),
    "G_stb_EQU": (0.90, 0.90, 0.95),
    "Q_EQU": (1.50, 1.25, 1.00),
    "G": (1.35, 1.20, 1.10),
    "G_inf": (1.00, 1.00, 1.00),
    "G_E0": (1.20, 1.10, 1.00),
    "Q": (1.50, 1.30, 1.10),
    "Q_GEO3": (1.30, 1.20, 1.00),
    # Table A 2.2
    "phi": (1.25, 1.15, 1.10),
    "c": (1.25, 1.15, 1.10),
    # Table A 2.3
    "R_e": (1.40, 1.30, 1.20),
    "R_v": (1.40, 1.30, 1.20),
    "R_h": (1.10,) * 3,
    "t_tested": (1.10,) * 3,
    "st_tested": (1.15,) * 3,
    "b": (1.40,) * 3,
    "t_empirical": (1.40,) * 3,
    "st_empirical": (1.50,) * 3,
    "a": (1.10,) * 3,
    "M_tendon": (1.15,) * 3,
    # EAU
    "G_water_reduced": (1.20, 1.10, 1.00),
    "R_e_reduced": (1.20, 1.15, 1.10),
    # Eurocodes 2, 3 and 5
    "concrete": (1.50, 1.50, 1.30),
    "bars": (1.15, 1.15, 1.00),
    "M0": (1.00,) * 3,
    "M1": (1.10,) * 3,
    "M_timber": (1.30,) * 3,
    # The tunnel frame of Briebrecher and Städing
    "G_structure": (1.35, 1.35, 1.00),
    "Q_traffic": (1.35, 1.35, 1.00),
    "Q_temperature": (1.00,) * 3,
}
TABLES = {
    "din1054-2010": DIN_1054_2010,
    "din1054-2021": DIN_1054_2010 | {"H_favourable": (1.45, 1.45, 1.25), "H_unfavourable": (1.90, 1.90, 1.45)},
    "din1054-2005": {name: row for name, row in DIN_1054_2010.items() if "EQU" not in name}
    | {"t_tested": (1.20,) * 3, "st_tested": (1.30,) * 3, "st_empirical": (1.40,) * 3, "Q_traffic": (1.50, 1.50, 1.00)},
}


@pytest.mark.parametrize("code", TABLES)
def test_the_factors_of_din_1054(code):
    for column, situation in enumerate(("BS-P", "BS-T", "BS-A")):
        found = {name: CODE_SETS[code].value(f"gamma_{name}", situation) for name in TABLES[code]}
        assert found == {name: row[column] for name, row in TABLES[code].items()}


@pytest.mark.parametrize(
    ("code", "permanent", "variable", "concrete", "bars"),
    [("env1992", 1.35, 1.50, 1.50, 1.15), ("din1045-1988", 1.75, 1.75, 1.00, 1.00)],
)
@pytest.mark.parametrize("situation", ["BS-P", "BS-T"])
def test_the_factors_of_the_sets_for_frames(code, permanent, variable, concrete, bars, situation):
    expected = dict.fromkeys(("G", "G_E0", "G_structure"), permanent) | dict.fromkeys(("Q", "Q_traffic"), variable)
    expected |= {"concrete": concrete, "bars": bars}
    assert {name: CODE_SETS[code].value(f"gamma_{name}", situation) for name in expected} == expected


@pytest.mark.parametrize(("code", "lasting"), [("din1054-2021", 0.0), ("din1054-2010", 0.0), ("din1054-2005", 0.2)])
def test_the_combination_factors_of_traffic_and_temperature(code, lasting):
    expected = {"vehicle": (0.75, 0.75, lasting), "lane": (0.40, 0.40, lasting), "temperature": (0.60, 0.60, 0.50)}
    assert {name: tuple(CODE_SETS[code].combination_factors[name]) for name in expected} == expected


def test_the_combination_factors_of_loads_in_buildings():
    """DIN EN 1990/NA, Table NA.A.1.1; the EAB has none."""
    rows = {
        (1.0, 1.0, 1.0): ("full",),
        (0.7, 0.5, 0.3): ("dwelling_office", "heavy_traffic"),
        (0.7, 0.7, 0.6): ("assembly_shop", "light_traffic"),
        (1.0, 0.9, 0.8): ("storage",),
        (0.0, 0.0, 0.0): ("roof",),
        (0.5, 0.2, 0.0): ("snow",),
        (0.7, 0.5, 0.2): ("snow_above_1000_m",),
        (0.6, 0.2, 0.0): ("wind",),
        (0.8, 0.7, 0.5): ("other",),
    }
    assert {name: tuple(row) for name, row in CATEGORIES.items()} == {n: r for r, names in rows.items() for n in names}


def test_the_special_situation_lies_halfway_between_the_transient_and_the_accidental_one():
    for name, (_, transient, accidental) in DIN_1054_2010.items():
        assert CODE_SETS["din1054-2010"].value(f"gamma_{name}", "BS-T/A") == approx((transient + accidental) / 2)


def test_in_an_earthquake_the_factors_of_the_ground_are_one_and_the_materials_keep_theirs():
    code = CODE_SETS["din1054-2021"]
    assert {code.value(f"gamma_{name}", "BS-E") for name in ("G", "Q", "R_e", "R_v", "phi", "c", "G_stb")} == {1.0}
    for name in ("M_tendon", "M1", "M_timber", "concrete"):
        assert code.value(f"gamma_{name}", "BS-E") >= DIN_1054_2010[name][2]


def test_a_given_factor_replaces_one_cell_only():
    code = CODE_SETS["din1054-2021"].overridden([Factor(factor="gamma_G", situation="BS-A", value=0.9)])
    assert [code.value("gamma_G", situation) for situation in ("BS-P", "BS-T", "BS-A")] == [1.35, 1.20, 0.9]
    assert code.value("gamma_Q", "BS-A") == 1.10
