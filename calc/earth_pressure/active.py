"""Active, increased active and at-rest pressure behind a vertical plane, with each variable load kept apart."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.quantities import Degrees
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, key_in_words
from grundbau.calc.earth_pressure import coefficients as k
from grundbau.calc.earth_pressure.options import LOAD_SHAPES, EarthPressure
from grundbau.calc.earth_pressure.wedge import Strength, TrialWedges, pressure_from
from grundbau.calc.ground.ground import Load, Side, Strata
from grundbau.calc.ground.soft_soil import SOFT_FRICTION_RATIO
from grundbau.calc.ground.soil import Soil, given

MINIMUM_FRICTION_ANGLE = 40.0
"""The substitute friction angle of the minimum pressure (DIN 4085, 6.3.1.5)."""


class PressureMethod(Enum):
    """How an active pressure was found. The values are the choices of ``EarthPressure.method``."""

    COEFFICIENTS = "coefficients"
    BERM_RULE = "berm_rule"
    TRIAL_WEDGE = "trial_wedge"

    @property
    def in_words(self) -> Text:
        return key_in_words(self.value)


@dataclass(frozen=True)
class ActiveCoefficients:
    """The coefficients of one layer."""

    soil: Soil
    wall_friction: Degrees
    weight: float
    """K_agh"""
    cohesion: float
    """K_ach, positive."""
    at_rest: float
    """K_0gh"""
    minimum: float
    """K*_agh; zero where the minimum pressure does not apply."""
    substitute: Strength
    """The strength behind the minimum pressure."""

    @classmethod
    def of(cls, soil: Soil, options: EarthPressure, slope: Degrees = 0.0) -> "ActiveCoefficients":
        """The soil's own values come first. In soft soil δ_a is at most φ/3 (EAB EB 94 to EB 96)."""
        phi = soil.friction_angle
        limit = SOFT_FRICTION_RATIO if soil.soft else 1.0
        delta = given(soil.wall_friction_active, min(options.active_friction_ratio, limit) * phi)
        ratio = delta / phi if phi > 0 else options.active_friction_ratio
        substitute = Strength(MINIMUM_FRICTION_ANGLE, ratio * MINIMUM_FRICTION_ANGLE, 0.0)
        applies = options.minimum_pressure and soil.cohesion > 0
        return cls(
            soil,
            delta,
            given(soil.active_coefficient, k.active_coefficient(phi, delta, slope)),
            given(soil.active_cohesion_coefficient, k.active_cohesion_coefficient(phi, delta)),
            given(soil.at_rest_coefficient, k.at_rest_coefficient(phi, slope)),
            k.active_coefficient(substitute.friction_angle, substitute.wall_friction) if applies else 0.0,
            substitute,
        )


@dataclass(frozen=True)
class Pressures:
    soil: Diagram
    """From soil weight, cohesion and wide permanent loads: the part that may be redistributed."""
    strips: Diagram
    """From permanent strip and line loads."""
    variable: dict[str, Diagram]


@dataclass(frozen=True)
class Berm:
    """The handbook's rule: the surcharge Δg grows from nothing at a + x to its full value at a + x + y."""

    a: float
    x: float
    y: float
    surcharge: float


@dataclass(frozen=True, kw_only=True)
class ActivePressure:
    method: PressureMethod
    layers: list[ActiveCoefficients]
    stress: Diagram
    """The vertical stress that the coefficients multiply."""
    excess: Diagram
    """What a trial wedge adds to the pressure of level, unloaded ground."""
    active: Pressures
    at_rest: Pressures
    inclination: Diagram
    """tan δ_a"""
    berm: Berm | None
    rules: tuple[Rule, ...]


@dataclass(frozen=True, kw_only=True)
class GroundEffects:
    """What the shape of the ground and its loads add to the active pressure of level, unloaded ground."""

    surcharge: Diagram | None = None
    """A vertical stress, which the coefficients multiply."""
    excess: Diagram = NOTHING
    """On the pressure of the soil; likewise on the minimum pressure."""
    excess_minimum: Diagram = NOTHING
    strips: Diagram
    variable: dict[str, Diagram]
    """As in ``Pressures``."""


