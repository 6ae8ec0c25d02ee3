"""The code sets that Grundbau knows."""

from dataclasses import replace

from grundbau.calc.base.texts import Text, joined
from grundbau.calc.codes.codes import SITUATIONS, CodeSet, TrafficModel
from grundbau.calc.codes.concrete_code import ConcreteCode


def _cells(**situations: str) -> frozenset[tuple[str, str]]:
    """Cells of the table of factors: ``gamma_b="PA"`` stands for γ_b in BS-P and in BS-A."""
    return frozenset((factor, f"BS-{letter}") for factor, letters in situations.items() for letter in letters)


_GROUND_MODEL = "DIN EN 1997-1, 2.4.6.3; DIN EN 1997-2, 2.4.1.3"
_IN_SPACE = {"obstacle_clearance": Text("The obstacle's own clearances"), "structure_clearance": "DIN 4124, 9"}
"""For code sets that have only frames."""


def _concrete_clauses(code: str, *numbers: str) -> dict[str, str]:
    """By the id of the check, from one number for each of ``ids``; an empty one cites the whole code."""
    ids = ("bending", "shear", "crack_width", "concrete_stress", "longitudinal_steel", "slenderness", "deflection")
    clauses = {
        check: joined(", ", (code, number)) if number else code for check, number in zip(ids, numbers, strict=True)
    }
    return clauses | {
        "links": clauses["shear"],
        "steel_stress": clauses["concrete_stress"],
        "minimum_steel": "ZTV-ING 5-2, 3.3.2",
        **dict.fromkeys(("maximum_steel", "redistribution", "anchorage", "concrete_cover", "concrete_class"), code),
        **dict.fromkeys(("base_contact", "bearing"), "DIN 1054"),
    }


_LOAD_MODEL_1 = TrafficModel(
    name=Text("load model 1 of DIN EN 1991-2"),
    vehicles=(600, 400, 200),
    lane_loads=(12, 6, 3),
    remaining_load=3,
    vehicle_length=1.6,
    vehicle_width=2.4,
    impact=750,
)
_COMBINATION_FACTORS = {
    "vehicle": (0.75, 0.75, 0.0),
    "lane": (0.40, 0.40, 0.0),
    "temperature": (0.60, 0.60, 0.50),
    "variable": (0.80, 0.80, 0.50),
}

