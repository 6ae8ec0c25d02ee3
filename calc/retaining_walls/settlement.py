"""Settlement and tilt of the slab from the stresses of a half-space (DIN 4019)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from grundbau.calc.base.diagram import NOTHING, Diagram, merged
from grundbau.calc.base.results import Check, Step, Table
from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.retaining_walls.actions import CantileverBody, CantileverCase
from grundbau.calc.retaining_walls.rules import CantileverRule

_POINTS = np.array([0.13, 0.87])
"""The characteristic points, at which a rigid and a flexible footing settle alike, as shares of the width."""
_LIMIT_RATIO, _FILL_REACH, _DEEPEST = 0.2, 5.0, 300.0


@dataclass(frozen=True)
class Settlement:
    name: str
    toe: float
    heel: float
    """At the characteristic points, in mm."""
    distance: float
    depth: float
    """Below the base, down to which the soil is compressed."""
    rows: tuple[tuple[float | str, ...], ...]

    @property
    def mean(self) -> float:
        return (self.toe + self.heel) / 2

    @property
    def tilt(self) -> float:
        """In %; positive towards the toe."""
        return (self.toe - self.heel) / self.distance / 10


def vertical_stress(load: Diagram, x: np.ndarray, depth: np.ndarray) -> np.ndarray:
    """σ_z in kPa under a strip load of any polygonal shape, for each x and depth.

    It is the integral of the half-space's σ_z = 2·p·z³ / (π·(Δx² + z²)²) under a line load, piece by piece.
    """
    z, offsets = depth[None, :, None], load.depths - x[:, None, None]
    slopes = (load.bottom - load.top) / np.diff(load.depths)
    even = np.diff(np.arctan2(offsets, z) + offsets * z / (offsets**2 + z**2))
    rising = np.diff(-(z**3) / (offsets**2 + z**2))
    return ((load.top - slopes * offsets[..., :-1]) * even + slopes * rising).sum(axis=2) / math.pi


class _Sublayers:
    """The ground under the base in thin slices, none of which crosses the boundary of a layer."""

    def __init__(self, body: CantileverBody) -> None:
        self._body, self._strata, base = body, body.site.strata, body.system.height
        grid = base + np.append(0.0, np.geomspace(0.01 * body.width, _DEEPEST, 250))
        self._depths = merged(grid, np.clip(self._strata.bottoms[:-1], base, grid[-1]))
        self._middles = (self._depths[:-1] + self._depths[1:]) / 2
        self._layers = np.searchsorted(self._strata.bottoms[:-1], self._middles)
        self._moduli = np.array([given(soil.stiffness_modulus, math.nan) for soil in self._strata.soils])[self._layers]
        stress = body.subsoils["drained"].stress
        self._limit = _LIMIT_RATIO * (_overburden(body) + stress.at(self._middles) - float(stress.at(base)))

    def stress_from(self, load: Diagram, depth: float = 0.0) -> np.ndarray:
        """σ_z in kPa, as (characteristic point, slice). The load acts at the base, or at its depth if that is below."""
        below = self._middles - max(depth, self._body.system.height)
        return np.where(below > 0, vertical_stress(load, self._body.width * _POINTS, below.clip(1e-9)), 0.0)

    def compress(self, name: str, stress: np.ndarray) -> Settlement | Text:
        """s = Σ σ_z·Δz / E_s, down to where σ_z is a fifth of the overburden (DIN 4019); or why there is none."""
        count = int(np.flatnonzero(stress.mean(axis=0) > self._limit).max(initial=0)) + 1
        layers, moduli, thicknesses = self._layers[:count], self._moduli[:count], np.diff(self._depths)[:count]
        soils = self._strata.soils
        if np.isnan(moduli).any():
            return Text('"{soil}" has no stiffness_modulus.', soil=soils[layers[np.isnan(moduli).argmax()]].name)
        areas, rows = stress[:, :count] * thicknesses, list[tuple[float | str, ...]]()
        for layer in np.unique(layers):
            within = layers == layer
            thickness, modulus = float(thicknesses[within].sum()), float(moduli[within][0])
            rows.append((soils[layer].name, thickness, modulus, *areas[:, within].sum(axis=1).tolist()))
        toe, heel = (1e3 * (areas / moduli).sum(axis=1)).tolist()
        distance = self._body.width * float(np.ptp(_POINTS))
        return Settlement(name, toe, heel, distance, float(self._depths[count] - self._body.system.height), tuple(rows))


def settlements(body: CantileverBody) -> list[Settlement] | Text:
    """Of each case, without and with the fill behind the heel, which tilts the wall backwards; or why there is none."""
    if not all(case.stands for case in body.stability_cases):
        return Text("The resultant lies outside the base.")
    ground, overburden, fill = _Sublayers(body), _overburden(body), _fill_pressure(body)
    from_fill = ground.stress_from(fill) if fill.area() > 1e-6 else None
    nearby = _from_strips(body, ground)
    found = []
    for case in body.stability_cases:
        own = ground.stress_from(_net_pressure(case, overburden))
        variants = [(case.name, own)]
        if from_fill is not None:
            variants.append((Text("{case}, with the fill", case=case.name), own + from_fill))
        variants += [
            (Text("{case}, with {loads}", case=name, loads=how), stress + more)
            for name, stress in variants
            for how, more in nearby
        ]
        for name, stress in variants:
            settlement = ground.compress(name, stress)
            if not isinstance(settlement, Settlement):
                return settlement
            found.append(settlement)
    return found


def _from_strips(body: CantileverBody, ground: _Sublayers) -> list[tuple[Text, np.ndarray]]:
    """σ_z from the strips that the slab does not carry: those on either side, which tilt it, and all together."""
    system, sides = body.system, dict[bool, np.ndarray]()
    for load in body.site.loads:
        first, last, depth = load.start + system.back_top, load.end + system.back_top, given(load.depth, 0.0)
        pressure = Diagram([first, last], [load.magnitude])
        if depth < system.height:
            pressure -= pressure.between(0.0, body.width)
        if pressure.area() > 1e-6:
            behind = load.end > 0
            sides[behind] = sides.get(behind, 0.0) + ground.stress_from(pressure, depth)
    found = [(Text("the loads behind") if behind else Text("the loads in front"), own) for behind, own in sides.items()]
    return [*found, (Text("the loads on both sides"), sides[True] + sides[False])] if len(sides) > 1 else found


def _original_stress(body: CantileverBody) -> float:
    """σ′_v at the level of the base before the wall is built, in kPa."""
    return max(float(body.site.before.stress.at(body.system.height)), 0.0)


def _overburden(body: CantileverBody) -> float:
    """The lesser of that and σ′_v in front of the finished wall."""
    return min(_original_stress(body), float(body.site.in_front.stress.at(body.system.height)))


def _fill_pressure(body: CantileverBody) -> Diagram:
    """What the backfill and its permanent load add to the original stress behind the heel, in kPa over x."""
    base, behind = body.system.height, body.behind
    xs = merged([0, _FILL_REACH * base], [x for x, _ in behind.surface if x < _FILL_REACH * base])
    column = behind.overburden.at(xs) + behind.stress.at(base) + body.system.permanent_load - _original_stress(body)
    return Diagram.through(body.width + xs, column).at_least(NOTHING)


def _net_pressure(case: CantileverCase, overburden: float) -> Diagram:
    """What only replaces the soil that was dug causes no settlement, and no heave is counted."""
    return (case.base_pressure - Diagram([0, case.width], [overburden])).at_least(NOTHING).between(0, case.width)


def settlement_checks(body: CantileverBody, found: list[Settlement] | Text) -> Iterator[Check]:
    """The mean settlement in mm and the tilt in %, against the user's limits (DIN EN 1997-1, 6.6.2)."""
    system, options = body.system, body.system.analysis
    settlement, tilt = (
        system.check(check_id, title, section=body.site.name)
        for check_id, title in (("settlement", Text("Settlement")), ("tilt", Text("Tilt")))
    )
    if isinstance(found, Text):
        yield from (replace(check, reason=found) for check in (settlement, tilt))
        return
    worst = max(found, key=lambda entry: entry.mean)
    action = Step("s", worst.mean, "mm", "(s_1 + s_2) / 2")
    yield _against_limit(body, settlement, worst, action, options.settlement_limit)
    worst = max(found, key=lambda entry: abs(entry.tilt))
    action = Step("tan α", abs(worst.tilt), "%", "|s_1 − s_2| / a")
    yield _against_limit(body, tilt, worst, action, options.tilt_limit)