def active_pressure(side: Side, options: EarthPressure, down_to: float, seepage: Diagram = NOTHING) -> ActivePressure:
    """The characteristic pressures on the plane x = 0 from the surface down to a depth, in kPa.

    Active (DIN 4085, 6.3.1): e_ah = σ′_v·K_agh − c·K_ach, at least σ′_v·K*_agh and at least zero.
    At rest (DIN 4085, 6.4.1): e_0h = σ′_v·K_0gh, at least e_ah; what loads and broken ground add grows by K_0/K_agh.

    ``seepage`` is what a flow adds to the hydrostatic pore pressure.
    """
    method = _choose_method(side, options)
    slope = side.slope_beyond if method is PressureMethod.COEFFICIENTS else 0.0
    layers = [ActiveCoefficients.of(soil, options, slope) for soil in side.strata.soils]

    def over_depth(value: Callable[[ActiveCoefficients], float]) -> Diagram:
        return side.strata.profile(map(value, layers)).between(side.top, down_to)

    berm = _berm_rule(side, layers) if method is PressureMethod.BERM_RULE else None
    weight = over_depth(lambda layer: layer.weight)
    if method is PressureMethod.TRIAL_WEDGE:
        added = _effects_by_wedges(side, layers, down_to)
    else:
        added = _effects_by_coefficients(side, layers, down_to, weight, berm)
    stress = (side.stress - seepage).between(side.top, down_to)
    if added.surcharge is not None:
        stress += added.surcharge

    classical = stress * weight + added.excess - over_depth(lambda layer: layer.soil.cohesion * layer.cohesion)
    minimum = stress * over_depth(lambda layer: layer.minimum) + added.excess_minimum
    soil = classical.at_least(minimum).at_least(NOTHING).between(side.top, down_to)

    scale = over_depth(lambda layer: max(layer.at_rest / layer.weight, 1.0))
    at_rest = (stress * over_depth(lambda layer: layer.at_rest) + added.excess * scale).at_least(soil)
    variable_at_rest = {name: pressure * scale for name, pressure in added.variable.items()}
    return ActivePressure(
        method=method,
        layers=layers,
        stress=stress,
        excess=added.excess,
        active=Pressures(soil, added.strips, added.variable),
        at_rest=Pressures(at_rest, added.strips * scale, variable_at_rest),
        inclination=over_depth(lambda layer: math.tan(math.radians(layer.wall_friction))),
        berm=berm,
        rules=_rules(side, options, method),
    )


def at_rest_coefficients(strata: Strata) -> Diagram:
    """K_0 under level ground, or the soil's own."""
    return strata.profile(given(s.at_rest_coefficient, k.at_rest_coefficient(s.friction_angle)) for s in strata.soils)


def forcing_loads(side: Side, floor: float) -> list[Load]:
    """Strip and line loads that may force another slip plane: above a tenth of a 60° wedge's weight, or beyond it."""
    width = (floor - side.top) / math.tan(math.radians(60))
    weight = float(side.weight_above(0.0, floor, width, side.top))
    local = (p for p in side.loads if not p.wide)
    return [p for p in local if (p.magnitude + p.horizontal) * p.extent(p.end) > 0.1 * weight or p.end > width]


def _is_surcharge(load: Load) -> bool:
    return load.wide and not load.variable


def _is_one_sand(side: Side) -> bool:
    return len(set(side.strata.soils)) == 1 and side.strata.soils[0].cohesion == 0


def _choose_method(side: Side, options: EarthPressure) -> PressureMethod:
    """Coefficients serve level ground, and an even rise in one dry sand without strip loads."""
    slope = side.uniform_slope
    even = slope is not None and all(load.start == 0 for load in side.loads if load.wide)
    if options.method == "berm_rule" and not (even and slope == 0):
        return PressureMethod.BERM_RULE
    plain_slope = _is_one_sand(side) and side.water is None and all(load.wide for load in side.loads)
    if options.method != "trial_wedge" and even and (slope == 0 or (plain_slope and side.slope_beyond > 0)):
        return PressureMethod.COEFFICIENTS
    return PressureMethod.TRIAL_WEDGE