_DIN_2010 = CodeSet(
    name="din1054-2010",
    title=Text("DIN EN 1997-1 with DIN 1054:2010-12, EAB, DIN EN 1992-2, DIN EN 1993, DIN EN 1995"),
    factors={
        "gamma_G": (1.35, 1.20, 1.10),
        "gamma_G_E0": (1.20, 1.10, 1.00),
        "gamma_Q": (1.50, 1.30, 1.10),
        "gamma_R_e": (1.40, 1.30, 1.20),
        "gamma_R_v": (1.40, 1.30, 1.20),
        "gamma_b": (1.40, 1.40, 1.40),
        "gamma_R_h": (1.10, 1.10, 1.10),
        "gamma_t_tested": (1.10, 1.10, 1.10),
        "gamma_st_tested": (1.15, 1.15, 1.15),
        "gamma_t_empirical": (1.40, 1.40, 1.40),
        "gamma_st_empirical": (1.50, 1.50, 1.50),
        "gamma_G_water_reduced": (1.20, 1.10, 1.00),
        "gamma_R_e_reduced": (1.20, 1.15, 1.10),
        "gamma_a": (1.10, 1.10, 1.10),
        "gamma_Q_GEO3": (1.30, 1.20, 1.00),
        "gamma_phi": (1.25, 1.15, 1.10),
        "gamma_c": (1.25, 1.15, 1.10),
        "gamma_G_dst": (1.05, 1.05, 1.00),
        "gamma_G_stb": (0.95, 0.95, 0.95),
        "gamma_Q_dst": (1.50, 1.30, 1.00),
        "gamma_G_dst_EQU": (1.10, 1.05, 1.00),
        "gamma_G_stb_EQU": (0.90, 0.90, 0.95),
        "gamma_Q_EQU": (1.50, 1.25, 1.00),
        "gamma_H_favourable": (1.35, 1.30, 1.20),
        "gamma_H_unfavourable": (1.80, 1.60, 1.35),
        "gamma_M_tendon": (1.15, 1.15, 1.15),
        "gamma_M0": (1.00, 1.00, 1.00),
        "gamma_M1": (1.10, 1.10, 1.10),
        "gamma_M_timber": (1.30, 1.30, 1.30),
        "gamma_G_structure": (1.35, 1.35, 1.00),
        "gamma_G_inf": (1.00, 1.00, 1.00),
        "gamma_Q_traffic": (1.35, 1.35, 1.00),
        "gamma_Q_temperature": (1.00, 1.00, 1.00),
        "gamma_concrete": (1.50, 1.50, 1.30),
        "gamma_bars": (1.15, 1.15, 1.00),
    },
    unconfirmed=_cells(
        gamma_G_E0="T",
        gamma_Q="A",
        gamma_R_v="A",
        gamma_M_timber="A",
        gamma_b="PA",
        gamma_a="PA",
        gamma_R_h="A",
        gamma_t_empirical="PA",
        **dict.fromkeys(("gamma_t_tested", "gamma_st_tested", "gamma_st_empirical"), "TA"),
        **dict.fromkeys(("gamma_G_dst_EQU", "gamma_G_stb_EQU"), "TA"),
        **dict.fromkeys(("gamma_Q_dst", "gamma_Q_EQU", "gamma_G_water_reduced", "gamma_R_e_reduced"), "PTA"),
        gamma_Q_GEO3="PTA",
        gamma_phi="A",
        gamma_c="A",
        gamma_G_dst="T",
        gamma_H_favourable="PA",
        gamma_H_unfavourable="PTA",
        gamma_M_tendon="P",
    ),
    situation_labels={name: name for name in SITUATIONS},
    clauses={
        "embedment": "EAB EB 25, EB 26, EB 80",
        "minimum_embedment": "EAB EB 85",
        "earth_support": "DIN 1054, 9.7.4 A(4)",
        "vertical_equilibrium": "DIN 1054, A 9.7.8; EAB EB 9",
        "sinking": Text("DIN 1054, Eq. A (9.6); EAB EB 84, EB 85"),
        "deep_slip": "DIN 1054, A 9.7.9; EAB EB 44",
        "slip_circle": "DIN EN 1997-1, 9.7.2; DIN 4084",
        "slope_stability": "DIN 4084",
        "hydraulic_heave": Text("DIN EN 1997-1, 2.4.7.5 and 10.3"),
        "uplift": Text("DIN EN 1997-1, 2.4.7.4 and 10.2"),
        "uplift_construction": Text("DIN EN 1997-1, 2.4.7.4 and 10.2"),
        "wall_steel": Text("DIN EN 1993-5, 5.2.2 and 5.2.3"),
        "wall_shear": "DIN EN 1993-5, 5.2.2",
        "wall_buckling": "DIN EN 1993-5, 5.2.3",
        "anchor_tendon": Text("DIN 1054, A 9.7.1.3 A(5) and Eq. A (8.3)"),
        "anchor_pull_out": "DIN 1054, 8.5",
        "grout_body_position": "DIN EN 1537; EAB EB 44",
        "tie_rod": "DIN EN 1993-5, 7.2.3; EAU E 20",
        "anchor_break_out": "EAU E 10",
        "anchor_plate_position": "EAU E 10",
        "anchor_plate": "DIN EN 1993-5, 7.4",
        "flood_protection": Text("EAU, flood walls"),
        "waterfront_actions": "EAU",
        "waling": "EAB EB 51",
        "construction_stages": "EAB EB 11",
        "horizontal_equilibrium": "EAB EB 15",
        "soft_soil_support": "EAB EB 96",
        "base_heave": "EAB EB 99",
        "lagging": "DIN EN 1995-1-1, 6.1; EAB EB 47",
        "water_behind_lagging": "EAB EB 58",
        "infill": "EAB EB 47",
        "strut": "DIN EN 1993-1-1, 6.3.3; EAB EB 52, EB 56",
        "slab": "DIN EN 1992-1-1, 12.3.1",
        "anchor_test": "DIN 1054, 8.5; DIN EN 1537",
        "trench_stability": "DIN 4126",
        "earthquake": "DIN EN 1998-5, 7.3",
        "anchor_clearance": "DIN EN 1537",
        "obstacle_clearance": Text("DIN EN 1537; the obstacle's own clearances"),
        "site_boundary": Text("The permissions given with the boundary"),
        "working_space": "DIN 4124, 9",
        "structure_clearance": "DIN 4124, 9",
        "sealing_layer": Text("The depth given with the wall"),
        "ground_model": _GROUND_MODEL,
        "monitoring": Text("EAB, section 14"),
        **_concrete_clauses(
            "DIN EN 1992-2", "6.1", "6.2", "7.3.4", "7.2", Text("7.3.2 and 9.3.1.1"), "5.8.3.1", "7.4.2"
        ),
    },
    concrete=ConcreteCode(family="en", modulus_rule="en", crack_limits=(0.15, 0.20), crack_combination="frequent"),
    traffic=_LOAD_MODEL_1,
    combination_factors=_COMBINATION_FACTORS,
)

