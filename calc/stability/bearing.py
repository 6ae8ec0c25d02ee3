"""Bearing resistance of a strip or rectangular footing with a level base (DIN 4017), per metre of its length."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from grundbau.calc.base.diagram import Diagram
from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import Step
from grundbau.calc.base.rules import AnyRule, Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.ground.ground import Side, Strata, mean_between
from grundbau.calc.ground.soil import Soil, given

_SPREAD = 5.0
"""The most by which a layer's friction angle may differ from the mean, in degrees."""
_FRICTIONLESS = 1e-3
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


def bearing_factors(friction_angle: float) -> tuple[float, float, float]:
    """N_b0, N_d0 and N_c0."""
    if friction_angle < _FRICTIONLESS:
        return 0.0, 1.0, 2 + math.pi
    friction = math.tan(math.radians(friction_angle))
    depth = math.tan(math.radians(45 + friction_angle / 2)) ** 2 * math.exp(math.pi * friction)
    return (depth - 1) * friction, depth, (depth - 1) / friction


def bearing_resistance(footing: Footing, vertical: float, horizontal: float, eccentricity: float) -> Bearing:
    """For characteristic effective forces in kN/m, inclined and eccentric across the width.

    Their signs do not count: both are taken towards ``footing.ground``, which is the worse way.

    A layer without friction lowers the mean angle so far that hardly any inclination is left, although its cohesion
    bears one. Then the resistance is at least that of ground without any friction.
    """
    found, strata = _resistance(footing, vertical, horizontal, eccentricity), footing.ground.strata
    deepest = max((z for _, z in found.outline), default=footing.depth)
    if len({soil.friction_angle < _FRICTIONLESS for soil, _, _ in strata.crossed(footing.depth, deepest)}) < 2:
        return found
    smooth = replace(strata, soils=tuple(replace(soil, friction_angle=0.0) for soil in strata.soils))
    other = _resistance(
        replace(footing, ground=replace(footing.ground, strata=smooth)), vertical, horizontal, eccentricity, strata
    )
    if other.resistance <= found.resistance:
        return found
    return replace(
        other,
        remark=Text(
            "One layer has no friction, so that of the others is left out. {remark}", remark=other.remark
        ).strip(),
    )


