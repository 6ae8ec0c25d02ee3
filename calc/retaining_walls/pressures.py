"""Earth pressure on the vertical cut through the end of the heel, and on the concrete."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import atan, cos, degrees, radians, sin, sqrt, tan
from typing import NamedTuple

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram
from grundbau.calc.base.quantities import Degrees
from grundbau.calc.base.rules import AnyRule, Rule
from grundbau.calc.earth_pressure.active import ActivePressure, active_pressure
from grundbau.calc.earth_pressure.coefficients import active_coefficient, at_rest_coefficient
from grundbau.calc.earth_pressure.options import EarthPressure
from grundbau.calc.earth_pressure.wedge import Strength, TrialWedges, pressure_from
from grundbau.calc.ground.ground import Load, Side
from grundbau.calc.retaining_walls.system import CantileverSystem

_LOAD, _STRIPS = "surcharge", "strips"
_WEDGE_DEPTHS = 41


class ThrustCoefficients(NamedTuple):
    active: float
    """K_agh"""
    at_rest: float
    """K_0gh"""
    used: float


@dataclass(frozen=True)
class Thrust:
    """Horizontal pressures over the depth."""

    soil: Diagram
    per_load: Diagram
    """From 1 kPa on the whole surface."""
    friction: float
    """δ in degrees."""
    coefficients: ThrustCoefficients | None
    """None for a trial wedge."""
    rules: tuple[AnyRule, ...]
    permanent_strips: Diagram = NOTHING
    variable_strips: Diagram = NOTHING

    def under(self, load: float, *, variable: bool = False) -> Diagram:
        """With a surcharge in kPa and the permanent strips; on request, with the variable strips too."""
        permanent = self.soil + self.per_load * load + self.permanent_strips
        return permanent + self.variable_strips if variable else permanent


def battered_active_coefficient(
    friction_angle: Degrees, wall_friction: Degrees, slope: Degrees, batter: Degrees
) -> float:
    """K_agh of a back that the soil rests on, without unit (DIN 4085, 6.3.1).

    K_agh = [cos(φ − α) / (cos α·(1 + √(sin(φ + δ)·sin(φ − β) / (cos(α − β)·cos(α + δ)))))]²
    """
    phi, delta, beta, alpha = map(radians, (friction_angle, wall_friction, slope, batter))
    root = sqrt(sin(phi + delta) * sin(phi - beta) / (cos(alpha - beta) * cos(alpha + delta)))
    return (cos(phi - alpha) / (cos(alpha) * (1 + root))) ** 2


def battered_at_rest_coefficient(
    friction_angle: Degrees, wall_friction: Degrees, slope: Degrees, batter: Degrees
) -> float:
    """K_0gh of such a back, without unit (DIN 4085, 6.4.1). K_1 is that of a vertical plane with δ_0 = β.

    K_0gh = K_1·(1 − |tan α·tan β|)·(1 + tan α_1·tan β) / (1 + tan α_1·tan δ_0); tan α_1 = √(1 / (1/K_1 + tan²β))
    """
    plain, rise = at_rest_coefficient(friction_angle, slope), tan(radians(slope))
    lean = sqrt(1 / (1 / plain + rise**2))
    return plain * (1 - abs(tan(radians(batter)) * rise)) * (1 + lean * rise) / (1 + lean * tan(radians(wall_friction)))


def thrust_on_cut(system: CantileverSystem, side: Side, down_to: float) -> Thrust:
    """Active pressure on the vertical cut, parallel to the surface: δ = β (DIN 4085, 6.3.1.2).

    β is the mean slope over twice the height of the cut. The soil's own coefficients hold for the concrete,
    and not here.
    """
    reach = 2 * (down_to - side.top)
    friction = degrees(atan((side.top - float(side.depth_at(reach))) / reach))
    soil = replace(side.strata.soils[0], wall_friction_active=friction, active_coefficient=None)
    found = _on_vertical_plane(
        system, replace(side, strata=replace(side.strata, soils=(soil,))), EarthPressure(), down_to
    )
    return _increased_active(found, 0.0, 1.0, 1.0)


def thrusts_on_concrete(
    system: CantileverSystem, side: Side, down_to: float, batter: float, *shares: float
) -> tuple[Thrust, ...]:
    """For each share of at-rest pressure: that on a vertical plane, scaled by the coefficients for batter and δ_0."""
    options, phi = system.analysis, system.backfill.friction_angle
    found = _on_vertical_plane(
        system, side, EarthPressure(active_friction_ratio=options.active_friction_ratio), down_to
    )
    delta, ratio = found.layers[0].wall_friction, options.at_rest_friction_ratio
    slopes = [0.0, system.slope] if side.uniform_slope is None else [side.uniform_slope]
    active = max(
        battered_active_coefficient(phi, delta, beta, batter) / battered_active_coefficient(phi, delta, beta, 0)
        for beta in slopes
    )
    at_rest = max(
        battered_at_rest_coefficient(phi, beta if ratio is None else ratio * phi, beta, batter)
        / at_rest_coefficient(phi, beta)
        for beta in slopes
    )
    return tuple(_increased_active(found, share, active, at_rest) for share in shares)


def _on_vertical_plane(system: CantileverSystem, side: Side, options: EarthPressure, down_to: float) -> ActivePressure:
    """The load's pressure is per kPa of the whole surcharge: on a trial wedge, that is safe for any part of it."""
    whole = max(system.permanent_load + system.variable_load, 1.0)
    found = active_pressure(replace(side, loads=(Load(_LOAD, whole, 0.0, variable=True),)), options, down_to)
    active, at_rest = (
        replace(p, variable={_LOAD: p.variable[_LOAD] * (1 / whole)}) for p in (found.active, found.at_rest)
    )
    found = replace(found, active=active, at_rest=at_rest)
    return _with_strips(found, side, whole, down_to) if side.loads else found


