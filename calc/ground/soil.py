"""Characteristic soil parameters."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, declare
from grundbau.calc.base.texts import Text

_UNKNOWN = "unknown"
_FURTHER, _SOFT, _OVERRIDES = Text("Input: further values"), Text("Input: soft soil"), Text("Input: own coefficients")
_PILES, _ELEMENTS = Text("Input: pile foundations"), Text("Input: finite elements")


@dataclass(frozen=True, kw_only=True)
class Soil:
    """Characteristic values of one soil, from the ground investigation report."""

    name: str = declare("Name, by which layers refer to the soil")
    unit_weight: float = declare("Moist unit weight γ", "kN/m³", (5, 35))
    buoyant_unit_weight: float = declare("Unit weight under water γ′", "kN/m³", (0.5, 25))
    friction_angle: float = declare("Effective friction angle φ′", "deg", (0, 45))
    cohesion: float = declare("Effective cohesion c′", "kPa", (0, 1000), default=0.0)
    permeability: float | None = declare(
        "Permeability k; hydraulic heave needs it if there are several soils", "m/s", (1e-13, 1), blank=_UNKNOWN
    )
    favourable_in_heave: bool = declare(
        "Gravel, at least medium-dense sand coarser than 0.2 mm, or at least stiff clayey soil: takes the lower γ_H",
        default=False,
    )
    lower_unit_weight: float | None = declare(
        "Lower γ, against heave and uplift", "kN/m³", (3, 35), blank="γ − 2", heading=_FURTHER
    )
    lower_buoyant_unit_weight: float | None = declare(
        "Lower γ′, against heave and uplift", "kN/m³", (0, 25), blank="γ′ − 1", heading=_FURTHER
    )
    base_resistance: float | None = declare(
        "Resistance q_b,k under a wall's toe", "kPa", (0, 1e5), blank=_UNKNOWN, heading=_FURTHER
    )
    skin_friction: float | None = declare(
        "Skin friction q_s,k on a wall", "kPa", (0, 1000), blank=_UNKNOWN, heading=_FURTHER
    )
    grout_friction: float | None = declare(
        "Skin friction on an anchor's grout body", "kPa", (0, 3000), blank=_UNKNOWN, heading=_FURTHER
    )
    pile_skin_friction: float | None = declare(
        "Skin friction q_s,k on a foundation pile", "kPa", (0, 2000), blank=_UNKNOWN, heading=_PILES
    )
    pile_base_resistance: float | None = declare(
        "q_b,k under a foundation pile, at s = 0.10·D", "kPa", (0, 1e5), blank=_UNKNOWN, heading=_PILES
    )
    pile_base_resistance_002: float | None = declare(
        "q_b,k at s = 0.02·D", "kPa", (0, 1e5), blank="interpolated", heading=_PILES
    )
    pile_base_resistance_003: float | None = declare(
        "q_b,k at s = 0.03·D", "kPa", (0, 1e5), blank="interpolated", heading=_PILES
    )
    negative_skin_friction: float | None = declare(
        "τ_n,k where it settles round a pile, such as α·c_u", "kPa", (0, 1000), blank="K_0·tan φ′·σ′_v", heading=_PILES
    )
    soft: bool = declare("Soft soil, to which EAB EB 90 to EB 101 apply", default=False, heading=_SOFT)
    undrained_strength: float | None = declare(
        "Constant part of c_u; base heave needs c_u", "kPa", (0, 2000), blank=_UNKNOWN, heading=_SOFT
    )
    undrained_ratio: float | None = declare(
        "λ: c_u grows by λ·σ′_v", "", (0, 0.9), blank="c_u does not grow", heading=_SOFT
    )
    pore_pressure_coefficient: float | None = declare(
        "A_f; with λ it limits φ′ to the angle of the whole strength", "", (0, 2), blank="no limit", heading=_SOFT
    )
    subgrade_modulus: float | None = declare(
        "Horizontal k_s, for springs", "kN/m³", (10, 1e7), blank="E_s over the bedded length", heading=_FURTHER
    )
    stiffness_modulus: float | None = declare(
        "E_s, for springs and settlement", "kPa", (100, 1e7), blank=_UNKNOWN, heading=_FURTHER
    )
    elastic_modulus: float | None = declare(
        "Young's modulus E", "kPa", (100, 1e8), blank="from E_s and ν", heading=_ELEMENTS
    )
    poisson_ratio: float = declare("Poisson's ratio ν", "", (0, 0.49), default=0.3, heading=_ELEMENTS)
    dilatancy_angle: float | None = declare("Dilatancy angle ψ", "deg", (0, 45), blank="φ′ − 30°", heading=_ELEMENTS)
    wall_friction_active: float | None = declare(
        "δ_a in this soil", "deg", (0, 45), blank="the wall's ratio", heading=_OVERRIDES
    )
    wall_friction_passive: float | None = declare(
        "δ_p in this soil, which is then not iterated", "deg", (-45, 0), blank="the wall's ratio", heading=_OVERRIDES
    )
    active_coefficient: float | None = declare(
        "K_agh on the wall", "", (0.05, 1.5), blank=AUTOMATIC, heading=_OVERRIDES
    )
    active_cohesion_coefficient: float | None = declare(
        "K_ach on the wall, positive", "", (0, 3), blank=AUTOMATIC, heading=_OVERRIDES
    )
    at_rest_coefficient: float | None = declare("K_0", "", (0.1, 3), blank=AUTOMATIC, heading=_OVERRIDES)
    passive_coefficient: float | None = declare(
        "K_pgh; needs a given δ_p", "", (0.5, 50), blank=AUTOMATIC, heading=_OVERRIDES
    )
    passive_cohesion_coefficient: float | None = declare(
        "K_pch; needs a given δ_p", "", (0, 50), blank=AUTOMATIC, heading=_OVERRIDES
    )


def given(value: float | None, otherwise: float) -> float:
    """The user's value if there is one, zero included."""
    return otherwise if value is None else value