def _rules(side: Side, options: EarthPressure, method: PressureMethod) -> tuple[Rule, ...]:
    wedge, strips = method is PressureMethod.TRIAL_WEDGE, [load for load in side.loads if not load.wide]
    used = {
        Rule.ACTIVE: True,
        Rule.BERM: method is PressureMethod.BERM_RULE,
        Rule.WEDGE: wedge,
        Rule.WEDGE_LAYERS: wedge and not _is_one_sand(side),
        Rule.STRIP: not wedge and bool(strips),
        Rule.STRIP_OFFSET: not wedge and any(load.start > 0 or len(side.strata.soils) > 1 for load in strips),
        Rule.LOAD_SHAPES: any(p.horizontal or p.depth is not None or p.shape != "constant" for p in strips),
        Rule.AT_REST: options.at_rest_share > 0,
        Rule.AT_REST_LOADS: options.at_rest_share > 0 and (wedge or bool(strips)),
    }
    return tuple(rule for rule, applies in used.items() if applies)


def _effects_by_coefficients(
    side: Side, layers: list[ActiveCoefficients], down_to: float, weight: Diagram, berm: Berm | None
) -> GroundEffects:
    """Wide loads and a berm are surcharges, and each strip load has a figure of its own. ``weight`` is K_agh."""
    reach = _reach_of_wide_loads(berm, side.top, down_to)
    local = {p: _strip_load_pressure(side, layers, p).between(side.top, down_to) for p in side.loads if not p.wide}
    return GroundEffects(
        surcharge=reach * (berm.surcharge if berm else sum(p.magnitude for p in side.loads if _is_surcharge(p))),
        strips=Diagram.total(pressure for load, pressure in local.items() if not load.variable),
        variable={p.name: reach * weight * p.magnitude if p.wide else local[p] for p in side.loads if p.variable},
    )


def _berm_rule(side: Side, layers: list[ActiveCoefficients]) -> Berm:
    """Hoesch sheet piling handbook, 4.9.2; lengths in m.

    a = l_berm·tan φ; x = r·a; y = r·l_slope·tan φ; r = K_agh(β = 0) / (K_agh(β = φ) − K_agh(β = 0))
    """
    xs, zs = np.array(side.surface).T
    start = int(np.flatnonzero(np.abs(zs - side.top) < 1e-6)[-1])
    layer = layers[side.strata.soils.index(side.strata.soil_at(side.top))]
    phi = layer.soil.friction_angle
    one_slope = start <= 1 and len(xs) == start + 2 and zs[-1] < side.top and side.slope_beyond == 0
    if not one_slope or phi == 0:
        raise NoSolutionError(
            Text(
                "the berm rule covers one berm, one rising slope and level ground behind it, in soil with friction; "
                'use the earth pressure method "automatic" for this ground'
            )
        )
    level, steep = (k.active_coefficient(phi, layer.wall_friction, slope) for slope in (0, phi))
    ratio, friction = level / (steep - level), math.tan(math.radians(phi))
    surcharge = side.overburden.at(xs[-1]) + sum(load.magnitude for load in side.loads if _is_surcharge(load))
    a = xs[start] * friction
    return Berm(a, ratio * a, ratio * (xs[-1] - xs[start]) * friction, float(surcharge))


def _reach_of_wide_loads(berm: Berm | None, top: float, down_to: float) -> Diagram:
    """The share of a wide load that acts at each depth."""
    start = top + berm.a + berm.x if berm else top
    full = start + berm.y if berm else top
    return Diagram.through([start, full, max(full, down_to)], [0, 1, 1]).between(top, down_to)