def _resistance(
    footing: Footing, vertical: float, horizontal: float, eccentricity: float, actual: Strata | None = None
) -> Bearing:
    """``actual`` has the layers' own strength, if the footing's have less."""
    width = footing.width - 2 * abs(eccentricity)
    if vertical <= 0:
        return Bearing(0.0, remark=Text("The base is not pressed onto the ground."))
    if width <= 1e-6:
        return Bearing(0.0, remark=Text("The resultant lies outside the base."))
    ground, base, inclination = footing.ground, footing.depth, abs(horizontal) / vertical
    xs, zs, shares = _failure(ground.strata, base, width, inclination)
    phi, lowered = _mean_angle(ground.strata, shares)
    cohesion = float(shares @ [soil.cohesion for soil in ground.strata.soils])
    stress = ground.stress if footing.excess is None else ground.stress - footing.excess
    at_base, area = float(stress.at(base)), np.diff(xs) @ ((zs[:-1] + zs[1:]) / 2 - base)
    weight = max(float(np.diff(xs) @ (mean_between(stress, zs[:-1], zs[1:]) - at_base) / area), 0.0)
    cover = max(at_base - max(float(stress.at(base - 2 * footing.width)), 0.0), 0.0)  # the method ends at d = 2·b
    steps = [
        Step("b′", width, "m", "b − 2·|e|"),
        Step("tan δ", inclination, "", "H_k / V_k"),
        Step("d_s", float(zs.max() - base), "m", Text("depth of the slip surface below the base")),
        Step("φ", phi, "°", Text("from the mean of tan φ′ along the slip surface")),
        Step("c", cohesion, "kPa", Text("mean along the slip surface")),
        Step("γ_2", weight, "kN/m³", Text("mean effective unit weight of the body below the base")),
        Step("γ_1·d", cover, "kPa", Text("effective stress beside the base, from at most 2·b of soil")),
    ]
    outline = tuple(zip(xs.tolist(), zs.tolist(), strict=True))
    frictionless = phi < _FRICTIONLESS
    if abs(horizontal) >= (width * cohesion if frictionless else vertical * math.tan(math.radians(phi))):
        return Bearing(
            0.0, tuple(steps), outline, Text("The load is more inclined than the soil under the base can bear.")
        )
    if footing.slope > 0 and footing.slope >= (45 if frictionless else phi):
        return Bearing(0.0, tuple(steps), outline, Text("The ground beside the base falls more steeply than φ."))
    n_b, n_d, n_c = bearing_factors(phi)
    ratio = width / footing.length
    steps += [
        Step("N_d0", n_d, "", "tan²(45° + φ/2)·exp(π·tan φ)"),
        Step("N_b0", n_b, "", "(N_d0 − 1)·tan φ"),
        Step("N_c0", n_c, "", "2 + π" if frictionless else "(N_d0 − 1) / tan φ"),
    ]
    if ratio:
        steps += [Step("a", footing.length, "m", Text("length of the base"))]
    if frictionless:
        factors = _without_friction(abs(horizontal) / (width * cohesion), ratio, footing.slope)
    else:
        factors = _with_friction(phi, inclination, ratio, footing.slope)
    terms = {"b": weight * min(width, footing.length) * n_b, "d": cover * n_d, "c": cohesion * n_c}
    names = {term: "".join(f"·{f.symbol}" for f in factors if f.symbol.endswith(f"_{term}")) for term in terms}
    total = width * sum(
        value * math.prod(f.value for f in factors if f.symbol.endswith(f"_{term}")) for term, value in terms.items()
    )
    least = "a" if ratio > 1 else "b′"
    formula = f"b′·(γ_2·{least}·N_b0{names['b']} + γ_1·d·N_d0{names['d']} + c·N_c0{names['c']})"
    used = {
        Rule.BEARING: True,
        Rule.BEARING_LAYERS: np.count_nonzero(shares) > 1 or base < given(ground.water, base) < zs.max(),
        Rule.BEARING_SLOPE: footing.slope > 0,
        Rule.BEARING_SHAPE: ratio > 0 or frictionless,
    }
    below = (actual or ground.strata).crossed(float(zs.max()), base + 2 * footing.width)
    weaker = tuple(soil.name for soil, _, _ in below if _is_weaker(soil, phi, cohesion, vertical / width))
    remarks = {
        Text("The friction angles differ by more than 5° from their mean, so the greatest are lowered."): lowered,
        Text("A weaker layer lies below the slip surface; punching into it is not covered."): bool(weaker),
    }
    return Bearing(
        total,
        (*steps, *factors, Step("R_n,k", total, "kN/m", formula)),
        outline,
        joined(" ", (text for text, applies in remarks.items() if applies)),
        tuple(rule for rule, applies in used.items() if applies),
        weaker,
    )


def _is_weaker(soil: Soil, phi: float, cohesion: float, pressure: float) -> bool:
    """In friction, or in the shear strength under the base pressure."""
    own = soil.cohesion + pressure * math.tan(math.radians(soil.friction_angle))
    return soil.friction_angle < phi - _SPREAD or own < _WEAKER * (cohesion + pressure * math.tan(math.radians(phi)))


def _with_friction(phi: float, inclination: float, ratio: float, slope: float) -> list[Step]:
    n_d, exponent = bearing_factors(phi)[1], (2 + ratio) / (1 + ratio)
    i_d = (1 - inclination) ** exponent
    factors = [
        Step("m", exponent, "", "(2 + b′/a) / (1 + b′/a)" if ratio else Text("for a strip")),
        Step("i_b", i_d * (1 - inclination), "", "(1 − tan δ)^(m + 1)"),
        Step("i_d", i_d, "", "(1 − tan δ)^m"),
        Step("i_c", max((i_d * n_d - 1) / (n_d - 1), 0.0), "", "(i_d·N_d0 − 1) / (N_d0 − 1) ≥ 0"),
    ]
    if ratio:
        sides = min(ratio, 1 / ratio)
        shape = 1 + sides * math.sin(math.radians(phi))
        factors += [
            Step("r", sides, "", "min(b′/a; a/b′)"),
            Step("ν_b", 1 - 0.3 * sides, "", "1 − 0.3·r"),
            Step("ν_d", shape, "", "1 + r·sin φ"),
            Step("ν_c", (shape * n_d - 1) / (n_d - 1), "", "(ν_d·N_d0 − 1) / (N_d0 − 1)"),
        ]
    if slope > 0:
        fall, decay = math.tan(math.radians(slope)), math.exp(-0.0349 * slope * math.tan(math.radians(phi)))
        factors += [
            Step("β", slope, "°", Text("fall of the ground beside the base")),
            Step("λ_b", (1 - 0.5 * fall) ** 6, "", "(1 − 0.5·tan β)^6"),
            Step("λ_d", (1 - fall) ** 1.9, "", "(1 − tan β)^1.9"),
            Step("λ_c", (n_d * decay - 1) / (n_d - 1), "", "(N_d0·exp(−0.0349·β·tan φ) − 1) / (N_d0 − 1)"),
        ]
    return factors


