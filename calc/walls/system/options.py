"""The engineer's choices for the analysis of a wall, and for its monitoring."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.codes.codes import SITUATIONS


@dataclass(frozen=True, kw_only=True)
class WallAnalysis:
    """The static system of a wall and the design situations of its checks."""

    earth_support: str | None = declare(
        'How the soil holds the foot. A stage without supports is always fixed; "none" needs two supports',
        choices=("free", "partly_fixed", "fixed", "none"),
        blank="fixed; free for concrete walls and in soft soil",
    )
    fixity: float = declare("Degree of fixity of a partly fixed wall", "%", (0, 100), default=50.0)
    embedment: float | None = declare(
        "Depth of the theoretical foot below the deepest floor, without the toe surcharge",
        "m",
        (0.1, 80),
        blank=AUTOMATIC,
    )
    toe_surcharge: str = declare(
        "Length added below the theoretical foot of a fixed wall: 20 % of the embedment, or after Lackner with "
        "half of the force C (EAB) or all of it (EAU)",
        default="fifth",
        choices=("fifth", "lackner", "lackner_eau"),
    )
    toe_friction_ratio: float = declare("δ_C/φ′ of the force C at a fixed foot", "", (0, 1 / 3), default=1 / 3)
    water_factor: str = declare(
        "On the water pressure: γ_G, γ_Q, or γ_G,red where the conditions of EAU 8.2.0.3 are met",
        default="permanent",
        choices=("permanent", "variable", "reduced"),
    )
    reduced_passive_depth: float | None = declare(
        "From this depth below the deepest floor, the soil is firm and the moment takes γ_R,e,red (EAU 8.2.0.2)",
        "m",
        (0, 80),
        blank="no reduced factor",
    )
    soil_reaction: str = declare(
        "Distributed like the passive pressure; for the characteristic forces of a fixed, supported wall as a rigid "
        "support at its centroid; or by springs (EAB EB 102)",
        default="distributed",
        choices=("distributed", "point", "springs"),
    )
    bending_stiffness: float | None = declare("EI, as of cracked concrete", "kNm²/m", (100, 1e8), blank="the section's")
    construction_stages: bool = declare("Design every stage, and not only the full excavation", default=True)
    undrained: bool = declare("Also design with the undrained strength of soft soils", default=False)
    deflection_combination: str = declare(
        "Combination for deflections",
        default="characteristic",
        choices=("characteristic", "frequent", "quasi_permanent"),
    )
    vertical_check: str = declare(
        "Refined takes half of the force C off the soil's reaction (EAB EB 9)",
        default="refined",
        choices=("refined", "simple"),
    )
    pile_friction: str = declare(
        "In that check, the friction of the soil's reaction on single piles counts whole, or by b_t/a_t",
        default="whole",
        choices=("whole", "pile_width"),
    )
    toe_area_factor: float = declare(
        "Area that bears under the toe, in cross-sections of the wall", "", (0, 60), default=1.0
    )
    empirical_toe: bool = declare(
        "Dense or semi-solid soil at the foot of a soldier pile: take q_b and q_s of EAB annex A 10", default=False
    )
    deep_slip_situation: str | None = declare(
        "Design situation of the deep slip plane; take BS-P next to buildings",
        choices=SITUATIONS,
        blank="the project's; BS-P with an at-rest share",
    )
    deep_slip_loads: str = declare(
        "Variable loads that push the wall stand on the block only where that is worse, or always",
        default="unfavourable",
        choices=("unfavourable", "always"),
    )
    slip_circle_situation: str | None = declare(
        "Design situation of the slip circle", choices=SITUATIONS, blank="the project's"
    )
    anchor_situation: str = declare("Design situation of anchors, struts and slabs", default="BS-P", choices=SITUATIONS)
    seepage: bool = declare(
        "Also design for flow round the toe, where that is worse than hydrostatic pressure", default=True
    )
    anchor_loss: bool = declare("Check the loss of one anchor", default=True)


@dataclass(frozen=True, kw_only=True)
class Monitoring:
    """The threshold, action and alarm values that readings are set against."""

    deflection_limits: tuple[float, ...] = declare(
        "Those three of the deflection, or none", "mm", (0.1, 2000), default=()
    )
    force_limits: tuple[float, ...] = declare(
        "Those three of a support's force, of its greatest predicted one; or none", "%", (1, 500), default=()
    )


@dataclass(frozen=True, kw_only=True)
class MeasuredValues:
    """Readings of one stage, apart from their wall."""

    name: str = declare("Name, such as the instrument and the date")
    stage: str = declare("Name of the stage, as the report lists it", names=True)
    edge: int | None = declare("Number of the edge", "", (1, 10000), blank="the wall's first")
    station: float | None = declare("From the start of the edge", "m", (0, 10000), blank="its middle")
    support: str = declare(
        "Name of the support whose force was read; if empty, these are deflections", default="", names=True
    )
    levels: tuple[float, ...] = declare("Of the deflections", "m", (-5000, 9000), default=(), place="levels")
    values: tuple[float, ...] = declare(
        "Deflections towards the pit in mm, or forces in kN; of a slab in kN/m", "", (-1e5, 1e5)
    )