def _strip_load_pressure(side: Side, layers: list[ActiveCoefficients], load: Load) -> Diagram:
    """The force V·K_avh + H·K_ahh of a strip or line load, as a pressure in kPa (DIN 4085, 6.3.1).

    It is spread between the lines at φ from the load's near edge and at ϑ_a from its far edge.
    """
    angles = [(layer.soil.friction_angle, layer.wall_friction) for layer in layers]
    upper = max(_meets_wall(side, load, load.start, [phi for phi, _ in angles]), side.top)
    lower = max(_meets_wall(side, load, load.end, [k.active_slip_angle(*pair) for pair in angles]), upper + 0.1)
    # A K_agh that the user gives scales K_avh with it.
    force = side.strata.profile(
        load.magnitude * k.load_coefficient(*pair) * layer.weight / k.active_coefficient(*pair)
        + load.horizontal * k.horizontal_load_coefficient(*pair)
        for layer, pair in zip(layers, angles, strict=True)
    )
    shares, ordinates = np.array(LOAD_SHAPES[load.shape], float).T
    if load.shape == "peak_at_slip_line":
        peak = _meets_wall(side, load, load.start, [k.active_slip_angle(*pair) for pair in angles])
        shares[1] = np.clip((peak - upper) / (lower - upper), 0, 1)
    spread = Diagram.through(upper + shares * (lower - upper), ordinates * load.extent(load.end) / (lower - upper))
    return spread * force


def _meets_wall(side: Side, load: Load, x: float, angles: list[float]) -> float:
    """The depth at which a line from a load at x reaches the wall, dipping at each layer's angle."""
    depth = given(load.depth, float(side.depth_at(x)))
    for bottom, angle in zip(side.strata.boundaries[1:], angles, strict=True):
        dip = math.tan(math.radians(angle))
        if bottom > depth:
            if depth + x * dip <= bottom:
                return depth + x * dip
            x, depth = x - (bottom - depth) / dip, bottom
    return depth


def _wedge_depths(top: float, down_to: float) -> np.ndarray:
    """Close together near the surface, where loads make the force change fastest."""
    below = np.concatenate([np.arange(0, 6, 0.125), np.arange(6, 20, 0.25), np.arange(20, 400, 1.0)])
    depths = merged(top + below[top + below < down_to - 0.05], np.linspace(top, down_to, 2))
    return depths if len(depths) >= 5 else np.linspace(top, down_to, 5)


def _effects_by_wedges(side: Side, layers: list[ActiveCoefficients], down_to: float) -> GroundEffects:
    """Each is the difference of two trial wedges: with its cause and without (DIN 4085, 6.3).

    Taking the excess, and not the wedge's own force, keeps the layer-by-layer pressure of DIN 4085 on level ground.
    """
    depths = _wedge_depths(side.top, down_to)
    wedges = TrialWedges(side, depths[1:])
    level = TrialWedges(replace(side, surface=side.surface[:1], slope_beyond=0.0, loads=()), depths[1:])
    real = [Strength(layer.soil.friction_angle, layer.wall_friction, layer.soil.cohesion) for layer in layers]
    surcharges = [load for load in side.loads if _is_surcharge(load)]
    permanent = [load for load in side.loads if not load.variable]
    variable = [load for load in side.loads if load.variable]

    def from_loads(forces: np.ndarray) -> Diagram:
        """A load's share can fall again with depth; that relief is not counted."""
        return pressure_from(depths, np.maximum.accumulate(np.maximum(forces, 0)))

    ground = wedges.forces(real, surcharges)
    excess_minimum = NOTHING
    if any(layer.minimum for layer in layers):
        substitutes = [layer.substitute for layer in layers]
        forces = wedges.forces(substitutes, surcharges) - level.forces(substitutes, [])
        applies = side.strata.profile(1.0 if layer.minimum > 0 else 0.0 for layer in layers)
        excess_minimum = pressure_from(depths, forces) * applies
    loaded = wedges.forces(real, permanent) if len(permanent) > len(surcharges) else ground
    shares = [wedges.forces(real, [*permanent, load]) - loaded for load in variable]
    # Together, loads can draw the slip plane out to where neither does alone.
    missing = np.maximum(wedges.forces(real, side.loads) - loaded - sum(shares), 0) if len(shares) > 1 else 0.0
    return GroundEffects(
        excess=pressure_from(depths, ground - level.forces(real, [])),
        excess_minimum=excess_minimum,
        strips=from_loads(loaded - ground) if loaded is not ground else NOTHING,
        variable={p.name: from_loads(share + missing / len(shares)) for p, share in zip(variable, shares, strict=True)},
    )