def _with_strips(found: ActivePressure, side: Side, surcharge: float, down_to: float) -> ActivePressure:
    """Adds what the strips add to the worst trial wedge above each depth (DIN 4085, 6.3), in kPa.

    That is the greater of what they add with the surcharge and without. At rest it grows by K_0gh / K_agh.
    """
    layer, depths = found.layers[0], np.linspace(side.top, down_to, _WEDGE_DEPTHS)
    wedges, soil = TrialWedges(side, depths[1:]), [Strength(layer.soil.friction_angle, layer.wall_friction, 0.0)]
    own = max(layer.weight / active_coefficient(layer.soil.friction_angle, layer.wall_friction), 1.0)
    scale = own if layer.soil.active_coefficient else 1.0

    def added(strips: Sequence[Load]) -> np.ndarray:
        grounds = (list[Load](), [Load(_LOAD, surcharge, 0.0)])
        forces = np.max([wedges.forces(soil, [*p, *strips]) - wedges.forces(soil, p) for p in grounds], axis=0)
        return scale * np.maximum.accumulate(forces.clip(0))

    lasting = added([load for load in side.loads if not load.variable])
    moving = np.maximum.accumulate((added(side.loads) - lasting).clip(0))
    permanent, variable = (pressure_from(depths, forces) if forces.any() else NOTHING for forces in (lasting, moving))
    active, at_rest = (
        replace(pressures, strips=permanent * factor, variable=pressures.variable | {_STRIPS: variable * factor})
        for pressures, factor in ((found.active, 1.0), (found.at_rest, max(layer.at_rest / layer.weight, 1.0)))
    )
    return replace(found, active=active, at_rest=at_rest)


def _increased_active(found: ActivePressure, share: float, active_scale: float, at_rest_scale: float) -> Thrust:
    """Increased active pressure e = (1 − μ)·e_a + μ·e_0, where μ is the share and e_0 is at least e_a."""

    def mix(active: Diagram, at_rest: Diagram) -> Diagram:
        if active.empty:
            return NOTHING
        least = active * active_scale
        return least * (1 - share) + (at_rest * at_rest_scale).at_least(least) * share if share else least

    layer = found.layers[0]
    active, at_rest = layer.weight * active_scale, max(layer.at_rest * at_rest_scale, layer.weight * active_scale)
    by_wedge = Rule.WEDGE in found.rules
    return Thrust(
        mix(found.active.soil, found.at_rest.soil),
        mix(found.active.variable[_LOAD], found.at_rest.variable[_LOAD]),
        layer.wall_friction,
        None if by_wedge else ThrustCoefficients(active, at_rest, active + share * (at_rest - active)),
        (*found.rules, *([Rule.AT_REST_LOADS] if by_wedge and share else [])),
        mix(found.active.strips, found.at_rest.strips),
        mix(found.active.variable.get(_STRIPS, NOTHING), found.at_rest.variable.get(_STRIPS, NOTHING)),
    )