def _against_limit(body: CantileverBody, check: Check, worst: Settlement, action: Step, limit: float | None) -> Check:
    check = replace(check, rules=(CantileverRule.SETTLEMENT,))
    if limit is None:
        reason = Text("It is {amount:.3g} {unit}, but no limit is given.", amount=action.value, unit=action.unit)
        return replace(check, reason=reason)
    if body.system.height + worst.depth > body.site.strata.bottoms[-1] + 0.01:
        check = replace(
            check, reason=Text("The stresses reach below the lowest layer, whose soil is taken to continue.")
        )
    columns = Text("Soil"), Text("Thickness [m]"), "E_s [kPa]", "∫σ_z,1 dz [kN/m]", "∫σ_z,2 dz [kN/m]"
    return replace(
        check,
        combination=Text("characteristic, {case}", case=worst.name),
        steps=(
            Step("d_s", worst.depth, "m", Text("below the base, where the added stress is a fifth of the overburden")),
            Step("s_1", worst.toe, "mm", Text("Σ ∫σ_z,1 dz / E_s, at 0.13·b from the toe")),
            Step("s_2", worst.heel, "mm", Text("Σ ∫σ_z,2 dz / E_s, at 0.87·b from the toe")),
            Step("a", worst.distance, "m", Text("between these points")),
        ),
        action=action,
        resistance=Step(f"{action.symbol}_lim", limit, action.unit, Text("given")),
        tables=(Table(Text("Compressed layers"), columns, worst.rows),),
    )
