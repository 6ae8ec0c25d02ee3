"""Bearing resistance of a strip or rectangular footing with a level base (DIN 4017), per metre of its length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.quantities import Degrees
from grundbau.calc.base.results import Step
from grundbau.calc.base.rules import AnyRule, Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.ground import Side, Strata, mean_between
from grundbau.calc.ground.soil import Soil, given
from grundbau.calc.stability.bearing_figure import SPREAD, FailureFigure, failure_figure, mean_friction_angle
from grundbau.calc.stability.bearing_terms import (
    FRICTIONLESS,
    Correction,
    bearing_factors,
    frictionless_inclination_factors,
    inclination_factors,
    shape_factors,
    slope_factors,
)

_WEAKER = 0.8
"""A layer with less than this share of the mean shear strength is weaker."""


@dataclass(frozen=True, kw_only=True)
class Footing:
    ground: Side
    """Beside the footing, where the soil is pushed up. Its ``top``, layers and water count; its loads do not."""
    depth: float
    """z of the base."""
    width: float
    length: float = math.inf
    slope: float = 0.0
    """Fall of the ground away from the footing, in degrees."""
    excess: Diagram | None = None
    """Pore pressure beyond the hydrostatic one, from rising seepage."""


@dataclass(frozen=True)
class Bearing:
    resistance: float
    """R_n,k in kN/m; zero if the footing cannot carry such a load at all."""
    steps: tuple[Step, ...] = ()
    """They end with R_n,k."""
    outline: tuple[Point, ...] = ()
    """The slip surface as (x, z), with x from the footing's edge into ``ground``."""
    remark: str = ""
    """Why there is no resistance, or what the method leaves out here."""
    rules: tuple[AnyRule, ...] = (Rule.BEARING,)
    weaker: tuple[str, ...] = ()
    """The names of the weaker soils below the slip surface, down to twice the width."""


@dataclass(frozen=True, kw_only=True, eq=False)
class MeanSoil:
    """The one soil that stands for the layers which the slip surface crosses."""

    figure: FailureFigure
    friction_angle: Degrees
    lowered: bool
    """As in ``MeanAngle``."""
    cohesion: float
    unit_weight: float
    """γ_2, effective, of the body below the base."""
    cover: float
    """γ_1·d, the effective stress beside the base."""

    @property
    def frictionless(self) -> bool:
        return self.friction_angle < FRICTIONLESS

    @property
    def friction(self) -> float:
        """tan φ"""
        return math.tan(math.radians(self.friction_angle))


def bearing_resistance(footing: Footing, vertical: float, horizontal: float, eccentricity: float) -> Bearing:
    """R_n,k in kN/m (DIN 4017, 7.2), for characteristic effective forces in kN/m and an eccentricity in m.

    R_n,k = b′·(γ_2·b′·N_b + γ_1·d·N_d + c·N_c), where b′ = b − 2·|e| and each N = N_0·i·ν·λ.

    The load is inclined and eccentric across the width. The signs do not count: both are taken towards
    ``footing.ground``, which is the worse way.

    A layer without friction lowers the mean angle so far that hardly any inclination is left, although its cohesion
    bears one. Then the resistance is at least that of ground without any friction.
    """
    width, strata = footing.width - 2 * abs(eccentricity), footing.ground.strata
    if vertical <= 0:
        return Bearing(0.0, remark=Text("The base is not pressed onto the ground."))
    if width <= 1e-6:
        return Bearing(0.0, remark=Text("The resultant lies outside the base."))
    found = _resistance(footing, vertical, abs(horizontal), width, strata)
    crossed = strata.crossed(footing.depth, max(z for _, z in found.outline))
    if len({soil.friction_angle < FRICTIONLESS for soil, _, _ in crossed}) < 2:
        return found
    other = _resistance(_without_friction(footing), vertical, abs(horizontal), width, strata)
    if other.resistance <= found.resistance:
        return found
    remark = Text("One layer has no friction, so that of the others is left out.")
    return replace(other, remark=joined(" ", filter(None, (remark, other.remark))))


def _without_friction(footing: Footing) -> Footing:
    strata = footing.ground.strata
    smooth = replace(strata, soils=tuple(replace(soil, friction_angle=0.0) for soil in strata.soils))
    return replace(footing, ground=replace(footing.ground, strata=smooth))


def _resistance(footing: Footing, vertical: float, horizontal: float, width: float, actual: Strata) -> Bearing:
    """On the reduced ``width`` b′. ``actual`` has the layers' own strength, where the footing's may have less."""
    soil = _mean_soil(footing, width, horizontal / vertical)
    steps = (
        Step("b′", width, "m", "b − 2·|e|"),
        Step("tan δ", horizontal / vertical, "", "H_k / V_k"),
        *_soil_steps(footing, soil),
    )
    outline = tuple(zip(soil.figure.x.tolist(), soil.figure.z.tolist(), strict=True))
    if horizontal >= (width * soil.cohesion if soil.frictionless else vertical * soil.friction):
        return Bearing(0.0, steps, outline, Text("The load is more inclined than the soil under the base can bear."))
    if footing.slope > 0 and footing.slope >= (45 if soil.frictionless else soil.friction_angle):
        return Bearing(0.0, steps, outline, Text("The ground beside the base falls more steeply than φ."))
    corrections = list(_corrections(footing, soil, width, vertical, horizontal))
    total = _bearing_equation(footing, soil, width, corrections)
    steps += (
        *_factor_steps(footing, soil, corrections),
        Step("R_n,k", total, "kN/m", _printed_equation(footing, soil, width, corrections)),
    )
    below = actual.crossed(float(soil.figure.z.max()), footing.depth + 2 * footing.width)
    weaker = tuple(layer.name for layer, _, _ in below if _is_weaker(layer, soil, vertical / width))
    return Bearing(total, steps, outline, joined(" ", _remarks(soil, weaker)), _rules(footing, soil), weaker)


