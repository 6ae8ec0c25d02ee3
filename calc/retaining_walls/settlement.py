"""Settlement and tilt of the slab from the stresses of a half-space (DIN 4019)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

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
    """σ_z under a strip load of any polygonal shape, for each x and depth."""
    z, offsets = depth[None, :, None], load.depths - x[:, None, None]
    slopes = (load.bottom - load.top) / np.diff(load.depths)
    even = np.diff(np.arctan2(offsets, z) + offsets * z / (offsets**2 + z**2))
    rising = np.diff(-(z**3) / (offsets**2 + z**2))
    return ((load.top - slopes * offsets[..., :-1]) * even + slopes * rising).sum(axis=2) / math.pi


def settlements(body: CantileverBody) -> list[Settlement] | str:
    """Of each case, without and with the fill behind the heel, which tilts the wall backwards; or why there is none."""
    system, site, base = body.system, body.site, body.system.height
    if not all(case.stands for case in body.stability_cases):
        return Text("The resultant lies outside the base.")
    original = max(float(site.before.stress.at(base)), 0.0)
    overburden = min(original, float(site.in_front.stress.at(base)))
    xs = merged([0, _FILL_REACH * base], [x for x, _ in body.behind.surface if x < _FILL_REACH * base])
    column = body.behind.overburden.at(xs) + body.behind.stress.at(base) + system.permanent_load - original
    fill = Diagram.through(body.width + xs, column).at_least(NOTHING)
    grid = base + np.append(0.0, np.geomspace(0.01 * body.width, _DEEPEST, 250))
    depths = merged(grid, np.clip(site.strata.bottoms[:-1], base, grid[-1]))
    middles, found = (depths[:-1] + depths[1:]) / 2, []
    layers = np.searchsorted(site.strata.bottoms[:-1], middles)
    moduli = np.array([given(soil.stiffness_modulus, math.nan) for soil in site.strata.soils])[layers]
    limit = _LIMIT_RATIO * (overburden + body.subsoils["drained"].stress.at(middles) - _stress_at_base(body))
    from_fill = vertical_stress(fill, body.width * _POINTS, middles - base) if fill.area() > 1e-6 else None
    for case in body.stability_cases:
        own = vertical_stress(_net_pressure(case, overburden), body.width * _POINTS, middles - base)
        variants = {case.name: own} | (
            {} if from_fill is None else {Text("{case}, with the fill", case=case.name): own + from_fill}
        )
        for name, stress in variants.items():
            count = int(np.flatnonzero(stress.mean(axis=0) > limit).max(initial=0)) + 1
            if np.isnan(moduli[:count]).any():
                soil = site.strata.soils[layers[np.isnan(moduli).argmax()]]
                return Text('"{soil}" has no stiffness_modulus.', soil=soil.name)
            areas, rows = stress[:, :count] * np.diff(depths)[:count], list[tuple[float | str, ...]]()
            for layer in np.unique(layers[:count]):
                within = layers[:count] == layer
                thickness, modulus = float(np.diff(depths)[:count][within].sum()), float(moduli[:count][within][0])
                rows.append((site.strata.soils[layer].name, thickness, modulus, *areas[:, within].sum(axis=1).tolist()))
            toe, heel = (1e3 * (areas / moduli[:count]).sum(axis=1)).tolist()
            distance = body.width * float(np.ptp(_POINTS))
            found.append(Settlement(name, toe, heel, distance, float(depths[count] - base), tuple(rows)))
    return found


def _stress_at_base(body: CantileverBody) -> float:
    return float(body.subsoils["drained"].stress.at(body.system.height))


def _net_pressure(case: CantileverCase, overburden: float) -> Diagram:
    """What only replaces the soil that was dug causes no settlement, and no heave is counted."""
    return (case.base_pressure - Diagram([0, case.width], [overburden])).at_least(NOTHING).between(0, case.width)


def settlement_checks(body: CantileverBody, found: list[Settlement] | str) -> Iterator[Check]:
    system, options = body.system, body.system.analysis
    for check_id, title, limit in (
        ("settlement", Text("Settlement"), options.settlement_limit),
        ("tilt", Text("Tilt"), options.tilt_limit),
    ):
        if isinstance(found, str):
            yield system.check(check_id, title, section=body.site.name, reason=found)
            continue
        if check_id == "settlement":
            worst = max(found, key=lambda entry: entry.mean)
            action = Step("s", worst.mean, "mm", "(s_1 + s_2) / 2")
        else:
            worst = max(found, key=lambda entry: abs(entry.tilt))
            action = Step("tan α", abs(worst.tilt), "%", "|s_1 − s_2| / a")
        if limit is None:
            reason = Text("It is {action:.3g} {unit}, but no limit is given.", action=action.value, unit=action.unit)
            yield system.check(
                check_id, title, section=body.site.name, reason=reason, rules=(CantileverRule.SETTLEMENT,)
            )
            continue
        columns = Text("Soil"), Text("Thickness [m]"), "E_s [kPa]", "∫σ_z,1 dz [kN/m]", "∫σ_z,2 dz [kN/m]"
        yield system.check(
            check_id,
            title,
            section=body.site.name,
            combination=Text("characteristic, {worst}", worst=worst.name),
            steps=(
                Step(
                    "d_s", worst.depth, "m", Text("below the base, where the added stress is a fifth of the overburden")
                ),
                Step("s_1", worst.toe, "mm", Text("Σ ∫σ_z,1 dz / E_s, at 0.13·b from the toe")),
                Step("s_2", worst.heel, "mm", Text("Σ ∫σ_z,2 dz / E_s, at 0.87·b from the toe")),
                Step("a", worst.distance, "m", Text("between these points")),
            ),
            action=action,
            resistance=Step(f"{action.symbol}_lim", limit, action.unit, "given"),
            reason=Text("The stresses reach below the lowest layer, whose soil is taken to continue.")
            if system.height + worst.depth > body.site.strata.bottoms[-1] + 0.01
            else "",
            tables=(Table(Text("Compressed layers"), columns, worst.rows),),
            rules=(CantileverRule.SETTLEMENT,),
        )
