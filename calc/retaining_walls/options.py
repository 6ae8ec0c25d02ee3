"""The engineer's choices for a cantilever wall."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import declare
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.options import BarsByPlace, declare_diameter, declare_layers, declare_spacing


@dataclass(frozen=True, kw_only=True)
class CantileverAnalysis:
    """How a cantilever wall is analysed."""

    situation: str = declare(
        "Design situation of this wall, whatever the project's is", default="BS-P", choices=("BS-P", "BS-T", "BS-A")
    )
    at_rest_share: float = declare(
        "For stem and slab: 0 is active pressure, 1 at-rest pressure. Stability takes active pressure",
        "",
        (0, 1),
        default=0.5,
    )
    active_friction_ratio: float = declare("δ_a/φ′ on the concrete", "", (0, 1), default=2 / 3)
    at_rest_friction_ratio: float | None = declare("δ_0/φ′ on the concrete", "", (0, 1), blank="δ_0 = β")
    compaction_pressure: float = declare("The least earth pressure on the stem", "kPa", (0, 100), default=25.0)
    base_friction_ratio: float = declare(
        "δ_s/φ′ under the slab: 1 if it is cast on the ground, 2/3 if it is precast", "", (0.1, 1), default=1.0
    )
    passive_share: float = declare(
        "Share of the passive pressure in front that may resist sliding", "", (0, 1), default=0.0
    )
    lower_concrete_weight: float = declare(
        "Unit weight of the concrete where it helps", "kN/m³", (15, 25), default=24.0
    )
    settlement_limit: float | None = declare("Allowed settlement", "mm", (1, 1000), blank="not checked")
    tilt_limit: float | None = declare("Allowed tilt", "%", (0.01, 5), blank="not checked")


@dataclass(frozen=True, kw_only=True)
class CantileverBars(BarsByPlace):
    """Bars that are given, wholly or in part."""

    stem_back_diameter: float | None = declare_diameter(Text("Ø of the vertical bars at the back of the stem"))
    stem_back_spacing: float | None = declare_spacing()
    stem_back_layers: int | None = declare_layers()
    stem_front_diameter: float | None = declare_diameter(Text("Ø of the vertical bars at the front of the stem"))
    stem_front_spacing: float | None = declare_spacing()
    stem_front_layers: int | None = declare_layers()
    slab_top_diameter: float | None = declare_diameter(Text("Ø of the slab's top bars, which carry the heel"))
    slab_top_spacing: float | None = declare_spacing()
    slab_top_layers: int | None = declare_layers()
    slab_bottom_diameter: float | None = declare_diameter(Text("Ø of the slab's bottom bars, which carry the toe"))
    slab_bottom_spacing: float | None = declare_spacing()
    slab_bottom_layers: int | None = declare_layers()
    stem_longitudinal_diameter: float | None = declare_diameter(
        Text("Ø of the horizontal bars in each face of the stem")
    )
    stem_longitudinal_spacing: float | None = declare_spacing()
    stem_longitudinal_layers: int | None = declare_layers()
    slab_longitudinal_diameter: float | None = declare_diameter(Text("Ø of the bars along each face of the slab"))
    slab_longitudinal_spacing: float | None = declare_spacing()
    slab_longitudinal_layers: int | None = declare_layers()
