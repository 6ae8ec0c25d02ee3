"""What the check of a slip circle shows, whatever the structure."""

from collections.abc import Sequence

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Step, Table, Working
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import Situation
from grundbau.calc.stability.slip_circle import Circles

_RESISTANCE = "Σ T, T = [(W − u·b)·tan φ_d + c_d·b] / (cos ϑ + μ·tan φ_d·sin ϑ), μ = E_d / R_d"


class CircleWorking(Working):
    reason: str
    tables: tuple[Table, ...]


def arc_of(circle: Circles, shift: float = 0.0) -> list[Point]:
    """Points of x and depth."""
    x, z, radius = (float(values[0]) for values in (circle.x, circle.z, circle.radius))
    first, last = np.arcsin(np.clip((np.append(circle.front_end, circle.back_end) - x) / radius, -1, 1))
    angles = np.linspace(first, last, 49)
    return list(zip(shift + x + radius * np.sin(angles), z + radius * np.cos(angles), strict=True))


def circle_details(
    circle: Circles, factors: Situation, *, centre: str, top: float, bottom: float, terms: Sequence[Step], driving: str
) -> CircleWorking:
    """Arguments of a Check. ``top`` is the level of depth 0, and ``bottom`` the depth at which the layers end."""
    x, z, radius = (float(values[0]) for values in (circle.x, circle.z, circle.radius))
    below = z + radius > bottom + 0.01
    return {
        "steps": (
            Step("x_M", x, "m", centre),
            Step("z_M", top - z, "m", Text("its level")),
            Step("r", radius, "m", Text("its radius")),
            Step("γ_φ", factors["gamma_phi"], "", "tan φ_d = tan φ′ / γ_φ"),
            Step("γ_c", factors["gamma_c"], "", "c_d = c′ / γ_c"),
            Step("γ_Q", factors["gamma_Q_GEO3"], "", Text("on variable loads, where they are unfavourable")),
            Step("M_W/r", float(circle.water_thrust[0]), "kN/m", Text("free water against the ends of the body")),
            *terms,
        ),
        "action": Step("E_d", float(circle.driving[0]), "kN/m", driving),
        "resistance": Step("R_d", float(circle.resisting[0]), "kN/m", _RESISTANCE),
        "reason": Text("The circle reaches below the lowest layer, whose soil is taken to continue.") if below else "",
        "tables": (_slice_table(circle),),
    }


def _slice_table(circle: Circles) -> Table:
    s = circle.slices
    weight = s.weight + circle.variable
    columns = {
        "x [m]": circle.x + circle.radius * s.sin,
        "b [m]": s.width,
        "ϑ [°]": np.degrees(np.arctan2(s.sin, s.cos)),
        "W [kN/m]": weight,
        "u [kPa]": s.pore_pressure,
        "tan φ_d": s.friction,
        "c_d [kPa]": s.cohesion,
        "W·sin ϑ [kN/m]": weight * s.sin,
        "T [kN/m]": circle.shear,
    }
    rows = zip(*(values[:, 0].tolist() for values in columns.values()), strict=True)
    return Table(Text("Slices"), tuple(columns), tuple(rows))
