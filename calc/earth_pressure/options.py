"""The engineer's choices for the earth pressure on a wall."""

from dataclasses import dataclass

from grundbau.calc.base.inputs import AUTOMATIC, Point, declare

LOAD_SHAPES = {
    "constant": ((0, 1), (1, 1)),
    "peak_on_top": ((0, 2), (1, 0)),
    "peak_inside": ((0, 0), (0.5, 2), (1, 0)),
    "trapezoid": ((0, 4 / 3), (1, 2 / 3)),
    "peak_at_slip_line": ((0, 0), (0.5, 2), (1, 0)),
}
"""Of the pressure from a strip or line load: (share of its height, ordinate over the mean).

The peak of the last moves to where the line at ϑ_a from the load's near edge meets the wall.
"""


@dataclass(frozen=True, kw_only=True)
class EarthPressure:
    """How the earth pressure on a wall is found."""

    method: str = declare(
        "Automatic takes coefficients for level ground, and a trial wedge for broken ground or a heavy or distant "
        "load. Coefficients keeps them for such loads. The berm rule is the handbook's for one berm and one slope",
        default=AUTOMATIC,
        choices=(AUTOMATIC, "coefficients", "trial_wedge", "berm_rule"),
    )
    active_friction_ratio: float = declare(
        "δ_a/φ′; at most 1/2 on a diaphragm wall and 1/3 in soft soil", "", (0, 1), default=2 / 3
    )
    passive_friction_ratio: float | None = declare(
        "δ_p/φ′. Automatic steps from −2/3 towards 0 until the vertical forces balance", "", (-1, 0), blank=AUTOMATIC
    )
    at_rest_share: float = declare(
        "0 is active pressure, 1 at-rest pressure, between them increased active pressure", "", (0, 1), default=0.0
    )
    increase_variable_loads: bool = declare("The at-rest share also applies to variable loads", default=True)
    minimum_pressure: bool = declare("Apply the minimum pressure in cohesive layers", default=True)
    redistribution: str = declare(
        "Figure above the floor of a supported wall. Automatic follows EAB EB 69 and EB 70, and on a quay line "
        "EAU E 77",
        default=AUTOMATIC,
        choices=(AUTOMATIC, "none", "rectangle", "stepped", "triangle", "own", "eau_dredged", "eau_backfilled"),
    )
    step_ratio: float = declare('Upper to lower ordinate of the figure "stepped"', "", (0.5, 3), default=1.2)
    own_figure: tuple[Point, ...] = declare(
        'The figure "own": pairs of the share of the height from 0 at the top to 1, and a relative ordinate',
        "",
        (0, 1000),
        default=(),
    )
    redistribute_surcharge: bool = declare("Wide permanent loads are redistributed with the soil", default=True)
    active_factor: float = declare("f_a on all pressure from behind the wall", "", (0.5, 3), default=1.0)
    passive_factor: float = declare("f_p on the passive pressure, to limit movements", "", (0.1, 1), default=1.0)
    passive_cohesion_factor: float = declare("f_c on its part from cohesion", "", (0, 1), default=1.0)
    floor_slope: float = declare("Rise of the floor away from the wall", "deg", (-10, 10), default=0.0)
