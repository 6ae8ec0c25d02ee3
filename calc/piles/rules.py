"""The rules of pile foundations, and the clauses of their checks."""

from grundbau.calc.base.rules import UNCONFIRMED, AnyRule
from grundbau.calc.base.texts import Text

_PUBLISHED = Text("Reproduces Briebrecher and Städing's pile foundation")
_GENERAL = Text("General knowledge")


class PileRule(AnyRule):
    FORCES = (
        "DIN 1054, 7.3.1 A(5)",
        Text(
            "Rigid cap on non-linear axial springs, under characteristic loads; the variable share is F(G + Q) − F(G)"
        ),
        _PUBLISHED,
    )
    THREE_TESTS = (
        Text("DIN EN 1997-1, 7.6.2.2; DIN 1054, Table A 7.1"),
        Text("Characteristic curve from three load tests in compression, with correlation factors ξ"),
        _PUBLISHED,
    )
    OTHER_TESTS = (
        Text("DIN 1054, Table A 7.1; DIN 1054:2005, Table 4"),
        Text("ξ for other numbers of load tests, for tests in tension, and for the least test under the 2005 edition"),
        _GENERAL,
        UNCONFIRMED,
    )
    EMPIRICAL_CURVE = (
        "EA-Pfähle, 5.4.6",
        Text(
            "Shaft resistance in full at s_sg = 0.5·R_s,k [MN] + 0.5 ≤ 3 cm; base resistance at 0.02, 0.03 and "
            "0.10·D, of the weakest soil from the bearing embedment above the toe to 3·D, at least 1.5 m, below it"
        ),
        _GENERAL,
        UNCONFIRMED,
    )
    AXIAL = (
        Text("DIN EN 1997-1, 7.6.2 and 7.6.3; DIN 1054, 7.6.3.1 A(2)"),
        Text("Each pile in compression and in tension, with γ_G,inf on the permanent loads that relieve it"),
        _PUBLISHED,
    )
    TENSION_SPRING = (
        "DIN 1054, 7.3.1 A(5)",
        Text("Without tests in tension, a pile in tension keeps the first slope of its curve in compression"),
        Text("Own assumption"),
        UNCONFIRMED,
    )
    SOIL_BLOCK = (
        "DIN 1054, 7.6.3.1",
        Text(
            "A pile in tension lifts 0.8 of a square block of soil, as wide as the distance to the next pile and "
            "pointed at the toe"
        ),
        _GENERAL,
        UNCONFIRMED,
    )
    NEGATIVE_FRICTION = (
        "DIN EN 1997-1, 7.3.2.2; EA-Pfähle, 4.4",
        Text(
            "Down to the neutral level, τ_n,k = K_0·tan φ′·σ′_v is a permanent action, and the shaft gives no "
            "resistance"
        ),
        _GENERAL,
        UNCONFIRMED,
    )
    GROUND_LOADS = (
        "DIN EN 1997-1, 7.3.2.2",
        Text("Loads beside the piles add their σ_z in a half-space to the σ′_v of the negative skin friction"),
        Text("General knowledge; agrees with a separate integration"),
        UNCONFIRMED,
    )
    DUG_GROUND = (
        "DIN EN 1997-1, 7.6.2",
        Text("Ground that is dug away gives a pile no skin friction, no bedding and no weight against uplift"),
        _GENERAL,
        UNCONFIRMED,
    )
    LATERAL = (
        "DIN 1054, 7.7",
        Text(
            "Springs of k_s = E_s / D, with D ≤ 1 m, yield at the plane passive pressure for δ_p = 0; their force "
            "down to the point of rotation is compared with the spatial passive resistance"
        ),
        Text("General knowledge; the beam agrees with closed forms"),
        UNCONFIRMED,
    )
    SECTION = (
        Text("DIN EN 1992-1-1, 6.1 and 9.8.5; DIN EN 1536"),
        Text("Concrete alone takes the compression, and the bars the tension; at least 0.5 % of steel up to 0.5 m²"),
        _PUBLISHED,
    )
    BUCKLING = (
        "DIN EN 1997-1, 7.8(5); DIN 1054:2005, 8.5.1(2)",
        Text("A pile does not buckle in soil with c_u ≥ 10 kPa, or 15 kPa under the 2005 edition"),
        Text("Stated in Briebrecher and Städing's pile foundation"),
    )


CLAUSES = {
    **dict.fromkeys(("pile_concrete", "pile_steel"), ("DIN EN 1992-2, 6.1", Text("DIN-Fachbericht 102, 4.3.1"))),
    "pile_cap": ("DIN EN 1992-2", Text("DIN-Fachbericht 102")),
    "pile_compression": ("DIN EN 1997-1, 7.6.2", "DIN 1054:2005, 8.5"),
    "pile_tension": ("DIN EN 1997-1, 7.6.3; DIN 1054, 7.6.3.1 A(2)", "DIN 1054:2005, 8.5"),
    "resistance_curve": ("DIN 1054, 7.3.1 A(5)", "DIN 1054:2005, 8.4"),
    "mechanism": ("DIN EN 1997-1, 7.2", "DIN 1054:2005, 8.5"),
    "soil_block_uplift": ("DIN EN 1997-1, 7.6.3.1", "DIN 1054:2005, 8.5"),
    "pile_lateral": ("DIN EN 1997-1, 7.7", "DIN 1054:2005, 8.5"),
    "pile_settlement": ("DIN EN 1997-1, 7.6.4", "DIN 1054:2005, 8.6"),
    "cap_displacement": ("DIN EN 1997-1, 7.7.4", "DIN 1054:2005, 8.6"),
    "pile_buckling": ("DIN EN 1997-1, 7.8(5)", "DIN 1054:2005, 8.5.1(2)"),
    "pile_flow_pressure": ("DIN EN 1997-1, 7.3.2.4", "DIN 1054:2005, 8.3"),
    "pile_group": ("DIN EN 1997-1, 7.6.2.1", "DIN 1054:2005, 8.5"),
    "pile_clearance": ("DIN EN 1536",) * 2,
    "minimum_steel": (Text("DIN EN 1536, Table 3"),) * 2,
}