_DIN_2021 = replace(
    _DIN_2010,
    name="din1054-2021",
    title=Text("DIN EN 1997-1 with DIN 1054:2021-04, EAB, DIN EN 1992-2, DIN EN 1993, DIN EN 1995"),
    factors={
        **_DIN_2010.factors,
        "gamma_H_favourable": (1.45, 1.45, 1.25),
        "gamma_H_unfavourable": (1.90, 1.90, 1.45),
    },
)

_DIN_2005 = replace(
    _DIN_2010,  # but for piles and EQU, the amended tables of 2005 have the same geotechnical values
    name="din1054-2005",
    title=Text("DIN 1054:2005-01 as amended, EAB 2006, DIN-Fachbericht 101 and 102, DIN 18800"),
    factors={
        **{name: values for name, values in _DIN_2010.factors.items() if not name.endswith("_EQU")},
        "gamma_t_tested": (1.20, 1.20, 1.20),
        "gamma_st_tested": (1.30, 1.30, 1.30),
        "gamma_st_empirical": (1.40, 1.40, 1.40),
        "gamma_Q_traffic": (1.50, 1.50, 1.00),
    },
    unconfirmed=_cells(gamma_Q="A", gamma_G_dst="T"),
    situation_labels={"BS-P": "LF 1", "BS-T": "LF 2", "BS-T/A": "LF 2/3", "BS-A": "LF 3", "BS-E": Text("earthquake")},
    clauses={
        **_DIN_2010.clauses,
        "earth_support": "DIN 1054:2005, 10.6.3",
        "vertical_equilibrium": Text("DIN 1054:2005, 10.6.3, Eq. (51); EAB EB 9"),
        "sinking": "EAB EB 84, EB 85",
        "deep_slip": "DIN 1054:2005, 10.6.7; EAB EB 44",
        "slip_circle": "DIN 1054:2005, 12.3; DIN 4084",
        "hydraulic_heave": "DIN 1054:2005, 11.5",
        "uplift": "DIN 1054:2005, 11.3",
        "uplift_construction": "DIN 1054:2005, 11.3",
        "wall_steel": "DIN 18800-1",
        "wall_shear": "DIN 18800-1",
        "wall_buckling": "DIN 18800-1",
        "anchor_tendon": Text("DIN 1054:2005, 10.4.5 (4) and 9.4.2"),
        "anchor_pull_out": "DIN 1054:2005, 9.4",
        **_concrete_clauses(Text("DIN-Fachbericht 102"), "4.3.1", "4.3.2", "4.4.2", "4.4.1", "4.4.2", "4.3.5", "4.4.3"),
    },
    plastic_steel=False,
    eurocode_7=False,
    concrete=replace(_DIN_2010.concrete, modulus_rule="fachbericht", hooks_suffice_below=0.30),
    traffic=replace(
        _LOAD_MODEL_1,
        name=Text("load model 1 of DIN-Fachbericht 101"),
        vehicles=(480, 320),
        lane_loads=(9, 2.5),
        remaining_load=2.5,
        impact=500,
    ),
    combination_factors={**_COMBINATION_FACTORS, "vehicle": (0.75, 0.75, 0.20), "lane": (0.40, 0.40, 0.20)},
)