def _without_friction(mobilised: float, ratio: float, slope: float) -> list[Step]:
    factors = [Step("i_c", 0.5 + 0.5 * math.sqrt(1 - mobilised), "", "0.5 + 0.5·√(1 − H_k / (b′·c))")]
    if ratio:
        factors += [Step("ν_c", 1 + 0.2 * min(ratio, 1 / ratio), "", "1 + 0.2·min(b′/a; a/b′)")]
    if slope > 0:
        factors += [
            Step("β", slope, "°", Text("fall of the ground beside the base")),
            Step("λ_c", 1 - 0.4 * math.tan(math.radians(slope)), "", "1 − 0.4·tan β"),
        ]
    return factors


def slip_surface(friction_angle: float, width: float, inclination: float) -> tuple[np.ndarray, np.ndarray]:
    """x from the footing's edge and depth below its base: a wedge, a logarithmic spiral and a passive wedge."""
    phi = math.radians(friction_angle)
    delta = min(math.atan(inclination), 0.9 * phi)  # at δ = φ the body would vanish
    turn = (delta + math.asin(math.sin(delta) / math.sin(phi))) / 2 if friction_angle >= _FRICTIONLESS else 0.0
    steep, flat = math.pi / 4 + phi / 2, math.pi / 4 - phi / 2
    angles = np.linspace(steep + turn, math.pi - flat, 33)
    radii = width * math.sin(steep - turn) / math.cos(phi) * np.exp((angles - angles[0]) * math.tan(phi))
    xs, zs = -radii * np.cos(angles), radii * np.sin(angles)
    return np.concatenate([[-width], xs, [2 * xs[-1]]]), np.concatenate([[0.0], zs, [0.0]])


def _failure(strata: Strata, base: float, width: float, inclination: float) -> tuple[np.ndarray, ...]:
    """x and z of the slip surface whose mean friction angle is the one that shapes it, and each layer's share of it."""
    angles = np.array([soil.friction_angle for soil in strata.soils])

    def surface(phi: float) -> tuple[np.ndarray, ...]:
        xs, zs = slip_surface(phi, width, inclination)
        within = np.clip(base + zs, strata.boundaries[:-1, None], strata.boundaries[1:, None])
        lengths = np.abs(np.diff(within)) @ (np.hypot(np.diff(xs), np.diff(zs)) / np.abs(np.diff(zs)).clip(1e-12))
        lengths[lengths < 1e-6 * lengths.sum()] = 0.0
        return xs, base + zs, lengths / lengths.sum()

    def excess(phi: float) -> float:
        return _mean(angles, surface(phi)[2]) - phi

    # Several figures can agree with their own mean; the deepest meets the most layers.
    trials = np.linspace(angles.max(), angles.min(), 9)
    for index, trial in enumerate(trials):
        if (found := excess(trial)) >= -1e-9:
            return surface(brentq(excess, trial, trials[index - 1], xtol=1e-4) if index and found > 0 else trial)
    return surface(trials[-1])


def _mean(angles: np.ndarray, shares: np.ndarray) -> float:
    return math.degrees(math.atan(shares @ np.tan(np.radians(angles))))


def _mean_angle(strata: Strata, shares: np.ndarray) -> tuple[float, bool]:
    """The mean friction angle, and whether the greatest had to be lowered for it."""
    angles, shares = np.array([soil.friction_angle for soil in strata.soils])[shares > 0], shares[shares > 0]

    def beyond(cap: float) -> float:
        mean = _mean(np.minimum(angles, cap), shares)
        return max(cap - mean, mean - angles.min()) - _SPREAD

    if beyond(angles.max()) <= 0:
        return _mean(angles, shares), False
    return _mean(np.minimum(angles, brentq(beyond, angles.min(), angles.max())), shares), True