def _mean_soil(footing: Footing, width: float, inclination: float) -> MeanSoil:
    """tan φ and c averaged along the slip surface, and γ over its body (DIN 4017, Annex A)."""
    ground, base = footing.ground, footing.depth
    xs, zs, shares = figure = failure_figure(ground.strata, base, width, inclination)
    mean = mean_friction_angle(ground.strata, shares)
    stress = ground.stress if footing.excess is None else ground.stress - footing.excess
    at_base, area = float(stress.at(base)), np.diff(xs) @ ((zs[:-1] + zs[1:]) / 2 - base)
    return MeanSoil(
        figure=figure,
        friction_angle=mean.angle,
        lowered=mean.lowered,
        cohesion=float(shares @ [soil.cohesion for soil in ground.strata.soils]),
        unit_weight=max(float(np.diff(xs) @ (mean_between(stress, zs[:-1], zs[1:]) - at_base) / area), 0.0),
        cover=max(at_base - max(float(stress.at(base - 2 * footing.width)), 0.0), 0.0),  # the method ends at d = 2·b
    )


def _corrections(
    footing: Footing, soil: MeanSoil, width: float, vertical: float, horizontal: float
) -> Iterator[Correction]:
    ratio = width / footing.length
    if soil.frictionless:
        yield frictionless_inclination_factors(horizontal / (width * soil.cohesion))
    else:
        yield inclination_factors(soil.friction_angle, horizontal / vertical, ratio)
    if ratio:
        yield shape_factors(soil.friction_angle, ratio)
    if footing.slope > 0:
        yield slope_factors(soil.friction_angle, footing.slope)


def _bearing_equation(footing: Footing, soil: MeanSoil, width: float, corrections: Sequence[Correction]) -> float:
    """In kN/m. The term of the width takes the shorter side of the base."""
    basic, factors = bearing_factors(soil.friction_angle), [correction.factors for correction in corrections]
    of_width = soil.unit_weight * min(width, footing.length) * basic.width * math.prod(f.width for f in factors)
    of_depth = soil.cover * basic.depth * math.prod(f.depth for f in factors)
    of_cohesion = soil.cohesion * basic.cohesion * math.prod(f.cohesion for f in factors)
    return width * (of_width + of_depth + of_cohesion)


def _is_weaker(layer: Soil, mean: MeanSoil, pressure: float) -> bool:
    """In friction, or in the shear strength under the base pressure."""
    own = layer.cohesion + pressure * math.tan(math.radians(layer.friction_angle))
    usual = mean.cohesion + pressure * mean.friction
    return layer.friction_angle < mean.friction_angle - SPREAD or own < _WEAKER * usual


def _soil_steps(footing: Footing, soil: MeanSoil) -> Iterator[Step]:
    depth = float(soil.figure.z.max() - footing.depth)
    yield Step("d_s", depth, "m", Text("depth of the slip surface below the base"))
    yield Step("φ", soil.friction_angle, "°", Text("from the mean of tan φ′ along the slip surface"))
    yield Step("c", soil.cohesion, "kPa", Text("mean along the slip surface"))
    yield Step("γ_2", soil.unit_weight, "kN/m³", Text("mean effective unit weight of the body below the base"))
    yield Step("γ_1·d", soil.cover, "kPa", Text("effective stress beside the base, from at most 2·b of soil"))


def _factor_steps(footing: Footing, soil: MeanSoil, corrections: Sequence[Correction]) -> Iterator[Step]:
    basic = bearing_factors(soil.friction_angle)
    yield Step("N_d0", basic.depth, "", "tan²(45° + φ/2)·exp(π·tan φ)")
    yield Step("N_b0", basic.width, "", "(N_d0 − 1)·tan φ")
    yield Step("N_c0", basic.cohesion, "", "2 + π" if soil.frictionless else "(N_d0 − 1) / tan φ")
    if math.isfinite(footing.length):
        yield Step("a", footing.length, "m", Text("length of the base"))
    for correction in corrections:
        yield from correction.steps


def _printed_equation(footing: Footing, soil: MeanSoil, width: float, corrections: Sequence[Correction]) -> str:
    """Without friction, only the term of the cohesion has corrections."""
    on_b, on_d, on_c = ("".join(f"·{correction.letter}_{index}" for correction in corrections) for index in "bdc")
    if soil.frictionless:
        on_b = on_d = ""
    shorter = "a" if width > footing.length else "b′"
    return f"b′·(γ_2·{shorter}·N_b0{on_b} + γ_1·d·N_d0{on_d} + c·N_c0{on_c})"


def _remarks(soil: MeanSoil, weaker: Sequence[str]) -> Iterator[Text]:
    if soil.lowered:
        yield Text("The friction angles differ by more than 5° from their mean, so the greatest are lowered.")
    if weaker:
        yield Text("A weaker layer lies below the slip surface; punching into it is not covered.")


def _rules(footing: Footing, soil: MeanSoil) -> tuple[Rule, ...]:
    meets_water = footing.depth < given(footing.ground.water, footing.depth) < soil.figure.z.max()
    used = {
        Rule.BEARING: True,
        Rule.BEARING_LAYERS: np.count_nonzero(soil.figure.shares) > 1 or meets_water,
        Rule.BEARING_SLOPE: footing.slope > 0,
        Rule.BEARING_SHAPE: math.isfinite(footing.length) or soil.frictionless,
    }
    return tuple(rule for rule, applies in used.items() if applies)