_ENV_1992 = CodeSet(
    name="env1992",
    title=Text("ENV 1992-1-1 with DIN 1072"),
    factors={
        **dict.fromkeys(("gamma_G", "gamma_G_E0", "gamma_G_structure"), (1.35, 1.35, 1.00)),
        **dict.fromkeys(("gamma_Q", "gamma_Q_traffic"), (1.50, 1.50, 1.00)),
        "gamma_G_dst": (1.10, 1.10, 1.10),
        "gamma_G_stb": (0.90, 0.90, 0.90),
        "gamma_G_inf": (1.00, 1.00, 1.00),
        "gamma_Q_temperature": (1.20, 1.20, 1.00),
        "gamma_concrete": (1.50, 1.50, 1.30),
        "gamma_bars": (1.15, 1.15, 1.00),
    },
    unconfirmed=_cells(
        **dict.fromkeys(("gamma_G", "gamma_G_E0", "gamma_G_structure", "gamma_Q", "gamma_Q_traffic"), "A"),
        **dict.fromkeys(("gamma_concrete", "gamma_bars"), "A"),
        gamma_Q_temperature="PTA",
    ),
    situation_labels=_DIN_2010.situation_labels,
    clauses={
        **_IN_SPACE,
        "ground_model": _GROUND_MODEL,
        **_concrete_clauses("ENV 1992-1-1", "4.3.1", "4.3.2", "4.4.2.3", "4.4.1", "4.4.2.2", "4.3.5", "4.4.3.2"),
        "uplift": Text("net buoyancy"),
        "uplift_construction": Text("net buoyancy"),
    },
    concrete=ConcreteCode(
        family="env",
        modulus_rule="env",
        crack_limits=(0.2, 0.3),
        crack_combination="quasi_permanent",
        hooks_suffice_below=0.2,
    ),
    traffic=TrafficModel(
        name=Text("SLW 60/30 of DIN 1072"),
        vehicles=(600, 300),
        lane_loads=(5, 3),
        remaining_load=3,
        vehicle_length=6,
        vehicle_width=3,
        impact=500,
        dynamic=True,
    ),
    combination_factors={**_COMBINATION_FACTORS, "vehicle": (0.70, 0.70, 0.0), "lane": (0.70, 0.70, 0.0)},
    geotechnical=False,
)

_LOADS = ("gamma_G", "gamma_G_E0", "gamma_G_structure", "gamma_G_inf", "gamma_Q", "gamma_Q_traffic")
_DIN_1988 = replace(
    _ENV_1992,
    name="din1045-1988",
    title=Text("DIN 1045:1988 with DIN 1072"),
    factors={
        **_ENV_1992.factors,
        **dict.fromkeys(_LOADS, (1.75, 1.75, 1.00)),  # the global factor
        **dict.fromkeys(("gamma_Q_temperature", "gamma_concrete", "gamma_bars"), (1.00, 1.00, 1.00)),
    },
    unconfirmed=_cells(**dict.fromkeys(_LOADS, "A"), gamma_Q_temperature="PTA"),
    clauses={
        **_IN_SPACE,
        "ground_model": _GROUND_MODEL,
        **_concrete_clauses("DIN 1045:1988", "17.2", "17.5", "17.6", "", "17.6", "17.4", "17.7"),
        "uplift": Text("net buoyancy"),
        "uplift_construction": Text("net buoyancy"),
    },
    concrete=replace(_ENV_1992.concrete, family="din", modulus_rule="din"),
    combination_factors=dict.fromkeys(_COMBINATION_FACTORS, (1.0, 1.0, 1.0)),
)

CODE_SETS = {code.name: code for code in (_DIN_2021, _DIN_2010, _DIN_2005, _ENV_1992, _DIN_1988)}
DEFAULT_CODE = _DIN_2021.name
