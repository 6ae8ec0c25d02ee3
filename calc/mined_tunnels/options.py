"""The engineer's choices for a mined tunnel."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.options import CLASSES, BarsByPlace, declare_diameter, declare_layers, declare_spacing


@dataclass(frozen=True, kw_only=True)
class Shotcrete:
    """The outer shell, which holds the ground until the lining is cast. It is taken to let water through."""

    thickness: float = declare("Thickness", "m", (0.1, 1), default=0.25)
    strength_class: str = declare("Strength class", default="C20/25", choices=CLASSES)
    cover: float = declare("Cover of its ring bars", "mm", (15, 80), default=30.0)
    stiffness_share: float = declare("E / E_cm, for the creep of young shotcrete", "", (0.1, 1), default=0.5)
    crack_limit: float | None = declare("w_k", "mm", (0.1, 0.4), blank="cracks are not limited")
    foot_width: float | None = declare(
        "Of the feet on which an open shell stands; a wider one must be built", "m", (0.1, 3), blank="its thickness"
    )

    @property
    def foot(self) -> float:
        return self.foot_width or self.thickness


@dataclass(frozen=True, kw_only=True)
class Driving:
    """The parts of the face, and how far the ground relaxes before each is supported."""

    heading_height: float | None = declare(
        "From the inner crown of the shotcrete to the floor of the heading", "m", (1, 30), blank="full face"
    )
    bench_height: float | None = declare(
        "From there to the floor of the bench", "m", (1, 30), blank="bench and invert are one part"
    )
    relaxation: float | None = declare(
        "α: the share of its stiffness and stress that a part keeps until it is supported; 1 loads the shell most",
        "",
        (0.02, 1),
        blank="from the rock pressure",
    )
    rock_pressure: float | None = declare(
        "Vertical pressure on the first part's shotcrete, to which α is calibrated",
        "kPa",
        (1, 20000),
        blank="α is given",
    )
    drawdown: float = declare("By which the groundwater is lowered during the drive", "m", (0, 500), default=0.0)


@dataclass(frozen=True, kw_only=True)
class LiningActions:
    """Temperature and water on the inner lining."""

    summer: float = declare("Change ΔT_N of its mean temperature since it hardened", "K", (0, 60), default=10.0)
    winter: float = declare("The same in winter", "K", (-60, 0), default=-20.0)
    gradient: float = declare(
        "By which the air face is warmer in summer and colder in winter", "K", (0, 40), default=10.0
    )
    drained: bool = declare("The tunnel drains the ground for good, so no water presses on the lining", default=False)


@dataclass(frozen=True, kw_only=True)
class MinedAnalysis:
    """How a mined tunnel is analysed."""

    stations: tuple[float, ...] = declare(
        "Of the sections, from the start; if none, those with the least and the most cover, water and soft ground",
        "m",
        (0, 1e5),
        default=(),
    )
    element_size: float | None = declare("Of the elements at the shell", "m", (0.1, 2), blank="1/25 of the width")
    at_rest: str = declare(
        "K_0 of soils that give none: 1 − sin φ′, or ν / (1 − ν)", default="friction", choices=("friction", "elastic")
    )
    contact_modulus: float = declare("Between shotcrete and lining", "kN/m³", (1e5, 1e8), default=1e7)
    grouted: bool = declare("The gap that opens above the lining's widest point is grouted", default=True)
    favourable_permanent: bool = declare(
        "Also design with γ_G,inf on all permanent effects, and not only with γ_G", default=True
    )
    least_steel: float = declare("On each face of the lining, in each direction", "cm2/m", (1, 50), default=3.9)
    concrete_stress: bool = declare("Limit the lining's service stress to 0.6·f_ck", default=True)
    ground_safety: bool = declare("Reduce the ground's strength once each part is supported", default=True)
    settlement_limit: float | None = declare("Allowed at the surface", "mm", (1, 1000), blank="not checked")


@dataclass(frozen=True, kw_only=True)
class MinedBars(BarsByPlace):
    """Bars that are given, wholly or in part."""

    shotcrete_diameter: float | None = declare_diameter(Text("Ø of the mesh on both faces of the shotcrete"))
    shotcrete_spacing: float | None = declare_spacing()
    crown_air_diameter: float | None = declare_diameter(Text("Ø of the lining's ring bars at the crown, air face"))
    crown_air_spacing: float | None = declare_spacing()
    crown_air_layers: int | None = declare_layers()
    crown_rock_diameter: float | None = declare_diameter(Text("Ø at the crown, rock face"))
    crown_rock_spacing: float | None = declare_spacing()
    crown_rock_layers: int | None = declare_layers()
    sides_air_diameter: float | None = declare_diameter(Text("Ø in the sides, air face"))
    sides_air_spacing: float | None = declare_spacing()
    sides_air_layers: int | None = declare_layers()
    sides_rock_diameter: float | None = declare_diameter(Text("Ø in the sides, rock face"))
    sides_rock_spacing: float | None = declare_spacing()
    sides_rock_layers: int | None = declare_layers()
    invert_air_diameter: float | None = declare_diameter(Text("Ø in the invert, air face"))
    invert_air_spacing: float | None = declare_spacing()
    invert_air_layers: int | None = declare_layers()
    invert_rock_diameter: float | None = declare_diameter(Text("Ø in the invert, rock face"))
    invert_rock_spacing: float | None = declare_spacing()
    invert_rock_layers: int | None = declare_layers()
    longitudinal_diameter: float | None = declare_diameter(Text("Ø of the bars along the lining"))
    longitudinal_spacing: float | None = declare_spacing()
    longitudinal_layers: int | None = declare_layers()
    restraint_air_diameter: float | None = declare_diameter(Text("Ø of those within 3 m above the joint, air face"))
    restraint_air_spacing: float | None = declare_spacing()
    restraint_air_layers: int | None = declare_layers()
    restraint_rock_diameter: float | None = declare_diameter(Text("Ø of those within 3 m above the joint, rock face"))
    restraint_rock_spacing: float | None = declare_spacing()
    restraint_rock_layers: int | None = declare_layers()
